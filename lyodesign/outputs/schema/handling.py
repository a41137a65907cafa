"""The group of `results.json` that describes how a dryer is loaded and unloaded."""

from typing import NotRequired, TypedDict


class TrolleysData(TypedDict):
    """The trolleys, and the track before the door. A pull or a height of zero means none."""

    count: int
    trays_each: int
    length_m: float
    loaded_mass_kg: float  # of one
    winch_pull_N: float
    platform_m: float
    bridge_m: float
    track_m: float


class NeededFreezerData(TypedDict):
    """The blast freezer that the loaded trolleys need, and that the design does not describe."""

    heat_J: float
    time_s: float
    load_W: float
    air_K: float


class HandlingData(TypedDict):
    trays: int
    tray_length_m: float
    tray_width_m: float
    turnaround_s: float
    batch_to_batch_s: float  # the cycle and the turnaround
    people: int  # in the turnaround
    labour_s: float  # for one batch, with the filling and emptying of the trays
    trolleys: NotRequired[TrolleysData]
    freezer: NotRequired[NeededFreezerData]
