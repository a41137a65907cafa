"""Plate, bar, tube and pipe that a workshop can buy, in metric or in inch sizes.

All sizes are in metres. Metric pipe has the diameters of ISO 1127. Inch pipe has the schedules of
ASME B36.19 and the heavier ones of B36.10, as the fluids library lists them. The other sizes are
those that stainless stockists carry.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from math import inf
from typing import NamedTuple

from lyodesign.core.rounding import tidy

Sizes = tuple[float, ...]  # in rising order

INCH = 0.0254
MINIMUM_WALL_FRACTION = 0.875  # of its nominal wall, which tube and pipe are sure to have

_SAME_SIZE = 2e-5  # m; a table in millimetres rounds an inch size by less than this
_ROUNDING_ERROR = 1e-9  # m
_SCHEDULES = ("5S", "10S", "40S", "80S", "80", "160", "XXS")
_SAME_DIAMETER_MM = 0.3  # the schedules round a pipe's diameter by less than this


class StockForm(StrEnum):
    """The forms that a catalogue sells. The values are their names in the bill of materials."""

    PLATE = "plate"
    ROUND_BAR = "round"
    SQUARE_BAR = "square"
    TUBE = "tube"  # pipe too
    ALUMINIUM_SHEET = "sheet"
    CAST_ACRYLIC = "cast acrylic"
    FOAM = "foam"


class PlateSize(NamedTuple):
    """The width and length [m] of a whole plate, as it is delivered."""

    width: float
    length: float


class TubeSize(NamedTuple):
    """A tube's outside diameter and wall [m]."""

    diameter: float
    wall: float


def sizes_from(series: Sequence[float], least: float, most: float = inf) -> list[float]:
    """The stock sizes from `least` to `most`. The list is never empty.

    If no size lies between the two, it holds the next size up, or else the largest there is.

    >>> sizes_from(METRIC.plates, 0.0045, 0.006), sizes_from(METRIC.plates, 0.0065, 0.007)
    ([0.005, 0.006], [0.008])
    """
    large_enough = [size for size in series if size >= least - _ROUNDING_ERROR]
    if not large_enough:
        return [series[-1]]
    in_range = [size for size in large_enough if size <= most + _ROUNDING_ERROR]
    if not in_range:
        return [large_enough[0]]
    return in_range


def smallest_size_from(series: Sequence[float], least: float) -> float:
    """The smallest stock size that is at least `least`, or else the largest there is."""
    return sizes_from(series, least)[0]


@dataclass(frozen=True, repr=False, eq=False)
class Catalogue:
    """One series of stock sizes [m]. `name` is the value of `fabrication.stock` that chooses it."""

    name: str
    in_inches: bool  # whether a stockist lists these sizes in inches or in millimetres
    plates: Sizes  # thicknesses
    heavy_plates: Sizes  # thicker ones, which are cut to order, for the flanges of large doors
    sheets: tuple[PlateSize, ...]  # the last is a workshop's usual one
    widths: Sizes  # of flat bar
    rounds: Sizes  # diameters of round bar
    squares: Sizes  # sides of square bar
    aluminium: Sizes  # thicknesses of aluminium sheet
    acrylic: Sizes  # thicknesses of cast acrylic
    foams: Sizes  # thicknesses of insulation
    pipes: Sizes  # outside diameters
    schedule: Callable[[float], Sizes]  # gives the walls of a pipe from its outside diameter
    tubes: Sizes  # outside diameters
    tube_walls: Sizes
    coil_tubes: tuple[TubeSize, ...]  # seven diameters, each with its usual wall
    leads: Sizes  # outside diameters of the tubes from a distributor
    bores: Sizes  # of a chamber
    bar_length: float  # as bar is delivered
    step: float  # a chamber's length is rounded to a multiple of this

    def __repr__(self) -> str:
        return f"CATALOGUES[{self.name!r}]"

    def __reduce__(self) -> tuple[Callable[[str], Catalogue], tuple[str]]:
        """Pickle the name alone, so that each process has one copy of a catalogue."""
        return _catalogue_named, (self.name,)

    def plates_from(self, least: float, most: float = inf) -> list[float]:
        """The plate thicknesses from `least` to `most`, as `sizes_from` chooses them.

        The heavy plates are not among them.
        """
        return sizes_from(self.plates, least, most)

    def nearest_plate(self, about: float) -> float:
        """The plate thickness that is nearest to `about`."""
        return min(self.plates, key=lambda thickness: abs(thickness - about))

    def walls(self, outside: float, least: float | None = None) -> list[float]:
        """The stock walls of a pipe or tube with this outside diameter.

        They start at `least`, or else at the usual wall. They end at a quarter of the diameter,
        which leaves a bore. A diameter that is not stock counts as tube if `least` is given.
        """
        is_stock_tube = _is_among(outside, self.tubes)
        if is_stock_tube or (least and not _is_among(outside, self.pipes)):
            series = self.tube_walls
        else:
            series = self.schedule(outside)
        thinnest = least or _usual_wall(outside)
        return sizes_from(series, thinnest, outside / 4)

    def pipe_bore(self, outside: float) -> float:
        """The bore of a pipe with this outside diameter and its usual wall."""
        usual_wall = self.walls(outside)[0]
        return outside - 2 * usual_wall

    def pipe_for(self, bore: float) -> float:
        """The outside diameter of the smallest pipe with this bore, or else of the largest pipe."""
        for outside in self.pipes:
            if self.pipe_bore(outside) >= bore:
                return outside
        return self.pipes[-1]

    def has(self, form: str, *sizes: float) -> bool:
        """Whether the catalogue sells a `StockForm` in this size.

        A tube has two sizes, its outside diameter and its wall. Every other form has one.
        """
        if form == StockForm.TUBE:
            return self._has_tube(TubeSize(*sizes))
        series_by_form = {
            StockForm.PLATE: self.plates + self.heavy_plates,
            StockForm.ROUND_BAR: self.rounds,
            StockForm.SQUARE_BAR: self.squares,
            StockForm.ALUMINIUM_SHEET: self.aluminium,
            StockForm.CAST_ACRYLIC: self.acrylic,
            StockForm.FOAM: self.foams,
        }
        return _is_among(sizes[0], series_by_form[StockForm(form)])

    def _has_tube(self, size: TubeSize) -> bool:
        diameter, wall = size
        if _is_among(diameter, self.pipes) and _is_among(wall, self.schedule(diameter)):
            return True
        return _is_among(diameter, self.tubes) and _is_among(wall, self.tube_walls)

    def format_sizes(self, *sizes: float) -> str:
        """The sizes of one item, written as a stockist lists them.

        >>> METRIC.format_sizes(0.0254, 0.0015), CATALOGUES["inch"].format_sizes(0.0254, 0.001651)
        ('25.4 × 1.5', '1 × 0.065 in')
        """
        if self.in_inches:
            return " × ".join(_format_inches(size) for size in sizes) + " in"
        return " × ".join(f"{round(1e3 * size, 2):g}" for size in sizes)


def _is_among(size: float, series: Iterable[float]) -> bool:
    return any(abs(size - each) < _SAME_SIZE for each in series)


def _format_inches(size: float) -> str:
    """`size` to a thousandth of an inch, or exactly if it is a whole number of sixteenths."""
    sixteenths = 16 * size / INCH
    is_whole_sixteenths = abs(sixteenths - round(sixteenths)) < 1e-6
    decimals = 4 if is_whole_sixteenths else 3
    return f"{round(size / INCH, decimals):g}"


def _usual_wall(outside: float) -> float:
    """The thinnest wall [m] that is chosen for a pipe with this outside diameter [m]."""
    if outside < 0.05:
        return 0.0016
    if outside < 0.12:
        return 0.002
    if outside < 0.3:
        return 0.003
    return 0.004


def _from_mm(*sizes: float) -> Sizes:
    return tuple(tidy(size / 1e3) for size in sizes)


def _from_inches(*sizes: float) -> Sizes:
    return tuple(tidy(size * INCH) for size in sizes)


_METRIC_PIPE_WALLS = _from_mm(
    1.6, 2, 2.3, 2.6, 2.9, 3, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 10, 12.5, 16
)


def _metric_pipe_walls(outside: float) -> Sizes:
    """The walls of metric pipe, which are the same for every diameter."""
    return _METRIC_PIPE_WALLS


@cache
def _inch_pipe_walls(outside: float) -> Sizes:
    """The walls, in all schedules, of the inch pipe whose diameter is nearest to `outside`."""
    from fluids.piping import schedule_lookup

    nearest = min(_INCH_SERIES.pipes, key=lambda pipe: abs(pipe - outside))
    walls_in_inches = set()
    for schedule in _SCHEDULES:
        _nominal_sizes, _bores_mm, diameters_mm, walls_mm = schedule_lookup[schedule]
        for diameter_mm, wall_mm in zip(diameters_mm, walls_mm, strict=True):
            if abs(diameter_mm - 1e3 * nearest) < _SAME_DIAMETER_MM:
                walls_in_inches.add(round(wall_mm / 25.4, 3))
    return _from_inches(*sorted(walls_in_inches))


def _steps(first: float, last: float, *, by: float) -> list[float]:
    """The numbers from `first` to `last`, both included, that lie `by` apart."""
    count = round((last - first) / by) + 1
    return [first + index * by for index in range(count)]


# fmt: off
METRIC = Catalogue(
    name="metric",
    in_inches=False,
    plates=_from_mm(1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 35, 40, 50,
                    60, 80, 100),
    heavy_plates=_from_mm(120, 130, 150, 180, 200, 250),
    sheets=(PlateSize(1.0, 2.0), PlateSize(1.25, 2.5), PlateSize(1.5, 3.0), PlateSize(1.5, 6.0),
            PlateSize(2.0, 6.0)),
    widths=_from_mm(20, 25, 30, 40, 50, 60, 70, 80, 100, 120, 150, 180, 200, 250, 300, 400, 500),
    rounds=_from_mm(*_steps(6, 22, by=2), 25, 28, *_steps(30, 100, by=5), *_steps(110, 320, by=10)),
    squares=_from_mm(8, 10, 12, 15, 20, 25, 30, 40, 50),
    aluminium=_from_mm(1, 1.2, 1.5, 2),
    acrylic=_from_mm(10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 100, 120, 150),
    foams=_from_mm(*_steps(10, 500, by=10)),
    pipes=_from_mm(13.5, 17.2, 21.3, 26.9, 33.7, 42.4, 48.3, 60.3, 76.1, 88.9, 114.3, 139.7, 168.3,
                   219.1, 273, 323.9, 406.4, 508),
    schedule=_metric_pipe_walls,
    tubes=_from_mm(4, 6, 8, 10, 12, 12.7, 14, 15, 16, 18, 19.05, 20, 22, 25, 25.4, 28, 30, 32, 35,
                   38, 38.1, 40, 50, 50.8, 63.5),
    tube_walls=_from_mm(1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6),
    coil_tubes=(
        TubeSize(*_from_mm(12.7, 1)),
        TubeSize(*_from_mm(19.05, 1.2)),
        TubeSize(*_from_mm(25.4, 1.5)),
        TubeSize(*_from_mm(32, 1.5)),
        TubeSize(*_from_mm(38.1, 1.5)),
        TubeSize(*_from_mm(50.8, 1.5)),
        TubeSize(*_from_mm(63.5, 2)),
    ),
    leads=_from_mm(4, 6, 8, 10, 12, 15, 18),
    bores=_from_mm(*_steps(300, 950, by=50), *_steps(1000, 8000, by=100)),
    bar_length=6.0,
    step=0.05,
)
_INCH_SERIES = Catalogue(
    name="inch",
    in_inches=True,
    # Gauges 20, 18, 16, 14, 12, 11 and 10, and then plate.
    plates=_from_inches(0.036, 0.048, 0.06, 0.075, 0.105, 0.12, 1 / 8, 0.135, 3 / 16, 1 / 4,
                        5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5),
    heavy_plates=_from_inches(4, 5, 6, 7, 8, 9),
    sheets=(
        PlateSize(*_from_inches(48, 96)),
        PlateSize(*_from_inches(48, 120)),
        PlateSize(*_from_inches(60, 120)),
        PlateSize(*_from_inches(60, 240)),
        PlateSize(*_from_inches(72, 240)),
    ),
    widths=_from_inches(1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 12, 16, 20),
    rounds=_from_inches(1 / 4, 5 / 16, *_steps(3 / 8, 2, by=1 / 8), *_steps(2.25, 12, by=1 / 4)),
    squares=_from_inches(3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 1.25, 1.5, 2),
    aluminium=_from_inches(0.04, 0.05, 0.063, 0.08),
    acrylic=_from_inches(0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6),
    foams=_from_inches(*_steps(0.5, 19.5, by=0.5)),
    pipes=_from_inches(0.54, 0.675, 0.84, 1.05, 1.315, 1.66, 1.9, 2.375, 2.875, 3.5, 4.5, 5.563,
                       6.625, 8.625, 10.75, 12.75, 16, 20),
    schedule=_inch_pipe_walls,
    tubes=_from_inches(3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 7 / 8, 1, 1.25,
                       1.5, 2, 2.5),
    tube_walls=_from_inches(0.035, 0.049, 0.065, 0.083, 0.095, 0.12, 0.188, 0.25),
    coil_tubes=(
        TubeSize(*_from_inches(1 / 2, 0.049)),
        TubeSize(*_from_inches(3 / 4, 0.049)),
        TubeSize(*_from_inches(1, 0.065)),
        TubeSize(*_from_inches(1.25, 0.065)),
        TubeSize(*_from_inches(1.5, 0.065)),
        TubeSize(*_from_inches(2, 0.065)),
        TubeSize(*_from_inches(2.5, 0.083)),
    ),
    leads=_from_inches(3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4),
    bores=_from_inches(*_steps(12, 38, by=2), *_steps(40, 312, by=4)),
    bar_length=240 * INCH,
    step=2 * INCH,
)
# fmt: on
CATALOGUES = {METRIC.name: METRIC, _INCH_SERIES.name: _INCH_SERIES}


def _catalogue_named(name: str) -> Catalogue:
    return CATALOGUES[name]
