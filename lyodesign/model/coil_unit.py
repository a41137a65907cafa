"""The coil as one unit: its tubes, headers, pipes and supports, in metres.

The unit is centred on the vessel's axis. The coil has two headers, one for liquid and one for
suction. Each is a set of upright branches, which take the ends of the circuits, and a trunk that
lies across them. From each trunk, a pipe runs over or under the coil to its nozzle. Its bends have
a radius of one diameter.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import hypot, pi, sqrt

from lyodesign.catalogue.stock import Catalogue, smallest_size_from
from lyodesign.core.rounding import round_up
from lyodesign.model.clearances import END_GAP, PIPE_GAP, space_for_pipe
from lyodesign.model.coil import Coil, support_positions

# How much wider than a tube a branch may be. The corner branches take some of the clearance.
_BRANCH_BEYOND_TUBE = 0.051

# For estimates of mass, which are made before the steelwork is sized.
_ESTIMATED_PIPE_WALL = 0.003
_SMALL_PARTS_FACTOR = 1.08


@dataclass(frozen=True)
class CoilSteel:
    """The sizes that only strength decides: four walls, and the thicknesses of two plates."""

    liquid_pipe: float = 0.0016
    suction_pipe: float = 0.0016
    liquid_header: float = 0.0016
    suction_header: float = 0.0016
    support: float = 0.005
    coil_rail: float = 0.008


@dataclass(frozen=True)
class CoilStations:
    """Where the unit stands along the axis, measured from its vessel's front tangent line."""

    front: float  # where the unit's length begins
    tubes: float  # the front end of the straight tubes
    liquid_trunk: float  # the centre line
    suction_trunk: float  # the centre line


@dataclass(frozen=True)
class CoilUnit:
    """The coil with room for its ice. `liquid_pipe` and `suction_pipe` are outside diameters."""

    coil: Coil
    ice_thickness: float
    liquid_pipe: float
    suction_pipe: float
    stock: Catalogue
    steel: CoilSteel = CoilSteel()

    # The headers

    @property
    def stub(self) -> float:
        """The length from a circuit's end tube, past the iced bends, to its branch."""
        return round_up(self._iced_bend_length + PIPE_GAP, 0.001)

    @property
    def smallest_branch(self) -> float:
        """The outside diameter of the smallest pipe that a coil tube can be welded into."""
        return smallest_size_from(self.stock.pipes, self.coil.tube_diameter + 0.004)

    def trunk(self, pipe: float) -> float:
        """The outside diameter of the trunk that is joined to a `pipe` of this diameter."""
        return max(pipe, self.smallest_branch)

    def widest_branch(self, pipe: float) -> float:
        """The widest stock branch that has room, and is no wider than the header's `pipe`."""
        if self.coil.leaves_at_front:  # a header at the front has no dish to reach into
            room = self._branch_allowance + END_GAP / 2
        else:
            room = self.coil.tube_diameter + _BRANCH_BEYOND_TUBE
        fitting = [size for size in self.stock.pipes if size <= min(pipe, room)]
        return max([self.smallest_branch, *fitting])

    @property
    def branch_depth(self) -> float:
        """The length along the axis that the branches take up."""
        widest = self.widest_branch(max(self.liquid_pipe, self.suction_pipe))
        return max(round_up(widest + 0.004, 0.001), self._branch_allowance)

    @property
    def _branch_allowance(self) -> float:
        """The part of `branch_depth` that counts towards `length`."""
        return round_up(max(self.coil.tube_diameter, 0.4 * self.suction_pipe), 0.005)

    @property
    def _widest_rear_pipe(self) -> float:
        if self.coil.leaves_at_front:
            return self.liquid_pipe
        return max(self.liquid_pipe, self.suction_pipe)

    # The room needed along the axis

    @property
    def _iced_bend_length(self) -> float:
        return (self.coil.overall_length(self.ice_thickness) - self.coil.tube_length) / 2

    @property
    def front_zone(self) -> float:
        """The length that the coil takes up in front of its straight tubes."""
        if self.coil.leaves_at_front:
            return self.stub + self._branch_allowance + space_for_pipe(self.suction_pipe)
        return self._iced_bend_length

    @property
    def rear_zone(self) -> float:
        """The length that the coil takes up behind its straight tubes, apart from `overhang`."""
        return self.stub + self._branch_allowance + space_for_pipe(self._widest_rear_pipe)

    @property
    def length(self) -> float:
        """The length of shell that the unit takes up, without the gaps at its ends."""
        return self.front_zone + self.coil.tube_length + self.rear_zone

    @property
    def overhang(self) -> float:
        """How far the rear trunks reach past `length`. They lie near the axis, within the dish."""
        pipe = self._widest_rear_pipe
        trunk_excess = space_for_pipe(self.trunk(pipe)) - space_for_pipe(pipe)
        return self.branch_depth - self._branch_allowance + trunk_excess

    def stations_from(self, front: float) -> CoilStations:
        """The positions of a unit whose `length` begins at `front`."""
        tubes_front = front + self.front_zone
        tubes_rear = tubes_front + self.coil.tube_length
        liquid_trunk = tubes_rear + self._tubes_to_trunk(self.liquid_pipe)
        if self.coil.leaves_at_front:
            suction_trunk = tubes_front - self._tubes_to_trunk(self.suction_pipe)
        else:
            suction_trunk = tubes_rear + self._tubes_to_trunk(self.suction_pipe)
        return CoilStations(front, tubes_front, liquid_trunk, suction_trunk)

    def _tubes_to_trunk(self, pipe: float) -> float:
        return self.stub + self.branch_depth + space_for_pipe(self.trunk(pipe)) / 2

    # The room needed across the axis

    @property
    def reach(self) -> float:
        """The distance from the axis to the iced corner tubes or to the supports' corners."""
        support_corner = hypot(*self.support_size) / 2
        return max(self.coil.reach(self.ice_thickness), support_corner)

    def coil_run(self, pipe: float) -> float:
        """How far above or below the axis the centre line of a refrigerant `pipe` runs."""
        coil = self.coil
        _, support_height = self.support_size
        top_of_ice = ((coil.rows - 1) * coil.pitch + coil.tube_diameter) / 2 + self.ice_thickness
        over_bundle = max(top_of_ice, support_height / 2) + PIPE_GAP + pipe / 2
        over_trunk = space_for_pipe(self.trunk(pipe)) + 2 * PIPE_GAP + pipe
        over_branches = support_height / 2 + pipe  # so that the inside of its first bend is clear
        return max(over_bundle, over_trunk, over_branches)

    @property
    def headroom(self) -> float:
        """The radius that the refrigerant pipes need, to finish their bends to the nozzles."""
        return max(self.coil_run(pipe) + pipe for pipe in (self.liquid_pipe, self.suction_pipe))

    # The supports

    @property
    def support_size(self) -> tuple[float, float]:
        """The width and height of the plates that hold the tubes. The headers are as large."""
        coil = self.coil
        margins = coil.tube_diameter + 0.016
        return (coil.columns - 1) * coil.pitch + margins, (coil.rows - 1) * coil.pitch + margins

    @property
    def support_leg(self) -> float:
        """The width of each of a support's two legs."""
        width, _ = self.support_size
        return min(max(0.03, width / 20), width / 4)

    def support_foot(self, radius: float) -> float:
        """The z at which the supports' legs end, in a shell with this inside `radius`."""
        width, height = self.support_size
        wall_below_edge = sqrt(max(radius**2 - width**2 / 4, 0.0))
        return min(0.015 - wall_below_edge, -height / 2)

    @property
    def coil_rail_offset(self) -> float:
        """The distance of each of the coil's two rails from the vessel's middle plane."""
        width, _ = self.support_size
        return (width - self.support_leg) / 2

    def coil_mass(self, density: float) -> float:
        """The mass [kg] of the coil with its supports, headers and pipes.

        It counts the bends of a single circuit, so that the choice of circuits does not change it.
        """
        width, height = self.support_size
        tubes = replace(self.coil, circuits=1).steel_volume
        support_thickness = max(0.005, height / 200)
        supports = len(support_positions(self.coil)) * width * height * support_thickness
        trunks = self.trunk(self.liquid_pipe) + self.trunk(self.suction_pipe)
        headers = pi * trunks * _ESTIMATED_PIPE_WALL * (width + 2 * height)
        return _SMALL_PARTS_FACTOR * density * (tubes + supports + headers)
