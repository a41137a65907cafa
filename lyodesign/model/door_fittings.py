"""What is fitted to a door: its hinge, its clamps and its sight glass, in metres."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.model.shell import Shell

SIGHT_GLASS_NECK = 0.06  # how far the neck stands out from the crown


@dataclass(frozen=True)
class Hinge:
    """Two upright pivots in the joint's plane, so that the door can seat flat on its seal.

    The chamber's leaves hold the outer pivot, at `reach` from the axis towards +y. Two links, which
    are `link` long and share one `shaft`, lead back to the inner pivot in the door's leaves.

    The hinge is symmetric about the axis. At `height` above it and below it, a chamber's leaf lies
    on the outer side, and on the inner side lie a link and then a door's leaf. Leaves and links are
    `leaf` thick. `pin` and `shaft` are diameters.
    """

    reach: float
    height: float
    leaf: float
    pin: float
    link: float
    shaft: float

    @property
    def boss(self) -> float:
        """The radius of a leaf's end, around its pin."""
        return self.pin

    @property
    def door_leaf_height(self) -> float:
        """The height from the axis to the nearer face of a door's leaf."""
        return self.height - 2 * self.leaf

    def leaves_volume(self, shell: Shell) -> float:
        """An estimate of the volume [m³] of four leaves, and of the links as one more."""
        length = self.reach + self.boss - 0.8 * shell.radius
        return 5 * (length * 2 * self.boss * self.leaf)

    @property
    def shaft_volume(self) -> float:
        return pi / 2 * self.shaft**2 * self.height


@dataclass(frozen=True)
class Clamps:
    """`count` C-shaped clamps, each of which grips both flanges over their rims.

    `jaw` is the thickness of the jaws and the back, `width` is measured along the rim, and `bite`
    is how far the jaws reach in from the rim.
    """

    count: int
    jaw: float
    width: float
    bite: float

    def metal_volume(self, flange_thickness: float) -> float:
        """The volume [m³] of one door's clamps."""
        each = 2 * (flange_thickness + self.jaw + self.bite) * self.jaw * self.width
        return self.count * each


@dataclass(frozen=True)
class SightGlass:
    """A glass of this `thickness`, on a `flange` in the middle of a door."""

    flange: VacuumFlange
    thickness: float
