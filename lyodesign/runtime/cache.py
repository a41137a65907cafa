"""Keeping the results of slow functions on disk, by their inputs and by the code that made them.

LYODESIGN_CACHE names the folder, or is "off". Nothing depends on the cache working: an entry that
is missing, damaged or unwritable is computed again.

Inputs are told apart by their `repr`, so they must be plain values whose `repr` shows all that
they hold. Whole stages need none of this, because a job caches them itself.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from lyodesign.runtime import _store

P = ParamSpec("P")
T = TypeVar("T")


def cached(function: Callable[P, T]) -> Callable[P, T]:
    """A decorator that caches a function of plain frozen values."""

    @wraps(function)
    def cached_function(*args: P.args, **kwargs: P.kwargs) -> T:
        return cached_or_computed(
            function.__name__, (args, kwargs), lambda: function(*args, **kwargs)
        )

    return cached_function


def cached_or_computed(label: str, inputs: object, compute: Callable[[], T]) -> T:
    """What `compute` gave before for this `label` and these `inputs`, or else what it gives now."""
    if _store.folder() is None:
        return compute()
    return _store.fetch_or_compute(_store.key_for(label, inputs), compute)
