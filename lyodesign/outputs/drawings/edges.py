"""The CAD kernel's edges as plain points and arcs, in millimetres of the model."""

from __future__ import annotations

from math import atan2, degrees

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.TopAbs import TopAbs_Orientation

from lyodesign.outputs.drawings.marks import Arc

LENGTH_DECIMALS = 3
_ANGLE_DECIMALS = 4

# A curve is drawn as straight strokes, which may stray from it by the larger of these.
_DEFLECTION_PER_LENGTH = 3e-4
_LEAST_DEFLECTION = 0.01


def points_along(edge: cq.Edge) -> NDArray[np.float64]:
    """Points that trace the edge, with one row of x, y and z for each."""
    deflection = max(edge.Length() * _DEFLECTION_PER_LENGTH, _LEAST_DEFLECTION)
    sampler = GCPnts_QuasiUniformDeflection(edge._geomAdaptor(), deflection)
    points = [sampler.Value(number).Coord() for number in range(1, sampler.NbPoints() + 1)]
    return np.array(points).round(LENGTH_DECIMALS)


def points_around(wire: cq.Wire) -> NDArray[np.float64]:
    """Points that trace a closed wire in order, with one row of x, y and z for each."""
    explorer = BRepTools_WireExplorer(wire.wrapped)
    runs = []
    while explorer.More():
        edge = explorer.Current()
        points = points_along(cq.Edge(edge))
        if edge.Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
            points = np.flip(points, axis=0)
        runs.append(points[:-1])  # the next edge starts with the last point
        explorer.Next()
    return np.vstack(runs)


def as_arc(edge: cq.Edge) -> Arc:
    """A circular edge that lies in the xy plane, as an anticlockwise arc."""
    curve = edge._geomAdaptor()
    circle = curve.Circle()
    x, y, _ = circle.Location().Coord()
    is_anticlockwise = circle.Axis().Direction().Z() > 0
    start = curve.Value(curve.FirstParameter() if is_anticlockwise else curve.LastParameter())
    start_angle = round(degrees(atan2(start.Y() - y, start.X() - x)), _ANGLE_DECIMALS)
    sweep = degrees(curve.LastParameter() - curve.FirstParameter())
    return Arc(
        centre=(round(x, LENGTH_DECIMALS), round(y, LENGTH_DECIMALS)),
        radius=round(circle.Radius(), LENGTH_DECIMALS),
        start_angle=start_angle,
        end_angle=round(start_angle + sweep, _ANGLE_DECIMALS),
    )
