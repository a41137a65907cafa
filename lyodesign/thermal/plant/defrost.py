"""The defrost, by a spray of warm water or by hot gas: its flows, and the equipment for it."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.design.schema.design import Design
from lyodesign.thermal.batch.defrost import DEFROST_WATER_IN, DEFROST_WATER_OUT
from lyodesign.thermal.batch.history import Phase
from lyodesign.thermal.batch.simulation import Batch
from lyodesign.thermal.plant.accessories import Accessory, Duty
from lyodesign.thermal.plant.cycles import Cycle
from lyodesign.thermal.plant.shelf_loop import bore_for
from lyodesign.thermal.properties import ice
from lyodesign.thermal.properties.refrigerant import BUBBLE

_WATER_DENSITY = 1e3  # kg/m³
_WATER_SPECIFIC_HEAT = 4190  # J/(kg K)
_WATER_COOLING = DEFROST_WATER_IN - DEFROST_WATER_OUT  # K
_HEAT_PER_WATER = _WATER_DENSITY * _WATER_SPECIFIC_HEAT * _WATER_COOLING  # J/m³

# Typical; no source.
HOT_GAS = CELSIUS_ZERO + 10  # K, at which the gas condenses in the coil
_SPRAY_SPEED = 2.0  # m/s in the spray's pipe
_DRAIN_SPEED = 0.7  # m/s
_FROST_WARMING = 55  # K from the working coil up to melting
_STEEL_ALLOWANCE = 1.25  # on the frost's own heat, for warming the coil's steel
_HEAT_PER_FROST = _STEEL_ALLOWANCE * (ice.FUSION_HEAT + _FROST_WARMING * ice.SPECIFIC_HEAT)  # J/kg


@dataclass(frozen=True)
class DefrostFlows:
    """The water [m³/s] that is sprayed in and drained out, and the bores [m] that carry it.

    They are known before the coil is, so that the chamber can be given its nozzles.
    """

    spray: float
    drain: float

    @property
    def spray_bore(self) -> float:
        return bore_for(self.spray, velocity=_SPRAY_SPEED)

    @property
    def drain_bore(self) -> float:
        return bore_for(self.drain, velocity=_DRAIN_SPEED)


def defrost_flows(design: Design, frost: float) -> DefrostFlows:
    """The flows that melt `frost` [kg] in the defrost's time, by energy and mass balance."""
    melting_rate = frost / design.defrost.time
    spray = 0.0
    if design.defrost.method == "water":
        spray = melting_rate * _HEAT_PER_FROST / _HEAT_PER_WATER
    return DefrostFlows(spray=spray, drain=spray + melting_rate / _WATER_DENSITY)


def defrost_accessory(design: Design, cycle: Cycle, batch: Batch) -> Accessory:
    """The equipment that defrosts the coil after `batch`."""
    heating = batch.defrost_heat / batch.history.duration(Phase.DEFROST)
    heat = Duty("heat", heating, "W")
    if design.defrost.method == "hot gas":
        gas_pressure = Duty("gas at", cycle.fluid.saturation_pressure(HOT_GAS, BUBBLE), "Pa")
        return Accessory("hot_gas_defrost", "hot gas defrost", (heat, gas_pressure))
    duties = (
        heat,
        Duty("water", batch.defrost_heat / _HEAT_PER_WATER, "m3"),
        Duty("flow", heating / _HEAT_PER_WATER, "m3/s"),
        Duty("at", DEFROST_WATER_IN, "temperature"),
    )
    return Accessory("defrost_tank_and_spray", "defrost tank and spray", duties)
