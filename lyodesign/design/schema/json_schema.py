"""The design file's JSON Schema, for editors, the page's form and the key reference."""

from __future__ import annotations

from typing import Any, get_origin

from pydantic.fields import FieldInfo

from lyodesign.design.schema.design import Design
from lyodesign.design.schema.fields import AUTO, Table, assumed_range_of, table_of, value_type_of
from lyodesign.design.schema.value_types import (
    Choice,
    Count,
    Flag,
    ListOf,
    Measure,
    Number,
    TextLine,
    ValueType,
)
from lyodesign.design.schema.vessel_pressures import FULL_VACUUM, ExternalPressure
from lyodesign.design.units import FRACTION

Schema = dict[str, Any]  # a JSON object

# A number with something after it, or a whole number with a common fraction. This only lets an
# editor catch a missing unit; the reader judges the rest.
_QUANTITY_PATTERN = (
    r"^\s*[-+−Øø⌀]?\s*[0-9.,¼-¾⅐-⅞]+([eE][-+]?[0-9]+)?\s*[^0-9.,\s]"
    r"|^\S+ [0-9]+/"
)


def json_schema() -> Schema:
    """The schema of a whole file. Each key's "x-accepts" says in words what the key accepts."""
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "lyodesign design file",
        **_table_schema(Design),
        "description": "The keys at the top of the file, before any table.",
    }


def _table_schema(table: type[Table]) -> Schema:
    fields = table.model_fields
    return {
        "type": "object",
        "description": _one_line(table.__doc__),
        "properties": {name: _field_schema(field) for name, field in fields.items()},
        "required": [name for name, field in fields.items() if field.is_required()],
        "additionalProperties": False,
    }


def _field_schema(field: FieldInfo) -> Schema:
    value_type = value_type_of(field)
    if value_type:
        return _key_schema(field, value_type)
    table = table_of(field)
    assert table
    is_list_of_tables = get_origin(field.annotation) is tuple
    if is_list_of_tables:
        return {"type": "array", "items": _table_schema(table)}
    return _table_schema(table)


def _key_schema(field: FieldInfo, value_type: ValueType) -> Schema:
    description = _one_line(field.description)
    assumed = assumed_range_of(field)
    if assumed:
        unit = f" {value_type.kind.unit}" if isinstance(value_type, Measure) else ""
        description += (
            f" The default is assumed; the true value may be {assumed.low:g} to"
            f" {assumed.high:g}{unit}."
        )
    schema: Schema = {
        "description": description,
        "x-accepts": value_type.describe(),
        "anyOf": [_value_schema(value_type)],
    }
    if not field.is_required():
        schema["anyOf"].append({"const": AUTO})
        if field.default is not None:
            schema["default"] = value_type.write(field.default)
    return schema


def _value_schema(value_type: ValueType) -> Schema:
    quantity = {"type": "string", "pattern": _QUANTITY_PATTERN}
    match value_type:
        case ExternalPressure():
            return {"anyOf": [quantity, {"const": FULL_VACUUM}]}
        case Measure() if value_type.kind is FRACTION:
            return {"anyOf": [quantity, {"type": "number", "minimum": 0, "maximum": 1}]}
        case Measure():
            return quantity
        case Count():
            return {"type": "integer", "minimum": value_type.low, "maximum": value_type.high}
        case Number():
            return {"type": "number", "minimum": value_type.low, "maximum": value_type.high}
        case Choice():
            return {"enum": list(value_type.names)}
        case Flag():
            return {"type": "boolean"}
        case TextLine():
            return {"type": "string", "maxLength": value_type.longest}
        case ListOf():
            items = _value_schema(value_type.each)
            return {"type": "array", "items": items, "maxItems": value_type.most}
    return {"type": ["array", "string"]}  # the rows of a curve or a table, or its file's name


def _one_line(docstring: str | None) -> str:
    return " ".join((docstring or "").split())
