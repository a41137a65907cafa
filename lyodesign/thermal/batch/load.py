"""The load: the batch's product, as it lies on the shelves."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from lyodesign.catalogue.foods import Product
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.units import TEMPERATURE
from lyodesign.model.shelves import ShelfStack
from lyodesign.model.trolleys import TRAYS_OVER_PLATES
from lyodesign.thermal.batch.shape import Piece, Shape
from lyodesign.thermal.properties import food

# The fraction of one layer's volume that is product. Round pieces lie on a square grid.
_PACKING = {Shape.SLAB: 1.0, Shape.CYLINDER: pi / 4, Shape.SPHERE: pi / 6}
_BED_CONDUCTIVITY = 0.18  # W/(m K) of a heap of wet or frozen pieces in still air; assumed
COVERAGE = 0.97  # the fraction of the trays that product is spread on, when there is the choice

_USUAL_PIECE = 0.01  # m across a piece of a bed
_USUAL_LIFT = 0.01  # m from a shelf up to a radiant tray
_TROLLEY_LIFT = 0.015  # m, which leaves a moving tray room to sag
_THINNEST = 1e-3  # m
_DEEPEST = 0.1  # m
_DEPTH_INCREMENT = 1e-4  # m
_DENSITY_AT = TEMPERATURE.to_si(-30)
_USUAL_ENTRY = TEMPERATURE.to_si(20)


@dataclass(frozen=True)
class Load:
    """All the product of one batch, spread on its trays."""

    product: Product
    mass: float  # kg
    shape: Shape
    thickness: float  # m of a slab, or across one piece, when frozen
    density: float  # kg/m³ of the frozen product itself
    entry_temperature: float  # K
    heap: float = 0.0  # kg/m² to which a bed is heaped; zero unless it is a bed
    packing: float = 0.55  # the fraction of a bed's volume that is product
    footprint: float = 1.0  # m² of tray for each m² of product; vials take more than their product
    frozen_outside_from: float | None = None  # K, if it arrives fresh and freezes on its trolleys

    @property
    def is_bed(self) -> bool:
        return self.shape == Shape.BED

    @property
    def prefrozen(self) -> bool:
        return self.entry_temperature < self.product.freezing_point

    @property
    def water(self) -> float:
        """The mass [kg] of water, frozen or not."""
        return self.mass * self.product.composition.water

    @property
    def solids(self) -> float:
        """The mass [kg] of dry matter."""
        return self.mass - self.water

    @property
    def loading(self) -> float:
        """The mass [kg/m²] on each square metre that the product is spread over."""
        if self.is_bed:
            return self.heap
        return self.density * self.thickness * _PACKING[self.shape]

    @property
    def area(self) -> float:
        """The area [m²] of shelf that the product is spread over."""
        return self.mass / self.loading

    @property
    def tray_area(self) -> float:
        """The area [m²] of tray that the product needs, with any vials that hold it."""
        return self.footprint * self.area

    @property
    def depth(self) -> float:
        """The height [m] of the product on its tray."""
        heaped = round_up(self.heap / (self.packing * self.density), _DEPTH_INCREMENT)
        return max(self.thickness, heaped)

    @property
    def cover(self) -> float:
        """The fraction of `area` that is covered: all, unless a bed is less than one layer."""
        if not self.is_bed:
            return 1.0
        one_layer = self.packing * self.density * self.thickness
        return min(self.heap / one_layer, 1.0)

    @property
    def bulk_density(self) -> float:
        """The density [kg/m³] of `piece`, which for a bed includes its voids."""
        if self.is_bed:
            return self.heap / (self.cover * self.depth)
        return self.density

    @property
    def bulk_conductivity(self) -> float | None:
        """A bed's conductivity [W/(m K)] while it freezes. Other shapes have the food's own."""
        return _BED_CONDUCTIVITY if self.is_bed else None

    @property
    def piece(self) -> Piece:
        """The body that freezes. A slab or a bed is cooled from its tray, through all its depth."""
        if self.shape in (Shape.SLAB, Shape.BED):
            return Piece(Shape.SLAB, self.depth)
        return Piece(self.shape, self.thickness / 2)

    @property
    def surface(self) -> float:
        """The surface [m²] of all the round pieces, or of the top of a slab or a bed."""
        piece = self.piece
        return piece.dimensions * self.mass / (self.bulk_density * piece.depth)


def spread_load(design: Design, product: Product, frozen: float, loading: float) -> Load:
    """The design's batch, spread at `loading` [kg/m²] unless the design fixes its thickness.

    Prefrozen product enters at the temperature `frozen` [K], unless the design states another.
    """
    batch = batch_of(design)
    shape = Shape(batch.shape)
    density = food.density(product.composition, product.freezing_point, _DENSITY_AT)
    footprint = max(design.trays.kv.area_ratio, 1.0) if design.trays.kv else 1.0
    if shape is Shape.BED:
        thickness = batch.thickness or _USUAL_PIECE
        heap = batch.loading
    else:
        tray_area = _stated_tray_area(design)
        if tray_area is not None:
            loading = footprint * batch.mass / (COVERAGE * tray_area)
        for_loading = round_up(loading / (density * _PACKING[shape]), _DEPTH_INCREMENT)
        thickness = batch.thickness or min(max(for_loading, _THINNEST), _DEEPEST)
        heap = 0.0
    entry = _entry_temperature(design, product, frozen)
    is_frozen_outside = design.trays.on_trolleys and entry >= product.freezing_point
    return Load(
        product=product,
        mass=batch.mass,
        shape=shape,
        thickness=thickness,
        density=density,
        entry_temperature=frozen if is_frozen_outside else entry,
        frozen_outside_from=entry if is_frozen_outside else None,
        heap=heap,
        packing=batch.packing,
        footprint=footprint,
    )


def tray_lift(design: Design) -> float:
    """The height [m] from a shelf up to its trays. Only radiant trays are lifted."""
    if not design.trays.radiant:
        return 0.0
    usual = _TROLLEY_LIFT if design.trays.on_trolleys else _USUAL_LIFT
    return design.shelves.lift or usual


def thickness_is_free(design: Design) -> bool:
    """Whether the design leaves the product's thickness for the sizing to choose."""
    batch = design.batch
    if batch is None or batch.thickness or batch.shape == Shape.BED:
        return False
    return _stated_tray_area(design) is None


def _stated_tray_area(design: Design) -> float | None:
    """The area [m²] of all the trays, if the design states the shelves' number and size."""
    shelves = design.shelves
    if not (shelves.count and shelves.length and shelves.width):
        return None
    if design.trays.on_trolleys:
        return TRAYS_OVER_PLATES * shelves.count * shelves.length * shelves.width
    in_plan = ShelfStack(
        count=shelves.count,
        length=shelves.length,
        width=shelves.width,
        pitch=0,
        thickness=0,
        skin=0,
        top_plate=False,
    )
    return in_plan.tray_area


def _entry_temperature(design: Design, product: Product, frozen: float) -> float:
    """The temperature [K] at which the product is loaded."""
    batch = batch_of(design)
    if not batch.prefrozen:
        return batch.entry_temperature or _USUAL_ENTRY
    entry = batch.entry_temperature or frozen
    if entry >= product.freezing_point:
        raise bad_input(
            "batch.entry_temperature",
            f"at {TEMPERATURE.brief(entry)} the product is not prefrozen; give less than "
            f"{TEMPERATURE.brief(product.freezing_point)}, or leave it out",
        )
    return entry
