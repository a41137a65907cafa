"""The program that a worker process runs: it reads a call, makes it, and writes a reply.

docs/architecture.md says why this is not left to `multiprocessing` or to a library.
"""

from __future__ import annotations

import gc
import os
import pickle
import signal
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from pkgutil import resolve_name
from queue import SimpleQueue
from time import monotonic
from typing import IO, Any, NoReturn, TypeVar

from lyodesign.runtime import process_settings
from lyodesign.runtime.steps import after_open_steps, showing_steps

T = TypeVar("T")

FORK_SERVER = "fork"  # the command-line argument that makes this program a fork server
BROKEN_STREAM = (EOFError, OSError, pickle.UnpicklingError)  # errors when the other end has died
_STDIN = 0
_STDOUT = 1
_STDERR = 2
_LONG_CALL = 0.3  # s; a shorter one frees little memory, and the next call would only take it back

_replies: IO[bytes] | None = None  # the stream to the caller, if this process is a worker


class ReplyKind(Enum):
    """What a worker's reply holds."""

    READY = auto()  # its process id, once it has loaded its libraries
    PROGRESS = auto()  # a message about the call that is running
    VALUE = auto()  # what the call returned
    ERROR = auto()  # what the call raised


@dataclass(frozen=True)
class WorkerReply:
    """One item that a worker sends to its caller."""

    kind: ReplyKind
    content: Any


def send_progress(message: str) -> None:
    """Send a progress message from within a worker to its caller."""
    _send_step(after_open_steps(message))


def call_showing_steps(function: Callable[..., T], *arguments: object) -> T:
    """Call `function` in a worker, and send its steps to the caller as progress messages."""
    with showing_steps(_send_step):
        return function(*arguments)


def _send_step(text: str) -> None:
    _reply(ReplyKind.PROGRESS, text)


def main(warm_up: str = "", mode: str = "") -> NoReturn:
    """Call `warm_up`, given as "module:function", and then be a worker or a fork server."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller decides what Ctrl-C does
    process_settings.tune_own_process()
    gc.disable()
    from_caller, to_caller = _take_standard_streams()
    if warm_up:
        with suppress(ImportError, OSError):  # the call that needs the library says what is wrong
            resolve_name(warm_up)()
    gc.freeze()
    gc.enable()
    if mode == FORK_SERVER:
        _fork_workers(socket.socket(fileno=from_caller))
    _serve_calls(os.fdopen(from_caller, "rb"), os.fdopen(to_caller, "wb"))


def _take_standard_streams() -> tuple[int, int]:
    """Move the caller's input and output to descriptors that no library knows, and return those.

    Libraries print, so they get standard error for their output. They get an empty input: on
    Windows, NumPy and SciPy examine standard input as they load, and wait for as long as another
    thread is reading it (numpy issue 24290).
    """
    from_caller = os.dup(_STDIN)
    to_caller = os.dup(_STDOUT)
    empty = os.open(os.devnull, os.O_RDONLY)
    os.dup2(empty, _STDIN)
    os.close(empty)
    os.dup2(_STDERR, _STDOUT)
    return from_caller, to_caller


def _fork_workers(control: socket.socket) -> NoReturn:
    """Fork one worker for each connection that arrives on `control`, until that closes."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system then clears away ended workers
    while True:
        _, descriptors, _, _ = socket.recv_fds(control, bufsize=1, maxfds=1)
        if not descriptors:
            os._exit(0)
        with socket.socket(fileno=descriptors[0]) as connection:
            is_child = os.fork() == 0
            if is_child:
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                control.close()
                _serve_calls(connection.makefile("rb"), connection.makefile("wb"))


def _serve_calls(requests: IO[bytes], replies: IO[bytes]) -> NoReturn:
    global _replies
    _replies = replies
    waiting = SimpleQueue[bytes]()
    threading.Thread(target=_read_requests, args=(requests, waiting), daemon=True).start()
    with suppress(OSError):
        _reply(ReplyKind.READY, os.getpid())
        while True:
            request = waiting.get()
            started = monotonic()
            _answer(request)
            if monotonic() - started > _LONG_CALL:
                process_settings.return_freed_memory()
    os._exit(0)


def _answer(request: bytes) -> None:
    try:
        function, arguments = pickle.loads(request)
        _reply(ReplyKind.VALUE, function(*arguments))
    except Exception as error:
        _reply(ReplyKind.ERROR, _picklable(error))


def _read_requests(requests: IO[bytes], waiting: SimpleQueue[bytes]) -> NoReturn:
    """Queue the requests, and end the process, even in the middle of a call, when they end.

    The end of that stream is the one sign of the caller's death that every system gives.
    """
    with suppress(*BROKEN_STREAM):
        while True:
            waiting.put(pickle.load(requests))
    os._exit(0)


def _reply(kind: ReplyKind, content: object) -> None:
    if _replies:
        _replies.write(pickle.dumps(WorkerReply(kind, content)))
        _replies.flush()


def _picklable(error: Exception) -> Exception:
    """`error`, or a stand-in with its text if it cannot be pickled, as Open CASCADE's cannot."""
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")
    return error


if __name__ == "__main__":
    # Here this module is called `__main__`. Calls import it by its real name, as a second copy,
    # so that copy must be the one that holds the stream of replies.
    from lyodesign.runtime import worker

    worker.main(*sys.argv[1:])
