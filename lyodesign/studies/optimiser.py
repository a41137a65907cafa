"""The lightest or the cheapest wall and rings from stock that pass the rules, FEA and collapse.

A candidate's mass and cost need no analysis, so the candidates are tried from the best down, and
the first that passes is the optimum. The design as it was given wins if it passes and is no worse.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from math import pi
from typing import TypedDict

from lyodesign import pipeline
from lyodesign.core.checks import Check, all_pass, governing
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.design.schema.design import Design
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.cost_chart import cost_chart
from lyodesign.outputs.files.record import Study
from lyodesign.outputs.schema.studies import CandidateData, VesselOptimumData
from lyodesign.runtime.job import Job
from lyodesign.runtime.process_pool import ProcessPool
from lyodesign.runtime.stages import Progress, quietly
from lyodesign.runtime.steps import step
from lyodesign.studies.candidates import Candidates
from lyodesign.studies.trade_off import Costing

SOME_CANDIDATE_PASSES = Criterion(
    "vessel.some_candidate_passes",
    "a vessel from the catalogue passes",
    Component.VESSEL,
    ("optimise.walls", "optimise.ring_counts", "optimise.ring_heights", "vessel.heads.wall"),
)

_VESSEL_GROUP = "vessel"  # the `group` of the checks that a candidate must pass
_WALL_PER_WELD_PASS = 0.004  # m of a seam's thickness that one pass fills
_FILLETS_ON_A_BAR = 2  # one on each side
_FILLETS_ON_A_TEE = 4  # two more hold its flange
# A collapse analysis is slow. Once a ring has collapsed, another on the same wall and spacing is
# worth the time only if its section is this many times as large.
_HEAVIER_AFTER_COLLAPSE = 1.5


class _Winners(TypedDict, total=False):
    """The best candidate of all, and the best without rings. Either may not exist."""

    winner: CandidateData
    unstiffened: CandidateData


def optimum(design: Design, progress: Progress, pool: ProcessPool | None) -> tuple[Job, Study]:
    """The winner's job, and what the search found. With a `pool`, a dryer gets a chart of costs.

    If no candidate passes, the job is that of `design` itself, with a failed check that says so.
    """
    search = _Search(design, progress)
    costing = Costing(design, pool) if pool and search.start.plant else None
    in_worker = pool.submit(_best_unstiffened, design) if pool else None
    # The first candidate to reach its collapse analysis usually wins, so its costing starts then.
    winner = search.best(on_promising=costing.start if costing else None)
    job = search.full_job(winner) if winner else _failed_job(design)
    if costing:
        costing.start(job)
    unstiffened = in_worker.result() if in_worker else search.best_unstiffened()

    winners = _Winners()
    if winner:
        winners["winner"] = _candidate_data(winner, design)
    if unstiffened:
        winners["unstiffened"] = _candidate_data(unstiffened, design)
    study: VesselOptimumData = {
        "objective": "cost" if design.optimise.objective == "cost" else "mass",
        "currency": design.prices.currency,
        **winners,
        "start": _candidate_data(search.start.vessel, design),
        "governing": governing(_vessel_checks(job)).name,
        "searched": search.candidates.bounds(),
    }

    files = {}
    if costing:
        progress("Costing faster and slower machines")
        machines = costing.points()
        study["cost_against_time"] = machines
        files["plots/cost-against-time.svg"] = cost_chart(machines, design.prices.currency)
    return job, Study({"optimise": study}, files)


def _best_unstiffened(design: Design) -> Vessel | None:
    return _Search(design, quietly).best_unstiffened()


def objective_of(vessel: Vessel, design: Design) -> float:
    """What the search minimises: the vessel's cost, or its mass [kg]."""
    if design.optimise.objective == "cost":
        return _cost_of(vessel, design)
    return vessel.mass


class _Search:
    """Tries candidates in turn. It keeps each one's job, so that no slow analysis is run twice."""

    def __init__(self, design: Design, progress: Progress) -> None:
        self._design = design
        self._progress = progress
        progress("Sizing")
        as_given = pipeline.plan(design, pipeline.FEA, pipeline.COLLAPSE)
        self.start = as_given[pipeline.SIZING]
        self._jobs = {self.start.vessel: as_given}
        progress("Searching the catalogue")
        self.candidates = Candidates(design, self.start)

    def best(self, on_promising: Callable[[Job], None] | None) -> Vessel | None:
        """The winner. `on_promising` is given each job that is about to have its slow analyses."""
        return self._or_start(self._first_that_passes(self.candidates.outlines(), on_promising))

    def best_unstiffened(self) -> Vessel | None:
        best = self._first_that_passes(
            [each for each in self.candidates.outlines() if not each.rings]
        )
        return best if self.start.vessel.rings else self._or_start(best)

    def _objective(self, vessel: Vessel) -> float:
        return objective_of(vessel, self._design)

    def _first_that_passes(
        self, outlines: list[Vessel], on_promising: Callable[[Job], None] | None = None
    ) -> Vessel | None:
        """The best vessel of these `outlines` that passes all its checks, including collapse."""
        most = self.candidates.most_vessels(outlines)
        best_first = self.candidates.best_first(outlines, self._objective)
        collapsed_ring_areas: dict[tuple[float, int], float] = {}  # m², by wall and ring count
        for number, vessel in enumerate(best_first, start=1):
            wall_and_count = (vessel.shell.wall, len(vessel.ring_positions))
            collapsed_area = collapsed_ring_areas.get(wall_and_count, 0.0)
            if vessel.rings and vessel.rings.area < _HEAVIER_AFTER_COLLAPSE * collapsed_area:
                continue
            with step(f"Trying vessel {number:,} of at most {most:,}"):
                if not self.candidates.passes_quick_checks(vessel) or self._spoils_start(vessel):
                    continue
                if on_promising:
                    on_promising(self.full_job(vessel))
                if self._passes(vessel):
                    return vessel
            if vessel.rings:
                collapsed_ring_areas[wall_and_count] = vessel.rings.area
        return None

    def _or_start(self, best: Vessel | None) -> Vessel | None:
        """The start's vessel in place of `best`, if that is no better and the start passes.

        The start may lie outside the catalogue, or have lighter parts than sizing would choose.
        """
        start = self.start.vessel
        if best is None or self._objective(best) < self._objective(start):
            return best
        is_sound = all_pass(check for check in self.start.checks if check.group == _VESSEL_GROUP)
        return start if is_sound and self._passes(start) else best

    def _spoils_start(self, vessel: Vessel) -> bool:
        """Whether a design that passed its sizing fails it with `vessel`, as by its diameter."""
        if not all_pass(self.start.checks):
            return False
        return not all_pass(self.full_job(vessel)[pipeline.SIZING].checks)

    def _passes(self, vessel: Vessel) -> bool:
        job = self.full_job(vessel)
        job.complete(pipeline.RESULTS, progress=self._progress)
        return all_pass(_vessel_checks(job))

    def full_job(self, vessel: Vessel) -> Job:
        """The job that sizes the design around `vessel`, and runs its FEA and its collapse."""
        if vessel not in self._jobs:
            design = self.candidates.design_of(vessel)
            self._jobs[vessel] = pipeline.plan(design, pipeline.FEA, pipeline.COLLAPSE)
        return self._jobs[vessel]


def _failed_job(design: Design) -> Job:
    basis = (
        "none does, though the design as given may, and it is unchanged here; "
        "widen [optimise], or fix the heads and nozzles"
    )
    check = replace(SOME_CANDIDATE_PASSES.yes_or_no(faults=1, basis=basis), group=_VESSEL_GROUP)
    return pipeline.plan(design, pipeline.FEA, study_checks=(check,))


def _vessel_checks(job: Job) -> list[Check]:
    return [check for check in job[pipeline.RESULTS].checks if check.group == _VESSEL_GROUP]


def _cost_of(vessel: Vessel, design: Design) -> float:
    """The cost of the vessel's plate, its rings' fillet welds and its seams, at `[prices]`."""
    shell = vessel.shell
    girth = pi * shell.inner_diameter
    fillet_length = 0.0
    if vessel.rings:
        fillets = _FILLETS_ON_A_TEE if vessel.rings.flange_width else _FILLETS_ON_A_BAR
        fillet_length = vessel.rings.count * girth * fillets
    # One seam runs along the shell, one round it for each width of plate, and one more round it.
    seam_length = shell.length * (1 + girth / design.fabrication.plate.width) + girth
    weld_length = fillet_length + seam_length * shell.wall / _WALL_PER_WELD_PASS
    return design.prices.plate * vessel.mass + design.prices.weld * weld_length


def _candidate_data(vessel: Vessel, design: Design) -> CandidateData:
    rings = vessel.rings
    return CandidateData(
        wall_m=vessel.shell.wall,
        rings=rings.count if rings else 0,
        ring_height_m=rings.height if rings else 0,
        ring_thickness_m=rings.thickness if rings else 0,
        mass_kg=vessel.mass,
        cost=_cost_of(vessel, design),
    )
