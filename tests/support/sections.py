"""Meridian sections of plain shapes, for shells that are not vessels. Dimensions are in metres."""

import cadquery as cq
import numpy as np

from lyodesign.geometry.parts.heads import meridian
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.section import Section, divide, to_brep
from lyodesign.model.dish import Dish

ROUNDING = 1e-9


def rectangle(*, start, end, inner, outer):
    """The face between two axial positions and two radii."""
    corners = [(start, inner), (end, inner), (end, outer), (start, outer)]
    wire = cq.Wire.makePolygon([(MM * x, MM * r, 0) for x, r in corners], close=True)
    return cq.Face.makeFromWires(wire)


def hemisphere(*, mean_radius, wall):
    """The face of a hemisphere with its equator at x = 0 and its pole towards +x."""
    inner = mean_radius - wall / 2
    outer = mean_radius + wall / 2
    (inside,) = meridian(Dish(inner, inner, inner), 0)
    (outside,) = meridian(Dish(outer, outer, outer), 0)
    equator = _radial_line(0, inner, outer)
    pole = cq.Edge.makeLine((MM * inner, 0, 0), (MM * outer, 0, 0))
    return cq.Face.makeFromWires(cq.Wire.assembleEdges([inside, outside, equator, pole]))


def section_of(faces, *, wall, loaded, cuts=()):
    blocks = divide(faces, list(cuts)) if len(faces) > 1 else faces
    area = sum(face.Area() for face in faces) / MM**2
    return Section(to_brep(blocks), area, wall, loaded)


def ringed_tube(*, outer, wall, length, ring_positions, ring_width, ring_radii):
    """A tube under outside pressure, with rings that lie between their two `ring_radii`."""
    inner = outer - wall
    ring_inner, ring_outer = ring_radii
    faces = [rectangle(start=0, end=length, inner=inner, outer=outer)]
    cuts = []
    for position in ring_positions:
        front = position - ring_width / 2
        back = position + ring_width / 2
        faces.append(rectangle(start=front, end=back, inner=ring_inner, outer=ring_outer))
        cuts += [_radial_line(front, inner, outer), _radial_line(back, inner, outer)]
    return section_of(faces, wall=wall, loaded=lambda r, z: r > outer - 1e-7, cuts=cuts)


def on_plane(position):
    """The region of the points at one axial position."""
    return lambda r, z: abs(z - position) < ROUNDING


def nearest_node(mesh, *, r, z):
    return np.hypot(mesh.r - r, mesh.z - z).argmin()


def _radial_line(position, inner, outer):
    return cq.Edge.makeLine((MM * position, MM * inner, 0), (MM * position, MM * outer, 0))
