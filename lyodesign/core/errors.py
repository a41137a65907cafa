"""The two ways a run can stop short of a verdict."""

from __future__ import annotations

from dataclasses import dataclass

MOST_PROBLEMS = 50  # reported at once


@dataclass(frozen=True)
class Problem:
    """One fault in the input: the dotted key (or file), and what is wrong with its fix."""

    key: str
    message: str
    line: int | None = None

    def __str__(self) -> str:
        text = (
            f"line {self.line}: {self.key}: {self.message}"
            if self.line
            else f"{self.key}: {self.message}"
        )
        return "".join(letter if letter.isprintable() else "?" for letter in text[:600])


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
    return DesignError(Problem(key, message))


def explain(error: Exception) -> str:
    """For one that is not the input's fault."""
    if "cannot open shared object file" in str(error):
        return f"{error}. Install the system libraries that the README lists under Install."
    if isinstance(error, SolverError | OSError):
        return str(error)
    return f"{type(error).__name__}: {error}. This is a bug; LYODESIGN_DEBUG=1 shows where."
