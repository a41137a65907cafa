"""Vapour-compression cycles on CoolProp's states: single-stage, two-stage, or a cascade.

The low stage draws from the coil, and the high stage delivers to the condenser. Between them, a
two-stage cycle has an intercooler, and a cascade has an exchanger between its two refrigerants.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from math import sqrt

from lyodesign.core.errors import SolverError, bad_input
from lyodesign.design.schema.plant import SiteTable
from lyodesign.design.schema.refrigeration import CASCADE, SINGLE, RefrigerationTable
from lyodesign.design.units import DIFFERENCE, TEMPERATURE
from lyodesign.thermal.plant import cycle_range
from lyodesign.thermal.plant.condensing import condensing_temperature
from lyodesign.thermal.properties.refrigerant import BUBBLE, DEW, Refrigerant, State, refrigerant

_LEAST_EFFECT = 5e3  # J/kg taken up in boiling; with less, the liquid has all but flashed to gas
_SATURATION_LINE_STEPS = 20


@dataclass(frozen=True)
class StatePoint:
    """One corner of a cycle. `id` is its lasting key in `results.json`; `name` is for people."""

    id: str
    name: str
    state: State


@dataclass(frozen=True)
class Cycle:
    """The states that the refrigerant goes through, whatever the plant's size.

    `fluid` is in the coil, and `high_fluid` in the condenser; they differ only in a cascade.
    A single-stage cycle has only the low stage, and both states of its high stage are then the
    discharge, so that the high stage does no work.
    """

    kind: str  # as refrigeration.cycle
    fluid: Refrigerant
    high_fluid: Refrigerant
    evaporating: float  # K, the dew point in the coil
    condensing: float  # K, the bubble point in the condenser
    suction: State
    low_discharge: State
    high_suction: State
    high_discharge: State
    condensate: State
    feed: State  # liquid ahead of the coil's expansion valve
    high_dew: State  # where the condenser starts to condense
    flow_ratio: float  # the high stage's mass flow over the low stage's

    @property
    def state_points(self) -> tuple[StatePoint, ...]:
        """The distinct states, in the order in which the report numbers them."""
        suction = StatePoint("suction", "suction", self.suction)
        feed = StatePoint("coil_feed", "coil feed", self.feed)
        if self.kind == SINGLE:
            return suction, StatePoint("discharge", "discharge", self.low_discharge), feed
        return (
            suction,
            StatePoint("low_stage_discharge", "low-stage discharge", self.low_discharge),
            StatePoint("high_stage_suction", "high-stage suction", self.high_suction),
            StatePoint("high_stage_discharge", "high-stage discharge", self.high_discharge),
            StatePoint("condensate", "condensate", self.condensate),
            feed,
        )

    @property
    def fluids(self) -> tuple[Refrigerant, ...]:
        """Each refrigerant once, the coil's first."""
        if self.high_fluid == self.fluid:
            return (self.fluid,)
        return self.fluid, self.high_fluid

    @property
    def effect(self) -> float:
        """The refrigerating effect [J/kg]: the heat that the refrigerant takes up in the coil."""
        return self.suction.enthalpy - self.feed.enthalpy

    @property
    def low_work(self) -> float:
        """The low stage's shaft work [J/kg]."""
        return self.low_discharge.enthalpy - self.suction.enthalpy

    @property
    def high_work(self) -> float:
        """The high stage's shaft work [J/kg]."""
        return self.high_discharge.enthalpy - self.high_suction.enthalpy

    @property
    def cop(self) -> float:
        """The coefficient of performance: cooling over shaft work, by energy balance."""
        return self.effect / (self.low_work + self.flow_ratio * self.high_work)

    @property
    def hottest_discharge(self) -> float:
        """The higher of the two discharge temperatures [K]."""
        return max(self.low_discharge.temperature, self.high_discharge.temperature)

    def saturation_lines(self, fluid: Refrigerant) -> tuple[list[State], list[State]]:
        """Saturated liquid and vapour, to 10 % beyond the pressures that `fluid` works between."""
        boiling = self.suction if fluid == self.fluid else self.high_suction
        condensed = self.condensate if fluid == self.high_fluid else self.feed
        lowest = 0.9 * boiling.pressure
        highest = 1.1 * condensed.pressure
        liquid_line = []
        vapour_line = []
        for step in range(_SATURATION_LINE_STEPS + 1):
            pressure = lowest * (highest / lowest) ** (step / _SATURATION_LINE_STEPS)
            # There is no saturated state beyond the critical or the triple point.
            with suppress(SolverError):
                liquid_line.append(fluid.saturated(pressure, BUBBLE))
            with suppress(SolverError):
                vapour_line.append(fluid.saturated(pressure, DEW))
        return liquid_line, vapour_line


@dataclass(frozen=True)
class _Interstage:
    """What the intercooler, or the cascade's exchanger, sets for the two compression stages."""

    low_discharge_pressure: float
    high_suction: State
    feed: State


def cycle_for(
    table: RefrigerationTable, evaporating: float, site: SiteTable | None = None
) -> Cycle:
    """The cycle that `table` describes, with a dew point of `evaporating` [K] in the coil.

    These are energy balances with no pressure losses. That on the intercooler, or on the cascade's
    exchanger, gives m_high / m_low = (h_low_discharge − h_feed) / (h_high_suction − h_condensate).
    """
    fluid = refrigerant(table.refrigerant)
    high_fluid = refrigerant(table.high_refrigerant) if table.cycle == CASCADE else fluid
    condensing = condensing_temperature(table, site or SiteTable())
    cycle_range.require_evaporating_in_range(fluid, evaporating)
    cycle_range.require_condensing_in_range(table, high_fluid, condensing)
    if table.cycle == CASCADE:
        cycle_range.require_cascade_in_range(
            table, high_fluid, evaporating=evaporating, condensing=condensing
        )

    coil_pressure = fluid.saturation_pressure(evaporating, DEW)
    condenser_pressure = high_fluid.saturation_pressure(condensing, BUBBLE)
    suction = fluid.saturated(coil_pressure, DEW)
    condensate = high_fluid.saturated(condenser_pressure, BUBBLE)
    if table.superheat:
        suction = fluid.vapour(coil_pressure, evaporating + table.superheat)
    if table.subcooling:
        condensate = high_fluid.liquid(condenser_pressure, condensing - table.subcooling)

    efficiency = table.isentropic_efficiency
    if table.cycle == SINGLE:
        low_discharge = _compress(fluid, suction, condenser_pressure, efficiency)
        high_suction = low_discharge
        high_discharge = low_discharge
        feed = condensate
    else:
        if table.cycle == CASCADE:
            interstage = _cascade_exchanger(table, fluid, high_fluid, condensate)
        else:
            interstage = _intercooler(table, fluid, coil_pressure, condensate)
        low_discharge = _compress(fluid, suction, interstage.low_discharge_pressure, efficiency)
        high_suction = interstage.high_suction
        high_discharge = _compress(high_fluid, high_suction, condenser_pressure, efficiency)
        feed = interstage.feed

    low_stage_effect = suction.enthalpy - feed.enthalpy
    high_stage_effect = high_suction.enthalpy - condensate.enthalpy
    if min(low_stage_effect, high_stage_effect) < _LEAST_EFFECT:
        raise bad_input(
            "refrigeration.cycle",
            f"the liquid all flashes to gas on its way from {TEMPERATURE.brief(condensing)} to "
            f"{TEMPERATURE.brief(evaporating)}; use more stages, or condense colder",
        )
    return Cycle(
        kind=table.cycle,
        fluid=fluid,
        high_fluid=high_fluid,
        evaporating=evaporating,
        condensing=condensing,
        suction=suction,
        low_discharge=low_discharge,
        high_suction=high_suction,
        high_discharge=high_discharge,
        condensate=condensate,
        feed=feed,
        high_dew=high_fluid.saturated(condenser_pressure, DEW),
        flow_ratio=(low_discharge.enthalpy - feed.enthalpy) / high_stage_effect,
    )


def _compress(fluid: Refrigerant, inlet: State, pressure: float, efficiency: float) -> State:
    """The discharge at `pressure` [Pa]: h_out = h_in + Δh_isentropic / η."""
    isentropic = fluid.vapour_with_entropy(pressure, inlet.entropy)
    isentropic_work = isentropic.enthalpy - inlet.enthalpy
    return fluid.vapour_with_enthalpy(pressure, inlet.enthalpy + isentropic_work / efficiency)


def _cascade_exchanger(
    table: RefrigerationTable, fluid: Refrigerant, high_fluid: Refrigerant, condensate: State
) -> _Interstage:
    """The coil's refrigerant condenses in the exchanger, and the other boils a little colder."""
    condensing_pressure = fluid.saturation_pressure(table.cascade_temperature, BUBBLE)
    boiling_temperature = table.cascade_temperature - table.cascade_approach
    boiling_pressure = high_fluid.saturation_pressure(boiling_temperature, DEW)
    high_suction = high_fluid.saturated(boiling_pressure, DEW)
    feed = fluid.saturated(condensing_pressure, BUBBLE)
    _require_warmer_condensate(table, condensate, high_suction)
    return _Interstage(condensing_pressure, high_suction, feed)


def _intercooler(
    table: RefrigerationTable, fluid: Refrigerant, coil_pressure: float, condensate: State
) -> _Interstage:
    """The intercooler works at the geometric mean of the coil's and the condenser's pressures.

    An open one feeds the coil with its own saturated liquid. A closed one chills the condensate,
    which stays at the condenser's pressure.
    """
    pressure = sqrt(coil_pressure * condensate.pressure)
    high_suction = fluid.saturated(pressure, DEW)
    saturated_liquid = fluid.saturated(pressure, BUBBLE)
    _require_warmer_condensate(table, condensate, high_suction)
    if table.intercooler == "open":
        return _Interstage(pressure, high_suction, feed=saturated_liquid)
    chilled_to = saturated_liquid.temperature + table.intercooler_approach
    if chilled_to >= condensate.temperature:
        return _Interstage(pressure, high_suction, feed=condensate)
    return _Interstage(pressure, high_suction, feed=fluid.liquid(condensate.pressure, chilled_to))


def _require_warmer_condensate(
    table: RefrigerationTable, condensate: State, high_suction: State
) -> None:
    """Raise if the condensate is subcooled to the temperature at which it is to boil, or below."""
    if condensate.temperature > high_suction.temperature:
        return
    most_subcooling = condensate.temperature + table.subcooling - high_suction.temperature
    raise bad_input(
        "refrigeration.subcooling",
        f"{DIFFERENCE.brief(table.subcooling)} would leave the liquid colder than the "
        f"intercooler; give less than {DIFFERENCE.brief(most_subcooling)}",
    )
