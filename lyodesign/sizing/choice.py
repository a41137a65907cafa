"""How every size is chosen: try the options in order, and take the first that passes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from math import inf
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


def first_passing_of_many(
    options: Sequence[Option],
    utilisation: Callable[[Option], float],
    *,
    at_least: Callable[[Option], float],
) -> Option:
    """The option that `first_passing` gives, found with fewer calls of a slow `utilisation`.

    `at_least` is a quick figure that an option's utilisation is never below.

    >>> first_passing_of_many([2, 3, 4], lambda wall: 4.5 / wall, at_least=lambda wall: 4 / wall)
    4
    """
    found: dict[int, float] = {}  # each utilisation, by its option's place
    for place, option in enumerate(options):
        if at_least(option) <= FULLY_USED:
            found[place] = utilisation(option)
            if found[place] <= FULLY_USED:
                return option

    untried = [place for place in range(len(options)) if place not in found]
    for place in sorted(untried, key=lambda place: at_least(options[place])):
        if at_least(options[place]) > min(found.values(), default=inf):
            break
        found[place] = utilisation(options[place])
    return options[min(sorted(found), key=lambda place: found[place])]


def cheapest_first(
    outlines: Iterable[Option],
    complete: Callable[[Option], Iterable[Option]],
    *,
    cost: Callable[[Option], float],
    least_cost: Callable[[Option], float],
) -> Iterator[Option]:
    """All the options that `complete` makes from the `outlines`, in order of their `cost`.

    No option may cost less than the `least_cost` of its outline. An outline is then completed only
    when its turn may have come, and one that is never reached takes no time.

    >>> walls = cheapest_first([6, 4], lambda wall: [wall, wall + 3], cost=abs, least_cost=abs)
    >>> list(walls)
    [4, 6, 7, 9]
    """
    bounded = [(least_cost(outline), place, outline) for place, outline in enumerate(outlines)]
    # Options of equal cost come in the order of their outlines.
    waiting: list[tuple[float, int, int, Option]] = []
    for bound, place, outline in sorted(bounded):
        while waiting:
            lowest_cost, _, _, option = waiting[0]
            if lowest_cost >= bound:
                break
            heappop(waiting)
            yield option
        for number, option in enumerate(complete(outline)):
            heappush(waiting, (cost(option), place, number, option))
    for _, _, _, option in sorted(waiting):
        yield option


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
