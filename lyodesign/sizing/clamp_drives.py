"""Choosing whether a door's clamps are worked by hand or by power."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.analysis.rules.clamp_handling import check_clamps_by_hand
from lyodesign.core.checks import all_pass
from lyodesign.design.schema.vessel import ClampsTable
from lyodesign.model.doors import Door
from lyodesign.model.vessel import Vessel


def with_clamp_drives(vessel: Vessel, table: ClampsTable) -> Vessel:
    """The finished vessel, with powered clamps if they are asked for or if hands cannot do it."""
    is_powered = table.powered
    if is_powered is None:
        is_powered = not all_pass(check_clamps_by_hand(vessel, table.reach))
    return vessel.with_each_door(_with_powered_clamps) if is_powered else vessel


def _with_powered_clamps(door: Door) -> Door:
    assert door.clamps
    return replace(door, clamps=replace(door.clamps, is_powered=True))
