"""What to try next when a sized machine misses its limits, and what to say when nothing works."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace

from lyodesign.core.checks import Check
from lyodesign.core.constants import HOUR
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.process import LimitsTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.model.internals import Pipes
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch.load import thickness_is_free
from lyodesign.thermal.plant import pipework
from lyodesign.thermal.plant.checks import CYCLE_TIME, PRESSURE_CONTROL, WALL_TEMPERATURE
from lyodesign.thermal.plant.plant import Plant

_LIGHTEST, _HEAVIEST = 2.0, 25.0  # kg/m²
_DIAMETER, _LENGTH = "chamber diameter limit", "chamber length limit"
_NO_ROOM = {
    _DIAMETER,
    _LENGTH,
    "shelves fit the shell bore",
    "pipes fit between the internals and the shell",
    "shelves and iced coil fit the shell length",
}


@dataclass(frozen=True)
class Attempt:
    """A thinner layer dries sooner and needs more room. `too_*` are loadings that have failed."""

    loading: float
    pipes: Pipes
    tube_factor: float = 1.0
    too_slow: float | None = None
    too_large: float | None = None
    wall: float | None = None  # K, where the first guess was too cool
    internal: float | None = None  # Pa, where the usual needs too large a relief device


def check_limits(limits: LimitsTable, vessel: Vessel) -> list[Check]:
    return [
        Check(_DIAMETER, vessel.overall_diameter, limits.diameter, "m", "over rings and flanges"),
        Check(_LENGTH, vessel.overall_length, limits.length, "m", "over both ends"),
    ]


def exceeds_limits(checks: Sequence[Check]) -> bool:
    return bool(_failed(checks) & {_DIAMETER, _LENGTH})


def first_attempt(design: Design) -> Attempt:
    """The pipes start small, and grow to what the plant turns out to need."""
    smallest = Pipes(*[design.fabrication.catalogue.pipes[0]] * 4)
    return Attempt(batch_of(design).loading, pipework.with_given(design, smallest))


def next_attempt(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check]
) -> Attempt | None:
    failed, coil = _failed(checks), design.condenser
    needed = pipework.with_given(design, pipework.pipes_needed(plant))
    pipes = Pipes(*map(max, astuple(attempt.pipes), astuple(needed)))
    if pipes != attempt.pipes:
        return replace(attempt, pipes=pipes)

    if WALL_TEMPERATURE in failed and not design.vessel.temperature:
        hottest = round_up(TEMPERATURE.from_si(plant.batch.history.peak("wall")), 5.0)
        return replace(attempt, wall=TEMPERATURE.to_si(hottest))

    is_settled = design.vessel.internal_pressure or attempt.internal
    if "relief device" in failed and design.vessel.fitting_rating and not is_settled:
        return replace(attempt, internal=design.vessel.fitting_rating)

    coil_is_free = not (coil.rows and coil.columns and coil.tube_length)
    if (
        PRESSURE_CONTROL in failed
        and coil_is_free
        and attempt.tube_factor < 3
        and not failed & _NO_ROOM
    ):
        return replace(attempt, tube_factor=1.5 * attempt.tube_factor)

    slow, large = CYCLE_TIME in failed, bool(failed & _NO_ROOM)
    limits, usual = design.limits, LimitsTable()
    # Past the transport limits, a second machine is better than overloaded trays.
    confined = (limits.diameter, limits.length) != (
        usual.diameter,
        usual.length,
    ) or design.vessel.length
    if not thickness_is_free(design) or slow == large or (large and not confined):
        return None
    too_slow = attempt.loading if slow else attempt.too_slow
    too_large = attempt.loading if large else attempt.too_large
    if too_slow and too_large:
        loading = (too_slow * too_large) ** 0.5
    else:
        loading = min(max(attempt.loading * (0.8 if slow else 1.25), _LIGHTEST), _HEAVIEST)
    if abs(loading / attempt.loading - 1) < 0.02:
        return None
    return replace(attempt, loading=loading, too_slow=too_slow, too_large=too_large)


def conflicts(
    design: Design, attempt: Attempt, plant: Plant, checks: Sequence[Check], machines: int | None
) -> list[str]:
    """Why the last attempt still fails, where limits are the reason."""
    failed, limits, load = _failed(checks), design.limits, plant.load
    slow, large, notes = CYCLE_TIME in failed, bool(failed & _NO_ROOM), []
    layer = f"{1e3 * load.depth:.1f} mm"
    took = f"{plant.batch.duration / HOUR:.1f} h"
    if slow or (large and attempt.too_slow):
        assert limits.cycle_time
        target = f"limits.cycle_time ({limits.cycle_time / HOUR:g} h)"
        if large or attempt.too_large:
            notes.append(
                f"{target} conflicts with {_room_keys(design)}: a layer thin enough to dry in time "
                f"needs a larger chamber. At {layer} the batch takes {took}."
            )
        else:
            notes.append(
                f"{target} conflicts with {_pace_keys(design)}: at {layer} the batch takes {took}."
            )
    if exceeds_limits(checks):
        within = f"limits.diameter ({limits.diameter:g} m) and limits.length ({limits.length:g} m)"
        if machines is None:
            notes.append(f"No chamber that holds any of this batch fits within {within}.")
        elif machines > 1:
            notes.append(
                f"One chamber is too large for {within}. The batch takes {machines} machines of "
                f"{load.mass / machines:.0f} kg each."
            )
    return notes


def _room_keys(design: Design) -> str:
    given = [f"vessel.{key}" for key in ("inner_diameter", "length") if getattr(design.vessel, key)]
    return " and ".join(given or ["limits.diameter", "limits.length"])


def _pace_keys(design: Design) -> str:
    given = {
        "refrigeration.capacity": design.refrigeration.capacity,
        "refrigeration.compressor": design.refrigeration.compressor,
        "shelf_loop.heater": design.shelf_loop.heater,
        "the given thickness or shelf area": not thickness_is_free(design),
        "recipe.drying": design.recipe.drying,
    }
    keys = [key for key, value in given.items() if value]
    return ", ".join([*keys, "the product's own limits and batch.final_moisture"])


def _failed(checks: Sequence[Check]) -> set[str]:
    return {check.name for check in checks if not check.passed}
