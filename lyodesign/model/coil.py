"""The coil: the ice condenser's bundle of tubes, in metres."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, hypot, pi, sqrt

from lyodesign.core.rounding import round_down
from lyodesign.model.shell import annulus

RAIL_END = 0.04  # how far the base's rails run on beyond the outer supports
HOLE_PLAY = 0.0004  # the clearance of a tube in the holes of its supports
ROOM_TO_WELD = 0.025  # between two pipes, for a torch to go round each; a shop's rule
ICE_GAP = 0.010  # between the ice on neighbouring tubes, so that vapour reaches the inner ones

_LIGAMENT = 0.008  # of plate between two holes in a support
_LONGEST_SPAN = 60  # between two supports, in tube diameters


@dataclass(frozen=True)
class Coil:
    """Straight tubes along the axis on a square `pitch`, joined by return bends into `circuits`.

    The supports have an opening for the vapour between each four tubes, unless the diameter
    `support_opening` is zero.
    """

    rows: int
    columns: int
    tube_length: float
    tube_diameter: float
    tube_wall: float
    pitch: float
    circuits: int
    support_opening: float = 0.0

    @property
    def tubes(self) -> int:
        return self.rows * self.columns

    @property
    def passes(self) -> int:
        """The number of tubes in one circuit."""
        return self.tubes // self.circuits

    @property
    def modules(self) -> int:
        """The number of like bundles that stand side by side, each with circuits of its own."""
        return max(self.circuits // self.rows, 1)

    @property
    def rows_in_circuit(self) -> int:
        return max(self.rows // self.circuits, 1)

    @property
    def top_row(self) -> float:
        """The z of the highest tubes' axes."""
        return (self.rows - 1) * self.pitch / 2

    @property
    def outer_column(self) -> float:
        """The distance of the outermost tubes' axes from the vessel's middle plane."""
        return (self.columns - 1) * self.pitch / 2

    @property
    def inlet_levels(self) -> list[float]:
        """The z at which each circuit of one module begins, from the top down."""
        return [
            self.top_row - row * self.pitch for row in range(0, self.rows, self.rows_in_circuit)
        ]

    @property
    def outlet_levels(self) -> list[float]:
        """The z at which each of those circuits ends."""
        fall = (self.rows_in_circuit - 1) * self.pitch
        return [level - fall for level in self.inlet_levels]

    @property
    def leaves_at_front(self) -> bool:
        """Whether the circuits end at the front. They start at the rear."""
        return self.passes % 2 == 1

    @property
    def possible_circuits(self) -> list[int]:
        """The numbers of circuits that headers can serve.

        The inlets and the outlets must fall in separate columns. So each circuit takes either an
        odd number of whole rows, or an equal part of one row.
        """
        rows_each = [count for count in range(1, self.rows + 1, 2) if self.rows % count == 0]
        parts_of_row = [count for count in range(2, self.columns + 1) if self.columns % count == 0]
        of_whole_rows = [self.rows // count for count in rows_each]
        of_part_rows = [self.rows * count for count in parts_of_row]
        return sorted(of_whole_rows + of_part_rows)

    @property
    def widest_support_opening(self) -> float:
        """The widest opening that leaves a strip of plate towards each tube and each neighbour."""
        towards_tubes = sqrt(2) * self.pitch - self.tube_diameter - HOLE_PLAY - 2 * _LIGAMENT
        return round_down(min(towards_tubes, self.pitch - 2 * _LIGAMENT), 0.001)

    @property
    def bends(self) -> int:
        return self.tubes - self.circuits

    @property
    def bore(self) -> float:
        return self.tube_diameter - 2 * self.tube_wall

    @property
    def straight_length(self) -> float:
        """The total length of the straight tubes."""
        return self.tubes * self.tube_length

    @property
    def developed_length(self) -> float:
        """The total length of the tubes and the bends."""
        return self.straight_length + self.bends * pi * self.pitch / 2

    @property
    def area(self) -> float:
        """The outside area [m²] of the straight tubes. The bends are left as a margin."""
        return pi * self.tube_diameter * self.straight_length

    @property
    def steel_volume(self) -> float:
        return annulus(self.bore / 2, self.tube_wall) * self.developed_length

    def reach(self, ice: float) -> float:
        """The distance from the axis to the outside of a layer of `ice` on the corner tubes."""
        corner = hypot(self.rows - 1, self.columns - 1) * self.pitch / 2
        return corner + self.tube_diameter / 2 + ice

    def overall_length(self, ice: float) -> float:
        """The length over the bends at both ends, under a layer of `ice`."""
        return self.tube_length + self.pitch + self.tube_diameter + 2 * ice


def support_positions(coil: Coil) -> list[float]:
    """The distances of the tube supports from the tubes' front end.

    The tubes overhang the outer supports by 15 % of their length.
    """
    supported = 0.7 * coil.tube_length
    spans = ceil(supported / (_LONGEST_SPAN * coil.tube_diameter))
    return [0.15 * coil.tube_length + supported * index / spans for index in range(spans + 1)]
