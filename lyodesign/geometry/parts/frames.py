"""The frames that carry the two banks of plates, with the trolleys' rail and guides.

They are placed in the chamber, with the plates' front edge at x = 0.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import hypot

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import StockForm
from lyodesign.geometry.colours import DARK
from lyodesign.geometry.locations import across_vessel, at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.track import beam_solid, beam_stock
from lyodesign.geometry.pattern import Corner, Pattern, loop_from_metres, mirrored, plate_from
from lyodesign.geometry.primitives import block
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import Stock, steel_stock
from lyodesign.model.blanks import bar, plate
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit, shelf_levels
from lyodesign.model.track import IBeam, Track
from lyodesign.model.trolleys import (
    RAIL_DEPTH,
    RAIL_WIDTH,
    SLOT_WIDTH,
    YOKE_DEPTH,
    YOKE_END,
    YOKE_NOTCH,
    PlateBanks,
)
from lyodesign.model.welds import bevel, double_fillet, fillet, usual_leg

_KEEL_PLAY = 0.002  # m between a trolley's keel and each guide


def frame_parts(
    unit: ShelfUnit, banks: PlateBanks, track: Track, steel: Material, *, front: float
) -> Iterator[Part]:
    """All that stands still. The rail reaches to the door, from plates that begin at `front`."""
    depth = unit.product_depth
    post = banks.post
    square = (-post / 2, post / 2)
    foot = banks.underside(depth)
    height = banks.column_top(depth) - foot
    frames = banks.frame_positions
    sides = (-banks.column_offset, banks.column_offset)
    yield _part(
        Role.FRAME_COLUMN,
        block(x=square, y=square, z=(0, height)),
        [at(x, y, foot) for x in frames for y in sides],
        steel_stock(steel, bar(StockForm.SQUARE_BAR, post, height)),
    )

    half_width = banks.overall_width / 2
    to_columns = fillet("to both columns", usual_leg(banks.rail_plate), 4 * post, count=2)
    yield _part(
        Role.FRAME_TIE,
        block(x=square, y=(-half_width, half_width), z=(0, post)),
        [at(x, 0, foot) for x in frames],
        steel_stock(steel, bar(StockForm.SQUARE_BAR, post, 2 * half_width), welds=[to_columns]),
    )
    sill = banks.frame_pitch - post
    yield _part(
        Role.FRAME_SILL,
        block(x=(0, sill), y=square, z=(0, post)),
        [at(x + post / 2, y, foot) for x in frames[:-1] for y in sides],
        steel_stock(steel, bar(StockForm.SQUARE_BAR, post, sill), welds=[to_columns]),
    )
    yield _brackets(unit, banks, steel)
    first, *others = frames
    yield _yokes(Role.FRONT_YOKE, unit, banks, steel, track.front_yoke, [first])
    yield _yokes(Role.FRAME_YOKE, unit, banks, steel, track.yoke, others)
    yield _braces(unit, banks, steel)

    rail = IBeam(RAIL_DEPTH, banks.rail_plate)
    start = track.rail_front - front
    length = banks.length - start
    to_yokes = double_fillet("to the yokes", usual_leg(rail.plate), RAIL_WIDTH, banks.frames)
    yield _part(
        Role.TROLLEY_RAIL,
        beam_solid(rail, length),
        [at(start, 0, banks.rail_bottom(depth))],
        beam_stock(rail, length, steel, to_yokes),
    )

    thickness, guide_height = banks.guide
    inner = banks.spine / 2 + _KEEL_PLAY
    to_ties = fillet("to the ties", usual_leg(thickness), post, banks.frames)
    yield _part(
        Role.KEEL_GUIDE,
        block(x=(0, banks.length), y=(0, thickness), z=(0, guide_height)),
        [at(0, y, banks.tie_top(depth)) for y in (inner, -inner - thickness)],
        steel_stock(steel, plate(thickness, guide_height, banks.length), welds=[to_ties]),
    )


def _part(role: Role, solid: cq.Solid, places: Sequence[cq.Location], stock: Stock) -> Part:
    return Part(role.word, Group.SHELVES, solid, DARK, tuple(places), role=role, stock=stock)


def _brackets(unit: ShelfUnit, banks: PlateBanks, steel: Material) -> Part:
    side = banks.bracket
    places = []
    for x in banks.frame_positions:
        for y in (SLOT_WIDTH / 2, -banks.overall_width / 2):
            places += [at(x, y, level) for level in shelf_levels(unit)]
    to_column = bevel("to the column", side, side)
    return _part(
        Role.PLATE_BRACKET,
        block(x=(-side / 2, side / 2), y=(0, banks.width), z=(-side, 0)),
        places,
        steel_stock(steel, bar(StockForm.SQUARE_BAR, side, banks.width), welds=[to_column]),
    )


def _yokes(
    role: Role,
    unit: ShelfUnit,
    banks: PlateBanks,
    steel: Material,
    thickness: float,
    positions: Sequence[float],
) -> Part:
    """Plates that stand on the columns, and are notched for the rail and the carriages."""
    bottom = banks.column_top(unit.product_depth)
    height = banks.apex(unit.product_depth) - bottom
    end = banks.column_offset + banks.post / 2
    half = [
        Corner(YOKE_NOTCH, height - YOKE_DEPTH),
        Corner(YOKE_NOTCH, 0),
        Corner(end, 0),
        Corner(end, YOKE_END),
        Corner(YOKE_NOTCH, height),
    ]
    pattern = Pattern(thickness * MM, (loop_from_metres([*half, *mirrored(half)]),))
    leg = usual_leg(thickness, banks.rail_plate)
    to_columns = double_fillet("to both columns", leg, banks.post, count=2)
    places = [at(0, 0, bottom) * across_vessel(x - thickness / 2) for x in positions]
    stock = steel_stock(steel, plate(thickness, height, 2 * end), welds=[to_columns])
    return replace(_part(role, plate_from(pattern), places, stock), pattern=pattern)


def _braces(unit: ShelfUnit, banks: PlateBanks, steel: Material) -> Part:
    """A flat bar on each side, from the front column's foot to the top of the rear one."""
    thickness, width = banks.brace
    low = banks.tie_top(unit.product_depth)
    high = banks.column_top(unit.product_depth)
    rise = high - low
    upright_width = width * hypot(banks.length, rise) / banks.length
    corners = [
        (0, low),
        (banks.length, high - upright_width),
        (banks.length, high),
        (0, low + upright_width),
    ]
    outline = cq.Wire.makePolygon([cq.Vector(x, 0, z) * MM for x, z in corners], close=True)
    outside = banks.column_offset + banks.post / 2
    to_columns = double_fillet("to the columns", usual_leg(thickness), banks.post, banks.frames)
    return _part(
        Role.FRAME_BRACE,
        cq.Solid.extrudeLinear(outline, [], cq.Vector(0, thickness * MM, 0)),
        [at(0, outside), at(0, -outside - thickness)],
        steel_stock(steel, plate(thickness, width, hypot(banks.length, rise)), welds=[to_columns]),
    )
