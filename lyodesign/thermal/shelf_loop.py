"""Flow, pipes and tanks of the loop that heats and cools the shelves."""

from __future__ import annotations

from math import pi, sqrt

from fluids import friction_factor

from lyodesign.thermal.shelf_fluid import Liquid


def flow_for(duty: float, liquid: Liquid, *, drop: float) -> float:
    """[m³/s] that carries `duty` [W] with a temperature `drop` [K]."""
    return duty / (liquid.density * liquid.specific_heat * drop)


def bore_for(flow: float, *, velocity: float) -> float:
    return sqrt(4 * flow / (pi * velocity))


def reynolds(liquid: Liquid, *, bore: float, velocity: float) -> float:
    return liquid.density * velocity * bore / liquid.viscosity


def pipe_gradient(liquid: Liquid, *, bore: float, velocity: float) -> float:
    """[Pa/m] in a smooth pipe."""
    darcy = friction_factor(reynolds(liquid, bore=bore, velocity=velocity))
    return float(darcy * liquid.density * velocity**2 / (2 * bore))


def hold_up_time(volume: float, liquid: Liquid, *, swing: float, duty: float) -> float:
    """[s] for which a buffer tank covers `duty` while its temperature moves by `swing`."""
    return volume / flow_for(duty, liquid, drop=swing)
