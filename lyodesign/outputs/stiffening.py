"""The harmonic models' results, with the stiffened vessel beside the unstiffened one."""

from __future__ import annotations

from typing import NamedTuple

from lyodesign.outputs.formatting import Cells, Units, side_by_side
from lyodesign.outputs.schema.fea import FeaData, HarmonicModelData


class StiffeningTable(NamedTuple):
    """A column for each harmonic model, and a row for each of its figures."""

    heading: Cells
    rows: list[Cells]


def harmonic_models(fea: FeaData) -> dict[str, HarmonicModelData]:
    """The harmonic models by their keys. The first is that of the vessel as it is designed."""
    if "stiffened" in fea:
        return {"stiffened": fea["stiffened"], "unstiffened": fea["unstiffened"]}
    return {"unstiffened": fea["unstiffened"]}


def stiffening_table(fea: FeaData, show: Units) -> StiffeningTable:
    models = harmonic_models(fea)
    columns = [_column(model, show) for model in models.values()]
    return StiffeningTable(heading=("", *models), rows=side_by_side(columns))


def _column(model: HarmonicModelData, show: Units) -> dict[str, str]:
    """One model's figures, by the labels of their rows."""
    return {
        "Linear buckling pressure": show(model["buckling_pressure_Pa"], "Pa"),
        "Lobes": show(model["lobes"]),
        "Allowable pressure, FEA": show(model["allowable_pressure_Pa"], "Pa"),
        "Allowable pressure, UG-28 elastic": show(model["ug28_elastic_allowable_Pa"], "Pa"),
        "Highest von Mises stress": show(model["max_von_mises_Pa"], "stress"),
        "Largest displacement": show(model["max_displacement_m"], "m"),
        "Mass": show(model["mass_kg"], "kg"),
    }
