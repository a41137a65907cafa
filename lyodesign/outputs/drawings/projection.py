"""Solids as the lines of a view [mm], with hidden ones removed, and as the faces of a section."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from math import atan2, degrees

import cadquery as cq
import numpy as np
from OCP.BRepLib import BRepLib
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.part import Part, loose_box, matrix_of
from lyodesign.runtime.cache import recall

Point = tuple[float, float]
Way = tuple[tuple[int, int, int], tuple[int, int, int]]  # towards the eye, and to the right

SIDE: Way = ((0, -1, 0), (1, 0, 0))
FRONT: Way = ((-1, 0, 0), (0, -1, 0))
REAR: Way = ((1, 0, 0), (0, 1, 0))
PLAN: Way = ((0, 0, 1), (1, 0, 0))


@dataclass(frozen=True)
class Figure:
    """`arcs` are centre, radius and two angles; each of `regions` is a cut face's outlines."""

    lines: tuple[tuple[Point, ...], ...] = ()
    arcs: tuple[tuple[Point, float, float, float], ...] = ()
    regions: tuple[tuple[tuple[Point, ...], ...], ...] = ()

    def __add__(self, other: Figure) -> Figure:
        return Figure(
            self.lines + other.lines, self.arcs + other.arcs, self.regions + other.regions
        )

    @property
    def bounds(self) -> np.ndarray:
        points = [point for line in self.lines for point in line]
        points += [point for region in self.regions for point in region[0]]
        for (x, y), radius, start, end in self.arcs:
            angles = np.radians(np.linspace(start, end, 25))
            points += zip(x + radius * np.cos(angles), y + radius * np.sin(angles), strict=True)
        return np.array([np.min(points, axis=0), np.max(points, axis=0)])


def view(parts: Iterable[Part], way: Way) -> Figure:
    """Of copies that lie exactly behind one another, only the nearest is projected."""
    axes, nearest, skylines = _axes(way), {}, []
    for part in parts:
        if way in (FRONT, REAR) and part.name.startswith("pad_"):
            continue  # seen edge on, a nozzle's pad shows next to nothing, and takes a minute
        if way == SIDE and part.name.startswith("shell_course"):
            skylines += _skylines(part)
        seen = sorted(
            ((axes @ matrix_of(place), place) for place in part.places),
            key=lambda pair: pair[0][2, 3],
        )
        for matrix, place in seen:
            nearest[part.name, (matrix[:2].round(3) + 0.0).tobytes()] = (
                part.outline or part.solid,
                place,
            )
    copies = list(nearest.values())
    inputs = way, [(fingerprint(solid), matrix_of(place).tolist()) for solid, place in copies]
    return recall("view", inputs, lambda: _without_hidden_lines([*copies, *skylines], way))


def _skylines(course: Part) -> list[tuple[cq.Shape, cq.Location]]:
    """Behind all else. Open CASCADE may lose a course's own from where it runs into a neck."""
    assert course.radii
    along, radius = [vertex.X for vertex in course.solid.Vertices()], course.radii[1] + 0.01
    return [
        (cq.Edge.makeLine((min(along), 3 * radius, z), (max(along), 3 * radius, z)), cq.Location())
        for z in (-radius, radius)
    ]


def _without_hidden_lines(copies: list[tuple[cq.Shape, cq.Location]], way: Way) -> Figure:
    algorithm = HLRBRep_Algo()
    for solid, place in copies:
        algorithm.Add(solid.moved(place).wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*way[0]), gp_Dir(*way[1]))))
    algorithm.Update()
    algorithm.Hide()
    found = HLRBRep_HLRToShape(algorithm)
    lines, arcs = [], []
    for shape in (found.VCompound(), found.OutLineVCompound()):
        if shape.IsNull():
            continue
        BRepLib.BuildCurves3d_s(shape, 1e-3)
        for edge in cq.Shape.cast(shape).Edges():
            if edge.geomType() == "CIRCLE":
                arcs.append(_arc(edge))
            else:
                lines.append(tuple((x, y) for x, y, _ in _points(edge).tolist()))
    return Figure(tuple(dict.fromkeys(lines)), tuple(dict.fromkeys(arcs)))


def section(
    parts: Iterable[Part], way: Way, level: float = 0.0, window: tuple[Point, Point] | None = None
) -> Figure:
    """Where the plane `level` towards the eye cuts the parts, within a `window` of the view."""
    axes = _axes(way)
    (x0, y0), (x1, y1) = window or ((-1e6, -1e6), (1e6, 1e6))
    corners = np.array([(x0, y0, level), (x1, y0, level), (x1, y1, level), (x0, y1, level)]) @ axes
    plane = cq.Face.makeFromWires(
        cq.Wire.makePolygon([tuple(corner) for corner in corners], close=True)
    )
    regions = []
    for part in parts:
        for place in part.places:
            solid = part.solid.moved(place)
            box = loose_box(solid) @ axes.T
            low, high = box.min(axis=0), box.max(axis=0)
            if (
                low[2] < level < high[2]
                and low[0] < x1
                and x0 < high[0]
                and low[1] < y1
                and y0 < high[1]
            ):
                inputs = way, level, window, fingerprint(part.solid), matrix_of(place).tolist()
                regions += recall("cut", inputs, partial(_cut, solid, plane, axes))
    return Figure(regions=tuple(regions))


def _cut(solid: cq.Solid, plane: cq.Face, axes: np.ndarray) -> list[tuple[tuple[Point, ...], ...]]:
    """Each cut face's outlines. It cuts a copy, since a Boolean adds curves to its solids."""
    return [
        tuple(
            tuple(map(tuple, (_outline(wire) @ axes.T)[:, :2].tolist()))
            for wire in (face.outerWire(), *face.innerWires())
        )
        for face in plane.intersect(solid.copy()).Faces()
    ]


def _axes(way: Way) -> np.ndarray:
    eye, right = np.array(way)
    return np.array([right, np.cross(eye, right), eye], float)


def _points(edge: cq.Edge) -> np.ndarray:
    sampler = GCPnts_QuasiUniformDeflection(edge._geomAdaptor(), max(edge.Length() * 3e-4, 0.01))
    return np.array([sampler.Value(i + 1).Coord() for i in range(sampler.NbPoints())]).round(3)


def _outline(wire: cq.Wire) -> np.ndarray:
    from OCP.BRepTools import BRepTools_WireExplorer
    from OCP.TopAbs import TopAbs_Orientation

    explorer, points = BRepTools_WireExplorer(wire.wrapped), []
    while explorer.More():
        backwards = explorer.Current().Orientation() == TopAbs_Orientation.TopAbs_REVERSED
        points.append(_points(cq.Edge(explorer.Current()))[:: -1 if backwards else 1][:-1])
        explorer.Next()
    return np.vstack(points)


def _arc(edge: cq.Edge) -> tuple[Point, float, float, float]:
    curve = edge._geomAdaptor()
    circle, sweep = curve.Circle(), degrees(curve.LastParameter() - curve.FirstParameter())
    x, y, _ = circle.Location().Coord()
    anticlockwise = circle.Axis().Direction().Z() > 0
    start = curve.Value(curve.FirstParameter() if anticlockwise else curve.LastParameter())
    angle = round(degrees(atan2(start.Y() - y, start.X() - x)), 4)
    return (round(x, 3), round(y, 3)), round(circle.Radius(), 3), angle, round(angle + sweep, 4)
