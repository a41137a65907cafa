"""What to offer for a key that is not known."""

from __future__ import annotations

from collections.abc import Collection

from lyodesign.design.schema.fields import suggest, usual_key
from lyodesign.design.schema.keys import design_keys

# What else people call a key. The first that the table has is offered.
_MEANS = {
    "thickness": ("wall", "tube_wall"),
    "wall_thickness": ("wall", "tube_wall"),
    "plate": ("wall",),
    "diameter": ("inner_diameter", "tube_diameter"),
    "bore": ("inner_diameter",),
    "id": ("inner_diameter",),
    "weight": ("mass",),
    "load": ("mass",),
    "food": ("product",),
    "number": ("count",),
    "quantity": ("count",),
    "spacing": ("pitch", "positions"),
    "grade": ("material",),
    "standard": ("code", "shape"),
    "type": ("shape", "cycle", "method"),
    "gas": ("refrigerant",),
    "stiffeners": ("rings",),
    "doors": ("heads",),
}


def key_hint(wrong: str, names: Collection[str]) -> str:
    """`names` are one table's keys, or dotted keys."""
    table, dot, last = wrong.rpartition(".")
    for name in _MEANS.get(usual_key(last), ()):
        if table + dot + name in names:
            return f'did you mean "{table}{dot}{name}"?'
    hint = suggest(wrong, names, likeness=0.7)
    homes = [key for key in design_keys() if key.rsplit(".", 1)[-1] == wrong]
    if homes and not hint.startswith("did"):
        return "did you mean " + " or ".join(f'"{key}"' for key in homes[:3]) + "?"
    return hint


all_keys = design_keys  # TEMPORARY: use lyodesign.design.schema.keys.design_keys
