"""Cubic Reissner-Mindlin shell elements, with three displacements and three rotations at a node.

Linear and quadratic displacement elements lock on a thin curved wall; cubic ones do not, and need
no special integration. The rotation about the normal is tied to the membrane's own, so that plates
can meet at any angle. scikit-fem has no meshes of surfaces in space, so the mapping is done here,
with its shape functions, quadrature and assembly.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from skfem import ElementTriP3
from skfem.assembly.form.coo_data import COOData
from skfem.quadrature import get_quadrature

from lyodesign.catalogue.materials import Material
from lyodesign.core.errors import SolverError

if TYPE_CHECKING:
    from lyodesign.analysis.shell.mesh import ShellMesh
    from lyodesign.geometry.midsurface import Plate

Array = NDArray[np.float64]

_DRILLING = 0.02  # of the shear stiffness: enough to tie it, too little to lock
_CHUNK = 1500


class Shells:
    """The elements' geometry at `points` of the reference triangle; by default, Gauss points."""

    def __init__(
        self,
        mesh: ShellMesh,
        plates: Sequence[Plate],
        material: Material,
        points: Array | None = None,
    ) -> None:
        element, self.mesh, self.material = ElementTriP3(), mesh, material
        gauss, weights = get_quadrature(element, 6)
        points = gauss if points is None else points
        values, slopes = zip(*(element.lbasis(points, i) for i in range(10)), strict=True)
        self.shape, slope = np.array(values).T, np.array(slopes).transpose(2, 1, 0)
        nodes = mesh.points[mesh.triangles]
        self.position = self.shape @ nodes
        tangents = slope @ nodes[:, None]
        normal = np.cross(tangents[:, :, 0], tangents[:, :, 1])
        stretch = np.linalg.norm(normal, axis=-1)
        if np.any(np.einsum("eqi,ei->eq", normal, normal.mean(axis=1)) <= 0):
            raise SolverError("the 3D mesh has a folded element")
        self.area = stretch * (weights if points is gauss else 1.0)

        side = np.ones(len(nodes))
        for index, plate in enumerate(plates):
            on = mesh.plate == index
            side[on] = np.sign(np.sum(plate.outward(self.position[on]) * normal[on], axis=(1, 2)))
        self.normal = normal * (side[:, None] / stretch)[..., None]
        first = tangents[:, :, 0] / np.linalg.norm(tangents[:, :, 0], axis=-1, keepdims=True)
        self.frame = np.stack([first, np.cross(self.normal, first)], axis=2)
        self.slope = np.linalg.solve(tangents @ self.frame.swapaxes(2, 3), slope[None])
        self.thickness, self.offset, self.loaded = (
            np.array([getattr(plate, key) for plate in plates], float)[mesh.plate]
            for key in ("thickness", "offset", "loaded")
        )

    def stiffness(self) -> sparse.csr_array:
        """∫ Bᵀ D B dA: virtual work, for small elastic strains."""

        def local(some: slice) -> Array:
            strain = self._strain_operator(some)
            stressed = self._rigidity(some)[:, None] @ strain * self.area[some, :, None, None]
            return strain.reshape(len(strain), -1, 60).swapaxes(1, 2) @ stressed.reshape(
                len(strain), -1, 60
            )

        return self._assemble(local, 6)

    def resultants(self, displacement: Array) -> Array:
        """Membrane forces 11, 22, 12 [N/m] and then the moments [N m/m], at [element, point]."""
        nodal = displacement.reshape(-1, 6)[self.mesh.triangles].reshape(-1, 1, 60, 1)
        return np.concatenate(
            [
                (self._rigidity(some)[:, None] @ (self._strain_operator(some) @ nodal[some]))[
                    ..., :6, 0
                ]
                for some in self._chunks()
            ]
        )

    def stress_stiffness(self, resultants: Array, pressure: float) -> sparse.csr_array:
        """∫ N : (∇uᵀ ∇u) dA of the membrane forces N, with `pressure` [Pa] following the plates."""

        def local(some: slice) -> Array:
            slope, area = self.slope[some], self.area[some]
            forces = resultants[some][..., [[0, 2], [2, 1]]] * area[..., None, None]
            scalar = (slope.swapaxes(2, 3) @ forces @ slope).sum(axis=1)
            matrix = scalar[:, :, None, :, None] * np.eye(3)[:, None]
            if pressure:
                # The second variation of the volume: n · (u div u − (∇u) u).
                gradient = slope.swapaxes(2, 3) @ self.frame[some]
                weight = (pressure * area * self.loaded[some, None])[..., None] * self.normal[some]
                pushed = np.einsum(
                    "qa,eqi,eqbj->eaibj", self.shape, weight, gradient, optimize=True
                )
                pushed = pushed - pushed.transpose(0, 1, 4, 3, 2)
                matrix += (pushed + pushed.transpose(0, 3, 4, 1, 2)) / 2
            return matrix.reshape(-1, 30, 30)

        return self._assemble(local, 3)

    def nodal_load(self, traction: Array) -> Array:
        """From force per area at [element, point]."""
        load = np.zeros((len(self.mesh.points), 6))
        np.add.at(
            load[:, :3], self.mesh.triangles, self.shape.T @ (traction * self.area[..., None])
        )
        return load.ravel()

    def _strain_operator(self, some: slice) -> Array:
        """Membrane (3), bending (3), transverse shear (2) and drilling strain, by nodal unknown."""
        t1, t2, n = (
            v[:, :, None]
            for v in (self.frame[some, :, 0], self.frame[some, :, 1], self.normal[some])
        )
        d1, d2, value = (
            self.slope[some, :, 0, :, None],
            self.slope[some, :, 1, :, None],
            self.shape[..., None],
        )
        operator = np.zeros((*d1.shape[:2], 9, 10, 6))
        move, turn = operator[..., :3], operator[..., 3:]
        move[:, :, 0], move[:, :, 1], move[:, :, 2] = d1 * t1, d2 * t2, d2 * t1 + d1 * t2
        turn[:, :, 3], turn[:, :, 4], turn[:, :, 5] = d1 * t2, -d2 * t1, d2 * t2 - d1 * t1
        move[:, :, 6], turn[:, :, 6] = d1 * n, value * t2
        move[:, :, 7], turn[:, :, 7] = d2 * n, -value * t1
        move[:, :, 8], turn[:, :, 8] = (d1 * t2 - d2 * t1) / 2, -value * n
        turn[:, :, :3] += self.offset[some, None, None, None, None] * turn[:, :, 3:6]
        return operator.reshape(*d1.shape[:2], 9, 60)

    def _rigidity(self, some: slice) -> Array:
        """Plane-stress Hooke's law C: t C stretching, t³ C/12 bending and 5 G t/6 shear."""
        E, nu, t = self.material.modulus, self.material.poisson, self.thickness[some, None, None]
        plane = E / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        rigidity = np.zeros((len(t), 9, 9))
        rigidity[:, :3, :3], rigidity[:, 3:6, 3:6] = plane * t, plane * t**3 / 12
        rigidity[:, 6:, 6:] = E / (2 * (1 + nu)) * t * np.diag([5 / 6, 5 / 6, _DRILLING])
        return rigidity

    def _assemble(self, local: Callable[[slice], Array], components: int) -> sparse.csr_array:
        size = 6 * len(self.mesh.points)
        total = sparse.csr_array((size, size))
        for some in self._chunks():
            unknowns = (6 * self.mesh.triangles[some, :, None] + np.arange(components)).astype(
                np.int32
            )
            flat = unknowns.reshape(len(unknowns), -1)
            pairs = np.array(np.broadcast_arrays(flat[:, :, None], flat[:, None, :])).reshape(2, -1)
            total += sparse.csr_array(
                COOData(pairs, local(some).ravel(), (size, size), None).tocsr()
            )
        return total

    def _chunks(self) -> list[slice]:
        return [
            slice(first, first + _CHUNK) for first in range(0, len(self.mesh.triangles), _CHUNK)
        ]
