"""Standard vacuum flanges, with their sizes in metres."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class FlangeSeries(StrEnum):
    KF = "KF"  # ISO 2861: one clamping ring draws two tapered rims together
    ISO_K = "ISO-K"  # ISO 1609: claws grip a groove in each flange


@dataclass(frozen=True)
class VacuumFlange:
    """A clamp flange, with the `bore` and `tube_wall` of the tube that it is made for."""

    series: FlangeSeries
    nominal_size: int
    outside: float
    thickness: float
    bore: float
    tube_wall: float

    @property
    def name(self) -> str:
        return f"{self.series} {self.nominal_size}"

    @property
    def slug(self) -> str:
        """The name as it is written inside a part's name, such as "ISOK100"."""
        return self.name.replace(" ", "").replace("-", "")

    @property
    def catalogue_position(self) -> int:
        """Its row in the catalogue, counted from one. Part numbers are made from this."""
        return _FLANGES.index(self) + 1

    @property
    def clamps(self) -> int:
        """The number of clamps on one joint: one ring, or as many claws as catalogues give."""
        if self.series is FlangeSeries.KF:
            return 1
        for bore_below, claws in ((0.2, 4), (0.3, 6), (0.5, 8)):
            if self.bore < bore_below:
                return claws
        return 12


def _flange(series: FlangeSeries, nominal_size: int, *sizes_mm: float) -> VacuumFlange:
    return VacuumFlange(series, nominal_size, *(size / 1e3 for size in sizes_mm))


# Usual catalogue sizes, to be confirmed with the supplier. After the nominal size, the columns are
# the outside diameter, the thickness, the bore and the tube's wall, in millimetres. Part numbers
# count the rows, so a new row changes the numbers of those below it.
_FLANGES = (
    _flange(FlangeSeries.KF, 16, 30, 3, 16, 2),
    _flange(FlangeSeries.KF, 25, 40, 3, 24, 2),
    _flange(FlangeSeries.KF, 40, 55, 3, 40.5, 2),
    _flange(FlangeSeries.KF, 50, 75, 3, 51, 3),
    _flange(FlangeSeries.ISO_K, 63, 95, 12, 70, 3),
    _flange(FlangeSeries.ISO_K, 80, 110, 12, 83, 3),
    _flange(FlangeSeries.ISO_K, 100, 130, 12, 102, 3),
    _flange(FlangeSeries.ISO_K, 160, 180, 12, 153, 3),
    _flange(FlangeSeries.ISO_K, 200, 240, 12, 213, 3),
    _flange(FlangeSeries.ISO_K, 250, 290, 12, 261, 3),
    _flange(FlangeSeries.ISO_K, 320, 370, 17, 318, 3),
    _flange(FlangeSeries.ISO_K, 400, 450, 17, 400, 3),
    _flange(FlangeSeries.ISO_K, 500, 550, 17, 501, 4),
    _flange(FlangeSeries.ISO_K, 630, 690, 22, 651, 5),
)
VACUUM_FLANGES = {flange.name: flange for flange in _FLANGES}


def flange_for(bore: float) -> VacuumFlange:
    """The smallest flange with at least this bore. If there is none, the largest one."""
    return next((flange for flange in _FLANGES if flange.bore >= bore), _FLANGES[-1])
