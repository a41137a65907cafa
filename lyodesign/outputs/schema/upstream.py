"""The groups of `results.json` that describe the unit operations before the dryer.

Each unit operation chooses its own figures, in `thermal/upstream/`. Its type here lists only those
that the summary reads back.
"""

from typing import NotRequired, TypedDict


class ConcentratorData(TypedDict):
    effects: int
    area_m2: float  # of each effect
    steam_kg_s: float
    solids: float  # the mass fraction in the concentrate


class PrecoolerData(TypedDict):
    time_s: float
    half_cooling_s: float
    mean_load_W: float


class ColdStoreData(TypedDict):
    duty_W: float
    evaporating_K: float
    air_flow_m3_s: float


class FreezerData(TypedDict):
    time_s: float
    load_W: float
    energy_J: float


class DryerData(TypedDict):
    """A dryer in brief. The energies are those of the whole line."""

    inner_diameter_m: float
    length_m: float
    shelf_area_m2: float
    capacity_W: float
    duration_s: float
    water_kg: float
    energy_J: float
    per_feed_J_kg: float
    passed: bool


class LineData(TypedDict):
    """The whole line. If it has a dryer, that is given with the unit operations and without."""

    feed_kg: float
    delivered_kg: float
    upstream_energy_J: float
    with_the_stages: NotRequired[DryerData]
    without: NotRequired[DryerData]


class UpstreamGroups(TypedDict, total=False):
    concentrator: ConcentratorData
    precooler: PrecoolerData
    cold_store: ColdStoreData
    freezer: FreezerData
    line: LineData
