"""Boxes around the solids and their faces, which rule out nearly every pair as far apart."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.gp import gp_Ax1

from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.part import Part, matrix_of
from lyodesign.runtime.cache import recall

Boxes = NDArray[np.float64]  # [..., low or high, x y z and radius from the axis]


TOUCH = 0.02  # mm
COARSE = 3.0
_CORNERS = np.array(list(product((0, 1), repeat=3)))


class Measured:
    """What every copy of a part shares."""

    def __init__(self, part: Part) -> None:
        self.part, self.faces = part, part.solid.Faces()
        self.fingerprint = fingerprint(part.solid)
        self.face_boxes = recall(
            "boxes", self.fingerprint, lambda: np.array(list(map(_box, self.faces)))
        )
        self.box = np.array([self.face_boxes[:, 0].min(axis=0), self.face_boxes[:, 1].max(axis=0)])

    @cached_property
    def about_x(self) -> NDArray[np.float64]:
        """Each face's least and greatest distance from the part's own x axis, if it turns on it."""
        found = recall("radii", self.fingerprint, lambda: np.array(list(map(_radii, self.faces))))
        if radii := self.part.radii:
            found = np.column_stack(
                [np.fmax(found[:, 0], radii[0]), np.fmin(found[:, 1], radii[1])]
            )
        return found

    @cached_property
    def triangles(self) -> NDArray[np.float64]:
        """[triangle, corner, xyz], within `COARSE` of the surface."""
        points, triangles = facets_of(self.part.solid, COARSE / 2, 0.2, relative=False)
        return points[triangles]

    @cached_property
    def landmarks(self) -> NDArray[np.float64]:
        """Corners, and the middles of edges."""
        solid = self.part.solid
        middles = [_middle(edge) for edge in solid.Edges()]
        return np.array([*(vertex.toTuple() for vertex in solid.Vertices()), *middles])


@dataclass(frozen=True, eq=False)
class Copy:
    measured: Measured
    index: int
    place: cq.Location

    @property
    def part(self) -> Part:
        return self.measured.part

    @cached_property
    def matrix(self) -> NDArray[np.float64]:
        return matrix_of(self.place)

    @cached_property
    def box(self) -> Boxes:
        whole = _placed(self.measured.box[None], self.matrix)[0]
        if self._on_axis:
            whole[:, 3] = self.face_boxes[:, 0, 3].min(), self.face_boxes[:, 1, 3].max()
        return whole

    @cached_property
    def face_boxes(self) -> Boxes:
        boxes = _placed(self.measured.face_boxes, self.matrix)
        if self._on_axis:
            low, high = self.measured.about_x.T
            boxes[:, 0, 3], boxes[:, 1, 3] = (
                np.fmax(boxes[:, 0, 3], low),
                np.fmin(boxes[:, 1, 3], high),
            )
        return boxes

    @cached_property
    def patch_boxes(self) -> Boxes:
        """Tighter than the faces' boxes on a large curved part. They have no radius."""
        corners = self.measured.triangles @ self.matrix[:, :3].T + self.matrix[:, 3]
        return np.stack([corners.min(axis=1) - COARSE, corners.max(axis=1) + COARSE], axis=1)

    @property
    def _on_axis(self) -> bool:
        return bool(abs(self.matrix[0, 0]) > 1 - 1e-9 and np.hypot(*self.matrix[1:, 3]) < 1e-6)


def copies(parts: Iterable[Part]) -> list[Copy]:
    return [
        Copy(m, i, place) for m in map(Measured, parts) for i, place in enumerate(m.part.places)
    ]


def near_pairs(
    first: Sequence[Copy], second: Sequence[Copy] | None = None
) -> Iterator[tuple[Copy, Copy]]:
    """Those whose boxes meet, between two lists or within one."""
    others = first if second is None else second
    if not first or not others:
        return
    boxes = np.array([copy.box for copy in others])
    for index, copy in enumerate(first):
        start = index + 1 if second is None else 0
        for found in np.flatnonzero(shared_range(copy.box, boxes[start:]).min(axis=-1) > -TOUCH):
            yield copy, others[start + int(found)]


def shared_range(first: Boxes, second: Boxes) -> NDArray[np.float64]:
    """How far the ranges overlap; negative where there is a gap."""
    return np.minimum(first[..., 1, :], second[..., 1, :]) - np.maximum(
        first[..., 0, :], second[..., 0, :]
    )


def is_x_axis(axis: gp_Ax1) -> bool:
    place, way = axis.Location(), axis.Direction()
    return bool(abs(way.X()) > 1 - 1e-9 and np.hypot(place.Y(), place.Z()) < 1e-6)


def _box(face: cq.Face) -> NDArray[np.float64]:
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(face.wrapped, box, False, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def _placed(boxes: NDArray[np.float64], matrix: NDArray[np.float64]) -> Boxes:
    corners = boxes[:, _CORNERS, range(3)] @ matrix[:, :3].T + matrix[:, 3]
    low, high = corners.min(axis=1), corners.max(axis=1)
    nearest, furthest = np.clip(0, low, high)[:, 1:], np.maximum(-low, high)[:, 1:]
    radii = np.linalg.norm([nearest, furthest], axis=-1).T
    return np.concatenate([np.stack([low, high], axis=1), radii[..., None]], axis=-1)


def _radii(face: cq.Face) -> tuple[float, float]:
    """Exact for a cylinder about x, and for a flat ring about x; otherwise unknown."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    if face.geomType() == "CYLINDER":
        cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
        if is_x_axis(cylinder.Axis()):
            return cylinder.Radius(), cylinder.Radius()
    elif face.geomType() == "PLANE" and abs(face.normalAt().x) > 1 - 1e-9:
        edges = face.Edges()
        circles = [edge._geomAdaptor().Circle() for edge in edges if edge.geomType() == "CIRCLE"]
        radii = [circle.Radius() for circle in circles if is_x_axis(circle.Axis())]
        if len(set(np.round(radii, 6))) == 2:
            whole = len(radii) == len(edges)
            axis = cq.Vertex.makeVertex(face.Center().x, 0, 0)
            return BRepExtrema_DistShapeShape(axis.wrapped, face.wrapped).Value(), max(
                radii
            ) if whole else np.nan
    return np.nan, np.nan


def _middle(edge: cq.Edge) -> tuple[float, float, float]:
    curve = edge._geomAdaptor()
    return curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).Coord()
