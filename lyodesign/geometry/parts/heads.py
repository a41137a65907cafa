"""The heads, and the discs that they are formed from.

A dished head has a constant thickness. Its meridian is made of true arcs if it is a torisphere, and
of splines if it is an ellipsoid. A point on the meridian is given by the angle [rad] between the
normal there and the axis: 0 at the pole, and π/2 at the tangent line.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, pi, sin

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.part import Part
from lyodesign.geometry.pattern import Pattern, RoundCut
from lyodesign.geometry.revolve import MM, revolve, sleeve
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import disc
from lyodesign.model.dish import Dished, Ellipsoid, angle_at_height
from lyodesign.model.heads import Head
from lyodesign.model.seams import HEAD_TRIM, dished_blank
from lyodesign.model.welds import Weld

# An ellipse is drawn as four splines, since other programs measure one long spline wrongly. They
# end at these fractions of the right angle between the pole and the tangent line.
_SPLINE_ENDS = (0, 1 / 6, 1 / 3, 7 / 12, 1)
_SPLINE_STEPS = 12  # in each spline
_SHORTEST_SPLINE = 0.01  # rad
_SHORTEST_ARC = 1e-9  # rad


def dished_head(inside: Dished, wall: float, skirt: float, hole: float = 0.0) -> cq.Solid:
    """A head with its tangent line at x = 0, its crown towards +x and its skirt towards -x.

    It may have a `hole` of some radius [m] at its pole. A negative `skirt` cuts it off that far
    before its tangent line.
    """
    inner = meridian(inside, skirt, hole)
    outer = meridian(inside.offset(wall), skirt, hole)
    rim = cq.Edge.makeLine(inner[-1].endPoint(), outer[-1].endPoint())
    at_pole = cq.Edge.makeLine(inner[0].startPoint(), outer[0].startPoint())
    return revolve(cq.Wire.assembleEdges([*inner, *outer, rim, at_pole]))


def head_solid(
    head: Head, flat_radius: float, flat_thickness: float, hole: float = 0.0
) -> cq.Solid:
    """A dished head, or else a disc of these sizes [m], with any `hole` of that radius."""
    if head.dish:
        return dished_head(head.dish, head.wall, head.skirt, hole)
    return sleeve(inner=hole, outer=flat_radius, length=flat_thickness)


def with_head_stock(
    part: Part, head: Head, material: Material, *, radius_if_flat: float, welds: Sequence[Weld] = ()
) -> Part:
    """A head's `part` with the disc that it is made from, and the `welds` that hold it."""
    if head.dish:
        radius = dished_blank(head.dish, head) / 2
        note = f"equal area, with {HEAD_TRIM * MM:g} mm all round to trim; ask the head's maker"
        if head.dish.is_hemisphere:
            note = "for spinning, or as the plate for a cap and petals; " + note
    else:
        radius = radius_if_flat
        note = ""
    pattern = Pattern(head.wall * MM, circles=(RoundCut(0, 0, radius * MM),), note=note)
    stock = steel_stock(material, disc(head.wall, 2 * radius), welds=welds)
    return replace(part, stock=stock, pattern=pattern)


def meridian(dish: Dished, skirt: float, hole: float = 0.0) -> list[cq.Edge]:
    """The edges from the pole, over the crown and the knuckle, to the end of the skirt.

    If there is a `hole` of some radius [m] at the pole, they start at its edge. If the `skirt` is
    negative, they end that far before the tangent line.
    """
    first = dish.angle_at(hole)
    last = angle_at_height(dish, -skirt) if skirt < 0 else pi / 2
    is_ellipsoid = isinstance(dish, Ellipsoid)
    shortest = _SHORTEST_SPLINE if is_ellipsoid else _SHORTEST_ARC
    between = [angle for angle in arc_ends(dish) if first + shortest < angle < last - shortest]
    curve = _spline if is_ellipsoid else _arc
    edges = [curve(dish, start, end) for start, end in pairwise([first, *between, last])]
    if skirt > 0:
        tangent = dish_point(dish, pi / 2)
        edges.append(cq.Edge.makeLine(tangent, tangent - cq.Vector(skirt * MM, 0, 0)))
    return edges


def arc_ends(dish: Dished) -> list[float]:
    """The angles [rad] at which the meridian's arcs or splines start and end."""
    if isinstance(dish, Ellipsoid):
        return [pi / 2 * fraction for fraction in _SPLINE_ENDS]
    if dish.is_hemisphere:
        return [0.0, pi / 2]
    return [0.0, dish.crown_angle, pi / 2]


def dish_point(dish: Dished, angle: float) -> cq.Vector:
    """The point [mm] of the meridian at this `angle` [rad], in the xy plane."""
    radius, height = dish.point(angle)
    return cq.Vector(height * MM, radius * MM, 0)


def _arc(dish: Dished, start: float, end: float) -> cq.Edge:
    middle = (start + end) / 2
    return cq.Edge.makeThreePointArc(
        dish_point(dish, start), dish_point(dish, middle), dish_point(dish, end)
    )


def _spline(dish: Dished, start: float, end: float) -> cq.Edge:
    angles = [start + (end - start) * step / _SPLINE_STEPS for step in range(_SPLINE_STEPS + 1)]
    end_tangents = [cq.Vector(-sin(angle), cos(angle), 0) for angle in (start, end)]
    return cq.Edge.makeSpline([dish_point(dish, angle) for angle in angles], end_tangents)
