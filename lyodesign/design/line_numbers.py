"""Finding the line of the design file that each fault is on, which TOML parsers do not record."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from lyodesign.core.errors import DesignError
from lyodesign.design.text_file import read_text
from lyodesign.design.typed_text import usual_key

_HEADING = re.compile(r"\s*\[(?P<second_bracket>\[?)(?P<table>[\w .\"'-]+)\]")
_KEY = re.compile(r"\s*(?P<key>[\w\"'-][\w .\"'-]*)=")
_SEARCHED_LENGTH = 200  # characters at the start of a line


@contextmanager
def with_line_numbers(path: Path, overridden: Collection[str] = ()) -> Iterator[None]:
    """Give line numbers to the problems of a `DesignError` that is raised within this block.

    The problems are raised again in the order of their lines. A key that was `overridden` gets no
    line, since its value is not the file's.
    """
    try:
        yield
    except DesignError as error:
        line_by_key = _key_lines(_text_read_again(path))
        overridden_keys = {_as_in_a_message(key) for key in overridden}
        problems = []
        for problem in error.problems:
            key = _comparable(problem.key)
            if problem.line or key in overridden_keys:
                problems.append(problem)
            else:
                problems.append(replace(problem, line=_nearest_line(key, line_by_key)))
        problems.sort(key=lambda problem: problem.line or 0)
        raise DesignError(*problems) from None


def _text_read_again(path: Path) -> str:
    """The file's text, or nothing if it cannot be read a second time, as a pipe cannot."""
    try:
        return read_text(path) if path.is_file() else ""
    except DesignError:
        return ""


def _key_lines(text: str) -> dict[str, int]:
    """The first line of each table and of each dotted key, such as "recipe.drying[2].hold"."""
    line_by_key: dict[str, int] = {}
    times_seen = Counter[str]()
    table = ""
    for number, line in enumerate(text.split("\n"), start=1):
        heading = _HEADING.match(line[:_SEARCHED_LENGTH])
        assignment = _KEY.match(line[:_SEARCHED_LENGTH])
        if heading:
            table = _comparable(heading["table"])
            line_by_key.setdefault(table, number)
            times_seen[table] += 1
            if heading["second_bracket"]:  # one of a list of tables
                table = f"{table}[{times_seen[table]}]"
                line_by_key.setdefault(table, number)
        elif assignment:
            dotted_key = f"{table}.{_comparable(assignment['key'])}".lstrip(".")
            line_by_key.setdefault(dotted_key, number)
    return line_by_key


def _comparable(key: str) -> str:
    """`key` as the schema spells it, without the spaces and quotes that TOML allows."""
    return usual_key(re.sub(r"[\s\"']", "", key))


def _as_in_a_message(override_key: str) -> str:
    """The key "recipe.drying.2.hold" of an override is "recipe.drying[2].hold" in a message."""
    return re.sub(r"\.(\d+)", r"[\1]", _comparable(override_key))


def _nearest_line(key: str, line_by_key: dict[str, int]) -> int | None:
    """The key's own line, or else that of the table that it is in or is missing from."""
    while key and key not in line_by_key:
        end_of_parent = max(key.rfind("."), key.rfind("["), 0)
        key = key[:end_of_parent]
    return line_by_key.get(key)
