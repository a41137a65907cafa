"""The trays, the runners under radiant ones, and the spaces that their product and loading take.

They are placed with the shelves' front edge at x = 0.
"""

from __future__ import annotations

from itertools import pairwise
from math import ceil

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import StockForm
from lyodesign.geometry.colours import DARK, PALE, RED
from lyodesign.geometry.locations import Places, at
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.parts.trolleys import places_on_trolleys
from lyodesign.geometry.pattern import Corner, Mark, Pattern, mirrored
from lyodesign.geometry.primitives import block, largest_solid
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import Rate, Stock, steel_stock
from lyodesign.model.blanks import Blank, plate
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit, shelf_levels
from lyodesign.model.shelves import ALUMINIUM_DENSITY, RUNNER_SPAN, TRAY_GAP, ShelfStack
from lyodesign.model.trolleys import PlateBanks
from lyodesign.model.welds import butt, fillet, usual_leg

_TACK = 0.02  # m
_TACK_PITCH = 0.2  # m


def tray_part(unit: ShelfUnit) -> Part:
    """The trays, each folded from one sheet of aluminium."""
    length, width = unit.shelves.tray_size
    height = _tray_height(unit)
    sheet = unit.shelves.tray_sheet
    unfolded = Blank(StockForm.ALUMINIUM_SHEET, (sheet,), length + 2 * height, width + 2 * height)
    corners = butt("corners", sheet, height, count=4)
    return Part(
        name="tray",
        role=Role.TRAY,
        group=Group.TROLLEYS if isinstance(unit.shelves, PlateBanks) else Group.SHELVES,
        solid=block(x=(0, length), y=(0, width), z=(0, height)),
        finish=deferred(_hollow_tray, length=length, width=width, height=height, sheet=sheet),
        colour=PALE,
        places=_tray_places(unit),
        stock=Stock("aluminium", ALUMINIUM_DENSITY, Rate.ALUMINIUM, (unfolded,), (corners,)),
        pattern=_unfolded(length * MM, width * MM, rim=height * MM, sheet=sheet * MM),
    )


def _unfolded(length: float, width: float, *, rim: float, sheet: float) -> Pattern:
    """A tray's bottom [mm] with a `rim` on each side, and the lines that those are folded on."""
    x = length / 2
    y = width / 2
    right_half = [
        Corner(x, -y - rim),
        Corner(x, -y),
        Corner(x + rim, -y),
        Corner(x + rim, y),
        Corner(x, y),
        Corner(x, y + rim),
    ]
    bottom = [(-x, -y), (x, -y), (x, y), (-x, y), (-x, -y)]
    folds = tuple(Mark(*start, *end, "fold") for start, end in pairwise(bottom))
    outline = (*right_half, *mirrored(right_half))
    return Pattern(sheet, (outline,), marks=folds, note="it allows nothing for the bends")


def runner_part(unit: ShelfUnit, steel: Material) -> Part:
    """Bars on edge along each shelf. Radiant trays slide on them, and touch nothing else."""
    stack = unit.shelves
    _, tray_width = stack.tray_size
    spans = ceil(tray_width / RUNNER_SPAN)
    places = []
    for shelf_top in _shelf_tops(unit):
        for tray_edge in _tray_edges(stack):
            for index in range(spans + 1):
                y = tray_edge + (tray_width - stack.runner) * index / spans
                places.append(at(0, y, shelf_top))
    tacks = fillet("tacks", usual_leg(stack.skin), _TACK, ceil(stack.length / _TACK_PITCH) + 1)
    blank = plate(stack.runner, stack.lift, stack.length)
    return Part(
        name="tray_runner",
        role=Role.TRAY_RUNNER,
        group=Group.SHELVES,
        solid=block(x=(0, stack.length), y=(0, stack.runner), z=(0, stack.lift)),
        colour=DARK,
        places=tuple(places),
        stock=steel_stock(steel, blank, welds=[tacks]),
    )


def product_on_trays(unit: ShelfUnit) -> Part:
    """The layer of product in each tray, for the check of clashes."""
    length, width = unit.shelves.tray_size
    sheet = unit.shelves.tray_sheet
    surface = sheet + unit.product_depth
    return Part(
        name="product",
        role=Role.PRODUCT,
        group=Group.SHELVES,
        solid=block(x=(sheet, length - sheet), y=(sheet, width - sheet), z=(sheet, surface)),
        colour=RED,
        places=_tray_places(unit),
    )


def tray_ways(unit: ShelfUnit, drawn_out: float) -> Part:
    """The space that each shelf's trays sweep, to `drawn_out` [m] in front of the shelves."""
    stack = unit.shelves
    half_width = stack.width / 2 - stack.post - TRAY_GAP
    swept = block(
        x=(-drawn_out, stack.length - TRAY_GAP),
        y=(-half_width, half_width),
        z=(0, _tray_height(unit)),
    )
    return Part(
        name="the trays' way out",
        role=Role.TRAY_WAY,
        group=Group.SHELVES,
        solid=swept,
        colour=PALE,
        places=tuple(at(0, 0, shelf_top + stack.lift) for shelf_top in _shelf_tops(unit)),
    )


def _tray_height(unit: ShelfUnit) -> float:
    return unit.shelves.tray_height(unit.product_depth)


def _shelf_tops(unit: ShelfUnit) -> list[float]:
    """The z [m] of the upper face of each shelf that carries trays."""
    stack = unit.shelves
    return [level + stack.thickness for level in shelf_levels(unit)[: stack.count]]


def _tray_edges(stack: ShelfStack) -> list[float]:
    """The y [m] at which each tray starts, across a shelf."""
    _, trays_across = stack.tray_grid
    _, width = stack.tray_size
    first = stack.post + TRAY_GAP - stack.width / 2
    return [first + index * (width + TRAY_GAP) for index in range(trays_across)]


def _tray_places(unit: ShelfUnit) -> Places:
    stack = unit.shelves
    if isinstance(stack, PlateBanks):
        return places_on_trolleys(unit, stack)
    trays_along, _ = stack.tray_grid
    length, _ = stack.tray_size
    places = []
    for shelf_top in _shelf_tops(unit):
        for index in range(trays_along):
            x = index * (length + TRAY_GAP)
            places += [at(x, y, shelf_top + stack.lift) for y in _tray_edges(stack)]
    return tuple(places)


def _hollow_tray(*, length: float, width: float, height: float, sheet: float) -> cq.Solid:
    outside = block(x=(0, length), y=(0, width), z=(0, height))
    inside = block(x=(sheet, length - sheet), y=(sheet, width - sheet), z=(sheet, height))
    return largest_solid(outside.cut(inside))
