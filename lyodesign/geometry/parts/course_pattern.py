"""A shell course, unrolled for cutting."""

from __future__ import annotations

from math import pi, radians

from lyodesign.geometry.pattern import Loop, Pattern, rectangle, unrolled_hole
from lyodesign.geometry.revolve import MM
from lyodesign.model.courses import Course, nozzles_in
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel


def developed(vessel: Vessel, course: Course) -> Pattern:
    """At the neutral axis, seen from outside, with the front edge at the top."""
    mean = (vessel.radius + vessel.wall / 2) * MM
    length, width = 2 * pi * mean, (course.end - course.start) * MM

    def across(angle: float) -> float:
        return mean * radians((angle - course.seams[0]) % 360)

    def up(position: float) -> float:
        return (course.end - position) * MM

    def hole(nozzle: Nozzle) -> Loop:
        radius = nozzle.outside / 2 * MM
        return unrolled_hole(radius, mean, across(nozzle.angle), up(nozzle.position))

    marks = [(across(a), 0.0, across(a), width, "seam") for a in course.seams[1:]]
    marks.append((across(0), 0.0, across(0), width, "top"))
    rings = [x for x in vessel.ring_positions if course.start < x < course.end]
    marks += [(0.0, up(x), length, up(x), "ring") for x in rings]
    loops = (rectangle(length, width), *map(hole, nozzles_in(vessel, course)))
    note = f"outside up, front edge at the top; roll to {vessel.inner_diameter * MM:g} mm bore"
    return Pattern(vessel.wall * MM, loops, marks=tuple(marks), note=note)
