"""The static solution of each load case in the 3D model. One factorisation serves them all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, gmres

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.shell.element import UNKNOWNS_PER_NODE, ShellElements, X
from lyodesign.analysis.shell.loads import CaseLoads, pressure_traction
from lyodesign.analysis.shell.restraints import seal_nodes
from lyodesign.analysis.shell.sparse_solver import Factor
from lyodesign.core.errors import SolverError
from lyodesign.geometry.midsurface.plate import Plate, Weldment
from lyodesign.model.load_cases import Case
from lyodesign.model.vessel import Vessel

_RELEASE_TOLERANCE = 0.02  # of the forces by which a closed door would help its flange
_MOST_RELEASE_STEPS = 40


@dataclass(frozen=True)
class Solution:
    """The answer to one case's `loads`.

    `forces` [N] are along x, y and z at each node, and stand for all the loads but the heat.
    `seal_forces` are the part of them that frees an open door's flange, and that is no traction.
    `reactions` [N] are those of the restraints on each node.
    """

    loads: CaseLoads
    forces: Array
    seal_forces: Array
    unknowns: Array
    reactions: Array


def solve_cases(
    vessel: Vessel,
    elements: ShellElements,
    plates: Sequence[Plate],
    all_loads: Sequence[CaseLoads],
    *,
    solve: Factor,
    springs: sparse.csr_array,
) -> tuple[list[Solution], Array]:
    """The solution of each case, and the unknowns under one pascal outside and nothing else.

    `solve` is the factor of the stiffness, which includes the restraints' `springs`.
    """
    of_one_pascal = elements.nodal_load(pressure_traction(elements, 1.0))

    def forces_of(loads: CaseLoads) -> tuple[Array, Array]:
        """All the forces but those of heat, and the part of them that acts on the seals."""
        forces = loads.case.outside_pressure * of_one_pascal + elements.nodal_load(loads.traction)
        seal_forces = np.zeros_like(forces)
        if loads.case.kind is Case.OPEN_DOOR:
            across_seals = _across_seals(vessel, elements, plates)
            seal_forces[across_seals] = _freeing_forces(solve, springs, across_seals, forces)
        return forces + seal_forces, seal_forces

    all_forces = [forces_of(loads) for loads in all_loads]
    with_heat = [
        forces + elements.heat_load(loads.warming) if loads.case.wall_warming else forces
        for loads, (forces, _) in zip(all_loads, all_forces, strict=True)
    ]
    # Solving takes as long as reading the factor from memory, so all the cases share one reading.
    per_pascal, *all_unknowns = solve(np.column_stack([of_one_pascal, *with_heat])).T.copy()
    solutions = []
    for loads, (forces, on_seals), unknowns in zip(
        all_loads, all_forces, all_unknowns, strict=True
    ):
        solution = Solution(
            loads=loads,
            forces=along_axes(forces),
            seal_forces=along_axes(on_seals),
            unknowns=unknowns,
            reactions=along_axes(-(springs @ unknowns)),
        )
        solutions.append(solution)
    return solutions, per_pascal


def along_axes(by_unknown: Array) -> Array:
    """The three displacements or forces of each node, without its rotations or its moments."""
    return by_unknown.reshape(-1, UNKNOWNS_PER_NODE)[:, :3]


def _across_seals(vessel: Vessel, elements: ShellElements, plates: Sequence[Plate]) -> Indices:
    """The unknowns of the shell's flanges that the doors are tied to."""
    nodes = [seal_nodes(door, Weldment.CHAMBER, elements.mesh, plates) for door in vessel.doors]
    return UNKNOWNS_PER_NODE * np.concatenate(nodes) + X


def _freeing_forces(
    solve: Factor, springs: sparse.csr_array, across_seals: Indices, load: Array
) -> Array:
    """The forces [N] on the unknowns `across_seals` that cancel those of the doors under `load`.

    The doors stay tied to their seals, so that the same factorisation serves. With these forces
    added, the chamber deforms as it would with no doors, and the doors' own stresses mean nothing.
    """
    ties = springs[across_seals]
    tied = np.union1d(across_seals, ties.indices)  # on the flanges and on the doors
    on_flanges = np.searchsorted(tied, across_seals)
    among_tied = ties[:, tied]
    solve_for_tied = solve.among(tied)

    def net_on_flanges(added: Array) -> Array:
        on_tied = np.zeros(len(tied))
        on_tied[on_flanges] = added
        return added - among_tied @ solve_for_tied(on_tied)

    size = len(across_seals)
    added, failure = gmres(
        LinearOperator((size, size), net_on_flanges, dtype=float),
        ties @ solve(load),
        rtol=_RELEASE_TOLERANCE,
        restart=_MOST_RELEASE_STEPS,
        maxiter=2,
    )
    if failure:
        raise SolverError("the 3D model's flange could not be freed from its open door")
    return added
