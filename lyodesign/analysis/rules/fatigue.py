"""Screening a vessel's welds for fatigue, by the simplified method of EN 13445-3, clause 17.

Each cycle goes from vacuum to the internal pressure, and from the coldest wall to the hottest. A
detail's range of stress is a factor η times its membrane stress. Where the rules give its bending
outright, as at rings, flanges and flat heads, that is used instead. The factors and the classes
are from memory of the code's tables 17-1 and 17-4, and are unverified.
"""

from __future__ import annotations

from math import sqrt, tanh

from lyodesign.analysis.rules.clamped_joint import WALL_AT_CLAMPS
from lyodesign.analysis.rules.doors import WALL_AT_FLANGES
from lyodesign.analysis.rules.ends import sheet_at
from lyodesign.analysis.rules.fastener_fatigue import at_studs
from lyodesign.analysis.rules.fatigue_curve import check_range, fatigue_sheet, has_fatigue_curve
from lyodesign.analysis.rules.flat_heads import edge_moment
from lyodesign.analysis.rules.knuckle_stress import surface_stress
from lyodesign.analysis.rules.ovality import ovality_stress
from lyodesign.analysis.rules.shell import FILM_COEFFICIENT, hoop_stress
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.checks import Check, worst_utilisation
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.doors import Door
from lyodesign.model.heads import End
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.rings import Rings
from lyodesign.model.seams import is_seamed
from lyodesign.model.shell import MOST_OFFSET, MOST_PEAKING, SPOT_EXAMINED_JOINT, Shell
from lyodesign.model.vessel import Vessel

SEAM_FATIGUE = Criterion(
    "shell.fatigue",
    "fatigue of the shell's seams",
    Component.SHELL,
    ("vessel.wall", "vessel.cycles", "vessel.joint_efficiency", "vessel.out_of_roundness"),
)
HEAD_FATIGUE = Criterion(
    "heads.fatigue",
    "fatigue at the heads",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.shape", "vessel.cycles"),
)
RING_FATIGUE = Criterion(
    "rings.fatigue",
    "fatigue at the rings",
    Component.RINGS,
    ("vessel.wall", "vessel.rings.height", "vessel.cycles"),
)
FLANGE_FATIGUE = Criterion(
    "door_flanges.fatigue",
    "fatigue at the door flanges",
    Component.DOOR_FLANGES,
    ("vessel.flange.thickness", "vessel.wall", "vessel.heads.wall", "vessel.cycles"),
)
NOZZLE_FATIGUE = Criterion(
    "nozzles.fatigue",
    "fatigue at the nozzles",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.wall", "vessel.cycles"),
)

# The classes [Pa].
_ORDINARY_WELD = 63e6
_ATTACHMENT_WELD = 71e6
_RADIOGRAPHED_SEAM = 80e6
_UNWELDED = 90e6

# The factors η.
_AT_GIRTH_WELD = 1.5  # between walls that differ
_AT_TIGHT_KNUCKLE = 0.27  # times the bore's radius over the knuckle's, from the harmonic model
_AT_HEMISPHERE = 1.1  # on a cylinder's hoop stress, which is twice the sphere's; likewise
_KNUCKLE_AT_FLANGE = 0.5  # the fraction of a door's knuckle stress that reaches it; likewise
_AT_NECK = 3.0
_AT_PADDED_NECK = 4.0


def fatigue_sheets(
    vessel: Vessel, conditions: Conditions, checks: list[Check]
) -> list[CalculationSheet]:
    """All the details, with the worst nozzle for the rest.

    `checks` must include those of any door's joint, which give its stresses.
    """
    shell = vessel.shell
    sheets = seams(vessel, conditions)
    for end in vessel.distinct_ends:
        is_welded = any(each.head == end.head and not each.is_door for each in vessel.ends)
        if end.head.dish or is_welded:
            sheets += [sheet_at(vessel, end, sheet) for sheet in at_head(end, conditions)]
    if vessel.rings:
        sheets += at_rings(shell, vessel.rings, conditions)
    if vessel.doors:
        sheets += at_flanges(vessel.doors[0], checks, conditions)
    of_nozzles = [sheet for each in vessel.nozzles for sheet in at_nozzle(shell, each, conditions)]
    of_studs = []
    for nozzle in vessel.nozzles:
        of_studs += at_studs(nozzle.closure, vessel.material, conditions)
    return sheets + _worst(of_nozzles) + _worst(of_studs)


def _worst(sheets: list[CalculationSheet]) -> list[CalculationSheet]:
    """The most utilised of `sheets`, if there are any."""
    return sorted(sheets, key=lambda sheet: worst_utilisation(sheet.checks))[-1:]


def seams(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """A seam along the shell, as far out of line and out of round as the drawing allows.

    A girth seam bears less.
    """
    shell = vessel.shell
    sheet, P = fatigue_sheet("seams", conditions)
    hoop = sheet.given("σh", hoop_stress(shell, P), "stress", "range of the hoop stress")
    offset = sheet.given("δo", MOST_OFFSET, "fraction", "of the wall: the plates' offset")
    peaking = sheet.given("δp", MOST_PEAKING, "fraction", "of the wall: the seam's peaking")
    eta = sheet.let("η", "1 + 3 δo + 6 δp", 1 + 3 * offset + 6 * peaking)
    of_ovality = ovality_stress(sheet, vessel, conditions)
    stress = sheet.let("Δσ", "η σh + σo", eta * hoop + of_ovality, "stress")
    is_radiographed = shell.joint_efficiency > SPOT_EXAMINED_JOINT
    weld_class = _RADIOGRAPHED_SEAM if is_radiographed else _ORDINARY_WELD
    return _checked(sheet, SEAM_FATIGUE, stress, weld_class, shell, shell.wall, conditions)


def at_head(end: End, conditions: Conditions) -> list[CalculationSheet]:
    """The worse of a dished head's knuckle and girth weld, or the shell at a welded flat head."""
    shell = end.shell
    dish = end.head.dish
    sheet, P = fatigue_sheet("head", conditions)
    R = sheet.given("R", shell.corroded_radius, "m", "inside radius")
    if not dish:
        t = sheet.given("t", shell.net_wall, "m", "least wall of the shell")
        M = sheet.given("M", edge_moment(end, P), "N", "range of the moment at the weld")
        stress = sheet.let("Δσ", "ΔP R/(2 t) + 6 M/t²", P * R / (2 * t) + 6 * M / t**2, "stress")
        return _checked(sheet, HEAD_FATIGUE, stress, _ORDINARY_WELD, shell, shell.wall, conditions)

    t = sheet.given("t", end.net_wall, "m", "least wall of the head")
    # The shell's side of this weld bears less than its seams, which are checked.
    eta = _AT_HEMISPHERE
    if not dish.is_hemisphere:
        eta = max(_AT_GIRTH_WELD, _AT_TIGHT_KNUCKLE * R / dish.knuckle_radius)
    sheet.given("η", eta, "", "at the girth weld")
    at_weld = sheet.let("Δσ", "η ΔP R / t", eta * P * R / t, "stress")
    wall = end.head.wall
    sheets = _checked(sheet, HEAD_FATIGUE, at_weld, _ORDINARY_WELD, shell, wall, conditions)
    if dish.is_hemisphere:
        return sheets

    sheet, P = fatigue_sheet("head's knuckle", conditions)
    sheet.given("t", t, "m", "least wall of the head")
    sheet.given("L", dish.crown_radius, "m", "crown radius")
    sheet.given("r", dish.knuckle_radius, "m", "knuckle radius")
    stress = surface_stress(end, dish, P)
    sheet.let("Δσ", "fitted to the FEA, and at least 2.5 ΔP L M / (2 t)", stress, "stress")
    of_knuckle = _RADIOGRAPHED_SEAM if is_seamed(end, conditions.plate_width) else _UNWELDED
    return _worst(
        sheets + _checked(sheet, HEAD_FATIGUE, stress, of_knuckle, shell, wall, conditions)
    )


def at_rings(shell: Shell, rings: Rings, conditions: Conditions) -> list[CalculationSheet]:
    """The shell beside a ring, which holds it back as the pressure and the heat move it."""
    nu = shell.material.poisson
    sheet, P = fatigue_sheet("rings", conditions)
    hoop = sheet.given("σh", hoop_stress(shell, P), "stress", "range of the hoop stress")
    thermal = _lag_stress(sheet, shell, rings.fin_height, rings.thickness, conditions)
    k = _restraint(sheet, shell, rings.area, sides=2)
    stress = max(hoop / 2 + k * ((1 - nu / 2) * hoop + thermal), hoop)
    sheet.let("Δσ", "σh/2 + k ((1 − ν/2) σh + σT)", stress, "stress", "and at least σh")
    return _checked(sheet, RING_FATIGUE, stress, _ATTACHMENT_WELD, shell, shell.wall, conditions)


def at_flanges(door: Door, checks: list[Check], conditions: Conditions) -> list[CalculationSheet]:
    """The wall behind a door's flange, which vacuum and the clamps bend opposite ways.

    Those two stresses are read from the joint's `checks`. The pressure test comes only once, so its
    checks, whose ids have a subject, are left out.
    """
    in_service = (WALL_AT_FLANGES.id, WALL_AT_CLAMPS.id)
    from_loads = sum(check.demand for check in checks if check.id in in_service)
    shell = door.shell
    flange = door.flange
    sheet, P = fatigue_sheet("door flanges", conditions)
    sheet.given("σw", from_loads, "stress", "under vacuum, plus that under the clamps")
    thermal = _lag_stress(sheet, shell, flange.width, flange.thickness, conditions)
    k = _restraint(sheet, shell, flange.area, sides=1)
    dish = door.head.dish
    of_knuckle = _KNUCKLE_AT_FLANGE * surface_stress(door, dish, P) if dish else 0.0
    sheet.given("σk", of_knuckle, "stress", "half of the range in a dished door's knuckle")
    stress = sheet.let("Δσ", "σw + σk + k σT", from_loads + of_knuckle + k * thermal, "stress")
    return _checked(sheet, FLANGE_FATIGUE, stress, _ORDINARY_WELD, shell, shell.wall, conditions)


def at_nozzle(shell: Shell, nozzle: Nozzle, conditions: Conditions) -> list[CalculationSheet]:
    """A neck's weld. Its membrane stress is by the pressure-area method of the code's clause 9."""
    sheet, P = fatigue_sheet(nozzle.name, conditions)
    R = sheet.given("R", shell.corroded_radius, "m", "inside radius")
    t = sheet.given("t", shell.net_wall, "m", "least wall of the shell")
    d = sheet.given("d", nozzle.outside, "m", "neck's outside diameter")
    tn = sheet.given("tn", nozzle.net_wall(shell), "m", "its least wall")
    ls = sheet.let("ls", "√((2 R + t) t)", sqrt((2 * R + t) * t), "m", "of shell that helps")
    ln = min(sqrt((d - tn) * tn), nozzle.projection) + t
    sheet.let("ln", "√((d − tn) tn) + t", ln, "m", "of neck, at most all of it")
    pad_width = min(max(nozzle.pad_diameter - d, 0.0) / 2, ls)
    pad = sheet.given("Ar", pad_width * min(nozzle.pad_thickness, t), "m2", "of pad that helps")
    Ap = sheet.let("Ap", "R (ls + d/2) + (d/2 − tn) ln", R * (ls + d / 2) + (d / 2 - tn) * ln, "m2")
    Af = sheet.let("Af", "t ls + tn ln + Ar", t * ls + tn * ln + pad, "m2")
    eta = sheet.given("η", _AT_PADDED_NECK if pad else _AT_NECK, "", "factor")
    membrane = sheet.let("σm", "ΔP (Ap/Af + 1/2)", P * (Ap / Af + 0.5), "stress")
    # However heavy the neck is, the shell beside it keeps its own stress.
    stress = max(eta * membrane, _AT_NECK * hoop_stress(shell, P))
    sheet.let("Δσ", "η σm, and at least 3 times the hoop stress", stress, "stress")
    return _checked(sheet, NOZZLE_FATIGUE, stress, _ORDINARY_WELD, shell, shell.wall, conditions)


def _lag_stress(
    sheet: CalculationSheet, shell: Shell, height: float, thickness: float, conditions: Conditions
) -> float:
    """The stress [Pa] that would make a bare ring follow the wall through its range of temperature.

    The mean temperature of a straight fin lags by 1 − tanh(m H)/(m H), with m = √(2 h/(k t)).
    """
    metal = shell.material
    mH = height * sqrt(2 * FILM_COEFFICIENT / (metal.conductivity * thickness))
    f = sheet.given("f", 1 - tanh(mH) / mH, "fraction", "by which the ring lags, as a bare fin")
    swing = sheet.given("ΔT", conditions.swing, "K", "the wall's range of temperature")
    return sheet.let("σT", "E α f ΔT", metal.modulus * metal.expansion * f * swing, "stress")


def _restraint(sheet: CalculationSheet, shell: Shell, area: float, *, sides: int) -> float:
    """The wall's bending stress at a ring of this `area` [m²], over the hoop stress held back.

    At a rigid ring it is √(3/(1 − ν²)) (Timoshenko). A real one yields to the wall, which acts as
    a strip 1/β wide on each of its `sides`.
    """
    nu = shell.material.poisson
    t = shell.net_wall
    strip = sides * t * sqrt(shell.outer_radius * t) / (3 * (1 - nu**2)) ** 0.25
    k = sqrt(3 / (1 - nu**2)) * area / (area + strip)
    return sheet.given("k", k, "", "the wall's bending, over the hoop stress that is held back")


def _checked(
    sheet: CalculationSheet,
    criterion: Criterion,
    stress: float,
    weld_class: float,
    shell: Shell,
    thickness: float,
    conditions: Conditions,
) -> list[CalculationSheet]:
    """The sheet with its check, or no sheet if the method does not cover the vessel's metal."""
    metal = shell.material
    if not has_fatigue_curve(metal):
        return []
    check_range(
        sheet,
        criterion,
        stress,
        weld_class=weld_class,
        thickness=thickness,
        material=metal,
        cycling=conditions.cycling,
    )
    return [sheet]
