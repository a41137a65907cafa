"""Flat patterns for cutting, as DXF at full size in millimetres or inches."""

from __future__ import annotations

import re
from enum import Enum

from ezdxf import bbox, transform
from ezdxf.layouts import Modelspace

from lyodesign.geometry.part import Part
from lyodesign.geometry.pattern import Pattern
from lyodesign.outputs.drawings.dxf import as_bytes, new_document
from lyodesign.outputs.drawings.dxf_entities import BLACK, CYAN, GREEN, literal
from lyodesign.outputs.drawings.paper import MM_PER_INCH, MM_PER_M, Point, is_drawn_in_inches
from lyodesign.outputs.formatting import Units
from lyodesign.runtime.cache import cached

_SIZE_PER_TEXT_HEIGHT = 70  # a pattern's longer side, over the height of its text
_SMALLEST_TEXT = 2  # mm
_LINE_PITCH = 2  # in heights of the text
_MILLIMETRES_IN_NOTE = re.compile(r"(?P<length>[\d.]+) mm")


class PatternLayer(Enum):
    """The layers of a flat pattern. Each value is the layer's name in the DXF file."""

    CUT = "CUT"  # the only one that is cut
    MARK = "MARK"  # lines to scribe
    NOTE = "NOTE"


_COLOURS = {PatternLayer.CUT: BLACK, PatternLayer.MARK: GREEN, PatternLayer.NOTE: CYAN}


def flat_pattern(part: Part, units: Units, status: tuple[str, ...]) -> bytes:
    """The DXF file of a part that is cut from plate.

    A pattern goes to the cutter without the drawing sheets, so it carries the lines of `status`.
    """
    assert part.pattern and part.stock
    pattern = part.pattern
    in_inches = is_drawn_in_inches(units)
    pieces = pattern.pieces * len(part.places)
    thickness = units.drawn(pattern.thickness / MM_PER_M)
    unit = "in" if in_inches else "mm"
    title = f"{part.number} {part.name}: cut {pieces} from {thickness} {unit} {part.stock.material}"
    note = _with_inches(pattern.note) if in_inches else pattern.note
    caption = tuple(line for line in (title, note, *status) if line)
    return _draw_pattern(pattern, caption, in_inches=in_inches)


@cached
def _draw_pattern(pattern: Pattern, caption: tuple[str, ...], *, in_inches: bool) -> bytes:
    document = new_document(in_inches=in_inches)
    for layer, colour in _COLOURS.items():
        document.layers.add(layer.value, color=colour)
    space = document.modelspace()
    _add_cuts(space, pattern)
    outline, *_ = space  # the other cuts are holes in it
    extent = bbox.extents([outline], fast=True)
    longer_side = max(extent.size.x, extent.size.y)
    text_height = max(round(longer_side / _SIZE_PER_TEXT_HEIGHT), _SMALLEST_TEXT)
    _add_scribed_lines(space, pattern, text_height)
    for row, line in enumerate(caption, 1):
        level = extent.extmin.y - _LINE_PITCH * text_height * row
        _add_note(space, line, (extent.extmin.x, level), text_height)
    if in_inches:
        transform.scale_uniform(space, 1 / MM_PER_INCH)
    return as_bytes(document)


def _add_cuts(space: Modelspace, pattern: Pattern) -> None:
    attributes = {"layer": PatternLayer.CUT.value}
    for loop in pattern.loops:
        space.add_lwpolyline(loop, format="xyb", close=True, dxfattribs=attributes)
    for x, y, radius in pattern.circles:
        space.add_circle((x, y), radius, dxfattribs=attributes)


def _add_scribed_lines(space: Modelspace, pattern: Pattern, text_height: float) -> None:
    attributes = {"layer": PatternLayer.MARK.value}
    offset = text_height / 2
    for x0, y0, x1, y1, label in pattern.marks:
        space.add_line((x0, y0), (x1, y1), dxfattribs=attributes)
        _add_note(space, label, (x0 + offset, y0 + offset), text_height)


def _add_note(space: Modelspace, text: str, lower_left: Point, height: float) -> None:
    attributes = {"layer": PatternLayer.NOTE.value, "insert": lower_left}
    space.add_text(literal(text), height=height, dxfattribs=attributes)


def _with_inches(note: str) -> str:
    """The note with each length in millimetres given in inches instead.

    >>> _with_inches("roll to R 254 mm inside")
    'roll to R 10.000 in inside'
    """

    def converted(found: re.Match[str]) -> str:
        return f"{float(found['length']) / MM_PER_INCH:.3f} in"

    return _MILLIMETRES_IN_NOTE.sub(converted, note)
