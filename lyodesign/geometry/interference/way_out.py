"""The check that a unit rides along its rails and out through its door, and strikes nothing."""

from __future__ import annotations

from collections.abc import Sequence

from lyodesign.core.checks import Check
from lyodesign.geometry.door_swing import door_turn
from lyodesign.geometry.interference.boxes import HIGH, LOW, TOUCH_MM, X, Z, boxes_meet
from lyodesign.geometry.interference.copies import Copy
from lyodesign.geometry.interference.faults import Fault, check_no_faults
from lyodesign.geometry.interference.sweeps import struck_parts
from lyodesign.geometry.removal import RemovableUnit, removable_units
from lyodesign.geometry.revolve import MM
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.doors import Door
from lyodesign.model.machine import MachineModel, PlacedVessel

_WIDEST_GAP_MM = 30  # from a rail's end to the door's joint, which a unit's foot or roller bridges


def ways_out(model: MachineModel, copies: Sequence[Copy]) -> list[Check]:
    """One check for each unit of each vessel."""
    checks = []
    for vessel_index, placed in enumerate(model.vessels):
        for unit in removable_units(placed):
            faults = way_out_faults(unit, placed, vessel_index, copies)
            counted = f"parts in its way, along its rails and out through the {unit.door} door"
            checks.append(check_no_faults(unit.criterion, faults, counted))
    return checks


def way_out_faults(
    unit: RemovableUnit, placed: PlacedVessel, vessel_index: int, copies: Sequence[Copy]
) -> list[Fault]:
    """What keeps a `unit` from sliding until it is wholly outside, with its door at its stop."""
    doors = [door for door in placed.vessel.doors if door.side is unit.door]
    if not doors:
        return [Fault(f"the {unit.door} has no door")]
    (door,) = doors
    opening = door_turn(placed, door, STOP_ANGLE)
    moving = []
    rails = []
    still = []
    for copy in copies:
        if copy.part.vessel_index != vessel_index:
            still.append(copy)
        elif copy.is_on_door(vessel_index, door.side):
            still.append(copy.moved(opening))
        elif unit.moves(copy.part):
            moving.append(copy)
        elif unit.must_pass(copy.part):
            still.append(copy)
            if copy.part.role is unit.rails:
                rails.append(copy)

    joint_mm = (placed.placement.x + door.joint) * MM
    faults = _rail_faults(unit, rails, moving, door, joint_mm)
    innermost = LOW if door.away > 0 else HIGH
    travel_mm = max(door.away * (joint_mm - copy.box[innermost, X]) for copy in moving)
    for mover, obstacle in struck_parts(moving, still, direction=door.away, travel_mm=travel_mm):
        faults.append(Fault.of(f"{mover.name} strikes {obstacle.name}", mover, obstacle))
    return faults


def _rail_faults(
    unit: RemovableUnit, rails: list[Copy], moving: list[Copy], door: Door, joint_mm: float
) -> list[Fault]:
    """Each rail must carry the unit, and must run on to the door's joint."""
    if not rails:
        return [Fault(f"the {unit.name} has no rails")]
    outermost = HIGH if door.away > 0 else LOW
    faults = []
    for rail in rails:
        if door.away * (joint_mm - rail.box[outermost, X]) > _WIDEST_GAP_MM:
            faults.append(Fault.of(f"{rail.part.name} ends short of the door", rail.part))
        if not any(_rests_on(copy, rail) for copy in moving):
            faults.append(Fault.of(f"{rail.part.name} does not carry the {unit.name}", rail.part))
    return faults


def _rests_on(copy: Copy, rail: Copy) -> bool:
    """Whether it comes down to the rail's top. A flanged roller reaches past that."""
    reaches_top = copy.box[LOW, Z] < rail.box[HIGH, Z] + TOUCH_MM
    return bool(reaches_top and boxes_meet(copy.box, rail.box))
