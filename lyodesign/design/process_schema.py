"""The tables of the design file that say what is dried, and how."""

from __future__ import annotations

from typing import Annotated

from lyodesign.design.fields import Assumed, Choice, Measure, Table, Text
from lyodesign.design.units import (
    CONDUCTANCE,
    CONDUCTIVITY,
    FRACTION,
    LENGTH,
    LOADING,
    MASS,
    PERMEABILITY,
    TEMPERATURE,
    VACUUM,
)

Part = Annotated[float | None, Measure(FRACTION, 0, 100)]


class BatchTable(Table):
    """One load of the dryer."""

    product: Annotated[str, Text()]
    """A name from the library, or any name if `product.water` is given."""
    mass: Annotated[float, Measure(MASS, 0.5, 50_000)]
    """As loaded."""
    shape: Annotated[str, Choice(("slab", "cylinder", "sphere"))] = "slab"
    """A slab is a layer that fills the tray; cylinders and spheres lie one deep."""
    thickness: Annotated[float | None, Measure(LENGTH, 1, 100)] = None
    """Depth of a slab, or diameter of a piece. From the shelf area or `loading`, unless given."""
    loading: Annotated[float, Measure(LOADING, 1, 100)] = 10.0
    """Product per shelf area, used if neither `thickness` nor the whole shelf stack is given."""
    entry_temperature: Annotated[float, Measure(TEMPERATURE, -60, 60)] = TEMPERATURE.to_si(20)
    """Of the product as it is loaded."""


class ProductTable(Table):
    """Your own product, or changes to a library one. Solids left out make up the rest."""

    water: Annotated[float | None, Measure(FRACTION, 20, 100)] = None
    """By mass."""
    protein: Part = None
    """By mass."""
    fat: Part = None
    """By mass."""
    carbohydrate: Part = None
    """By mass, fibre included, as on a food label."""
    fibre: Part = None
    """By mass."""
    ash: Part = None
    """By mass."""
    freezing_point: Annotated[float | None, Measure(TEMPERATURE, -12, 0)] = None
    """Where ice first forms."""
    collapse_temperature: Annotated[float | None, Measure(TEMPERATURE, -50, 0)] = None
    """The warmest that the sublimation front may be."""
    surface_limit: Annotated[float | None, Measure(TEMPERATURE, 10, 120)] = None
    """The warmest that dried product may be."""
    dry_conductivity: Annotated[float | None, Measure(CONDUCTIVITY, 0.005, 0.5)] = None
    """Of the dried layer, under vacuum."""
    permeability: Annotated[float | None, Measure(PERMEABILITY, 1e-10, 1e-5)] = None
    """Of the dried layer, to vapour."""


class TraysTable(Table):
    """How heat crosses from the shelves to the product."""

    contact: Annotated[float, Measure(CONDUCTANCE, 1, 200), Assumed(10, 25)] = 18.0
    """Shelf to product through the tray, under vacuum; very sensitive to flatness."""
    freezing_contact: Annotated[float, Measure(CONDUCTANCE, 2, 1000), Assumed(25, 100)] = 50.0
    """The same in air, while freezing."""
    shelf_emissivity: Annotated[float, Measure(FRACTION, 0, 100), Assumed(20, 90)] = 0.7
    """Of the shelves' undersides. Polished steel is near the low end."""
    product_emissivity: Annotated[float, Measure(FRACTION, 10, 100)] = 0.9
    """Of the product's surface."""


class RecipeTable(Table):
    """Set points of the batch."""

    pressure: Annotated[float | None, Measure(VACUUM, 1, 300)] = None
    """In the chamber while drying. From the product's collapse temperature, unless given."""
    frozen_temperature: Annotated[float | None, Measure(TEMPERATURE, -60, -5)] = None
    """Freezing ends when the warmest point is this cold: 7 K below collapse, unless given."""
    shelf_minimum: Annotated[float | None, Measure(TEMPERATURE, -70, -8)] = None
    """Shelf temperature for freezing: 10 K below `frozen_temperature`, unless given."""
    shelf_maximum: Annotated[float, Measure(TEMPERATURE, 0, 130)] = TEMPERATURE.to_si(80)
    """The hottest that the shelves may run."""
