"""The report's calculation sheets for the plant.

They show the figures that follow from one formula each. The rest come from the simulation.
"""

from __future__ import annotations

from lyodesign.core.calculation import CalculationSheet
from lyodesign.design.schema.refrigeration import SINGLE
from lyodesign.thermal.batch.vapour_path import choked_flux
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.refrigeration import Compressors
from lyodesign.thermal.plant.shelf_loop import CIRCULATOR_EFFICIENCY
from lyodesign.thermal.properties import ice


def plant_sheets(plant: Plant) -> list[CalculationSheet]:
    return [_ice_and_vapour_sheet(plant), _cycle_sheet(plant.compressors), _shelf_loop_sheet(plant)]


def _ice_and_vapour_sheet(plant: Plant) -> CalculationSheet:
    sheet = CalculationSheet(
        "Ice and vapour", "IAPWS (2011) for ice; an even layer on the straight tubes"
    )
    p = sheet.given("p", plant.points.pressure, "Pa", "chamber")
    sheet.let(
        "Tf",
        "frost point at p",
        ice.frost_point(p),
        "temperature",
        "the front must be warmer, and the frost colder",
    )
    sheet.let(
        "G",
        "p √(γ/(R T)) (2/(γ + 1))^((γ + 1)/(2 (γ − 1)))",
        choked_flux(p),
        "kg/(m2 s)",
        "choked flux",
    )

    m = sheet.given("m", plant.load.water, "kg", "water in the batch")
    dH = sheet.given("ΔH", ice.SUBLIMATION_HEAT, "J/kg", "sublimation")
    sheet.let("Q", "m ΔH", m * dH, "J", "to be supplied, and then removed at the coil")

    coil = plant.internals.coil
    sheet.given("r", coil.tube_diameter / 2, "m", "tube's radius")
    sheet.given("L", coil.straight_length, "m", "straight tube")
    sheet.given("ρ", ice.DENSITY, "kg/m3", "ice")
    sheet.let(
        "s", "√(r² + m/(π ρ L)) − r", plant.internals.coil_unit.ice_thickness, "m", "ice at the end"
    )
    return sheet


def _cycle_sheet(compressors: Compressors) -> CalculationSheet:
    cycle = compressors.cycle
    sheet = CalculationSheet(f"Refrigeration cycle, {cycle.kind}", "balances on CoolProp's states")
    for number, point in enumerate(cycle.state_points, 1):
        sheet.given(f"h{number}", point.state.enthalpy, "J/kg", point.name)
    sheet.given("Q", compressors.capacity, "W", "capacity")
    if cycle.kind == SINGLE:
        sheet.let("m1", "Q / (h1 − h3)", compressors.low_flow, "kg/s")
        power_formula = "m1 (h2 − h1)"
    else:
        sheet.let("m1", "Q / (h1 − h6)", compressors.low_flow, "kg/s", "low stage")
        sheet.let("m2", "m1 (h2 − h6) / (h3 − h5)", compressors.high_flow, "kg/s", "high stage")
        power_formula = "m1 (h2 − h1) + m2 (h4 − h3)"
    if compressors.power_correction != 1:
        power_formula = "from the maker's figures"
    sheet.let("W", power_formula, compressors.power, "W", "shaft power")
    sheet.let("COP", "Q / W", compressors.cop)
    sheet.let("Qc", "Q + W", compressors.heat_rejected, "W", "rejected")
    return sheet


def _shelf_loop_sheet(plant: Plant) -> CalculationSheet:
    loop = plant.loop
    table = plant.job.design.shelf_loop
    sheet = CalculationSheet("Shelf loop", "Darcy friction, with CoolProp's liquids")
    sheet.given("ΔT", plant.job.design.temperature_drop, "K", "allowed across a shelf")
    sheet.let(
        "Vn",
        "peak duty / (ρ cp ΔT)",
        loop.needed_flow,
        "m3/s",
        "the greater of heating and cooling",
    )
    sheet.given("V", loop.flow, "m3/s", "flow")
    sheet.given("L", table.pipe_length, "m", "equivalent pipe")
    sheet.let("Δp", "friction of V in L and in a shelf, cold", loop.cold_pressure, "Pa")
    power_formula = f"V Δp / {CIRCULATOR_EFFICIENCY:g}"
    sheet.let("P", power_formula, loop.circulator_power, "W", "circulator's shaft")
    return sheet
