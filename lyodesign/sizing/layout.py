"""Choosing the chamber's bore and length [m], with the shelves and the coil arranged inside it."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import astuple, dataclass, replace
from math import sqrt

from lyodesign.core.rounding import round_up
from lyodesign.design.schema.condenser import CondenserVesselTable, DuctTable
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.process import MOST_MACHINES
from lyodesign.design.schema.vessel import LONGEST_SHELL, VesselTable
from lyodesign.model.clearances import CLEARANCE, INTO_DISH
from lyodesign.model.coil import Coil
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.given_heads import given_head
from lyodesign.model.heads import Side
from lyodesign.model.internals import Held, Internals, Pipes
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.sizing.coil import (
    CoilNeeds,
    choose_coil,
    ice_on,
    radius_to_serve,
    with_support_openings,
)
from lyodesign.sizing.hand_loading import is_within_reach
from lyodesign.sizing.shelves import choose_shelves
from lyodesign.thermal.batch.load import Load

_MOST_LENGTH_OVER_BORE = 2.7
_LEAST_BORE_FOR_TROLLEYS = 1.1  # in a narrower mouth, their bridge cannot swing to the rail
_WIDEST_DUCT = 0.6  # of the bore, which keeps its opening within the range of the rules

# The heads have not been chosen yet, so these fractions of the bore stand in for their sizes.
_LENGTH_OF_A_HEAD = {"flat": 0.05, "ellipsoidal": 0.26, "Korbbogen": 0.265, "hemispherical": 0.51}
_LENGTH_OF_A_USUAL_HEAD = 0.205
_DEPTH_OF_A_DISH = 0.19
_TRUNKS_INTO_DISH = 0.04  # how far the headers' trunks are meant to reach into the rear head

_SPARE_CAPACITY = 1.03  # of each of several machines, whose pipes and length are only estimated


@dataclass(frozen=True)
class Layout:
    """The internals, and the bore and the tangent length of the chamber that holds them."""

    internals: Internals
    bore: float
    length: float
    condenser: Layout | None = None  # of the coil's own vessel, if it has one
    duct_bore: float = 0.0


def lay_out(design: Design, load: Load, pipes: Pipes, needs: CoilNeeds) -> Layout:
    """The narrowest chamber that holds everything and is not too slender.

    If all are too slender it gives the shortest, and if none holds everything, the nearest miss.
    A chamber that is loaded by hand is made wider, if that brings its trays within reach.
    """
    duct = design.condenser.duct.diameter if design.condenser.is_separate else None

    def layout_in(bore: float) -> Layout:
        return _layout_in(bore, design, load, pipes, needs)

    least = _LEAST_BORE_FOR_TROLLEYS if design.trays.on_trolleys else 0.0
    layout = best_layout(design, layout_in, duct, least)
    stack = layout.internals.shelves
    if design.trays.on_trolleys or is_within_reach(design, stack, load.depth, layout.bore):
        return layout
    for bore in _bores_to_try(design, duct):
        if bore <= layout.bore:
            continue
        stack = choose_shelves(design, load, bore, pipes.shelf)
        if is_within_reach(design, stack, load.depth, bore) and fits(layout_in(bore), design):
            return layout_in(bore)
    return layout


def best_layout(
    design: Design, layout_in: Callable[[float], Layout], duct: float | None, least: float = 0.0
) -> Layout:
    """That choice among the bores from `least` up, for a vessel with a `duct` of this bore."""
    too_slender = []
    misfits = []
    bores = _bores_to_try(design, duct)
    for bore in [bore for bore in bores if bore >= least] or bores[-1:]:
        layout = layout_in(bore)
        if not fits(layout, design):
            misfits.append(layout)
        elif design.vessel.length or layout.length <= _MOST_LENGTH_OVER_BORE * bore:
            return layout
        else:
            too_slender.append(layout)
    if too_slender:
        return min(too_slender, key=lambda layout: layout.length)
    return min(misfits, key=lambda layout: round(_fullness(layout, design), 2))


def machines_needed(design: Design, load: Load, pipes: Pipes, sharing: int = 1) -> int | None:
    """How many equal chambers within the size limits hold the load. None if a thousand do not.

    The `pipes` are those of each machine when the load is shared among `sharing` of them.
    """
    stock = design.fabrication.catalogue

    def is_enough(machines: int) -> bool:
        scale = sqrt(sharing / machines)
        bores = (scale * stock.pipe_bore(pipe) for pipe in astuple(pipes))
        pipes_of_each = Pipes(*(stock.pipe_for(bore) for bore in bores))
        load_of_each = replace(load, mass=_SPARE_CAPACITY * load.mass / machines)
        return fits(lay_out(design, load_of_each, pipes_of_each, CoilNeeds()), design)

    counts = range(1, MOST_MACHINES + 1)
    first_enough = bisect_left(counts, True, key=is_enough)
    return counts[first_enough] if first_enough < len(counts) else None


def without_sizes(design: Design) -> Design:
    """The design with its chamber, its shelves and its coil left to be sized."""
    left_out = {
        "vessel": VesselTable(),
        "condenser.vessel": CondenserVesselTable(),
        "condenser.duct": DuctTable(),
        "shelves.count": None,
        "shelves.length": None,
        "shelves.width": None,
        "trolleys.count": None,
        "condenser.rows": None,
        "condenser.columns": None,
        "condenser.tube_length": None,
        "condenser.circuits": None,
        "condenser.support_opening": None,
    }
    return updated(design, left_out)


def _bores_to_try(design: Design, duct: float | None) -> list[float]:
    if design.vessel.inner_diameter:
        return [design.vessel.inner_diameter]
    bores = design.fabrication.catalogue.bores
    allowed = [bore for bore in bores if _estimated_diameter(bore) <= design.limits.diameter]
    allowed = allowed or [bores[0]]
    if duct:
        return [bore for bore in allowed if duct <= _WIDEST_DUCT * bore] or allowed[-1:]
    return allowed


def _estimated_diameter(bore: float) -> float:
    """The diameter over the wall and the rings or flanges, before those are sized."""
    return 1.11 * bore + 0.1


def _layout_in(bore: float, design: Design, load: Load, pipes: Pipes, needs: CoilNeeds) -> Layout:
    """If the condenser is separate, the coil that is chosen here only stands in for its own."""
    stack = choose_shelves(design, load, bore, pipes.shelf)
    shelf_unit = ShelfUnit(stack, load.depth, pipes.shelf)
    coil_unit = coil_unit_in(bore, design, load, pipes, needs)
    held = Held.SHELVES if design.condenser.is_separate else Held.BOTH
    return with_shell(Internals(shelf_unit, coil_unit, pipes.pump, held), bore, design)


def coil_unit_in(
    bore: float, design: Design, load: Load, pipes: Pipes, needs: CoilNeeds
) -> CoilUnit:
    """The coil that suits a vessel of this `bore`."""
    stock = design.fabrication.catalogue

    def unit_of(coil: Coil) -> CoilUnit:
        return CoilUnit(coil, ice_on(coil, load.water), pipes.liquid, pipes.suction, stock)

    coil = choose_coil(design.condenser, stock, load.water, needs, bore / 2, unit_of)
    coil = with_support_openings(coil, design.condenser, needs)
    return unit_of(coil)


def with_shell(internals: Internals, bore: float, design: Design) -> Layout:
    """The internals in a shell of this `bore`, which is as long as they need or as is given."""
    stock = design.fabrication.catalogue
    into_dish = _TRUNKS_INTO_DISH * bore if _has_dished_rear(design) else 0.0
    needed = internals.length + max(internals.overhang - into_dish, 0.0)
    length = design.vessel.length or min(round_up(needed, stock.step), LONGEST_SHELL)
    return Layout(internals, bore, length)


def _has_dished_rear(design: Design) -> bool:
    return given_head(design.vessel.heads, Side.REAR).shape != "flat"


def fits(layout: Layout, design: Design) -> bool:
    return _fullness(layout, design) <= 1


def _fullness(layout: Layout, design: Design) -> float:
    """The highest ratio of the room needed to the room available, in the chamber or round it."""
    internals = layout.internals
    radius = layout.bore / 2
    into_dish = INTO_DISH * _DEPTH_OF_A_DISH * layout.bore if _has_dished_rear(design) else 0.0
    shapes = [given_head(design.vessel.heads, side).shape for side in Side]
    heads = sum(_LENGTH_OF_A_HEAD.get(shape, _LENGTH_OF_A_USUAL_HEAD) for shape in shapes)
    ratios = (
        (internals.reach + CLEARANCE) / radius,
        internals.headroom / radius,
        radius_to_serve(internals.coil_unit) / radius if internals.holds_coil else 0.0,
        (internals.length + internals.overhang) / (layout.length + into_dish),
        (layout.length + heads * layout.bore) / design.limits.length,
        _estimated_diameter(layout.bore) / design.limits.diameter,
    )
    return max(ratios) - 1e-9  # an exact fit must not fail on a rounding error
