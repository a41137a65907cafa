"""What the Python API returns: a job's result, or a trial's fit."""

from __future__ import annotations

import copy
from dataclasses import replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from lyodesign import folder_verdict, pipeline
from lyodesign.core.checks import Check, all_pass
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.design import Design
from lyodesign.folder_verdict import Work
from lyodesign.outputs import notebook, overview
from lyodesign.outputs.files import saved_run
from lyodesign.outputs.files.folder import default_folder, publish
from lyodesign.outputs.files.manifest import DESIGN_FILE
from lyodesign.outputs.files.record import Results, Study, write_record
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.fit import FitResultsData
from lyodesign.outputs.schema.results import ResultsData
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import AnyStage, Progress, quietly

if TYPE_CHECKING:
    import cadquery as cq

    from lyodesign.studies.fit.findings import Findings

Folder = str | PathLike[str] | None

_STAGES_OF_WORK: dict[Work, tuple[AnyStage, ...]] = {
    Work.UNCERTAINTY: (pipeline.UNCERTAINTY,),
    Work.SOLIDS: (pipeline.SOLIDS,),
    Work.FEA: (pipeline.FEA,),
    Work.FULL: (pipeline.FULL,),
    Work.COLLAPSE: (pipeline.COLLAPSE,),
    Work.DOCUMENTS: pipeline.DOCUMENTS,
}


def chosen_folder(folder: Folder, name: str) -> Path:
    """The `folder` that the caller named, or else the default one for a design called `name`."""
    return default_folder(name) if folder is None else Path(folder)


class Result:
    """What a job found. Nothing is in the output folder until `write` is called."""

    def __init__(self, job: Job, study: Study | None = None) -> None:
        self._job = job
        self._study = study
        self._folder_note = ""  # about a failed analysis in the folder that was last written

    def __repr__(self) -> str:
        return self._overview().text()

    def _repr_html_(self) -> str:
        return self._overview().html()

    def _overview(self) -> overview.Overview:
        return overview.result_overview(self._results.data, Units(self.design.report.units))

    @property
    def _results(self) -> Results:
        """The job's results, with whatever a study and the output folder add to them."""
        results = self._job[pipeline.RESULTS]
        data = results.data.copy()
        if self._study:
            data.update(self._study.data)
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

    def to_dict(self) -> ResultsData:
        """The contents of `results.json`."""
        return copy.deepcopy(self._results.data)

    @cached_property
    def assembly(self) -> cq.Assembly:
        """The machine in millimetres. It is a copy: what is done to it is not checked or written.

        A job that built no solids builds them now. They are not checked, as `not_checked` says.
        """
        from lyodesign.outputs.files.step import assembly_of

        solids = self._job_with_solids[pipeline.SOLIDS]
        copies = tuple(replace(part, solid=part.solid.copy()) for part in solids.parts)
        return assembly_of(self.design.name, replace(solids, parts=copies))

    def table(self, name: Literal["checks", "history", "bill", "purchase"]) -> list[dict[str, Any]]:
        """Rows for `pandas.DataFrame`: the checks, or `batch.csv`, `bom.csv` or `purchase.csv`.

        The last two need the solids, as `assembly` does.
        """
        if name == "checks":
            return notebook.check_rows(self._results.data["checks"])
        if name == "history":
            if pipeline.HISTORY not in self._job:
                raise bad_input("batch", "is missing, so there is no history")
            return notebook.rows_of(self._job[pipeline.HISTORY].contents["batch.csv"])
        if name == "bill":
            return notebook.rows_of(self._job_with_solids[pipeline.BOM].contents["bom.csv"])
        if name == "purchase":
            return notebook.rows_of(self._job_with_solids[pipeline.BOM].contents["purchase.csv"])
        raise ValueError(f"there is no table {name!r}; choose checks, history, bill or purchase")

    @property
    def figures(self) -> dict[str, notebook.ResultFigure]:
        """The charts and pictures of the stages that ran, by name. They are drawn on first use."""
        if pipeline.SOLIDS in self._job:
            self._job = self._job.including(pipeline.PREVIEW)
        job = self._job
        files: dict[str, bytes] = {}
        for charts in (pipeline.CHARTS, pipeline.LOBES):
            if charts in job:
                files |= job[charts].contents
        if pipeline.PREVIEW in job or pipeline.FEA in job:
            files |= job[pipeline.PICTURES].contents
        if self._study:
            files |= self._study.files
        return notebook.figures_in(files)

    @cached_property
    def _job_with_solids(self) -> Job:
        """This job if it has solids, or else a separate one, so that the verdict stays as it is."""
        job = self._job
        if pipeline.SOLIDS in job:
            return job
        if pipeline.SIZING not in job:
            raise bad_input("batch", "is missing, so there is no dryer, and there are no solids")
        if not job[pipeline.SIZING].internals_fit:  # a huge coil would take minutes in vain
            raise bad_input(
                "vessel", "does not hold the shelves and the coil, so no solids were built"
            )
        return job.including(pipeline.SOLIDS)

    def write(self, folder: Folder = None, *, progress: Progress = quietly) -> Path:
        """Write the job's files to `folder`, by default `outputs/<name>`, and return it.

        A folder has one verdict. If it holds a fuller run of this same design, that run's stages
        are run too, and become part of this result. So does a 3D or collapse analysis that any
        design has failed there, if this job has the FEA. If it has not, its notes say so.
        """
        target = chosen_folder(folder, self.design.name)
        self._job = _widened_for_folder(self._job, target)
        files = pipeline.files_of(self._job, progress)
        failed = saved_run.failed_analyses(target)
        self._folder_note = folder_verdict.left_out_note(failed, done=_work_of(self._job))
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
        return overview.fit_overview(self._findings.data).text()

    def _repr_html_(self) -> str:
        return overview.fit_overview(self._findings.data).html()

    @property
    def design(self) -> Design:
        """The trial's design, with the fitted values and their ranges."""
        return self._findings.design

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks of how far the fitted model is from the log."""
        return self._findings.checks

    @property
    def passed(self) -> bool:
        return all_pass(self.checks)

    def to_dict(self) -> FitResultsData:
        """The contents of `results.json`."""
        return copy.deepcopy(self._findings.data)

    @property
    def figures(self) -> dict[str, notebook.ResultFigure]:
        """The chart of the model beside the log, under the name "fit"."""
        return notebook.figures_in(self._findings.files)

    def write(self, folder: Folder = None) -> Path:
        """Write the files to `folder`, by default `outputs/<name>-fit`, and return it."""
        target = chosen_folder(folder, f"{self.design.name}-fit")
        publish(self._findings.files, target)
        return target


def _widened_for_folder(job: Job, folder: Path) -> Job:
    """`job`, with the stages that it must repeat for `folder` to hold one verdict."""
    design = saved_run.parse_design_file(job[pipeline.RECORD].contents[DESIGN_FILE])
    earlier = saved_run.read_earlier_run(folder)
    stages: list[AnyStage] = []
    for work in folder_verdict.work_to_repeat(earlier, design, has_fea=pipeline.FEA in job):
        stages += _STAGES_OF_WORK[work]
    return job.including(*stages)


def _work_of(job: Job) -> list[Work]:
    """The work whose stages are all in `job`."""
    done = []
    for work, stages in _STAGES_OF_WORK.items():
        if all(stage in job for stage in stages):
            done.append(work)
    return done
