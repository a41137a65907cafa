"""What is measured on one face of a part: its surface, its edges and its facets.

All of it is in the part's own axes and in millimetres, and is measured only when first needed.
"""

from __future__ import annotations

from enum import Enum, auto
from functools import cached_property
from math import ceil, sqrt
from typing import NamedTuple

import cadquery as cq
import fcl
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType
from OCP.gp import gp_Ax1, gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_Intersector
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopoDS import TopoDS_Edge

from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.interference.boxes import (
    Boxes,
    Matrix,
    Points,
    placed_points,
    rotation_of,
)
from lyodesign.geometry.interference.tori import TORI, torus_box
from lyodesign.geometry.topology import edges_of

CHORD_SAG_MM = 0.002  # how far a chord may lie from its edge
FACET_MARGIN_MM = 2.0  # how far a facet may lie from its face

# The mesher only estimates its sag, so it is asked for half of what is allowed.
_FACET_SAG_MM = FACET_MARGIN_MM / 2
_FACET_ANGLE = 0.5  # rad that the surface may turn through within a facet
_KERNEL_TOLERANCE_MM = 1e-6
_PARALLEL = 1 - 1e-14  # the least cosine between two directions that count as the same
SQUARE = 1e-7  # the greatest cosine between two directions that count as at right angles
_ON_AXIS_MM = 1e-5
_IDENTITY = np.eye(3)


class SurfaceKind(Enum):
    PLANE = auto()
    CYLINDER = auto()
    CONE = auto()
    OTHER = auto()  # it may curve both ways, as a sphere or a torus does


_SURFACES = {
    GeomAbs_SurfaceType.GeomAbs_Plane: SurfaceKind.PLANE,
    GeomAbs_SurfaceType.GeomAbs_Cylinder: SurfaceKind.CYLINDER,
    GeomAbs_SurfaceType.GeomAbs_Cone: SurfaceKind.CONE,
}


class Axis(NamedTuple):
    """A line through a `point`, with a `direction` of unit length."""

    point: Points
    direction: Points

    def placed(self, matrix: Matrix) -> Axis:
        return Axis(placed_points(self.point, matrix), rotation_of(matrix) @ self.direction)

    def offsets(self, points: Points) -> Points:
        """The shortest vector from the axis to each of the `points`."""
        across = _IDENTITY - np.multiply.outer(self.direction, self.direction)
        return (points - self.point) @ across

    def is_parallel_to(self, other: Axis) -> bool:
        return bool(abs(self.direction @ other.direction) > _PARALLEL)

    def is_square_to(self, other: Axis) -> bool:
        return bool(abs(self.direction @ other.direction) < SQUARE)

    def passes_through(self, point: Points) -> bool:
        offset = self.offsets(point)
        return bool(offset @ offset < _ON_AXIS_MM**2)

    def is_same_line_as(self, other: Axis) -> bool:
        return self.is_parallel_to(other) and self.passes_through(other.point)


X_AXIS = Axis(np.zeros(3), np.array([1.0, 0.0, 0.0]))


class Chords(NamedTuple):
    """Straight lines from each of the `starts` to each of the `ends`."""

    starts: Points
    ends: Points


class MeasuredFace:
    """One face of a solid."""

    def __init__(self, shape: cq.Face) -> None:
        self.shape = shape
        use_bounds = False
        self._adaptor = BRepAdaptor_Surface(shape.wrapped, use_bounds)
        self.surface = _SURFACES.get(self._adaptor.GetType(), SurfaceKind.OTHER)

    @property
    def is_ruled(self) -> bool:
        """Whether each point of it is on a straight line that lies in it, from edge to edge."""
        return self.surface is not SurfaceKind.OTHER

    @cached_property
    def is_turned(self) -> bool:
        """Whether its surface is one of revolution about the x axis."""
        if self.surface is SurfaceKind.PLANE:
            return self.axis.is_parallel_to(X_AXIS)
        if self.is_ruled:
            return self.axis.is_same_line_as(X_AXIS)
        if self._adaptor.GetType() == GeomAbs_SurfaceType.GeomAbs_Torus:
            return _axis_from(self._adaptor.Torus().Axis()).is_same_line_as(X_AXIS)
        if self._adaptor.GetType() == GeomAbs_SurfaceType.GeomAbs_Sphere:
            return X_AXIS.passes_through(np.array(self._adaptor.Sphere().Location().Coord()))
        if self._adaptor.GetType() == GeomAbs_SurfaceType.GeomAbs_SurfaceOfRevolution:
            return _axis_from(self._adaptor.AxeOfRevolution()).is_same_line_as(X_AXIS)
        return False

    @cached_property
    def box(self) -> Boxes:
        if self._adaptor.GetType() in TORI:
            return torus_box(BRepAdaptor_Surface(self.shape.wrapped))
        box = Bnd_Box()
        use_triangulation = False
        BRepBndLib.Add_s(self.shape.wrapped, box, use_triangulation)
        return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])

    @cached_property
    def axis(self) -> Axis:
        """The axis of a cylinder or a cone, or a normal to a plane that leads out of the metal."""
        if self.surface is SurfaceKind.CYLINDER:
            return _axis_from(self._adaptor.Cylinder().Axis())
        if self.surface is SurfaceKind.CONE:
            return _axis_from(self._adaptor.Cone().Axis())
        plane = self._adaptor.Plane()
        normal = _axis_from(plane.Axis())
        if plane.Direct() == self._is_reversed:
            return Axis(normal.point, -normal.direction)
        return normal

    @cached_property
    def radius(self) -> float:
        """The radius of a cylinder."""
        return float(self._adaptor.Cylinder().Radius())

    @cached_property
    def is_bore(self) -> bool:
        """Whether it is a cylinder with the metal on its outside."""
        if self.surface is not SurfaceKind.CYLINDER:
            return False
        return bool(self._adaptor.Cylinder().Direct() == self._is_reversed)

    @property
    def _is_reversed(self) -> bool:
        return bool(self.shape.wrapped.Orientation() == TopAbs_REVERSED)

    @cached_property
    def chords(self) -> Chords:
        """Its edges, a seam included, as chords that lie within CHORD_SAG_MM of them."""
        lines = [_points_along(edge) for edge in edges_of(self.shape)]
        starts = np.concatenate([points[:-1] for points in lines])
        ends = np.concatenate([points[1:] for points in lines])
        return Chords(starts, ends)

    def mesh(self) -> tuple[Points, NDArray[np.int64]]:
        """The points and the triangles of facets that lie within FACET_MARGIN_MM of it."""
        return facets_of(self.shape, _FACET_SAG_MM, _FACET_ANGLE, relative=False)

    @cached_property
    def facet_tree(self) -> fcl.BVHModel:
        """Its facets, in a tree for quick searches."""
        points, triangles = self.mesh()
        tree = fcl.BVHModel()
        tree.beginModel(len(points), len(triangles))
        tree.addSubModel(points, triangles)
        tree.endModel()
        return tree

    @cached_property
    def facets(self) -> fcl.CollisionObject:
        """The same triangles, standing where the face does."""
        return fcl.CollisionObject(self.facet_tree)

    def is_pierced_by(self, axis: Axis, *, start: float) -> bool:
        """Whether the `axis` passes through it, further than `start` from the axis's point."""
        line = gp_Lin(gp_Pnt(*axis.point), gp_Dir(*axis.direction))
        self._intersector.Perform(line, start, np.inf)
        return not self._intersector.IsDone() or self._intersector.NbPnt() > 0

    @cached_property
    def _intersector(self) -> IntCurvesFace_Intersector:
        return IntCurvesFace_Intersector(self.shape.wrapped, _KERNEL_TOLERANCE_MM)


def _axis_from(axis: gp_Ax1) -> Axis:
    return Axis(np.array(axis.Location().Coord()), np.array(axis.Direction().Coord()))


def _points_along(edge: TopoDS_Edge) -> Points:
    """Points from one end of an `edge` to the other, whose chords keep within CHORD_SAG_MM."""
    curve = BRepAdaptor_Curve(edge)
    first = curve.FirstParameter()
    last = curve.LastParameter()
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line:
        return np.array([curve.Value(first).Coord(), curve.Value(last).Coord()])
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle:
        circle = curve.Circle()
        step = sqrt(8 * CHORD_SAG_MM / circle.Radius())  # rad, since sag = radius × step² / 8
        angles = np.linspace(first, last, ceil((last - first) / step) + 1)
        x_part = np.outer(np.cos(angles), circle.XAxis().Direction().Coord())
        y_part = np.outer(np.sin(angles), circle.YAxis().Direction().Coord())
        on_circle: Points = circle.Location().Coord() + circle.Radius() * (x_part + y_part)
        return on_circle
    points = GCPnts_QuasiUniformDeflection(curve, CHORD_SAG_MM)
    return np.array([points.Value(index + 1).Coord() for index in range(points.NbPoints())])
