"""A diagram of symbols and lines on a drawing sheet, which schemdraw lays out.

Points are in grid units from the sheet's lower left corner. A symbol is one unit long.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import cos, hypot, isnan, radians, sin

import numpy as np
import schemdraw
from schemdraw import elements
from schemdraw.segments import Segment, SegmentArc, SegmentBezier, SegmentCircle, SegmentPoly

from lyodesign.outputs.drawings.marks import Align, Circle, Layer, Line, arrow_wings
from lyodesign.outputs.drawings.paper import Area, PaperSide, Point
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.symbols import Symbol

_PAPER_PER_UNIT = 8.0  # mm

# These are in grid units.
_LABEL_PITCH = 0.55  # from one line of a label to the next
_LABEL_ABOVE = 1.25  # from the middle of a symbol to the nearest line of its label
_LABEL_BELOW = 0.95
_LABEL_BESIDE = 1.1
_LABEL_IN_BOX = 0.6  # from the top of a box to the first line of its label
_INSTRUMENT_RADIUS = 0.62
_ARROWHEAD_LENGTH = 0.4

_ARROWHEAD_SPREAD = 0.35  # half of the head's width, as a fraction of its length
_POINTS_ALONG_ARC = 16


class Schematic:
    """A diagram while it is drawn. Call `finish` at the end, to put its lines on the sheet.

    Text goes on the sheet directly and not through schemdraw, so that all lettering is alike.
    """

    def __init__(self, sheet: DrawingSheet) -> None:
        self.units = sheet.units
        self._sheet = sheet
        self._drawing = schemdraw.Drawing(show=False, canvas="svg")

    def put(
        self,
        symbol: Symbol,
        start: Point,
        end: Point,
        *label: str,
        side: PaperSide = PaperSide.ABOVE,
    ) -> None:
        """Draw a line with a `symbol` in its middle, and the lines of a `label` on one `side`."""
        self._drawing.add(symbol().at(start).to(end))
        x, y = (np.add(start, end) / 2).tolist()
        label_height = _LABEL_PITCH * (len(label) - 1)
        match side:
            case PaperSide.ABOVE:
                self.label((x, y + _LABEL_ABOVE + label_height), *label)
            case PaperSide.BELOW:
                self.label((x, y - _LABEL_BELOW), *label)
            case PaperSide.LEFT:
                self.label((x - _LABEL_BESIDE, y + label_height / 2), *label, align=Align.RIGHT)
            case PaperSide.RIGHT:
                self.label((x + _LABEL_BESIDE, y + label_height / 2), *label, align=Align.LEFT)

    def line(self, *points: Point) -> None:
        """Draw a pipe or a wire through the `points`."""
        for start, end in pairwise(points):
            self._drawing.add(elements.Line().at(start).to(end))

    def arrow(self, *points: Point) -> None:
        """Draw a line through the `points`, with an arrowhead at the last one."""
        self.line(*points)
        *_, last_corner, tip = points
        left, right = arrow_wings(last_corner, tip, _ARROWHEAD_LENGTH, _ARROWHEAD_SPREAD)
        self._add_stroke([left, tip, right])

    def junction(self, point: Point) -> None:
        """Draw the dot that shows where lines are joined."""
        self._drawing.add(elements.Dot().at(point))

    def box(self, area: Area, *label: str) -> None:
        """Draw a rectangle, such as a tank, with the lines of a `label` inside it."""
        rectangle = elements.Rect((0, 0), (area.width, area.height))
        self._drawing.add(rectangle.at((area.left, area.bottom)).theta(0))
        self.label((area.centre_x, area.top - _LABEL_IN_BOX), *label)

    def circle(self, centre: Point, radius: float, layer: Layer = Layer.OUTLINE) -> None:
        self._sheet.add(Circle(_on_paper(centre), radius * _PAPER_PER_UNIT, layer))

    def instrument(self, tag: str, *, tapping: Point, centre: Point) -> None:
        """Draw a circle that holds a `tag`, with a thin line from the `tapping` that it reads."""
        outwards = np.subtract(centre, tapping)
        direction = outwards / hypot(*outwards)
        x, y = np.subtract(centre, _INSTRUMENT_RADIUS * direction)
        self._sheet.add(Line((_on_paper(tapping), _on_paper((x, y)))))
        self.circle(centre, _INSTRUMENT_RADIUS, Layer.THIN)
        self.label(centre, tag)

    def label(self, anchor: Point, *lines: str, align: Align = Align.CENTRE) -> None:
        """Write the `lines` downwards, with the first one at `anchor`."""
        x, y = anchor
        for index, line in enumerate(lines):
            self._sheet.text(line, _on_paper((x, y - _LABEL_PITCH * index)), align)

    def finish(self) -> None:
        """Put all that schemdraw has laid out on the sheet."""
        for element in self._drawing.elements:
            for own_segment in element.segments:
                segment = own_segment.xform(element.transform)
                match segment:
                    case SegmentCircle():
                        self.circle(segment.center, segment.radius)
                    case SegmentArc():
                        self._add_stroke(_points_along(segment))
                    case SegmentPoly():
                        self._add_stroke([*segment.verts, segment.verts[0]])
                    case SegmentBezier():
                        self._add_path(segment.p)
                    case Segment():
                        self._add_path(segment.path)

    def _add_path(self, path: Iterable[Point]) -> None:
        """Add a path of schemdraw's, in which a point that is not a number breaks the line."""
        stroke: list[Point] = []
        for x, y in path:
            if isnan(x):
                self._add_stroke(stroke)
                stroke = []
            else:
                stroke.append((x, y))
        self._add_stroke(stroke)

    def _add_stroke(self, points: Sequence[Point]) -> None:
        if len(points) > 1:
            self._sheet.add(Line(tuple(_on_paper(point) for point in points), Layer.OUTLINE))


def _on_paper(point: Point) -> Point:
    x, y = point
    return float(x * _PAPER_PER_UNIT), float(y * _PAPER_PER_UNIT)


def _points_along(arc: SegmentArc) -> list[Point]:
    """Points on an arc of an ellipse, whose axes are turned by `arc.angle` degrees."""
    centre_x, centre_y = arc.center
    turn = radians(arc.angle)
    points = []
    for angle in np.radians(np.linspace(arc.theta1, arc.theta2, _POINTS_ALONG_ARC)):
        along = arc.width / 2 * cos(angle)
        across = arc.height / 2 * sin(angle)
        x = along * cos(turn) - across * sin(turn)
        y = along * sin(turn) + across * cos(turn)
        points.append((centre_x + x, centre_y + y))
    return points
