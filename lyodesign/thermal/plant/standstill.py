"""The coil's pressure when the plant is off and has warmed up, which is the most that it sees."""

from __future__ import annotations

from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import tidy
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.refrigeration import CASCADE
from lyodesign.design.units import PRESSURE, TEMPERATURE
from lyodesign.thermal.plant.condensing import coolant_temperature
from lyodesign.thermal.plant.defrost import HOT_GAS, WATER_SUPPLY
from lyodesign.thermal.plant.pressure_switches import CUT_OUT_MARGIN
from lyodesign.thermal.properties.refrigerant import refrigerant

TEST_FACTOR = 1.43  # on the standstill pressure, as the EU's pressure equipment directive has it
_ABOVE_THE_ROOM = 15.0  # K; assumed, for a warm day or warm defrost water
_COOLEST_STANDSTILL = TEMPERATURE.to_si(32)  # unless the design gives a cooler one
_RELIEF_MARGIN = 1.1  # the plant's relief valve opens at least this far above its working pressure


def standstill_temperature(design: Design) -> float:
    """The warmest [K] that the idle coil gets. A given value below its surroundings is refused."""
    room = design.site.temperature
    surroundings = {"room": room, "coolant": coolant_temperature(design.refrigeration, design.site)}
    if design.defrost.method == "water":
        surroundings["defrost's water"] = WATER_SUPPLY
    warmest_name = max(surroundings, key=lambda name: surroundings[name])
    warmest = surroundings[warmest_name]

    given = design.refrigeration.standstill
    if not given:
        return tidy(max(room + _ABOVE_THE_ROOM, _COOLEST_STANDSTILL, warmest))
    if given < warmest:
        raise bad_input(
            "refrigeration.standstill",
            f"{TEMPERATURE.brief(given)} is colder than the {warmest_name}, which idle plant warms "
            f"up to; give at least {TEMPERATURE.brief(warmest)}",
        )
    return given


def standstill_pressure(design: Design) -> float:
    """The pressure [Pa, absolute] in the idle coil, or that to which a relief valve holds it.

    It is the bubble point's, since liquid stays in the plant. Above the critical point it depends
    on the charge, which is taken to be of critical density.
    """
    fluid = refrigerant(design.refrigeration.refrigerant)
    relieved_at = design.refrigeration.standstill_pressure
    if not relieved_at:
        return fluid.idle_state(standstill_temperature(design)).pressure

    least = _RELIEF_MARGIN * fluid.idle_state(_warmest_in_use(design)).pressure
    if relieved_at < least:
        next_kilopascal = round(least + 500, -3)
        raise bad_input(
            "refrigeration.standstill_pressure",
            f"{PRESSURE.brief(relieved_at)} would lift the relief valve in ordinary "
            f"use; give at least {PRESSURE.brief(next_kilopascal)}",
        )
    return relieved_at


def _warmest_in_use(design: Design) -> float:
    """The highest saturation temperature [K] that the coil's circuit sees in ordinary use."""
    table = design.refrigeration
    if table.cycle == CASCADE:
        warmest = table.cascade_temperature + CUT_OUT_MARGIN
    else:
        warmest = design.site.temperature
    if design.defrost.method == "hot gas":
        return max(warmest, HOT_GAS)
    return warmest
