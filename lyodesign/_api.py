"""The four jobs that the command line offers, as functions."""

from __future__ import annotations

from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

from lyodesign import pipeline
from lyodesign.checks import Check, all_pass
from lyodesign.design.reader import Source, load
from lyodesign.design.schema import Design
from lyodesign.errors import bad_input
from lyodesign.outcome import Outcome

Progress = Callable[[str], None]


def _quietly(stage: str) -> None:
    """Report no progress."""


class Result:
    """What a job found. Nothing is on disk until `write` is called."""

    def __init__(self, outcome: Outcome, files: frozenset[str]) -> None:
        self._outcome, self._files = outcome, files

    @property
    def design(self) -> Design:
        """The resolved design: every size filled in. Running it gives this result again."""
        return self._outcome.design

    @property
    def checks(self) -> tuple[Check, ...]:
        return self._outcome.checks

    @property
    def passed(self) -> bool:
        return all_pass(self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The contents of `results.json`."""
        from lyodesign.outputs.results import results

        return results(self._outcome)

    def write(
        self, folder: str | PathLike[str] | None = None, *, progress: Progress = _quietly
    ) -> Path:
        """Write the job's files to `folder`, by default `outputs/<name>`, and return it."""
        from lyodesign.outputs.deliverables import write_all
        from lyodesign.outputs.folder import default_folder

        target = default_folder(self.design.name) if folder is None else Path(folder)
        write_all(self._outcome, self._files, target, progress)
        return target


def size(design: Design | Source, *, progress: Progress = _quietly) -> Result:
    """Size the plant and the chamber for a batch. Loads no CAD library."""
    design = _loaded(design)
    if not design.batch:
        raise bad_input(
            "batch", "is missing, so there is nothing thermal to size; for a vessel alone use fea"
        )
    return Result(_sized(design, progress), frozenset())


def cad(design: Design | Source, *, progress: Progress = _quietly) -> Result:
    """Size, and build the solids."""
    return Result(_built(design, progress), frozenset({"step"}))


def fea(
    design: Design | Source,
    *,
    full: bool = False,
    collapse: bool = False,
    progress: Progress = _quietly,
) -> Result:
    """Size, and analyse the vessel with and without its rings.

    `full` adds the 3D model with nozzles and saddles, and `collapse` the nonlinear one.
    """
    outcome = _analysed(_sized(design, progress), full, collapse, progress)
    return Result(outcome, frozenset({"fields"}))


def run(
    design: Design | Source,
    *,
    full: bool = False,
    collapse: bool = False,
    progress: Progress = _quietly,
) -> Result:
    """Everything: sizing, solids, FEA and the report. `full` and `collapse` are as for `fea`."""
    outcome = _analysed(_built(design, progress), full, collapse, progress)
    return Result(outcome, frozenset({"step", "drawings", "fields", "report"}))


def _loaded(design: Design | Source) -> Design:
    return design if isinstance(design, Design) else load(design)


def _sized(design: Design | Source, progress: Progress) -> Outcome:
    design = _loaded(design)
    progress("Sizing")
    return pipeline.size(design)


def _built(design: Design | Source, progress: Progress) -> Outcome:
    sized = _sized(design, progress)
    progress("Building the solids")
    return pipeline.build(sized)


def _analysed(built: Outcome, full: bool, collapse: bool, progress: Progress) -> Outcome:
    progress("Meshing and solving the vessel")
    outcome = pipeline.analyse(built)
    outcome = pipeline.analyse_fully(outcome, progress) if full else outcome
    return pipeline.analyse_collapse(outcome, progress) if collapse else outcome
