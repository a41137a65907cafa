"""A name for a solid's geometry, by which all that is worked out from it is cached."""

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

from lyodesign.runtime.cache import recall

_FLAGS = re.compile(rb"\n[01]{7}\n")  # such as "checked", which merely reading a solid may set
_known: WeakKeyDictionary[cq.Shape, str] = WeakKeyDictionary()


def fingerprint(solid: cq.Shape) -> str:
    """The same only for the same geometry. A mesh that it has been given does not count."""
    if (found := _known.get(solid)) is None:
        stream, version = BytesIO(), TopTools_FormatVersion.TopTools_FormatVersion_CURRENT
        BRepTools.Write_s(solid.wrapped, stream, False, False, version)
        text = _FLAGS.sub(b"\n", stream.getvalue())
        _known[solid] = found = recall("print", sha256(text).hexdigest(), partial(_digest, text))
    return found


def remember(solid: cq.Shape, its_print: str) -> None:
    """For one that comes from another process."""
    _known[solid] = its_print


def _digest(text: bytes) -> str:
    """Rounded, since a solid that was pickled differs in its last bits and its signs of zero."""
    numbers, words = [], []
    for word in text.split():
        try:
            numbers.append(float(word))
        except ValueError:
            words.append(b"%d%b" % (len(numbers), word))
    return sha256(b" ".join(words) + (np.round(numbers, 8) + 0.0).tobytes()).hexdigest()
