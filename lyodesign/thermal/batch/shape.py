"""The shapes in which product lies on a tray."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class Shape(StrEnum):
    """The choices of `batch.shape`."""

    SLAB = "slab"
    CYLINDER = "cylinder"
    SPHERE = "sphere"
    BED = "bed"  # a heap of pieces


# The number of directions in which heat flows through one piece.
DIMENSIONS = {Shape.SLAB: 1, Shape.CYLINDER: 2, Shape.SPHERE: 3}


@dataclass(frozen=True)
class Piece:
    """A slab, a cylinder or a sphere, as a body in which heat is conducted."""

    shape: Shape  # any but a bed
    # m from the cooled surface to the warmest point: a radius, or half a slab cooled on both faces
    depth: float

    @property
    def dimensions(self) -> int:
        return DIMENSIONS[self.shape]
