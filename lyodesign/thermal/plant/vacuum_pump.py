"""The choice of the vacuum pump, and the gauges and the valve that come with it."""

from __future__ import annotations

from bisect import bisect_left

from lyodesign.core.constants import HOUR
from lyodesign.design.schema.design import Design
from lyodesign.design.units import VOLUME_FLOW
from lyodesign.model.condenser import SeparateCondenser, enclosed_volume
from lyodesign.model.internals import Internals
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch.machine import gas_load
from lyodesign.thermal.batch.set_points import SetPoints
from lyodesign.thermal.batch.vacuum import Pump, pump_down
from lyodesign.thermal.plant.accessories import Accessory, Duty
from lyodesign.thermal.plant.ratings import preferred_sizes

_AIR_FRACTION = 0.15  # of the drying pressure, that air may make up; assumed
_SMALLEST_PUMP = 1  # m³/h
_LARGEST_PUMP = 4e5  # m³/h
_GAUGE_FULL_SCALE = 1e3  # Pa


def choose_pump(
    design: Design,
    points: SetPoints,
    internals: Internals,
    vessel: Vessel,
    separate: SeparateCondenser | None = None,
) -> Pump:
    """The pump that the design gives, or the smallest that serves, or else the largest.

    A pump serves if it empties the chamber in time, and after an hour of outgassing keeps air to a
    small fraction of the lowest drying pressure.
    """
    table = design.vacuum
    if table.curve:
        return Pump(max(speed for _pressure, speed in table.curve), table.curve)
    if table.speed:
        return Pump(table.speed, blower=table.blower)

    gas = gas_load(design, internals, vessel, separate)
    volume = enclosed_volume(vessel, separate)
    allowed_time = table.pump_down_time / (1 + design.site.plant_margin)
    stated_pressures = [step.pressure for step in design.recipe.drying if step.pressure]
    lowest_pressure = min([points.pressure, *stated_pressures])

    def serves(speed_per_hour: float) -> bool:
        pump = Pump(speed_per_hour / HOUR, blower=table.blower)
        air_pressure = pump.base_pressure(gas.at(HOUR)) - pump.base_pressure(0)
        descent = pump_down(pump, gas, volume, lowest_pressure, design.site.pressure)
        time, _pressure = descent[-1]
        return time <= allowed_time and air_pressure <= _AIR_FRACTION * lowest_pressure

    sizes = preferred_sizes(_SMALLEST_PUMP, _LARGEST_PUMP)
    first_that_serves = bisect_left(sizes, True, key=serves)
    size = sizes[min(first_that_serves, len(sizes) - 1)]
    return Pump(VOLUME_FLOW.to_si(size), blower=table.blower)


def vacuum_accessories(pump: Pump, pressure: float) -> tuple[Accessory, ...]:
    """The parts that measure and hold the chamber's `pressure` [Pa], and a blower set's pumps."""
    reading = Duty("to read", pressure, "Pa")
    full_scale = Duty("full scale", _GAUGE_FULL_SCALE, "Pa")
    bleed = (Duty("gas flow", pump.speed(pressure), "m3/s"), Duty("at", pressure, "Pa"))
    parts = [
        Accessory("capacitance_gauge", "capacitance gauge", (reading, full_scale)),
        Accessory("Pirani_gauge", "Pirani gauge", (reading,)),
        Accessory("bleed_valve", "bleed valve", bleed),
    ]
    if pump.has_blower:
        blower_speed = Duty("speed", pump.nominal, "m3/s")
        backing_speed = Duty("speed", pump.backing, "m3/s")
        parts.append(Accessory("Roots_blower", "Roots blower", (blower_speed,)))
        parts.append(Accessory("backing_pump", "backing pump", (backing_speed,)))
    return tuple(parts)
