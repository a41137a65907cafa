"""A solid of revolution whose displacement is one Fourier harmonic round the axis:

    u_r = U cos nθ,   u_θ = V sin nθ,   u_z = W cos nθ

Every matrix is quadratic in n, so each is returned as its three coefficients. Unknown 3 i + c is
component c (U, V, W) of node i. Integrals are per radian, with the mean of cos² left out.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from skfem import Basis, BilinearForm, ElementQuad2, MeshQuad2

from lyodesign.analysis.section_mesh import SectionMesh
from lyodesign.design.materials import Material

Array = NDArray[np.float64]
Quadratic = tuple[sparse.csr_array, sparse.csr_array, sparse.csr_array]

U, V, W = range(3)
RR, TT, ZZ, RZ, RT, ZT = range(6)
OVER_R, D_R, D_Z = range(3)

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
_HOOP_GRADIENT = (np.diag([1.0, 1, 0]), np.array([[0.0, 2, 0], [2, 0, 0], [0, 0, 0]]), np.eye(3))


@dataclass(frozen=True)
class Body:
    """A meshed section, numbered as scikit-fem numbers it."""

    mesh: SectionMesh
    material: Material
    basis: Basis

    @property
    def radius(self) -> Array:
        """At the quadrature points."""
        return np.asarray(self.basis.global_coordinates()[0])


def make_body(mesh: SectionMesh, material: Material) -> Body:
    curved = MeshQuad2(np.array([mesh.r, mesh.z]), np.ascontiguousarray(mesh.quads.T))
    basis = Basis(curved, ElementQuad2(), intorder=4)
    r, z = np.empty((2, basis.N))
    quads = basis.element_dofs.T.astype(np.int64)
    r[quads], z[quads] = mesh.r[mesh.quads], mesh.z[mesh.quads]
    return Body(SectionMesh(r, z, quads), material, basis)


def pattern(body: Body) -> sparse.csr_array:
    """Every pair of unknowns that share an element."""
    quads = body.mesh.quads
    pairs = (np.repeat(quads, 9, axis=1).ravel(), np.tile(quads, 9).ravel())
    return sparse.kron(sparse.csr_array((np.ones(len(pairs[0])), pairs)), np.ones((3, 3)), "csr")


def hooke(material: Material) -> Array:
    E, nu = material.modulus, material.poisson
    shear, lame = E / (2 * (1 + nu)), E * nu / ((1 + nu) * (1 - 2 * nu))
    matrix = shear * np.diag([2.0, 2, 2, 1, 1, 1])
    matrix[:3, :3] += lame
    return matrix


def stiffness(body: Body) -> Quadratic:
    r = body.radius
    scalar = {}
    for a, b in product(range(3), repeat=2):
        if a <= b:
            form = BilinearForm(lambda u, v, _, a=a, b=b: _slope(v, a, r) * _slope(u, b, r) * r)
            scalar[a, b] = form.assemble(body.basis)
            scalar[b, a] = scalar[a, b].T
    pairs = np.einsum("pasi,st,qbtj->pqabij", _STRAIN, hooke(body.material), _STRAIN)
    by_power = (pairs[0, 0], pairs[0, 1] + pairs[1, 0], pairs[1, 1])
    return _quadratic([[(scalar[ab], block[ab]) for ab in scalar] for block in by_power])


def stress_stiffness(body: Body, stress: Array) -> Quadratic:
    """From an axisymmetric `stress` (rr, θθ, zz, rz) at the quadrature points."""
    r = body.radius
    rr, tt, zz, rz = stress

    @BilinearForm
    def in_plane(u: Any, v: Any, _: Any) -> Any:
        (ur, uz), (vr, vz) = u.grad, v.grad
        return (rr * ur * vr + zz * uz * vz + rz * (ur * vz + uz * vr)) * r

    hoop = BilinearForm(lambda u, v, _: tt * u * v / r).assemble(body.basis)
    terms = [[(hoop, block)] for block in _HOOP_GRADIENT]
    terms[0].append((in_plane.assemble(body.basis), np.eye(3)))
    return _quadratic(terms)


def axisymmetric_stress(body: Body, displacement: Array, basis: Basis | None = None) -> Array:
    """Components rr, θθ, zz, rz at the quadrature points of `basis`, by default the body's."""
    basis = basis or body.basis
    r = np.asarray(basis.global_coordinates()[0])
    u, w = basis.interpolate(displacement[:, U]), basis.interpolate(displacement[:, W])
    strain = np.array([u.grad[0], np.asarray(u) / r, w.grad[1], u.grad[1] + w.grad[0]])
    return np.einsum("ij,jeq->ieq", hooke(body.material)[:4, :4], strain)


def nodal_stress(body: Body, displacement: Array) -> Array:
    """Extrapolated from the 2 x 2 Gauss points, where a quadratic element's stress is best."""
    low, high = (1 - 3**-0.5) / 2, (1 + 3**-0.5) / 2
    points = np.array([[low, high, high, low], [low, low, high, high]])
    sampled = Basis(body.basis.mesh, body.basis.elem, quadrature=(points, np.full(4, 0.25)))

    def bilinear(x: Array, y: Array) -> Array:
        return np.array([np.ones_like(x), x, y, x * y])

    to_nodes = np.linalg.solve(bilinear(*points), bilinear(*body.basis.elem.doflocs.T))
    by_element = axisymmetric_stress(body, displacement, sampled) @ to_nodes
    nodes = body.mesh.quads.ravel()
    totals = np.array([np.bincount(nodes, component.ravel()) for component in by_element])
    return totals / np.bincount(nodes)


def von_mises(stress: Array) -> Array:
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
        s, self._weights = np.polynomial.legendre.leggauss(4)
        self._shape, self._slope = side_shapes(s)
        self._sides, self._nodes = sides, len(mesh.r)
        self._r = mesh.r[sides] @ self._shape
        # The outward normal, times the length of side per unit of s.
        self._normal_r, self._normal_z = mesh.z[sides] @ self._slope, -mesh.r[sides] @ self._slope

    def pressure_load(self) -> Array:
        """Nodal forces from unit pressure."""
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
        coupling = (turning - turning.T + axial) / 2

        def both_ways(matrix: Any, i: int, j: int) -> list[tuple[Any, Array]]:
            unit = np.outer(np.eye(3)[i], np.eye(3)[j])
            return [(matrix, unit), (matrix.T, unit.T)]

        constant = [(radial, np.diag([1.0, 1, 0])), *both_ways(coupling, U, W)]
        linear = [*both_ways(radial, U, V), *both_ways(axial, W, V)]
        return _quadratic([constant, linear, [(radial, np.zeros((3, 3)))]])

    def mean(self) -> Array:
        """Nodal weights that average a field over a flat face."""
        weights = self._vector(self._r * self._normal_z)
        return weights / weights.sum()

    def _vector(self, weight: Array) -> Array:
        local = (weight * self._weights) @ self._shape.T
        return np.bincount(self._sides.ravel(), local.ravel(), self._nodes).astype(float)

    def _matrix(self, weight: Array, trial: Array | None = None) -> sparse.csr_array:
        trial = self._shape if trial is None else trial
        local = np.einsum("eq,iq,jq->eij", weight * self._weights, self._shape, trial)
        rows, columns = np.repeat(self._sides, 3, axis=1), np.tile(self._sides, 3)
        entries = (local.ravel(), (rows.ravel(), columns.ravel()))
        return sparse.csr_array(entries, shape=(self._nodes, self._nodes))


def _slope(field: Any, derivative: int, r: Array) -> Any:
    return field / r if derivative == OVER_R else field.grad[derivative - 1]


def _quadratic(terms: list[list[tuple[Any, Array]]]) -> Quadratic:
    """Each coefficient from pairs of a matrix over nodes and a 3 x 3 block over components."""
    k0, k1, k2 = map(_sum_of_products, terms)
    return k0, k1, k2


def _sum_of_products(pairs: list[tuple[Any, Array]]) -> sparse.csr_array:
    """Kronecker products, summed as blocks on the matrices' common pattern."""
    pairs = [pair for pair in pairs if pair[1].any()] or pairs
    matrices = [sparse.coo_array(matrix) for matrix, _ in pairs]
    nodes = matrices[0].shape[0]
    keys = [m.row.astype(np.int64) * nodes + m.col for m in matrices]
    places = np.sort(np.concatenate(keys))
    places = places[np.diff(places, prepend=-1) > 0]
    values = [
        np.bincount(np.searchsorted(places, key), m.data, len(places))
        for key, m in zip(keys, matrices, strict=True)
    ]
    blocks = np.tensordot(values, [block for _, block in pairs], (0, 0))
    starts = np.searchsorted(places, nodes * np.arange(nodes + 1))
    return sparse.bsr_array((blocks, places % nodes, starts), shape=(3 * nodes,) * 2).tocsr()
