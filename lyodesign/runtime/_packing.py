"""Running one stage in a worker, with its arguments and its result packed for the journey."""

from __future__ import annotations

import pickle
from collections.abc import Sequence
from dataclasses import dataclass

from lyodesign.runtime import _store
from lyodesign.runtime._calls import Call, Read
from lyodesign.runtime.digest import digest_of

# A worker keeps the values that it used last, by cache key: its next stages often read them too.
_recent_values: dict[str, object] = {}
_MOST_RECENT_VALUES = 12


@dataclass(frozen=True)
class PackedValue:
    """A pickled value with its cache key. It is unpacked late, since that may load a library."""

    key: str
    content: bytes


def run_in_worker(
    name: str, key: str, call: Call[object], reads: Sequence[Read]
) -> dict[str, PackedValue]:
    """The result of the stage `name`, and the parts of it that are among later stages' `reads`.

    The parts are taken here so that the caller can hand them on without unpacking the whole.
    Solids are slow to pickle, so the cache and the caller get the same bytes.
    """
    parts = [read for read in reads if read.is_part]
    pickled = _store.fetch_pickled(key)
    if pickled is None:
        result = call.with_each_argument(_unpacked).run()
        pickled = pickle.dumps(result)
        _store.store_pickled(key, pickled)
        if reads:  # a file's contents are large, and no stage reads them
            _remember(key, result)
    elif parts:
        result = _unpacked(PackedValue(key, pickled))
    packed = {name: PackedValue(key, pickled)}
    for read in parts:
        part = read.take_from(result)
        packed[read.name] = PackedValue(digest_of(part), pickle.dumps(part))
    return packed


def _unpacked(argument: object) -> object:
    if not isinstance(argument, PackedValue):
        return argument
    if argument.key in _recent_values:
        value = _recent_values[argument.key]
    else:
        value = pickle.loads(argument.content)
    _remember(argument.key, value)
    return value


def _remember(key: str, value: object) -> None:
    _recent_values.pop(key, None)  # so that it is inserted last, as the newest
    _recent_values[key] = value
    while len(_recent_values) > _MOST_RECENT_VALUES:
        oldest = next(iter(_recent_values))
        del _recent_values[oldest]
