"""Whether one person can work a door's clamps from the floor. The limits are rules of thumb."""

from __future__ import annotations

from math import radians, sin

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.door_layout import clamp_angles
from lyodesign.model.vessel import Vessel

CLAMP_HEIGHT = Criterion(
    "clamps.height",
    "reach to the highest clamp",
    Component.CLAMPS,
    ("vessel.clamps.powered", "vessel.clamps.reach", "vessel.saddles.height"),
)
CLAMP_MASS = Criterion(
    "clamps.mass",
    "clamp's mass, to swing by hand",
    Component.CLAMPS,
    ("vessel.clamps.powered", "vessel.clamps.jaw", "vessel.clamps.count"),
)
CLAMP_COUNT = Criterion(
    "clamps.count",
    "clamps to work by hand",
    Component.CLAMPS,
    ("vessel.clamps.powered", "vessel.clamps.count"),
)

_HEAVIEST_CLAMP = 10.0  # kg, that one arm swings about its pivot
_MOST_CLAMPS = 24  # at half a minute each, these take a quarter of an hour to close crosswise


def check_clamps_by_hand(vessel: Vessel, reach: float) -> list[Check]:
    """The checks of clamps that are worked by hand, by someone who can `reach` that high [m].

    The clamps' mass and number are listed only if they exceed their limits.
    """
    if not vessel.doors:
        return []
    door = vessel.door
    clamps = door.clamps
    if not (clamps and door.hinge) or clamps.is_powered:
        return []
    remedy = "vessel.clamps.powered = true gives powered ones"

    checks = []
    if vessel.saddles:  # without them, nothing says where the floor is
        highest = max(sin(radians(angle)) for angle in clamp_angles(door, clamps, door.hinge))
        height = vessel.saddles.height + highest * door.outer_radius
        checks.append(CLAMP_HEIGHT.check(height, reach, "m", f"above the floor; {remedy}"))

    mass = door.shell.material.density * clamps.metal_volume(door.flange.thickness) / clamps.count
    if mass > _HEAVIEST_CLAMP:
        checks.append(CLAMP_MASS.check(mass, _HEAVIEST_CLAMP, "kg", f"of one clamp; {remedy}"))
    if clamps.count > _MOST_CLAMPS:
        checks.append(CLAMP_COUNT.check(clamps.count, _MOST_CLAMPS, "", f"on a door; {remedy}"))
    return checks
