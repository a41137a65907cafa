"""The form's fields, which are made from the design file's schema, and their values as text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from lyodesign.catalogue.foods import library
from lyodesign.core.errors import bad_input
from lyodesign.design.overrides import parse_setting
from lyodesign.design.schema.fields import AUTO
from lyodesign.design.schema.json_schema import Schema, json_schema
from lyodesign.server.toml_values import Tables, inline_text, value_at

# The keys that matter most, with their labels. They stand at the top of the form.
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
_LONGEST_QUOTATION = 80  # characters of a bad line that an error message repeats


class FieldKind(StrEnum):
    """How a field's value is typed."""

    TEXT = "text"  # words, taken as they are
    VALUE = "value"  # one number, quantity or flag
    LIST = "list"  # several values, separated by commas or semicolons
    TABLES = "tables"  # one inline table on each line, as for the nozzles


@dataclass(frozen=True)
class Field:
    """One key of the design file. `meaning` and `accepts` are its help, and `choices` its menu."""

    key: str
    kind: FieldKind
    meaning: str
    accepts: str
    choices: tuple[str, ...] = ()
    has_default: bool = False

    def read(self, typed: str) -> object:
        """The value that the design file should hold, or None to leave the key out."""
        text = typed.strip()
        if text.lower() in ("", AUTO):
            return None
        if self.kind is FieldKind.TEXT:
            return text
        is_in_brackets = text.startswith("[")
        if self.kind is FieldKind.LIST and not is_in_brackets:
            return self._read_list(text)
        if self.kind is FieldKind.TABLES and not is_in_brackets:
            return self._read_tables(text)
        return _parse_value(text)

    def write(self, value: object) -> str:
        """The text that shows `value` in the form, and that `read` turns back into it."""
        if isinstance(value, list) and self.kind is FieldKind.LIST:
            return ", ".join(self.write(each) for each in value)
        if isinstance(value, list) and self.kind is FieldKind.TABLES:
            return "\n".join(inline_text(table) for table in value)
        if isinstance(value, str):
            return value
        return inline_text(value)

    def _read_list(self, text: str) -> list[object]:
        separator = ";" if ";" in text else ","
        may_have_decimal_comma = re.search(r"\d,\d", text)
        if separator == "," and may_have_decimal_comma:
            fix = "put a space after each comma, and write decimals with a point"
            raise bad_input(self.key, f'"{text}" may be one value or two; {fix}')
        return [_parse_value(item) for item in text.split(separator)]

    def _read_tables(self, text: str) -> list[object]:
        tables: list[object] = []
        for number, typed_line in enumerate(text.splitlines(), start=1):
            line = typed_line.strip(", ")
            found = _parse_value(f"[{line}]")
            if not isinstance(found, list) or not all(isinstance(each, dict) for each in found):
                quoted = line[:_LONGEST_QUOTATION]
                fix = 'write {key = "value", ...}, with each name and quantity in quotes'
                raise bad_input(self.key, f"line {number}, {quoted}, cannot be read; {fix}")
            tables += found
        return tables


@cache
def fields() -> dict[str, Field]:
    """Every field of the form, by its dotted key. The file's `format` is not offered."""
    every_field = _fields_in(json_schema(), prefix="")
    return {field.key: field for field in every_field if field.key != "format"}


def field_texts(tables: Tables) -> dict[str, str]:
    """The text of each field to which `tables` give a value, by its key."""
    texts = {}
    for key, field in fields().items():
        value = value_at(tables, key)
        if value not in (None, AUTO):
            texts[key] = field.write(value)
    return texts


def fields_for(keys: Iterable[str]) -> list[str]:
    """The keys of the fields in which these design `keys` are typed, in the same order.

    A key within a list of tables is typed in that list's field. A table stands for its first field.

    >>> fields_for(["vessel.nozzles.wall", "vessel.nozzles.flange", "vessel.wall"])
    ['vessel.nozzles', 'vessel.wall']
    """
    field_keys = []
    for key in keys:
        field_key = _field_for(key)
        if field_key and field_key not in field_keys:
            field_keys.append(field_key)
    return field_keys


@cache
def _field_for(key: str) -> str | None:
    for field_key in fields():
        if key == field_key or key.startswith(f"{field_key}.") or field_key.startswith(f"{key}."):
            return field_key
    return None


def _parse_value(text: str) -> object:
    """`text` read as `--set` reads a value, where quotes are optional."""
    _key, value = parse_setting(f"key={text}")
    return value


def _fields_in(table: Schema, prefix: str) -> Iterator[Field]:
    for name, entry in table["properties"].items():
        key = prefix + name
        if "properties" in entry:
            yield from _fields_in(entry, prefix=f"{key}.")
        elif "items" in entry:
            yield _tables_field(key, entry["items"])
        else:
            yield _plain_field(key, entry)


def _tables_field(key: str, table: Schema) -> Field:
    inner_keys = ", ".join(table["properties"])
    accepts = f'one a line, as {{key = "value", ...}}, with the keys {inner_keys}'
    return Field(key, FieldKind.TABLES, meaning=table["description"], accepts=accepts)


def _plain_field(key: str, entry: Schema) -> Field:
    value = entry["anyOf"][0]  # the only other alternative is "auto"
    return Field(
        key,
        _kind_of(value),
        meaning=entry["description"],
        accepts=entry["x-accepts"],
        choices=_choices_of(key, value),
        has_default="default" in entry,
    )


def _kind_of(value: Schema) -> FieldKind:
    if "enum" in value or "maxLength" in value:
        return FieldKind.TEXT
    if value.get("type") == "array":
        return FieldKind.LIST
    return FieldKind.VALUE


def _choices_of(key: str, value: Schema) -> tuple[str, ...]:
    if key.endswith(".product"):
        return tuple(library())
    if value.get("type") == "boolean":
        return ("true", "false")
    return tuple(str(choice) for choice in value.get("enum", ()))
