"""Nozzles and saddles in plain dimensions [m]. Angles are in degrees from the top, towards +y."""

from __future__ import annotations

from dataclasses import dataclass
from math import cos, radians, sin


@dataclass(frozen=True)
class VacuumFlange:
    """A clamp flange with the tube that it is made for."""

    name: str
    outside: float
    thickness: float
    bore: float
    tube_wall: float


def _flanges(*rows: tuple[str, float, float, float, float]) -> dict[str, VacuumFlange]:
    return {name: VacuumFlange(name, *(size / 1e3 for size in sizes)) for name, *sizes in rows}


# Usual catalogue sizes for ISO 2861 (KF) and ISO 1609 (ISO-K); confirm them with the supplier.
VACUUM_FLANGES = _flanges(
    ("KF 16", 30, 3, 16, 2),
    ("KF 25", 40, 3, 24, 2),
    ("KF 40", 55, 3, 40.5, 2),
    ("KF 50", 75, 3, 51, 3),
    ("ISO-K 63", 95, 12, 70, 3),
    ("ISO-K 80", 110, 12, 83, 3),
    ("ISO-K 100", 130, 12, 102, 3),
    ("ISO-K 160", 180, 12, 153, 3),
    ("ISO-K 200", 240, 12, 213, 3),
    ("ISO-K 250", 290, 12, 261, 3),
    ("ISO-K 320", 370, 17, 318, 3),
    ("ISO-K 400", 450, 17, 400, 3),
    ("ISO-K 500", 550, 17, 501, 4),
    ("ISO-K 630", 690, 22, 651, 5),
)


def flange_for(bore: float) -> VacuumFlange:
    """The smallest that is at least that wide, or else the largest."""
    flanges = list(VACUUM_FLANGES.values())
    return next((flange for flange in flanges if flange.bore >= bore), flanges[-1])


@dataclass(frozen=True)
class Nozzle:
    """Radial, set through the shell and flush inside. `projection` is from the shell's outside."""

    name: str
    flange: VacuumFlange
    wall: float
    position: float
    angle: float
    projection: float

    @property
    def bore(self) -> float:
        return self.flange.bore

    @property
    def outside(self) -> float:
        return self.bore + 2 * self.wall

    @property
    def width(self) -> float:
        """Over the neck or the flange, whichever is wider."""
        return max(self.outside, self.flange.outside)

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

    @property
    def wear_angle(self) -> float:
        return self.angle + 12

    @property
    def rib_width(self) -> float:
        return self.width - 0.02

    @property
    def base_thickness(self) -> float:
        return 2 * self.thickness

    def half_span(self, radius: float) -> float:
        """Of the web, where `radius` is that of the wear plate's outside."""
        return radius * sin(radians(self.angle / 2))

    def rib_offsets(self, radius: float) -> list[float]:
        """Each rib's mid-plane, across the vessel."""
        reach = self.half_span(radius) - self.thickness / 2
        bays = 2 * int(reach / 0.45) + 1
        return [reach * (2 * i / bays - 1) for i in range(bays + 1)]
