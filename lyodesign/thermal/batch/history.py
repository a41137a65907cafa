"""The record of a simulated batch: one sample for each time step."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from hashlib import sha256
from itertools import chain
from math import nan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lyodesign.core.constants import HOUR


class Phase(StrEnum):
    """The phases of a batch, in order. The values are written to the results, and never change."""

    SHELF_COOLING = "shelf cooling"
    FREEZING = "freezing"
    PUMP_DOWN = "pump-down"
    PRIMARY_DRYING = "primary drying"
    SECONDARY_DRYING = "secondary drying"
    DEFROST = "defrost"

    @property
    def number(self) -> int:
        """Its place in that order, which compiled code records in place of the text."""
        return _PHASES.index(self)


_PHASES = tuple(Phase)
DRYING = (Phase.PRIMARY_DRYING, Phase.SECONDARY_DRYING)
LONGEST_PHASE = 240 * HOUR  # a phase that has not ended by then is stopped, and fails its check


class Sample(NamedTuple):
    """The state of the batch at `time`, and the mean flows over the `step` that ended then.

    A quantity that does not exist at that time, such as the front during freezing, is NaN.
    """

    time: float  # s from the start of the batch
    step: float  # s
    phase_number: int
    shelf: float  # K
    wall: float  # K
    coil: float  # K
    pressure: float  # Pa in the chamber
    cooling: float = 0.0  # W of refrigeration: `shelf_cooling` plus `coil_cooling`
    heating: float = 0.0  # W to the shelves
    shelf_cooling: float = 0.0  # W
    coil_cooling: float = 0.0  # W
    from_room: float = 0.0  # W through the insulation
    product: float = nan  # K: the warmest point during freezing, then the front, then the mean
    front: float = nan  # K at the warmest sublimation front
    warmest_ice: float = nan  # K
    surface: float = nan  # K at the product's hottest face
    frost_surface: float = nan  # K
    set_pressure: float = nan  # Pa
    vapour: float = 0.0  # kg/s from the product to the coil
    water: float = nan  # kg still in the product
    frost: float = 0.0  # kg on the coil
    bottom: float = nan  # K at the bottom of the product, on a tray between two shelves
    shaft: float = 0.0  # W at the compressors' shafts
    recovered: float = 0.0  # W of `heating` that is recovered from the compressors

    @property
    def phase(self) -> Phase:
        return _PHASES[self.phase_number]


Table = NDArray[np.float64]  # [sample, field]
_PHASE_COLUMN = Sample._fields.index("phase_number")


@dataclass(frozen=True)
class History:
    """The samples of a batch, in order of time.

    In each method, `name` is a field of `Sample`, and `phases` are the phases to include. If no
    phase is given, the whole batch is included.
    """

    samples: tuple[Sample, ...]

    def __repr__(self) -> str:
        """A digest stands for the numbers, since a stage's key is made from this text."""
        return f"History({len(self.samples)} samples, {sha256(self._table.tobytes()).hexdigest()})"

    def __reduce__(self) -> tuple[Callable[[Table], History], tuple[Table]]:
        """Pickle the table, which is many times quicker than pickling the samples."""
        return _history_of, (self._table,)

    @cached_property
    def _table(self) -> Table:
        """The samples as rows of numbers."""
        numbers = np.fromiter(chain.from_iterable(self.samples), float)
        return numbers.reshape(-1, len(Sample._fields))

    def during(self, *phases: Phase) -> list[Sample]:
        """The samples that were taken in those phases."""
        if not phases:
            return list(self.samples)
        numbers = [Phase(phase).number for phase in phases]
        return [sample for sample in self.samples if sample.phase_number in numbers]

    def column(self, name: str, *phases: Phase) -> NDArray[np.float64]:
        """The values of one quantity, in order of time."""
        values = self._table[:, Sample._fields.index(name)]
        if not phases:
            return values.copy()
        is_wanted = np.zeros(len(_PHASES), bool)
        is_wanted[[Phase(phase).number for phase in phases]] = True
        return values[is_wanted[self._table[:, _PHASE_COLUMN].astype(int)]]

    def peak(self, name: str, *phases: Phase) -> float:
        """The highest value of a quantity, or zero if it never has one."""
        values = self.column(name, *phases)
        return float(np.max(values[np.isfinite(values)], initial=0.0))

    def total(self, name: str, *phases: Phase) -> float:
        """The integral of a flow over time, such as the energy [J] of a power [W]."""
        return float(self.column(name, *phases) @ self.column("step", *phases))

    def duration(self, *phases: Phase) -> float:
        """The time [s] spent in those phases."""
        return float(self.column("step", *phases).sum())


def _history_of(table: Table) -> History:
    samples = []
    for row in table.tolist():
        row[_PHASE_COLUMN] = int(row[_PHASE_COLUMN])
        samples.append(Sample._make(row))
    return History(tuple(samples))
