"""A hollow shelf: two skins, which a laser welds to the ribs and the edges between them.

In its own axes, a shelf's front edge is at x = 0, its middle on y = 0 and its underside at z = 0.
"""

from __future__ import annotations

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.pattern import Mark, Pattern, rectangle
from lyodesign.geometry.primitives import Limits, block
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import Stock, steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.shelves import ShelfStack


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


def skin_pattern(stack: ShelfStack) -> Pattern:
    """Either skin, with a line for each of the laser's seams into a rib."""
    marks = []
    for seam in stack.seams:
        y_mm = (seam.offset + stack.width / 2) * MM
        marks.append(Mark(seam.start * MM, y_mm, seam.end * MM, y_mm, ""))
    outline = rectangle(stack.length * MM, stack.width * MM)
    note = "front edge on the left; the marks are the laser's path, and are not to be scribed"
    return Pattern(stack.skin * MM, (outline,), pieces=2, marks=tuple(marks), note=note)


def shelf_stock(stack: ShelfStack, steel: Material) -> Stock:
    """Two skins, the ribs with the two long edges, and the two short edges."""
    return steel_stock(
        steel,
        plate(stack.skin, stack.width, stack.length, count=2),
        plate(stack.rib, stack.channel_height, stack.length, count=stack.channels + 1),
        plate(stack.rib, stack.channel_height, stack.width, count=2),
        welds=stack.welds,
    )
