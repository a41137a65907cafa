"""The processes that run the pipeline's stages. Starting them loads nothing in the caller."""

from __future__ import annotations

from contextvars import ContextVar
from importlib import import_module

from lyodesign.runtime.pool import Pool, cores

WARM_WORKERS = ContextVar[Pool | None]("warm_workers", default=None)  # else each run has its own
_MOST = 8  # there are no more stages to run side by side


def start_workers(*, lasting: bool = False) -> Pool:
    """One for each core. Those that are not `lasting` leave the light stages to the caller."""
    warm_up = f"{__name__}:{'_load_all' if lasting else '_load_cad'}"
    return Pool(min(cores(), _MOST), warm_up, heavy_only=not lasting)


def _load_cad() -> None:
    from OCP.OSD import OSD_ThreadPool

    from lyodesign import pipeline
    from lyodesign.outputs.drawings.lettering import font
    from lyodesign.runtime.cache import code_version

    OSD_ThreadPool.DefaultPool_s(1)  # the other cores have workers of their own
    for stage in pipeline.STAGES:
        if stage not in (pipeline.FULL, pipeline.COLLAPSE):
            import_module(stage.module)
    font()
    code_version()


def _load_all() -> None:
    from lyodesign.thermal.properties.coolprop import coolprop

    _load_cad()
    import_module("lyodesign.outputs.report.plant_charts")
    coolprop()
