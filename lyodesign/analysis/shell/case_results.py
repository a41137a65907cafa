"""What the 3D model finds in each load case: its stresses, and its reactions against its loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.rules.weights import reactions
from lyodesign.analysis.shell.element import ShellElements, X, Y, Z
from lyodesign.analysis.shell.junctions import Junction, JunctionFinder, membrane_and_surface
from lyodesign.analysis.shell.statics import Solution, along_axes
from lyodesign.core.constants import GRAVITY
from lyodesign.geometry.midsurface.plate import Plate, Weldment
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import Case, LoadCase
from lyodesign.model.vessel import Vessel


@dataclass(frozen=True)
class Balance:
    """The forces [N] on the supports, which are the saddles, or the slings in a lift.

    `weight` is summed from the parts' dimensions, as the rules do it, and owes nothing to the mesh.
    `front` and `rear` are the model's upward reactions. `sideways` is the size of their horizontal
    resultant, which is zero if the pressure acts on a closed surface.
    """

    weight: float
    front: float
    rear: float
    sideways: float


@dataclass(frozen=True)
class CaseResult:
    """One solved case. Its stresses [Pa] are von Mises', at [element, element's node]."""

    solution: Solution
    membrane: Array  # at the mid-plane
    surface: Array  # on the worse of the two faces
    junctions: tuple[Junction, ...]
    balance: Balance
    ranges: tuple[Junction, ...] = ()  # of a hot wall: the change from the coldest, under vacuum

    @property
    def case(self) -> LoadCase:
        return self.solution.loads.case

    @property
    def displacement(self) -> Array:
        """The displacement [m] of each node along x, y and z."""
        return along_axes(self.solution.unknowns)

    @property
    def highest_junction_stress(self) -> float:
        """The highest von Mises stress [Pa] at a junction. It is a local mean, below the peak."""
        return max(junction.membrane_and_bending for junction in self.junctions)

    @property
    def max_displacement(self) -> float:
        """The furthest [m] that any node moves."""
        return float(np.linalg.norm(self.displacement, axis=1).max())


def results_of_cases(
    vessel: Vessel,
    conditions: Conditions,
    elements: ShellElements,
    plates: Sequence[Plate],
    finder: JunctionFinder,
    solutions: Sequence[Solution],
) -> dict[Case, CaseResult]:
    """The results of the `solutions`, with their stresses sorted into junctions by `finder`."""
    mesh = elements.mesh
    in_chamber = mesh.to_elements([plate.weldment is Weldment.CHAMBER for plate in plates])

    def resultants_of(solution: Solution) -> Array:
        loads = solution.loads
        resultants = elements.resultants(solution.unknowns) - elements.heat_resultants(
            loads.warming
        )
        if loads.case.kind is Case.OPEN_DOOR:  # an open door is only a weight on its hinge
            resultants[~in_chamber] = 0.0
        return elements.at_nodes(resultants)

    results = {}
    for solution in solutions:
        resultants = resultants_of(solution)
        membrane, surface = membrane_and_surface(resultants, elements.thickness)
        results[solution.loads.case.kind] = CaseResult(
            solution=solution,
            membrane=membrane,
            surface=surface,
            junctions=finder.junctions(resultants),
            balance=_balance(vessel, conditions, mesh.points, solution),
        )
    coldest = results.get(Case.COLD_WALL, results[Case.VACUUM])
    for hot in [result for result in results.values() if result.case.wall_warming > 0]:
        change = resultants_of(hot.solution) - resultants_of(coldest.solution)
        results[hot.case.kind] = replace(hot, ranges=finder.junctions(change))
    return results


def _balance(vessel: Vessel, conditions: Conditions, points: Array, solution: Solution) -> Balance:
    loads = solution.loads
    # The sum of the rules' two reactions does not depend on where the supports are.
    weight = sum(reactions(vessel, conditions, vessel.shell_span, loads.case))
    weight += (loads.case.door_factor - 1) * GRAVITY * sum(door.mass for door in vessel.doors)
    # A seal's forces on its two sides cancel within each half of the vessel.
    in_front = points[:, X] < vessel.shell.length / 2
    front = float(solution.reactions[in_front, Z].sum())
    rear = float(solution.reactions[~in_front, Z].sum())
    if loads.slings:  # the saddles hang free, so whatever they still carry is an error to be seen
        on_front_lug, on_rear_lug = loads.slings
        front += on_front_lug
        rear += on_rear_lug
    total = solution.reactions.sum(axis=0)
    return Balance(weight, front, rear, sideways=float(np.hypot(total[X], total[Y])))
