"""`run --watch`: run again whenever the file is saved, in workers that stay warm."""

from __future__ import annotations

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NoReturn

import typer

import lyodesign
from lyodesign.cli.exit_codes import INTERRUPTED, exit_on_error
from lyodesign.cli.request import Request
from lyodesign.folder_verdict import Work
from lyodesign.outputs.files.saved_run import failed_analyses
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import verdict
from lyodesign.outputs.terminal.studies import print_changes
from lyodesign.runtime.process_pool import Cancelled, ProcessPool
from lyodesign.studies.comparison import Run, compare, read_run
from lyodesign.workers import shared_workers

_POLL_INTERVAL = 0.1  # s
_MOST_BYTES_COMPARED = 2**21


def watch_file(request: Request, *, full: bool, collapse: bool) -> NoReturn:
    """Run the design after each save, until Ctrl-C. Bad input is reported and ends nothing."""
    with shared_workers(lasting=True) as pool:
        watch = _Watch(request, pool, full=full, collapse=collapse)
        while True:
            content = _content(request.file)
            was_cancelled = watch.run_until_saved(content)
            if not was_cancelled:
                typer.echo(f"Watching {request.file}; Ctrl-C stops.", err=True)
                with exit_on_error():
                    while not _has_changed(request.file, content):
                        time.sleep(_POLL_INTERVAL)


class _Watch:
    """The runs of one file. The first prints its summary, and each later one what has changed."""

    def __init__(self, request: Request, pool: ProcessPool, *, full: bool, collapse: bool) -> None:
        self._request = request
        self._pool = pool
        self._full = full
        self._collapse = collapse
        self._last_run: Run | None = None

    def run_until_saved(self, content: bytes | None) -> bool:
        """Run the design, which held `content`. It returns whether another save cancelled that."""
        try:
            with (
                exit_on_error(),
                suppress(Cancelled),
                _cancel_on_save(self._request.file, content, self._pool),
            ):
                self._run()
                return False
        except typer.Exit as stop:  # its message has been printed
            is_unreadable = content is None
            if stop.exit_code == INTERRUPTED or is_unreadable:
                raise
            return False
        return True

    def _run(self) -> None:
        # Writing the folder would repeat a failed analysis anyway, but not in the workers.
        _, folder = self._request.load()
        failed = failed_analyses(folder)
        if Work.FULL in failed:
            self._full = True
        if Work.COLLAPSE in failed:
            self._collapse = True

        job = partial(lyodesign.run, full=self._full, collapse=self._collapse)
        result, folder = self._request.carry_out(job, summary=self._last_run is None)
        this_run = read_run(folder)
        if self._last_run and not self._request.as_json:
            units = Units(result.design.report.units)
            print_changes(compare(self._last_run, this_run), units)
            typer.echo(verdict(this_run.results, units))
        self._last_run = this_run


@contextmanager
def _cancel_on_save(file: Path, content: bytes | None, pool: ProcessPool) -> Iterator[None]:
    """Cancel the pool's work if `file` stops holding `content` before the block ends."""
    block_ended = threading.Event()

    def poll() -> None:
        while not block_ended.wait(_POLL_INTERVAL):
            if _has_changed(file, content):
                pool.cancel()
                return

    pool.resume()
    poller = threading.Thread(target=poll, daemon=True)
    poller.start()
    try:
        yield
    finally:
        block_ended.set()
        poller.join()


def _has_changed(file: Path, earlier_content: bytes | None) -> bool:
    """A missing or empty file has not changed yet: an editor may be halfway through saving."""
    content = _content(file)
    return bool(content) and content != earlier_content


def _content(file: Path) -> bytes | None:
    """The start of the file, or None if it cannot be read."""
    with suppress(OSError), file.open("rb") as stream:
        return stream.read(_MOST_BYTES_COMPARED)
    return None
