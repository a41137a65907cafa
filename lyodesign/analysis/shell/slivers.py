"""Mending the flat triangles that gmsh can leave along a gently curved edge.

It may join three nodes of a nozzle's weld into one triangle, which has almost no area. Its stresses
mean nothing, and CalculiX refuses it. Such a triangle and its neighbour make a quadrilateral, which
is divided along its other diagonal instead.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import cos, radians

import numpy as np

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.gmsh_session import FACES, Gmsh

WIDEST_ANGLE = radians(160)  # a triangle with a wider one is a sliver
_WIDEST_ALONG_EDGE = radians(130)  # between two sides on a weld, which fold it as they are curved
_GMSH_LINE = 1  # gmsh's numbers for the elements with two nodes and with three
_GMSH_TRIANGLE = 2


def mend_slivers(gmsh: Gmsh, faces: Sequence[int]) -> None:
    """Mend the mesh of these `faces`, while its triangles still have three nodes."""
    mesh = gmsh.model.mesh
    node_tags, coordinates, _ = mesh.getNodes(returnParametricCoord=False)
    points = np.zeros((int(node_tags.max()) + 1, 3))
    points[node_tags] = coordinates.reshape(-1, 3)
    _, ends = mesh.getElementsByType(_GMSH_LINE)
    on_edges = {frozenset(pair) for pair in ends.reshape(-1, 2).tolist()}
    for face in faces:
        _, corners = mesh.getElementsByType(_GMSH_TRIANGLE, face)
        triangles = corners.reshape(-1, 3).astype(np.int64)
        mended = _without_slivers(points, triangles, on_edges)
        if not np.array_equal(mended, triangles):
            mesh.removeElements(FACES, face)
            mesh.addElementsByType(face, _GMSH_TRIANGLE, [], mended.ravel())


def corner_cosines(points: Array, triangles: Indices) -> Array:
    """The cosine of the angle at each [triangle, corner]."""
    corners = points[triangles]
    sides = np.roll(corners, -1, axis=1) - corners
    sides /= np.linalg.norm(sides, axis=-1, keepdims=True)
    return -np.sum(sides * np.roll(sides, 1, axis=1), axis=-1)


def _without_slivers(points: Array, triangles: Indices, on_edges: set[frozenset[int]]) -> Indices:
    """The `triangles` of one face. A side that is `on_edges` of the faces has to stay."""
    triangles = triangles.copy()
    is_wide = corner_cosines(points, triangles).min(axis=1) < cos(_WIDEST_ALONG_EDGE)
    for sliver in np.flatnonzero(is_wide):
        cosines = corner_cosines(points, triangles[[sliver]])
        apex, start, end = np.roll(triangles[sliver], -cosines.argmin()).tolist()
        lies_along_edge = {frozenset([apex, start]), frozenset([apex, end])} <= on_edges
        if cosines.min() >= cos(WIDEST_ANGLE) and not lies_along_edge:
            continue
        on_long_side = np.flatnonzero(np.isin(triangles, [start, end]).sum(axis=1) == 2)
        if frozenset([start, end]) in on_edges or len(on_long_side) != 2:
            continue
        (opposite,) = np.setdiff1d(triangles[on_long_side], [apex, start, end])
        swapped = np.array([[apex, start, opposite], [apex, opposite, end]])
        if corner_cosines(points, swapped).min() > cosines.min():
            triangles[on_long_side] = swapped
    return triangles
