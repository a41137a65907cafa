"""The form, from the design file's schema, and its values as text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import tomlkit

from lyodesign.catalogue.foods import library
from lyodesign.core.errors import bad_input
from lyodesign.design.reader import parse_setting, spelt
from lyodesign.design.schema.fields import AUTO
from lyodesign.design.schema.json_schema import Schema, json_schema

FIRST_KEYS = {
    "batch.product": "Product",
    "batch.mass": "Batch mass",
    "batch.thickness": "Layer or piece",
    "recipe.pressure": "Drying pressure",
    "vessel.inner_diameter": "Bore",
    "vessel.length": "Shell length",
    "vessel.wall": "Shell wall",
    "vessel.rings.count": "Rings",
    "vessel.material": "Material",
    "refrigeration.refrigerant": "Refrigerant",
}


@dataclass(frozen=True)
class Field:
    """`kind` says how it is typed: as "text", a "value", a "list" of values, or "tables"."""

    key: str
    kind: str
    meaning: str
    accepts: str
    choices: tuple[str, ...] = ()
    has_default: bool = False

    def read(self, typed: str) -> Any:
        """None leaves the key out."""
        text = typed.strip()
        if text.lower() in ("", AUTO):
            return None
        if self.kind == "text":
            return text
        if self.kind == "list" and not text.startswith("["):
            if ";" not in text and re.search(r"\d,\d", text):
                fix = "put a space after each comma, and write decimals with a point"
                raise bad_input(self.key, f'"{text}" may be one value or two; {fix}')
            parts = re.split(";" if ";" in text else ",", text)
            return [parse_setting(f"key={each}")[1] for each in parts]
        if self.kind == "tables" and not text.startswith("["):
            lines = enumerate((line.strip(", ") for line in text.splitlines()), 1)
            return [table for number, line in lines for table in self._tables(number, line)]
        return parse_setting(f"key={text}")[1]

    def _tables(self, number: int, line: str) -> list[Any]:
        found = parse_setting(f"key=[{line}]")[1]
        if not isinstance(found, list) or not all(isinstance(each, dict) for each in found):
            fix = 'write {key = "value", ...}, with each name and quantity in quotes'
            raise bad_input(self.key, f"line {number}, {line[:80]}, cannot be read; {fix}")
        return found

    def write(self, value: Any) -> str:
        if isinstance(value, list) and self.kind == "list":
            return ", ".join(map(self.write, value))
        if isinstance(value, list) and self.kind == "tables":
            return "\n".join(map(inline_text, value))
        return value if isinstance(value, str) else inline_text(value)


@cache
def fields() -> dict[str, Field]:
    return {field.key: field for field in _fields(json_schema(), "") if field.key != "format"}


def value_at(tables: Any, key: str) -> Any:
    for name in key.split("."):
        tables = tables.get(spelt(tables, name)) if isinstance(tables, Mapping) else None
    return tables


def texts_of(tables: Mapping[str, Any]) -> dict[str, str]:
    values = ((field, value_at(tables, key)) for key, field in fields().items())
    return {field.key: field.write(value) for field, value in values if value not in (None, AUTO)}


def shortened(text: str) -> str:
    return re.sub(r"\d+\.\d{3,}", lambda number: f"{float(number[0]):.5g}", text)


def inline_text(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {inline_text(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(inline_text, value))}]"
    return tomlkit.item(value).as_string()


def _fields(table: Schema, path: str) -> Iterator[Field]:
    for name, entry in table["properties"].items():
        key = f"{path}{name}"
        if "properties" in entry:
            yield from _fields(entry, f"{key}.")
        elif each := entry.get("items"):
            keys = ", ".join(each["properties"])
            accepts = f'one a line, as {{key = "value", ...}}, with the keys {keys}'
            yield Field(key, "tables", each["description"], accepts)
        else:
            value = entry["anyOf"][0]
            choices = value.get("enum", ("true", "false") * (value.get("type") == "boolean"))
            is_text = "enum" in value or "maxLength" in value
            kind = "text" if is_text else "list" if value.get("type") == "array" else "value"
            named = library() if name == "product" else map(str, choices)
            meaning, accepts = entry["description"], entry["x-accepts"]
            yield Field(key, kind, meaning, accepts, tuple(named), "default" in entry)
