"""One whole batch in time: freezing, pump-down, primary and secondary drying, and defrost."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from lyodesign.catalogue.foods import Composition
from lyodesign.core.checks import FULLY_USED
from lyodesign.core.constants import ATMOSPHERE, CELSIUS_ZERO
from lyodesign.core.errors import SolverError
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.process import FreezingStep
from lyodesign.thermal.batch.chilling import Chilling
from lyodesign.thermal.batch.drying import Control, Drying
from lyodesign.thermal.batch.freezing import EnthalpyTable, FreezingPiece, tabulate
from lyodesign.thermal.batch.hand_estimate import freezing_film
from lyodesign.thermal.batch.heating import shadow, tray_for
from lyodesign.thermal.batch.history import History, Sample
from lyodesign.thermal.batch.insulation import STILL_AIR_FILM
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.machine import WALL_EMISSIVITY, Machine
from lyodesign.thermal.batch.recipe import FRONT_MARGIN, SURFACE_MARGIN, SetPoints, schedule
from lyodesign.thermal.batch.sublimation import exchange_emissivity, radiation_film
from lyodesign.thermal.batch.tray import Tray, TrayState
from lyodesign.thermal.properties import food, ice

_BALANCE = 1e-3  # share by which the energy and the water may fail to close
DEFROST_WATER = CELSIUS_ZERO + 35, CELSIUS_ZERO + 10  # K, in and out; assumed
DRAINED_AT = CELSIUS_ZERO + 5


@dataclass(frozen=True)
class DryingJob:
    """What is to be dried, and how. `uncovered` is the share that lies on an open top shelf."""

    design: Design
    load: Load
    points: SetPoints
    uncovered: float

    @property
    def first_pressure(self) -> float:
        steps = self.design.recipe.drying
        return (steps[0].pressure if steps else None) or self.points.pressure

    @property
    def water_allowed(self) -> float:
        """[kg] in the dried batch. Pure water leaves no solids, so a trace is allowed for."""
        moisture, solids = batch_of(self.design).final_moisture, self.load.mass - self.load.water
        return max(solids * moisture / (1 - moisture), 1e-6 * self.load.water)


@dataclass(frozen=True)
class Batch:
    """`*_error` are what the balances fail to close by, as shares of the water and the cooling."""

    history: History
    frozen_to: float
    pumping_time: float
    pumped_to: float
    water_left: float
    water_removed: float
    water_error: float
    energy_error: float
    ice_left: float
    wettest: float  # the water that the batch would hold if all its trays were as the wettest
    is_dry: bool
    defrost_heat: float

    @property
    def duration(self) -> float:
        return self.history.duration()


def simulate(job: DryingJob, machine: Machine, coarseness: float = 1.0) -> Batch:
    """The stages in turn, checked by a mass and an energy balance over the whole batch.

    `coarseness` scales the time steps.
    """
    load = job.load
    chilling = Chilling(machine, load.water, coarseness)
    piece, film = _freezing_piece(job)
    heat_before = piece.heat_content
    frozen_to = _freeze(job, chilling, piece, film)
    stored = load.surface * (piece.heat_content - heat_before)
    pumping_time = chilling.evacuate(job.first_pressure, frozen_to)

    trays, states = _trays(job, min(piece.mean_temperature, load.product.freezing_point - 1))
    evacuated = chilling.samples[-1]
    control = _control(job, evacuated.shelf, trays)
    drying = Drying(machine, control, trays, states, evacuated, pumping_time, coarseness)
    samples = [*chilling.samples, *drying.settle(), *drying.run()]
    dried, end = History(tuple(samples)), samples[-1]

    for tray, before, after in zip(trays, states, drying.states, strict=True):
        stored += tray.heat_content(after) - tray.heat_content(before)
    stored += end.frost * ice.SPECIFIC_HEAT * (end.coil - CELSIUS_ZERO)
    stored += machine.shelf_heat_capacity * (end.shelf - machine.room)
    stored += machine.wall_heat_capacity * (end.wall - machine.room)
    stored += machine.coil_heat_capacity * (end.coil - machine.room)
    cooling = dried.total("cooling")
    energy_error = (dried.total("heating") + dried.total("from_room") - cooling - stored) / cooling
    water_left = sum(state.ice + state.bound_water for state in drying.states)
    water_error = (water_left + end.frost) / load.water - 1
    if max(abs(energy_error), abs(water_error)) > _BALANCE:
        raise SolverError(
            f"the batch does not balance (energy {energy_error:.2%}, water {water_error:.2%})"
        )
    ice_left, frozen = sum(state.ice for state in drying.states), sum(tray.ice for tray in trays)
    ended = zip(trays, drying.states, strict=True)
    wettest = max((state.ice + state.bound_water) * frozen / tray.ice for tray, state in ended)
    defrost_heat, defrost = _defrost(machine, end)
    history = History((*samples, defrost))
    return Batch(
        history,
        frozen_to,
        pumping_time,
        evacuated.pressure,
        water_left,
        end.frost,
        water_error,
        energy_error,
        ice_left=ice_left,
        wettest=wettest,
        is_dry=not ice_left and wettest <= job.water_allowed * FULLY_USED,
        defrost_heat=defrost_heat,
    )


def _freeze(job: DryingJob, chilling: Chilling, piece: FreezingPiece, film: float) -> float:
    load, points, recipe = job.load, job.points, job.design.recipe
    if load.prefrozen:
        chilling.precool(max(load.entry_temperature, points.shelf_minimum), recipe.ramp)
        if load.entry_temperature <= points.frozen and not recipe.freezing:
            return load.entry_temperature
    steps = recipe.freezing or (FreezingStep.model_construct(shelf=points.freezing_shelf),)
    legs = schedule(steps, start=chilling.samples[-1].shelf, ramp=recipe.ramp, pressure=ATMOSPHERE)
    past = min(1.0, (points.frozen - steps[-1].shelf) / 4)
    return chilling.freeze(piece, load.surface, film, legs, points.frozen - past)


def _freezing_piece(job: DryingJob) -> tuple[FreezingPiece, float]:
    """The piece, and the sum of its films [W/(m² K)], convection and radiation in parallel.

    The air between the shelves is assumed to be at their temperature.
    """
    load, trays, product = job.load, job.design.trays, job.load.product
    emissivity = exchange_emissivity(trays.shelf_emissivity, trays.product_emissivity)
    radiation = radiation_film(emissivity, product.freezing_point, job.points.freezing_shelf)
    film, far_film = freezing_film(load, job.points, trays), STILL_AIR_FILM + radiation
    if load.piece.shape != "slab":
        film, far_film = film + radiation * 2 * shadow(load) * load.area / load.surface, 0.0
    table = _enthalpy_table(
        product.composition, product.freezing_point, load.bulk_density, load.bulk_conductivity
    )
    return FreezingPiece(load.piece, table, load.entry_temperature, film, far_film), film + far_film


@lru_cache(maxsize=8)
def _enthalpy_table(
    composition: Composition, freezing: float, density: float, porous: float | None
) -> EnthalpyTable:
    return tabulate(
        lambda temperature: density * food.enthalpy(composition, freezing, temperature),
        lambda temperature: porous or food.conductivity(composition, freezing, temperature),
        freezing,
    )


def _trays(job: DryingJob, temperature: float) -> tuple[list[Tray], list[TrayState]]:
    """Those under a shelf, and the top one, which sees only the wall and dries last."""
    groups = (1 - job.uncovered, None), (job.uncovered, WALL_EMISSIVITY)
    trays = [tray_for(job.design, job.load, temperature, *each) for each in groups if each[0] > 0]
    return trays, [TrayState.uniform(t.ice, t.bound_water, temperature) for t in trays]


def _control(job: DryingJob, shelf: float, trays: list[Tray]) -> Control:
    recipe, points, product = job.design.recipe, job.points, job.load.product
    legs = schedule(recipe.drying, start=shelf, ramp=recipe.ramp, pressure=points.pressure)
    return Control(
        legs=legs if recipe.drying else None,
        pressure=job.first_pressure,
        trip=recipe.pressure_trip,
        ramp=recipe.ramp,
        shelf_minimum=points.shelf_minimum,
        shelf_maximum=recipe.shelf_maximum,
        front_limit=product.collapse_temperature - FRONT_MARGIN,
        ice_limit=product.freezing_point - FRONT_MARGIN,
        surface_limit=product.surface_limit - SURFACE_MARGIN,
        water_allowed=job.water_allowed / sum(tray.ice for tray in trays),
    )


def _defrost(machine: Machine, end: Sample) -> tuple[float, Sample]:
    """The heat [J] that warms the coil and melts the frost off it, and the stage.

    Energy balance with no losses: Q = m (c_ice ΔT + L) + C_coil ΔT_coil.
    """
    below = max(CELSIUS_ZERO - end.coil, 0.0)
    heat = end.frost * (ice.SPECIFIC_HEAT * below + ice.FUSION_HEAT)
    heat += machine.coil_heat_capacity * max(DRAINED_AT - end.coil, 0.0)
    step = max(heat / (machine.hot_gas * machine.capacity), machine.defrost_time)
    return heat, Sample(
        end.time + step, step, "defrost", end.shelf, end.wall, DRAINED_AT, ATMOSPHERE
    )
