"""Stand-ins, with which a pipeline writes ordinary calls that are recorded instead of being made.

mypy is told that each stand-in is the real module or value, so it checks these calls as it checks
any other. Python only notes the names, so it imports nothing and computes nothing:

>>> call = Deferred("math").hypot(3, 4)
>>> call.module, call.function
('math', 'hypot')
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NoReturn

from lyodesign.runtime._calls import Call, Constant, Read, StageArgument


class Deferred:
    """A stand-in for the module or function at a dotted path. Calling it gives a `Call`."""

    def __init__(self, path: str) -> None:
        self._path = path

    def __getattr__(self, name: str) -> Deferred:
        _refuse_private(name)
        return Deferred(f"{self._path}.{name}")

    def __call__(self, *positional: object, **keywords: object) -> Call[StageArgument]:
        module, _, function = self._path.rpartition(".")
        return Call(module, function, positional, keywords).with_each_argument(argument_for)


class Placeholder:
    """A stand-in for a value that a job will supply. An attribute of it stands for that part."""

    def __init__(self, argument: StageArgument) -> None:
        self._argument = argument

    def __getattr__(self, name: str) -> Placeholder:
        _refuse_private(name)
        read = read_for(self)
        return Placeholder(replace(read, steps=(*read.steps, name)))

    def __bool__(self) -> NoReturn:
        raise TypeError("this value is not known until a job runs; test it inside a function")


def placeholder(argument: StageArgument) -> Any:
    """A stand-in for `argument`. The caller declares which type mypy is to take it for."""
    return Placeholder(argument)


def argument_for(written: object) -> StageArgument:
    """The meaning of an argument as the pipeline wrote it."""
    if isinstance(written, Placeholder):
        return written._argument
    return Constant(written)


def read_for(written: object) -> Read:
    """As `argument_for`, where only a stage's result, a given value or a part of one will do."""
    argument = argument_for(written)
    if not isinstance(argument, Read):
        raise TypeError(f"{argument} is neither a stage's result nor a given value")
    return argument


def _refuse_private(name: str) -> None:
    """Tools such as pickle and doctest probe for private names, and must not get a stand-in."""
    if name.startswith("_"):
        raise AttributeError(name)
