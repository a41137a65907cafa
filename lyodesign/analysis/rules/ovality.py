"""The bending of a shell that is built oval, as pressure inside rounds it and vacuum flattens it.

An oval of amplitude w moves by w P/(Pc − P) under a pressure P from outside, where Pc buckles it in
two lobes (Timoshenko and Gere, Theory of Elastic Stability, chapter 7). Whatever holds the shell
round raises Pc, and so relieves it.
"""

from __future__ import annotations

from math import inf

from lyodesign.analysis.classical import von_mises_curve
from lyodesign.analysis.rules import ring_section
from lyodesign.analysis.rules.shell import mean_radius, unsupported_length
from lyodesign.core.calculation import CalculationSheet
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel

# A shell that is nearer than this to buckling fails the checks of buckling, under any code.
LEAST_BUCKLING_FACTOR = 1.5

_LOBES = 2
_ENDLESS = 1e3  # radii; the ends of so long a tube do not stiffen it


def ovality_stress(sheet: CalculationSheet, vessel: Vessel, conditions: Conditions) -> float:
    """The range of hoop stress [Pa] that the permitted ovality adds, from vacuum to the pressure.

    It is the greater of that in the longest bay, and that at a ring which bends with the shell.
    """
    shell = vessel.shell
    metal = shell.material
    R = mean_radius(shell)
    w = conditions.out_of_roundness * shell.radius
    Pe = conditions.pressure
    Pi = conditions.bottom_pressure

    def stress(buckling: float, to_surface: float) -> float:
        Pc = max(buckling, LEAST_BUCKLING_FACTOR * Pe)
        movement = w * (Pi / (Pc + Pi) + Pe / (Pc - Pe))
        return 3 * metal.modulus * to_surface * movement / ((1 - metal.poisson**2) * R**2)

    of_bay = _bare_buckling(vessel, unsupported_length(vessel))
    of_whole = _whole_buckling(vessel)
    to_surface = shell.net_wall / 2
    greatest = stress(of_bay, to_surface)
    if vessel.rings:
        section = ring_section.ring_with_shell(shell, vessel.rings)
        to_surface = ring_section.centroid(*section) - shell.corroded_radius
    greatest = max(greatest, stress(of_whole, to_surface))

    sheet.given("w", w, "m", "the oval's departure from a circle")
    sheet.given("Pb", of_bay, "Pa", "buckles the longest bay in two lobes")
    sheet.given("Pw", of_whole, "Pa", "buckles the whole shell so, with its rings and flanges")
    sheet.given("c", to_surface, "m", "from the neutral axis, with any ring, to the bore")
    formula = "3 E c w [Pi/(Pw + Pi) + Pe/(Pw − Pe)] / ((1 − ν²) R²)"
    return sheet.let("σo", formula, greatest, "stress", "or with Pb and c = t/2, if that is more")


def _bare_buckling(vessel: Vessel, length: float) -> float:
    """The pressure [Pa] that buckles this `length` [m] of the shell's plate in two lobes."""
    shell = vessel.shell
    metal = shell.material
    R = mean_radius(shell)
    curve = von_mises_curve(R=R, t=shell.net_wall, L=length, E=metal.modulus, nu=metal.poisson)
    return curve(_LOBES)


def _whole_buckling(vessel: Vessel) -> float:
    """The same for the whole shell, to which each ring adds 3 E I/(R³ L), after Bryant.

    A welded head holds its end round. A door slides, so there only the shell's flange resists.
    """
    shell = vessel.shell
    R = mean_radius(shell)
    length = unsupported_length(vessel.without_rings())
    per_inertia = 3 * shell.material.modulus / (R**3 * length)
    of_rings = 0.0
    if vessel.rings:
        inertia = ring_section.inertia(*ring_section.ring_with_shell(shell, vessel.rings))
        of_rings = per_inertia * inertia * len(vessel.ring_positions)
    with_round_ends = _bare_buckling(vessel, length)
    with_sliding_doors = inf
    if vessel.doors:
        flange = vessel.doors[0].flange
        of_flanges = per_inertia * 2 * flange.thickness * flange.width**3 / 12  # one at each end
        with_sliding_doors = _bare_buckling(vessel, _ENDLESS * R) + of_flanges
    return min(with_round_ends, with_sliding_doors) + of_rings
