"""Whether a vessel that is not bolted down would tip over, as it stands or with a door open.

The vessel is empty but for its shelves and coil, since contents that lie between its saddles only
steady it. Water fills its heads too, so that is tried as well, with the doors closed. It tips about
an edge of the saddles' base plates. Angles are in degrees. Distances are in metres, from the front
tangent line and the axis.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from lyodesign.analysis.rules.weights import (
    Weight,
    bridge_weights,
    door_weight,
    fixed_weights,
    swung,
    water_weights,
)
from lyodesign.model.conditions import Conditions
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.doors import Door
from lyodesign.model.load_cases import load_cases
from lyodesign.model.vessel import Vessel

# The factors of EN 1990 on weights that restore and that overturn, for static equilibrium. They are
# unverified.
_RESTORING = 0.9
_OVERTURNING = 1.1
_PUSH = 300.0  # N with which a person leans on the open door's far edge; it has no source

_BOLTS_IN_A_ROW = 2
_SWING_STEP = 5  # degrees; the moments are smooth, so this misses their peak by 0.1 % at most


class _Edge(NamedTuple):
    """A line that the vessel may tip about, as `along_x` x + `along_y` y = `offset`.

    The left side grows outwards. `bolt_lever` is the distance to the furthest row of anchor bolts.
    """

    along_x: int
    along_y: int
    offset: float
    bolt_lever: float

    def moment(self, weight: Weight) -> float:
        """The moment [N m] of `weight`. It is positive if it overturns the vessel."""
        overhang = self.along_x * weight.x + self.along_y * weight.y - self.offset
        return weight.force * overhang


@lru_cache(maxsize=8)  # sizing, the checks and the notes all ask about the same vessel
def anchor_pull(vessel: Vessel, conditions: Conditions) -> float:
    """The design pull [N] on one anchor bolt. It is zero if the vessel stands by its own weight."""
    doors = vessel.doors
    fixed = fixed_weights(vessel, conditions)
    angles = [*range(0, round(STOP_ANGLE), _SWING_STEP), STOP_ANGLE]
    of_doors = [[door_weight(door, angle) for door in doors] for angle in angles]
    pushes = [[_push_on(door, angle) for door in doors] for angle in angles]
    closed = of_doors[0]
    fullest = max(case.water_fraction for case in load_cases(vessel, conditions).values())
    with_water = [*closed, *water_weights(vessel, fullest)]
    pull = 0.0
    for edge in _edges(vessel):
        of_fixed = sum(_factored(edge.moment(weight)) for weight in fixed)
        when_filled = of_fixed + sum(_factored(edge.moment(weight)) for weight in with_water)
        pull = max(pull, when_filled / (edge.bolt_lever * _BOLTS_IN_A_ROW))
        of_fixed += _factored(_of_trolleys(edge, vessel, conditions))
        for opened, pushed in zip(of_doors, pushes, strict=True):
            moment = of_fixed + sum(_factored(each) for each in _door_moments(edge, opened, closed))
            moment += max([0.0, *(edge.moment(push) for push in pushed)])
            pull = max(pull, moment / (edge.bolt_lever * _BOLTS_IN_A_ROW))
    return pull


def tipping_angle(vessel: Vessel, conditions: Conditions) -> int | None:
    """The opening of a door at which the vessel tips under weight alone, if there is one."""
    fixed = fixed_weights(vessel, conditions)
    closed = [door_weight(door, 0.0) for door in vessel.doors]
    of_fixed = {edge: sum(edge.moment(weight) for weight in fixed) for edge in _edges(vessel)}
    for edge in of_fixed:
        of_fixed[edge] += _of_trolleys(edge, vessel, conditions)
    for angle in range(round(STOP_ANGLE) + 1):
        opened = [door_weight(door, angle) for door in vessel.doors]
        for edge, moment in of_fixed.items():
            if moment + sum(_door_moments(edge, opened, closed)) > 0:
                return angle
    return None


def _edges(vessel: Vessel) -> list[_Edge]:
    """The four edges of the footprint: front, rear, and the two sides."""
    shell = vessel.shell
    saddles = vessel.saddles
    assert saddles
    front, rear = vessel.saddle_positions
    half_web = saddles.half_span(shell.outer_radius + shell.wall)
    to_far_saddle = rear - front + saddles.width / 2
    # The thin end of a base plate would bend, so the vessel tips sideways about the web's end.
    return [
        _Edge(-1, 0, offset=saddles.width / 2 - front, bolt_lever=to_far_saddle),
        _Edge(1, 0, offset=rear + saddles.width / 2, bolt_lever=to_far_saddle),
        _Edge(0, 1, offset=half_web, bolt_lever=2 * half_web),
        _Edge(0, -1, offset=half_web, bolt_lever=2 * half_web),
    ]


def _of_trolleys(edge: _Edge, vessel: Vessel, conditions: Conditions) -> float:
    """The moment [N m] of trolleys that reach the sill of the empty chamber, if it overturns."""
    return max([0.0, *(edge.moment(weight) for weight in bridge_weights(vessel, conditions))])


def _door_moments(edge: _Edge, opened: list[Weight], closed: list[Weight]) -> list[float]:
    """The moment of each door when it is open, or when it is closed if that is worse."""
    pairs = zip(opened, closed, strict=True)
    return [max(edge.moment(if_open), edge.moment(if_closed)) for if_open, if_closed in pairs]


def _push_on(door: Door, angle: float) -> Weight:
    return swung(door, angle, Weight(_PUSH, 0.0, -door.outer_radius))


def _factored(moment: float) -> float:
    return moment * (_OVERTURNING if moment > 0 else _RESTORING)
