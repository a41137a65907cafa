"""The stages in order. Private: the public API is `lyodesign.__all__`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from lyodesign import judging
from lyodesign.analysis.fitting_out import Contents
from lyodesign.analysis.vessel_sizing import JACKET_ROOM, Chooser
from lyodesign.cache import cached, recall
from lyodesign.checks import Check, grouped
from lyodesign.design.conditions import conditions_for
from lyodesign.design.foods import product_from
from lyodesign.design.schema import Design
from lyodesign.geometry.build import Build
from lyodesign.outcome import LineOutcome, Outcome
from lyodesign.thermal import search
from lyodesign.thermal.layout import lay_out
from lyodesign.thermal.load import spread_load
from lyodesign.thermal.plant import size_plant
from lyodesign.thermal.recipe import choose_set_points
from lyodesign.thermal.upstream import line as upstream

if TYPE_CHECKING:
    from lyodesign.geometry.part import Part


@cached
def size(design: Design) -> Outcome:
    """Choose or rate every size, on plain dimensions. No solid is built."""
    table = design.vessel
    if not design.batch:
        assert table.inner_diameter and table.length  # the reader insists
        conditions = conditions_for(table)
        vessel = Chooser(table, conditions, table.inner_diameter, table.length).choose()
        return judging.judge(design, vessel, conditions, None)

    if not design.has_upstream:
        return _size_dryer(design)
    line = upstream.run_line(design)
    sized = _size_dryer(upstream.dryer_design(design, line))
    return judging.with_line(design, sized, line, _size_dryer(upstream.without_stages(design)))


def size_line(design: Design) -> LineOutcome:
    """For a design that has only the stages before a dryer."""
    line = upstream.run_line(design)
    return LineOutcome(upstream.resolve_line(design, design, line), line, line.checks)


def _size_dryer(design: Design) -> Outcome:
    attempt = search.first_attempt(design)
    while True:
        sized = _size_machine(design, attempt)
        assert sized.plant
        better = search.next_attempt(design, attempt, sized.plant, sized.checks)
        if not better:
            return judging.with_advice(design, sized, attempt)
        attempt = better


def _size_machine(design: Design, attempt: search.Attempt) -> Outcome:
    """The load sets the chamber, the rules its steel, and the steel is part of the plant's load."""
    assert design.batch
    product = product_from(design.batch.product, design.product)
    points = choose_set_points(design, product)
    load = spread_load(design, product, points.frozen, attempt.loading)
    layout = lay_out(design, load, attempt.pipes, attempt.tube_factor)
    conditions = judging.machine_conditions(design, points, load, layout.internals)
    contents = Contents(layout.internals, design.insulation.thickness or JACKET_ROOM)
    vessel = Chooser(design.vessel, conditions, layout.bore, layout.length, contents).choose()
    plant = size_plant(design, load, points, layout.internals, vessel)
    return judging.judge(design, vessel, conditions, plant)


def weigh_assumptions(sized: Outcome) -> Outcome:
    from lyodesign.thermal.uncertainty import weigh

    assert sized.plant
    return replace(sized, uncertainty=weigh(sized.plant))


def build(sized: Outcome, parts: tuple[Part, ...] = ()) -> Outcome:
    """`parts` are its solids, if another process has built them."""
    from lyodesign.costing import bill_of_materials
    from lyodesign.geometry.assembly import machine_parts

    parts = parts or machine_parts(sized.build)
    return replace(
        sized, parts=parts, bill=bill_of_materials(parts, sized.plant, sized.design.prices)
    )


def solid_checks(build: Build, parts: tuple[Part, ...]) -> tuple[Check, ...]:
    from lyodesign.geometry.soundness import check_solids

    return recall("soundness", build, lambda: check_solids(build, parts))


def analyse(sized: Outcome) -> Outcome:
    from lyodesign.analysis.vessel_fea import compare_stiffening

    fea = compare_stiffening(sized.vessel, sized.conditions)
    return with_checks(replace(sized, fea=fea), "vessel", fea.checks)


def analyse_fully(analysed: Outcome, progress: Callable[[str], None]) -> Outcome:
    from lyodesign.analysis.full_model import analyse_in_3d

    assert analysed.fea
    guess = analysed.fea.designed.mode.pressure
    inputs = analysed.vessel, analysed.conditions
    full = recall("full", inputs, lambda: analyse_in_3d(*inputs, guess, progress))
    return with_checks(replace(analysed, full=full), "vessel", full.checks)


def analyse_collapse(analysed: Outcome, progress: Callable[[str], None]) -> Outcome:
    from lyodesign.analysis.collapse import find_collapse

    assert analysed.fea
    fea, conditions = analysed.fea.designed, analysed.conditions
    collapse = recall(
        "collapse", (fea.vessel, conditions), lambda: find_collapse(fea, conditions, progress)
    )
    return with_checks(replace(analysed, collapse=collapse), "vessel", [collapse.check])


def with_checks(outcome: Outcome, group: str, checks: Iterable[Check]) -> Outcome:
    return replace(outcome, checks=(*outcome.checks, *grouped(group, checks)))
