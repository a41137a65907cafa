"""Rounding to sizes that a workshop would draw, and to ratings that are sold."""

from __future__ import annotations

from math import ceil, floor, log10

_R20 = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9)


def tidy(value: float) -> float:
    """`value` to twelve significant digits, so that equal sizes are equal floats in any unit."""
    return float(f"{value:.12g}")


def round_up(value: float, step: float) -> float:
    return tidy(ceil(value / step - 1e-9) * step)


def round_down(value: float, step: float) -> float:
    return tidy(floor(value / step + 1e-9) * step)


def preferred(value: float) -> float:
    """The next number of the R20 series of ISO 3: steps of about 12 %, as ratings come in.

    >>> preferred(10_730)
    11200.0
    """
    decade = 10.0 ** floor(log10(value))
    return tidy(next(step for step in (*_R20, 10) if step * decade >= value * (1 - 1e-9)) * decade)
