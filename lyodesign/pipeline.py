"""The stages in order. Private: the public API is `lyodesign.__all__`."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.analysis.rules import check_vessel
from lyodesign.analysis.vessel_sizing import choose_vessel
from lyodesign.design.schema import Design
from lyodesign.geometry.fit import check_fit
from lyodesign.outcome import Outcome
from lyodesign.resolved import resolve
from lyodesign.thermal.layout import lay_out
from lyodesign.thermal.load import choose_set_points, spread_load
from lyodesign.thermal.plant import size_plant


def size(design: Design) -> Outcome:
    """Choose or rate every size, on plain dimensions. No solid is built."""
    table = design.vessel
    if not design.batch:
        assert table.inner_diameter and table.length  # the reader insists
        doors = table.heads.joint == "door"
        vessel = choose_vessel(table, table.inner_diameter, table.length, doors=doors)
        checks = check_vessel(vessel, table.design_pressure)
        return Outcome(resolve(design, vessel, None), vessel, None, checks)

    load = spread_load(design, design.batch)
    points = choose_set_points(design, load.product)
    layout = lay_out(design, load)
    vessel = choose_vessel(table, layout.bore, layout.length, doors=table.heads.joint != "welded")
    plant = size_plant(design, load, points, layout.internals, vessel)
    checks = (
        *plant.checks,
        *check_fit(vessel, plant.internals),
        *check_vessel(vessel, table.design_pressure),
    )
    return Outcome(resolve(design, vessel, plant), vessel, plant, checks)


def build(sized: Outcome, *, internals: bool = True) -> Outcome:
    from lyodesign.geometry.assembly import machine_parts

    contents = sized.plant.internals if sized.plant and internals else None
    return replace(sized, parts=machine_parts(sized.vessel, contents))


def analyse(built: Outcome) -> Outcome:
    from lyodesign.analysis.vessel_fea import compare_stiffening

    fea = compare_stiffening(built.vessel, built.parts, built.design.vessel)
    return replace(built, fea=fea, checks=(*built.checks, *fea.checks))
