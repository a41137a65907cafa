"""The refrigerant's friction in the coil, and the number of circuits that keeps it low."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from fluids import Muller_Steinhagen_Heck

from lyodesign.model.coil import Coil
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


def fewest_circuits(coil: Coil, compressors: Compressors, temperature_drop: float) -> int:
    """The fewest circuits whose friction is within `temperature_drop` [K], or else the most.

    Only circuits that finish at the same end of the bundle as `coil`'s are tried, since the chamber
    was laid out for headers at that end.
    """
    rearranged = [replace(coil, circuits=circuits) for circuits in coil.possible_circuits]
    options = [option for option in rearranged if option.passes % 2 == coil.passes % 2]
    allowed = allowed_pressure_drop(compressors, temperature_drop)
    for option in options:
        friction = circuit_pressure_drop(
            compressors, bore=coil.bore, length=option.developed_length, circuits=option.circuits
        )
        if friction <= allowed:
            return option.circuits
    return options[-1].circuits
