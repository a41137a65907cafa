"""A job from its design to its files, using a second core where that pays."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Collection
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from lyodesign.cache import recall
from lyodesign.checks import Check
from lyodesign.design.schema import Design
from lyodesign.worker import Worker

if TYPE_CHECKING:
    from lyodesign.geometry.build import Build
    from lyodesign.geometry.part import Part
    from lyodesign.outcome import LineOutcome, Outcome

Progress = Callable[[str], None]

SOLIDS, FEA, FULL, COLLAPSE, DOCUMENTS, UNCERTAINTY = (
    "solids",
    "fea",
    "full",
    "collapse",
    "documents",
    "uncertainty",
)


def quietly(stage: str) -> None:
    """Report no progress."""


@dataclass(frozen=True)
class Summary:
    """What a job found, in a form that needs no heavy library to read back."""

    design: Design
    checks: tuple[Check, ...]
    data: dict[str, Any]


class Job:
    """`stages` are those wanted beyond sizing. An unchanged job is not run again."""

    def __init__(self, design: Design, stages: set[str]) -> None:
        self._design, self._stages = design, sorted(stages)
        self._outcome: Outcome | LineOutcome | None = None
        self._files: dict[str, bytes] = {}

    def summary(self, progress: Progress) -> Summary:
        def compute() -> Summary:
            with self._helper() as helper:
                from lyodesign.outputs.deliverables import make_files
                from lyodesign.outputs.results import results

                outcome = self._run(progress, helper)
                if helper:  # its libraries are loaded now, and the files are nearly always wanted
                    self._files = make_files(outcome, progress, helper)
            return Summary(outcome.design, outcome.checks, results(outcome))

        return recall("summary", (self._design, self._stages), compute)

    def files(self, progress: Progress) -> dict[str, bytes]:
        def compute() -> dict[str, bytes]:
            if self._files:
                return self._files
            with self._helper() as helper:
                from lyodesign.outputs.deliverables import make_files

                outcome = self._run(progress, helper)
                return make_files(outcome, progress, helper)

        return recall("files", (self._design, self._stages), compute)

    def _helper(self) -> AbstractContextManager[Worker | None]:
        return _new_helper() if DOCUMENTS in self._stages else nullcontext()

    def _run(self, progress: Progress, helper: Worker | None) -> Outcome | LineOutcome:
        if not self._outcome:
            self._outcome = run_stages(self._design, self._stages, progress, helper)
        return self._outcome


def run_stages(
    design: Design,
    stages: Collection[str],
    progress: Progress = quietly,
    helper: Worker | None = None,
) -> Outcome | LineOutcome:
    from lyodesign import pipeline

    progress("Sizing")
    if design.has_upstream and not design.batch:
        return pipeline.size_line(design)
    outcome = pipeline.size(design)
    building = checking = None
    if SOLIDS in stages and helper:  # it has the CAD library loaded by now
        building = helper.submit(_packed_parts, outcome.build)
        checking = helper.submit(_check_parts, outcome.build)
    if UNCERTAINTY in stages and outcome.plant:
        progress("Trying the assumed values")
        outcome = pipeline.weigh_assumptions(outcome)
    if SOLIDS in stages:
        progress("Building the solids")
        outcome = pipeline.build(outcome, pickle.loads(building.result()) if building else ())
    if FEA in stages:
        progress("Meshing and solving the vessel")
        outcome = pipeline.analyse(outcome)
    outcome = pipeline.analyse_fully(outcome, progress) if FULL in stages else outcome
    outcome = pipeline.analyse_collapse(outcome, progress) if COLLAPSE in stages else outcome
    if SOLIDS in stages:
        progress("Checking the solids")
        checks = (
            checking.result() if checking else pipeline.solid_checks(outcome.build, outcome.parts)
        )
        outcome = pipeline.with_checks(outcome, "solids", checks)
    return outcome


def _new_helper() -> Worker:
    return Worker("lyodesign.geometry.soundness", "lyodesign.outputs.drawings.package")


@lru_cache(maxsize=1)
def _parts(build: Build) -> tuple[Part, ...]:
    from lyodesign.geometry.assembly import machine_parts

    return machine_parts(build)


def _packed_parts(build: Build) -> bytes:
    """Unpacking them loads the CAD library, which would hold up the helper's next task."""
    return pickle.dumps(_parts(build))


def _check_parts(build: Build) -> tuple[Check, ...]:
    from lyodesign.pipeline import solid_checks

    return solid_checks(build, _parts(build))
