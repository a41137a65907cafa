"""Lifting the empty machine by its two lugs, from a spreader beam."""

from __future__ import annotations

from math import log, pi, radians, tan

from lyodesign.analysis.rules.local_loads import PatchLoad, check_shell, local_stress, rail_loads
from lyodesign.analysis.rules.weights import lifted_mass, reactions
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.lugs import Lugs
from lyodesign.model.vessel import Vessel

LUG_STRESS = Criterion(
    "lugs.stress", "lifting lugs", Component.LUGS, ("vessel.lugs.thickness", "vessel.lugs.length")
)
PAD_BENDING = Criterion(
    "lugs.pad_bending",
    "lug pads",
    Component.LUGS,
    ("vessel.lugs.pad_thickness", "vessel.lugs.length"),
)
PAD_WELDS = Criterion(
    "lugs.pad_welds",
    "lug pad welds",
    Component.LUGS,
    ("vessel.lugs.pad_width", "vessel.lugs.pad_length", "vessel.wall"),
)
SHELL_UNDER_LUGS = Criterion(
    "shell.under_lugs",
    "shell under the lugs",
    Component.LUGS,
    ("vessel.lugs.pad_width", "vessel.lugs.pad_length", "vessel.wall", "vessel.lugs.count"),
)
RINGS_UNDER_LUGS = Criterion(
    "rings.under_lugs",
    "rings under the lugs",
    Component.RINGS,
    ("vessel.rings.height", "vessel.rings.thickness", "vessel.rings.count", "vessel.lugs.count"),
)
FLANGES_UNDER_LUGS = Criterion(
    "door_flanges.under_lugs",
    "door flanges under the lugs",
    Component.DOOR_FLANGES,
    ("vessel.flange.width", "vessel.flange.thickness", "vessel.lugs.count"),
)

IMPACT = 1.5  # on the weight; a usual figure for a smooth crane lift
SLING_TILT = 5.0  # degrees from upright, either way
_WELD_SHARE = 0.55  # of S, on a fillet's leg


def lug_load(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> tuple[float, float]:
    """[N] on each, with the impact."""
    front, rear = reactions(vessel, conditions, lugs.positions, "empty")
    return IMPACT * front, IMPACT * rear


def lug_and_pad(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> CalculationSheet:
    """The pad is held at its edges alone, so it bends as a plate.

    It is taken as a flat, simply supported strip under a line load: the closed form of Timoshenko
    and Woinowsky-Krieger for a small round load, with the radius that has the line's mean log.
    """
    sheet = CalculationSheet("Lifting lugs and pads", "beam and plate theory")
    S, nu = vessel.material.allowable_stress, vessel.material.poisson
    sheet.given("m", lifted_mass(vessel, conditions), "kg", "lifted, with no product or water")
    V = max(lug_load(vessel, conditions, lugs))
    sheet.given("V", V, "N", f"on the more loaded lug, times {IMPACT:g} for impact")
    H = sheet.let("H", f"V tan {SLING_TILT:g}°", V * tan(radians(SLING_TILT)), "N", "sideways")
    b = sheet.given("b", lugs.length, "m", "lug's length")
    t = sheet.given("t", lugs.thickness, "m", "lug's thickness")
    e = sheet.given("e", lugs.eye, "m", "eye above the pad")
    d = sheet.given("d", lugs.hole, "m", "hole, for a pin of at least half of it")
    root = sheet.let("σ1", "V/(b t) + 6 H e/(b t²)", V / (b * t) + 6 * H * e / (b * t**2), "stress")
    eye = sheet.let("σ2", "2 V/(d t)", 2 * V / (d * t), "stress", "bearing; tear-out is less")
    sheet.check(LUG_STRESS, max(root, eye), S, "Pa", "at the root or the eye, against S")

    tp = sheet.given("tp", lugs.pad_thickness, "m", "pad's thickness")
    w = sheet.given("w", min(lugs.pad_length, lugs.pad_width), "m", "pad's shorter side")
    M = V / (4 * pi) * ((1 + nu) * log(max(2.1 * w / b, 1.0)) + (3 - nu) / 2) + H * e / (2 * b)
    sheet.let("M", "V/(4π) [(1 + ν) ln(2.1 w/b) + (3 − ν)/2] + H e/(2 b)", M, "N", "per length")
    stress = sheet.let("σ3", "6 M / tp²", 6 * M / tp**2, "stress")
    sheet.check(PAD_BENDING, stress, 1.5 * S, "Pa", "bending, against 1.5 S")
    leg = sheet.given("a", lugs.weld(vessel.wall), "m", "fillet round the pad")
    weld = sheet.let("τ", "V / (w a)", V / (w * leg), "stress", "on half of two edges")
    sheet.check(PAD_WELDS, weld, _WELD_SHARE * S, "Pa", "on the leg, against 0.55 S")
    return sheet


def shell_under_lugs(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> CalculationSheet:
    """Each pad pulls along its four welds, and gets no credit for stiffening the shell."""
    sheet = CalculationSheet("Shell under the lifting lugs", "follows Bijlaard's method")
    a, b, weld = lugs.pad_length, lugs.pad_width, 2 * vessel.wall
    lever = (lugs.eye + lugs.pad_thickness) * tan(radians(SLING_TILT))
    tilt = sheet.given("f", 1 + 2 * lever / min(a, b), "", "more on one edge, as the sling tilts")
    loads = []
    for x, force in zip(lugs.positions, lug_load(vessel, conditions, lugs), strict=True):
        per_length = tilt * force / (2 * (a + b))
        loads.append(PatchLoad(x, a, b / (2 * vessel.outer_radius), weld, 2 * a * per_length))
        loads += [PatchLoad(x + end * a / 2, weld, 0.0, b, b * per_length) for end in (-1, 1)]
    hung = [p for each in conditions.cargo for p in rail_loads(vessel, each, IMPACT * each.empty)]
    criteria = SHELL_UNDER_LUGS, RINGS_UNDER_LUGS, FLANGES_UNDER_LUGS
    check_shell(sheet, vessel, criteria, local_stress(vessel, loads + hung, len(loads)))
    return sheet


def lifting_sheets(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> list[CalculationSheet]:
    return [lug_and_pad(vessel, conditions, lugs), shell_under_lugs(vessel, conditions, lugs)]
