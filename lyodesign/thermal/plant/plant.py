"""The plant around a chamber: sized or rated, and run through one batch."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.design.schema.design import Design
from lyodesign.model.condenser import SeparateCondenser
from lyodesign.model.internals import Internals
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch.hand_estimate import HandEstimate, estimate_by_hand
from lyodesign.thermal.batch.history import DRYING, Phase
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.machine import Machine, describe_machine
from lyodesign.thermal.batch.set_points import SetPoints
from lyodesign.thermal.batch.simulation import Batch, DryingJob
from lyodesign.thermal.plant.accessories import Accessory
from lyodesign.thermal.plant.coil_rating import coil_rating
from lyodesign.thermal.plant.defrost import defrost_accessory, defrost_flows
from lyodesign.thermal.plant.electrical import Consumer, load_list
from lyodesign.thermal.plant.energy import BatchEnergy, with_energy
from lyodesign.thermal.plant.feed import FeedDrops, feed_drops, with_feed_sizes
from lyodesign.thermal.plant.hot_chamber import HotChamber, hot_chamber, hottest_shelf, steam_supply
from lyodesign.thermal.plant.hot_chamber_accessories import (
    heating_accessories,
    pump_down_accessories,
)
from lyodesign.thermal.plant.interlocks import Interlocks, set_interlocks
from lyodesign.thermal.plant.jacket import choose_foam, wall_conductance
from lyodesign.thermal.plant.ratings import rate_machine
from lyodesign.thermal.plant.refrigeration import Compressors, compressors_for
from lyodesign.thermal.plant.refrigeration_accessories import refrigeration_accessories
from lyodesign.thermal.plant.shelf_loop import ShelfLoop, choose_fluid, size_loop
from lyodesign.thermal.plant.vacuum_pump import choose_pump, vacuum_accessories


@dataclass(frozen=True)
class Plant:
    """A dryer's plant with all its ratings, and the batch that it runs.

    `peak_cooling` and `peak_heating` [W] are what the recipe asks for while drying, whether or not
    the plant can give it.
    """

    job: DryingJob
    internals: Internals  # with the coil's feed and spray sized
    machine: Machine  # the dryer as the simulation sees it
    batch: Batch
    peak_cooling: float
    peak_heating: float
    compressors: Compressors
    feed_drops: FeedDrops | None  # in the coil's distributor and leads, if it has them
    refrigeration_accessories: tuple[Accessory, ...]
    vacuum_accessories: tuple[Accessory, ...]
    defrost_accessory: Accessory
    heat: BatchEnergy
    loop: ShelfLoop
    foam: float  # m, the insulation's thickness
    wall_gain: float  # W from the room, with the chamber as cold as the freezing shelves
    consumers: tuple[Consumer, ...]
    hand: HandEstimate  # the textbook methods' figures, to compare the simulation with
    interlocks: Interlocks
    standstill_pressure: float  # Pa, absolute: the most in the idle coil, which it is built for
    coil_test_pressure: float  # Pa, gauge
    hot_chamber: HotChamber | None
    heating_accessories: tuple[Accessory, ...]  # of a hot chamber
    condenser: SeparateCondenser | None = None

    @property
    def load(self) -> Load:
        return self.job.load

    @property
    def points(self) -> SetPoints:
        return self.job.points

    @property
    def hottest_shelf(self) -> float:
        """The highest temperature [K] of the shelves, in a batch or between batches."""
        return hottest_shelf(self.points, self.hot_chamber)

    @property
    def electricity(self) -> float:
        """The electricity [J] that one batch takes."""
        return sum(consumer.energy for consumer in self.consumers)

    @property
    def energy(self) -> float:
        """The energy [J] that one batch takes: electricity, and any heat from outside."""
        if self.job.design.shelf_loop.heat_source == "external":
            return self.electricity + self.heat.bought + self.heat.defrost_water
        return self.electricity

    @property
    def hand_freezing_duty(self) -> float:
        """The freezing load [W] by hand, if all the steel is cooled as far as the shelves are."""
        machine = self.machine
        steel_heat_capacity = (
            machine.shelf_heat_capacity + machine.wall_heat_capacity + machine.coil_heat_capacity
        )
        steel_heat = steel_heat_capacity * (machine.room - self.points.freezing_shelf)
        return self.hand.freezing_duty(steel_heat, self.wall_gain)


def size_plant(
    design: Design,
    load: Load,
    points: SetPoints,
    internals: Internals,
    vessel: Vessel,
    coarseness: float = 1.0,
    separate: SeparateCondenser | None = None,
) -> Plant:
    """The plant for this chamber and load. What the design gives is kept, and the rest is sized.

    `coarseness` scales the time steps of its batches.
    """
    # First comes all that can be chosen without running the batch.
    job = DryingJob(design, load, points, uncovered=_uncovered_fraction(internals))
    unrated = compressors_for(design, points.evaporating)
    hot = hot_chamber(design, points)
    fluid, concentration = choose_fluid(design, points, hottest_shelf(points, hot))
    foam = choose_foam(design, points, vessel)
    pump = choose_pump(design, points, internals, vessel, separate)

    # Trial batches then set the capacity and the heater.
    unlimited = describe_machine(
        design, points, internals, vessel, fluid=fluid, foam=foam, pump=pump, separate=separate
    )
    unlimited = _with_compressors(unlimited, design, unrated)
    rated = rate_machine(job, unlimited, _given_capacity(design, unrated), coarseness)
    machine = rated.machine
    compressors = replace(unrated, capacity=machine.capacity)
    batch, energy = with_energy(design, compressors, rated.batch)

    # The rest follows from the batch that the rated machine runs.
    history = batch.history
    coil_unit = with_feed_sizes(internals.coil_unit, design.condenser, compressors)
    coil_unit = replace(coil_unit, spray_flow=defrost_flows(design, load.water).spray)
    loop = size_loop(
        design.shelf_loop,
        fluid,
        concentration,
        internals.shelves,
        points,
        internals.pipes.shelf,
        heating=history.peak("heating", Phase.FREEZING, *DRYING),
        cooling=history.peak("shelf_cooling"),
        drop=design.temperature_drop,
    )
    drops = feed_drops(coil_unit, coil_unit.feed, compressors) if coil_unit.feed else None
    of_cycle = refrigeration_accessories(
        compressors,
        design.refrigeration,
        coil_unit=coil_unit,
        in_feed=drops.total if drops else 0.0,
        peak_recovered=history.peak("recovered"),
    )
    steam_flow = steam_supply(design, hot, machine.volume) if hot else 0.0
    to_wall = wall_conductance(design, vessel, foam)
    if separate:
        to_wall += wall_conductance(design, separate.vessel, foam)
    rating = coil_rating(design, hot)
    return Plant(
        job=job,
        internals=replace(internals, coil_unit=coil_unit),
        machine=machine,
        batch=batch,
        peak_cooling=rated.peak_cooling,
        peak_heating=rated.peak_heating,
        compressors=compressors,
        feed_drops=drops,
        refrigeration_accessories=(*of_cycle, *pump_down_accessories(hot)),
        vacuum_accessories=vacuum_accessories(machine.pump, points.pressure),
        defrost_accessory=defrost_accessory(design, compressors.cycle, batch),
        heat=energy,
        loop=loop,
        foam=foam,
        wall_gain=to_wall * (machine.room - points.freezing_shelf),
        consumers=load_list(design, machine, compressors, loop, batch, energy),
        hand=estimate_by_hand(load, points, design),
        interlocks=set_interlocks(job, compressors.cycle, fluid),
        standstill_pressure=rating.pressure,
        coil_test_pressure=rating.test_pressure,
        hot_chamber=hot,
        heating_accessories=heating_accessories(
            hot, internals.shelves, fluid, coldest_shelf=points.shelf_minimum, steam_flow=steam_flow
        ),
        condenser=separate,
    )


def _uncovered_fraction(internals: Internals) -> float:
    """The fraction of the trays that have no heated plate above them."""
    stack = internals.shelves
    return 0.0 if stack.top_plate else 1 / stack.loaded_levels


def _with_compressors(machine: Machine, design: Design, compressors: Compressors) -> Machine:
    """`machine` with those traits of the compressors that do not depend on their size."""
    machine = replace(machine, capacity_slope=compressors.capacity_slope)
    if design.defrost.method == "hot gas":
        machine = replace(machine, hot_gas=compressors.heat_rejected / compressors.capacity)
    return machine


def _given_capacity(design: Design, compressors: Compressors) -> float | None:
    """The capacity [W] that the design gives, outright or through a maker's figures."""
    if design.refrigeration.compressor:
        return compressors.capacity
    return design.refrigeration.capacity
