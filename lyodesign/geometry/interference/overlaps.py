"""Which solids overlap. The CAD kernel's slow Boolean is kept for the pairs that remain in doubt.

Where two solids have metal in common, either one lies wholly within the other, or that metal has an
edge where a face of each reaches behind a face of the other. So a pair is clear if neither encloses
the other, and `crossing.py` clears every two of their faces whose boxes meet.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from lyodesign.geometry.interference.boxes import (
    LOW,
    TOUCH_MM,
    XYZ,
    Matrix,
    boxes_meet,
    placed_boxes,
)
from lyodesign.geometry.interference.copies import Copy, MeasuredPart
from lyodesign.geometry.interference.crossing import may_cross
from lyodesign.geometry.interference.holes import not_in_holes
from lyodesign.geometry.interference.pairs import (
    AlikePairs,
    arrangements_of,
    near_pairs,
    one_of_each_turn,
)
from lyodesign.geometry.interference.volumes import common_volume
from lyodesign.geometry.part import Part
from lyodesign.runtime.cache import cached_or_computed

LEAST_OVERLAP_MM3 = 0.5

_CORNERS_TRIED = 8


def overlapping_parts(
    copies: Sequence[Copy], others: Sequence[Copy] | None = None
) -> list[tuple[Part, Part]]:
    """Each two parts that overlap: one of `copies` and one of `others`, or else two of `copies`."""
    by_parts: dict[tuple[MeasuredPart, MeasuredPart], list[AlikePairs]] = {}
    for arrangement in arrangements_of(near_pairs(copies, others, overlap_mm=TOUCH_MM)):
        by_parts.setdefault((arrangement.first, arrangement.second), []).append(arrangement)
    subjects = {copy.measured for copy in copies}
    found = []
    for (first, second), arrangements in by_parts.items():
        keys = [arrangement.key for arrangement in arrangements]
        if not cached_or_computed("overlap", keys, partial(_overlap_in_any, arrangements)):
            continue
        if first in subjects:
            found.append((first.part, second.part))
        else:
            found.append((second.part, first.part))
    return found


def _overlap_in_any(arrangements: Sequence[AlikePairs]) -> bool:
    for arrangement in one_of_each_turn(not_in_holes(arrangements)):
        if _may_overlap(arrangement) and common_volume(arrangement) > LEAST_OVERLAP_MM3:
            return True
    return False


def _may_overlap(arrangement: AlikePairs) -> bool:
    first = arrangement.first
    second = arrangement.second
    pose = arrangement.pose
    near = arrangement.near_faces()
    for first_index, second_index in zip(near.first, near.second, strict=True):
        if may_cross(first.faces[first_index], second.faces[second_index], pose):
            return True
    return _may_enclose(first, second, pose.matrix) or _may_enclose(second, first, pose.inverse)


def _may_enclose(outer: MeasuredPart, inner: MeasuredPart, to_outer: Matrix) -> bool:
    """False if a corner of `inner` is found outside the metal of `outer`."""
    corners = placed_boxes(inner.corners, to_outer)
    if not boxes_meet(corners, outer.box).all():
        return False
    return all(outer.contains(corner) for corner in corners[:_CORNERS_TRIED, LOW, XYZ])
