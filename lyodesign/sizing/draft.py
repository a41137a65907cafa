"""A dryer's draft: the search for its recipe, its layout and its pipes, in a stand-in chamber.

The chamber's wall and rings hardly change a batch, and choosing them is the slow part of sizing. So
the search is made first without them, and is kept in the cache while only they change. Its result
is where the real sizing starts, which then usually needs one attempt.
"""

from __future__ import annotations

from dataclasses import astuple, dataclass, replace

from lyodesign.core.checks import Check
from lyodesign.core.errors import DesignError
from lyodesign.design.product import product_from
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.design.schema.vessel import FlangeTable
from lyodesign.model.conditions import ASSUMED_LIFE_DAYS, Conditions
from lyodesign.model.diameters import bore_within
from lyodesign.model.fit import check_fit
from lyodesign.model.internals import Internals, Pipes
from lyodesign.model.vessel import Vessel
from lyodesign.runtime.cache import cached
from lyodesign.sizing import circuits, search, steelwork
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.brief import THINNEST_PLATE
from lyodesign.sizing.chamber import dryer_conditions, unsized_chamber, with_guessed_wall
from lyodesign.sizing.condenser import stand_in_condenser
from lyodesign.sizing.condenser_layout import with_condenser
from lyodesign.sizing.hand_loading import TRAY_HEIGHT, is_within_reach
from lyodesign.sizing.layout import Layout, fits, lay_out, machines_needed
from lyodesign.sizing.limits import check_size_limits
from lyodesign.thermal.batch.design_space import best_pressure
from lyodesign.thermal.batch.load import Load, spread_load
from lyodesign.thermal.batch.set_points import SetPoints, choose_set_points
from lyodesign.thermal.batch.simulation import ROUGHLY
from lyodesign.thermal.plant.checks import check_batch
from lyodesign.thermal.plant.hot_chamber import hot_chamber
from lyodesign.thermal.plant.pipework import pipes_needed
from lyodesign.thermal.plant.plant import Plant, size_plant

# A factor on the batches in a life, since the real batch may be a little faster.
_SPARE_CYCLES = 1.02


@dataclass(frozen=True)
class Arrangement:
    """The product on its trays, the set points that it is dried at, and the room that it takes."""

    load: Load
    points: SetPoints
    layout: Layout


@dataclass(frozen=True)
class Draft:
    """Where the search ended, and what the plant of the stand-in chamber asked for there."""

    attempt: search.Attempt
    arrangement: Arrangement
    channels: int  # in each shelf
    pipes_needed: Pipes
    cycles: int

    def is_oversized_for(self, sizing: Sizing) -> bool:
        """Whether the real plant needs a smaller pipe, or fewer channels, than the draft's did."""
        plant = sizing.plant
        assert plant
        pipes = zip(astuple(pipes_needed(plant)), astuple(self.pipes_needed), strict=True)
        if any(real < drafted for real, drafted in pipes):
            return True
        design = plant.job.design
        fluid = circuits.shelf_fluid_circuit(design, plant, sizing.vessel, sizing.conditions)
        widest = with_channel_count(
            plant.internals, self.arrangement.layout.internals.shelves.channels
        )
        return steelwork.with_channels(design, widest, fluid).shelves.channels < self.channels


def draft_of(design: Design) -> Draft | None:
    """The draft, or None if the design is refused. The real sizing will then say why."""
    without_steel = {
        "vessel.wall": None,
        "vessel.rings": None,
        "vessel.flange": FlangeTable(),
        "vessel.cycles": ASSUMED_LIFE_DAYS,
    }
    try:
        return _draft_dryer(updated(design, without_steel))
    except DesignError:
        return None


def arrange(design: Design, attempt: search.Attempt) -> Arrangement:
    """Spread the product, choose its set points, and lay out the shelves and the coil."""
    batch = batch_of(design)
    product = product_from(batch.product, design.product, batch.shape)
    points = choose_set_points(design, product)
    of_one_machine = updated(design, {"batch.mass": batch.mass / attempt.machines})
    load = spread_load(of_one_machine, product, points.frozen, attempt.loading)
    if not design.recipe.pressure and not design.recipe.drying:
        points = choose_set_points(design, product, best_pressure(design, load, points))
    chamber = lay_out(design, load, attempt.pipes, attempt.coil)
    return Arrangement(load, points, with_condenser(design, chamber, load, points, attempt.coil))


def with_coil_walls(
    design: Design, arrangement: Arrangement, unsized: Vessel, conditions: Conditions
) -> Internals:
    """The arrangement's internals, with walls that hold the refrigerant."""
    hot = hot_chamber(design, arrangement.points)
    refrigerant = circuits.refrigerant_circuit(design, hot, unsized, conditions)
    return steelwork.with_coil_walls(design, arrangement.layout.internals, refrigerant)


def with_channel_count(internals: Internals, channels: int) -> Internals:
    return internals.with_shelves(replace(internals.shelves, channels=channels))


@cached
def _draft_dryer(design: Design) -> Draft:
    """Try another layer, coil or pipe size until nothing is left to try."""
    outside = design.vessel.outer_diameter
    with_bore = design
    if outside:
        with_bore = updated(design, {"vessel.inner_diameter": bore_within(outside, THINNEST_PLATE)})
    attempt = search.first_attempt(design)
    while True:
        arrangement = arrange(with_bore, attempt)
        machines = _machines_at_first_sight(with_bore, attempt, arrangement)
        if machines > attempt.machines:
            attempt = search.on_machines(design, attempt, machines)
            continue
        plant, checks = _run_in_stand_in(with_bore, arrangement)
        better = search.next_attempt(design, attempt, plant, checks)
        if better is None:
            channels = plant.internals.shelves.channels
            cycles = search.batches_in_life(plant, _SPARE_CYCLES)
            return Draft(attempt, arrangement, channels, pipes_needed(plant), cycles)
        attempt = better


def _machines_at_first_sight(design: Design, attempt: search.Attempt, first: Arrangement) -> int:
    """The number of machines that the layout alone shows to be needed.

    It saves simulating a batch in a chamber that is many times too large.
    """
    is_first_attempt = attempt == search.first_attempt(design)
    if not is_first_attempt or fits(first.layout, design):
        return attempt.machines
    if not search.may_share_batch(design) or search.may_deepen_layer(design):
        return attempt.machines
    return machines_needed(design, first.load, attempt.pipes) or attempt.machines


def _run_in_stand_in(design: Design, arrangement: Arrangement) -> tuple[Plant, list[Check]]:
    """The plant of a bare chamber with a guessed wall, and the checks that steer the search."""
    load = arrangement.load
    points = arrangement.points
    conditions = dryer_conditions(design, points)
    vessel = with_guessed_wall(unsized_chamber(design, arrangement.layout, conditions).vessel)
    separate = stand_in_condenser(design, arrangement.layout, load, conditions)
    internals = with_coil_walls(design, arrangement, vessel, conditions)
    while True:
        plant = size_plant(design, load, points, internals, vessel, ROUGHLY, separate)
        fluid = circuits.shelf_fluid_circuit(design, plant, vessel, conditions)
        narrower = steelwork.with_channels(design, internals, fluid)
        if narrower == internals:
            break
        internals = narrower
    checks = [
        *check_batch(plant, vessel),
        *check_fit(vessel, plant.internals),
        *check_size_limits(design.limits, vessel),
    ]
    if not design.trays.on_trolleys:
        stack = plant.internals.shelves
        is_reached = is_within_reach(design, stack, load.depth, vessel.shell.inner_diameter)
        checks.append(TRAY_HEIGHT.yes_or_no(not is_reached, "by an estimate of the vessel"))
    if separate:
        checks += check_fit(separate.vessel, plant.internals.of_coil_vessel)
        checks += check_size_limits(design.limits, separate.vessel)
    return plant, checks
