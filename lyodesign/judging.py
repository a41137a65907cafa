"""Gathering the checks and the notes of a sized design into its outcome."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.analysis.rules import service_loads, verdict
from lyodesign.checks import Check, all_pass, grouped
from lyodesign.design.conditions import Conditions, conditions_for, material_for, material_notes
from lyodesign.design.internals import Internals
from lyodesign.design.materials import ROOM_VALUES_HOLD_TO
from lyodesign.design.schema import Design
from lyodesign.design.stock import round_up
from lyodesign.design.units import tidy
from lyodesign.design.vessel import Vessel
from lyodesign.design.vessel_schema import CODES
from lyodesign.geometry.fit import check_fit
from lyodesign.geometry.placement import check_clear
from lyodesign.outcome import Outcome
from lyodesign.resolved import resolve
from lyodesign.thermal import plant_checks, search
from lyodesign.thermal.accessories import refrigerant_notes
from lyodesign.thermal.layout import machines_needed
from lyodesign.thermal.load import Load
from lyodesign.thermal.plant import Plant
from lyodesign.thermal.recipe import SetPoints
from lyodesign.thermal.upstream.line import Dryer, Line, resolve_line
from lyodesign.working import checks_of


def machine_conditions(
    design: Design, points: SetPoints, load: Load, internals: Internals
) -> Conditions:
    """The wall lies between shelves, coil and room; a check compares this guess with the batch."""
    room = design.site.temperature
    above = max((room + points.shelf_maximum) / 2 - 12.5, room) - ROOM_VALUES_HOLD_TO
    hottest = tidy(ROOM_VALUES_HOLD_TO + round_up(max(above - 1e-6, 0.0), 5.0))
    conditions = conditions_for(design.vessel, hottest=hottest, coldest=points.shelf_minimum)
    density = material_for(design.vessel, conditions.hottest).density
    # Product and ice both count in full, as after a second batch with no defrost. Each tube is
    # counted with a bend, so that the weight does not hang on the circuits, which come later.
    one_circuit = replace(internals, coil=replace(internals.coil, circuits=1))
    return replace(
        conditions, ambient=room, contents=one_circuit.mass(density) + load.mass + load.water
    )


def judge(design: Design, vessel: Vessel, conditions: Conditions, plant: Plant | None) -> Outcome:
    codes = {code: tuple(verdict.code_sheets(vessel, code, conditions.pressure)) for code in CODES}
    sheets = [*codes[conditions.code], *verdict.common_sheets(vessel, conditions)]
    checks = grouped("vessel", checks_of(sheets))
    if vessel.nozzles or vessel.saddles:
        checks += grouped("fit", [check_clear(vessel)])
    notes = material_notes(design.vessel, conditions)
    if plant:
        shelves = service_loads.shelves(
            plant.internals,
            vessel.material,
            product=plant.load.mass,
            fluid_pressure=plant.loop.shelf_pressure,
        )
        sheets.append(shelves)
        checks = (*_machine_checks(design, vessel, conditions, plant, shelves.checks), *checks)
        notes += plant_checks.batch_notes(plant) + refrigerant_notes(
            plant.compressors, design.refrigeration
        )
    resolved = resolve(design, vessel, conditions, plant)
    return Outcome(resolved, vessel, conditions, plant, tuple(sheets), checks, codes, tuple(notes))


def with_advice(design: Design, sized: Outcome, attempt: search.Attempt) -> Outcome:
    """Adds which limits conflict, and how many machines the batch takes."""
    plant = sized.plant
    assert plant
    too_large = search.exceeds_limits(sized.checks)
    machines = machines_needed(design, plant.load, plant.internals.pipes) if too_large else 1
    conflicts = search.conflicts(design, attempt, plant, sized.checks, machines)
    return replace(sized, machines=machines, notes=(*conflicts, *sized.notes))


def with_line(design: Design, sized: Outcome, line: Line, without: Outcome) -> Outcome:
    """Adds the stages before the dryer, and the dryer that the feed would need without them."""

    def in_brief(outcome: Outcome, upstream_energy: float) -> Dryer:
        vessel, plant = outcome.vessel, outcome.plant
        assert plant
        sizes = (
            vessel.inner_diameter,
            vessel.length,
            plant.internals.shelves.area,
            plant.machine.capacity,
        )
        energy = plant.energy + upstream_energy
        return Dryer(
            *sizes,
            plant.batch.duration,
            plant.batch.water_removed,
            energy,
            all_pass(outcome.checks),
        )

    line = replace(line, with_stages=in_brief(sized, line.energy), without=in_brief(without, 0.0))
    sheets = (*(stage.sheet for stage in line.stages), *sized.sheets)
    resolved = resolve_line(sized.design, design, line)
    return replace(
        sized, design=resolved, line=line, sheets=sheets, checks=(*line.checks, *sized.checks)
    )


def _machine_checks(
    design: Design, vessel: Vessel, conditions: Conditions, plant: Plant, shelves: list[Check]
) -> tuple[Check, ...]:
    warmth = plant_checks.check_wall_temperature(plant, conditions.hottest)
    return (
        *grouped("batch", plant_checks.check_batch(plant, vessel)),
        *grouped(
            "plant",
            [*plant_checks.check_plant(plant, vessel), *shelves, *[warmth] * (not warmth.passed)],
        ),
        *grouped(
            "fit",
            [*check_fit(vessel, plant.internals), *search.check_limits(design.limits, vessel)],
        ),
    )
