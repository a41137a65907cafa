"""The exit codes, and how a verdict or an error becomes one."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import typer

from lyodesign.core.errors import DesignError, explain
from lyodesign.runtime import interrupts

PASSED = 0
FAILED = 1
BAD_INPUT = 2
OTHER_ERROR = 3
INTERRUPTED = interrupts.EXIT_CODE


def exit_with_verdict(passed: bool) -> NoReturn:
    raise typer.Exit(PASSED if passed else FAILED)


@contextmanager
def exit_on_error() -> Iterator[None]:
    """Turn any error in the block into a message and an exit code.

    With LYODESIGN_DEBUG set, an unexpected error shows its traceback instead.
    """
    try:
        yield
    except DesignError as error:
        _exit(BAD_INPUT, [str(problem) for problem in error.problems])
    except KeyboardInterrupt:
        _exit(INTERRUPTED, ["interrupted"])
    except Exception as error:
        if interrupts.is_interruption(error):
            _exit(INTERRUPTED, ["interrupted"])
        if os.environ.get("LYODESIGN_DEBUG"):
            raise
        _exit(OTHER_ERROR, [explain(error)])


def _exit(code: int, messages: list[str]) -> NoReturn:
    for message in messages:
        typer.echo(f"error: {message}", err=True)
    raise typer.Exit(code)
