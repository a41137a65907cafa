"""What the page and the server say to each other, as JSON over a WebSocket.

The page sends a `Command`. The server sends the whole `PageState` whenever anything changes.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from pydantic_core import to_json

from lyodesign.core.errors import Problem
from lyodesign.server.document import examples
from lyodesign.server.form import fields
from lyodesign.server.measures import MeasureView
from lyodesign.server.view import ResultView


@dataclass(frozen=True)
class SetField:
    """Someone has typed `text` into the field of `key`."""

    key: str
    text: str


@dataclass(frozen=True)
class StartFrom:
    """Someone has chosen the example with this `title`."""

    title: str


class Button(StrEnum):
    """Someone has pressed a button. Each value is that button's id in the page."""

    UNDO = "undo"
    REDO = "redo"
    SAVE = "save"
    OPTIMISE = "optimise"
    ADOPT = "adopt"  # use the values that the optimiser offers
    COLLAPSE = "collapse"
    AGAIN = "again"  # run the design as it stands, which stops a study or retries after a crash


Command = SetField | StartFrom | Button


def parse_command(text: str) -> Command | None:
    """The command in a message from the page, or None if it is not one that this server knows.

    >>> parse_command('{"do": "set", "key": "vessel.wall", "text": "6 mm"}')
    SetField(key='vessel.wall', text='6 mm')
    """
    try:
        message = json.loads(text)
    except (ValueError, RecursionError):
        return None
    match message:
        case {"do": "set", "key": str(key), "text": str(typed)} if key in fields():
            return SetField(key, typed)
        case {"do": "start", "title": str(title)} if title in examples():
            return StartFrom(title)
        case {"do": str(button)} if button in list(Button):
            return Button(button)
    return None


class Status(StrEnum):
    """How much is known about the design as it now stands."""

    INVALID = "invalid"  # the input is bad, so there will be no verdict
    STALE = "stale"  # nothing yet; any result that is shown is of a previous design
    PARTIAL = "partial"  # the verdict of the sizing and the FEA alone
    WHOLE = "whole"  # the verdict that `run` would give


@dataclass(frozen=True)
class DocumentView:
    """The design file as it is being edited."""

    name: str
    is_saved: bool
    can_undo: bool
    can_redo: bool
    given: dict[str, str]  # the text of each field that has a value, by its key


@dataclass(frozen=True)
class WorkView:
    """How far the work on the design as it stands has got."""

    order_number: int
    activity: str = ""  # what is being done now
    is_studying: bool = False  # whether a study that someone asked for is running
    failure: str = ""  # why the work stopped, if the input was not at fault
    figures: Sequence[str] = ()  # the file names of those that are ready
    has_parts: bool = False  # for the 3D view
    has_step: bool = False
    has_files: bool = False


@dataclass(frozen=True)
class OfferView:
    """The optimiser's offer, with the text of each field that it would change."""

    text: str
    values: dict[str, str]


@dataclass(frozen=True)
class PageState:
    """All that the page shows. `status` says whether `result` is of the design as it stands."""

    status: Status
    document: DocumentView
    work: WorkView
    problems: Sequence[Problem]
    notice: str
    result: ResultView | None
    measures: Sequence[MeasureView]
    offer: OfferView | None

    def to_json(self, commands_done: int) -> str:
        """The message to one page, which ignores it if it has sent more than `commands_done`."""
        return to_json({**vars(self), "commands_done": commands_done}).decode()
