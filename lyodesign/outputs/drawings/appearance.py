"""How one part looks by itself from one direction, in a view's axes and in millimetres."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.part import Part
from lyodesign.outputs.drawings.curves import SolidCurves
from lyodesign.outputs.drawings.occlusion import (
    FACET_SAG,
    facing_eye,
    hidden_behind,
    without,
)
from lyodesign.outputs.drawings.segments import Floats, Segments
from lyodesign.runtime.cache import cached_or_computed

_FACET_ANGLE = 1.0  # rad that a surface may turn within a triangle; the sag is the real limit
_KEPT_IN_MEMORY = 256  # solids and appearances, for the other views of the same machine

Rotation = tuple[tuple[float, ...], ...]  # the rows of a matrix


@dataclass(frozen=True)
class Appearance:
    """The `lines` of a part that it does not hide itself, and its `triangles` that face the eye."""

    lines: Segments
    triangles: Floats

    @cached_property
    def box(self) -> tuple[Floats, Floats]:
        """The low and the high corner of the box around the triangles."""
        coordinates = np.ascontiguousarray(self.triangles.reshape(-1, 3).T)  # ten times as quick
        return coordinates.min(axis=1), coordinates.max(axis=1)


def appearance_of(part: Part, rotation: Rotation) -> Appearance:
    """How the part looks when the `rotation` turns it into the view's axes.

    The lines are those of its true solid. Its simpler outline, if it has one, does the hiding.
    """
    return _remembered(part.solid, part.outline or part.solid, rotation)


def points_on(part: Part) -> Floats:
    """Points all over the part's outside, in its own axes, that reach within `FACET_SAG` of it."""
    points, _ = _mesh_of(part.outline or part.solid)
    return points


@lru_cache(maxsize=_KEPT_IN_MEMORY)
def _remembered(solid: cq.Shape, outline: cq.Shape, rotation: Rotation) -> Appearance:
    matrix = np.array(rotation)
    points, corners = _mesh_of(outline)
    triangles = facing_eye((points @ matrix.T).take(corners, axis=0))
    inputs = (fingerprint(solid), fingerprint(outline), rotation)
    lines = cached_or_computed("own_lines", inputs, partial(_own_lines, solid, triangles, matrix))
    return Appearance(lines, triangles)


def _own_lines(solid: cq.Shape, triangles: Floats, rotation: Floats) -> Segments:
    """The solid's lines, less the pieces that its own `triangles` hide."""
    lines = _curves_of(solid).seen_with(rotation)
    return without(lines, [hidden_behind(lines, triangles)])


@lru_cache(maxsize=_KEPT_IN_MEMORY)
def _curves_of(solid: cq.Shape) -> SolidCurves:
    return SolidCurves(solid)


@lru_cache(maxsize=_KEPT_IN_MEMORY)
def _mesh_of(solid: cq.Shape) -> tuple[Floats, NDArray[np.int64]]:
    mesh = partial(facets_of, solid, FACET_SAG, _FACET_ANGLE, relative=False, dense=True)
    return cached_or_computed("view_facets", fingerprint(solid), mesh)
