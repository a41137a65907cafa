"""The batch by hand methods: stage times and mean loads."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.catalogue.foods import Product
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.process import TraysTable
from lyodesign.thermal.batch.freezing_time import (
    Freezing,
    Phase,
    Piece,
    pham_time,
    three_stage_times,
)
from lyodesign.thermal.batch.heating import tray_for
from lyodesign.thermal.batch.insulation import STILL_AIR_FILM
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.recipe import FRONT_MARGIN, SetPoints
from lyodesign.thermal.batch.sublimation import (
    exchange_emissivity,
    radiation_film,
    receding_front_time,
    sublimation_energy,
)
from lyodesign.thermal.properties import convection, food, ice


@dataclass(frozen=True)
class HandEstimate:
    """Times [s] with the shelves already at temperature and no limit from the plant; heats [J]."""

    three_stage_time: float
    plank_time: float
    pham_time: float
    freezing_heat: float
    drying_time: float
    sublimation_heat: float

    @property
    def freezing_time(self) -> float:
        return max(self.three_stage_time, self.pham_time)

    @property
    def drying_duty(self) -> float:
        return self.sublimation_heat / self.drying_time

    def freezing_duty(self, steel_heat: float, wall_gain: float) -> float:
        """[W] to cool the product and `steel_heat` [J] of machine within the freezing time.

        Energy balance, as a mean over that time.
        """
        return (self.freezing_heat + steel_heat) / self.freezing_time + wall_gain


def estimate_by_hand(load: Load, points: SetPoints, design: Design) -> HandEstimate:
    """Times by Plank and Pham, and heats by energy balance on the food's enthalpy."""
    product = load.product
    state = (product.composition, product.freezing_point)
    temperatures = load.entry_temperature, points.frozen, points.freezing_shelf
    film = freezing_film(load, points, design.trays)
    job = freezing_job(product, load.piece, load.bulk_density, temperatures, film)
    if porous := load.bulk_conductivity:
        unfrozen, frozen = (replace(p, conductivity=porous) for p in (job.unfrozen, job.frozen))
        job = replace(job, unfrozen=unfrozen, frozen=frozen)
    stages = three_stage_times(job)
    cooling = food.enthalpy(*state, load.entry_temperature) - food.enthalpy(*state, points.frozen)
    warming = max(ice.frost_point(points.pressure) - points.frozen, 0.0)
    heat = sublimation_energy(load.water, warming=warming)
    return HandEstimate(
        three_stage_time=sum(stages),
        plank_time=stages[1],
        pham_time=pham_time(job),
        freezing_heat=load.mass * max(cooling, 0.0),
        drying_time=_drying_time(load, points, design, heat),
        sublimation_heat=heat,
    )


def freezing_film(load: Load, points: SetPoints, trays: TraysTable) -> float:
    """[W/(m² K)]: a slab is cooled through its tray, and loose pieces by the still, cold air.

    The air's film is Churchill's for a sphere, and Churchill and Chu's for a cylinder.
    """
    point = load.product.freezing_point
    if load.piece.shape == "slab":
        if trays.radiant:
            emissivity = exchange_emissivity(trays.shelf_emissivity, trays.emissivity)
            return STILL_AIR_FILM + radiation_film(emissivity, point, points.freezing_shelf)
        return trays.freezing_contact * (trays.piece_contact if load.heap else 1)
    air = convection.air_at((point + points.freezing_shelf) / 2)
    film = convection.sphere_film if load.shape == "sphere" else convection.cylinder_film
    return film(air, diameter=load.thickness, difference=point - points.freezing_shelf)


def freezing_job(
    product: Product,
    piece: Piece,
    density: float,
    temperatures: tuple[float, float, float],
    film: float,
) -> Freezing:
    """`temperatures` are the start, the end and the coolant. The piece keeps one size."""
    composition, point = product.composition, product.freezing_point
    start, end, coolant = max(temperatures[0], point), *temperatures[1:]

    def phase(temperature: float) -> Phase:
        state = (composition, point, temperature)
        return Phase(density, food.specific_heat(*state), food.conductivity(*state))

    latent = ice.FUSION_HEAT * food.ice_fraction(composition, point, end)
    return Freezing(
        piece, phase((start + point) / 2), phase(end), latent, point, start, end, coolant, film
    )


def _drying_time(load: Load, points: SetPoints, design: Design, heat: float) -> float:
    """[s]: the slowest of heat reaching the product, heat crossing it, and vapour leaving it.

    The first is the energy balance Q / (h A ΔT), and the others are a quasi-steady front.
    """
    product, tray = load.product, tray_for(design, load, points.frozen)
    front = product.collapse_temperature - FRONT_MARGIN
    shelf = max(min(points.shelf_maximum, product.surface_limit), front + 1)
    radiation = radiation_film(tray.radiating_area + tray.radiating_below, shelf, front)
    # A stated recipe may set a pressure too high for that front, and then fails its own check.
    at_front = max(ice.vapour_pressure(front), 1.2 * points.pressure)
    drives = [tray.permeability * (at_front - points.pressure)]
    if load.shape != "slab":  # a slab's heat comes up through its ice, not down through dry product
        drives.append(tray.dry_conductivity * (shelf - front) / ice.SUBLIMATION_HEAT)
    receding = receding_front_time(
        ice_density=load.bulk_density * product.composition.water,
        depth=tray.depth / 2 if load.heap else tray.depth,
        drive=min(drives),
        dimensions=tray.dimensions,
    )
    return max(heat / ((tray.contact.at(points.pressure) + radiation) * (shelf - front)), receding)
