"""The trolleys and the heating plates that they pass between, as elastic beams.

A trolley's arms and a plate's brackets are cantilevers that reach past each other, so their sag
comes out of the gaps between them. Neither is credited with the other's sag.
"""

from __future__ import annotations

from math import pi

from lyodesign.analysis.rules.rails import BUCKLING_FACTOR, SIDEWAYS_FRACTION
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.shelf_unit import FLUID_DENSITY
from lyodesign.model.shelves import ALUMINIUM_DENSITY
from lyodesign.model.trolleys import LIP_WIDTH, RUNNING_CLEARANCE, SLOT_WIDTH, PlateBanks

ARM_STRESS = Criterion(
    "trolleys.arms", "trolley arms", Component.TROLLEYS, ("trolleys.arm", "shelves.width")
)
TRAYS_CLEAR_PLATES = Criterion(
    "trolleys.trays_clear_plates",
    "sagging trays clear the plates",
    Component.TROLLEYS,
    ("trolleys.arm", "shelves.lift", "shelves.width", "trolleys.count"),
)
BRACKET_STRESS = Criterion(
    "shelf_supports.brackets",
    "plate brackets",
    Component.SHELF_SUPPORTS,
    ("trolleys.bracket", "shelves.posts", "shelves.width"),
)
BRACKETS_CLEAR_TRAYS = Criterion(
    "shelf_supports.brackets_clear_trays",
    "sagging brackets clear the trays",
    Component.SHELF_SUPPORTS,
    ("shelves.pitch", "trolleys.bracket", "shelves.posts", "shelves.width"),
)
PLATE_STRESS = Criterion(
    "shelves.between_brackets",
    "plates between their brackets",
    Component.SHELVES,
    ("shelves.posts", "shelves.skin"),
)
COLUMNS = Criterion(
    "shelf_supports.columns",
    "frame columns",
    Component.SHELF_SUPPORTS,
    ("shelves.posts", "shelves.count"),
)

_ALUMINIUM_PLATE_MODULUS = 77e9  # Pa: 69 GPa over 1 − 0.33²


def trolley_arms(
    banks: PlateBanks, material: Material, *, loading: float, product_depth: float
) -> CalculationSheet:
    """Check an arm between two trays that hold `loading` [kg/m²], and the sag of those trays.

    The lip stiffens the arm as a flange, except by the spine, where it stops. A tray is a strip
    that is simply supported on two lips, with no credit for its rims.
    """
    sheet = CalculationSheet("Trolley arms", "beam theory")
    E = material.modulus
    tray_length, tray_width = banks.tray_size
    aluminium = ALUMINIUM_DENSITY * banks.tray_volume(product_depth) / (tray_length * tray_width)
    q = sheet.given("q", GRAVITY * (loading + aluminium), "Pa", "tray and product")
    b = sheet.given("b", banks.bay, "m", "between arms")
    L = sheet.given("L", banks.arm_reach, "m", "reach")
    t = sheet.given("t", banks.arm_thickness, "m", "arm's thickness")
    h = sheet.given("h", banks.arm, "m", "arm's depth")
    g = sheet.given("g", GRAVITY * banks.arm_mass(material.density), "N/m", "its own weight")
    w = sheet.let("w", "q b + g", q * b + g, "N/m")
    stress = sheet.let("σ", "3 w L² / (t h²)", 3 * w * L**2 / (t * h**2), "stress")
    sheet.check(ARM_STRESS, stress, material.allowable_stress, "Pa", "at the spine; against S")

    c = sheet.given("c", L - SLOT_WIDTH / 2, "m", "lip's length")
    I1 = sheet.let("I1", "t h³ / 12", t * h**3 / 12, "m4", "by the spine")
    lip_area = LIP_WIDTH * banks.lip
    I2 = I1 + t * h * lip_area / (t * h + lip_area) * ((h + banks.lip) / 2) ** 2
    sheet.given("I2", I2, "m4", "with the lip")
    of_arm = w / (8 * E) * ((L**4 - c**4) / I1 + c**4 / I2)
    sheet.let("δ1", "w/(8 E) ((L⁴ − c⁴)/I1 + c⁴/I2)", of_arm, "m", "tip")
    s = sheet.given("s", banks.tray_sheet, "m", "tray's sheet")
    of_tray = 5 * q * b**4 / (32 * _ALUMINIUM_PLATE_MODULUS * s**3)
    sheet.let("δ2", "5 q b⁴ / (32 Ea s³)", of_tray, "m", "the tray between its arms")
    needed = of_arm + max(of_tray, banks.lip) + RUNNING_CLEARANCE
    detail = f"sag and {1e3 * RUNNING_CLEARANCE:g} mm to run, against the gap under the trays"
    sheet.check(TRAYS_CLEAR_PLATES, needed, banks.lift, "m", detail)
    return sheet


def plate_brackets(banks: PlateBanks, material: Material, product_depth: float) -> CalculationSheet:
    """Check a bracket under a plate full of fluid, and the plate from one bracket to the next.

    The plate's stiffness is not counted across its width, and along it only its skins' is.
    """
    sheet = CalculationSheet("Plate brackets", "beam theory")
    S = material.allowable_stress
    E = material.modulus
    plate_mass = material.density * banks.steel_volume + FLUID_DENSITY * banks.fluid_volume
    q = GRAVITY * plate_mass / (banks.length * banks.width)
    sheet.given("q", q, "Pa", "plate and fluid")
    b = sheet.given("b", banks.frame_pitch, "m", "between frames")
    L = sheet.given("L", banks.width, "m", "reach")
    a = sheet.given("a", banks.bracket, "m", "square")
    g = sheet.given("g", GRAVITY * material.density * a**2, "N/m", "its own weight")
    w = sheet.let("w", "q b + g", q * b + g, "N/m")
    stress = sheet.let("σ1", "3 w L² / a³", 3 * w * L**2 / a**3, "stress")
    sheet.check(BRACKET_STRESS, stress, S, "Pa", "at the column; against S")

    sag = sheet.let("δ", "1.5 w L⁴ / (E a⁴)", 1.5 * w * L**4 / (E * a**4), "m", "tip")
    room = max(banks.room_over_trays(product_depth), 0.0)
    detail = f"sag and {1e3 * RUNNING_CLEARANCE:g} mm to run, against the gap over the trays"
    sheet.check(BRACKETS_CLEAR_TRAYS, sag + RUNNING_CLEARANCE, room, "m", detail)

    t = sheet.given("t", banks.skin, "m", "skin")
    h = sheet.given("h", banks.thickness - t, "m", "between the skins' middles")
    in_skins = sheet.let("σ2", "q b² / (8 t h)", q * b**2 / (8 * t * h), "stress")
    sheet.check(PLATE_STRESS, in_skins, S, "Pa", "simply supported; against S")
    return sheet


def frame_columns(
    banks: PlateBanks, material: Material, *, force: float, product_depth: float
) -> CalculationSheet:
    """Check a column that carries `force` [N] at its foot, in a frame that can sway.

    The tie holds its foot from turning, and its load is spread up its height. So are the moments of
    its brackets, which put a couple into the tie and the yoke, and leave it nearly free of bending.
    """
    sheet = CalculationSheet("Frame columns", "beam theory")
    S = material.allowable_stress
    E = material.modulus
    F = sheet.given("F", force, "N", "plates, trolleys and product")
    a = sheet.given("a", banks.post, "m", "square")
    height = banks.column_top(product_depth) - banks.underside(product_depth)
    h = sheet.given("h", height, "m", "height")
    Fe = sheet.let("Fe", "π² E a⁴ / (12 (2 h)²)", pi**2 * E * a**4 / (48 * h**2), "N")
    with_sway = F / a**2 + 3 * SIDEWAYS_FRACTION * F * h / a**3
    sheet.let("σ", "F/a² + 0.3 F h/a³", with_sway, "stress")
    stress = max(with_sway, S * BUCKLING_FACTOR * F / Fe)
    sheet.check(COLUMNS, stress, S, "Pa", "with sway, or scaled from Euler's load; against S")
    return sheet
