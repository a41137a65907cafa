"""The symbols that a schematic puts on a line, as elements of schemdraw.

A symbol's own points run from x = 0 to x = 1 in the direction of flow, with the line at y = 0.
"""

from __future__ import annotations

from math import nan

from schemdraw import elements
from schemdraw.segments import Segment, SegmentCircle

Symbol = type[elements.Element2Term]

PEN_UP = (nan, nan)  # in a path of schemdraw's, this point breaks the line


def _symbol(*segments: Segment | SegmentCircle) -> Symbol:
    """A symbol that is drawn by these `segments`, and that schemdraw puts midway along a line."""

    class InLine(elements.Element2Term):
        def __init__(self) -> None:
            super().__init__()
            gap_in_line = Segment([(0, 0), PEN_UP, (1, 0)])
            self.segments += [gap_in_line, *segments]

    return InLine


_BOW_TIE = Segment([(0, 0.3), (1, -0.3), (1, 0.3), (0, -0.3), (0, 0.3)])
_STEM = Segment([(0.5, 0), (0.5, 0.5)])
_ACTUATOR = SegmentCircle((0.5, 0.7), 0.2)
_SPRING = Segment([(0.5, 0), (0.5, 0.2), (0.3, 0.3), (0.7, 0.5), (0.3, 0.7), (0.5, 0.8)])
_CASING = SegmentCircle((0.5, 0), 0.5)
_ARROWHEAD = Segment([(0.5, 0.5), (1, 0), (0.5, -0.5)])
_NARROWING = Segment([(0.25, 0.43), (0.96, 0.2), PEN_UP, (0.25, -0.43), (0.96, -0.2)])
_ZIGZAG = Segment([(0, 0), (0.25, 0), (0.4, 0.25), (0.6, -0.25), (0.75, 0), (1, 0)])

# Piping
Valve = _symbol(_BOW_TIE)
CheckValve = _symbol(Segment([(0, -0.3), (0, 0.3), (1, -0.3), (1, 0.3)]))
ControlValve = _symbol(_BOW_TIE, _STEM, _ACTUATOR)
ReliefValve = _symbol(_BOW_TIE, _SPRING)
Pump = _symbol(_CASING, _ARROWHEAD)
Compressor = _symbol(_CASING, _NARROWING)
Exchanger = _symbol(_CASING, _ZIGZAG)
Drum = _symbol(Segment([(0, 0.4), (1, 0.4), (1, -0.4), (0, -0.4), (0, 0.4)]))  # or a filter

# Electrical
Switch = elements.Switch
Breaker = elements.Breaker
Resistor = elements.ResistorIEC
