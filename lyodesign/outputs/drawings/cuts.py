"""The faces that a plane cuts from solids, in millimetres."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

import cadquery as cq
import numpy as np
import shapely

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.interference.boxes import XYZ, placed_boxes, placed_points
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.measures import loose_box
from lyodesign.geometry.part import Part
from lyodesign.geometry.primitives import common_part
from lyodesign.geometry.revolve import X_AXIS
from lyodesign.geometry.topology import faces_of
from lyodesign.geometry.turned_facets import Profile, turned_profiles
from lyodesign.outputs.drawings.edges import CUT_SAG, LENGTH_DECIMALS, points_around
from lyodesign.outputs.drawings.figure import CutFace, Direction, Figure
from lyodesign.outputs.drawings.marks import Outline
from lyodesign.outputs.drawings.paper import Area
from lyodesign.outputs.drawings.segments import Floats
from lyodesign.runtime.cache import cached_or_computed

WINDOW_MARGIN = 0.001  # m to leave between a part's edge and that of a section's window

_EVERYWHERE = Area(left=-1e6, bottom=-1e6, right=1e6, top=1e6)
_PLANE_DECIMALS = 9
_JOINING_GRID = 1e-5  # mm

_Outlines = list[Floats]  # the points round a face, and then those round each of its holes


def section(
    parts: Iterable[Part], direction: Direction, *, level: float = 0.0, within: Area = _EVERYWHERE
) -> Figure:
    """The faces that a plane cuts from the parts, seen square on from `direction`.

    The plane lies `level` from the origin towards the eye, and covers only the rectangle `within`.
    """
    faces: list[CutFace] = []
    for part in parts:
        box = loose_box(part.solid)
        for place in part.places:
            to_figure = direction.axes @ matrix_of(place)
            if _may_be_cut(placed_boxes(box, to_figure)[:, XYZ], level, within):
                for own_outlines in _cut_in_own_axes(part.solid, to_figure, level):
                    outlines = [placed_points(each, to_figure)[:, :2] for each in own_outlines]
                    faces += _pieces_within(outlines, within)
    return Figure(cut_faces=tuple(faces))


def _may_be_cut(box: Floats, level: float, within: Area) -> bool:
    """Whether the plane meets a `box` around a solid. That is far quicker to find than the cut."""
    left, bottom, furthest = box.min(axis=0).tolist()
    right, top, nearest = box.max(axis=0).tolist()
    spans_plane = furthest < level < nearest
    overlaps_across = left < within.right and within.left < right
    overlaps_upwards = bottom < within.top and within.bottom < top
    return bool(spans_plane and overlaps_across and overlaps_upwards)


def _cut_in_own_axes(solid: cq.Solid, to_figure: Floats, level: float) -> list[_Outlines]:
    """The faces of the whole cut. Every copy and window that has the same plane shares them."""
    *normal, level_of_origin = to_figure[-1].tolist()
    plane = np.round([*normal, level - level_of_origin], _PLANE_DECIMALS)
    if plane[np.flatnonzero(plane)[0]] < 0:  # it is the same plane from behind
        plane = -plane
    *normal, distance = (plane + 0.0).tolist()  # adding zero turns -0.0 into 0.0
    inputs = (fingerprint(solid), normal, distance)
    return cached_or_computed("cut", inputs, partial(_cut_faces, solid, normal, distance))


def _cut_faces(solid: cq.Solid, normal: list[float], distance: float) -> list[_Outlines]:
    """The faces in the plane that lies at a `distance` along its `normal`."""
    along_x, _, _ = normal
    if along_x == 0 and distance == 0:
        faces = _faces_within(turned_profiles(solid, CUT_SAG), normal)
        if faces:
            return faces
    direction = cq.Vector(*normal)
    size = 2 * _EVERYWHERE.right
    plane = cq.Face.makePlane(size, size, basePnt=direction * distance, dir=direction)
    faces = []
    for face in map(cq.Face, faces_of(common_part(plane, solid))):
        wires = [face.outerWire(), *face.innerWires()]
        boundary, *holes = [points_around(wire) for wire in wires]
        if len(boundary) > 2:  # or else it is too thin to draw
            faces.append([boundary, *(hole for hole in holes if len(hole) > 2)])
    return faces


def _faces_within(profiles: list[Profile], normal: list[float]) -> list[_Outlines]:
    """The cut through the axis of a turned solid, which is its profile on either side."""
    lines = []
    for profile in profiles:
        lines += [shapely.LineString(profile * (1, side)) for side in (1, -1)]
    # Neighbours' ends differ in their last bits, and must meet exactly.
    area = shapely.build_area(shapely.union_all(lines, grid_size=_JOINING_GRID))
    plane_axes = np.array([X_AXIS, np.cross(normal, X_AXIS)])
    faces = []
    for face in shapely.get_parts(area):
        rings = shapely.get_rings(face)
        faces.append([shapely.get_coordinates(ring) @ plane_axes for ring in rings])
    return faces


def _pieces_within(outlines: _Outlines, within: Area) -> list[CutFace]:
    boundary, *holes = outlines
    face = shapely.Polygon(boundary, holes)
    clipped = shapely.clip_by_rect(face, within.left, within.bottom, within.right, within.top)
    pieces = []
    for piece in shapely.get_parts(clipped):
        piece_holes = tuple(_outline(ring) for ring in piece.interiors)
        pieces.append(CutFace(_outline(piece.exterior), piece_holes))
    return pieces


def _outline(ring: shapely.LinearRing) -> Outline:
    *corners, _first_again = shapely.get_coordinates(ring).round(LENGTH_DECIMALS).tolist()
    return tuple((x + 0.0, y + 0.0) for x, y in corners)
