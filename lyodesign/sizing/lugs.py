"""Choosing the lifting lugs and their pads, and finding them a place."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from math import inf

from lyodesign.analysis.rules import lugs as lug_rules
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up
from lyodesign.design.schema.vessel import LugsTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions
from lyodesign.model.lugs import Lugs
from lyodesign.model.placement import all_patches, check_clear, free_position, lug_patch
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or

# A pad's length and width, as shares of the bore.
_PADS = (0.1, 0.1), (0.13, 0.13), (0.16, 0.17), (0.2, 0.22), (0.24, 0.3), (0.28, 0.4), (0.3, 0.55)
_SHORTEST_PAD = 0.08
_RIM = 0.02  # of pad, beyond a lug


def with_lugs(vessel: Vessel, table: LugsTable, conditions: Conditions) -> Vessel:
    """On the smallest pads that the shell can bear, as near over the saddles as there is room."""
    _check_given(vessel, table)
    bore, shortest = vessel.inner_diameter, max(_SHORTEST_PAD, (table.length or 0) + _RIM)
    longest = max(round_down(max(vessel.bays) - 0.06, 0.01), shortest)
    pads = dict.fromkeys(
        (
            table.pad_length or round_up(max(min(length * bore, longest), shortest), 0.01),
            table.pad_width or round_up(max(width * bore, 0.05), 0.01),
        )
        for length, width in _PADS
    )

    def use(option: Vessel) -> float:
        if not option.lugs or not check_clear(option).passed:
            return inf
        # Rings and flanges gain little from a larger pad; the caller makes those heavier.
        sheets = lug_rules.lifting_sheets(option, conditions, option.lugs)
        return worst_utilisation(
            c for c in checks_of(sheets) if not c.name.startswith(("rings", "door"))
        )

    return first_passing((_on_pads(vessel, table, conditions, *pad) for pad in pads), use)


def _on_pads(
    vessel: Vessel, table: LugsTable, conditions: Conditions, length: float, width: float
) -> Vessel:
    lug = table.length or max(round_down(min(0.7 * length, length - _RIM), 0.01), 0.04)
    lugs = Lugs(lug, 0.0, 0.0, length, width, 0.0, ())
    eye = round_up(conditions.jacket + 0.01 + lugs.hole, 0.005)
    lugs = replace(lugs, eye=eye, positions=_positions(vessel, lugs))
    thicknesses = given_or(
        table.thickness, vessel.stock.plates_from(max(1.5 * vessel.wall, 0.006), 0.06)
    )
    pads = given_or(table.pad_thickness, vessel.stock.plates_from(vessel.wall, 0.06))

    def use(part: str, option: Lugs) -> float:
        sheet = lug_rules.lug_and_pad(replace(vessel, lugs=option), conditions, option)
        return worst_utilisation(check for check in sheet.checks if check.name == part)

    # Each is chosen with the other at its heaviest, since their own weight is lifted too.
    lugs = replace(lugs, thickness=thicknesses[-1], pad_thickness=pads[-1])
    lugs = first_passing(
        (replace(lugs, thickness=t) for t in thicknesses), partial(use, "lifting lugs")
    )
    lugs = first_passing((replace(lugs, pad_thickness=t) for t in pads), partial(use, "lug pads"))
    return replace(vessel, lugs=lugs)


def _positions(vessel: Vessel, lugs: Lugs) -> tuple[float, ...]:
    """Each in its own part of the shell, so that the load hangs between them.

    With no room it stays over its saddle, where the check of clearances finds it.
    """
    taken, found = all_patches(vessel), []
    for wanted, (low, high) in zip(vessel.saddle_positions, ((0, 0.38), (0.55, 1)), strict=True):
        patch = lug_patch(vessel, lugs, wanted)
        position = free_position(vessel, patch, low * vessel.length, high * vessel.length, taken)
        found.append(wanted if position is None else position)
        taken.append(replace(patch, position=found[-1]))
    return tuple(found)


def _check_given(vessel: Vessel, table: LugsTable) -> None:
    mm = LENGTH.brief
    if table.length and table.pad_length and table.length > table.pad_length:
        raise bad_input(
            "vessel.lugs.length",
            f"{mm(table.length)} overhangs the pad; give at most {mm(table.pad_length)}",
        )
    if table.pad_width and table.pad_width > vessel.inner_diameter:
        raise bad_input(
            "vessel.lugs.pad_width",
            f"{mm(table.pad_width)} wraps too far round; give at most {mm(vessel.inner_diameter)}",
        )
