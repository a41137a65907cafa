"""Solids of revolution about the x axis, which is a vessel's own. Profiles lie in the xy plane."""

from __future__ import annotations

from collections.abc import Sequence
from math import tau

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp, gp_Pnt
from OCP.ShapeFix import ShapeFix_Face

MM = 1000.0  # millimetres in a metre

ORIGIN = (0, 0, 0)
X_AXIS = (1, 0, 0)
Y_AXIS = (0, 1, 0)
Z_AXIS = (0, 0, 1)

ProfileCorner = tuple[float, float]  # the position along x, and the radius


def flat_face(outline: cq.Wire, holes: Sequence[cq.Wire] = ()) -> cq.Face:
    """The face inside a flat `outline`, and outside any `holes`.

    CadQuery's own function also tries repairs, which take longer than revolving the face does.
    """
    only_plane = True
    builder = BRepBuilderAPI_MakeFace(outline.wrapped, only_plane)
    if not holes:
        return cq.Face(builder.Face())
    for hole in holes:
        builder.Add(hole.wrapped)
    with_holes = ShapeFix_Face(builder.Face())
    with_holes.FixOrientation()  # a hole must run round the other way
    return cq.Face(with_holes.Face())


def revolve(profile: cq.Wire) -> cq.Solid:
    copy_face = True
    revolution = BRepPrimAPI_MakeRevol(flat_face(profile).wrapped, gp.OX_s(), tau, copy_face)
    return cq.Solid(revolution.Shape())


def revolve_outline_mm(corners_mm: Sequence[ProfileCorner]) -> cq.Solid:
    """The solid whose profile is the polygon through these corners [mm]."""
    polygon = BRepBuilderAPI_MakePolygon()
    for x, radius in corners_mm:
        polygon.Add(gp_Pnt(x, radius, 0))
    polygon.Close()
    return revolve(cq.Wire(polygon.Wire()))


def revolve_outline(corners: Sequence[ProfileCorner]) -> cq.Solid:
    """The solid whose profile is the polygon through these corners [m]."""
    return revolve_outline_mm([(x * MM, radius * MM) for x, radius in corners])


def sleeve(*, inner: float, outer: float, length: float) -> cq.Solid:
    """A tube or a flat ring between two radii [m], from x = 0 to x = `length`."""
    return revolve_outline([(0, inner), (length, inner), (length, outer), (0, outer)])


def flat_disc(radius: float, thickness: float) -> cq.Solid:
    """A disc from x = 0 to x = `thickness` [m]."""
    return sleeve(inner=0, outer=radius, length=thickness)


def rolled_plate(*, radius: float, thickness: float, length: float, angle: float) -> cq.Solid:
    """A plate that is rolled to an inside `radius` [m] and wraps `angle` degrees around the axis.

    It lies under the axis, and its `length` along the axis is centred on x = 0.
    """
    half_mm = length / 2 * MM
    inner_mm = radius * MM
    outer_mm = (radius + thickness) * MM
    corners = [
        (-half_mm, 0, -inner_mm),
        (half_mm, 0, -inner_mm),
        (half_mm, 0, -outer_mm),
        (-half_mm, 0, -outer_mm),
    ]
    section = flat_face(cq.Wire.makePolygon(corners, close=True))
    first_edge = section.rotate(ORIGIN, X_AXIS, -angle / 2)
    return cq.Solid.revolve(first_edge, angle, ORIGIN, X_AXIS)
