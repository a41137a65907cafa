"""The rules for the cylindrical shell that are the same under every design code."""

from __future__ import annotations

from math import cosh, sqrt

from lyodesign.analysis.roundness import CODES_OUT_OF_ROUNDNESS, Roundness, permitted_roundness
from lyodesign.analysis.rules.design_code import asme_sheet
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import is_hot_under_pressure
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

# Each design code checks the first of these by its own rule, and under its own name.
SHELL_BUCKLING = Criterion(
    "shell.buckling", "shell buckling", Component.SHELL, ("vessel.wall", "vessel.rings.count")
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
SHELL_UNDER_INTERNAL_PRESSURE = Criterion(
    "shell.internal_pressure",
    "shell, internal pressure",
    Component.SHELL,
    ("vessel.wall", "vessel.internal_pressure", "vessel.joint_efficiency"),
)
THERMAL_STRESS = Criterion(
    "shell.thermal_stress",
    "cold and hot shell",
    Component.SHELL,
    ("vessel.temperature", "vessel.coldest", "vessel.rings.height", "vessel.wall"),
)

HEAD_DEPTH_FRACTION = 1 / 3  # a head holds the shell round at this fraction of its depth (UG-28)

FILM_COEFFICIENT = 25.0  # W/(m² K) on a bare ring, from moist air that condenses on it
_DRY_FILM_COEFFICIENT = 10.0  # W/(m² K) on a hot fin, by still air and radiation; it is assumed
_LONGEST_FIN = 50  # in decay lengths; a longer fin lags no more, and would overflow cosh


def mean_radius(shell: Shell) -> float:
    """The radius to the middle of the wall."""
    return shell.radius + shell.wall / 2


def unsupported_length(vessel: Vessel) -> float:
    """The longest bay, with a third of the depth of any head beside it, after UG-28.

    Door flanges get no credit.
    """
    return max(vessel.spans(HEAD_DEPTH_FRACTION))


def bare_film_coefficient(*, is_warming: bool) -> float:
    """The heat [W/(m² K)] between a bare fin and the room. Moisture condenses on a cold one."""
    return _DRY_FILM_COEFFICIENT if is_warming else FILM_COEFFICIENT


def hoop_stress(shell: Shell, pressure: float) -> float:
    """The membrane stress round the shell, at the least thickness of its plate."""
    return pressure * shell.outer_radius / shell.net_wall


def cylinder_wall(*, internal: float, radius: float, allowable: float) -> float:
    """The wall that a cylinder of this inside `radius` needs, at the `allowable` stress.

    It follows ASME VIII-1, UG-27(c)(1), which holds for pressures up to 0.385 of that stress.
    """
    return internal * radius / (allowable - 0.6 * internal)


def shell_under_internal_pressure(shell: Shell, internal: float) -> CalculationSheet:
    """Check the wall against bursting, by the method of ASME VIII-1, UG-27."""
    sheet = asme_sheet("Shell under internal pressure", "UG-27")
    sheet.given("Pi", internal, "Pa", "internal pressure")
    R = sheet.given("R", shell.corroded_radius, "m", "inside radius, after any corrosion")
    SE = shell.welded_stress
    sheet.given("SE", SE, "stress", f"with a joint efficiency of {shell.joint_efficiency:g}")
    needed = cylinder_wall(internal=internal, radius=R, allowable=SE)
    sheet.let("tr", "Pi R / (SE − 0.6 Pi)", needed, "m")
    sheet.check(SHELL_UNDER_INTERNAL_PRESSURE, needed, shell.net_wall, "m", "wall needed")
    return sheet


def roundness_of(vessel: Vessel, out_of_roundness: float) -> Roundness:
    """The limits that the vessel is built to. `out_of_roundness` is a fraction of the radius."""
    return permitted_roundness(vessel.shell, unsupported_length(vessel), out_of_roundness)


def roundness(vessel: Vessel, out_of_roundness: float) -> CalculationSheet:
    """State how round the shell must be built, by the method of ASME VIII-1, UG-80."""
    shell = vessel.shell
    permitted = roundness_of(vessel, out_of_roundness)
    sheet = asme_sheet("Roundness to build to", "UG-80")
    sheet.given("D", shell.inner_diameter, "m", "bore")
    sheet.given("u", out_of_roundness, "fraction", "out-of-roundness, of the radius")
    sheet.let("ΔR", "u D / 2", permitted.departure, "m", "of any point, from the true circle")
    note = "largest less smallest diameter at any section"
    sheet.let("ΔD", "2 u D", permitted.between_diameters, "m", note)
    if permitted.template:
        sheet.given("t", shell.net_wall, "m", "wall, less its tolerance and any corrosion")
        sheet.given("R", mean_radius(shell), "m", "mean radius")
        sheet.given("L", unsupported_length(vessel), "m", "longest bay")
        sheet.given("n", permitted.template.lobes, "", "lobes in which it buckles, by von Mises")
        note = "chord of the template: half a lobe, in place of figure UG-29.2"
        sheet.let("c", "D sin(π / (2 n))", permitted.template.chord, "m", note)
        formula = "0.0165 t (L/√(R t) + 3.25)^1.069, within 0.2 t to t, and at most ΔR"
        note = "gap under the template; an unverified fit from VIII-2, in place of figure UG-80.1"
        sheet.let("e", formula, permitted.template.gap, "m", note)
    detail = (
        "of the radius, against what the rules assume; only a collapse analysis can clear more, "
        "and never in a vessel that needs a pressure test"
    )
    sheet.check_if_exceeded(ROUNDNESS, out_of_roundness, CODES_OUT_OF_ROUNDNESS, "", detail)
    return sheet


def cold_and_hot(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    """Check the range of stress as the shell cools and warms, and give the saddle's travel.

    Rings and flanges stand out in the room as fins, so their temperature lags the shell's and they
    restrain it. The analysis is elastic. The film coefficient and the limit of 3 S have no source.
    """
    material = vessel.material
    sheet = CalculationSheet("Cold and hot shell", "fin theory, with full restraint")
    sheet.given("Th", conditions.hottest, "temperature", "hottest wall")
    sheet.given("Tc", conditions.coldest, "temperature", "coldest wall")
    swing = sheet.let("ΔT", "range of Th, Tc and the room", conditions.swing, "K")
    alpha = sheet.given("α", material.expansion, "1/K", "expansion")
    if vessel.saddles:
        span = vessel.shell.length - 2 * vessel.saddles.distance
        sheet.given("Ls", span, "m", "between saddles")
        sheet.let("u", "α Ls ΔT", alpha * span * swing, "m", "travel of the sliding saddle")

    lags = []
    if rings := vessel.rings:
        lags.append(_fin_lag(rings.fin_height, rings.thickness, material.conductivity))
    for door in vessel.doors:
        lags.append(_fin_lag(door.flange.width, door.flange.thickness, material.conductivity))
    if not lags or not swing:
        return sheet
    f = sheet.given("f", max(lags), "fraction", "of ΔT, by which a bare ring's tip lags")
    E = sheet.given("E", material.modulus, "stress", "modulus")
    inside = conditions.internal if is_hot_under_pressure(vessel, conditions) else 0.0
    hoop = hoop_stress(vessel.shell, conditions.pressure + inside)
    sheet.given("σp", hoop, "stress", "hoop stress, from vacuum to any pressure inside when hot")
    stress = sheet.let("Δσ", "E α f ΔT + σp", E * alpha * f * swing + hoop, "stress", "range")
    detail = "range of stress in a batch, against 3 S"
    sheet.check(THERMAL_STRESS, stress, 3 * material.allowable_stress, "Pa", detail)
    return sheet


def _fin_lag(height: float, thickness: float, conductivity: float) -> float:
    """The fraction of a change at its root that does not reach the tip of a straight fin.

    It is 1 − 1/cosh(H √(2 h/(k t))), for a fin whose tip is insulated.
    """
    decay_lengths = height * sqrt(2 * FILM_COEFFICIENT / (conductivity * thickness))
    return 1 - 1 / cosh(min(decay_lengths, _LONGEST_FIN))
