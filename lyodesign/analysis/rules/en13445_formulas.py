"""The curves and closed forms of EN 13445-3, clause 8, which `en13445` applies to a vessel.

The symbols are the standard's: mean radius R, wall t, modulus E, Poisson's ratio nu, the length Ls
of shell that a ring carries, and the number n of lobes round the shell.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import cos, cosh, pi, sin, sinh, sqrt

_LONGEST_BAY = 40.0  # in decay lengths; a longer bay behaves the same, and would overflow cosh


@dataclass(frozen=True)
class CollapseCurve:
    """The collapse pressure against that of elastic buckling, both over the yield pressure.

    The `values` are `step` apart, and start at zero.
    """

    step: float
    values: tuple[float, ...]

    def at(self, ratio: float) -> float:
        """The curve is straight between its points, and level beyond the last."""
        index, fraction = divmod(ratio / self.step, 1)
        if index >= len(self.values) - 1:
            return self.values[-1]
        below = self.values[int(index)]
        above = self.values[int(index) + 1]
        return below * (1 - fraction) + above * fraction


CYLINDER_CURVE = CollapseCurve(step=0.25, values=(
    0, .125, .251, .375, .5, .605, .68, .72, .755, .78, .803, .822, .836, .849, .861, .87, .879,
    .887, .896, .905, .914, .917, .923, .929, .935, .941, .947, .953, .959,
))  # fmt: skip
SPHERE_CURVE = CollapseCurve(step=0.5, values=(
    0, .09, .18, .255, .324, .386, .435, .479, .51, .533, .548, .565, .567, .57,
))  # fmt: skip


@dataclass(frozen=True)
class Bay:
    """The coefficients that say how rings relieve the shell between them. `bay` defines them.

    The rings take the fraction γ G of the hoop stress at the middle of the bay.
    """

    k: float
    N: float
    G: float
    gamma: float


def bay(*, R: float, t: float, L: float, w: float, Am: float, nu: float) -> Bay:
    """The coefficients of 8.5.3.4, for a thin elastic shell between equal rings.

        k = 1.28/√(R t) [1/m],  x = k L,  N = (cosh x − cos x) / (sinh x + sin x)
        G = 2 (sinh(x/2) cos(x/2) + cosh(x/2) sin(x/2)) / (sinh x + sin x), or 0 if L > 3 √(R t)
        γ = Am (1 − ν/2) / (Am + w t + 2 t N/k)

    `L` is the clear bay, `w` is the ring's width on the shell, and `Am` is its area referred to R.
    """
    k = 1.28 / sqrt(R * t)
    x = min(k * L, _LONGEST_BAY)
    N = (cosh(x) - cos(x)) / (sinh(x) + sin(x))
    if 3 * sqrt(R * t) >= L:
        G = 2 * (sinh(x / 2) * cos(x / 2) + cosh(x / 2) * sin(x / 2)) / (sinh(x) + sin(x))
    else:
        G = 0.0
    b = 2 * t * N / (k * (Am + w * t))
    gamma = Am * (1 - nu / 2) / ((Am + w * t) * (1 + b))
    return Bay(k=k, N=N, G=G, gamma=gamma)


def strip_width(*, R: float, t: float, Ls: float, n: int) -> float:
    """The width [m] of shell that bends with a ring, by 8.5.3. It is at most `Ls`.

    It is Y1 √(R t) / √(Y3 y + √(1 + Y2 y²)), where y = n² t/R and each Y is a fit in u = Ls/√(R t).
    The fits hold for 0.0011 ≤ t/R ≤ 0.0346. Outside that, y and u are taken at the nearer limit.
    """
    thickness_ratio = min(max(t / R, 0.0011), 0.0346)
    y = n**2 * thickness_ratio
    u = Ls / (R * sqrt(thickness_ratio))
    if u <= 2.9:
        Y1 = u / (1 / 1.098 + 0.03 * u**3)
    elif u <= 4.1:
        Y1 = 1.2 + 1.642 / u
    else:
        Y1 = 1.556 + 0.183 / u
    Y2 = min(max(u - 1, 0.0), 1.2)
    if u <= 2.9:
        Y3 = 0.6 * (1 - 0.27 * u) * u**2
    elif u <= 5:
        Y3 = 0.75 + 1 / u
    else:
        Y3 = 0.65 + 1.5 / u
    return min(Y1 * sqrt(R * t) / sqrt(Y3 * y + sqrt(1 + Y2 * y**2)), Ls)


def overall_pressure(
    *, R: float, t: float, L: float, Ls: float, Ie: float, E: float, n: int
) -> float:
    """The pressure [Pa] at which an elastic shell and its rings buckle together, by 8.5.3; n ≥ 2.

        (E t/R) / ((n² − 1 + Z²/2) (n²/Z² + 1)²) + (n² − 1) E Ie / (R³ Ls),  Z = π R/L

    `L` is the length between the heads, and `Ie` [m⁴] is the second moment of a ring with its strip
    of shell. The attribution to Bryant is unverified.
    """
    Z2 = (pi * R / L) ** 2
    of_shell = E * t / R / ((n**2 - 1 + Z2 / 2) * (n**2 / Z2 + 1) ** 2)
    of_rings = (n**2 - 1) * E * Ie / (R**3 * Ls)
    return of_shell + of_rings
