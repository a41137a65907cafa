"""Load cases that no code clause covers: the door joint, the cold and hot shell, the shelves."""

from __future__ import annotations

from math import cosh, pi, radians, sqrt

from lyodesign.analysis.rules.door_joint import door_force, flange_twist
from lyodesign.analysis.rules.flat_heads import door_disc
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.doors import SEAL_SQUEEZE
from lyodesign.model.internals import FLUID_DENSITY, Internals
from lyodesign.model.vessel import Vessel

FLANGE_ROTATION = Criterion(
    "door_flanges.rotation",
    "door flange rotation",
    Component.DOOR_FLANGES,
    ("vessel.flange.thickness", "vessel.flange.width", "vessel.wall"),
)
WALL_AT_FLANGES = Criterion(
    "door_flanges.wall_stress",
    "wall stress at door flanges",
    Component.DOOR_FLANGES,
    ("vessel.flange.thickness", "vessel.flange.width", "vessel.wall", "vessel.heads.wall"),
)
SEAL_COMPRESSION = Criterion(
    "door_seals.compression",
    "door seal compression",
    Component.DOOR_SEALS,
    ("vessel.flange.thickness", "vessel.flange.width", "vessel.wall"),
)
THERMAL_STRESS = Criterion(
    "shell.thermal_stress",
    "cold and hot shell",
    Component.SHELL,
    ("vessel.temperature", "vessel.coldest", "vessel.rings.height", "vessel.wall"),
)
SHELF_SAG = Criterion(
    "shelves.sag",
    "shelf sag",
    Component.SHELVES,
    ("shelves.skin", "shelves.thickness", "shelves.width", "shelves.channels"),
)
SHELF_SKIN = Criterion(
    "shelves.skin",
    "shelf skin",
    Component.SHELVES,
    ("shelves.skin", "shelves.channels", "shelves.thickness"),
)

_RUBBER_MODULUS = 5.5e6  # 70 Shore A
_LEAST_SQUEEZE = 0.15
_MOST_ROTATION = radians(0.3)
_FIN_FILM = 25.0  # W/(m² K) on a bare ring: moist air that condenses on it


def seal_load(squeeze: float, cord: float) -> float:
    """E d (1.25 s^1.5 + 50 s⁶) [N/m] squeezes an O-ring of `cord` d [m] by the share s.

    Attributed to Lindley (1967); the coefficients and their range are unverified. E is an unsourced
    figure for 70 Shore A.
    """
    return float(_RUBBER_MODULUS * cord * (1.25 * squeeze**1.5 + 50 * squeeze**6))


def door_joint(vessel: Vessel, P: float) -> CalculationSheet:
    """Statics, with `flange_twist` and `seal_load`, under `P` [Pa] and with no clamping force.

    The limits of 0.3° and 15 % squeeze are rules of thumb with no source.
    """
    flange = vessel.flange
    assert flange
    sheet = CalculationSheet("Door joint", "ring theory, with the door bearing on its seal")
    Rs = sheet.given("Rs", vessel.seal_radius, "m", "seal's radius")
    d = sheet.given("d", vessel.seal_cord, "m", "O-ring's cord, 70 Shore A")
    sheet.given("P", P, "Pa", "design pressure")
    F = sheet.let("F", "π Rs² P", door_force(diameter=2 * Rs, pressure=P), "N", "on each door")
    q = sheet.let("q", "F / (2π Rs)", F / (2 * pi * Rs), "N/m", "along the seal")
    shell, door = (
        flange_twist(vessel, flange, t, P) for t in (vessel.net_wall, vessel.net_head_wall)
    )
    first = sheet.given("θ1", shell.rotation, "rad", "twist of the shell's flange")
    flanges = (shell, door) if vessel.head.dish else (shell,)
    turn = door.rotation if vessel.head.dish else door_disc(vessel, Rs).slope(P)
    second = sheet.given("θ2", turn, "rad", "turn of the door's rim")
    most = max(each.rotation for each in flanges)
    sheet.check(FLANGE_ROTATION, most, _MOST_ROTATION, "rad", "against the usual 0.3°")
    stress = max(each.wall_stress for each in flanges)
    sheet.given("σ", stress, "stress", "in the wall behind a flange")
    S = vessel.material.allowable_stress
    sheet.check(WALL_AT_FLANGES, stress, S, "Pa", "thrust and bending, against S")

    # If the door's force is too small to close the joint, the rubber alone carries it.
    reached = max(s for s in (SEAL_SQUEEZE * i / 100 for i in range(101)) if seal_load(s, d) <= q)
    sheet.let("s0", "squeeze at q (Lindley), at most the groove's", reached, "fraction")
    lever = sheet.given("e", Rs - vessel.radius, "m", "bore to seal")
    squeeze = reached - (first + second) * lever / d
    sheet.let("s", "s0 − (θ1 + θ2) e / d", squeeze, "fraction", "once the flanges have twisted")
    sheet.check(
        SEAL_COMPRESSION, _LEAST_SQUEEZE, squeeze, "", "squeeze needed, against that reached"
    )
    return sheet


def cold_and_hot(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    """Rings and flanges stand out in the room as fins, so they lag the shell and restrain it.

    First principles, elastic: a straight fin of height H and thickness t with an insulated tip lags
    by 1 − 1/cosh(H √(2 h/(k t))). The film h and the limit of 3 S are unsourced.
    """
    sheet, steel = (
        CalculationSheet("Cold and hot shell", "fin theory, with full restraint"),
        vessel.material,
    )
    sheet.given("Th", conditions.hottest, "temperature", "hottest wall")
    sheet.given("Tc", conditions.coldest, "temperature", "coldest wall")
    swing = sheet.let("ΔT", "range of Th, Tc and the room", conditions.swing, "K")
    alpha = sheet.given("α", steel.expansion, "1/K", "expansion")
    if vessel.saddles:
        span = sheet.given(
            "Ls", vessel.length - 2 * vessel.saddles.distance, "m", "between saddles"
        )
        sheet.let("u", "α Ls ΔT", alpha * span * swing, "m", "travel of the sliding saddle")
    fins = []
    if vessel.rings:
        fins.append((vessel.rings.height, vessel.rings.thickness))
    if vessel.flange:
        fins.append((vessel.flange.width, vessel.flange.thickness))
    if not fins or not swing:
        return sheet
    reach = max(
        height * sqrt(2 * _FIN_FILM / (steel.conductivity * thickness))
        for height, thickness in fins
    )
    lag = sheet.given(
        "f", 1 - 1 / cosh(min(reach, 50)), "fraction", "of ΔT, by which a bare ring's tip lags"
    )
    E = sheet.given("E", steel.modulus, "stress", "modulus")
    hoop = conditions.pressure * vessel.outer_radius / vessel.net_wall
    sheet.given("σp", hoop, "stress", "hoop stress under vacuum")
    stress = sheet.let("Δσ", "E α f ΔT + σp", E * alpha * lag * swing + hoop, "stress", "range")
    limit = 3 * steel.allowable_stress
    sheet.check(THERMAL_STRESS, stress, limit, "Pa", "range of stress in a batch, against 3 S")
    return sheet


def shelves(
    internals: Internals, material: Material, *, product: float, fluid_pressure: float
) -> CalculationSheet:
    """A shelf spans its width, across its ribs, with `product` [kg] spread over the stack.

    First principles, for small elastic deflections: a simply supported beam whose cells rack as
    rigid-jointed frames, with the skin clamped at the ribs against `fluid_pressure` [Pa]. The
    limits of span/300 and 1.5 S are rules of thumb with no source.
    """
    stack = internals.shelves
    sheet = CalculationSheet("Shelves", "beam theory")
    W = sheet.given("W", stack.width, "m", "span")
    t = sheet.given("t", stack.skin, "m", "skin")
    h = sheet.given("h", stack.thickness - t, "m", "between the skins' middles")
    b = sheet.given("b", stack.channel_width + stack.rib, "m", "between ribs")
    E = sheet.given("E", material.modulus / (1 - material.poisson**2), "stress", "plate modulus")
    own = (material.density * stack.steel_volume + FLUID_DENSITY * stack.fluid_volume) / (
        stack.length * W
    )
    carried = (product + internals.tray_mass) / stack.area
    q = sheet.given("q", GRAVITY * (own + carried), "Pa", "shelf, fluid, trays and product")
    bending = 5 * q * W**4 / (384 * E * (t * h**2 / 2 + t**3 / 6))
    sheet.let("δ1", "5 q W⁴ / (384 E (t h²/2 + t³/6))", bending, "m", "bending")
    racking = q * W**2 / 8 * (b**2 / 2 + b * h) / (E * t**3)
    sheet.let("δ2", "(q W²/8) (b²/2 + b h) / (E t³)", racking, "m", "racking of the cells")
    sheet.check(SHELF_SAG, bending + racking, W / 300, "m", "against 1/300 of the span")
    p = sheet.given("p", fluid_pressure, "Pa", "fluid, against vacuum")
    stress = p * (b - t) ** 2 / (2 * t**2) + q * W**2 / (8 * t * h)
    sheet.let("σ", "p (b − t)²/(2 t²) + q W²/(8 t h)", stress, "stress", "skin at a rib")
    sheet.check(
        SHELF_SKIN,
        stress,
        1.5 * material.allowable_stress,
        "Pa",
        "fluid against vacuum, with the load; 1.5 S",
    )
    return sheet
