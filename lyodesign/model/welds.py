"""A weld, as the drawings' symbols and the bill's lengths are both taken from it, in metres.

Each part lists its own welds, and those that join it to the parts that are in place before it. A
joint between two parts is therefore listed once.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from lyodesign.core.rounding import round_up

VACUUM_WELDS = (
    "Each weld in the vacuum wall penetrates fully, so that it leaves no crevice on the vacuum's "
    "side. The weld list says from which side it is made."
)

_LEG_OVER_THICKNESS = 0.7  # a shop's rule for a fillet that no calculation sizes
_LEG_STEP = 0.001


class WeldKind(Enum):
    """How a weld is made."""

    BUTT = auto()  # its size is the plate that it penetrates
    BEVEL = auto()  # of a tee or a corner; its size is the plate that it penetrates
    BEVEL_AND_FILLET = auto()  # it penetrates fully, and its size is the fillet's leg
    FILLET = auto()  # its size is its leg
    LASER_BUTT = auto()  # its size is its depth
    LASER_LAP = auto()  # through a sheet; its size is its width where the two parts meet

    @property
    def is_by_machine(self) -> bool:
        return self in (WeldKind.LASER_BUTT, WeldKind.LASER_LAP)


class WeldSide(Enum):
    """Where the welder works from. Each value is what the drawings call it."""

    OUTSIDE = "outside"  # of the vessel, the pipe or the part
    OPEN_FACE = "open face"  # of a plate in a neck: the face that does not look into the neck
    BOTH = "both sides"


@dataclass(frozen=True)
class Weld:
    """`count` welds of one `kind`, `size` and `length`. `joint` tells people where they are."""

    joint: str
    kind: WeldKind
    size: float
    length: float
    count: int = 1
    side: WeldSide = WeldSide.OUTSIDE

    @property
    def total_length(self) -> float:
        """The length that is laid, in which a weld on both sides counts twice."""
        sides = 2 if self.side is WeldSide.BOTH else 1
        return sides * self.count * self.length


def length_of(welds: Iterable[Weld]) -> float:
    """The length that is laid for all the `welds`."""
    return sum(weld.total_length for weld in welds)


def butt(joint: str, thickness: float, length: float, count: int = 1) -> Weld:
    """A full-penetration weld between two plates or pipes that lie in line."""
    return Weld(joint, WeldKind.BUTT, thickness, length, count)


def bevel(joint: str, thickness: float, length: float, count: int = 1) -> Weld:
    """A full-penetration weld at the edge of a plate or a pipe that stands on another."""
    return Weld(joint, WeldKind.BEVEL, thickness, length, count)


def bevel_and_fillet(joint: str, leg: float, length: float, count: int = 1) -> Weld:
    """A full-penetration weld round a part that is set through another, with a fillet over it."""
    return Weld(joint, WeldKind.BEVEL_AND_FILLET, leg, length, count)


def fillet(joint: str, leg: float, length: float, count: int = 1) -> Weld:
    """A fillet on one side of a joint, or all round a part."""
    return Weld(joint, WeldKind.FILLET, leg, length, count)


def double_fillet(joint: str, leg: float, length: float, count: int = 1) -> Weld:
    """A fillet on each side of a plate, whose edge has this `length`."""
    return Weld(joint, WeldKind.FILLET, leg, length, count, WeldSide.BOTH)


def usual_leg(*thicknesses: float) -> float:
    """The leg of a fillet between parts of these `thicknesses`, where no calculation gives one.

    >>> usual_leg(0.008, 0.02)
    0.006
    """
    thinnest = min(thicknesses)
    return min(round_up(_LEG_OVER_THICKNESS * thinnest, _LEG_STEP), thinnest)
