"""The stack of shelves on its posts and rails, with its trays, manifolds and pipes.

The stack is built with the shelves' front edge at x = 0, and is then moved along the vessel.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import StockForm
from lyodesign.geometry.colours import DARK, ORANGE
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part, deferred
from lyodesign.geometry.parts.manifolds import manifold_part, shelf_pipe_parts, shelf_window
from lyodesign.geometry.parts.shelf_plate import (
    hollow_shelf,
    shelf_stock,
    skin_pattern,
    solid_shelf,
)
from lyodesign.geometry.parts.slides import slide_parts
from lyodesign.geometry.parts.trays import runner_part, tray_part
from lyodesign.geometry.primitives import block
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import bar
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfStations, ShelfUnit, shelf_levels
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import fillet, usual_leg


def shelf_parts(vessel: Vessel, unit: ShelfUnit, stations: ShelfStations) -> Iterator[Part]:
    """The stack and all that joins it to the vessel, in the vessel's axes."""
    front = stations.shelves
    for part in _stack(unit, vessel.material):
        yield part.moved(at(front))
    yield from slide_parts(vessel, unit, stations, underside=shelf_levels(unit)[0])
    yield from shelf_pipe_parts(vessel, unit, stations)


def _stack(unit: ShelfUnit, steel: Material) -> Iterator[Part]:
    shelves = _shelves(unit, steel)
    yield shelves
    if unit.shelves.top_plate:
        yield replace(
            shelves,
            name="top_plate",
            role=Role.TOP_PLATE,
            solid=shelves.solid.copy(),
            places=(at(0, 0, shelf_levels(unit)[-1]),),
        )
    yield _posts(unit, steel)
    yield tray_part(unit)
    if unit.shelves.lift:
        yield runner_part(unit, steel)
    yield manifold_part(unit, steel, inlet=True)
    yield manifold_part(unit, steel, inlet=False)


def _shelves(unit: ShelfUnit, steel: Material) -> Part:
    """The shelves that carry trays."""
    stack = unit.shelves
    near, far = shelf_window(unit)
    port_x_mm = stack.length * MM
    port_y_mm = (near + far) / 2 * MM
    port_z_mm = stack.thickness / 2 * MM
    return Part(
        name="shelf",
        role=Role.SHELF,
        group=Group.SHELVES,
        solid=solid_shelf(stack),
        finish=deferred(hollow_shelf, stack, (near, far)),
        colour=ORANGE,
        places=tuple(at(0, 0, level) for level in shelf_levels(unit)[: stack.count]),
        stock=shelf_stock(stack, steel),
        pattern=skin_pattern(stack),
        circuit=Circuit.SHELF_FLUID,
        ports=((port_x_mm, -port_y_mm, port_z_mm), (port_x_mm, port_y_mm, port_z_mm)),
    )


def _posts(unit: ShelfUnit, steel: Material) -> Part:
    """The square spacers along both edges of every shelf that has another above it."""
    stack = unit.shelves
    height = stack.pitch - stack.thickness
    bays = unit.steel.posts - 1
    positions = [(stack.length - stack.post) * index / bays for index in range(bays + 1)]
    places = []
    for level in shelf_levels(unit)[:-1]:
        for y in (-stack.width / 2, stack.width / 2 - stack.post):
            places += [at(x, y, level + stack.thickness) for x in positions]
    blank = bar(StockForm.SQUARE_BAR, stack.post, height)
    all_round = fillet("to both shelves", usual_leg(stack.skin), 4 * stack.post, count=2)
    return Part(
        name="rack_post",
        role=Role.RACK_POST,
        group=Group.SHELVES,
        solid=block(x=(0, stack.post), y=(0, stack.post), z=(0, height)),
        colour=DARK,
        places=tuple(places),
        stock=steel_stock(steel, blank, welds=[all_round]),
    )
