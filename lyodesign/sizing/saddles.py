"""The saddles that are worth trying under a vessel, and how near they are to their limits [m]."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from lyodesign.analysis.rules.saddles import SADDLE_POSITION, on_saddles, saddle_steel
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.criteria import excluding
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up
from lyodesign.design.schema.vessel import SaddlesTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions
from lyodesign.model.saddles import Saddles
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import given_or, utilisation_of

_ANGLES = (120.0, 135.0, 150.0, 160.0)  # degrees of contact
_USUAL_DISTANCE = 0.2  # from a tangent line, as a fraction of the shell's length
_USUAL_WIDTH = 0.12  # as a fraction of the bore
_NARROWEST = 0.08
_WIDTH_FACTORS = (1, 1.25, 1.6)  # times the usual width
_ROOM_UNDER_VESSEL = 0.03
_ROOM_UNDER_NOZZLES = 0.15


def saddles_to_try(vessel: Vessel, table: SaddlesTable, projection: float) -> list[Saddles]:
    """The saddles that agree with `table`, plainest first. Nozzles stand out by `projection`."""
    height = _height(vessel, table, projection)
    usual_width = max(round_up(_USUAL_WIDTH * vessel.shell.inner_diameter, 0.01), _NARROWEST)
    stock_widths = [round_up(usual_width * factor, 0.01) for factor in _WIDTH_FACTORS]
    widths = given_or(table.width, stock_widths)
    distance = _distance(vessel, table, widths[0])
    # The plates start at the shell's own thickness, but at no less than 5 and no more than 12 mm.
    thinnest = min(max(vessel.shell.wall, 0.005), 0.012)
    thicknesses = given_or(table.thickness, vessel.stock.plates_from(thinnest, 0.03))
    angles = given_or(table.angle, _ANGLES)
    return [
        Saddles(distance, angle, width, thickness, height, vessel.stock)
        for angle, width, thickness in product(angles, widths, thicknesses)
    ]


def saddle_utilisation(vessel: Vessel, conditions: Conditions, saddles: Saddles) -> float:
    """One if both the shell and the saddles' own steel pass, and more by as much as either fails.

    It is their product, so that where the shell fails on every saddle, the nearest miss still has
    steel that passes.
    """
    standing = replace(vessel, saddles=saddles)
    shell_checks = excluding(checks_of(on_saddles(standing, conditions)), SADDLE_POSITION)
    of_shell = worst_utilisation(shell_checks)
    of_steel = utilisation_of(saddle_steel(standing, conditions))
    return max(of_shell, 1.0) * max(of_steel, 1.0)


def _height(vessel: Vessel, table: SaddlesTable, projection: float) -> float:
    """The height of the axis above the floor."""
    shell = vessel.shell
    under_wear_plate = shell.outer_radius + shell.wall
    lowest = max(vessel.overall_diameter / 2, under_wear_plate) + _ROOM_UNDER_VESSEL
    clear_of_nozzles = shell.outer_radius + projection + _ROOM_UNDER_NOZZLES
    height = table.height or round_up(max(clear_of_nozzles, lowest), 0.05)
    if height < lowest:
        raise bad_input(
            "vessel.saddles.height",
            f"{LENGTH.brief(height)} puts the vessel into the floor; give at least "
            f"{LENGTH.brief(lowest)}",
        )
    return height


def _distance(vessel: Vessel, table: SaddlesTable, width: float) -> float:
    """The distance from each tangent line to its saddle, before the saddles look for room."""
    length = vessel.shell.length
    usual = round_down(_USUAL_DISTANCE * length, 0.01)
    distance = table.distance or usual
    is_on_shell = vessel.end_reach + width / 2 <= distance <= (length - width) / 2
    # If the usual distance is off the shell, then the shell is too short, which a check reports.
    is_usual = abs(distance - usual) <= 1e-9
    if not is_on_shell and not is_usual:
        raise bad_input(
            "vessel.saddles.distance",
            f"{LENGTH.brief(distance)} puts a saddle off the shell or onto the other; "
            f"give about {LENGTH.brief(usual)}",
        )
    return distance
