"""A door's seal groove, and where its clamps and its handle go.

Lengths are in metres. Angles are in degrees round the rim, from the hinge's side.
"""

from __future__ import annotations

from itertools import pairwise
from math import asin, degrees, radians, tan
from typing import NamedTuple

from lyodesign.model.door_fittings import Clamps, Hinge
from lyodesign.model.doors import SEAL_SQUEEZE, Door

GROOVE_ANGLE = 66.0  # between the dovetail's sides and its bottom
STOP_ANGLE = 105.0  # how far the door opens
HINGE_PLAY = 0.003  # how far the fork that limits the inner pivot lets it move, each way

_CLAMP_CLEARANCE = 0.004  # between a clamp and a hinge's leaf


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
    """The clamps are evenly spaced, except that one which would meet the hinge is moved aside."""
    rim = door.outer_radius
    half_clamp = degrees((clamps.width / 2 + _CLAMP_CLEARANCE) / (rim - clamps.bite))
    # A clamp's middle must stay out of the angles between these two, where the leaves are.
    before_leaves = (
        degrees(asin(min(hinge.door_leaf_height / (rim + clamps.jaw), 1.0))) - half_clamp
    )
    after_leaves = degrees(asin(min((hinge.height + hinge.leaf) / rim, 1.0))) + half_clamp

    def clear_of_leaves(angle: float) -> float:
        if angle > 180:  # the lower half mirrors the upper
            return 360 - clear_of_leaves(360 - angle)
        if not before_leaves < angle < after_leaves:
            return angle
        is_nearer_before = angle - before_leaves < after_leaves - angle
        has_room_before = before_leaves > half_clamp
        return before_leaves if is_nearer_before and has_room_before else after_leaves

    return [clear_of_leaves(360 * (index + 0.5) / clamps.count) for index in range(clamps.count)]


def clamp_gaps(door: Door, clamps: Clamps, hinge: Hinge) -> list[float]:
    """The distance along the rim from each clamp's middle to the next one's."""
    angles = clamp_angles(door, clamps, hinge)
    neighbours = pairwise([*angles, angles[0] + 360])
    return [radians(after - before) * door.outer_radius for before, after in neighbours]


def handle_angle(door: Door, clamps: Clamps, hinge: Hinge) -> float:
    """The handle lies midway between the two clamps that are furthest from the hinge."""
    neighbours = pairwise(clamp_angles(door, clamps, hinge))
    midpoints = ((before + after) / 2 for before, after in neighbours)
    return min(midpoints, key=lambda angle: round(abs(angle - 180), 6))
