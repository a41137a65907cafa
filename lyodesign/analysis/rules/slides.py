"""The strips that the stack slides on, and the keeper that holds it in its place.

The plastic's figures are from memory of makers' data for unfilled PEEK at up to 140 °C, and are
unverified.
"""

from __future__ import annotations

from math import ceil

from lyodesign.catalogue.screws import Thread, screw_allowable, threads_in
from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import CELSIUS_ZERO, GRAVITY
from lyodesign.core.criteria import Criterion

_FRICTION = 0.35  # of dry PEEK on polished steel
_BEARING_LIMIT = 30e6  # Pa, under which it does not creep away
_SHEAR_OVER_TENSION = 0.6  # of a screw's strength
_HOTTEST_SCREW = CELSIUS_ZERO + 200
_FEWEST_SCREWS = 2

SLIDE_STRIPS = Criterion(
    "shelf_supports.strips",
    "slide strips",
    Component.SHELF_SUPPORTS,
    ("shelves.rail", "shelves.posts"),
)


def sliding_force(mass: float) -> float:
    """The pull [N] that slides a stack of this `mass` [kg] along its rails."""
    return _FRICTION * GRAVITY * mass


def keeper_thread(stock: Catalogue) -> Thread:
    """The second smallest thread, M8 or 5/16 in. A guide has no room for a larger one."""
    _, thread, *_ = threads_in(stock)
    return thread


def keeper_screws(mass: float, stock: Catalogue) -> int:
    """How many screws hold a laden stack of this `mass` [kg], as it drags itself over its rails.

    It is held at one end, so all of it slides the same way as it warms or cools.
    """
    shear_limit = _SHEAR_OVER_TENSION * screw_allowable(_HOTTEST_SCREW)
    on_one = shear_limit * keeper_thread(stock).stress_area
    return max(ceil(sliding_force(mass) / on_one), _FEWEST_SCREWS)


def slide_strips(
    *, force: float, width: float, length: float, criterion: Criterion = SLIDE_STRIPS
) -> CalculationSheet:
    """Check a strip under one post's `force` [N], which bears on this `width` and `length` [m]."""
    sheet = CalculationSheet(criterion.name.capitalize(), "mean bearing stress")
    F = sheet.given("F", force, "N", "from one post or leg")
    t = sheet.given("t", width, "m", "width that is borne on")
    c = sheet.given("c", length, "m", "length that is borne on")
    stress = sheet.let("σ", "F / (t c)", F / (t * c), "stress")
    sheet.check(criterion, stress, _BEARING_LIMIT, "Pa", "against an unverified limit for PEEK")
    return sheet
