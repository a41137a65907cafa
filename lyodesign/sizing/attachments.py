"""Giving a vessel its nozzles, saddles and lugs, each sized and in its place."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.core.rounding import round_up
from lyodesign.design.schema.vessel import SaddlesTable
from lyodesign.model.elbows import height_for_elbow
from lyodesign.model.heads import Side
from lyodesign.model.saddles import Saddles
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.brief import VesselBrief
from lyodesign.sizing.door_fittings import with_seal, with_sight_glass
from lyodesign.sizing.lugs import with_lugs
from lyodesign.sizing.nozzles import nozzle_requests
from lyodesign.sizing.placement import NozzleRequest, place_nozzles, place_saddles_and_nozzles
from lyodesign.sizing.reinforcement import with_shared_reinforcement
from lyodesign.sizing.rings import with_ring_welds
from lyodesign.sizing.saddle_rings import with_welds_for_saddles
from lyodesign.sizing.saddles import lightest_saddles, saddles_to_try

# A nozzle leaves this much room [m] for insulation, however thin the jacket is.
_JACKET_ROOM_ON_A_DRYER = 0.09
_JACKET_ROOM_ON_A_VESSEL = 0.05
_ROOM_FOR_A_CLAMP = 0.06  # m of neck outside the jacket
_ROOM_UNDER_NOZZLES = 0.15  # m
_MOST_SADDLE_CHANGES = 3


def with_attachments(vessel: Vessel, brief: VesselBrief) -> Vessel:
    """The whole vessel, from one whose wall, heads, rings and door flanges have been chosen."""
    vessel = with_ring_welds(vessel, brief)
    if vessel.doors and brief.table.heads.welded_end:
        vessel = vessel.with_welded_end(Side(brief.table.heads.welded_end))
    if vessel.doors:
        vessel = with_seal(vessel, brief)
    if vessel.doors and brief.has_sight_glass:
        vessel = with_sight_glass(vessel, brief.conditions)

    projection = _nozzle_projection(brief)
    requests = nozzle_requests(vessel, brief, projection)
    saddles = brief.saddles
    if saddles is None:
        placed = place_nozzles(vessel, requests)
        return with_shared_reinforcement(placed, requests, brief.conditions)
    return _on_saddles(
        vessel, saddles, requests, _least_height(vessel, requests, projection), brief
    )


def _least_height(vessel: Vessel, requests: list[NozzleRequest], projection: float) -> float:
    """The height of the axis that leaves room for a hand, and an elbow, under the nozzles."""
    hanging = [each.nozzle for each in requests if each.nozzle.points_down]
    longest = max([projection, *(nozzle.projection for nozzle in hanging)])
    for_hand = vessel.shell.outer_radius + longest + _ROOM_UNDER_NOZZLES
    return max([for_hand, *(height_for_elbow(vessel.shell, nozzle) for nozzle in hanging)])


def _nozzle_projection(brief: VesselBrief) -> float:
    least_room = _JACKET_ROOM_ON_A_DRYER if brief.contents else _JACKET_ROOM_ON_A_VESSEL
    return round_up(max(brief.conditions.jacket, least_room) + _ROOM_FOR_A_CLAMP, 0.01)


def _on_saddles(
    vessel: Vessel,
    table: SaddlesTable,
    requests: list[NozzleRequest],
    least_height: float,
    brief: VesselBrief,
) -> Vessel:
    """The vessel on its saddles, with its nozzles and lugs.

    This is a loop. The saddles' load depends on where they find room, and a heavier saddle takes
    more room.
    """

    def arranged_on(saddles: Saddles) -> Vessel:
        standing = replace(vessel, saddles=saddles)
        if table.distance:
            placed = place_nozzles(standing, requests)
        else:
            placed = place_saddles_and_nozzles(standing, requests)
        placed = with_shared_reinforcement(placed, requests, brief.conditions)
        return with_lugs(placed, brief.table.lugs, brief.conditions)

    options = saddles_to_try(vessel, brief.conditions, table, least_height)
    arranged = arranged_on(options[0])
    for _ in range(_MOST_SADDLE_CHANGES):
        distance, _rear = arranged.saddle_positions
        moved = [replace(option, distance=distance) for option in options]
        place, needed = lightest_saddles(arranged, brief.conditions, moved)
        if needed == arranged.saddles:
            break
        # Lighter saddles are not tried again, so that the loop cannot go back and forth.
        options = options[place:]
        arranged = arranged_on(needed)
    assert arranged.saddles
    anchored = replace(arranged.saddles, anchor=arranged.saddles.anchor_diameter)
    return with_welds_for_saddles(replace(arranged, saddles=anchored), brief)
