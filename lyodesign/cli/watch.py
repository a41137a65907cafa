"""`run --watch`: run again whenever the file is saved, in workers that stay warm."""

from __future__ import annotations

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NoReturn

import typer

from lyodesign.cli.request import INTERRUPTED, Request, exit_codes
from lyodesign.outputs.files.manifest import failed_analyses
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import verdict
from lyodesign.outputs.terminal.studies import print_changes
from lyodesign.runtime.pool import Cancelled, Pool
from lyodesign.studies.comparison import compare, read_run
from lyodesign.workers import WARM_WORKERS, start_workers

_LOOK_EVERY = 0.1  # s


def watch_file(request: Request, **options: Any) -> NoReturn:
    """Bad input is reported, and the watch goes on. An analysis that has failed stays in it."""
    last = None
    with start_workers(lasting=True) as pool:
        WARM_WORKERS.set(pool)
        while True:
            seen, is_stale = _content(request.file), True
            try:
                with exit_codes(), suppress(Cancelled), _until_saved(request.file, seen, pool):
                    options |= dict.fromkeys(failed_analyses(request.load()[1]), True)
                    result, folder = request.do("run", summary=last is None, **options)
                    now, show = read_run(folder), Units(result.design.report.units)
                    if last and not request.json:
                        print_changes(compare(last, now), show)
                        typer.echo(verdict(now.results, show))
                    last, is_stale = now, False
            except typer.Exit as stopped:
                if stopped.exit_code == INTERRUPTED or seen is None:
                    raise
                is_stale = False
            if is_stale:
                continue
            typer.echo(f"Watching {request.file}; Ctrl-C stops.", err=True)
            with exit_codes():
                while not _is_new(request.file, seen):
                    time.sleep(_LOOK_EVERY)


@contextmanager
def _until_saved(file: Path, seen: bytes | None, pool: Pool) -> Iterator[None]:
    """Cancels the work when the file changes."""
    finished = threading.Event()

    def look() -> None:
        while not finished.wait(_LOOK_EVERY):
            if _is_new(file, seen):
                pool.cancel()
                return

    pool.resume()
    (looker := threading.Thread(target=look, daemon=True)).start()
    try:
        yield
    finally:
        finished.set()
        looker.join()


def _is_new(file: Path, seen: bytes | None) -> bool:
    """An editor may be between removing it and writing it."""
    return _content(file) not in (seen, None, b"")


def _content(file: Path) -> bytes | None:
    with suppress(OSError), file.open("rb") as stream:
        return stream.read(2**21)
    return None
