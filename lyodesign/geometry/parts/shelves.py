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
from lyodesign.geometry.part import Circuit, Group, Part, cached_parts, deferred
from lyodesign.geometry.parts.cross_pipes import cross_pipe_part
from lyodesign.geometry.parts.frames import frame_parts
from lyodesign.geometry.parts.manifolds import manifold_part, shelf_pipe_parts, shelf_window
from lyodesign.geometry.parts.shelf_plate import (
    hollow_shelf,
    shelf_stock,
    skin_pattern,
    solid_shelf,
)
from lyodesign.geometry.parts.slides import slide_parts
from lyodesign.geometry.parts.track import track_parts
from lyodesign.geometry.parts.trays import runner_part, tray_part
from lyodesign.geometry.parts.trolleys import trolley_parts
from lyodesign.geometry.primitives import block
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import bar
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfStations, ShelfUnit, shelf_levels
from lyodesign.model.track import Track
from lyodesign.model.trolleys import PlateBanks
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import fillet, usual_leg


def shelf_parts(
    vessel: Vessel, unit: ShelfUnit, stations: ShelfStations, track: Track | None = None
) -> Iterator[Part]:
    """The stack and all that joins it to the vessel, in the vessel's axes."""
    front = stations.shelves
    if track and isinstance(unit.shelves, PlateBanks):
        yield from cached_parts(track_parts, unit, unit.shelves, track, vessel.material)
        stack = cached_parts(_two_banks, unit, unit.shelves, track, vessel.material, front=front)
    else:
        overhang = max(vessel.front.joint - front, 0.0)
        stack = cached_parts(_stack, unit, vessel.material, overhang)
    for part in stack:
        yield part.moved(at(front))
    piped = vessel.from_inside(Service.SHELF_SUPPLY, Service.SHELF_RETURN)
    yield from cached_parts(slide_parts, piped, unit, stations)
    yield from cached_parts(shelf_pipe_parts, piped, unit, stations)


def _stack(unit: ShelfUnit, steel: Material, overhang: float) -> Iterator[Part]:
    """Its front edge reaches past its rails, and into the door, by the `overhang` [m]."""
    yield from _bank(unit, steel)
    yield _posts(unit, steel, first=overhang)
    yield tray_part(unit)
    if unit.shelves.lift:
        yield runner_part(unit, steel)


def _two_banks(
    unit: ShelfUnit, banks: PlateBanks, track: Track, steel: Material, *, front: float
) -> Iterator[Part]:
    """The plates in their frames, with the trolleys between them."""
    sides = (at(0, -banks.bank_offset), at(0, banks.bank_offset))
    for part in _bank(unit, steel):
        yield replace(part, places=tuple(side * place for side in sides for place in part.places))
    yield cross_pipe_part(unit, banks, steel, inlet=True)
    yield cross_pipe_part(unit, banks, steel, inlet=False)
    yield from frame_parts(unit, banks, track, steel, front=front)
    yield from trolley_parts(unit, banks, steel)
    yield tray_part(unit)


def _bank(unit: ShelfUnit, steel: Material) -> Iterator[Part]:
    """One stack of shelves with its two manifolds, centred on y = 0."""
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
        places=tuple(at(0, 0, level) for level in shelf_levels(unit)[: stack.loaded_levels]),
        stock=shelf_stock(stack, steel),
        pattern=skin_pattern(stack),
        circuit=Circuit.SHELF_FLUID,
        ports=((port_x_mm, -port_y_mm, port_z_mm), (port_x_mm, port_y_mm, port_z_mm)),
    )


def _posts(unit: ShelfUnit, steel: Material, *, first: float) -> Part:
    """The square spacers along both edges of every shelf that has another above it.

    They begin at x = `first` [m], so that every one of them stands over a rail.
    """
    stack = unit.shelves
    height = stack.pitch - stack.thickness
    bays = unit.steel.posts - 1
    span = stack.length - stack.post - first
    positions = [first + span * index / bays for index in range(bays + 1)]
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
