"""The search for the hottest shelves that exceed no limit, which is repeated at each time step."""

from __future__ import annotations

from collections.abc import Callable

from lyodesign.core.errors import SolverError

_TOLERANCE = 4e-4  # the search ends when the excess is this little below zero
_NARROWEST_BRACKET = 1e-4  # K
_FIRST_SLOPE = 0.05  # of the excess, per kelvin
_PLAIN_SECANTS = 3  # after these, the search doubles its strides, or bisects
_MOST_TRIES = 100


class HighestAllowed:
    """A secant search within a bracket, which keeps its slope from one search to the next.

    Most searches then take two tries. SciPy's bracketing methods take about eight, and this search
    is most of the time that a batch takes to simulate.
    """

    def __init__(self) -> None:
        self._slope = _FIRST_SLOPE

    def __call__(
        self, excess_at: Callable[[float], float], guess: float, lowest: float, highest: float
    ) -> float:
        """The highest temperature [K] from `lowest` to `highest` whose excess is not positive.

        The excess must rise with the temperature. If it is positive throughout, the result is
        `lowest`.
        """
        allowed: float | None = None  # the bracket, as far as it is known
        too_hot: float | None = None
        previous: float | None = None
        previous_excess = 0.0
        temperature = min(max(guess, lowest), highest)
        for tries in range(_MOST_TRIES):
            excess = excess_at(temperature)
            if excess <= 0:
                if temperature == highest or excess > -_TOLERANCE:
                    return temperature
                allowed = temperature
            else:
                if temperature == lowest:
                    return temperature
                too_hot = temperature

            if previous is not None:
                slope = (excess - previous_excess) / (temperature - previous)
                if slope > 0:
                    self._slope = slope
            previous = temperature
            previous_excess = excess

            stride = (excess + _TOLERANCE / 2) / self._slope  # to the middle of the tolerance
            if tries > _PLAIN_SECANTS:
                stride *= 2 ** (tries - _PLAIN_SECANTS)
            temperature = min(max(temperature - stride, lowest), highest)
            if allowed is not None and too_hot is not None:
                if too_hot - allowed < _NARROWEST_BRACKET:
                    return allowed
                if tries > _PLAIN_SECANTS or not allowed < temperature < too_hot:
                    temperature = (allowed + too_hot) / 2
            elif temperature == previous:  # the stride was too small to move it
                temperature = highest if too_hot is None else lowest
        raise SolverError("the shelves' temperature did not converge")
