"""Whether a dryer that leaves `trays.handling` out is worth sizing for hands, or for trolleys."""

from __future__ import annotations

from lyodesign.design.schema.design import Design
from lyodesign.model.trolleys import BANKS
from lyodesign.sizing import search
from lyodesign.sizing.draft import arrange
from lyodesign.sizing.hand_loading import is_within_reach


def could_have_trolleys(design: Design) -> bool:
    """Whether the file gives nothing that is only for trays that lie on their shelves."""
    has_measured_contact = design.trays.contact is not None
    has_odd_shelves = design.shelves.count is not None and design.shelves.count % BANKS != 0
    return not (design.keys_that_need_shelves or has_measured_contact or has_odd_shelves)


def may_be_within_reach(by_hand: Design) -> bool:
    """Whether hands reach every tray of the first layout. Its pipes are the smallest there are."""
    arrangement = arrange(by_hand, search.first_attempt(by_hand))
    layout = arrangement.layout
    return is_within_reach(by_hand, layout.internals.shelves, arrangement.load.depth, layout.bore)
