"""The program that a worker process runs: it reads a call, makes it, and writes a reply.

Python's `multiprocessing` is not used. A fork of the caller can deadlock in Open CASCADE's threads,
and a spawn runs the user's script again unless that script is guarded.
"""

from __future__ import annotations

import gc
import os
import pickle
import signal
import socket
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from pkgutil import resolve_name
from queue import SimpleQueue
from typing import IO, Any, NoReturn

from lyodesign.runtime import process_settings

FORK_SERVER = "fork"  # the command-line argument that makes this program a fork server
BROKEN_STREAM = (EOFError, OSError, pickle.UnpicklingError)  # errors when the other end has died
_STDIN = 0
_STDOUT = 1
_STDERR = 2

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


def is_worker() -> bool:
    return _replies is not None


def send_progress(message: str) -> None:
    """Send a progress message from within a worker to its caller."""
    _reply(ReplyKind.PROGRESS, message)


def main(warm_up: str = "", mode: str = "") -> NoReturn:
    """Call `warm_up`, given as "module:function", and then be a worker or a fork server."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller decides what Ctrl-C does
    process_settings.tune_own_process()
    gc.disable()
    # Libraries print, so standard output is set aside for the replies and they get standard error.
    replies = os.fdopen(os.dup(_STDOUT), "wb")
    os.dup2(_STDERR, _STDOUT)
    if warm_up:
        with suppress(ImportError, OSError):  # the call that needs the library says what is wrong
            resolve_name(warm_up)()
    gc.freeze()
    gc.enable()
    if mode == FORK_SERVER:
        _fork_workers()
    _serve_calls(sys.stdin.buffer, replies)


def _fork_workers() -> NoReturn:
    """Fork one worker for each connection that arrives on standard input, until that closes."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system then clears away ended workers
    control = socket.socket(fileno=_STDIN)
    while True:
        _, descriptors, _, _ = socket.recv_fds(control, bufsize=1, maxfds=1)
        if not descriptors:
            os._exit(0)
        with socket.socket(fileno=descriptors[0]) as connection:
            is_child = os.fork() == 0
            if is_child:
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                os.dup2(os.open(os.devnull, os.O_RDONLY), _STDIN)
                _serve_calls(connection.makefile("rb"), connection.makefile("wb"))


def _serve_calls(requests: IO[bytes], replies: IO[bytes]) -> NoReturn:
    global _replies
    _replies = replies
    waiting = SimpleQueue[bytes]()
    threading.Thread(target=_read_requests, args=(requests, waiting), daemon=True).start()
    with suppress(OSError):
        _reply(ReplyKind.READY, os.getpid())
        while True:
            try:
                function, arguments = pickle.loads(waiting.get())
                _reply(ReplyKind.VALUE, function(*arguments))
            except Exception as error:
                _reply(ReplyKind.ERROR, _picklable(error))
    os._exit(0)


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
