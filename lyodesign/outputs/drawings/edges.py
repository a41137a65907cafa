"""The CAD kernel's edges as plain points, in millimetres of the model."""

from __future__ import annotations

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.TopAbs import TopAbs_Orientation

LENGTH_DECIMALS = 3

CUT_SAG = 0.02  # how far the straight strokes round a cut face may stray from its edges


def points_within(curve: BRepAdaptor_Curve, deflection: float) -> list[tuple[float, float, float]]:
    """The x, y and z of points that trace an edge's `curve` within `deflection`."""
    sampler = GCPnts_QuasiUniformDeflection(curve, deflection)
    return [sampler.Value(number).Coord() for number in range(1, sampler.NbPoints() + 1)]


def points_around(wire: cq.Wire) -> NDArray[np.float64]:
    """Points that trace a closed wire in order, with one row of x, y and z for each."""
    explorer = BRepTools_WireExplorer(wire.wrapped)
    runs = []
    while explorer.More():
        edge = explorer.Current()
        points = np.array(points_within(BRepAdaptor_Curve(edge), CUT_SAG))
        if edge.Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
            points = np.flip(points, axis=0)
        runs.append(points[:-1])  # the next edge starts with the last point
        explorer.Next()
    return np.vstack(runs)
