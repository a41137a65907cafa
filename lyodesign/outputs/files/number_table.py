"""Long tables of numbers as text. Python's own formatting takes a second for a 3D model's deck.

A column is an array of characters [row, place]. A place that a shorter number leaves empty holds
zero, and is dropped when the columns are joined.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from lyodesign.analysis.arrays import Array, Indices, Mask

Column = NDArray[np.uint8]

_EMPTY = 0


def table(*columns: Column) -> str:
    """A line for each row, with commas between the `columns`.

    >>> print(table(whole_numbers(np.array([7, 120])), decimals(np.array([-0.05, 99.996]), 2)))
    7,-0.05
    120,100.00
    """
    everywhere = np.ones(len(columns[0]), bool)
    pieces = []
    for column in columns:
        pieces += [column, _character(",", where=everywhere)]
    pieces[-1] = _character("\n", where=everywhere)
    characters = np.hstack(pieces).ravel()
    return characters[characters != _EMPTY][:-1].tobytes().decode("ascii")


def whole_numbers(values: Indices, least_digits: int = 1) -> Column:
    """The column of `values`, of which none is negative."""
    places = max(len(str(values.max(initial=0))), least_digits)
    column = np.empty((len(values), places), np.uint8)
    rest = values
    for place in range(places):  # from the right
        higher = rest // 10
        digit = (rest - 10 * higher).astype(np.uint8) + ord("0")
        if place >= least_digits:
            digit[rest == 0] = _EMPTY
        column[:, -1 - place] = digit
        rest = higher
    return column


def decimals(values: Array, places: int) -> Column:
    """The column of `values`, with that many `places` after the point."""
    rounded = np.rint(10.0**places * values).astype(np.int64)
    digits = whole_numbers(abs(rounded), least_digits=places + 1)
    sign = _character("-", where=rounded < 0)
    point = _character(".", where=np.ones(len(values), bool))
    return np.hstack([sign, digits[:, :-places], point, digits[:, -places:]])


def _character(character: str, *, where: Mask) -> Column:
    return np.where(where, np.uint8(ord(character)), np.uint8(_EMPTY))[:, None]
