"""Ice on the coil, as an even layer on its straight tubes, and the refrigerant inside it."""

from __future__ import annotations

from dataclasses import replace
from math import pi, sqrt

import numpy as np
from fluids import Muller_Steinhagen_Heck

from lyodesign.design.internals import Coil
from lyodesign.design.vessel import annulus
from lyodesign.thermal import ice
from lyodesign.thermal.insulation import cylinder_resistance
from lyodesign.thermal.refrigeration import Compressors

TUBE_CONDUCTIVITY = 14.4  # W/(m K): austenitic steel near -55 °C


def ice_thickness(*, mass: float, tube_length: float, tube_diameter: float) -> float:
    radius = tube_diameter / 2
    return sqrt(radius**2 + mass / (ice.DENSITY * pi * tube_length)) - radius


def ice_mass(*, thickness: float, tube_length: float, tube_diameter: float) -> float:
    return ice.DENSITY * annulus(tube_diameter / 2, thickness) * tube_length


def frost_resistance(coil: Coil, thickness: float, ice_conductivity: float) -> float:
    """[K/W] from the ice's surface to the tubes' bore."""
    radius = coil.tube_diameter / 2
    return cylinder_resistance(
        (coil.bore / 2, radius, radius + thickness),
        (TUBE_CONDUCTIVITY, ice_conductivity),
        coil.straight_length,
    )


def circuit_pressure_drop(
    compressors: Compressors, *, bore: float, length: float, circuits: int
) -> float:
    """Friction [Pa] in one of `circuits` that share `length` of tube.

    Müller-Steinhagen and Heck (1986), with even boiling and the outlet's properties throughout.
    """
    cycle = compressors.cycle
    pressure = cycle.suction.pressure
    liquid, vapour = (cycle.fluid.saturated(pressure, quality) for quality in (0, 1))
    viscosities = cycle.fluid.viscosities(pressure)
    inlet = (cycle.feed.enthalpy - liquid.enthalpy) / (vapour.enthalpy - liquid.enthalpy)
    qualities = inlet + (1 - inlet) * (np.arange(20) + 0.5) / 20
    flow = compressors.low_flow / circuits
    gradients = [
        Muller_Steinhagen_Heck(flow, x, liquid.density, vapour.density, *viscosities, bore)
        for x in qualities.tolist()
    ]
    return float(np.mean(gradients)) * length / circuits


def allowed_pressure_drop(compressors: Compressors, drop: float) -> float:
    cycle = compressors.cycle
    return cycle.fluid.saturation_pressure(cycle.evaporating + drop, 1) - cycle.suction.pressure


def fewest_circuits(coil: Coil, compressors: Compressors, drop: float) -> int:
    """Of those that end where `coil`'s do, since the chamber was laid out for their headers."""
    options = [replace(coil, circuits=circuits) for circuits in coil.possible_circuits]
    options = [option for option in options if option.passes % 2 == coil.passes % 2]
    allowed = allowed_pressure_drop(compressors, drop)
    for option in options:
        path = {"bore": coil.bore, "length": option.developed_length}
        if circuit_pressure_drop(compressors, circuits=option.circuits, **path) <= allowed:
            break
    return option.circuits
