"""Changing one key of a TOML text, and nothing else in it.

tomlkit keeps a file's layout, but it can misplace a key among dotted keys and split tables. So
several ways of making the edit are tried in turn, and each result is read back before it is used.
"""

from __future__ import annotations

import tomllib
from collections.abc import Iterator, MutableMapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT

from lyodesign.core.errors import bad_input
from lyodesign.design.schema.fields import AUTO
from lyodesign.design.typed_text import key_as_written
from lyodesign.server.form import field_texts
from lyodesign.server.toml_comments import raise_additions_above_comments, restore_lost_comments
from lyodesign.server.toml_lists import replace_list_of_tables
from lyodesign.server.toml_values import Tables, inline_text, value_at

# What an edit raises when the file's layout does not suit it.
_UNSUITABLE_LAYOUT = (TOMLKitError, ValueError, TypeError, AttributeError)
_EditableTable = MutableMapping[str, Any]  # any of tomlkit's several kinds of table


def edited_text(text: str, key: str, value: object, saved: Tables) -> str:
    """`text` with the dotted `key` set to `value`, or left out if that is None.

    `saved` are the tables of the file on disk, none of which is removed for being empty.
    """
    for edited in _attempts(text, key, value, saved):
        if _changes_only(key, value, before=text, after=edited):
            return edited
    raise bad_input(key, "cannot be written into this file as it is laid out; edit it there")


def _attempts(text: str, key: str, value: object, saved: Tables) -> Iterator[str]:
    """The text as each way of editing leaves it, starting with the way that disturbs it least."""
    tables = [] if value is None else value
    if isinstance(tables, list):
        with suppress(*_UNSUITABLE_LAYOUT):
            yield replace_list_of_tables(text, key, tables)
    for inline in (False, True):
        with suppress(*_UNSUITABLE_LAYOUT):
            yield _edit_with_tomlkit(text, key, value, saved, inline=inline)


def _changes_only(key: str, value: object, *, before: str, after: str) -> bool:
    """Whether `after` is TOML that has `value` at `key`, and every other value as `before`."""
    try:
        tables = tomllib.loads(after)
    except tomllib.TOMLDecodeError:
        return False
    if _other_values(tables, key) != _other_values(tomllib.loads(before), key):
        return False
    if value is None:
        return value_at(tables, key) in (None, AUTO)
    return value_at(tables, key) == value


def _other_values(tables: Tables, key: str) -> dict[str, str]:
    texts = field_texts(tables)
    texts.pop(key, None)
    return texts


def _edit_with_tomlkit(text: str, key: str, value: object, saved: Tables, *, inline: bool) -> str:
    """Any table that the edit adds goes in braces if `inline`, and otherwise under a heading."""
    document = tomlkit.parse(text)
    if value is None:
        _remove(document, key.split("."), saved)
    else:
        _put(document, key.split("."), value, inline=inline)
    edited = restore_lost_comments(old=text, new=tomlkit.dumps(document))
    return raise_additions_above_comments(old=text, new=edited)


def _put(table: _EditableTable, path: list[str], value: object, *, inline: bool) -> None:
    """Set the value at `path` within `table`, adding any tables on the way that are missing."""
    name = key_as_written(table, path[0])
    inner_path = path[1:]
    if inner_path and name in table:
        _put(table[name], inner_path, value, inline=inline)
        return
    if inline and isinstance(value, list):
        value = tomlkit.array(inline_text(value))
    for inner_name in reversed(inner_path):
        holder: _EditableTable = tomlkit.inline_table() if inline else {}
        holder[inner_name] = value
        value = holder
    table[name] = value


def _remove(table: _EditableTable, path: list[str], saved: object) -> None:
    """Remove the value at `path` within `table`. A value with a comment becomes "auto" instead."""
    name = key_as_written(table, path[0])
    inner_path = path[1:]
    if name not in table:
        return
    if inner_path:
        saved_table = value_at(saved, name)
        _remove(table[name], inner_path, saved_table)
        # Even an empty table asks for something, such as rings, so one that the page added goes.
        if saved_table is None and not table[name] and not _has_comment(table[name]):
            del table[name]
    elif _has_comment(table[name]) and not isinstance(table[name], AoT):
        table[name] = AUTO
    else:
        del table[name]


def _has_comment(item: Any) -> bool:
    """Whether one of tomlkit's items has a comment beside it or within it."""
    if not hasattr(item, "trivia"):
        return False
    return "#" in item.trivia.comment or "#" in item.as_string()
