"""How far the model is from a trial's curves, and how much each curve counts in the fit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from lyodesign.studies.fit.replay import Replay
from lyodesign.studies.fit.trial import Trial
from lyodesign.studies.fit.trial_log import Array

_SETTLING = 1200.0  # s of vacuum, in which the probes follow the pump and not the product

# Neighbouring readings miss together, so a curve counts for only this many independent points.
_FEWEST_POINTS = 5
_MOST_POINTS = 30

# The scatter that is assumed before the first fit, and the least that is ever believed.
_FIRST_PRODUCT_SCATTER = 0.5  # K
_FIRST_MASS_SCATTER = 0.01  # of the batch's water
_LEAST_PRODUCT_SCATTER = 0.2  # K
_LEAST_MASS_SCATTER = 0.002  # of the batch's water


@dataclass(frozen=True)
class Misses:
    """The model less the log, at each time that counts. A curve that was not logged is empty."""

    product: Array  # K
    mass: Array  # as a fraction of the batch's water


@dataclass(frozen=True)
class Weights:
    """For each curve, the square root of its number of independent points, over its scatter."""

    product: float = _FEWEST_POINTS**0.5 / _FIRST_PRODUCT_SCATTER
    mass: float = _FEWEST_POINTS**0.5 / _FIRST_MASS_SCATTER


def misses_of(model: Replay, trial: Trial, *, water: float, probe_bias: float = 0.0) -> Misses:
    """The misses for a batch with this `water` [kg], if the probes read `probe_bias` [K] high."""
    product = np.zeros(0)
    if trial.product is not None:
        settled_at = min(_SETTLING, trial.probes_until / 10)
        counts = (settled_at < trial.time) & trial.while_probes_count
        product = (model.product + probe_bias - trial.product)[counts]
    mass = np.zeros(0)
    if trial.mass is not None:
        # The balance's tare is not known, but a perfect model keeps this total constant.
        total = trial.mass + model.water_lost
        mass = (total - total.mean()) / water
    return Misses(product=product, mass=mass)


def weights_from(misses: Misses) -> Weights:
    """The weights that suit each curve's own scatter about a first fit."""
    unweighed = Weights()
    return Weights(
        product=_weight(misses.product, _LEAST_PRODUCT_SCATTER) or unweighed.product,
        mass=_weight(misses.mass, _LEAST_MASS_SCATTER) or unweighed.mass,
    )


def weighted(misses: Array, weight: float) -> Array:
    """One curve's residuals. Their sum of squares does not depend on how many there are."""
    return weight * misses / max(len(misses), 1) ** 0.5


def _weight(misses: Array, least_scatter: float) -> float | None:
    """The weight of one curve, or None if it is empty.

    With a correlation r between neighbours, n misses count as n (1 - r) / (1 + r) independent ones.
    """
    if len(misses) == 0:
        return None
    r = misses[1:] @ misses[:-1] / (misses @ misses + 1e-30)  # a perfect fit must not divide by 0
    points = np.clip(len(misses) * (1 - r) / (1 + r), _FEWEST_POINTS, _MOST_POINTS)
    scatter = max(np.mean(misses**2) ** 0.5, least_scatter)
    return float(points**0.5 / scatter)
