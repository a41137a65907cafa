"""The faces, edges and corners of a shape, for code that reads very many of them.

CadQuery's own methods give the same. They end each list with an exception in the CAD kernel, which
takes far longer than reading a face's few edges does. OpenCascade counts from 1.
"""

from __future__ import annotations

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_VERTEX
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape


def faces_of(shape: cq.Shape) -> list[TopoDS_Face]:
    return [TopoDS.Face(each) for each in _members(shape, TopAbs_FACE)]


def edges_of(shape: cq.Shape) -> list[TopoDS_Edge]:
    """The edges, without any that has no length, as that at a sphere's pole has none."""
    edges = [TopoDS.Edge(each) for each in _members(shape, TopAbs_EDGE)]
    return [edge for edge in edges if not BRep_Tool.Degenerated_s(edge)]


def corners_of(shape: cq.Shape) -> NDArray[np.float64]:
    """The x, y and z [mm] of each corner."""
    vertices = [TopoDS.Vertex(each) for each in _members(shape, TopAbs_VERTEX)]
    return np.array([BRep_Tool.Pnt_s(vertex).Coord() for vertex in vertices])


def _members(shape: cq.Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape.wrapped, kind, found)
    return [found.FindKey(number) for number in range(1, found.Extent() + 1)]
