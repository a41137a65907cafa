"""A solid of revolution whose displacement is one Fourier harmonic round the axis:

    u_r = U cos nθ,   u_θ = V sin nθ,   u_z = W cos nθ

Every matrix is quadratic in n, so each is returned as its three coefficients. Unknown 3 i + c is
component c (U, V, W) of node i. Integrals are per radian, with the mean of cos² left out.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from skfem import ElementQuad2

from lyodesign.analysis.harmonic.section_mesh import SectionMesh
from lyodesign.catalogue.materials import Material

if TYPE_CHECKING:
    from lyodesign.geometry.section import Region

Array = NDArray[np.float64]

U, V, W = range(3)
RR, TT, ZZ, RZ, RT, ZT = range(6)
OVER_R, D_R, D_Z = range(3)

# Gauss points. With three along it, a long thin element locks in shear and in stretching; the
# three across leave it no deformation that costs no energy.
_ALONG, _ACROSS = 2, 3
_legendre = cache(np.polynomial.legendre.leggauss)

# strain = sum of n**power * sign * derivative(component), with engineering shears
_STRAIN = np.zeros((2, 3, 6, 3))
for _power, _strain, _sign, _derivative, _component in (
    (0, RR, 1, D_R, U),
    (0, TT, 1, OVER_R, U),
    (1, TT, 1, OVER_R, V),
    (0, ZZ, 1, D_Z, W),
    (0, RZ, 1, D_Z, U),
    (0, RZ, 1, D_R, W),
    (0, RT, 1, D_R, V),
    (0, RT, -1, OVER_R, V),
    (1, RT, -1, OVER_R, U),
    (0, ZT, 1, D_Z, V),
    (1, ZT, -1, OVER_R, W),
):
    _STRAIN[_power, _derivative, _strain, _component] = _sign

# |du/dθ|² = (nU + V)² + (nV + U)² + (nW)², by power of n
_HOOP_GRADIENT = np.array([np.diag([1.0, 1, 0]), [[0, 2, 0], [2, 0, 0], [0, 0, 0]], np.eye(3)])
_IN_PLANE = np.array([np.eye(3), np.zeros((3, 3)), np.zeros((3, 3))])


@dataclass(frozen=True)
class Quadratic:
    """The sum over k of `scalars` [element, node, node, k] times `blocks` [power of n, k, 3, 3].

    Left unmultiplied, since the scalars are far fewer to assemble.
    """

    nodes: NDArray[np.int64]
    scalars: Array
    blocks: Array

    def at(self, n: int, size: int) -> sparse.csr_array:
        values = np.tensordot(self.scalars, np.tensordot([1.0, n, n * n], self.blocks, 1), 1)
        return sparse.csr_array((values.ravel(), element_places(self.nodes, 3)), shape=(size, size))


@dataclass(frozen=True)
class Points:
    """Quadrature points: N/r, dN/dr and dN/dz as [element, point, which, node], and r dA."""

    shapes: Array
    volumes: Array
    area: float


@dataclass(frozen=True)
class Body:
    """A meshed section and what it is made of."""

    mesh: SectionMesh
    material: Material
    insert: tuple[Region, Material] | None = None

    @cached_property
    def materials(self) -> list[tuple[Material, NDArray[np.bool_]]]:
        """Each, with the elements that are of it."""
        centres = self.mesh.quads[:, 8]
        if not self.insert:
            return [(self.material, np.ones(len(centres), bool))]
        within = self.insert[0](self.mesh.r[centres], self.mesh.z[centres])
        return [(self.material, ~within), (self.insert[1], within)]

    @cached_property
    def points(self) -> Points:
        return self.gauss_points(_ALONG, _ACROSS)

    def gauss_points(self, along: int, across: int) -> Points:
        """Mapped here for all nine shapes at once: scikit-fem's Basis maps again for each."""
        points, weights = _gauss(along, across)
        shape, slope = map(
            np.array, zip(*(ElementQuad2().lbasis(points, i) for i in range(9)), strict=True)
        )
        r, z = self.mesh.r[self.mesh.quads], self.mesh.z[self.mesh.quads]
        by_x, by_y = slope.transpose(1, 2, 0)
        r_x, r_y, z_x, z_y = ((of @ by.T)[..., None] for of in (r, z) for by in (by_x, by_y))
        jacobian, radii = r_x * z_y - r_y * z_x, r @ shape
        d_r, d_z = (z_y * by_x - z_x * by_y) / jacobian, (r_x * by_y - r_y * by_x) / jacobian
        areas = abs(jacobian[..., 0]) * weights
        return Points(
            np.stack([shape.T / radii[..., None], d_r, d_z], 2), areas * radii, areas.sum()
        )


def element_places(
    nodes: NDArray[np.int64], block: int
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The row and the column of each value of matrices [element, node, node, block, block]."""
    rows = block * nodes[:, :, None, None, None] + np.arange(block)[:, None]
    rows, columns = np.broadcast_arrays(rows, rows.transpose(0, 2, 1, 4, 3))
    return rows.ravel(), columns.ravel()


def neighbours(body: Body, springs: Iterable[sparse.csr_array]) -> sparse.csr_array:
    """Every pair of nodes that share an element or a spring."""
    quads = body.mesh.quads
    pairs = [np.array([np.repeat(quads, 9, axis=1).ravel(), np.tile(quads, 9).ravel()])]
    rows, columns = np.hstack(pairs + [np.array(each.nonzero()) // 3 for each in springs])
    return sparse.csr_array((np.ones(len(rows)), (rows, columns)))


def hooke(material: Material) -> Array:
    """Hooke's law [Pa], σ = λ tr(ε) I + 2 G ε, for an isotropic solid with engineering shears."""
    E, nu = material.modulus, material.poisson
    shear, lame = E / (2 * (1 + nu)), E * nu / ((1 + nu) * (1 - 2 * nu))
    matrix = shear * np.diag([2.0, 2, 2, 1, 1, 1])
    matrix[:3, :3] += lame
    return matrix


def stiffness(body: Body) -> Quadratic:
    """∫ Bᵀ C B r dA: virtual work, for small elastic strains."""
    shapes, volumes = body.points.shapes, body.points.volumes
    flat = shapes.reshape(*volumes.shape, 27)
    scalar = ((flat * volumes[..., None]).swapaxes(1, 2) @ flat).reshape(-1, 3, 9, 3, 9)
    scalar = scalar.transpose(0, 2, 4, 1, 3).reshape(-1, 9, 9, 9)
    scalars, blocks = [], []
    for material, within in body.materials:
        pairs = np.einsum("pasi,st,qbtj->pqabij", _STRAIN, hooke(material), _STRAIN)
        blocks.append(
            np.reshape([pairs[0, 0], pairs[0, 1] + pairs[1, 0], pairs[1, 1]], (3, 9, 3, 3))
        )
        scalars.append(scalar * within[:, None, None, None])
    return Quadratic(body.mesh.quads, np.concatenate(scalars, -1), np.hstack(blocks))


def stress_stiffness(body: Body, stress: Array) -> Quadratic:
    """∫ σ : (∇uᵀ ∇u) r dA, the second-order work of a stress that is already there.

    `stress` [Pa] is axisymmetric (rr, θθ, zz, rz), at the body's quadrature points.
    """
    rr, tt, zz, rz = (stress * body.points.volumes)[..., None]
    over_r, d_r, d_z = body.points.shapes.transpose(2, 0, 1, 3)
    hoop = over_r.mT @ (tt * over_r)
    in_plane = d_r.mT @ (rr * d_r + rz * d_z) + d_z.mT @ (zz * d_z + rz * d_r)
    return Quadratic(
        body.mesh.quads, np.stack([hoop, in_plane], -1), np.stack([_HOOP_GRADIENT, _IN_PLANE], 1)
    )


def axisymmetric_stress(body: Body, displacement: Array) -> Array:
    """Hooke's law at n = 0: rr, θθ, zz, rz [Pa], as [component, element, quadrature point]."""
    slopes = body.points.shapes @ displacement[body.mesh.quads][:, None]
    stress = np.empty((4, *slopes.shape[:2]))
    for material, within in body.materials:
        to_stress = np.einsum("st,atc->sac", hooke(material)[:4], _STRAIN[0])
        stress[:, within] = np.tensordot(to_stress, slopes[within], ((1, 2), (2, 3)))
    return stress


def nodal_stress(body: Body, stress: Array) -> Array:
    """From a bilinear fit to each element's `stress` at its quadrature points.

    A node takes the stress of its most stressed element. A mean would thin the wall's stress at
    the foot of a ring or flange with that of the thick part beside it.
    """

    def bilinear(x: Array, y: Array) -> Array:
        return np.array([np.ones_like(x), x, y, x * y])

    points, weights = _gauss(_ALONG, _ACROSS)
    terms = bilinear(*points)
    fit = np.linalg.solve(terms * weights @ terms.T, terms * weights)
    by_element = stress @ fit.T @ bilinear(*ElementQuad2.doflocs.T)
    nodes = body.mesh.quads.ravel()
    candidates = by_element.reshape(4, -1)
    order = np.lexsort((von_mises(candidates), nodes))
    return candidates[:, order[np.cumsum(np.bincount(nodes)) - 1]]


def von_mises(stress: Array) -> Array:
    """The equivalent stress √(3 J2) of components rr, θθ, zz and rz, in their unit."""
    rr, tt, zz, rz = stress
    return np.sqrt(((rr - tt) ** 2 + (tt - zz) ** 2 + (zz - rr) ** 2) / 2 + 3 * rz**2)


def side_shapes(s: Array) -> tuple[Array, Array]:
    """A three-node side's shape functions and their slopes, at `s` from -1 to 1."""
    return np.array([s * (s - 1) / 2, 1 - s**2, s * (s + 1) / 2]), np.array(
        [s - 0.5, -2 * s, s + 0.5]
    )


class Surface:
    """Three-node sides of a mesh, with the material on their left.

    Integrated here because scikit-fem's FacetBasis inverts the mapping by Newton's method, which
    fails on small curved elements far from the origin.
    """

    def __init__(self, mesh: SectionMesh, sides: NDArray[np.int64]) -> None:
        s, self._weights = _legendre(4)
        self._shape, self._slope = side_shapes(s)
        self._sides, self._nodes = sides, len(mesh.r)
        self._r = mesh.r[sides] @ self._shape
        # The outward normal, times the length of side per unit of s.
        self._normal_r, self._normal_z = mesh.z[sides] @ self._slope, -mesh.r[sides] @ self._slope

    def pressure_load(self) -> Array:
        """Nodal forces from unit pressure, −∫ N n r ds."""
        load = np.zeros((self._nodes, 3))
        load[:, U] = -self._vector(self._r * self._normal_r)
        load[:, W] = -self._vector(self._r * self._normal_z)
        return load.ravel()

    def pressure_stiffness(self) -> Quadratic:
        """Of unit pressure that follows the surface: the enclosed volume's second variation,

        ∫ [r (U W' - W U') + u_n (U + 2 n V) + n_r V²] ds.
        """
        radial, axial = self._matrix(self._normal_r), self._matrix(self._normal_z)
        turning = self._matrix(self._r, self._slope)
        coupling = (turning - turning.mT + axial) / 2
        blocks = np.zeros((3, 4, 3, 3))
        blocks[0, 0, U, U] = blocks[0, 0, V, V] = blocks[0, 1, U, W] = blocks[0, 2, W, U] = 1
        blocks[1, 0, U, V] = blocks[1, 0, V, U] = blocks[1, 3, W, V] = blocks[1, 3, V, W] = 1
        scalars = np.stack([radial, coupling, coupling.mT, axial], -1)
        return Quadratic(self._sides, scalars, blocks)

    def mean(self) -> Array:
        """Nodal weights that average a field over a flat face."""
        weights = self._vector(self._r * self._normal_z)
        return weights / weights.sum()

    def _vector(self, weight: Array) -> Array:
        local = (weight * self._weights) @ self._shape.T
        return np.bincount(self._sides.ravel(), local.ravel(), self._nodes).astype(float)

    def _matrix(self, weight: Array, trial: Array | None = None) -> Array:
        trial = self._shape if trial is None else trial
        return np.einsum("eq,iq,jq->eij", weight * self._weights, self._shape, trial)


def _gauss(along: int, across: int) -> tuple[Array, Array]:
    """Points and weights on the unit square."""
    (x, wx), (y, wy) = _legendre(along), _legendre(across)
    return (np.array(np.meshgrid(x, y)).reshape(2, -1) + 1) / 2, np.outer(wy, wx).ravel() / 4
