"""The library of foods, which is read from foods.csv, and the properties of a product."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from lyodesign.catalogue.dried_food import FoodGroup, Guess, celsius_guess
from lyodesign.core.rounding import tidy

CONSTITUENTS = ("water", "protein", "fat", "carbohydrate", "fibre", "ash")

_BOUND_WATER_PER_PROTEIN = 0.4  # kg/kg; Schwartzberg, as ASHRAE gives it


@dataclass(frozen=True)
class Composition:
    """Mass fractions that sum to one. Here `carbohydrate` leaves the fibre out."""

    water: float
    protein: float = 0.0
    fat: float = 0.0
    carbohydrate: float = 0.0
    fibre: float = 0.0
    ash: float = 0.0

    @property
    def solids(self) -> float:
        return 1 - self.water

    @property
    def bound_water(self) -> float:
        """The mass fraction of the product that is water and never freezes."""
        return min(_BOUND_WATER_PER_PROTEIN * self.protein, self.water)


@dataclass(frozen=True)
class Form:
    """How a food lies on its trays, as the keys of the same names in `[batch]` say it, in SI."""

    shape: str
    thickness: float
    loading: float
    packing: float


# The forms that the column `form` names. Leaves lie at 2 to 4 kg/m², which is unverified.
FORMS = {"leaves": Form(shape="bed", thickness=0.001, loading=3.0, packing=0.15)}


@dataclass(frozen=True)
class Food:
    """A raw food, as the library lists it."""

    name: str
    # The mass fraction of each constituent. As on a food label, carbohydrate includes fibre.
    label: dict[str, float]
    freezing_point: Guess
    group: FoodGroup
    structure: str  # one of the choices of `product.structure`
    whole_as: tuple[str, ...] = ()  # the choices of `batch.shape` in which it is dried in its skin
    usual_form: Form | None = None  # if it is not dried as a slab
    usda_item: str = ""  # its number in USDA SR28, if its composition is from there
    is_freezing_point_verified: bool = False


@dataclass(frozen=True)
class Product:
    """All that the thermal models know of a product, in SI units.

    The fields mean what the keys of the same names in `[product]` mean: see docs/keys.md.
    """

    name: str
    composition: Composition
    freezing_point: float
    collapse_temperature: float
    surface_limit: float
    dry_conductivity: float
    permeability: float
    structure: str
    pore_size: float
    skin_resistance: float | None
    resistance_bend: float
    diffusivity: float
    diffusion_energy: float
    monolayer: float
    desorption_rate: float | None
    desorption_energy: float | None


@cache
def library() -> dict[str, Food]:
    """The library's foods, by name."""
    lines = files(__package__).joinpath("foods.csv").read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {row["name"]: _food_from(row) for row in rows}


def _food_from(row: dict[str, str]) -> Food:
    is_verified = row["verified"] != "no"
    return Food(
        name=row["name"],
        label={name: tidy(float(row[name]) / 100) for name in CONSTITUENTS},
        freezing_point=_freezing_point(float(row["freezing_point_C"]), is_verified=is_verified),
        group=FoodGroup(row["group"]),
        structure=row["structure"],
        whole_as=tuple(row["whole_as"].split()),
        usual_form=FORMS[row["form"]] if row["form"] else None,
        usda_item=row["ndb"],
        is_freezing_point_verified=is_verified,
    )


def _freezing_point(celsius: float, *, is_verified: bool) -> Guess:
    """An unverified freezing point may be 1 K colder, or 0.5 K warmer but not above -0.3 °C."""
    if is_verified:
        return celsius_guess(celsius, low=celsius, high=celsius)
    return celsius_guess(celsius, low=celsius - 1, high=min(celsius + 0.5, -0.3))
