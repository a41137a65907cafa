"""What is measured on a solid: its volume, a box around it, and a code for its shape."""

from __future__ import annotations

from collections import Counter
from functools import partial
from hashlib import sha256

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.TopLoc import TopLoc_Location

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.topology import corners_of, faces_of
from lyodesign.runtime.cache import cached_or_computed

_OFF_HALFWAY_MM = 1e-4  # so that a size such as 0.25 mm does not round by its last bit
_CODE_LENGTH = 7


def volume_of(solid: cq.Solid) -> float:
    """The volume [m³] of a solid."""
    volume_mm3: float = cached_or_computed("volume", fingerprint(solid), solid.Volume)
    return volume_mm3 / MM**3


def loose_box(solid: cq.Solid) -> NDArray[np.float64]:
    """A low and a high corner [mm] that enclose a solid. CadQuery's own box is tight, and slow."""
    box = Bnd_Box()
    use_triangulation = False
    BRepBndLib.Add_s(solid.wrapped, box, use_triangulation)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def shape_code(solid: cq.Solid) -> str:
    """A short code that changes if a size does or a hole moves, but not if the solid moves."""
    return cached_or_computed("code", fingerprint(solid), partial(_hash_corners_and_area, solid))


def _hash_corners_and_area(solid: cq.Solid) -> str:
    corners = corners_of(solid)
    from_lowest = corners - corners.min(axis=0)
    rounded = np.round(from_lowest + _OFF_HALFWAY_MM, decimals=1)
    measures = (sorted(rounded.tolist()), f"{_area_mm2(solid):.5g}")
    return "s" + sha256(repr(measures).encode()).hexdigest()[:_CODE_LENGTH]


def _area_mm2(solid: cq.Solid) -> float:
    """The area of a solid. A face that is repeated, as a header's sockets are, is measured once."""
    unmoved = [cq.Face(face.Located(TopLoc_Location())) for face in faces_of(solid)]
    return sum(count * face.Area() for face, count in Counter(unmoved).items())
