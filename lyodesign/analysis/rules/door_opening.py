"""What keeps a door from being opened while there is pressure behind it."""

from __future__ import annotations

from lyodesign.analysis.rules.door_joint import door_force
from lyodesign.model.conditions import Conditions
from lyodesign.model.door_fittings import RELEASE_PRESSURE
from lyodesign.model.vessel import Vessel


def opening_notes(vessel: Vessel, conditions: Conditions) -> list[str]:
    """A warning of the force on the door, with the lock or the routine that makes it safe."""
    if not (vessel.doors and conditions.bottom_pressure):
        return []
    door = vessel.door
    # A full vessel's liquid presses with half of its head on average, and a lower one with less.
    mean_pressure = conditions.internal + conditions.liquid_head / 2
    force = door_force(diameter=2 * door.seal_radius, pressure=mean_pressure)
    cause = f"{conditions.bottom_pressure / 1e3:.3g} kPa inside"
    if conditions.liquid_head:
        cause += " at the bottom, with the liquid's head,"
    risk = f"{cause} pushes a door open with {force / 1e3:,.1f} kN."
    if conditions.liquid_head:
        risk += " Drain it first, and put any switch or lock at the lowest point."
    release = f"{RELEASE_PRESSURE / 1e3:g} kPa"
    if door.clamps and door.clamps.is_locked:
        return [
            f"{risk} Each door must have the pressure-actuated lock that the bill lists: no clamp "
            f"can be undone above {release} gauge, and no pressure is let in until it is locked. "
            "This follows ASME VIII-1, UG-35.2, from memory and unverified. Its maker designs it."
        ]
    if door.clamps and door.clamps.is_powered:
        return [
            f"{risk} That can kill. The pressure switch that the bill lists must keep the clamps' "
            f"drives from opening above {release} gauge, and they must slacken every screw before "
            "any clamp is swung aside. Open the vent first."
        ]
    return [
        f"{risk} That can kill, and the clamps have no lock. The pressure switch that the bill "
        f"lists must warn at each door above {release} gauge. Open the vent first. Then slacken "
        "every screw by two turns, so that the seal leaks, before any clamp is swung aside."
    ]
