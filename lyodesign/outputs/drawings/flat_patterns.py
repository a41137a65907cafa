"""Patterns for cutting, at 1:1 in millimetres or inches. Only layer CUT is cut."""

from __future__ import annotations

import re

from ezdxf import bbox, transform

from lyodesign.geometry.part import Part
from lyodesign.geometry.pattern import Pattern
from lyodesign.outputs.drawings.dxf import as_dxf, new_document
from lyodesign.outputs.drawings.lettering import literal
from lyodesign.outputs.formatting import Units
from lyodesign.runtime.cache import cached


def flat_pattern(part: Part, units: Units, status: tuple[str, ...]) -> bytes:
    """`status` is lines of text: a pattern goes to the cutter without the sheets."""
    assert part.pattern and part.stock
    name = f"{part.number} {part.name}"
    return _drawn(name, len(part.places), part.stock.material, part.pattern, units, status)


@cached
def _drawn(
    name: str, copies: int, material: str, pattern: Pattern, units: Units, status: tuple[str, ...]
) -> bytes:
    in_inches = units.system == "US"
    document = new_document(in_inches=in_inches)
    space = document.modelspace()
    for layer, colour in (("CUT", 7), ("MARK", 3), ("NOTE", 4)):
        document.layers.add(layer, color=colour)
    for loop in pattern.loops:
        space.add_lwpolyline(loop, format="xyb", close=True, dxfattribs={"layer": "CUT"})
    for x, y, radius in pattern.circles:
        space.add_circle((x, y), radius, dxfattribs={"layer": "CUT"})
    extent = bbox.extents(space, fast=True)
    height = max(round(max(extent.size.x, extent.size.y) / 70), 2)

    def write(text: str, x: float, y: float, layer: str) -> None:
        space.add_text(literal(text), height=height, dxfattribs={"layer": layer, "insert": (x, y)})

    for x0, y0, x1, y1, label in pattern.marks:
        space.add_line((x0, y0), (x1, y1), dxfattribs={"layer": "MARK"})
        write(label, x0 + height / 2, y0 + height / 2, "NOTE")
    count = pattern.pieces * copies
    thickness = f"{units.drawn(pattern.thickness / 1e3)} {'in' if in_inches else 'mm'}"
    title = f"{name}: cut {count} from {thickness} {material}"
    note = pattern.note
    if in_inches:
        note = re.sub(r"([\d.]+) mm", lambda found: f"{float(found[1]) / 25.4:.3f} in", note)
    for row, text in enumerate(filter(None, (title, note, *status)), 1):
        write(text, extent.extmin.x, extent.extmin.y - 2 * height * row, "NOTE")
    if in_inches:
        transform.scale_uniform(space, 1 / 25.4)
    return as_dxf(document)
