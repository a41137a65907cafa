"""Quick proofs that a rod or a pipe stays in its hole, which spare the slow Boolean.

A result of False means only that nothing was proved. Lengths are in millimetres.
"""

from __future__ import annotations

from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from lyodesign.geometry.interference.boxes import HIGH, LOW, TOUCH_MM, YZ, X, Y, Z, is_x_axis
from lyodesign.geometry.interference.copies import Copy
from lyodesign.geometry.part import Spine

_EXACT_MM = 1e-3
_SAME_AREA = 1e-3  # as a fraction
_WHOLE_TURN = 2 * np.pi - 1e-6  # rad
_STEPS_IN_REACH = 4  # the points along a spine are this much closer together than its reach


def passes_through(rod: Copy, plate: Copy, faces: NDArray[np.int64]) -> bool:
    """Whether `rod` is round, lies along x, and is within a hole that goes right through `plate`.

    The hole is looked for among these `faces` of the plate.
    """
    if not rod.lies_along_x:
        return False
    rod_radius = rod.measured.face_radii[:, HIGH].max()
    if np.isnan(rod_radius):
        return False
    for index in np.unique(faces):
        face = plate.measured.faces[index]
        box = plate.face_boxes[index]
        bore = box[HIGH, Y] - box[LOW, Y]
        centre = (box[LOW, YZ] + box[HIGH, YZ]) / 2
        off_centre = np.hypot(*(centre - rod.origin[YZ]))
        goes_right_through = abs(plate.box[:, X] - box[:, X]).max() < TOUCH_MM
        holds_rod = off_centre + rod_radius <= bore / 2 + TOUCH_MM
        if goes_right_through and holds_rod and face.geomType() == "CYLINDER":
            return _is_whole_hole(face, bore=bore, depth=box[HIGH, X] - box[LOW, X])
    return False


def _is_whole_hole(cylinder: cq.Face, *, bore: float, depth: float) -> bool:
    """Whether a cylindrical face goes all the way round, and looks towards its own axis."""
    is_whole = abs(cylinder.Area() / (np.pi * bore * depth) - 1) < _SAME_AREA
    anywhere = [0.1]  # any point of the surface will do
    (normal,), (point,) = cylinder.normals(anywhere, anywhere)
    looks_inwards = normal.dot(cylinder.Center() - point) > 0
    return bool(is_whole and looks_inwards)


def spine_clears(slender: Copy, large: Copy, faces: NDArray[np.int64]) -> bool:
    """Whether these `faces` of `large` all lie beyond the reach of the `slender` part's spine."""
    if not slender.part.spine or large.part.spine:
        return False
    centre_line, reach = slender.part.spine
    into_large_axes = large.place.inverse * slender.place
    spine = Spine(centre_line.moved(into_large_axes), reach)
    near_faces = [large.measured.faces[index] for index in np.unique(faces)]
    to_measure = _without_own_opening(spine, near_faces)
    if not to_measure:
        return True
    together = cq.Compound.makeCompound(to_measure)
    gap = BRepExtrema_DistShapeShape(spine.centre_line.wrapped, together.wrapped)
    return bool(gap.IsDone() and gap.Value() > reach - _EXACT_MM)


class _Cylinder(NamedTuple):
    """A cylindrical face, with the surface that it is a piece of."""

    face: cq.Face
    surface: BRepAdaptor_Surface

    @property
    def radius(self) -> float:
        return float(self.surface.Cylinder().Radius())

    @property
    def is_wall(self) -> bool:
        """Whether it is about the x axis, as a shell is. Otherwise it may be an opening's bore."""
        return is_x_axis(self.surface.Cylinder().Axis())

    @property
    def angle(self) -> float:
        """How far [rad] it goes round its axis."""
        return float(self.surface.LastUParameter() - self.surface.FirstUParameter())


def _without_own_opening(spine: Spine, faces: list[cq.Face]) -> list[cq.Face]:
    """The `faces`, less the walls and the bore of an opening that the spine runs straight through.

    Their distances are the slow ones to measure. A blind hole has a bottom, which stays.
    """
    round_faces = [face for face in faces if face.geomType() == "CYLINDER"]
    cylinders = [_Cylinder(face, BRepAdaptor_Surface(face.wrapped)) for face in round_faces]
    walls = [cylinder for cylinder in cylinders if cylinder.is_wall]
    bores = [cylinder for cylinder in cylinders if not cylinder.is_wall]
    if not walls or not bores:
        return faces
    points = _points_near_walls(spine, walls)
    own_bore = [bore for bore in bores if _runs_down_middle(bore, points, spine.reach)]
    if sum(piece.angle for piece in own_bore) < _WHOLE_TURN:
        return faces
    cleared = {id(cylinder.face) for cylinder in walls + own_bore}
    return [face for face in faces if id(face) not in cleared]


def _points_near_walls(spine: Spine, walls: list[_Cylinder]) -> NDArray[np.float64]:
    """Points all along the stretches of the spine from which its part could reach the `walls`."""
    step = spine.reach / _STEPS_IN_REACH
    points = np.vstack([_points_along(edge, step) for edge in spine.centre_line.Edges()])
    radii = np.hypot(points[:, Y], points[:, Z])
    least = min(wall.radius for wall in walls) - spine.reach - step
    greatest = max(wall.radius for wall in walls) + spine.reach + step
    near: NDArray[np.float64] = points[(radii > least) & (radii < greatest)]
    return near


def _runs_down_middle(bore: _Cylinder, points: NDArray[np.float64], reach: float) -> bool:
    """Whether the `bore` is wide enough, and the `points` lie on its axis and on its side of x."""
    if not len(points) or bore.radius < reach - _EXACT_MM:
        return False
    surface = bore.surface
    start = np.array(surface.Cylinder().Location().Coord())
    direction = np.array(surface.Cylinder().Axis().Direction().Coord())
    off_axis = np.linalg.norm(np.cross(points - start, direction), axis=1)
    middle = start + direction * (surface.FirstVParameter() + surface.LastVParameter()) / 2
    towards_bore = points[:, YZ] @ middle[YZ]
    return bool(off_axis.max() < _EXACT_MM and towards_bore.min() > 0)


def _points_along(edge: cq.Edge, step: float) -> NDArray[np.float64]:
    """Points from one end of an `edge` to the other, less than a `step` apart."""
    count = int(edge.Length() / step) + 2
    if edge.geomType() == "LINE":
        return np.linspace(edge.startPoint().toTuple(), edge.endPoint().toTuple(), count)
    return np.array([point.toTuple() for point in edge.positions(np.linspace(0, 1, count))])
