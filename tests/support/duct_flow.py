"""The CFD of Kazarin et al. (2021), as LyoPronto.jl tabulates it. It is not ours to include."""

import csv
from typing import NamedTuple

from lyodesign.catalogue.stock import METRIC
from lyodesign.design.schema.condenser import DuctTable
from lyodesign.sizing.duct import stand_in_duct
from lyodesign.thermal.batch.duct import least_pressure_for
from support import ROOT

TABLE = ROOT.parent / "shared" / "measured" / "duct-flow.csv"


class DuctFlow(NamedTuple):
    """One row of the table, in millimetres, kg/h and Pa."""

    diameter: float
    length: float
    valve: float
    vapour: float
    least_pressure: float

    @property
    def error(self):
        """Our least pressure less the table's, over the table's."""
        duct = duct_of(self.diameter, self.length, self.valve)
        return least_pressure_for(duct, self.vapour / 3600) / self.least_pressure - 1


def duct_of(diameter_mm, length_mm, valve_mm):
    given = DuctTable.model_construct(length=length_mm / 1e3, valve_thickness=valve_mm / 1e3)
    return stand_in_duct(given, diameter_mm / 1e3, METRIC)


def published_flows():
    with TABLE.open(encoding="utf-8") as file:
        _heading, *rows = csv.reader(file)
    return [DuctFlow(*map(float, row)) for row in rows]
