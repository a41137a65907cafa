"""A machine with every size chosen, and the checks and notes that need no solid or mesh."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import pi

from lyodesign.analysis.rules import service_loads, vessel_rules
from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import Check, all_pass, grouped, of_strength
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.design.schema.vessel import CODES, VesselTable
from lyodesign.model.conditions import Conditions, check_service, material_notes
from lyodesign.model.fit import check_drains, check_fit, check_opens, pocket_notes
from lyodesign.model.machine import MachineModel, PlacedVessel, PlantSizes, Relief
from lyodesign.model.placement import check_clear
from lyodesign.model.services import RELIEF
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import search
from lyodesign.sizing.steelwork import internal_sheets, shelf_service
from lyodesign.sizing.stock_notes import stock_notes
from lyodesign.thermal.batch.machine import Machine
from lyodesign.thermal.batch.simulation import DryingJob
from lyodesign.thermal.plant import checks as plant_checks
from lyodesign.thermal.plant.advice import plant_notes
from lyodesign.thermal.plant.pipework import header_notes
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.relief import rated_relief, relief_area
from lyodesign.thermal.plant.standstill import standstill_temperature


@dataclass(frozen=True)
class Sizing:
    """A vessel alone has no `plant`. `codes` holds shell, rings and heads under each code.

    `machines` is how many chambers within the size limits the batch takes; None if none fits.
    """

    model: MachineModel
    conditions: Conditions
    plant: Plant | None
    sheets: tuple[CalculationSheet, ...]
    codes: dict[str, tuple[CalculationSheet, ...]]
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    machines: int | None = 1

    @property
    def vessel(self) -> Vessel:
        return self.model.vessel

    @property
    def batch_setting(self) -> tuple[DryingJob, Machine]:
        """What a batch's likely range depends on. The rings' steel is left out of it."""
        assert self.plant
        job, machine, bare = self.plant.job, self.plant.machine, self.vessel.without_rings()
        design = updated(job.design, {"vessel": VesselTable(), "fabrication": FabricationTable()})
        steel = bare.mass * bare.material.specific_heat
        return replace(job, design=design), replace(machine, wall_heat_capacity=steel)

    @property
    def internals_fit(self) -> bool:
        return not self.plant or all_pass(check_fit(self.vessel, self.plant.internals))


def assess(design: Design, vessel: Vessel, conditions: Conditions, plant: Plant | None) -> Sizing:
    pressure = conditions.pressure
    codes = {code: tuple(vessel_rules.code_sheets(vessel, code, pressure)) for code in CODES}
    sheets = [*codes[conditions.code], *vessel_rules.common_sheets(vessel, conditions)]
    checks = of_strength("vessel", checks_of(sheets))
    if vessel.nozzles or vessel.saddles:
        checks += grouped("fit", [check_clear(vessel)])
    reached = [conditions.coldest, conditions.hottest]
    if plant:
        reached += (
            plant.points.evaporating,
            plant.points.shelf_maximum,
            standstill_temperature(design),
        )
    checks += grouped("vessel", check_service(design.vessel, min(reached), max(reached)))
    notes = material_notes(design.vessel, conditions)
    between = vessel.length - 2 * vessel.saddles.distance if vessel.saddles else 0.0
    travel = vessel.material.expansion * between * conditions.swing
    model = MachineModel(
        (PlacedVessel("chamber", vessel, saddle_travel=travel),), design.fabrication
    )
    if plant:
        hot = shelf_service(design, plant, vessel.material).hot
        shelves = service_loads.shelves(
            plant.internals, hot, product=plant.load.mass, fluid_pressure=plant.loop.shelf_pressure
        )
        inside = internal_sheets(design, plant, vessel, conditions)
        relief, its_sheet = _relief(design, vessel, conditions, plant)
        sheets += [shelves, *inside, its_sheet]
        checks = (
            *_machine_checks(design, vessel, conditions, plant, its_sheet.checks),
            *of_strength("plant", shelves.checks),
            *of_strength("internals", checks_of(inside)),
            *checks,
        )
        notes += plant_checks.batch_notes(plant) + header_notes(plant)
        notes += plant_notes(plant) + pocket_notes(vessel)
        chamber = replace(
            model.chamber, internals=plant.internals, jacket=plant.foam, relief=relief
        )
        model = replace(model, vessels=(chamber,), plant=_sizes(plant))
    return Sizing(
        model, conditions, plant, tuple(sheets), codes, checks, (*notes, *stock_notes(model))
    )


def _relief(
    design: Design, vessel: Vessel, conditions: Conditions, plant: Plant
) -> tuple[Relief, CalculationSheet]:
    internal, heater = conditions.internal, plant.machine.heater
    area, sheet = relief_area(
        design, plant.internals.coil, volume=vessel.volume, internal=internal, heater=heater
    )
    (bore,) = (nozzle.bore for nozzle in vessel.nozzles if nozzle.name == RELIEF)
    detail = "area needed, against its nozzle's; a higher vessel.internal_pressure needs less"
    sheet.check("relief device", area, pi * bore**2 / 4, "m2", detail)
    return rated_relief(design, area, internal), sheet


def _sizes(plant: Plant) -> PlantSizes:
    machine, loop = plant.machine, plant.loop
    return PlantSizes(
        machine.capacity,
        machine.heater,
        machine.pump.nominal,
        loop.circulator_power,
        loop.cold_tank,
        loop.hot_tank,
    )


def _machine_checks(
    design: Design, vessel: Vessel, conditions: Conditions, plant: Plant, relief: list[Check]
) -> tuple[Check, ...]:
    of_plant = [*plant_checks.check_plant(plant, vessel), *relief]
    of_plant.append(plant_checks.check_drain(plant, vessel))
    if not (wall := plant_checks.check_wall_temperature(plant, conditions.hottest)).passed:
        of_plant.append(wall)
    of_fit = [
        *check_fit(vessel, plant.internals),
        check_drains(vessel),
        check_opens(vessel),
        *search.check_limits(design.limits, vessel),
    ]
    return (
        *grouped("batch", plant_checks.check_batch(plant, vessel)),
        *grouped("plant", of_plant),
        *grouped("fit", of_fit),
    )
