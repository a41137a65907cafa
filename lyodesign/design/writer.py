"""Writing a design back as TOML, which reads in again to exactly the same values."""

from __future__ import annotations

from lyodesign.design.schema.design import LINE_ALONE, VESSEL_ALONE, Design
from lyodesign.design.schema.fields import Table, value_type_of
from lyodesign.design.toml_file import Tables


def to_data(design: Design) -> Tables:
    """The design as a file holds it, with a unit on each quantity."""
    data = _written(design)
    if design.batch:
        return data
    allowed = LINE_ALONE if design.has_upstream else VESSEL_ALONE
    return {key: data[key] for key in allowed if key in data}


def to_toml(design: Design) -> str:
    """The text of a design file."""
    import tomlkit

    return tomlkit.dumps(to_data(design))


def _written(table: Table) -> Tables:
    data: Tables = {}
    for name, field in type(table).model_fields.items():
        value = getattr(table, name)
        if value is None:
            continue
        value_type = value_type_of(field)
        if value_type:
            data[name] = value_type.write(value)
        elif isinstance(value, Table):
            inner = _written(value)
            is_optional = field.default is None  # so it says something just by being there
            if inner or is_optional:
                data[name] = inner
        elif value:  # a list of tables
            data[name] = [_written(item) for item in value]
    return data
