"""A machine with every size chosen, and all the checks and notes that need no solid or mesh."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.analysis.rules.anchors import tipping_notes
from lyodesign.analysis.rules.clamp_handling import check_clamps_by_hand
from lyodesign.analysis.rules.door_opening import opening_notes
from lyodesign.analysis.rules.door_seals import seal_notes
from lyodesign.analysis.rules.lugs import check_balance
from lyodesign.analysis.rules.saddle_heat import saddle_insulation_notes
from lyodesign.analysis.rules.saddle_steel import saddle_travel
from lyodesign.analysis.rules.vessel_rules import DESIGN_CODES, buckling_sheets, common_sheets
from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import Check, all_pass, grouped, of_strength
from lyodesign.design.schema.condenser import CondenserVesselTable
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.model.coil_removal import built_in_notes
from lyodesign.model.conditions import Conditions
from lyodesign.model.elbows import check_elbows
from lyodesign.model.fit import (
    check_clear_of_floor,
    check_fit,
    check_opens,
    check_servicing,
    pocket_notes,
)
from lyodesign.model.footprints import check_clear
from lyodesign.model.machine import MachineModel, PlacedVessel, PlantSizes
from lyodesign.model.metal import check_service_range, material_notes
from lyodesign.model.stack_removal import check_couplings
from lyodesign.model.vessel import Vessel
from lyodesign.model.weld_demands import weld_notes
from lyodesign.sizing.handling import assess_handling
from lyodesign.sizing.limits import check_size_limits
from lyodesign.sizing.nozzle_notes import nozzle_notes
from lyodesign.sizing.pressure_law import pressure_law_notes
from lyodesign.sizing.relief_device import check_relief_above_water, rate_relief_device
from lyodesign.sizing.steelwork import InternalsRules, corrosion_notes
from lyodesign.sizing.stock_notes import stock_notes
from lyodesign.thermal.batch.machine import Machine
from lyodesign.thermal.batch.simulation import DryingJob
from lyodesign.thermal.plant.advice import batch_notes, plant_notes
from lyodesign.thermal.plant.checks import check_batch, check_wall_temperature
from lyodesign.thermal.plant.equipment_checks import check_drain, check_plant
from lyodesign.thermal.plant.hot_chamber_checks import (
    check_jacket_temperature,
    hot_chamber_notes,
    hot_chamber_sheet,
)
from lyodesign.thermal.plant.jacket import foam_grade
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.standstill import standstill_temperature


@dataclass(frozen=True)
class Sizing:
    """The result of sizing. A vessel alone has no `plant`.

    `sheets` are the calculations behind the checks. `codes` holds the calculations of the shell,
    the rings and the heads under each design code, for comparison. `machines` is the number of
    chambers within the size limits that the batch takes, or None if no number is enough. The batch
    is shared among `sharing` like machines, and this is one of them.

    A separate `condenser` has a `Sizing` of its own, in which it stands as the chamber does here.
    Its checks and its notes are among these too, marked as the condenser's.
    """

    model: MachineModel
    conditions: Conditions
    plant: Plant | None
    sheets: tuple[CalculationSheet, ...]
    codes: dict[str, tuple[CalculationSheet, ...]]
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    machines: int | None = 1
    sharing: int = 1
    condenser: Sizing | None = None

    @property
    def vessel(self) -> Vessel:
        """The chamber's vessel."""
        return self.model.chamber.vessel

    @property
    def batch_setting(self) -> tuple[DryingJob, Machine]:
        """All that the uncertainty of a batch depends on.

        It leaves out the vessel's keys and the rings' steel, so that a change of rings does not
        repeat that slow study.
        """
        assert self.plant
        job = self.plant.job
        left_out = {
            "vessel": VesselTable(),
            "condenser.vessel": CondenserVesselTable(),
            "fabrication": FabricationTable(),
        }
        design = updated(job.design, left_out)
        mass = sum(placed.vessel.without_rings().mass for placed in self.model.vessels)
        heat_capacity = mass * self.vessel.material.specific_heat
        machine = replace(self.plant.machine, wall_heat_capacity=heat_capacity)
        return replace(job, design=design), machine

    @property
    def internals_fit(self) -> bool:
        return all(
            all_pass(check_fit(placed.vessel, placed.internals))
            for placed in self.model.vessels
            if placed.internals
        )


def assess_vessel(
    design: Design,
    vessel: Vessel,
    conditions: Conditions,
    temperatures_inside: tuple[float, ...] = (),
) -> Sizing:
    """Check a vessel. Its metal must also serve at any `temperatures_inside` [K]."""
    codes = {
        name: tuple(buckling_sheets(vessel, code, conditions.pressure))
        for name, code in DESIGN_CODES.items()
    }
    sheets = (*codes[conditions.code], *common_sheets(vessel, conditions))
    checks = of_strength("vessel", checks_of(sheets))
    if vessel.nozzles or vessel.saddles:
        checks += grouped("fit", [check_clear(vessel)])
    if vessel.saddles:
        floor = check_clear_of_floor(vessel, vessel.saddles, conditions.jacket)
        if not floor.passed:  # a sized height is always near its limit, which is no news
            checks += grouped("fit", [floor])
        checks += grouped("fit", check_elbows(vessel, vessel.saddles))
    if vessel.lugs:
        checks += grouped("fit", [check_balance(vessel, conditions, vessel.lugs)])
    checks += grouped("fit", check_clamps_by_hand(vessel, design.vessel.clamps.reach))
    reached = (conditions.coldest_metal, conditions.hottest, *temperatures_inside)
    checks += grouped("vessel", check_service_range(design.vessel, min(reached), max(reached)))

    chamber = PlacedVessel("chamber", vessel, saddle_travel=saddle_travel(vessel, conditions))
    model = MachineModel((chamber,), design.fabrication)
    notes = (
        *_vessel_notes(design, vessel, conditions),
        *nozzle_notes(vessel),
        *stock_notes(chamber),
    )
    return Sizing(model, conditions, None, sheets, codes, checks, notes)


def assess_dryer(design: Design, vessel: Vessel, conditions: Conditions, plant: Plant) -> Sizing:
    """Check a dryer: its batch, its plant, its internals and its vessel."""
    inside = (plant.points.evaporating, plant.points.shelf_maximum, standstill_temperature(design))
    of_vessel = assess_vessel(design, vessel, conditions, inside)

    rules = InternalsRules.of(design, plant, vessel, conditions)
    loaded = replace(of_vessel.model.chamber, internals=plant.internals)
    handling = assess_handling(design, loaded, plant, rules.shelf_fluid.hot)
    internals_sheets = rules.all_sheets(plant.internals)
    relief, relief_sheet = rate_relief_device(design, vessel, plant, conditions.internal)
    hot_sheets = _hot_chamber_sheets(plant, conditions, rules)
    checks = (
        *grouped("plant", checks_of(hot_sheets)),
        *grouped("batch", check_batch(plant, vessel)),
        *grouped("plant", _plant_checks(plant, vessel, conditions, relief_sheet)),
        *grouped("fit", _fit_checks(design, plant, vessel)),
        *handling.checks,
        *of_strength("internals", checks_of(internals_sheets)),
        *of_vessel.checks,
    )

    chamber = replace(
        of_vessel.model.chamber,
        internals=plant.internals,
        jacket=plant.foam,
        jacket_material=foam_grade(design, conditions.hottest).name,
        relief=relief,
        track=handling.track,
    )
    notes = (
        *_vessel_notes(design, vessel, conditions),
        *hot_chamber_notes(plant, wall=conditions.hottest, internal=conditions.internal),
        *handling.notes,
        *corrosion_notes(vessel.shell),
        *batch_notes(plant),
        *plant_notes(plant),
        *(built_in_notes(vessel) if plant.internals.holds_coil else ()),
        *pocket_notes(vessel),
        *stock_notes(chamber),
    )
    return replace(
        of_vessel,
        model=MachineModel((chamber,), design.fabrication, _plant_sizes(plant)),
        plant=plant,
        sheets=(*of_vessel.sheets, *handling.sheets, *internals_sheets, relief_sheet, *hot_sheets),
        checks=checks,
        notes=notes,
    )


def _vessel_notes(design: Design, vessel: Vessel, conditions: Conditions) -> list[str]:
    return [
        *tipping_notes(vessel, conditions),
        *saddle_insulation_notes(vessel),
        *opening_notes(vessel, conditions),
        *seal_notes(vessel, conditions),
        *pressure_law_notes(design.vessel, vessel, conditions),
        *weld_notes(vessel, conditions),
        *material_notes(design.vessel, conditions.hottest),
    ]


def _hot_chamber_sheets(
    plant: Plant, conditions: Conditions, rules: InternalsRules
) -> list[CalculationSheet]:
    hot = plant.hot_chamber
    if not hot:
        return []
    holds = rules.coil_holds(plant.internals.coil_unit)
    return [hot_chamber_sheet(plant, hot, internal=conditions.internal, coil_holds=holds)]


def _plant_checks(
    plant: Plant, vessel: Vessel, conditions: Conditions, relief: CalculationSheet
) -> list[Check]:
    checks = [*check_plant(plant, vessel), *relief.checks]
    if plant.internals.holds_coil:
        checks.append(check_drain(plant, vessel))
        checks.append(check_relief_above_water(vessel, conditions.flooding))
    jacket = check_jacket_temperature(plant, conditions.hottest)
    if plant.foam and (plant.hot_chamber or not jacket.passed):
        checks.append(jacket)
    wall = check_wall_temperature(plant, conditions.hottest)
    if not wall.passed:  # it checks an estimate of sizing's own, so is listed only if it fails
        checks.append(wall)
    return checks


def _fit_checks(design: Design, plant: Plant, vessel: Vessel) -> list[Check]:
    stations = plant.internals.shelf_stations(vessel.shell.length)
    return [
        *check_fit(vessel, plant.internals),
        *check_couplings(vessel, plant.internals.shelf_unit, stations),
        *check_servicing(vessel, plant.internals),
        check_opens(vessel),
        *check_size_limits(design.limits, vessel),
    ]


def _plant_sizes(plant: Plant) -> PlantSizes:
    return PlantSizes(
        cooling=plant.machine.capacity,
        heater=plant.machine.heater,
        pump_speed=plant.machine.pump.nominal,
        circulator=plant.loop.circulator_power,
        cold_tank=plant.loop.cold_tank,
        hot_tank=plant.loop.hot_tank,
    )
