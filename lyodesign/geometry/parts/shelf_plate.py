"""A hollow shelf: ribs and edges welded to the upper skin, and the lower skin plug welded on.

In its own axes, a shelf's front edge is at x = 0, its middle on y = 0 and its underside at z = 0.
"""

from __future__ import annotations

from math import ceil

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.pattern import Pattern, rectangle, slot
from lyodesign.geometry.primitives import Limits, block
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import Stock, steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.shelves import SLOT, SLOT_PITCH, SLOT_WIDTH, Rib, ShelfStack

_LEAST_BETWEEN_SLOTS = 0.002  # m
_RIB_WELD_FRACTION = 1 / 8  # of a rib's length is costed as weld, since its welds are quick ones


def solid_shelf(stack: ShelfStack) -> cq.Solid:
    """The shelf's outside, with nothing cut from it."""
    half_width = stack.width / 2
    return block(x=(0, stack.length), y=(-half_width, half_width), z=(0, stack.thickness))


def hollow_shelf(stack: ShelfStack, window: Limits) -> cq.Solid:
    """The shelf with its channels.

    The rear edge is open between the two distances of the `window` [m], on each side of the middle.
    """
    edge = stack.rib
    half_inside = stack.width / 2 - edge
    between_skins = (stack.skin, stack.thickness - stack.skin)
    cavity = block(x=(edge, stack.length - edge), y=(-half_inside, half_inside), z=between_skins)
    ribs = []
    for rib in stack.ribs:
        faces = (rib.offset - stack.rib / 2, rib.offset + stack.rib / 2)
        ribs.append(block(x=(rib.start, rib.end), y=faces, z=between_skins))
    near, far = window
    rear_edge = (stack.length - edge, stack.length)
    supply = block(x=rear_edge, y=(-near, -far), z=between_skins)
    outlet = block(x=rear_edge, y=(near, far), z=between_skins)
    return solid_shelf(stack).cut(cavity.cut(*ribs), supply, outlet).clean().Solids()[0]


def lower_skin(stack: ShelfStack) -> Pattern:
    """The lower skin, with the slots that it is plug welded through."""
    loops = [rectangle(stack.length * MM, stack.width * MM)]
    radius_mm = SLOT_WIDTH / 2 * MM
    travel_mm = (SLOT - SLOT_WIDTH) * MM
    for rib in stack.ribs:
        y_mm = (rib.offset + stack.width / 2) * MM
        for x in _slot_positions(stack, rib):
            loops.append(slot(x * MM, y_mm, radius=radius_mm, travel=travel_mm))
    note = "the lower skin; cut the upper one alike, with no slots"
    return Pattern(stack.skin * MM, tuple(loops), note=note)


def _slot_positions(stack: ShelfStack, rib: Rib) -> list[float]:
    """The middles [m] of the slots over one rib: at its two ends, and evenly between them."""
    first = rib.start + stack.rib + SLOT / 2
    span = max(rib.end - rib.start - 2 * stack.rib - SLOT, 0.0)
    steps = ceil(span / SLOT_PITCH)
    has_room_for_two = steps > 0 and span / steps >= SLOT + _LEAST_BETWEEN_SLOTS
    if not has_room_for_two:
        return [first + span / 2]
    return [first + span * step / steps for step in range(steps + 1)]


def shelf_stock(stack: ShelfStack, steel: Material) -> Stock:
    """Two skins, the ribs with the two long edges, and the two short edges."""
    around_edge = 2 * (stack.length + stack.width)
    along_ribs = stack.channels * stack.length * _RIB_WELD_FRACTION
    return steel_stock(
        steel,
        plate(stack.skin, stack.width, stack.length, count=2),
        plate(stack.rib, stack.channel_height, stack.length, count=stack.channels + 1),
        plate(stack.rib, stack.channel_height, stack.width, count=2),
        weld=around_edge + along_ribs,
    )
