"""The bought parts of the refrigeration plant, with their duties from the cycle's mass balance.

All pressures are absolute.
"""

from __future__ import annotations

from lyodesign.design.schema.refrigeration import CASCADE, SINGLE, RefrigerationTable
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.thermal.plant.accessories import Accessory, Duty
from lyodesign.thermal.plant.cycles import Cycle
from lyodesign.thermal.plant.pressure_switches import cut_outs
from lyodesign.thermal.plant.refrigeration import (
    CompressionStage,
    Compressors,
    discharge_temperature,
)


def refrigeration_accessories(
    compressors: Compressors,
    table: RefrigerationTable,
    *,
    coil_unit: CoilUnit,
    in_feed: float,
    peak_recovered: float,
) -> tuple[Accessory, ...]:
    """The parts for this `coil_unit`, and for recovering `peak_recovered` [W].

    `in_feed` [Pa] is the pressure that the coil's distributor and leads take.
    """
    parts = [_compressor(each, table) for each in compressors.compression_stages]
    parts.append(_condenser(compressors))
    parts.append(_oil_separator(compressors, table))
    parts.append(_pressure_switches(compressors.cycle))
    parts.extend(_between_compression_stages(compressors, table))
    parts.append(_coil_expansion_valve(compressors, coil_unit, in_feed))
    parts.append(_capacity_control(compressors, table))
    if table.heat_recovery:
        heat = Duty("heat", peak_recovered, "W", "heat_W")
        parts.append(Accessory("heat_recovery_exchanger", "heat recovery exchanger", (heat,)))
    if table.oil_cooled:
        heat = Duty("heat, at most", compressors.power, "W", "heat_at_most_W")
        parts.append(Accessory("oil_cooler", "oil cooler", (heat,)))
    return tuple(parts)


def _compressor(compression: CompressionStage, table: RefrigerationTable) -> Accessory:
    """The swept volume is the suction volume over the volumetric efficiency."""
    swept_per_suction_volume = 1 / table.volumetric_efficiency
    swept_volume = swept_per_suction_volume * compression.suction_volume
    discharge = discharge_temperature(compression.discharge, table)
    duties = (
        Duty("swept volume", swept_volume, "m3/s", "swept_volume_m3_s"),
        _shaft_power(compression.power),
        Duty("discharge temperature", discharge, "temperature", "discharge_temperature_K"),
    )
    return Accessory(compression.id, compression.name, duties)


def _shaft_power(power: float) -> Duty:
    return Duty("shaft power", power, "W", "shaft_power_W", is_shaft_power=True)


def _condenser(compressors: Compressors) -> Accessory:
    condensing = compressors.cycle.condensing
    duties = (
        Duty("heat rejected", compressors.heat_rejected, "W", "heat_rejected_W"),
        Duty("condensing temperature", condensing, "temperature", "condensing_temperature_K"),
    )
    return Accessory("refrigerant_condenser", "refrigerant condenser", duties)


def _oil_separator(compressors: Compressors, table: RefrigerationTable) -> Accessory:
    gas = compressors.cycle.high_discharge
    duties = (
        Duty("gas flow", compressors.high_flow / gas.density, "m3/s", "gas_flow_m3_s"),
        Duty("pressure", gas.pressure, "Pa", "pressure_Pa"),
        Duty("temperature", discharge_temperature(gas, table), "temperature", "temperature_K"),
    )
    return Accessory("oil_separator", "oil separator", duties)


def _pressure_switches(cycle: Cycle) -> Accessory:
    settings = cut_outs(cycle)
    duties = [
        Duty("high cut-out", settings.high, "Pa", "high_cut_out_Pa"),
        Duty("low cut-out", settings.low, "Pa", "low_cut_out_Pa"),
    ]
    low_stage_high = settings.low_stage_high
    if low_stage_high:
        duties.append(
            Duty("low stage high cut-out", low_stage_high, "Pa", "low_stage_high_cut_out_Pa")
        )
    return Accessory("pressure_switches", "pressure switches", tuple(duties))


def _between_compression_stages(
    compressors: Compressors, table: RefrigerationTable
) -> list[Accessory]:
    """A cascade's exchanger with its valve, or the valve that feeds an intercooler."""
    cycle = compressors.cycle
    if cycle.kind == SINGLE:
        return []
    flow = compressors.high_flow
    if cycle.kind == CASCADE:
        valve = _high_stage_valve_duties(cycle, flow)
        return [
            _cascade_exchanger(compressors),
            Accessory("cascade_expansion_valve", "cascade expansion valve", valve),
        ]
    if table.intercooler == "closed":
        flow -= compressors.low_flow  # the coil's feed does not go through this valve
    valve = _high_stage_valve_duties(cycle, flow)
    return [Accessory("intercooler_expansion_valve", "intercooler expansion valve", valve)]


def _high_stage_valve_duties(cycle: Cycle, flow: float) -> tuple[Duty, ...]:
    """The duties of a valve that lets `flow` [kg/s] of condensate down to the high stage."""
    liquid = cycle.condensate
    pressure_drop = liquid.pressure - cycle.high_suction.pressure
    return (
        Duty("flow", flow, "kg/s", "flow_kg_s"),
        Duty("pressure drop", pressure_drop, "Pa", "pressure_drop_Pa"),
        Duty("liquid temperature", liquid.temperature, "temperature", "liquid_temperature_K"),
    )


def _cascade_exchanger(compressors: Compressors) -> Accessory:
    cycle = compressors.cycle
    duties = (
        Duty("heat", compressors.capacity + compressors.low_power, "W", "heat_W"),
        Duty("condensing at", cycle.feed.temperature, "temperature", "condensing_at_K"),
        Duty("boiling at", cycle.high_suction.temperature, "temperature", "boiling_at_K"),
    )
    return Accessory("cascade_exchanger", "cascade exchanger", duties)


def _coil_expansion_valve(compressors: Compressors, unit: CoilUnit, in_feed: float) -> Accessory:
    liquid = compressors.cycle.feed
    pressure_drop = liquid.pressure - compressors.cycle.suction.pressure
    duties = (
        Duty("cooling", compressors.capacity, "W", "cooling_W"),
        Duty("flow", compressors.low_flow, "kg/s", "flow_kg_s"),
        Duty("pressure drop", pressure_drop, "Pa", "pressure_drop_Pa"),
        Duty("of which in the distributor and leads", in_feed, "Pa", "feed_drop_Pa"),
        Duty("liquid temperature", liquid.temperature, "temperature", "liquid_temperature_K"),
        Duty("distributor outlets", unit.coil.circuits, "", "distributor_outlets"),
    )
    return Accessory("coil_expansion_valve", "coil expansion valve", duties)


def _capacity_control(compressors: Compressors, table: RefrigerationTable) -> Accessory:
    if not table.is_regulated:
        power = _shaft_power(compressors.power)
        return Accessory("variable_speed_drives", "variable speed drives", (power,))
    duties = (
        Duty("gas flow", compressors.low_suction_volume, "m3/s", "gas_flow_m3_s"),
        Duty("set pressure", compressors.cycle.suction.pressure, "Pa", "set_pressure_Pa"),
    )
    return Accessory("suction_regulator", "suction regulator", duties)
