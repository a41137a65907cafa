"""The rules for stiffening rings that are the same under every design code."""

from __future__ import annotations

from itertools import pairwise
from math import hypot, sqrt

from lyodesign.analysis.rules import ring_section
from lyodesign.analysis.rules.design_code import asme_sheet
from lyodesign.analysis.rules.shell import HEAD_DEPTH_FRACTION
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.footprints import WELD_ROOM
from lyodesign.model.vessel import Vessel

# Each design code checks the first of these by its own rule, and under its own name.
RING_BUCKLING = Criterion(
    "rings.buckling",
    "ring buckling",
    Component.RINGS,
    ("vessel.rings.height", "vessel.rings.thickness", "vessel.rings.count"),
)
TRIPPING = Criterion(
    "rings.tripping",
    "ring tripping",
    Component.RINGS,
    ("vessel.rings.thickness", "vessel.rings.height", "vessel.rings.shape"),
)
TEE_FLANGE_WIDTH = Criterion(
    "rings.tee_flange_width",
    "tee flange width",
    Component.RINGS,
    ("vessel.rings.flange_width", "vessel.rings.height"),
)
TEE_FLANGE_OUTSTAND = Criterion(
    "rings.tee_flange_outstand",
    "tee flange outstand",
    Component.RINGS,
    ("vessel.rings.flange_thickness", "vessel.rings.flange_width"),
)
WELD_STRESS = Criterion(
    "rings.weld_stress", "ring welds", Component.RINGS, ("vessel.rings.weld", "vessel.rings.count")
)
WELD_LEG = Criterion("rings.weld_leg", "ring weld leg", Component.RINGS, ("vessel.rings.weld",))
ROOM_TO_WELD = Criterion(
    "rings.room_to_weld",
    "room to weld the rings",
    Component.RINGS,
    ("vessel.rings.count", "vessel.rings.positions", "vessel.rings.height"),
)

# The most height over thickness, as multiples of √(E/Sy).
_FLAT_BAR_SLENDERNESS = 0.4
_TEE_WEB_SLENDERNESS = 1.35

_SUFFICIENT_WELD_LEG = 0.006  # m, however thick the plates are


def ring_span(vessel: Vessel) -> float:
    """The most shell that one ring carries, which is half of the bay on each side: Ls of UG-29."""
    spans = vessel.spans(HEAD_DEPTH_FRACTION)
    return max(before + after for before, after in pairwise(spans)) / 2


def effective_width(vessel: Vessel) -> float:
    """The width of shell that bends with a ring, after UG-29: 1.1 √(Do t), and at most a bay."""
    shell = vessel.shell
    return min(1.1 * sqrt(2 * shell.outer_radius * shell.net_wall), min(vessel.bays))


def tripping(vessel: Vessel) -> CalculationSheet:
    """Check that a ring is too stocky to fold over sideways, by the proportions of DNV-RP-C202.

    The figures for a tee are unverified.
    """
    rings = vessel.rings
    assert rings
    is_tee = bool(rings.flange_width)
    unverified = "; the figures for a tee are unverified" if is_tee else ""
    sheet = CalculationSheet("Ring tripping", "follows the proportions of DNV-RP-C202")
    E = sheet.given("E", vessel.material.modulus, "stress", "modulus")
    Sy = sheet.given("Sy", vessel.material.yield_strength, "stress", "yield strength")
    h = sheet.given("h", rings.web_height, "m", "web's height")
    factor = _TEE_WEB_SLENDERNESS if is_tee else _FLAT_BAR_SLENDERNESS
    most = factor * sqrt(E / Sy)
    sheet.let("λ", f"{factor} √(E/Sy)", most, "", "the most height over thickness")
    sheet.check(TRIPPING, h / rings.thickness, most, "", f"the web's slenderness{unverified}")
    if not is_tee:
        return sheet

    R = sheet.given("R", vessel.shell.outer_radius, "m", "shell's radius")
    least = sheet.let("b", "7 h / √(10 + E h/(Sy R))", 7 * h / sqrt(10 + E * h / (Sy * R)), "m")
    sheet.check(TEE_FLANGE_WIDTH, least, rings.flange_width, "m", f"to brace the web{unverified}")
    outstand = (rings.flange_width - rings.thickness) / (2 * rings.flange_thickness)
    most_outstand = _FLAT_BAR_SLENDERNESS * sqrt(E / Sy)
    sheet.check_if_exceeded(TEE_FLANGE_OUTSTAND, outstand, most_outstand, "", "as for a flat bar")
    return sheet


def ring_welds(vessel: Vessel, pressure: float) -> CalculationSheet:
    """Check the fillets between a ring and the shell, by the method of ASME VIII-1, UG-30(e).

    They carry the bay's pressure, and the shear flow from a hundredth of it across the ring.
    """
    shell = vessel.shell
    rings = vessel.rings
    assert rings
    sheet = asme_sheet("Ring welds", "UG-30(e)")
    P = sheet.given("P", pressure, "Pa", "design pressure")
    Do = sheet.given("Do", 2 * shell.outer_radius, "m", "outside diameter")
    Ls = sheet.given("Ls", ring_span(vessel), "m", "length of shell carried")
    strip = ring_section.shell_strip(shell, effective_width(vessel))
    section = (*ring_section.ring_bars(shell, rings), strip)
    first_moment = strip.area * (ring_section.centroid(*section) - strip.centre)
    Q_I = sheet.given("Q_I", first_moment / ring_section.inertia(*section), "1/m", "of the strip")
    q = sheet.let("q", "P Ls √(1 + (0.01 Do Q_I)²)", P * Ls * hypot(1, 0.01 * Do * Q_I), "N/m")
    a = sheet.given("a", rings.weld_leg(shell), "m", "each of two continuous fillets")
    stress = sheet.let("τ", "q / (2 a)", q / (2 * a), "stress")
    S = shell.material.allowable_stress
    sheet.check(WELD_STRESS, stress, 0.55 * S, "Pa", "on the leg, against 0.55 S")

    least_leg = min(shell.wall, rings.thickness, _SUFFICIENT_WELD_LEG)
    sheet.check_if_exceeded(WELD_LEG, least_leg, a, "m", "at least the thinner plate, up to 6 mm")
    if rings.count > 1:
        _, *between_rings, _ = vessel.bays
        gap = min(between_rings) - rings.width
        needed = max(WELD_ROOM, rings.height / 2)
        detail = "half their height and 15 mm at least, against the gap between two"
        sheet.check_if_exceeded(ROOM_TO_WELD, needed, gap, "m", detail)
    return sheet
