"""Half a lobe of an imperfect vessel, with large displacements and plasticity.

The section's mesh is kept, and round the axis the displacement is a Fourier series in multiples
of the lobe count. That is exact in the limit, and cannot lock. Strains are Green-Lagrange, taken
from the imperfect shape, and are assumed small.

The symbols are the usual ones: F is the deformation gradient, E the strain and S the second
Piola-Kirchhoff stress. Each is known at [element, Gauss point, angle], in the directions r, θ, z.
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.collapse.fourier import COMPONENT_PAIRS, FourierSeries
from lyodesign.analysis.collapse.frontal import Elimination, FrontalFactor
from lyodesign.analysis.collapse.plasticity import MaterialResponse, PlasticState, VonMises
from lyodesign.analysis.harmonic.body import line_gauss
from lyodesign.analysis.harmonic.element import U, V
from lyodesign.analysis.harmonic.section_model import SectionModel
from lyodesign.analysis.harmonic.surface import Surface, side_shapes

_HARMONICS = 5  # the terms of the series, with the axisymmetric one
_PER_NODE = 3 * _HARMONICS  # unknowns
_NODES = 9  # of an element
_POINTS_ALONG = 2  # Gauss points of an element
_POINTS_ACROSS = 6  # more than the elastic model's, since yielding spreads through the thickness
_POINTS_ON_SIDE = 3
_ELEMENTS_PER_BATCH = 4  # so that a batch fits the processor's cache


def _mandel_basis() -> Array:
    """The six tensors [component, 3, 3] that pick out the Mandel components of a symmetric one."""
    basis = np.zeros((6, 3, 3))
    for component, (i, j) in enumerate([(0, 0), (1, 1), (2, 2), (1, 2), (0, 2), (0, 1)]):
        weight = 1.0 if i == j else 0.5**0.5
        basis[component, i, j] = weight
        basis[component, j, i] = weight
    return basis


def _places_in_parts() -> Indices:
    """Where each entry of an element's matrix is found, among the parts that it is worked out in.

    The parts are [node, node, pair of components, harmonic, harmonic], and fill one triangle.
    """
    shape = (_NODES, _NODES, len(COMPONENT_PAIRS), _HARMONICS, _HARMONICS)
    parts = np.arange(np.prod(shape)).reshape(shape)
    places = np.empty((_NODES, _NODES, _HARMONICS, 3, _HARMONICS, 3), int)
    for index, (first, second) in enumerate(COMPONENT_PAIRS):
        part = parts[:, :, index]
        places[..., second, :, first] = part.transpose(1, 0, 3, 2)
        places[..., first, :, second] = part
    return places.reshape(_NODES, _NODES, _PER_NODE, _PER_NODE)


_MANDEL = _mandel_basis()
_PLACES_IN_PARTS = _places_in_parts()


@dataclass(frozen=True)
class Response:
    """What the sector does at one displacement."""

    internal_force: Array  # that the metal and the restraints resist with
    unit_load: Array  # of one pascal, on the surface as it now lies
    deformation: Array  # F
    metal: MaterialResponse


class Sector:
    """A section's model made nonlinear, with an `imperfection` [node, U V W] of that many `lobes`.

    A field holds values as [node, harmonic, U V W], and a vector holds the same `size` values in
    one row. The imperfection and the displacements are in metres.
    """

    def __init__(self, model: SectionModel, lobes: int, imperfection: Array) -> None:
        mesh = model.mesh
        self._mesh = mesh
        self._loaded_sides = model.loaded_sides
        self._metal = VonMises(model.body.material)
        self._series = FourierSeries(lobes, _HARMONICS)
        points = model.body.gauss_points(_POINTS_ALONG, _POINTS_ACROSS)
        self._shapes = points.shapes
        self._volumes = points.volumes / _HARMONICS  # round the axis, cos² is given a mean of one

        self._weighted_shapes = self._shapes * self._volumes[..., None, None]
        self._shape_pairs = np.einsum(
            "eqan,eqbm->enmabq", self._weighted_shapes, self._shapes, order="C"
        )
        self.size = mesh.node_count * _PER_NODE

        # Two parts of the tangent are linear: the springs, and the pressure that follows the wall.
        self._springs = self._series.joined(model.restraints.for_lobes)
        on_surface = Surface(mesh, self._loaded_sides).pressure_stiffness()
        following = self._series.joined(lambda n: on_surface.assembled(n, 3 * mesh.node_count))
        links = _linked_nodes(abs(self._springs) + abs(following))
        self._spring_blocks = _blocks_at(self._springs, links)
        self._pressure_blocks = _blocks_at(following, links)
        self._elimination = Elimination(mesh, links)

        self._imperfection = np.zeros((mesh.node_count, _HARMONICS, 3))
        self._imperfection[:, 1] = imperfection  # harmonic 1 has the imperfection's own lobe count
        self._initial_strain = _green_strain(self._deformation(self._imperfection))

    @property
    def unstrained(self) -> PlasticState:
        """The state of metal that has never yielded."""
        return PlasticState(
            strain=np.zeros_like(self._initial_strain),
            equivalent_strain=np.zeros(self._initial_strain.shape[:-1]),
        )

    def to_field(self, vector: Array) -> Array:
        return vector.reshape(self._imperfection.shape)

    def respond(self, vector: Array, before: PlasticState) -> Response:
        """The response to a displacement `vector`, from the state `before`.

        It follows from the total Lagrangian virtual work, ∫ S : δE dV.
        """
        from_perfect = self._imperfection + self.to_field(vector)
        F = self._deformation(from_perfect)
        metal = self._metal.respond(_green_strain(F) - self._initial_strain, before)
        return Response(
            internal_force=self._nodal_forces(F, metal.stress) + self._springs @ vector,
            unit_load=self._unit_load(from_perfect),
            deformation=F,
            metal=metal,
        )

    def tangent(self, response: Response, pressure: float) -> FrontalFactor:
        """The factored stiffness in that state, under `pressure` [Pa]."""
        of_links = self._spring_blocks + pressure * self._pressure_blocks
        order = self._elimination.elements
        batches = np.split(order, range(_ELEMENTS_PER_BATCH, len(order), _ELEMENTS_PER_BATCH))
        # NumPy leaves Python free, so a second thread makes the elements' matrices ahead of need.
        with ThreadPoolExecutor(max_workers=1) as ahead:
            matrices = ahead.map(partial(self._element_matrices, response), batches)
            return self._elimination.factor(chain.from_iterable(matrices), of_links)

    def _deformation(self, field: Array) -> Array:
        """F = I + ∇u, of a displacement `field` that is measured from the perfect shape."""
        elements, points = self._volumes.shape
        nodal = field[self._mesh.quads].reshape(elements, 1, _NODES, -1)
        in_section = (self._shapes @ nodal).reshape(elements, points, -1)
        gradient = in_section @ self._series.gradient.reshape(-1, in_section.shape[-1]).T
        return gradient.reshape(elements, points, -1, 3, 3) + np.eye(3)

    def _nodal_forces(self, F: Array, S: Array) -> Array:
        """The forces ∫ S : ∂E/∂u dV, summed round the axis first and then over the section."""
        elements, points, angles = S.shape[:3]
        first_piola = (F @ _as_tensor(S)).reshape(elements * points, -1)
        round_axis = first_piola @ self._series.gradient.reshape(angles * 9, -1)
        round_axis = round_axis.reshape(elements, points * 3, -1)
        weighted_shapes = self._weighted_shapes.reshape(elements, points * 3, _NODES)
        return self._sum_at_nodes(self._mesh.quads, weighted_shapes.swapaxes(1, 2) @ round_axis)

    def _element_matrices(self, response: Response, batch: Indices) -> Array:
        """The metal's tangent as [element, node, node, unknown of a node, unknown of a node].

        The part that joins two components is summed round the axis, and then over the section.
        """
        F = response.deformation[batch]
        elements, points = F.shape[:2]
        by_point = _point_stiffness(F, response.metal.stress[batch], response.metal.tangent(batch))
        round_axis = self._series.sum_stiffness(by_point.reshape(elements * points, -1))
        round_axis = round_axis.reshape(len(COMPONENT_PAIRS), 9, elements, points, -1)
        round_axis = round_axis.transpose(2, 1, 3, 0, 4).reshape(elements, 9 * points, -1)
        parts = self._shape_pairs[batch].reshape(elements, _NODES**2, -1) @ round_axis
        return parts.reshape(elements, -1).take(_PLACES_IN_PARTS, axis=1)

    def _unit_load(self, field: Array) -> Array:
        """The load of one pascal on the surface as it now lies: −∫ N (∂x/∂θ × ∂x/∂s) dθ ds.

        s runs along a side. The subscripts are e for the side, n for its node, q for its Gauss
        point, t for the angle, h for the harmonic and c for the component.
        """
        s, weights = line_gauss(_POINTS_ON_SIDE)
        N, dN_ds = side_shapes(s)
        waves = self._series.waves
        r = self._mesh.r
        perfect = np.stack([r, np.zeros_like(r), self._mesh.z], axis=-1)[self._loaded_sides]
        nodal = field[self._loaded_sides]
        node_places = np.einsum("enhc,thc->entc", nodal, waves) + perfect[:, :, None]

        x = np.einsum("nq,entc->eqtc", N, node_places)
        dx_ds = np.einsum("nq,entc->eqtc", dN_ds, node_places)
        dx_dtheta = np.einsum("nq,enhc,thc->eqtc", N, nodal, self._series.slopes, optimize=True)
        # The directions r and θ themselves turn with θ.
        dx_dtheta[..., U] -= x[..., V]
        dx_dtheta[..., V] += x[..., U]

        force = -np.cross(dx_dtheta, dx_ds) / _HARMONICS
        by_side = np.einsum("nq,eqtc,thc->enhc", N * weights, force, waves, optimize=True)
        return self._sum_at_nodes(self._loaded_sides, by_side)

    def _sum_at_nodes(self, nodes: Indices, forces: Array) -> Array:
        """The sum of `forces` that act at `nodes` [element or side, node], in the mesh's order."""
        total = np.zeros((self._mesh.node_count, _PER_NODE))
        np.add.at(total, nodes, forces.reshape(*nodes.shape, -1))
        return total.ravel()


def _linked_nodes(matrix: sparse.csr_array) -> Indices:
    """The pairs of nodes [row or column, pair] that a `matrix` over the unknowns joins."""
    return np.unique(np.array(matrix.nonzero()) // _PER_NODE, axis=1)


def _blocks_at(matrix: sparse.csr_array, links: Indices) -> Array:
    """The blocks [pair, unknown of a node, unknown of a node] of a `matrix`, at pairs of nodes."""
    rows, columns = _PER_NODE * links[..., None] + np.arange(_PER_NODE)
    rows, columns = np.broadcast_arrays(rows[:, :, None], columns[:, None, :])
    return np.reshape(matrix[rows.ravel(), columns.ravel()], rows.shape)


def _as_tensor(mandel: Array) -> Array:
    return (mandel.reshape(-1, 6) @ _MANDEL.reshape(6, 9)).reshape(*mandel.shape[:-1], 3, 3)


def _green_strain(F: Array) -> Array:
    """E = (FᵀF − I)/2, in Mandel components."""
    transposed = F.swapaxes(-1, -2).copy()  # NumPy is slow at a small matrix times its own view
    tensor = (transposed @ F - np.eye(3)) / 2
    return tensor.reshape(*F.shape[:3], 9) @ _MANDEL.reshape(6, 9).T


def _strain_derivative(F: Array) -> Array:
    """∂E/∂F, as [element, point, angle, Mandel component, F by rows]."""
    places = F.shape[:3]
    rows_by_basis = F.reshape(-1, 3) @ _MANDEL.transpose(1, 0, 2).reshape(3, 6 * 3)
    return rows_by_basis.reshape(*places, 3, 6, 3).swapaxes(3, 4).reshape(*places, 6, 9)


def _point_stiffness(F: Array, S: Array, dS_dE: Array) -> Array:
    """The second derivative of the work by F, as [element, point, angle, F by rows, F by rows].

    It is the metal's own stiffness, plus that of the stress which is already there.
    """
    dE_dF = _strain_derivative(F)
    stiffness = dE_dF.swapaxes(3, 4) @ (dS_dE @ dE_dF)
    stress_tensor = _as_tensor(S)
    for row in range(3):
        of_row = slice(3 * row, 3 * row + 3)
        stiffness[..., of_row, of_row] += stress_tensor
    return stiffness
