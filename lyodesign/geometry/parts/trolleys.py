"""The trolleys with their trays, and the spaces that their product and their way take.

They are placed in the chamber, with the plates' front edge at x = 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import StockForm
from lyodesign.geometry.colours import BLACK, TEAL
from lyodesign.geometry.locations import Places, at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.primitives import block, largest_solid, rod
from lyodesign.geometry.stock import Stock, bought_steel, steel_stock
from lyodesign.model.blanks import bar, plate
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit, shelf_levels
from lyodesign.model.trolleys import (
    BUFFER,
    LIP_WIDTH,
    RAIL_WIDTH,
    SLOT_WIDTH,
    TRAY_PLAY,
    WHEEL,
    PlateBanks,
)
from lyodesign.model.welds import double_fillet, fillet, usual_leg

# Lengths [m].
_KEEL_OVER_TIE = 0.01
_BAR_OVER_PLATES = 0.01  # from the top plates up to the top of the top bar
_BETWEEN_TROLLEYS = 0.002
_CARRIAGE_LENGTH = 0.08
_CARRIAGE_PLATE = 0.01
_CHEEK_CLEARANCE = 0.005  # to the edge of the rail's flange
_WHEEL_FROM_MIDDLE = 0.02  # to its inner face

_ARM_PER_WELD = 4  # an arm is this many times as long as the stitch welds along its lip


def trolley_parts(unit: ShelfUnit, banks: PlateBanks, steel: Material) -> Iterator[Part]:
    """The steel of all the trolleys."""
    reach = banks.arm_reach
    thickness = banks.arm_thickness
    spine = banks.spine
    arms = [at(x, 0, z) for x in _arm_positions(banks) for z in _tray_levels(unit)]
    to_upright = double_fillet("to the upright", usual_leg(thickness), spine)
    yield _part(
        Role.TROLLEY_ARM,
        block(x=(-thickness / 2, thickness / 2), y=(-reach, reach), z=(0, banks.arm)),
        _on_every_trolley(banks, arms),
        steel_stock(steel, plate(thickness, banks.arm, 2 * reach), welds=[to_upright]),
    )

    lip_length = reach - SLOT_WIDTH / 2
    lips = [arm * at(0, y) for arm in arms for y in (SLOT_WIDTH / 2, -reach)]
    to_arm = double_fillet("to the arm, in stitches", banks.lip, lip_length / _ARM_PER_WELD)
    yield _part(
        Role.TROLLEY_LIP,
        block(x=(-LIP_WIDTH / 2, LIP_WIDTH / 2), y=(0, lip_length), z=(-banks.lip, 0)),
        _on_every_trolley(banks, lips),
        steel_stock(steel, plate(banks.lip, LIP_WIDTH, lip_length), welds=[to_arm]),
    )

    keel, top = _spine_ends(unit, banks)
    upright = top - keel - 2 * spine
    across = (-spine / 2, spine / 2)
    to_bars = fillet("to the top bar and the keel", usual_leg(thickness), 4 * spine, count=2)
    yield _part(
        Role.TROLLEY_UPRIGHT,
        block(x=across, y=across, z=(0, upright)),
        _on_every_trolley(banks, [at(x, 0, keel + spine) for x in _upright_positions(banks)]),
        steel_stock(steel, bar(StockForm.SQUARE_BAR, spine, upright), welds=[to_bars]),
    )

    length = banks.trolley_length - _BETWEEN_TROLLEYS
    start = _BETWEEN_TROLLEYS / 2
    yield _part(
        Role.TROLLEY_BAR,
        block(x=(0, length), y=across, z=(0, spine)),
        _on_every_trolley(banks, [at(start, 0, keel), at(start, 0, top - spine)]),
        steel_stock(steel, bar(StockForm.SQUARE_BAR, spine, length)),
    )
    yield _carriages(unit, banks, steel)


def places_on_trolleys(unit: ShelfUnit, banks: PlateBanks) -> Places:
    """The corner of each tray that has the least x, y and z."""
    beside_arm = banks.arm_thickness / 2 + TRAY_PLAY
    places = []
    for x in _arm_positions(banks)[:-1]:
        for z in _tray_levels(unit):
            places += [at(x + beside_arm, y, z) for y in (SLOT_WIDTH / 2, -banks.arm_reach)]
    return _on_every_trolley(banks, places)


def trolley_ways(unit: ShelfUnit, banks: PlateBanks, drawn_out: float) -> list[Part]:
    """The space that the trolleys sweep, to `drawn_out` [m] in front of the plates."""
    along = (-drawn_out, banks.length)
    keel, top = _spine_ends(unit, banks)
    over_lips = banks.depth_on_lips(unit.product_depth)
    trays = block(x=along, y=(-banks.arm_reach, banks.arm_reach), z=(-banks.lip, over_lips))
    spine = block(x=along, y=(-banks.spine / 2, banks.spine / 2), z=(keel, top))
    pieces = [
        (trays, tuple(at(0, 0, z) for z in _tray_levels(unit))),
        (spine, (at(0),)),
    ]
    for solid in _carriage_plates(unit, banks, along):
        pieces.append((solid, (at(0),)))
    for side in (-1, 1):
        bottom = banks.rail_bottom(unit.product_depth) + banks.rail_plate
        across = (side * _WHEEL_FROM_MIDDLE, side * RAIL_WIDTH / 2)
        pieces.append((block(x=along, y=across, z=(bottom, bottom + WHEEL)), (at(0),)))
    return [
        Part("the trolleys' way", Group.TROLLEYS, solid, TEAL, places, role=Role.TRAY_WAY)
        for solid, places in pieces
    ]


def _part(role: Role, solid: cq.Solid, places: Places, stock: Stock) -> Part:
    return Part(role.word, Group.TROLLEYS, solid, TEAL, places, role=role, stock=stock)


def _on_every_trolley(banks: PlateBanks, on_first: list[cq.Location]) -> Places:
    starts = [at(index * banks.trolley_length) for index in range(banks.trolleys)]
    return tuple(start * place for start in starts for place in on_first)


def _arm_positions(banks: PlateBanks) -> list[float]:
    """The x [m] of each row of arms on the first trolley."""
    return [BUFFER + index * banks.bay for index in range(banks.bays + 1)]


def _upright_positions(banks: PlateBanks) -> list[float]:
    """An upright stands behind each row of arms, but in front of the last."""
    beside = (banks.arm_thickness + banks.spine) / 2
    *others, last = _arm_positions(banks)
    return [*(x + beside for x in others), last - beside]


def _tray_levels(unit: ShelfUnit) -> list[float]:
    """The z [m] of the trays' undersides."""
    stack = unit.shelves
    loaded = shelf_levels(unit)[: stack.loaded_levels]
    return [level + stack.thickness + stack.lift for level in loaded]


def _spine_ends(unit: ShelfUnit, banks: PlateBanks) -> tuple[float, float]:
    """The z [m] of the keel's underside, and of the top bar's upper face."""
    depth = unit.product_depth
    return banks.tie_top(depth) + _KEEL_OVER_TIE, banks.column_top(depth) + _BAR_OVER_PLATES


def _carriage_plates(
    unit: ShelfUnit, banks: PlateBanks, along: tuple[float, float]
) -> list[cq.Solid]:
    """A carriage's base and its two cheeks, which reach up round the rail's lower flange."""
    _, bottom = _spine_ends(unit, banks)
    top = banks.rail_bottom(unit.product_depth) + banks.rail_plate + WHEEL
    inner = RAIL_WIDTH / 2 + _CHEEK_CLEARANCE
    outer = inner + _CARRIAGE_PLATE
    base = block(x=along, y=(-outer, outer), z=(bottom, bottom + _CARRIAGE_PLATE))
    cheeks = [block(x=along, y=(side * inner, side * outer), z=(bottom, top)) for side in (-1, 1)]
    return [base, *cheeks]


def _carriages(unit: ShelfUnit, banks: PlateBanks, steel: Material) -> Part:
    """Two carriages on each trolley, each with a wheel on both sides of the rail's web."""
    half_length = _CARRIAGE_LENGTH / 2
    base, *others = _carriage_plates(unit, banks, (-half_length, half_length))
    axle = banks.rail_bottom(unit.product_depth) + banks.rail_plate + WHEEL / 2
    for side in (-1, 1):
        inner = (0.0, side * _WHEEL_FROM_MIDDLE, axle)
        outer = (0.0, side * (RAIL_WIDTH / 2 - _CHEEK_CLEARANCE), axle)
        cheek = (0.0, side * (RAIL_WIDTH / 2 + _CHEEK_CLEARANCE), axle)
        others += [rod(WHEEL, inner, outer), rod(WHEEL / 3, outer, cheek)]
    from_end = BUFFER + half_length
    positions = [at(from_end), at(banks.trolley_length - from_end)]
    description = (
        f"carriage with two Ø{1e3 * WHEEL:g} mm wheels for a {1e3 * RAIL_WIDTH:g} mm flange, dry "
        "bearings for vacuum, and a coupling"
    )
    carriage = _part(
        Role.TROLLEY_CARRIAGE,
        largest_solid(base.fuse(*others).clean()),
        _on_every_trolley(banks, positions),
        bought_steel(steel, description),
    )
    return replace(carriage, colour=BLACK)
