"""The text of a DXF file's plainest entities, which are nearly all that a drawing sheet holds.

ezdxf makes the document and its dimensions. It would take ten times as long over these, of which a
sheet has thousands. The tags are those that it writes, from Autodesk's DXF Reference: each is a
line with its group code, and then a line with its value.
"""

from __future__ import annotations

from collections.abc import Iterable

from lyodesign.outputs.drawings.marks import Align, Arc, Circle, Hatch, Layer, Line, Text
from lyodesign.outputs.drawings.paper import Point

PlainMark = Line | Arc | Circle | Hatch | Text

# DXF's codes for colours.
BLACK = 7
GREEN = 3
CYAN = 4
_GREY = 9

_DECIMALS = 4  # of a point's coordinates
_JUSTIFICATIONS = {Align.LEFT: 0, Align.CENTRE: 1, Align.RIGHT: 2}
_MIDDLE = 2  # the vertical justification

# The group codes of a point's x. Those of its y and its z are 10 and 20 more.
_FIRST_POINT = 10
_SECOND_POINT = 11
_NORMAL = 210


def entity_text(mark: PlainMark, *, handle: str, owner: str) -> str:
    """The entity that draws a mark. `owner` is the handle of the model space."""
    match mark:
        case Line(points=(start, end)):
            kind, layer = "LINE", mark.layer
            body = _subclass("Line") + _point(_FIRST_POINT, start) + _point(_SECOND_POINT, end)
        case Line():
            kind, layer = "LWPOLYLINE", mark.layer
            body = _polyline(mark)
        case Circle():
            kind, layer = "CIRCLE", mark.layer
            body = _circle(mark)
        case Arc():
            kind, layer = "ARC", Layer.OUTLINE
            angles = _tag(50, mark.start_angle) + _tag(51, mark.end_angle)
            body = _circle(mark) + _subclass("Arc") + angles
        case Hatch():
            kind, layer = "HATCH", Layer.CUT
            body = _hatch(mark)
        case Text():
            kind, layer = "TEXT", Layer.TEXT
            body = _text(mark)
    identity = _tag(0, kind) + _tag(5, handle) + _tag(330, owner)
    return identity + _subclass("Entity") + _tag(8, layer.value) + body


def literal(text: str) -> str:
    """The text on one line, with DXF's control sequences (%%d, \\U+, ^J, %<) broken up."""
    while "%%" in text:
        text = text.replace("%%", "% %")
    text = text.replace("\r", "").replace("\n", "")
    return text.replace("\\", "/").replace("^", "^ ").replace("%<", "% <")


def rounded(point: Point) -> Point:
    """The point as the file holds it."""
    x, y = point
    return round(float(x), _DECIMALS), round(float(y), _DECIMALS)


def _polyline(line: Line) -> str:
    size = _tag(90, len(line.points)) + _tag(70, int(line.closed))
    return _subclass("Polyline") + size + _vertices(line.points)


def _circle(mark: Circle | Arc) -> str:
    return _subclass("Circle") + _point(_FIRST_POINT, mark.centre) + _tag(40, mark.radius)


def _text(text: Text) -> str:
    tags = [
        _subclass("Text"),
        _point(_FIRST_POINT, text.anchor),
        _tag(40, text.height),
        _tag(1, literal(text.text)),
        _tag(72, _JUSTIFICATIONS[text.align]),
        _point(_SECOND_POINT, text.anchor),
        _subclass("Text"),
        _tag(73, _MIDDLE),
    ]
    return "".join(tags)


def _hatch(hatch: Hatch) -> str:
    tags = [
        _tag(62, BLACK if hatch.dark else _GREY),
        _subclass("Hatch"),
        _point(_FIRST_POINT, (0, 0)),
        _point(_NORMAL, (0, 0), z=1.0),
        _tag(2, "SOLID"),
        _tag(70, 1),  # a solid fill
        _tag(71, 0),  # that follows no other entity
        _tag(91, len(hatch.outlines)),
    ]
    for outline in hatch.outlines:
        tags += [
            _tag(92, 3),  # an external polyline
            _tag(72, 0),  # with no bulges
            _tag(73, 1),  # that is closed
            _tag(93, len(outline)),
            _vertices(outline),
            _tag(97, 0),  # and is made from no other entity
        ]
    tags += [
        _tag(75, 0),  # an inner outline is a hole
        _tag(76, 1),  # the pattern is a predefined one
        _tag(98, 0),  # there are no seed points
    ]
    return "".join(tags)


def _tag(code: int, value: str | float) -> str:
    return f"{code:3}\n{value}\n"


def _subclass(name: str) -> str:
    return _tag(100, f"AcDb{name}")


def _point(code: int, point: Point, z: float = 0.0) -> str:
    x, y = rounded(point)
    return _tag(code, x) + _tag(code + 10, y) + _tag(code + 20, z)


def _vertices(points: Iterable[Point]) -> str:
    return "".join(f" 10\n{x}\n 20\n{y}\n" for x, y in map(rounded, points))
