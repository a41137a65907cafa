"""A door's seal groove, and where its clamps and its handle go.

Lengths are in metres. Angles are in degrees round the rim, from the hinge's side.
"""

from __future__ import annotations

from itertools import pairwise
from math import asin, degrees, floor, radians, tan
from typing import NamedTuple

from lyodesign.model.door_fittings import Clamps, Hinge
from lyodesign.model.doors import SEAL_SQUEEZE, Door

GROOVE_ANGLE = 66.0  # between the dovetail's sides and its bottom
STOP_ANGLE = 105.0  # how far the door opens
HINGE_PLAY = 0.003  # how far the fork that limits the inner pivot lets it move, each way
CLAMP_CLEARANCE = 0.002  # between two clamps

_LEAF_CLEARANCE = 0.004  # between a clamp and a hinge's leaf


class Groove(NamedTuple):
    """A dovetail's width at its mouth and at its bottom, and its depth."""

    mouth: float
    bottom: float
    depth: float


def groove(door: Door) -> Groove:
    """The O-ring's groove.

    The mouth is narrower than the cord, as in seal makers' tables. The cord fills 85 % of it.
    """
    mouth = 0.84 * door.seal_cord
    depth = (1 - SEAL_SQUEEZE) * door.seal_cord
    return Groove(mouth, mouth + 2 * depth / tan(radians(GROOVE_ANGLE)), depth)


def clamp_angles(door: Door, clamps: Clamps, hinge: Hinge) -> list[float]:
    """The clamps are evenly spaced, except that one which would meet the hinge is moved aside.

    If that would crowd two of them together, they are spread evenly on each side of the leaves.
    """
    rim = door.outer_radius
    half_clamp = degrees((clamps.width / 2 + _LEAF_CLEARANCE) / (rim - clamps.bite))
    # A clamp's middle must stay out of the angles between these two, where the leaves are.
    before_leaves = (
        degrees(asin(min(hinge.door_leaf_height / (rim + clamps.jaw), 1.0))) - half_clamp
    )
    after_leaves = degrees(asin(min((hinge.height + hinge.leaf) / rim, 1.0))) + half_clamp
    has_room_before = before_leaves > half_clamp

    def clear_of_leaves(angle: float) -> float:
        if angle > 180:  # the lower half mirrors the upper
            return 360 - clear_of_leaves(360 - angle)
        if not before_leaves < angle < after_leaves:
            return angle
        is_nearer_before = angle - before_leaves < after_leaves - angle
        return before_leaves if is_nearer_before and has_room_before else after_leaves

    angles = [clear_of_leaves(360 * (index + 0.5) / clamps.count) for index in range(clamps.count)]
    closest = radians(min(_steps_round(angles))) * rim
    if closest >= clamps.width_over_ears + CLAMP_CLEARANCE:
        return angles
    return _spread_round_leaves(clamps.count, before_leaves, after_leaves)


def _spread_round_leaves(count: int, before_leaves: float, after_leaves: float) -> list[float]:
    """The angles of `count` clamps, on the short arc between the leaves and on the long one."""
    short_arc = 2 * before_leaves
    long_arc = 360 - 2 * after_leaves
    if short_arc < 0:
        return _from_end_to_end(after_leaves, long_arc, count)
    on_short_arc = 1 + floor(0.5 + (count - 2) * short_arc / (short_arc + long_arc))
    between_leaves = _from_end_to_end(-before_leaves, short_arc, on_short_arc)
    others = _from_end_to_end(after_leaves, long_arc, count - on_short_arc)
    return sorted(angle % 360 for angle in between_leaves + others)


def _from_end_to_end(start: float, arc: float, count: int) -> list[float]:
    """`count` angles that are evenly spaced over an `arc`. One alone is in its middle."""
    if count == 1:
        return [start + arc / 2]
    return [start + arc * index / (count - 1) for index in range(count)]


def _steps_round(angles: list[float]) -> list[float]:
    """The step from each of the rising `angles` to the next, and from the last to the first."""
    return [after - before for before, after in pairwise([*angles, angles[0] + 360])]


def clamp_gaps(door: Door, clamps: Clamps, hinge: Hinge) -> list[float]:
    """The distance along the rim from each clamp's middle to the next one's."""
    steps = _steps_round(clamp_angles(door, clamps, hinge))
    rim = door.outer_radius
    return [radians(step) * rim for step in steps]


def handle_angle(door: Door, clamps: Clamps, hinge: Hinge) -> float:
    """The handle lies midway between the two clamps that are furthest from the hinge."""
    neighbours = pairwise(clamp_angles(door, clamps, hinge))
    midpoints = ((before + after) / 2 for before, after in neighbours)
    return min(midpoints, key=lambda angle: round(abs(angle - 180), 6))
