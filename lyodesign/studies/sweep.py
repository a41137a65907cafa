"""Running a design at every combination of some of its values.

Each combination is a point. A finished point goes into a journal in the output folder at once, so
the same sweep resumes from there after an interruption.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from itertools import product
from math import prod
from pathlib import Path

from lyodesign import pipeline
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.errors import bad_input
from lyodesign.design.hints import key_hint
from lyodesign.design.overrides import plain_value
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.keys import design_keys
from lyodesign.design.typed_text import show, suggest
from lyodesign.folder_verdict import left_out_note
from lyodesign.loading import load
from lyodesign.outputs.files.folder import check_writable, publish
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.files.saved_run import failed_analyses
from lyodesign.outputs.flatten import flatten
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.studies import SweepRow
from lyodesign.outputs.summary import leading_check, reading
from lyodesign.runtime.digest import digest_of
from lyodesign.runtime.distribute import on_all_cores, on_dask
from lyodesign.runtime.stages import AnyStage
from lyodesign.studies.ranges import MOST_POINTS

Point = dict[str, object]  # one value for each of the keys that vary
CountProgress = Callable[[int, int], None]  # shows how many points are done, and of how many

_JOURNAL_FILE = ".lyodesign-sweep.jsonl"
_STAGE_BY_COMMAND: dict[str, AnyStage] = {
    "size": pipeline.SIZING,
    "cad": pipeline.SOLIDS,
    "fea": pipeline.FEA,
}
_LONGEST_HINT = 200  # characters


def run_sweep(
    design: Design,
    vary: Mapping[str, Iterable[object]],
    folder: Path,
    stages: Iterable[str] | None,
    scheduler: str | None,
    progress: CountProgress,
) -> list[SweepRow]:
    """Run every point, write `sweep.csv` and the plots to `folder`, and return the rows.

    `stages` are any of "size", "cad" and "fea". `scheduler` is the address of a Dask scheduler,
    or None to use this machine's cores.
    """
    from lyodesign.outputs.files.sweep_files import sweep_files

    points = _points_of(vary)
    chosen_stages = _default_stages(design, vary) if stages is None else _checked_stages(stages)
    check_writable(folder, ("sweep.csv",))
    journal = folder / _JOURNAL_FILE
    outcomes = _run_points(design, points, chosen_stages, journal, scheduler, progress)

    note = left_out_note(failed_analyses(folder))
    note_column = {"note": note} if note else {}
    rows = []
    for point, outcome in zip(points, outcomes, strict=True):
        # The point's columns come first, and keep their values if a result has the same key.
        rows.append({**point, **note_column, **outcome, **point})
    files = sweep_files(rows, list(vary), Units(design.report.units))
    publish(files, folder, keep_earlier=True)
    journal.unlink(missing_ok=True)
    return rows


def evaluate(design: Design, point: Point, stages: Sequence[str]) -> SweepRow:
    """The results of one point. An error becomes a row too, so that it stops no other point."""
    try:
        requested = [_STAGE_BY_COMMAND[stage] for stage in stages]
        job = pipeline.plan(load(design, point), *requested)
        results = job[pipeline.RESULTS]
    except Exception as error:
        return _row_of_error(error)
    return _row_of_results(results)


def _row_of_results(results: Results) -> SweepRow:
    data = results.data
    verdict = {
        "passed": data["passed"],
        "error": "",
        "governing": data["governing"],
        "utilisation": worst_utilisation(results.checks),
    }
    figures = {key: value for key, value in flatten(data) if key not in ("format", "name")}
    leading = leading_check(data["checks"])
    return {**verdict, **figures, "reading": reading(leading, Units())}


def _row_of_error(error: BaseException) -> SweepRow:
    message = "; ".join(str(error).splitlines())
    return {"passed": False, "error": message or type(error).__name__}


def _run_points(
    design: Design,
    points: Sequence[Point],
    stages: Sequence[str],
    journal: Path,
    scheduler: str | None,
    progress: CountProgress,
) -> list[SweepRow]:
    """The results of each point in turn. Only those that the `journal` lacks are run."""
    sweep_digest = digest_of((design, stages))
    digests = [digest_of((sweep_digest, point)) for point in points]
    journalled = dict(_read_journal(journal))
    rows = {}
    calls = {}
    for digest, point in zip(digests, points, strict=True):
        if digest in journalled:
            rows[digest] = journalled[digest]
        else:
            calls[digest] = (design, point, stages)
    total = len(rows) + len(calls)
    progress(len(rows), total)

    with ExitStack() as stack:
        if scheduler:
            outcomes = on_dask(evaluate, calls, scheduler, stack)
        else:
            outcomes = on_all_cores(evaluate, calls, stack)
        journal.parent.mkdir(parents=True, exist_ok=True)
        journal_stream = stack.enter_context(journal.open("a", encoding="utf-8"))
        for digest, outcome in outcomes:
            row = _row_of_error(outcome) if isinstance(outcome, BaseException) else outcome
            rows[digest] = row
            # The line break comes first, in case an interruption cut the last line short.
            journal_stream.write("\n" + json.dumps([digest, row]))
            journal_stream.flush()
            progress(len(rows), total)
    return [rows[digest] for digest in digests]


def _read_journal(journal: Path) -> Iterator[tuple[str, SweepRow]]:
    """Each finished point's digest and row. An error or a damaged line is left to be run again."""
    if not journal.exists():
        return
    for line in journal.read_bytes().splitlines():
        with suppress(ValueError, TypeError, KeyError):
            digest, row = json.loads(line)
            if not row["error"]:
                yield str(digest), row


def _points_of(vary: Mapping[str, Iterable[object]]) -> list[Point]:
    """Every combination of the values. The last key changes fastest."""
    value_lists = [_plain_list(key, values) for key, values in vary.items()]
    for key in vary:
        _check_key(key)
    count = prod(len(values) for values in value_lists) if vary else 0
    if not 1 <= count <= MOST_POINTS:
        raise bad_input("--vary", f"gives {count} points; a sweep takes 1 to {MOST_POINTS}")
    return [dict(zip(vary, values, strict=True)) for values in product(*value_lists)]


def _plain_list(key: str, values: object) -> list[object]:
    """`values`, which may be an array or a range, as a design file would hold them."""
    plain = plain_value(values)
    if isinstance(plain, str) or not isinstance(plain, Iterable):
        raise bad_input(f"--vary {key}", f"{show(plain)} is one value; give a list of them")
    return [plain_value(value) for value in plain]


def _check_key(key: str) -> None:
    """Refuse an unknown key. A number in a key picks one table of a list: recipe.drying.2.hold."""
    without_numbers = ".".join(part for part in key.split(".") if not part.isdecimal())
    if without_numbers not in design_keys():
        hint = key_hint(key, design_keys())[:_LONGEST_HINT]
        raise bad_input(f"--vary {key}", f"unknown key; {hint}")


def _default_stages(design: Design, varied_keys: Iterable[str]) -> list[str]:
    """The FEA if the vessel varies or is all that there is, and otherwise only the sizing."""
    vessel_varies = any(key.startswith("vessel.") for key in varied_keys)
    is_vessel_alone = not design.batch and not design.has_upstream
    return ["fea"] if vessel_varies or is_vessel_alone else []


def _checked_stages(stages: Iterable[str]) -> list[str]:
    listed = list(stages)
    for stage in listed:
        if stage not in _STAGE_BY_COMMAND:
            hint = suggest(stage, _STAGE_BY_COMMAND, likeness=0.6)
            raise bad_input("--stages", f'"{stage}" is not a stage; {hint}')
    return sorted(listed)
