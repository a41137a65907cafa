"""The loads of each case on the 3D model: pressure, water, weight, clamps, slings and heat."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import copysign

import numpy as np
from scipy.optimize import brentq

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.rules.weights import WATER_DENSITY
from lyodesign.analysis.shell import door_loads, masses
from lyodesign.analysis.shell.element import ShellElements, X, Z
from lyodesign.analysis.shell.patches import spread_force
from lyodesign.analysis.shell.temperatures import warming_at_nodes
from lyodesign.core.constants import GRAVITY
from lyodesign.geometry.midsurface.plate import Plate, PlateKind, Weldment
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import Case, LoadCase
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel


@dataclass(frozen=True)
class CaseLoads:
    """Everything that acts in one `case`.

    The case's outside pressure acts on every loaded plate. `traction` [Pa] is all the other forces,
    as a vector at [element, Gauss point]. `warming` [K] is above the room, at each node. In a lift,
    `slings` [N] are the upward pulls on the front and the rear lug, which `traction` includes.
    """

    case: LoadCase
    traction: Array
    warming: Array
    slings: tuple[float, float] | None = None


def loads_of_cases(
    vessel: Vessel,
    conditions: Conditions,
    elements: ShellElements,
    plates: Sequence[Plate],
    cases: Sequence[LoadCase],
) -> list[CaseLoads]:
    """The loads of each of the `cases`. The `plates` have their nominal walls, for their weight."""
    own = masses.of_vessel(vessel, conditions, elements, plates)
    empty = own + masses.of_contents(vessel, conditions, elements, plates, is_laden=False)
    laden = own + masses.of_contents(vessel, conditions, elements, plates, is_laden=True)
    clamping = [door_loads.of_clamps(door, elements, plates) for door in vessel.doors]

    def loads_of(case: LoadCase) -> CaseLoads:
        warming = warming_at_nodes(vessel, conditions, elements.mesh, plates, case.wall_warming)
        weight = case.weight_factor * GRAVITY * (laden if case.is_laden else empty)
        if case.kind is Case.LIFTING:
            traction, slings = _hanging(vessel, elements, plates, weight)
            return CaseLoads(case, traction, warming, slings)

        traction = weight[..., None] * np.array([0.0, 0.0, -1.0])
        if case.wall_warming and conditions.duct_force:
            # Cold steel shrinks, so the duct pulls the two vessels together. Hot steel parts them.
            pull = -copysign(conditions.duct_force, case.wall_warming)
            traction += _along_duct(vessel, elements, plates, pull)
        if case.kind is Case.OPEN_DOOR:
            traction[..., Z] -= GRAVITY * masses.of_bridge(vessel, conditions, elements, plates)
            for door in vessel.doors:
                traction = door_loads.with_door_open(
                    door, elements, plates, traction, case.door_factor
                )
            return CaseLoads(case, traction, warming)

        water = case.weight_factor * _water_pressure(vessel, elements, case.water_fraction)
        traction += pressure_traction(elements, -water)
        of_pressure = pressure_traction(elements, case.outside_pressure - water)
        outwards = np.sum(of_pressure[..., X] * elements.area, axis=1)
        for door, of_one_newton in zip(vessel.doors, clamping, strict=True):
            of_door = [plate.weldment is Weldment.of(door) for plate in plates]
            thrust = door.away * outwards[elements.mesh.to_elements(of_door)].sum()
            traction += max(thrust, 0.0) * of_one_newton
        return CaseLoads(case, traction, warming)

    return [loads_of(case) for case in cases]


def pressure_traction(elements: ShellElements, outside_pressure: float | Array) -> Array:
    """The traction [Pa] of a pressure on the loaded plates, which may vary by [element, point]."""
    pressure = outside_pressure * elements.loaded[:, None]
    return -pressure[..., None] * elements.normal


def _along_duct(
    vessel: Vessel, elements: ShellElements, plates: Sequence[Plate], pull: float
) -> Array:
    """The traction [Pa] of a `pull` [N] that is spread evenly over the duct's flange."""
    nozzle = vessel.nozzle_for(Service.DUCT)
    is_flange = [plate.kind is PlateKind.COVER and plate.nozzle_id == nozzle.id for plate in plates]
    on_flange = elements.mesh.to_elements(is_flange)
    traction = np.zeros_like(elements.position)
    traction[on_flange] = pull / elements.area[on_flange].sum() * np.array(nozzle.direction)
    return traction


def _water_pressure(vessel: Vessel, elements: ShellElements, fraction: float) -> Array:
    """The pressure [Pa] at [element, point] of water that fills this `fraction` of the vessel."""
    z = elements.position[..., Z]
    if not fraction:
        return np.zeros_like(z)
    plan_area = -elements.normal[..., Z] * elements.area * elements.loaded[:, None]

    def volume_below(level: float) -> float:
        return float(np.sum(np.maximum(level - z, 0.0) * plan_area))

    level = vessel.shell.outer_radius
    if fraction < 1:
        wanted = fraction * volume_below(level)
        level = brentq(lambda trial: volume_below(trial) - wanted, z.min(), level, xtol=1e-6)
    return WATER_DENSITY * GRAVITY * np.maximum(level - z, 0.0)


def _hanging(
    vessel: Vessel, elements: ShellElements, plates: Sequence[Plate], weight: Array
) -> tuple[Array, tuple[float, float]]:
    """The traction [Pa] of a `weight` [Pa] and of the slings that balance it, and their pulls [N].

    The vessel rolls until its centre of mass hangs under the line through the two eyes.
    """
    assert vessel.lugs
    lugs = vessel.lugs
    front, rear = lugs.positions
    eye_level = vessel.shell.outer_radius + lugs.pad_thickness + lugs.eye
    point_weights = (weight * elements.area).ravel()
    total = point_weights.sum()
    x, y, z = point_weights @ elements.position.reshape(-1, 3) / total
    up = np.array([0.0, -y, eye_level - z])
    up /= np.linalg.norm(up)
    on_rear = float(total * (x - front) / (rear - front))
    on_front = float(total - on_rear)

    traction = -weight[..., None] * up
    on_lugs = elements.mesh.to_elements([plate.kind is PlateKind.LUG for plate in plates])
    for position, pull in ((front, on_front), (rear, on_rear)):
        eye = (position, 0.0, eye_level)
        traction += spread_force(
            elements, on_lugs, pull * up, acting_at=eye, centre=eye, size=lugs.hole / 2
        )
    return traction, (on_front, on_rear)
