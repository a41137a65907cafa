"""The walls that are worth trying for a vessel's shell, and how near a wall is to its limit."""

from __future__ import annotations

from lyodesign.analysis import knock_down
from lyodesign.analysis.classical import von_mises_pressure
from lyodesign.analysis.rules import fatigue
from lyodesign.analysis.rules.pressure_test import shell_in_test
from lyodesign.analysis.rules.shell import shell_under_internal_pressure, unsupported_length
from lyodesign.analysis.rules.vessel_rules import DESIGN_CODES
from lyodesign.model.conditions import Conditions
from lyodesign.model.shape import leaves_enough
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import margins
from lyodesign.sizing.brief import VesselBrief
from lyodesign.sizing.choice import utilisation_of

_EXTRA_PLATES = 3  # openings, saddles and lugs may need a thicker wall than the vacuum does


def walls_to_try(blank: Vessel, brief: VesselBrief) -> list[float]:
    """The stock plates from the thinnest up to a few sizes beyond the first that needs no rings."""
    if brief.table.wall:
        return [brief.table.wall]
    plates = [plate for plate in brief.plates if leaves_enough(plate, blank.shell)]
    for count, plate in enumerate(plates, 1):
        if utilisation(blank.with_wall(plate), brief.conditions) <= 1:
            return plates[: count + _EXTRA_PLATES]
    return plates or list(brief.plates[-1:])


def utilisation(vessel: Vessel, conditions: Conditions) -> float:
    """The utilisation of the shell between its rings, by the rules and by estimates of the FEA."""
    pressure = conditions.pressure
    sheets = [DESIGN_CODES[conditions.code].shell(vessel, pressure)]
    if conditions.bottom_pressure:
        sheets.append(shell_under_internal_pressure(vessel.shell, conditions.bottom_pressure))
    sheets += fatigue.seams(vessel, conditions)
    by_rules = utilisation_of(*sheets, *shell_in_test(vessel, conditions))

    span = unsupported_length(vessel)
    by_buckling = pressure / _allowable_by_buckling(vessel, span, conditions.design_factor)

    collapse_pressure = knock_down.bay_collapse(vessel, span, conditions.out_of_roundness)
    by_collapse = pressure * conditions.collapse_factor / collapse_pressure
    return max(by_buckling, by_collapse, by_rules)


def _allowable_by_buckling(vessel: Vessel, span: float, design_factor: float) -> float:
    """The pressure [Pa] that the linear buckling analysis is expected to allow."""
    shell = vessel.shell
    metal = shell.material
    buckling, _lobes = von_mises_pressure(
        R=shell.outer_radius, t=shell.wall, L=span, E=metal.modulus, nu=metal.poisson
    )
    return knock_down.shell_allowable(vessel, margins.SHELL_BUCKLING * buckling, design_factor)
