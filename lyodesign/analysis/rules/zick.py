"""Zick's coefficients (1951) for a shell on saddles, with or without a ring in their plane.

Each depends only on the saddle's `angle` of contact, in degrees. A bare shell needs at
least 120.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import cos, pi, radians, sin


@dataclass(frozen=True)
class Coefficients:
    """The coefficients for the stresses in the shell over a saddle."""

    top: float  # K1, for axial bending at the top of the part of the section that works
    bottom: float  # K1', for axial bending at the bottom
    shear: float  # K2
    hoop: float  # K5, for the hoop stress at the bottom


def coefficients(angle: float) -> Coefficients:
    """Zick's closed forms, in α = 0.95 (π − θ/2) and δ = π/6 + 5θ/12.

    >>> round(coefficients(120).shear, 3)
    1.171
    """
    theta = radians(angle)
    alpha = 0.95 * (pi - theta / 2)
    delta = pi / 6 + 5 * theta / 12
    f = pi - alpha + sin(alpha) * cos(alpha)
    inertia = delta + sin(delta) * cos(delta) - 2 * sin(delta) ** 2 / delta
    centroid = sin(delta) / delta
    return Coefficients(
        top=inertia / (centroid - cos(delta)),
        bottom=inertia / (1 - centroid),
        shear=sin(alpha) / f,
        hoop=(1 + cos(alpha)) / f,
    )


def coefficients_with_ring(angle: float) -> Coefficients:
    """A ring keeps the shell round, so the whole section bends and shears as a beam's does."""
    return Coefficients(top=pi, bottom=pi, shear=1 / pi, hoop=coefficients(angle).hoop)


@dataclass(frozen=True)
class RingForces:
    """The forces in a ring at a saddle's horn, as fractions of the saddle's load."""

    thrust: float
    shear: float


def ring_forces(angle: float) -> RingForces:
    """The ring is built in at both horns, and the shell loads it by a shear flow Q sin φ/(π R).

    Zick gives the thrust, and the shear follows from the same balance of the arc above the horn.

    >>> round(ring_forces(120).thrust, 3), round(ring_forces(150).thrust, 3)
    (0.34, 0.302)
    """
    beta = pi - radians(angle) / 2
    s = sin(beta)
    c = cos(beta)
    q = (s / beta) ** 2 - 0.5 - s * c / (2 * beta)
    bracket = 1 - cos(2 * beta) / 4 + 9 * s * c / (4 * beta) - 3 * (s / beta) ** 2
    at_top = bracket / (2 * pi * q)
    return RingForces(
        thrust=beta * s / (2 * pi) + at_top * c,
        shear=(s - beta * c) / (2 * pi) + at_top * s,
    )


def horn_coefficient(angle: float) -> float:
    """K6: the ring moment at a saddle's horn, over the saddle's load times the radius.

    >>> round(horn_coefficient(120), 4), round(horn_coefficient(150), 4)
    (0.0529, 0.0317)
    """
    beta = pi - radians(angle) / 2
    s = sin(beta)
    c = cos(beta)
    q = (s / beta) ** 2 - 0.5 - s * c / (2 * beta)
    moment = 0.75 * c * (s / beta) ** 2 - 1.25 * s * c**2 / beta + c**3 / 2 - s / (4 * beta) + c / 4
    return (moment - beta * s * q) / (2 * pi * q)


def head_coefficient(angle: float) -> float:
    """K4: the tension that a saddle adds to a head which stiffens it, over Q / (R t).

    >>> round(head_coefficient(120), 3), round(head_coefficient(150), 3)
    (0.401, 0.295)
    """
    alpha = 0.95 * (pi - radians(angle) / 2)
    return 3 / 8 * sin(alpha) ** 2 / (pi - alpha + sin(alpha) * cos(alpha))


def splitting_coefficient(angle: float) -> float:
    """K8: the horizontal force that splits a saddle, as a fraction of its load."""
    beta = pi - radians(angle) / 2
    return (1 + cos(beta) - sin(beta) ** 2 / 2) / (pi - beta + sin(beta) * cos(beta))
