"""Choosing the lifting lugs and their pads, and finding them a place. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from lyodesign.analysis.rules import lugs as lug_rules
from lyodesign.analysis.rules.weights import lifted_centre, lifted_mass
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import FULLY_USED, worst_utilisation
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion, matching
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up
from lyodesign.design.schema.vessel import LugsTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions
from lyodesign.model.footprints import (
    POSITION_STEP,
    WELD_ROOM,
    all_footprints,
    check_clear,
    free_position,
    lug_footprint,
    reach_of_ends,
)
from lyodesign.model.lugs import Lugs
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import margins
from lyodesign.sizing.choice import first_passing, given_or, without_repeats


class _PadSize(NamedTuple):
    length: float  # along the axis
    width: float  # round the shell


_PADS_IN_BORES = (
    _PadSize(0.1, 0.1),
    _PadSize(0.13, 0.13),
    _PadSize(0.16, 0.17),
    _PadSize(0.2, 0.22),
    _PadSize(0.24, 0.3),
    _PadSize(0.28, 0.4),
    _PadSize(0.3, 0.55),
)
_SMALLEST_PAD = _PadSize(0.08, 0.05)
_PAD_BEYOND_LUG = 0.02
_BAY_BEYOND_PAD = 0.06
_SHORTEST_LUG = 0.04
_THINNEST_LUG = 0.006
_THICKEST_PLATE = 0.06
_HEAVIEST_LIFT = 30e3  # kg on two lugs; a heavier machine needs a lifting plan of its own

# Each lug stays within these fractions of the shell's length, so that the load hangs between them.
_FRONT_LUG_RANGE = (0, 0.38)
_REAR_LUG_RANGE = (0.55, 1)


def with_lugs(vessel: Vessel, table: LugsTable, conditions: Conditions) -> Vessel:
    """The vessel with lugs on the smallest pads that its shell can bear, if it is to have lugs."""
    if table.count == 0:
        return vessel
    if table.count is None and lifted_mass(vessel, conditions) > _HEAVIEST_LIFT:
        return vessel
    _check_given(vessel, table)
    options = (_lugs_on(pad, vessel, table, conditions) for pad in _pads_to_try(vessel, table))
    lugs = first_passing(options, lambda option: _pad_utilisation(option, vessel, conditions))
    lifted = replace(vessel, lugs=lugs)
    if table == LugsTable() and not lug_rules.check_balance(lifted, conditions, lugs).passed:
        return vessel  # lugs that it cannot hang level from would only invite an accident
    return lifted


def _pads_to_try(vessel: Vessel, table: LugsTable) -> list[_PadSize]:
    bore = vessel.shell.inner_diameter
    shortest = max(_SMALLEST_PAD.length, (table.length or 0) + _PAD_BEYOND_LUG)
    for_both = vessel.shell.length - 2 * reach_of_ends(vessel) - 3 * WELD_ROOM
    with_room = min(max(vessel.bays) - _BAY_BEYOND_PAD, for_both / 2 - 2 * POSITION_STEP)
    longest = round_down(with_room, 0.01)
    pads = []
    for fractions in _PADS_IN_BORES:
        length = round_up(max(min(fractions.length * bore, longest), shortest), 0.01)
        width = round_up(max(fractions.width * bore, _SMALLEST_PAD.width), 0.01)
        pads.append(_PadSize(table.pad_length or length, table.pad_width or width))
    return without_repeats(pads)


def _pad_utilisation(lugs: Lugs, vessel: Vessel, conditions: Conditions) -> float:
    """The utilisation of all that a larger pad would help.

    It is infinite if there is no room, or no balance.
    """
    lifted = replace(vessel, lugs=lugs)
    if not (
        check_clear(lifted).passed and lug_rules.check_balance(lifted, conditions, lugs).passed
    ):
        return inf
    checks = checks_of(lug_rules.lifting_sheets(lifted, conditions, lugs))
    # Rings and door flanges gain little from a larger pad. A later step makes them heavier.
    left_out = (Component.RINGS, Component.DOOR_FLANGES)
    of_rules = worst_utilisation(check for check in checks if check.component not in left_out)
    of_shell = worst_utilisation(matching(checks, lug_rules.SHELL_UNDER_LUGS))
    if of_rules > FULLY_USED:  # if no pad keeps the margin, one that meets the rules is nearer
        return of_rules / margins.SHELL_UNDER_LUGS
    return of_shell / margins.SHELL_UNDER_LUGS


def _lugs_on(pad: _PadSize, vessel: Vessel, table: LugsTable, conditions: Conditions) -> Lugs:
    """The lugs on pads of this size, in their places, with the thinnest plates that pass."""
    wall = vessel.shell.wall
    lug_plates = vessel.stock.plates_from(max(1.5 * wall, _THINNEST_LUG), _THICKEST_PLATE)
    lug_plates = given_or(table.thickness, lug_plates)
    pad_plates = given_or(table.pad_thickness, vessel.stock.plates_from(wall, _THICKEST_PLATE))
    usual_length = round_down(min(0.7 * pad.length, pad.length - _PAD_BEYOND_LUG), 0.01)

    # The lugs' own weight is lifted too, so both plates start at their heaviest.
    lugs = Lugs(
        length=table.length or max(usual_length, _SHORTEST_LUG),
        thickness=lug_plates[-1],
        eye=0.0,
        pad_length=pad.length,
        pad_width=pad.width,
        pad_thickness=pad_plates[-1],
        positions=(),
    )
    clear_of_jacket = round_up(conditions.jacket + 0.01 + lugs.hole, 0.005)
    lugs = replace(lugs, eye=clear_of_jacket, positions=_positions(vessel, lugs, conditions))

    def utilisation(option: Lugs, criterion: Criterion) -> float:
        sheet = lug_rules.lug_and_pad(replace(vessel, lugs=option), conditions, option)
        return worst_utilisation(matching(sheet.checks, criterion))

    jaw = lug_rules.JAW_OVER_HOLE * lugs.hole
    if not table.thickness and lug_plates[0] > jaw:  # a small lug on a thick wall
        lug_plates = [*vessel.stock.plates_from(_THINNEST_LUG, jaw)[-1:], *lug_plates]
    options = [replace(lugs, thickness=plate) for plate in lug_plates]
    lugs = first_passing(options, lambda option: utilisation(option, lug_rules.LUG_STRESS))
    options = [replace(lugs, pad_thickness=plate) for plate in pad_plates]
    return first_passing(options, lambda option: utilisation(option, lug_rules.PAD_BENDING))


def _positions(vessel: Vessel, lugs: Lugs, conditions: Conditions) -> tuple[float, ...]:
    """The lugs go over the saddles, unless the vessel would then hang from one of them.

    In that case they go on either side of its centre of gravity, if there is room.
    """
    over_saddles = _nearest_free(vessel, lugs, vessel.saddle_positions)
    usual = replace(lugs, positions=over_saddles)
    if lug_rules.check_balance(vessel, conditions, usual).passed:
        return over_saddles
    return _about_centre(vessel, lugs, lifted_centre(vessel, conditions)) or over_saddles


def _nearest_free(vessel: Vessel, lugs: Lugs, wanted: Sequence[float]) -> tuple[float, ...]:
    """Each lug goes as near its `wanted` position as there is room.

    With no room it stays there, where the check of clearances will find it.
    """
    length = vessel.shell.length
    taken = all_footprints(vessel)
    positions = []
    ranges = (_FRONT_LUG_RANGE, _REAR_LUG_RANGE)
    for near, (low, high) in zip(wanted, ranges, strict=True):
        footprint = lug_footprint(vessel, lugs, near)
        position = free_position(vessel, footprint, low * length, high * length, taken)
        if position is None:
            position = near
        positions.append(position)
        taken.append(lug_footprint(vessel, lugs, position))
    return tuple(positions)


def _about_centre(vessel: Vessel, lugs: Lugs, centre: float) -> tuple[float, ...] | None:
    """One lug goes nearest the heavy end, and the other as far again beyond the `centre`."""
    length = vessel.shell.length
    taken = all_footprints(vessel)
    heavy_end = 0.0 if centre < length / 2 else length
    first = free_position(vessel, lug_footprint(vessel, lugs, heavy_end), 0.0, length, taken)
    if first is None:
        return None
    taken.append(lug_footprint(vessel, lugs, first))
    opposite = round_up(min(max(2 * centre - first, 0.0), length), POSITION_STEP)
    second = free_position(vessel, lug_footprint(vessel, lugs, opposite), 0.0, length, taken)
    if second is None:
        return None
    return min(first, second), max(first, second)


def _check_given(vessel: Vessel, table: LugsTable) -> None:
    if table.length and table.pad_length and table.length > table.pad_length:
        raise bad_input(
            "vessel.lugs.length",
            f"{LENGTH.brief(table.length)} overhangs the pad; "
            f"give at most {LENGTH.brief(table.pad_length)}",
        )
    bore = vessel.shell.inner_diameter
    if table.pad_width and table.pad_width > bore:
        raise bad_input(
            "vessel.lugs.pad_width",
            f"{LENGTH.brief(table.pad_width)} wraps too far round; "
            f"give at most {LENGTH.brief(bore)}",
        )
