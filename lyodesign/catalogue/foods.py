"""The library of foods."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from lyodesign.catalogue.dried_food import Guess, celsius
from lyodesign.core.rounding import tidy

PARTS = ("water", "protein", "fat", "carbohydrate", "fibre", "ash")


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
        """Water that never freezes: 0.4 of the protein (Schwartzberg, as ASHRAE gives it)."""
        return min(0.4 * self.protein, self.water)


@dataclass(frozen=True)
class Food:
    name: str
    label: dict[str, float]  # as on a food label: carbohydrate includes fibre
    freezing_point: Guess
    group: str
    structure: str
    whole_as: tuple[str, ...] = ()  # the shapes in which it is dried in its skin


@dataclass(frozen=True)
class Product:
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
    lines = files(__package__).joinpath("foods.csv").read_text("utf-8").splitlines()
    foods = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        point = float(row["freezing_point_C"])
        ends = (point - 1, min(point + 0.5, -0.3)) if row["verified"] == "no" else (point, point)
        label = {part: tidy(float(row[part]) / 100) for part in PARTS}
        foods[row["name"]] = Food(
            row["name"],
            label,
            celsius(point, *ends),
            row["group"],
            row["structure"],
            tuple(row["whole_as"].split()),
        )
    return foods
