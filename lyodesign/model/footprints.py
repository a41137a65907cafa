"""What each attachment covers of the shell, and whether they leave each other room to weld.

Lengths are in metres, and angles in degrees from the top.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import asin, ceil, degrees, floor, hypot, inf, radians
from typing import NamedTuple

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.rounding import tidy
from lyodesign.model.lugs import Lugs
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.saddles import IN_PLANE
from lyodesign.model.vessel import Vessel

ATTACHMENTS_CLEAR = Criterion(
    "vessel.attachments_clear",
    "nozzles, saddles and rings clear of each other",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.rings.count", "vessel.saddles.distance", "vessel.length"),
)

WELD_ROOM = 0.015  # between the edges of two things that are welded to the shell
POSITION_STEP = 0.01  # positions are chosen in multiples of this

_HOW_TO_STAND_ON_RINGS = (
    ". A ring may run through a saddle only if one stands in the middle of each, and the saddles "
    "are wide and high enough for it"
)
_ANGLE_STEP = 5
_BOTTOM = 180
_BEYOND_END = 1  # an end's footprint is centred this far out, so that it covers the tangent line


class Footprint(NamedTuple):
    """The area of shell that one attachment covers: a whole band, an arc of one, or a circle.

    It is centred on `position` and `angle`. Only a nozzle's footprint has a `bore`, and a
    `clamp_radius` that its closure needs to itself. Only a saddle's `carries_ring`, which it does
    if that ring stands in its plane.
    """

    name: str
    position: float
    half_length: float
    angle: float = 0.0
    half_angle: float = 180.0
    bore: float = 0.0
    clamp_radius: float = 0.0
    carries_ring: bool = False

    @property
    def is_band(self) -> bool:
        """Whether it goes all the way round the shell."""
        return self.half_angle >= 180


class Spacing(NamedTuple):
    """The distance that two footprints need between them, and the distance that they have."""

    needed: float
    available: float

    @property
    def spare(self) -> float:
        return self.available - self.needed


def reach_of_ends(vessel: Vessel) -> float:
    """How far from each tangent line the shell is taken by its ends and their clamps."""
    reach = vessel.end_reach
    # A usual clamp's jaw lies within the room that is left for welding anyway.
    jaws = [door.clamps.behind_flange for door in vessel.doors if door.clamps]
    if jaws:
        reach += max(max(jaws) - WELD_ROOM, 0.0)
    return reach


def fixed_footprints(vessel: Vessel) -> list[Footprint]:
    """The footprints that nozzles and lugs must avoid: the ends, the rings and the saddles."""
    reach = reach_of_ends(vessel)
    footprints = [
        Footprint("the front end", -_BEYOND_END, _BEYOND_END + reach),
        Footprint("the rear end", vessel.shell.length + _BEYOND_END, _BEYOND_END + reach),
    ]
    if rings := vessel.rings:
        for number, position in enumerate(vessel.ring_positions, 1):
            footprints.append(Footprint(f"ring {number}", position, rings.width / 2))
    if saddles := vessel.saddles:
        carries_ring = bool(vessel.rings_at_saddles)
        for end, position in zip(vessel.ends, vessel.saddle_positions, strict=True):
            footprint = Footprint(
                name=f"the {end.side} saddle",
                position=position,
                half_length=saddles.width / 2,
                angle=_BOTTOM,
                half_angle=saddles.wear_angle / 2,
                carries_ring=carries_ring,
            )
            footprints.append(footprint)
    return footprints


def nozzle_footprint(vessel: Vessel, nozzle: Nozzle) -> Footprint:
    radius = nozzle.width / 2
    half_angle = degrees(asin(min(radius / vessel.shell.outer_radius, 1.0)))
    name = f'nozzle "{nozzle.name}"'
    clamp_radius = nozzle.closure.outside / 2 + nozzle.closure.clamp_reach
    return Footprint(
        name, nozzle.position, radius, nozzle.angle, half_angle, nozzle.bore, clamp_radius
    )


def lug_footprint(vessel: Vessel, lugs: Lugs, position: float) -> Footprint:
    half_angle = degrees(lugs.pad_width / 2 / vessel.shell.outer_radius)
    return Footprint("a lifting lug's pad", position, lugs.pad_length / 2, 0.0, half_angle)


def all_footprints(vessel: Vessel) -> list[Footprint]:
    footprints = fixed_footprints(vessel)
    footprints += [nozzle_footprint(vessel, nozzle) for nozzle in vessel.nozzles]
    if lugs := vessel.lugs:
        footprints += [lug_footprint(vessel, lugs, position) for position in lugs.positions]
    return footprints


def spacing(first: Footprint, second: Footprint, radius: float) -> Spacing:
    """How far apart two footprints are, on a shell with this outside `radius`.

    Two nozzles are measured between their centres, and need room for their clamps too.
    Other footprints may clear each other along the shell or around it, whichever is better.
    """
    along = abs(first.position - second.position)
    turn = _angle_between(first.angle, second.angle)
    needed_along = first.half_length + second.half_length + WELD_ROOM
    if first.bore and second.bore:
        needed = max(needed_along, first.clamp_radius + second.clamp_radius)
        return Spacing(needed, hypot(along, radians(turn) * radius))
    around = radians(turn - first.half_angle - second.half_angle) * radius
    if around - WELD_ROOM > along - needed_along:
        return Spacing(WELD_ROOM, around)
    return Spacing(needed_along, along)


def check_clear(vessel: Vessel) -> Check:
    """The room to weld between the tightest pair that includes a nozzle, a saddle or a lug."""
    tightest = Spacing(needed=0.0, available=1.0)  # stands if there is no such pair
    between = " and "
    least_spare = inf
    for first, second in combinations(all_footprints(vessel), 2):
        if second.is_band:  # the bands come first, so both are bands
            continue
        is_in_plane = first.is_band and abs(first.position - second.position) <= IN_PLANE
        if second.carries_ring and is_in_plane:
            continue
        found = spacing(first, second, vessel.shell.outer_radius)
        if found.spare < least_spare:
            tightest = found
            between = f"{first.name} and {second.name}"
            least_spare = found.spare
            if found.spare < 0 and _is_ring_and_saddle(vessel, first, second):
                between += _HOW_TO_STAND_ON_RINGS
    gap = WELD_ROOM + tightest.available - tightest.needed
    basis = f"room to weld, against the gap between {between}"
    return ATTACHMENTS_CLEAR.check(WELD_ROOM, gap, "m", basis)


def free_position(
    vessel: Vessel, footprint: Footprint, low: float, high: float, taken: Sequence[Footprint]
) -> float | None:
    """The position from `low` to `high` that is clear of `taken`, and nearest the footprint's.

    A nozzle shares its reinforcement with another only if there is no room to stand apart.
    """
    radius = vessel.shell.outer_radius
    sharing = None
    obstacles = list(taken)
    for position in nearest_first(footprint.position, low, high, POSITION_STEP):
        moved = footprint._replace(position=position)
        in_the_way = (other for other in obstacles if spacing(moved, other, radius).spare < 0)
        obstacle = next(in_the_way, None)
        if obstacle:  # it is likely to be in the way of the next positions too, so it goes first
            obstacles.remove(obstacle)
            obstacles.insert(0, obstacle)
            continue
        if not any(_share_reinforcement(moved, other, radius) for other in taken):
            return position
        if sharing is None:
            sharing = position
    return sharing


def _share_reinforcement(first: Footprint, second: Footprint, radius: float) -> bool:
    if not (first.bore and second.bore):
        return False
    return spacing(first, second, radius).available < first.bore + second.bore


def free_angle(vessel: Vessel, wanted: float, start: float = -1.0, end: float = inf) -> float:
    """The angle nearest to `wanted` at which a line from `start` to `end` misses every attachment.

    Rings cross every such line, and are ignored. If no line is clear, it gives the clearest.
    """
    in_the_way = [
        each
        for each in all_footprints(vessel)
        if not each.is_band
        and start < each.position + each.half_length
        and each.position - each.half_length < end
    ]
    enough = degrees(2 * WELD_ROOM / vessel.shell.outer_radius)

    def room(angle: float) -> float:
        gaps = [_angle_between(angle, each.angle) - each.half_angle for each in in_the_way]
        return min([enough, *gaps])

    angles = nearest_first(wanted, wanted - 180, wanted + 180, _ANGLE_STEP)
    return max(angles, key=room) % 360


def nearest_first(wanted: float, low: float, high: float, step: float) -> Iterator[float]:
    """The multiples of `step` from `low` to `high`, in order of their distance from `wanted`.

    >>> list(nearest_first(2.2, low=0.5, high=4, step=1))
    [2.0, 1.0, 3.0, 4.0]
    """
    if low == high:
        yield low
        return
    first = ceil(low / step)
    last = floor(high / step)
    nearest = min(max(round(wanted / step), first), last)
    for distance in range(last - first + 1):
        for multiple in sorted({nearest - distance, nearest + distance}):
            if first <= multiple <= last:
                yield tidy(multiple * step)


def _is_ring_and_saddle(vessel: Vessel, first: Footprint, second: Footprint) -> bool:
    is_ring = first.is_band and first.position in vessel.ring_positions
    return is_ring and second.angle == _BOTTOM and not second.bore


def _angle_between(first: float, second: float) -> float:
    """The smaller way round, from 0 to 180 degrees."""
    return abs((first - second + 180) % 360 - 180)
