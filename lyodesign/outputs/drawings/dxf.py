"""DXF documents, and a drawing sheet's dimensions in one."""

from __future__ import annotations

from collections.abc import Iterable
from io import StringIO

import ezdxf
from ezdxf.document import Drawing
from ezdxf.layouts import Modelspace

from lyodesign.outputs.drawings.dxf_entities import entity_text, rounded
from lyodesign.outputs.drawings.lettering import FONT_FILE, NORMAL_TEXT, font, text_width
from lyodesign.outputs.drawings.marks import (
    CHAIN_DASHES,
    PEN_WIDTHS,
    Dimension,
    Layer,
    SimpleMark,
    distance_measured,
)

# DXF's codes for units.
_INCHES = 1
_MILLIMETRES = 4

_START_OF_ENTITIES = "  0\nSECTION\n  2\nENTITIES\n"
_TEXT_STYLE = "Standard"

_CHAIN_LINE = "CENTER"

_DIMENSION_STYLE = "ISO"
_DIMENSION_SETTINGS = {
    "dimtxt": NORMAL_TEXT,
    "dimasz": 2.2,  # the arrowheads' length
    "dimexo": 1,  # the gap between the figure and an extension line
    "dimexe": 1.2,  # how far an extension line runs on beyond the dimension line
    "dimgap": 0.7,  # the gap between the dimension line and its text
    "dimtad": 1,  # the text stands above the line
    "dimlfac": 1,  # the scale, which each dimension overrides
    "dimdec": 1,  # decimal places
    "dimzin": 8,  # no trailing zeros
    "dimdsep": ord("."),
    "dimtih": 0,  # the text turns with the line, between the extension lines
    "dimtoh": 0,  # and outside them too
    "dimtxsty": _TEXT_STYLE,
}
_LEAST_ROOM_AROUND_LABEL = 1  # mm, or else the label goes beside its dimension
_GAP_BESIDE_DIMENSION = 5  # mm from the extension line to such a label


def new_document(*, in_inches: bool = False) -> Drawing:
    """An empty document with the drawings' font.

    It does without ezdxf's own set-up, which is in metres and scales every dimension by a hundred.
    """
    font()
    document = ezdxf.new("R2010", units=_INCHES if in_inches else _MILLIMETRES)
    document.styles.get(_TEXT_STYLE).dxf.font = FONT_FILE
    dash, gap, dot, last_gap = CHAIN_DASHES
    document.linetypes.add(_CHAIN_LINE, [sum(CHAIN_DASHES), dash, -gap, dot, -last_gap])
    return document


def sheet_document(marks: Iterable[SimpleMark]) -> Drawing:
    """The document of a drawing sheet, with the dimensions among its `marks`."""
    document = new_document()
    for layer, width in PEN_WIDTHS.items():
        weight = round(100 * width)  # in hundredths of a millimetre
        line_type = _CHAIN_LINE if layer is Layer.CENTRE else "Continuous"
        document.layers.add(layer.value, lineweight=weight, linetype=line_type)
    document.dimstyles.new(_DIMENSION_STYLE, dict(_DIMENSION_SETTINGS))
    space = document.modelspace()
    for mark in marks:
        if isinstance(mark, Dimension):
            _add_dimension(space, mark)
    return document


def as_bytes(document: Drawing, marks: Iterable[SimpleMark] = ()) -> bytes:
    """The content of the document's file, with an entity for each of `marks` but the dimensions."""
    owner = document.modelspace().block_record_handle
    entities = [_START_OF_ENTITIES]
    for mark in marks:
        if not isinstance(mark, Dimension):
            entities.append(entity_text(mark, handle=document.entitydb.next_handle(), owner=owner))
    stream = StringIO()
    document.write(stream)
    before, after = stream.getvalue().split(_START_OF_ENTITIES)
    return bytes(document.encode("".join([before, *entities, after])))


def _add_dimension(space: Modelspace, dimension: Dimension) -> None:
    start = rounded(dimension.start)
    end = rounded(dimension.end)
    is_upright = dimension.side.has_upright_dimensions
    on_dimension_line = (dimension.level, 0) if is_upright else (0, dimension.level)
    entity = space.add_linear_dim(
        on_dimension_line,
        start,
        end,
        angle=90 if is_upright else 0,
        text=dimension.label,  # spelt out, as some readers ignore the scale and measure the paper
        dimstyle=_DIMENSION_STYLE,
        override={"dimlfac": dimension.scale},
        dxfattribs={"layer": Layer.DIMENSIONS.value},
    )
    length = distance_measured(start, end, dimension.side)
    label_width = text_width(dimension.label)
    if label_width > length - _LEAST_ROOM_AROUND_LABEL:
        entity.shift_text((length + label_width) / 2 + _GAP_BESIDE_DIMENSION, 0)
    entity.render()
