"""How far the assumed values of the product and its trays move the batch, on the same machine."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from lyodesign.design.assumptions import Assumption, assumptions_in
from lyodesign.design.product import complete_product, product_from
from lyodesign.design.schema.design import Design, updated
from lyodesign.thermal.batch.machine import NO_LIMIT, Machine
from lyodesign.thermal.batch.recipe import FRONT_MARGIN
from lyodesign.thermal.batch.simulation import DryingJob, simulate
from lyodesign.thermal.plant.ratings import DRYING
from lyodesign.thermal.properties import ice

Times = tuple[float | None, float | None]  # None, for a batch that does not dry

_HIGHEST_PRESSURE_SHARE = 0.5  # of the front's vapour pressure; assumed
_SAMPLES, _SEED = 50, 1
_COARSENESS = 4.0  # of the time steps, which moves a batch by about 1 %


@dataclass(frozen=True)
class Influence:
    """Cycle time [s] and peak load [W] with one value at the low and the high end of its range."""

    key: str
    duration: Times
    peak_load: tuple[float, float]

    @property
    def effect(self) -> float:
        low, high = self.duration
        return abs(high - low) if low and high else 0.0 if low == high else inf


@dataclass(frozen=True)
class Uncertainty:
    """The 10th and the 90th percentile, and the shares of batches that fail to dry, or spoil.

    The peak load is what the coil would take if the plant set no limit. The most telling of the
    `influences` comes first.
    """

    duration: Times
    peak_load: tuple[float, float]
    not_dry: float
    spoiled: float
    influences: tuple[Influence, ...]


def weigh_assumptions(setting: tuple[DryingJob, Machine]) -> Uncertainty | None:
    """None if every value of the product has been given, with no range."""
    design, load = setting[0].design, setting[0].load
    resolved = updated(
        design, {"product": complete_product(load.product.name, design.product, load.shape)}
    )
    assumed = [a for a in assumptions_in(resolved) if a.key.startswith(("product.", "trays."))]
    if not assumed:
        return None
    influences = []
    for each in assumed:
        low, high = (_run(resolved, *setting, {each.key: end}) for end in (each.low, each.high))
        influences.append(Influence(each.key, _times(low[0], high[0]), (low[1], high[1])))

    # A Latin hypercube: each value takes every one of its equally likely steps once.
    chance = np.random.default_rng(_SEED)
    draws = {a.key: _quantiles(a)[chance.permutation(_SAMPLES)].tolist() for a in assumed}
    runs = [_run(resolved, *setting, {k: v[i] for k, v in draws.items()}) for i in range(_SAMPLES)]
    times, peaks = np.percentile(
        [run[:2] for run in runs], (10, 90), axis=0, method="nearest"
    ).T.tolist()
    return Uncertainty(
        _times(*times),
        (peaks[0], peaks[1]),
        sum(time == inf for time, _, _ in runs) / _SAMPLES,
        sum(spoils for _, _, spoils in runs) / _SAMPLES,
        tuple(sorted(influences, key=lambda each: -each.effect)),
    )


def _quantiles(assumed: Assumption) -> np.ndarray:
    """As likely above its value as below, and evenly less so towards each end, by ratio."""
    side = np.linspace(-1, 1, 2 * _SAMPLES + 1)[1::2]
    ratio = np.where(side < 0, assumed.low, assumed.high) / (assumed.value or 1.0)
    return np.asarray(assumed.value * ratio ** (1 - np.sqrt(1 - abs(side))))


def _times(low: float, high: float) -> Times:
    return None if low == inf else low, None if high == inf else high


def _run(
    resolved: Design, usual: DryingJob, machine: Machine, values: Mapping[str, float]
) -> tuple[float, float, bool]:
    design, points = updated(resolved, dict(values)), usual.points
    product = product_from(usual.load.product.name, design.product, usual.load.shape)
    if not design.recipe.drying:  # whoever runs it would lower the pressure for a tender product
        front = ice.vapour_pressure(
            min(product.collapse_temperature, product.freezing_point) - FRONT_MARGIN
        )
        points = replace(points, pressure=min(points.pressure, _HIGHEST_PRESSURE_SHARE * front))
    job = replace(usual, design=design, load=replace(usual.load, product=product), points=points)
    batch = simulate(job, machine, _COARSENESS)
    ample = replace(machine, capacity=NO_LIMIT, heater=NO_LIMIT)
    peak = simulate(job, ample, _COARSENESS).history.peak("coil_cooling", *DRYING)
    limits = {
        "front": product.collapse_temperature,
        "warmest_ice": product.freezing_point,
        "surface": product.surface_limit,
    }
    # The automatic recipe would be set up again for the product as it is.
    spoils = any(batch.history.peak(column) > limit for column, limit in limits.items())
    return batch.duration if batch.is_dry else inf, peak, spoils and bool(design.recipe.drying)
