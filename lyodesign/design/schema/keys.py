"""The dotted names of all the keys and tables that a design file may have."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from lyodesign.design.schema.design import Design
from lyodesign.design.schema.fields import Table, table_of


@cache
def design_keys() -> tuple[str, ...]:
    """Every dotted key and table, in the order of the key reference.

    A key in a list of tables is named without a number, as "recipe.drying.hold".

    >>> {"vessel.rings", "vessel.rings.count", "vessel.nozzles.wall"} <= set(design_keys())
    True
    """
    return tuple(_keys_in(Design, prefix=""))


def _keys_in(table: type[Table], prefix: str) -> Iterator[str]:
    for name, field in table.model_fields.items():
        yield prefix + name
        inner_table = table_of(field)
        if inner_table:
            yield from _keys_in(inner_table, f"{prefix}{name}.")
