"""Running a design at every combination of some of its values."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from lyodesign import pipeline
from lyodesign.core.errors import bad_input
from lyodesign.design.hints import key_hint
from lyodesign.design.overrides import plain_value
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.keys import design_keys
from lyodesign.design.typed_text import show, suggest
from lyodesign.loading import load
from lyodesign.outputs.files.folder import check_writable, publish
from lyodesign.outputs.flatten import flatten
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import leading_check, reading
from lyodesign.runtime.cache import key_of
from lyodesign.runtime.pool import on_all_cores, on_dask
from lyodesign.studies.ranges import MOST_POINTS

Row = dict[str, Any]

JOURNAL = ".lyodesign-sweep.jsonl"
_STAGES = {"size": pipeline.SIZING, "cad": pipeline.SOLIDS, "fea": pipeline.FEA}


def run_sweep(
    design: Design,
    vary: Mapping[str, Iterable[Any]],
    folder: Path,
    stages: Iterable[str] | None,
    scheduler: str | None,
    progress: Callable[[int, int], None],
) -> list[Row]:
    """Each finished point goes into a journal at once, from which an interrupted sweep resumes."""
    from lyodesign.outputs.files.manifest import left_out_failure
    from lyodesign.outputs.files.sweep_files import sweep_files

    vary = listed = {key: _listed(key, values) for key, values in vary.items()}
    _check(listed)
    wanted = _stages(design, vary, stages)
    check_writable(folder, ("sweep.csv",))
    points = [dict(zip(vary, values, strict=True)) for values in product(*vary.values())]
    base = key_of((design, wanted))
    keys = [key_of((base, point)) for point in points]
    rows = _journalled(folder / JOURNAL, set(keys))
    tasks = {
        key: (design, point, wanted)
        for key, point in zip(keys, points, strict=True)
        if key not in rows
    }
    progress(len(rows), total := len(rows) + len(tasks))
    with ExitStack() as open_things:
        finished = (
            on_dask(evaluate, tasks, scheduler, open_things)
            if scheduler
            else on_all_cores(evaluate, tasks, open_things)
        )
        folder.mkdir(parents=True, exist_ok=True)
        journal = open_things.enter_context((folder / JOURNAL).open("a", encoding="utf-8"))
        for key, row in finished:
            rows[key] = _failed(row) if isinstance(row, BaseException) else row
            journal.write("\n" + json.dumps([key, rows[key]]))
            journal.flush()
            progress(len(rows), total)
    note = {"note": text} if (text := left_out_failure(folder)) else {}
    table = [point | note | rows[key] | point for key, point in zip(keys, points, strict=True)]
    publish(sweep_files(table, list(vary), Units(design.report.units)), folder, keep_earlier=True)
    (folder / JOURNAL).unlink(missing_ok=True)
    return table


def evaluate(design: Design, point: dict[str, Any], stages: list[str]) -> Row:
    try:
        job = pipeline.plan(load(design, point), *(_STAGES[stage] for stage in stages))
        data = job[pipeline.RESULTS].data
    except Exception as error:  # one point must not stop the rest
        return _failed(error)
    worst = max((check["utilisation"] for check in data["checks"]), default=0.0)
    head = {
        "passed": data["passed"],
        "error": "",
        "governing": data["governing"],
        "utilisation": worst,
    }
    figures = {key: value for key, value in flatten(data) if key not in ("format", "name")}
    lead = leading_check(data["checks"])
    return head | figures | {"reading": reading(lead, Units())}


def _failed(error: BaseException) -> Row:
    return {"passed": False, "error": "; ".join(str(error).splitlines()) or type(error).__name__}


def _journalled(path: Path, keys: set[str]) -> dict[str, Row]:
    """Points that ended in an error are tried again, and so is a line that was cut short."""
    rows = {}
    for line in path.read_bytes().splitlines() if path.exists() else ():
        with suppress(ValueError, TypeError, KeyError):
            key, row = json.loads(line)
            if key in keys and not row["error"]:
                rows[key] = row
    return rows


def _listed(key: str, values: Any) -> list[Any]:
    plain = plain_value(values)
    if isinstance(plain, str) or not isinstance(plain, Iterable):
        raise bad_input(f"--vary {key}", f"{show(plain)} is one value; give a list of them")
    return list(map(plain_value, plain))


def _check(vary: Mapping[str, Sequence[Any]]) -> None:
    known = list(design_keys())
    for key in vary:
        if ".".join(part for part in key.split(".") if not part.isdecimal()) not in known:
            raise bad_input(f"--vary {key}", f"unknown key; {key_hint(key, known)[:200]}")
    count = prod(map(len, vary.values())) if vary else 0
    if not 1 <= count <= MOST_POINTS:
        raise bad_input("--vary", f"gives {count} points; a sweep takes 1 to {MOST_POINTS}")


def _stages(design: Design, vary: Mapping[str, Any], stages: Iterable[str] | None) -> list[str]:
    """By default the FEA runs if the vessel is what varies, or all that there is."""
    if stages is None:
        of_vessel = any(key.startswith("vessel.") for key in vary)
        return ["fea"] if of_vessel or not (design.batch or design.has_upstream) else []
    for stage in (stages := list(stages)):
        if stage not in _STAGES:
            raise bad_input(
                "--stages", f'"{stage}" is not a stage; {suggest(stage, _STAGES, likeness=0.6)}'
            )
    return sorted(stages)
