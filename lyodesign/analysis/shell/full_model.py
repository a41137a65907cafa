"""The stress and linear buckling of the whole vessel in 3D, under vacuum and weight."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import perf_counter

import numpy as np
from scipy import sparse
from skfem import ElementTriP3

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.shell.buckling import lowest_buckling
from lyodesign.analysis.shell.checks import check_full_model
from lyodesign.analysis.shell.element import UNKNOWNS_PER_NODE, ShellElements, Z
from lyodesign.analysis.shell.junctions import Junction, junction_stresses, membrane_and_surface
from lyodesign.analysis.shell.mesh import ShellMesh, mesh_plates
from lyodesign.analysis.shell.mesh_sizes import check_mesh_size
from lyodesign.analysis.shell.restraints import restraint_springs
from lyodesign.analysis.shell.sparse_solver import factorise
from lyodesign.core.checks import Check
from lyodesign.core.constants import GRAVITY
from lyodesign.core.errors import SolverError
from lyodesign.geometry.midsurface.plate import Plate, PlateKind
from lyodesign.geometry.midsurface.vessel import mid_surfaces
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel


@dataclass(frozen=True)
class FullModel:
    """The solved 3D model, under the design pressure and the weight together."""

    mesh: ShellMesh
    displacement: Array  # m, along x, y and z at each node
    membrane: Array  # Pa, von Mises stress at the mid-plane, at [element, element's node]
    surface: Array  # Pa, the same on the worse of the two faces
    mode: Array  # the buckling mode's displacement at each node; the longest is 1
    buckling_pressure: float  # Pa, of the perfect elastic vessel with its weight on
    junctions: tuple[Junction, ...]
    mass: float  # kg, of all the plates
    solve_time: float  # s
    checks: tuple[Check, ...]

    @property
    def highest_junction_stress(self) -> float:
        """The highest von Mises stress [Pa] at a junction. It is a local mean, below the peak."""
        return max(junction.membrane_and_bending for junction in self.junctions)

    @property
    def max_displacement(self) -> float:
        """The furthest [m] that any node moves."""
        return float(np.linalg.norm(self.displacement, axis=1).max())


def analyse_in_3d(
    vessel: Vessel,
    conditions: Conditions,
    guess: float,
    progress: Callable[[str], None],
    refinement: float = 1.0,
) -> FullModel:
    """Mesh, solve and check the vessel with its nozzles and saddles.

    A `guess` [Pa] of the buckling pressure only speeds the search for it. `progress` is told of
    each step, and the size of every element is divided by `refinement`.
    """
    started = perf_counter()
    check_mesh_size(vessel, refinement)
    progress("Meshing the vessel in 3D")
    plates = mid_surfaces(vessel)
    mesh = mesh_plates(vessel, plates, refinement)
    elements = ShellElements(mesh, plates, vessel.material)
    stiffness = elements.stiffness() + restraint_springs(vessel, mesh, plates)

    progress(f"Solving {stiffness.shape[0]:,} unknowns for stress")
    # `loaded` is 1 for an element with the vacuum behind it, and 0 for one such as a saddle's.
    inwards = -elements.normal * elements.loaded[:, None, None]
    load_of_one_pascal = elements.nodal_load(inwards)
    weight = elements.nodal_load(_weight_per_area(vessel, conditions, elements, plates))
    per_pascal, under_weight = _solve(stiffness, [load_of_one_pascal, weight])
    solution = conditions.pressure * per_pascal + under_weight

    progress("Solving for buckling in 3D")
    # The vessel buckles at the least p that makes (stiffness − p softening) singular. Softening
    # comes from the stress that one pascal causes, and from that pascal turning with the wall.
    softening = -elements.stress_stiffness(elements.resultants(per_pascal), pressure=1.0)
    if vessel.saddles:  # the weight stays as it is while the pressure rises
        stiffness += elements.stress_stiffness(elements.resultants(under_weight), pressure=0.0)
    buckling_pressure, buckled = lowest_buckling(stiffness, softening, guess)
    mode = _displacements(buckled)

    junctions = junction_stresses(elements, plates, elements.resultants(solution))
    # For the pictures, the stresses are found at the nodes instead of the integration points.
    at_nodes = ShellElements(mesh, plates, vessel.material, points=ElementTriP3.doflocs.T)
    membrane, surface = membrane_and_surface(at_nodes, at_nodes.resultants(solution))
    metal_volume = float(elements.area.sum(axis=1) @ elements.thickness)
    return FullModel(
        mesh=mesh,
        displacement=_displacements(solution),
        membrane=membrane,
        surface=surface,
        mode=mode / np.linalg.norm(mode, axis=1).max(),
        buckling_pressure=buckling_pressure,
        junctions=junctions,
        mass=vessel.material.density * metal_volume,
        solve_time=perf_counter() - started,
        checks=check_full_model(vessel, conditions, buckling_pressure, junctions),
    )


def _weight_per_area(
    vessel: Vessel, conditions: Conditions, elements: ShellElements, plates: Sequence[Plate]
) -> Array:
    """The weight [Pa] of the metal and the contents, as a vector at [element, point].

    The contents rest evenly on the bottom 120° of the shell. A vessel with no saddles has nothing
    to stand on, so it is taken as weightless.
    """
    traction = np.zeros_like(elements.position)
    if not vessel.saddles:
        return traction
    in_shell = elements.mesh.to_elements(
        [plate.kind in (PlateKind.SHELL, PlateKind.WEAR_PLATE) for plate in plates]
    )
    in_bottom_arc = elements.position[..., Z] < -vessel.shell.radius / 2
    under_contents = in_shell[:, None] & in_bottom_arc
    bearing_area = elements.area[under_contents].sum()
    contents_per_area = np.where(under_contents, conditions.contents / bearing_area, 0.0)
    metal_per_area = vessel.material.density * elements.thickness[:, None]
    traction[..., Z] = -GRAVITY * (metal_per_area + contents_per_area)
    return traction


def _solve(stiffness: sparse.csr_array, loads: Sequence[Array]) -> list[Array]:
    """The unknowns under each of the `loads`. The large factorisation is freed on return."""
    solve = factorise(stiffness)
    if solve is None:
        raise SolverError("the 3D model's stiffness matrix is singular")
    return [solve(load) for load in loads]


def _displacements(unknowns: Array) -> Array:
    """The three displacements of each node, without its rotations."""
    return unknowns.reshape(-1, UNKNOWNS_PER_NODE)[:, :3]
