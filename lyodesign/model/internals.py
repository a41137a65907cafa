"""A dryer's internals: the shelf unit and the coil unit, and where they stand, in metres.

A vessel holds either of them or both. With both, the shelves are at the front and the coil is at
the rear.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

from lyodesign.catalogue.stock import Catalogue
from lyodesign.model.clearances import END_GAP
from lyodesign.model.coil import Coil
from lyodesign.model.coil_unit import CoilStations, CoilUnit
from lyodesign.model.shelf_unit import ShelfStations, ShelfUnit
from lyodesign.model.shelves import ShelfStack


@dataclass(frozen=True)
class Pipes:
    """The outside diameters of the pipes through the wall, and the bore that the pump needs."""

    shelf: float
    liquid: float
    suction: float
    pump: float


class Held(Enum):
    """Which of a dryer's two units one vessel holds."""

    BOTH = auto()
    SHELVES = auto()
    COIL = auto()


@dataclass(frozen=True)
class Internals:
    """A dryer's two units, as one vessel sees them. Only those that are `held` take up its room."""

    shelf_unit: ShelfUnit
    coil_unit: CoilUnit
    pump_bore: float
    held: Held = Held.BOTH
    inlet_room: float = 0.0  # the length before the coil in a separate condenser, for its duct

    @property
    def shelves(self) -> ShelfStack:
        return self.shelf_unit.shelves

    @property
    def coil(self) -> Coil:
        return self.coil_unit.coil

    @property
    def stock(self) -> Catalogue:
        return self.shelves.stock

    @property
    def pipes(self) -> Pipes:
        return Pipes(
            shelf=self.shelf_unit.pipe,
            liquid=self.coil_unit.liquid_pipe,
            suction=self.coil_unit.suction_pipe,
            pump=self.pump_bore,
        )

    def with_shelves(self, shelves: ShelfStack) -> Internals:
        return replace(self, shelf_unit=replace(self.shelf_unit, shelves=shelves))

    def with_coil(self, coil: Coil) -> Internals:
        return replace(self, coil_unit=replace(self.coil_unit, coil=coil))

    # What this vessel holds

    @property
    def holds_shelves(self) -> bool:
        return self.held is not Held.COIL

    @property
    def holds_coil(self) -> bool:
        return self.held is not Held.SHELVES

    @property
    def of_coil_vessel(self) -> Internals:
        """The internals as the vessel that holds the coil sees them."""
        return self if self.holds_coil else replace(self, held=Held.COIL)

    @property
    def _held_units(self) -> list[ShelfUnit | CoilUnit]:
        units: list[ShelfUnit | CoilUnit] = []
        if self.holds_shelves:
            units.append(self.shelf_unit)
        if self.holds_coil:
            units.append(self.coil_unit)
        return units

    # The room needed

    @property
    def length(self) -> float:
        """The length of shell that the units need, with a gap before each and behind the last."""
        units = sum(unit.length for unit in self._held_units)
        inlet = self.inlet_room if self.held is Held.COIL else 0.0
        return inlet + units + self.gaps * END_GAP

    @property
    def gaps(self) -> int:
        return len(self._held_units) + 1

    @property
    def overhang(self) -> float:
        """How far the coil's rear trunks reach past `length`."""
        return self.coil_unit.overhang if self.holds_coil else 0.0

    @property
    def reach(self) -> float:
        """The distance from the axis to the furthest corner of the shelves or the coil."""
        return max(unit.reach for unit in self._held_units)

    @property
    def headroom(self) -> float:
        """The radius that all the pipes need, to finish their bends to the nozzles."""
        return max(unit.headroom for unit in self._held_units)

    # Where the units stand in a shell of a given length

    def shelf_stations(self, shell_length: float) -> ShelfStations:
        assert self.holds_shelves, "these are the internals of the separate condenser"
        return self.shelf_unit.stations_from(self._gap_in(shell_length))

    def coil_stations(self, shell_length: float) -> CoilStations:
        """If the shell is too short, the coil reaches into the rear head."""
        assert self.holds_coil, "the coil is in the separate condenser, so ask its internals"
        gap = self._gap_in(shell_length)
        if self.holds_shelves:
            return self.coil_unit.stations_from(gap + self.shelf_unit.length + gap)
        return self.coil_unit.stations_from(self.inlet_room + gap)

    def _gap_in(self, shell_length: float) -> float:
        """Spare length is divided between the gaps."""
        return END_GAP + max(shell_length - self.length, 0.0) / self.gaps
