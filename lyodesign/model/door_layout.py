"""A door's seal groove, and where its clamps and its handle go [m]."""

from __future__ import annotations

from itertools import pairwise
from math import asin, degrees, radians, tan

from lyodesign.model.door_fittings import Clamps, Hinge
from lyodesign.model.doors import SEAL_SQUEEZE
from lyodesign.model.vessel import Vessel

GROOVE_ANGLE = 66.0
STOP_ANGLE = 105.0  # that the door opens to
HINGE_PLAY = 0.003  # each way, of the fork that limits the inner pivot


def groove(vessel: Vessel) -> tuple[float, float, float]:
    """The O-ring's dovetail: its width at the mouth and at the bottom, and its depth.

    The mouth is narrower than the cord, as in seal makers' tables, and the cord fills 85 % of it.
    """
    mouth, depth = 0.84 * vessel.seal_cord, (1 - SEAL_SQUEEZE) * vessel.seal_cord
    return mouth, mouth + 2 * depth / tan(radians(GROOVE_ANGLE)), depth


def clamp_angles(vessel: Vessel, clamps: Clamps, hinge: Hinge) -> list[float]:
    """Degrees from the hinge's side. Evenly spaced, but for any that must step round a leaf."""
    rim = vessel.flange_radius
    side = degrees((clamps.width / 2 + 0.004) / (rim - clamps.bite))
    low = degrees(asin(min(hinge.inner / (rim + clamps.jaw), 1.0))) - side
    high = degrees(asin(min((hinge.height + hinge.leaf) / rim, 1.0))) + side

    def clear(angle: float) -> float:
        if angle > 180:
            return 360 - clear(360 - angle)
        if not low < angle < high:
            return angle
        return low if angle - low < high - angle and low > side else high

    return [clear(360 * (i + 0.5) / clamps.count) for i in range(clamps.count)]


def clamp_gaps(vessel: Vessel, clamps: Clamps, hinge: Hinge) -> list[float]:
    """From each clamp's middle to the next, along the rim."""
    angles = clamp_angles(vessel, clamps, hinge)
    steps = pairwise([*angles, angles[0] + 360])
    return [radians(after - before) * vessel.flange_radius for before, after in steps]


def handle_angle(vessel: Vessel, clamps: Clamps, hinge: Hinge) -> float:
    """Between the two clamps that are furthest from the hinge."""
    middles = (sum(pair) / 2 for pair in pairwise(clamp_angles(vessel, clamps, hinge)))
    return min(middles, key=lambda angle: round(abs(angle - 180), 6))
