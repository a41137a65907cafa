"""The jobs that the command line offers, as functions."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from lyodesign.checks import Check, all_pass
from lyodesign.design.reader import Source, load
from lyodesign.design.schema import Design
from lyodesign.errors import bad_input
from lyodesign.jobs import (
    COLLAPSE,
    DOCUMENTS,
    FEA,
    FULL,
    SOLIDS,
    UNCERTAINTY,
    Job,
    Progress,
    Summary,
    quietly,
)
from lyodesign.outputs.folder import default_folder, publish

Folder = str | PathLike[str] | None


class Result:
    """What a job found. Nothing is in the output folder until `write` is called."""

    def __init__(self, summary: Summary, files: Callable[[Progress], dict[str, bytes]]) -> None:
        self._summary, self._files = summary, files

    @property
    def design(self) -> Design:
        """The resolved design: every size filled in. Running it gives this result again."""
        return self._summary.design

    @property
    def checks(self) -> tuple[Check, ...]:
        return self._summary.checks

    @property
    def passed(self) -> bool:
        return all_pass(self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The contents of `results.json`."""
        return copy.deepcopy(self._summary.data)

    def write(self, folder: Folder = None, *, progress: Progress = quietly) -> Path:
        """Write the job's files to `folder`, by default `outputs/<name>`, and return it."""
        target = default_folder(self.design.name) if folder is None else Path(folder)
        publish(self._files(progress), target)
        return target


def size(design: Source, *, uncertainty: bool = False, progress: Progress = quietly) -> Result:
    """Size the plant and the chamber, or the stages before them. Loads no CAD library.

    `uncertainty` adds the ranges of cycle time and peak load that the assumed values allow.
    """
    design = load(design)
    if not design.batch and not design.has_upstream:
        raise bad_input(
            "batch", "is missing, so there is nothing thermal to size; for a vessel alone use fea"
        )
    return _do(design, progress, **{UNCERTAINTY: uncertainty})


def cad(design: Source, *, progress: Progress = quietly) -> Result:
    """Size, build the solids, and check that they make a machine."""
    return _do(_with_vessel(design), progress, SOLIDS)


def fea(
    design: Source, *, full: bool = False, collapse: bool = False, progress: Progress = quietly
) -> Result:
    """Size, and analyse the vessel with and without its rings.

    `full` adds the 3D model with nozzles and saddles, and `collapse` the nonlinear one.
    """
    return _do(_with_vessel(design), progress, FEA, **{FULL: full, COLLAPSE: collapse})


def run(
    design: Source, *, full: bool = False, collapse: bool = False, progress: Progress = quietly
) -> Result:
    """Everything: sizing, solids, FEA, drawings and the report. The options are as for `fea`."""
    stages = SOLIDS, FEA, UNCERTAINTY, DOCUMENTS
    return _do(_with_vessel(design), progress, *stages, **{FULL: full, COLLAPSE: collapse})


def optimise(design: Source, *, progress: Progress = quietly) -> Result:
    """The lightest or cheapest wall and rings from stock. The result is the winner's."""
    from lyodesign.studies.optimiser import optimum

    summary, files = optimum(_with_vessel(design), progress)
    return Result(summary, lambda _: files)


def sweep(
    design: Source,
    vary: Mapping[str, Sequence[Any]],
    folder: Folder = None,
    *,
    stages: Iterable[str] | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[dict[str, Any]]:
    """Run every combination of `vary`, write `sweep.csv` and plots, and return its rows.

    `stages` are any of "size", "cad" and "fea". `scheduler` is a Dask scheduler's address.
    """
    from lyodesign.studies.sweep import run_sweep

    design = load(design)
    target = default_folder(design.name) if folder is None else Path(folder)
    return run_sweep(design, vary, target, stages, scheduler, progress)


def _with_vessel(source: Source) -> Design:
    design = load(source)
    if not design.batch and not design.vessel.length:
        raise bad_input(
            "batch", "is missing, so there is no dryer; for the stages before it alone, use size"
        )
    return design


def _do(design: Design, progress: Progress, *stages: str, **wanted: bool) -> Result:
    job = Job(design, {*stages, *(stage for stage, asked in wanted.items() if asked)})
    return Result(job.summary(progress), job.files)
