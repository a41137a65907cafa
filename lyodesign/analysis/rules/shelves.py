"""The hollow shelves, and the posts and rails that carry them.

`mass` is that of the whole stack [kg], with its product.
"""

from __future__ import annotations

from math import pi, sqrt

from lyodesign.analysis.rules.pressure_parts import CircuitPressures, Feature, under_pressure
from lyodesign.analysis.rules.rails import BUCKLING_FACTOR, SIDEWAYS_FRACTION, rail_strength
from lyodesign.analysis.rules.slides import slide_strips
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.load_cases import Case
from lyodesign.model.shelf_unit import FLUID_DENSITY, ShelfUnit
from lyodesign.model.shell import Shell
from lyodesign.model.shelves import SEAM_WIDTH, ShelfStack
from lyodesign.model.stack_removal import STRIP
from lyodesign.model.trolleys import PlateBanks

# A lap seam cannot be radiographed, so it gets the efficiency of a fillet in UW-12 of ASME VIII-1.
# The figure is from memory.
_SEAM_EFFICIENCY = 0.55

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
SHELF_PRESSURE = Criterion(
    "shelves.pressure",
    "shelves under pressure",
    Component.SHELVES,
    ("shelves.channels", "shelves.skin", "shelves.thickness"),
)
SHELF_SEAMS = Criterion(
    "shelves.seams",
    "shelf seams",
    Component.SHELVES,
    ("shelves.channels", "shelves.thickness", "shelves.width"),
)
SHELF_EDGES = Criterion(
    "shelves.edges_under_posts",
    "shelf edges under the posts",
    Component.SHELVES,
    ("shelves.posts", "shelves.skin"),
)
POSTS = Criterion(
    "shelf_supports.posts",
    "rack posts",
    Component.SHELF_SUPPORTS,
    ("shelves.posts", "shelves.pitch"),
)
SHELF_RAILS = Criterion(
    "shelf_supports.rails",
    "shelf rails",
    Component.SHELF_SUPPORTS,
    ("shelves.rail", "shelves.posts"),
)


def shelf_bending(
    unit: ShelfUnit, material: Material, *, product: float, fluid_pressure: float
) -> CalculationSheet:
    """Check a shelf that spans its width, across its ribs, with `product` [kg] on the whole stack.

    It is a simply supported elastic beam, whose cells rack as frames with rigid joints. The skin is
    clamped at the ribs. The limits of span/300 and 1.5 S are rules of thumb with no source.
    """
    stack = unit.shelves
    sheet = CalculationSheet("Shelves", "beam theory").solving(Case.CONTENTS)
    W = sheet.given("W", stack.width, "m", "span")
    t = sheet.given("t", stack.skin, "m", "skin")
    h = sheet.given("h", stack.thickness - t, "m", "between the skins' middles")
    b = sheet.given("b", stack.channel_width + stack.rib, "m", "between ribs")
    E = sheet.given("E", material.modulus / (1 - material.poisson**2), "stress", "plate modulus")
    shelf_mass = material.density * stack.steel_volume + FLUID_DENSITY * stack.fluid_volume
    own_per_area = shelf_mass / (stack.length * W)
    carried_per_area = (product + unit.tray_mass) / stack.area
    q = GRAVITY * (own_per_area + carried_per_area)
    sheet.given("q", q, "Pa", "shelf, fluid, trays and product")

    bending = 5 * q * W**4 / (384 * E * (t * h**2 / 2 + t**3 / 6))
    sheet.let("δ1", "5 q W⁴ / (384 E (t h²/2 + t³/6))", bending, "m", "bending")
    racking = q * W**2 / 8 * (b**2 / 2 + b * h) / (E * t**3)
    sheet.let("δ2", "(q W²/8) (b²/2 + b h) / (E t³)", racking, "m", "racking of the cells")
    sheet.check(SHELF_SAG, bending + racking, W / 300, "m", "against 1/300 of the span")

    p = sheet.given("p", fluid_pressure, "Pa", "fluid, against vacuum")
    w = sheet.given("w", SEAM_WIDTH, "m", "width of a laser's seam")
    stress = p * (b - w) ** 2 / (2 * t**2) + q * W**2 / (8 * t * h)
    sheet.let("σ", "p (b − w)²/(2 t²) + q W²/(8 t h)", stress, "stress", "skin at a rib")
    detail = "fluid against vacuum, with the load; 1.5 S"
    sheet.check(SHELF_SKIN, stress, 1.5 * material.allowable_stress, "Pa", detail)

    # The outermost rib racks most. It rocks on its corner, half its width from the seam.
    a = sheet.given("a", stack.rib, "m", "width of a rib")
    V = sheet.let("V", "q W / 2", q * W / 2, "N/m", "shear at the shelf's edge")
    pull = sheet.let("σw", "(p + V/a) b / w", (p + V / a) * b / w, "stress", "pull on a seam")
    shear = sheet.let("τw", "V b / (h w)", V * b / (h * w), "stress", "shear in a seam")
    limit = _SEAM_EFFICIENCY * material.allowable_stress
    detail = "pull and shear, by von Mises; against 0.55 S, an unverified efficiency"
    sheet.check(SHELF_SEAMS, sqrt(pull**2 + 3 * shear**2), limit, "Pa", detail)
    return sheet


def shelf_skins(stack: ShelfStack, circuit: CircuitPressures) -> CalculationSheet:
    """Check a shelf's skins, its edges and its seams under the fluid's pressure.

    Skins and edges bend as clamped strips. Their stress p b²/(2 t²) may reach 1.5 times the limit.
    The fluid gets between a skin and a rib, so the skin spans from seam to seam, and each seam
    carries the pressure on a whole pitch.
    """
    rib_pitch = stack.channel_width + stack.rib
    features = [
        Feature("skin at the ribs' ends", (_widest_skin_span(stack) / stack.skin) ** 2 / 3),
        Feature("edges", (stack.channel_height / stack.rib) ** 2 / 3),
        Feature("seams", rib_pitch / (_SEAM_EFFICIENCY * SEAM_WIDTH)),
    ]
    return under_pressure("Shelves", SHELF_PRESSURE, circuit, features)


def _widest_skin_span(stack: ShelfStack) -> float:
    """The diameter of the largest circle of a skin that no weld holds.

    The circle lies between two seams, or else where the ribs stop. There it passes through the ends
    of two seams, and touches the shelf's edge.
    """
    across = stack.channel_width + stack.rib - SEAM_WIDTH
    to_edge = stack.plenum + stack.rib
    if to_edge <= across / 2:
        return across
    return to_edge + (across / 2) ** 2 / to_edge


def posts(unit: ShelfUnit, material: Material, mass: float) -> CalculationSheet:
    """Check the lowest posts, which sway with both ends fixed, and the shelf's edge under them."""
    stack = unit.shelves
    S = material.allowable_stress
    E = material.modulus
    sheet = CalculationSheet("Rack posts", "beam theory")
    F = load_on_a_post(unit, mass)
    sheet.given("F", F, "N", f"on an inner one of {unit.steel.posts} a side, with the product")
    a = sheet.given("a", stack.post, "m", "square")
    h = sheet.given("h", stack.pitch - stack.thickness, "m", "height")
    Fe = sheet.let("Fe", "π² E a⁴ / (12 (2 h)²)", pi**2 * E * a**4 / (48 * h**2), "N")
    with_sway = F / a**2 + 3 * SIDEWAYS_FRACTION * F * h / a**3
    sheet.let("σ1", "F/a² + 0.3 F h/a³", with_sway, "stress")
    stress = max(with_sway, S * BUCKLING_FACTOR * F / Fe)
    sheet.check(POSTS, stress, S, "Pa", "with sway, or scaled from Euler's load; against S")

    t = sheet.given("t", stack.rib, "m", "shelf's edge")
    in_edge = sheet.let("σ2", "F / (t a)", F / (t * a), "stress")
    sheet.check(SHELF_EDGES, in_edge, S, "Pa", "against S")
    return sheet


def shelf_rails(
    unit: ShelfUnit, shell: Shell, mass: float, bridge: float = 0.0
) -> CalculationSheet:
    """Check a rail under a post, whose load spreads a little through the lowest shelf."""
    stack = unit.shelves
    return rail_strength(
        "Shelf rails",
        SHELF_RAILS,
        shell,
        force=load_on_a_post(unit, mass, bridge),
        thickness=unit.steel.shelf_rail,
        offset=unit.shelf_rail_offset,
        top=unit.underside - STRIP,
        bearing_length=stack.post + 5 * stack.skin,
    )


def strips_under_posts(unit: ShelfUnit, mass: float, bridge: float = 0.0) -> CalculationSheet:
    """Check the plastic on a rail. A post's load spreads at 45° through the shelf's solid edge."""
    stack = unit.shelves
    if isinstance(stack, PlateBanks):  # a frame's column stands straight on the strip
        width = stack.post
        length = stack.post
    else:
        width = stack.rib
        length = stack.post + 2 * stack.thickness
    return slide_strips(
        force=load_on_a_post(unit, mass, bridge),
        width=min(unit.steel.shelf_rail, width),
        length=length,
    )


def load_on_a_post(unit: ShelfUnit, mass: float, bridge: float = 0.0) -> float:
    """The force [N] on an inner post, which carries one bay of one side.

    The front post carries half a bay, but also the mass [kg] of any `bridge` that rests on it.
    """
    bays = unit.steel.posts - 1
    return GRAVITY * max(mass / bays, mass / (2 * bays) + bridge) / 2
