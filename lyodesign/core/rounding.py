"""Rounding to sizes that a workshop would draw, and to ratings that are sold."""

from __future__ import annotations

from math import ceil, floor, log10

_R20 = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9)
_ROUNDING_ERROR = 1e-9  # keeps a value that is already round from moving a whole step


def tidy(value: float) -> float:
    """`value` to twelve significant digits, so that equal sizes are equal floats in any unit."""
    return float(f"{value:.12g}")


def round_up(value: float, step: float) -> float:
    """The least multiple of `step` that is at least `value`."""
    return tidy(ceil(value / step - _ROUNDING_ERROR) * step)


def round_down(value: float, step: float) -> float:
    """The greatest multiple of `step` that is at most `value`."""
    return tidy(floor(value / step + _ROUNDING_ERROR) * step)


def preferred(value: float) -> float:
    """`value` rounded up to the R20 series of ISO 3, whose steps of 12 % ratings are sold in.

    >>> preferred(10_730)
    11200.0
    """
    decade = 10.0 ** floor(log10(value))
    series = (step * decade for step in (*_R20, 10))
    return tidy(next(number for number in series if number >= value * (1 - _ROUNDING_ERROR)))
