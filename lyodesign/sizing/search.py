"""What to try next when a sized dryer fails a check, and what to say when nothing is left."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import ceil

from lyodesign.core.checks import Check, worst_utilisation
from lyodesign.core.constants import HOUR
from lyodesign.core.criteria import any_fails, matching
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.process import BatchTable, LimitsTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.model.conditions import ASSUMED_LIFE_DAYS
from lyodesign.model.fit import INTERNALS_FIT_LENGTH, PIPES_FIT, SHELVES_FIT_BORE
from lyodesign.model.internals import Pipes
from lyodesign.sizing.coil import CoilNeeds, with_less_friction
from lyodesign.sizing.hand_loading import OUT_OF_REACH
from lyodesign.sizing.layout import machines_needed
from lyodesign.sizing.limits import DIAMETER_LIMIT, LENGTH_LIMIT, MACHINES_LIMIT
from lyodesign.sizing.relief_device import RELIEF_AREA
from lyodesign.thermal.batch.load import thickness_is_free
from lyodesign.thermal.plant import pipework
from lyodesign.thermal.plant.checks import (
    CHAMBER_PRESSURE_CONTROL,
    CHOKED_VAPOUR_PATH,
    CYCLE_TIME_LIMIT,
    WALL_DESIGN_TEMPERATURE,
)
from lyodesign.thermal.plant.coil_checks import is_starved
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.relief import limit_for_steam

_LIGHTEST_LOADING = 2.0  # kg/m²
_HEAVIEST_LOADING = 25.0
_FULLEST_USUAL_LOADING = 12.0  # kg/m²; makers of food dryers give 8 to 12
_SAVED_BY_FULLER_TRAYS = 1.1  # a chamber that is this many times too long may then fit
_THINNER = 0.8  # factors on the loading, for one attempt
_THICKER = 1.25
_LEAST_LOADING_CHANGE = 0.02  # as a fraction

_MORE_TUBE = 1.5  # a factor on the coil's length, for one attempt
_ENOUGH_TUBE = 3  # with this factor, more tube no longer helps
_NEAR_CHOKING = 0.7  # the fraction of the choked flow from which the coil's supports get openings

_MORE_MACHINES = 1.04  # a factor on their number, for one attempt
_MOST_TRIES_OF_SHARING = 6  # if so many do not fit, it is not the batch's mass that is too large

# Each try makes the machine larger, so it must cut the shortfall by this factor to be the better.
_WORTHWHILE_SHORTFALL = 0.95

_CYCLES_STEP = 1000
_MOST_SPARE_CYCLES = 1.05  # a factor on the batches, within which more cycles are not worth undoing

_ROOM = (DIAMETER_LIMIT, LENGTH_LIMIT, SHELVES_FIT_BORE, PIPES_FIT, INTERNALS_FIT_LENGTH)


@dataclass(frozen=True)
class Attempt:
    """The choices that one sizing of the dryer starts from, and that only its result can judge."""

    loading: float  # kg of product on each m² of tray
    pipes: Pipes
    coil: CoilNeeds = field(default_factory=CoilNeeds)
    too_slow: float | None = None  # a loading that was found to dry too slowly
    too_large: float | None = None  # a loading that was found to need too large a chamber
    wall_temperature: float | None = None  # K, if the first estimate was too cool
    internal_pressure: float | None = None  # Pa, if the usual one needs too large a relief device
    cycles: int | None = None  # the batches in the dryer's life, once one has been simulated
    has_final_cycles: bool = False
    machines: int = 1  # that share the batch; the one that is sized takes an equal part
    tries_of_sharing: int = 0
    best: Try | None = None  # the earlier attempt that came nearest to passing
    is_last: bool = False  # whether the search has ended, and gone back to its best try


@dataclass(frozen=True)
class Try:
    """An attempt, and the sum of the fractions by which it exceeded the search's limits."""

    attempt: Attempt
    shortfall: float
    can_be_loaded: bool

    def is_better_than(self, other: Try) -> bool:
        """A try that still falls short is not worth trays that hands can no longer reach."""
        if self.shortfall and other.can_be_loaded and not self.can_be_loaded:
            return False
        return self.shortfall <= _WORTHWHILE_SHORTFALL * other.shortfall


def first_attempt(design: Design) -> Attempt:
    """The pipes start small, and grow to what the plant turns out to need."""
    size = design.fabrication.catalogue.pipes[0]
    smallest = Pipes(shelf=size, liquid=size, suction=size, pump=size)
    batch = batch_of(design)
    pipes = pipework.with_given(design, smallest)
    return Attempt(batch.loading, pipes, machines=batch.machines or 1)


def on_machines(design: Design, attempt: Attempt, machines: int) -> Attempt:
    """The attempt with its batch shared among more `machines`, whose pipes start small again."""
    pipes = first_attempt(design).pipes
    coil = CoilNeeds(tube_factor=attempt.coil.tube_factor)
    return replace(attempt, machines=machines, pipes=pipes, coil=coil, best=None)


def may_share_batch(design: Design) -> bool:
    """Whether the file leaves out both the number of machines and whatever fixes their size."""
    vessel = design.vessel
    shelves = design.shelves
    coil = design.condenser
    has_chamber = (vessel.inner_diameter or vessel.outer_diameter) and vessel.length
    has_stack = shelves.count and shelves.length and shelves.width
    has_coil = coil.rows and coil.columns and coil.tube_length
    return not (batch_of(design).machines or has_chamber or has_stack or has_coil)


def may_deepen_layer(design: Design) -> bool:
    """Whether a deeper layer is to be tried, before a batch that is too large is shared."""
    return thickness_is_free(design) and _room_is_limited(design)


def next_attempt(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> Attempt | None:
    """The attempt with one thing changed for the better, or None if nothing is left to try."""
    better = (
        _with_wider_pipes(design, attempt, plant)
        or _with_hotter_wall(design, attempt, plant, checks)
        or _with_higher_internal_pressure(design, attempt, plant, checks)
        or _with_less_friction(design, attempt, plant, checks)
        or _with_open_supports(design, attempt, checks)
        or _next_try(design, attempt, plant, checks)
    )
    if design.vessel.cycles or attempt.has_final_cycles:
        return better
    cycles = batches_in_life(plant)
    if better:
        return replace(better, cycles=cycles)
    if attempt.cycles and cycles <= attempt.cycles <= batches_in_life(plant, _MOST_SPARE_CYCLES):
        return None
    # The steel that these cycles need hardly changes a batch's time, so they are not counted again.
    return replace(attempt, cycles=cycles, has_final_cycles=True)


def cycle_time_conflicts(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> list[str]:
    """If the limit on the cycle time is why the last attempt fails, a note of what opposes it."""
    is_too_slow = any_fails(checks, CYCLE_TIME_LIMIT)
    is_too_large = any_fails(checks, *_ROOM)
    has_too_many_machines = any_fails(checks, MACHINES_LIMIT)
    was_thinned_too_far = (is_too_large or has_too_many_machines) and attempt.too_slow
    if not is_too_slow and not was_thinned_too_far:
        return []
    assert design.limits.cycle_time
    target = f"limits.cycle_time ({design.limits.cycle_time / HOUR:g} h)"
    layer = f"{1e3 * plant.load.depth:.1f} mm"
    took = f"{plant.batch.duration / HOUR:.1f} h"
    if is_too_large or has_too_many_machines or attempt.too_large:
        return [
            f"{target} conflicts with {_keys_that_limit_room(design)}: a layer thin enough to dry "
            f"in time needs a larger chamber. At {layer} the batch takes {took}."
        ]
    keys = _keys_that_limit_speed(design)
    return [f"{target} conflicts with {keys}: at {layer} the batch takes {took}."]


def batches_in_life(plant: Plant, spare: float = 1.0) -> int:
    """The batches that a dryer runs in its assumed life if it never rests, times `spare`."""
    batches = ASSUMED_LIFE_DAYS * 24 * HOUR / plant.batch.duration
    return round(round_up(spare * batches, _CYCLES_STEP))


def _with_wider_pipes(design: Design, attempt: Attempt, plant: Plant) -> Attempt | None:
    """Pipes only ever grow, so that the search ends."""
    needed = pipework.with_given(design, pipework.pipes_needed(plant))
    pipes = Pipes(
        shelf=max(attempt.pipes.shelf, needed.shelf),
        liquid=max(attempt.pipes.liquid, needed.liquid),
        suction=max(attempt.pipes.suction, needed.suction),
        pump=max(attempt.pipes.pump, needed.pump),
    )
    if pipes == attempt.pipes:
        return None
    return replace(attempt, pipes=pipes)


def _with_hotter_wall(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> Attempt | None:
    if design.vessel.temperature or not any_fails(checks, WALL_DESIGN_TEMPERATURE):
        return None
    celsius = TEMPERATURE.from_si(plant.batch.history.peak("wall"))
    return replace(attempt, wall_temperature=TEMPERATURE.to_si(round_up(celsius, 5.0)))


def _with_higher_internal_pressure(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> Attempt | None:
    """A chamber that holds as much pressure as its fittings needs a smaller relief device."""
    rating = design.vessel.fitting_rating
    is_settled = design.vessel.internal_pressure or attempt.internal_pressure
    if is_settled or not rating or not any_fails(checks, RELIEF_AREA):
        return None
    hot = plant.hot_chamber
    if hot and hot.steam_pressure and rating <= limit_for_steam(design, hot.steam_pressure):
        return None
    return replace(attempt, internal_pressure=rating)


def _with_less_friction(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> Attempt | None:
    """A coil that has no room as it is would have still less with wider tubes."""
    if any_fails(checks, *_ROOM) or not is_starved(plant):
        return None
    needs = with_less_friction(attempt.coil, design.condenser, plant.internals.coil_unit)
    return replace(attempt, coil=needs) if needs else None


def _with_open_supports(
    design: Design, attempt: Attempt, checks: Sequence[Check]
) -> Attempt | None:
    """The automatic recipe slows down before the vapour chokes, so no check need have failed."""
    if attempt.coil.has_open_supports or design.condenser.support_opening is not None:
        return None
    if worst_utilisation(matching(checks, CHOKED_VAPOUR_PATH)) < _NEAR_CHOKING:
        return None
    return replace(attempt, coil=replace(attempt.coil, has_open_supports=True))


def _next_try(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> Attempt | None:
    """Another coil, layer or number of machines. If none is left, the best of those tried."""
    if attempt.is_last:
        return None
    can_be_loaded = not any_fails(checks, *OUT_OF_REACH)
    this = Try(replace(attempt, best=None), _shortfall(checks), can_be_loaded)
    best = attempt.best
    if best is None or this.is_better_than(best):
        best = this
    another = _with_longer_coil(design, attempt, checks)
    another = another or _with_another_loading(design, attempt, checks)
    another = another or _with_fuller_trolleys(design, attempt, checks)
    if another:
        return replace(another, best=best)
    shared = _on_more_machines(design, attempt, plant, checks)
    if shared or best is this:
        return shared
    # What the later tries found out is kept, for the note on limits that conflict.
    return replace(
        best.attempt, is_last=True, too_slow=attempt.too_slow, too_large=attempt.too_large
    )


def _shortfall(checks: Sequence[Check]) -> float:
    limits = (CYCLE_TIME_LIMIT, CHAMBER_PRESSURE_CONTROL, *_ROOM)
    failed = [check for check in checks if any_fails([check], *limits)]
    return sum(check.utilisation - 1 for check in failed)


def _on_more_machines(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> Attempt | None:
    if not may_share_batch(design) or not any_fails(checks, *_ROOM):
        return None
    whole_batch = replace(plant.load, mass=batch_of(design).mass)
    estimate = machines_needed(design, whole_batch, plant.internals.pipes, attempt.machines)
    if estimate is None or attempt.tries_of_sharing == _MOST_TRIES_OF_SHARING:
        return None
    machines = max(estimate, ceil(_MORE_MACHINES * attempt.machines))
    shared = on_machines(design, attempt, machines)
    return replace(shared, tries_of_sharing=attempt.tries_of_sharing + 1)


def _with_longer_coil(design: Design, attempt: Attempt, checks: Sequence[Check]) -> Attempt | None:
    """More tube carries thinner ice, whose colder surface can hold a lower pressure."""
    coil = design.condenser
    is_given = coil.rows and coil.columns and coil.tube_length
    if is_given or attempt.coil.tube_factor >= _ENOUGH_TUBE:
        return None
    if not any_fails(checks, CHAMBER_PRESSURE_CONTROL) or any_fails(checks, *_ROOM):
        return None
    longer = replace(attempt.coil, tube_factor=_MORE_TUBE * attempt.coil.tube_factor)
    return replace(attempt, coil=longer)


def _with_another_loading(
    design: Design, attempt: Attempt, checks: Sequence[Check]
) -> Attempt | None:
    """A thinner layer dries sooner, and a thicker one needs less room."""
    is_too_slow = any_fails(checks, CYCLE_TIME_LIMIT)
    is_too_large = any_fails(checks, *_ROOM)
    if not thickness_is_free(design):
        return None
    if is_too_slow and not is_too_large:
        better = replace(attempt, too_slow=attempt.loading)
        factor = _THINNER
    elif is_too_large and not is_too_slow and _room_is_limited(design):
        better = replace(attempt, too_large=attempt.loading)
        factor = _THICKER
    else:
        return None

    if better.too_slow and better.too_large:
        loading = (better.too_slow * better.too_large) ** 0.5
    else:
        loading = min(max(attempt.loading * factor, _LIGHTEST_LOADING), _HEAVIEST_LOADING)
    if abs(loading / attempt.loading - 1) < _LEAST_LOADING_CHANGE:
        return None
    return replace(better, loading=loading)


def _with_fuller_trolleys(
    design: Design, attempt: Attempt, checks: Sequence[Check]
) -> Attempt | None:
    """A layer that is a little deeper is better than a second machine, if it saves one."""
    has_usual_loading = attempt.loading == BatchTable.model_fields["loading"].default
    is_free = design.trays.on_trolleys and has_usual_loading and thickness_is_free(design)
    if not is_free or attempt.machines > 1 or any_fails(checks, CYCLE_TIME_LIMIT):
        return None
    excess = worst_utilisation(matching(checks, *_ROOM))
    if not any_fails(checks, *_ROOM) or excess > _SAVED_BY_FULLER_TRAYS:
        return None
    return replace(attempt, loading=_FULLEST_USUAL_LOADING)


def _room_is_limited(design: Design) -> bool:
    """Whether the file itself limits the chamber's size.

    The default limits are those of transport. Beyond them, a second machine is better than
    overloaded trays.
    """
    limits = design.limits
    default = LimitsTable()
    has_own_limits = limits.diameter != default.diameter or limits.length != default.length
    return has_own_limits or design.vessel.length is not None


def _keys_that_limit_room(design: Design) -> str:
    keys = []
    if design.vessel.inner_diameter:
        keys.append("vessel.inner_diameter")
    if design.vessel.outer_diameter:
        keys.append("vessel.outer_diameter")
    if design.vessel.length:
        keys.append("vessel.length")
    return " and ".join(keys or ["limits.diameter", "limits.length"])


def _keys_that_limit_speed(design: Design) -> str:
    values = {
        "refrigeration.capacity": design.refrigeration.capacity,
        "refrigeration.compressor": design.refrigeration.compressor,
        "shelf_loop.heater": design.shelf_loop.heater,
        "the given thickness or shelf area": not thickness_is_free(design),
        "recipe.drying": design.recipe.drying,
    }
    given = [key for key, value in values.items() if value]
    return ", ".join([*given, "the product's own limits and batch.final_moisture"])
