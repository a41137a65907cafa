"""A user's own external-pressure chart: factor B against factor A, at the design temperature."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from lyodesign.catalogue.materials import ChartPoints
from lyodesign.design.csv_table import Column, read_columns
from lyodesign.design.schema.fields import Measure, Number, Rule, read_pairs
from lyodesign.design.units import STRESS

_A, _B = Number(1e-6, 1), Measure(STRESS, 0.1, 2000)


@dataclass(frozen=True)
class Chart(Rule):
    def read(self, raw: Any) -> ChartPoints:
        points = read_pairs(raw, _A, _B, self)
        if any(later < earlier for (_, earlier), (_, later) in pairwise(points)):
            raise ValueError("B falls as A rises; check the rows against the chart")
        return points

    def write(self, value: ChartPoints) -> list[list[Any]]:
        return [[A, _B.write(B)] for A, B in value]

    def describe(self) -> str:
        return 'two or more pairs like [[0.0004, "39 MPa"], [0.01, "95 MPa"]], or a CSV file'


def read_chart(path: Path) -> list[list[str]]:
    return read_columns(path, Column("A", _A), Column("B (MPa)", _B))
