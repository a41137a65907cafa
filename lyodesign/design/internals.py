"""The shelves and the coil in plain dimensions [m].

Both are centred on the vessel's axis: the shelves at the front, the coil at the rear.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, hypot, pi

from lyodesign.design.vessel import annulus

CLEARANCE = 0.020  # from any internal part, iced or loaded, to the wall
END_GAP = 0.040  # before the shelves, between shelves and coil, and behind the coil
VAPOUR_GAP = 0.025  # the least room above the product, to load a tray and let vapour out


@dataclass(frozen=True)
class ShelfStack:
    """Hollow shelves. The fluid runs down one half of each and back up the other, between ribs.

    `top_plate` is one more plate, unloaded, that radiates onto the top tray.
    """

    count: int
    length: float
    width: float
    pitch: float
    thickness: float
    skin: float
    top_plate: bool

    @property
    def area(self) -> float:
        return self.count * self.length * self.width

    @property
    def plates(self) -> int:
        return self.count + self.top_plate

    def height(self, product_depth: float) -> float:
        """From the underside of the lowest shelf to the top of whatever is highest."""
        top_load = 0.0 if self.top_plate else product_depth
        return (self.plates - 1) * self.pitch + self.thickness + top_load

    def reach(self, product_depth: float) -> float:
        """Distance from the axis to the stack's corners."""
        return hypot(self.width, self.height(product_depth)) / 2

    @property
    def channels(self) -> int:
        """An even number, each at most 25 skins wide so that the skin holds the fluid."""
        return 2 * ceil(self.width / (50 * self.skin))

    @property
    def channel_width(self) -> float:
        """Ribs and edges are as thick as the skin."""
        return (self.width - self.skin) / self.channels - self.skin

    @property
    def channel_height(self) -> float:
        return self.thickness - 2 * self.skin

    @property
    def plenum(self) -> float:
        """The gap at the ribs' ends, where the fluid spreads and turns."""
        return min(self.channel_width, self.length / 8)

    @property
    def fluid_volume(self) -> float:
        """Of one plate. Only the middle rib reaches the manifold end, to part the two passes."""
        inside_length = self.length - 2 * self.skin
        ribs = (self.channels - 1) * (inside_length - 2 * self.plenum) + self.plenum
        plan = inside_length * (self.width - 2 * self.skin) - ribs * self.skin
        return plan * self.channel_height

    @property
    def steel_volume(self) -> float:
        """Of one plate."""
        return self.length * self.width * self.thickness - self.fluid_volume


@dataclass(frozen=True)
class Coil:
    """Straight tubes along the axis on a square pitch, joined by return bends into circuits."""

    rows: int
    columns: int
    tube_length: float
    tube_diameter: float
    tube_wall: float
    pitch: float
    circuits: int

    @property
    def tubes(self) -> int:
        return self.rows * self.columns

    @property
    def bends(self) -> int:
        return self.tubes - self.circuits

    @property
    def bore(self) -> float:
        return self.tube_diameter - 2 * self.tube_wall

    @property
    def straight_length(self) -> float:
        return self.tubes * self.tube_length

    @property
    def developed_length(self) -> float:
        return self.straight_length + self.bends * pi * self.pitch / 2

    @property
    def area(self) -> float:
        """Outside area of the straight tubes; the bends are left as margin."""
        return pi * self.tube_diameter * self.straight_length

    @property
    def steel_volume(self) -> float:
        return annulus(self.bore / 2, self.tube_wall) * self.developed_length

    def reach(self, ice: float) -> float:
        """Distance from the axis to the ice on the corner tubes."""
        corner = hypot(self.rows - 1, self.columns - 1) * self.pitch / 2
        return corner + self.tube_diameter / 2 + ice

    def overall_length(self, ice: float) -> float:
        """Over the iced bends at both ends."""
        return self.tube_length + self.pitch + self.tube_diameter + 2 * ice


@dataclass(frozen=True)
class Internals:
    """What the chamber must hold at the end of a batch."""

    shelves: ShelfStack
    coil: Coil
    product_depth: float
    ice_thickness: float

    @property
    def length(self) -> float:
        return self.shelves.length + self.coil.overall_length(self.ice_thickness) + 3 * END_GAP

    @property
    def reach(self) -> float:
        return max(self.shelves.reach(self.product_depth), self.coil.reach(self.ice_thickness))
