"""The vessel's calculations that need no mesh. Every command runs them, and they do the sizing."""

from __future__ import annotations

from math import hypot, sqrt
from types import ModuleType

from lyodesign.analysis.rules import (
    asme_div1,
    asme_div2,
    en13445,
    flat_heads,
    internal_pressure,
    local_loads,
    ring_section,
    saddles,
    service_loads,
)
from lyodesign.analysis.rules import doors as door_rules
from lyodesign.analysis.rules import lugs as lug_rules
from lyodesign.analysis.rules import nozzles as nozzle_rules
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.catalogue.stock import PIPE_SHARE
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.design.schema.vessel import CODES
from lyodesign.model.conditions import Conditions
from lyodesign.model.placement import WELD_ROOM
from lyodesign.model.vessel import Vessel

SKIRT_BUCKLING = Criterion(
    "heads.skirt_buckling",
    "heads' skirts, UG-28",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.skirt"),
)
LEAST_WALL = Criterion(
    "vessel.least_wall",
    "least wall",
    Component.VESSEL,
    ("vessel.wall", "vessel.heads.wall", "vessel.nozzles", "vessel.plate_tolerance"),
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
FLANGE_BUCKLING = Criterion(
    "door_flanges.buckling",
    "door flanges, UG-29",
    Component.DOOR_FLANGES,
    ("vessel.flange.width", "vessel.flange.thickness", "vessel.rings.count"),
)

RULES: dict[str, ModuleType] = dict(zip(CODES, (asme_div1, asme_div2, en13445), strict=True))
_SHORT_SKIRT = 0.1  # m, which the knuckle beside it holds round
_LEAST_WALLS = {
    "ASME VIII-1": (0.0015, "follows ASME VIII-1, UG-16(b) (unverified)"),
    "ASME VIII-2": (0.0016, "follows ASME VIII-2, 4.1.2 (unverified)"),
    "EN 13445": (0.0015, "ASME VIII-1's figure (unverified), as none is known for EN 13445"),
}


def code_sheets(vessel: Vessel, code: str, pressure: float) -> list[CalculationSheet]:
    """Shell, rings and heads: the part that depends on the code."""
    parts = ("shell", "rings", "heads") if vessel.rings else ("shell", "heads")
    return [sheet for part in parts for sheet in part_sheets(part, vessel, code, pressure)]


def part_sheets(part: str, vessel: Vessel, code: str, pressure: float) -> list[CalculationSheet]:
    """Flat heads have no rule for buckling, and are among the common sheets."""
    if part != "heads":
        return list(getattr(RULES[code], part)(vessel, pressure))
    return list(RULES[code].heads(vessel, dish, pressure)) if (dish := vessel.head.dish) else []


def common_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """What is checked the same way under every code."""
    P, internal = conditions.pressure, conditions.internal
    sheets = [least_wall(vessel, conditions.code)]
    if internal:
        sheets.append(internal_pressure.shell(vessel, internal))
    if not (dish := vessel.head.dish):
        sheets += flat_heads.flat_sheets(vessel, conditions)
    elif internal:
        sheets.append(internal_pressure.heads(vessel, dish, internal))
    if internal and (vessel.nozzles or vessel.sight_glass):
        sheets.append(internal_pressure.fittings(conditions))
    if vessel.head.skirt > _SHORT_SKIRT and vessel.net_head_wall < vessel.net_wall:
        sheets.append(long_skirts(vessel, P))
    if vessel.rings:
        sheets += [tripping(vessel), ring_welds(vessel, P)]
    if vessel.flange:
        sheets += [flange_support(vessel, P), service_loads.door_joint(vessel, P)]
        sheets += door_sheets(vessel, conditions)
    if glass := vessel.sight_glass:
        sheets.append(door_rules.window(glass, vessel.window, max(P, internal)))
        sheets += nozzle_rules.sight_glass_opening(vessel, glass, P, internal)
    for nozzle in vessel.nozzles:
        sheets += nozzle_rules.opening(vessel, nozzle, P, internal)
    if vessel.nozzles:
        sheets.append(nozzle_rules.covers(vessel, max(P, internal)))
    if vessel.saddles:
        sheets += [
            *saddles.on_saddles(vessel, conditions),
            saddles.saddle_steel(vessel, conditions),
        ]
    sheets += local_sheets(vessel, conditions)
    sheets.append(service_loads.cold_and_hot(vessel, conditions))
    return [*sheets, asme_div1.roundness(vessel, conditions.out_of_roundness)]


def local_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    sheets = lug_rules.lifting_sheets(vessel, conditions, vessel.lugs) if vessel.lugs else []
    return [*sheets, local_loads.under_rails(vessel, conditions)] if conditions.cargo else sheets


def door_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    flange, hinge, clamps = vessel.flange, vessel.hinge, vessel.clamps
    if not (flange and hinge and clamps):
        return []
    return [
        door_rules.hinge(vessel, flange, hinge),
        door_rules.clamps(vessel, flange, clamps, hinge, conditions.internal),
    ]


def long_skirts(vessel: Vessel, P: float) -> CalculationSheet:
    """Cylinders thinner than the shell. A door's ends at its flange; a welded one's is in a bay."""
    sheet, head = asme_div1.new_sheet("Heads' skirts", "UG-28(c)"), vessel.head
    alone = len(vessel.doors) == 2
    L = head.skirt + head.depth / 3 if alone else asme_div1.unsupported_length(vessel)
    Do, t = 2 * (vessel.radius + head.wall), vessel.net_head_wall
    sheet.given("L", L, "m", "between lines of support")
    Pa = asme_div1.shell_allowable(Do=Do, t=t, L=L, material=vessel.material)
    sheet.let("Pa", "as for the shell, with the heads' wall", Pa, "Pa", "allowable pressure")
    sheet.check(SKIRT_BUCKLING, P, Pa, "Pa", "buckling as a cylinder")
    return sheet


def least_wall(vessel: Vessel, code: str) -> CalculationSheet:
    least, source = _LEAST_WALLS[code]
    sheet = CalculationSheet("Least wall", source)
    walls = {"the shell": vessel.net_wall, "the heads": vessel.net_head_wall}
    walls |= {f'the neck of "{n.name}"': PIPE_SHARE * n.wall for n in vessel.nozzles}
    thinnest = min(walls, key=walls.__getitem__)
    wall = sheet.given("t", walls[thinnest], "m", f"of {thinnest}, less its tolerance")
    sheet.check(LEAST_WALL, least, wall, "m", f"whatever the pressure, against {thinnest}")
    return sheet


def ring_welds(vessel: Vessel, P: float) -> CalculationSheet:
    """They carry the bay's pressure, and the shear flow from a hundredth of it across the ring."""
    sheet, t = asme_div1.new_sheet("Ring welds", "UG-30(e)"), vessel.net_wall
    Do, bars = 2 * vessel.outer_radius, ring_section.ring_bars(vessel)
    strip = Rectangle(vessel.outer_radius - t, t, min(1.1 * sqrt(Do * t), min(vessel.bays)))
    sheet.given("P", P, "Pa", "design pressure")
    sheet.given("Do", Do, "m", "outside diameter")
    Ls = sheet.given("Ls", asme_div1.ring_span(vessel), "m", "length of shell carried")
    moment = strip.area * (ring_section.centroid(*bars, strip) - strip.centre)
    flow = sheet.given("Q_I", moment / ring_section.inertia(*bars, strip), "1/m", "of the strip")
    load = P * Ls * hypot(1, 0.01 * Do * flow)
    sheet.let("q", "P Ls √(1 + (0.01 Do Q_I)²)", load, "N/m")
    leg = sheet.given("a", vessel.ring_weld, "m", "each of two continuous fillets")
    stress = sheet.let("τ", "q / (2 a)", load / (2 * leg), "stress")
    limit = 0.55 * vessel.material.allowable_stress
    sheet.check(WELD_STRESS, stress, limit, "Pa", "on the leg, against 0.55 S")
    least = min(vessel.wall, bars[0].width, 0.006)
    sheet.check_if_exceeded(WELD_LEG, least, leg, "m", "at least the thinner plate, up to 6 mm")
    if (rings := vessel.rings) and rings.count > 1:
        gap, needed = min(vessel.bays[1:-1]) - rings.width, max(WELD_ROOM, rings.height / 2)
        detail = "half their height and 15 mm at least, against the gap between two"
        sheet.check_if_exceeded(ROOM_TO_WELD, needed, gap, "m", detail)
    return sheet


def vessel_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    return code_sheets(vessel, conditions.code, conditions.pressure) + common_sheets(
        vessel, conditions
    )


def flange_support(vessel: Vessel, P: float) -> CalculationSheet:
    """A door slides on its seal, so the shell's flange alone must hold the end round.

    Shell on one side only lets the flange twist, so none is counted beyond the flange's own.

    Follows the method of ASME VIII-1, UG-29, with the flange as a ring that carries half a bay.
    """
    flange = vessel.flange
    assert flange
    longer_end = max(vessel.bays[0], vessel.bays[-1])
    bar = Rectangle(
        vessel.outer_radius, vessel.flange_radius - vessel.outer_radius, flange.thickness
    )
    return asme_div1.support(
        "Door flanges", FLANGE_BUCKLING, vessel, (bar,), P, span=longer_end / 2, strip=bar.width
    )


def tripping(vessel: Vessel) -> CalculationSheet:
    """Follows the proportions of DNV-RP-C202: h/t ≤ 0.4 √(E/Sy) for a flat bar.

    The figures for a tee are unverified.
    """
    rings, material = vessel.rings, vessel.material
    assert rings
    sheet = CalculationSheet("Ring tripping", "follows the proportions of DNV-RP-C202")
    E = sheet.given("E", material.modulus, "stress", "modulus")
    Sy = sheet.given("Sy", material.yield_strength, "stress", "yield strength")
    h = sheet.given("h", rings.web_height, "m", "web's height")
    factor = 1.35 if rings.flange_width else 0.4
    most = sheet.let(
        "λ", f"{factor} √(E/Sy)", factor * sqrt(E / Sy), "", "the most height over thickness"
    )
    unverified = "; the figures for a tee are unverified" if rings.flange_width else ""
    sheet.check(TRIPPING, h / rings.thickness, most, "", f"the web's slenderness{unverified}")
    if rings.flange_width:
        R = sheet.given("R", vessel.outer_radius, "m", "shell's radius")
        least = sheet.let("b", "7 h / √(10 + E h/(Sy R))", 7 * h / sqrt(10 + E * h / (Sy * R)), "m")
        sheet.check(
            TEE_FLANGE_WIDTH, least, rings.flange_width, "m", f"to brace the web{unverified}"
        )
        outstand = (rings.flange_width - rings.thickness) / (2 * rings.flange_thickness)
        sheet.check_if_exceeded(
            TEE_FLANGE_OUTSTAND, outstand, 0.4 * sqrt(E / Sy), "", "as for a flat bar"
        )
    return sheet
