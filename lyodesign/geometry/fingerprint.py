"""A fingerprint of a solid's geometry, by which everything that is worked out from it is cached."""

from __future__ import annotations

import re
from functools import partial
from hashlib import sha256
from io import BytesIO
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_FormatVersion

from lyodesign.runtime.cache import cached_or_computed

# A line of seven flags, such as "checked", which merely reading a solid may set.
_FLAGS = re.compile(rb"\n[01]{7}\n")
_DECIMALS = 8
_LONG_TEXT = 8000  # bytes; a shorter text is rounded in about the time of a look in the cache

_known: WeakKeyDictionary[cq.Shape, str] = WeakKeyDictionary()


def fingerprint(solid: cq.Shape) -> str:
    """A hash that two solids have in common only if they have the same geometry."""
    found = _known.get(solid)
    if found is None:
        found = _fingerprint_of_text(_as_text(solid))
        _known[solid] = found
    return found


def remember_fingerprint(solid: cq.Shape, its_fingerprint: str) -> None:
    """Note the fingerprint of a solid that comes from another process, to save finding it again."""
    _known[solid] = its_fingerprint


def _as_text(solid: cq.Shape) -> bytes:
    """The solid in OpenCascade's BREP format, without its flags or any mesh that it was given."""
    stream = BytesIO()
    with_triangles = False
    with_normals = False
    version = TopTools_FormatVersion.TopTools_FormatVersion_CURRENT
    BRepTools.Write_s(solid.wrapped, stream, with_triangles, with_normals, version)
    return _FLAGS.sub(b"\n", stream.getvalue())


def _fingerprint_of_text(text: bytes) -> str:
    if len(text) < _LONG_TEXT:
        return _hash_rounded(text)
    # Hashing the text is quick and rounding its numbers is slow, so the one finds the other.
    return cached_or_computed("print", sha256(text).hexdigest(), partial(_hash_rounded, text))


def _hash_rounded(text: bytes) -> str:
    """A hash of `text` with its numbers rounded.

    A solid that has been pickled differs in its last bits, and in the signs of its zeros.
    """
    numbers: list[float] = []
    words = []
    for word in text.split():
        try:
            numbers.append(float(word))
        except ValueError:
            # The count keeps the word's place among the numbers.
            words.append(b"%d%b" % (len(numbers), word))
    rounded = np.round(numbers, _DECIMALS) + 0.0  # adding zero turns -0.0 into 0.0
    return sha256(b" ".join(words) + rounded.tobytes()).hexdigest()
