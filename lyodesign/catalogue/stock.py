"""Plate, bar, tube and pipe that a workshop can buy [m], in metric or in inch sizes.

Metric pipe has the diameters of ISO 1127. Inch pipe is ASME B36.19's, and B36.10's heavier
schedules, as the fluids library lists them. The rest are sizes that stainless stockists carry.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from lyodesign.core.rounding import tidy

INCH = 0.0254
PIPE_SHARE = 0.875  # of its nominal wall, that tube and pipe are sure to have
_SAME = 2e-5  # m; a table in millimetres rounds an inch size by less
_SCHEDULES = "5S", "10S", "40S", "80S", "80", "160", "XXS"
Sizes = tuple[float, ...]


def _mm(*sizes: float) -> Sizes:
    return tuple(tidy(size / 1e3) for size in sizes)


def _inches(*sizes: float) -> Sizes:
    return tuple(tidy(size * INCH) for size in sizes)


def _among(size: float, series: Iterable[float]) -> bool:
    return any(abs(size - each) < _SAME for each in series)


def at_least(series: Sequence[float], least: float, most: float = 1.0) -> list[float]:
    """Never none: the nearest, if no size lies between."""
    large_enough = [size for size in series if size >= least - 1e-9] or [series[-1]]
    return [size for size in large_enough if size <= most + 1e-9] or large_enough[:1]


@dataclass(frozen=True, repr=False, eq=False)
class Catalogue:
    """`sheets` are the widths and lengths that plate comes in; the last is a shop's usual one.

    `coil_tubes` are four diameters with their usual walls. `step` is what a chamber's length is
    rounded to.
    """

    name: str
    plates: Sizes
    sheets: tuple[Sizes, ...]
    widths: Sizes
    rounds: Sizes
    squares: Sizes
    aluminium: Sizes
    acrylic: Sizes
    foams: Sizes
    pipes: Sizes
    schedule: Callable[[float], Sizes]
    tubes: Sizes
    tube_walls: Sizes
    coil_tubes: tuple[Sizes, ...]
    bores: Sizes
    bar_length: float
    step: float

    def __repr__(self) -> str:
        return f"CATALOGUES[{self.name!r}]"

    def __reduce__(self) -> tuple[Callable[[str], Catalogue], tuple[str]]:
        return _named, (self.name,)

    def plates_from(self, least: float, most: float = 1.0) -> list[float]:
        return at_least(self.plates, least, most)

    def plate(self, about: float) -> float:
        return min(self.plates, key=lambda thickness: abs(thickness - about))

    def walls(self, outside: float, least: float | None = None) -> list[float]:
        """Of a pipe or a tube, from its usual wall or from `least`, as far as leaves a bore."""
        is_tube = _among(outside, self.tubes) or (least and not _among(outside, self.pipes))
        series = self.tube_walls if is_tube else self.schedule(outside)
        return at_least(series, least or _usual_wall(outside), outside / 4)

    def pipe_bore(self, outside: float) -> float:
        return outside - 2 * self.walls(outside)[0]

    def pipe_for(self, bore: float) -> float:
        """Outside diameter of the smallest pipe with that bore, or else of the largest."""
        return next((pipe for pipe in self.pipes if self.pipe_bore(pipe) >= bore), self.pipes[-1])

    def has(self, form: str, *sizes: float) -> bool:
        """Whether it sells a tube of that diameter and wall, or another form of that one size."""
        if form == "tube":
            outside, wall = sizes
            as_pipe = _among(outside, self.pipes) and _among(wall, self.schedule(outside))
            return as_pipe or (_among(outside, self.tubes) and _among(wall, self.tube_walls))
        series = {
            "plate": self.plates,
            "round": self.rounds,
            "square": self.squares,
            "sheet": self.aluminium,
            "cast acrylic": self.acrylic,
            "foam": self.foams,
        }
        return _among(sizes[0], series[form])

    def by(self, *sizes: float) -> str:
        """As a stockist lists them.

        >>> METRIC.by(0.0254, 0.0015), CATALOGUES["inch"].by(0.0254, 0.001651)
        ('25.4 × 1.5', '1 × 0.065 in')
        """
        if self is METRIC:
            return " × ".join(f"{round(1e3 * size, 2):g}" for size in sizes)
        return (
            " × ".join(f"{round(size / INCH, 4 if _is_sixteenth(size) else 3):g}" for size in sizes)
            + " in"
        )


def _is_sixteenth(size: float) -> bool:
    return abs(16 * size / INCH - round(16 * size / INCH)) < 1e-6


def _usual_wall(outside: float) -> float:
    return (
        0.0016 if outside < 0.05 else 0.002 if outside < 0.12 else 0.003 if outside < 0.3 else 0.004
    )


def _iso_walls(outside: float) -> Sizes:
    return _mm(1.6, 2, 2.3, 2.6, 2.9, 3, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 10, 12.5, 16)


@cache
def _scheduled_walls(outside: float) -> Sizes:
    """Of the pipe that is nearest in size."""
    from fluids.piping import schedule_lookup

    nearest = min(CATALOGUES["inch"].pipes, key=lambda pipe: abs(pipe - outside))
    walls = {
        wall
        for name in _SCHEDULES
        for across, wall in zip(*schedule_lookup[name][2:], strict=True)
        if abs(across - 1e3 * nearest) < 0.3
    }
    return _inches(*sorted({round(wall / 25.4, 3) for wall in walls}))


# fmt: off
METRIC = Catalogue(
    name="metric",
    plates=_mm(1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 35, 40, 50,
               60, 80, 100),
    sheets=((1.0, 2.0), (1.25, 2.5), (1.5, 3.0), (1.5, 6.0), (2.0, 6.0)),
    widths=_mm(20, 25, 30, 40, 50, 60, 70, 80, 100, 120, 150, 180, 200, 250, 300, 400, 500),
    rounds=_mm(*range(6, 23, 2), 25, 28, *range(30, 101, 5), *range(110, 321, 10)),
    squares=_mm(8, 10, 12, 15, 20, 25, 30, 40, 50),
    aluminium=_mm(1, 1.2, 1.5, 2),
    acrylic=_mm(10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 100, 120, 150),
    foams=_mm(*range(10, 501, 10)),
    pipes=_mm(13.5, 17.2, 21.3, 26.9, 33.7, 42.4, 48.3, 60.3, 76.1, 88.9, 114.3, 139.7, 168.3,
              219.1, 273, 323.9, 406.4, 508),
    schedule=_iso_walls,
    tubes=_mm(6, 8, 10, 12, 12.7, 14, 15, 16, 18, 19.05, 20, 22, 25, 25.4, 28, 30, 32, 35, 38, 38.1,
              40, 50, 50.8),
    tube_walls=_mm(1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6),
    coil_tubes=(_mm(12.7, 1), _mm(19.05, 1.2), _mm(25.4, 1.5), _mm(38.1, 1.5)),
    bores=_mm(*range(300, 1000, 50), *range(1000, 8001, 100)),
    bar_length=6.0,
    step=0.05,
)
_INCH = Catalogue(
    name="inch",
    # Gauges 20, 18, 16, 14, 12, 11 and 10, and then plate.
    plates=_inches(0.036, 0.048, 0.06, 0.075, 0.105, 0.12, 1 / 8, 0.135, 3 / 16, 1 / 4,
                   5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5),
    sheets=tuple(_inches(*size) for size in ((48, 96), (48, 120), (60, 120), (60, 240), (72, 240))),
    widths=_inches(1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 12, 16, 20),
    rounds=_inches(1 / 4, 5 / 16, *(n / 8 for n in range(3, 17)), *(n / 4 for n in range(9, 49))),
    squares=_inches(3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 1.25, 1.5, 2),
    aluminium=_inches(0.04, 0.05, 0.063, 0.08),
    acrylic=_inches(0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6),
    foams=_inches(*(n / 2 for n in range(1, 40))),
    pipes=_inches(0.54, 0.675, 0.84, 1.05, 1.315, 1.66, 1.9, 2.375, 2.875, 3.5, 4.5, 5.563, 6.625,
                  8.625, 10.75, 12.75, 16, 20),
    schedule=_scheduled_walls,
    tubes=_inches(1 / 4, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 7 / 8, 1, 1.25, 1.5, 2),
    tube_walls=_inches(0.035, 0.049, 0.065, 0.083, 0.095, 0.12, 0.188, 0.25),
    coil_tubes=(_inches(1 / 2, 0.049), _inches(3 / 4, 0.049), _inches(1, 0.065),
                _inches(1.5, 0.065)),
    bores=_inches(*range(12, 40, 2), *range(40, 313, 4)),
    bar_length=240 * INCH,
    step=2 * INCH,
)
# fmt: on
CATALOGUES = {each.name: each for each in (METRIC, _INCH)}


def _named(name: str) -> Catalogue:
    return CATALOGUES[name]
