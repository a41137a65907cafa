"""The lightest or the cheapest wall and rings from stock that pass the rules, FEA and collapse.

A candidate's mass and cost need no analysis, so the candidates are tried from the best down, and
the first that passes is the optimum. The design as it was given wins if it passes and is no worse.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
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
from lyodesign.runtime.stages import Progress
from lyodesign.runtime.steps import step
from lyodesign.studies.candidates import Candidates
from lyodesign.studies.trade_off import cost_against_time, start_costing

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
    job = search.winning_job()
    plant = job[pipeline.SIZING].plant
    if not (pool and plant):
        return job, Study({"optimise": search.findings()}, {})

    costing = start_costing(design, job[pipeline.RESOLVED], plant, pool)
    study = search.findings()
    progress("Costing faster and slower machines")
    machines = cost_against_time(costing)
    study["cost_against_time"] = machines
    files = {"plots/cost-against-time.svg": cost_chart(machines, design.prices.currency)}
    return job, Study({"optimise": study}, files)


def objective_of(vessel: Vessel, design: Design) -> float:
    """What the search minimises: the vessel's cost, or its mass [kg]."""
    if design.optimise.objective == "cost":
        return _cost_of(vessel, design)
    return vessel.mass


class _Search:
    """The search, which finds its winner as it is made. No slow analysis is run twice."""

    def __init__(self, design: Design, progress: Progress) -> None:
        self._design = design
        self._progress = progress
        progress("Sizing")
        as_given = pipeline.plan(design, pipeline.FEA, pipeline.COLLAPSE)
        self._start = as_given[pipeline.SIZING]
        self._jobs = {self._start.vessel: as_given}
        progress("Searching the catalogue")
        self._candidates = Candidates(design, self._start)
        self._outlines = self._candidates.outlines()
        self._winner = self._or_start(self._first_that_passes(self._outlines))

    def winning_job(self) -> Job:
        return self._full_job(self._winner) if self._winner else self._job_with_no_winner

    def findings(self) -> VesselOptimumData:
        """The winner beside the start and the best vessel without rings, which is found now."""
        design = self._design
        unstiffened = self._first_that_passes([each for each in self._outlines if not each.rings])
        if not self._start.vessel.rings:
            unstiffened = self._or_start(unstiffened)
        winners = _Winners()
        if self._winner:
            winners["winner"] = _candidate_data(self._winner, design)
        if unstiffened:
            winners["unstiffened"] = _candidate_data(unstiffened, design)
        return {
            "objective": "cost" if design.optimise.objective == "cost" else "mass",
            "currency": design.prices.currency,
            **winners,
            "start": _candidate_data(self._start.vessel, design),
            "governing": governing(_vessel_checks(self.winning_job())).name,
            "searched": self._candidates.bounds(),
        }

    @cached_property
    def _job_with_no_winner(self) -> Job:
        return _failed_job(self._design)

    def _objective(self, vessel: Vessel) -> float:
        return objective_of(vessel, self._design)

    def _first_that_passes(self, outlines: list[Vessel]) -> Vessel | None:
        """The best vessel of these `outlines` that passes all its checks, including collapse."""
        most = self._candidates.most_vessels(outlines)
        best_first = self._candidates.best_first(outlines, self._objective)
        collapsed_ring_areas: dict[tuple[float, int], float] = {}  # m², by wall and ring count
        for number, vessel in enumerate(best_first, start=1):
            wall_and_count = (vessel.shell.wall, len(vessel.ring_positions))
            collapsed_area = collapsed_ring_areas.get(wall_and_count, 0.0)
            if vessel.rings and vessel.rings.area < _HEAVIER_AFTER_COLLAPSE * collapsed_area:
                continue
            with step(f"Trying vessel {number:,} of at most {most:,}"):
                if not self._candidates.passes_quick_checks(vessel) or self._spoils_start(vessel):
                    continue
                if self._passes(vessel):
                    return vessel
            if vessel.rings:
                collapsed_ring_areas[wall_and_count] = vessel.rings.area
        return None

    def _or_start(self, best: Vessel | None) -> Vessel | None:
        """The start's vessel in place of `best`, if that is no better and the start passes.

        The start may lie outside the catalogue, or have lighter parts than sizing would choose.
        """
        start = self._start.vessel
        if best is None or self._objective(best) < self._objective(start):
            return best
        is_sound = all_pass(check for check in self._start.checks if check.group == _VESSEL_GROUP)
        return start if is_sound and self._passes(start) else best

    def _spoils_start(self, vessel: Vessel) -> bool:
        """Whether a design that passed its sizing fails it with `vessel`, as by its diameter."""
        if not all_pass(self._start.checks):
            return False
        return not all_pass(self._full_job(vessel)[pipeline.SIZING].checks)

    def _passes(self, vessel: Vessel) -> bool:
        job = self._full_job(vessel)
        job.complete(pipeline.RESULTS, progress=self._progress)
        return all_pass(_vessel_checks(job))

    def _full_job(self, vessel: Vessel) -> Job:
        """The job that sizes the design around `vessel`, and runs its FEA and its collapse."""
        if vessel not in self._jobs:
            design = self._candidates.design_of(vessel)
            self._jobs[vessel] = pipeline.plan(design, pipeline.FEA, pipeline.COLLAPSE)
        return self._jobs[vessel]


def _failed_job(design: Design) -> Job:
    basis = "none does; widen [optimise], or mend the heads and nozzles"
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
