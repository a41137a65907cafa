"""How heat and vapour pass between the machine and the product, as that lies on its trays."""

from __future__ import annotations

from dataclasses import replace
from math import inf, pi

from lyodesign.design.schema.design import Design
from lyodesign.design.schema.process import TraysTable
from lyodesign.thermal.batch.desorption import desorption_of
from lyodesign.thermal.batch.insulation import STILL_AIR_FILM
from lyodesign.thermal.batch.load import Load, tray_lift
from lyodesign.thermal.batch.set_points import SetPoints
from lyodesign.thermal.batch.shape import DIMENSIONS, Shape
from lyodesign.thermal.batch.sublimation import (
    FREE_MOLECULAR,
    VAPOUR_CONDUCTIVITY,
    exchange_emissivity,
    radiation_film,
)
from lyodesign.thermal.batch.tray_group import Contact, Tray, contact_at
from lyodesign.thermal.properties import convection, food

_SKIN = 1e-4  # m of dried layer that resist the vapour from the start; assumed

# Radiation across the voids of a bed. Both values are assumed.
_VOID_TEMPERATURE = 290.0  # K
_VOID_EMISSIVITY = 0.8


def tray_for(
    design: Design,
    load: Load,
    temperature: float,
    fraction: float = 1.0,
    facing: float | None = None,
) -> Tray:
    """The group of trays that holds a `fraction` of the load, frozen to `temperature` [K].

    The group lies under a shelf, unless it is `facing` a wall of that emissivity.
    """
    product = load.product
    table = design.trays
    mass = fraction * load.mass
    frozen = mass * food.ice_fraction(product.composition, product.freezing_point, temperature)
    solids = fraction * load.solids

    area = fraction * load.area * load.cover
    touching_area = area if load.shape == Shape.SLAB else area * table.piece_contact
    emissivity_over = 0.0  # a stated Kv already includes all the radiation
    if not table.kv:
        overhead = table.shelf_emissivity if facing is None else facing
        emissivity_over = exchange_emissivity(overhead, table.product_emissivity)
    emissivity_under = 0.0
    if table.radiant:
        emissivity_under = exchange_emissivity(table.shelf_emissivity, table.emissivity)

    skin_resistance = product.skin_resistance
    if skin_resistance is None:
        skin_resistance = _SKIN / product.permeability
    dimensions = DIMENSIONS[Shape.SPHERE if load.is_bed else load.shape]
    tray = Tray(
        dimensions=dimensions,
        depth=load.piece.depth,
        surface=fraction * load.surface,
        ice=frozen,
        dry_heat_capacity=solids * food.solids_specific_heat(product.composition),
        contact=contact_of(table, tray_lift(design)).times(touching_area),
        radiating_area=area * hidden_fraction(load) * emissivity_over,
        under_shelf=facing is None,
        frozen_conductivity=food.conductivity(
            product.composition, product.freezing_point, temperature
        ),
        dry_conductivity=product.dry_conductivity,
        permeability=product.permeability,
        skin_resistance=skin_resistance,
        desorption=desorption_of(product, load.thickness / 2, dimensions),
        bound_water=max(fraction * load.water - frozen, 0.0),
        solids=solids,
        radiating_below=touching_area * emissivity_under,
        pore_size=product.pore_size,
        resistance_bend=product.resistance_bend,
    )
    return _as_bed(tray, load, area) if load.is_bed else tray


def contact_of(table: TraysTable, lift: float) -> Contact:
    """The contact of one square metre of product. Radiant trays stand `lift` [m] over the shelf."""
    if table.kv:
        stated = Contact(solid=table.kv.kc, gas=table.kv.kp, saturation=table.kv.kd)
        return stated.times(table.kv.area_ratio)
    if table.radiant:
        return _across_gap(solid=0.0, gap=lift)
    usual = _across_gap(solid=table.solid_contact, gap=table.gap)
    if not table.contact:
        return usual
    if table.contact_pressure:  # the usual curve is scaled to go through the stated point
        return usual.times(table.contact / contact_at(usual, table.contact_pressure))
    return Contact(solid=table.contact)


def hidden_fraction(load: Load) -> float:
    """The fraction of its tray that the product hides from above."""
    return pi / 4 if load.shape == Shape.SPHERE else 1.0


def freezing_film(load: Load, points: SetPoints, trays: TraysTable) -> float:
    """The film [W/(m² K)] through which the product freezes.

    A slab or a bed is cooled through its tray, and round pieces by the still, cold air. The air's
    film is Churchill's for a sphere, and Churchill and Chu's for a cylinder.
    """
    freezing_point = load.product.freezing_point
    shelf = points.freezing_shelf
    if load.piece.shape == Shape.SLAB:
        if trays.radiant:
            emissivity = exchange_emissivity(trays.shelf_emissivity, trays.emissivity)
            return STILL_AIR_FILM + radiation_film(emissivity, freezing_point, shelf)
        if load.is_bed:
            return trays.freezing_contact * trays.piece_contact
        return trays.freezing_contact
    air = convection.air_at((freezing_point + shelf) / 2)
    difference = freezing_point - shelf
    if load.shape == Shape.SPHERE:
        return convection.sphere_film(air, diameter=load.thickness, difference=difference)
    return convection.cylinder_film(air, diameter=load.thickness, difference=difference)


def _across_gap(*, solid: float, gap: float) -> Contact:
    """Solid contact [W/(m² K)], beside conduction by the vapour across a `gap` [m]."""
    return Contact(solid, gas=FREE_MOLECULAR, saturation=FREE_MOLECULAR * gap / VAPOUR_CONDUCTIVITY)


def _as_bed(pieces: Tray, load: Load, area: float) -> Tray:
    """The slab of `area` [m²] that stands for a heap of spherical `pieces`.

    One layer of pieces is at work at each front, and the dried ones lie between it and the heat.
    Over its drying, a sphere resists as a flat layer of half its radius does. Dried pieces conduct
    side by side with the gas and the radiation in their voids. The proportions are assumed.
    """
    diameter = load.thickness
    layer = diameter / 4
    through_layer = layer / (pieces.permeability * (1 + pieces.resistance_bend * layer))
    layers_at_work = min(load.depth / diameter, 2)
    radiation = radiation_film(_VOID_EMISSIVITY, _VOID_TEMPERATURE, _VOID_TEMPERATURE)
    across_voids = (1 - load.packing) * diameter * radiation  # W/(m K)
    area_of_one_layer = 6 * load.packing  # m² of its spheres, for each m² of bed
    area_at_work = layers_at_work * area_of_one_layer
    return replace(
        pieces,
        dimensions=1,
        depth=load.depth - diameter,
        surface=area,
        dry_conductivity=load.packing * pieces.dry_conductivity + across_voids,
        pore_size=diameter / 3,
        permeability=inf,
        skin_resistance=(pieces.skin_resistance + through_layer) / area_at_work,
        in_pieces=layer / (pieces.dry_conductivity * area_of_one_layer * area),
    )
