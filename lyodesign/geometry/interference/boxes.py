"""Boxes around solids and their faces, which rule out nearly every pair as being far apart.

A box is an array of two rows, LOW and HIGH, in millimetres. Its columns are X, Y and Z. A box in
the machine's axes has a fourth, RADIUS, which is the distance from the x axis. That column parts a
shell from what is inside it. Many boxes are stacked along further axes in front of those two.
"""

from __future__ import annotations

from itertools import product

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.gp import gp_Ax1

Boxes = NDArray[np.float64]

LOW = 0
HIGH = 1

X = 0
Y = 1
Z = 2
RADIUS = 3
XYZ = slice(X, RADIUS)
YZ = slice(Y, RADIUS)

TOUCH_MM = 0.02  # surfaces that are nearer than this touch

_PARALLEL = 1 - 1e-9  # the least cosine between two directions that count as the same
_ON_AXIS_MM = 1e-6
_UNKNOWN_RADII = (np.nan, np.nan)
# For each of a box's eight corners, the row that it takes its x, its y and its z from.
_CORNER_ROWS = np.array(list(product((LOW, HIGH), repeat=3)))


def common_lengths(first: Boxes, second: Boxes) -> NDArray[np.float64]:
    """How far two boxes overlap in each column [mm]. It is negative where there is a gap."""
    lower_top = np.minimum(first[..., HIGH, :], second[..., HIGH, :])
    higher_bottom = np.maximum(first[..., LOW, :], second[..., LOW, :])
    return lower_top - higher_bottom


def least_overlap(first: Boxes, second: Boxes) -> NDArray[np.float64]:
    """How far two boxes overlap [mm] in the column where they overlap least."""
    least: NDArray[np.float64] = common_lengths(first, second).min(axis=-1, initial=np.inf)
    return least


def boxes_meet(first: Boxes, second: Boxes) -> NDArray[np.bool_]:
    """Whether two boxes touch or overlap."""
    return least_overlap(first, second) > -TOUCH_MM


def placed_points(points: NDArray[np.float64], matrix: NDArray[np.float64]) -> NDArray[np.float64]:
    """`points` in a solid's own axes, moved by the 3 × 4 `matrix` of one of its places."""
    rotation = matrix[:, :3]
    translation = matrix[:, 3]
    return points @ rotation.T + translation


def placed_boxes(boxes: Boxes, matrix: NDArray[np.float64]) -> Boxes:
    """The boxes in the machine's axes that enclose a stack of `boxes` in a solid's own axes."""
    corners = placed_points(boxes[:, _CORNER_ROWS, (X, Y, Z)], matrix)
    low = corners.min(axis=1)
    high = corners.max(axis=1)
    nearest_to_axis = np.clip(0, low, high)[:, YZ]
    furthest_from_axis = np.maximum(-low, high)[:, YZ]
    low_row = np.column_stack([low, np.linalg.norm(nearest_to_axis, axis=1)])
    high_row = np.column_stack([high, np.linalg.norm(furthest_from_axis, axis=1)])
    return np.stack([low_row, high_row], axis=1)


def face_box(face: cq.Face) -> Boxes:
    """A tight box around a face, in its own axes."""
    box = Bnd_Box()
    use_triangulation = False
    use_shape_tolerance = False
    BRepBndLib.AddOptimal_s(face.wrapped, box, use_triangulation, use_shape_tolerance)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def face_radii(face: cq.Face) -> tuple[float, float]:
    """A face's least and greatest distance [mm] from its own x axis. One that is unknown is NaN.

    They are known for a cylinder about that axis, and for a flat ring about it.
    """
    if face.geomType() == "CYLINDER":
        cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
        if is_x_axis(cylinder.Axis()):
            return cylinder.Radius(), cylinder.Radius()
    if face.geomType() == "PLANE" and is_along_x(face.normalAt().x):
        return _ring_radii(face)
    return _UNKNOWN_RADII


def _ring_radii(face: cq.Face) -> tuple[float, float]:
    edges = face.Edges()
    circles = [edge._geomAdaptor().Circle() for edge in edges if edge.geomType() == "CIRCLE"]
    radii = [circle.Radius() for circle in circles if is_x_axis(circle.Axis())]
    is_ring = len(set(np.round(radii, decimals=6))) == 2
    if not is_ring:
        return _UNKNOWN_RADII
    on_axis = cq.Vertex.makeVertex(face.Center().x, 0, 0)
    least = distance_between(on_axis, face)
    has_other_edges = len(radii) < len(edges)
    greatest = np.nan if has_other_edges else max(radii)
    return least, greatest


def distance_between(first: cq.Shape, second: cq.Shape) -> float:
    """The least distance [mm] between two shapes. CadQuery's own function starts threads."""
    return float(BRepExtrema_DistShapeShape(first.wrapped, second.wrapped).Value())


def is_along_x(direction_x: float) -> bool:
    """Whether a unit vector with this x component points along the x axis, either way."""
    return bool(abs(direction_x) > _PARALLEL)


def is_on_x_axis(y_mm: float, z_mm: float) -> bool:
    return bool(np.hypot(y_mm, z_mm) < _ON_AXIS_MM)


def is_x_axis(axis: gp_Ax1) -> bool:
    point = axis.Location()
    return is_along_x(axis.Direction().X()) and is_on_x_axis(point.Y(), point.Z())
