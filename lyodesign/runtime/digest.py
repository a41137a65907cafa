"""Digests that change whenever a calculation's inputs, or the code that does it, change."""

from __future__ import annotations

import hashlib
import sys
from functools import cache
from pathlib import Path

DIGEST_LENGTH = 40  # hexadecimal digits
_PACKAGE_FOLDER = Path(__file__).parents[1]


def digest_of(inputs: object) -> str:
    """A digest of `inputs` and of the code. The `repr` of `inputs` must show all that they hold."""
    text = f"{code_version()}{inputs!r}"
    return hashlib.sha256(text.encode()).hexdigest()[:DIGEST_LENGTH]


@cache
def code_version() -> str:
    """A digest of every file of this package, and of the versions of Python and every library."""
    versions = [sys.version, *sorted(_installed_libraries())]
    digest = hashlib.sha256(repr(versions).encode())
    for path in sorted(_PACKAGE_FOLDER.rglob("*.*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _installed_libraries() -> set[str]:
    """The names of the other libraries' metadata folders, which include their versions."""
    names: set[str] = set()
    for place in sys.path:
        for pattern in ("*.dist-info", "*.egg-info"):
            names.update(folder.name for folder in Path(place).glob(pattern))
    return {name for name in names if not name.startswith("lyodesign")}
