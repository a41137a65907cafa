"""The jobs that the command line offers, as functions.

Each takes `overrides` as `load` does: values by their dotted keys.
"""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from lyodesign import pipeline
from lyodesign.core.checks import Check, all_pass
from lyodesign.core.errors import bad_input
from lyodesign.design.reader import Source
from lyodesign.design.schema.design import Design
from lyodesign.loading import load
from lyodesign.outputs import notebook
from lyodesign.outputs.files.folder import default_folder, publish
from lyodesign.outputs.files.manifest import left_out_failure
from lyodesign.outputs.files.record import Results, Study, write_record
from lyodesign.outputs.formatting import Units
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import Progress, Stage, quietly
from lyodesign.workers import WARM_WORKERS, start_workers

if TYPE_CHECKING:
    import cadquery as cq

    from lyodesign.studies.fit.findings import Findings

Folder = str | PathLike[str] | None
Overrides = Mapping[str, Any] | None


class Result:
    """What a job found. Nothing is in the output folder until `write` is called."""

    def __init__(self, job: Job, study: Study | None = None) -> None:
        self._job, self._study, self._folder_note = job, study, ""

    def __repr__(self) -> str:
        return self._overview().text()

    def _repr_html_(self) -> str:
        return self._overview().html()

    def _overview(self) -> notebook.Overview:
        return notebook.result_overview(self._results.data, Units(self.design.report.units))

    @property
    def _results(self) -> Results:
        results = self._job[pipeline.RESULTS]
        data = results.data | (self._study.data if self._study else {})
        if self._folder_note:
            data["notes"] = [*data["notes"], self._folder_note]
        return replace(results, data=data)

    @property
    def design(self) -> Design:
        """The resolved design: every size filled in. Running it gives this result again."""
        return self._results.design

    @property
    def checks(self) -> tuple[Check, ...]:
        return self._results.checks

    @property
    def not_checked(self) -> tuple[str, ...]:
        """What the verdict does not cover."""
        return tuple(self._results.data["not_checked"])

    @property
    def passed(self) -> bool:
        return all_pass(self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The contents of `results.json`."""
        return copy.deepcopy(self._results.data)

    @cached_property
    def assembly(self) -> cq.Assembly:
        """The machine in millimetres. It is a copy: what is done to it is not checked or written.

        A job that built no solids builds them now. They are not checked, as `not_checked` says.
        """
        from lyodesign.outputs.files.step import assembly_of

        solids = self._with_solids[pipeline.SOLIDS]
        copies = tuple(replace(part, solid=part.solid.copy()) for part in solids.parts)
        return assembly_of(self.design.name, replace(solids, parts=copies))

    def table(self, name: Literal["checks", "history", "bill", "purchase"]) -> list[dict[str, Any]]:
        """Rows for `pandas.DataFrame`: the checks, or `batch.csv`, `bom.csv` or `purchase.csv`.

        The last two need the solids, as `assembly` does.
        """
        if name == "checks":
            return notebook.check_rows(self._results.data)
        if name == "history":
            if pipeline.HISTORY not in self._job:
                raise bad_input("batch", "is missing, so there is no history")
            return notebook.rows_of(self._job[pipeline.HISTORY].contents["batch.csv"])
        if name in ("bill", "purchase"):
            file = "bom.csv" if name == "bill" else "purchase.csv"
            return notebook.rows_of(self._with_solids[pipeline.BOM].contents[file])
        raise ValueError(f"there is no table {name!r}; choose checks, history, bill or purchase")

    @property
    def figures(self) -> dict[str, notebook.ResultFigure]:
        """The charts and pictures of the stages that ran, by name. They are drawn on first use."""
        if pipeline.SOLIDS in self._job:
            self._job = self._job.including(pipeline.STAGES, [pipeline.PREVIEW])
        job, files = self._job, dict[str, bytes]()
        for charts in (pipeline.CHARTS, pipeline.LOBES):
            files |= job[charts].contents if charts in job else {}
        if pipeline.PREVIEW in job or pipeline.FEA in job:
            files |= job[pipeline.PICTURES].contents
        return notebook.figures_in({**files, **(self._study.files if self._study else {})})

    @cached_property
    def _with_solids(self) -> Job:
        """A job of its own, if need be, so that the verdict and the files stay as they are."""
        job, solids = self._job, pipeline.SOLIDS
        if solids in job:
            return job
        if pipeline.SIZING not in job:
            raise bad_input("batch", "is missing, so there is no dryer, and there are no solids")
        if not job[pipeline.SIZING].internals_fit:  # a huge coil would take minutes in vain
            raise bad_input(
                "vessel", "does not hold the shelves and the coil, so no solids were built"
            )
        return job.including(pipeline.STAGES, [solids])

    def write(self, folder: Folder = None, *, progress: Progress = quietly) -> Path:
        """Write the job's files to `folder`, by default `outputs/<name>`, and return it.

        If the folder holds a fuller run of this same design, its stages are run too, and become
        part of this result: a folder has one verdict. So is a 3D or collapse analysis that any
        design has failed there, if this job has the FEA; if not, its notes say so.
        """
        target = default_folder(self.design.name) if folder is None else Path(folder)
        self._job = pipeline.widened(self._job, target)
        files = pipeline.files_of(self._job, progress)
        self._folder_note = left_out_failure(target, done=self._results.data.get("fea", ()))
        if self._study:
            files |= self._study.files
        if self._study or self._folder_note:  # the job's own record has neither
            files |= write_record(self._results).contents
        publish(files, target)
        return target


class Fit:
    """What a trial showed. Nothing is in the output folder until `write` is called."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings

    def __repr__(self) -> str:
        return notebook.fit_overview(self._findings.data).text()

    def _repr_html_(self) -> str:
        return notebook.fit_overview(self._findings.data).html()

    @property
    def design(self) -> Design:
        """The trial's design, with the fitted values and their ranges."""
        return self._findings.design

    @property
    def checks(self) -> tuple[Check, ...]:
        """How far the fitted model is from the log."""
        return self._findings.checks

    @property
    def passed(self) -> bool:
        return all_pass(self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The contents of `results.json`."""
        return copy.deepcopy(self._findings.data)

    @property
    def figures(self) -> dict[str, notebook.ResultFigure]:
        """The model beside the log, as "fit"."""
        return notebook.figures_in(self._findings.files)

    def write(self, folder: Folder = None) -> Path:
        """Write the files to `folder`, by default `outputs/<name>-fit`, and return it."""
        target = default_folder(f"{self.design.name}-fit") if folder is None else Path(folder)
        publish(self._findings.files, target)
        return target


def size(
    design: Source,
    *,
    uncertainty: bool = False,
    overrides: Overrides = None,
    progress: Progress = quietly,
) -> Result:
    """Size the plant and the chamber, or the stages before them. Loads no CAD library.

    `uncertainty` adds the ranges of cycle time and peak load that the assumed values allow.
    """
    design = load(design, overrides)
    if not design.batch and not design.has_upstream:
        raise bad_input(
            "batch", "is missing, so there is nothing thermal to size; for a vessel alone use fea"
        )
    return _do(design, progress, *([pipeline.UNCERTAINTY] if uncertainty else []))


def cad(design: Source, *, overrides: Overrides = None, progress: Progress = quietly) -> Result:
    """Size, build the solids, and check that they make a machine."""
    return _do(_with_vessel(design, overrides), progress, pipeline.SOLIDS)


def fea(
    design: Source,
    *,
    full: bool = False,
    collapse: bool = False,
    overrides: Overrides = None,
    progress: Progress = quietly,
) -> Result:
    """Size, and analyse the vessel with and without its rings.

    `full` adds the 3D model with nozzles and saddles, and `collapse` the nonlinear one.
    """
    return _do(_with_vessel(design, overrides), progress, *_analyses(full, collapse))


def run(
    design: Source,
    *,
    full: bool = False,
    collapse: bool = False,
    overrides: Overrides = None,
    progress: Progress = quietly,
) -> Result:
    """Everything: sizing, solids, FEA, drawings and the report. The options are as for `fea`."""
    return _do(
        _with_vessel(design, overrides), progress, *pipeline.EVERYTHING, *_analyses(full, collapse)
    )


def optimise(
    design: Source, *, overrides: Overrides = None, progress: Progress = quietly
) -> Result:
    """The lightest or cheapest wall and rings, or the cheapest product. It gives the winner."""
    from lyodesign.studies.cheapest_product import cheapest_product
    from lyodesign.studies.optimiser import optimum

    design = _with_vessel(design, overrides)
    search = cheapest_product if design.optimise.objective == "cost per kg" else optimum
    return Result(*search(design, progress))


def fit(
    design: Source,
    log: str | PathLike[str],
    *,
    columns: Mapping[str, str] | None = None,
    overrides: Overrides = None,
) -> Fit:
    """The trays' contact and the dried layer's values that explain a trial's `log`, CSV or xlsx.

    `columns` names those that its headings leave in doubt: `{"product": "TP1, TP2 [°C]"}`.
    """
    from lyodesign.studies.fit.findings import fit_trial

    return Fit(fit_trial(design, Path(log), columns or {}, overrides))


def sweep(
    design: Source,
    vary: Mapping[str, Sequence[Any]],
    folder: Folder = None,
    *,
    stages: Iterable[str] | None = None,
    scheduler: str | None = None,
    overrides: Overrides = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[dict[str, Any]]:
    """Run every combination of `vary`, write `sweep.csv` and plots, and return its rows.

    `stages` are any of "size", "cad" and "fea". `scheduler` is a Dask scheduler's address.
    """
    from lyodesign.studies.sweep import run_sweep

    design = load(design, overrides)
    target = default_folder(design.name) if folder is None else Path(folder)
    return run_sweep(design, vary, target, stages, scheduler, progress)


def _with_vessel(source: Source, overrides: Overrides) -> Design:
    design = load(source, overrides)
    if not design.batch and not design.vessel.length:
        raise bad_input(
            "batch", "is missing, so there is no dryer; for the stages before it alone, use size"
        )
    return design


def _analyses(full: bool, collapse: bool) -> list[Stage[Any]]:
    asked = {pipeline.FEA: True, pipeline.FULL: full, pipeline.COLLAPSE: collapse}
    return [stage for stage, wanted in asked.items() if wanted]


def _do(design: Design, progress: Progress, *requested: Stage[Any]) -> Result:
    job = pipeline.plan(design, *requested)
    # A whole run's files are nearly always wanted, so they are made while there are workers.
    if pipeline.REPORT in job and job.lacks(*pipeline.WRITERS):
        with nullcontext(warm) if (warm := WARM_WORKERS.get()) else start_workers() as pool:
            job.complete(
                pipeline.FIRST, pipeline.RESULTS, *pipeline.WRITERS, progress=progress, pool=pool
            )
    job.complete(pipeline.RESULTS, progress=progress)
    return Result(job)
