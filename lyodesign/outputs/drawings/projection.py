"""The lines of solids that can be seen from one direction, in millimetres."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.part import Part
from lyodesign.outputs.drawings.edges import LENGTH_DECIMALS, as_arc, points_along
from lyodesign.outputs.drawings.figure import Direction, Figure
from lyodesign.runtime.cache import cached_or_computed

_CURVE_TOLERANCE = 1e-3  # mm, of the curves that are fitted to projected edges


@dataclass(frozen=True)
class ExtraLine:
    """A straight line in space [mm], which is drawn wherever no solid hides it."""

    start: tuple[float, float, float]
    end: tuple[float, float, float]


@dataclass(frozen=True)
class _Copy:
    """One copy of a part's shape, and where it stands."""

    shape: cq.Shape
    place: cq.Location


def view(parts: Iterable[Part], direction: Direction, extras: Sequence[ExtraLine] = ()) -> Figure:
    """The parts and the `extras` as they look from `direction`, with hidden lines removed."""
    copies = _distinct_copies(parts, direction)
    placed_shapes = [(fingerprint(copy.shape), matrix_of(copy.place).tolist()) for copy in copies]

    def project() -> Figure:
        shapes = [copy.shape.moved(copy.place) for copy in copies]
        shapes += [cq.Edge.makeLine(line.start, line.end) for line in extras]
        return _as_figure(_visible_edges(shapes, direction))

    return cached_or_computed("view", (direction, placed_shapes, extras), project)


def _distinct_copies(parts: Iterable[Part], direction: Direction) -> list[_Copy]:
    """The copies of the parts, less each one that lies exactly behind another of the same part."""

    def nearness(place: cq.Location) -> float:
        _, _, towards_eye = direction.axes @ matrix_of(place)
        *_, distance = towards_eye  # a row holds the rotation, and then the translation
        return float(distance)

    def place_on_paper(place: cq.Location) -> tuple[float, ...]:
        right, up, _ = (direction.axes @ matrix_of(place)).round(LENGTH_DECIMALS).tolist()
        return (*right, *up)

    copies = {}
    for part_index, part in enumerate(parts):
        shape = part.outline or part.solid
        # A nearer copy comes later, and so replaces any that it hides.
        for place in sorted(part.places, key=nearness):
            copies[part_index, place_on_paper(place)] = _Copy(shape, place)
    return list(copies.values())


def _visible_edges(shapes: list[cq.Shape], direction: Direction) -> list[cq.Edge]:
    """The visible sharp edges and silhouettes of the shapes, projected onto the xy plane."""
    algorithm = HLRBRep_Algo()
    for shape in shapes:
        algorithm.Add(shape.wrapped)
    camera = gp_Ax2(gp_Pnt(), gp_Dir(*direction.towards_eye), gp_Dir(*direction.to_right))
    algorithm.Projector(HLRAlgo_Projector(camera))
    algorithm.Update()
    algorithm.Hide()
    projected = HLRBRep_HLRToShape(algorithm)
    sharp_edges = projected.VCompound()
    silhouettes = projected.OutLineVCompound()
    edges = []
    for compound in (sharp_edges, silhouettes):
        if not compound.IsNull():
            BRepLib.BuildCurves3d_s(compound, _CURVE_TOLERANCE)
            edges += cq.Shape.cast(compound).Edges()
    return edges


def _as_figure(edges: list[cq.Edge]) -> Figure:
    """The projected edges as lines and arcs. Edges that coincide are drawn once."""
    lines = []
    arcs = []
    for edge in edges:
        if edge.geomType() == "CIRCLE":
            arcs.append(as_arc(edge))
        else:
            lines.append(tuple((x, y) for x, y, _ in points_along(edge).tolist()))
    return Figure(lines=tuple(dict.fromkeys(lines)), arcs=tuple(dict.fromkeys(arcs)))
