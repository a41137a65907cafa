"""The time between two batches, and the work in one, as they follow from the trays' handling.

The times for each task are round figures with no source.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.constants import HOUR
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.fabrication import EconomicsTable
from lyodesign.model.shelves import ShelfStack
from lyodesign.model.trolleys import PlateBanks

# Times [s].
_MINUTE = 60.0
_TO_OPEN_RINSE_AND_SHUT = 30 * _MINUTE
_TO_MOVE_A_TRAY = 20.0  # into the chamber or out of it, by one person
_TO_MOVE_A_TROLLEY = 2 * _MINUTE  # likewise, by all the people together
_TO_FILL_AND_EMPTY_A_TRAY = 150.0
_LONGEST_TURNAROUND = 72 * HOUR  # the most that the keys accept
_LONGEST_HANDLING = 100 * HOUR

_HANDLED_MASS = 100  # kg of fresh product, for which economics.handling gives the time
_PEOPLE_FOR_TROLLEYS = 2  # one at the door, and one at the winch


@dataclass(frozen=True)
class Turnaround:
    """`people` work throughout the `time` [s] between batches. The rest are times [s] of labour.

    `handling` is for filling and emptying the trays of 100 kg, and `labour` is all of one batch's.
    """

    time: float
    people: int
    handling: float
    labour: float


def turnaround_of(table: EconomicsTable, stack: ShelfStack, mass: float) -> Turnaround:
    """The turnaround for a batch of this `mass` [kg]. What the `table` gives is kept."""
    if isinstance(stack, PlateBanks):
        people = table.people or _PEOPLE_FOR_TROLLEYS
        one_way = stack.trolleys * _TO_MOVE_A_TROLLEY
    else:
        people = table.people or 1
        one_way = stack.trays * _TO_MOVE_A_TRAY / people

    time = table.turnaround
    if time is None:
        time = min(round_up(_TO_OPEN_RINSE_AND_SHUT + 2 * one_way, _MINUTE), _LONGEST_TURNAROUND)
    handling = table.handling
    if handling is None:
        handling = stack.trays * _TO_FILL_AND_EMPTY_A_TRAY * _HANDLED_MASS / mass
        handling = min(round_up(handling, _MINUTE), _LONGEST_HANDLING)
    return Turnaround(time, people, handling, people * time + handling * mass / _HANDLED_MASS)
