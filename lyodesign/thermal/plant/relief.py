"""The relief device: what could pressurise the chamber, and the opening that lets that out.

Gas flows follow API 520, part I, as `fluids` has it: an ideal nozzle, choked or not.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from fluids.safety_valve import API520_A_g

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.constants import ATMOSPHERE, GAS_CONSTANT
from lyodesign.design.schema.design import Design
from lyodesign.model.coil import Coil
from lyodesign.model.machine import Relief
from lyodesign.thermal.plant.standstill import standstill_pressure, standstill_temperature
from lyodesign.thermal.properties.refrigerant import refrigerant

OPENS_AT = 0.75  # of the design pressure; by that pressure it must be fully open
_BREAK = 0.7  # coefficient of discharge of a broken tube's ends
_VENTING_TIME = 60.0  # s
_STEAM_HEAT = 2.257e6  # J/kg


@dataclass(frozen=True)
class Gas:
    """SI, but for the molar mass in g/mol."""

    molar_mass: float
    heat_ratio: float
    temperature: float
    compressibility: float = 1.0

    def flux(self, pressure: float, beyond: float, coefficient: float) -> float:
        """[kg/(m² s)] from `pressure` to that `beyond` [Pa], both absolute."""
        state = self.temperature, self.compressibility, self.molar_mass, self.heat_ratio
        return 1 / float(API520_A_g(1.0, *state, pressure, beyond, Kd=coefficient))


def air(temperature: float) -> Gas:
    return Gas(28.96, 1.4, temperature)


def relief_area(
    design: Design, coil: Coil, *, volume: float, internal: float, heater: float = 0.0
) -> tuple[float, CalculationSheet]:
    """[m²] for the worst of three: a broken tube, the venting gas, and the defrost's steam.

    The tube breaks at standstill, and both its ends blow vapour. Liquid would leave faster, but
    only part of it flashes.
    """
    sheet, room = (
        CalculationSheet("Relief device", "follows the method of API 520"),
        design.site.temperature,
    )
    fluid = refrigerant(design.refrigeration.refrigerant)
    vapour, ambient = fluid.idle_state(standstill_temperature(design)), design.site.pressure
    standstill = standstill_pressure(design)
    Z = vapour.pressure * fluid.molar_mass / (vapour.density * GAS_CONSTANT * vapour.temperature)
    in_coil = Gas(1e3 * fluid.molar_mass, 1.3, vapour.temperature, Z)
    sheet.given("Pi", internal, "Pa", "the chamber's limit, gauge")
    sheet.given("Ps", standstill, "Pa", f"{fluid.name} at standstill")
    sheet.given("d", coil.bore, "m", "a tube's bore")
    leak = pi * coil.bore**2 / 2 * in_coil.flux(standstill, ambient, _BREAK)
    chamberful = volume * ATMOSPHERE * air(room).molar_mass / (1e3 * GAS_CONSTANT * room)
    cases = {
        "a broken tube": (leak, Gas(in_coil.molar_mass, 1.1, vapour.temperature)),
        "the venting gas": (design.relief.vent_flow or chamberful / _VENTING_TIME, air(room)),
        "steam from the defrost": (heater / _STEAM_HEAT, Gas(18.02, 1.33, 378.0)),
    }
    areas, coefficient = [], sheet.given("Kd", design.relief.coefficient, "", "of discharge")
    for number, (cause, (flow, gas)) in enumerate(cases.items(), 1):
        sheet.given(f"m{number}", flow, "kg/s", f"from {cause}")
        area = flow / gas.flux(ambient + max(internal, 1.0), ambient, coefficient)
        areas.append(sheet.let(f"A{number}", f"m{number} / its flux at Pi and Kd", area, "m2"))
    return max(areas), sheet


def rated_relief(design: Design, area: float, internal: float) -> Relief:
    """The flow of air that the same `area` passes, which is how makers rate such devices."""
    gas, ambient = air(design.site.temperature), design.site.pressure
    flow = area * gas.flux(ambient + max(internal, 1.0), ambient, design.relief.coefficient)
    return Relief(OPENS_AT * internal, internal, flow)
