"""A meshed section with its materials, and the Gauss points that its integrals are taken at."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np
from skfem import ElementQuad2

from lyodesign.analysis.arrays import Array, Mask
from lyodesign.analysis.harmonic.section_mesh import SectionMesh
from lyodesign.catalogue.materials import Material

if TYPE_CHECKING:
    from lyodesign.geometry.section import Insert

# Strains are made of three terms of each shape function N: N/r, ∂N/∂r and ∂N/∂z.
OVER_R, D_R, D_Z = range(3)

# With three Gauss points along it, a long thin element locks in shear and in stretching. The three
# across leave it no deformation that costs no energy.
POINTS_ALONG = 2
POINTS_ACROSS = 3

line_gauss = cache(np.polynomial.legendre.leggauss)  # points and weights, from -1 to 1


@dataclass(frozen=True)
class GaussPoints:
    """What an integral over the body needs to know at each Gauss point."""

    shapes: Array  # [element, point, OVER_R D_R D_Z, node], in 1/m
    volumes: Array  # [element, point]: r dA, the volume [m³] per radian that the point stands for
    area: float  # of the whole section [m²]


@dataclass(frozen=True)
class Body:
    """A meshed section that is of one `material`, but for its `insert`."""

    mesh: SectionMesh
    material: Material
    insert: Insert | None = None

    @cached_property
    def in_insert(self) -> Mask:
        """Whether each element is part of the insert."""
        if not self.insert:
            return np.zeros(len(self.mesh.quads), bool)
        return self.mesh.elements_in(self.insert.region)

    @cached_property
    def materials(self) -> list[tuple[Material, Mask]]:
        """Each material, with the elements that are made of it."""
        materials = [(self.material, ~self.in_insert)]
        if self.insert:
            materials.append((self.insert.material, self.in_insert))
        return materials

    @cached_property
    def points(self) -> GaussPoints:
        """The Gauss points of the elastic model."""
        return self.gauss_points(POINTS_ALONG, POINTS_ACROSS)

    def gauss_points(self, along: int, across: int) -> GaussPoints:
        """Map a grid of Gauss points from the unit square, with axes x and y, onto each element.

        This maps once for all nine shape functions. scikit-fem's Basis maps again for each.
        """
        points, weights = square_gauss(along, across)
        basis = [ElementQuad2().lbasis(points, node) for node in range(9)]
        N = np.array([value for value, _ in basis])  # [node, point]
        gradients = np.array([gradient for _, gradient in basis])  # [node, x y, point]
        dN_dx, dN_dy = gradients.transpose(1, 2, 0)  # [point, node]

        r = self.mesh.r[self.mesh.quads]  # [element, node]
        z = self.mesh.z[self.mesh.quads]
        dr_dx = (r @ dN_dx.T)[..., None]  # [element, point, 1]
        dr_dy = (r @ dN_dy.T)[..., None]
        dz_dx = (z @ dN_dx.T)[..., None]
        dz_dy = (z @ dN_dy.T)[..., None]
        jacobian = dr_dx * dz_dy - dr_dy * dz_dx
        radii = r @ N  # [element, point]

        N_over_r = N.T / radii[..., None]  # [element, point, node]
        dN_dr = (dz_dy * dN_dx - dz_dx * dN_dy) / jacobian
        dN_dz = (dr_dx * dN_dy - dr_dy * dN_dx) / jacobian
        areas = abs(jacobian[..., 0]) * weights
        return GaussPoints(
            shapes=np.stack([N_over_r, dN_dr, dN_dz], axis=2),
            volumes=areas * radii,
            area=areas.sum(),
        )


def square_gauss(along: int, across: int) -> tuple[Array, Array]:
    """Gauss points [x y, point] on the unit square, and their weights [point]."""
    x, x_weights = line_gauss(along)
    y, y_weights = line_gauss(across)
    grid = np.array(np.meshgrid(x, y)).reshape(2, -1)
    return (grid + 1) / 2, np.outer(y_weights, x_weights).ravel() / 4
