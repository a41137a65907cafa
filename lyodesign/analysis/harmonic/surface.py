"""Integrals over the surface of a solid of revolution, which are mostly those of a pressure."""

from __future__ import annotations

import numpy as np

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.body import line_gauss
from lyodesign.analysis.harmonic.element import ElementMatrices, U, V, W
from lyodesign.analysis.harmonic.section_mesh import SectionMesh

_GAUSS_POINTS = 4


def side_shapes(s: Array) -> tuple[Array, Array]:
    """A three-node side's shape functions and their slopes [node, point], at `s` from -1 to 1."""
    shapes = np.array([s * (s - 1) / 2, 1 - s**2, s * (s + 1) / 2])
    slopes = np.array([s - 0.5, -2 * s, s + 0.5])
    return shapes, slopes


class Surface:
    """Some free `sides` [side, node] of a mesh, each with the material on its left.

    They are integrated here because scikit-fem's FacetBasis inverts the mapping by Newton's method,
    which fails on small curved elements far from the origin.
    """

    def __init__(self, mesh: SectionMesh, sides: Indices) -> None:
        self._sides = sides
        self._node_count = mesh.node_count
        s, self._weights = line_gauss(_GAUSS_POINTS)
        self._shapes, self._slopes = side_shapes(s)
        # The next three are [side, Gauss point]. The normal points out of the material, and is as
        # long as the side is per unit of s.
        self._r = mesh.r[sides] @ self._shapes
        self._normal_r = mesh.z[sides] @ self._slopes
        self._normal_z = -mesh.r[sides] @ self._slopes

    def pressure_load(self) -> Array:
        """The force on each unknown from unit pressure, −∫ N n r ds."""
        load = np.zeros((self._node_count, 3))
        load[:, U] = -self._nodal_integral(self._r * self._normal_r)
        load[:, W] = -self._nodal_integral(self._r * self._normal_z)
        return load.ravel()

    def pressure_stiffness(self) -> ElementMatrices:
        """The stiffness of a unit pressure that follows the surface as it deflects.

        It is the second variation of the enclosed volume, with u_n the normal displacement:

            ∫ [r (U W' − W U') + u_n (U + 2 n V) + n_r V²] ds
        """
        radial = self._pair_integral(self._normal_r, self._shapes)
        axial = self._pair_integral(self._normal_z, self._shapes)
        turning = self._pair_integral(self._r, self._slopes)
        coupling = (turning - turning.mT + axial) / 2
        integrals = np.stack([radial, coupling, coupling.mT, axial], axis=-1)

        # Each block says which two components one of those four integrals joins.
        by_radial, by_coupling, by_coupling_transposed, by_axial = range(4)
        blocks = np.zeros((3, 4, 3, 3))
        constant, times_n, _ = blocks
        constant[by_radial, U, U] = 1
        constant[by_radial, V, V] = 1
        constant[by_coupling, U, W] = 1
        constant[by_coupling_transposed, W, U] = 1
        times_n[by_radial, U, V] = 1
        times_n[by_radial, V, U] = 1
        times_n[by_axial, W, V] = 1
        times_n[by_axial, V, W] = 1
        return ElementMatrices(self._sides, integrals, blocks)

    def averaging_weights(self) -> Array:
        """The weights [node] that give a field's mean over a flat face."""
        weights = self._nodal_integral(self._r * self._normal_z)
        return weights / weights.sum()

    def _nodal_integral(self, f: Array) -> Array:
        """∫ f N ds for each node of the mesh, from `f` [side, Gauss point]."""
        by_side = (f * self._weights) @ self._shapes.T
        return np.bincount(self._sides.ravel(), by_side.ravel(), self._node_count).astype(float)

    def _pair_integral(self, f: Array, g: Array) -> Array:
        """∫ f N_i g_j ds as [side, i, j], from `f` [side, Gauss point] and `g` [node, point]."""
        return np.einsum("eq,iq,jq->eij", f * self._weights, self._shapes, g)
