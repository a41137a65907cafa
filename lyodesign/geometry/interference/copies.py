"""Each copy of a part where it stands in the machine, with the boxes that enclose it [mm]."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.interference.boxes import (
    HIGH,
    LOW,
    RADIUS,
    Boxes,
    X,
    boxes_meet,
    face_box,
    face_radii,
    is_along_x,
    is_on_x_axis,
    placed_boxes,
    placed_points,
)
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.part import Part
from lyodesign.model.heads import Side
from lyodesign.runtime.cache import cached_or_computed

_PATCH_MARGIN_MM = 3.0  # around a triangle, which lies within half of this of the surface
_PATCH_ANGLE = 0.2  # rad that the surface may turn through within a triangle


class MeasuredPart:
    """What is measured once for all the copies of a `part`, in the part's own axes."""

    def __init__(self, part: Part) -> None:
        self.part = part
        self.faces = part.solid.Faces()
        self.fingerprint = fingerprint(part.solid)
        self.face_boxes = cached_or_computed("boxes", self.fingerprint, self._measure_face_boxes)
        low = self.face_boxes[:, LOW].min(axis=0)
        high = self.face_boxes[:, HIGH].max(axis=0)
        self.box = np.array([low, high])

    @cached_property
    def face_radii(self) -> NDArray[np.float64]:
        """Each face's LOW and HIGH distance from the part's x axis, or NaN where it is unknown."""
        measured = cached_or_computed("radii", self.fingerprint, self._measure_face_radii)
        declared = self.part.radii
        if not declared:
            return measured
        # Of a number and a NaN, fmax and fmin both give the number.
        inner = np.fmax(measured[:, LOW], declared.inner)
        outer = np.fmin(measured[:, HIGH], declared.outer)
        return np.column_stack([inner, outer])

    @cached_property
    def triangles(self) -> NDArray[np.float64]:
        """A coarse mesh of the surface, indexed by triangle, by corner and by axis."""
        sag_mm = _PATCH_MARGIN_MM / 2
        points, triangles = facets_of(self.part.solid, sag_mm, _PATCH_ANGLE, relative=False)
        return points[triangles]

    @cached_property
    def landmarks(self) -> NDArray[np.float64]:
        """The solid's corners, and the middles of its edges."""
        corners = [vertex.toTuple() for vertex in self.part.solid.Vertices()]
        middles = [_middle_of(edge) for edge in self.part.solid.Edges()]
        return np.array(corners + middles)

    def _measure_face_boxes(self) -> Boxes:
        return np.array([face_box(face) for face in self.faces])

    def _measure_face_radii(self) -> NDArray[np.float64]:
        return np.array([face_radii(face) for face in self.faces])


@dataclass(frozen=True, eq=False)
class Copy:
    """The copy with this `index` among a part's places. A door's may be swung elsewhere."""

    measured: MeasuredPart
    index: int
    place: cq.Location

    @property
    def part(self) -> Part:
        return self.measured.part

    def is_on_door(self, vessel_index: int, side: Side) -> bool:
        """Whether it swings with the door on that `side` of that vessel."""
        return self.part.vessel_index == vessel_index and self.part.door_side(self.index) is side

    def face(self, index: int) -> cq.Face:
        """One of its faces, in the machine's axes."""
        return self.measured.faces[index].moved(self.place)

    @cached_property
    def matrix(self) -> NDArray[np.float64]:
        return matrix_of(self.place)

    @property
    def rotation(self) -> NDArray[np.float64]:
        return self.matrix[:, :3]

    @property
    def origin(self) -> NDArray[np.float64]:
        return self.matrix[:, 3]

    @property
    def lies_along_x(self) -> bool:
        """Whether its own x axis is parallel to the machine's."""
        return is_along_x(self.rotation[X, X])

    @cached_property
    def box(self) -> Boxes:
        """The box around the whole solid, in the machine's axes."""
        box: Boxes = placed_boxes(self.measured.box[np.newaxis], self.matrix)[0]
        if self._lies_on_x_axis:
            box[LOW, RADIUS] = self.face_boxes[:, LOW, RADIUS].min()
            box[HIGH, RADIUS] = self.face_boxes[:, HIGH, RADIUS].max()
        return box

    @cached_property
    def face_boxes(self) -> Boxes:
        """The box around each face, in the machine's axes."""
        boxes = placed_boxes(self.measured.face_boxes, self.matrix)
        if self._lies_on_x_axis:
            radii = self.measured.face_radii
            boxes[:, LOW, RADIUS] = np.fmax(boxes[:, LOW, RADIUS], radii[:, LOW])
            boxes[:, HIGH, RADIUS] = np.fmin(boxes[:, HIGH, RADIUS], radii[:, HIGH])
        return boxes

    @cached_property
    def patch_boxes(self) -> Boxes:
        """A box with no RADIUS around each triangle. They fit a large curved face more tightly."""
        corners = placed_points(self.measured.triangles, self.matrix)
        low = corners.min(axis=1) - _PATCH_MARGIN_MM
        high = corners.max(axis=1) + _PATCH_MARGIN_MM
        return np.stack([low, high], axis=1)

    @property
    def _lies_on_x_axis(self) -> bool:
        """Whether its own x axis is the machine's, so that the radii about both are the same."""
        _, y_mm, z_mm = self.origin
        return self.lies_along_x and is_on_x_axis(y_mm, z_mm)


Pair = tuple[Copy, Copy]


def copies_of(parts: Iterable[Part]) -> list[Copy]:
    copies = []
    for part in parts:
        measured = MeasuredPart(part)
        copies += [Copy(measured, index, place) for index, place in enumerate(part.places)]
    return copies


def near_pairs(copies: Sequence[Copy], others: Sequence[Copy] | None = None) -> list[Pair]:
    """The pairs whose boxes meet: of one of `copies` and one of `others`, or of two `copies`."""
    candidates = copies if others is None else others
    if not candidates:
        return []
    boxes = np.array([candidate.box for candidate in candidates])
    pairs = []
    for index, copy in enumerate(copies):
        # Within one list, a copy is paired only with those that follow it.
        skipped = index + 1 if others is None else 0
        for found in np.flatnonzero(boxes_meet(copy.box, boxes[skipped:])):
            pairs.append((copy, candidates[skipped + int(found)]))
    return pairs


def _middle_of(edge: cq.Edge) -> tuple[float, float, float]:
    curve = edge._geomAdaptor()
    return curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).Coord()
