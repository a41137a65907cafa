"""The values that make the model follow a trial, and how well the trial fixes each.

Least squares on their logarithms. Each is also drawn weakly to its usual value, so one that the
log cannot fix stays there, and keeps a wide range. Ranges are two standard errors, linearised.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from math import log

import numpy as np
from scipy.optimize import least_squares

from lyodesign.core.constants import HOUR
from lyodesign.core.errors import SolverError
from lyodesign.design.product import complete_product
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.design.schema.fields import value_type_of
from lyodesign.design.schema.value_types import Measure
from lyodesign.studies.fit.replay import Replay, load_of, replay
from lyodesign.studies.fit.trial import Trial
from lyodesign.studies.fit.trial_log import Array
from lyodesign.thermal.batch.heating import contact_of, tray_for

BEND = "product.resistance_bend"
# Assumed standard errors: of the heat that product and tray store, as a share, and of a probe [K].
_NUISANCES = 0.3, 0.3
_SETTLING = 1200.0  # s of vacuum, in which the log follows the pump and not the product
_LEAST_SCATTER = 0.2, 0.002  # K, and of the batch's water
_FEWEST, _MOST = 5, 30  # independent points that a curve counts for
_WORTH_A_VALUE = 4.0  # of χ²
_NUDGE = 2e-3  # for slopes: far above the noise of the model's own iterations
_ALIKE = 0.9  # correlation
_FIXED, _LOOSEST = 0.6, 0.45  # of its error before the trial; and of its logarithm


@dataclass(frozen=True)
class Fitted:
    """SI. Unless it `is_fixed` by the log, it rests on the usual value."""

    key: str
    value: float
    low: float
    high: float
    is_fixed: bool
    rule: Measure


@dataclass(frozen=True)
class Estimate:
    """`alike` are pairs of keys that the log cannot tell apart. `ice_ends` is a range [s]."""

    design: Design
    values: tuple[Fitted, ...]
    alike: tuple[tuple[str, str], ...]
    model: Replay
    ice_ends: tuple[float, float]
    cost: float


def estimate(design: Design, trial: Trial) -> Estimate:
    """With a bend in the dried layer's resistance only if the log asks for one."""
    design, usual = _unknowns(design, trial)
    bent = _Problem(design, trial, usual | {BEND: (50.0, 1.5)}) if _is_slab(design) else None
    plain = _Problem(design, trial, usual)
    fullest = bent or plain
    fullest.weigh(fullest.solve().model)
    plain.weights = fullest.weights
    without = plain.solve()
    found = bent.solve() if bent else without
    return found if found.cost + _WORTH_A_VALUE < without.cost else without


def _is_slab(design: Design) -> bool:
    return batch_of(design).shape == "slab"


def _unknowns(design: Design, trial: Trial) -> tuple[Design, dict[str, tuple[float, float]]]:
    """The design to vary; and each key's usual value, with the standard error of its logarithm."""
    load, trays = load_of(design, 243.0), design.trays
    product, tray = load.product, tray_for(design, load, 243.0)
    lowest, typical, highest = np.percentile(trial.pressure[trial.time <= trial.until], (5, 50, 95))
    if trays.radiant:
        usual = {"trays.shelf_emissivity": (max(trays.shelf_emissivity, 0.1), 0.5)}
    elif highest > 1.5 * lowest:
        usual = {"trays.solid_contact": (trays.solid_contact, 0.8), "trays.gap": (trays.gap, 0.8)}
    else:
        usual = {"trays.contact": (contact_of(trays, 0.0).at(typical), 0.4)}
    skin = product.skin_resistance or (1e5 if load.heap else tray.skin_resistance)
    # Far less is known of a new product than of a tray, so these must not drag the contact along.
    usual["product.permeability"] = min(product.permeability, 1e-6), 3.0
    usual["product.skin_resistance"] = skin, 4.0
    if not _is_slab(design):
        usual["product.dry_conductivity"] = product.dry_conductivity, 0.5
    if trial.mass is not None and not tray.desorption.stated:
        ends = trial.ice_end.time if trial.ice_end else replay(design, trial).ice_ends
        if trial.time[-1] > ends + HOUR:
            usual["product.diffusivity"] = product.diffusivity, 1.0
    whole = complete_product(product.name, design.product, load.shape)
    gone = dict.fromkeys(
        ("trays.contact", "trays.contact_pressure", "trays.kv", "product.rp", BEND)
    )
    return updated(design, {"product": whole} | gone), usual


class _Problem:
    """The last two unknowns, stored heat and the probes' bias, only widen the ranges."""

    def __init__(self, design: Design, trial: Trial, usual: dict[str, tuple[float, float]]) -> None:
        self._design, self._trial, self._keys = design, trial, list(usual)
        self._rules = [_rule(design, key) for key in usual]
        ends = [[rule.kind.to_si(end) for end in (rule.low, rule.high)] for rule in self._rules]
        self._bounds = np.array([*np.log(np.maximum(ends, 1e-30)), (-2, 2), (-5, 5)]).T
        self._centre = np.array([*(log(value) for value, _ in usual.values()), 0.0, 0.0])
        self._spread = np.array([*(spread for _, spread in usual.values()), *_NUISANCES])
        self._start = np.clip(self._centre, self._bounds[0] + 1e-3, self._bounds[1] - 1e-3)
        self._water = load_of(design, 243.0).water
        self.weights = {"product": _FEWEST**0.5 / 0.5, "mass": _FEWEST**0.5 / 0.01}

    def weigh(self, model: Replay) -> None:
        """By each curve's own scatter. Misses that run together count as fewer points."""
        for (name, misses), least in zip(self._misses(model).items(), _LEAST_SCATTER, strict=True):
            if len(misses):
                together = misses[1:] @ misses[:-1] / (misses @ misses + 1e-30)
                points = np.clip(len(misses) * (1 - together) / (1 + together), _FEWEST, _MOST)
                self.weights[name] = points**0.5 / max(np.mean(misses**2) ** 0.5, least)

    def solve(self) -> Estimate:
        found = least_squares(
            self._residuals,
            self._start,
            self._slopes,
            self._bounds,
            x_scale=self._spread,
            ftol=1e-5,
        )
        if not found.success:
            raise SolverError(f"the fit did not converge: {found.message}")
        # The ice's end is a step in the model. The gentler side keeps it from seeming precise.
        ahead = _differences(self._residuals, found.x, -_NUDGE)
        slopes = np.where(abs(ahead) < abs(found.jac), ahead, found.jac)
        self._start, covariance = found.x, np.linalg.inv(slopes.T @ slopes)
        errors, model = np.sqrt(np.diag(covariance)), self._model(found.x)
        lows, highs = (np.exp(np.clip(found.x + k * errors, *self._bounds)) for k in (-2, 2))
        fixed = errors < np.minimum(_FIXED * self._spread, _LOOSEST)
        columns = (
            self._keys,
            np.exp(found.x).tolist(),
            lows.tolist(),
            highs.tolist(),
            fixed.tolist(),
        )
        alike = [
            (self._keys[i], self._keys[j])
            for i, j in combinations(range(len(self._keys)), 2)
            if abs(covariance[i, j]) > _ALIKE * errors[i] * errors[j] and not fixed[[i, j]].all()
        ]
        slope = _differences(lambda x: np.log([self._model(x).ice_ends]), found.x)[0]
        doubt = float(np.exp(2 * np.sqrt(slope @ covariance @ slope)))
        return Estimate(
            self._with(found.x),
            tuple(map(Fitted, *columns, self._rules)),
            tuple(alike),
            model,
            (model.ice_ends / doubt, model.ice_ends * doubt),
            2 * found.cost,
        )

    def _with(self, x: Array) -> Design:
        design: Design = updated(
            self._design, dict(zip(self._keys, np.exp(x).tolist(), strict=False))
        )
        return design

    def _model(self, x: Array) -> Replay:
        return replay(self._with(x), self._trial, np.exp(x[-2]))

    def _misses(self, model: Replay, bias: float = 0.0) -> dict[str, Array]:
        """A balance's tare is not known, so only the change of mass counts."""
        trial, misses = self._trial, dict.fromkeys(("product", "mass"), np.zeros(0))
        if trial.product is not None:
            counts = (min(_SETTLING, trial.until / 10) < trial.time) & (trial.time <= trial.until)
            misses["product"] = (model.product + bias - trial.product)[counts]
        if trial.mass is not None:
            total = trial.mass + model.lost
            misses["mass"] = (total - total.mean()) / self._water
        return misses

    def _residuals(self, x: Array) -> Array:
        model, end = self._model(x), self._trial.ice_end
        curves = self._misses(model, x[-1]).items()
        parts = [self.weights[name] * miss / max(len(miss), 1) ** 0.5 for name, miss in curves]
        parts.append((x - self._centre) / self._spread)
        if end:
            parts.append(np.array([log(model.ice_ends / end.time) / end.error]))
        return np.concatenate(parts)

    def _slopes(self, x: Array) -> Array:
        return _differences(self._residuals, x)


def _differences(function: Callable[[Array], Array], x: Array, by: float = _NUDGE) -> Array:
    here = function(x)
    return np.transpose([(here - function(x - step)) / by for step in by * np.eye(len(x))])


def _rule(design: Design, key: str) -> Measure:
    table, name = key.split(".")
    rule = value_type_of(type(getattr(design, table)).model_fields[name])
    assert isinstance(rule, Measure)
    return rule
