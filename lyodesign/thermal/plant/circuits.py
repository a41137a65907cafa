"""The refrigerant's friction in the coil, and how much of it is allowed."""

from __future__ import annotations

import numpy as np
from fluids import Muller_Steinhagen_Heck

from lyodesign.thermal.plant.refrigeration import Compressors
from lyodesign.thermal.properties.refrigerant import BUBBLE, DEW

_SEGMENTS = 20  # that a circuit is divided into, each taken at the vapour quality of its middle


def circuit_pressure_drop(
    compressors: Compressors, *, bore: float, length: float, circuits: int
) -> float:
    """The friction [Pa] in one of the parallel `circuits` that make up `length` [m] of tube.

    Müller-Steinhagen and Heck (1986), with even boiling and the outlet's properties throughout.
    It holds for vapour qualities between 0 and 1. Bends and acceleration are left out.
    """
    cycle = compressors.cycle
    pressure = cycle.suction.pressure
    liquid = cycle.fluid.saturated(pressure, BUBBLE)
    vapour = cycle.fluid.saturated(pressure, DEW)
    liquid_viscosity, vapour_viscosity = cycle.fluid.viscosities(pressure)
    inlet_quality = (cycle.feed.enthalpy - liquid.enthalpy) / (vapour.enthalpy - liquid.enthalpy)
    flow = compressors.low_flow / circuits

    gradients = []  # Pa/m
    for segment in range(_SEGMENTS):
        quality = inlet_quality + (1 - inlet_quality) * (segment + 0.5) / _SEGMENTS
        gradient = Muller_Steinhagen_Heck(
            m=flow,
            x=quality,
            rhol=liquid.density,
            rhog=vapour.density,
            mul=liquid_viscosity,
            mug=vapour_viscosity,
            D=bore,
        )
        gradients.append(gradient)
    return float(np.mean(gradients)) * length / circuits


def allowed_pressure_drop(compressors: Compressors, temperature_drop: float) -> float:
    """The friction [Pa] that raises the boiling point at the inlet by `temperature_drop` [K]."""
    cycle = compressors.cycle
    inlet_pressure = cycle.fluid.saturation_pressure(cycle.evaporating + temperature_drop, DEW)
    return inlet_pressure - cycle.suction.pressure
