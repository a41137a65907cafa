"""Reading one value from the tables of a TOML file, and writing a value as TOML on one line."""

from __future__ import annotations

from collections.abc import Mapping

import tomlkit

from lyodesign.design.typed_text import key_as_written

Tables = Mapping[str, object]  # a file's content, as `tomllib` reads it


def value_at(tables: object, key: str) -> object:
    """The value at a dotted `key`, in any letter case, or None if there is none.

    >>> value_at({"vessel": {"Wall": "6 mm"}}, "vessel.wall")
    '6 mm'
    """
    value = tables
    for name in key.split("."):
        if not isinstance(value, Mapping):
            return None
        value = value.get(key_as_written(value, name))
    return value


def inline_text(value: object) -> str:
    """`value` as TOML on one line.

    >>> inline_text([{"name": "spare", "count": 2}])
    '[{name = "spare", count = 2}]'
    >>> inline_text({"pad diameter": "1"})
    '{"pad diameter" = "1"}'
    """
    if isinstance(value, dict):
        entries = [
            f"{tomlkit.key(key).as_string()} = {inline_text(each)}" for key, each in value.items()
        ]
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, list):
        items = [inline_text(each) for each in value]
        return "[" + ", ".join(items) + "]"
    return tomlkit.item(value).as_string()
