"""What the machine makes in a day and a year, and what a kilogram of that costs."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil

from lyodesign.analysis.rules.weights import own_mass
from lyodesign.core.constants import DAY, HOUR
from lyodesign.costing.plant_items import plant_costs
from lyodesign.costing.welds import weld_cost
from lyodesign.design.schema.fabrication import EconomicsTable, PricesTable
from lyodesign.model.track import Track
from lyodesign.model.trolleys import PlateBanks
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.turnaround import turnaround_of
from lyodesign.thermal.plant.plant import Plant

_KILOWATT_HOUR = 1e3 * HOUR  # J
_TOKEN_OUTPUT = 1e-3  # kg a year; it stands for an output left out, and so asks for one machine
_ROUNDING_ERROR = 1e-9  # of a machine, so that an output that is just met needs no further one

# Lengths of weld [m], as bills of materials have them.
_WELD_PER_SHELF_AREA = 1.0  # for each m², in the posts, manifolds and rails
_WELD_PER_WALL_AREA = 4.0  # for each m²
_WELD_PER_TROLLEY_AREA = 2.5  # for each m² of the plates that trolleys pass between
_WELD_PER_TUBE = 0.2
_TRACK_OVER_BEAMS = 5.0  # the whole track, with portals and platforms, over its beams' mass
_MACHINED_FRACTION = 0.12  # of the vessel's mass


@dataclass(frozen=True)
class Economics:
    """The output [kg of dried product] and the capital of one machine, and what a kilogram costs.

    `machines` is how many it takes to make the yearly output that is asked for. `costs` are for
    each kilogram, by their keys in `results.json`. The fresh food is not among them.
    """

    per_batch: float
    per_day: float
    per_year: float
    machines: int
    capital: float
    costs: dict[str, float]
    currency: str

    @property
    def cost(self) -> float:
        """The whole cost of a kilogram of dried product."""
        return sum(self.costs.values())


def estimate_economics(
    sizing: Sizing, table: EconomicsTable, prices: PricesTable
) -> Economics | None:
    """The dryer's economics, or None if it has no batch that dries and leaves some product."""
    plant = sizing.plant
    if not plant or not plant.batch.is_dry or not plant.load.product.composition.solids:
        return None

    per_batch = plant.load.mass - plant.batch.water_removed
    turnaround = turnaround_of(table, plant.internals.shelves, plant.load.mass)
    per_day = per_batch * DAY / plant.batch.time_to_next(turnaround.time)
    per_year = per_day * table.days
    machines = ceil((table.yearly_output or _TOKEN_OUTPUT) / per_year - _ROUNDING_ERROR)
    yearly_output = table.yearly_output or per_year

    capital = table.capital or (1 + table.installation) * machine_cost(sizing, plant, prices)
    costs = {
        "capital": machines * capital * _annuity(table.interest, table.years) / yearly_output,
        "maintenance": machines * capital * table.maintenance / yearly_output,
        "energy": _energy_cost(plant, prices, per_batch),
        "labour": turnaround.labour / HOUR * prices.labour / per_batch,
    }
    return Economics(
        per_batch=per_batch,
        per_day=per_day,
        per_year=per_year,
        machines=machines,
        capital=capital,
        costs=costs,
        currency=prices.currency,
    )


def machine_cost(sizing: Sizing, plant: Plant, prices: PricesTable) -> float:
    """An estimate of the bill of materials' total, from plain dimensions and so with no solids."""
    vessel = sizing.vessel
    internals = plant.internals
    shelves = internals.shelves
    density = vessel.material.density
    shelf_mass = density * shelves.plates * shelves.steel_volume
    plate_mass = own_mass(vessel, sizing.conditions) + shelf_mass
    machined_mass = _MACHINED_FRACTION * vessel.mass
    wall_area = vessel.inner_area
    if separate := plant.condenser:
        duct = separate.duct
        plate_mass += own_mass(separate.vessel, separate.conditions)
        machined_mass += _MACHINED_FRACTION * separate.vessel.mass
        machined_mass += density * (duct.valve_volume + duct.bellows_volume)
        wall_area += separate.vessel.inner_area
    foam_volume = plant.foam * wall_area
    weld_length = (
        _WELD_PER_SHELF_AREA * shelves.area
        + _WELD_PER_WALL_AREA * wall_area
        + _WELD_PER_TUBE * internals.coil.tubes
    )
    return (
        plate_mass * prices.plate
        + machined_mass * (prices.machined - prices.plate)  # it is in the plate's mass as well
        + internals.coil_unit.coil_mass(density) * prices.tube
        + internals.shelf_unit.tray_mass * prices.aluminium
        + foam_volume * prices.insulation
        + weld_length * prices.weld
        + shelves.plates * weld_cost(shelves.welds, prices)
        + sum(plant_costs(plant, prices).values())
        + _trolleys_cost(plant, sizing.model.chamber.track, density, prices)
    )


def _trolleys_cost(plant: Plant, track: Track | None, density: float, prices: PricesTable) -> float:
    """The cost of any trolleys, with their frames and their track, but without their trays."""
    unit = plant.internals.shelf_unit
    banks = unit.shelves
    if not track or not isinstance(banks, PlateBanks):
        return 0.0
    trolleys = banks.trolleys * banks.trolley_mass(density, unit.product_depth) - unit.tray_mass
    frames = banks.frames_mass(density, unit.product_depth)
    outside = _TRACK_OVER_BEAMS * density * track.beam.area * (track.bridge + track.length)
    weld_length = _WELD_PER_TROLLEY_AREA * banks.area
    return (trolleys + frames + outside) * prices.plate + weld_length * prices.weld


def _annuity(interest: float, years: float) -> float:
    """The fraction of the capital that repays it if paid each year: i / (1 − (1 + i)^−n)."""
    if not interest:
        return 1 / years
    return interest / (1 - (1 + interest) ** -years)


def _energy_cost(plant: Plant, prices: PricesTable, dried_mass: float) -> float:
    """The cost of electricity and heat for each kilogram of a batch's `dried_mass` [kg]."""
    heat = plant.energy - plant.electricity
    priced_joules = plant.electricity * prices.electricity + heat * prices.heat
    return priced_joules / (_KILOWATT_HOUR * dried_mass)
