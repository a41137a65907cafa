"""The shell and the heads under internal pressure. ASME VIII-1's method serves every code."""

from __future__ import annotations

from math import sqrt

from lyodesign.analysis.rules import asme_div1
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.dish import Dished
from lyodesign.model.vessel import Vessel

SHELL_UNDER_INTERNAL_PRESSURE = Criterion(
    "shell.internal_pressure",
    "shell, internal pressure",
    Component.SHELL,
    ("vessel.wall", "vessel.internal_pressure"),
)
HEADS_UNDER_INTERNAL_PRESSURE = Criterion(
    "heads.internal_pressure",
    "heads, internal pressure",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.shape", "vessel.internal_pressure"),
)
FLANGE_RATING = Criterion(
    "nozzles.flange_rating",
    "vacuum flanges, internal pressure",
    Component.NOZZLES,
    ("vessel.fitting_rating", "vessel.internal_pressure"),
)

JOINT_EFFICIENCY = 0.7  # of a butt weld that is not radiographed


def cylinder_wall(P: float, R: float, S: float) -> float:
    """[m] that a seamless cylinder of inside radius R needs: UG-27(c)(1), P up to 0.385 S."""
    return P * R / (S - 0.6 * P)


def shell(vessel: Vessel, P: float) -> CalculationSheet:
    sheet = asme_div1.new_sheet("Shell under internal pressure", "UG-27")
    sheet.given("Pi", P, "Pa", "internal pressure")
    R = sheet.given("R", vessel.radius, "m", "inside radius")
    SE = JOINT_EFFICIENCY * vessel.material.allowable_stress
    sheet.given("SE", SE, "stress", f"with a joint efficiency of {JOINT_EFFICIENCY:g}")
    needed = sheet.let("tr", "Pi R / (SE − 0.6 Pi)", cylinder_wall(P, R, SE), "m")
    sheet.check(SHELL_UNDER_INTERNAL_PRESSURE, needed, vessel.net_wall, "m", "wall needed")
    return sheet


def heads(vessel: Vessel, dish: Dished, P: float) -> CalculationSheet:
    """A thin knuckle can buckle, since internal pressure squeezes it round: EN 13445-3, 7.5.3."""
    sheet = asme_div1.new_sheet("Heads under internal pressure", "UG-32 and Appendix 1-4")
    material = vessel.material
    sheet.given("Pi", P, "Pa", "internal pressure")
    Lc = sheet.given("Lc", dish.crown_radius, "m", "inside crown radius")
    rk = sheet.given("rk", dish.knuckle_radius, "m", "inside knuckle radius")
    D = sheet.given("D", vessel.inner_diameter, "m", "bore")
    SE = sheet.given(
        "SE", JOINT_EFFICIENCY * material.allowable_stress, "stress", "as for the shell"
    )
    M = sheet.let("M", "(3 + √(Lc/rk)) / 4", (3 + sqrt(Lc / rk)) / 4)
    strong = sheet.let("t1", "Pi Lc M / (2 SE − 0.2 Pi)", P * Lc * M / (2 * SE - 0.2 * P), "m")
    fb = sheet.given("fb", material.yield_strength / 1.5, "stress", "Sy / 1.5")
    stable = (0.75 * Lc + 0.2 * D) * (P / (111 * fb) * (D / rk) ** 0.825) ** (1 / 1.5)
    formula = "(0.75 Lc + 0.2 D) [Pi/(111 fb) (D/rk)^0.825]^(2/3)"
    sheet.let("t2", formula, stable, "m", "against the knuckle's buckling, after EN 13445-3")
    skirt = cylinder_wall(P, D / 2, SE) if vessel.head.skirt else 0.0
    sheet.let("t3", "Pi D / (2 SE − 1.2 Pi)", skirt, "m", "of the skirt, if there is one")
    needed = max(strong, stable, skirt)
    sheet.check(HEADS_UNDER_INTERNAL_PRESSURE, needed, vessel.net_head_wall, "m", "wall needed")
    return sheet


def fittings(conditions: Conditions) -> CalculationSheet:
    sheet = CalculationSheet("Vacuum flanges under internal pressure", "the supplier's rating")
    P = sheet.given("Pi", conditions.internal, "Pa", "internal pressure")
    detail = "against vessel.fitting_rating, which is assumed unless you give it"
    sheet.check(FLANGE_RATING, P, conditions.fitting_rating, "Pa", detail)
    return sheet
