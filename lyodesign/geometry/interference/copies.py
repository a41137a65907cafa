"""Each copy of a part where it stands in the machine, with the box that encloses it [mm]."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_OUT

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.interference.boxes import (
    HIGH,
    LOW,
    RADIUS,
    TOUCH_MM,
    Boxes,
    Matrix,
    Points,
    breadth_of,
    placed_boxes,
    with_radii,
)
from lyodesign.geometry.interference.crossing import DistanceBounds, radii_about
from lyodesign.geometry.interference.faces import X_AXIS, MeasuredFace, SurfaceKind
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.part import Part
from lyodesign.geometry.topology import corners_of, faces_of
from lyodesign.model.heads import Side
from lyodesign.runtime.cache import cached_or_computed

_WHOLE_AXIS = DistanceBounds(-np.inf, np.inf)


class MeasuredPart:
    """What is measured once for all the copies of a `part`, in the part's own axes."""

    def __init__(self, part: Part) -> None:
        self.part = part
        self.fingerprint = fingerprint(part.solid)
        self.face_boxes = cached_or_computed("boxes", self.fingerprint, self._bounds)
        low = self.face_boxes[:, LOW].min(axis=0)
        high = self.face_boxes[:, HIGH].max(axis=0)
        self.box = np.array([low, high])
        self.breadth = breadth_of(self.box)

    @cached_property
    def faces(self) -> list[MeasuredFace]:
        return [MeasuredFace(cq.Face(face)) for face in faces_of(self.part.solid)]

    @cached_property
    def is_turned(self) -> bool:
        """Whether it is a solid of revolution about its x axis."""
        return all(face.is_turned for face in self.faces)

    @cached_property
    def corners(self) -> Boxes:
        """The solid's corners, as boxes of no size."""
        points = corners_of(self.part.solid)
        return np.stack([points, points], axis=1)

    def contains(self, point: Points) -> bool:
        """Whether a point is in the metal, or touches it."""
        self._classifier.Perform(gp_Pnt(*point), TOUCH_MM)
        return bool(self._classifier.State() != TopAbs_OUT)

    @cached_property
    def _classifier(self) -> BRepClass3d_SolidClassifier:
        return BRepClass3d_SolidClassifier(self.part.solid.wrapped)

    def _bounds(self) -> Boxes:
        boxes = with_radii(np.array([face.box for face in self.faces]))
        # Closer radii repay their time only for a part that is turned or rolled about its x axis.
        if any(face.surface is not SurfaceKind.PLANE and face.is_turned for face in self.faces):
            for face, box in zip(self.faces, boxes, strict=True):
                if face.is_ruled:
                    radii = radii_about(X_AXIS, face, _WHOLE_AXIS)
                    box[LOW, RADIUS] = max(box[LOW, RADIUS], radii.least)
                    box[HIGH, RADIUS] = radii.greatest
        return boxes


@dataclass(frozen=True, eq=False)
class Copy:
    """The copy with this `index` among a part's places. A door's may be swung elsewhere.

    The `matrix` is that of its `place`, and the `box` is in the machine's axes.
    """

    measured: MeasuredPart
    index: int
    place: cq.Location
    matrix: Matrix
    box: Boxes

    @property
    def part(self) -> Part:
        return self.measured.part

    def is_on_door(self, vessel_index: int, side: Side) -> bool:
        """Whether it swings with the door on that `side` of that vessel."""
        return self.part.vessel_index == vessel_index and self.part.door_side(self.index) is side

    def moved(self, move: cq.Location) -> Copy:
        (copy,) = _copies_at(self.measured, {self.index: move * self.place})
        return copy


def copies_of(parts: Iterable[Part]) -> list[Copy]:
    copies = []
    for part in parts:
        if part.places:
            copies += _copies_at(MeasuredPart(part), dict(enumerate(part.places)))
    return copies


def _copies_at(measured: MeasuredPart, places: dict[int, cq.Location]) -> list[Copy]:
    """The copies of one part, given their `places` by their indices."""
    matrices = np.array([matrix_of(place) for place in places.values()])
    boxes = placed_boxes(measured.box, matrices)
    copies = []
    for (index, place), matrix, box in zip(places.items(), matrices, boxes, strict=True):
        may_be_on_axis = box[LOW, RADIUS] <= measured.box[LOW, RADIUS] + TOUCH_MM
        if may_be_on_axis and X_AXIS.placed(matrix).is_same_line_as(X_AXIS):
            box[:, RADIUS] = measured.box[:, RADIUS]
        copies.append(Copy(measured, index, place, matrix, box))
    return copies
