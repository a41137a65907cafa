"""The lifting of the empty machine by its two lugs, from a spreader beam."""

from __future__ import annotations

from math import atan, log, pi, radians, tan

from lyodesign.analysis.rules.bijlaard import PatchLoad, local_stress
from lyodesign.analysis.rules.local_loads import LocalCriteria, check_local_stress, rail_loads
from lyodesign.analysis.rules.weights import lifted_centre, lifted_mass, lifted_offset, reactions
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import LIFTING_IMPACT, Case, LoadCase
from lyodesign.model.lugs import Lugs
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

LUG_STRESS = Criterion(
    "lugs.stress", "lifting lugs", Component.LUGS, ("vessel.lugs.thickness", "vessel.lugs.length")
)
SHACKLE_FIT = Criterion(
    "lugs.shackle_fit",
    "shackle's fit on the lugs",
    Component.LUGS,
    ("vessel.lugs.thickness", "vessel.lugs.length"),
)
BALANCE = Criterion(
    "lugs.balance",
    "balance on the lugs",
    Component.LUGS,
    ("vessel.lugs.count", "vessel.lugs.pad_length", "vessel.nozzles", "vessel.length"),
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

SLING_TILT = 5.0  # degrees from upright, either way
_STEEPEST_PULL = radians(80)  # keeps the tangent finite
JAW_OVER_HOLE = 1.2  # a shackle's jaw is about 1.3 of its pin, which needs play (unverified)

_LEAST_ON_A_SLING = 0.15  # as a fraction of the weight
_ERROR_IN_CENTRE = 0.02  # of the centre of gravity, as a fraction of the overall length


def lifting_sheets(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> list[CalculationSheet]:
    sheets = [lug_and_pad(vessel, conditions, lugs), shell_under_lugs(vessel, conditions, lugs)]
    return [sheet.solving(Case.LIFTING) for sheet in sheets]


def lug_load(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> tuple[float, float]:
    """The forces [N] on the front and the rear lug, with the impact."""
    lifting = LoadCase(Case.LIFTING, weight_factor=LIFTING_IMPACT)
    return reactions(vessel, conditions, lugs.positions, lifting)


def sideways_slope(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> float:
    """The tangent of the angle between a sling and its lug's plane.

    A heavy nozzle at the side rolls the vessel until its centre of gravity hangs under the eyes.
    That centre is taken at the height of the axis.
    """
    eye_level = vessel.shell.outer_radius + lugs.pad_thickness + lugs.eye
    roll = atan(lifted_offset(vessel, conditions) / eye_level)
    return tan(min(roll + radians(SLING_TILT), _STEEPEST_PULL))


def check_balance(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> Check:
    """The centre of gravity must lie well between the lugs, or one sling goes slack."""
    front, rear = lugs.positions
    off_middle = abs(lifted_centre(vessel, conditions) - (front + rear) / 2)
    off_middle += _ERROR_IN_CENTRE * vessel.overall_length
    allowed = (0.5 - _LEAST_ON_A_SLING) * (rear - front)
    basis = (
        "the centre of gravity's distance from midway between the lugs, with its likely error, "
        f"against that which leaves one sling {100 * _LEAST_ON_A_SLING:g} % of the weight"
    )
    return BALANCE.check(off_middle, allowed, "m", basis)


def lug_and_pad(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> CalculationSheet:
    """Check the more loaded lug, its pad and the pad's welds.

    The pad is held only at its edges, so it is taken as a flat, simply supported strip under a line
    load. Its moment is Timoshenko and Woinowsky-Krieger's for a small round load, at the radius
    whose logarithm is the mean over the line.
    """
    S = vessel.material.allowable_stress
    nu = vessel.material.poisson
    sheet = CalculationSheet("Lifting lugs and pads", "beam and plate theory")
    sheet.given("m", lifted_mass(vessel, conditions), "kg", "lifted, with no product or water")
    V = max(lug_load(vessel, conditions, lugs))
    sheet.given("V", V, "N", f"on the more loaded lug, times {LIFTING_IMPACT:g} for impact")
    slope = sideways_slope(vessel, conditions, lugs)
    sheet.given("tan φ", slope, "", f"the vessel's roll as it hangs, and {SLING_TILT:g}° of tilt")
    H = sheet.let("H", "V tan φ", V * slope, "N", "sideways")
    b = sheet.given("b", lugs.length, "m", "lug's length")
    t = sheet.given("t", lugs.thickness, "m", "lug's thickness")
    e = sheet.given("e", lugs.eye, "m", "eye above the pad")
    d = sheet.given("d", lugs.hole, "m", "hole, for a pin of at least half of it")
    root = sheet.let("σ1", "V/(b t) + 6 H e/(b t²)", V / (b * t) + 6 * H * e / (b * t**2), "stress")
    eye = sheet.let("σ2", "2 V/(d t)", 2 * V / (d * t), "stress", "bearing; tear-out is less")
    sheet.check(LUG_STRESS, max(root, eye), S, "Pa", "at the root or the eye, against S")
    detail = "thickness, against the jaw of the largest shackle that the hole takes (unverified)"
    sheet.check_if_exceeded(SHACKLE_FIT, t, JAW_OVER_HOLE * d, "m", detail)

    tp = sheet.given("tp", lugs.pad_thickness, "m", "pad's thickness")
    w = sheet.given("w", min(lugs.pad_length, lugs.pad_width), "m", "pad's shorter side")
    M = V / (4 * pi) * ((1 + nu) * log(max(2.1 * w / b, 1.0)) + (3 - nu) / 2) + H * e / (2 * b)
    sheet.let("M", "V/(4π) [(1 + ν) ln(2.1 w/b) + (3 − ν)/2] + H e/(2 b)", M, "N", "per length")
    bending = sheet.let("σ3", "6 M / tp²", 6 * M / tp**2, "stress")
    sheet.check(PAD_BENDING, bending, 1.5 * S, "Pa", "bending, against 1.5 S")

    a = sheet.given("a", lugs.weld(vessel.shell.wall), "m", "fillet round the pad")
    shear = sheet.let("τ", "V / (w a)", V / (w * a), "stress", "on half of two edges")
    sheet.check(PAD_WELDS, shear, 0.55 * S, "Pa", "on the leg, against 0.55 S")
    return sheet


def shell_under_lugs(vessel: Vessel, conditions: Conditions, lugs: Lugs) -> CalculationSheet:
    """Check the vessel as it hangs from the pads, which get no credit for stiffening the shell."""
    shell = vessel.shell
    sheet = CalculationSheet("Shell under the lifting lugs", "follows Bijlaard's method")
    lever = (lugs.eye + lugs.pad_thickness) * sideways_slope(vessel, conditions, lugs)
    f = 1 + 2 * lever / min(lugs.pad_length, lugs.pad_width)
    sheet.given("f", f, "", "more on one edge, as the sling tilts")

    on_pads = []
    for position, force in zip(lugs.positions, lug_load(vessel, conditions, lugs), strict=True):
        on_pads += _pad_loads(shell, lugs, position=position, force=f * force)
    on_rails = []
    for cargo in conditions.cargo:
        on_rails += rail_loads(shell, cargo, LIFTING_IMPACT * cargo.empty)
    criteria = LocalCriteria(SHELL_UNDER_LUGS, RINGS_UNDER_LUGS, FLANGES_UNDER_LUGS)
    stress = local_stress(vessel, on_pads, other_loads=on_rails)
    check_local_stress(sheet, criteria, shell, stress, pressure=0.0)
    return sheet


def _pad_loads(shell: Shell, lugs: Lugs, *, position: float, force: float) -> list[PatchLoad]:
    """A pad pulls evenly along its four welds. One patch and its mirror image are the two sides."""
    weld_width = 2 * shell.wall
    per_length = force / (2 * (lugs.pad_length + lugs.pad_width))
    sides = PatchLoad(
        position=position,
        length=lugs.pad_length,
        angle=lugs.pad_width / (2 * shell.outer_radius),
        width=weld_width,
        force=2 * lugs.pad_length * per_length,
    )
    ends = [
        PatchLoad(
            position=end,
            length=weld_width,
            angle=0.0,
            width=lugs.pad_width,
            force=lugs.pad_width * per_length,
        )
        for end in (position - lugs.pad_length / 2, position + lugs.pad_length / 2)
    ]
    return [sides, *ends]
