"""The keys of `results.json` that describe a separate condenser, within the group `condenser`."""

from typing import TypedDict

from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.fea import FeaData
from lyodesign.outputs.schema.vessel import LoadCaseData, ReliefData, VesselData


class CapabilityData(TypedDict):
    """The most vapour that the duct passes into a perfect trap, at one pressure in the chamber."""

    pressure_Pa: float
    vapour_kg_s: float


class DuctData(TypedDict):
    diameter_m: float
    length_m: float
    valve_thickness_m: float
    bellows_length_m: float
    sliding_force_N: float  # along the duct, as it moves the condenser on its saddles
    capability: list[CapabilityData]  # from 1 to 200 Pa
    is_extrapolated: bool  # whether the duct lies outside the data that its model was fitted to


class PlacementData(TypedDict):
    """Where the condenser's front tangent line and its axis lie, from those of the chamber."""

    behind_m: float
    beside_m: float
    side_travel_m: float  # either way, as the steel warms and cools


class SeparateCondenserData(TypedDict, total=False):
    """The groups that are named as at the top level mean the same here, for the second vessel."""

    duct: DuctData
    vessel: VesselData
    placement: PlacementData
    relief: ReliefData
    codes: dict[str, list[CheckData]]
    load_cases: list[LoadCaseData]
    fea: FeaData
