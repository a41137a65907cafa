"""What is fitted to a door: its hinge, its clamps and its sight glass, in metres."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.screws import Thread
from lyodesign.model.shell import Shell

SIGHT_GLASS_NECK = 0.06  # how far the neck stands out from the crown

# A clamp's proportions, to the diameters of its screw and of its pivot.
HEAD_OVER_SCREW = 1.5  # the screw's head, and the metal round its tapped hole
SHOE_OVER_SCREW = 0.4
EYE_OVER_PIVOT = 0.9  # the radius of the clamp's eye, and of the ears
EAR_OVER_PIVOT = 0.5

# The most torque [N m] from 200 N on a hand lever of 100 mm, and from 400 N on a spanner of 500 mm.
HAND_TORQUE = 20.0
SPANNER_TORQUE = 200.0

RELEASE_PRESSURE = 500.0  # Pa gauge, below which a door may be opened; it has no source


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
    """`count` C-shaped swing clamps, each of which reaches round the rims of both flanges.

    `jaw` is the thickness of the jaws and the back, `width` is measured along the rim, and `bite`
    is how far the jaws reach in from the rim. In the middle of the bite, a `screw` through one jaw
    presses a shoe on the door. The other jaw ends in an eye, on a pin of the diameter `pivot`
    between two ears that are welded behind the shell's flange.

    Once they are chosen, each is bought for a `load` and any `test_load` [N], and is tightened to
    `torque` [N m]. A door that `holds_pressure` has a switch that warns of it. If `is_locked`, the
    pressure itself also keeps the screws from being undone. If `is_powered`, an air drive swings
    each clamp and turns its screw, which still carries the load and holds it without air.
    """

    count: int
    jaw: float
    width: float
    bite: float
    screw: Thread
    pivot: float
    load: float = 0.0
    test_load: float = 0.0
    torque: float = 0.0
    holds_pressure: bool = False
    is_locked: bool = False
    is_powered: bool = False

    @property
    def screw_head(self) -> float:
        """The diameter of the screw's head."""
        return HEAD_OVER_SCREW * self.screw.diameter

    @property
    def shoe(self) -> float:
        """The thickness of the shoe."""
        return SHOE_OVER_SCREW * self.screw.diameter

    @property
    def eye(self) -> float:
        """The radius of the eye, and of the ears."""
        return EYE_OVER_PIVOT * self.pivot

    @property
    def width_over_ears(self) -> float:
        return self.width + 2 * EAR_OVER_PIVOT * self.pivot

    @property
    def behind_flange(self) -> float:
        """How far a clamp stands out behind the shell's flange."""
        return max(self.jaw, 2 * self.eye)

    @property
    def before_door(self) -> float:
        """How far a screw's head stands out in front of the door's rim."""
        return self.shoe + self.jaw + self.screw.diameter

    @property
    def tool(self) -> str:
        """What the screws are tightened with."""
        if self.is_powered:
            return "air drive"
        return "hand lever" if self.torque <= HAND_TORQUE else "torque wrench"

    def metal_volume(self, flange_thickness: float) -> float:
        """An estimate of the volume [m³] of one door's clamps."""
        each = 2 * (flange_thickness + self.jaw + self.bite) * self.jaw * self.width
        return self.count * each


@dataclass(frozen=True)
class SightGlass:
    """A glass of this `thickness`, on a `flange` in the middle of a door."""

    flange: VacuumFlange
    thickness: float
    has_shield: bool = False  # of mica, since steam eats glass
