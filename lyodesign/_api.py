"""The jobs that the command line offers, as functions.

Each takes `overrides` as `load` does: values by their dotted keys.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from os import PathLike
from pathlib import Path
from typing import Any

from lyodesign import pipeline
from lyodesign._result import Fit, Folder, Result, chosen_folder
from lyodesign.core.errors import bad_input
from lyodesign.design.reader import Source
from lyodesign.design.schema.design import Design
from lyodesign.loading import load
from lyodesign.runtime.stages import AnyStage, Progress, quietly
from lyodesign.workers import size_while_loading, start_optimisers_workers, workers_for_one_run

Overrides = Mapping[str, Any] | None


def size(
    design: Source,
    *,
    uncertainty: bool = False,
    overrides: Overrides = None,
    progress: Progress = quietly,
) -> Result:
    """Size the plant and the chamber, or the unit operations before them, with no CAD library.

    `uncertainty` adds the ranges of cycle time and peak load that the assumed values allow.
    """
    design = load(design, overrides)
    if not design.batch and not design.has_upstream:
        raise bad_input(
            "batch", "is missing, so there is nothing thermal to size; for a vessel alone use fea"
        )
    stages = [pipeline.UNCERTAINTY] if uncertainty else []
    return _run_job(design, stages, progress)


def cad(design: Source, *, overrides: Overrides = None, progress: Progress = quietly) -> Result:
    """Size, build the solids, and check that they make a machine."""
    return _run_job(_load_with_vessel(design, overrides), [pipeline.SOLIDS], progress)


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
    stages = _analyses(full=full, collapse=collapse)
    return _run_job(_load_with_vessel(design, overrides), stages, progress)


def run(
    design: Source,
    *,
    full: bool = False,
    collapse: bool = False,
    overrides: Overrides = None,
    progress: Progress = quietly,
) -> Result:
    """Everything: sizing, solids, FEA, drawings and the report. The options are as for `fea`."""
    stages = [*pipeline.EVERYTHING, *_analyses(full=full, collapse=collapse)]
    return _run_job(_load_with_vessel(design, overrides), stages, progress)


def optimise(
    design: Source, *, overrides: Overrides = None, progress: Progress = quietly
) -> Result:
    """Search for the lightest or cheapest wall and rings, or for the cheapest product.

    The result is that of the best design found.
    """
    return best_design(load(design, overrides), progress, with_chart=True)


def best_design(design: Design, progress: Progress, *, with_chart: bool) -> Result:
    """The work of `optimise`. The live page has no use for its chart of costs, which is slow."""
    design = _load_with_vessel(design, overrides=None)
    if design.optimise.objective == "cost per kg":
        from lyodesign.studies.cheapest_product import cheapest_product

        job, study = cheapest_product(design, progress)
        return Result(job, study)

    # The chart's workers start first, so that they load their libraries during the search.
    needs_workers = with_chart and design.batch
    with start_optimisers_workers() if needs_workers else nullcontext() as pool:
        from lyodesign.studies.optimiser import optimum

        job, study = optimum(design, progress, pool)
    return Result(job, study)


def fit(
    design: Source,
    log: str | PathLike[str],
    *,
    columns: Mapping[str, str] | None = None,
    overrides: Overrides = None,
) -> Fit:
    """Find the trays' contact and the dried layer's values that explain a trial's `log`.

    The log is a CSV or xlsx file. `columns` names any of its columns that the headings leave in
    doubt: `{"product": "TP1, TP2 [°C]"}`.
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
    target = chosen_folder(folder, design.name)
    return run_sweep(design, vary, target, stages, scheduler, progress)


def _load_with_vessel(source: Source, overrides: Overrides) -> Design:
    """Load a design, and refuse one that has only unit operations and so no vessel."""
    design = load(source, overrides)
    if not design.batch and not design.vessel.length:
        raise bad_input(
            "batch", "is missing, so there is no dryer; for the unit operations alone, use size"
        )
    return design


def _analyses(*, full: bool, collapse: bool) -> list[AnyStage]:
    stages: list[AnyStage] = [pipeline.FEA]
    if full:
        stages.append(pipeline.FULL)
    if collapse:
        stages.append(pipeline.COLLAPSE)
    return stages


def _run_job(design: Design, requested: Sequence[AnyStage], progress: Progress) -> Result:
    job = pipeline.plan(design, *requested)
    is_whole_run = pipeline.REPORT in job
    if is_whole_run and job.lacks(*pipeline.WRITERS):
        # A whole run's files are nearly always wanted, so they are made while there are workers.
        with workers_for_one_run() as pool:
            job.complete(
                pipeline.FIRST, pipeline.RESULTS, *pipeline.WRITERS, progress=progress, pool=pool
            )
    elif design.batch and job.lacks(pipeline.FEA):
        size_while_loading(job, progress)
    job.complete(pipeline.RESULTS, progress=progress)
    return Result(job)
