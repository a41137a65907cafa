"""The condenser's coil, and the plates and rails that carry it.

`mass` is that of the whole coil [kg], with its ice.
"""

from __future__ import annotations

from math import pi, sqrt

from lyodesign.analysis.rules.pressure_parts import (
    CircuitPressures,
    Feature,
    Pipe,
    bend,
    straight,
    under_pressure,
)
from lyodesign.analysis.rules.rails import BUCKLING_FACTOR, SIDEWAYS_FRACTION, rail_strength
from lyodesign.analysis.rules.slides import slide_strips
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.coil import Coil, support_positions
from lyodesign.model.coil_removal import LIP_DEPTH
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.shell import Shell
from lyodesign.model.stack_removal import STRIP

COIL_TUBES = Criterion(
    "coil.tube_pressure",
    "coil tubes under pressure",
    Component.COIL,
    ("condenser.tube_wall", "condenser.tube_diameter", "refrigeration.standstill"),
)
COIL_BENDS = Criterion(
    "coil.bend_pressure",
    "coil bends under pressure",
    Component.COIL,
    (
        "condenser.tube_wall",
        "condenser.pitch",
        "condenser.tube_diameter",
        "refrigeration.standstill",
    ),
)
TUBES_UNDER_ICE = Criterion(
    "coil.tube_bending",
    "coil tubes under their ice",
    Component.COIL,
    ("condenser.tube_wall", "condenser.tube_diameter", "condenser.tube_length"),
)
COIL_SUPPORTS = Criterion(
    "coil_supports.plates",
    "coil supports",
    Component.COIL_SUPPORTS,
    ("condenser.support", "condenser.support_opening"),
)
COIL_RAILS = Criterion(
    "coil_supports.rails",
    "coil rails",
    Component.COIL_SUPPORTS,
    ("condenser.rail", "condenser.support"),
)
COIL_STRIPS = Criterion(
    "coil_supports.strips", "coil's slide strips", Component.COIL_SUPPORTS, ("condenser.rail",)
)

_LOAD_ON_ONE_OF_TWO = 0.55  # the fraction of the weight on the more loaded of two plates
_LOAD_ON_INNER_PLATE = 1.25  # times an equal part of the weight, as for a continuous beam


def coil_tubes(coil: Coil, circuit: CircuitPressures) -> list[CalculationSheet]:
    """Check the straight tubes and their return bends under the refrigerant's pressure."""
    tube = Pipe(coil.tube_diameter, coil.tube_wall)
    straight_tube = Feature("straight tube", straight(tube), tube)
    return_bend = Feature("return bend", bend(tube, radius=coil.pitch / 2))
    return [
        under_pressure("Coil tubes", COIL_TUBES, circuit, [straight_tube]),
        under_pressure("Coil bends", COIL_BENDS, circuit, [return_bend]),
    ]


def coil_supports(unit: CoilUnit, shell: Shell, mass: float) -> CalculationSheet:
    """Check a plate that carries the tubes, and the tubes between two such plates.

    A plate is a column that the tubes load all the way up, and hold at its top. Such a column
    buckles at 18.6 E I / H² (Timoshenko and Gere). Its two legs may sway under it.
    """
    coil = unit.coil
    E = shell.material.modulus
    S = shell.material.allowable_stress
    width, height = unit.support_size
    sheet = CalculationSheet("Coil supports", "beam theory")
    W = sheet.given("W", _load_on_a_plate(coil, mass), "N", "on a plate, with the ice")
    t = sheet.given("t", unit.steel.support, "m", "plate")
    solid = _solid_fraction(coil)
    across_tubes = width - coil.columns * coil.tube_diameter
    b = sheet.given("b", min(across_tubes, solid * width), "m", "steel across a row of holes")
    H = sheet.given("H", height / 2 - unit.support_foot(shell.radius), "m", "height")
    c = sheet.given("c", unit.support_leg, "m", "leg's width")
    h = sheet.given("h", max(H - height, t), "m", "leg's height")
    W1 = sheet.let("W1", "18.6 E b t³ / (12 H²)", 18.6 * E * b * t**3 / (12 * H**2), "N")
    W2 = sheet.let("W2", "π² E 2 c t³ / (12 (2 h)²)", pi**2 * E * c * t**3 / (24 * h**2), "N")
    Wb = sheet.let("Wb", "1 / (1/W1 + 1/W2) / 3", 1 / (1 / W1 + 1 / W2) / BUCKLING_FACTOR, "N")
    Ws = 2 * S * c * t / (1 + 6 * SIDEWAYS_FRACTION * h / c)
    sheet.let("Ws", "2 S c t / (1 + 0.6 h/c)", Ws, "N", "legs, with the sideways tenth")
    Wm = 4 * S * t * height**2 * solid / (3 * width)
    sheet.given("Wm", Wm, "N", "that the plate can span between its legs")
    sheet.check(COIL_SUPPORTS, W, min(Wb, Ws, Wm), "N", "weight, against the least")

    L = sheet.given("L", _tube_span(coil), "m", "tubes' span")
    q = sheet.given("q", GRAVITY * mass / coil.straight_length, "N/m", "tube, ice and the rest")
    Z = pi * (coil.tube_diameter**4 - coil.bore**4) / (32 * coil.tube_diameter)
    stress = sheet.given("σ", q * L**2 / (8 * Z), "stress", "q L² / (8 Z) in a tube")
    sheet.check(TUBES_UNDER_ICE, stress, S / 2, "Pa", "against what pressure leaves, S/2")
    return sheet


def coil_rails(unit: CoilUnit, shell: Shell, mass: float) -> CalculationSheet:
    """Check a rail under one of a plate's two legs."""
    return rail_strength(
        "Coil rails",
        COIL_RAILS,
        shell,
        force=_load_on_a_plate(unit.coil, mass) / 2,
        thickness=unit.steel.coil_rail,
        offset=unit.coil_rail_offset,
        top=unit.support_foot(shell.radius) - unit.skid - STRIP,
        bearing_length=unit.steel.support,
    )


def coil_strips(unit: CoilUnit, mass: float) -> CalculationSheet:
    """Check the plastic under a leg. The skid, stiffened by its lip, spreads the load along it."""
    return slide_strips(
        force=_load_on_a_plate(unit.coil, mass) / 2,
        width=unit.steel.coil_rail,
        length=unit.steel.support + 2 * (unit.skid + LIP_DEPTH),
        criterion=COIL_STRIPS,
    )


def _solid_fraction(coil: Coil) -> float:
    """The fraction of steel along a plate's weakest line: a row of like holes, or a diagonal."""
    opening = coil.support_opening
    along_row = 1 - max(coil.tube_diameter, opening) / coil.pitch
    along_diagonal = 1 - (coil.tube_diameter + opening) / (sqrt(2) * coil.pitch)
    return min(along_row, along_diagonal)


def _load_on_a_plate(coil: Coil, mass: float) -> float:
    """The force [N] on the most loaded plate."""
    plates = len(support_positions(coil))
    fraction = _LOAD_ON_ONE_OF_TWO if plates == 2 else _LOAD_ON_INNER_PLATE / plates
    return GRAVITY * mass * fraction


def _tube_span(coil: Coil) -> float:
    """The simply supported span that bends a tube as much as its worst part is bent.

    The plates divide the middle 70 % of a tube. An overhang of 15 % bends like a span of 30 %.
    """
    bays = len(support_positions(coil)) - 1
    return max(0.7 * coil.tube_length / bays, 0.3 * coil.tube_length)
