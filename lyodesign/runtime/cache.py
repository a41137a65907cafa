"""Keeping the results of slow functions on disk, by their inputs and by the code that made them.

LYODESIGN_CACHE names the folder, or is "off". Nothing depends on the cache working: an entry that
is missing, damaged or unwritable is computed again. A value that says it is `degraded`, such as a
report that lacks its pictures, is not stored.

Inputs are told apart by their `repr`, so they must be plain values whose `repr` shows all that
they hold. Whole stages need none of this, because a job caches them itself.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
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


def each_cached_or_computed(
    label: str, inputs: Mapping[str, object], compute: Callable[[list[str]], Mapping[str, T]]
) -> dict[str, T]:
    """`cached_or_computed` for named values that are cheaper to compute together.

    `compute` is called at most once, with the names that the cache lacks. It may leave some out.
    """
    keys = {name: _store.key_for(label, each) for name, each in inputs.items()}
    values: dict[str, T] = {}
    missing = []
    for name, key in keys.items():
        value = _store.fetch(key)
        if value is _store.MISSING:
            missing.append(name)
        else:
            values[name] = value
    if missing:
        for name, value in compute(missing).items():
            _store.store(keys[name], value)
            values[name] = value
    return values
