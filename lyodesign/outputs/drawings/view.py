"""A figure on a drawing sheet, with its dimensions, labels, balloons and caption.

Points are given in the figure's own millimetres. The constants are in millimetres of paper.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from lyodesign.outputs.drawings.figure import CutFace, Figure
from lyodesign.outputs.drawings.lettering import LINE_PITCH, text_width
from lyodesign.outputs.drawings.marks import (
    BALLOON_RADIUS,
    Align,
    Arc,
    Balloon,
    Circle,
    Dimension,
    Hatch,
    Layer,
    Leader,
    Line,
    distance_measured,
)
from lyodesign.outputs.drawings.paper import MM_PER_INCH, MM_PER_M, Area, PaperSide, Point
from lyodesign.outputs.drawings.scales import fitting_scale, scale_text
from lyodesign.outputs.drawings.sheet import DrawingSheet

_WHOLE_CIRCLE = 359.9  # degrees of arc, beyond which a circle is drawn
_CENTRE_LINE_OVERRUN = 3

# The room that each kind of row takes beside the figure.
_FIRST_DIMENSION_ROOM = 8.0
_NEXT_DIMENSION_ROOM = 7.0
_LABEL_ROOM = 8
_BALLOON_ROOM = 12
_ROOM_BEYOND_BALLOONS = 2
_CAPTION_ROOM = 6.5

_CALLOUT_INSET = 3  # from the outer edge of a row's room to the middle of its labels or balloons
_CALLOUT_OVERHANG = 10  # how far a row may run on beyond each side of the figure
_LABEL_GAP = 3
_BALLOON_PITCH = 12.5
_LEADER_GAP = 2.2  # from the middle of a label's nearest line to its leader


@dataclass(frozen=True)
class Callout:
    """The text of a label or a balloon, and the point that its leader ends on.

    A label's text may have a second line.
    """

    text: str
    target: Point


@dataclass(frozen=True)
class Span:
    """The limits on the paper that a row of labels or balloons keeps between."""

    left: float
    right: float


class View:
    """A figure that is drawn in the middle of an `area` of a sheet.

    Dimensions, labels and the caption are added in rows. Each row lies further out than the last
    one on its side, so the order of the calls is the order on the paper.
    """

    def __init__(
        self,
        sheet: DrawingSheet,
        figure: Figure,
        area: Area,
        *,
        scale: float | None = None,
        middle_level: float | None = None,
    ) -> None:
        """Draw the figure, as large as the area allows unless a `scale` is given.

        `middle_level` is the figure's y that lies halfway up the area; by default, its own middle.
        """
        extent = figure.extent
        if scale is None:
            scale = fitting_scale(extent, area)
        if middle_level is None:
            middle_level = extent.centre_y
        if sheet.scale is None:
            sheet.scale = scale
        self.scale = scale
        self._sheet = sheet
        self._origin_x = area.centre_x - extent.centre_x / scale
        self._origin_y = area.centre_y - middle_level / scale
        left, bottom = self._on_paper((extent.left, extent.bottom))
        right, top = self._on_paper((extent.right, extent.top))
        self.extent_on_paper = Area(left=left, bottom=bottom, right=right, top=top)
        self._room_taken = dict.fromkeys(PaperSide, 0.0)
        self._draw(figure)

    def length_on_paper(self, length: float) -> float:
        """The millimetres of paper that a `length` [m] of the machine takes."""
        return length * MM_PER_M / self.scale

    def level_centre_line(self) -> None:
        """Draw a level centre line through the figure's origin."""
        start = (self.extent_on_paper.left - _CENTRE_LINE_OVERRUN, self._origin_y)
        end = (self.extent_on_paper.right + _CENTRE_LINE_OVERRUN, self._origin_y)
        self._sheet.add(Line((start, end), Layer.CENTRE))

    def crossed_centre_lines(self) -> None:
        """Draw a level and an upright centre line through the figure's origin."""
        self.level_centre_line()
        start = (self._origin_x, self.extent_on_paper.bottom - _CENTRE_LINE_OVERRUN)
        end = (self._origin_x, self.extent_on_paper.top + _CENTRE_LINE_OVERRUN)
        self._sheet.add(Line((start, end), Layer.CENTRE))

    def dimension(
        self, side: PaperSide, *points: Point, prefix: str = "", suffix: str = ""
    ) -> None:
        """Add a row with a dimension from each of the `points` to the next.

        Each dimension's figure is measured from its points, and set between `prefix` and `suffix`.
        """
        room = _NEXT_DIMENSION_ROOM if self._room_taken[side] else _FIRST_DIMENSION_ROOM
        level = self._level(side, self._take_room(side, room))
        drawn_scale = self.scale / MM_PER_INCH if self._sheet.in_inches else self.scale
        for start, end in pairwise(self._all_on_paper(points)):
            length = distance_measured(start, end, side) * self.scale / MM_PER_M
            label = f"{prefix}{self._sheet.units.drawn(length)}{suffix}"
            self._sheet.add(Dimension(start, end, side, level, label, drawn_scale))

    def labels(
        self, side: PaperSide, callouts: Sequence[Callout], span: Span | None = None
    ) -> None:
        """Add a row of labels above or below, each as near to its target as the others allow."""
        if not callouts:
            return
        level = self._level(side, self._take_room(side, _LABEL_ROOM) - _CALLOUT_INSET)
        first_line_level = level
        if any("\n" in callout.text for callout in callouts):
            self._take_room(side, LINE_PITCH)
            if side is PaperSide.ABOVE:
                first_line_level += LINE_PITCH
        leader_level = _towards_figure(side, level, _LEADER_GAP)
        row = self._from_left_to_right(callouts)
        widths = [_label_width(callout.text) for callout in row]
        for x, callout in zip(self._spread_out(row, widths, span), row, strict=True):
            for index, line in enumerate(callout.text.split("\n")):
                self._sheet.text(line, (x, first_line_level - LINE_PITCH * index), Align.CENTRE)
            self._sheet.add(Leader((x, leader_level), callout.target))

    def balloons(
        self, side: PaperSide, callouts: Sequence[Callout], span: Span | None = None
    ) -> None:
        """Add a row of balloons above or below, each as near to its target as the others allow."""
        if not callouts:
            return
        level = self._level(side, self._take_room(side, _BALLOON_ROOM) - _CALLOUT_INSET)
        self._take_room(side, _ROOM_BEYOND_BALLOONS)
        leader_level = _towards_figure(side, level, BALLOON_RADIUS)
        row = self._from_left_to_right(callouts)
        widths = [_BALLOON_PITCH for _ in row]
        for x, callout in zip(self._spread_out(row, widths, span), row, strict=True):
            self._sheet.add(Balloon(callout.text, (x, level)))
            self._sheet.add(Leader((x, leader_level), callout.target))

    def caption(self, text: str) -> None:
        """Add the view's title below it, with its scale if that is not the sheet's."""
        if self.scale != self._sheet.scale:
            text = f"{text}  {scale_text(self.scale)}"
        level = self._level(PaperSide.BELOW, self._take_room(PaperSide.BELOW, _CAPTION_ROOM))
        self._sheet.heading(text, (self.extent_on_paper.centre_x, level), Align.CENTRE)

    # The figure itself

    def _on_paper(self, point: Point) -> Point:
        x, y = point
        return float(x) / self.scale + self._origin_x, float(y) / self.scale + self._origin_y

    def _all_on_paper(self, points: Sequence[Point]) -> tuple[Point, ...]:
        return tuple(self._on_paper(point) for point in points)

    def _draw(self, figure: Figure) -> None:
        for line in figure.lines:
            self._sheet.add(Line(self._all_on_paper(line), Layer.OUTLINE))
        for arc in figure.arcs:
            self._draw_arc(arc)
        for face in figure.cut_faces:
            self._draw_cut_face(face)

    def _draw_arc(self, arc: Arc) -> None:
        centre = self._on_paper(arc.centre)
        radius = arc.radius / self.scale
        if arc.end_angle - arc.start_angle > _WHOLE_CIRCLE:
            self._sheet.add(Circle(centre, radius, Layer.OUTLINE))
        else:
            self._sheet.add(Arc(centre, radius, arc.start_angle, arc.end_angle))

    def _draw_cut_face(self, face: CutFace) -> None:
        outlines = tuple(self._all_on_paper(outline) for outline in (face.boundary, *face.holes))
        self._sheet.add(Hatch(outlines))
        for outline in outlines:
            self._sheet.add(Line(outline, Layer.CUT, closed=True))

    # The rows around it

    def _take_room(self, side: PaperSide, room: float) -> float:
        """Take `room` for a row, and return how far from the figure that side is then taken."""
        self._room_taken[side] += room
        return self._room_taken[side]

    def _level(self, side: PaperSide, offset: float) -> float:
        """The paper's y that lies `offset` above or below the figure, or its x beside it."""
        match side:
            case PaperSide.ABOVE:
                return self.extent_on_paper.top + offset
            case PaperSide.BELOW:
                return self.extent_on_paper.bottom - offset
            case PaperSide.LEFT:
                return self.extent_on_paper.left - offset
            case PaperSide.RIGHT:
                return self.extent_on_paper.right + offset

    def _from_left_to_right(self, callouts: Sequence[Callout]) -> list[Callout]:
        """The callouts with their targets on the paper, in an order in which no leaders cross."""
        on_paper = [replace(each, target=self._on_paper(each.target)) for each in callouts]
        return sorted(on_paper, key=lambda callout: (callout.target, callout.text))

    def _spread_out(
        self, row: list[Callout], widths: list[float], span: Span | None
    ) -> list[float]:
        """The paper's x for the middle of each callout, such that none overlaps the next."""
        if span is None:
            extent = self.extent_on_paper
            span = Span(extent.left - _CALLOUT_OVERHANG, extent.right + _CALLOUT_OVERHANG)
        # Pack the callouts side by side from x = 0, and then shift each towards its target. None
        # overlaps as long as the shifts never decrease from left to right.
        packed = np.cumsum(widths) - np.array(widths) / 2
        targets = [callout.target for callout in row]
        wanted_shifts = np.array([x for x, _ in targets]) - packed
        pushed_right = np.maximum.accumulate(wanted_shifts)
        pushed_left = np.flip(np.minimum.accumulate(np.flip(wanted_shifts)))
        shifts = (pushed_right + pushed_left) / 2
        most_shift = span.right - np.sum(widths)
        least_shift = min(span.left, most_shift)
        return (packed + np.clip(shifts, least_shift, most_shift)).tolist()


def _towards_figure(side: PaperSide, level: float, distance: float) -> float:
    """The level that lies `distance` nearer the figure than a row above or below it."""
    return level - distance if side is PaperSide.ABOVE else level + distance


def _label_width(text: str) -> float:
    return max(text_width(line) for line in text.split("\n")) + _LABEL_GAP
