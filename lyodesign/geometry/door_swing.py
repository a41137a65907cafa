"""How a door turns on its hinge."""

from __future__ import annotations

import cadquery as cq

from lyodesign.geometry.locations import at, turned_about_z
from lyodesign.model.doors import Door
from lyodesign.model.machine import PlacedVessel


def door_turn(placed: PlacedVessel, door: Door, angle: float) -> cq.Location:
    """The move, in the machine's axes, that opens a vessel's `door` by `angle` degrees."""
    assert door.hinge
    origin = placed.placement
    pivot = at(origin.x + door.joint, origin.y + door.hinge.reach)
    return pivot * turned_about_z(door.away * angle) * pivot.inverse
