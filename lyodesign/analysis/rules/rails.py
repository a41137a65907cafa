"""A rail on the floor of the shell, of the kind that carries the shelves or the coil."""

from __future__ import annotations

from math import pi, sqrt

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.criteria import Criterion
from lyodesign.model.shell import Shell

# These two hold for the posts and the plates that stand on the rails, too.
SIDEWAYS_FRACTION = 0.1  # of the weight, for handling and for trays that are pushed in
BUCKLING_FACTOR = 3.0  # on Euler's load

_LOWEST_RAIL = 0.005  # m


def rail_strength(
    title: str,
    criterion: Criterion,
    shell: Shell,
    *,
    force: float,
    thickness: float,
    offset: float,
    top: float,
    bearing_length: float,
) -> CalculationSheet:
    """Check a bar that stands on edge and is welded along its foot, under one `force` [N].

    The bar is `offset` to the side of the axis, and `top` is the z of its upper edge. The force
    bears on `bearing_length` of that edge, and spreads downwards at 45°.
    """
    S = shell.material.allowable_stress
    E = shell.material.modulus
    foot_below_axis = sqrt(max(shell.radius**2 - offset**2, 0.0))
    sheet = CalculationSheet(title, "beam theory")
    F = sheet.given("F", force, "N", "from one post or leg")
    t = sheet.given("t", thickness, "m", "thickness")
    h = sheet.given("h", max(top + foot_below_axis, _LOWEST_RAIL), "m", "height")
    c = sheet.given("c", bearing_length, "m", "length that is borne on")
    b = sheet.let("b", "c + h", c + h, "m", "at its foot, spread to one side only")
    at_foot = F / (b * t) * (1 + 6 * SIDEWAYS_FRACTION * h / t)
    sheet.let("σ1", "F/(b t) + 0.6 F h/(b t²)", at_foot, "stress")
    at_top = F / (1.5 * c * t)
    sheet.let("σ2", "F / (1.5 c t)", at_top, "stress", "bearing, which may be 1.5 S")
    Fe = sheet.let("Fe", "π² E b t³ / (12 (2 h)²)", pi**2 * E * b * t**3 / (48 * h**2), "N")
    stress = max(at_foot, at_top, S * BUCKLING_FACTOR * F / Fe)
    detail = "at the foot or the top, or scaled from Euler's load; against S"
    sheet.check(criterion, stress, S, "Pa", detail)
    return sheet
