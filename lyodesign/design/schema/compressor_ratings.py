"""A maker's table of a compressor's cooling and power, as the design file gives it."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lyodesign.design.csv_table import CsvColumn, read_columns
from lyodesign.design.schema.value_types import Measure, ValueType, is_rows
from lyodesign.design.units import POWER, TEMPERATURE

_EVAPORATING = Measure(TEMPERATURE, -100, 30)
_POWER = Measure(POWER, 0.001, 1e4)
_MOST_ROWS = 100


class Rating(NamedTuple):
    """One row of the table."""

    evaporating: float  # K
    cooling: float  # W
    power: float  # W, electrical


@dataclass(frozen=True)
class Ratings(ValueType):
    """The rows for one condensing temperature. They are read from the coldest to the warmest."""

    def read(self, raw: object) -> tuple[Rating, ...]:
        if not is_rows(raw, columns=3) or not 2 <= len(raw) <= _MOST_ROWS:
            raise self.refusal(raw, "is not such a table")
        ratings = [
            Rating(_EVAPORATING.read(evaporating), _POWER.read(cooling), _POWER.read(power))
            for evaporating, cooling, power in raw
        ]
        temperatures = {rating.evaporating for rating in ratings}
        if len(temperatures) < len(ratings):
            raise ValueError("has a temperature twice; give the rows of one condensing temperature")
        return tuple(sorted(ratings))

    def write(self, value: tuple[Rating, ...]) -> list[list[str]]:
        return [
            [_EVAPORATING.write(evaporating), _POWER.write(cooling), _POWER.write(power)]
            for evaporating, cooling, power in value
        ]

    def describe(self) -> str:
        return 'two or more rows like ["-50 °C", "12 kW", "11 kW"], or a CSV file'


def read_ratings(path: Path) -> list[list[str]]:
    """The rows of a CSV file. Two columns have a unit of power, so words must tell them apart."""
    return read_columns(
        path,
        CsvColumn("evaporating (°C)", _EVAPORATING),
        CsvColumn("capacity (kW)", _POWER, heading_pattern="capacity|cooling|^q"),
        CsvColumn("power (kW)", _POWER, heading_pattern="power|input|^p"),
    )
