"""The settings at which the controls stop or hold the plant."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.thermal.batch.controller import trip_pressure
from lyodesign.thermal.batch.simulation import DryingJob
from lyodesign.thermal.plant.cycles import Cycle
from lyodesign.thermal.plant.pressure_switches import cut_outs
from lyodesign.thermal.properties.shelf_fluid import ShelfFluid

# Typical; no source.
_COIL_READY = 10.0  # K above evaporating, from which the coil keeps water out of the pump
_HEATER_OVERRUN = 10.0  # K that the hot tank may be above the hottest shelves


@dataclass(frozen=True)
class Interlocks:
    """The interlocks' settings: absolute pressures [Pa], and temperatures [K]."""

    chamber_pressure: float  # above this, the shelves' heating stops
    coil_temperature: float  # the vacuum pump waits until the coil is colder than this
    discharge_pressure: float  # the compressors' high cut-out
    suction_pressure: float  # their low cut-out
    hot_tank_temperature: float  # above this, the heater stops
    cascade_pressure: float | None  # the high cut-out of a cascade's low stage


def set_interlocks(job: DryingJob, cycle: Cycle, fluid: ShelfFluid) -> Interlocks:
    """The settings for the recipe of `job`, with this refrigeration cycle and shelf fluid."""
    points = job.points
    switches = cut_outs(cycle)
    return Interlocks(
        chamber_pressure=trip_pressure(job.design.recipe.pressure_trip, points.pressure),
        coil_temperature=points.evaporating + _COIL_READY,
        discharge_pressure=switches.high,
        suction_pressure=switches.low,
        hot_tank_temperature=min(points.shelf_maximum + _HEATER_OVERRUN, fluid.highest_temperature),
        cascade_pressure=switches.low_stage_high,
    )
