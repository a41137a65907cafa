"""What the studies write: the `optimise` group, the rows of a sweep, and the changes of `diff`."""

from typing import Any, Literal, NotRequired, TypedDict

# One point of a sweep: its outcome, and then the varied design keys and the results by dotted key.
SweepRow = dict[str, Any]


class CandidateData(TypedDict):
    """One choice of wall and rings. Its `cost` is that of the plate and the welding."""

    wall_m: float
    rings: int
    ring_height_m: float
    ring_thickness_m: float
    mass_kg: float
    cost: float


class CostPointData(TypedDict):
    """A faster or a slower machine than the winner, with its whole cost."""

    duration_s: float
    cost: float
    capacity_W: float
    product_thickness_m: float
    passed: bool


class SearchBoundsData(TypedDict):
    """The sizes that the search chose among. A better vessel may lie outside them."""

    walls_m: list[float]
    ring_counts: list[int]
    ring_heights_m: list[float]
    ring_thicknesses_m: list[float]


class VesselOptimumData(TypedDict):
    """The search for the best wall and rings. There is no `winner` if no candidate passes.

    The winner equals the `start` if that passes, and no candidate that passes is better.
    """

    objective: Literal["mass", "cost"]
    currency: str
    winner: NotRequired[CandidateData]
    unstiffened: NotRequired[CandidateData]
    start: CandidateData
    governing: str
    searched: SearchBoundsData
    cost_against_time: NotRequired[list[CostPointData]]


class OperatingPointData(TypedDict):
    """One machine that was tried for the cheapest product."""

    batch_kg: float
    loading_kg_m2: float
    pressure_Pa: float
    evaporating_K: float
    capacity_W: float
    cost_per_kg: float


class ProductOptimumData(TypedDict):
    """The search for the cheapest kilogram of dried product."""

    objective: Literal["cost per kg"]
    currency: str
    start: OperatingPointData
    winner: OperatingPointData
    tried: int


class ValueChange(TypedDict):
    """A design key or a result key that differs. A run that lacks the key gives None."""

    key: str
    before: object
    after: object


class CheckChange(ValueChange):
    """A check whose utilisation differs, with its reading in each run."""

    read_before: str
    read_after: str


class PartChange(TypedDict):
    """A part of the bill that differs. `key` is its name, and a run that lacks it gives None."""

    key: str
    number: str
    change: str  # "added", "removed", "changed" or "quantity"
    before: str | None
    after: str | None


class Changes(TypedDict):
    """All that differs between two runs."""

    design: list[ValueChange]
    results: list[ValueChange]
    checks: list[CheckChange]
    parts: list[PartChange]
