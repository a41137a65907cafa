"""What every table of the design file has in common, and what can be asked of its fields."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import get_args

from pydantic import BaseModel, ConfigDict, model_validator
from pydantic.fields import FieldInfo

from lyodesign.design.schema.value_types import ValueType
from lyodesign.design.typed_text import usual_key

AUTO = "auto"


class Table(BaseModel):
    """A table of the design file. A key that is left out, or is "auto", takes its default.

    The docstrings of a table and of its fields are the users' reference: they become docs/keys.md,
    the JSON Schema and the help on the page's form.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True)

    @model_validator(mode="before")
    @classmethod
    def _tidy_keys(cls, data: object) -> object:
        """Spell each key as the schema does, and drop those that are "auto"."""
        if not isinstance(data, dict):
            return data
        fields = cls.model_fields
        spellings = Counter(usual_key(key) for key in data)
        tidied = {}
        for key, value in data.items():
            usual = usual_key(key)
            # A key that is there in two spellings keeps both, so that the odd one is reported.
            name = usual if usual in fields and spellings[usual] == 1 else key
            if name in fields and is_auto(value):
                continue
            tidied[name] = value
        return tidied


@dataclass(frozen=True)
class Assumed:
    """Marks a default that has no source, with its plausible range in the field's own unit."""

    low: float
    high: float


def is_auto(raw: object) -> bool:
    return isinstance(raw, str) and raw.strip().lower() == AUTO


def value_type_of(field: FieldInfo) -> ValueType | None:
    """The type of value that a field holds, or None if it holds tables."""
    for item in field.metadata:
        if isinstance(item, ValueType):
            return item
    return None


def assumed_range_of(field: FieldInfo) -> Assumed | None:
    """The plausible range of a field's default, or None if the default is not assumed."""
    for item in field.metadata:
        if isinstance(item, Assumed):
            return item
    return None


def table_of(field: FieldInfo) -> type[Table] | None:
    """The type of table that a field holds, alone or in a list, or None if it holds a value."""
    candidates: list[object] = [field.annotation]
    while candidates:
        candidate = candidates.pop()
        if isinstance(candidate, type) and issubclass(candidate, Table):
            return candidate
        candidates.extend(get_args(candidate))  # the X in `X | None` or in `tuple[X, ...]`
    return None
