"""Calling one function many times at once: on this machine's cores, or on a Dask cluster."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack
from typing import TYPE_CHECKING, TypeVar

from lyodesign.core.errors import bad_input
from lyodesign.runtime.process_pool import ProcessPool, core_count

if TYPE_CHECKING:
    from distributed import Client

T = TypeVar("T")
Calls = Mapping[str, tuple[object, ...]]  # the arguments of each call, by a key of its own

_POLL_INTERVAL = 0.5  # s
_CONNECTION_TIMEOUT = 10  # s
_DASK_KEY_PREFIX = "call-"


def on_all_cores(
    function: Callable[..., T], calls: Calls, stack: ExitStack
) -> Iterator[tuple[str, T | BaseException]]:
    """Each call's key with its value or its error, as they finish. `stack` ends the workers."""
    size = min(core_count(), len(calls))
    pool = stack.enter_context(ProcessPool(size, environment={"LYODESIGN_CACHE": "off"}))
    waiting = deque(calls)
    running: dict[Future[T], str] = {}
    while waiting or running:
        while waiting and len(running) < pool.size:
            key = waiting.popleft()
            running[pool.submit(function, *calls[key])] = key
        for future in wait(running, _POLL_INTERVAL, FIRST_COMPLETED).done:
            key = running.pop(future)
            error = future.exception()
            if error is None:
                yield key, future.result()
            else:
                yield key, error


def on_dask(
    function: Callable[..., T], calls: Calls, address: str, stack: ExitStack
) -> Iterator[tuple[str, T | BaseException]]:
    """As `on_all_cores`, but on the Dask scheduler at `address`. `stack` ends the connection.

    A bad address is refused at once. The scheduler gives a lost worker's calls to the others.
    """
    client = _connect(address, stack)
    return _dask_outcomes(function, calls, client, address)


def _connect(address: str, stack: ExitStack) -> Client:
    try:
        from distributed import Client
    except ImportError:
        raise bad_input(
            "--scheduler", 'needs Dask; install it with pip install "lyodesign[dask]"'
        ) from None
    try:
        client = Client(address, timeout=_CONNECTION_TIMEOUT, set_as_default=False)
        return stack.enter_context(client)
    except (OSError, ValueError) as error:
        raise bad_input(
            "--scheduler", f'"{address}" does not answer ({error}); check the address'
        ) from None


def _dask_outcomes(
    function: Callable[..., T], calls: Calls, client: Client, address: str
) -> Iterator[tuple[str, T | BaseException]]:
    from distributed import as_completed

    futures = [
        client.submit(function, *arguments, key=_DASK_KEY_PREFIX + key)
        for key, arguments in calls.items()
    ]
    for future in as_completed(futures, loop=client.loop):
        try:
            outcome = future.result()
        except Exception as error:
            if client.status != "running":
                raise OSError(
                    f"the scheduler at {address} was lost; run the command again to resume"
                ) from error
            outcome = error
        yield future.key.removeprefix(_DASK_KEY_PREFIX), outcome
