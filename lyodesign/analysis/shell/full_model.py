"""The whole vessel in 3D, with its nozzles and saddles, under vacuum and weight."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import perf_counter

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh
from scipy.spatial import cKDTree
from skfem import ElementTriP3

from lyodesign.analysis import knock_down
from lyodesign.analysis.shell.element import Array, Shells
from lyodesign.analysis.shell.junctions import Junction, junction_stresses, membrane_and_surface
from lyodesign.analysis.shell.mesh import ShellMesh, check_mesh_size, mesh_plates
from lyodesign.analysis.shell.sparse_solver import factorise
from lyodesign.core.checks import Check, of_strength
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import SolverError
from lyodesign.geometry.midsurface import Plate, mid_surfaces
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel

_STRESS_KEYS = ("vessel.wall", "vessel.nozzles", "vessel.saddles.angle", "vessel.heads.wall")
BUCKLING_3D = Criterion(
    "vessel.buckling.3d",
    "buckling, 3D",
    Component.VESSEL,
    ("vessel.wall", "vessel.rings.count", "vessel.rings.height", "vessel.heads.wall"),
)
MEMBRANE_STRESS_3D = Criterion(
    "vessel.membrane_stress.3d", "local membrane stress, 3D", Component.VESSEL, _STRESS_KEYS
)
MEMBRANE_AND_BENDING_3D = Criterion(
    "vessel.membrane_and_bending_stress.3d",
    "membrane and bending stress, 3D",
    Component.VESSEL,
    _STRESS_KEYS,
)

_STIFF = 1e4  # springs, against the modulus times the wall


@dataclass(frozen=True)
class FullModel:
    """Under the design pressure and the weight; SI. Stresses are at each element's own nodes."""

    mesh: ShellMesh
    displacement: Array
    membrane: Array
    surface: Array
    mode: Array
    buckling_pressure: float
    junctions: tuple[Junction, ...]
    mass: float
    solve_time: float
    checks: tuple[Check, ...]

    @property
    def max_von_mises(self) -> float:
        return max(junction.membrane_and_bending for junction in self.junctions)

    @property
    def max_displacement(self) -> float:
        return float(np.linalg.norm(self.displacement, axis=1).max())


def analyse_in_3d(
    vessel: Vessel,
    conditions: Conditions,
    guess: float,
    progress: Callable[[str], None],
    refinement: float = 1.0,
) -> FullModel:
    """`guess` [Pa] of the buckling pressure only speeds the search."""
    started = perf_counter()
    check_mesh_size(vessel, refinement)
    progress("Meshing the vessel in 3D")
    plates = mid_surfaces(vessel)
    mesh = mesh_plates(vessel, plates, refinement)
    shells = Shells(mesh, plates, vessel.material)
    stiffness = shells.stiffness() + _restraints(vessel, mesh, plates)

    progress(f"Solving {stiffness.shape[0]:,} unknowns for stress")
    vacuum = shells.nodal_load(-shells.normal * shells.loaded[:, None, None])
    weight = _weight(vessel, conditions, shells, plates)
    solve = factorise(stiffness)
    if not solve:
        raise SolverError("the 3D model's stiffness matrix is singular")
    by_vacuum, by_weight = solve(vacuum), solve(weight)
    del solve
    displacement = conditions.pressure * by_vacuum + by_weight

    progress("Solving for buckling in 3D")
    softening = -shells.stress_stiffness(shells.resultants(by_vacuum), 1.0)
    if vessel.saddles:
        stiffness += shells.stress_stiffness(shells.resultants(by_weight), 0.0)
    pressure, mode = _lowest_buckling(stiffness, softening, guess)

    junctions = junction_stresses(shells, plates, shells.resultants(displacement))
    at_nodes = Shells(mesh, plates, vessel.material, ElementTriP3.doflocs.T)
    membrane, surface = membrane_and_surface(at_nodes, at_nodes.resultants(displacement))
    mode = mode.reshape(-1, 6)[:, :3]
    return FullModel(
        mesh=mesh,
        displacement=displacement.reshape(-1, 6)[:, :3],
        membrane=membrane,
        surface=surface,
        mode=mode / np.linalg.norm(mode, axis=1).max(),
        buckling_pressure=pressure,
        junctions=junctions,
        mass=vessel.material.density * float(shells.area.sum(axis=1) @ shells.thickness),
        solve_time=perf_counter() - started,
        checks=of_strength("vessel", _check(vessel, conditions, pressure, junctions)),
    )


def _weight(
    vessel: Vessel, conditions: Conditions, shells: Shells, plates: Sequence[Plate]
) -> Array:
    """The contents rest evenly on the lowest third of the shell. With no saddles there is none."""
    traction = np.zeros_like(shells.position)
    if vessel.saddles:
        of_shell = np.array([plate.name in ("shell", "wear plate") for plate in plates])[
            shells.mesh.plate
        ]
        under = of_shell[:, None] & (shells.position[..., 2] < -vessel.radius / 2)
        mass = vessel.material.density * shells.thickness[:, None]
        traction[..., 2] = -GRAVITY * (
            mass + conditions.contents * under / shells.area[under].sum()
        )
    return shells.nodal_load(traction)


def _restraints(vessel: Vessel, mesh: ShellMesh, plates: Sequence[Plate]) -> sparse.csr_array:
    """Stiff springs: the saddles' bases or six harmless restraints, and doors on their seals."""
    size, (x, y, z) = 6 * len(mesh.points), mesh.points.T
    bodies = np.array([plate.body for plate in plates])[mesh.plate]
    chamber = np.unique(mesh.triangles[bodies == "chamber"])
    rows = []
    if vessel.saddles:
        floor = np.flatnonzero(z < z.min() + 1e-6)
        held = np.concatenate(
            [6 * floor + 1, 6 * floor + 2, 6 * floor[x[floor] < vessel.length / 2]]
        )
        rows.append(sparse.eye_array(size, format="csr")[held])
    else:
        # Each end of the shell is held on average, so that no restraint takes a local force.
        for end, position in enumerate(vessel.shell_span):
            rim = chamber[abs(x[chamber] - position) < 1e-6]
            motions = _rigid_motions(mesh, rim, size)
            rows.append(motions if end == 0 else motions[1:3])  # the far end only sideways

    is_flange = np.array([plate.name == "flange" for plate in plates])[mesh.plate]
    on_seal = abs(np.hypot(y, z) - vessel.seal_radius) < 1e-6
    for door, its_end in (
        ("front door", x < vessel.length / 2),
        ("rear door", x > vessel.length / 2),
    ):
        if door not in bodies:
            continue
        ring = np.flatnonzero(on_seal & its_end)
        ours = np.intersect1d(ring, mesh.triangles[is_flange & (bodies == "chamber")])
        theirs = np.intersect1d(ring, mesh.triangles[is_flange & (bodies == door)])
        apart, nearest = cKDTree(mesh.points[theirs, 1:]).query(mesh.points[ours, 1:])
        if len(ours) != len(theirs) or apart.max() > 1e-4:
            raise SolverError("the meshes of a door and its flange do not match")
        axial = sparse.eye_array(size, format="csr")
        rows.append(axial[6 * ours] - axial[6 * theirs[nearest]])
        rows.append((_rigid_motions(mesh, ours, size) - _rigid_motions(mesh, theirs, size))[1:])
    links = sparse.vstack(rows, format="csr")
    return sparse.csr_array(_STIFF * vessel.material.modulus * vessel.wall * (links.T @ links))


def _rigid_motions(mesh: ShellMesh, circle: np.ndarray, size: int) -> sparse.csr_array:
    """Rows for a circle's mean movement along x, y and z, and its mean turn about the axis."""
    angle = np.arctan2(*mesh.points[circle, 1:].T)
    order = np.argsort(angle)
    circle, angle = circle[order], angle[order]
    share = ((np.roll(angle, -1) - np.roll(angle, 1)) % (2 * np.pi)) / (4 * np.pi)
    rows = np.repeat([0, 1, 2, 3, 3], len(circle))
    columns = np.concatenate([6 * circle + c for c in (0, 1, 2, 1, 2)])
    values = np.concatenate([share, share, share, share * np.cos(angle), -share * np.sin(angle)])
    return sparse.csr_array((values, (rows, columns)), shape=(4, size))


def _lowest_buckling(
    stiffness: sparse.csr_array, softening: sparse.csr_array, guess: float
) -> tuple[float, Array]:
    """Shift and invert, from a shift that a Cholesky factor proves to lie below every mode."""
    shift = 0.85 * guess
    while not (solve := factorise(shifted := stiffness - shift * softening)):
        if shift < 1e-3 * guess:
            raise SolverError("the vessel buckles under its own weight")
        shift *= 0.6
    start = np.random.default_rng(0).standard_normal(stiffness.shape[0])
    inverse = LinearOperator(stiffness.shape, solve, dtype=float)
    try:
        values, vectors = eigsh(
            softening, 1, shifted, Minv=inverse, which="LA", v0=start, ncv=30, tol=5e-3, maxiter=30
        )
    except ArpackNoConvergence:
        raise SolverError("the 3D buckling eigenvalue did not converge") from None
    return shift + 1 / float(values[0]), vectors[:, 0]


def _check(
    vessel: Vessel, conditions: Conditions, buckling: float, junctions: Sequence[Junction]
) -> tuple[Check, ...]:
    """Buckling as reduced by `knock_down`, and stresses [Pa] scaled to the least wall.

    The limits of 1.5 S and 3 S are the customary ones, and were not checked against a source.
    """
    S, thinning = vessel.material.allowable_stress, vessel.thinning_ratio
    membrane = max(junctions, key=lambda junction: junction.membrane)
    total = max(junctions, key=lambda junction: junction.membrane_and_bending)
    return (
        BUCKLING_3D.check(
            conditions.pressure,
            knock_down.shell_allowable(vessel, buckling, conditions.design_factor),
            "Pa",
            f"linear buckling at {buckling / 1e6:.4g} MPa, reduced as for the harmonic model",
        ),
        MEMBRANE_STRESS_3D.check(
            membrane.membrane * thinning,
            1.5 * S,
            "Pa",
            f"at {membrane.name}, against 1.5 S",
        ),
        MEMBRANE_AND_BENDING_3D.check(
            total.membrane_and_bending * thinning**2,
            3 * S,
            "Pa",
            f"at {total.name}, against 3 S",
        ),
    )
