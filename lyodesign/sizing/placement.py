"""Finding places on the shell where nozzles and saddles leave each other room to weld [m]."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from lyodesign.core.rounding import tidy
from lyodesign.design.schema.vessel import NozzleTable
from lyodesign.model.footprints import (
    POSITION_STEP,
    WELD_ROOM,
    Footprint,
    check_clear,
    fixed_footprints,
    free_position,
    nearest_first,
    nozzle_footprint,
)
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel

SADDLE_STEP = 2 * POSITION_STEP
_MOST_SADDLE_POSITIONS = 40


@dataclass(frozen=True)
class NozzleRequest:
    """A nozzle at its preferred position. It may be moved along the axis from `low` to `high`."""

    nozzle: Nozzle
    low: float
    high: float
    given: NozzleTable | None = field(default=None, compare=False)  # its table in the design file


def place_saddles_and_nozzles(vessel: Vessel, requests: Sequence[NozzleRequest]) -> Vessel:
    """The vessel with its saddles moved as little as leaves room for all the nozzles.

    If no position does, it gives the first one tried, and the check of clearances then fails.
    """
    attempts = []
    for standing in islice(_clear_saddle_positions(vessel), _MOST_SADDLE_POSITIONS):
        placed = place_nozzles(standing, requests)
        if check_clear(placed).passed:
            return placed
        attempts.append(placed)
    return attempts[0] if attempts else place_nozzles(vessel, requests)


def place_nozzles(vessel: Vessel, requests: Sequence[NozzleRequest]) -> Vessel:
    """The vessel with each nozzle as near to its preferred position as there is room."""
    taken = fixed_footprints(vessel)
    placed = {}
    least_free_first = sorted(requests, key=lambda request: request.high - request.low)
    for request in least_free_first:
        nozzle = replace(request.nozzle, position=_position_for(request, vessel, taken))
        placed[request] = nozzle
        taken.append(nozzle_footprint(vessel, nozzle))
    return replace(vessel, nozzles=tuple(placed[request] for request in requests))


def _clear_saddle_positions(vessel: Vessel) -> Iterator[Vessel]:
    """The vessel with its saddles at each distance that misses the rings, the least moved first."""
    saddles = vessel.saddles
    assert saddles
    nearest = vessel.end_reach + saddles.width / 2 + WELD_ROOM
    furthest = vessel.shell.length / 4
    for distance in nearest_first(saddles.distance, nearest, furthest, SADDLE_STEP):
        moved = replace(vessel, saddles=replace(saddles, distance=distance))
        if check_clear(moved).passed and not moved.rings_at_saddles:
            yield moved


def _position_for(request: NozzleRequest, vessel: Vessel, taken: list[Footprint]) -> float:
    nozzle = request.nozzle
    if request.low == request.high:
        return nozzle.position
    footprint = nozzle_footprint(vessel, nozzle)
    position = free_position(vessel, footprint, request.low, request.high, taken)
    if position is not None:
        return position

    # There is no room. Keep the nozzle on the shell, where the check of clearances will find it.
    start, end = vessel.shell_span
    first = start + nozzle.width / 2 + 0.001
    last = end - nozzle.width / 2 - 0.001
    return tidy(round(min(max(nozzle.position, first), last), 3))
