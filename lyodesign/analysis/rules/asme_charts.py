"""Factors A and B of ASME VIII-1, UG-28, and the pressure that they allow on a cylinder.

The code's charts are copyright and are not used. Factor A is a closed form, and factor B comes
from the material's tangent modulus unless the user supplies the chart.

The symbols are the code's: outside diameter Do, wall t, unsupported length L, modulus E, strain A
and stress B.
"""

from __future__ import annotations

from itertools import pairwise
from math import log

from lyodesign.analysis.classical import von_mises_envelope, windenburg_trilling_strain
from lyodesign.catalogue.materials import Material

# The edges of chart G.
_LEAST_LENGTH_RATIO = 0.05  # L/Do
_MOST_LENGTH_RATIO = 50
_MOST_STRAIN = 0.1

# From A = 0.005 up, the tangent modulus gives up to 7 % more than the charts do for hot steel.
# Above the strain at the curve's knee, B is therefore divided by a little more than that.
_KNEE_STRAIN = 0.003
_DIVISOR_ABOVE_KNEE = 1.08


def factor_a(*, Do: float, t: float, L: float) -> float:
    """The hoop strain at von Mises' pressure, with R = Do/2, which stands in for chart G.

    It is within 1 % of the code's table for Do/t from 20 and L/Do from 0.1. Outside that range it
    is also limited to Windenburg and Trilling's strain.
    """
    L = min(max(L, _LEAST_LENGTH_RATIO * Do), _MOST_LENGTH_RATIO * Do)
    A = von_mises_envelope(R=Do / 2, t=t, L=L, E=1.0, nu=0.3) * Do / (2 * t)
    is_thick = Do < 20 * t
    is_short = 0.1 * Do > L
    if is_thick or is_short:
        A = min(A, windenburg_trilling_strain(Do=Do, t=t, L=L))
    return min(A, _MOST_STRAIN)


def factor_b(A: float, material: Material) -> float:
    """Factor B [Pa] at the strain `A`.

    A user's chart is read log-log between its points, as A E/2 to their left, and as level to their
    right. With no chart, B is σ/2 where σ/Et(σ) = A, after ASME VIII-2, 4.4.5. It is then at most
    half of the yield strength.
    """
    if not material.chart:
        B = material.inelastic_buckling_stress(A * material.modulus) / 2
        if A <= _KNEE_STRAIN:
            return B
        return max(factor_b(_KNEE_STRAIN, material), B / _DIVISOR_ABOVE_KNEE)
    first_strain, first_stress = material.chart[0]
    if first_strain > A:
        return min(A * material.modulus / 2, first_stress)
    for (A0, B0), (A1, B1) in pairwise(material.chart):
        if A <= A1:
            return float(B0 * (B1 / B0) ** (log(A / A0) / log(A1 / A0)))
    _, last_stress = material.chart[-1]
    return last_stress


def highest_factor_b(material: Material) -> float:
    """The stress [Pa] at which the material's curve of factor B ends."""
    if material.chart:
        return max(stress for _strain, stress in material.chart)
    at_yield = material.yield_strength / 2
    return min(at_yield, max(factor_b(_KNEE_STRAIN, material), at_yield / _DIVISOR_ABOVE_KNEE))


def strain_at(B: float, material: Material) -> float:
    """The strain A at the stress `B` [Pa]: the curve of `factor_b`, read backwards for UG-29.

    `B` must not exceed `highest_factor_b`.
    """
    if not material.chart:
        stress = 2 * B
        if factor_b(_KNEE_STRAIN, material) < B:
            stress *= _DIVISOR_ABOVE_KNEE
        return stress / material.tangent_modulus(stress)
    _, first_stress = material.chart[0]
    if first_stress >= B:
        return 2 * B / material.modulus
    for (A0, B0), (A1, B1) in pairwise(material.chart):
        if B0 < B <= B1:
            return float(A0 * (A1 / A0) ** (log(B / B0) / log(B1 / B0)))
    raise ValueError(f"B = {B:g} Pa is beyond the end of the chart")


def cylinder_allowable(*, Do: float, t: float, L: float, material: Material) -> float:
    """The allowable pressure 4 B / (3 Do/t) [Pa] of UG-28(c), for Do/t from 10 to 1000."""
    return 4 * factor_b(factor_a(Do=Do, t=t, L=L), material) / (3 * Do / t)


def elastic_allowable(*, A: float, E: float, Do: float, t: float) -> float:
    """The allowable pressure 2 A E / (3 Do/t) [Pa] of UG-28(c), for Do/t from 10.

    It holds only to the left of the material's curve, and has a factor of three on collapse.
    """
    return 2 * A * E / (3 * Do / t)
