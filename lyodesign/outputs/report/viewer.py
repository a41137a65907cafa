"""The machine's parts as triangles, for the 3D view and for the picture of the machine."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from lyodesign.core.components import Component
from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.measures import loose_box
from lyodesign.geometry.part import Group, Part, Solids
from lyodesign.geometry.turned_facets import turned_facets
from lyodesign.model.roles import Role
from lyodesign.outputs.files.record import FacettedPart, Preview, ViewGroup
from lyodesign.runtime.cache import cached_or_computed

# The few large round parts get fine facets, and the many small ones get coarse facets.
_LARGE_DIAGONAL_MM = 500
_MANY_COPIES = 10

_POINT_DECIMALS = 1  # of a millimetre
_MATRIX_DECIMALS = 5

_WALL_GROUPS = (ViewGroup.CHAMBER, ViewGroup.DOORS, ViewGroup.JACKET)


class _Tolerance(NamedTuple):
    """How far a facet may stray from its surface: by a `fraction` of an edge, and by an `angle`."""

    fraction: float
    angle: float  # rad


_FINE = _Tolerance(fraction=0.03, angle=0.35)
_SAG_OVER_RADIUS = 0.004  # of the fine facets on a part that is turned about the axis
_COARSE = _Tolerance(fraction=0.2, angle=1.3)


def facet_parts(rough: Solids) -> Preview:
    """The triangles of each part, given once. The page makes the copies, which keeps it small."""
    return Preview(tuple(_facetted(part) for part in rough.parts))


def _facetted(part: Part) -> FacettedPart:
    shape = part.outline or part.solid
    tolerance = _FINE if _needs_fine_facets(part) else _COARSE
    inputs = (fingerprint(shape), tolerance.fraction, tolerance.angle)
    points, triangles = cached_or_computed("facets", inputs, partial(_facets, shape, tolerance))
    group = _view_group(part)
    matrices = np.array([matrix_of(place).ravel() for place in part.places])
    return FacettedPart(
        name=f"{part.number} {part.name.replace('_', ' ')}",
        number=part.number,
        component=part.role.component,
        group=group,
        wall=group in _WALL_GROUPS,
        colour="#" + "".join(f"{round(255 * channel):02x}" for channel in part.colour),
        points=points,
        triangles=triangles,
        places=_rounded(matrices, _MATRIX_DECIMALS).tolist(),
    )


def _view_group(part: Part) -> ViewGroup:
    """The group whose switch shows the part. Most parts go with their sub-assembly."""
    if part.role.component is Component.JACKET:
        return ViewGroup.JACKET
    if part.role is Role.TRAY:
        return ViewGroup.TRAYS
    if part.group is Group.DOOR:
        return ViewGroup.DOORS
    return ViewGroup(part.group.value)


def _needs_fine_facets(part: Part) -> bool:
    if part.circuit or part.role.component is Component.HINGES or len(part.places) >= _MANY_COPIES:
        return False
    low_corner, high_corner = loose_box(part.solid)
    return bool(np.linalg.norm(high_corner - low_corner) > _LARGE_DIAGONAL_MM)


def _facets(shape: cq.Shape, tolerance: _Tolerance) -> tuple[list[float], list[int]]:
    """The points [mm] and the triangles of a shape, each as one flat list."""
    mesh = None
    if tolerance == _FINE:
        radius_mm = abs(loose_box(shape)[:, 1:]).max()
        # The kernel's own mesher turns by half of its angle from one facet to the next.
        mesh = turned_facets(shape, _SAG_OVER_RADIUS * radius_mm, tolerance.angle / 2)
    points, triangles = mesh or facets_of(
        shape, tolerance.fraction, tolerance.angle, relative=True, dense=True
    )
    return _rounded(points, _POINT_DECIMALS).ravel().tolist(), triangles.ravel().tolist()


def _rounded(values: NDArray[np.float64], decimals: int) -> NDArray[np.float64]:
    # Adding zero removes negative zeros, which depend on whether a solid came from the cache.
    return values.round(decimals) + 0.0
