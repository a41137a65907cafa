"""External pressure by the method of ASME VIII-1.

The code's charts are copyright and are not used: factor A is a closed form, and factor B comes
from the material's tangent modulus.
"""

from __future__ import annotations

from math import sqrt

from lyodesign.analysis import ring_section
from lyodesign.analysis.classical import windenburg_trilling_strain
from lyodesign.analysis.ring_section import Bar
from lyodesign.checks import Check
from lyodesign.design.materials import Material
from lyodesign.design.vessel import Vessel

_METHOD = "follows the method of ASME VIII-1"


def unsupported_length(vessel: Vessel) -> float:
    """The longest bay: an end one, with a third of the head's depth. Flanges get no credit."""
    return vessel.ring_pitch + (1 if vessel.rings else 2) * vessel.head.dish.depth / 3


def elastic_allowable(*, A: float, E: float, Do: float, t: float) -> float:
    """UG-28(c) left of the material curve [Pa]; it holds a factor of three on collapse."""
    return 2 * A * E / (3 * Do / t)


def factor_a(vessel: Vessel) -> float:
    Do = 2 * vessel.outer_radius
    span = min(max(unsupported_length(vessel), 0.05 * Do), 50 * Do)
    return min(windenburg_trilling_strain(Do=Do, t=vessel.wall, L=span), 0.1)


def factor_b(A: float, material: Material) -> float:
    return material.inelastic_buckling_stress(A * material.modulus) / 2


def shell_elastic_allowable(vessel: Vessel) -> float:
    return elastic_allowable(
        A=factor_a(vessel), E=vessel.material.modulus, Do=2 * vessel.outer_radius, t=vessel.wall
    )


def check_shell(vessel: Vessel, pressure: float) -> Check:
    B = factor_b(factor_a(vessel), vessel.material)
    allowable = 4 * B / (3 * 2 * vessel.outer_radius / vessel.wall)
    return Check("shell, UG-28", pressure, allowable, "Pa", f"{_METHOD}; A by Windenburg-Trilling")


def check_head(vessel: Vessel, pressure: float) -> Check:
    t = vessel.head.wall
    Ro = vessel.head.dish.crown_radius + t
    allowable = factor_b(0.125 * t / Ro, vessel.material) * t / Ro
    return Check("heads, UG-33", pressure, allowable, "Pa", f"{_METHOD}; crown as a sphere")


def check_ring(
    name: str, vessel: Vessel, ring: Bar, pressure: float, *, span: float, sides: int
) -> Check:
    """A `ring` that carries `span` of shell, which continues on one or two of its `sides`."""
    Do, t, material = 2 * vessel.outer_radius, vessel.wall, vessel.material
    te = t + ring.area / span
    stress = 1.5 * pressure * Do / te
    A = stress / material.tangent_modulus(stress)
    strip = Bar(vessel.radius, t, min(0.55 * sides * sqrt(Do * t), span))
    return Check(
        f"{name}, UG-29",
        Do**2 * span * te * A / 10.9,
        ring_section.inertia(ring, strip),
        "m4",
        f"{_METHOD}; second moment needed, against that of ring and shell strip",
    )
