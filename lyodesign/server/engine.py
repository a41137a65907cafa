"""Working out the newest design in warm workers, and telling each part as it is known."""

from __future__ import annotations

import gc
import os
import threading
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from lyodesign import pipeline
from lyodesign.core.errors import DesignError, Problem, explain
from lyodesign.design.schema.design import Design
from lyodesign.outputs.files.record import Preview, Results
from lyodesign.outputs.summary import PARTIAL
from lyodesign.runtime.job import Job
from lyodesign.runtime.pool import Cancelled
from lyodesign.runtime.worker import report
from lyodesign.server.optimum import Offer, find_offer
from lyodesign.workers import start_workers


@dataclass(frozen=True)
class Order:
    number: int
    design: Design
    collapse: bool = False
    optimise: bool = False


@dataclass(frozen=True)
class Answer:
    """All that is known so far of one order. `first` is of the sizing and the FEA alone."""

    order: Order
    doing: str = "Starting"
    first: Results | None = None
    whole: Results | None = None
    preview: Preview | None = None
    figures: Mapping[str, bytes] = field(default_factory=dict)
    files: Mapping[str, bytes] = field(default_factory=dict)
    offer: Offer | None = None
    problems: tuple[Problem, ...] = ()
    failure: str = ""


class Engine:
    """Calls `tell` from a thread of its own. A new order cancels the last."""

    def __init__(self, tell: Callable[[Answer], None]) -> None:
        self._tell, self._pool = tell, start_workers(lasting=True)
        self._turn, self._closed = threading.Condition(), False
        self._next: Order | None = None
        threading.Thread(target=self._work, daemon=True).start()

    def order(self, order: Order | None) -> None:
        with self._turn:
            self._next = order
            self._pool.cancel()
            self._turn.notify()

    def close(self) -> None:
        self._closed = True
        self.order(None)
        self._pool.close()

    def _work(self) -> None:
        while True:
            with self._turn:
                self._turn.wait_for(lambda: self._next or self._closed)
                if not (order := self._next):
                    return
                self._next = None
                self._pool.resume()
            self._answer = Answer(order)
            try:
                self._carry_out(order)
            except Cancelled:
                pass
            except DesignError as error:
                self._add(doing="", problems=error.problems)
            except Exception as error:
                if os.environ.get("LYODESIGN_DEBUG"):
                    traceback.print_exc()
                self._add(doing="", failure=explain(error))
            finally:
                _collect_garbage()

    def _add(self, **known: Any) -> None:
        self._answer = replace(self._answer, **known)
        if not self._closed:
            self._tell(self._answer)

    def _progress(self, doing: str) -> None:
        if not doing.startswith(PARTIAL):
            self._add(doing=doing)

    def _carry_out(self, order: Order) -> None:
        asked = (*pipeline.EVERYTHING, *[pipeline.COLLAPSE] * order.collapse)
        job = pipeline.plan(order.design, *asked)
        shown = pipeline.FIRST, pipeline.PREVIEW, pipeline.CHARTS, pipeline.PICTURES
        if order.optimise:
            self._gather(job, *shown)
            search = self._pool.submit(find_offer, order.design, report, progress=self._progress)
            self._add(offer=search.result())
        self._gather(job, *shown, pipeline.RESULTS, *pipeline.WRITERS)
        self._add(doing="", files=pipeline.files_of(job))

    def _gather(self, job: Job, *wanted: Any) -> None:
        named = {pipeline.FIRST: "first", pipeline.RESULTS: "whole", pipeline.PREVIEW: "preview"}
        waiting = [stage for stage in wanted if stage in job and stage not in pipeline.WRITERS]

        def take(stage: Any) -> None:
            if stage in waiting:
                waiting.remove(stage)
                if stage in named:
                    self._add(**{named[stage]: job[stage]})
                else:
                    self._add(figures={**self._answer.figures, **job[stage].contents})

        for stage in [stage for stage in waiting if not job.lacks(stage)]:
            take(stage)
        job.complete(*wanted, progress=self._progress, pool=self._pool, on_done=take)


def _collect_garbage() -> None:
    """A finished job is a few objects that hold megabytes, so Python would not look for it soon."""
    gc.collect()
    _set_libraries_aside()


_set_libraries_aside = cache(gc.freeze)  # once, so that later collections are quick
