"""How every size is chosen: try the options in order, and take the first that passes."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import FULLY_USED, worst_utilisation

Option = TypeVar("Option")


def first_passing(options: Iterable[Option], utilisation: Callable[[Option], float]) -> Option:
    """The first option whose utilisation is at most one. If there is none, the nearest miss.

    >>> first_passing([4, 5, 6], lambda wall: 4.5 / wall)
    5
    >>> first_passing([2, 3], lambda wall: 4.5 / wall)
    3
    """
    missed = []
    utilisations = []
    for option in options:
        found = utilisation(option)
        if found <= FULLY_USED:
            return option
        missed.append(option)
        utilisations.append(found)
    return missed[utilisations.index(min(utilisations))]


def given_or(given: Option | None, options: Iterable[Option]) -> list[Option]:
    """The options for one size: the value that the design file gives, or else `options`."""
    if given is None:
        return list(options)
    return [given]


def without_repeats(options: Iterable[Option]) -> list[Option]:
    """The options in their order, each only once. Rounding to stock often makes two alike."""
    return list(dict.fromkeys(options))


def utilisation_of(*sheets: CalculationSheet) -> float:
    """The highest utilisation of any check on these calculation sheets."""
    return worst_utilisation(checks_of(sheets))
