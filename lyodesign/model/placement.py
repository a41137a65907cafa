"""Finding places on the shell where nozzles, saddles and rings leave each other room."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import asin, degrees, hypot, inf, radians

from lyodesign.core.checks import Check
from lyodesign.core.rounding import tidy
from lyodesign.model.lugs import Lugs
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel

WELD_ROOM = 0.015  # between the edges of two things that are welded to the shell
_STEP = 0.01


@dataclass(frozen=True)
class Patch:
    """What one thing covers of the shell: a band, an arc of one, or a nozzle's circle [m, °]."""

    name: str
    position: float
    half_length: float
    angle: float = 0.0
    half_angle: float = 180.0
    bore: float = 0.0


@dataclass(frozen=True)
class Wish:
    """A nozzle at the position that it would like, which may move between `low` and `high`."""

    nozzle: Nozzle
    low: float
    high: float


def fixed_patches(vessel: Vessel) -> list[Patch]:
    reach, rings, saddles = vessel.end_reach, vessel.rings, vessel.saddles
    if vessel.clamps:  # a usual jaw is within the room that is left for welding
        reach += max(vessel.clamps.jaw - WELD_ROOM, 0.0)
    patches = [
        Patch("the front end", -1, 1 + reach),
        Patch("the rear end", vessel.length + 1, 1 + reach),
    ]
    if rings:
        patches += [
            Patch(f"ring {i}", x, rings.width / 2) for i, x in enumerate(vessel.ring_positions, 1)
        ]
    if saddles:
        for end, x in zip(("front", "rear"), vessel.saddle_positions, strict=True):
            patches.append(
                Patch(f"the {end} saddle", x, saddles.width / 2, 180, saddles.wear_angle / 2)
            )
    return patches


def nozzle_patch(vessel: Vessel, nozzle: Nozzle) -> Patch:
    half = nozzle.width / 2
    spread = degrees(asin(min(half / vessel.outer_radius, 1.0)))
    return Patch(
        f'nozzle "{nozzle.name}"', nozzle.position, half, nozzle.angle, spread, nozzle.bore
    )


def all_patches(vessel: Vessel) -> list[Patch]:
    patches = fixed_patches(vessel) + [nozzle_patch(vessel, nozzle) for nozzle in vessel.nozzles]
    if lugs := vessel.lugs:
        patches += [lug_patch(vessel, lugs, position) for position in lugs.positions]
    return patches


def lug_patch(vessel: Vessel, lugs: Lugs, position: float) -> Patch:
    spread = degrees(lugs.pad_width / 2 / vessel.outer_radius)
    return Patch("a lifting lug's pad", position, lugs.pad_length / 2, 0.0, spread)


def crowding(first: Patch, second: Patch, radius: float) -> tuple[float, float]:
    """The distance that two patches need between them, and the one that they have."""
    along = abs(first.position - second.position)
    turn = abs((first.angle - second.angle + 180) % 360 - 180)
    needed = first.half_length + second.half_length + WELD_ROOM
    if first.bore and second.bore:  # each keeps the shell that reinforces it to itself
        return max(needed, first.bore + second.bore), hypot(along, radians(turn) * radius)
    beside = radians(turn - first.half_angle - second.half_angle) * radius
    return max((needed, along), (WELD_ROOM, beside), key=lambda pair: pair[1] - pair[0])


def free_position(
    vessel: Vessel, patch: Patch, low: float, high: float, taken: Sequence[Patch]
) -> float | None:
    """The clear position nearest to the patch's own."""
    for position in outward(patch.position, low, high):
        moved = replace(patch, position=position)
        if all(
            needed <= had
            for needed, had in (crowding(moved, other, vessel.outer_radius) for other in taken)
        ):
            return position
    return None


def free_angle(vessel: Vessel, wanted: float, start: float = -1.0, end: float = inf) -> float:
    """The angle nearest to `wanted` of a line along the shell that misses nozzles and saddles."""
    near = [
        p
        for p in all_patches(vessel)
        if start < p.position + p.half_length and p.position - p.half_length < end
    ]
    margin = degrees(2 * WELD_ROOM / vessel.outer_radius)

    def room(angle: float) -> float:
        gaps = (
            abs((angle - p.angle + 180) % 360 - 180) - p.half_angle
            for p in near
            if p.half_angle < 180
        )
        return min([margin, *gaps])

    return max(outward(wanted, wanted - 180, wanted + 180, 5), key=room) % 360


def outward(wanted: float, low: float, high: float, step: float = _STEP) -> Iterator[float]:
    """Round positions from `low` to `high`, the nearest to `wanted` first."""
    if low == high:
        yield low
        return
    first, last = -int(-low / step // 1), int(high / step // 1)
    start = min(max(round(wanted / step), first), last)
    for distance in range(last - first + 1):
        for index in dict.fromkeys((start - distance, start + distance)):
            if first <= index <= last:
                yield tidy(index * step)


def place(vessel: Vessel, wishes: Sequence[Wish], *, move_saddles: bool) -> Vessel:
    """The first arrangement in which all is clear; failing that, things stay where they wished."""
    options = [vessel]
    if vessel.saddles and move_saddles:
        saddles = vessel.saddles
        nearest = vessel.end_reach + saddles.width / 2 + WELD_ROOM
        distances = outward(saddles.distance, nearest, vessel.length / 4, 2 * _STEP)
        moved = (replace(vessel, saddles=replace(saddles, distance=a)) for a in distances)
        options = [option for option in moved if check_clear(option).passed][:40] or options
    tried = []
    for option in options:
        tried.append(_place_nozzles(option, wishes))
        if check_clear(tried[-1]).passed:
            return tried[-1]
    return tried[0]


def check_clear(vessel: Vessel) -> Check:
    """The tightest pair of which one is a nozzle, a saddle or a lug."""
    pairs = [
        (*crowding(first, second, vessel.outer_radius), first.name, second.name)
        for first, second in combinations(all_patches(vessel), 2)
        if second.half_angle < 180
    ]
    needed, had, first, second = min(pairs, key=lambda p: p[1] - p[0], default=(0.0, 1.0, "", ""))
    return Check(
        "nozzles, saddles and rings clear of each other",
        WELD_ROOM,
        WELD_ROOM + had - needed,
        "m",
        f"room to weld, against the gap between {first} and {second}",
    )


def _place_nozzles(vessel: Vessel, wishes: Sequence[Wish]) -> Vessel:
    """Those with the least choice go first."""
    taken, placed = fixed_patches(vessel), {}
    for wish in sorted(wishes, key=lambda wish: wish.high - wish.low):
        patch = nozzle_patch(vessel, wish.nozzle)
        position = free_position(vessel, patch, wish.low, wish.high, taken)
        (start, end), half = (
            vessel.shell_span,
            max(wish.nozzle.width, wish.nozzle.flange.outside) / 2,
        )
        wanted = tidy(round(min(max(patch.position, start + half + 1e-3), end - half - 1e-3), 3))
        placed[wish] = replace(wish.nozzle, position=wanted if position is None else position)
        if wish.low == wish.high:
            placed[wish] = wish.nozzle
        taken.append(nozzle_patch(vessel, placed[wish]))
    return replace(vessel, nozzles=tuple(placed[wish] for wish in wishes))
