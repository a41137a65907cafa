"""The bridge, the track on its portals, the platforms and the winch, in the chamber's axes.

The bridge is shown swung aside, as it is whenever the door is shut.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import hypot, pi

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import Catalogue, StockForm, smallest_size_from
from lyodesign.geometry.colours import BLUE, BLUE_GREY, RED
from lyodesign.geometry.locations import at, turned_about_z
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.primitives import block, largest_solid, rod
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import Stock, bought_steel, steel_stock
from lyodesign.model.blanks import bar, plate, tube
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.model.track import (
    BESIDE_TROLLEY,
    GUARD_HEIGHT,
    HINGE_OFFSET,
    PLATFORM_LENGTH,
    PLATFORM_WIDTH,
    RAIL_GAP,
    STAIR_WIDTH,
    TREAD,
    IBeam,
    Track,
)
from lyodesign.model.trolleys import RAIL_WIDTH, PlateBanks
from lyodesign.model.welds import Weld, double_fillet, fillet, usual_leg

PARKED = 90.0  # degrees by which the bridge is swung aside

# Lengths [m].
_BASE_MARGIN = 0.08  # round a leg, for the anchor bolts
_HINGE_SIDE = 0.25
_HINGE_HEIGHT = 0.06
_WINCH_LENGTH = 0.3
_WINCH_HEIGHT = 0.2
_STRINGER_DEPTH = 0.25  # measured upright


def beam_solid(beam: IBeam, length: float) -> cq.Solid:
    """A beam along x from zero, whose underside is at z = 0."""
    half = [
        (RAIL_WIDTH / 2, 0.0),
        (RAIL_WIDTH / 2, beam.plate),
        (beam.plate / 2, beam.plate),
        (beam.plate / 2, beam.depth - beam.plate),
        (RAIL_WIDTH / 2, beam.depth - beam.plate),
        (RAIL_WIDTH / 2, beam.depth),
    ]
    section = [*half, *((-y, z) for y, z in reversed(half))]
    outline = cq.Wire.makePolygon([cq.Vector(0, y, z) * MM for y, z in section], close=True)
    return cq.Solid.extrudeLinear(outline, [], cq.Vector(length * MM, 0, 0))


def beam_stock(beam: IBeam, length: float, steel: Material, *to_others: Weld) -> Stock:
    to_flanges = double_fillet("web to flanges", usual_leg(beam.plate / 2), length, count=2)
    return steel_stock(
        steel,
        plate(beam.plate, beam.web, length),
        plate(beam.plate, RAIL_WIDTH, length, count=2),
        welds=[to_flanges, *to_others],
    )


def bridge_place(unit: ShelfUnit, banks: PlateBanks, track: Track, angle: float) -> cq.Location:
    """Where the bridge is when it is swung aside by `angle` degrees."""
    pivot = at(track.hinge, -HINGE_OFFSET, banks.rail_bottom(unit.product_depth))
    return pivot * turned_about_z(-angle) * at(RAIL_GAP, HINGE_OFFSET)


def track_parts(
    unit: ShelfUnit, banks: PlateBanks, track: Track, steel: Material
) -> Iterator[Part]:
    beam = track.beam
    bottom = banks.rail_bottom(unit.product_depth)
    top = bottom + beam.depth
    portals = track.portal_positions
    to_portals = double_fillet("to the portals", usual_leg(beam.plate), RAIL_WIDTH, len(portals))
    yield _part(
        Role.TRACK,
        beam_solid(beam, track.length),
        [at(track.far_end, 0, bottom)],
        beam_stock(beam, track.length, steel, to_portals),
    )
    bridge = _part(
        Role.BRIDGE,
        beam_solid(beam, track.bridge),
        [bridge_place(unit, banks, track, PARKED)],
        beam_stock(beam, track.bridge, steel),
    )
    yield replace(bridge, colour=RED)
    half_hinge = _HINGE_SIDE / 2
    yield _part(
        Role.BRIDGE_HINGE,
        block(x=(-half_hinge, half_hinge), y=(-half_hinge, half_hinge), z=(0, _HINGE_HEIGHT)),
        [at(track.hinge, -HINGE_OFFSET, top)],
        bought_steel(
            steel,
            f"hinge and latch for {track.bridge_load / 1e3:.0f} kN each, worked from the floor, "
            "with stops that close both rail ends unless the bridge is latched",
        ),
    )

    offset = track.leg_offset(banks.arm_reach)
    half_across = offset + track.leg / 2
    yield _part(
        Role.PORTAL_BEAM,
        beam_solid(beam, 2 * half_across),
        [at(x, -half_across, top) * turned_about_z(90) for x in portals],
        beam_stock(beam, 2 * half_across, steel),
    )
    feet = [at(x, y, track.floor) for x in portals for y in (-offset, offset)]
    yield _legs(track, banks.stock, steel, height=top - track.floor, places=feet)

    if track.winch_pull:
        across = (-RAIL_WIDTH, RAIL_WIDTH)
        yield _part(
            Role.WINCH,
            block(x=(0, _WINCH_LENGTH), y=across, z=(0, _WINCH_HEIGHT)),
            [at(track.far_end, 0, top)],
            bought_steel(
                steel, f"winch for {track.winch_pull / 1e3:.1f} kN, with rope and return sheave"
            ),
        )
    if track.platform:
        yield _platforms(track, banks, steel)


def _part(role: Role, solid: cq.Solid, places: Sequence[cq.Location], stock: Stock) -> Part:
    return Part(role.word, Group.TRACK, solid, BLUE, tuple(places), role=role, stock=stock)


def _legs(
    track: Track, stock: Catalogue, steel: Material, *, height: float, places: list[cq.Location]
) -> Part:
    """A pipe between a base plate and a cap."""
    thickness = stock.nearest_plate(0.02)
    bore = stock.pipe_bore(track.leg)
    wall = (track.leg - bore) / 2
    ends = ((0.0, 0.0, thickness), (0.0, 0.0, height - thickness))
    pipe = rod(track.leg, *ends).cut(rod(bore, *ends))
    base_side = track.leg + 2 * _BASE_MARGIN
    cap_side = track.leg + 2 * wall
    base = (-base_side / 2, base_side / 2)
    cap = (-cap_side / 2, cap_side / 2)
    solid = pipe.fuse(
        block(x=base, y=base, z=(0, thickness)),
        block(x=cap, y=cap, z=(height - thickness, height)),
    )
    return _part(
        Role.PORTAL_LEG,
        largest_solid(solid),
        places,
        steel_stock(
            steel,
            tube(track.leg, wall, height - 2 * thickness),
            plate(thickness, base_side, base_side),
            plate(thickness, cap_side, cap_side),
            welds=[
                fillet("to its base and its cap", wall, pi * track.leg, count=2),
                double_fillet("cap to the beam", usual_leg(track.beam.plate), cap_side),
            ],
        ),
    )


def _platforms(track: Track, banks: PlateBanks, steel: Material) -> Part:
    """A deck on four posts, with a guard rail at each end and stairs that lead away from the track.

    In its own axes it stands on z = 0, and reaches from beside the trolleys at y = 0 towards +y.
    """
    sheet = banks.stock.nearest_plate(0.008)
    post = smallest_size_from(banks.stock.squares, 0.025)
    half_length = PLATFORM_LENGTH / 2
    deck = track.platform
    guard = deck + GUARD_HEIGHT
    across = (0, PLATFORM_WIDTH)
    pieces = [block(x=(-half_length, half_length), y=across, z=(deck - sheet, deck))]
    for x in (-half_length, half_length - post):
        for y in (0, PLATFORM_WIDTH - post):
            pieces.append(block(x=(x, x + post), y=(y, y + post), z=(0, guard)))
        for z in (deck + GUARD_HEIGHT / 2, guard):
            pieces.append(block(x=(x, x + post), y=across, z=(z - post, z)))

    half_stair = STAIR_WIDTH / 2
    steps = track.risers - 1
    run = track.risers * TREAD
    for index in range(steps):
        y = PLATFORM_WIDTH + index * TREAD
        z = deck * (steps - index) / track.risers
        pieces.append(block(x=(-half_stair, half_stair), y=(y, y + TREAD), z=(z - sheet, z)))
    for x in (-half_stair - sheet, half_stair):
        pieces.append(_stringer(x, sheet, deck=deck, run=run))

    first, *others = pieces
    bar_length = 4 * (guard + PLATFORM_WIDTH)
    joints = 4 * (steps + 1) * TREAD + 12 * 4 * post
    stock = steel_stock(
        steel,
        plate(sheet, PLATFORM_WIDTH, PLATFORM_LENGTH),
        plate(sheet, TREAD, STAIR_WIDTH, count=steps),
        plate(sheet, _STRINGER_DEPTH, hypot(deck, run), count=2),
        bar(StockForm.SQUARE_BAR, post, bar_length),
        welds=[fillet("deck, treads and rails", usual_leg(sheet), joints)],
    )
    middle = at(track.platform_position, 0, track.floor)
    beside = at(0, banks.arm_reach + BESIDE_TROLLEY)
    places = [middle * beside, middle * turned_about_z(180) * beside]
    solid = largest_solid(first.fuse(*others).clean())
    return replace(_part(Role.PLATFORM, solid, places, stock), colour=BLUE_GREY)


def _stringer(x: float, thickness: float, *, deck: float, run: float) -> cq.Solid:
    """One side of the stairs, from the `deck` down to the floor over this `run` [m]."""
    depth = min(_STRINGER_DEPTH, deck)
    corners = [
        (PLATFORM_WIDTH, deck),
        (PLATFORM_WIDTH + run, 0.0),
        (PLATFORM_WIDTH + run * (1 - depth / deck), 0.0),
    ]
    if depth < deck:
        corners.append((PLATFORM_WIDTH, deck - depth))
    outline = cq.Wire.makePolygon([cq.Vector(x, y, z) * MM for y, z in corners], close=True)
    return cq.Solid.extrudeLinear(outline, [], cq.Vector(thickness * MM, 0, 0))
