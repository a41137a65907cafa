"""The coil's pressure when the plant is off, which is the most that it sees."""

from __future__ import annotations

from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import tidy
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.refrigeration import CASCADE
from lyodesign.design.units import PRESSURE, TEMPERATURE
from lyodesign.thermal.batch.simulation import DEFROST_WATER
from lyodesign.thermal.plant.accessories import CUT_OUT_MARGIN
from lyodesign.thermal.plant.cycles import coolant_temperature
from lyodesign.thermal.plant.services import HOT_GAS
from lyodesign.thermal.properties.refrigerant import refrigerant

_ABOVE_THE_ROOM = 15.0  # K; assumed, for a warm day or warm defrost water
TEST_FACTOR = 1.43  # on the standstill pressure, as the EU's pressure equipment directive has it


def standstill_temperature(design: Design) -> float:
    given, room = design.refrigeration.standstill, design.site.temperature
    around = {"room": room, "coolant": coolant_temperature(design.refrigeration, design.site)}
    if design.defrost.method == "water":
        around["defrost's water"] = DEFROST_WATER[0]
    warmest = max(around, key=around.__getitem__)
    if given and given < around[warmest]:
        raise bad_input(
            "refrigeration.standstill",
            f"{TEMPERATURE.brief(given)} is colder than the {warmest}, which idle plant warms up "
            f"to; give at least {TEMPERATURE.brief(around[warmest])}",
        )
    return given or tidy(max(room + _ABOVE_THE_ROOM, TEMPERATURE.to_si(32), around[warmest]))


def standstill_pressure(design: Design) -> float:
    """[Pa], absolute: the bubble point, since liquid stays in the plant.

    Past the critical point it depends on the charge, which is taken to be of critical density.
    """
    table, fluid = design.refrigeration, refrigerant(design.refrigeration.refrigerant)
    if not table.standstill_pressure:
        return fluid.idle_state(standstill_temperature(design)).pressure
    working = (
        table.cascade_temperature + CUT_OUT_MARGIN
        if table.cycle == CASCADE
        else design.site.temperature
    )
    working = max(working, HOT_GAS if design.defrost.method == "hot gas" else 0.0)
    if table.standstill_pressure < (least := 1.1 * fluid.idle_state(working).pressure):
        raise bad_input(
            "refrigeration.standstill_pressure",
            f"{PRESSURE.brief(table.standstill_pressure)} would lift the relief valve in ordinary "
            f"use; give at least {PRESSURE.brief(round(least + 500, -3))}",
        )
    return table.standstill_pressure
