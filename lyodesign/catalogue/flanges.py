"""Standard vacuum flanges [m]."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class VacuumFlange:
    """A clamp flange with the tube that it is made for."""

    name: str
    outside: float
    thickness: float
    bore: float
    tube_wall: float

    @property
    def clamps(self) -> int:
        """On one joint: a ring, or claws in the numbers that catalogues give."""
        if self.name.startswith("KF"):
            return 1
        return 4 if self.bore < 0.2 else 6 if self.bore < 0.3 else 8 if self.bore < 0.5 else 12

    @property
    def slug(self) -> str:
        """As it stands in a part's name."""
        return self.name.replace(" ", "").replace("-", "")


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
