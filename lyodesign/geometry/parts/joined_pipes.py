"""A weldment of straight pipes, from rods for their outsides and rods for their bores."""

from __future__ import annotations

from collections.abc import Sequence

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_GlueEnum
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut

from lyodesign.geometry.primitives import Rod, largest_solid

# A pipe stops short of the axis of the one that it is set on, by this fraction of that one's
# diameter. Pipes of one size would otherwise meet in points of tangency, which the CAD kernel gets
# wrong in silence.
SHORT_OF_AXIS = 0.08

# Gluing is safe only while a pipe's bore over its outside is below sqrt(1 - (2 × SHORT_OF_AXIS)²),
# which is 0.987. In a thinner pipe, a branch's bore would break through the wall.
_THINNEST_TO_GLUE = 0.98


def joined_pipes(outsides: Sequence[Rod], bores: Sequence[Rod]) -> cq.Solid:
    """The `outsides` joined, with the `bores` cut out of them. Each pipe has one of each."""
    whole = _fused(outsides)
    cut = BRepAlgoAPI_Cut()
    # Unless a pipe is paper thin, the two solids meet only at the mouths. Gluing them spares the
    # kernel its search for other intersections.
    pipes = zip(outsides, bores, strict=True)
    if all(bore.diameter < _THINNEST_TO_GLUE * outside.diameter for outside, bore in pipes):
        cut.SetGlue(BOPAlgo_GlueEnum.BOPAlgo_GlueShift)
    return largest_solid(whole._bool_op([whole], [_fused(bores)], cut))


def rough_pipes(outsides: Sequence[Rod]) -> cq.Compound:
    """The `outsides` alone and not joined, which is enough for a picture."""
    return cq.Compound.makeCompound([rod.solid() for rod in outsides])


def _fused(rods: Sequence[Rod]) -> cq.Shape:
    first, *others = [rod.solid() for rod in rods]
    return first.fuse(*others) if others else first
