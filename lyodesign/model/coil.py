"""The ice condenser's tubes in plain dimensions [m]."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, hypot, pi

from lyodesign.model.shell import annulus

RAIL_END = 0.04  # of the base's rails, beyond the outer supports
HOLE_PLAY = 0.0004  # of a tube in its supports


@dataclass(frozen=True)
class Coil:
    """Straight tubes along the axis on a square pitch, joined by return bends into circuits."""

    rows: int
    columns: int
    tube_length: float
    tube_diameter: float
    tube_wall: float
    pitch: float
    circuits: int

    @property
    def tubes(self) -> int:
        return self.rows * self.columns

    @property
    def passes(self) -> int:
        """Tubes in a circuit. With an odd number, it leaves at the end opposite its inlet."""
        return self.tubes // self.circuits

    @property
    def possible_circuits(self) -> list[int]:
        """Those whose inlets and outlets fall in separate columns, where headers can take them:
        an odd number of whole rows each, or an equal part of one row.
        """
        whole_rows = [self.rows // k for k in range(1, self.rows + 1, 2) if self.rows % k == 0]
        parts = [self.rows * m for m in range(2, self.columns + 1) if self.columns % m == 0]
        return sorted(whole_rows + parts)

    @property
    def bends(self) -> int:
        return self.tubes - self.circuits

    @property
    def bore(self) -> float:
        return self.tube_diameter - 2 * self.tube_wall

    @property
    def straight_length(self) -> float:
        return self.tubes * self.tube_length

    @property
    def developed_length(self) -> float:
        return self.straight_length + self.bends * pi * self.pitch / 2

    @property
    def area(self) -> float:
        """Outside area of the straight tubes; the bends are left as margin."""
        return pi * self.tube_diameter * self.straight_length

    @property
    def steel_volume(self) -> float:
        return annulus(self.bore / 2, self.tube_wall) * self.developed_length

    def reach(self, ice: float) -> float:
        """Distance from the axis to the ice on the corner tubes."""
        corner = hypot(self.rows - 1, self.columns - 1) * self.pitch / 2
        return corner + self.tube_diameter / 2 + ice

    def overall_length(self, ice: float) -> float:
        """Over the iced bends at both ends."""
        return self.tube_length + self.pitch + self.tube_diameter + 2 * ice


def support_positions(coil: Coil) -> list[float]:
    """From the tubes' front end, at most sixty diameters apart."""
    span = 0.7 * coil.tube_length
    bays = ceil(span / (60 * coil.tube_diameter))
    return [0.15 * coil.tube_length + span * i / bays for i in range(bays + 1)]


ICE_GAP = 0.010  # between the ice on neighbouring tubes, for vapour to reach the inner ones
