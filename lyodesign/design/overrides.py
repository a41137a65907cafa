"""Values that come from outside the design file: from `--set`, or from a Python script."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Mapping
from os import PathLike
from typing import Any

from lyodesign.core.errors import bad_input
from lyodesign.design.toml_file import Tables
from lyodesign.design.typed_text import key_as_written, show

_IN_CURLY_QUOTES = re.compile("^[“„‘](.*)[”“’]$")


def parse_setting(setting: str) -> tuple[str, Any]:
    """The key and the value of a command line's KEY=VALUE. Text needs no quotes.

    >>> parse_setting("vessel.wall=8 mm"), parse_setting("vessel.rings.count=3")
    (('vessel.wall', '8 mm'), ('vessel.rings.count', 3))
    """
    key, equals_sign, text = setting.partition("=")
    key = key.strip()
    if not equals_sign or not key:
        raise bad_input("--set", f'{show(setting)} is not KEY=VALUE; try "vessel.wall=8 mm"')
    try:
        return key, tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):  # it is not a TOML value, so it is text
        return key, _IN_CURLY_QUOTES.sub(r"\1", text.strip())


def plain_value(value: Any) -> Any:
    """A copy of `value` as a file would hold it.

    NumPy's numbers become Python's, and paths and pint's quantities become text. The two libraries'
    types are known by their attributes, so that neither has to be imported.
    """
    if isinstance(value, Mapping):
        return {key: plain_value(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain_value(item) for item in value]
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return _plain_quantity(value)
    if isinstance(value, PathLike):
        return str(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return value


def _plain_quantity(quantity: Any) -> object:
    """A pint quantity as text, as a list of such if it is an array, or as a pure number."""
    magnitude = plain_value(quantity.magnitude)
    if isinstance(magnitude, list):
        return [plain_value(item) for item in quantity]
    unit = f"{quantity.units:~C}".replace("Δ", "")  # pint writes a difference as Δ°F
    if not unit:
        return magnitude
    return f"{magnitude:.12g} {unit}"


def set_key(data: Tables, key: str, value: object) -> None:
    """Set the dotted `key` in `data`, adding any tables that it needs.

    A number in the key picks one of a list of tables, counting from 1: "recipe.drying.2.hold".
    """
    *table_names, name = key.split(".")
    table: object = data
    for table_name in table_names:
        table = _step_into(table, table_name)
    if not isinstance(table, dict):
        raise bad_input(key, "does not lead to a table of this design; check the key")
    table[key_as_written(table, name)] = value


def _step_into(outer: object, name: str) -> object:
    """What `name` picks from a table or a list, or None if it picks nothing."""
    if isinstance(outer, dict):
        return outer.setdefault(key_as_written(outer, name), {})
    if isinstance(outer, list):
        for number, item in enumerate(outer, start=1):
            if name == str(number):
                return item
    return None
