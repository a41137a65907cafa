"""The duct to a separate condenser: its valve's disc, its tie rods, its joints and its sliding.

Each neck is checked as a nozzle of its vessel. The valve and the bellows are bought, so these rules
give the least that their makers must offer.
"""

from __future__ import annotations

from math import pi

from lyodesign.analysis.rules.bijlaard import PatchLoad, local_stress
from lyodesign.analysis.rules.local_loads import LocalCriteria, check_local_stress
from lyodesign.analysis.rules.weights import lifted_mass
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.screws import SCREW_CLASS, SCREW_MODULUS, screw_allowable
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY, WATER_DENSITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.duct import Duct
from lyodesign.model.load_cases import cases_of_heat
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel

_DISC_KEYS = ("condenser.duct.valve_thickness", "condenser.duct.diameter")
_ROD_KEYS = ("condenser.duct.tie_rod", "condenser.duct.length", "condenser.duct.diameter")
DISC_STRESS = Criterion("duct.disc_stress", "valve's disc", Component.DUCT, _DISC_KEYS)
DISC_SAG = Criterion("duct.disc_sag", "valve's disc, deflection", Component.DUCT, _DISC_KEYS)
VALVE_SHAFT = Criterion("duct.valve_shaft", "valve's shaft", Component.DUCT, _DISC_KEYS)
TIE_ROD_STRESS = Criterion("duct.tie_rods", "bellows' tie rods", Component.DUCT, _ROD_KEYS)
TIE_ROD_BUCKLING = Criterion(
    "duct.tie_rod_buckling", "bellows' tie rods, buckling", Component.DUCT, _ROD_KEYS
)
DUCT_BOLTS = Criterion(
    "duct.bolts",
    "duct's bolts",
    Component.DUCT,
    ("condenser.duct.bolt", "vessel.internal_pressure"),
)
DUCT_FLANGES = Criterion(
    "duct.flanges",
    "duct's flanges",
    Component.DUCT,
    ("condenser.duct.flange_thickness", "vessel.internal_pressure"),
)
TIPPING_BY_DUCT = Criterion(
    "saddles.tipping_by_duct",
    "tipping by the duct",
    Component.SADDLES,
    ("vessel.saddles.angle", "vessel.saddles.height", "condenser.defrost_water"),
)
_AT_DUCT = LocalCriteria(
    Criterion("shell.at_duct", "shell at the duct", Component.SHELL, ("vessel.wall",)),
    Criterion(
        "rings.at_duct",
        "rings at the duct",
        Component.RINGS,
        ("vessel.rings.height", "vessel.rings.thickness"),
    ),
    Criterion(
        "door_flanges.at_duct",
        "door flanges at the duct",
        Component.DOOR_FLANGES,
        ("vessel.flange.width", "vessel.flange.thickness"),
    ),
)

SLIDING_FRICTION = 0.15  # of PTFE on polished steel, doubled for dirt and a light load; assumed

# A disc of radius r that is held at two opposite points of its rim, by thin-plate elements with a
# Poisson's ratio of 0.3. The moment is the highest outside the hubs, which take a tenth of r.
DISC_MOMENT = 0.85  # times p r²
DISC_DEFLECTION = 0.395  # times p r⁴ / D, at the rim

_SAG_OVER_BORE = 1 / 400  # that the valve's seat follows; assumed
_SEAL_FORCE = 5e3  # N for each metre of an O-ring, to squeeze it; assumed
_BUCKLING_FACTOR = 3
_SQUARE_OVER_CIRCLE = 0.875  # the side of the square patch that stands for a round one, in WRC 107


def duct_sheets(
    duct: Duct, metal: Material, conditions: Conditions, condenser_bore: float
) -> list[CalculationSheet]:
    """The calculations of the duct itself, under the condenser's `conditions`."""
    return [
        valve_disc(duct, metal, conditions, condenser_bore),
        tie_rods(duct, conditions),
        duct_joints(duct, metal, conditions),
    ]


def valve_disc(
    duct: Duct, metal: Material, conditions: Conditions, condenser_bore: float
) -> CalculationSheet:
    """Check the shut disc, with vacuum on one side, and pressure and water on the other."""
    sheet = CalculationSheet("Isolation valve", "a thin plate on its two stub shafts")
    Pe = sheet.given("Pe", conditions.pressure, "Pa", "vacuum on one side")
    Pi = sheet.given("Pi", conditions.internal, "Pa", "on the other, until its relief device opens")
    head = WATER_DENSITY * GRAVITY * condenser_bore / 2 if conditions.flooding else 0.0
    Pw = sheet.given("Pw", head, "Pa", "of defrost water, if it filled the condenser")
    P = sheet.let("P", "Pe + Pi + Pw", Pe + Pi + Pw, "Pa")
    r = sheet.given("r", duct.bore / 2, "m", "radius")
    t = sheet.given("t", duct.valve_thickness, "m", "disc")
    S = sheet.given("S", metal.allowable_stress, "stress", "allowable stress")
    stress = 6 * DISC_MOMENT * P * r**2 / t**2
    sheet.let("σ", f"6 × {DISC_MOMENT} P r² / t²", stress, "stress")
    sheet.check(DISC_STRESS, stress, 1.5 * S, "Pa", "shut, with vacuum behind it; against 1.5 S")

    D = metal.modulus * t**3 / (12 * (1 - metal.poisson**2))
    sheet.given("D", D, "N m", "the disc's stiffness in bending")
    sag = sheet.let("w", f"{DISC_DEFLECTION} P r⁴ / D", DISC_DEFLECTION * P * r**4 / D, "m")
    detail = "at the rim, against an assumed 1/400 of the bore that the seat can follow"
    sheet.check(DISC_SAG, sag, _SAG_OVER_BORE * duct.bore, "m", detail)

    ds = sheet.given("ds", duct.shaft, "m", "each stub shaft")
    shear = sheet.let("τ", "2 P r² / ds²", 2 * P * r**2 / ds**2, "stress")
    sheet.check(VALVE_SHAFT, shear, 0.6 * S, "Pa", "mean shear, against 0.6 S")
    return sheet


def tie_rods(duct: Duct, conditions: Conditions) -> CalculationSheet:
    """Check the two rods, which vacuum compresses. Each is pinned by its spherical washers."""
    sheet = CalculationSheet("Bellows' tie rods", "pinned struts")
    P = sheet.given("P", conditions.greatest_pressure, "Pa", "from either side")
    Ae = sheet.given("Ae", duct.thrust_area, "m2", "within the middle of the folds")
    Fs = sheet.given("Fs", conditions.duct_force, "N", "that slides the condenser")
    F = sheet.let("F", "(P Ae + Fs) / 2", (P * Ae + Fs) / 2, "N", "on each rod")
    As = sheet.given("As", duct.tie_rod.stress_area, "m2", f"of {duct.tie_rod.name}")
    stress = sheet.let("σ", "F / As", F / As, "stress")
    detail = f"the pressure's thrust, against a third of the yield strength of {SCREW_CLASS}"
    sheet.check(TIE_ROD_STRESS, stress, screw_allowable(conditions.hottest), "Pa", detail)

    L = sheet.given("L", duct.bellows, "m", "the bellows' length")
    d = sheet.given("d", duct.tie_rod.core, "m", "at the thread's roots")
    E = sheet.given("E", SCREW_MODULUS, "stress", "modulus")
    euler = sheet.let("Fe", "π³ E d⁴ / (64 L²)", pi**3 * E * d**4 / (64 * L**2), "N")
    detail = f"against Euler's load over {_BUCKLING_FACTOR}"
    sheet.check(TIE_ROD_BUCKLING, F, euler / _BUCKLING_FACTOR, "N", detail)
    return sheet


def duct_joints(duct: Duct, metal: Material, conditions: Conditions) -> CalculationSheet:
    """Check the bolts and the flanges of the joint that the valve hangs on.

    Each strip of the flange is a cantilever from the neck, and its outer edge pries on its mate,
    which doubles the bolts' load. Vacuum only presses the flat faces together.
    """
    sheet = CalculationSheet("Duct's joints", "flat-faced flanges, as radial strips")
    Pi = sheet.given("Pi", conditions.internal, "Pa", "inside")
    G = sheet.given("G", duct.seal_diameter, "m", "across the O-ring")
    C = sheet.given("C", duct.bolt_circle, "m", "the bolts' circle")
    Fs = sheet.given("Fs", conditions.duct_force, "N", "that slides the condenser")
    hanging = GRAVITY * metal.density * (duct.valve_volume + duct.bellows_volume / 2)
    M = sheet.given("M", hanging * duct.valve_width, "N m", "of the valve and half of the bellows")
    Fo = sheet.given("Fo", _SEAL_FORCE * pi * G, "N", "that squeezes the O-ring; assumed")
    W = Pi * pi * G**2 / 4 + Fs + 4 * M / C + Fo
    sheet.let("W", "Pi π G²/4 + Fs + 4 M/C + Fo", W, "N", "that parts the joint")

    n = sheet.given("n", duct.bolts, "", "bolts")
    As = sheet.given("As", duct.bolt.stress_area, "m2", f"of {duct.bolt.name}")
    in_bolts = sheet.let("σb", "2 W / (n As)", 2 * W / (n * As), "stress", "with prying")
    detail = f"against a third of the yield strength of {SCREW_CLASS}"
    sheet.check(DUCT_BOLTS, in_bolts, screw_allowable(conditions.hottest), "Pa", detail)

    h = sheet.given("h", (C - duct.bore) / 2, "m", "from the bore to the bolts")
    t = sheet.given("t", duct.flange_thickness, "m", "flange")
    dh = sheet.given("dh", duct.bolt_hole, "m", "a bolt's hole")
    bending = 6 * W * h / ((pi * C - n * dh) * t**2)
    sheet.let("σ", "6 W h / ((π C − n dh) t²)", bending, "stress")
    sheet.check(DUCT_FLANGES, bending, metal.allowable_stress, "Pa", "bending, against S")
    return sheet


def sliding_force(mass: float) -> float:
    """The force [N] along the duct that slides a condenser of this `mass` [kg] sideways."""
    return SLIDING_FRICTION * GRAVITY * mass


def under_duct_force(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    """Check either vessel under vacuum, and the force on its neck that slides the condenser.

    The neck is taken as a square patch on an unpierced shell, with no credit for a pad.
    """
    nozzle = vessel.nozzle_for(Service.DUCT)
    sheet = CalculationSheet("Shell at the duct", "follows Bijlaard's method")
    sheet.solving(*cases_of_heat(vessel, conditions))
    force = sheet.given("Fs", conditions.duct_force, "N", "that slides the condenser")
    side = _SQUARE_OVER_CIRCLE * nozzle.outside
    # The shell is the same all round, so the patch is turned to the top, where its force is radial.
    patch = PatchLoad(position=nozzle.position, length=side, angle=0.0, width=side, force=force)
    stress = local_stress(vessel, [patch])
    check_local_stress(sheet, _AT_DUCT, vessel.shell, stress, pressure=conditions.pressure)
    return sheet


def tipping_by_duct(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    """Check that the force along the duct cannot lift one side of the empty vessel's saddles."""
    saddles = vessel.saddles
    assert saddles
    sheet = CalculationSheet("Tipping by the duct", "statics, with no credit for the anchors")
    F = sheet.given("Fs", conditions.duct_force, "N", "that slides the condenser")
    H = sheet.given("H", saddles.height, "m", "from the floor to the duct")
    W = sheet.given("W", GRAVITY * lifted_mass(vessel, conditions), "N", "the empty vessel")
    half_base = saddles.half_span(vessel.shell.outer_radius) + saddles.base_overhang
    b = sheet.given("b", half_base, "m", "half of a base plate")
    tipping = sheet.let("M", "Fs H", F * H, "N m")
    sheet.check(TIPPING_BY_DUCT, tipping, W * b, "N m", "against the weight's moment, W b")
    return sheet
