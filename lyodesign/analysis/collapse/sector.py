"""Half a lobe of an imperfect vessel, with large displacements and plasticity.

The section's mesh is kept, and round the axis the displacement is a Fourier series in multiples
of the lobe count. That is exact in the limit, and cannot lock. Strains are Green-Lagrange, taken
from the imperfect shape, and are assumed small.

The symbols are the usual ones: F is the deformation gradient, E the strain and S the second
Piola-Kirchhoff stress. Each is known at [element, Gauss point, angle], in the directions r, θ, z.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.collapse.fourier import FourierSeries
from lyodesign.analysis.collapse.plasticity import PlasticState, VonMises
from lyodesign.analysis.harmonic.banded import Band
from lyodesign.analysis.harmonic.body import line_gauss
from lyodesign.analysis.harmonic.element import U, V, rows_and_columns
from lyodesign.analysis.harmonic.ordering import neighbour_graph
from lyodesign.analysis.harmonic.section_model import SectionModel
from lyodesign.analysis.harmonic.surface import Surface, side_shapes

_HARMONICS = 5  # the terms of the series, with the axisymmetric one
_PER_NODE = 3 * _HARMONICS  # unknowns
_NODES = 9  # of an element
_POINTS_ALONG = 2  # Gauss points of an element
_POINTS_ACROSS = 6  # more than the elastic model's, since yielding spreads through the thickness
_POINTS_ON_SIDE = 3
_ELEMENTS_PER_BATCH = 8  # so that a batch fits the processor's cache


def _mandel_basis() -> Array:
    """The six tensors [component, 3, 3] that pick out the Mandel components of a symmetric one."""
    basis = np.zeros((6, 3, 3))
    for component, (i, j) in enumerate([(0, 0), (1, 1), (2, 2), (1, 2), (0, 2), (0, 1)]):
        weight = 1.0 if i == j else 0.5**0.5
        basis[component, i, j] = weight
        basis[component, j, i] = weight
    return basis


_MANDEL = _mandel_basis()


@dataclass(frozen=True)
class Response:
    """What the sector does at one displacement and pressure. Vectors are in the band's order."""

    internal_force: Array  # that the metal and the restraints resist with
    unit_load: Array  # of one pascal, on the surface as it now lies
    tangent: Array  # the stiffness, as a packed band
    plastic: PlasticState  # the state that this displacement would leave


class Sector:
    """A section's model made nonlinear, with an `imperfection` [node, U V W] of that many `lobes`.

    A vector holds the `size` unknowns in the order of the band. A field holds the same values as
    [node, harmonic, U V W]. The imperfection and the displacements are in metres.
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

        springs = model.restraints
        self._band = Band(neighbour_graph(mesh.quads, [springs.more_lobes]), _PER_NODE)
        self.size = self._band.size
        rows, columns = rows_and_columns(mesh.quads, _PER_NODE)
        self._lower_entries, self._slots = self._band.slots(rows, columns)

        # Two parts of the tangent are linear: the springs, and the pressure that follows the wall.
        self._springs = self._series.joined(springs.for_lobes)
        self._spring_band = self._band.pack(self._springs)
        following = Surface(mesh, self._loaded_sides).pressure_stiffness()
        self._pressure_band = self._band.pack(
            self._series.joined(lambda n: following.assembled(n, 3 * mesh.node_count))
        )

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
        return self._band.to_mesh_order(vector).reshape(self._imperfection.shape)

    def respond(self, vector: Array, pressure: float, before: PlasticState) -> Response:
        """The response to a displacement `vector` under `pressure` [Pa], from the state `before`.

        It follows from the total Lagrangian virtual work, ∫ S : δE dV.
        """
        displacement = self.to_field(vector)
        from_perfect = self._imperfection + displacement
        F = self._deformation(from_perfect)
        S, dS_dE, plastic = self._metal.respond(_green_strain(F) - self._initial_strain, before)
        dE_dF = _strain_derivative(F)

        internal_force = self._nodal_forces(S, dE_dF)
        internal_force += self._springs @ displacement.ravel()
        of_metal = self._assemble(_point_stiffness(S, dS_dE, dE_dF))
        return Response(
            internal_force=self._band.to_band_order(internal_force),
            unit_load=self._band.to_band_order(self._unit_load(from_perfect)),
            tangent=of_metal + self._spring_band + pressure * self._pressure_band,
            plastic=plastic,
        )

    def _deformation(self, field: Array) -> Array:
        """F = I + ∇u, of a displacement `field` that is measured from the perfect shape."""
        elements, points = self._volumes.shape
        nodal = field[self._mesh.quads].reshape(elements, 1, _NODES, -1)
        in_section = (self._shapes @ nodal).reshape(elements, points, -1)
        gradient = in_section @ self._series.gradient.reshape(-1, in_section.shape[-1]).T
        return gradient.reshape(elements, points, -1, 3, 3) + np.eye(3)

    def _nodal_forces(self, S: Array, dE_dF: Array) -> Array:
        """The forces ∫ S : ∂E/∂u dV, summed round the axis first and then over the section."""
        elements, points, angles = S.shape[:3]
        first_piola = (S[..., None, :] @ dE_dF).reshape(elements, points, -1)
        round_axis = first_piola @ self._series.gradient.reshape(angles * 9, -1)
        round_axis = round_axis.reshape(elements, points * 3, -1)
        weighted_shapes = self._shapes * self._volumes[..., None, None]
        weighted_shapes = weighted_shapes.reshape(elements, points * 3, _NODES)
        return self._sum_at_nodes(self._mesh.quads, weighted_shapes.swapaxes(1, 2) @ round_axis)

    def _assemble(self, point_stiffness: Array) -> Array:
        """The metal's tangent as a packed band, summed round the axis and then over the section."""
        elements, points, angles = point_stiffness.shape[:3]
        gradient = self._series.gradient
        all_angles = gradient.reshape(angles * 9, -1)
        matrices = np.empty((elements, _NODES**2, _PER_NODE**2))
        for start in range(0, elements, _ELEMENTS_PER_BATCH):
            batch = slice(start, start + _ELEMENTS_PER_BATCH)
            at_angles = point_stiffness[batch] @ gradient
            round_axis = all_angles.T @ at_angles.reshape(-1, points, angles * 9, 3 * _PER_NODE)
            # Each factor is arranged so that one product sums over the points and over the nine
            # pairs of OVER_R, D_R and D_Z.
            round_axis = round_axis.reshape(-1, points, 3, _PER_NODE, 3, _PER_NODE).swapaxes(3, 4)
            round_axis = round_axis.reshape(-1, points * 9, _PER_NODE**2)
            shapes = self._shapes[batch]
            node_pairs = np.einsum("eq,eqan,eqbm->enmqab", self._volumes[batch], shapes, shapes)
            matrices[batch] = node_pairs.reshape(-1, _NODES**2, points * 9) @ round_axis
        return self._band.pack_sum(self._slots, matrices.ravel()[self._lower_entries])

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


def _green_strain(F: Array) -> Array:
    """E = (FᵀF − I)/2, in Mandel components."""
    tensor = (F.swapaxes(-1, -2) @ F - np.eye(3)) / 2
    return tensor.reshape(*F.shape[:3], 9) @ _MANDEL.reshape(6, 9).T


def _strain_derivative(F: Array) -> Array:
    """∂E/∂F, as [element, point, angle, Mandel component, F by rows]."""
    places = F.shape[:3]
    rows_by_basis = F.reshape(-1, 3) @ _MANDEL.transpose(1, 0, 2).reshape(3, 6 * 3)
    return rows_by_basis.reshape(*places, 3, 6, 3).swapaxes(3, 4).reshape(*places, 6, 9)


def _point_stiffness(S: Array, dS_dE: Array, dE_dF: Array) -> Array:
    """The second derivative of the work by F, as [element, point, angle, F by rows, F by rows].

    It is the metal's own stiffness, plus that of the stress which is already there.
    """
    stiffness = dE_dF.swapaxes(3, 4) @ (dS_dE @ dE_dF)
    stress_tensor = (S @ _MANDEL.reshape(6, 9)).reshape(*S.shape[:3], 3, 3)
    for row in range(3):
        of_row = slice(3 * row, 3 * row + 3)
        stiffness[..., of_row, of_row] += stress_tensor
    return stiffness
