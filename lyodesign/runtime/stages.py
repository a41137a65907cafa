"""The words in which a pipeline describes its stages.

A stage's arguments are stand-ins (see `deferred`). Each is declared here with the type of the value
that it stands for, and that is how mypy checks one stage's result against the next one's parameter.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Generic, TypeVar

from lyodesign.runtime._calls import (
    Call,
    Constant,
    ProgressCallback,
    Read,
    StageArgument,
    WhetherRun,
)
from lyodesign.runtime.deferred import placeholder, read_for

T = TypeVar("T", covariant=True)
Whole = TypeVar("Whole")
Piece = TypeVar("Piece")

Progress = Callable[[str], None]  # a function that shows a message about the work in hand

# The argument of a stage that sends messages. No other argument is left out of the cache key.
PROGRESS: Progress = placeholder(ProgressCallback())


def quietly(message: str) -> None:
    """Show no progress."""


class Source(Generic[T]):
    """Something that has a value of type `T` in a job: a stage, or a given value."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"


class Given(Source[T]):
    """A plain frozen value that the caller supplies to a job."""

    @property
    def value(self) -> T:
        """A stand-in for the value, to be a stage's argument."""
        return placeholder(Read(self.name))


class Stage(Source[T]):
    """One deferred `call` of a function from frozen values to a frozen value.

    A job includes the stage if it includes all that the stage must read, if `when` is true, and,
    for a stage that is `on_request`, if it was asked for. `when` is a part of a given value. A
    `twin_of` another stage does the same work on other values, and is included only if that is.

    A `light` stage needs no CAD library, and may run in the caller while the workers load theirs.
    `message` is shown as the stage starts, and `message_when_done` makes a message of its result.

    The stage's name is that of its function, followed by any constant arguments.
    """

    def __init__(
        self,
        call: T,
        *,
        when: bool | None = None,
        on_request: bool = False,
        twin_of: Source[object] | None = None,
        light: bool = False,
        message: str = "",
        message_when_done: Callable[[T], str] | None = None,
    ) -> None:
        if not isinstance(call, Call):
            raise TypeError(f"a stage is made from a deferred call, and {call!r} is not one")
        self.call: Call[StageArgument] = call
        self.condition = None if when is None else read_for(when)
        self.on_request = on_request
        self.twin_of = twin_of
        self.light = light
        self.message = message
        self.message_when_done: Callable[[Any], str] | None = message_when_done
        constants = [str(each.value) for each in call.arguments if isinstance(each, Constant)]
        twin_mark = ["Twin"] if twin_of else []
        super().__init__("".join([call.function, *constants, *twin_mark]))

    @property
    def result(self) -> T:
        """A stand-in for what the stage gives, to be a later stage's argument."""
        return placeholder(Read(self.name))

    @property
    def is_run(self) -> bool:
        """A stand-in for whether the job includes this stage. Reading it does not wait for it."""
        return placeholder(WhetherRun(self.name))

    @property
    def reads(self) -> list[Read]:
        """The arguments that are the values of other stages, given values, or parts of those."""
        return [each for each in self.call.arguments if isinstance(each, Read)]

    @property
    def source_names(self) -> list[str]:
        """The stages and given values that any argument depends on, if only for being run."""
        arguments = self.call.arguments
        return [each.source for each in arguments if isinstance(each, Read | WhetherRun)]


AnyStage = Stage[object]  # a stage whose result is of no concern to the code that handles it


def if_run(result: Piece) -> Piece | None:
    """A stand-in for a stage's `result`, or a part of it, that is None if the job lacks the stage.

    Without this, a job that lacks a stage also leaves out the stages that read it.
    """
    return placeholder(replace(read_for(result), optional=True))


def part(pick: Callable[[Whole], Piece], whole: Whole) -> Piece:
    """A stand-in for `pick(whole)`, for a part that is not simply an attribute.

    `pick` must be a named function of a module, because the cache and the workers know it by name.
    """
    if not pick.__qualname__.isidentifier():
        raise TypeError(f"{pick.__qualname__} is not a named function of a module")
    read = read_for(whole)
    return placeholder(replace(read, steps=(*read.steps, pick)))


def in_order(*stages: AnyStage, given: tuple[Given[object], ...]) -> tuple[AnyStage, ...]:
    """`stages`, once it is checked that each has its own name and follows all that it reads."""
    known = {source.name for source in given}
    for stage in stages:
        if stage.name in known:
            raise ValueError(f"the name {stage.name} is listed twice")
        for source in stage.source_names:
            if source not in known:
                raise ValueError(f"{stage.name} reads {source}, which is not listed before it")
        known.add(stage.name)
    return stages
