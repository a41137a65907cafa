"""The whole vessel in 3D: its stress in every load case, and its linear buckling under vacuum."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from time import perf_counter

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.harmonic.banded import one_thread
from lyodesign.analysis.shell.buckling import lowest_buckling
from lyodesign.analysis.shell.case_results import CaseResult, results_of_cases
from lyodesign.analysis.shell.cases import cases_in_3d
from lyodesign.analysis.shell.checks import (
    MESH_ERROR_3D,
    CaseFindings,
    check_buckling,
    check_mesh_error,
    check_stresses,
    judge_case,
)
from lyodesign.analysis.shell.element import ShellElements
from lyodesign.analysis.shell.junctions import JunctionFinder
from lyodesign.analysis.shell.loads import loads_of_cases
from lyodesign.analysis.shell.mesh import ShellMesh, mesh_plates
from lyodesign.analysis.shell.mesh_error import LARGE_ERROR
from lyodesign.analysis.shell.mesh_sizes import REFINEMENT_KEY, check_mesh_size
from lyodesign.analysis.shell.restraints import restraint_rows, restraint_springs
from lyodesign.analysis.shell.sparse_solver import Factor, load_machine_code
from lyodesign.analysis.shell.statics import along_axes, solve_cases
from lyodesign.analysis.shell.symmetric import Assembly
from lyodesign.analysis.shell.walls import corroded, least_wall
from lyodesign.catalogue.materials import Material
from lyodesign.core.checks import Check, all_pass, grouped, of_strength
from lyodesign.core.criteria import excluding
from lyodesign.core.errors import SolverError
from lyodesign.geometry.midsurface.plate import PlateKind
from lyodesign.geometry.midsurface.vessel import mid_surfaces
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import Case
from lyodesign.model.vessel import Vessel

_SECOND_REFINEMENT = 1.6
_MOST_ELEMENTS_TO_REFINE = 10_000  # beyond this, the finer mesh would need over about 4 GB


@dataclass(frozen=True)
class PlateSection:
    """A plate of the solved model, without its CAD face. The fields are those of `Plate`."""

    kind: PlateKind
    name: str
    thickness: float  # m, after corrosion
    offset: float  # m
    loaded: bool
    pressure_factor: float = 1.0


@dataclass(frozen=True)
class FullModel:
    """The solved 3D model, with all that another solver needs to solve it again."""

    mesh: ShellMesh
    material: Material
    sections: tuple[PlateSection, ...]  # in the order of `mesh.plate`
    outward: Array  # each element's mean normal, on the side of its offset and the outside pressure
    area: Array  # m², that each [element, Gauss point] stands for
    restraints: sparse.csr_array  # each row is a combination of the unknowns that stays zero
    cases: dict[Case, CaseResult]
    findings: dict[Case, CaseFindings]
    mode: Array  # the buckling mode's displacement at each node; the longest is 1
    buckling_pressure: float  # Pa, of the perfect elastic vessel with its weight on
    mass: float  # kg, of all the plates
    solve_time: float  # s
    checks: tuple[Check, ...]

    @property
    def vacuum(self) -> CaseResult:
        return self.cases[Case.VACUUM]

    @property
    def most_stressed(self) -> CaseResult:
        """The case with the highest stress at any junction."""
        return max(self.cases.values(), key=lambda result: result.highest_junction_stress)

    @property
    def most_utilised(self) -> CaseResult:
        """The case whose governing stress is nearest to its limit."""
        case = max(self.findings, key=lambda case: self.findings[case].governing.utilisation)
        return self.cases[case]

    @property
    def mesh_error(self) -> float:
        """The estimated error of the stress that is nearest to its limit, as a fraction of it."""
        governing = [found.governing for found in self.findings.values()]
        return max(governing, key=lambda finding: finding.utilisation).error

    @property
    def notes(self) -> tuple[str, ...]:
        if self.mesh_error <= LARGE_ERROR:
            return ()
        return (
            f"The 3D model's governing stress may be out by {100 * self.mesh_error:.0f} %. Raise "
            f"{REFINEMENT_KEY} by half, and see how far that stress moves.",
        )


def analyse_in_3d(
    vessel: Vessel,
    conditions: Conditions,
    guess: float,
    progress: Callable[[str], None],
    refinement: float = 1.0,
) -> FullModel:
    """Mesh the vessel with its nozzles, saddles and lugs, and solve and check each load case.

    A `guess` [Pa] of the buckling pressure only speeds the search for it. `progress` is told of
    each step, and the size of every element is divided by `refinement`. If only the mesh's error
    stands between the vessel and a pass, it is solved once more on a finer mesh.
    """
    model = _solve_on_one_mesh(vessel, conditions, guess, progress, refinement)
    is_undecided = all_pass(excluding(model.checks, MESH_ERROR_3D)) and not all_pass(model.checks)
    if not is_undecided or len(model.mesh.triangles) > _MOST_ELEMENTS_TO_REFINE:
        return model
    finer = _SECOND_REFINEMENT * refinement
    return _solve_on_one_mesh(vessel, conditions, model.buckling_pressure, progress, finer)


def _solve_on_one_mesh(
    vessel: Vessel,
    conditions: Conditions,
    guess: float,
    progress: Callable[[str], None],
    refinement: float,
) -> FullModel:
    started = perf_counter()
    check_mesh_size(vessel, refinement)
    # gmsh, NumPy and the solver leave Python free, so another thread does other work meanwhile.
    with one_thread(), ThreadPoolExecutor(max_workers=1) as meanwhile:
        progress("Meshing the vessel in 3D")
        new_plates = mid_surfaces(vessel)
        plates = [corroded(vessel, plate) for plate in new_plates]
        least_walls = [least_wall(vessel, plate) for plate in new_plates]
        load_solver = partial(meanwhile.submit, load_machine_code)
        mesh = mesh_plates(vessel, new_plates, refinement, conditions.cargo, load_solver)
        restraints = restraint_rows(vessel, mesh, plates)
        springs = restraint_springs(vessel, restraints)

        progress(f"Solving {springs.shape[0]:,} unknowns for stress")
        assembly = Assembly(mesh.triangles)
        room = meanwhile.submit(Factor, assembly.couplings() + springs)
        elements = ShellElements(mesh, plates, vessel.material, assembly)
        cases = cases_in_3d(vessel, conditions)
        loads = meanwhile.submit(loads_of_cases, vessel, conditions, elements, new_plates, cases)
        finder = JunctionFinder(elements, plates, least_walls)
        stiffness = elements.stiffness() + springs
        factor = room.result()
        if not factor.take(stiffness):
            raise SolverError("the 3D model's stiffness matrix is singular")
        solutions, per_pascal = solve_cases(
            vessel, elements, plates, loads.result(), solve=factor, springs=springs
        )
        of_cases = meanwhile.submit(
            results_of_cases, vessel, conditions, elements, plates, finder, solutions
        )

        progress("Solving for buckling in 3D")
        # The vessel buckles at the least p that makes (stiffness − p softening) singular. Softening
        # comes from the stress that one pascal causes, and from that pascal turning with the wall.
        softening = -elements.stress_stiffness(elements.resultants(per_pascal), pressure=1.0)
        if vessel.saddles:  # the weight stays as it is while the pressure rises
            (vacuum,) = [each for each in solutions if each.loads.case.kind is Case.VACUUM]
            under_weight = vacuum.unknowns - conditions.pressure * per_pascal
            stiffness += elements.stress_stiffness(elements.resultants(under_weight), pressure=0.0)
        buckling_pressure, buckled = lowest_buckling(stiffness, softening, guess, spent=factor)
    results = of_cases.result()
    mode = along_axes(buckled)

    findings = {case: judge_case(vessel, conditions, result) for case, result in results.items()}
    checks = [check_buckling(vessel, conditions, buckling_pressure), *check_stresses(findings)]
    metal_volume = float(elements.area.sum(axis=1) @ elements.thickness)
    return FullModel(
        mesh=mesh,
        material=vessel.material,
        sections=tuple(
            PlateSection(
                plate.kind,
                plate.name,
                plate.thickness,
                plate.offset,
                plate.loaded,
                plate.pressure_factor,
            )
            for plate in plates
        ),
        outward=elements.normal.mean(axis=1),
        area=elements.area,
        restraints=restraints,
        cases=results,
        findings=findings,
        mode=mode / np.linalg.norm(mode, axis=1).max(),
        buckling_pressure=buckling_pressure,
        mass=vessel.material.density * metal_volume,
        solve_time=perf_counter() - started,
        checks=of_strength("vessel", checks) + grouped("vessel", check_mesh_error(findings)),
    )
