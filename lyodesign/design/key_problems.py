"""Turning pydantic's validation errors into problems that name the key, the value and the fix."""

from __future__ import annotations

from collections.abc import Iterator

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from lyodesign.core.errors import MOST_PROBLEMS, Problem
from lyodesign.design.hints import key_hint, likely_keys
from lyodesign.design.schema.design import FORMAT, Design
from lyodesign.design.schema.fields import Table, table_of, value_type_of
from lyodesign.design.typed_text import show

# The names and list indices that lead to a key, such as ("recipe", "drying", 0, "hold").
Location = tuple[int | str, ...]

_LONGEST_KEY = 100  # characters that a message shows


def key_problems(error: ValidationError) -> Iterator[Problem]:
    """A problem for each key that is unknown, is missing, or has a bad value."""
    faults = error.errors(include_url=False)[:MOST_PROBLEMS]
    misspelt = _misspelt_keys(faults)
    for fault in faults:
        if fault["type"] == "missing" and fault["loc"] in misspelt:
            continue  # a misspelt key is one fault, not an unknown key and a missing one
        yield Problem(_dotted_key(fault["loc"]), _message(fault))


def _misspelt_keys(faults: list[ErrorDetails]) -> set[Location]:
    """The keys that were clearly meant by the unknown ones."""
    meant: set[Location] = set()
    for fault in faults:
        if fault["type"] != "extra_forbidden":
            continue
        *tables, unknown_name = fault["loc"]
        likely = likely_keys(str(unknown_name), _table_holding(fault["loc"]).model_fields)
        if len(likely) == 1:
            meant.add((*tables, likely[0]))
    return meant


def _message(fault: ErrorDetails) -> str:
    location = fault["loc"]
    match fault["type"]:
        case "extra_forbidden":
            known_names = _table_holding(location).model_fields
            return f"unknown key; {key_hint(str(location[-1]), known_names)}"
        case "missing":
            return f"is missing; {_fix_for_missing(location)}"
        case "too_long":
            return f"has more than {fault['ctx']['max_length']} entries; use fewer"
        case "value_error":  # a value type refused it, and has said why
            return str(fault["ctx"]["error"])
    # Anything else is a value where a table, or a list of tables, belongs.
    key = _dotted_key(location)
    heading = f"[[{key}]]" if fault["type"] == "tuple_type" else f"[{key}]"
    return f"{show(fault['input'])} is not a table; write {heading} and its keys"


def _fix_for_missing(location: Location) -> str:
    if location == ("format",):
        return f"start the file with format = {FORMAT}, or with format = 1 for the older defaults"
    field = _table_holding(location).model_fields[str(location[-1])]
    value_type = value_type_of(field)
    return f"give {value_type.describe()}" if value_type else "add it"


def _dotted_key(location: Location) -> str:
    """The key as a message names it, counting the entries of a list from 1.

    >>> _dotted_key(("recipe", "drying", 0, "hold"))
    'recipe.drying[1].hold'
    """
    key = ""
    for step in location:
        key += f"[{step + 1}]" if isinstance(step, int) else f".{step}"
    return key.lstrip(".")[:_LONGEST_KEY]


def _table_holding(location: Location) -> type[Table]:
    """The table that holds the last name in `location`."""
    table: type[Table] = Design
    for step in location[:-1]:
        if isinstance(step, str) and step in table.model_fields:
            table = table_of(table.model_fields[step]) or table
    return table
