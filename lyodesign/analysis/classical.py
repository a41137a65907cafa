"""Closed-form elastic buckling pressures [Pa] of perfect shells. R is the mid-surface radius."""

from __future__ import annotations

from math import pi, sqrt


def von_mises_pressure(*, R: float, t: float, L: float, E: float, nu: float) -> tuple[float, int]:
    """A simply supported cylinder with closed ends, and its lobe count; as in EN 13445-3, 8.5.2.

    >>> pressure, lobes = von_mises_pressure(R=0.7225, t=0.005, L=3.8, E=193e9, nu=0.3)
    >>> round(pressure), lobes
    (132882, 4)
    """
    Z2 = (pi * R / L) ** 2

    def pressure(n: int) -> float:
        stretching = 1 / (n**2 / Z2 + 1) ** 2
        bending = t**2 * (n**2 - 1 + Z2) ** 2 / (12 * R**2 * (1 - nu**2))
        return E * t / R * (stretching + bending) / (n**2 - 1 + Z2 / 2)

    n = 2
    while pressure(n + 1) < pressure(n):
        n += 1
    return pressure(n), n


def windenburg_trilling_strain(*, Do: float, t: float, L: float) -> float:
    """Hoop strain at elastic collapse for ν = 0.3, not below that of the endless tube."""
    span = L / Do - 0.45 * sqrt(t / Do)
    intermediate = 1.30 * (t / Do) ** 1.5 / span if span > 0 else float("inf")
    return max(intermediate, 1.1 * (t / Do) ** 2)


def zoelly_pressure(*, R: float, t: float, E: float, nu: float) -> float:
    """A complete sphere."""
    return 2 * E * (t / R) ** 2 / sqrt(3 * (1 - nu**2))


def sphere_lobes(*, R: float, t: float, nu: float) -> float:
    """Waves round the equator of a sphere as it buckles."""
    return (12 * (1 - nu**2)) ** 0.25 * sqrt(R / t)
