"""Flat patterns, which are the shapes that are cut from plate. They are in millimetres."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from math import asin, cos, pi, sin
from typing import NamedTuple

import cadquery as cq

from lyodesign.geometry.revolve import MM, Z_AXIS, flat_face

HALF_CIRCLE = 1.0  # the bulge of a side that turns anticlockwise through 180°

_HOLE_CORNERS = 72  # of the polygon that stands for a hole in a rolled plate


class Corner(NamedTuple):
    """A corner of a loop, with the `bulge` of the side that follows it.

    As in DXF, the bulge is the tangent of a quarter of the angle that the side turns through. It is
    zero for a straight side, and positive for an arc that turns anticlockwise.
    """

    x: float
    y: float
    bulge: float = 0.0


Loop = tuple[Corner, ...]


class RoundCut(NamedTuple):
    """A round cut."""

    x: float
    y: float
    radius: float


class Mark(NamedTuple):
    """A straight line that is scribed on the plate, with its label."""

    start_x: float
    start_y: float
    end_x: float
    end_y: float
    label: str


@dataclass(frozen=True)
class Pattern:
    """What is cut along `loops` and `circles`. One part is made of this many `pieces`."""

    thickness: float
    loops: tuple[Loop, ...] = ()
    circles: tuple[RoundCut, ...] = ()
    pieces: int = 1
    marks: tuple[Mark, ...] = ()
    note: str = ""


def loop_from_metres(corners: Iterable[Corner]) -> Loop:
    return tuple(Corner(corner.x * MM, corner.y * MM, corner.bulge) for corner in corners)


def mirrored(corners: list[Corner]) -> list[Corner]:
    """The other half of a straight-sided outline that is symmetric about x = 0, in order."""
    return [Corner(-corner.x, corner.y) for corner in reversed(corners)]


def rectangle(length: float, width: float) -> Loop:
    """A rectangle with one corner at the origin, and its `length` along x."""
    return Corner(0, 0), Corner(length, 0), Corner(length, width), Corner(0, width)


def slot(x: float, y: float, *, radius: float, travel: float) -> Loop:
    """A slot that is centred on (x, y), in which a pin of this `radius` can `travel` along x."""
    left = x - travel / 2
    right = x + travel / 2
    return (
        Corner(left, y - radius),
        Corner(right, y - radius, HALF_CIRCLE),
        Corner(right, y + radius),
        Corner(left, y + radius, HALF_CIRCLE),
    )


def unrolled_hole(radius: float, rolled_to: float, x: float = 0.0, y: float = 0.0) -> Loop:
    """The loop around (x, y) that looks like a circle once the plate is rolled about y.

    `radius` is that of the circle, and `rolled_to` is the radius of the plate's mid-surface.
    """
    corners = []
    for index in range(_HOLE_CORNERS):
        angle = 2 * pi * index / _HOLE_CORNERS
        along_arc = rolled_to * asin(radius * cos(angle) / rolled_to)
        corners.append(Corner(x + along_arc, y + radius * sin(angle)))
    return tuple(corners)


def plate_from(pattern: Pattern) -> cq.Solid:
    """The flat part itself, from z = 0 up. Its outline is the first loop, or else circle."""
    wires = [_wire(loop) for loop in pattern.loops]
    for circle in pattern.circles:
        wires.append(cq.Wire.makeCircle(circle.radius, (circle.x, circle.y, 0), Z_AXIS))
    outline, *holes = wires
    return cq.Solid.extrudeLinear(flat_face(outline, holes), cq.Vector(0, 0, pattern.thickness))


def _wire(loop: Loop) -> cq.Wire:
    closed = [*loop, loop[0]]
    return cq.Wire.assembleEdges([_side(start, end) for start, end in pairwise(closed)])


def _side(start: Corner, end: Corner) -> cq.Edge:
    first = (start.x, start.y, 0)
    last = (end.x, end.y, 0)
    if not start.bulge:
        return cq.Edge.makeLine(first, last)
    middle_x = (start.x + end.x + start.bulge * (end.y - start.y)) / 2
    middle_y = (start.y + end.y - start.bulge * (end.x - start.x)) / 2
    return cq.Edge.makeThreePointArc(first, (middle_x, middle_y, 0), last)
