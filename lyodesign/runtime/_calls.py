"""The record of a stage's call: its function, and where each argument is to come from."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, TypeVar

A = TypeVar("A")
B = TypeVar("B")


@dataclass(frozen=True)
class Read:
    """An argument that is the value of `source`, a stage or a given value, or a part of that value.

    `steps` lead to the part. Each is the name of an attribute, or a function of one argument.
    An `optional` read is None in a job that leaves its source out.
    """

    source: str
    steps: tuple[str | Callable[[Any], object], ...] = ()
    optional: bool = False

    @property
    def is_part(self) -> bool:
        return bool(self.steps)

    @property
    def name(self) -> str:
        """A name that is the same in every process, such as "size_machine/model/vessel"."""
        names = [self.source]
        for step in self.steps:
            if isinstance(step, str):
                names.append(step)
            else:
                names.append(f"{step.__module__}.{step.__name__}()")
        return "/".join(names)

    def take_from(self, whole: object) -> object:
        """The part that is read, out of the source's `whole` value."""
        part = whole
        for step in self.steps:
            part = getattr(part, step) if isinstance(step, str) else step(part)
        return part


def source_of(read_name: str) -> str:
    """The source in a `Read.name`."""
    source, _, _ = read_name.partition("/")
    return source


@dataclass(frozen=True)
class WhetherRun:
    """An argument that says whether the job includes the stage `source`. It waits for nothing."""

    source: str


@dataclass(frozen=True)
class ProgressCallback:
    """An argument that is the function to which a slow stage sends its messages."""


@dataclass(frozen=True)
class Constant:
    """An argument that is written out in the pipeline."""

    value: object


StageArgument = Read | WhetherRun | ProgressCallback | Constant


@dataclass(frozen=True)
class Call(Generic[A]):
    """A call of `function` in `module`. The module is imported only when the call is run.

    At first each argument is a `StageArgument`. A job replaces those by values, and runs the call.
    """

    module: str
    function: str
    positional: tuple[A, ...]
    keywords: Mapping[str, A]

    @property
    def arguments(self) -> tuple[A, ...]:
        return (*self.positional, *self.keywords.values())

    def with_each_argument(self, convert: Callable[[A], B]) -> Call[B]:
        """The same call, with each argument replaced by what `convert` makes of it."""
        positional = tuple(convert(argument) for argument in self.positional)
        keywords = {name: convert(argument) for name, argument in self.keywords.items()}
        return Call(self.module, self.function, positional, keywords)

    def run(self) -> object:
        function = getattr(import_module(self.module), self.function)
        return function(*self.positional, **self.keywords)
