"""What is fixed to the vessel, in plain dimensions [m]. Angles are degrees from the top, to +y."""

from __future__ import annotations

from dataclasses import dataclass
from math import cos, radians, sin

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.stock import METRIC, Catalogue

THINNEST_COVER = 0.005


@dataclass(frozen=True)
class Nozzle:
    """Radial, set through the shell and flush inside. `projection` is from the shell's outside.

    One with a `pipe` of that diameter has no flange: a plate is welded to both, and closes it.
    """

    name: str
    flange: VacuumFlange
    wall: float
    position: float
    angle: float
    projection: float
    pad_diameter: float = 0.0
    pad_thickness: float = 0.0
    pipe: float = 0.0

    @property
    def bore(self) -> float:
        return self.flange.bore

    @property
    def outside(self) -> float:
        return self.bore + 2 * self.wall

    @property
    def width(self) -> float:
        """Over the neck, the flange or the pad, whichever is widest."""
        return max(self.outside, self.flange.outside, self.pad_diameter)

    @property
    def cover_thickness(self) -> float:
        return max(self.flange.thickness, THINNEST_COVER)

    @property
    def points_down(self) -> bool:
        return self.direction[2] < -0.05

    @property
    def direction(self) -> tuple[float, float, float]:
        return 0.0, sin(radians(self.angle)), cos(radians(self.angle))


@dataclass(frozen=True)
class Saddles:
    """Two alike, each `distance` from a tangent line; the rear one slides.

    A wear plate as thick as the shell, a web across the vessel, ribs along it, and a base plate
    whose underside is `height` below the axis.
    """

    distance: float
    angle: float
    width: float
    thickness: float
    height: float
    stock: Catalogue = METRIC

    @property
    def wear_angle(self) -> float:
        return self.angle + 12

    @property
    def rib_width(self) -> float:
        return self.width - 0.02

    @property
    def base_thickness(self) -> float:
        return self.stock.plates_from(2 * self.thickness)[0]

    def half_span(self, radius: float) -> float:
        """Of the web, where `radius` is that of the wear plate's outside."""
        return radius * sin(radians(self.angle / 2))

    def rib_offsets(self, radius: float) -> list[float]:
        """Each rib's mid-plane, across the vessel."""
        reach = self.half_span(radius) - self.thickness / 2
        bays = 2 * int(reach / 0.45) + 1
        return [reach * (2 * i / bays - 1) for i in range(bays + 1)]


@dataclass(frozen=True)
class Lugs:
    """Plates along the top of the shell, each in the middle of a pad. `eye` is above the pad."""

    length: float
    thickness: float
    eye: float
    pad_length: float
    pad_width: float
    pad_thickness: float
    positions: tuple[float, ...]

    def weld(self, wall: float) -> float:
        """Leg of the fillet round a pad."""
        return min(wall, self.pad_thickness)

    @property
    def hole(self) -> float:
        return min(0.4 * self.length, 0.1)

    @property
    def head(self) -> float:
        """Across the rounded top."""
        return 2.5 * self.hole


@dataclass(frozen=True)
class Hinge:
    """Two upright pivots in the joint's plane, so that the door can seat flat on its seal.

    The chamber's leaves hold the outer one, `reach` to +y. Two links on one `shaft` lead back to
    the inner one, in the door's leaves. Going in from `height` above and below the axis lie a
    link and then a door's leaf; the chamber's leaves lie outside.
    """

    reach: float
    height: float
    leaf: float
    pin: float
    link: float
    shaft: float

    @property
    def boss(self) -> float:
        """Radius of a leaf round its pin."""
        return self.pin

    @property
    def inner(self) -> float:
        """From the axis to the nearer face of a door's leaf."""
        return self.height - 2 * self.leaf


@dataclass(frozen=True)
class Clamps:
    """Each grips both flanges over their rims, `bite` deep."""

    count: int
    jaw: float
    width: float
    bite: float
