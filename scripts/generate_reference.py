"""Write the JSON Schema, the key reference and the list of foods into docs/."""

import json
from pathlib import Path

from lyodesign.catalogue.foods import Food, library
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.design.schema.json_schema import json_schema
from lyodesign.design.schema.key_reference import key_reference

DOCS = Path(__file__).parent.parent / "docs"
FOODS_HEADING = """# Foods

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
    """The page that lists the library's foods, in Markdown."""
    foods = sorted(library().values(), key=lambda food: food.name)
    return FOODS_HEADING + "".join(food_row(food) for food in foods)


def food_row(food: Food) -> str:
    freezing_point = f"{food.freezing_point.value - CELSIUS_ZERO:.1f}"
    if not food.is_freezing_point_verified:
        freezing_point += " †"
    cells = [food.name, food.group]
    for constituent in ("water", "protein", "fat", "carbohydrate"):
        cells.append(f"{100 * food.label[constituent]:.1f}")
    cells += [freezing_point, food.structure, ", ".join(food.whole_as), food.usda_item]
    return f"| {' | '.join(cells)} |\n"


def generated() -> dict[Path, str]:
    """The text that each generated file must have."""
    schema = json.dumps(json_schema(), indent=2, ensure_ascii=False)
    return {
        DOCS / "design.schema.json": schema + "\n",
        DOCS / "keys.md": key_reference(),
        DOCS / "foods.md": food_list(),
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
