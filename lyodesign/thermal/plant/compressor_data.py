"""A compressor's cooling and power from its maker's figures: a table, or ten coefficients."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from lyodesign.core.errors import DesignError, bad_input
from lyodesign.design.schema.refrigeration import CASCADE, CompressorTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.plant.cycles import DEW, Cycle

LEAST_RATING = 20  # W; a maker's figure below this is taken for a mistake
_BTU_PER_HOUR = 0.29307107  # W


@dataclass(frozen=True)
class Performance:
    """The cooling [W] and the electrical power [W] of all the compressors in parallel."""

    cooling: float
    electrical_power: float


def maker_performance(maker: CompressorTable, cycle: Cycle, evaporating: float) -> Performance:
    """The performance at `evaporating` [K], against the discharge pressure of `cycle`."""
    if maker.table:
        return _from_table(maker, cycle, evaporating)
    return _from_coefficients(maker, cycle, evaporating)


def implausible_figures(cycle: Cycle) -> DesignError:
    """The error for figures that no compressor can have in `cycle`."""
    return bad_input(
        "refrigeration.compressor",
        f"gives no cooling, or an impossible power, at {TEMPERATURE.brief(cycle.evaporating)} "
        f"on {cycle.fluid.name}; check its standard, its units and its range",
    )


def _from_table(maker: CompressorTable, cycle: Cycle, evaporating: float) -> Performance:
    """The rows are interpolated linearly, and must reach the cycle's evaporating temperature."""
    temperatures, coolings, powers = np.array(maker.table).T
    if not temperatures[0] <= cycle.evaporating <= temperatures[-1]:
        raise bad_input(
            "refrigeration.compressor.table",
            f"does not reach the coil's {TEMPERATURE.brief(cycle.evaporating)}; add rows, or "
            "give a refrigeration.evaporating within it",
        )
    return Performance(
        cooling=maker.count * float(np.interp(evaporating, temperatures, coolings)),
        electrical_power=maker.count * float(np.interp(evaporating, temperatures, powers)),
    )


def _from_coefficients(maker: CompressorTable, cycle: Cycle, evaporating: float) -> Performance:
    """The cubic in the dew points S at suction and D at discharge, of EN 12900 and AHRI 540.

    EN 12900 is in °C and W. AHRI 540 is in °F, with the cooling in Btu/h and the power in W.
    """
    # In a cascade, the figures are those of the low stage alone.
    discharge = cycle.low_discharge if cycle.kind == CASCADE else cycle.high_discharge
    discharge_dew_point = cycle.fluid.saturated(discharge.pressure, DEW).temperature
    S = TEMPERATURE.from_si(evaporating)
    D = TEMPERATURE.from_si(discharge_dew_point)
    cooling_unit = 1.0  # W
    if maker.standard == "AHRI 540":
        S = _fahrenheit(S)
        D = _fahrenheit(D)
        cooling_unit = _BTU_PER_HOUR
    terms = maker.count * np.array([1, S, D, S**2, S * D, D**2, S**3, D * S**2, S * D**2, D**3])
    cooling = cooling_unit * float(terms @ np.array(maker.cooling))
    electrical_power = float(terms @ np.array(maker.power))
    if min(cooling, electrical_power) < LEAST_RATING:
        raise implausible_figures(cycle)
    return Performance(cooling, electrical_power)


def _fahrenheit(celsius: float) -> float:
    return 1.8 * celsius + 32
