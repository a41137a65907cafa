"""Proofs that two faces do not cut into each other. Lengths are in millimetres.

Most neighbours in a machine touch by design, and facets cannot tell a touch from a shallow clash.
So the faces are first tried against each other's true surfaces:

1. A face that lies wholly in front of another's plane or cylinder, or on it, at most touches it.
   One that lies wholly behind it does not meet it at all.
2. Two faces do not meet if their facets are further apart than both can be from the true faces.

If neither proof holds, the faces may cross, and the CAD kernel must decide.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import fcl
import numpy as np

from lyodesign.geometry.interference.boxes import (
    HIGH,
    LOW,
    TOUCH_MM,
    Boxes,
    Matrix,
    Pose,
    breadth_of,
    placed_points,
    rotation_of,
    translation_of,
)
from lyodesign.geometry.interference.faces import (
    CHORD_SAG_MM,
    FACET_MARGIN_MM,
    Axis,
    Chords,
    MeasuredFace,
    SurfaceKind,
)

# A face that seems to reach this far behind a surface is on it. With the sag of its edges' chords,
# it may truly reach 0.005 mm.
_ON_SURFACE_MM = 1.5 * CHORD_SAG_MM
_APART_MM = TOUCH_MM + CHORD_SAG_MM
_TINY_MM2 = 1e-18  # which keeps a chord that points along an axis from dividing by zero


class DistanceBounds(NamedTuple):
    """Bounds on a distance over the whole of a face. Either may be looser than the truth."""

    least: float
    greatest: float


def may_cross(first: MeasuredFace, second: MeasuredFace, pose: Pose) -> bool:
    """False if it is shown that two faces at most touch. The `pose` is that of the second."""
    return _may_come_within(-_ON_SURFACE_MM, first, second, pose)


def may_touch(first: MeasuredFace, second: MeasuredFace, pose: Pose) -> bool:
    """False if it is shown that two faces do not even touch."""
    return _may_come_within(_APART_MM, first, second, pose)


def _may_come_within(gap_mm: float, first: MeasuredFace, second: MeasuredFace, pose: Pose) -> bool:
    for in_front in _distances_in_front(first, second, pose):
        if in_front.least > gap_mm or in_front.greatest < -_APART_MM:
            return False
    # The narrower face is meshed only if the broader one's facets reach its box.
    if breadth_of(first.box) >= breadth_of(second.box):
        is_within_reach = _facets_reach_box(first, second.box, pose.matrix)
    else:
        is_within_reach = _facets_reach_box(second, first.box, pose.inverse)
    if not is_within_reach:
        return False
    return _gap_between_facets(first, second, pose.matrix) < 2 * FACET_MARGIN_MM + TOUCH_MM


def _distances_in_front(
    first: MeasuredFace, second: MeasuredFace, pose: Pose
) -> Iterator[DistanceBounds]:
    """Bounds on how far either face is in front of the other's surface. The quickest come first."""
    both_ways = ((first, second, pose.matrix), (second, first, pose.inverse))
    for face, divider, matrix in both_ways:
        if divider.surface is SurfaceKind.PLANE:
            yield _heights_of_box(face, divider.axis.placed(matrix))
    for face, divider, matrix in both_ways:
        if divider.surface is SurfaceKind.PLANE and face.is_ruled:
            yield _heights_of_edges(face, divider.axis.placed(matrix))
    for face, divider, matrix in both_ways:
        if divider.surface is SurfaceKind.CYLINDER and face.is_ruled:
            stretch = _heights_of_box(divider, divider.axis)
            radii = radii_about(divider.axis.placed(matrix), face, stretch)
            if divider.is_bore:
                yield DistanceBounds(divider.radius - radii.greatest, divider.radius - radii.least)
            else:
                yield DistanceBounds(radii.least - divider.radius, radii.greatest - divider.radius)


def _facets_reach_box(face: MeasuredFace, box: Boxes, matrix: Matrix) -> bool:
    """Whether a face may touch a `box`, which `matrix` moves into the face's axes."""
    sizes = box[HIGH] - box[LOW] + 2 * (FACET_MARGIN_MM + TOUCH_MM)
    middle = placed_points(box.mean(axis=0), matrix)
    block = fcl.CollisionObject(fcl.Box(*sizes), fcl.Transform(rotation_of(matrix), middle))
    return bool(fcl.collide(face.facets, block))


def _gap_between_facets(first: MeasuredFace, second: MeasuredFace, matrix: Matrix) -> float:
    place = fcl.Transform(rotation_of(matrix), translation_of(matrix))
    placed_second = fcl.CollisionObject(second.facet_tree, place)
    return float(fcl.distance(first.facets, placed_second))


def _heights_of_box(face: MeasuredFace, axis: Axis) -> DistanceBounds:
    """How far along the `axis` a face's box lies."""
    to_low, to_high = ((face.box - axis.point) * axis.direction).tolist()
    return DistanceBounds(sum(map(min, to_low, to_high)), sum(map(max, to_low, to_high)))


def _heights_of_edges(face: MeasuredFace, axis: Axis) -> DistanceBounds:
    """How far along the `axis` a ruled face lies. Its highest and lowest points are on edges."""
    heights = np.concatenate(face.chords) @ axis.direction
    own_height = axis.point @ axis.direction
    return DistanceBounds(heights.min() - own_height, heights.max() - own_height)


def radii_about(axis: Axis, face: MeasuredFace, stretch: DistanceBounds) -> DistanceBounds:
    """How far a ruled face is from an `axis`, at least where it is beside this `stretch` of it.

    The furthest point of a straight line is one of its ends, so that of the face is on an edge.
    """
    if face.surface is SurfaceKind.CYLINDER and face.axis.is_same_line_as(axis):
        return DistanceBounds(face.radius, face.radius)
    starts = axis.offsets(face.chords.starts)
    ends = axis.offsets(face.chords.ends)
    greatest_squared = max(np.vecdot(starts, starts).max(), np.vecdot(ends, ends).max())
    least = _least_radius(axis, face, stretch, Chords(starts, ends))
    return DistanceBounds(least, np.sqrt(greatest_squared))


def _least_radius(
    axis: Axis, face: MeasuredFace, stretch: DistanceBounds, offsets: Chords
) -> float:
    """The nearest point is on an edge too, in the cases listed here. Otherwise it gives zero."""
    own = face.axis
    if face.surface is SurfaceKind.PLANE and own.is_parallel_to(axis):
        # It lies across the axis.
        if face.is_pierced_by(axis, start=-np.inf):
            return 0.0
        return _nearest_to_origin(offsets)
    if face.surface is SurfaceKind.PLANE and own.is_square_to(axis):
        # Its straight lines run beside the axis.
        return _nearest_to_origin(offsets)
    if face.surface is SurfaceKind.CYLINDER and own.is_parallel_to(axis):
        return _nearest_to_origin(offsets)
    if face.surface is SurfaceKind.CONE and own.is_same_line_as(axis):
        return _nearest_to_origin(offsets)
    if face.surface is SurfaceKind.CYLINDER and own.is_square_to(axis):
        return _least_radius_of_wall(axis, face, stretch, offsets)
    return 0.0


def _least_radius_of_wall(
    axis: Axis, wall: MeasuredFace, stretch: DistanceBounds, offsets: Chords
) -> float:
    """The least radius of a cylinder whose own axis crosses the `axis`, as a shell's does a neck's.

    Only the half of the wall on the side of the `stretch` counts, if that keeps to one side.
    """
    to_crossing = (wall.axis.point - axis.point) @ axis.direction
    crossing = axis.point + to_crossing * axis.direction
    if not wall.axis.passes_through(crossing):
        return 0.0
    if stretch.least > to_crossing:
        outwards = axis.direction
    elif stretch.greatest < to_crossing:
        outwards = -axis.direction
    else:
        return 0.0 if wall.is_pierced_by(axis, start=-np.inf) else _nearest_to_origin(offsets)
    if wall.is_pierced_by(Axis(crossing, outwards), start=0.0):
        return 0.0
    starts_on_half = (wall.chords.starts - crossing) @ outwards > 0
    ends_on_half = (wall.chords.ends - crossing) @ outwards > 0
    on_half = starts_on_half | ends_on_half
    nearest_edge = _nearest_to_origin(Chords(offsets.starts[on_half], offsets.ends[on_half]))
    return min(nearest_edge, wall.radius)  # the two halves part at the wall's own radius


def _nearest_to_origin(chords: Chords) -> float:
    """The least distance from the origin to any point of any of the `chords`."""
    along = chords.ends - chords.starts
    fraction = -np.vecdot(chords.starts, along) / (np.vecdot(along, along) + _TINY_MM2)
    nearest = chords.starts + fraction.clip(0, 1)[:, np.newaxis] * along
    return float(np.sqrt(np.vecdot(nearest, nearest).min(initial=np.inf)))
