"""Whether a vessel that is not bolted down would tip over, as it stands or with a door open.

The vessel is empty but for its shelves and coil, and it tips about an edge of its saddles' base
plates. Angles are in degrees. Distances are in metres, from the front tangent line and the axis.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import cos, radians, sin
from typing import NamedTuple

from lyodesign.analysis.rules.weights import own_mass
from lyodesign.core.constants import GRAVITY
from lyodesign.core.rounding import round_up
from lyodesign.model.conditions import Conditions
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.doors import Door
from lyodesign.model.heads import End
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

# The factors of EN 1990 on weights that restore and that overturn, for static equilibrium. They are
# unverified.
_RESTORING = 0.9
_OVERTURNING = 1.1
_PUSH = 300.0  # N with which a person leans on the open door's far edge; it has no source

_BOLTS_IN_A_ROW = 2


@dataclass(frozen=True)
class Tipping:
    """What a vessel needs to stay upright.

    `uplift` [N] is the design pull on one anchor bolt. `angle` is the opening of a door at which
    the vessel tips under weight alone. It is None if it tips only with the factors and a push.
    """

    uplift: float
    angle: int | None


class _Weight(NamedTuple):
    force: float  # N, downwards
    x: float
    y: float


class _Edge(NamedTuple):
    """A line that the vessel may tip about, as `along_x` x + `along_y` y = `offset`.

    The left side grows outwards. `bolt_lever` is the distance to the furthest row of anchor bolts.
    """

    along_x: int
    along_y: int
    offset: float
    bolt_lever: float

    def moment(self, weight: _Weight) -> float:
        """The moment [N m] of `weight`. It is positive if it overturns the vessel."""
        overhang = self.along_x * weight.x + self.along_y * weight.y - self.offset
        return weight.force * overhang


def tipping(vessel: Vessel, conditions: Conditions) -> Tipping | None:
    """What the vessel needs if it could tip, or None if it stands by its own weight."""
    if not vessel.saddles:
        return None
    fixed = _fixed_weights(vessel, conditions)
    edges = _edges(vessel, vessel.saddles)
    fixed_moments = {edge: [edge.moment(weight) for weight in fixed] for edge in edges}
    uplift = 0.0
    tipping_angle = None
    for angle in range(round(STOP_ANGLE) + 1):
        for edge in edges:
            of_doors = [_worst_door_moment(door, angle, edge) for door in vessel.doors]
            moments = fixed_moments[edge] + of_doors
            if tipping_angle is None and sum(moments) > 0:
                tipping_angle = angle
            pushes = [edge.moment(_push_on(door, angle)) for door in vessel.doors]
            design_moment = sum(_factored(moment) for moment in moments) + max([0.0, *pushes])
            uplift = max(uplift, design_moment / (edge.bolt_lever * _BOLTS_IN_A_ROW))
    return Tipping(uplift, tipping_angle) if uplift > 0 else None


def tipping_notes(vessel: Vessel, conditions: Conditions) -> list[str]:
    """A warning with the anchors that the vessel needs, if it could tip."""
    found = tipping(vessel, conditions)
    if not found:
        return []
    if found.angle == 0:
        risk = "TIPS OVER as it stands"
    elif found.angle is not None:
        risk = f"TIPS OVER with a door about {found.angle}° open"
    elif vessel.doors:
        risk = "may TIP OVER when someone leans on an open door"
    else:
        risk = "may TIP OVER, as it is only just balanced"
    uplift = round_up(found.uplift / 1e3, 0.1)
    return [
        f"By an estimate of its weights, this vessel {risk}, unless it is bolted down. "
        f"Fit four anchors that each hold a design pull of {uplift:g} kN. On the sliding saddle, "
        "lock their nuts just clear of the base plate, so that it slides but cannot lift."
    ]


def _edges(vessel: Vessel, saddles: Saddles) -> list[_Edge]:
    """The four edges of the footprint: front, rear, and the two sides."""
    shell = vessel.shell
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


def _fixed_weights(vessel: Vessel, conditions: Conditions) -> list[_Weight]:
    """The weights of all but the doors. What has no place of its own is put in the middle."""
    weights = [_Weight(GRAVITY * cargo.empty, cargo.centre, 0.0) for cargo in conditions.cargo]
    in_the_middle = own_mass(vessel, conditions)
    density = vessel.material.density
    for end in vessel.ends:
        if isinstance(end, Door):
            at_the_joint = density * (end.shell_flange_volume + end.fittings_volume)
            weights.append(_Weight(GRAVITY * at_the_joint, end.joint, 0.0))
            in_the_middle -= at_the_joint + end.mass
        else:
            head_mass = density * end.head.metal_volume(vessel.shell)
            weights.append(_Weight(GRAVITY * head_mass, end.joint + end.away * _depth(end), 0.0))
            in_the_middle -= head_mass
    for nozzle in vessel.nozzles:
        weights += _nozzle_weights(nozzle, vessel.shell)
        in_the_middle -= density * nozzle.metal_volume
    weights.append(_Weight(GRAVITY * in_the_middle, vessel.shell.length / 2, 0.0))
    return weights


def _nozzle_weights(nozzle: Nozzle, shell: Shell) -> list[_Weight]:
    """The closure hangs at the neck's end. The neck and any pad are put at its middle."""
    weight_density = GRAVITY * shell.material.density
    _, sideways, _ = nozzle.direction
    closure = nozzle.closure.metal_volume
    neck = nozzle.metal_volume - closure
    end = sideways * (shell.outer_radius + nozzle.projection)
    middle = sideways * (shell.outer_radius + nozzle.projection / 2)
    return [
        _Weight(weight_density * closure, nozzle.position, end),
        _Weight(weight_density * neck, nozzle.position, middle),
    ]


def _depth(end: End) -> float:
    """About how far outside its joint the centre of mass of a head or a door lies."""
    return end.head.skirt + (end.head.depth + end.thickness) / 2


def _worst_door_moment(door: Door, angle: float, edge: _Edge) -> float:
    """The moment of a door that is open by `angle`, or of the closed door if that is worse."""
    force = GRAVITY * door.mass
    opened = _swung(door, angle, _Weight(force, _depth(door), 0.0))
    closed = _swung(door, 0.0, _Weight(force, _depth(door), 0.0))
    return max(edge.moment(opened), edge.moment(closed))


def _push_on(door: Door, angle: float) -> _Weight:
    return _swung(door, angle, _Weight(_PUSH, 0.0, -door.outer_radius))


def _swung(door: Door, angle: float, on_door: _Weight) -> _Weight:
    """Where a weight goes as the door opens. On the closed door, its x is out from the joint."""
    assert door.hinge
    pivot = door.hinge.reach
    turn = radians(angle)
    from_pivot = pivot - on_door.y
    outwards = on_door.x * cos(turn) + from_pivot * sin(turn)
    sideways = pivot - from_pivot * cos(turn) + on_door.x * sin(turn)
    return _Weight(on_door.force, door.joint + door.away * outwards, sideways)


def _factored(moment: float) -> float:
    return moment * (_OVERTURNING if moment > 0 else _RESTORING)
