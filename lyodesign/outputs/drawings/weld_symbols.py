"""Weld symbols after ISO 2553, system A, in millimetres of paper.

An arrow leads from a level reference line to the weld. A symbol on the solid reference line is for
the arrow's side of the joint, and one on the dashed line below it is for the other side.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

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

_REFERENCE_LENGTH = 24
_DASHED_LINE_DROP = 1.5  # below the solid line
_DASH_LENGTH = 2.5
_DASH_PITCH = 4
_ALL_ROUND_RADIUS = 1.3

# These are measured from the left end of the reference line.
_SIZE_END = 12
_SYMBOL_START = 14
_V_ROOT = 15

_SYMBOL_SIZE = 4  # the height and the width
_SIZE_ABOVE = 2.4  # from the solid line to the middle of the size, for the arrow's side
_SIZE_BELOW = 4  # the same, for the other side


class WeldType(Enum):
    """The kinds of weld. Those with a fillet are marked as running all round."""

    SINGLE_V_BUTT = auto()
    SINGLE_BEVEL_BUTT = auto()
    SINGLE_BEVEL_WITH_FILLET = auto()
    DOUBLE_FILLET = auto()


@dataclass(frozen=True)
class WeldSymbol(CompoundMark):
    """A reference line that runs to the right from `start`, with an arrow to the weld at `target`.

    `size` is a butt weld's depth or a fillet's leg, as text. A bevel with a fillet shows none.
    """

    weld_type: WeldType
    size: str
    start: Point
    target: Point

    def pieces(self) -> Iterator[SimpleMark]:
        yield from Arrow(self._elbow, self.target).pieces()
        yield from self._reference_lines()
        match self.weld_type:
            case WeldType.SINGLE_V_BUTT:
                yield self._vee()
                yield self._size(f"s{self.size}", _SIZE_ABOVE)
            case WeldType.SINGLE_BEVEL_BUTT:
                yield self._bevel()
                yield self._size(f"s{self.size}", _SIZE_ABOVE)
            case WeldType.SINGLE_BEVEL_WITH_FILLET:
                yield Circle(self._elbow, _ALL_ROUND_RADIUS)
                yield self._fillet(base=_SYMBOL_SIZE, height=_SYMBOL_SIZE)
                yield self._bevel()
            case WeldType.DOUBLE_FILLET:
                yield Circle(self._elbow, _ALL_ROUND_RADIUS)
                yield self._fillet(base=0, height=_SYMBOL_SIZE)
                yield self._size(f"z{self.size}", _SIZE_ABOVE)
                yield self._fillet(base=-_DASHED_LINE_DROP, height=-_SYMBOL_SIZE)
                yield self._size(f"z{self.size}", -_SIZE_BELOW)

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

    def _vee(self) -> Line:
        left = self._at(_V_ROOT - _SYMBOL_SIZE / 2, _SYMBOL_SIZE)
        root = self._at(_V_ROOT, 0)
        right = self._at(_V_ROOT + _SYMBOL_SIZE / 2, _SYMBOL_SIZE)
        return Line((left, root, right), Layer.OUTLINE)

    def _bevel(self) -> Line:
        left = self._at(_SYMBOL_START, _SYMBOL_SIZE)
        root = self._at(_SYMBOL_START, 0)
        right = self._at(_SYMBOL_START + _SYMBOL_SIZE, _SYMBOL_SIZE)
        return Line((left, root, right), Layer.OUTLINE)

    def _fillet(self, *, base: float, height: float) -> Line:
        """A triangle that stands `base` above the solid line. A negative `height` hangs it down."""
        root = self._at(_SYMBOL_START, base)
        toe = self._at(_SYMBOL_START + _SYMBOL_SIZE, base)
        apex = self._at(_SYMBOL_START, base + height)
        return Line((root, toe, apex), Layer.OUTLINE, closed=True)

    def _size(self, text: str, up: float) -> Text:
        return Text(text, self._at(_SIZE_END, up), Align.RIGHT)
