"""What carries the shelves and the coil: posts, support plates and rails.

Each bears its weight with product or ice, and a tenth of that sideways, for handling and for trays
that are pushed in. Columns keep a factor of three on Euler's load.
"""

from __future__ import annotations

from math import pi, sqrt

from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.coil import Coil, support_positions
from lyodesign.model.internals import Internals, shelf_levels
from lyodesign.model.vessel import Vessel

POSTS = Criterion(
    "shelf_supports.posts",
    "rack posts",
    Component.SHELF_SUPPORTS,
    ("shelves.posts", "shelves.pitch"),
)
SHELF_EDGES = Criterion(
    "shelves.edges_under_posts",
    "shelf edges under the posts",
    Component.SHELVES,
    ("shelves.posts", "shelves.skin"),
)
SHELF_RAILS = Criterion(
    "shelf_supports.rails",
    "shelf rails",
    Component.SHELF_SUPPORTS,
    ("shelves.rail", "shelves.posts"),
)
COIL_RAILS = Criterion(
    "coil_supports.rails",
    "coil rails",
    Component.COIL_SUPPORTS,
    ("condenser.rail", "condenser.support"),
)
COIL_SUPPORTS = Criterion(
    "coil_supports.plates", "coil supports", Component.COIL_SUPPORTS, ("condenser.support",)
)
TUBES_UNDER_ICE = Criterion(
    "coil.tube_bending",
    "coil tubes under their ice",
    Component.COIL,
    ("condenser.tube_wall", "condenser.tube_diameter", "condenser.tube_length"),
)

_SIDEWAYS = 0.1
_ON_EULER = 3.0


def posts(internals: Internals, material: Material, mass: float) -> CalculationSheet:
    """The lowest ones, which sway with both ends fixed. They stand on a hollow shelf's edge."""
    stack, count = internals.shelves, internals.steel.posts
    sheet, S = CalculationSheet("Rack posts", "beam theory"), material.allowable_stress
    F = GRAVITY * mass / (2 * (count - 1))
    sheet.given("F", F, "N", f"on an inner one of {count} a side, with the product")
    a = sheet.given("a", stack.post, "m", "square")
    h = sheet.given("h", stack.pitch - stack.thickness, "m", "height")
    euler = sheet.let(
        "Fe", "π² E a⁴ / (12 (2 h)²)", pi**2 * material.modulus * a**4 / (48 * h**2), "N"
    )
    stress = F / a**2 + 3 * _SIDEWAYS * F * h / a**3
    sheet.let("σ1", "F/a² + 0.3 F h/a³", stress, "stress")
    stress = max(stress, S * _ON_EULER * F / euler)
    sheet.check(POSTS, stress, S, "Pa", "with sway, or scaled from Euler's load; against S")
    t = sheet.given("t", stack.rib, "m", "shelf's edge")
    edge = sheet.let("σ2", "F / (t a)", F / (t * a), "stress")
    sheet.check(SHELF_EDGES, edge, S, "Pa", "against S")
    return sheet


def shelf_rails(internals: Internals, vessel: Vessel, mass: float) -> CalculationSheet:
    stack, offset = internals.shelves, internals.shelf_rail_offset
    F = GRAVITY * mass / (2 * (internals.steel.posts - 1))
    top = shelf_levels(internals)[0]
    size = internals.steel.shelf_rail, _height(vessel, offset, top)
    return _rail("Shelf rails", SHELF_RAILS, vessel.material, F, size, stack.post + 5 * stack.skin)


def coil_rails(internals: Internals, vessel: Vessel, mass: float) -> CalculationSheet:
    F = _on_a_support(internals.coil, mass) / 2
    top = internals.support_foot(vessel.radius)
    size = internals.steel.coil_rail, _height(vessel, internals.coil_rail_offset, top)
    return _rail("Coil rails", COIL_RAILS, vessel.material, F, size, internals.steel.support)


def coil_supports(internals: Internals, vessel: Vessel, mass: float) -> CalculationSheet:
    """A plate is a column that the tubes load all the way up, and hold at its top.

    Such a column buckles at 18.6 E I / H² (Timoshenko and Gere). Its legs may sway under it.
    """
    coil, material, (width, height) = internals.coil, vessel.material, internals.support_size
    sheet, E, S = (
        CalculationSheet("Coil supports", "beam theory"),
        material.modulus,
        material.allowable_stress,
    )
    W = sheet.given("W", _on_a_support(coil, mass), "N", "on a plate, with the ice")
    t = sheet.given("t", internals.steel.support, "m", "plate")
    b = sheet.given("b", width - coil.columns * coil.tube_diameter, "m", "steel across a row")
    H = sheet.given("H", height / 2 - internals.support_foot(vessel.radius), "m", "height")
    c = sheet.given("c", internals.support_leg, "m", "leg's width")
    h = sheet.given("h", max(H - height, t), "m", "leg's height")
    plate = sheet.let("W1", "18.6 E b t³ / (12 H²)", 18.6 * E * b * t**3 / (12 * H**2), "N")
    legs = sheet.let("W2", "π² E 2 c t³ / (12 (2 h)²)", pi**2 * E * c * t**3 / (24 * h**2), "N")
    stable = sheet.let("Wb", "1 / (1/W1 + 1/W2) / 3", 1 / (1 / plate + 1 / legs) / _ON_EULER, "N")
    strong = 2 * S * c * t / (1 + 6 * _SIDEWAYS * h / c)
    sheet.let("Ws", "2 S c t / (1 + 0.6 h/c)", strong, "N", "legs, with the sideways tenth")
    deep = 4 * S * t * height**2 * (1 - coil.tube_diameter / coil.pitch) / (3 * width)
    sheet.given("Wm", deep, "N", "that the plate can span between its legs")
    sheet.check(COIL_SUPPORTS, W, min(stable, strong, deep), "N", "weight, against the least")

    span = max(0.7 * coil.tube_length / (len(support_positions(coil)) - 1), 0.3 * coil.tube_length)
    L = sheet.given("L", span, "m", "tubes' span")
    q = sheet.given("q", GRAVITY * mass / coil.straight_length, "N/m", "tube, ice and the rest")
    Z = pi * (coil.tube_diameter**4 - coil.bore**4) / (32 * coil.tube_diameter)
    stress = sheet.given("σ", q * L**2 / (8 * Z), "stress", "q L² / (8 Z) in a tube")
    sheet.check(TUBES_UNDER_ICE, stress, S / 2, "Pa", "against what pressure leaves, S/2")
    return sheet


def _on_a_support(coil: Coil, mass: float) -> float:
    """[N]. With several, an inner one takes up to a whole bay and a quarter."""
    count = len(support_positions(coil))
    return GRAVITY * mass * (0.55 if count == 2 else 1.25 / count)


def _height(vessel: Vessel, offset: float, top: float) -> float:
    return max(top + sqrt(max(vessel.radius**2 - offset**2, 0.0)), 0.005)


def _rail(
    title: str,
    criterion: Criterion,
    material: Material,
    F: float,
    size: tuple[float, float],
    bearing: float,
) -> CalculationSheet:
    """A bar on edge, welded along its foot. A load spreads down it at 45°."""
    sheet, S = CalculationSheet(title, "beam theory"), material.allowable_stress
    sheet.given("F", F, "N", "from one post or leg")
    t = sheet.given("t", size[0], "m", "thickness")
    h = sheet.given("h", size[1], "m", "height")
    c = sheet.given("c", bearing, "m", "length that is borne on")
    b = sheet.let("b", "c + h", c + h, "m", "at its foot, spread to one side only")
    foot = sheet.let(
        "σ1", "F/(b t) + 0.6 F h/(b t²)", F / (b * t) * (1 + 6 * _SIDEWAYS * h / t), "stress"
    )
    top = sheet.let(
        "σ2", "F / (1.5 c t)", F / (1.5 * c * t), "stress", "bearing, which may be 1.5 S"
    )
    euler = sheet.let(
        "Fe", "π² E b t³ / (12 (2 h)²)", pi**2 * material.modulus * b * t**3 / (48 * h**2), "N"
    )
    stress = max(foot, top, S * _ON_EULER * F / euler)
    sheet.check(
        criterion, stress, S, "Pa", "at the foot or the top, or scaled from Euler's load; against S"
    )
    return sheet
