"""Fields on the meridian section, swept round the axis (x) into three dimensions to be viewed."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.section_mesh import END, MIDDLE, START, SectionMesh

Cells = NDArray[np.int64]  # [cell, point]

# The four-node quadrilaterals that a nine-node element divides into.
_QUARTERS = [[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]]


class Revolved:
    """A section's mesh, repeated at `divisions` even angles round the axis.

    Point i × divisions + j is node i of the section, at the j-th angle.
    """

    def __init__(self, mesh: SectionMesh, divisions: int) -> None:
        self._mesh = mesh
        self._divisions = divisions
        self._angles = np.linspace(0, 2 * np.pi, divisions, endpoint=False)

    @property
    def points(self) -> Array:
        """The position [m] of each point, as [point, x y z]."""
        mesh = self._mesh
        return self.vectors(np.column_stack([mesh.r, np.zeros_like(mesh.r), mesh.z]), lobes=0)

    def scalars(self, values: Array) -> Array:
        """A value at each point, from `values` [node] that do not vary round the axis."""
        return np.repeat(values, self._divisions, axis=0)

    def vectors(self, amplitudes: Array, lobes: int) -> Array:
        """Vectors [point, x y z], from the `amplitudes` [node, U V W] of a harmonic."""
        theta = self._angles
        U, V, W = amplitudes.T[:, :, None]
        radial = U * np.cos(lobes * theta)
        tangential = V * np.sin(lobes * theta)
        x = W * np.cos(lobes * theta)
        y = radial * np.cos(theta) - tangential * np.sin(theta)
        z = radial * np.sin(theta) + tangential * np.cos(theta)
        return np.stack([x, y, z], axis=-1).reshape(-1, 3)

    def hexahedra(self) -> Cells:
        """The eight points of each cell of the whole solid."""
        quads = self._mesh.quads[:, _QUARTERS].reshape(-1, 4)
        return np.hstack([self._at_each_angle(quads, ahead=1), self._at_each_angle(quads)])

    def skin(self) -> Cells:
        """The four points of each quadrilateral of the surface alone."""
        sides = self._mesh.boundary()
        halves = np.vstack([sides[:, [START, MIDDLE]], sides[:, [MIDDLE, END]]])
        backwards = halves[:, ::-1]
        return np.hstack([self._at_each_angle(halves, ahead=1), self._at_each_angle(backwards)])

    def _at_each_angle(self, cells: Indices, ahead: int = 0) -> Cells:
        """The points of the section's `cells` at each angle, or that many divisions `ahead`."""
        angle_numbers = (np.arange(self._divisions) + ahead) % self._divisions
        points = cells[:, None, :] * self._divisions + angle_numbers[None, :, None]
        return points.reshape(-1, cells.shape[1])
