"""What holds a door, and what is set in it: hinge, clamps and sight glass."""

from __future__ import annotations

from math import hypot, pi, sqrt, tanh

from lyodesign.analysis.rules.door_joint import flange_torsion, flange_twist
from lyodesign.analysis.rules.flat_heads import door_disc, door_limit
from lyodesign.analysis.rules.service_loads import seal_load
from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.door_fittings import Clamps, Hinge
from lyodesign.model.door_layout import clamp_gaps
from lyodesign.model.doors import SEAL_SQUEEZE, Flange
from lyodesign.model.vessel import Vessel

HINGE_PINS = Criterion(
    "hinges.pins",
    "hinge pins",
    Component.HINGES,
    ("vessel.hinge.pin", "vessel.hinge.spread", "vessel.hinge.leaf"),
)
HINGE_LINKS = Criterion(
    "hinges.links",
    "hinge links",
    Component.HINGES,
    ("vessel.hinge.pin", "vessel.hinge.leaf", "vessel.hinge.spread"),
)
HINGE_LEAVES = Criterion(
    "hinges.leaves",
    "hinge leaves",
    Component.HINGES,
    ("vessel.hinge.leaf", "vessel.hinge.spread", "vessel.flange.thickness"),
)
FLANGES_UNDER_HINGE = Criterion(
    "door_flanges.under_hinge",
    "door flanges under the hinge",
    Component.DOOR_FLANGES,
    ("vessel.flange.thickness", "vessel.flange.width", "vessel.hinge.spread", "vessel.wall"),
)
ACRYLIC_HOOP = Criterion(
    "heads.acrylic_hoop",
    "acrylic door's hoop",
    Component.HEADS,
    ("vessel.flange.width", "vessel.heads.acrylic_thickness", "vessel.hinge.spread"),
)
CLAMP_STRESS = Criterion(
    "clamps.stress",
    "door clamps",
    Component.CLAMPS,
    ("vessel.clamps.jaw", "vessel.clamps.count", "vessel.clamps.width"),
)
CLAMP_ROOM = Criterion(
    "clamps.room",
    "room for the door clamps",
    Component.CLAMPS,
    ("vessel.clamps.count", "vessel.clamps.width"),
)
WALL_AT_CLAMPS = Criterion(
    "door_flanges.wall_at_clamps",
    "wall stress at door clamps",
    Component.DOOR_FLANGES,
    ("vessel.clamps.count", "vessel.flange.thickness", "vessel.wall", "vessel.heads.wall"),
)
DOOR_UNDER_CLAMPS = Criterion(
    "heads.flat_door_under_clamps",
    "flat door under its clamps",
    Component.HEADS,
    (
        "vessel.clamps.count",
        "vessel.clamps.width",
        "vessel.heads.wall",
        "vessel.heads.acrylic_thickness",
    ),
)
SEAL_LIFT = Criterion(
    "door_seals.lift",
    "door seal under internal pressure",
    Component.DOOR_SEALS,
    (
        "vessel.clamps.count",
        "vessel.flange.thickness",
        "vessel.flange.width",
        "vessel.internal_pressure",
    ),
)
GLASS_STRESS = Criterion(
    "sight_glasses.stress",
    "sight glass",
    Component.SIGHT_GLASSES,
    ("vessel.heads.sight_glass", "vessel.internal_pressure"),
)

_SWUNG = 1.25  # on the door's steel: its foam and fittings, and a push
_FIRST_SQUEEZE = 0.10  # of the cord: enough to start pumping, and to stay tight under pressure
_GLASS_DESIGN_STRESS = (
    7e6  # Pa: the customary design stress for annealed glass, a tenth of its strength
)
_GLASS_POISSON = 0.2


def hinge(vessel: Vessel, flange: Flange, hinge: Hinge) -> CalculationSheet:
    """The lower leaves carry the weight, and the two pins its moment, as a couple."""
    sheet, S = (
        CalculationSheet("Door hinge", "beam theory, with the door open"),
        vessel.material.allowable_stress,
    )
    W = sheet.given("W", _SWUNG * GRAVITY * vessel.door_mass, "N", f"door, times {_SWUNG:g}")
    e = hypot(hinge.reach, vessel.head.skirt + vessel.head.depth / 2)
    sheet.given("e", e, "m", "pins to the door's centre of mass")
    s = sheet.given("s", 2 * (hinge.height - hinge.leaf), "m", "between the inner pins")
    H = sheet.let("H", "W e / s", W * e / s, "N", "across each pin")
    d = sheet.given("d", hinge.pin, "m", "pin")
    t = sheet.given("t", hinge.leaf, "m", "leaf")
    pin = max(16 * H * t / (pi * d**3), 3 * H / (d * t))
    sheet.let("σ1", "max(16 H t/(π d³), 3 H/(d t))", pin, "stress", "bending, or the eye")
    sheet.check(HINGE_PINS, pin, 1.5 * S, "Pa", "against 1.5 S")

    k = sheet.given("k", hinge.link, "m", "between the two pivots")
    D = sheet.given("D", hinge.shaft, "m", "shaft that keeps the two links in step")
    shaft = 16 * hypot(2 * W, sqrt(3) * H) * k / (pi * D**3)
    sheet.let("σs", "16 k √(4 W² + 3 H²) / (π D³)", shaft, "stress", "bending and torsion")
    link = 3 * k * (W / t + H / (2 * d)) / (d * t)
    sheet.let("σk", "3 k (W/t + H/(2 d)) / (d t)", link, "stress", "a link, bent both ways")
    sheet.check(HINGE_LINKS, max(shaft, link), 1.5 * S, "Pa", "or their shaft, against 1.5 S")

    foot = sqrt(max(vessel.flange_radius**2 - hinge.height**2, 0.0))
    a = sheet.given("a", hinge.reach - foot, "m", "flange's rim to the pin")
    h = sheet.given("h", min(flange.thickness, vessel.door_rim), "m", "leaf's root, welded through")
    leaf = 6 * a * (H / (t * h**2) + W / (h * t**2)) + H / (h * t)
    sheet.let("σ2", "6 a (H/(t h²) + W/(h t²)) + H/(h t)", leaf, "stress")
    sheet.check(HINGE_LEAVES, leaf, 1.5 * S, "Pa", "at the root, against 1.5 S")

    T = sheet.given("T", H * (a + vessel.flange_radius - vessel.radius), "N m", "twisting a flange")
    wall = max(
        T * flange_torsion(vessel, flange, each).stress_per_torque
        for each in _flanged_walls(vessel)
    )
    sheet.given("σ3", wall, "stress", "in the wall, with the flange as a bar on an elastic bed")
    ring = 3 * H * s / (h * (vessel.flange_radius - vessel.radius) ** 2)
    sheet.given("σ4", ring, "stress", "in the flange, bent by half of the couple")
    stress = sheet.let("σ5", "max(σ3, σ4 2/1.5)", max(wall, ring * 2 / 1.5), "stress")
    sheet.check(FLANGES_UNDER_HINGE, stress, 2 * S, "Pa", "against 2 S")
    if clear := vessel.clear:
        R = sheet.given("R", vessel.flange_radius, "m", "the acrylic's hoop, taken as a free ring")
        Z = sheet.given("Z", clear.thickness * clear.hoop**2 / 6, "m3", "its section modulus")
        hoop = sheet.let("σ6", "0.24 √(H² + W²) R / Z", 0.24 * hypot(H, W) * R / Z, "stress")
        sheet.check(ACRYLIC_HOOP, hoop, 1.5 * S, "Pa", "under a leaf, against 1.5 S")
    return sheet


def clamps(
    vessel: Vessel, flange: Flange, clamps: Clamps, hinge: Hinge, internal: float
) -> CalculationSheet:
    """They squeeze the seal, and hold the door against `internal` [Pa] unaided."""
    sheet, S = (
        CalculationSheet("Door clamps", "beam and ring theory"),
        vessel.material.allowable_stress,
    )
    Rs = sheet.given("Rs", vessel.seal_radius, "m", "seal's radius")
    P = sheet.given("Pi", internal, "Pa", "internal pressure")
    squeeze = SEAL_SQUEEZE if internal else _FIRST_SQUEEZE
    qs = sheet.given("qs", seal_load(squeeze, vessel.seal_cord), "N/m", "to squeeze the seal")
    q = sheet.let("q", "Pi Rs/2 + qs", P * Rs / 2 + qs, "N/m", "along the seal")
    gaps = clamp_gaps(vessel, clamps, hinge)
    pitch = sheet.given("p", max(gaps), "m", f"the widest gap between {clamps.count} clamps")
    F = sheet.let("F", "q p", q * pitch, "N", "on a clamp")
    j = sheet.given("j", clamps.jaw, "m", "jaw")
    w = sheet.given("w", clamps.width, "m", "width")
    c = sheet.given("c", clamps.bite, "m", "bite")
    stress = sheet.let(
        "σ", "F/(w j) + 3 F (c + j)/(w j²)", F / (w * j) + 3 * F * (c + j) / (w * j**2), "stress"
    )
    sheet.check(CLAMP_STRESS, stress, 1.5 * S, "Pa", "in the back of a clamp, against 1.5 S")
    sheet.check_if_exceeded(CLAMP_ROOM, w + 0.002, min(gaps), "m", "width, against pitch")

    stresses, turns, grip = [], [], vessel.flange_radius - clamps.bite / 2
    for wall in _flanged_walls(vessel):
        even = flange_twist(vessel, flange, wall, 2 * q / Rs, bearing=grip)
        reach = pitch / (2 * flange_torsion(vessel, flange, wall).reach)
        stresses.append(even.wall_stress * reach / tanh(reach))
        turns.append(even.rotation * reach / tanh(reach))
    stress = sheet.given("σw", max(stresses), "stress", "in the wall behind a clamp")
    sheet.check(WALL_AT_CLAMPS, stress, 1.5 * S, "Pa", "against 1.5 S")
    EI = vessel.material.modulus * flange.width * flange.thickness**3 / 12
    if not vessel.head.dish:
        disc = door_disc(vessel, grip)
        turns.append(disc.slope(P))
        EI = min(EI, disc.rigidity * max(flange.width, pitch / 4))
        land = max(c - vessel.acrylic_setback, 1e-4)
        rim = max(3 * F / disc.thickness**2 + disc.stress(P), F / (w * land))
        sheet.given("σd", rim, "stress", "in the door, bent by a clamp or borne on by its jaw")
        sheet.check(DOOR_UNDER_CLAMPS, rim, door_limit(vessel), "Pa", "as at its middle")
    if internal:
        lift = sum(turns) * (vessel.flange_radius - Rs)
        sheet.given("u", lift, "m", "opening at the seal, as the flanges turn on their rims")
        sag = sheet.given(
            "v", q * pitch**4 / (384 * EI), "m", "of the door's flange between clamps"
        )
        lift = sheet.let("w", "u + v", lift + sag, "m", "with no help from the dish")
        spare = (SEAL_SQUEEZE - _FIRST_SQUEEZE) * vessel.seal_cord
        sheet.check(
            SEAL_LIFT,
            lift,
            spare,
            "m",
            "opening that leaves 10 % squeeze",
        )
    return sheet


def window(glass: VacuumFlange, thickness: float, pressure: float) -> CalculationSheet:
    """A simply supported disc: σ = 3 (3 + ν) P r² / (8 t²)."""
    sheet = CalculationSheet("Sight glass", "plate theory")
    P = sheet.given("P", pressure, "Pa", "from either side")
    r = sheet.given("r", (glass.bore + glass.outside) / 4, "m", "to the middle of its seat")
    t = sheet.given("t", thickness, "m", "glass")
    stress = 3 * (3 + _GLASS_POISSON) * P * r**2 / (8 * t**2)
    sheet.let("σ", "3 (3 + ν) P r² / (8 t²)", stress, "stress")
    sheet.check(
        GLASS_STRESS, stress, _GLASS_DESIGN_STRESS, "Pa", "against the usual 7 MPa for glass"
    )
    return sheet


def _flanged_walls(vessel: Vessel) -> tuple[float, ...]:
    return (vessel.net_wall, vessel.net_head_wall) if vessel.head.dish else (vessel.net_wall,)
