"""The cache's folder on disk. Each entry is one file: a checksum, and then a pickled value."""

from __future__ import annotations

import hashlib
import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from lyodesign.runtime.digest import DIGEST_LENGTH, digest_of

T = TypeVar("T")

MISSING = object()  # what `fetch` gives for no entry, since None is a value that can be stored
_CHECKSUM_LENGTH = 32  # bytes of SHA-256
_SIZE_LIMIT = 1_000_000_000  # bytes
_TRIM_INTERVAL = 20_000_000  # bytes written, on average, between measurements of the folder
_ENTRY_PATTERN = "*-" + "[0-9a-f]" * DIGEST_LENGTH


def folder() -> Path | None:
    """The cache's folder, or None if the cache is switched off."""
    setting = os.environ.get("LYODESIGN_CACHE")
    if setting == "off":
        return None
    if setting:
        return Path(setting)
    from platformdirs import user_cache_path

    return user_cache_path("lyodesign", appauthor=False)


def key_for(label: str, inputs: object) -> str:
    """The cache key of what the calculation `label` gives for `inputs`. It names the file."""
    return f"{label}-{digest_of(inputs)}"


def holds(key: str) -> bool:
    cache_folder = folder()
    return cache_folder is not None and (cache_folder / key).is_file()


def fetch(key: str, default: Any = MISSING) -> Any:
    """The stored value, or `default` if the entry is missing or damaged."""
    pickled = fetch_pickled(key)
    if pickled is not None:
        with suppress(Exception):
            return pickle.loads(pickled)
    return default


def fetch_pickled(key: str) -> bytes | None:
    """The stored value as it was pickled, or None if the entry is missing or damaged."""
    cache_folder = folder()
    if cache_folder is None:
        return None
    path = cache_folder / key
    with suppress(OSError):
        with path.open("rb") as stream:
            checksum = stream.read(_CHECKSUM_LENGTH)
            pickled = stream.read()
        if checksum == _checksum(pickled):
            path.touch()  # so that it is among the last to be trimmed
            return pickled
    return None


def store(key: str, value: object) -> None:
    """Keep `value`, unless the folder cannot be written."""
    if folder() is not None:
        store_pickled(key, pickle.dumps(value, protocol=5))  # this copies arrays only once


def store_pickled(key: str, pickled: bytes) -> None:
    cache_folder = folder()
    if cache_folder is not None:
        with suppress(OSError):
            _write(cache_folder / key, pickled)


def fetch_or_compute(key: str, compute: Callable[[], T]) -> T:
    value: T = fetch(key)
    if value is MISSING:
        value = compute()
        store(key, value)
    return value


def _checksum(payload: bytes) -> bytes:
    return hashlib.sha256(payload).digest()


def _write(path: Path, payload: bytes) -> None:
    """Write an entry. To a process that reads it half written, it is damaged, and so is missing."""
    if not path.parent.is_dir():
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with open(path, "wb", opener=partial(os.open, mode=0o600)) as stream:
        stream.write(_checksum(payload))
        stream.write(payload)
    # Trimming by chance needs no count that the processes would have to share.
    draw = int.from_bytes(os.urandom(4)) % _TRIM_INTERVAL
    if draw < len(payload):
        _trim(path.parent)


def _trim(cache_folder: Path) -> None:
    """Remove the least recently used entries until the rest are within the size limit."""
    # The folder may be one of the user's, so only names that the cache gives are ever removed.
    entries = {path: path.stat() for path in cache_folder.glob(_ENTRY_PATTERN)}
    excess = sum(status.st_size for status in entries.values()) - _SIZE_LIMIT
    for path in sorted(entries, key=lambda path: entries[path].st_mtime):
        if excess <= 0:
            break
        path.unlink(missing_ok=True)
        excess -= entries[path].st_size
