"""The defaults that depend on a file's format, or on its food.

The format's number chooses defaults and nothing else. The reader applies them once, so no later
code asks for the number.
"""

from __future__ import annotations

from lyodesign.core.errors import DesignError
from lyodesign.design.product import find_food
from lyodesign.design.schema.design import AnyTable, Design
from lyodesign.design.schema.vessel import RingsTable, VesselTable

_NO_RINGS = RingsTable.model_construct(count=0)

# What a file of format 1 implies by leaving a key out, where format 2 differs.
_IMPLIED_BY_FORMAT_1: dict[str, object] = {
    "refrigeration.refrigerant": "R404A",
    "shelf_loop.food_safe": False,
    "vessel.rings": _NO_RINGS,  # only if the wall is given
    "trays.handling": "by hand",
    "limits.machines": 1,
}

# The keys that a food's usual form gives in format 2. In format 1, every food is a slab.
_KEYS_OF_A_FORM = ("batch.shape", "batch.thickness", "batch.loading", "batch.packing")


def with_implied_defaults(design: Design) -> Design:
    """The design with the defaults of its format and of its food, for the keys that it omits."""
    if design.format == 1:
        defaults = dict(_IMPLIED_BY_FORMAT_1)
        if not _gives_wall(design.vessel):
            del defaults["vessel.rings"]
    else:
        defaults = _usual_form(design)
    for key, value in defaults.items():
        design = _with_default(design, key, value)
    return design


def without_implied_defaults(design: Design) -> Design:
    """The design without those defaults, to be written out, changed and read again."""
    for key in (*_IMPLIED_BY_FORMAT_1, *_KEYS_OF_A_FORM):
        design = _with_default(design, key, None)
    return design


def _gives_wall(vessel: VesselTable) -> bool:
    return bool(vessel.wall or (vessel.inner_diameter and vessel.outer_diameter))


def _usual_form(design: Design) -> dict[str, object]:
    """The keys of the food's usual form, unless the file describes another."""
    batch = design.batch
    if not batch:
        return {}
    try:
        food = find_food(batch.product, design.product)
    except DesignError:  # the checks between keys report an unknown food
        return {}
    form = food.usual_form
    if not form or design.product.structure not in (None, food.structure):
        return {}
    if "shape" in batch.model_fields_set:
        is_another_form = batch.shape != form.shape
    else:
        is_another_form = batch.thickness is not None  # it is the depth of a slab
    if is_another_form:
        return {}
    values = (form.shape, form.thickness, form.loading, form.packing)
    return dict(zip(_KEYS_OF_A_FORM, values, strict=True))


def _with_default(design: Design, key: str, value: object) -> Design:
    """The design with `value` for the dotted `key`, unless the file gives that key."""
    table_name, name = key.split(".")
    table = getattr(design, table_name)
    if table is None or name in table.model_fields_set:
        return design
    return _unstated(design, table_name, _unstated(table, name, value))


def _unstated(table: AnyTable, name: str, value: object) -> AnyTable:
    """A copy of `table` with this value, which does not count as given by the file."""
    values = dict(table) | {name: value}
    return type(table).model_construct(set(table.model_fields_set), **values)
