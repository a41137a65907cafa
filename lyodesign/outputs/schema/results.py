"""The top level of `results.json`, and its smaller groups."""

from typing import TypedDict

from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.fea import FeaData
from lyodesign.outputs.schema.handling import HandlingData
from lyodesign.outputs.schema.plant import PlantGroups, UncertaintyData
from lyodesign.outputs.schema.studies import ProductOptimumData, VesselOptimumData
from lyodesign.outputs.schema.upstream import UpstreamGroups
from lyodesign.outputs.schema.vessel import LoadCaseData, ReliefData, VesselData


class EconomicsData(TypedDict):
    """The output and the costs of one machine. The kilograms are of dried product."""

    dry_kg_per_batch: float
    dry_kg_per_day: float
    dry_kg_per_year: float
    machines: int  # how many it takes to make the yearly output
    capital: float
    cost_per_kg: float
    costs_per_kg: dict[str, float]  # the items that make up `cost_per_kg`
    currency: str


class BillData(TypedDict):
    """The totals of the bill of materials. The mass leaves out the plant."""

    mass_kg: float
    cost: float
    currency: str


class AssumptionData(TypedDict):
    """A design key whose value has no source, with the range that it may lie in."""

    key: str
    value: float
    low: float
    high: float
    unit: str


class StageGroups(PlantGroups, UpstreamGroups, total=False):
    """The groups that are there only if their stage or their study ran."""

    vessel: VesselData
    codes: dict[str, list[CheckData]]  # the vessel's checks by each design code, to be compared
    load_cases: list[LoadCaseData]
    machines: int | None  # how many chambers the batch takes; None if no chamber fits
    relief: ReliefData
    uncertainty: UncertaintyData
    handling: HandlingData
    economics: EconomicsData
    bom: BillData
    fea: FeaData
    optimise: VesselOptimumData | ProductOptimumData


class ResultsData(StageGroups):
    """The whole of a job's `results.json`.

    `governing` and `leading` are names, for people. Code finds those checks by their rules.
    """

    format: int
    name: str
    passed: bool
    governing: str
    leading: str
    restriction: str
    checks: list[CheckData]
    not_checked: list[str]
    notes: list[str]
    assumptions: list[AssumptionData]
