"""What solids strike as they slide along the machine's axis. Lengths are in millimetres.

A sliding solid first strikes another with a face that looks ahead, on a face that looks back. So
the two meet if such faces overlap when they are seen along the axis, and the one lies ahead of the
other by less than the travel. The faces are taken as triangles, and the whole travel is judged at
once, so nothing can slip through between two trial positions.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from numpy.typing import NDArray

from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.interference.boxes import (
    HIGH,
    LOW,
    TOUCH_MM,
    Points,
    X,
    Y,
    Z,
    placed_points,
)
from lyodesign.geometry.interference.copies import Copy, MeasuredPart
from lyodesign.geometry.interference.pairs import near_pairs
from lyodesign.geometry.part import Part
from lyodesign.runtime.cache import cached_or_computed

Triangles = NDArray[np.float64]  # one row of three corners for each

_FACET_SAG_MM = 0.2
_FACET_ANGLE = 0.5  # rad
_GRAZE_MM = 2 * _FACET_SAG_MM  # an overlap that is no wider may be the facets' error
_EDGE_ON = 1e-6  # the cosine under which a triangle lies along the axis


def struck_parts(
    moving: Sequence[Copy], still: Sequence[Copy], *, direction: int, travel_mm: float
) -> list[tuple[Part, Part]]:
    """Each part of `moving` with a part of `still` that it strikes.

    They slide towards the sign of x that `direction` has.
    """
    swept = [_with_box_swept(copy, direction * travel_mm) for copy in moving]
    near: dict[tuple[MeasuredPart, MeasuredPart], tuple[set[Copy], set[Copy]]] = {}
    for mover, obstacle in near_pairs(swept, still, overlap_mm=_GRAZE_MM):
        movers, obstacles = near.setdefault((mover.measured, obstacle.measured), (set(), set()))
        movers.add(mover)
        obstacles.add(obstacle)

    in_pairs = {measured for pair in near for measured in pair}
    meshes = {measured: _triangles_of(measured.part) for measured in in_pairs}
    struck = []
    for (mover_part, obstacle_part), (movers, obstacles) in near.items():
        leading = _facing(meshes[mover_part], movers, direction)
        opposing = _facing(meshes[obstacle_part], obstacles, -direction)
        if _strikes(leading, opposing, direction, travel_mm):
            struck.append((mover_part.part, obstacle_part.part))
    return struck


def _with_box_swept(copy: Copy, shift_mm: float) -> Copy:
    box = copy.box.copy()
    box[HIGH if shift_mm > 0 else LOW, X] += shift_mm
    return replace(copy, box=box)


def _triangles_of(part: Part) -> Triangles:
    """A part's surface in its own axes. Its outline, if it has one, is quicker and no smaller."""
    shape = part.outline or part.solid
    mesh = partial(facets_of, shape, _FACET_SAG_MM, _FACET_ANGLE, relative=False)
    points, corners = cached_or_computed("sweep_facets", fingerprint(shape), mesh)
    return points[corners]


def _facing(triangles: Triangles, copies: set[Copy], direction: int) -> Triangles:
    """The `triangles` of all the `copies` that look towards this `direction` along x."""
    placed = np.concatenate([placed_points(triangles, copy.matrix) for copy in copies])
    normals = _normals(placed)
    return placed[direction * normals[:, X] > _EDGE_ON * np.linalg.norm(normals, axis=1)]


def _normals(triangles: Triangles) -> Points:
    first, second, third = triangles.swapaxes(0, 1)
    return np.cross(second - first, third - first)


def _strikes(leading: Triangles, opposing: Triangles, direction: int, travel_mm: float) -> bool:
    leading_views = np.asarray(shapely.polygons(leading[..., [Y, Z]]))
    opposing_views = np.asarray(shapely.polygons(opposing[..., [Y, Z]]))
    rows, columns = shapely.STRtree(opposing_views).query(leading_views, predicate="intersects")
    overlaps = shapely.intersection(leading_views[rows], opposing_views[columns])
    has_area = shapely.area(overlaps) > 0
    overlaps = overlaps[has_area]
    middles = shapely.get_coordinates(shapely.centroid(overlaps))
    leading_x = _x_on(leading[rows[has_area]], middles)
    opposing_x = _x_on(opposing[columns[has_area]], middles)
    ahead = direction * (opposing_x - leading_x)
    is_reached = (ahead > -TOUCH_MM - _GRAZE_MM) & (ahead < travel_mm)
    struck_area = shapely.union_all(overlaps[is_reached], grid_size=TOUCH_MM)
    return not struck_area.buffer(-_GRAZE_MM / 2).is_empty


def _x_on(triangles: Triangles, points: NDArray[np.float64]) -> NDArray[np.float64]:
    """The x of each triangle's plane, at the y and z of its own one of the `points`."""
    normals = _normals(triangles)
    corners = triangles[:, 0]
    sideways = ((points - corners[:, [Y, Z]]) * normals[:, [Y, Z]]).sum(axis=1)
    return np.asarray(corners[:, X] - sideways / normals[:, X])
