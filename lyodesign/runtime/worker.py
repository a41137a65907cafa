"""Running functions in another Python process.

Not multiprocessing: a fork of the caller can deadlock in Open CASCADE's threads, and a spawn runs
the user's script again unless it is guarded.
"""

from __future__ import annotations

import atexit
import gc
import os
import pickle
import selectors
import signal
import socket
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name
from queue import SimpleQueue
from types import ModuleType
from typing import IO, Any, NoReturn

from lyodesign.core.errors import SolverError
from lyodesign.runtime.stages import Progress, quietly

CAN_FORK = sys.platform == "linux"
# CoolProp then loads five times sooner, and its saturation pressures move by 1e-11.
QUICK_START = {"COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY": "1"}
_replies: IO[bytes] | None = None


def child_environment(**settings: str) -> dict[str, str]:
    """So that a child imports the same lyodesign as this process did."""
    path = os.pathsep.join(str(Path(p).resolve()) for p in sys.path)
    return {
        **os.environ,
        **QUICK_START,
        "PYTHONPATH": path,
        "OPENBLAS_NUM_THREADS": "1",
        **settings,
    }


def as_own_process() -> None:
    """Savings that would be rude in a caller's program."""
    # The libraries hold millions of objects. Searching them for garbage would take seconds in a
    # run, and as long again on the way out.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # OCP imports `vtk`, all 150 modules of it, and uses none. We take ours from `vtkmodules`.
    sys.modules.setdefault("vtk", ModuleType("vtk"))
    # schemdraw loads pyplot if it can, and we take only its geometry.
    sys.modules.setdefault("schemdraw.backends.mpl", ModuleType("mpl"))


def is_worker() -> bool:
    return _replies is not None


def report(text: str) -> None:
    """Progress, from within a worker to its caller."""
    _reply("progress", text)


class Nursery:
    """Starts workers that have called `warm_up`, given as "module:function".

    Where it can, it calls that once and forks them, so a new worker takes no time and they share
    the libraries' memory. It runs nothing else, and so has no threads to deadlock.
    """

    def __init__(self, warm_up: str = "", **settings: str) -> None:
        self._command = [sys.executable, "-P", "-m", __name__, warm_up]
        self._environment, self._lock = child_environment(**settings), threading.Lock()
        self._parent: tuple[subprocess.Popen[bytes], socket.socket] | None = None

    def start(self) -> Worker:
        if not CAN_FORK:
            pipe = subprocess.PIPE
            child = subprocess.Popen(self._command, stdin=pipe, stdout=pipe, env=self._environment)
            assert child.stdin and child.stdout
            return Worker(child.stdout, child.stdin, child)
        ours, theirs = socket.socketpair()
        with self._lock, ours, theirs:
            if not self._parent or self._parent[0].poll() is not None:
                orders, its = socket.socketpair()
                with its:
                    command = [*self._command, "fork"]
                    self._parent = (
                        subprocess.Popen(
                            command, stdin=its.fileno(), stdout=2, env=self._environment
                        ),
                        orders,
                    )
            with suppress(OSError):  # it has just died, and the worker's first call says so
                socket.send_fds(self._parent[1], [b"+"], [theirs.fileno()])
            return Worker(ours.makefile("rb"), ours.makefile("wb"))

    def close(self) -> None:
        if self._parent:
            process, orders = self._parent
            process.kill()
            process.wait()
            orders.close()


class Worker:
    """One process, for one thread to call. Any thread may `kill` it."""

    def __init__(
        self, replies: IO[bytes], requests: IO[bytes], child: subprocess.Popen[bytes] | None = None
    ) -> None:
        self._replies, self._requests, self._child = replies, requests, child
        self.pid = 0
        self.is_dead = False

    def wait_until_ready(self) -> None:
        if not self.pid:
            self.pid = self._receive()[1]

    def has_ended(self) -> bool:
        """Between calls, when it has nothing to say but the end of its replies."""
        if self._child:
            return self._child.poll() is not None
        with selectors.DefaultSelector() as selector:
            selector.register(self._replies, selectors.EVENT_READ)
            return self.is_dead or bool(selector.select(0))

    def call(self, request: bytes, progress: Progress = quietly) -> Any:
        """`request` is a pickled function with its arguments."""
        self.wait_until_ready()
        with suppress(OSError):  # reading then finds that it has died
            pickle.dump(request, self._requests)
            self._requests.flush()
        while (reply := self._receive())[0] == "progress":
            progress(reply[1])
        if reply[0] == "error":
            raise reply[1]
        return reply[1]

    def kill(self) -> None:
        was_alive, self.is_dead = not self.is_dead, True
        if self._child:
            self._child.kill()
        elif self.pid and was_alive:
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)

    def close(self) -> None:
        self.kill()
        for stream in (self._requests, self._replies):
            with suppress(OSError):
                stream.close()
        if self._child:
            self._child.wait()

    def _receive(self) -> tuple[str, Any]:
        try:
            reply: tuple[str, Any] = pickle.load(self._replies)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.is_dead = True
            raise SolverError("a worker process ended unexpectedly") from None
        return reply


def _reply(kind: str, value: Any) -> None:
    if _replies:
        _replies.write(pickle.dumps((kind, value)))
        _replies.flush()


def _serve(requests: IO[bytes], replies: IO[bytes]) -> NoReturn:
    global _replies
    _replies, waiting = replies, SimpleQueue[bytes]()

    def listen() -> None:
        """The end of its requests is the end of its parent, on any system."""
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                waiting.put(pickle.load(requests))
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(OSError):
        _reply("ready", os.getpid())
        while True:
            try:
                function, arguments = pickle.loads(waiting.get())
                _reply("value", function(*arguments))
            except Exception as error:
                _reply("error", _portable(error))
    os._exit(0)


def _portable(error: Exception) -> Exception:
    """Open CASCADE's errors cannot be pickled."""
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")
    return error


def _main(warm_up: str, mode: str = "") -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    as_own_process()
    gc.disable()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # libraries print
    with suppress(ImportError, OSError):  # the call that needs the library says what is wrong
        if warm_up:
            resolve_name(warm_up)()
    gc.freeze()
    gc.enable()
    if mode != "fork":
        _serve(sys.stdin.buffer, replies)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    orders = socket.socket(fileno=0)
    while lines := socket.recv_fds(orders, 1, 1)[1]:
        with socket.socket(fileno=lines[0]) as line:
            if not os.fork():
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
                _serve(line.makefile("rb"), line.makefile("wb"))
    os._exit(0)


if __name__ == "__main__":
    # By its own name, so that `report` finds the replies.
    resolve_name("lyodesign.runtime.worker:_main")(*(sys.argv[1:] or [""]))
