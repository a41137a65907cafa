"""The shell on two saddles, by Zick's method (1951). The wear plates get no credit."""

from __future__ import annotations

from dataclasses import dataclass
from math import cos, pi, radians, sin, sqrt

from lyodesign.analysis.rules.asme_div1 import factor_b
from lyodesign.analysis.rules.weights import reactions
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel

AXIAL_COMPRESSION = Criterion(
    "saddles.axial_compression",
    "axial compression on saddles",
    Component.SADDLES,
    ("vessel.wall", "vessel.saddles.distance", "vessel.saddles.angle"),
)
SHEAR = Criterion(
    "saddles.shear",
    "shear at saddles",
    Component.SADDLES,
    ("vessel.saddles.angle", "vessel.wall", "vessel.saddles.distance"),
)
HOOP_STRESS = Criterion(
    "saddles.hoop_stress",
    "hoop stress over saddles",
    Component.SADDLES,
    ("vessel.saddles.width", "vessel.saddles.angle", "vessel.wall"),
)
HORN_STRESS = Criterion(
    "saddles.horn_stress",
    "stress at saddle horns",
    Component.SADDLES,
    ("vessel.saddles.angle", "vessel.wall", "vessel.saddles.distance"),
)
SADDLE_POSITION = Criterion(
    "saddles.position", "saddle position", Component.SADDLES, ("vessel.saddles.distance",)
)
RIB_STRESS = Criterion(
    "saddles.rib_stress",
    "saddle ribs",
    Component.SADDLES,
    ("vessel.saddles.width", "vessel.saddles.thickness", "vessel.saddles.height"),
)
RIB_BUCKLING = Criterion(
    "saddles.rib_buckling",
    "saddle ribs, buckling",
    Component.SADDLES,
    ("vessel.saddles.thickness", "vessel.saddles.width", "vessel.saddles.height"),
)
WEB_SPLITTING = Criterion(
    "saddles.web_splitting",
    "saddle webs",
    Component.SADDLES,
    ("vessel.saddles.thickness", "vessel.saddles.height"),
)
BASE_PLATES = Criterion(
    "saddles.base_plates",
    "saddle base plates",
    Component.SADDLES,
    ("vessel.saddles.thickness", "vessel.saddles.width"),
)

_FRICTION = 0.45  # of the sliding saddle: steel on steel


@dataclass(frozen=True)
class Coefficients:
    top: float
    bottom: float
    shear: float
    hoop: float


def coefficients(angle: float) -> Coefficients:
    """Zick's K1, K1', K2 and K5, for a contact angle θ of at least 120, in degrees.

    Closed forms for an unstiffened section, in α = 0.95 (π − θ/2) and δ = π/6 + 5θ/12.

    >>> round(coefficients(120).shear, 3)
    1.171
    """
    theta = radians(angle)
    alpha, delta = 0.95 * (pi - theta / 2), pi / 6 + 5 * theta / 12
    f = pi - alpha + sin(alpha) * cos(alpha)
    j = delta + sin(delta) * cos(delta) - 2 * sin(delta) ** 2 / delta
    mean = sin(delta) / delta
    return Coefficients(
        j / (mean - cos(delta)), j / (1 - mean), sin(alpha) / f, (1 + cos(alpha)) / f
    )


def saddle_load(vessel: Vessel, conditions: Conditions, case: str) -> float:
    """[N] on the more loaded of the two."""
    return max(reactions(vessel, conditions, vessel.saddle_positions, case))


def horn_coefficient(angle: float) -> float:
    """Zick's K6, the ring moment at a horn over Q R, for a contact angle in degrees.

    >>> round(horn_coefficient(120), 4), round(horn_coefficient(150), 4)
    (0.0529, 0.0317)
    """
    beta = pi - radians(angle) / 2
    s, c = sin(beta), cos(beta)
    q = (s / beta) ** 2 - 0.5 - s * c / (2 * beta)
    moment = 0.75 * c * (s / beta) ** 2 - 1.25 * s * c**2 / beta + c**3 / 2 - s / (4 * beta) + c / 4
    return (moment - beta * s * q) / (2 * pi * q)


def on_saddles(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """Drying, under vacuum; and defrosting, open to the air with water in it."""
    cases = ("laden", "flooded") if conditions.flooding else ("laden",)
    return [zick(vessel, conditions, case) for case in cases]


def zick(vessel: Vessel, conditions: Conditions, case: str = "laden") -> CalculationSheet:
    """Follows the method of Zick (1951), for two saddles with at least 120° of contact.

    The limits on the stresses, UG-23(b)'s among them, and a ≤ L/4 are unverified.
    """
    saddles, material = vessel.saddles, vessel.material
    assert saddles
    flooded, K = case == "flooded", coefficients(saddles.angle)
    when = ", with defrost water" if flooded else ""
    sheet = CalculationSheet(f"Shell on its saddles{when}", "follows Zick's method")
    load = f"{conditions.flooding:.0%} full of water" if flooded else "with product and ice"
    Q = sheet.given("Q", saddle_load(vessel, conditions, case), "N", f"on the more loaded, {load}")
    P = sheet.given("P", 0.0 if flooded else conditions.pressure, "Pa", "outside less inside")
    R = sheet.given("R", vessel.radius + vessel.wall / 2, "m", "mean radius")
    t = sheet.given("t", vessel.net_wall, "m", "wall, less its tolerance")
    L = sheet.given("L", vessel.length, "m", "tangent length")
    a = sheet.given("a", saddles.distance, "m", "saddle to tangent line")
    h = sheet.given("h", vessel.head.depth, "m", "head's depth")
    b = sheet.given("b", saddles.width, "m", "saddle's width")
    S = sheet.given("S", material.allowable_stress, "stress", "allowable stress")
    for symbol, value in (("K1", K.top), ("K1b", K.bottom), ("K2", K.shear), ("K5", K.hoop)):
        sheet.given(symbol, value, "", f"for {saddles.angle:g}° of contact")
    # A welded head near the saddle stiffens the shell there. A door does not.
    near = 0.0 if vessel.flange else min(max(2 - 2 * a / R, 0.0), 1.0)
    K6 = sheet.given("K6", horn_coefficient(saddles.angle) * (1 - 0.75 * near), "", "at the horns")

    def in_this_case(criterion: Criterion) -> Criterion:
        return criterion.applied_to(case, name=f"{criterion.name}{when}")

    ends = 1 + 4 * h / (3 * L)
    over = -Q * a * (1 - (1 - a / L + (R**2 - h**2) / (2 * a * L)) / ends)
    sheet.let(
        "M1", "−Q a [1 − (1 − a/L + (R² − h²)/(2 a L)) / (1 + 4h/(3L))]", over, "N m", "at a saddle"
    )
    middle = Q * L / 4 * ((1 + 2 * (R**2 - h**2) / L**2) / ends - 4 * a / L)
    sheet.let(
        "M2", "(Q L/4) [(1 + 2 (R² − h²)/L²) / (1 + 4h/(3L)) − 4a/L]", middle, "N m", "at mid-span"
    )
    # Hogging squeezes the bottom of the section that works, and sagging its top.
    bending = max(-over / K.bottom, over / K.top, abs(middle) / pi) / (R**2 * t)
    axial = P * R / (2 * t) + bending
    sheet.let(
        "σx", "P R/(2t) + max(−M1/K1b, M1/K1, |M2|/π) / (R² t)", axial, "stress", "compression"
    )
    B = factor_b(0.125 * t / vessel.outer_radius, material)
    limit = sheet.let("σa", "min(S, B at A = 0.125 t/R)", min(S, B), "stress", "UG-23(b)")
    sheet.check(in_this_case(AXIAL_COMPRESSION), axial, limit, "Pa", "pressure and weight together")

    shear = K.shear * Q * (L - 2 * a) / ((L + 4 * h / 3) * R * t)
    sheet.let("τ", "K2 Q (L − 2a) / ((L + 4h/3) R t)", shear, "stress")
    sheet.check(in_this_case(SHEAR), shear, 0.8 * S, "Pa", "against 0.8 S")
    be = sheet.let("be", "b + 1.56 √(R t)", b + 1.56 * sqrt(R * t), "m")
    bottom = sheet.let("σ5", "K5 Q / (t be)", K.hoop * Q / (t * be), "stress", "at the bottom")
    sheet.check(
        in_this_case(HOOP_STRESS),
        bottom,
        material.yield_strength / 2,
        "Pa",
        "against half of yield",
    )
    horn = Q / (4 * t * be) + K6 * Q / t**2 * max(1.5, 12 * R / L)
    sheet.let("σ6", "Q/(4 t be) + max(1.5, 12 R/L) K6 Q/t²", horn, "stress", "at the horns")
    sheet.check(in_this_case(HORN_STRESS), horn, 1.25 * S, "Pa", "against 1.25 S")
    if not flooded:
        sheet.check_if_exceeded(
            SADDLE_POSITION, a, L / 4, "m", "at most a quarter of the length from an end"
        )
    return sheet


def saddle_steel(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    """First principles: each rib is an elastic cantilever under weight and sliding friction.

    The friction of 0.45 is a rule of thumb, unsourced.
    """
    saddles = vessel.saddles
    assert saddles
    sheet = CalculationSheet("Saddles", "the ribs as cantilevers from the base")
    Q = max(saddle_load(vessel, conditions, case) for case in ("laden", "flooded"))
    sheet.given("Q", Q, "N", "on the more loaded, drying or defrosting")
    H = sheet.given(
        "H",
        saddles.height - vessel.outer_radius * cos(radians(saddles.angle / 2)),
        "m",
        "floor to horn",
    )
    ribs = sheet.given("n", len(saddles.rib_offsets(vessel.outer_radius + vessel.wall)), "", "ribs")
    b = sheet.given("b", saddles.rib_width, "m", "rib's width")
    t = sheet.given("t", saddles.thickness, "m", "rib's thickness")
    F = sheet.let("F", f"{_FRICTION} Q", _FRICTION * Q, "N", "friction, as the shell cools")
    stress = (Q / (b * t) + 6 * F * H / (t * b**2)) / ribs
    sheet.let("σ", "(Q/(b t) + 6 F H/(t b²)) / n", stress, "stress")
    sheet.check(
        RIB_STRESS, stress, vessel.material.allowable_stress, "Pa", "weight and sliding friction"
    )
    E = sheet.given("E", vessel.material.modulus, "stress", "modulus")
    outstand = sheet.let("σ1", "0.39 E (2 t/b)²", 0.39 * E * (2 * t / b) ** 2, "stress", "buckles")
    column = sheet.let("σ2", "π² E b² / (48 H²)", pi**2 * E * b**2 / (48 * H**2), "stress", "sways")
    used = max(1.5 * stress / outstand, 3 * Q / (ribs * b * t * column))
    detail = "a hinged outstand with a factor of 1.5, or a column with one of 3"
    sheet.check(RIB_BUCKLING, stress, stress / used, "Pa", detail)
    S, half = vessel.material.allowable_stress, saddles.half_span(vessel.outer_radius)
    beta = pi - radians(saddles.angle) / 2
    K8 = (1 + cos(beta) - sin(beta) ** 2 / 2) / (pi - beta + sin(beta) * cos(beta))
    sheet.given("K8", K8, "", "Zick's share of Q that splits the saddle")
    low = saddles.height - saddles.base_thickness - vessel.outer_radius - vessel.wall
    h = sheet.given("h", min(low, vessel.outer_radius / 3), "m", "web under the shell, at most R/3")
    splitting = sheet.let("σw", "K8 Q / (h t)", K8 * Q / (h * t), "stress")
    sheet.check(WEB_SPLITTING, splitting, 2 * S / 3, "Pa", "splitting, against two thirds of S")
    w = sheet.given("w", saddles.width, "m", "base plate's width")
    tb = sheet.given("tb", saddles.base_thickness, "m", "base plate")
    bearing = sheet.given("p", Q / (2 * half * w), "Pa", "on the floor")
    base = sheet.let("σb", "3 p (w/2)² / tb²", 3 * bearing * (w / 2) ** 2 / tb**2, "stress")
    sheet.check(BASE_PLATES, base, 1.5 * S, "Pa", "as a cantilever from the web; 1.5 S")
    return sheet
