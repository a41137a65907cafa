"""From the buckling pressure of a perfect elastic shell to an allowable pressure."""

from __future__ import annotations

from math import pi, sqrt

from lyodesign.analysis.classical import von_mises_curve, von_mises_pressure
from lyodesign.model.dish import Dished
from lyodesign.model.vessel import Vessel

# What is left of a perfect shell's strength after fabrication, as in ASME VIII-2, 4.4.5.
SHELL = 0.8
HEADS = 0.124
_OF_BUCKLING, _OF_YIELD = 0.85, 1.3


def shell_allowable(vessel: Vessel, buckling: float, design_factor: float) -> float:
    """Allowable pressure [Pa] from a cylinder's linear `buckling` pressure at its nominal wall.

    0.8 `buckling` (net wall / wall)^2.5, reduced by the tangent modulus at its hoop stress, over
    `design_factor`. Adapted from the method of ASME VIII-2, 4.4.5; the power is Windenburg and
    Trilling's, for a thin cylinder of intermediate length.
    """
    thinned = buckling * (vessel.net_wall / vessel.wall) ** 2.5
    return _reduced(vessel, SHELL * thinned, vessel.outer_radius / vessel.net_wall) / design_factor


def head_allowable(vessel: Vessel, dish: Dished, buckling: float, design_factor: float) -> float:
    """Allowable pressure [Pa] from a head's linear `buckling` pressure at its nominal wall.

    0.124 `buckling` (net wall / wall)², reduced by the tangent modulus at the crown's stress, over
    `design_factor`. For a thin crown: 0.124 is ASME VIII-2's 0.075 E t/R over Zoelly's 0.605 E t/R.
    """
    head, net = vessel.head, vessel.net_head_wall
    stress_per_pascal = (dish.flattest + head.wall) / (2 * net)
    return (
        _reduced(vessel, HEADS * buckling * (net / head.wall) ** 2, stress_per_pascal)
        / design_factor
    )


def _reduced(vessel: Vessel, pressure: float, stress_per_pascal: float) -> float:
    return (
        vessel.material.inelastic_buckling_stress(pressure * stress_per_pascal) / stress_per_pascal
    )


def bay_collapse(vessel: Vessel, span: float, out_of_roundness: float) -> float:
    """An estimate [Pa] of where a bay of that `span` collapses, for sizing; it judges nothing.

    Perry's construction: hoop stress, plus the bending of von Mises' lobes as they grow by
    p / (pm − p), reaches a limit. Its shares of pm and of yield are fitted to the collapse FEA.
    """
    steel, t, R = vessel.material, vessel.net_wall, vessel.radius + vessel.wall / 2
    E, nu, yielding = steel.modulus, steel.poisson, _OF_YIELD * steel.yield_strength * t / R
    buckling, lobes = (
        von_mises_curve(R, t, span, E, nu),
        von_mises_pressure(R=R, t=t, L=span, E=E, nu=nu)[1],
    )

    def collapse(n: int) -> float:
        pm = _OF_BUCKLING * buckling(n)
        curvature = out_of_roundness * (n**2 - 1 + nu * (pi * R / span) ** 2) / R
        middle = (yielding + pm + E * t**2 * curvature / (2 * R * (1 - nu**2))) / 2
        return middle - sqrt(middle**2 - yielding * pm)

    return min(collapse(lobes), collapse(lobes + 1))
