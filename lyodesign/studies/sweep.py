"""Running a design at every combination of some of its values."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, suppress
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from lyodesign.cache import key_of
from lyodesign.design.fields import suggest
from lyodesign.design.reader import all_keys, load
from lyodesign.design.schema import Design
from lyodesign.errors import bad_input
from lyodesign.jobs import FEA, SOLIDS, run_stages
from lyodesign.outputs.flatten import flatten
from lyodesign.outputs.folder import check_writable, publish
from lyodesign.studies.ranges import MOST_POINTS
from lyodesign.worker import Worker

Row = dict[str, Any]
Task = tuple[Design, dict[str, Any], list[str]]

JOURNAL = ".lyodesign-sweep.jsonl"
_STAGES = {"size": "", "cad": SOLIDS, "fea": FEA}


def run_sweep(
    design: Design,
    vary: Mapping[str, Sequence[Any]],
    folder: Path,
    stages: Iterable[str] | None,
    scheduler: str | None,
    progress: Callable[[int, int], None],
) -> list[Row]:
    """Each finished point goes into a journal at once, from which an interrupted sweep resumes."""
    from lyodesign.outputs.formatting import Units
    from lyodesign.outputs.sweep_files import sweep_files

    _check(vary)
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
            _on_dask(tasks, scheduler, open_things)
            if scheduler
            else _on_all_cores(tasks, open_things)
        )
        folder.mkdir(parents=True, exist_ok=True)
        journal = open_things.enter_context((folder / JOURNAL).open("a", encoding="utf-8"))
        for key, row in finished:
            rows[key] = row
            journal.write("\n" + json.dumps([key, row]))
            journal.flush()
            progress(len(rows), total)
    table = [point | rows[key] | point for key, point in zip(keys, points, strict=True)]
    publish(sweep_files(table, list(vary), Units(design.report.units)), folder, keep_earlier=True)
    (folder / JOURNAL).unlink(missing_ok=True)
    return table


def evaluate(design: Design, point: dict[str, Any], stages: list[str]) -> Row:
    from lyodesign.outputs.results import results

    try:
        data = results(run_stages(load(design, point), stages))
    except Exception as error:  # one point must not stop the rest
        return _failed(error)
    worst = max((check["utilisation"] for check in data["checks"]), default=0.0)
    head = {
        "passed": data["passed"],
        "error": "",
        "governing": data["governing"],
        "utilisation": worst,
    }
    return head | {key: value for key, value in flatten(data) if key not in ("format", "name")}


def _failed(error: BaseException) -> Row:
    return {"passed": False, "error": "; ".join(str(error).splitlines()) or type(error).__name__}


def _on_all_cores(tasks: dict[str, Task], stack: ExitStack) -> Iterator[tuple[str, Row]]:
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    idle = [
        stack.enter_context(Worker(LYODESIGN_CACHE="off")) for _ in range(min(cores, len(tasks)))
    ]
    waiting = list(tasks)[::-1]
    busy: dict[Future[Row], tuple[str, Worker]] = {}
    while waiting or busy:
        while waiting and idle:
            key, worker = waiting.pop(), idle.pop()
            busy[worker.submit(evaluate, *tasks[key])] = key, worker
        for future in wait(busy, 0.5, FIRST_COMPLETED).done:
            key, worker = busy.pop(future)
            idle.append(worker)
            yield key, _failed(error) if (error := future.exception()) else future.result()


def _on_dask(tasks: dict[str, Task], address: str, stack: ExitStack) -> Iterator[tuple[str, Row]]:
    """The scheduler runs a lost worker's points again on the others."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise bad_input(
            "--scheduler", 'needs Dask; install it with pip install "lyodesign[dask]"'
        ) from None
    try:
        client = stack.enter_context(Client(address, timeout=10, set_as_default=False))
    except (OSError, ValueError) as error:
        raise bad_input(
            "--scheduler", f'"{address}" does not answer ({error}); check the address'
        ) from None

    def finished() -> Iterator[tuple[str, Row]]:
        futures = [
            client.submit(evaluate, *task, key=f"point-{key}") for key, task in tasks.items()
        ]
        for future in as_completed(futures, loop=client.loop):
            try:
                row = future.result()
            except Exception as error:
                if client.status != "running":
                    raise OSError(
                        f"the scheduler at {address} was lost; run the sweep again to resume"
                    ) from error
                row = _failed(error)
            yield future.key.removeprefix("point-"), row

    return finished()


def _journalled(path: Path, keys: set[str]) -> dict[str, Row]:
    """Points that ended in an error are tried again, and so is a line that was cut short."""
    rows = {}
    for line in path.read_bytes().splitlines() if path.exists() else ():
        with suppress(ValueError, TypeError, KeyError):
            key, row = json.loads(line)
            if key in keys and not row["error"]:
                rows[key] = row
    return rows


def _check(vary: Mapping[str, Sequence[Any]]) -> None:
    known = list(all_keys())
    for key in vary:
        if ".".join(part for part in key.split(".") if not part.isdecimal()) not in known:
            raise bad_input(f"--vary {key}", f"unknown key; {suggest(key, known)[:200]}")
    count = prod(map(len, vary.values())) if vary else 0
    if not 1 <= count <= MOST_POINTS:
        raise bad_input("--vary", f"gives {count} points; a sweep takes 1 to {MOST_POINTS}")


def _stages(design: Design, vary: Mapping[str, Any], stages: Iterable[str] | None) -> list[str]:
    """By default the FEA runs if the vessel is what varies, or all that there is."""
    if stages is None:
        of_vessel = any(key.startswith("vessel.") for key in vary)
        return [FEA] if of_vessel or not (design.batch or design.has_upstream) else []
    for stage in (stages := list(stages)):
        if stage not in _STAGES:
            raise bad_input("--stages", f'"{stage}" is not a stage; {suggest(stage, _STAGES)}')
    return sorted(filter(None, map(_STAGES.get, stages)))
