"""Taking the first of some options that passes."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import FULLY_USED, worst_utilisation

T = TypeVar("T")


def first_passing(options: Iterable[T], utilisation: Callable[[T], float]) -> T:
    """If none does, the one that comes nearest."""
    tried = []
    for option in options:
        tried.append((utilisation(option), option))
        if tried[-1][0] <= FULLY_USED:
            return option
    return min(tried, key=lambda pair: pair[0])[1]


def utilisation_of(*sheets: CalculationSheet) -> float:
    return worst_utilisation(checks_of(sheets))


def given_or(given: T | None, options: Iterable[T]) -> list[T]:
    return list(options) if given is None else [given]
