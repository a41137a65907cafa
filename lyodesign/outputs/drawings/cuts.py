"""The faces that a plane cuts from solids, in millimetres."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

import cadquery as cq
import numpy as np

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.measures import loose_box
from lyodesign.geometry.part import Part
from lyodesign.outputs.drawings.edges import points_around
from lyodesign.outputs.drawings.figure import CutFace, Direction, Figure
from lyodesign.outputs.drawings.marks import Outline
from lyodesign.outputs.drawings.paper import Area
from lyodesign.runtime.cache import cached_or_computed

WINDOW_MARGIN = 0.001  # m to leave between a part's edge and that of a section's window

_EVERYWHERE = Area(left=-1e6, bottom=-1e6, right=1e6, top=1e6)


def section(
    parts: Iterable[Part], direction: Direction, *, level: float = 0.0, within: Area = _EVERYWHERE
) -> Figure:
    """The faces that a plane cuts from the parts, seen square on from `direction`.

    The plane lies `level` from the origin towards the eye, and covers only the rectangle `within`.
    """
    plane = _plane(direction, level, within)
    faces: list[CutFace] = []
    for part in parts:
        for place in part.places:
            solid = part.solid.moved(place)
            if _may_be_cut(solid, direction, level, within):
                placed_solid = (fingerprint(part.solid), matrix_of(place).tolist())
                inputs = (direction, level, within, placed_solid)
                faces += cached_or_computed(
                    "cut", inputs, partial(_cut_faces, solid, plane, direction)
                )
    return Figure(cut_faces=tuple(faces))


def _plane(direction: Direction, level: float, within: Area) -> cq.Face:
    corners_in_figure = np.array([(x, y, level) for x, y in within.corners])
    corners = [tuple(corner) for corner in corners_in_figure @ direction.axes]
    return cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))


def _may_be_cut(solid: cq.Solid, direction: Direction, level: float, within: Area) -> bool:
    """Whether the plane meets a box around the solid. That is far quicker to find than the cut."""
    box = loose_box(solid) @ direction.axes.T
    left, bottom, furthest = box.min(axis=0).tolist()
    right, top, nearest = box.max(axis=0).tolist()
    spans_plane = furthest < level < nearest
    overlaps_across = left < within.right and within.left < right
    overlaps_upwards = bottom < within.top and within.bottom < top
    return bool(spans_plane and overlaps_across and overlaps_upwards)


def _cut_faces(solid: cq.Solid, plane: cq.Face, direction: Direction) -> list[CutFace]:
    # A Boolean operation adds curves to its solids, so it is given a copy.
    cut = plane.intersect(solid.copy())
    faces = []
    for face in cut.Faces():
        boundary = _outline(face.outerWire(), direction)
        holes = tuple(_outline(wire, direction) for wire in face.innerWires())
        faces.append(CutFace(boundary, holes))
    return faces


def _outline(wire: cq.Wire, direction: Direction) -> Outline:
    points = points_around(wire) @ direction.axes.T
    return tuple((x, y) for x, y, _ in points.tolist())
