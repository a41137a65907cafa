"""External pressure by the method of ASME VIII-2, 4.4.5, with the tangent-modulus route of 2019.

Lengths are in m, and pressures and stresses in Pa. Each sheet prints its formulas.
"""

from __future__ import annotations

from dataclasses import replace
from math import sqrt

from lyodesign.analysis.rules import asme_div1, ring_section
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.model.dish import Dished
from lyodesign.model.vessel import Vessel

SHELL_BUCKLING = replace(asme_div1.SHELL_BUCKLING, name="shell, VIII-2")
RING_BUCKLING = replace(asme_div1.RING_BUCKLING, name="rings, VIII-2")
HEAD_BUCKLING = replace(asme_div1.HEAD_BUCKLING, name="heads, VIII-2")


def new_sheet(title: str, clause: str) -> CalculationSheet:
    return CalculationSheet(title, f"follows the method of ASME VIII-2, {clause}")


def elastic_hoop_stress(
    sheet: CalculationSheet, *, Do: float, t: float, L: float, E: float
) -> float:
    """Fhe = 1.6 Ch E t/Do [Pa]; follows the method of 4.4.5.1, for Do/t ≤ 2000."""
    Mx = sheet.let("Mx", "L / √(t Do/2)", L / sqrt(t * Do / 2))
    if Mx >= 2 * (Do / t) ** 0.94:
        Ch = sheet.let("Ch", "0.55 t/Do", 0.55 * t / Do)
    elif Mx > 13:
        Ch = sheet.let("Ch", "1.12 Mx^−1.058", 1.12 * Mx**-1.058)
    elif Mx > 1.5:
        Ch = sheet.let("Ch", "0.92 / (Mx − 0.579)", 0.92 / (Mx - 0.579))
    else:
        Ch = sheet.let("Ch", "1, since Mx ≤ 1.5", 1.0)
    return sheet.let("Fhe", "1.6 Ch E t/Do", 1.6 * Ch * E * t / Do, "stress", "elastic buckling")


def shell(vessel: Vessel, P: float) -> list[CalculationSheet]:
    """Follows the method of 4.4.5.1, for Do/t ≤ 2000, which is checked."""
    sheet = new_sheet("Shell", "4.4.5.1")
    Do, t, Fhe = _bay(sheet, vessel, asme_div1.unsupported_length(vessel))
    Fha = _allowable_stress(sheet, Fhe, vessel.material)
    Pa = sheet.let("Pa", "2 Fha t/Do", 2 * Fha * t / Do, "Pa", "allowable pressure")
    sheet.check(SHELL_BUCKLING, P, Pa, "Pa", "allowable hoop stress")
    sheet.check_if_exceeded(
        asme_div1.SHELL_SLENDERNESS, Do / t, 2000, "", "Do/t, against the method's range"
    )
    return [sheet]


def rings(vessel: Vessel, P: float) -> list[CalculationSheet]:
    """Follows the method of 4.4.5.2 for small rings; the bounds of 2 and 10 on n are unverified.

    The rule sizes a ring to develop the bay's whole strength, whatever the pressure.
    """
    sheet, E = new_sheet("Rings", "4.4.5.2"), vessel.material.modulus
    Do, t, Fhe = _bay(sheet, vessel, asme_div1.ring_span(vessel))
    whole = asme_div1.unsupported_length(vessel.without_rings())
    LB = sheet.given("LB", whole, "m", "length between the heads' lines of support")
    L = asme_div1.ring_span(vessel)
    strip = Rectangle(vessel.outer_radius - t, t, min(1.1 * sqrt(Do * t), min(vessel.bays)))
    bars = (*ring_section.ring_bars(vessel), strip)
    Rc = sheet.given("Rc", ring_section.centroid(*bars), "m", "centroid of ring and shell strip")
    # Doors let the whole shell go oval, which is the fewest lobes.
    if vessel.flange:
        formula, waves = "2, as the doors slide", 2.0
    else:
        formula, waves = "√(2 Do^1.5 / (3 LB √t))", sqrt(2 * Do**1.5 / (3 * LB * sqrt(t)))
    n = sheet.let("n", formula, min(max(waves, 2.0), 10.0), "", "kept within 2 to 10 (unverified)")
    needed = 1.5 * Fhe * L * Rc**2 * t / (E * (n**2 - 1))
    sheet.let("Is", "1.5 Fhe L Rc² t / (E (n² − 1))", needed, "m4", "needed")
    inertia = sheet.given("I", ring_section.inertia(*bars), "m4", "ring with 1.1 √(Do t) of shell")
    detail = "second moment needed, against available; the bounds on n are unverified"
    sheet.check(RING_BUCKLING, needed, inertia, "m4", detail)
    return [sheet]


def heads(vessel: Vessel, dish: Dished, P: float) -> list[CalculationSheet]:
    """Follows the method's rule for a sphere, on the crown. The knuckle is checked as in VIII-1."""
    sheet = new_sheet("Heads", "4.4.7 and 4.4.8")
    t = sheet.given("t", vessel.net_head_wall, "m", "wall after forming, less its tolerance")
    Ro = sheet.given("Ro", dish.crown_radius + vessel.head.wall, "m", "outside crown radius")
    E = sheet.given("E", vessel.material.modulus, "stress", "modulus")
    Fhe = sheet.let("Fhe", "0.075 E t/Ro", 0.075 * E * t / Ro, "stress", "elastic buckling")
    Fha = _allowable_stress(sheet, Fhe, vessel.material)
    Pa = sheet.let("Pa", "2 Fha t/Ro", 2 * Fha * t / Ro, "Pa", "allowable pressure")
    sheet.check(HEAD_BUCKLING, P, Pa, "Pa", "the crown as a sphere")
    return [sheet, asme_div1.knuckle(vessel, dish, P)]


def _bay(sheet: CalculationSheet, vessel: Vessel, length: float) -> tuple[float, float, float]:
    Do = sheet.given("Do", 2 * vessel.outer_radius, "m", "outside diameter")
    t = sheet.given("t", vessel.net_wall, "m", "wall, less its tolerance")
    L = sheet.given("L", length, "m", "bay, with its share of a head")
    E = sheet.given("E", vessel.material.modulus, "stress", "modulus")
    return Do, t, elastic_hoop_stress(sheet, Do=Do, t=t, L=L, E=E)


def _allowable_stress(sheet: CalculationSheet, Fhe: float, material: Material) -> float:
    """Fha = Fic / FS [Pa], from the elastic `Fhe` [Pa]; 4.4.5 of 2019, for Fic up to yield."""
    Sy = sheet.given("Sy", material.yield_strength, "stress", "yield strength")
    Fic = material.inelastic_buckling_stress(Fhe)
    sheet.let("Fic", "σ, where σ/Et(σ) = Fhe/E", Fic, "stress", "Et from the curve of Annex 3-D")
    FS = sheet.let("FS", "2.407 − 0.741 Fic/Sy, at most 2", min(2.407 - 0.741 * Fic / Sy, 2.0))
    return sheet.let("Fha", "Fic / FS", Fic / FS, "stress")
