"""The process pool that runs the pipeline's stages. Starting it loads nothing in the caller."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from importlib import import_module
from typing import TYPE_CHECKING

from lyodesign.runtime.process_pool import ProcessPool, core_count

if TYPE_CHECKING:
    from lyodesign.runtime.job import Job
    from lyodesign.runtime.stages import Progress

_MOST_WORKERS = 8  # no more stages than this are ever ready at once
_shared_pool = ContextVar[ProcessPool | None]("shared_pool", default=None)


def start_workers(*, lasting: bool = False) -> ProcessPool:
    """A pool with one worker for each core.

    `lasting` workers serve many runs, so they load every library. Workers for a single run leave
    the thermal libraries, and the light stages that need them, to the caller.
    """
    size = min(core_count(), _MOST_WORKERS)
    if lasting:
        return ProcessPool(size, _load_all_libraries)
    return ProcessPool(size, _load_heavy_libraries, heavy_only=True)


def start_optimisers_workers() -> ProcessPool:
    """A pool that loads only what sizing, the FEA and the bill need."""
    return ProcessPool(min(core_count(), _MOST_WORKERS), _load_optimisers_libraries)


@contextmanager
def shared_workers(*, lasting: bool = False) -> Iterator[ProcessPool]:
    """Start workers now, for every run inside the `with` block to use."""
    with start_workers(lasting=lasting) as pool:
        token = _shared_pool.set(pool)
        try:
            yield pool
        finally:
            _shared_pool.reset(token)


@contextmanager
def workers_for_one_run() -> Iterator[ProcessPool]:
    """The shared workers if there are some, and otherwise new ones that end with the block."""
    shared = _shared_pool.get()
    if shared is not None:
        yield shared
    else:
        with start_workers() as pool:
            yield pool


def size_while_loading(job: Job, progress: Progress) -> None:
    """Size the job's machine in a worker, while this process loads the libraries of its FEA.

    Each takes over a second. The FEA then stays here, since its results are too large to pass on.
    """
    from lyodesign import pipeline

    if "cadquery" in sys.modules or core_count() == 1:
        return
    analyses = [pipeline.FEA, pipeline.FULL, pipeline.COLLAPSE]
    # The pool closes first, which ends the thread's wait if loading is interrupted.
    with ThreadPoolExecutor(max_workers=1) as thread, ProcessPool(1) as pool:

        def size() -> None:
            pool.ready.wait()  # until then, a job would keep its light stages in this process
            job.complete(pipeline.SIZING, progress=progress, pool=pool)

        sizing = thread.submit(copy_context().run, size)
        for stage in analyses:
            if stage in job:
                import_module(stage.call.module)
        sizing.result()


def _load_cad_kernel() -> None:
    from OCP.OSD import OSD_ThreadPool

    OSD_ThreadPool.DefaultPool_s(1)  # one thread, since the other cores have workers of their own


def _load_optimisers_libraries() -> None:
    from lyodesign import pipeline
    from lyodesign.thermal.properties.coolprop import coolprop

    _load_cad_kernel()
    for stage in (pipeline.SIZING, pipeline.FEA, pipeline.SOLIDS, pipeline.BILL):
        import_module(stage.call.module)
    coolprop()


def _load_heavy_libraries() -> None:
    """Load, in a worker, what the stages of an ordinary run need."""
    from lyodesign import pipeline
    from lyodesign.outputs.drawings.lettering import font
    from lyodesign.runtime.digest import code_version

    _load_cad_kernel()
    for stage in pipeline.STAGES:
        if (stage.twin_of or stage) not in (pipeline.FULL, pipeline.COLLAPSE):
            import_module(stage.call.module)
    # Each of these is slow the first time, and remembers its answer.
    font()
    code_version()


def _load_all_libraries() -> None:
    """Load, in a worker, what the light stages need as well."""
    from lyodesign.thermal.properties.coolprop import coolprop

    _load_heavy_libraries()
    import_module("lyodesign.outputs.report.batch_charts")
    coolprop()
    _load_machine_code()


def _load_machine_code() -> None:
    """Size a small dryer with the compiled batch, so that every worker starts with that loaded.

    If it has never been compiled, that would hold up the first verdict, so it is left for later.
    """
    from lyodesign.loading import load
    from lyodesign.runtime import machine_code
    from lyodesign.sizing.machine import size_machine

    if machine_code.is_compiled():
        machine_code.stop_waiting()
        size_machine(load({"format": 1, "batch": {"product": "strawberry", "mass": "30 kg"}}))
