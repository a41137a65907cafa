"""Which solids touch, and which overlap. What their boxes leave open is measured exactly."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common

from lyodesign.geometry.interference.boxes import (
    HIGH,
    LOW,
    RADIUS,
    TOUCH_MM,
    XYZ,
    Y,
    Z,
    boxes_meet,
    common_lengths,
    distance_between,
    least_overlap,
    placed_points,
)
from lyodesign.geometry.interference.copies import Copy, MeasuredPart, Pair
from lyodesign.geometry.interference.holes import passes_through, spine_clears
from lyodesign.geometry.part import Part
from lyodesign.runtime.cache import cached_or_computed

_LEAST_OVERLAP_MM3 = 0.5
_MOST_QUICK_LOOKS = 8
_SOLIDS_AT_ONCE = 12  # a Boolean's time grows with the square of the number of its solids
_WORTH_A_MESH = 3  # so many copies near one solid repay the time that meshing it takes
_POSE_DECIMALS = 4


class _Arrangement(NamedTuple):
    """Two solids and the place of the second in the first's axes. A result is cached by this."""

    first_fingerprint: str
    second_fingerprint: str
    relative_place: bytes


class _NearFaces(NamedTuple):
    """The indices of faces whose boxes meet: each of the `first` solid's with the `second`'s."""

    first: NDArray[np.int64]
    second: NDArray[np.int64]


def _arrangement(first: Copy, second: Copy) -> _Arrangement:
    from_first_origin = np.column_stack([second.rotation, second.origin - first.origin])
    relative = first.rotation.T @ from_first_origin
    rounded = np.round(relative, _POSE_DECIMALS) + 0.0  # adding zero turns -0.0 into 0.0
    return _Arrangement(first.measured.fingerprint, second.measured.fingerprint, rounded.tobytes())


def _near_faces(first: Copy, second: Copy) -> _NearFaces:
    """The likeliest to touch come first: flush faces, and then those with most area in common."""
    of_first = np.flatnonzero(boxes_meet(first.face_boxes, second.box))
    of_second = np.flatnonzero(boxes_meet(second.face_boxes, first.box))
    # This table has a row for each of the first's faces, and a column for each of the second's.
    table = common_lengths(
        first.face_boxes[of_first, np.newaxis], second.face_boxes[np.newaxis, of_second]
    )
    rows, columns = np.nonzero(table.min(axis=-1, initial=np.inf) > -TOUCH_MM)
    lengths = table[rows, columns]
    is_flush = abs(lengths).min(axis=-1, initial=np.inf) < TOUCH_MM
    two_longest = np.sort(lengths[:, XYZ])[:, 1:]
    area = two_longest.prod(axis=1)
    order = np.lexsort((-area, ~is_flush))  # which sorts by its last key first
    return _NearFaces(of_first[rows[order]], of_second[columns[order]])


# Touching


class ContactFinder:
    """It finds whether two solids touch, and measures only one of the pairs that are alike."""

    def __init__(self) -> None:
        self._known: dict[tuple[_Arrangement, bool], bool] = {}

    def touch(self, first: Copy, second: Copy, *, thorough: bool) -> bool:
        """Unless it is `thorough`, it looks only for a landmark of one solid on the other."""
        key = (_arrangement(first, second), thorough)
        if key not in self._known:
            self._known[key] = cached_or_computed(
                "touch", key, partial(_touch, first, second, thorough)
            )
        return self._known[key]


def _touch(first: Copy, second: Copy, thorough: bool) -> bool:
    if _rests_on(first, second) or _rests_on(second, first):
        return True
    return thorough and _surfaces_meet(first, second)


def _rests_on(first: Copy, second: Copy) -> bool:
    """Whether a corner of `first`, or the middle of an edge of it, lies on a face of `second`."""
    points = placed_points(first.measured.landmarks, first.matrix)
    with_radii = np.column_stack([points, np.hypot(points[:, Y], points[:, Z])])
    point_boxes = np.stack([with_radii, with_radii], axis=1)
    near = point_boxes[boxes_meet(point_boxes, second.box)]
    in_face_box = boxes_meet(near[:, np.newaxis], second.face_boxes[np.newaxis])
    for point_index, face_index in np.argwhere(in_face_box)[:_MOST_QUICK_LOOKS]:
        vertex = cq.Vertex.makeVertex(*near[point_index, LOW, XYZ])
        if distance_between(vertex, second.face(face_index)) < TOUCH_MM:
            return True
    return False


def _surfaces_meet(first: Copy, second: Copy) -> bool:
    near = _near_faces(first, second)
    for first_index, second_index in zip(near.first, near.second, strict=True):
        if distance_between(first.face(first_index), second.face(second_index)) < TOUCH_MM:
            return True
    return False


# Overlapping


def overlapping_parts(pairs: Iterable[Pair]) -> list[tuple[Part, Part]]:
    """Each two parts that have volume in common in any of these `pairs` of their copies."""
    found: dict[tuple[MeasuredPart, MeasuredPart], tuple[Part, Part]] = {}
    for (one, other_part), others in _batches(pairs).items():
        both_parts = (one.measured, other_part)
        if both_parts in found:
            continue
        arrangements = [_arrangement(one, other) for other in others]
        if cached_or_computed("overlap", arrangements, partial(_overlaps_any, one, others)):
            found[both_parts] = (one.part, other_part.part)
    return list(found.values())


def _batches(pairs: Iterable[Pair]) -> dict[tuple[Copy, MeasuredPart], list[Copy]]:
    """For one solid and another part, the copies of that part that may overlap the solid.

    It is quicker to try them together. Of pairs that are arranged alike, only one is kept.
    """
    batches: dict[tuple[Copy, MeasuredPart], list[Copy]] = {}
    seen = set()
    for pair in pairs:
        rarer, commoner = sorted(pair, key=lambda copy: len(copy.part.places))
        if least_overlap(rarer.box, commoner.box) < TOUCH_MM:
            continue
        case = (rarer.measured, commoner.measured, _arrangement(rarer, commoner))
        if case not in seen:
            seen.add(case)
            batches.setdefault((rarer, commoner.measured), []).append(commoner)
    return batches


def _overlaps_any(one: Copy, others: Sequence[Copy]) -> bool:
    use_mesh = len(others) >= _WORTH_A_MESH
    doubtful = [other for other in others if _may_overlap(one, other, use_mesh=use_mesh)]
    for start in range(0, len(doubtful), _SOLIDS_AT_ONCE):
        if _common_volume(one, doubtful[start : start + _SOLIDS_AT_ONCE]) > _LEAST_OVERLAP_MM3:
            return True
    return False


def _may_overlap(one: Copy, other: Copy, *, use_mesh: bool) -> bool:
    """False if it can be shown, without a Boolean, that the two do not overlap."""
    near = _near_faces(one, other)
    if len(near.first):
        if passes_through(other, one, near.first):
            return False
        if _surfaces_may_cross(one, other, near, use_mesh=use_mesh):
            return True
    return _encloses(one, other) or _encloses(other, one)


def _surfaces_may_cross(one: Copy, other: Copy, near: _NearFaces, *, use_mesh: bool) -> bool:
    if spine_clears(one, other, near.second) or spine_clears(other, one, near.first):
        return False
    if use_mesh:
        return bool(np.any(least_overlap(one.patch_boxes, other.box[:, XYZ]) > 0))
    return True


def _encloses(outer: Copy, inner: Copy) -> bool:
    """Whether `inner` lies within the metal of `outer`.

    Their surfaces are known not to cross, so any one point of `inner` tells.
    """
    reaches_lower = np.any(outer.box[LOW, XYZ] > inner.box[LOW, XYZ] + TOUCH_MM)
    reaches_higher = np.any(outer.box[HIGH, XYZ] < inner.box[HIGH, XYZ] - TOUCH_MM)
    if reaches_lower or reaches_higher:
        return False
    point = placed_points(inner.measured.landmarks[0], inner.matrix)
    radius = np.hypot(point[Y], point[Z])
    if not outer.box[LOW, RADIUS] - TOUCH_MM < radius < outer.box[HIGH, RADIUS] + TOUCH_MM:
        return False
    in_own_axes = outer.rotation.T @ (point - outer.origin)
    return bool(outer.part.solid.isInside(tuple(in_own_axes)))


def _common_volume(one: Copy, others: Sequence[Copy]) -> float:
    """The volume [mm³] that `one` has in common with the `others`."""
    solid = one.part.solid.moved(one.place)
    tools = cq.Compound.makeCompound([other.part.solid.moved(other.place) for other in others])
    operation = BRepAlgoAPI_Common()
    operation.SetNonDestructive(True)
    # The other three settings only save time.
    operation.SetUseOBB(True)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    common = solid._bool_op([solid], [tools], operation, parallel=False)
    return float(sum(piece.Volume() for piece in common.Solids()))
