"""The mechanics of a door's joint: its seal, and its flanges as they twist and bend their walls.

The wall pushes on the flange's inner edge, but the flange is held further out, by its seal or its
clamps. `wall` is that wall's thickness, which may be the shell's or the door's.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np
from numpy.typing import NDArray

from lyodesign.model.doors import Door
from lyodesign.model.shell import Shell

_RUBBER_MODULUS = 5.5e6  # Pa, for 70 Shore A; it has no source


@dataclass(frozen=True)
class Twist:
    """A flange's rotation [rad], and the axial stress [Pa] in the wall just behind it."""

    rotation: float
    wall_stress: float


@dataclass(frozen=True)
class Torsion:
    """How a flange spreads a torque that acts at one point.

    The twist dies away along the flange over `decay_length` [m]. `stress_per_torque` is the stress
    [Pa] in the wall for each N m.
    """

    decay_length: float
    stress_per_torque: float


def door_force(*, diameter: float, pressure: float) -> float:
    """The force [N] of a `pressure` on the area inside a seal of this `diameter`."""
    return pressure * pi * diameter**2 / 4


def seal_load(*, squeeze: float, cord: float) -> float:
    """The load [N/m] that squeezes an O-ring, of the diameter `cord`, by the fraction `squeeze`.

    It is E d (1.25 s^1.5 + 50 s⁶), attributed to Lindley (1967). The coefficients and their range
    are unverified.
    """
    return float(_RUBBER_MODULUS * cord * (1.25 * squeeze**1.5 + 50 * squeeze**6))


def flanged_walls(door: Door) -> tuple[float, ...]:
    """The least thickness of each wall that carries a flange. A flat door has no flange."""
    if door.head.dish:
        return door.shell.net_wall, door.net_wall
    return (door.shell.net_wall,)


def edge_stiffness(shell: Shell, wall: float) -> NDArray[np.float64]:
    """The stiffness of a long cylinder's end against radial movement and against slope.

    As for a beam on an elastic bed, it is 2 D β [[2β², β], [β, 1]], where D = E t³/(12 (1 − ν²))
    and β⁴ = 3 (1 − ν²)/(R t)².
    """
    E = shell.material.modulus
    nu = shell.material.poisson
    R = shell.radius + wall / 2
    D = E * wall**3 / (12 * (1 - nu**2))
    beta = (3 * (1 - nu**2)) ** 0.25 / sqrt(R * wall)
    return 2 * D * beta * np.array([[2 * beta**2, beta], [beta, 1.0]])


def flange_twist(door: Door, *, wall: float, pressure: float, held_at: float) -> Twist:
    """The twist of a flange that is held at the radius `held_at`, under a `pressure` on the door.

    By ring theory, the flange is a ring of rigid section on the end of a long, thin, elastic
    cylinder. The wall's stress is N/t + 6 M/t².
    """
    shell = door.shell
    E = shell.material.modulus
    nu = shell.material.poisson
    R = shell.radius + wall / 2
    h = door.flange.thickness

    # The unknowns are the ring's radial movement and its slope, from where the bare wall would be.
    edge = edge_stiffness(shell, wall)
    hoop_stiffness = E * h * np.log(door.outer_radius / shell.radius) / R
    ring_to_edge = np.array([[1.0, h / 2], [0.0, 1.0]])
    ring = np.diag([hoop_stiffness, hoop_stiffness * h**2 / 12])
    stiffness = ring + ring_to_edge.T @ edge @ ring_to_edge

    thrust = pressure * door.seal_radius**2 / (2 * R)
    free_movement = pressure * R**2 * (1 - nu / 2) / (E * wall)
    radial_load = hoop_stiffness * free_movement - pressure * h
    torque = -thrust * (held_at - R)
    movement = np.linalg.solve(stiffness, np.array([radial_load, torque]))
    _, slope = movement
    _, moment = edge @ ring_to_edge @ movement
    wall_stress = thrust / wall + 6 * abs(moment) / wall**2
    return Twist(rotation=abs(float(slope)), wall_stress=float(wall_stress))


def flange_torsion(door: Door, wall: float) -> Torsion:
    """The flange as a bar in torsion on an elastic bed.

    The bed's stiffness k is that of the wall's edge, plus the ring's own against rolling. A torque
    T turns the bar by T / (2 √(GJ k)), which dies away over √(GJ / k).
    """
    shell = door.shell
    E = shell.material.modulus
    nu = shell.material.poisson
    R = shell.radius + wall / 2
    width = door.outer_radius - shell.radius
    thin, wide = sorted((door.flange.thickness, width))
    GJ = E / (2 * (1 + nu)) * wide * thin**3 * (1 / 3 - 0.21 * thin / wide)
    edge = E * wall**3 / (6 * (1 - nu**2)) * (3 * (1 - nu**2)) ** 0.25 / sqrt(R * wall)
    k = edge + E * width * door.flange.thickness**3 / (12 * R**2)
    return Torsion(
        decay_length=sqrt(GJ / k), stress_per_torque=6 * edge / (2 * sqrt(GJ * k) * wall**2)
    )
