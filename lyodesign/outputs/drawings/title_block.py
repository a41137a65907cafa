"""The frame and the title block of a drawing sheet, in millimetres of paper."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.outputs.drawings.lettering import HEADING_TEXT, SMALL_TEXT, WARNING_TEXT
from lyodesign.outputs.drawings.marks import Align, Circle, Layer, Line
from lyodesign.outputs.drawings.paper import MARGIN, PAPER_HEIGHT, PAPER_WIDTH, Area
from lyodesign.outputs.drawings.scales import scale_text
from lyodesign.outputs.drawings.sheet import DrawingSheet

_FRAME = Area(left=MARGIN, bottom=MARGIN, right=PAPER_WIDTH - MARGIN, top=PAPER_HEIGHT - MARGIN)
_BLOCK = Area(left=230, bottom=10, right=410, top=42)
_RESTRICTION = Area(left=230, bottom=42, right=410, top=50)

_PADDING = 1.2  # on each side of a field's text
_LABEL_DROP = 2.2  # from the top of a field to the middle of its label
_VALUE_RISE = 3.2  # from the bottom of a field to the middle of its value

# The symbol of the projection, in the block's lower right corner.
_SYMBOL_LEFT = 386
_SYMBOL_RIGHT = 409
_SYMBOL_AXIS = 23
_SYMBOL_CAPTION_LEVEL = 14
_CONE_LENGTH = 8
_CONE_NARROW_RADIUS = 2
_CONE_WIDE_RADIUS = 4


@dataclass(frozen=True)
class TitleBlock:
    """What every sheet's title block says. `restriction` limits the design's use, or is empty."""

    project: str
    owner: str
    revision: str
    material: str
    status: str  # a placeholder, which `package.write_drawings` replaces by the verdict
    program: str
    restriction: str


@dataclass(frozen=True)
class _Field:
    """One box of the title block."""

    label: str
    value: str
    area: Area


@dataclass(frozen=True)
class _Projection:
    """The symbol of a projection: a cone whose narrow end points left, and the view from that end.

    That view lies beyond the wide end in first angle, and before the narrow end in third angle.
    """

    caption: str
    cone_left: float
    end_view_centre: float


_FIRST_ANGLE = _Projection("FIRST ANGLE", cone_left=387.5, end_view_centre=403)
_THIRD_ANGLE = _Projection("THIRD ANGLE", cone_left=399.5, end_view_centre=392)


def draw_title_block(sheet: DrawingSheet, block: TitleBlock, *, number: int, count: int) -> None:
    """Frame the sheet, which is `number` in a set of `count`. Its views must be drawn already."""
    sheet.box(_FRAME, Layer.FRAME)
    sheet.box(_BLOCK, Layer.FRAME)
    if block.restriction:
        sheet.box(_RESTRICTION, Layer.FRAME)
        centre = (_RESTRICTION.centre_x, _RESTRICTION.centre_y)
        sheet.text(block.restriction, centre, Align.CENTRE, height=WARNING_TEXT)
    for field in _fields(sheet, block, f"{number} of {count}"):
        _draw_field(sheet, field)
    _draw_projection(sheet, _THIRD_ANGLE if sheet.in_inches else _FIRST_ANGLE)


def _fields(sheet: DrawingSheet, block: TitleBlock, place_in_set: str) -> list[_Field]:
    scale = scale_text(sheet.scale) if sheet.scale else "none"
    units = "inch" if sheet.in_inches else "mm"
    return [
        _Field("PROJECT", block.project, Area(left=230, bottom=31, right=350, top=42)),
        _Field("OWNER", block.owner, Area(left=350, bottom=31, right=410, top=42)),
        _Field("TITLE", sheet.title, Area(left=230, bottom=20, right=330, top=31)),
        _Field("CHECKS", block.status, Area(left=330, bottom=20, right=385, top=31)),
        _Field("MATERIAL", block.material, Area(left=230, bottom=10, right=256, top=20)),
        _Field("SCALE", scale, Area(left=256, bottom=10, right=276, top=20)),
        _Field("UNITS", units, Area(left=276, bottom=10, right=291, top=20)),
        _Field("SHEET", place_in_set, Area(left=291, bottom=10, right=314, top=20)),
        _Field("REVISION", block.revision, Area(left=314, bottom=10, right=338, top=20)),
        _Field("DRAWN BY", block.program, Area(left=338, bottom=10, right=385, top=20)),
    ]


def _draw_field(sheet: DrawingSheet, field: _Field) -> None:
    area = field.area
    text_left = area.left + _PADDING
    sheet.box(area)
    sheet.text(field.label, (text_left, area.top - _LABEL_DROP), height=SMALL_TEXT)
    sheet.text(
        field.value,
        (text_left, area.bottom + _VALUE_RISE),
        height=HEADING_TEXT,
        max_width=area.width - 2 * _PADDING,
    )


def _draw_projection(sheet: DrawingSheet, projection: _Projection) -> None:
    narrow_end = projection.cone_left
    wide_end = narrow_end + _CONE_LENGTH
    cone = (
        (narrow_end, _SYMBOL_AXIS - _CONE_NARROW_RADIUS),
        (wide_end, _SYMBOL_AXIS - _CONE_WIDE_RADIUS),
        (wide_end, _SYMBOL_AXIS + _CONE_WIDE_RADIUS),
        (narrow_end, _SYMBOL_AXIS + _CONE_NARROW_RADIUS),
    )
    sheet.add(Line(cone, Layer.OUTLINE, closed=True))
    for radius in (_CONE_NARROW_RADIUS, _CONE_WIDE_RADIUS):
        sheet.add(Circle((projection.end_view_centre, _SYMBOL_AXIS), radius, Layer.OUTLINE))
    sheet.add(Line(((_SYMBOL_LEFT, _SYMBOL_AXIS), (_SYMBOL_RIGHT, _SYMBOL_AXIS))))
    under_symbol = ((_SYMBOL_LEFT + _SYMBOL_RIGHT) / 2, _SYMBOL_CAPTION_LEVEL)
    sheet.text(projection.caption, under_symbol, Align.CENTRE, height=SMALL_TEXT)
