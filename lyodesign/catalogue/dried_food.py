"""What is assumed of a food's dried layer. Its structure matters more than its composition.

These values have a source, and all others are assumed:

- Coffee extract's conductivity, permeability and collapse temperature, and the range of
  permeability in foods: barnardhealth.us/food-processing.
- Pulp is four times as permeable as tissue, and conducts alike: doi:10.1081/DRT-100102905.
- The order of magnitude of the diffusivity in fruit: doi:10.7455/ijfs/12.1.2023.a7.
- The range of its activation energy: doi:10.1016/j.ijpharm.2024.124693.
- The monolayer of freeze-dried sardines: Drying Technology 19 (2001) 673.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.rounding import tidy


class FoodGroup(StrEnum):
    """The kinds of food, as the column `group` of foods.csv names them."""

    FRUIT = "fruit"
    VEGETABLE = "vegetable"
    HERB = "herb"
    MEAT = "meat"
    COFFEE = "coffee"
    OTHER = "other"
    WATER = "water"


@dataclass(frozen=True)
class Guess:
    """A value that has no source for this product, and the range that it may lie in, in SI."""

    value: float
    low: float
    high: float


def celsius_guess(value: float, low: float, high: float) -> Guess:
    """A guess in kelvin, from temperatures in °C."""
    return Guess(tidy(value + CELSIUS_ZERO), tidy(low + CELSIUS_ZERO), tidy(high + CELSIUS_ZERO))


# These tables name each guess by the key of `[product]` that it stands in for.
_FOR_ANY_FOOD = {
    "dry_conductivity": Guess(0.035, 0.02, 0.08),  # W/(m K)
    "pore_size": Guess(1e-4, 3e-5, 3e-4),  # m
    "diffusivity": Guess(1.6e-9, 7e-10, 6e-9),  # m2/s
    "diffusion_energy": Guess(20e3, 5e3, 38e3),  # J/mol
    "monolayer": Guess(0.05, 0.03, 0.12),  # kg of water per kg of solids
}
_TISSUE_PERMEABILITY = Guess(1.5e-8, 5e-9, 4e-8)  # kg/(m s Pa)
# Cell walls hold tissue up until its ice softens. A whole fruit bursts its skin before that.
_BY_STRUCTURE = {
    "cut": {
        "permeability": _TISSUE_PERMEABILITY,
        "collapse_temperature": celsius_guess(-5, -15, -2),
    },
    "whole": {
        "permeability": _TISSUE_PERMEABILITY,
        "collapse_temperature": celsius_guess(-12, -25, -5),
        "skin_resistance": Guess(4e6, 5e5, 1e7),  # Pa m2 s/kg
    },
    "puree": {"permeability": Guess(6e-8, 2e-8, 7e-8)},
    "extract": {"permeability": Guess(2.6e-8, 5e-9, 7e-8)},
}
# The temperature at which a pulp or a liquid collapses. Sugars lower it.
_COLLAPSE_TEMPERATURES = {
    FoodGroup.FRUIT: celsius_guess(-23, -35, -15),
    FoodGroup.VEGETABLE: celsius_guess(-15, -28, -5),
    FoodGroup.HERB: celsius_guess(-15, -28, -5),
    FoodGroup.MEAT: celsius_guess(-15, -25, -8),
    FoodGroup.COFFEE: celsius_guess(-23, -28, -20),
    FoodGroup.OTHER: celsius_guess(-20, -35, -10),
    FoodGroup.WATER: celsius_guess(-1, -5, 0),
}
# The warmest that the dried food may be.
_SURFACE_LIMITS = {
    FoodGroup.FRUIT: celsius_guess(50, 40, 60),
    FoodGroup.VEGETABLE: celsius_guess(60, 45, 70),
    FoodGroup.HERB: celsius_guess(40, 30, 50),
    FoodGroup.MEAT: celsius_guess(50, 40, 60),
    FoodGroup.COFFEE: celsius_guess(50, 40, 60),
    FoodGroup.OTHER: celsius_guess(50, 35, 60),
    FoodGroup.WATER: celsius_guess(80, 60, 100),
}


def guesses_for(group: FoodGroup, structure: str) -> dict[str, Guess]:
    """The assumed values for a food, by their keys in `[product]`."""
    guesses = {
        "collapse_temperature": _COLLAPSE_TEMPERATURES[group],
        "surface_limit": _SURFACE_LIMITS[group],
    }
    guesses |= _FOR_ANY_FOOD
    guesses |= _BY_STRUCTURE[structure]
    if group is FoodGroup.WATER:
        guesses |= _without_dried_layer()
    return guesses


def _without_dried_layer() -> dict[str, Guess]:
    """Values for pure ice. It leaves no layer to resist heat or vapour, so none has a range."""
    values = {key: guess.value for key, guess in _FOR_ANY_FOOD.items()}
    # These two are the highest values that the design file accepts.
    values["dry_conductivity"] = 0.5
    values["permeability"] = 1e-5
    return {key: Guess(value, low=value, high=value) for key, value in values.items()}
