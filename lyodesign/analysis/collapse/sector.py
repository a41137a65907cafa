"""Half a lobe of an imperfect vessel, with large displacements and plasticity.

The section's mesh is kept, and round the axis the displacement is a Fourier series in multiples
of the lobe count. That is exact in the limit, and cannot lock. Strains are Green-Lagrange, taken
from the imperfect shape, and are assumed small.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.collapse.plasticity import Plastic, VonMises
from lyodesign.analysis.harmonic.banded import Band
from lyodesign.analysis.harmonic.body import D_R, D_Z, OVER_R, Body
from lyodesign.analysis.harmonic.element import U, V, W, rows_and_columns
from lyodesign.analysis.harmonic.ordering import neighbour_graph
from lyodesign.analysis.harmonic.restraints import Restraints
from lyodesign.analysis.harmonic.surface import Surface, side_shapes

HARMONICS = 5
_ALONG, _ACROSS = 2, 6  # Gauss points: yielding spreads through the thickness

# Mandel components of the symmetric part of a 3 x 3 tensor stored by rows.
_MANDEL = np.zeros((6, 3, 3))
for _k, (_i, _j) in enumerate([(0, 0), (1, 1), (2, 2), (1, 2), (0, 2), (0, 1)]):
    _MANDEL[_k, _i, _j] = _MANDEL[_k, _j, _i] = 1.0 if _i == _j else 0.5**0.5


@dataclass(frozen=True)
class Response:
    """At one displacement: nodal forces, the tangent as a lower band, and the state it leaves."""

    internal: Array
    unit_load: Array
    tangent: Array
    plastic: Plastic


class Sector:
    """Vectors are in the band's own order; `pack` and `unpack` convert [node, harmonic, U V W]."""

    def __init__(
        self,
        body: Body,
        loaded: np.ndarray,
        springs: Restraints,
        lobes: int,
        imperfection: Array,
        harmonics: int = HARMONICS,
    ) -> None:
        self._mesh, self._loaded, self._steel = body.mesh, loaded, VonMises(body.material)
        self._waves = lobes * np.arange(harmonics)
        angles = (np.arange(2 * harmonics) + 0.5) * np.pi / (2 * harmonics * lobes)
        self._cos, self._sin = (f(np.outer(angles, self._waves)) for f in (np.cos, np.sin))
        self._gradient = self._gradient_operator()
        points = body.gauss_points(_ALONG, _ACROSS)
        self._shapes = points.shapes
        self._volumes = points.volumes / harmonics  # round the axis, cos² is given a mean of one

        pressure = Surface(body.mesh, loaded).pressure_stiffness()
        self._springs = self._by_harmonic([springs.for_lobes(int(n)) for n in self._waves])
        following = self._by_harmonic(
            [pressure.assembled(int(n), 3 * len(body.mesh.r)) for n in self._waves]
        )
        block = 3 * harmonics
        self.band = Band(neighbour_graph(body.mesh.quads, [springs.more_lobes]), block)
        self._spring_band, self._following_band = map(self.band.pack, (self._springs, following))
        self._lower, self._slots = self.band.slots(*rows_and_columns(body.mesh.quads, block))

        self._initial = np.zeros((len(body.mesh.r), harmonics, 3))
        self._initial[:, 1] = imperfection
        self._initial_strain = self._strain(self._deformation(self._initial))

    @property
    def unstrained(self) -> Plastic:
        return Plastic(
            np.zeros_like(self._initial_strain), np.zeros(self._initial_strain.shape[:-1])
        )

    def unpack(self, vector: Array) -> Array:
        return self.band.to_mesh_order(vector).reshape(self._initial.shape)

    def respond(self, vector: Array, pressure: float, before: Plastic) -> Response:
        """Total Lagrangian virtual work, ∫ S : δE dV, E = (FᵀF − I)/2, under `pressure` [Pa]."""
        displacement = self.unpack(vector)
        F = self._deformation(self._initial + displacement)
        stress, moduli, plastic = self._steel.respond(
            self._strain(F) - self._initial_strain, before
        )
        elements, points, angles = F.shape[:3]

        # d(strain)/dF, as [Mandel component, F by rows]
        B = (F.reshape(-1, 3) @ _MANDEL.transpose(1, 0, 2).reshape(3, 18)).reshape(
            *F.shape[:4], 6, 3
        )
        B = B.swapaxes(3, 4).reshape(elements, points, angles, 6, 9)
        piola = (stress[..., None, :] @ B).reshape(elements, points, -1)
        forces = (piola @ self._gradient.reshape(angles * 9, -1)).reshape(elements, points * 3, -1)
        weighted = (self._shapes * self._volumes[..., None, None]).reshape(elements, points * 3, 9)
        internal = self._gather(self._mesh.quads, weighted.swapaxes(1, 2) @ forces)

        A = B.swapaxes(3, 4) @ (moduli @ B)
        second_piola = (stress @ _MANDEL.reshape(6, 9)).reshape(F.shape)
        for i in range(3):
            A[..., 3 * i : 3 * i + 3, 3 * i : 3 * i + 3] += second_piola
        tangent = self._assemble(A) + self._spring_band + pressure * self._following_band
        internal += self._springs @ displacement.ravel()
        load = self._unit_load(self._initial + displacement)
        return Response(
            self.band.to_band_order(internal), self.band.to_band_order(load), tangent, plastic
        )

    def _assemble(self, A: Array) -> Array:
        """Round the axis first, then over the section, in batches that fit the CPU's cache."""
        _, points, angles = A.shape[:3]
        block, flat = 3 * len(self._waves), self._gradient.reshape(angles * 9, -1)
        matrices = np.empty((len(A), 81, block * block))
        for first in range(0, len(A), 8):
            some = slice(first, first + 8)
            summed = flat.T @ (A[some] @ self._gradient).reshape(-1, points, angles * 9, 3 * block)
            summed = summed.reshape(-1, points, 3, block, 3, block).swapaxes(3, 4)
            shapes = self._shapes[some]
            pairs = np.einsum("eq,eqan,eqbm->enmqab", self._volumes[some], shapes, shapes)
            matrices[some] = pairs.reshape(-1, 81, points * 9) @ summed.reshape(
                -1, points * 9, block**2
            )
        return self.band.pack_sum(self._slots, matrices.ravel()[self._lower])

    def _deformation(self, displacement: Array) -> Array:
        """F at [element, point, angle], in the directions r, θ, z."""
        nodal = displacement[self._mesh.quads].reshape(len(self._mesh.quads), 1, 9, -1)
        local = (self._shapes @ nodal).reshape(*self._shapes.shape[:2], -1)
        gradient = local @ self._gradient.reshape(-1, local.shape[-1]).T
        return gradient.reshape(*local.shape[:2], -1, 3, 3) + np.eye(3)

    @staticmethod
    def _strain(F: Array) -> Array:
        green = (F.swapaxes(-1, -2) @ F - np.eye(3)) / 2
        return green.reshape(*F.shape[:3], 9) @ _MANDEL.reshape(6, 9).T

    def _gradient_operator(self) -> Array:
        """[angle, gradient by rows, (derivative in the section, harmonic, component)]."""
        cos, sin, n = self._cos, self._sin, self._waves
        operator = np.zeros((len(cos), 3, 3, 3, len(n), 3))
        for component, wave in ((U, cos), (V, sin), (W, cos)):
            operator[:, component, 0, D_R, :, component] = wave
            operator[:, component, 2, D_Z, :, component] = wave
            operator[:, component, 1, OVER_R, :, component] = n * (cos if component == V else -sin)
        operator[:, U, 1, OVER_R, :, V], operator[:, V, 1, OVER_R, :, U] = -sin, cos
        return operator.reshape(len(cos), 9, -1)

    def _unit_load(self, displacement: Array) -> Array:
        """Unit pressure on the surface as it now lies: −∫ N (∂x/∂θ × ∂x/∂s) dθ ds."""
        s, weights = np.polynomial.legendre.leggauss(3)
        shape, slope = side_shapes(s)
        waves = np.stack([self._cos, self._sin, self._cos], axis=-1)
        turned = self._waves[:, None] * np.stack([-self._sin, self._cos, -self._sin], axis=-1)
        nodal = displacement[self._loaded]
        start = np.stack([self._mesh.r, 0 * self._mesh.r, self._mesh.z], axis=-1)[self._loaded]
        place = np.einsum("enhc,thc->entc", nodal, waves) + start[:, :, None]
        x, along = (np.einsum("nq,entc->eqtc", f, place) for f in (shape, slope))
        around = np.einsum("nq,enhc,thc->eqtc", shape, nodal, turned, optimize=True)
        around[..., U] -= x[..., V]
        around[..., V] += x[..., U]
        push = -np.cross(around, along) / len(self._waves)
        return self._gather(
            self._loaded,
            np.einsum("nq,eqtc,thc->enhc", shape * weights, push, waves, optimize=True),
        )

    def _gather(self, nodes: np.ndarray, values: Array) -> Array:
        total = np.zeros((len(self._mesh.r), 3 * len(self._waves)))
        np.add.at(total, nodes, values.reshape(*nodes.shape, -1))
        return total.ravel()

    def _by_harmonic(self, matrices: list[sparse.csr_array]) -> sparse.csr_array:
        """One linear matrix for each harmonic, joined. The mean of cos² 0 is twice the others'."""
        joined = sparse.block_diag([2 * matrices[0], *matrices[1:]], format="csr")
        order = np.arange(joined.shape[0]).reshape(len(matrices), -1, 3).swapaxes(0, 1).ravel()
        return sparse.csr_array(joined[order][:, order])
