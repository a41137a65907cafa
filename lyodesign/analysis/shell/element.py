"""Cubic Reissner-Mindlin shell elements, with three displacements and three rotations at a node.

Linear and quadratic displacement elements lock on a thin curved wall, and cubic ones hardly do. The
rotation about the normal is tied to the membrane's own, so that plates can meet at any angle.
scikit-fem has no meshes of surfaces in space, so the mapping is done here, with its shape functions
and quadrature.

Unknown 6 i + c belongs to node i. It is the displacement [m] along x, y or z for c = 0, 1 or 2, and
the rotation [rad] about those axes for c = 3, 4 or 5.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from skfem import ElementTriP3
from skfem.quadrature import get_quadrature

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.shell.mesh import NODES_PER_ELEMENT, ShellMesh
from lyodesign.analysis.shell.symmetric import UNKNOWNS_PER_NODE, Assembly, SymmetricMatrix
from lyodesign.catalogue.materials import Material
from lyodesign.core.errors import SolverError
from lyodesign.geometry.midsurface.plate import Plate

X, Y, Z = range(3)
_DISPLACEMENTS_PER_NODE = 3

# The strains, and the resultants that go with them. 1 and 2 are two directions in the surface.
_STRAINS = 9
_STRETCH_11, _STRETCH_22, _STRETCH_12 = 0, 1, 2
_BEND_11, _BEND_22, _BEND_12 = 3, 4, 5
_SHEAR_1, _SHEAR_2, _DRILL = 6, 7, 8
MEMBRANE = slice(0, 3)
BENDING = slice(3, 6)
_MEMBRANE_AND_BENDING = slice(0, 6)
_SHEAR_AND_DRILL = slice(6, 9)
_AS_TENSOR = [[_STRETCH_11, _STRETCH_12], [_STRETCH_12, _STRETCH_22]]

# The strains are sums of terms. A term is a slope along direction 1 or 2, or else the value, of a
# displacement (U) along or a rotation (R) about direction 1, direction 2 or the normal (N).
_TERMS = 3
_SLOPE_1, _SLOPE_2, _VALUE = range(_TERMS)
_SLOPES = slice(0, 2)
_U1, _U2, _UN, _R1, _R2, _RN = range(UNKNOWNS_PER_NODE)
_STRAIN_TERMS: dict[int, list[tuple[float, int, int]]] = {
    _STRETCH_11: [(1, _SLOPE_1, _U1)],
    _STRETCH_22: [(1, _SLOPE_2, _U2)],
    _STRETCH_12: [(1, _SLOPE_2, _U1), (1, _SLOPE_1, _U2)],
    _BEND_11: [(1, _SLOPE_1, _R2)],
    _BEND_22: [(-1, _SLOPE_2, _R1)],
    _BEND_12: [(1, _SLOPE_2, _R2), (-1, _SLOPE_1, _R1)],
    _SHEAR_1: [(1, _SLOPE_1, _UN), (1, _VALUE, _R2)],
    _SHEAR_2: [(1, _SLOPE_2, _UN), (-1, _VALUE, _R1)],
    # This is the membrane's own rotation about the normal, less that of the nodes.
    _DRILL: [(0.5, _SLOPE_1, _U2), (-0.5, _SLOPE_2, _U1), (-1, _VALUE, _RN)],
}

# This rule has seven points. More would stiffen a curved element, and fewer would leave it a motion
# that costs no energy.
QUADRATURE_ORDER = 5
_SHEAR_CORRECTION = 5 / 6  # Reissner's, for a parabolic shear stress through the thickness
_DRILL_STIFFNESS = 0.02  # of the shear stiffness: enough to tie the rotation, too little to lock
_ELEMENTS_PER_BATCH = 64  # so that their matrices stay in the processor's cache


class ShellElements:
    """The elements of a mesh, evaluated at their Gauss points.

    `position` [m], the outward unit `normal` and `area` [m²] are indexed by [element, point].
    `thickness` [m], and `loaded`, which is 1 where the pressure acts, are indexed by element.
    """

    def __init__(
        self,
        mesh: ShellMesh,
        plates: Sequence[Plate],
        material: Material,
        assembly: Assembly | None = None,
    ) -> None:
        self.mesh = mesh
        self._assembly = assembly or Assembly(mesh.triangles)
        self._material = material
        self.thickness = mesh.to_elements([float(plate.thickness) for plate in plates])
        self.loaded = mesh.to_elements(
            [plate.pressure_factor if plate.loaded else 0.0 for plate in plates]
        )
        self._offset = mesh.to_elements([float(plate.offset) for plate in plates])

        points, weights = get_quadrature(ElementTriP3(), QUADRATURE_ORDER)
        self._shape, reference_slope = shape_functions(points)
        # The terms of each shape function in the reference triangle, as [point, term, node].
        self._reference_terms = np.concatenate([reference_slope, self._shape[:, None]], axis=1)

        nodes = mesh.points[mesh.triangles]
        self.position = self._shape @ nodes
        tangents = reference_slope @ nodes[:, None]
        first_tangent = tangents[:, :, 0]
        normal = np.cross(first_tangent, tangents[:, :, 1])
        if np.any(np.einsum("eqi,ei->eq", normal, normal.mean(axis=1)) <= 0):
            raise SolverError("the 3D mesh has a folded element")
        jacobian = np.linalg.norm(normal, axis=-1)
        self.area = jacobian * weights
        sign = self._outward_signs(plates, normal)
        self.normal = normal * (sign[:, None] / jacobian)[..., None]

        # Directions 1 and 2 and the normal at each point, as rows.
        direction_1 = first_tangent / np.linalg.norm(first_tangent, axis=-1, keepdims=True)
        direction_2 = np.cross(self.normal, direction_1)
        self._frame = np.stack([direction_1, direction_2, self.normal], axis=2)

        # The chain rule, which turns the reference triangle's terms into those of the surface.
        self._chain = np.zeros_like(self._frame)
        in_surface = tangents @ self._frame[:, :, _SLOPES].swapaxes(2, 3)
        self._chain[..., _SLOPES, _SLOPES] = np.linalg.inv(in_surface)
        self._chain[..., _VALUE, _VALUE] = 1

    def stiffness(self) -> SymmetricMatrix:
        """The stiffness matrix ∫ Bᵀ D B dA, from virtual work, for small elastic strains.

        B is the strain of each of the reference triangle's terms, times that term of each shape
        function. The second part is the same in all elements, so it is applied last, at one go.
        """
        terms = self._reference_terms
        products = np.einsum("qka,qlb->abqkl", terms, terms).reshape(NODES_PER_ELEMENT**2, -1)
        block = (UNKNOWNS_PER_NODE, UNKNOWNS_PER_NODE)

        def element_matrices(batch: slice) -> Array:
            strain = self._strain_of_terms(batch)
            resultant = self._rigidity(batch)[:, None, None] @ strain
            resultant *= self.area[batch, :, None, None, None]
            work = strain.swapaxes(3, 4)[:, :, :, None] @ resultant[:, :, None]
            matrices = products @ work.reshape(len(work), -1, UNKNOWNS_PER_NODE**2)
            return matrices.reshape(-1, NODES_PER_ELEMENT, NODES_PER_ELEMENT, *block)

        batches = ((batch, element_matrices(batch)) for batch in self._batches())
        return self._assembly.total(batches, UNKNOWNS_PER_NODE)

    def resultants(self, unknowns: Array) -> Array:
        """The membrane forces [N/m] and then the moments [N m/m], at [element, point].

        Each has the components 11, 22 and 12.
        """
        by_element = unknowns.reshape(-1, UNKNOWNS_PER_NODE)[self.mesh.triangles]
        elements, points = self.area.shape
        in_reference = self._reference_terms.reshape(-1, NODES_PER_ELEMENT) @ by_element
        along_axes = self._chain @ in_reference.reshape(elements, points, _TERMS, -1)
        in_frame = along_axes.reshape(elements, points, -1, 3) @ self._frame.swapaxes(2, 3)
        return in_frame.reshape(elements, points, -1) @ self._resultants_of_terms

    def stress_stiffness(self, resultants: Array, *, pressure: float) -> SymmetricMatrix:
        """The matrix ∫ N : (∇uᵀ ∇u) dA of the membrane forces N that are in `resultants`.

        It includes the stiffness of a `pressure` [Pa] that follows the plates as they deflect.
        """

        def element_matrices(batch: slice) -> Array:
            slope = self._chain[batch, :, _SLOPES] @ self._reference_terms
            forces = resultants[batch][..., _AS_TENSOR] * self.area[batch][..., None, None]
            # With the points and the directions on one axis, one product sums over both.
            stacked = (len(slope), -1, NODES_PER_ELEMENT)
            between = slope.reshape(stacked).swapaxes(1, 2) @ (forces @ slope).reshape(stacked)
            matrices = between[..., None, None] * np.eye(3)
            if pressure:
                matrices += self._pressure_stiffness(batch, slope, pressure)
            return matrices

        batches = ((batch, element_matrices(batch)) for batch in self._batches())
        return self._assembly.total(batches, _DISPLACEMENTS_PER_NODE)

    def nodal_load(self, traction: Array) -> Array:
        """The load [N] on each unknown, from a force per area [Pa] at [element, point]."""
        return self._summed_at_nodes(self._shape.T @ (traction * self.area[..., None]))

    def at_nodes(self, values: Array) -> Array:
        """The `values` at [element, point, component], extrapolated to each element's nodes.

        A quadratic is fitted to them, since strains are at their best at the Gauss points.
        """
        at_points = _quadratic_terms(self._shape @ ElementTriP3.doflocs)
        return _quadratic_terms(ElementTriP3.doflocs) @ np.linalg.pinv(at_points) @ values

    def heat_resultants(self, warming: Array) -> Array:
        """What `resultants` gives for a free growth by `warming` [K] at each node.

        It is the membrane force E t α ΔT / (1 − ν) in both directions.
        """
        material = self._material
        per_kelvin = material.modulus * material.expansion / (1 - material.poisson)
        force = (
            per_kelvin * self.thickness[:, None] * (warming[self.mesh.triangles] @ self._shape.T)
        )
        return force[..., None] * np.array([1.0, 1.0, 0.0, 0.0, 0.0, 0.0])

    def heat_load(self, warming: Array) -> Array:
        """The load ∫ Bᵀ N dA on each unknown, where N is the force in `heat_resultants`."""
        force = self.heat_resultants(warming)[..., _STRETCH_11] * self.area
        # These are per unit slope in the reference triangle, as [element, point, slope, axis].
        directions = self._chain[..., _SLOPES, _SLOPES].swapaxes(2, 3) @ self._frame[:, :, _SLOPES]
        pull = force[..., None, None] * directions
        turn = self._offset[:, None, None, None] * np.cross(self.normal[:, :, None], pull)
        by_slope = np.concatenate([pull, turn], axis=-1).reshape(len(force), -1, UNKNOWNS_PER_NODE)
        slopes = self._reference_terms[:, _SLOPES].reshape(-1, NODES_PER_ELEMENT)
        return self._summed_at_nodes(slopes.T @ by_slope)

    def _summed_at_nodes(self, loads: Array) -> Array:
        """The load on each unknown, from `loads` at [element, element's node, first unknowns]."""
        unknowns = UNKNOWNS_PER_NODE * self.mesh.triangles[..., None] + np.arange(loads.shape[-1])
        size = UNKNOWNS_PER_NODE * len(self.mesh.points)
        return np.bincount(unknowns.ravel(), loads.ravel(), minlength=size).astype(
            float, copy=False
        )

    def _outward_signs(self, plates: Sequence[Plate], normal: Array) -> Array:
        """For each element, 1 if its `normal` points to its plate's outward side, or else -1."""
        signs = np.ones(len(normal))
        for index, plate in enumerate(plates):
            on_plate = self.mesh.plate == index
            outward = plate.outward(self.position[on_plate])
            signs[on_plate] = np.sign(np.sum(outward * normal[on_plate], axis=(1, 2)))
        return signs

    def _pressure_stiffness(self, batch: slice, slope: Array, pressure: float) -> Array:
        """The second variation of the volume, n · (u div u − (∇u) u), times the `pressure` [Pa].

        It is made symmetric, and is indexed by [element, node, node, direction, direction].
        `slope` is that of the shape functions, as [element, point, direction 1 or 2, node].
        """
        gradient = slope.swapaxes(2, 3) @ self._frame[batch, :, _SLOPES]
        force = pressure * self.area[batch] * self.loaded[batch, None]
        normal_force = force[..., None] * self.normal[batch]
        nodal_force = self._shape[:, :, None] * normal_force[:, :, None]
        divergence_term = np.einsum("eqai,eqbj->eabij", nodal_force, gradient, optimize=True)
        variation = divergence_term - divergence_term.swapaxes(3, 4)
        return (variation + variation.transpose(0, 2, 1, 4, 3)) / 2

    def _strain_table(self, batch: slice) -> Array:
        """`_STRAIN_TERMS` for each element, as [element, term, strain, unknown in the frame]."""
        offset = self._offset[batch]
        table = np.zeros((len(offset), _TERMS, _STRAINS, UNKNOWNS_PER_NODE))
        for strain, terms in _STRAIN_TERMS.items():
            for factor, term, unknown in terms:
                table[:, term, strain, unknown] = factor
        # Metal that is offset from the surface is stretched when the surface bends.
        table[:, :, MEMBRANE] += offset[:, None, None, None] * table[:, :, BENDING]
        return table

    def _strain_of_terms(self, batch: slice) -> Array:
        """The strain table for the reference triangle's terms, and for unknowns along x, y and z.

        It is indexed by [element, point, term, strain, unknown].
        """
        elements, points = self.area[batch].shape
        along_axes = self._strain_table(batch).reshape(elements, 1, -1, 3) @ self._frame[batch]
        by_term = along_axes.reshape(elements, points, _TERMS, -1)
        in_reference = self._chain[batch].swapaxes(2, 3) @ by_term
        return in_reference.reshape(elements, points, _TERMS, _STRAINS, UNKNOWNS_PER_NODE)

    @cached_property
    def _resultants_of_terms(self) -> Array:
        """The forces and moments from each term, as [element, term and unknown, resultant]."""
        every = slice(None)
        rigidity = self._rigidity(every)[:, None, :, _MEMBRANE_AND_BENDING]
        by_term = self._strain_table(every).swapaxes(2, 3) @ rigidity
        return by_term.reshape(len(by_term), _TERMS * UNKNOWNS_PER_NODE, -1)

    def _rigidity(self, batch: slice) -> Array:
        """D, which gives resultants from strains, for each element.

        With Hooke's law C for plane stress, it is t C in stretching, t³ C/12 in bending, and
        5 G t/6 in shear.
        """
        E = self._material.modulus
        nu = self._material.poisson
        t = self.thickness[batch, None, None]
        G = E / (2 * (1 + nu))
        C = E / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        shear_factors = np.diag([_SHEAR_CORRECTION, _SHEAR_CORRECTION, _DRILL_STIFFNESS])
        D = np.zeros((len(t), _STRAINS, _STRAINS))
        D[:, MEMBRANE, MEMBRANE] = C * t
        D[:, BENDING, BENDING] = C * t**3 / 12
        D[:, _SHEAR_AND_DRILL, _SHEAR_AND_DRILL] = G * t * shear_factors
        return D

    def _batches(self) -> list[slice]:
        starts = range(0, len(self.mesh.triangles), _ELEMENTS_PER_BATCH)
        return [slice(start, start + _ELEMENTS_PER_BATCH) for start in starts]


def _quadratic_terms(points: Array) -> Array:
    """The six terms of a quadratic, as [point, term], at `points` of the reference triangle."""
    r, s = points.T
    return np.column_stack([np.ones_like(r), r, s, r * r, r * s, s * s])


def shape_functions(points: Array) -> tuple[Array, Array]:
    """The values as [point, node], and the slopes as [point, reference direction, node]."""
    element = ElementTriP3()
    values = []
    slopes = []
    for node in range(NODES_PER_ELEMENT):
        value, slope = element.lbasis(points, node)
        values.append(value)
        slopes.append(slope)
    return np.array(values).T, np.array(slopes).transpose(2, 1, 0)
