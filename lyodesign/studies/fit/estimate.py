"""Finding the values that make the model follow a trial, and how well the trial fixes each.

The method is least squares on the values' logarithms. Each value is also drawn weakly to its usual
one, so a value that the log cannot fix stays there, and keeps a wide range. A range is two standard
errors on each side, from the slopes at the solution.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations, count
from math import log

import numpy as np
from scipy.optimize import least_squares

from lyodesign.core.errors import SolverError
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.units import Kind
from lyodesign.runtime import steps
from lyodesign.studies.fit.replay import Replay, load_of, replay
from lyodesign.studies.fit.residuals import Weights, misses_of, weighted, weights_from
from lyodesign.studies.fit.trial import Trial
from lyodesign.studies.fit.trial_log import Array
from lyodesign.studies.fit.unknowns import (
    RESISTANCE_BEND,
    TYPICAL_FROZEN,
    Unknown,
    choose_unknowns,
    is_slab,
    ready_to_vary,
)

# The solver's vector x holds the logarithm of each unknown, and then two allowances. Those are not
# reported, and only widen the ranges. These are their places in x, and their assumed errors.
_STORED_HEAT = -2  # the logarithm of a factor on the heat that the product and its tray store
_STORED_HEAT_ERROR = 0.3
_STORED_HEAT_BOUNDS = (-2, 2)
_PROBE_BIAS = -1  # K by which the probes read high
_PROBE_BIAS_ERROR = 0.3
_PROBE_BIAS_BOUNDS = (-5, 5)

_NEARLY_ZERO = 1e-30  # stands for a lower limit of zero, which has no logarithm
_INSIDE_BOUNDS = 1e-3  # how far within its bounds x starts
_SLOPE_STEP = 2e-3  # in x; far above the noise of the model's own iterations
_SMOOTH = 0.2  # the fraction by which a reading's slopes may differ on the two sides
_TOLERANCE = 1e-5  # the relative change of χ² at which the solver stops

_WORTH_AN_UNKNOWN = 4.0  # the fall in χ² that justifies one more
_CONFOUNDED = 0.9  # the correlation above which the log cannot tell two values apart
# The log fixes a value if the standard error of its logarithm is below both of these.
_FIXED_FRACTION = 0.6  # of that error before the trial
_FIXED_LOG_ERROR = 0.45


@dataclass(frozen=True)
class FittedValue:
    """A key's fitted value and its range, in SI."""

    key: str
    kind: Kind
    value: float
    low: float
    high: float
    is_fixed: bool  # by the log; if not, the value rests on the usual one


@dataclass(frozen=True)
class Estimate:
    """The outcome of a fit."""

    design: Design  # with the fitted values, and with its product filled in
    values: tuple[FittedValue, ...]
    confounded: tuple[tuple[str, str], ...]  # pairs of keys that the log cannot tell apart
    model: Replay
    ice_ends_range: tuple[float, float]  # s
    chi_squared: float

    def has_fitted(self, key: str) -> bool:
        return any(fitted.key == key for fitted in self.values)


def estimate(design: Design, trial: Trial) -> Estimate:
    """Fit the trial. A slab's resistance is given a bend only if that fits clearly better.

    A first fit, with every unknown, shows the scatter that sets the weights of the final ones.
    """
    unknowns = choose_unknowns(design, trial)
    design = ready_to_vary(design)
    straight = _Fitter(design, trial, unknowns)
    if not is_slab(design):
        with steps.step("Fit 1 of 2"):
            weights = straight.find_weights()
        with steps.step("Fit 2 of 2"):
            return straight.solve(weights)

    bent = _Fitter(design, trial, [*unknowns, RESISTANCE_BEND])
    with steps.step("Fit 1 of 3"):
        weights = bent.find_weights()
    with steps.step("Fit 2 of 3"):
        without_bend = straight.solve(weights)
    with steps.step("Fit 3 of 3"):
        with_bend = bent.solve(weights)
    if with_bend.chi_squared + _WORTH_AN_UNKNOWN < without_bend.chi_squared:
        return with_bend
    return without_bend


class _Fitter:
    """Least squares for one set of unknowns. Each solution is the start of the next."""

    def __init__(self, design: Design, trial: Trial, unknowns: Sequence[Unknown]) -> None:
        self._design = design
        self._trial = trial
        self._unknowns = unknowns
        self._water = load_of(design, TYPICAL_FROZEN).water

        usual_logs = [log(unknown.usual) for unknown in unknowns]
        log_errors = [unknown.log_error for unknown in unknowns]
        self._usual = np.array([*usual_logs, 0.0, 0.0])
        self._usual_errors = np.array([*log_errors, _STORED_HEAT_ERROR, _PROBE_BIAS_ERROR])

        limits = [(each.value_type.low_si, each.value_type.high_si) for each in unknowns]
        log_limits = np.log(np.maximum(limits, _NEARLY_ZERO))
        bounds = np.array([*log_limits, _STORED_HEAT_BOUNDS, _PROBE_BIAS_BOUNDS])
        self._lower, self._upper = bounds.T
        self._start = np.clip(
            self._usual, self._lower + _INSIDE_BOUNDS, self._upper - _INSIDE_BOUNDS
        )

    def find_weights(self) -> Weights:
        """The weights that suit the scatter about a first fit."""
        first = self.solve(Weights())
        return weights_from(misses_of(first.model, self._trial, water=self._water))

    def solve(self, weights: Weights) -> Estimate:
        replays = count(1)

        def residuals(x: Array) -> Array:
            steps.show_step(f"replay {next(replays)} of the trial")
            return self._residuals(x, weights)

        solution = least_squares(
            residuals,
            self._start,
            jac=lambda x: _slopes(residuals, x),
            bounds=(self._lower, self._upper),
            x_scale=self._usual_errors,
            ftol=_TOLERANCE,
        )
        if not solution.success:
            raise SolverError(f"the fit did not converge: {solution.message}")
        x = solution.x
        self._start = x

        # The ice's end is a step in the model, which could make a value seem precise. So the
        # slopes are taken on both sides. A reading whose slopes differ there lies on that step, and
        # counts for nothing.
        slopes_behind = solution.jac
        slopes_ahead = _slopes(residuals, x, step=-_SLOPE_STEP)
        slopes = (slopes_ahead + slopes_behind) / 2
        difference = np.linalg.norm(slopes_ahead - slopes_behind, axis=1)
        slopes = slopes[difference <= _SMOOTH * np.linalg.norm(slopes, axis=1)]
        covariance = np.linalg.inv(slopes.T @ slopes)

        values = self._fitted_values(x, covariance)
        model = self._replay(x)
        factor = self._range_factor_of_ice_end(x, covariance)
        return Estimate(
            design=self._design_at(x),
            values=values,
            confounded=_confounded_pairs(values, covariance),
            model=model,
            ice_ends_range=(model.ice_ends / factor, model.ice_ends * factor),
            chi_squared=2 * solution.cost,  # SciPy's cost is half the sum of squares
        )

    def _design_at(self, x: Array) -> Design:
        values = np.exp(x).tolist()
        changes = {unknown.key: values[index] for index, unknown in enumerate(self._unknowns)}
        return updated(self._design, changes)

    def _replay(self, x: Array) -> Replay:
        stored_heat_factor = np.exp(x[_STORED_HEAT])
        return replay(self._design_at(x), self._trial, stored_heat_factor=stored_heat_factor)

    def _residuals(self, x: Array, weights: Weights) -> Array:
        """Everything that is to be made small, each in units of its standard error."""
        model = self._replay(x)
        misses = misses_of(model, self._trial, water=self._water, probe_bias=x[_PROBE_BIAS])
        residuals = [
            weighted(misses.product, weights.product),
            weighted(misses.mass, weights.mass),
            (x - self._usual) / self._usual_errors,
        ]
        seen_end = self._trial.ice_end
        if seen_end:
            residuals.append(np.array([log(model.ice_ends / seen_end.time) / seen_end.error]))
        return np.concatenate(residuals)

    def _fitted_values(self, x: Array, covariance: Array) -> tuple[FittedValue, ...]:
        errors = np.sqrt(np.diag(covariance))
        values = np.exp(x)
        lows = np.exp(np.clip(x - 2 * errors, self._lower, self._upper))
        highs = np.exp(np.clip(x + 2 * errors, self._lower, self._upper))
        is_fixed = errors < np.minimum(_FIXED_FRACTION * self._usual_errors, _FIXED_LOG_ERROR)
        return tuple(
            FittedValue(
                key=unknown.key,
                kind=unknown.value_type.kind,
                value=float(values[index]),
                low=float(lows[index]),
                high=float(highs[index]),
                is_fixed=bool(is_fixed[index]),
            )
            for index, unknown in enumerate(self._unknowns)
        )

    def _range_factor_of_ice_end(self, x: Array, covariance: Array) -> float:
        """The factor by which the ice may end earlier or later, at two standard errors."""

        def log_of_end(x: Array) -> Array:
            return np.log([self._replay(x).ice_ends])

        (slopes,) = _slopes(log_of_end, x)
        log_error = np.sqrt(slopes @ covariance @ slopes)
        return float(np.exp(2 * log_error))


def _confounded_pairs(
    values: Sequence[FittedValue], covariance: Array
) -> tuple[tuple[str, str], ...]:
    """The pairs of keys whose errors go together, unless the log fixes both all the same."""
    errors = np.sqrt(np.diag(covariance))
    pairs = []
    for (i, first), (j, second) in combinations(enumerate(values), 2):
        go_together = abs(covariance[i, j]) > _CONFOUNDED * errors[i] * errors[j]
        if go_together and not (first.is_fixed and second.is_fixed):
            pairs.append((first.key, second.key))
    return tuple(pairs)


def _slopes(function: Callable[[Array], Array], x: Array, step: float = _SLOPE_STEP) -> Array:
    """The Jacobian of `function` at `x`, from a step behind, or ahead if `step` is negative."""
    here = function(x)
    columns = [(here - function(x - offset)) / step for offset in step * np.eye(len(x))]
    return np.transpose(columns)
