"""A hollow shelf: ribs and edges welded to the upper skin, and the lower skin plug welded on."""

from __future__ import annotations

from math import ceil

import cadquery as cq

from lyodesign.geometry.part import block
from lyodesign.geometry.pattern import Pattern, rectangle, slot
from lyodesign.geometry.revolve import MM
from lyodesign.model.blanks import Blank, plate
from lyodesign.model.shelves import SLOT, SLOT_PITCH, SLOT_WIDTH, ShelfStack


def hollow_shelf(stack: ShelfStack, port: tuple[float, float]) -> cq.Solid:
    """From x = 0 along the chamber, centred on y = 0, underside at z = 0.

    The rear edge is open between the two distances `port` [m], on each side of the middle.
    """
    length, half, rib = stack.length, stack.width / 2, stack.rib
    inside = stack.skin, stack.thickness - stack.skin
    whole = block((0, length), (-half, half), (0, stack.thickness))
    cavity = block((rib, length - rib), (rib - half, half - rib), inside)
    ribs = [block((start, end), (y - rib / 2, y + rib / 2), inside) for y, start, end in stack.ribs]
    ports = [block((length - rib, length), (s * port[0], s * port[1]), inside) for s in (-1, 1)]
    return whole.cut(cavity.cut(*ribs), *ports).clean().Solids()[0]


def lower_skin(stack: ShelfStack) -> Pattern:
    """With the slots that it is plug welded through: at each rib's two ends, and evenly between."""
    slots = []
    for y, start, end in stack.ribs:
        first, span = start + stack.rib + SLOT / 2, max(end - start - 2 * stack.rib - SLOT, 0.0)
        steps = ceil(span / SLOT_PITCH)
        if steps and span / steps < SLOT + 0.002:  # too short a rib for more than one
            first, steps = first + span / 2, 0
        size = SLOT_WIDTH / 2 * MM, (SLOT - SLOT_WIDTH) * MM
        places = (first + span * i / max(steps, 1) for i in range(steps + 1))
        slots += [slot(x * MM, (y + stack.width / 2) * MM, *size) for x in places]
    note = "the lower skin; cut the upper one alike, with no slots"
    return Pattern(
        stack.skin * MM, (rectangle(stack.length * MM, stack.width * MM), *slots), note=note
    )


def shelf_blanks(stack: ShelfStack) -> tuple[Blank, ...]:
    strip = stack.rib, stack.channel_height
    return (
        plate(stack.skin, stack.width, stack.length, 2),
        plate(*strip, stack.length, stack.channels + 1),
        plate(*strip, stack.width, 2),
    )
