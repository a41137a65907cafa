"""Choosing a nozzle's neck, and a pad if it needs one, to make up for its opening [m]."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from lyodesign.analysis.rules.fatigue import at_nozzle
from lyodesign.analysis.rules.necks import needs_least_neck
from lyodesign.analysis.rules.nozzles import OPENING_PITCH, OPENING_SIZE, opening
from lyodesign.analysis.rules.pad_welds import pad_weld_leg
from lyodesign.analysis.rules.vessel_rules import DESIGN_CODES
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import FULLY_USED, worst_utilisation
from lyodesign.core.criteria import excluding
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.vessel import NozzleTable
from lyodesign.model.conditions import Conditions
from lyodesign.model.footprints import Footprint, all_footprints, nozzle_footprint, spacing
from lyodesign.model.neighbours import neighbours_of
from lyodesign.model.nozzles import Nozzle, corrosion_of_nozzles, net_pipe_wall
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.sizing.placement import NozzleRequest

WIDEST_PAD = 0.9  # as a fraction of the shell's bore
LEAST_PAD_EXCESS = 0.01  # a pad's diameter over its neck's

_PAD_FACTORS = (1.25, 1.5, 1.9)  # times the nozzle's bore, to which the allowance is added
_PAD_ALLOWANCE = 0.04


def reinforced(
    nozzle: Nozzle, table: NozzleTable | None, vessel: Vessel, conditions: Conditions
) -> Nozzle:
    """The nozzle with the lightest neck that passes, or else with a pad too.

    `table` holds the sizes that the design file gives for this nozzle, if it lists it. The nozzle
    has no place yet, so it is judged in the middle of the shell.
    """
    middle = sum(vessel.shell_span) / 2

    def utilisation(option: Nozzle) -> float:
        return _utilisation(vessel, replace(option, position=middle), conditions)

    return first_passing(_options(nozzle, table, vessel, conditions), utilisation)


def with_shared_reinforcement(
    vessel: Vessel, requests: Sequence[NozzleRequest], conditions: Conditions
) -> Vessel:
    """The vessel with other reinforcement on each placed nozzle that its place leaves short.

    A neighbour may take the wall that a nozzle counted on, or the room that its pad needs, and
    the shell may end within that wall.
    """
    for request in requests:
        (nozzle,) = [each for each in vessel.nozzles if each.id == request.nozzle.id]
        neighbours = [
            nozzle_footprint(vessel, each.nozzle) for each in neighbours_of(vessel, nozzle)
        ]
        is_near_end = vessel.to_nearer_end(nozzle.position) < nozzle.bore + nozzle.outside
        if not neighbours and not is_near_end:
            continue
        is_strong = _utilisation(vessel, nozzle, conditions) <= FULLY_USED
        if not (is_strong and _has_room(vessel, nozzle, neighbours)):
            chosen = _reinforced_in_place(vessel, nozzle, request.given, conditions)
            nozzles = tuple(chosen if each is nozzle else each for each in vessel.nozzles)
            vessel = replace(vessel, nozzles=nozzles)
    return vessel


def _reinforced_in_place(
    vessel: Vessel, nozzle: Nozzle, table: NozzleTable | None, conditions: Conditions
) -> Nozzle:
    """The nozzle stays where it is, so only a neck or a pad that has room there will do."""
    others = tuple(each for each in vessel.nozzles if each is not nozzle)
    taken = all_footprints(replace(vessel, nozzles=others))
    options = _options(nozzle, table, vessel, conditions)
    clear = [option for option in options if _has_room(vessel, option, taken)]
    return first_passing(clear or [nozzle], lambda each: _utilisation(vessel, each, conditions))


def _has_room(vessel: Vessel, nozzle: Nozzle, taken: list[Footprint]) -> bool:
    footprint = nozzle_footprint(vessel, nozzle)
    return all(spacing(other, footprint, vessel.shell.outer_radius).spare >= 0 for other in taken)


def _utilisation(vessel: Vessel, nozzle: Nozzle, conditions: Conditions) -> float:
    checks = checks_of(opening(vessel, nozzle, conditions))
    # No neck or pad helps an opening that is too large or too close for the method.
    of_strength = worst_utilisation(excluding(checks, OPENING_SIZE, OPENING_PITCH))
    of_fatigue = utilisation_of(*at_nozzle(vessel.shell, nozzle, conditions))
    if of_strength > FULLY_USED:  # if no option passes, one that fails only in fatigue is nearer
        return of_strength + of_fatigue
    return max(of_strength, of_fatigue)


def _options(
    nozzle: Nozzle, table: NozzleTable | None, vessel: Vessel, conditions: Conditions
) -> Iterator[Nozzle]:
    """Each neck with no pad, the lightest first, and then each with a pad."""
    table = table or NozzleTable.model_construct()
    walls = given_or(table.wall, _neck_walls(nozzle, vessel, conditions))
    nozzle = replace(nozzle, pad_diameter=0.0, pad_thickness=0.0, pad_weld=0.0)
    unpadded = [replace(nozzle, wall=wall) for wall in walls]
    padded = _padded(nozzle, walls, table, vessel)
    if table.pad_diameter == 0:
        yield from unpadded
    elif table.pad_diameter or table.pad_thickness:
        yield from list(padded) or unpadded[:1]
    else:
        yield from unpadded
        yield from padded


def _neck_walls(nozzle: Nozzle, vessel: Vessel, conditions: Conditions) -> list[float]:
    """The closure's walls that suit this shell. A least neck may need one more than those."""
    shell = vessel.shell
    lightest, *heavier = nozzle.closure.neck_walls(vessel.stock)
    heaviest = min(2 * shell.wall, nozzle.closure.size.bore / 5 + corrosion_of_nozzles(shell))
    count = len([wall for wall in heavier if wall <= heaviest])
    if needs_least_neck(shell, conditions.bottom_pressure):
        count += 1
    # The least wall of any part holds for a neck too, and a pipe's lightest schedule may miss it.
    least = DESIGN_CODES[conditions.code].least_wall
    walls = [lightest, *heavier[:count]]
    thick_enough = [wall for wall in [lightest, *heavier] if net_pipe_wall(wall, shell) >= least]
    return [wall for wall in walls if wall in thick_enough] or thick_enough[:1] or walls


def _padded(
    nozzle: Nozzle, walls: list[float], table: NozzleTable, vessel: Vessel
) -> Iterator[Nozzle]:
    """The nozzle with each pad that fits round each of these necks, the narrowest pad first."""
    shell = vessel.shell
    widest = WIDEST_PAD * shell.inner_diameter
    usual = (
        round_up(factor * nozzle.closure.bore + _PAD_ALLOWANCE, 0.01) for factor in _PAD_FACTORS
    )
    start, end = vessel.shell_span
    capped = (min(diameter, widest) for diameter in usual)
    diameters = given_or(table.pad_diameter, (each for each in capped if each < end - start))
    plates = vessel.stock.plates_from(shell.wall, 3 * shell.wall)
    thicknesses = given_or(table.pad_thickness, plates)
    for diameter, wall, thickness in product(diameters, walls, thicknesses):
        option = replace(nozzle, wall=wall, pad_diameter=diameter, pad_thickness=thickness)
        if diameter >= option.outside + LEAST_PAD_EXCESS:
            yield replace(option, pad_weld=table.pad_weld or pad_weld_leg(option, shell))
