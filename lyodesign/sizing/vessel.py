"""Sizing a vessel: the cheapest wall and rings from stock that pass, with all that goes on them.

`size_vessel` lists the steps. Each step is a function in the module of its equipment, which takes
the vessel so far and the `VesselBrief`, and keeps any size that the design file gives.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from math import pi

from lyodesign.analysis.rules import vessel_rules
from lyodesign.analysis.rules.door_seals import SEAL_COLDEST, SEAL_HOTTEST, SEAL_IN_STEAM
from lyodesign.analysis.rules.doors import SEAL_COMPRESSION
from lyodesign.analysis.rules.flat_heads import ACRYLIC_TEMPERATURE, DOOR_SAG, DOOR_STRESS
from lyodesign.analysis.rules.nozzles import (
    FLANGE_RATING,
    OPENING_PITCH,
    OPENING_SIZE,
    closure_sheets,
)
from lyodesign.analysis.rules.saddles import RELIEVED_BY_RINGS, SADDLE_POSITION
from lyodesign.analysis.rules.shell import ROUNDNESS
from lyodesign.analysis.rules.sight_glasses import GLASS_TEMPERATURE
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import FULLY_USED, Check, worst_utilisation
from lyodesign.core.components import Component
from lyodesign.core.criteria import excluding, matching
from lyodesign.model.footprints import check_clear
from lyodesign.model.shape import check_shape, rings_fit
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import doors, heads, rings, saddle_places, saddle_rings, shell
from lyodesign.sizing.attachments import with_attachments
from lyodesign.sizing.brief import VesselBrief
from lyodesign.sizing.choice import cheapest_first
from lyodesign.sizing.clamp_drives import with_clamp_drives
from lyodesign.sizing.saddles import has_plain_saddles

# More rings than a wall needs are tried too, in case the fewest leave no room for a nozzle.
_RING_COUNTS_PER_WALL = 4
_RING_COST = 12.0  # kg of plate that cost as much as rolling and welding a metre of ring
_HOPELESS = 1.5  # a utilisation that other rings on the same wall will not bring down to one
_HOPELESS_ON_SADDLES = 1.25  # the same at the saddles, where other rings change little
_MOST_STRENGTHENINGS = 4

# No choice of wall or rings changes these checks, so they must not steer that choice. Nor do the
# checks of the nozzles' closures, which are left out whatever their criteria.
_INDEPENDENT_OF_WALL_AND_RINGS = (
    OPENING_SIZE,
    OPENING_PITCH,
    SEAL_COMPRESSION,
    SADDLE_POSITION,
    FLANGE_RATING,
    ROUNDNESS,
    ACRYLIC_TEMPERATURE,
    DOOR_STRESS,
    DOOR_SAG,
    GLASS_TEMPERATURE,
    SEAL_COLDEST,
    SEAL_HOTTEST,
    SEAL_IN_STEAM,
)


def size_vessel(brief: VesselBrief) -> Vessel:
    """The cheapest vessel that passes. If none does, the one that comes nearest."""
    # 1. Choose the heads. Dished heads do not depend on the shell's wall.
    blank = heads.blank_vessel(brief)

    # 2. List each wall, with the rings that it needs.
    stiffened: list[Vessel] = []
    for wall in shell.walls_to_try(blank, brief):
        unstiffened = heads.for_shell_wall(blank, wall, brief)
        stiffened += islice(rings.stiffened_options(unstiffened, brief), _RING_COUNTS_PER_WALL)

    # 3. Add the doors, and refuse the design if its rings then have no room on any candidate.
    possible = filter(rings_fit, _with_doors_cheapest_first(stiffened, brief))
    cheapest = next(possible, None)
    if cheapest is None:
        cheapest = next(_with_doors_cheapest_first(stiffened, brief))
        check_shape(cheapest)

    # 4. Add the nozzles, saddles and lugs to each in turn, until one passes.
    chosen = _first_that_passes(chain([cheapest], possible), brief)
    check_shape(chosen)
    return with_clamp_drives(chosen, brief.table.clamps)


def _with_doors_cheapest_first(stiffened: list[Vessel], brief: VesselBrief) -> Iterator[Vessel]:
    """Doors are slow to size, so a vessel gets them only once it may be the next cheapest."""
    return cheapest_first(
        stiffened,
        lambda vessel: [doors.with_doors(vessel, brief)],
        cost=_cost,
        least_cost=lambda vessel: _cost(doors.with_lightest_doors(vessel, brief)),
    )


def _cost(vessel: Vessel) -> float:
    """The cost of a candidate, counted in kilograms of plate."""
    ring_count = len(vessel.ring_positions)
    return vessel.mass + _RING_COST * ring_count * pi * vessel.shell.inner_diameter


def _first_that_passes(candidates: Iterable[Vessel], brief: VesselBrief) -> Vessel:
    """The first candidate that passes, unless another is cheaper with its saddles elsewhere.

    Rings are made heavier if the saddles stand under them, so the search goes on until no candidate
    can be cheaper. Completing one is slow, so a wall that has missed by far is not tried again.
    """
    hopeless_walls = set()
    too_thin_at_horns = set()
    passing: list[Vessel] = []
    misses: dict[Vessel, float] = {}
    for candidate in candidates:
        wall = candidate.shell.wall
        if wall in hopeless_walls:
            continue
        if any(_cost(candidate) >= _cost(vessel) for vessel in passing):
            break
        attempts = [] if wall in too_thin_at_horns else [brief]
        attempts += saddle_places.near_heads(candidate, brief)
        if _may_be_cheaper(candidate, passing):
            attempts += saddle_places.under_rings(candidate, brief)

        for attempt in attempts:
            vessel = _completed(candidate, attempt)
            of_saddles, of_the_rest = _utilisations(vessel, attempt)
            misses[vessel] = max(of_saddles, of_the_rest)
            if misses[vessel] <= FULLY_USED:
                passing.append(vessel)
                if has_plain_saddles(vessel):
                    break
            elif check_clear(vessel).passed:  # otherwise, other rings may still make room
                if of_saddles > _HOPELESS_ON_SADDLES and saddle_places.are_saddles_free(attempt):
                    too_thin_at_horns.add(wall)
                hopeless = _HOPELESS_ON_SADDLES if wall in too_thin_at_horns else _HOPELESS
                if of_the_rest > hopeless:
                    hopeless_walls.add(wall)
                if of_the_rest > FULLY_USED:  # moving the saddles will not help
                    break
    if passing:
        return min(passing, key=lambda vessel: _cost(vessel) + vessel.attachment_mass)
    # What cannot be mended elsewhere must not be eased at the cost of a shell that fails too.
    sound = [vessel for vessel in misses if shell.utilisation(vessel, brief.conditions) <= 1]
    return min(sound or misses, key=lambda vessel: misses[vessel])


def _may_be_cheaper(candidate: Vessel, passing: list[Vessel]) -> bool:
    """Whether the candidate, with rings as heavy as theirs, costs less than the `passing` ones."""
    for vessel in passing:
        if vessel.rings_at_saddles:
            rings = replace(vessel.rings_at_saddles, count=len(candidate.ring_positions))
            if _cost(replace(candidate, rings=rings)) >= _cost(vessel):
                return False
    return True


def _completed(candidate: Vessel, brief: VesselBrief) -> Vessel:
    """The candidate with its attachments, strengthened if lugs, rails or saddles overload it."""
    for _ in range(_MOST_STRENGTHENINGS):
        completed = with_attachments(candidate, brief)
        local_checks = checks_of(vessel_rules.local_sheets(completed, brief.conditions))
        stronger = _strengthened(candidate, local_checks, brief)
        if stronger.rings and completed.rings_at_saddles:
            heavier = saddle_rings.rings_for_saddles(completed, stronger.rings, brief)
            stronger = replace(stronger, rings=heavier)
        if stronger == candidate:
            break
        candidate = stronger
    return completed


def _strengthened(vessel: Vessel, local_checks: list[Check], brief: VesselBrief) -> Vessel:
    """The vessel with heavier rings or door flanges, where `local_checks` find them overloaded."""

    def utilisation(component: Component) -> float:
        return worst_utilisation(check for check in local_checks if check.component == component)

    of_rings = utilisation(Component.RINGS)
    if vessel.rings and of_rings > 1:
        heavier = rings.heavier_rings(vessel, vessel.rings, of_rings, brief)
        vessel = replace(vessel, rings=heavier)
    of_flanges = utilisation(Component.DOOR_FLANGES)
    if vessel.doors and of_flanges > 1:
        vessel = doors.with_heavier_flanges(vessel, of_flanges, brief)
    return vessel


def _utilisations(vessel: Vessel, brief: VesselBrief) -> tuple[float, float]:
    """The highest utilisation of the shell on its saddles, and that of the rest.

    The rest is all else that the wall and the rings affect, with sizing's margins.
    """
    conditions = brief.conditions
    checks = checks_of(vessel_rules.common_sheets(vessel, conditions))
    of_closures = checks_of(closure_sheets(vessel, conditions))
    checks = [check for check in checks if check not in of_closures]
    checks = excluding(checks, *_INDEPENDENT_OF_WALL_AND_RINGS)
    of_saddles = worst_utilisation(matching(checks, *RELIEVED_BY_RINGS))
    checks = [*excluding(checks, *RELIEVED_BY_RINGS), check_clear(vessel)]
    utilisations = [worst_utilisation(checks), shell.utilisation(vessel, conditions)]
    if vessel.rings:
        utilisations.append(rings.utilisation(vessel, conditions))
    if vessel.rings_at_saddles:  # such rings are tall, and a thicker wall can do without them
        utilisations.append(vessel.overall_diameter / brief.largest_diameter)
    if vessel.doors:
        utilisations.append(doors.flange_utilisation(vessel, brief))
    return of_saddles, max(utilisations)
