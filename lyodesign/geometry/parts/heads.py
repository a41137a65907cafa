"""A dished head at constant thickness: true arcs for a torisphere, and splines for an ellipsoid."""

from __future__ import annotations

from itertools import pairwise
from math import cos, pi, sin

import cadquery as cq

from lyodesign.geometry.revolve import MM, revolve
from lyodesign.model.dish import Dished, Ellipsoid

_SPLINE_POINTS = 12  # in each of four pieces: other programs measure one long spline wrongly


def dished_head(inside: Dished, wall: float, skirt: float) -> cq.Solid:
    """With its tangent line at x = 0, its crown towards +x and its skirt towards -x."""
    outside = inside.offset(wall)
    rim = [cq.Vector(-skirt * MM, dish.radius * MM, 0) for dish in (inside, outside)]
    edges = [
        *meridian(inside, skirt),
        *meridian(outside, skirt),
        cq.Edge.makeLine(*rim),
        cq.Edge.makeLine(dish_point(inside, 0), dish_point(outside, 0)),
    ]
    return revolve(cq.Wire.assembleEdges(edges))


def meridian(dish: Dished, skirt: float, hole: float = 0.0) -> list[cq.Edge]:
    """From the pole, or a `hole` of that radius there, over crown and knuckle to the skirt."""
    if isinstance(dish, Ellipsoid):
        ends = [dish.angle_at(hole), *(a for a in arc_ends(dish) if a > dish.angle_at(hole) + 0.01)]
        edges = [_spline(dish, start, end) for start, end in pairwise(ends)]
    else:
        edges = [
            cq.Edge.makeThreePointArc(
                *(dish_point(dish, a) for a in (start, (start + end) / 2, end))
            )
            for start, end in pairwise([dish.angle_at(hole), *arc_ends(dish)[1:]])
        ]
    if skirt:
        tangent = dish_point(dish, pi / 2)
        edges.append(cq.Edge.makeLine(tangent, tangent - cq.Vector(skirt * MM, 0, 0)))
    return edges


def arc_ends(dish: Dished) -> list[float]:
    """Angles of the normal, from the axis, that part the meridian where its curvature changes."""
    if isinstance(dish, Ellipsoid):
        return [pi / 2 * share for share in (0, 1 / 6, 1 / 3, 7 / 12, 1)]
    return [0.0, pi / 2] if dish.is_hemisphere else [0.0, dish.crown_angle, pi / 2]


def dish_point(dish: Dished, angle: float) -> cq.Vector:
    radius, height = dish.point(angle)
    return cq.Vector(height * MM, radius * MM, 0)


def _spline(dish: Ellipsoid, start: float, end: float) -> cq.Edge:
    angles = [start + (end - start) * i / _SPLINE_POINTS for i in range(_SPLINE_POINTS + 1)]
    ends = [cq.Vector(-sin(angle), cos(angle), 0) for angle in (start, end)]
    return cq.Edge.makeSpline([dish_point(dish, angle) for angle in angles], ends)
