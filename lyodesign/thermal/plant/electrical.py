"""The plant's electrical loads, and the electricity that each takes for a batch."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.design.schema.design import Design
from lyodesign.thermal.batch.history import DRYING
from lyodesign.thermal.batch.machine import Machine
from lyodesign.thermal.batch.simulation import Batch
from lyodesign.thermal.batch.vacuum import Pump
from lyodesign.thermal.plant.energy import BatchEnergy
from lyodesign.thermal.plant.refrigeration import MOTOR_EFFICIENCY, Compressors
from lyodesign.thermal.plant.shelf_loop import ShelfLoop

# Typical values with no source, until the parts are selected.
_MOTOR_POWER_FACTOR = 0.85
_FAN_FRACTION = 0.02  # of the heat rejected, that an air condenser's fans take
_WATER_PUMP_FRACTION = 0.012  # of the heat rejected, that a water condenser's pump takes
_ROTARY_PUMP_POWER = 30.0 * HOUR  # W for each m³/s of speed
_BLOWER_POWER = 3.5 * HOUR  # W for each m³/s of speed
_HOLDING_FRACTION = 0.5  # of its full power, that a vacuum pump takes once the chamber is empty
_CONTROLS_POWER = 300.0  # W
_COLD_SHELF = CELSIUS_ZERO - 15  # below this, the circulator works against the cold friction


@dataclass(frozen=True)
class Consumer:
    """One line of the load list: full-load `power` [W] and `current` [A], `energy` [J] a batch."""

    name: str
    power: float
    current: float
    energy: float
    is_motor: bool


@dataclass(frozen=True)
class _Load:
    """A load as the process sees it, before the losses of any motor."""

    name: str
    power: float  # W, at the shaft if it is a motor
    full_load_time: float  # s at that power that would take the batch's energy
    is_motor: bool = True


def load_list(
    design: Design,
    machine: Machine,
    compressors: Compressors,
    loop: ShelfLoop,
    batch: Batch,
    energy: BatchEnergy,
) -> tuple[Consumer, ...]:
    """Everything in the plant that draws electricity."""
    loads = [
        *_refrigeration_loads(design, compressors, energy),
        *_vacuum_loads(machine.pump, batch),
        _circulator_load(loop, batch),
    ]
    if design.shelf_loop.heat_source == "electric":
        loads.extend(_heating_loads(machine, batch, energy))
    loads.append(_Load("controls", _CONTROLS_POWER, batch.duration, is_motor=False))
    return tuple(_consumer(load, design.site.voltage) for load in loads)


def _consumer(load: _Load, voltage: float) -> Consumer:
    """The line current is that of a balanced three-phase load: P / (√3 U cos φ)."""
    if load.is_motor:
        power = load.power / MOTOR_EFFICIENCY
        power_factor = _MOTOR_POWER_FACTOR
    else:
        power = load.power
        power_factor = 1.0
    return Consumer(
        name=load.name,
        power=power,
        current=power / (sqrt(3) * voltage * power_factor),
        energy=power * load.full_load_time,
        is_motor=load.is_motor,
    )


def _refrigeration_loads(
    design: Design, compressors: Compressors, energy: BatchEnergy
) -> list[_Load]:
    compressing_time = energy.shaft / compressors.power
    loads = [
        _Load(compression.name, compression.power, compressing_time)
        for compression in compressors.compression_stages
    ]
    rejected = compressors.heat_rejected
    rejecting_time = energy.rejected / rejected
    if design.refrigeration.cooling == "air":
        loads.append(_Load("condenser fans", _FAN_FRACTION * rejected, rejecting_time))
    else:
        loads.append(_Load("cooling water pump", _WATER_PUMP_FRACTION * rejected, rejecting_time))
    return loads


def _vacuum_loads(pump: Pump, batch: Batch) -> list[_Load]:
    time = batch.pumping_time + _HOLDING_FRACTION * batch.history.duration(*DRYING)
    loads = [_Load("vacuum pump", _ROTARY_PUMP_POWER * pump.backing, time)]
    if pump.has_blower:
        loads.append(_Load("Roots blower", _BLOWER_POWER * pump.nominal, time))
    return loads


def _circulator_load(loop: ShelfLoop, batch: Batch) -> _Load:
    shaft_work = sum(
        sample.step * loop.running_power(shelf_is_cold=sample.shelf < _COLD_SHELF)
        for sample in batch.history.samples
    )
    return _Load("circulator", loop.circulator_power, shaft_work / loop.circulator_power)


def _heating_loads(machine: Machine, batch: Batch, energy: BatchEnergy) -> list[_Load]:
    loads = [_Load("heater", machine.heater, energy.bought / machine.heater, is_motor=False)]
    if energy.defrost_water:  # its tank is warmed all the while that the batch runs
        power = energy.defrost_water / batch.duration
        loads.append(_Load("defrost water", power, batch.duration, is_motor=False))
    return loads
