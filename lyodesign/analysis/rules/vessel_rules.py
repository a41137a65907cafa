"""The list of a vessel's calculations that need no mesh, in the order of the report.

Every command runs them, and sizing chooses by them.
"""

from __future__ import annotations

from lyodesign.analysis.rules import (
    anchors,
    asme_div1,
    asme_div2,
    duct,
    en13445,
    fatigue,
    flat_heads,
    heads,
    local_loads,
    lugs,
    nozzles,
    pressure_test,
    rings,
    saddle_rings,
    saddle_steel,
    saddles,
    shell,
    tipping,
)
from lyodesign.analysis.rules.design_code import DesignCode
from lyodesign.analysis.rules.door_sheets import door_sheets
from lyodesign.analysis.rules.ends import sheet_at
from lyodesign.core.calculation import CalculationSheet, all_solving, checks_of
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.heads import End
from lyodesign.model.load_cases import (
    Case,
    all_pressures,
    cases_of_heat,
    inside_case,
    service_pressures,
)
from lyodesign.model.vessel import Vessel

LEAST_WALL = Criterion(
    "vessel.least_wall",
    "least wall",
    Component.VESSEL,
    (
        "vessel.wall",
        "vessel.heads.wall",
        "vessel.nozzles",
        "vessel.plate_tolerance",
        "vessel.corrosion_allowance",
    ),
)

# By the value of `vessel.code`.
DESIGN_CODES = {code.name: code for code in (asme_div1.CODE, asme_div2.CODE, en13445.CODE)}


def vessel_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """All the calculations, under the design's own code."""
    code = DESIGN_CODES[conditions.code]
    return buckling_sheets(vessel, code, conditions.pressure) + common_sheets(vessel, conditions)


def buckling_sheets(vessel: Vessel, code: DesignCode, pressure: float) -> list[CalculationSheet]:
    """The calculations that depend on the design code: those of the shell, rings and heads."""
    sheets = [code.shell(vessel, pressure)]
    if vessel.rings:
        sheets.append(code.rings(vessel, pressure))
    for end in vessel.distinct_ends:
        sheets += [sheet_at(vessel, end, each) for each in dished_head_sheets(end, code, pressure)]
    return all_solving(sheets, Case.VACUUM)


def dished_head_sheets(end: End, code: DesignCode, pressure: float) -> list[CalculationSheet]:
    """The crown and the knuckle under outside pressure, as far as the head has them."""
    dish = end.head.dish
    if not dish:
        return []
    if dish.is_hemisphere:
        return [code.crown(end, dish, pressure)]
    return [code.crown(end, dish, pressure), heads.knuckle(end, dish, pressure)]


def common_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """The calculations whose method is the same under every code."""
    pressure = conditions.pressure
    internal = conditions.bottom_pressure
    sheets = [least_wall(vessel, DESIGN_CODES[conditions.code])]
    if internal:
        bursting = shell.shell_under_internal_pressure(vessel.shell, internal)
        sheets.append(bursting.solving(inside_case(conditions)))
    sheets += _end_sheets(vessel, conditions)
    sheets += _test_sheets(vessel, conditions)
    has_sight_glass = any(door.sight_glass for door in vessel.doors)
    has_rated_closure = any(nozzle.closure.is_rated_fitting for nozzle in vessel.nozzles)
    if internal and (has_rated_closure or has_sight_glass):
        sheets.append(nozzles.flange_rating(conditions).solving(inside_case(conditions)))
    for end in vessel.distinct_ends:
        if heads.has_weak_skirt(end):
            sheets.append(
                sheet_at(vessel, end, heads.skirt(vessel, end, pressure).solving(Case.VACUUM))
            )
    if vessel.rings:
        sheets.append(rings.tripping(vessel).solving(Case.VACUUM))
        sheets.append(rings.ring_welds(vessel, pressure).solving(Case.VACUUM))
    if vessel.doors:
        sheets += door_sheets(vessel, conditions)
    for nozzle in vessel.nozzles:
        sheets += nozzles.opening(vessel, nozzle, conditions)
    sheets += all_solving(
        nozzles.closure_sheets(vessel, conditions), *all_pressures(vessel, conditions)
    )
    if vessel.saddles:
        sheets += saddles.on_saddles(vessel, conditions)
        sheets += saddle_rings.rings_on_saddles(vessel, conditions)
        sheets.append(saddle_steel.saddle_steel(vessel, conditions))
        pull = tipping.anchor_pull(vessel, conditions)
        sheets.append(anchors.anchorage(vessel, vessel.saddles, pull))
    sheets += local_sheets(vessel, conditions)
    of_heat = cases_of_heat(vessel, conditions)
    sheets.append(shell.cold_and_hot(vessel, conditions).solving(*of_heat))
    of_fatigue = fatigue.fatigue_sheets(vessel, conditions, checks_of(sheets))
    sheets += all_solving(of_fatigue, *service_pressures(conditions), *of_heat)
    sheets.append(shell.roundness(vessel, conditions.out_of_roundness))
    return sheets


def local_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """The vessel as it hangs from its lugs, under the rails of its contents, and at any duct."""
    sheets = []
    if vessel.lugs:
        sheets += lugs.lifting_sheets(vessel, conditions, vessel.lugs)
    if conditions.cargo:
        sheets.append(local_loads.under_rails(vessel, conditions))
    if conditions.duct_force:
        sheets.append(duct.under_duct_force(vessel, conditions))
    return sheets


def least_wall(vessel: Vessel, code: DesignCode) -> CalculationSheet:
    """Check the thinnest of the shell, the heads and the necks against the code's least wall."""
    parts = ["the shell", "the heads"]
    walls = [vessel.shell.net_wall, min(end.net_wall for end in vessel.ends)]
    for nozzle in vessel.nozzles:
        parts.append(f'the neck of "{nozzle.name}"')
        walls.append(nozzle.net_wall(vessel.shell))
    thinnest = min(walls)
    part = parts[walls.index(thinnest)]
    sheet = CalculationSheet("Least wall", code.least_wall_source)
    sheet.given("t", thinnest, "m", f"of {part}, less its tolerance")
    sheet.check(
        LEAST_WALL, code.least_wall, thinnest, "m", f"whatever the pressure, against {part}"
    )
    return sheet


def _end_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """Dished heads under internal pressure, or flat ends under pressure from either side."""
    either_side = service_pressures(conditions)
    sheets = []
    for end in vessel.distinct_ends:
        if end.head.dish and conditions.bottom_pressure:
            sheet = heads.heads_under_internal_pressure(
                end, end.head.dish, conditions.bottom_pressure
            )
            sheets.append(sheet_at(vessel, end, sheet.solving(inside_case(conditions))))
    if vessel.doors and vessel.door.is_flat:
        sheet = flat_heads.door_plate(vessel.door, conditions).solving(*either_side)
        sheets.append(sheet_at(vessel, vessel.door, sheet))
    for end, *_copies in vessel.welded_sets:
        if not end.head.dish:
            sheet = flat_heads.flat_head(end, conditions).solving(*either_side)
            sheets.append(sheet_at(vessel, end, sheet))
    return sheets


def _test_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    """The shell and the ends in the pressure test. A flat plate may be both a door and a head."""
    ends = [end for end in vessel.distinct_ends if end.head.dish]
    if vessel.doors and vessel.door.is_flat:
        ends.append(vessel.door)
    ends += [end for end, *_copies in vessel.welded_sets if not end.head.dish]
    sheets = pressure_test.shell_in_test(vessel, conditions)
    for end in ends:
        sheets += [
            sheet_at(vessel, end, each) for each in pressure_test.end_in_test(end, conditions)
        ]
    return sheets
