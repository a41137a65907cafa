"""Choosing the plant's ratings that the file leaves out, by running the batch."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import replace
from functools import cache

from lyodesign.catalogue.stock import at_least
from lyodesign.core.constants import HOUR
from lyodesign.core.rounding import preferred, round_up
from lyodesign.design.schema.design import Design
from lyodesign.design.units import VOLUME_FLOW
from lyodesign.model.internals import Internals
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch import insulation
from lyodesign.thermal.batch.machine import Machine, gas_load
from lyodesign.thermal.batch.recipe import SetPoints
from lyodesign.thermal.batch.simulation import Batch, DryingJob, simulate
from lyodesign.thermal.batch.vacuum import Pump, pump_down
from lyodesign.thermal.properties import shelf_fluid

DRYING = ("primary drying", "secondary drying")
DEW_MARGIN = 1.0  # K that the jacket stays above the room's dew point
PRESSURE_BAND = 1.1  # times the set point, up to which the pressure counts as held; assumed

# The unhindered load peaks early and briefly. A plant of this many times its mean is only a few
# per cent slower than one that covers the peak.
_OVER_MEAN = 1.4
# kg/(m² s) that it is sized for at most, unless the cycle time asks for more: 10 kg/m² in a day.
_USUAL_PACE = 0.75 / HOUR
_HEATER_OVER_COOLING = 1.25  # it also warms the shelves; assumed
_AIR_SHARE = 0.15  # of the drying pressure that air may make up; assumed
_LARGEST_PUMP = 4e5  # m³/h


def choose_fluid(design: Design, points: SetPoints) -> tuple[shelf_fluid.ShelfFluid, float | None]:
    """The fluid, and its concentration if it is glycol."""
    loop, kind = design.shelf_loop, design.shelf_loop.fluid or "glycol"
    if kind in shelf_fluid.READY_MIXED:
        return shelf_fluid.READY_MIXED[kind], None
    lowest = points.shelf_minimum - loop.freezing_margin
    concentration = loop.concentration or max(
        round_up(shelf_fluid.weakest_glycol(lowest, kind), 0.01), 0.1
    )
    glycol = shelf_fluid.glycol(concentration, kind)
    serves = glycol.freezing_point <= lowest and points.shelf_maximum <= glycol.highest_temperature
    if not (serves or loop.fluid or loop.concentration):
        return shelf_fluid.SILICONE_OIL, None
    return glycol, concentration


def jacket_margins(
    design: Design, points: SetPoints, vessel: Vessel, foam: float
) -> tuple[float, float]:
    """The jacket's chill with its margin, and the dew point, both in K below the room."""
    site = design.site
    chill = insulation.jacket_chill(
        vessel,
        thickness=foam,
        conductivity=design.insulation.conductivity,
        difference=site.temperature - points.shelf_minimum,
    )
    return chill + DEW_MARGIN, site.temperature - insulation.dew_point(
        site.temperature, site.humidity
    )


def choose_foam(design: Design, points: SetPoints, vessel: Vessel) -> float:
    if design.insulation.thickness is not None:
        return design.insulation.thickness

    def stays_dry(thickness: float) -> bool:
        chill, allowed = jacket_margins(design, points, vessel, thickness)
        return chill <= allowed

    sizes = at_least(vessel.stock.foams, 0.03)
    return sizes[bisect_left(sizes[:-1], True, key=stays_dry)]


def choose_pump(design: Design, points: SetPoints, internals: Internals, vessel: Vessel) -> Pump:
    table = design.vacuum
    if table.curve:
        return Pump(max(speed for _, speed in table.curve), table.curve)
    if table.speed:
        return Pump(table.speed, blower=table.blower)
    gas, allowed = (
        gas_load(design, internals, vessel),
        table.pump_down_time / (1 + design.site.plant_margin),
    )

    lowest = min([points.pressure, *(s.pressure for s in design.recipe.drying if s.pressure)])

    def serves(per_hour: float) -> bool:
        pump = Pump(per_hour / HOUR, blower=table.blower)
        air = pump.base_pressure(gas.at(HOUR)) - pump.base_pressure(0)
        time = pump_down(pump, gas, vessel.volume, lowest, design.site.pressure)[-1][0]
        return time <= allowed and air <= _AIR_SHARE * lowest

    sizes = _series(1, _LARGEST_PUMP)
    size = sizes[min(bisect_left(sizes, True, key=serves), len(sizes) - 1)]
    return Pump(VOLUME_FLOW.to_si(size), blower=table.blower)


def rate_machine(
    job: DryingJob, unlimited: Machine, capacity: float | None
) -> tuple[Machine, Batch, Batch | None]:
    """The machine with its ratings, its batch, and for a stated recipe the unhindered batch too."""
    design, allowance = job.design, 1 + unlimited.reserve
    stated, target = bool(design.recipe.drying), design.limits.cycle_time

    @cache
    def unhindered() -> Batch:
        return simulate(job, unlimited)

    @cache
    def run(capacity: float) -> tuple[Machine, Batch]:
        heat = allowance * unhindered().history.peak("heating", *DRYING) if stated else 0.0
        heater = design.shelf_loop.heater or _rating(max(heat, _HEATER_OVER_COOLING * capacity))
        machine = replace(unlimited, capacity=capacity, heater=heater)
        return machine, simulate(job, machine)

    def in_time(capacity: float) -> bool:
        batch = run(capacity)[1]
        return batch.frozen_to <= job.points.frozen and batch.duration <= (target or batch.duration)

    if not capacity:
        history = unhindered().history
        peak = allowance * history.peak("coil_cooling", *DRYING)
        mean = (
            allowance
            * history.total("coil_cooling", DRYING[0])
            / max(history.duration(DRYING[0]), 1.0)
        )
        fastest = history.total("vapour") / (_USUAL_PACE * job.load.area)
        mean *= min(history.duration(DRYING[0]) / fastest, 1.0)
        usual = peak if stated else min(_OVER_MEAN * mean, peak)
        least = mean if target and not stated else usual
        sizes = _series(_rating(least), _rating(max(4 * usual, peak)))
        index = 0 if in_time(sizes[0]) else bisect_left(sizes, True, key=in_time)
        # If no plant is fast enough, a larger one is no use.
        capacity = sizes[index] if index < len(sizes) else _rating(2 * usual)
    return (*run(capacity), unhindered() if stated else None)


def _rating(power: float) -> float:
    return min(max(preferred(max(power, 1.0)), 100.0), 1e7)


def _series(low: float, high: float) -> list[float]:
    sizes = [low]
    while sizes[-1] < high:
        sizes.append(preferred(1.01 * sizes[-1]))
    return sizes
