"""The exact curves that a view of a solid may show, hidden or not, in millimetres.

Its sharp edges are the same from every side, so they are read once. Only its silhouettes are found
for each direction: those of cylinders and tori in closed form, and the few others by Open CASCADE.
That is not asked which are hidden. It can take minutes over that, and lose lines.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi, tau

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_C0, GeomAbs_Circle, GeomAbs_Cylinder, GeomAbs_Plane, GeomAbs_Torus
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_TypeOfResultingEdge
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape

from lyodesign.geometry.topology import edges_of, faces_of
from lyodesign.outputs.drawings.cylinders import Cylinders
from lyodesign.outputs.drawings.edges import points_within
from lyodesign.outputs.drawings.occlusion import CHORD_SAG
from lyodesign.outputs.drawings.segments import Floats, Segments
from lyodesign.outputs.drawings.tori import Tori, is_bounded_by_its_angles

_LARGEST_CHORD_ANGLE = 0.5  # rad, so that the smallest ellipse still looks round
_SQUARE_ON = 1 - 1e-9  # the cosine above which a circle faces the eye


class SolidCurves:
    """What is read once from a `solid`, for every view of it."""

    def __init__(self, solid: cq.Shape) -> None:
        self._sharp_edges = _sharp_edges(solid)
        self._other_round_faces = []
        cylinders = []
        tori = []
        use_bounds = False
        for face in faces_of(solid):
            surface = BRepAdaptor_Surface(face, use_bounds)
            if surface.GetType() == GeomAbs_Cylinder:
                # A bore turns away from the eye only behind its own metal.
                is_bore = surface.Cylinder().Direct() == (face.Orientation() == TopAbs_REVERSED)
                if not is_bore:
                    cylinders.append(face)
            elif surface.GetType() == GeomAbs_Torus and is_bounded_by_its_angles(face):
                tori.append(face)
            elif surface.GetType() != GeomAbs_Plane:
                self._other_round_faces.append(face)
        self._cylinders = Cylinders.of(cylinders) if cylinders else None
        self._tori = Tori.of(tori) if tori else None

    def seen_with(self, rotation: Floats) -> Segments:
        """The edges and the silhouettes, when the `rotation` turns the solid into a view's axes."""
        lines = [self._sharp_edges.seen_with(rotation)]
        if self._cylinders:
            lines.append(self._cylinders.silhouettes(rotation))
        if self._tori:
            lines.append(self._tori.silhouettes(rotation))
        if self._other_round_faces:
            lines.append(_silhouettes(self._other_round_faces, rotation).seen_with(rotation))
        return Segments.joined(lines)


@dataclass(frozen=True)
class _Arcs:
    """Circular edges, with a row of each array for each. Angles [rad] run from its x to its y."""

    centres: Floats
    x_axes: Floats
    y_axes: Floats
    radii: Floats
    first_angles: Floats
    last_angles: Floats


@dataclass(frozen=True)
class _Edges:
    """Edges in a solid's own axes: the `arcs`, and all the others as straight segments."""

    arcs: _Arcs
    starts: Floats
    ends: Floats

    def seen_with(self, rotation: Floats) -> Segments:
        """The edges as segments, when the `rotation` turns them into a view's axes."""
        others = Segments.straight(self.starts @ rotation.T, self.ends @ rotation.T)
        return Segments.joined([others, _chords_of(self.arcs, rotation)])


def _sharp_edges(solid: cq.Shape) -> _Edges:
    """The solid's edges, less those at which one face runs smoothly into the next."""
    faces_by_edge = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndAncestors_s(solid.wrapped, TopAbs_EDGE, TopAbs_FACE, faces_by_edge)

    def is_sharp(edge: TopoDS_Edge) -> bool:
        if not BRep_Tool.HasContinuity_s(edge):
            return True
        faces = faces_by_edge.FindFromKey(edge)
        either_side = (TopoDS.Face(faces.First()), TopoDS.Face(faces.Last()))
        return bool(BRep_Tool.Continuity_s(edge, *either_side) == GeomAbs_C0)

    return _measured([edge for edge in edges_of(solid) if is_sharp(edge)])


def _silhouettes(faces: Sequence[TopoDS_Face], rotation: Floats) -> _Edges:
    """The curves along which the `faces` turn away from the eye."""
    to_right, _, towards_eye = rotation.tolist()
    camera = gp_Ax2(gp_Pnt(), gp_Dir(*towards_eye), gp_Dir(*to_right))
    algorithm = HLRBRep_Algo()
    algorithm.Add(cq.Compound.makeCompound(map(cq.Face, faces)).wrapped)
    algorithm.Projector(HLRAlgo_Projector(camera))
    algorithm.Update()
    kind = HLRBRep_TypeOfResultingEdge.HLRBRep_OutLine
    found = HLRBRep_HLRToShape(algorithm).CompoundOfEdges(kind, visible=True, In3d=True)
    return _measured([] if found.IsNull() else edges_of(cq.Shape(found)))


def _measured(edges: Sequence[TopoDS_Edge]) -> _Edges:
    axes = []
    sizes = []
    starts = []
    ends = []
    for edge in edges:
        curve = BRepAdaptor_Curve(edge)
        if curve.GetType() == GeomAbs_Circle:
            circle = curve.Circle()
            place = circle.Position()
            vectors = (place.Location(), place.XDirection(), place.YDirection())
            axes.append([vector.Coord() for vector in vectors])
            sizes.append((circle.Radius(), curve.FirstParameter(), curve.LastParameter()))
        else:
            points = points_within(curve, CHORD_SAG)
            starts += points[:-1]
            ends += points[1:]
    centres, x_axes, y_axes = np.reshape(axes, (-1, 3, 3)).swapaxes(0, 1)
    radii, first_angles, last_angles = np.reshape(sizes, (-1, 3)).T
    arcs = _Arcs(centres, x_axes, y_axes, radii, first_angles, last_angles)
    return _Edges(arcs, np.reshape(starts, (-1, 3)), np.reshape(ends, (-1, 3)))


def _chords_of(arcs: _Arcs, rotation: Floats) -> Segments:
    """The chords of the arcs in a view's axes, however they are tilted."""
    centres = arcs.centres @ rotation.T
    x_axes = arcs.x_axes @ rotation.T
    y_axes = arcs.y_axes @ rotation.T
    sweeps = arcs.last_angles - arcs.first_angles
    steps = np.minimum(np.sqrt(8 * CHORD_SAG / arcs.radii), _LARGEST_CHORD_ANGLE)
    chord_counts = np.ceil(sweeps / steps).astype(np.intp).clip(min=1)
    rows = np.arange(len(sweeps)).repeat(chord_counts + 1)  # the arc of each chord's end
    numbers_along = np.arange(len(rows)) - np.searchsorted(rows, rows)
    turns = numbers_along * (sweeps / chord_counts)[rows]

    # Overall dimensions are measured on the figure, so chords end where an arc reaches furthest.
    rightmost, highest, _ = np.arctan2(y_axes, x_axes).T
    furthest = np.array([rightmost, rightmost + pi, highest, highest + pi])
    furthest_turns = (furthest - arcs.first_angles) % tau
    is_on_arc = furthest_turns < sweeps
    _, furthest_rows = np.nonzero(is_on_arc)
    rows = np.concatenate([rows, furthest_rows])
    turns = np.concatenate([turns, furthest_turns[is_on_arc]])
    order = np.lexsort((turns, rows))  # which sorts by its last key first
    rows = rows[order]

    angles = (arcs.first_angles[rows] + turns[order])[:, np.newaxis]
    outwards = np.cos(angles) * x_axes[rows] + np.sin(angles) * y_axes[rows]
    points = centres[rows] + arcs.radii[rows, np.newaxis] * outwards
    _, _, towards_eye = np.cross(x_axes, y_axes).T
    radii_on_paper = np.where(abs(towards_eye) > _SQUARE_ON, arcs.radii, 0.0)
    firsts = np.flatnonzero(rows[:-1] == rows[1:])
    of_arc = rows[firsts]
    return Segments(points[firsts], points[firsts + 1], centres[of_arc], radii_on_paper[of_arc])
