"""The silhouettes of a solid's bends and knuckles, all at once and in millimetres.

A point of a torus is at (R + r cos v)(e1 cos u + e2 sin u) + e3 r sin v from its centre. It is on a
silhouette if its normal is square to the line of sight. Those normals make one circle, with the
angle t along it, and each is met twice: on the side of the tube that is away from the axis, and
half a turn further on, on the side that is towards it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, pi, sqrt, tau

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_Circle
from OCP.TopoDS import TopoDS_Face

from lyodesign.geometry.topology import edges_of
from lyodesign.outputs.drawings.occlusion import CHORD_SAG
from lyodesign.outputs.drawings.segments import Floats, Segments

_NEARLY_ZERO = 1e-9  # a sine or a cosine, which is kept from zero so that no angle is lost
_ON_EDGE = 1e-6  # rad within which a point is on a face's edge, and so counts as on the face
_FEWEST_STEPS = 16  # in a whole turn, so that the smallest bend still looks round


def is_bounded_by_its_angles(face: TopoDS_Face) -> bool:
    """Whether a face of a torus is all that lies between two limits of u and two of v."""
    curves = [BRepAdaptor_Curve(edge) for edge in edges_of(cq.Face(face))]
    return len(curves) <= 4 and all(curve.GetType() == GeomAbs_Circle for curve in curves)


@dataclass(frozen=True)
class Tori:
    """Such faces in a solid's own axes, with a row of each array for each."""

    centres: Floats
    axes: Floats  # e1, e2 and e3
    radii: Floats  # R and r
    limits: Floats  # the first and the last u, and the first and the last v

    @classmethod
    def of(cls, faces: Sequence[TopoDS_Face]) -> Tori:
        use_bounds = False
        tori = [BRepAdaptor_Surface(face, use_bounds).Torus() for face in faces]
        axes = []
        for torus in tori:
            place = torus.Position()
            directions = (place.XDirection(), place.YDirection(), place.Direction())
            axes.append([direction.Coord() for direction in directions])
        return cls(
            centres=np.array([torus.Location().Coord() for torus in tori]),
            axes=np.array(axes),
            radii=np.array([(torus.MajorRadius(), torus.MinorRadius()) for torus in tori]),
            limits=np.array([BRepTools.UVBounds_s(face) for face in faces]),
        )

    def silhouettes(self, rotation: Floats) -> Segments:
        """The curves in a view's axes, into which the `rotation` turns the solid's own."""
        centres = self.centres @ rotation.T
        axes = self.axes @ rotation.T
        sight = _LineOfSight(towards_eye=axes[..., -1])
        R, r = self.radii.T[..., np.newaxis]
        first_u, last_u, first_v, last_v = self.limits.T[..., np.newaxis]

        # From here on, an array has a row for each face and a column for each value of t.
        t = self._angles_along(sight)
        middle_t = (t[:, :-1] + t[:, 1:]) / 2
        lines = []
        for towards_axis in (False, True):
            u, v = sight.angles_on_torus(middle_t, towards_axis=towards_axis)
            is_on_face = _is_between(u, first_u, last_u) & _is_between(v, first_v, last_v)
            faces, steps = np.nonzero(is_on_face & (t[:, 1:] > t[:, :-1]))
            u, v = sight.angles_on_torus(t, towards_axis=towards_axis)
            from_axis = R + r * np.cos(v)
            own = np.stack([from_axis * np.cos(u), from_axis * np.sin(u), r * np.sin(v)], axis=-1)
            points = centres[:, np.newaxis] + own @ axes
            # Seen along its axis, a torus has circles for its silhouettes.
            radii = np.where(sight.sine > _NEARLY_ZERO, 0.0, abs(from_axis))
            starts = points[faces, steps]
            ends = points[faces, steps + 1]
            lines.append(Segments(starts, ends, centres[faces], radii[faces, steps]))
        return Segments.joined(lines)

    def _angles_along(self, sight: _LineOfSight) -> Floats:
        """Values of t in order: at small steps in both u and v, and at each edge of the face."""
        first_u, last_u, first_v, last_v = self.limits.T[..., np.newaxis]
        largest_major, largest_minor = self.radii.max(axis=0)
        each_face = np.zeros_like(first_u)
        even_t = each_face + _steps_round(largest_minor)
        even_u = sight.azimuth + _steps_round(largest_major + largest_minor)
        at_u = sight.t_at(np.hstack([even_u, first_u, last_u, first_u + pi, last_u + pi]))
        heights = np.sin(np.hstack([first_v, last_v]))
        at_v = np.arccos(np.clip(heights / sight.sine, -1, 1))
        return np.sort(np.hstack([even_t, at_u, at_v, -at_v]), axis=1)


class _LineOfSight:
    """The line of sight in each torus's own axes: its `azimuth` as a u, and its tilt from e3."""

    def __init__(self, towards_eye: Floats) -> None:
        x, y, z = towards_eye.T[..., np.newaxis]
        # It makes the same silhouette either way along it, so it is taken to run against e3.
        way = np.where(z > 0, -1.0, 1.0)
        self.azimuth = np.arctan2(way * y, way * x)
        self.sine = np.maximum(np.hypot(x, y), _NEARLY_ZERO)
        self.cosine = np.maximum(abs(z), _NEARLY_ZERO)

    def t_at(self, u: Floats) -> Floats:
        """The t at which the silhouette that is away from the axis reaches `u`."""
        turn = u - self.azimuth
        return np.asarray(np.arctan2(self.cosine * np.sin(turn), np.cos(turn)))

    def angles_on_torus(self, t: Floats, *, towards_axis: bool) -> tuple[Floats, Floats]:
        """The u and the v of a silhouette's points."""
        ahead = self.cosine * np.cos(t)
        aside = np.sin(t)
        u = self.azimuth + np.arctan2(aside, ahead)
        v = np.arctan2(self.sine * np.cos(t), np.hypot(ahead, aside))
        return (u + pi, pi - v) if towards_axis else (u, v)


def _steps_round(radius: float) -> Floats:
    """Angles from -π to π, whose chords keep close to a circle of this `radius`."""
    steps = max(tau / sqrt(8 * CHORD_SAG / radius), _FEWEST_STEPS)
    return np.linspace(-pi, pi, 4 * ceil(steps / 4) + 1)  # each quarter ends on a step


def _is_between(angles: Floats, first: Floats, last: Floats) -> NDArray[np.bool_]:
    return (angles - first + _ON_EDGE) % tau <= last - first + 2 * _ON_EDGE
