"""The batch as it lies on the shelves."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from lyodesign.catalogue.foods import Product
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.units import TEMPERATURE
from lyodesign.model.shelves import ShelfStack
from lyodesign.thermal.batch.freezing_time import DIMENSIONS, Piece
from lyodesign.thermal.properties import food

# Volume of one layer over that of the slab around it; round pieces lie on a square grid.
_PACKING = {"slab": 1.0, "cylinder": pi / 4, "sphere": pi / 6}
BED_PACKING = 0.55  # of a heap's volume; assumed
_BED_CONDUCTIVITY = 0.18  # W/(m K) of a heap of wet or frozen pieces in still air; assumed
_USUAL_PIECE, _USUAL_LIFT = 0.01, 0.01  # m
_THINNEST, _DEEPEST = 1e-3, 0.1  # m
COVERAGE = 0.97  # of the trays that product is spread on, when there is the choice


@dataclass(frozen=True)
class Load:
    """`thickness` [m] and `density` are the frozen product's. A bed is heaped to `heap` [kg/m²]."""

    product: Product
    mass: float
    shape: str
    thickness: float
    density: float
    entry_temperature: float
    heap: float = 0.0

    @property
    def area(self) -> float:
        """[m²] of shelf that the product covers."""
        return self.mass / self.loading

    @property
    def loading(self) -> float:
        return self.heap or self.density * self.thickness * _PACKING[self.shape]

    @property
    def depth(self) -> float:
        """[m] as it lies on the tray."""
        return max(self.thickness, round_up(self.heap / (BED_PACKING * self.density), 1e-4))

    @property
    def cover(self) -> float:
        """Less than one for a bed too light to make a whole layer."""
        one_layer = BED_PACKING * self.density * self.thickness
        return min(self.heap / one_layer, 1.0) if self.heap else 1.0

    @property
    def bulk_density(self) -> float:
        return self.heap / (self.cover * self.depth) if self.heap else self.density

    @property
    def bulk_conductivity(self) -> float | None:
        """Of a bed while it freezes. All else conducts as the food does."""
        return _BED_CONDUCTIVITY if self.heap else None

    @property
    def prefrozen(self) -> bool:
        return self.entry_temperature < self.product.freezing_point

    @property
    def water(self) -> float:
        return self.mass * self.product.composition.water

    @property
    def piece(self) -> Piece:
        """A slab lies on its tray, so it freezes and dries through its whole depth."""
        if self.shape in ("slab", "bed"):
            return Piece("slab", self.depth)
        return Piece(self.shape, self.thickness / 2)

    @property
    def surface(self) -> float:
        """[m²] of all the pieces, or of the slab's top."""
        return DIMENSIONS[self.piece.shape] * self.mass / (self.bulk_density * self.piece.depth)


def spread_load(design: Design, product: Product, frozen: float, loading: float) -> Load:
    """`loading` [kg/m²] sets the thickness, unless the file fixes it."""
    batch, shelves = batch_of(design), design.shelves
    density = food.density(product.composition, product.freezing_point, TEMPERATURE.to_si(-30))
    if shelves.count and shelves.length and shelves.width:
        plan = ShelfStack(shelves.count, shelves.length, shelves.width, 0, 0, 0, False)
        loading = batch.mass / (COVERAGE * plan.tray_area)
    if batch.shape == "bed":
        thickness, heap = batch.thickness or _USUAL_PIECE, batch.loading
    else:
        usual = round_up(loading / (density * _PACKING[batch.shape]), 1e-4)
        thickness, heap = batch.thickness or min(max(usual, _THINNEST), _DEEPEST), 0.0
    entry = batch.entry_temperature or (frozen if batch.prefrozen else TEMPERATURE.to_si(20))
    if batch.prefrozen and entry >= product.freezing_point:
        raise bad_input(
            "batch.entry_temperature",
            f"at {TEMPERATURE.brief(entry)} the product is not prefrozen; give less than "
            f"{TEMPERATURE.brief(product.freezing_point)}, or leave it out",
        )
    return Load(product, batch.mass, batch.shape, thickness, density, entry, heap)


def tray_lift(design: Design) -> float:
    """[m] from a shelf up to its trays."""
    return (design.shelves.lift or _USUAL_LIFT) if design.trays.radiant else 0.0


def thickness_is_free(design: Design) -> bool:
    shelves = design.shelves
    fixed_area = shelves.count and shelves.length and shelves.width
    batch = design.batch
    return bool(batch and not batch.thickness and batch.shape != "bed" and not fixed_area)
