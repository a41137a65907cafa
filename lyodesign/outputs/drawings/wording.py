"""Quantities as the notes and tables of several drawing sheets write them."""

from __future__ import annotations

_PA_PER_KPA = 1e3
_PA_PER_BAR = 1e5


def in_kilopascals(pressure: float, digits: int = 4) -> str:
    """A `pressure` [Pa] to this many significant `digits`.

    >>> in_kilopascals(101325)
    '101.3 kPa'
    """
    return f"{pressure / _PA_PER_KPA:.{digits}g} kPa"


def in_bar(pressure: float) -> str:
    """A `pressure` [Pa] to a tenth of a bar.

    >>> in_bar(1.84e6)
    '18.4 bar'
    """
    return f"{pressure / _PA_PER_BAR:.1f} bar"


def times_pitch(count: int, pitch: str) -> str:
    """What goes before the figure of a dimension that spans `count` evenly spaced things.

    >>> times_pitch(8, "90")
    '7 × 90 = '
    """
    return f"{count - 1} × {pitch} = "
