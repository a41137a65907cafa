"""What a vessel and its contents weigh, and how much of that each of two supports carries."""

from __future__ import annotations

from collections.abc import Sequence
from math import cos, radians, sin
from typing import NamedTuple

from lyodesign.core.constants import GRAVITY, WATER_DENSITY
from lyodesign.model.conditions import Conditions
from lyodesign.model.doors import Door
from lyodesign.model.heads import End
from lyodesign.model.load_cases import Case, LoadCase
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

FOAM_DENSITY = 40.0  # kg/m³
_FOAM_ALLOWANCE = 1.05  # on the volume, which is estimated from the vessel's inside area
_CENTRE_OF_A_DOME = 3 / 8  # of its depth, for the volume of half an ellipsoid
_FURTHEST_OUT = 85.0  # degrees of opening at which a door overhangs about the most


class Weight(NamedTuple):
    """A weight at a place [m] in plan, from the front tangent line and from the axis."""

    force: float  # N, downwards
    x: float
    y: float


def own_mass(vessel: Vessel, conditions: Conditions) -> float:
    """The mass [kg] of the vessel with its attachments and its jacket, but with no contents."""
    jacket = conditions.jacket
    foam_volume = jacket * (1 + jacket / vessel.shell.radius) * _FOAM_ALLOWANCE * vessel.inner_area
    return vessel.mass + vessel.attachment_mass + FOAM_DENSITY * foam_volume


def lifted_mass(vessel: Vessel, conditions: Conditions) -> float:
    """The mass [kg] with the shelves and the coil, but with no product, ice or water."""
    return own_mass(vessel, conditions) + sum(cargo.empty for cargo in conditions.cargo)


def reactions(
    vessel: Vessel, conditions: Conditions, supports: Sequence[float], case: LoadCase
) -> tuple[float, float]:
    """The forces [N] on the front and the rear support, with the doors closed.

    `supports` holds their positions.
    """
    closed = [door_weight(door, 0.0) for door in vessel.doors]
    front, rear = _shared_between(supports, [*_all_but_doors(vessel, conditions, case), *closed])
    return case.weight_factor * front, case.weight_factor * rear


def lifted_centre(vessel: Vessel, conditions: Conditions) -> float:
    """How far [m] behind the front tangent line the centre of gravity of `lifted_mass` lies."""
    closed = [door_weight(door, 0.0) for door in vessel.doors]
    weights = [*fixed_weights(vessel, conditions), *closed]
    return sum(each.force * each.x for each in weights) / sum(each.force for each in weights)


def lifted_offset(vessel: Vessel, conditions: Conditions) -> float:
    """How far [m] to one side of the axis the nozzles put the centre of gravity when lifted."""
    moment = sum(each.force * each.y for each in fixed_weights(vessel, conditions))
    return abs(moment) / (GRAVITY * lifted_mass(vessel, conditions))


def _all_but_doors(vessel: Vessel, conditions: Conditions, case: LoadCase) -> list[Weight]:
    weights = [*fixed_weights(vessel, conditions), *water_weights(vessel, case.water_fraction)]
    if case.is_laden:
        weights.append(Weight(GRAVITY * conditions.payload, vessel.shell.length / 2, 0.0))
        for cargo in conditions.cargo:
            weights.append(Weight(GRAVITY * (cargo.laden - cargo.empty), cargo.centre, 0.0))
    return weights


def _shared_between(supports: Sequence[float], weights: list[Weight]) -> tuple[float, float]:
    front, rear = supports
    on_rear = sum(each.force * (each.x - front) for each in weights) / (rear - front)
    return sum(each.force for each in weights) - on_rear, on_rear


def centre_beyond_joint(end: End) -> float:
    """About how far [m] outside its joint the centre of mass of a head or a door lies."""
    return end.head.skirt + (end.head.depth + end.thickness) / 2


def fixed_weights(vessel: Vessel, conditions: Conditions) -> list[Weight]:
    """The weights of all but the doors. What has no place of its own is put in the middle."""
    weights = [Weight(GRAVITY * cargo.empty, cargo.centre, 0.0) for cargo in conditions.cargo]
    in_the_middle = own_mass(vessel, conditions)
    density = vessel.material.density
    for end in vessel.ends:
        if isinstance(end, Door):
            at_the_joint = density * (end.shell_flange_volume + end.fittings_volume)
            weights.append(Weight(GRAVITY * at_the_joint, end.joint, 0.0))
            in_the_middle -= at_the_joint + end.mass
        else:
            head_mass = density * end.head.metal_volume(vessel.shell)
            centre = end.joint + end.away * centre_beyond_joint(end)
            weights.append(Weight(GRAVITY * head_mass, centre, 0.0))
            in_the_middle -= head_mass
    for nozzle in vessel.nozzles:
        weights += _nozzle_weights(nozzle, vessel.shell)
        in_the_middle -= density * nozzle.metal_volume
    weights.append(Weight(GRAVITY * in_the_middle, vessel.shell.length / 2, 0.0))
    return weights


def _nozzle_weights(nozzle: Nozzle, shell: Shell) -> list[Weight]:
    """The closure hangs at the neck's end. The neck and any pad are put at its middle."""
    weight_density = GRAVITY * shell.material.density
    _, sideways, _ = nozzle.direction
    closure = nozzle.closure.metal_volume
    neck = nozzle.metal_volume - closure
    end = sideways * (shell.outer_radius + nozzle.projection)
    middle = sideways * (shell.outer_radius + nozzle.projection / 2)
    return [
        Weight(weight_density * closure, nozzle.position, end),
        Weight(weight_density * neck, nozzle.position, middle),
    ]


def door_weight(door: Door, angle: float) -> Weight:
    """The weight of a door that is open by an `angle` [degrees]."""
    on_door = Weight(GRAVITY * door.mass, centre_beyond_joint(door), 0.0)
    if not angle:  # a closed door need not have its hinge yet
        return on_door._replace(x=door.joint + door.away * on_door.x)
    return swung(door, angle, on_door)


def swung(door: Door, angle: float, on_door: Weight) -> Weight:
    """Where a weight goes as the door opens. On the closed door, its x is out from the joint."""
    assert door.hinge
    pivot = door.hinge.reach
    turn = radians(angle)
    from_pivot = pivot - on_door.y
    outwards = on_door.x * cos(turn) + from_pivot * sin(turn)
    sideways = pivot - from_pivot * cos(turn) + on_door.x * sin(turn)
    return Weight(on_door.force, door.joint + door.away * outwards, sideways)


def water_weights(vessel: Vessel, fraction: float) -> list[Weight]:
    """The weights of the water that fills this `fraction` of the vessel."""
    weight_density = fraction * WATER_DENSITY * GRAVITY
    weights = []
    in_the_shell = vessel.volume
    for end in vessel.ends:
        volume = end.head.enclosed_volume
        beyond_joint = end.head.skirt + _CENTRE_OF_A_DOME * end.head.depth
        weights.append(Weight(weight_density * volume, end.joint + end.away * beyond_joint, 0.0))
        in_the_shell -= volume
    return [*weights, Weight(weight_density * in_the_shell, vessel.shell.length / 2, 0.0)]


def bridge_weights(vessel: Vessel, conditions: Conditions) -> list[Weight]:
    """What trolleys put on the sill of the open front door, if it is loaded by trolley."""
    if not conditions.bridge:
        return []
    return [Weight(GRAVITY * conditions.bridge.laden, vessel.front.joint, 0.0)]


def saddle_load(vessel: Vessel, conditions: Conditions, case: LoadCase) -> float:
    """The force [N] on the more loaded of the two saddles, with either door open in that case."""
    supports = vessel.saddle_positions
    if case.kind is not Case.OPEN_DOOR:
        return max(reactions(vessel, conditions, supports, case))
    others = [*_all_but_doors(vessel, conditions, case), *bridge_weights(vessel, conditions)]
    forces: list[float] = []
    for opened in vessel.doors:
        closed = [door_weight(door, 0.0) for door in vessel.doors if door is not opened]
        hanging = door_weight(opened, _FURTHEST_OUT)
        hanging = hanging._replace(force=case.door_factor * hanging.force)
        forces += _shared_between(supports, [*others, *closed, hanging])
    return max(forces)


def added_mass(vessel: Vessel, conditions: Conditions, case: LoadCase) -> float:
    """The mass [kg] of the water, the product and the ice, or the payload, in this load case."""
    mass = WATER_DENSITY * case.water_fraction * vessel.volume
    if case.is_laden:
        mass += conditions.contents - sum(cargo.empty for cargo in conditions.cargo)
    if conditions.bridge and case.kind is Case.OPEN_DOOR:
        mass += conditions.bridge.laden
    return mass


def filled_mass(vessel: Vessel, conditions: Conditions) -> float:
    """The mass [kg] when it is full of water for the pressure test."""
    return lifted_mass(vessel, conditions) + WATER_DENSITY * vessel.volume
