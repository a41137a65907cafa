"""The twist of a door flange, which bears on its seal outside the wall that pushes on it."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np
from numpy.typing import NDArray

from lyodesign.model.doors import Flange
from lyodesign.model.vessel import Vessel


@dataclass(frozen=True)
class Twist:
    """A flange's rotation [rad], and the axial stress [Pa] in the wall just behind it."""

    rotation: float
    wall_stress: float


@dataclass(frozen=True)
class Torsion:
    """How far [m] a flange carries a torque along, and the wall's stress [Pa] for each N m."""

    reach: float
    stress_per_torque: float


def door_force(*, diameter: float, pressure: float) -> float:
    """Statics: `pressure` [Pa] times the area π D²/4 inside the seal [N]."""
    return pressure * pi * diameter**2 / 4


def edge_stiffness(vessel: Vessel, wall: float) -> NDArray[np.float64]:
    """Of a long cylinder's end, against radial movement and slope: a beam on an elastic bed.

    2 D β [[2β², β], [β, 1]], where D = E t³/(12 (1 − ν²)) and β⁴ = 3 (1 − ν²)/(R t)².
    """
    E, nu, R = vessel.material.modulus, vessel.material.poisson, vessel.radius + wall / 2
    D = E * wall**3 / (12 * (1 - nu**2))
    beta = (3 * (1 - nu**2)) ** 0.25 / sqrt(R * wall)
    return 2 * D * beta * np.array([[2 * beta**2, beta], [beta, 1.0]])


def flange_twist(
    vessel: Vessel, flange: Flange, wall: float, pressure: float, bearing: float | None = None
) -> Twist:
    """A ring of rigid section on the end of a long, thin, elastic cylinder of thickness `wall` [m].

    It is held at the radius `bearing`, or else at the seal. First principles: ring theory, with the
    cylinder's `edge_stiffness`. The wall's stress is N/t + 6 M/t².
    """
    E, nu = vessel.material.modulus, vessel.material.poisson
    R, h, seal = vessel.radius + wall / 2, flange.thickness, vessel.seal_radius
    edge = edge_stiffness(vessel, wall)
    hoop = E * h * np.log(vessel.flange_radius / vessel.radius) / R
    to_edge = np.array([[1.0, h / 2], [0.0, 1.0]])
    # Unknowns: the ring's radial movement and its slope, from where the bare wall would be.
    stiffness = np.diag([hoop, hoop * h**2 / 12]) + to_edge.T @ edge @ to_edge
    thrust = pressure * seal**2 / (2 * R)
    free_movement = pressure * R**2 * (1 - nu / 2) / (E * wall)
    load = np.array([hoop * free_movement - pressure * h, -thrust * ((bearing or seal) - R)])
    movement = np.linalg.solve(stiffness, load)
    moment = (edge @ to_edge @ movement)[1]
    return Twist(abs(float(movement[1])), float(thrust / wall + 6 * abs(moment) / wall**2))


def flange_torsion(vessel: Vessel, flange: Flange, wall: float) -> Torsion:
    """A bar in torsion on an elastic bed, which is the wall's edge and the ring's own rolling.

    A torque T turns it by T / (2 √(GJ k)), which dies away over √(GJ / k).
    """
    E, nu, R = vessel.material.modulus, vessel.material.poisson, vessel.radius + wall / 2
    width = vessel.flange_radius - vessel.radius
    thin, wide = sorted((flange.thickness, width))
    GJ = E / (2 * (1 + nu)) * wide * thin**3 * (1 / 3 - 0.21 * thin / wide)
    edge = E * wall**3 / (6 * (1 - nu**2)) * (3 * (1 - nu**2)) ** 0.25 / sqrt(R * wall)
    bed = edge + E * width * flange.thickness**3 / (12 * R**2)
    return Torsion(sqrt(GJ / bed), 6 * edge / (2 * sqrt(GJ * bed) * wall**2))
