"""Weld symbols after ISO 2553, system A, in millimetres of paper.

An arrow leads from a level reference line to the weld. A symbol on the solid reference line is for
the arrow's side of the joint, and one on the dashed line below it is for the other side.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from lyodesign.model.welds import Weld, WeldKind, WeldSide
from lyodesign.outputs.drawings.marks import (
    Align,
    Arrow,
    Circle,
    CompoundMark,
    Layer,
    Line,
    SimpleMark,
    Text,
)
from lyodesign.outputs.drawings.paper import Point
from lyodesign.outputs.formatting import Units

_REFERENCE_LENGTH = 24
_DASHED_LINE_DROP = 1.5  # below the solid line
_DASH_LENGTH = 2.5
_DASH_PITCH = 4
_ALL_ROUND_RADIUS = 1.3

# These are measured from the left end of the reference line.
_SIZE_END = 12
_SYMBOL_START = 14

_SYMBOL_SIZE = 4  # the height and the width
_SIZE_ABOVE = 2.4  # from the solid line to the middle of the size, for the arrow's side
_SIZE_BELOW = 4  # the same, for the other side

# The strokes of each symbol, in a square of side 1 that stands on the reference line.
_Stroke = tuple[Point, ...]
_BEVEL: _Stroke = ((0, 1), (0, 0), (1, 1))
_STROKES: dict[WeldKind, tuple[_Stroke, ...]] = {
    WeldKind.BUTT: (((0, 1), (0.5, 0), (1, 1)),),
    WeldKind.BEVEL: (_BEVEL,),
    WeldKind.BEVEL_AND_FILLET: (((0, 1), (0, 0), (0.5, 0.5)), ((0, 0.5), (0.5, 0.5), (0, 1))),
    WeldKind.FILLET: (((0, 0), (1, 0), (0, 1), (0, 0)),),
    WeldKind.LASER_BUTT: (((0.3, 0), (0.3, 1)), ((0.7, 0), (0.7, 1))),
    WeldKind.LASER_LAP: (((0.5, 0), (0.9, 1), (0.1, 1), (0.5, 0)),),  # the standard's stake weld
}

# The letter before a size: z for a fillet's leg, and s for a depth. A lap seam's width has none.
_SIZE_LETTERS = {
    WeldKind.BUTT: "s",
    WeldKind.BEVEL: "s",
    WeldKind.BEVEL_AND_FILLET: "z",
    WeldKind.FILLET: "z",
    WeldKind.LASER_BUTT: "s",
    WeldKind.LASER_LAP: "",
}


def weld_size(weld: Weld, units: Units) -> str:
    """A weld's size, as it stands before its symbol."""
    return _SIZE_LETTERS[weld.kind] + units.drawn(weld.size)


def symbol_lines(kind: WeldKind, corner: Point, height: float) -> Iterator[Line]:
    """The symbol whose lower left `corner` is given. A negative `height` hangs it down."""
    left, base = corner
    for stroke in _STROKES[kind]:
        points = tuple((left + x * abs(height), base + y * height) for x, y in stroke)
        yield Line(points, Layer.OUTLINE)


@dataclass(frozen=True)
class WeldSymbol(CompoundMark):
    """A reference line that runs to the right from `start`, with an arrow to its `target`."""

    weld: Weld
    units: Units
    start: Point
    target: Point
    is_all_round: bool = False

    def pieces(self) -> Iterator[SimpleMark]:
        yield from Arrow(self._elbow, self.target).pieces()
        yield from self._reference_lines()
        if self.is_all_round:
            yield Circle(self._elbow, _ALL_ROUND_RADIUS)
        kind = self.weld.kind
        stacked = 2 if kind is WeldKind.BEVEL_AND_FILLET else 1
        yield from symbol_lines(kind, self._at(_SYMBOL_START, 0), stacked * _SYMBOL_SIZE)
        yield self._size(_SIZE_ABOVE)
        if self.weld.side is WeldSide.BOTH:
            on_dashed_line = self._at(_SYMBOL_START, -_DASHED_LINE_DROP)
            yield from symbol_lines(kind, on_dashed_line, -_SYMBOL_SIZE)
            yield self._size(-_SIZE_BELOW)

    @property
    def _elbow(self) -> Point:
        """The end of the reference line that is nearer the weld, where the arrow starts."""
        start_x, _ = self.start
        target_x, _ = self.target
        if start_x < target_x:
            return self._at(_REFERENCE_LENGTH, 0)
        return self.start

    def _at(self, along: float, up: float) -> Point:
        x, y = self.start
        return x + along, y + up

    def _reference_lines(self) -> Iterator[Line]:
        yield Line((self.start, self._at(_REFERENCE_LENGTH, 0)))
        for along in range(0, _REFERENCE_LENGTH, _DASH_PITCH):
            dash_start = self._at(along, -_DASHED_LINE_DROP)
            dash_end = self._at(along + _DASH_LENGTH, -_DASHED_LINE_DROP)
            yield Line((dash_start, dash_end))

    def _size(self, up: float) -> Text:
        return Text(weld_size(self.weld, self.units), self._at(_SIZE_END, up), Align.RIGHT)
