"""The vapour's path from the trays to the coil, as nozzles in series."""

from __future__ import annotations

from math import pi, sqrt
from typing import NamedTuple

from lyodesign.model.internals import Internals

_GAMMA = 1.33  # the ratio of water vapour's specific heats
_GAS_CONSTANT = 461.52  # J/(kg K) of water vapour
_TEMPERATURE = 253.15  # K; assumed, since the flux goes only with its square root
_NARROWEST_PASSAGE = 0.05  # as a fraction of the chamber's cross-section

# The ratio of the pressures, downstream over upstream, below which an ideal nozzle chokes.
CRITICAL_RATIO = (2 / (_GAMMA + 1)) ** (_GAMMA / (_GAMMA - 1))


def choked_flux(pressure: float) -> float:
    """The most vapour [kg/(m² s)] that an ideal nozzle carries from an upstream `pressure` [Pa].

    Isentropic choked flow of an ideal gas is p √(γ/(R T)) (2/(γ + 1))^((γ + 1)/(2 (γ − 1))).

    >>> round(3600 * choked_flux(20), 1)
    141.7
    """
    throat = (2 / (_GAMMA + 1)) ** ((_GAMMA + 1) / (2 * (_GAMMA - 1)))
    return float(pressure * sqrt(_GAMMA / (_GAS_CONSTANT * _TEMPERATURE)) * throat)


def upstream_pressure(flow: float, conductance: float, downstream: float) -> float:
    """The pressure p₁ [Pa] that drives `flow` [kg/s] against a `downstream` pressure p₂ [Pa].

    The path chokes at a flow of C p₁, for a `conductance` C [kg/(s Pa)]. Below that, the flow
    follows the ellipse of ISO 6358, m = C p₁ √(1 − ((p₂/p₁ − b)/(1 − b))²), where b is the critical
    ratio of an ideal nozzle. That is a quadratic in p₁.
    """
    b = CRITICAL_RATIO
    if_choked = flow / conductance
    if downstream <= b * if_choked:
        return if_choked
    root = sqrt(downstream * downstream + (1 - 2 * b) * if_choked * if_choked)
    return float(((1 - b) * root - b * downstream) / (1 - 2 * b))


class Passage(NamedTuple):
    """One opening on the vapour's path."""

    description: str
    area: float  # m²


def passages(internals: Internals, bore: float) -> list[Passage]:
    """The passages from the trays to the coil, in a chamber of that `bore` [m].

    The product is loaded, and all of its ice is on the coil.
    """
    stack = internals.shelves
    coil = internals.coil
    depth = internals.shelf_unit.product_depth
    section = pi * bore**2 / 4
    gap = stack.pitch - stack.thickness - stack.lift - depth
    iced_tube = pi * (coil.tube_diameter / 2 + internals.coil_unit.ice_thickness) ** 2
    between_shelves = stack.count * gap * 2 * (stack.length + stack.width)
    along_stack = section - stack.plates * stack.width * (stack.thickness + depth)
    into_coil = section - coil.tubes * iced_tube
    # A passage that is blocked outright fails a check of the fit. The batch is run with a slit.
    slit = _NARROWEST_PASSAGE * section
    return [
        Passage("between the shelves", max(between_shelves, slit)),
        Passage("along the shelf stack", max(along_stack, slit)),
        Passage("into the coil", max(into_coil, slit)),
    ]


def series_conductance(path: list[Passage], flow_coefficient: float) -> float:
    """The conductance [kg/(s Pa)] of those passages when they choke.

    They are assumed to add as orifices do: 1/A² = Σ 1/Aᵢ².
    """
    equivalent_area = 1 / sqrt(sum(1 / passage.area**2 for passage in path))
    return flow_coefficient * equivalent_area * choked_flux(1.0)
