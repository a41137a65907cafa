"""The pressure that the coil's distributors and leads take, and the choice of their sizes.

The liquid falls from the cycle's feed pressure to the coil's in three steps: the expansion valve,
the distributor's nozzle, and a lead. The nozzle mixes liquid and vapour, and the like leads then
share the mixture evenly. The fractions below follow makers' practice, from memory, and are
unverified: have the distributor's maker confirm its nozzle.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import pi, sqrt
from typing import NamedTuple

from fluids import Muller_Steinhagen_Heck
from fluids.numerics import brenth

from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.plant import CondenserTable
from lyodesign.design.units import LENGTH
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.feed import Feed, stock_leads
from lyodesign.thermal.plant.cycles import Cycle
from lyodesign.thermal.plant.refrigeration import Compressors
from lyodesign.thermal.properties.refrigerant import BUBBLE, DEW

# As fractions of the whole fall from the feed's pressure to the coil's.
MOST_FRACTION = 0.7  # for nozzle and leads; the valve needs the rest to control the flow
_USUAL_FRACTION = 0.55
_USUAL_DROP = 240e3  # Pa across nozzle and leads, where the fall allows it
_LEADS_PART = 0.6  # the most of that drop that the leads are sized to take

_DISCHARGE_COEFFICIENT = 0.8
_NOZZLE_STEP = 0.0001  # m
_TRACE_QUALITY = 1e-3  # stands for liquid that has not flashed yet
_STEPS = 12  # of pressure, over the usual drop


@dataclass(frozen=True)
class FeedDrops:
    """The pressure [Pa] that is `available` at full capacity, and what the feed takes of it."""

    available: float
    nozzle: float
    leads: float

    @property
    def total(self) -> float:
        return self.nozzle + self.leads


class _Mixture(NamedTuple):
    """The feed at one pressure: its vapour quality, and its phases' densities [kg/m³]."""

    quality: float
    liquid_density: float
    vapour_density: float

    @property
    def density(self) -> float:
        """The density if both phases move as one."""
        return 1 / (self.quality / self.vapour_density + (1 - self.quality) / self.liquid_density)


def feed_volume(compressors: Compressors) -> float:
    """The flow [m³/s] in the liquid pipe, between the valve and a usual distributor."""
    cycle = compressors.cycle
    return compressors.low_flow / _at(cycle, cycle.suction.pressure + _usual_drop(cycle)).density


def with_feed_sizes(unit: CoilUnit, table: CondenserTable, compressors: Compressors) -> CoilUnit:
    """The unit with the narrowest lead that serves, and a nozzle for the rest of the drop."""
    feed = unit.feed
    if not feed:
        return unit
    cycle = compressors.cycle
    for_leads = _LEADS_PART * _usual_drop(cycle)
    for lead in _leads_to_try(unit, feed, table.lead):
        unit = replace(unit, lead=lead)
        in_leads = _lead_drop(unit, feed, compressors)
        if in_leads <= for_leads:
            break
    in_nozzle = _usual_drop(cycle) - min(in_leads, for_leads)
    density = _at(cycle, cycle.suction.pressure + in_leads + in_nozzle / 2).density
    flow = compressors.low_flow / unit.coil.modules
    area = flow / (_DISCHARGE_COEFFICIENT * sqrt(2 * density * in_nozzle))
    wanted = table.distributor_nozzle or round_up(sqrt(4 * area / pi), _NOZZLE_STEP)
    return replace(unit, distributor_nozzle=wanted)


def feed_drops(unit: CoilUnit, feed: Feed, compressors: Compressors) -> FeedDrops:
    """The nozzle is an orifice in a homogeneous mixture: m = Cd A √(2 ρ Δp)."""
    cycle = compressors.cycle
    in_leads = _lead_drop(unit, feed, compressors)
    area = pi * unit.distributor_nozzle**2 / 4
    flux = compressors.low_flow / unit.coil.modules / (_DISCHARGE_COEFFICIENT * area)

    def drop_needed(drop: float) -> float:
        density = _at(cycle, cycle.suction.pressure + in_leads + drop / 2).density
        return flux**2 / (2 * density)

    # The mixture is lightest at the nozzle's outlet, so no drop is more than that one needs.
    in_nozzle = brenth(
        lambda drop: drop - drop_needed(drop), 0.0, 1.01 * drop_needed(0.0), rtol=1e-4
    )
    return FeedDrops(_available(cycle), in_nozzle, in_leads)


def _leads_to_try(unit: CoilUnit, feed: Feed, given: float | None) -> list[float]:
    if not given:
        return stock_leads(unit.coil, unit.stock)
    if given > feed.widest_lead + 1e-9:
        raise bad_input(
            "condenser.lead",
            f"{LENGTH.brief(given)} has no room to fold between this coil's rows; give at most "
            f"{LENGTH.brief(feed.widest_lead)}, or leave it out",
        )
    return [given]


def _lead_drop(unit: CoilUnit, feed: Feed, compressors: Compressors) -> float:
    """The drop [Pa] in a lead, found by going up it from the coil in steps of pressure.

    Each step first accelerates the mixture. The rest overcomes friction, by Müller-Steinhagen and
    Heck. A step with nothing left takes no length, which is how the lead's end chokes.
    """
    cycle = compressors.cycle
    liquid_viscosity, vapour_viscosity = cycle.fluid.viscosities(cycle.suction.pressure)
    bore = unit.lead - 2 * unit.lead_wall
    flow = compressors.low_flow / unit.coil.circuits
    flux = flow / (pi * bore**2 / 4)
    step = _usual_drop(cycle) / _STEPS
    length_left = feed.lead_length
    downstream = _at(cycle, cycle.suction.pressure)
    for index in range(_STEPS):
        upstream = _at(cycle, cycle.suction.pressure + (index + 1) * step)
        acceleration = flux**2 * (1 / downstream.density - 1 / upstream.density)
        gradient = Muller_Steinhagen_Heck(
            m=flow,
            x=(downstream.quality + upstream.quality) / 2,
            rhol=upstream.liquid_density,
            rhog=(downstream.vapour_density + upstream.vapour_density) / 2,
            mul=liquid_viscosity,
            mug=vapour_viscosity,
            D=bore,
        )
        length = max(step - acceleration, 0.0) / gradient
        if length >= length_left:
            return float((index + length_left / length) * step)
        length_left -= length
        downstream = upstream
    return float(_STEPS * step + length_left * gradient)


def _available(cycle: Cycle) -> float:
    return cycle.feed.pressure - cycle.suction.pressure


def _usual_drop(cycle: Cycle) -> float:
    return min(_USUAL_FRACTION * _available(cycle), _USUAL_DROP)


def _at(cycle: Cycle, pressure: float) -> _Mixture:
    """The feed when it has been throttled to `pressure` [Pa]. A feed that fails gets no higher."""
    pressure = min(pressure, cycle.suction.pressure + 2 * _usual_drop(cycle), cycle.feed.pressure)
    liquid = cycle.fluid.saturated(pressure, BUBBLE)
    vapour = cycle.fluid.saturated(pressure, DEW)
    quality = (cycle.feed.enthalpy - liquid.enthalpy) / (vapour.enthalpy - liquid.enthalpy)
    return _Mixture(max(quality, _TRACE_QUALITY), liquid.density, vapour.density)
