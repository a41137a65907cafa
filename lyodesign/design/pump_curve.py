"""A vacuum pump's speed curve, as the design file gives it."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lyodesign.design.csv_table import Column, read_columns
from lyodesign.design.fields import Measure, Rule, show
from lyodesign.design.units import VACUUM, VOLUME_FLOW

CurvePoints = tuple[tuple[float, float], ...]  # pressure [Pa] rising, with speed [m3/s]

_PRESSURE = Measure(VACUUM, 1e-6, 120_000)
_SPEED = Measure(VOLUME_FLOW, 0, 500_000)
_MOST_POINTS = 2000


@dataclass(frozen=True)
class Curve(Rule):
    def read(self, raw: Any) -> CurvePoints:
        rows = raw if isinstance(raw, list | tuple) else ()
        pairs = all(isinstance(row, list | tuple) and len(row) == 2 for row in rows)
        if not pairs or not 2 <= len(rows) <= _MOST_POINTS:
            raise ValueError(f"{show(raw)} is not a pump curve; give {self.describe()}")
        points = sorted((_PRESSURE.read(p), _SPEED.read(speed)) for p, speed in rows)
        if len({pressure for pressure, _ in points}) < len(points):
            raise ValueError("a pressure stands twice; give one speed for each pressure")
        return tuple(points)

    def write(self, value: CurvePoints) -> list[list[str]]:
        return [[_PRESSURE.write(pressure), _SPEED.write(speed)] for pressure, speed in value]

    def describe(self) -> str:
        return 'two or more pairs like [["1013 mbar", "90 m3/h"], ["0.1 mbar", "60 m3/h"]]'


def read_curve(path: Path) -> list[list[str]]:
    """From a CSV file whose headings carry the units, like "pressure (mbar), speed (m3/h)"."""
    return read_columns(path, Column("pressure (mbar)", _PRESSURE), Column("speed (m3/h)", _SPEED))
