"""When numba may compile the machine code that an installation lacks at first.

Compiling takes longer than a whole run, and saves each run only a second or two. So it is put off
until plain Python has taken as long as it would, in this process and in earlier ones together. A
first run never waits for it, and nobody loses more than twice the least that they could.
"""

from __future__ import annotations

from math import inf

from numba.core import event

from lyodesign.runtime import _store
from lyodesign.runtime.steps import show_step

COMPILING_TIME = 15.0  # s
MESSAGE = "Compiling the batch's loops, which takes about 20 s, once after an installation"

_SAVING_INTERVAL = 0.5  # s in plain Python between entries in the cache

_time_lost = 0.0  # s in plain Python for want of machine code, as last saved
_unsaved_time = 0.0  # s


class PutOff(Exception):
    """The machine code is not on disk, and it is too soon to compile it."""


class _Gate(event.Listener):
    """numba tells it of each compilation as that starts, but not of code that it loads."""

    def __init__(self, function: object) -> None:
        self._function = function

    def on_start(self, event: event.Event) -> None:
        if event.data["dispatcher"] is self._function:
            if not is_due():
                raise PutOff
            show_step(MESSAGE)

    def on_end(self, event: event.Event) -> None:
        pass


def put_off_compiling(function: object) -> None:
    """Make a call of numba's `function` raise `PutOff` if it would compile before that is due."""
    event.register("numba:compile", _Gate(function))


def is_due() -> bool:
    return _time_lost >= COMPILING_TIME


def compile_when_called() -> None:
    """Put it off no longer in this process. This is for tests and benchmarks."""
    global _time_lost
    _time_lost = inf


def count_time_lost(duration: float) -> None:
    """Count a `duration` [s] that was spent in plain Python because compiling was put off."""
    global _time_lost, _unsaved_time
    _unsaved_time += duration
    if _unsaved_time > _SAVING_INTERVAL:
        key = _store.key_for("time_lost", None)
        _time_lost = max(_time_lost, _store.fetch(key, 0.0)) + _unsaved_time
        _unsaved_time = 0.0
        _store.store(key, _time_lost)
