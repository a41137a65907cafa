"""Nested results under dotted keys."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any


def flatten(
    data: Mapping[str, Any], prefix: str = "", *, lists: bool = False
) -> Iterator[tuple[str, Any]]:
    """Single values only, unless `lists` asks for the tables in lists too, numbered from 1."""
    for key, value in data.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.", lists=lists)
        elif not isinstance(value, list):
            yield prefix + key, value
        elif lists:
            yield from flatten(
                {str(i): item for i, item in enumerate(value, 1)}, f"{prefix}{key}.", lists=True
            )
