"""One whole batch in time: freezing, pump-down, primary and secondary drying, and defrost."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from lyodesign.catalogue.foods import Composition
from lyodesign.core.checks import FULLY_USED
from lyodesign.core.constants import ATMOSPHERE, CELSIUS_ZERO
from lyodesign.core.errors import SolverError
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.process import FreezingStep
from lyodesign.thermal.batch import chilling, defrost, freezing
from lyodesign.thermal.batch.controller import Control
from lyodesign.thermal.batch.drying import DryingSetup, settle_and_dry
from lyodesign.thermal.batch.freezing import EnthalpyProfile, EnthalpyTable, FreezingPiece
from lyodesign.thermal.batch.heating import freezing_film, hidden_fraction, tray_for
from lyodesign.thermal.batch.history import History, Sample
from lyodesign.thermal.batch.insulation import STILL_AIR_FILM
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.machine import WALL_EMISSIVITY, Machine
from lyodesign.thermal.batch.recipe import schedule
from lyodesign.thermal.batch.set_points import (
    FRONT_MARGIN,
    LEAST_BELOW_FREEZING,
    SURFACE_MARGIN,
    SetPoints,
)
from lyodesign.thermal.batch.shape import Shape
from lyodesign.thermal.batch.sublimation import exchange_emissivity, radiation_film
from lyodesign.thermal.batch.tray_group import Tray, TrayState, at_rest, heat_content
from lyodesign.thermal.batch.vacuum import base_pressures
from lyodesign.thermal.properties import food, ice

ROUGHLY = 4.0  # a coarseness of the time steps, which moves a batch by about 1 %

_BALANCE_TOLERANCE = 1e-3  # the fraction by which the energy and the water may fail to close
_TRACE_OF_WATER = 1e-6  # as a fraction of the batch's water
_FREEZING_MARGIN = 1.0  # K by which the product is frozen beyond its set point, at most


@dataclass(frozen=True)
class DryingJob:
    """What is to be dried, and how."""

    design: Design
    load: Load
    points: SetPoints
    uncovered: float  # the fraction of the load that lies on a top shelf with no plate over it

    @property
    def first_pressure(self) -> float:
        """The pressure [Pa] at which drying starts."""
        steps = self.design.recipe.drying
        if steps and steps[0].pressure:
            return steps[0].pressure
        return self.points.pressure

    @property
    def water_allowed(self) -> float:
        """The water [kg] that the dried batch may hold. Pure water is allowed a trace."""
        moisture = batch_of(self.design).final_moisture
        in_solids = self.load.solids * moisture / (1 - moisture)
        return max(in_solids, _TRACE_OF_WATER * self.load.water)


@dataclass(frozen=True)
class Batch:
    """A simulated batch: its history, and how it ended."""

    history: History
    frozen_to: float  # K at the product's warmest point, when freezing ends
    pumping_time: float  # s
    pumped_to: float  # Pa
    water_left: float  # kg in the product, with any ice
    water_removed: float  # kg
    water_error: float  # what the water balance fails to close by, as a fraction of the water
    energy_error: float  # what the energy balance fails to close by, as a fraction of the cooling
    ice_left: float  # kg
    wettest: float  # kg of water that the batch would hold if all its trays were like the wettest
    is_dry: bool
    defrost_heat: float  # J
    defrost_overlap: float = 0.0  # s of the defrost that run while the chamber is turned round

    @property
    def duration(self) -> float:
        """The time [s] from the start of cooling to the end of the defrost, less its overlap."""
        return self.history.duration() - self.defrost_overlap

    def time_to_next(self, turnaround: float) -> float:
        """The time [s] from this batch's start to the next one's, which the defrost must leave."""
        return self.duration + max(turnaround, self.defrost_overlap)


def simulate(job: DryingJob, machine: Machine, coarseness: float = 1.0) -> Batch:
    """Run the phases in turn, and check the balances of water and energy over the whole batch.

    `coarseness` scales the time steps.
    """
    load = job.load

    # Freezing and pump-down follow one piece, which stands for all the product.
    piece = _freezing_piece(job)
    samples, profile = _freeze(job, machine, piece, coarseness)
    frozen_to = freezing.warmest_point(piece, profile)
    if profile == freezing.first_profile(piece):  # the table would round it, perhaps upwards
        frozen_to = load.entry_temperature
    heat_before_freezing = freezing.heat_in(piece, freezing.first_profile(piece))
    product_gain = load.surface * (freezing.heat_in(piece, profile) - heat_before_freezing)  # J
    pumping, pumping_time = chilling.evacuate(machine, samples[-1], job.first_pressure, frozen_to)
    samples += pumping
    evacuated = samples[-1]

    # Drying follows each group of trays, from that piece's mean temperature.
    warmest_frozen = load.product.freezing_point - LEAST_BELOW_FREEZING
    frozen = min(freezing.mean_temperature(piece, profile), warmest_frozen)
    trays = _tray_groups(job, frozen)
    control = _control(job, evacuated.shelf, trays)
    setup = DryingSetup(
        machine=machine,
        control=control,
        legs=control.legs or [],
        trays=trays,
        base_pressures=base_pressures(machine.pump, machine.gas),
        pump_started=evacuated.time - pumping_time,
        coarseness=coarseness,
    )
    drying, last_states = settle_and_dry(setup, evacuated, frozen)
    samples += drying
    dried = samples[-1]
    for tray, last in zip(trays, last_states, strict=True):
        first = at_rest(tray.ice, tray.bound_water, frozen)
        product_gain += heat_content(tray, last) - heat_content(tray, first)

    water_left = sum(state.water for state in last_states)
    water_error = (water_left + dried.frost) / load.water - 1
    energy_error = _energy_error(machine, History(tuple(samples)), product_gain)
    if max(abs(energy_error), abs(water_error)) > _BALANCE_TOLERANCE:
        raise SolverError(
            f"the batch does not balance (energy {energy_error:.2%}, water {water_error:.2%})"
        )

    ice_left = sum(state.ice for state in last_states)
    wettest = _water_if_all_like_wettest(trays, last_states)
    defrosted = defrost.defrost_sample(machine, dried)
    return Batch(
        history=History((*samples, defrosted)),
        frozen_to=frozen_to,
        pumping_time=pumping_time,
        pumped_to=evacuated.pressure,
        water_left=water_left,
        water_removed=dried.frost,
        water_error=water_error,
        energy_error=energy_error,
        ice_left=ice_left,
        wettest=wettest,
        is_dry=not ice_left and wettest <= job.water_allowed * FULLY_USED,
        defrost_heat=defrost.defrost_heat(machine, dried),
        defrost_overlap=min(defrosted.step, machine.hidden_defrost),
    )


def _freeze(
    job: DryingJob, machine: Machine, piece: FreezingPiece, coarseness: float
) -> tuple[list[Sample], EnthalpyProfile]:
    """The batch's first samples, until the product is cold enough, and the piece's state then."""
    load = job.load
    points = job.points
    recipe = job.design.recipe
    samples = [chilling.at_room_temperature(machine, load.water)]
    if load.prefrozen:
        target = max(load.entry_temperature, points.shelf_minimum)
        samples += chilling.precool(machine, samples[-1], target, recipe.ramp)
        if load.entry_temperature <= points.frozen and not recipe.freezing:
            return samples, freezing.first_profile(piece)
    automatic = FreezingStep.model_construct(shelf=points.freezing_shelf)
    steps = recipe.freezing or (automatic,)
    start = samples[-1]
    legs = schedule(steps, start=start.shelf, ramp=recipe.ramp, pressure=ATMOSPHERE)
    # The product only tends to the shelves' temperature, so the margin must stop well short of it.
    margin = min(_FREEZING_MARGIN, (points.frozen - steps[-1].shelf) / 4)
    frozen = points.frozen - margin
    cooling, profile = chilling.freeze(
        machine, start, piece, load.surface, legs, frozen, coarseness
    )
    return samples + cooling, profile


def _freezing_piece(job: DryingJob) -> FreezingPiece:
    """One piece of the product as it enters, with convection and radiation in parallel on it.

    The air between the shelves is assumed to be at their temperature.
    """
    load = job.load
    product = load.product
    trays = job.design.trays
    emissivity = exchange_emissivity(trays.shelf_emissivity, trays.product_emissivity)
    radiation = radiation_film(emissivity, product.freezing_point, job.points.freezing_shelf)
    film = freezing_film(load, job.points, trays)
    if load.piece.shape == Shape.SLAB:
        far_film = STILL_AIR_FILM + radiation
    else:  # a round piece has one surface, which radiates both up and down
        film += radiation * 2 * hidden_fraction(load) * load.area / load.surface
        far_film = 0.0
    table = _enthalpy_table(
        product.composition, product.freezing_point, load.bulk_density, load.bulk_conductivity
    )
    return freezing.freezing_piece(load.piece, table, load.entry_temperature, film, far_film)


@lru_cache(maxsize=8)
def _enthalpy_table(
    composition: Composition, freezing_point: float, density: float, bed_conductivity: float | None
) -> EnthalpyTable:
    """The table for a food. A bed has a conductivity [W/(m K)] of its own."""

    def enthalpy(temperature: float) -> float:
        return density * food.enthalpy(composition, freezing_point, temperature)

    def conductivity(temperature: float) -> float:
        return bed_conductivity or food.conductivity(composition, freezing_point, temperature)

    return freezing.tabulate(enthalpy, conductivity, freezing_point)


def _tray_groups(job: DryingJob, temperature: float) -> list[Tray]:
    """The trays under a shelf, and then any top tray, which faces only the wall and dries last."""
    groups = []
    if job.uncovered < 1:
        groups.append(tray_for(job.design, job.load, temperature, 1 - job.uncovered))
    if job.uncovered > 0:
        groups.append(tray_for(job.design, job.load, temperature, job.uncovered, WALL_EMISSIVITY))
    return groups


def _control(job: DryingJob, shelf: float, trays: Sequence[Tray]) -> Control:
    """The recipe and the limits for drying, from shelves that start at `shelf` [K]."""
    recipe = job.design.recipe
    product = job.load.product
    legs = None
    if recipe.drying:
        legs = schedule(recipe.drying, start=shelf, ramp=recipe.ramp, pressure=job.points.pressure)
    return Control(
        legs=legs,
        pressure=job.first_pressure,
        trip=recipe.pressure_trip,
        ramp=recipe.ramp,
        shelf_minimum=job.points.shelf_minimum,
        shelf_maximum=job.design.shelf_maximum,
        front_limit=product.collapse_temperature - FRONT_MARGIN,
        ice_limit=product.freezing_point - FRONT_MARGIN,
        surface_limit=product.surface_limit - SURFACE_MARGIN,
        water_allowed=job.water_allowed / sum(tray.ice for tray in trays),
    )


def _energy_error(machine: Machine, history: History, product_gain: float) -> float:
    """Heat in, less heat out and heat stored, as a fraction of the cooling.

    `product_gain` [J] is the rise in the product's heat content. The heat of sublimation cancels,
    since the vapour turns back to ice on the coil.
    """
    end = history.samples[-1]
    stored = product_gain
    stored += end.frost * ice.SPECIFIC_HEAT * (end.coil - CELSIUS_ZERO)
    stored += machine.shelf_heat_capacity * (end.shelf - machine.room)
    stored += machine.wall_heat_capacity * (end.wall - machine.room)
    stored += machine.coil_heat_capacity * (end.coil - machine.room)
    heat_in = history.total("heating") + history.total("from_room")
    cooling = history.total("cooling")
    return (heat_in - cooling - stored) / cooling


def _water_if_all_like_wettest(trays: Sequence[Tray], states: Sequence[TrayState]) -> float:
    """The water [kg] in the wettest group of trays, scaled up to the whole batch."""
    all_ice = sum(tray.ice for tray in trays)
    return max(state.water * all_ice / tray.ice for tray, state in zip(trays, states, strict=True))
