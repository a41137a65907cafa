"""A user's own external-pressure chart: factor B against factor A, at the design temperature."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from lyodesign.catalogue.materials import ChartPoints
from lyodesign.design.csv_table import CsvColumn, read_columns
from lyodesign.design.schema.value_types import Curve, Measure, Number
from lyodesign.design.units import STRESS

_FACTOR_A = Number(1e-6, 1)
_FACTOR_B = Measure(STRESS, 0.1, 2000)


@dataclass(frozen=True)
class _RisingChart(Curve):
    """A curve on which B never falls as A rises."""

    def read(self, raw: object) -> ChartPoints:
        points = super().read(raw)
        for (_, B), (_, next_B) in pairwise(points):
            if next_B < B:
                raise ValueError("B falls as A rises; check the rows against the chart")
        return points


CHART = _RisingChart(_FACTOR_A, _FACTOR_B, example='[[0.0004, "39 MPa"], [0.01, "95 MPa"]]')


def read_chart(path: Path) -> list[list[str]]:
    """The points in a CSV file with the headings "A" and "B (MPa)", or B in another unit."""
    return read_columns(path, CsvColumn("A", _FACTOR_A), CsvColumn("B (MPa)", _FACTOR_B))
