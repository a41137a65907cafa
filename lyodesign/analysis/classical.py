"""Closed forms for the elastic buckling of perfect shells under outside pressure.

The symbols are the usual ones, in SI: the radius R to the middle of the wall, the outside diameter
Do, the wall t, the length L, the modulus E and Poisson's ratio nu. A shell buckles into n lobes.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf, pi, sqrt
from typing import NamedTuple

_GOLDEN_SECTIONS = 14  # enough to find the number of lobes to 0.003


class Buckling(NamedTuple):
    """The pressure [Pa] at which a cylinder buckles, and the number of lobes round it."""

    pressure: float
    lobes: int


def von_mises_curve(
    *, R: float, t: float, L: float, E: float, nu: float
) -> Callable[[float], float]:
    """Von Mises' pressure [Pa] on a simply supported cylinder with closed ends, as a function of n.

        (E t/R) [1/(n²/Z² + 1)² + t² (n² − 1 + Z²)² / (12 R² (1 − ν²))] / (n² − 1 + Z²/2),

    where Z = π R/L. It holds for a thin wall, and is in the form of EN 13445-3, 8.5.2.
    """
    Z2 = (pi * R / L) ** 2

    def pressure(n: float) -> float:
        stretching = 1 / (n**2 / Z2 + 1) ** 2
        bending = t**2 * (n**2 - 1 + Z2) ** 2 / (12 * R**2 * (1 - nu**2))
        return E * t / R * (stretching + bending) / (n**2 - 1 + Z2 / 2)

    return pressure


def von_mises_pressure(*, R: float, t: float, L: float, E: float, nu: float) -> Buckling:
    """The least of von Mises' pressures, over every whole number of lobes from two.

    >>> pressure, lobes = von_mises_pressure(R=0.7225, t=0.005, L=3.8, E=193e9, nu=0.3)
    >>> round(pressure), lobes
    (132882, 4)
    """
    pressure = von_mises_curve(R=R, t=t, L=L, E=E, nu=nu)
    n = 2
    while pressure(n + 1) < pressure(n):
        n += 1
    return Buckling(pressure(n), n)


def von_mises_envelope(*, R: float, t: float, L: float, E: float, nu: float) -> float:
    """The least of von Mises' pressures [Pa] if n need not be whole, by a golden-section search.

    Against the length, this is the smooth curve under the scallops of `von_mises_pressure`.
    """
    pressure = von_mises_curve(R=R, t=t, L=L, E=E, nu=nu)
    whole = von_mises_pressure(R=R, t=t, L=L, E=E, nu=nu)
    low = max(whole.lobes - 1.0, 2.0)
    high = whole.lobes + 1.0
    for _ in range(_GOLDEN_SECTIONS):
        first = low + 0.382 * (high - low)
        second = low + 0.618 * (high - low)
        if pressure(first) < pressure(second):
            high = second
        else:
            low = first
    return min(pressure((low + high) / 2), whole.pressure)


def windenburg_trilling_strain(*, Do: float, t: float, L: float) -> float:
    """Windenburg and Trilling's hoop strain at collapse, 1.30 (t/Do)^1.5 / (L/Do − 0.45 √(t/Do)).

    It holds for a thin cylinder of intermediate length, with ν = 0.3. The result is never below an
    endless tube's 1.1 (t/Do)², and is infinite if the bay is too short for the formula.
    """
    span = L / Do - 0.45 * sqrt(t / Do)
    intermediate = 1.30 * (t / Do) ** 1.5 / span if span > 0 else inf
    return max(intermediate, 1.1 * (t / Do) ** 2)


def zoelly_pressure(*, R: float, t: float, E: float, nu: float) -> float:
    """Zoelly's pressure 2 E (t/R)² / √(3 (1 − ν²)) [Pa], for a complete thin sphere."""
    return 2 * E * (t / R) ** 2 / sqrt(3 * (1 - nu**2))


def sphere_lobes(*, R: float, t: float, nu: float) -> float:
    """The number of waves round the equator of a thin sphere as it buckles.

    It is (12 (1 − ν²))^¼ √(R/t), at which the pressure of classical shell theory is least.
    """
    return (12 * (1 - nu**2)) ** 0.25 * sqrt(R / t)
