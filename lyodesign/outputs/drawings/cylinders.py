"""The silhouettes of a solid's cylindrical faces, all at once and in millimetres.

A cylinder turns away from the eye along two straight lines. They lie in the plane through its axis
that faces the eye, and a face holds them between the points at which its edges cross that plane.
A header has thousands of such faces, and the CAD kernel would take seconds over each view of it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Circle
from OCP.TopoDS import TopoDS_Face

from lyodesign.geometry.topology import edges_of
from lyodesign.outputs.drawings.edges import points_within
from lyodesign.outputs.drawings.occlusion import CHORD_SAG
from lyodesign.outputs.drawings.segments import Floats, Indices, Segments

_END_ON = 1e-6  # rad within which a cylinder points at the eye, and so has no silhouette
_RIM_SAG = 0.2  # of the radius; a rim is at one level all round, so a few chords tell enough
# Seams and corners often lie in the plane, so it is tried a little before and a little behind.
_PLANE_SHIFTS = (-0.005, 0.005)


@dataclass(frozen=True)
class Cylinders:
    """Faces in a solid's own axes, and their edges as chords, each of which names its face."""

    points_on_axes: Floats
    directions: Floats
    radii: Floats
    chord_starts: Floats
    chord_ends: Floats
    chord_faces: Indices

    @classmethod
    def of(cls, faces: Sequence[TopoDS_Face]) -> Cylinders:
        axes = []
        radii = []
        starts = []
        ends = []
        owners = []
        use_bounds = False
        for number, face in enumerate(faces):
            cylinder = BRepAdaptor_Surface(face, use_bounds).Cylinder()
            axes.append((cylinder.Location().Coord(), cylinder.Axis().Direction().Coord()))
            radii.append(cylinder.Radius())
            for curve in map(BRepAdaptor_Curve, edges_of(cq.Face(face))):
                is_rim = curve.GetType() == GeomAbs_Circle
                points = points_within(curve, _RIM_SAG * radii[-1] if is_rim else CHORD_SAG)
                starts += points[:-1]
                ends += points[1:]
                owners += [number] * (len(points) - 1)
        points_on_axes, directions = np.reshape(axes, (-1, 2, 3)).swapaxes(0, 1)
        return cls(
            points_on_axes=points_on_axes,
            directions=directions,
            radii=np.array(radii),
            chord_starts=np.reshape(starts, (-1, 3)),
            chord_ends=np.reshape(ends, (-1, 3)),
            chord_faces=np.array(owners, np.intp),
        )

    def silhouettes(self, rotation: Floats) -> Segments:
        """The lines in a view's axes, into which the `rotation` turns the solid's own."""
        _, _, towards_eye = rotation
        sideways = np.cross(self.directions, towards_eye)
        sines = np.linalg.norm(sideways, axis=1, keepdims=True)
        sideways = np.where(sines > _END_ON, sideways / np.maximum(sines, _END_ON), 0.0)
        forwards = np.cross(sideways, self.directions)

        # Each chord is measured in its own face's axes: sideways, forwards, and along the axis.
        faces_axes = np.stack([sideways, forwards, self.directions], axis=1)[self.chord_faces]
        origins = self.points_on_axes[self.chord_faces]
        starts = np.einsum("cij,cj->ci", faces_axes, self.chord_starts - origins)
        ends = np.einsum("cij,cj->ci", faces_axes, self.chord_ends - origins)

        lines = []
        for shift in _PLANE_SHIFTS:
            faces, sides, levels = _crossings(starts, ends, self.chord_faces, shift)
            radial = (sides * self.radii[faces])[:, np.newaxis] * sideways[faces]
            axial = levels[:, np.newaxis] * self.directions[faces]
            lines.append((self.points_on_axes[faces] + radial + axial) @ rotation.T)
        # Nearly every line is found with both shifts.
        pairs = np.concatenate(lines).reshape(-1, 2, 3)
        _, firsts = np.unique(pairs.round(1) + 0.0, axis=0, return_index=True)
        line_starts, line_ends = pairs[firsts].swapaxes(0, 1)
        return Segments.straight(line_starts, line_ends)


def _crossings(
    starts: Floats, ends: Floats, faces: Indices, shift: float
) -> tuple[Indices, Floats, Floats]:
    """The face, the side (1 or -1) and the level of each point at which a chord crosses the plane.

    They come in pairs, between which the line is on the face.
    """
    _, start_heights, _ = starts.T
    _, end_heights, _ = ends.T
    rows = np.flatnonzero((start_heights > shift) != (end_heights > shift))
    fractions = (shift - start_heights[rows]) / (end_heights[rows] - start_heights[rows])
    offsets, _, levels = (starts[rows] + fractions[:, np.newaxis] * (ends[rows] - starts[rows])).T
    sides = np.where(offsets > 0, 1.0, -1.0)
    line_numbers = np.where(offsets > 0, 2 * faces[rows], 2 * faces[rows] + 1)
    order = np.lexsort((levels, line_numbers))  # which sorts by its last key first
    # If the plane passes between two edges that do not quite meet, the other shift gives the line.
    is_paired = np.bincount(line_numbers)[line_numbers] % 2 == 0
    order = order[is_paired[order]]
    return faces[rows][order], sides[order], levels[order]
