"""The shell on its two saddles, by Zick's method (1951). The wear plates get no credit."""

from __future__ import annotations

from math import pi, sqrt
from statistics import fmean

from lyodesign.analysis.rules import zick
from lyodesign.analysis.rules.asme_charts import factor_b
from lyodesign.analysis.rules.distortion import stress_with_distortion
from lyodesign.analysis.rules.saddle_cases import SaddleCase, saddle_cases
from lyodesign.analysis.rules.saddle_heat import HEAT_AT_SADDLES, saddles_in_heat
from lyodesign.analysis.rules.shell import mean_radius
from lyodesign.core.calculation import CalculationSheet, all_solving
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion, matching
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import Case, cases_of_heat
from lyodesign.model.saddles import Saddles
from lyodesign.model.vessel import Vessel

AXIAL_COMPRESSION = Criterion(
    "saddles.axial_compression",
    "axial compression on saddles",
    Component.SADDLES,
    ("vessel.wall", "vessel.saddles.distance", "vessel.saddles.angle", "vessel.rings.count"),
)
SHEAR = Criterion(
    "saddles.shear",
    "shear at saddles",
    Component.SADDLES,
    ("vessel.saddles.angle", "vessel.wall", "vessel.saddles.distance"),
)
HOOP_STRESS = Criterion(
    "saddles.hoop_stress",
    "hoop stress over saddles",
    Component.SADDLES,
    ("vessel.saddles.width", "vessel.saddles.angle", "vessel.wall"),
)
HORN_STRESS = Criterion(
    "saddles.horn_stress",
    "stress at saddle horns",
    Component.SADDLES,
    ("vessel.saddles.angle", "vessel.wall", "vessel.saddles.distance"),
)
HEAD_STRESS = Criterion(
    "saddles.head_stress",
    "stress in a head beside a saddle",
    Component.SADDLES,
    ("vessel.heads.wall", "vessel.saddles.angle", "vessel.saddles.distance"),
)
SADDLE_POSITION = Criterion(
    "saddles.position", "saddle position", Component.SADDLES, ("vessel.saddles.distance",)
)
AXIAL_TENSION = Criterion(
    "saddles.axial_tension",
    "axial tension on saddles",
    Component.SADDLES,
    ("vessel.wall", "vessel.saddles.distance", "vessel.joint_efficiency"),
)

# A ring in the saddles' plane relieves these. It relieves the last by allowing a narrower arc.
RELIEVED_BY_RINGS = (
    AXIAL_COMPRESSION,
    AXIAL_TENSION,
    SHEAR,
    HOOP_STRESS,
    HORN_STRESS,
    HEAT_AT_SADDLES,
)


def on_saddles(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """Check the shell in service, while it defrosts, in its pressure test, and hot and cold."""
    sheets = [shell_on_saddles(vessel, each) for each in saddle_cases(vessel, conditions)]
    in_service, *_with_water = sheets
    from_weight = sum(check.demand for check in matching(in_service.checks, HORN_STRESS))
    of_heat = saddles_in_heat(vessel, conditions, from_weight)
    return sheets + all_solving(of_heat, *cases_of_heat(vessel, conditions))


def shell_on_saddles(vessel: Vessel, case: SaddleCase) -> CalculationSheet:
    """Check the shell in one load case, on saddles with at least 120° of contact.

    The limits on the stresses, UG-23(b)'s among them, and a ≤ L/4 are unverified.
    """
    shell = vessel.shell
    saddles = vessel.saddles
    assert saddles
    rings = vessel.rings_at_saddles
    sheet = case.new_sheet("Shell on its saddles")
    Q = sheet.given("Q", case.load, "N", f"on the more loaded, {case.contents}")
    R = sheet.given("R", mean_radius(shell), "m", "mean radius")
    t = sheet.given("t", shell.net_wall, "m", "least wall")
    L = sheet.given("L", shell.length, "m", "tangent length")
    a = sheet.given("a", saddles.distance, "m", "saddle to tangent line")
    h = sheet.given("h", fmean(end.head.depth for end in vessel.ends), "m", "heads' mean depth")
    b = sheet.given("b", saddles.width, "m", "saddle's width")
    S = sheet.given("S", case.metal.allowable_stress, "stress", "allowable stress")
    if rings:
        coefficients = zick.coefficients_with_ring(saddles.angle)
        contact = "with a ring in the saddle's plane"
    else:
        coefficients = zick.coefficients(saddles.angle)
        contact = f"for {saddles.angle:g}° of contact"
    K1 = sheet.given("K1", coefficients.top, "", contact)
    K1b = sheet.given("K1b", coefficients.bottom, "", contact)
    K2 = sheet.given("K2", coefficients.shear, "", contact)
    K5 = sheet.given("K5", coefficients.hoop, "", contact)

    with_heads = 1 + 4 * h / (3 * L)
    M1 = -Q * a * (1 - (1 - a / L + (R**2 - h**2) / (2 * a * L)) / with_heads)
    formula = "−Q a [1 − (1 − a/L + (R² − h²)/(2 a L)) / (1 + 4h/(3L))]"
    sheet.let("M1", formula, M1, "N m", "at a saddle")
    M2 = Q * L / 4 * ((1 + 2 * (R**2 - h**2) / L**2) / with_heads - 4 * a / L)
    formula = "(Q L/4) [(1 + 2 (R² − h²)/L²) / (1 + 4h/(3L)) − 4a/L]"
    sheet.let("M2", formula, M2, "N m", "at mid-span")

    beam = max(abs(M1), abs(M2)) / (pi * R**2 * t)
    sheet.let("σb", "max(|M1|, |M2|) / (π R² t)", beam, "stress", "if the section stays round")
    in_bay = stress_with_distortion(vessel, case, beam)
    note = "with the distortion by contents or water in the longest bay, by semi-membrane theory"
    sheet.let("σd", "the most of σb |cos θ| + |Σ σn cos nθ|", in_bay, "stress", note)

    # Hogging compresses the bottom of the section that works, and sagging compresses its top.
    P = sheet.given("P", case.outside_pressure, "Pa", "the most pressure from outside")
    axial = P * R / (2 * t) + max(max(-M1 / K1b, M1 / K1) / (R**2 * t), in_bay)
    formula = "P R/(2t) + max(−M1/(K1b R² t), M1/(K1 R² t), σd)"
    sheet.let("σx", formula, axial, "stress", "compression")
    B = factor_b(0.125 * t / shell.outer_radius, case.metal)
    limit = sheet.let("σa", "min(S, B at A = 0.125 t/R)", min(S, B), "stress", "UG-23(b)")
    case.check(sheet, AXIAL_COMPRESSION, axial, limit, "pressure and weight together")

    Pi = sheet.given("Pi", case.inside_pressure, "Pa", "the most pressure from inside")
    tension = Pi * R / (2 * t) + max(max(-M1 / K1, M1 / K1b) / (R**2 * t), in_bay)
    formula = "Pi R/(2t) + max(−M1/(K1 R² t), M1/(K1b R² t), σd)"
    sheet.let("σt", formula, tension, "stress", "tension")
    detail = "pressure and weight together, against the limit for a girth seam"
    case.check(sheet, AXIAL_TENSION, tension, case.seam_limit, detail)

    shear = K2 * Q * (L - 2 * a) / ((L + 4 * h / 3) * R * t)
    sheet.let("τ", "K2 Q (L − 2a) / ((L + 4h/3) R t)", shear, "stress")
    case.check(sheet, SHEAR, shear, 0.8 * S, "against 0.8 S")

    be = sheet.let("be", "b + 1.56 √(R t)", b + 1.56 * sqrt(R * t), "m")
    hoop = sheet.let("σ5", "K5 Q / (t be)", K5 * Q / (t * be), "stress", "at the bottom")
    case.check(sheet, HOOP_STRESS, hoop, case.metal.yield_strength / 2, "against half of yield")
    if not rings:  # a ring takes the bending at the horns, and has a sheet of its own
        K6 = sheet.given("K6", _horn_coefficient(vessel, saddles), "", "at the horns")
        horn = Q / (4 * t * be) + K6 * Q / t**2 * max(1.5, 12 * R / L)
        sheet.let("σ6", "Q/(4 t be) + max(1.5, 12 R/L) K6 Q/t²", horn, "stress", "at the horns")
        case.check(sheet, HORN_STRESS, horn, 1.25 * S, "against 1.25 S")
        if _nearness_to_heads(vessel, saddles):
            _check_stiffening_heads(sheet, vessel, saddles, case)

    if case.kind is Case.VACUUM:  # so that it is listed once
        detail = "at most a quarter of the length from an end"
        sheet.check_if_exceeded(SADDLE_POSITION, a, L / 4, "m", detail)
    return sheet


def _horn_coefficient(vessel: Vessel, saddles: Saddles) -> float:
    """Zick's K6, which falls to a quarter where a head stiffens the shell in full."""
    return zick.horn_coefficient(saddles.angle) * (1 - 0.75 * _nearness_to_heads(vessel, saddles))


def _nearness_to_heads(vessel: Vessel, saddles: Saddles) -> float:
    """It rises from 0 to 1 as a saddle comes from R to R/2 of a welded head.

    A door does not stiffen the shell in this way.
    """
    if vessel.doors:
        return 0.0
    return min(max(2 - 2 * saddles.distance / mean_radius(vessel.shell), 0.0), 1.0)


def _check_stiffening_heads(
    sheet: CalculationSheet, vessel: Vessel, saddles: Saddles, case: SaddleCase
) -> None:
    """A head that keeps the shell round takes the saddle's spreading force, beside its pressure."""
    K4 = sheet.given("K4", zick.head_coefficient(saddles.angle), "", "for the heads")
    stresses = []
    for end in vessel.ends:
        stress = K4 * case.load / (mean_radius(vessel.shell) * end.net_wall)
        if end.head.dish:
            stress += case.inside_pressure * end.head.dish.flattest / (2 * end.net_wall)
        stresses.append(stress)
    formula = "K4 Q/(R th) + Pi Rc/(2 th)"
    highest = sheet.let("σ4", formula, max(stresses), "stress", "in the weaker head")
    limit = max(1.25 * case.metal.allowable_stress, case.seam_limit)
    case.check(sheet, HEAD_STRESS, highest, limit, "against 1.25 S, or the limit in a test")
