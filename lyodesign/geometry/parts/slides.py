"""What the stack slides on and is held by: rails with their strips, two guides and a keeper.

`model/stack_removal.py` has a sketch of them.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil

from lyodesign.geometry.colours import DARK, PALE, RED
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.rails import rails
from lyodesign.geometry.primitives import block
from lyodesign.geometry.stock import Rate, Stock, steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfStations, ShelfUnit
from lyodesign.model.stack_removal import (
    GUIDE_DEPTH,
    GUIDE_PLAY,
    SCREW_PITCH,
    STRIP,
    STRIP_DENSITY,
    STRIP_MATERIAL,
    is_held_at_front,
)
from lyodesign.model.trolleys import PlateBanks
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import double_fillet, usual_leg

_STITCH = 0.04  # m of weld along a guide
_STITCH_PITCH = 0.2  # m


@dataclass(frozen=True)
class _Track:
    """The `start` and the `end` of the rails, and the z of the stack's `underside` [m]."""

    start: float
    end: float
    underside: float


def slide_parts(vessel: Vessel, unit: ShelfUnit, stations: ShelfStations) -> list[Part]:
    """The parts under the stack. Its rails reach to the front door."""
    underside = unit.underside
    start, shell_end = vessel.shell_span
    end = min(stations.shelves + unit.shelves.length, shell_end)
    on_shell = rails(
        vessel,
        Role.SHELF_RAIL,
        Group.SHELVES,
        span=(start, end),
        offset=unit.shelf_rail_offset,
        top=underside - STRIP,
        thickness=unit.steel.shelf_rail,
    )
    if not on_shell:
        return []
    track = _Track(start, end, underside)
    return [
        *on_shell,
        _strips(unit, track),
        _guides(vessel, unit, stations, track),
        _keeper(vessel, unit, stations, track),
    ]


def _rails_inner_face(unit: ShelfUnit) -> float:
    return unit.shelf_rail_offset - unit.steel.shelf_rail / 2


def _strips(unit: ShelfUnit, track: _Track) -> Part:
    width = unit.steel.shelf_rail
    length = track.end - track.start
    sides = (-unit.shelf_rail_offset, unit.shelf_rail_offset)
    size = f"strip {unit.stock.format_sizes(STRIP, width)}, with countersunk screws"
    return Part(
        name=Role.SLIDE_STRIP.word,
        role=Role.SLIDE_STRIP,
        group=Group.SHELVES,
        solid=block(x=(0, length), y=(-width / 2, width / 2), z=(-STRIP, 0)),
        colour=PALE,
        places=tuple(at(track.start, y, track.underside) for y in sides),
        stock=Stock(STRIP_MATERIAL, STRIP_DENSITY, Rate.MACHINED, size=size, cut_length=length),
    )


def _guides(vessel: Vessel, unit: ShelfUnit, stations: ShelfStations, track: _Track) -> Part:
    """Two bars on edge under the whole stack, which run between the rails."""
    stack = unit.shelves
    thickness = stack.rib
    middle = _rails_inner_face(unit) - GUIDE_PLAY - thickness / 2
    if isinstance(stack, PlateBanks):
        stitches = double_fillet("to the frames", usual_leg(thickness), stack.post, stack.frames)
    else:
        count = ceil(stack.length / _STITCH_PITCH) + 1
        stitches = double_fillet("to the lowest shelf", usual_leg(stack.skin), _STITCH, count)
    blank = plate(thickness, GUIDE_DEPTH, stack.length)
    return Part(
        name=Role.STACK_GUIDE.word,
        role=Role.STACK_GUIDE,
        group=Group.SHELVES,
        solid=block(x=(0, stack.length), y=(-thickness / 2, thickness / 2), z=(-GUIDE_DEPTH, 0)),
        colour=DARK,
        places=tuple(at(stations.shelves, y, track.underside) for y in (-middle, middle)),
        stock=steel_stock(vessel.material, blank, welds=[stitches]),
    )


def _keeper(vessel: Vessel, unit: ShelfUnit, stations: ShelfStations, track: _Track) -> Part:
    """A packing between one guide and its rail. The other side is left free to grow."""
    first = max(track.start, stations.shelves)
    length = min(unit.steel.keeper_screws * SCREW_PITCH, track.end - first)
    x = first if is_held_at_front(vessel, stations) else track.end - length
    blank = plate(unit.stock.nearest_plate(GUIDE_PLAY), GUIDE_DEPTH - STRIP, length)
    return Part(
        name=Role.STACK_KEEPER.word,
        role=Role.STACK_KEEPER,
        group=Group.SHELVES,
        solid=block(x=(0, length), y=(-GUIDE_PLAY, 0), z=(-GUIDE_DEPTH, -STRIP)),
        colour=RED,
        places=(at(x, _rails_inner_face(unit), track.underside),),
        stock=steel_stock(vessel.material, blank),
    )
