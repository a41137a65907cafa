"""The vapour's flow through the duct to a separate condenser, past its open butterfly valve.

The least pressure p that drives a flow m into a perfect trap is given by

    p² = (m / C)² + F m.

The first term is the choking of the area that the disc leaves free, after the jet has contracted at
the sharp entrance. The second is viscous, and has two parts. One is the wall's friction, in a flow
that is still developing and that slips at the wall. The other is the creeping flow into the mouth
and past the disc, which has the form of Sampson's for an orifice.

Two constants are fitted to the CFD of Kazarin et al. (2021), doi:10.1208/s12249-021-02167-8, which
covers bores of 60 to 305 mm and lengths of 100 to 890 mm. docs/validation.md gives the errors.
"""

from __future__ import annotations

from math import pi, sqrt
from typing import NamedTuple

from fluids.numerics import brenth

from lyodesign.model.duct import Duct
from lyodesign.thermal.batch.vapour_path import (
    VAPOUR_RT,
    VISCOSITY,
    choked_flux,
    choking_flow,
)

# The two fitted constants.
_CONTRACTION = 0.76  # the choked flow, as a fraction of an ideal nozzle's of the free area
_CREEPING_LOSS = 600.0  # Sampson's orifice alone has 48; the rest stands for the disc and its shaft

# The range of the data [m], with a little room for rounding.
FITTED_BORES = (0.059, 0.3051)
LONGEST_FITTED = 0.891
LEAST_FITTED_FLOW = 0.46 / 3600  # kg/s

_CAPABILITY_PRESSURES = tuple(200 ** (step / 60) for step in range(61))  # Pa, from 1 to 200
_LEAST_FLOW = 1e-9  # as a fraction of the flow that would pass without friction


class DuctLosses(NamedTuple):
    """The duct's two terms, as the vapour's path adds them to its own."""

    conductance: float  # kg/(s Pa)
    friction: float  # Pa² s/kg


def capability(duct: Duct, pressure: float) -> float:
    """The most vapour [kg/s] that the duct takes from a chamber at this `pressure` [Pa]."""
    conductance = _conductance(duct)

    def excess(flow: float) -> float:
        return flow - choking_flow(pressure, conductance, _friction(duct, flow, pressure))

    frictionless = conductance * pressure
    least = _LEAST_FLOW * frictionless
    return float(brenth(excess, least, frictionless, xtol=least))


def capability_curve(duct: Duct) -> list[tuple[float, float]]:
    """Pairs of a pressure [Pa] and the duct's capability [kg/s] there, from 1 to 200 Pa."""
    return [(pressure, capability(duct, pressure)) for pressure in _CAPABILITY_PRESSURES]


def least_pressure_for(duct: Duct, flow: float) -> float:
    """The chamber's pressure [Pa] at which the duct chokes with this `flow` [kg/s]."""
    frictionless = flow / _conductance(duct)
    return float(brenth(lambda p: capability(duct, p) - flow, frictionless, 1e3 * frictionless))


def duct_losses(duct: Duct, pressure: float) -> DuctLosses:
    """The two terms, with the friction as it is when the duct chokes at this `pressure` [Pa].

    Friction grows a little faster than the flow, so any smaller flow gets slightly too much.
    """
    return DuctLosses(_conductance(duct), _friction(duct, capability(duct, pressure), pressure))


def _conductance(duct: Duct) -> float:
    return _CONTRACTION * duct.open_fraction * duct.area * choked_flux(1.0)


def _friction(duct: Duct, flow: float, pressure: float) -> float:
    """The friction F [Pa² s/kg] at this `flow` [kg/s], from a chamber at this `pressure` [Pa]."""
    d = duct.bore
    Re = 4 * flow / (pi * d * VISCOSITY)
    free_path = VISCOSITY / pressure * sqrt(pi * VAPOUR_RT / 2)
    slip = 1 + 8 * free_path / d  # Maxwell's, at a wall that scatters the molecules fully
    f = _darcy_factor(Re, duct.length / d) / slip
    of_wall = f * duct.length / d * flow * VAPOUR_RT / duct.area**2
    free_diameter = d * sqrt(duct.open_fraction)
    return of_wall + _CREEPING_LOSS * VISCOSITY * VAPOUR_RT / free_diameter**3


def _darcy_factor(Re: float, slenderness: float) -> float:
    """The apparent friction factor of a tube that is `slenderness` bores long.

    It is Shah's (1978) for developing laminar flow, or Blasius's turbulent one if that is more.

    >>> round(10 * _darcy_factor(10, 1e4), 1)  # Poiseuille's 64 / Re
    64.0
    """
    x = slenderness / Re
    near_entrance = 3.44 / sqrt(x)
    fanning_re = near_entrance + (1.25 / (4 * x) + 16 - near_entrance) / (1 + 0.00021 / x**2)
    return float(max(4 * fanning_re / Re, 0.316 / Re**0.25))
