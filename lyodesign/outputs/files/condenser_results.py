"""The keys that a separate condenser adds to the group `condenser` of `results.json`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from lyodesign.model.duct import Duct
from lyodesign.outputs.files.fea_results import fea_results
from lyodesign.outputs.files.vessel_results import (
    code_results,
    load_case_results,
    relief_results,
    vessel_results,
)
from lyodesign.outputs.schema.condenser import DuctData, SeparateCondenserData
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.load_cases import solved_cases
from lyodesign.thermal.batch.duct import capability_curve
from lyodesign.thermal.plant.duct import is_extrapolated

if TYPE_CHECKING:
    from lyodesign.analysis.collapse.imperfections import Collapse
    from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison
    from lyodesign.analysis.shell.full_model import FullModel


@dataclass(frozen=True)
class CondenserResults:
    data: SeparateCondenserData


def condenser_results(
    condenser: Sizing,
    fea: StiffeningComparison | None = None,
    full: FullModel | None = None,
    collapse: Collapse | None = None,
) -> CondenserResults:
    """The `condenser`'s vessel and duct, and the figures of each of its models that was solved."""
    placed = condenser.model.chamber
    assert placed.duct and placed.relief
    vessel = condenser.vessel
    conditions = condenser.conditions
    solved = solved_cases(condenser, fea=bool(fea), full=bool(full), collapse=bool(collapse))
    data: SeparateCondenserData = {
        "duct": _duct(placed.duct, conditions.duct_force),
        "vessel": vessel_results(vessel, conditions),
        "placement": {
            "behind_m": placed.placement.x,
            "beside_m": placed.placement.y,
            "side_travel_m": placed.side_travel,
        },
        "relief": relief_results(placed.relief),
        "codes": code_results(condenser.codes),
        "load_cases": [load_case_results(vessel, conditions, case) for case in solved],
    }
    if fea:
        data["fea"] = fea_results(fea, full, collapse)
    return CondenserResults(data)


def _duct(duct: Duct, sliding_force: float) -> DuctData:
    curve = capability_curve(duct)
    return {
        "diameter_m": duct.bore,
        "length_m": duct.length,
        "valve_thickness_m": duct.valve_thickness,
        "bellows_length_m": duct.bellows,
        "sliding_force_N": sliding_force,
        "capability": [{"pressure_Pa": pressure, "vapour_kg_s": flow} for pressure, flow in curve],
        "is_extrapolated": is_extrapolated(duct),
    }
