"""The loading, pressure, coil and plant at which a kilogram of dried product costs least.

One value at a time is moved up and down, and kept where that pays. The result is the best of the
machines tried, which need not be the best of all.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from lyodesign import pipeline
from lyodesign.core.checks import all_pass
from lyodesign.core.errors import DesignError, bad_input
from lyodesign.core.rounding import preferred, tidy
from lyodesign.costing.economics import Economics
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.design.units import TEMPERATURE
from lyodesign.outputs.files.record import Study
from lyodesign.outputs.schema.studies import OperatingPointData, ProductOptimumData
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import Progress
from lyodesign.thermal.batch.load import thickness_is_free

_ROUNDS, _WORTH_IT = 3, 0.995
_SPARE = 1.02  # on the batch, so that one machine makes the year's output
LOADING, PRESSURE = "batch.loading", "recipe.pressure"
COIL, CAPACITY = "refrigeration.evaporating", "refrigeration.capacity"
_RANGES = {
    LOADING: (2, 30),
    PRESSURE: (5, 200),
    COIL: (TEMPERATURE.to_si(-70), TEMPERATURE.to_si(-25)),
}


@dataclass(frozen=True)
class _Machine:
    """`values` has the capacity for each kilogram of the batch."""

    design: Design
    values: dict[str, float]
    economics: Economics


def cheapest_product(design: Design, progress: Progress) -> tuple[Job, Study]:
    """Only what the file leaves out is varied. The batch's mass follows a stated yearly output."""
    progress("Sizing")
    best = start = _try(design, {}, batch_of(design).mass)
    if not (best and start):
        raise bad_input(
            "optimise.objective",
            '"cost per kg" starts from a machine that passes and dries; run size, and mend that',
        )
    tried = 1
    for _ in range(_ROUNDS):
        before = best
        for key in _free(design):
            progress(f"Varying {key}, from {best.economics.cost:.3g} a kg")
            for value in _neighbours(key, best.values[key]):
                values = {k: best.values[k] for k in _free(design)} | {key: value}
                found, tried = _try(design, values, batch_of(best.design).mass), tried + 1
                if found and found.economics.cost < _WORTH_IT * best.economics.cost:
                    best = found
                    break
        if best is before:
            break
    progress("Checking the winner")
    job = pipeline.plan(best.design, pipeline.FEA, pipeline.COLLAPSE)
    job.complete(pipeline.RESULTS, progress=progress)
    study = ProductOptimumData(
        objective="cost per kg",
        currency=design.prices.currency,
        start=_described(start),
        winner=_described(best),
        tried=tried,
    )
    return job, Study({"optimise": study}, {})


def _free(design: Design) -> list[str]:
    cold, recipe = design.refrigeration, design.recipe
    is_free = {
        COIL: not cold.evaporating,
        CAPACITY: not (cold.capacity or cold.compressor),
        LOADING: thickness_is_free(design) or batch_of(design).shape == "bed",
        PRESSURE: not (recipe.pressure or recipe.drying),
    }
    return [key for key, free in is_free.items() if free]


def _neighbours(key: str, value: float) -> Iterator[float]:
    low, high = _RANGES.get(key, (0, 1e9))
    for sign in (1, -1):
        factor = (1.5 if key == PRESSURE else 1.25) ** sign
        moved = tidy(value + 4 * sign) if key == COIL else float(f"{value * factor:.3g}")
        if low <= moved <= high:
            yield moved


def _try(design: Design, values: dict[str, float], mass: float) -> _Machine | None:
    """None if it fails a check. Cycle time hardly depends on mass, so the mass soon settles."""
    for attempt in range(3):
        changes = values | {"batch.mass": mass}
        if CAPACITY in values:
            changes[CAPACITY] = preferred(0.97 * values[CAPACITY] * mass)
        job = pipeline.plan(variant := updated(design, changes))
        try:
            sizing, economics = job[pipeline.SIZING], job[pipeline.ECONOMICS]
        except DesignError:
            return None
        if not (economics and sizing.plant and all_pass(sizing.checks)):
            return None
        plant = sizing.plant
        made = economics.per_year / (design.economics.yearly_output or economics.per_year)
        if 1 <= made <= _SPARE**2 or attempt == 2:
            break
        mass = min(max(float(f"{_SPARE * mass / made:.3g}"), 0.5), 50e3)
    used = {
        LOADING: batch_of(variant).loading,
        PRESSURE: plant.points.pressure,
        COIL: plant.points.evaporating,
        CAPACITY: plant.machine.capacity / mass,
    }
    return _Machine(variant, used, economics)


def _described(trial: _Machine) -> OperatingPointData:
    mass = batch_of(trial.design).mass
    return {
        "batch_kg": mass,
        "loading_kg_m2": trial.values[LOADING],
        "pressure_Pa": trial.values[PRESSURE],
        "evaporating_K": trial.values[COIL],
        "capacity_W": trial.values[CAPACITY] * mass,
        "cost_per_kg": trial.economics.cost,
    }
