"""One A3 drawing sheet, which collects marks in millimetres of paper."""

from __future__ import annotations

from lyodesign.outputs.drawings.lettering import HEADING_TEXT, NORMAL_TEXT, shortened
from lyodesign.outputs.drawings.marks import Align, Layer, Line, Mark, Text
from lyodesign.outputs.drawings.paper import PAPER_WIDTH, Area, Point, is_drawn_in_inches
from lyodesign.outputs.formatting import Units


class DrawingSheet:
    """A drawing sheet while it is laid out. `name` is the stem of its file.

    `scale` is the one that the title block gives, which is that of the sheet's first view. A sheet
    with no view has none.
    """

    def __init__(self, name: str, title: str, units: Units) -> None:
        self.name = name
        self.title = title
        self.units = units
        self.scale: float | None = None
        self.marks: list[Mark] = []

    @property
    def in_inches(self) -> bool:
        return is_drawn_in_inches(self.units)

    def add(self, mark: Mark) -> None:
        self.marks.append(mark)

    def box(self, area: Area, layer: Layer = Layer.THIN) -> None:
        self.add(Line(area.corners, layer, closed=True))

    def text(
        self,
        text: str,
        anchor: Point,
        align: Align = Align.LEFT,
        *,
        height: float = NORMAL_TEXT,
        max_width: float = PAPER_WIDTH,
    ) -> None:
        """Add one line of text, unless it is empty. It is cut short if it exceeds `max_width`."""
        if text:
            self.add(Text(shortened(text, height, max_width), anchor, align, height))

    def heading(self, text: str, anchor: Point, align: Align = Align.LEFT) -> None:
        self.text(text, anchor, align, height=HEADING_TEXT)
