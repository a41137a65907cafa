"""Calls in worker processes: on this machine's cores, or on a Dask cluster."""

from __future__ import annotations

import os
import pickle
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, suppress
from queue import SimpleQueue
from typing import Any, TypeVar

from lyodesign.core.errors import SolverError, bad_input
from lyodesign.runtime.stages import Progress, quietly
from lyodesign.runtime.worker import Nursery

T = TypeVar("T")
Calls = Mapping[str, tuple[Any, ...]]  # the arguments of each, by a key of its own


class Cancelled(Exception):
    """The work is stale."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool:
    """Workers that take calls in turn. They start at once, and a crash costs only its own call.

    Those that are `heavy_only` have not loaded what light stages need.
    """

    def __init__(
        self, size: int, warm_up: str = "", *, heavy_only: bool = False, **settings: str
    ) -> None:
        self._nursery, self._lock = Nursery(warm_up, **settings), threading.Lock()
        self._calls = SimpleQueue[tuple[Future[Any], bytes, Progress] | None]()
        self._workers = [self._nursery.start() for _ in range(size)]
        self._busy: set[int] = set()
        self._cancelled = self._closed = False
        self.size, self.heavy_only, self.ready = size, heavy_only, threading.Event()
        self._threads = [
            threading.Thread(target=self._tend, args=(i,), daemon=True) for i in range(size)
        ]
        for thread in self._threads:
            thread.start()

    def __enter__(self) -> Pool:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        with self._lock:
            self._cancelled = self._closed = True
            for worker in self._workers:
                worker.kill()
                self._calls.put(None)
        self._nursery.close()
        for thread in self._threads:
            thread.join()

    def submit(
        self, function: Callable[..., T], *arguments: Any, progress: Progress = quietly
    ) -> Future[T]:
        """The arguments are copied now, so the caller may go on using them."""
        future = Future[T]()
        if self._cancelled:
            raise Cancelled
        self._calls.put((future, pickle.dumps((function, arguments)), progress))
        return future

    def cancel(self) -> None:
        """End every call with `Cancelled`, now and until `resume`. Idle workers live on."""
        with self._lock:
            self._cancelled = True
            for index in self._busy:
                self._workers[index].kill()

    def resume(self) -> None:
        self._cancelled = self._closed

    def _tend(self, index: int) -> None:
        while True:
            with suppress(SolverError):  # its first call fails then
                self._workers[index].wait_until_ready()
            self.ready.set()
            if not (call := self._calls.get()):
                break
            future, request, progress = call
            if self._workers[index].has_ended():  # while it was idle, which costs no call
                self._workers[index].is_dead = True
                self._replace_if_dead(index)
                with suppress(SolverError):
                    self._workers[index].wait_until_ready()
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(self._call(index, request, progress))
                except Exception as error:
                    future.set_exception(error)
            self._replace_if_dead(index)
        self._workers[index].close()

    def _replace_if_dead(self, index: int) -> None:
        with self._lock:
            if self._workers[index].is_dead and not self._closed:
                self._workers[index].close()
                self._workers[index] = self._nursery.start()

    def _call(self, index: int, request: bytes, progress: Progress) -> Any:
        with self._lock:
            if self._cancelled:
                raise Cancelled
            self._busy.add(index)
        try:
            return self._workers[index].call(request, progress)
        except SolverError:
            if self._cancelled:
                raise Cancelled from None
            raise
        finally:
            with self._lock:
                self._busy.discard(index)


def on_all_cores(
    function: Callable[..., T], calls: Calls, stack: ExitStack
) -> Iterator[tuple[str, T | BaseException]]:
    """Each call's key with its value or its error, as they finish. `stack` ends the workers."""
    pool = stack.enter_context(Pool(min(cores(), len(calls)), LYODESIGN_CACHE="off"))
    waiting = list(calls)[::-1]
    busy: dict[Future[T], str] = {}
    while waiting or busy:
        while waiting and len(busy) < pool.size:
            key = waiting.pop()
            busy[pool.submit(function, *calls[key])] = key
        for future in wait(busy, 0.5, FIRST_COMPLETED).done:
            yield busy.pop(future), future.exception() or future.result()


def on_dask(
    function: Callable[..., T], calls: Calls, address: str, stack: ExitStack
) -> Iterator[tuple[str, T | BaseException]]:
    """The same. The scheduler runs a lost worker's calls again on the others."""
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

    def finished() -> Iterator[tuple[str, T | BaseException]]:
        futures = [client.submit(function, *each, key=f"call-{key}") for key, each in calls.items()]
        for future in as_completed(futures, loop=client.loop):
            try:
                value = future.result()
            except Exception as error:
                if client.status != "running":
                    raise OSError(
                        f"the scheduler at {address} was lost; run the command again to resume"
                    ) from error
                value = error
            yield future.key.removeprefix("call-"), value

    return finished()
