"""A vacuum pump's speed curve, as the design file gives it."""

from __future__ import annotations

from pathlib import Path

from lyodesign.design.csv_table import CsvColumn, read_columns
from lyodesign.design.schema.value_types import Curve, Measure
from lyodesign.design.units import VACUUM, VOLUME_FLOW

CurvePoints = tuple[tuple[float, float], ...]  # pressure [Pa], rising, with speed [m3/s]

_PRESSURE = Measure(VACUUM, 1e-6, 120_000)
_SPEED = Measure(VOLUME_FLOW, 0, 500_000)

PUMP_CURVE = Curve(_PRESSURE, _SPEED, example='[["1 bar", "90 m3/h"], ["10 Pa", "60 m3/h"]]')


def read_curve(path: Path) -> list[list[str]]:
    """The points in a CSV file whose headings carry units, like "pressure (mbar), speed (m3/h)"."""
    return read_columns(
        path, CsvColumn("pressure (mbar)", _PRESSURE), CsvColumn("speed (m3/h)", _SPEED)
    )
