"""The two ways in which a run can stop short of a verdict: bad input, and a failed solver."""

from __future__ import annotations

from dataclasses import dataclass

MOST_PROBLEMS = 50  # that are reported at once
_LONGEST_MESSAGE = 600  # letters


@dataclass(frozen=True)
class Problem:
    """One fault in the input. `key` is a dotted key or a file, and `message` includes the fix."""

    key: str
    message: str
    line: int | None = None

    def __str__(self) -> str:
        text = f"{self.key}: {self.message}"
        if self.line:
            text = f"line {self.line}: {text}"
        # The message quotes the input, which may be huge or may hold control codes.
        shortened = text[:_LONGEST_MESSAGE]
        return "".join(letter if letter.isprintable() else "?" for letter in shortened)


class DesignError(ValueError):
    """The input is at fault. An inadequate design is not an error: it is a failed check."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SolverError(RuntimeError):
    """A method did not converge, or was asked for an answer outside its range."""


def bad_input(key: str, message: str) -> DesignError:
    """The error for one fault. `message` quotes the value, and says how to fix it."""
    return DesignError(Problem(key, message))


def explain(error: Exception) -> str:
    """The message to show a user for an error that is not the input's fault."""
    if "cannot open shared object file" in str(error):
        return f"{error}. Install the system libraries that the README lists under Install."
    if isinstance(error, SolverError | OSError):
        return str(error)
    return f"{type(error).__name__}: {error}. This is a bug; LYODESIGN_DEBUG=1 shows where."
