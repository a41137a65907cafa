"""The `results.json` of a fit to a trial's log."""

from typing import TypedDict

from lyodesign.outputs.schema.checks import CheckData


class FittedValueData(TypedDict):
    """A design key's fitted value and its range. It is `fixed` if the log determines it."""

    key: str
    value: float
    low: float
    high: float
    fixed: bool
    unit: str


class FitData(TypedDict):
    """What the fit found. A misfit is None if the log lacks what it is measured on."""

    rms_K: float | None
    rms_whole_log_K: float | None
    rms_of_mass: float | None
    vacuum_from_s: float
    probes_until_s: float
    ice_ends_s: float
    ice_ends_range_s: list[float]
    ice_seen_to_end_s: float | None
    values: list[FittedValueData]
    not_told_apart: list[list[str]]  # pairs of design keys
    columns: dict[str, list[str]]  # the log's headings, by what they were read as


class FitResultsData(TypedDict):
    format: int
    name: str
    passed: bool
    checks: list[CheckData]
    notes: list[str]
    fit: FitData
