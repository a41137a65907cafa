"""External pressure by the method of EN 13445-3, clause 8. It assumes a radius within 0.5 %.

Lengths are in m, and pressures and stresses in Pa. Each sheet prints its formulas.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import cos, cosh, pi, sin, sinh, sqrt

from lyodesign.analysis.classical import von_mises_pressure
from lyodesign.analysis.rules import asme_div1, ring_section
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.dish import Dished
from lyodesign.model.vessel import Vessel

SHELL_BUCKLING = replace(asme_div1.SHELL_BUCKLING, name="shell, EN 13445")
RING_BUCKLING = replace(asme_div1.RING_BUCKLING, name="overall buckling, EN 13445")
RING_STRESS = Criterion(
    "rings.stress",
    "ring stress, EN 13445",
    Component.RINGS,
    ("vessel.rings.height", "vessel.rings.thickness", "vessel.rings.count"),
)
HEAD_BUCKLING = replace(asme_div1.HEAD_BUCKLING, name="heads, EN 13445")

S = 1.5
_COLD_BENT = 1.33  # the ring's own factor; the lower one for fabricated rings is unverified

# Collapse pressure over yield pressure, against elastic buckling over yield pressure.
_CYLINDERS = (0.25, (
    0, .125, .251, .375, .5, .605, .68, .72, .755, .78, .803, .822, .836, .849, .861, .87, .879,
    .887, .896, .905, .914, .917, .923, .929, .935, .941, .947, .953, .959,
))  # fmt: skip
_SPHERES = (
    0.5,
    (0, .09, .18, .255, .324, .386, .435, .479, .51, .533, .548, .565, .567, .57),
)  # fmt: skip


@dataclass(frozen=True)
class Bay:
    """How a ring relieves the shell beside it, as in 8.5.3.4."""

    k: float
    N: float
    G: float
    gamma: float


def new_sheet(title: str, clause: str) -> CalculationSheet:
    return CalculationSheet(title, f"follows the method of EN 13445-3, {clause}")


def bay(*, R: float, t: float, L: float, w: float, Am: float, nu: float) -> Bay:
    """Follows the method of 8.5.3.4, for a thin elastic shell between equal rings.

        k = 1.28/√(R t) [1/m],  x = k L,  N = (cosh x − cos x) / (sinh x + sin x)
        G = 2 (sinh(x/2) cos(x/2) + cosh(x/2) sin(x/2)) / (sinh x + sin x), or 0 if L > 3 √(R t)
        γ = Am (1 − ν/2) / (Am + w t + 2 t N/k)

    `L` is the clear bay, `w` the ring's width on the shell, `Am` its area referred to R.
    """
    k = 1.28 / sqrt(R * t)
    x = min(k * L, 40.0)
    N = (cosh(x) - cos(x)) / (sinh(x) + sin(x))
    G = 2 * (sinh(x / 2) * cos(x / 2) + cosh(x / 2) * sin(x / 2)) / (sinh(x) + sin(x))
    b = 2 * t * N / (k * (Am + w * t))
    gamma = Am * (1 - nu / 2) / ((Am + w * t) * (1 + b))
    return Bay(k, N, G if 3 * sqrt(R * t) >= L else 0.0, gamma)


def strip_width(*, R: float, t: float, Ls: float, n: int) -> float:
    """The shell [m] that works with a ring, at most `Ls`; follows the method of 8.5.3.

    Y1 √(R t) / √(Y3 y + √(1 + Y2 y²)), with y = n² t/R and each Y a fit in u = Ls/√(R t). For
    0.0011 ≤ t/R ≤ 0.0346; outside that, y and u are as at the nearer limit.
    """
    slenderness = min(max(t / R, 0.0011), 0.0346)
    y, u = n**2 * slenderness, Ls / (R * sqrt(slenderness))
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
    """Elastic buckling [Pa] of shell and rings together in `n` ≥ 2 lobes, as in 8.5.3.

        (E t/R) / ((n² − 1 + Z²/2) (n²/Z² + 1)²) + (n² − 1) E Ie / (R³ Ls),  Z = π R/L

    `L` is between the heads, and `Ie` [m⁴] is of a ring with its strip. The attribution to Bryant
    is unverified.
    """
    Z2 = (pi * R / L) ** 2
    of_shell = E * t / R / ((n**2 - 1 + Z2 / 2) * (n**2 / Z2 + 1) ** 2)
    of_rings = (n**2 - 1) * E * Ie / (R**3 * Ls)
    return of_shell + of_rings


def shell(vessel: Vessel, P: float) -> list[CalculationSheet]:
    """Follows the method of 8.5.2, or of 8.5.3.4 between rings, for a radius within 0.5 %."""
    title, clause = ("Shell between rings", "8.5.3.4") if vessel.rings else ("Shell", "8.5.2")
    sheet = new_sheet(title, clause)
    R, t, se = _given(sheet, vessel)
    E, nu, rings = vessel.material.modulus, vessel.material.poisson, vessel.rings
    clear = max(vessel.spans(0.4)) - (rings.thickness / 2 if rings else 0.0)
    L = sheet.given("L", clear, "m", "longest clear bay, with 0.4 of a head's depth")
    if rings:
        relief = _ring_bay(vessel, L)[0]
        gG = sheet.given("γG", relief.gamma * relief.G, "", "relief by the rings at mid-bay")
        py = sheet.let("py", "se t / (R (1 − γG))", se * t / (R * (1 - gG)), "Pa", "yield pressure")
    else:
        py = sheet.let("py", "se t / R", se * t / R, "Pa", "yield pressure")
    pm, n = von_mises_pressure(R=R, t=t, L=L, E=E, nu=nu)
    sheet.let("pm", "von Mises' pressure for R, t, L", pm, "Pa", f"lowest at n = {n}")
    pr = sheet.let(
        "pr",
        "py × curve 1 at pm/py",
        py * _curve(_CYLINDERS, pm / py),
        "Pa",
        "lower-bound collapse",
    )
    Pa = sheet.let("Pa", "pr / 1.5", pr / S, "Pa", "allowable pressure")
    sheet.check(SHELL_BUCKLING, P, Pa, "Pa", "lower-bound collapse over 1.5")
    return [sheet]


def rings(vessel: Vessel, P: float) -> list[CalculationSheet]:
    """Follows the method of 8.5.3.6 for n = 2 to 6, with cold-bent rings within 0.5 % of round."""
    assert vessel.rings
    sheet, material = new_sheet("Rings", "8.5.3.6"), vessel.material
    R, t, se = _given(sheet, vessel)
    E, nu, w = material.modulus, material.poisson, vessel.rings.thickness
    Ls = sheet.given("Ls", asme_div1.ring_span(vessel), "m", "shell carried by a ring")
    if vessel.flange:
        # A door slides, so the heads do not hold the shell's ends: it is taken as endless.
        LH = 1e3 * R
    else:
        between_heads = vessel.length + 0.8 * vessel.head.depth
        LH = sheet.given("LH", between_heads, "m", "between the heads")
    sheet.given("P", P, "Pa", "design pressure")
    q = sheet.let("q", "1.5 × 1.33 P", S * _COLD_BENT * P, "Pa", "for a cold-bent ring")
    relief, Am = _ring_bay(vessel, max(vessel.bays) - w)
    Rf = sheet.given("Rf", vessel.outer_radius + vessel.rings.height, "m", "the ring's free edge")
    share = sheet.given(
        "f", 1 + Am / (w * t + 2 * relief.N * t / relief.k), "", "1 + Am/(w t + 2 N t/k)"
    )
    pys = se * t * Rf / (R**2 * (1 - nu / 2)) * share
    sheet.let("pys", "se t Rf f / (R² (1 − ν/2))", pys, "Pa", "yields a perfect ring")

    pressures, stresses = [], []
    beside = min(vessel.bays) if vessel.rings.positions else Ls
    for n in range(2, 7):
        strip = Rectangle(R - t / 2, t, strip_width(R=R, t=t, Ls=beside, n=n))
        bars = (*ring_section.ring_bars(vessel), strip)
        Ie, centre = ring_section.inertia(*bars), ring_section.centroid(*bars)
        pg = overall_pressure(R=R, t=t, L=LH, Ls=Ls, Ie=Ie, E=E, n=n)
        fibre = max(Rf - centre, centre - R)
        bending = 0.005 * E * fibre * (n**2 - 1) * q / (R * max(pg - q, 1e-3 * q))
        pressures.append((pg, n, Ie))
        stresses.append((q * se / pys + bending, n, fibre, pg))
    pg, n, Ie = min(pressures)
    sheet.given("Ie", Ie, "m4", f"ring with its strip of shell, at n = {n}")
    sheet.let("pg", "Bryant's pressure for R, t, Ls, LH, Ie", pg, "Pa", f"lowest at n = {n}")
    sheet.check(RING_BUCKLING, q, pg, "Pa", "factored pressure, against Bryant's")
    stress, n, fibre, pg = max(stresses)
    sheet.given("n", n, "", "lobes that stress the ring most")
    sheet.given("c", fibre, "m", "furthest fibre")
    sheet.given("pgn", pg, "Pa", "pg at that n")
    sheet.let("σs", "q se/pys + 0.005 E c (n² − 1) q / (R (pgn − q))", stress, "stress")
    sheet.check(RING_STRESS, stress, se, "Pa", "with the ring 0.5 % out of round")
    return [sheet]


def sphere(sheet: CalculationSheet, *, R: float, t: float, se: float, E: float) -> float:
    """A sphere's allowable pressure [Pa]; follows the method of 8.7.

    Curve 2 runs to pm/py = 6.5 and is taken as level beyond. Its digits are unverified.
    """
    py = sheet.let("py", "2 se t / R", 2 * se * t / R, "Pa", "yield pressure")
    pm = sheet.let("pm", "1.21 E (t/R)²", 1.21 * E * (t / R) ** 2, "Pa", "elastic buckling")
    pr = sheet.let(
        "pr", "py × curve 2 at pm/py", py * _curve(_SPHERES, pm / py), "Pa", "curve unverified"
    )
    return sheet.let("Pa", "pr / 1.5", pr / S, "Pa", "allowable pressure")


def heads(vessel: Vessel, dish: Dished, P: float) -> list[CalculationSheet]:
    """Follows the method of 8.7 and 8.8 for the crown. The knuckle is checked as in ASME VIII-1."""
    sheet = new_sheet("Heads", "8.7 and 8.8")
    R = sheet.given("R", dish.flattest + vessel.head.wall, "m", "outside crown radius")
    t = sheet.given("t", vessel.net_head_wall, "m", "wall after forming, less its tolerance")
    se = _elastic_limit(sheet, vessel.material)
    Pa = sphere(
        sheet, R=R, t=t, se=se, E=sheet.given("E", vessel.material.modulus, "stress", "modulus")
    )
    sheet.check(
        HEAD_BUCKLING, P, Pa, "Pa", "the crown as a sphere; curve 2's digits are unverified"
    )
    return [sheet, asme_div1.knuckle(vessel, dish, P)]


def _given(sheet: CalculationSheet, vessel: Vessel) -> tuple[float, float, float]:
    R = sheet.given("R", vessel.radius + vessel.wall / 2, "m", "mean radius")
    t = sheet.given("t", vessel.net_wall, "m", "wall, less its tolerance")
    sheet.given("E", vessel.material.modulus, "stress", "modulus")
    return R, t, _elastic_limit(sheet, vessel.material)


def _elastic_limit(sheet: CalculationSheet, material: Material) -> float:
    """Clause 8's Sy / 1.25 [Pa] for austenitic steel. Sy itself for other steel is unverified."""
    Sy = sheet.given("Sy", material.yield_strength, "stress", "yield strength")
    formula, divisor = ("Sy / 1.25", 1.25) if material.austenitic else ("Sy", 1.0)
    return sheet.let("se", formula, Sy / divisor, "stress", "nominal elastic limit")


def _ring_bay(vessel: Vessel, clear: float) -> tuple[Bay, float]:
    assert vessel.rings
    bars, R = ring_section.ring_bars(vessel), vessel.radius + vessel.wall / 2
    Am = ring_section.area(*bars) * (R / ring_section.centroid(*bars)) ** 2
    w, nu = vessel.rings.thickness, vessel.material.poisson
    return bay(R=R, t=vessel.net_wall, L=max(clear, vessel.wall), w=w, Am=Am, nu=nu), Am


def _curve(curve: tuple[float, tuple[float, ...]], ratio: float) -> float:
    step, values = curve
    index, part = divmod(ratio / step, 1)
    if index >= len(values) - 1:
        return values[-1]
    return values[int(index)] * (1 - part) + values[int(index) + 1] * part
