"""Turning nested results, or a nested design, into single values under dotted keys."""

from __future__ import annotations

from collections.abc import Iterator, Mapping


def flatten(
    data: Mapping[str, object], prefix: str = "", *, lists: bool = False
) -> Iterator[tuple[str, object]]:
    """Each value with its dotted key. Lists are skipped, unless `lists` asks to number them from 1.

    >>> data = {"vessel": {"wall": 5, "nozzles": [{"name": "drain"}]}}
    >>> dict(flatten(data))
    {'vessel.wall': 5}
    >>> dict(flatten(data, lists=True))
    {'vessel.wall': 5, 'vessel.nozzles.1.name': 'drain'}
    """
    for key, value in data.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.", lists=lists)
        elif not isinstance(value, list):
            yield prefix + key, value
        elif lists:
            numbered = {str(number): item for number, item in enumerate(value, 1)}
            yield from flatten(numbered, f"{prefix}{key}.", lists=True)
