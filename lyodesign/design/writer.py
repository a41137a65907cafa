"""A design back as TOML that reads in to the same values."""

from __future__ import annotations

from typing import Any

from lyodesign.design.fields import Table, rule_of
from lyodesign.design.schema import VESSEL_ALONE, Design


def to_data(design: Design) -> dict[str, Any]:
    data = _table(design)
    return data if design.batch else {key: data[key] for key in VESSEL_ALONE}


def to_toml(design: Design) -> str:
    import tomlkit

    return tomlkit.dumps(to_data(design))


def _table(table: Table) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for name, field in type(table).model_fields.items():
        value = getattr(table, name)
        if value is None:
            continue
        if rule := rule_of(field):
            data[name] = rule.write(value)
        elif inner := _table(value) if isinstance(value, Table) else list(map(_table, value)):
            data[name] = inner
    return data
