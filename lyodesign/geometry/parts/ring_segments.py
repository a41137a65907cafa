"""A flat ring, such as a stiffener's web or a door's flange, as segments cut from plate."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import ceil, cos, pi, sin, tan

from lyodesign.geometry.pattern import Corner, Pattern
from lyodesign.geometry.revolve import MM
from lyodesign.model.blanks import Blank, plate
from lyodesign.model.welds import Weld, butt

_FEWEST_SEGMENTS = 4
_BETWEEN_SEGMENTS = 0.015  # m of plate, where they lie within one another


@dataclass(frozen=True)
class SegmentedRing:
    """A ring between an `inner` and an `outer` radius, cut from plate of `plate_width` [m]."""

    inner: float
    outer: float
    thickness: float
    plate_width: float

    @property
    def segments(self) -> int:
        """The number of segments, of which none has a chord wider than the plate."""
        return max(_FEWEST_SEGMENTS, ceil(2 * pi * self.outer / self.plate_width))

    @property
    def _half_angle(self) -> float:
        """Half the angle [rad] that a segment spans."""
        return pi / self.segments

    @property
    def pattern(self) -> Pattern:
        """One segment, symmetric about the y axis."""
        inner_mm = self.inner * MM
        outer_mm = self.outer * MM
        sine = sin(self._half_angle)
        cosine = cos(self._half_angle)
        bulge = tan(self._half_angle / 2)
        outline = (
            Corner(inner_mm * sine, inner_mm * cosine),
            Corner(outer_mm * sine, outer_mm * cosine, bulge),
            Corner(-outer_mm * sine, outer_mm * cosine),
            Corner(-inner_mm * sine, inner_mm * cosine, -bulge),
        )
        note = f"R {inner_mm:g} mm to R {outer_mm:g} mm"
        return Pattern(self.thickness * MM, (outline,), pieces=self.segments, note=note)

    @property
    def seams(self) -> Weld:
        """The welds that join the segments into a ring."""
        return butt("between its segments", self.thickness, self.outer - self.inner, self.segments)

    @property
    def blank(self) -> Blank:
        """All the segments, with the rectangle of plate that they take when they are nested."""
        width = self.outer - self.inner
        mean_arc = pi * (self.inner + self.outer) / self.segments
        cosine = cos(self._half_angle)
        rise_of_first = self.inner * (1 - cosine)
        stack_height = rise_of_first + self.segments * (width + _BETWEEN_SEGMENTS) / cosine
        chord = 2 * self.outer * sin(self._half_angle)
        segments = plate(self.thickness, width, mean_arc, self.segments)
        return replace(segments, nest=(stack_height, chord))
