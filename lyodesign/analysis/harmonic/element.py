"""The matrices of a solid of revolution whose displacement is one Fourier harmonic round the axis:

    u_r = U cos nθ,   u_θ = V sin nθ,   u_z = W cos nθ

Every matrix is a quadratic in the lobe count n, so it is worked out once, as three coefficients.
Unknown 3 i + c is component c (U, V or W) of node i. Integrals are per radian, with the mean of
cos² left out.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.body import D_R, D_Z, OVER_R, Body
from lyodesign.catalogue.materials import Material

U, V, W = range(3)
RR, TT, ZZ, RZ, RT, ZT = range(6)  # components of stress and of strain; T stands for θ


def _strain_operator() -> Array:
    """The strains in terms of the displacements, as [power of n, term, strain, component].

    Shears are engineering shears.
    """
    operator = np.zeros((2, 3, 6, 3))
    constant, times_n = operator
    # ε_rr = ∂U/∂r
    constant[D_R, RR, U] = 1
    # ε_θθ = (U + n V) / r
    constant[OVER_R, TT, U] = 1
    times_n[OVER_R, TT, V] = 1
    # ε_zz = ∂W/∂z
    constant[D_Z, ZZ, W] = 1
    # γ_rz = ∂U/∂z + ∂W/∂r
    constant[D_Z, RZ, U] = 1
    constant[D_R, RZ, W] = 1
    # γ_rθ = ∂V/∂r − (V + n U) / r
    constant[D_R, RT, V] = 1
    constant[OVER_R, RT, V] = -1
    times_n[OVER_R, RT, U] = -1
    # γ_zθ = ∂V/∂z − n W / r
    constant[D_Z, ZT, V] = 1
    times_n[OVER_R, ZT, W] = -1
    return operator


STRAIN = _strain_operator()

# The squared gradients of the displacement, as [power of n, component, component].
# Round the axis, |∂u/∂θ|² = (n U + V)² + (n V + U)² + (n W)². Within the section there is no n.
_HOOP_GRADIENT = np.array([np.diag([1.0, 1, 0]), [[0, 2, 0], [2, 0, 0], [0, 0, 0]], np.eye(3)])
_IN_PLANE_GRADIENT = np.array([np.eye(3), np.zeros((3, 3)), np.zeros((3, 3))])


def powers_of(lobes: int) -> Array:
    """1, n and n², which multiply the three coefficients of a matrix."""
    return np.array([1.0, lobes, lobes * lobes])


@dataclass(frozen=True)
class ElementMatrices:
    """A matrix for each element, as a quadratic in n.

    The 3 × 3 part that joins two nodes is a sum of products: an integral over the element, times a
    block that all elements have in common. They are left unmultiplied, since the integrals are far
    fewer to assemble.
    """

    nodes: Indices  # [element, node]
    integrals: Array  # [element, node, node, product]
    blocks: Array  # [power of n, product, component, component]

    def assembled(self, lobes: int, size: int) -> sparse.csr_array:
        """The whole model's matrix of `size` unknowns, for one lobe count."""
        blocks = np.tensordot(powers_of(lobes), self.blocks, axes=1)
        values = np.tensordot(self.integrals, blocks, axes=1)
        rows, columns = rows_and_columns(self.nodes, 3)
        return sparse.csr_array((values.ravel(), (rows, columns)), shape=(size, size))


def rows_and_columns(nodes: Indices, per_node: int) -> tuple[Indices, Indices]:
    """Where each value of element matrices [element, node, node, unknown, unknown] belongs.

    Each of the elements' `nodes` has `per_node` unknowns. Both results are flat.
    """
    rows = per_node * nodes[:, :, None, None, None] + np.arange(per_node)[:, None]
    columns = rows.transpose(0, 2, 1, 4, 3)
    rows, columns = np.broadcast_arrays(rows, columns)
    return rows.ravel(), columns.ravel()


def hooke(material: Material) -> Array:
    """Hooke's law [Pa], σ = λ tr(ε) I + 2 G ε, as [stress, strain] with engineering shears."""
    E = material.modulus
    nu = material.poisson
    shear_modulus = E / (2 * (1 + nu))
    lame = E * nu / ((1 + nu) * (1 - 2 * nu))
    matrix = shear_modulus * np.diag([2.0, 2, 2, 1, 1, 1])
    matrix[:3, :3] += lame
    return matrix


def stiffness(body: Body) -> ElementMatrices:
    """The stiffness ∫ Bᵀ C B r dA, from virtual work with small elastic strains.

    Each material has nine products: one for each pair of the terms N/r, ∂N/∂r and ∂N/∂z.
    """
    volumes = body.points.volumes
    shapes = body.points.shapes.reshape(*volumes.shape, 3 * 9)  # [element, point, (term, node)]
    integrals = (shapes * volumes[..., None]).mT @ shapes
    integrals = integrals.reshape(-1, 3, 9, 3, 9)  # [element, term, node, term, node]
    integrals = integrals.transpose(0, 2, 4, 1, 3).reshape(-1, 9, 9, 3 * 3)

    integrals_by_material = []
    blocks_by_material = []
    for material, elements in body.materials:
        integrals_by_material.append(np.where(elements[:, None, None, None], integrals, 0.0))
        blocks_by_material.append(_stiffness_blocks(material))
    return ElementMatrices(
        nodes=body.mesh.quads,
        integrals=np.concatenate(integrals_by_material, axis=-1),
        blocks=np.hstack(blocks_by_material),
    )


def _stiffness_blocks(material: Material) -> Array:
    """Bᵀ C B without the shape functions, as [power of n, pair of terms, component, component]."""
    # p and q are powers of n, a and b terms, s and t strains, and i and j components.
    by_powers = np.einsum("pasi,st,qbtj->pqabij", STRAIN, hooke(material), STRAIN)
    constant = by_powers[0, 0]
    times_n = by_powers[0, 1] + by_powers[1, 0]
    times_n_squared = by_powers[1, 1]
    return np.reshape([constant, times_n, times_n_squared], (3, 9, 3, 3))


def stress_stiffness(body: Body, stress: Array) -> ElementMatrices:
    """The geometric stiffness ∫ σ : (∇uᵀ ∇u) r dA: the second-order work of an existing stress.

    `stress` [Pa] is axisymmetric, and is given as [RR TT ZZ RZ, element, Gauss point].
    """
    rr, tt, zz, rz = (stress * body.points.volumes)[..., None]
    over_r, d_r, d_z = body.points.shapes.transpose(2, 0, 1, 3)  # [element, point, node]
    hoop = over_r.mT @ (tt * over_r)
    in_plane = d_r.mT @ (rr * d_r + rz * d_z) + d_z.mT @ (zz * d_z + rz * d_r)
    return ElementMatrices(
        nodes=body.mesh.quads,
        integrals=np.stack([hoop, in_plane], axis=-1),
        blocks=np.stack([_HOOP_GRADIENT, _IN_PLANE_GRADIENT], axis=1),
    )
