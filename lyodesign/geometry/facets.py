"""A solid's surface as triangles."""

from __future__ import annotations

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_MeshAlgoType_Delabella, IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from lyodesign.geometry.topology import faces_of
from lyodesign.geometry.turned_facets import turned_facets


def facets_of(
    shape: cq.Shape, sag: float, angle: float, *, relative: bool, dense: bool = False
) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """The points [mm] of a mesh on `shape`, and the indices of each triangle's three points.

    `sag` is how far a triangle may lie from the surface: in millimetres, or as a fraction of an
    edge's size if it is `relative`. `angle` [rad] is how far the surface may turn within one.
    A `dense` mesh is made by Delabella's method, which is three times as quick on a dished head.
    """
    if not relative and (turned := turned_facets(shape, sag, angle)):
        return turned
    solid = shape.copy()  # the mesh would stay on the shape, and skew its bounding box
    settings = IMeshTools_Parameters()
    settings.Deflection = sag
    settings.Relative = relative
    settings.Angle = angle
    if dense:
        settings.MeshAlgo = IMeshTools_MeshAlgoType_Delabella
    BRepMesh_IncrementalMesh(solid.wrapped, settings)
    points: list[tuple[float, float, float]] = []
    triangles: list[tuple[int, int, int]] = []
    # The mesh is read by index, since `Shape.tessellate` spends most of its time in the bindings'
    # iterators. OpenCascade counts from 1.
    for face in faces_of(solid):
        place = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face, place)
        if not mesh:
            continue
        offset = len(points) - 1
        is_reversed = face.Orientation() == TopAbs_REVERSED
        for triangle in map(mesh.Triangle, range(1, mesh.NbTriangles() + 1)):
            first, second, third = triangle.Get()
            if is_reversed:
                first, third = third, first
            triangles.append((first + offset, second + offset, third + offset))
        nodes = list(map(mesh.Node, range(1, mesh.NbNodes() + 1)))
        if not place.IsIdentity():
            move = place.Transformation()
            nodes = [node.Transformed(move) for node in nodes]
        points += [node.Coord() for node in nodes]
    return np.array(points), np.array(triangles)
