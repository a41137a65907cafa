"""External pressure by the method of ASME VIII-1.

The code's charts are copyright and are not used. Factor A is a closed form, and factor B comes
from the material's tangent modulus unless the user supplies the chart. Lengths are in m, and
pressures and stresses in Pa. Each sheet prints its formulas.
"""

from __future__ import annotations

from itertools import pairwise
from math import log, sqrt

from lyodesign.analysis.classical import von_mises_envelope, windenburg_trilling_strain
from lyodesign.analysis.rules import ring_section
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.dish import Dished
from lyodesign.model.vessel import Vessel

SHELL_BUCKLING = Criterion(
    "shell.buckling", "shell, UG-28", Component.SHELL, ("vessel.wall", "vessel.rings.count")
)
SHELL_SLENDERNESS = Criterion(
    "shell.slenderness",
    "shell slenderness",
    Component.SHELL,
    ("vessel.wall", "vessel.inner_diameter"),
)
ROUNDNESS = Criterion(
    "shell.roundness", "out-of-roundness", Component.SHELL, ("vessel.out_of_roundness",)
)
RING_BUCKLING = Criterion(
    "rings.buckling",
    "rings, UG-29",
    Component.RINGS,
    ("vessel.rings.height", "vessel.rings.thickness", "vessel.rings.count"),
)
HEAD_BUCKLING = Criterion(
    "heads.buckling",
    "heads, UG-33",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.shape", "vessel.heads.crown_radius"),
)
KNUCKLE_WALL = Criterion(
    "heads.knuckle_wall",
    "knuckle, UG-33",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.knuckle_radius", "vessel.heads.shape"),
)
CROWN_RADIUS = Criterion(
    "heads.crown_radius",
    "crown radius",
    Component.HEADS,
    ("vessel.heads.crown_radius", "vessel.heads.shape"),
)
KNUCKLE_RADIUS = Criterion(
    "heads.knuckle_radius",
    "knuckle radius",
    Component.HEADS,
    ("vessel.heads.knuckle_radius", "vessel.heads.shape", "vessel.heads.wall"),
)

CODES_ROUNDNESS = 0.005  # of the radius
OUT_OF_ROUND = ROUNDNESS.name  # TEMPORARY: use ROUNDNESS
# From A = 0.005 up, the tangent modulus gives up to 7 % more than the charts do for hot steel.
_KNEE, _PAST_THE_KNEE = 0.003, 1.08


def new_sheet(title: str, clause: str) -> CalculationSheet:
    return CalculationSheet(title, f"follows the method of ASME VIII-1, {clause}")


def unsupported_length(vessel: Vessel) -> float:
    """The longest bay [m], with a third of the depth of each head beside it, after UG-28.

    Flanges get no credit.
    """
    return max(vessel.spans(1 / 3))


def ring_span(vessel: Vessel) -> float:
    """Ls [m] of UG-29: half of each bay beside the ring that carries most."""
    return max(map(sum, pairwise(vessel.spans(1 / 3)))) / 2


def elastic_allowable(*, A: float, E: float, Do: float, t: float) -> float:
    """Pa = 2 A E / (3 Do/t) [Pa]; follows the method of UG-28(c), for Do/t ≥ 10.

    Only left of the material curve. It holds a factor of three on collapse.
    """
    return 2 * A * E / (3 * Do / t)


def factor_a(*, Do: float, t: float, L: float) -> float:
    """In place of chart G: the hoop strain at von Mises' pressure, with R = Do/2 and any real n.

    Within 1 % of the code's table for Do/t from 20 and L/Do from 0.1. Outside that range it is
    held to Windenburg and Trilling's strain as well.
    """
    L = min(max(L, 0.05 * Do), 50 * Do)
    A = von_mises_envelope(R=Do / 2, t=t, L=L, E=1.0, nu=0.3) * Do / (2 * t)
    if Do < 20 * t or 0.1 * Do > L:
        A = min(A, windenburg_trilling_strain(Do=Do, t=t, L=L))
    return min(A, 0.1)


def factor_b(A: float, material: Material) -> float:
    """Factor B [Pa] of UG-28 at strain `A`.

    From the user's chart: log-log between points, A E/2 to their left and level to their right.
    With no chart, σ/2 where σ/Et(σ) = A, after ASME VIII-2, 4.4.5; at most half of yield.
    """
    if not material.chart:
        B = material.inelastic_buckling_stress(A * material.modulus) / 2
        return B if A <= _KNEE else max(factor_b(_KNEE, material), B / _PAST_THE_KNEE)
    if material.chart[0][0] > A:
        return min(A * material.modulus / 2, material.chart[0][1])
    for (A0, B0), (A1, B1) in pairwise(material.chart):
        if A <= A1:
            return float(B0 * (B1 / B0) ** (log(A / A0) / log(A1 / A0)))
    return material.chart[-1][1]


def factor_a_at(B: float, material: Material) -> float:
    """The strain at `B` [Pa], for UG-29: the curve of `factor_b` read backwards.

    Beyond its top no ring will do, which a strain of one says.
    """
    if not material.chart:
        stress = 2 * B * (_PAST_THE_KNEE if factor_b(_KNEE, material) < B else 1)
        return (
            stress / material.tangent_modulus(stress) if material.yield_strength >= stress else 1.0
        )
    if material.chart[0][1] >= B:
        return 2 * B / material.modulus
    for (A0, B0), (A1, B1) in pairwise(material.chart):
        if B0 < B <= B1:
            return float(A0 * (A1 / A0) ** (log(B / B0) / log(B1 / B0)))
    return 1.0


def shell_allowable(*, Do: float, t: float, L: float, material: Material) -> float:
    """Pa = 4 B / (3 Do/t) [Pa]; follows the method of UG-28(c), for Do/t from 10 to 1000."""
    return 4 * factor_b(factor_a(Do=Do, t=t, L=L), material) / (3 * Do / t)


def shell_elastic_allowable(vessel: Vessel) -> float:
    size = {"Do": 2 * vessel.outer_radius, "t": vessel.net_wall}
    A = factor_a(L=unsupported_length(vessel), **size)
    return elastic_allowable(A=A, E=vessel.material.modulus, **size)


def shell(vessel: Vessel, P: float) -> list[CalculationSheet]:
    """Follows the method of UG-28(c), for Do/t from 10 to 1000; only the upper end is checked."""
    sheet = new_sheet("Shell", "UG-28(c)")
    Do = sheet.given("Do", 2 * vessel.outer_radius, "m", "outside diameter")
    t = sheet.given("t", vessel.net_wall, "m", "wall, less its tolerance")
    L = sheet.given("L", unsupported_length(vessel), "m", "longest bay, with a third of a head")
    formula = "hoop strain at von Mises' pressure for Do, t, L"
    A = sheet.let("A", formula, factor_a(Do=Do, t=t, L=L), "", "in place of chart G")
    B = _read_b(sheet, A, vessel.material)
    Pa = sheet.let("Pa", "4 B / (3 Do/t)", 4 * B / (3 * Do / t), "Pa", "allowable pressure")
    sheet.check(SHELL_BUCKLING, P, Pa, "Pa", f"A in closed form, B {_origin(vessel.material)}")
    sheet.check_if_exceeded(SHELL_SLENDERNESS, Do / t, 1000, "", "Do/t, against the end of chart G")
    return [sheet]


def rings(vessel: Vessel, P: float) -> list[CalculationSheet]:
    """Follows the method of UG-29, with a strip of shell 1.1 √(Do t) wide, at most the pitch."""
    span, t = ring_span(vessel), vessel.net_wall
    strip = min(1.1 * sqrt(2 * vessel.outer_radius * t), min(vessel.bays))
    bars = ring_section.ring_bars(vessel)
    return [support("Rings", RING_BUCKLING, vessel, bars, P, span=span, strip=strip)]


def support(
    title: str,
    criterion: Criterion,
    vessel: Vessel,
    ring: tuple[Rectangle, ...],
    P: float,
    *,
    span: float,
    strip: float,
) -> CalculationSheet:
    """A `ring` that holds `span` [m] of shell round, with a `strip` [m] of shell counted into it.

    Follows the method of UG-29.
    """
    sheet = new_sheet(title, "UG-29")
    sheet.given("P", P, "Pa", "design pressure")
    Do = sheet.given("Do", 2 * vessel.outer_radius, "m", "outside diameter")
    t = sheet.given("t", vessel.net_wall, "m", "wall, less its tolerance")
    Ls = sheet.given("Ls", span, "m", "length of shell carried")
    As = sheet.given("As", ring_section.area(*ring), "m2", "ring's section")
    sheet.given("w", strip, "m", "strip of shell that works with it")
    te = sheet.let("te", "t + As/Ls", t + As / Ls, "m")
    B = sheet.let("B", "0.75 P Do / te", 0.75 * P * Do / te, "stress")
    A = sheet.let("A", "strain at B", factor_a_at(B, vessel.material), "", _origin(vessel.material))
    needed = sheet.let("Is", "Do² Ls te A / 10.9", Do**2 * Ls * te * A / 10.9, "m4", "needed")
    inertia = ring_section.inertia(*ring, Rectangle(vessel.outer_radius - t, t, strip))
    sheet.let("I", "second moment of the ring with w × t", inertia, "m4", "available")
    sheet.check(criterion, needed, inertia, "m4", "second moment needed, against available")
    return sheet


def heads(vessel: Vessel, dish: Dished, P: float) -> list[CalculationSheet]:
    """Follows the method of UG-33, with the crown as a sphere; `knuckle` checks the shape."""
    sheet = new_sheet("Heads", "UG-33")
    t = sheet.given("t", vessel.net_head_wall, "m", "wall after forming, less its tolerance")
    Ro = sheet.given("Ro", dish.crown_radius + vessel.head.wall, "m", "outside crown radius")
    A = sheet.let("A", "0.125 t / Ro", 0.125 * t / Ro)
    B = _read_b(sheet, A, vessel.material)
    Pa = sheet.let("Pa", "B t / Ro", B * t / Ro, "Pa", "allowable pressure")
    sheet.check(HEAD_BUCKLING, P, Pa, "Pa", f"the crown as a sphere, B {_origin(vessel.material)}")
    return [sheet, knuckle(vessel, dish, P)]


def knuckle(vessel: Vessel, dish: Dished, P: float) -> CalculationSheet:
    """Follows the method of UG-33(a): the rule for internal pressure, at 1.67 P.

    For Lc ≤ Do, rk ≥ 0.06 Do and rk ≥ 3 t, which are checked. Serves the other codes too, whose own
    knuckle rules were not available.
    """
    sheet = new_sheet("Knuckle", "UG-33(a) and UG-32")
    sheet.given("P", P, "Pa", "design pressure")
    Lc = sheet.given("Lc", dish.crown_radius, "m", "inside crown radius")
    rk = sheet.given("rk", dish.knuckle_radius, "m", "inside knuckle radius")
    S = sheet.given("S", vessel.material.allowable_stress, "stress", "min(Sy/1.5, Su/3.5)")
    M = sheet.let("M", "(3 + √(Lc/rk)) / 4", (3 + sqrt(Lc / rk)) / 4)
    needed = 1.67 * P * Lc * M / (2 * S - 0.2 * 1.67 * P)
    sheet.let("tr", "1.67 P Lc M / (2 S − 0.334 P)", needed, "m", "as if under 1.67 P inside")
    sheet.check(
        KNUCKLE_WALL, needed, vessel.net_head_wall, "m", "wall needed, against the formed one"
    )
    Do = 2 * (dish.radius + vessel.head.wall)
    sheet.check_if_exceeded(CROWN_RADIUS, Lc, Do, "m", "at most the outside diameter")
    least = max(0.06 * Do, 3 * vessel.head.wall)
    sheet.check_if_exceeded(
        KNUCKLE_RADIUS, least, rk, "m", "at least 6 % of the outside diameter and three walls"
    )
    return sheet


def roundness(vessel: Vessel, out_of_roundness: float) -> CalculationSheet:
    """Follows the method of UG-80. The fit for e stands in for its figure, and is unverified."""
    sheet = new_sheet("Roundness to build to", "UG-80")
    D = sheet.given("D", vessel.inner_diameter, "m", "bore")
    t = sheet.given("t", vessel.net_wall, "m", "wall, less its tolerance")
    R = sheet.given("R", vessel.radius + vessel.wall / 2, "m", "mean radius")
    L = sheet.given("L", unsupported_length(vessel), "m", "longest bay")
    share = min(out_of_roundness, CODES_ROUNDNESS)
    sheet.given("u", share, "fraction", "of the radius: the codes' limit, or the design's if less")
    sheet.let("ΔD", "2 u D", 2 * share * D, "m", "largest less smallest diameter at any section")
    fit = 0.0165 * t * (L / sqrt(R * t) + 3.25) ** 1.069
    formula = "0.0165 t (L/√(R t) + 3.25)^1.069, within 0.2 t to t, and at most u R"
    note = "from a true arc; an unverified fit from VIII-2, in place of figure UG-80.1"
    sheet.let("e", formula, min(max(fit, 0.2 * t), t, share * R), "m", note)
    detail = "of the radius, against what the rules assume; only a collapse analysis can clear more"
    sheet.check_if_exceeded(ROUNDNESS, out_of_roundness, CODES_ROUNDNESS, "", detail)
    return sheet


def _read_b(sheet: CalculationSheet, A: float, material: Material) -> float:
    if material.chart:
        return sheet.let("B", "chart at A", factor_b(A, material), "stress", _origin(material))
    sheet.given("E", material.modulus, "stress", f"modulus of {material.name}")
    return sheet.let(
        "B", "σ/2, where σ/Et(σ) = A", factor_b(A, material), "stress", _origin(material)
    )


def _origin(material: Material) -> str:
    if material.chart:
        return "from your chart"
    return "from the tangent modulus, up to 41 % below the code's chart"
