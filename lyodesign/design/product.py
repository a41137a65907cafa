"""The product that a design file describes."""

from __future__ import annotations

from dataclasses import astuple
from typing import Any

from lyodesign.catalogue.dried_food import Guess, celsius, guesses_for
from lyodesign.catalogue.foods import PARTS, Composition, Food, Product, library
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.fields import fold, suggest
from lyodesign.design.schema.process import ProductTable

_OTHER_NAMES = {
    "pinksalmon": "salmon",
    "peas": "green peas",
    "pea": "green peas",
    "greenpea": "green peas",
    "corn": "sweet corn",
    "yoghurt": "yogurt",
    "coffee": "coffee extract",
    "herbs": "parsley",
}


def find_food(name: str, table: ProductTable) -> Food:
    """The library's food of that name, or the user's own if `table` gives its water."""
    wanted = fold(_OTHER_NAMES.get(fold(name), name))
    for food in library().values():
        singular = fold(food.name)
        if wanted in (singular, singular + "s", singular + "es", singular[:-1] + "ies"):
            return food
    if table.water is None:
        raise bad_input(
            "batch.product",
            f'"{name}" is not in the library; {suggest(name, library())} '
            "(or describe your own, starting with product.water)",
        )
    label = dict.fromkeys(PARTS, 0.0) | {"carbohydrate": 1.0}
    return Food(name, label, celsius(-1.5, -2.8, -0.5), "other", "extract")


def guesses_of(name: str, table: ProductTable, shape: str = "slab") -> dict[str, Guess]:
    food = find_food(name, table)
    guesses = guesses_for(food.group, _structure(food, table, shape))
    return guesses | {"freezing_point": food.freezing_point}


def _structure(food: Food, table: ProductTable, shape: str) -> str:
    return table.structure or ("whole" if shape in food.whole_as else food.structure)


def complete_product(name: str, table: ProductTable, shape: str = "slab") -> ProductTable:
    """`table` with every gap filled from the library. A value that is given stands alone."""
    food = find_food(name, table)
    defaults: dict[str, Any] = {
        k: guess.value for k, guess in guesses_of(name, table, shape).items()
    }
    defaults |= {"structure": _structure(food, table, shape), **_label(food, table)}
    if table.dry_conductivity:
        defaults["pore_size"] = 0.0
    if table.permeability or table.rp:
        defaults |= {"permeability": None, "skin_resistance": None}
    if table.desorption_rate is not None or table.desorption_energy is not None:
        defaults |= {"desorption_rate": 1e-3, "desorption_energy": 5500.0}
    return table.model_copy(update={k: v for k, v in defaults.items() if getattr(table, k) is None})


def product_from(name: str, table: ProductTable, shape: str = "slab") -> Product:
    values = dict(complete_product(name, table, shape))
    values["resistance_bend"] = values["resistance_bend"] or 0.0
    if rp := values.pop("rp"):
        values |= {"skin_resistance": rp.r0, "resistance_bend": rp.a2}
        values["permeability"] = 1 / max(rp.a1, 1.0)
    parts = {part: values.pop(part) for part in PARTS}
    parts["carbohydrate"] -= parts["fibre"]
    total = sum(parts.values())
    if parts["carbohydrate"] < 0:
        raise bad_input(
            "product.fibre",
            f"{100 * parts['fibre']:g} % exceeds the carbohydrate; as on a food label, "
            "give carbohydrate with the fibre included",
        )
    if abs(total - 1) > 0.04:
        raise bad_input(
            "product",
            f"water, protein, fat, carbohydrate and ash sum to {100 * total:.1f} %; "
            "make them sum to 100 %, or leave some out",
        )
    composition = Composition(*(part / total for part in astuple(Composition(**parts))))
    return Product(name, composition, **values)


def _label(food: Food, table: ProductTable) -> dict[str, float]:
    """The parts that the user left out, scaled together to make up what the given ones leave."""
    summed = [part for part in PARTS if part != "fibre"]
    given = {part: getattr(table, part) for part in summed if getattr(table, part) is not None}
    if not given:
        return food.label
    label = food.label
    if "carbohydrate" not in given and not any(label[p] for p in summed if p not in given):
        label = label | {"carbohydrate": 1.0}
    rest = sum(label[part] for part in summed if part not in given)
    scale = max(0.0, 1 - sum(given.values())) / rest if rest else 0.0
    parts = {part: round(label[part] * scale, 6) for part in summed} | given
    fibre_share = label["fibre"] / label["carbohydrate"] if label["carbohydrate"] else 0.0
    return parts | {"fibre": round(fibre_share * parts["carbohydrate"], 6)}
