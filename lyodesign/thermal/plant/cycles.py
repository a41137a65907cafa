"""Vapour-compression cycles on CoolProp's states: one stage, two stages, or a cascade."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from math import sqrt

from lyodesign.core.errors import SolverError, bad_input
from lyodesign.core.rounding import tidy
from lyodesign.design.schema.plant import SiteTable
from lyodesign.design.schema.refrigeration import CASCADE, SINGLE, RefrigerationTable
from lyodesign.design.units import DIFFERENCE, TEMPERATURE
from lyodesign.thermal.properties.refrigerant import Refrigerant, State, refrigerant

# K from the coolant up to condensing: the usual, and the least that a real condenser has. Typical.
APPROACHES = {"air": (20.0, 5.0), "water": (10.0, 3.0)}
_CONDENSING = TEMPERATURE.to_si(25), TEMPERATURE.to_si(65)  # valves need the first to feed
_BELOW_CRITICAL, _LEAST_LIFT = 6.0, 5.0  # K
_warmth = TEMPERATURE.brief


@dataclass(frozen=True)
class Cycle:
    """The states, and the high stage's flow per unit of the low stage's.

    One stage alone is the low one, and the high one's states are both its discharge.
    """

    kind: str
    fluid: Refrigerant
    high_fluid: Refrigerant
    evaporating: float
    condensing: float
    suction: State
    low_discharge: State
    high_suction: State
    high_discharge: State
    condensate: State
    feed: State  # liquid ahead of the evaporator's expansion valve
    high_dew: State  # where the condenser starts to condense
    flow_ratio: float

    @property
    def states(self) -> dict[str, State]:
        if self.kind == SINGLE:
            return {
                "suction": self.suction,
                "discharge": self.low_discharge,
                "coil feed": self.feed,
            }
        return {
            "suction": self.suction,
            "low-stage discharge": self.low_discharge,
            "high-stage suction": self.high_suction,
            "high-stage discharge": self.high_discharge,
            "condensate": self.condensate,
            "coil feed": self.feed,
        }

    @property
    def stages(self) -> tuple[str, ...]:
        if self.kind == SINGLE:
            return ("compressor",)
        return "low-stage compressor", "high-stage compressor"

    @property
    def fluids(self) -> tuple[Refrigerant, ...]:
        return tuple(dict.fromkeys((self.fluid, self.high_fluid)))

    def saturation_lines(self, fluid: Refrigerant) -> tuple[list[State], list[State]]:
        """Liquid and vapour, over a little more than that fluid's pressures."""
        low = 0.9 * (self.suction if fluid == self.fluid else self.high_suction).pressure
        high = 1.1 * (self.condensate if fluid == self.high_fluid else self.feed).pressure
        lines: tuple[list[State], list[State]] = ([], [])
        for step in range(21):
            for quality, line in enumerate(lines):
                with suppress(SolverError):  # past the critical or the triple point
                    line.append(fluid.saturated(low * (high / low) ** (step / 20), quality))
        return lines

    @property
    def effect(self) -> float:
        """[J/kg] taken up in the evaporator."""
        return self.suction.enthalpy - self.feed.enthalpy

    @property
    def low_work(self) -> float:
        return self.low_discharge.enthalpy - self.suction.enthalpy

    @property
    def high_work(self) -> float:
        return self.high_discharge.enthalpy - self.high_suction.enthalpy

    @property
    def cop(self) -> float:
        """Cooling over shaft work, by energy balance: q / (w_low + flow ratio × w_high)."""
        return self.effect / (self.low_work + self.flow_ratio * self.high_work)

    @property
    def hottest(self) -> float:
        return max(self.low_discharge.temperature, self.high_discharge.temperature)


def coolant_temperature(table: RefrigerationTable, site: SiteTable) -> float:
    return site.water_temperature if table.cooling == "water" else site.temperature


def condensing_temperature(table: RefrigerationTable, site: SiteTable) -> float:
    """[K]. Half of an air condenser's approach is the air's own warming, which thin air raises."""
    approach = APPROACHES[table.cooling][0]
    approach *= (1 + 1 / site.thinness) / 2 if table.cooling == "air" else 1
    usual = tidy(round(coolant_temperature(table, site) + approach, 2))
    return table.condensing or min(max(usual, _CONDENSING[0]), _CONDENSING[1])


def cycle_for(
    table: RefrigerationTable, evaporating: float, site: SiteTable | None = None
) -> Cycle:
    """`evaporating` is the dew point [K], and condensing the bubble point.

    Energy balances with no pressure losses. Each stage has h_out = h_in + Δh_isentropic / η. The
    intercooler, at the geometric mean pressure, or the cascade's exchanger gives
    m_high / m_low = (h_low_discharge − h_feed) / (h_high_suction − h_condensate).
    """
    fluid, condensing = (
        refrigerant(table.refrigerant),
        condensing_temperature(table, site or SiteTable()),
    )
    top = refrigerant(table.high_refrigerant) if table.cycle == CASCADE else fluid
    _check_range(table, fluid, top, evaporating, condensing)

    def compress(gas: Refrigerant, inlet: State, pressure: float) -> State:
        ideal = gas.vapour_with(pressure, "entropy", inlet.entropy).enthalpy - inlet.enthalpy
        outlet = inlet.enthalpy + ideal / table.isentropic_efficiency
        return gas.vapour_with(pressure, "enthalpy", outlet)

    low, high = fluid.saturation_pressure(evaporating, 1), top.saturation_pressure(condensing, 0)
    suction, condensate = fluid.saturated(low, 1), top.saturated(high, 0)
    if table.superheat:
        suction = fluid.vapour(low, evaporating + table.superheat)
    if table.subcooling:
        condensate = top.liquid(high, condensing - table.subcooling)
    if table.cycle == SINGLE:
        low_discharge = high_suction = high_discharge = compress(fluid, suction, high)
        feed = condensate
    else:
        high_suction, feed, middle = _between_the_stages(table, fluid, top, low, condensate)
        low_discharge = compress(fluid, suction, middle)
        high_discharge = compress(top, high_suction, high)
    taken, lifted = suction.enthalpy - feed.enthalpy, high_suction.enthalpy - condensate.enthalpy
    if min(taken, lifted) < 5e3:
        raise bad_input(
            "refrigeration.cycle",
            f"the liquid all flashes to gas on its way from {_warmth(condensing)} to "
            f"{_warmth(evaporating)}; use more stages, or condense colder",
        )
    states = suction, low_discharge, high_suction, high_discharge, condensate, feed
    flow_ratio = (low_discharge.enthalpy - feed.enthalpy) / lifted
    return Cycle(
        table.cycle,
        fluid,
        top,
        evaporating,
        condensing,
        *states,
        top.saturated(high, 1),
        flow_ratio,
    )


def _between_the_stages(
    table: RefrigerationTable, fluid: Refrigerant, top: Refrigerant, low: float, condensate: State
) -> tuple[State, State, float]:
    """The high stage's suction, the coil's feed, and the low stage's discharge pressure."""
    if table.cycle == CASCADE:
        middle = fluid.saturation_pressure(table.cascade_temperature, 0)
        boiling = top.saturation_pressure(table.cascade_temperature - table.cascade_approach, 1)
    else:
        middle = boiling = sqrt(low * condensate.pressure)
    high_suction, feed = top.saturated(boiling, 1), fluid.saturated(middle, 0)
    if condensate.temperature <= high_suction.temperature:
        room = condensate.temperature + table.subcooling - high_suction.temperature
        raise bad_input(
            "refrigeration.subcooling",
            f"{DIFFERENCE.brief(table.subcooling)} would leave the liquid colder than the "
            f"intercooler; give less than {DIFFERENCE.brief(room)}",
        )
    if table.cycle != CASCADE and table.intercooler == "closed":
        chilled = feed.temperature + table.intercooler_approach
        is_colder = chilled < condensate.temperature
        feed = fluid.liquid(condensate.pressure, chilled) if is_colder else condensate
    return high_suction, feed, middle


def _check_range(
    table: RefrigerationTable, fluid: Refrigerant, top: Refrigerant, coil: float, condensing: float
) -> None:
    if coil < fluid.lowest_temperature + 1:
        why = "turns R744 to dry ice" if fluid.name == "R744" else f"is below {fluid.name}'s range"
        raise bad_input(
            "refrigeration.evaporating",
            f"{_warmth(coil)} {why}; give at least {_warmth(fluid.lowest_temperature + 1)}, or "
            "use R290, R1270 or, in a cascade, R170",
        )
    if condensing > (warmest := top.critical_temperature - _BELOW_CRITICAL):
        fix = 'set refrigeration.cycle to "cascade"'
        key = "high_refrigerant" if table.cycle == CASCADE else "refrigerant"
        raise bad_input(
            f"refrigeration.{key}",
            f"{top.name} cannot condense at {_warmth(condensing)}, so near its critical point; "
            f"condense below {_warmth(round(warmest, 1))}, or "
            + ("take another" if table.cycle == CASCADE else fix),
        )
    if table.cycle == CASCADE:
        lowest = max(coil + _LEAST_LIFT, top.lowest_temperature + 1 + table.cascade_approach)
        highest = condensing - _LEAST_LIFT
        if not lowest <= table.cascade_temperature <= highest:
            raise bad_input(
                "refrigeration.cascade_temperature",
                f"{_warmth(table.cascade_temperature)} does not lie between the stages; give "
                f"{_warmth(lowest)} to {_warmth(highest)}",
            )
