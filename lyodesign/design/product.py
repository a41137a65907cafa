"""The product that a design file describes: a food from the library, with the user's changes."""

from __future__ import annotations

from lyodesign.catalogue.dried_food import FoodGroup, Guess, celsius_guess, guesses_for
from lyodesign.catalogue.foods import CONSTITUENTS, Composition, Food, Product, library
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.process import ProductTable
from lyodesign.design.typed_text import fold, suggest

# What else people call a food, written as `fold` leaves it, with its name in the library.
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
# These sum to 100 % on a food label, where the fibre is a part of the carbohydrate.
_SUMMED_ON_A_LABEL = ("water", "protein", "fat", "carbohydrate", "ash")
_SUM_TOLERANCE = 0.04  # a composition that sums to within this of 1 is scaled to 1

# If the file gives only one of the two desorption constants, the other is this.
_USUAL_DESORPTION_RATE = 1e-3  # 1/s
_USUAL_DESORPTION_ENERGY = 5500.0  # J/mol
_LEAST_RESISTIVITY = 1.0  # Pa m s/kg; it keeps the permeability finite if A1 is zero


def find_food(name: str, table: ProductTable) -> Food:
    """The library's food of this name, or else the user's own if `table` gives its water."""
    wanted = fold(_OTHER_NAMES.get(fold(name), name))
    for food in library().values():
        if wanted in _singular_and_plurals(fold(food.name)):
            return food
    if table.water is None:
        raise bad_input(
            "batch.product",
            f'"{name}" is not in the library; {suggest(name, library())} '
            "(or describe your own, starting with product.water)",
        )
    return _unknown_food(name)


def _singular_and_plurals(singular: str) -> tuple[str, ...]:
    """A name with each ending that its plural may have, as apples, tomatoes and cherries do."""
    return singular, singular + "s", singular + "es", singular[:-1] + "ies"


def _unknown_food(name: str) -> Food:
    """What is assumed of a food that is not in the library: a solution of carbohydrate."""
    label = dict.fromkeys(CONSTITUENTS, 0.0)
    label["carbohydrate"] = 1.0
    return Food(
        name=name,
        label=label,
        freezing_point=celsius_guess(-1.5, low=-2.8, high=-0.5),
        group=FoodGroup.OTHER,
        structure="extract",
    )


def guesses_of(name: str, table: ProductTable, shape: str = "slab") -> dict[str, Guess]:
    """The values that are assumed for this product in this shape, by their keys in `[product]`."""
    food = find_food(name, table)
    guesses = guesses_for(food.group, _structure(food, table, shape))
    return guesses | {"freezing_point": food.freezing_point}


def _structure(food: Food, table: ProductTable, shape: str) -> str:
    if table.structure:
        return table.structure
    if shape in food.whole_as:
        return "whole"
    return food.structure


def complete_product(name: str, table: ProductTable, shape: str = "slab") -> ProductTable:
    """`table`, with the keys that it leaves out filled in from the library.

    A given conductivity or permeability is the whole layer's, so nothing assumed is added to it.
    """
    food = find_food(name, table)
    defaults: dict[str, float | str | None] = {}
    for key, guess in guesses_of(name, table, shape).items():
        defaults[key] = guess.value
    defaults["structure"] = _structure(food, table, shape)
    defaults.update(_completed_label(food, table))
    if table.dry_conductivity:
        defaults["pore_size"] = 0.0
    if table.permeability or table.rp:
        defaults["permeability"] = None
        defaults["skin_resistance"] = None
    if table.desorption_rate is not None or table.desorption_energy is not None:
        defaults["desorption_rate"] = _USUAL_DESORPTION_RATE
        defaults["desorption_energy"] = _USUAL_DESORPTION_ENERGY
    left_out = {key: value for key, value in defaults.items() if getattr(table, key) is None}
    return table.model_copy(update=left_out)


def _completed_label(food: Food, table: ProductTable) -> dict[str, float]:
    """The food's label with the given constituents, and the others scaled to make up the rest."""
    given: dict[str, float] = {}
    for name in _SUMMED_ON_A_LABEL:
        fraction = getattr(table, name)
        if fraction is not None:
            given[name] = fraction
    if not given:
        return food.label

    usual = dict(food.label)
    left_out = [name for name in _SUMMED_ON_A_LABEL if name not in given]
    if "carbohydrate" in left_out and not any(usual[name] for name in left_out):
        usual["carbohydrate"] = 1.0  # there is nothing to scale, so carbohydrate makes up the rest
    usual_rest = sum(usual[name] for name in left_out)
    rest = max(0.0, 1 - sum(given.values()))
    scale = rest / usual_rest if usual_rest else 0.0
    label = {name: round(usual[name] * scale, 6) for name in _SUMMED_ON_A_LABEL}
    label.update(given)

    fibre_fraction = usual["fibre"] / usual["carbohydrate"] if usual["carbohydrate"] else 0.0
    label["fibre"] = round(fibre_fraction * label["carbohydrate"], 6)
    return label


def product_from(name: str, table: ProductTable, shape: str = "slab") -> Product:
    """The product's properties, from the values in `table` and else from the library."""
    complete = complete_product(name, table, shape)
    permeability = complete.permeability
    skin_resistance = complete.skin_resistance
    resistance_bend = complete.resistance_bend or 0.0
    if complete.rp:
        permeability = 1 / max(complete.rp.a1, _LEAST_RESISTIVITY)
        skin_resistance = complete.rp.r0
        resistance_bend = complete.rp.a2
    assert complete.structure is not None
    return Product(
        name=name,
        composition=_composition(complete),
        freezing_point=_filled(complete.freezing_point),
        collapse_temperature=_filled(complete.collapse_temperature),
        surface_limit=_filled(complete.surface_limit),
        dry_conductivity=_filled(complete.dry_conductivity),
        permeability=_filled(permeability),
        structure=complete.structure,
        pore_size=_filled(complete.pore_size),
        skin_resistance=skin_resistance,
        resistance_bend=resistance_bend,
        diffusivity=_filled(complete.diffusivity),
        diffusion_energy=_filled(complete.diffusion_energy),
        monolayer=_filled(complete.monolayer),
        desorption_rate=complete.desorption_rate,
        desorption_energy=complete.desorption_energy,
    )


def _filled(value: float | None) -> float:
    """A value that `complete_product` always fills in."""
    assert value is not None
    return value


def _composition(complete: ProductTable) -> Composition:
    """The label's figures with the fibre taken out of the carbohydrate, scaled to sum to one."""
    fractions = {name: _filled(getattr(complete, name)) for name in CONSTITUENTS}
    fractions["carbohydrate"] -= fractions["fibre"]
    if fractions["carbohydrate"] < 0:
        raise bad_input(
            "product.fibre",
            f"{100 * fractions['fibre']:g} % exceeds the carbohydrate; as on a food label, "
            "give carbohydrate with the fibre included",
        )
    total = sum(fractions.values())
    if abs(total - 1) > _SUM_TOLERANCE:
        raise bad_input(
            "product",
            f"water, protein, fat, carbohydrate and ash sum to {100 * total:.1f} %; "
            "make them sum to 100 %, or leave some out",
        )
    return Composition(**{name: fraction / total for name, fraction in fractions.items()})
