"""Write the JSON Schema, the key reference and the list of foods into docs/."""

import csv
import json
from importlib.resources import files
from pathlib import Path

from lyodesign.catalogue.foods import library
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.design.schema.json_schema import json_schema, key_reference

DOCS = Path(__file__).parent.parent / "docs"
FOODS = """# Foods

Generated from `lyodesign/catalogue/foods.csv` by `scripts/generate_reference.py`. These are the
names that `batch.product` takes, in the singular or the plural. Any value can be replaced under
`[product]`, where you can also [describe a food of your own](thermal.md#products).

Compositions are of the raw food, in per cent by mass, from that item of USDA SR28; one with no item
is a typical figure. Freezing points are ASHRAE's for the same or a similar food, and † marks an
unverified one. The kind and the structure set the [assumed values](thermal.md#assumed-values) that
decide the drying time. In a shape under "Whole as", the food is dried in its skin.

| Food | Kind | Water | Protein | Fat | Carbohydrate | Freezes, °C | Structure | Whole as | USDA |
|---|---|--:|--:|--:|--:|--:|---|---|---|
"""


def food_list() -> str:
    lines = files("lyodesign.design").joinpath("foods.csv").read_text("utf-8").splitlines()
    sources = {row["name"]: row for row in csv.DictReader(x for x in lines if x[0] != "#")}
    rows = []
    for name, food in sorted(library().items()):
        parts = (100 * food.label[part] for part in ("water", "protein", "fat", "carbohydrate"))
        mark = " †" if sources[name]["verified"] == "no" else ""
        freezes = f"{food.freezing_point.value - CELSIUS_ZERO:.1f}{mark}"
        cells = name, food.group, *(f"{part:.1f}" for part in parts), freezes, food.structure
        rows.append(" | ".join((*cells, ", ".join(food.whole_as), sources[name]["ndb"])))
    return FOODS + "".join(f"| {row} |\n" for row in rows)


def generated() -> dict[Path, str]:
    schema = json.dumps(json_schema(), indent=2, ensure_ascii=False)
    return {
        DOCS / "design.schema.json": schema + "\n",
        DOCS / "keys.md": key_reference(),
        DOCS / "foods.md": food_list(),
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
