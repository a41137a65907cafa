"""Choosing a nozzle's neck, and a pad if it needs one, to make up for its opening [m]."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from lyodesign.analysis.rules.nozzles import OPENING_SIZE, opening
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.criteria import excluding
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.vessel import NozzleTable
from lyodesign.model.conditions import Conditions
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or

WIDEST_PAD = 0.9  # as a fraction of the shell's bore
LEAST_PAD_EXCESS = 0.01  # a pad's diameter over its neck's

_PAD_FACTORS = (1.25, 1.5, 1.9)  # times the nozzle's bore, to which the allowance is added
_PAD_ALLOWANCE = 0.04


def reinforced(
    nozzle: Nozzle, table: NozzleTable | None, vessel: Vessel, conditions: Conditions
) -> Nozzle:
    """The nozzle with the lightest neck that passes, or else with a pad too.

    `table` holds the sizes that the design file gives for this nozzle, if it lists it.
    """
    table = table or NozzleTable.model_construct()
    walls = given_or(table.wall, _neck_walls(nozzle, vessel))
    unpadded = [replace(nozzle, wall=wall, pad_diameter=0.0, pad_thickness=0.0) for wall in walls]
    if table.pad_diameter == 0:
        options = unpadded
    elif table.pad_diameter or table.pad_thickness:
        options = _padded(nozzle, walls, table, vessel) or unpadded[:1]
    else:
        options = unpadded + _padded(nozzle, walls, table, vessel)

    def utilisation(option: Nozzle) -> float:
        sheets = opening(vessel, option, conditions.pressure, conditions.internal)
        # No neck or pad helps an opening that is too large for the method.
        return worst_utilisation(excluding(checks_of(sheets), OPENING_SIZE))

    return first_passing(options, utilisation)


def _neck_walls(nozzle: Nozzle, vessel: Vessel) -> list[float]:
    """The wall of the closure's own tube, and then the heavier plates that suit the neck."""
    lightest = nozzle.closure.tube_wall
    heaviest = min(2 * vessel.shell.wall, nozzle.bore / 5)
    return [lightest, *(plate for plate in vessel.stock.plates if lightest < plate <= heaviest)]


def _padded(nozzle: Nozzle, walls: list[float], table: NozzleTable, vessel: Vessel) -> list[Nozzle]:
    """The nozzle with each pad that fits round each of these necks, the narrowest pad first."""
    shell = vessel.shell
    widest = WIDEST_PAD * shell.inner_diameter
    usual = (round_up(factor * nozzle.bore + _PAD_ALLOWANCE, 0.01) for factor in _PAD_FACTORS)
    diameters = given_or(table.pad_diameter, (min(diameter, widest) for diameter in usual))
    plates = vessel.stock.plates_from(shell.wall, 3 * shell.wall)
    thicknesses = given_or(table.pad_thickness, plates)
    options = [
        replace(nozzle, wall=wall, pad_diameter=diameter, pad_thickness=thickness)
        for diameter, wall, thickness in product(diameters, walls, thicknesses)
    ]
    return [each for each in options if each.pad_diameter >= each.outside + LEAST_PAD_EXCESS]
