"""What lets the stack of shelves slide out through the front door as one unit, in metres.

        ==================    the lowest shelf
        []  ||                a strip of plastic on the rail, and a guide under the stack
        ||##||                the keeper, through which the guide is screwed to one rail
        ||                    the rail

Each of the stack's two pipes is parted at a coupling, just inside the wall. The keeper is beside
those couplings, so that the stack grows away from them as it warms.
"""

from __future__ import annotations

from math import hypot, sqrt

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.nozzles import Service
from lyodesign.model.shelf_unit import ShelfStations, ShelfUnit
from lyodesign.model.vessel import Vessel

STRIP = 0.005  # the thickness
STRIP_MATERIAL = "PEEK, food grade"
STRIP_DENSITY = 1310  # kg/m³
GUIDE_DEPTH = 0.02
GUIDE_PLAY = 0.003  # between each guide and its rail, which the stack's growth across takes up
SCREW_PITCH = 0.02  # along the keeper

# The room that a clamp coupling takes. It has no source: confirm it with the one that is bought.
COUPLING_LENGTH = 0.03
COUPLING_RIM = 0.012  # beyond the pipe, all round
COUPLING_HEADROOM = 0.04  # what it adds to the radius that a pipe needs
_FINGER_ROOM = 0.04  # between a coupling and the wall, where there is room to spare
_LEAST_GAP = 0.003  # between a coupling and the wall

# What a fitter can do. These have no source either.
ARMS_REACH = 0.6
_LEAST_BORE_TO_ENTER = 0.6

_ROOM_TO_PLACE = 0.2  # that a nozzle may be moved to miss a ring or a saddle

COUPLED_SERVICES = (Service.SHELF_SUPPLY, Service.SHELF_RETURN)

COUPLINGS_FIT = Criterion(
    "shelf_pipes.room_for_couplings",
    "shelf pipes have room for their couplings",
    Component.SHELF_PIPES,
    ("vessel.inner_diameter", "shelves.count", "shelves.pitch", "shelf_loop.pipe"),
)
COUPLINGS_IN_REACH = Criterion(
    "shelf_pipes.couplings_in_reach",
    "shelf pipes can be parted by hand",
    Component.SHELF_PIPES,
    ("vessel.nozzles", "vessel.heads.welded_end"),
)


def coupling_level(unit: ShelfUnit, radius: float) -> float | None:
    """How far from the axis the pipes are parted, in a shell of this `radius`. None if nowhere."""
    return parting_level(unit.pipe, unit.headroom, radius)


def parting_level(pipe: float, headroom: float, radius: float) -> float | None:
    """That distance for any `pipe`, whose last bend ends at `headroom` from the axis."""
    if radius_for_coupling(pipe, headroom) > radius:
        return None
    at_wall = sqrt(radius**2 - (pipe / 2 + COUPLING_RIM) ** 2)
    return max(at_wall - _FINGER_ROOM - COUPLING_LENGTH / 2, headroom + COUPLING_LENGTH / 2)


def radius_for_coupling(pipe: float, headroom: float) -> float:
    return hypot(headroom + COUPLING_LENGTH, pipe / 2 + COUPLING_RIM) + _LEAST_GAP


def coupling_position(vessel: Vessel, unit: ShelfUnit, stations: ShelfStations) -> float:
    """Where the two nozzles would best stand, so that a fitter can reach their couplings.

    They go by the manifolds if a fitter can get there, and otherwise near the front door.
    """
    behind = _working_position_behind(vessel, stations)
    furthest_likely = stations.manifolds - 2 * unit.pipe - _ROOM_TO_PLACE
    if behind is not None and behind - furthest_likely < ARMS_REACH:
        return stations.manifolds
    return vessel.front.joint + ARMS_REACH / 3


def is_held_at_front(vessel: Vessel, stations: ShelfStations) -> bool:
    """Whether the couplings are nearer the stack's front than its rear, and so is the keeper."""
    positions = [vessel.nozzle_for(service).position for service in COUPLED_SERVICES]
    return sum(positions) < stations.shelves + stations.manifolds


def _working_position_behind(vessel: Vessel, stations: ShelfStations) -> float | None:
    """Where a fitter's shoulder gets to from the rear door, once any coil is out."""
    if not vessel.rear.is_door:
        return None
    if vessel.shell.inner_diameter >= _LEAST_BORE_TO_ENTER:
        return stations.manifolds
    return vessel.rear.joint


def check_couplings(vessel: Vessel, unit: ShelfUnit, stations: ShelfStations) -> list[Check]:
    behind = _working_position_behind(vessel, stations)
    reaches = []
    for service in COUPLED_SERVICES:
        position = vessel.nozzle_for(service).position
        reach = position - vessel.front.joint
        if behind is not None:
            reach = min(reach, abs(behind - position))
        reaches.append(reach)
    needed = radius_for_coupling(unit.pipe, unit.headroom)
    fit_basis = "between each pipe's last bend and the wall, against the bore's radius"
    reach_basis = "from a door, or from behind the stack in a chamber that a fitter can enter"
    return [
        COUPLINGS_FIT.check(needed, vessel.shell.radius, "m", fit_basis),
        COUPLINGS_IN_REACH.check(max(reaches), ARMS_REACH, "m", reach_basis),
    ]
