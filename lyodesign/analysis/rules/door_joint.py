"""The mechanics of a door's joint: its seal, and its flanges as they twist and bend their walls.

The wall pushes on the flange's inner edge, but the flange is held further out, by its seal or its
clamps. That wall may be the shell's or the door's.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import log, pi, sqrt
from typing import NamedTuple

from lyodesign.model.door_layout import groove
from lyodesign.model.doors import Door
from lyodesign.model.shell import Shell

_DEEPEST_LOSS = 0.9  # of the thickness, so that a flange that is cut through still has figures
_RUBBER_MODULUS = 5.5e6  # Pa, for 70 Shore A; it has no source


@dataclass(frozen=True)
class FlangedWall:
    """A wall's least `thickness` [m], and whether the flange on it has the seal's groove."""

    thickness: float
    is_grooved: bool


@dataclass(frozen=True)
class FlangeSection:
    """The `area` of a flange's section, and its first and second moments about its middle plane.

    Distances count towards the flange's back. `torsion` is the section's torsion constant J.
    """

    area: float
    first_moment: float
    inertia: float
    torsion: float

    @property
    def central_inertia(self) -> float:
        """The second moment about the section's own centroid."""
        return self.inertia - self.first_moment**2 / self.area


class EdgeStiffness(NamedTuple):
    """The symmetric matrix [[radial, coupling], [coupling, turning]], for a metre of an edge."""

    radial: float  # the force for a unit of radial movement
    coupling: float  # the force for a unit of slope, and the moment for a unit of movement
    turning: float  # the moment for a unit of slope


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


def flanged_walls(door: Door) -> tuple[FlangedWall, ...]:
    """The walls that carry a flange, the shell's first. A flat door has no flange."""
    of_shell = FlangedWall(door.shell.net_wall, is_grooved=door.is_flat)
    if door.is_flat:
        return (of_shell,)
    return of_shell, FlangedWall(door.net_wall, is_grooved=True)


def flange_section(door: Door, *, is_grooved: bool) -> FlangeSection:
    """The section of a flange with the wall inside it, less its groove and less what corrodes.

    The joint's face is wetted from the bore to the seal. Each loss is a rectangle in that face. For
    torsion, it thins a strip whose constant goes with the cube of its thickness.
    """
    h = door.flange.thickness
    width = door.outer_radius - door.shell.radius
    corrosion = door.shell.corrosion_allowance
    dovetail = groove(door)
    groove_width = (dovetail.mouth + dovetail.bottom) / 2
    wetted_width = door.seal_radius - groove_width / 2 - door.shell.radius
    losses = [
        (wetted_width, corrosion),
        (groove_width, corrosion + dovetail.depth if is_grooved else corrosion),
    ]

    thin, wide = sorted((h, width))
    area = width * h
    first_moment = 0.0
    inertia = width * h**3 / 12
    fraction_in_torsion = 1.0
    for lost_width, lost_depth in losses:
        depth = min(lost_depth, _DEEPEST_LOSS * h)
        lost = lost_width * depth
        offset = (depth - h) / 2
        area -= lost
        first_moment -= lost * offset
        inertia -= lost * (offset**2 + depth**2 / 12)
        fraction_in_torsion -= lost_width / width * (1 - (1 - depth / h) ** 3)
    torsion = fraction_in_torsion * wide * thin**3 * (1 / 3 - 0.21 * thin / wide)
    return FlangeSection(area, first_moment, inertia, torsion)


def edge_stiffness(shell: Shell, wall: float) -> EdgeStiffness:
    """The stiffness of a long cylinder's end against radial movement and against slope.

    As for a beam on an elastic bed, it is 2 D β [[2β², β], [β, 1]], where D = E t³/(12 (1 − ν²))
    and β⁴ = 3 (1 − ν²)/(R t)².
    """
    E = shell.material.modulus
    nu = shell.material.poisson
    R = shell.radius + wall / 2
    D = E * wall**3 / (12 * (1 - nu**2))
    beta = (3 * (1 - nu**2)) ** 0.25 / sqrt(R * wall)
    return EdgeStiffness(radial=4 * D * beta**3, coupling=2 * D * beta**2, turning=2 * D * beta)


def flange_twist(door: Door, flanged: FlangedWall, *, pressure: float, held_at: float) -> Twist:
    """The twist of a flange that is held at the radius `held_at`, under a `pressure` on the door.

    By ring theory, the flange is a ring of rigid section on the end of a long, thin, elastic
    cylinder. The wall's stress is N/t + 6 M/t².
    """
    shell = door.shell
    E = shell.material.modulus
    nu = shell.material.poisson
    wall = flanged.thickness
    R = shell.radius + wall / 2
    h = door.flange.thickness
    width = door.outer_radius - shell.radius
    section = flange_section(door, is_grooved=flanged.is_grooved)

    # The unknowns are the ring's radial movement u and its slope θ, from where the bare wall would
    # be. The wall's edge is h/2 from the ring's middle, so it moves by u + θ h/2.
    edge = edge_stiffness(shell, wall)
    per_area = E * log(door.outer_radius / shell.radius) / (width * R)
    force_per_slope = edge.radial * h / 2 + edge.coupling
    moment_per_slope = edge.coupling * h / 2 + edge.turning
    k_uu = per_area * section.area + edge.radial
    k_ut = per_area * section.first_moment + force_per_slope
    k_tt = per_area * section.inertia + force_per_slope * h / 2 + moment_per_slope

    thrust = pressure * door.seal_radius**2 / (2 * R)
    free_movement = pressure * R**2 * (1 - nu / 2) / (E * wall)
    force = per_area * section.area * free_movement - pressure * h
    torque = per_area * section.first_moment * free_movement - thrust * (held_at - R)
    determinant = k_uu * k_tt - k_ut**2
    movement = (k_tt * force - k_ut * torque) / determinant
    slope = (k_uu * torque - k_ut * force) / determinant

    moment = edge.coupling * movement + moment_per_slope * slope
    wall_stress = thrust / wall + 6 * abs(moment) / wall**2
    return Twist(rotation=abs(slope), wall_stress=wall_stress)


def flange_torsion(door: Door, flanged: FlangedWall) -> Torsion:
    """The flange as a bar in torsion on an elastic bed.

    The bed's stiffness k is that of the wall's edge, plus the ring's own against rolling. A torque
    T turns the bar by T / (2 √(GJ k)), which dies away over √(GJ / k).
    """
    shell = door.shell
    E = shell.material.modulus
    nu = shell.material.poisson
    wall = flanged.thickness
    R = shell.radius + wall / 2
    section = flange_section(door, is_grooved=flanged.is_grooved)
    GJ = E / (2 * (1 + nu)) * section.torsion
    edge = E * wall**3 / (6 * (1 - nu**2)) * (3 * (1 - nu**2)) ** 0.25 / sqrt(R * wall)
    k = edge + E * section.central_inertia / R**2
    return Torsion(
        decay_length=sqrt(GJ / k), stress_per_torque=6 * edge / (2 * sqrt(GJ * k) * wall**2)
    )
