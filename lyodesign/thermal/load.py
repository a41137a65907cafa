"""The batch as it lies on the shelves, and the set points that it is dried at."""

from __future__ import annotations

from dataclasses import dataclass
from math import floor, pi

from lyodesign.design.foods import Product, product_from
from lyodesign.design.process_schema import BatchTable
from lyodesign.design.schema import Design
from lyodesign.design.stock import round_down, round_up
from lyodesign.design.units import TEMPERATURE, VACUUM, tidy
from lyodesign.errors import bad_input
from lyodesign.thermal import food, ice
from lyodesign.thermal.freezing_time import DIMENSIONS, Piece

# Volume of one layer over that of the slab around it; round pieces lie on a square grid.
_PACKING = {"slab": 1.0, "cylinder": pi / 4, "sphere": pi / 6}
_DEEPEST = 0.1
FRONT_MARGIN = 2.0  # K that the sublimation front is kept below collapse


@dataclass(frozen=True)
class Load:
    """`thickness` [m] and `density` are those of the frozen product."""

    product: Product
    mass: float
    shape: str
    thickness: float
    density: float
    entry_temperature: float

    @property
    def area(self) -> float:
        """Of shelf that the product covers."""
        return self.mass / (self.density * self.thickness * _PACKING[self.shape])

    @property
    def water(self) -> float:
        return self.mass * self.product.composition.water

    @property
    def piece(self) -> Piece:
        """A slab lies on its tray, so it freezes and dries through its whole depth."""
        return Piece(self.shape, self.thickness if self.shape == "slab" else self.thickness / 2)

    @property
    def surface(self) -> float:
        """Of all the pieces, or of the slab's top."""
        return DIMENSIONS[self.shape] * self.mass / (self.density * self.piece.depth)


@dataclass(frozen=True)
class SetPoints:
    pressure: float
    frozen: float
    shelf_minimum: float
    shelf_maximum: float
    evaporating: float


def spread_load(design: Design, batch: BatchTable) -> Load:
    product, shelves = product_from(batch.product, design.product), design.shelves
    density = food.density(product.composition, product.freezing_point, TEMPERATURE.to_si(-30))
    layer_density = density * _PACKING[batch.shape]
    if batch.thickness:
        thickness = batch.thickness
    elif shelves.count and shelves.length and shelves.width:
        area = shelves.count * shelves.length * shelves.width
        thickness = round_up(batch.mass / (area * layer_density), 1e-4)
    else:
        thickness = round_up(batch.loading / layer_density, 1e-4)
    thickness = min(max(thickness, 1e-3), _DEEPEST)
    return Load(product, batch.mass, batch.shape, thickness, density, batch.entry_temperature)


def choose_set_points(design: Design, product: Product) -> SetPoints:
    recipe, collapse = design.recipe, product.collapse_temperature
    # Low enough to leave most of the front's vapour pressure to drive the drying.
    usual = min(0.35 * ice.vapour_pressure(collapse - FRONT_MARGIN), 50.0)
    pressure = recipe.pressure or max(round_down(usual, 5.0 if usual > 10 else 1.0), 1.0)
    frozen = recipe.frozen_temperature or tidy(min(collapse - 7, TEMPERATURE.to_si(-25)))
    if recipe.shelf_minimum and not recipe.frozen_temperature:
        frozen = tidy(min(max(frozen, recipe.shelf_minimum + 3), TEMPERATURE.to_si(-5)))
    coldest = recipe.shelf_minimum or tidy(frozen - 10)
    needed = min(-55, floor(TEMPERATURE.from_si(min(ice.frost_point(pressure) - 15, coldest - 8))))
    evaporating = design.refrigeration.evaporating or TEMPERATURE.to_si(needed)

    warm, cold = TEMPERATURE.brief, VACUUM.brief
    if frozen >= product.freezing_point - 1:
        raise bad_input(
            "recipe.frozen_temperature",
            f"{warm(frozen)} does not freeze this product; give less than "
            f"{warm(product.freezing_point - 1)}",
        )
    if coldest > frozen - 0.5:
        raise bad_input(
            "recipe.shelf_minimum",
            f"shelves at {warm(coldest)} never bring the product to {warm(frozen)}; "
            "make them colder, or raise recipe.frozen_temperature",
        )
    if evaporating > coldest - 2:
        raise bad_input(
            "refrigeration.evaporating",
            f"{warm(evaporating)} cannot cool the shelves to {warm(coldest)}; "
            f"give {warm(coldest - 2)} or less, or raise recipe.shelf_minimum",
        )
    if pressure >= 0.95 * ice.vapour_pressure(collapse - FRONT_MARGIN):
        raise bad_input(
            "recipe.pressure",
            f"at {cold(pressure)} ice sublimes only above {warm(ice.frost_point(pressure))}, and "
            f"the front must stay {FRONT_MARGIN:g} K below collapse at {warm(collapse)}; "
            f"try {cold(round(usual, 1))}",
        )
    return SetPoints(pressure, frozen, coldest, recipe.shelf_maximum, evaporating)
