"""The stages in order. Private: the public API is `lyodesign.__all__`."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.analysis.rules import check_vessel
from lyodesign.analysis.vessel_sizing import choose_vessel
from lyodesign.checks import grouped
from lyodesign.design.foods import product_from
from lyodesign.design.schema import Design
from lyodesign.geometry.fit import check_fit
from lyodesign.outcome import Outcome
from lyodesign.resolved import resolve
from lyodesign.thermal import plant_checks, search
from lyodesign.thermal.accessories import refrigerant_notes
from lyodesign.thermal.layout import lay_out, machines_needed
from lyodesign.thermal.load import spread_load
from lyodesign.thermal.plant import size_plant
from lyodesign.thermal.recipe import choose_set_points


def size(design: Design) -> Outcome:
    """Choose or rate every size, on plain dimensions. No solid is built."""
    if not design.batch:
        return _size_vessel_alone(design)
    attempt = search.Attempt(design.batch.loading)
    sized = _size_machine(design, attempt)
    while better := search.next_attempt(design, attempt, sized.checks):
        attempt, sized = better, _size_machine(design, better)
    assert sized.plant
    machines = (
        machines_needed(design, sized.plant.load) if search.exceeds_limits(sized.checks) else 1
    )
    conflicts = search.conflicts(design, attempt, sized.plant, sized.checks, machines)
    return replace(sized, machines=machines, notes=(*conflicts, *sized.notes))


def _size_machine(design: Design, attempt: search.Attempt) -> Outcome:
    """The load sets the chamber, the rules its steel, and the steel is part of the plant's load."""
    assert design.batch
    table = design.vessel
    product = product_from(design.batch.product, design.product)
    points = choose_set_points(design, product)
    load = spread_load(design, product, points.frozen, attempt.loading)
    layout = lay_out(design, load, attempt.tube_factor)
    vessel = choose_vessel(table, layout.bore, layout.length, doors=table.heads.joint != "welded")
    plant = size_plant(design, load, points, layout.internals, vessel)
    checks = (
        *grouped("batch", plant_checks.check_batch(plant, vessel)),
        *grouped("plant", plant_checks.check_plant(plant, vessel)),
        *grouped(
            "fit",
            (*check_fit(vessel, plant.internals), *search.check_limits(design.limits, vessel)),
        ),
        *grouped("vessel", check_vessel(vessel, table.design_pressure)),
    )
    notes = (
        *plant_checks.batch_notes(plant),
        *refrigerant_notes(plant.compressors, design.refrigeration),
    )
    return Outcome(resolve(design, vessel, plant), vessel, plant, checks, notes)


def _size_vessel_alone(design: Design) -> Outcome:
    table = design.vessel
    assert table.inner_diameter and table.length  # the reader insists
    vessel = choose_vessel(
        table, table.inner_diameter, table.length, doors=table.heads.joint == "door"
    )
    checks = grouped("vessel", check_vessel(vessel, table.design_pressure))
    return Outcome(resolve(design, vessel, None), vessel, None, checks)


def build(sized: Outcome, *, internals: bool = True) -> Outcome:
    from lyodesign.geometry.assembly import machine_parts

    contents = sized.plant.internals if sized.plant and internals else None
    return replace(sized, parts=machine_parts(sized.vessel, contents))


def analyse(built: Outcome) -> Outcome:
    from lyodesign.analysis.vessel_fea import compare_stiffening

    fea = compare_stiffening(built.vessel, built.parts, built.design.vessel)
    return replace(built, fea=fea, checks=(*built.checks, *grouped("vessel", fea.checks)))
