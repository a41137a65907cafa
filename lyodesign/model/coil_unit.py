"""The coil as one unit: its tubes, headers, pipes and supports, in metres.

The unit is centred on the vessel's axis. A distributor feeds each module, and all the circuits end
in one upright suction header, whose outlet is at its foot. The liquid pipe runs over the coil to
its nozzle, and the suction pipe under it. Their bends have a radius of one diameter.

A coil that has no room for that feed gets the branched headers of `model/headers.py`, which earlier
releases gave to every coil. It then fails its checks, but a saved design can still be looked at.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot, pi, sqrt

from lyodesign.catalogue.stock import Catalogue, smallest_size_from
from lyodesign.core.rounding import round_up
from lyodesign.model.clearances import END_GAP, PIPE_GAP, space_for_pipe
from lyodesign.model.coil import Coil, support_positions
from lyodesign.model.feed import Feed, Position, feed_for

# How much wider than a tube a branch may be. The corner branches take some of the clearance.
_BRANCH_BEYOND_TUBE = 0.051

_BESIDE_TWO_STUBS = 0.012  # of header, so that each stub meets it inside its wall
_BEFORE_BEND = 0.001  # of straight pipe
_FOOT_OVER_WALL = 0.03  # for a skid, its strip and the rail under a leg
_SKID = 0.008  # about
_ROOM_FOR_FOOT = 0.35  # in diameters: for the plate under a header that is wider than its pipe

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
    liquid_trunk: float  # the centre line of the distributors
    suction_trunk: float  # the centre line of the suction header


@dataclass(frozen=True)
class CoilUnit:
    """The coil with room for its ice.

    `liquid_pipe`, `suction_pipe` and `lead` are outside diameters. The lead and the bore of the
    `distributor_nozzle` are zero until the plant has been sized.
    """

    coil: Coil
    ice_thickness: float
    liquid_pipe: float
    suction_pipe: float
    stock: Catalogue
    steel: CoilSteel = CoilSteel()
    lead: float = 0.0
    distributor_nozzle: float = 0.0
    spray_flow: float = 0.0  # m³/s of water for the defrost; none if that is by hot gas

    # The feed and the upright suction header

    @cached_property
    def feed(self) -> Feed | None:
        """The distributors and their leads, or None if the coil has branched headers instead."""
        coil = self.coil
        # An outlet's stub turns towards the header, with a bend of one diameter.
        room_for_stubs = self.upright / 2 + coil.tube_diameter + PIPE_GAP
        if coil.modules == 1 and coil.outer_column < room_for_stubs:
            return None
        return feed_for(
            coil,
            self.stock,
            pipe=self.liquid_pipe,
            header=self.upright,
            inlets_x=coil.tube_length + self.stub,
            least_x=coil.tube_length + self._tubes_to(self.trunk(self.liquid_pipe)),
        )

    @property
    def has_two_modules(self) -> bool:
        """Whether the coil is built as two halves. One with branched headers is not."""
        return self.feed is not None and self.coil.modules > 1

    @property
    def lead_wall(self) -> float:
        return self.stock.tube_walls[0]

    @property
    def tee_wall(self) -> float:
        """The wall of the tee between two modules, which is as heavy as a distributor's."""
        return min(max(self.steel.liquid_header, self.steel.liquid_pipe), self.liquid_pipe / 4)

    @property
    def liquid_bore(self) -> float:
        return self.liquid_pipe - 2 * self.steel.liquid_pipe

    @property
    def upright(self) -> float:
        """The outside diameter of the upright header. It takes two modules' stubs side by side."""
        coil = self.coil
        for_one_module = self.trunk(self.suction_pipe)
        if coil.modules == 1:
            return for_one_module
        over_stubs = coil.pitch + coil.tube_diameter + _BESIDE_TWO_STUBS
        return max(for_one_module, smallest_size_from(self.stock.pipes, over_stubs))

    @property
    def upright_floor(self) -> float:
        """The z of the upright header's foot, inside it."""
        return -self.coil.top_row - self.coil.tube_diameter / 2 - PIPE_GAP

    @property
    def thickest_foot(self) -> float:
        """The thickest plate that has room under the upright header."""
        return _ROOM_FOR_FOOT * self.upright - _BEFORE_BEND

    @property
    def suction_x(self) -> float:
        """The x of the upright header or the suction trunk, from the tubes' front end."""
        diameter = self.upright if self.feed else self.trunk(self.suction_pipe)
        if self.coil.leaves_at_front:
            return -self._tubes_to(diameter)
        return self.coil.tube_length + self._tubes_to(diameter)

    # Where the two pipes begin, and the levels at which they run to their nozzles

    @property
    def liquid_mouth(self) -> Position:
        if self.feed:
            return self.feed.mouth
        trunk = self.trunk(self.liquid_pipe)
        return self.coil.tube_length + self._tubes_to(trunk), 0.0, PIPE_GAP + space_for_pipe(trunk)

    @property
    def suction_mouth(self) -> Position:
        if not self.feed:
            return self.suction_x, 0.0, -PIPE_GAP - space_for_pipe(self.trunk(self.suction_pipe))
        if self.upright == self.suction_pipe:
            return self.suction_x, 0.0, self.upright_floor
        return self.suction_x, 0.0, self.upright_floor - _ROOM_FOR_FOOT * self.upright

    @property
    def liquid_run(self) -> float:
        """How far above the axis the liquid pipe's centre line runs."""
        return self._run(self.liquid_pipe, self.liquid_mouth)

    @property
    def suction_run(self) -> float:
        """How far below the axis the suction pipe's centre line runs."""
        return self._run(self.suction_pipe, self.suction_mouth)

    # The branched headers, whose lengths along the axis serve for both kinds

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
        """How far the headers reach past `length`. They lie near the middle, within the dish."""
        liquid_x, _, _ = self.liquid_mouth
        liquid = self.feed.body if self.feed else self.trunk(self.liquid_pipe)
        suction = self.upright if self.feed else self.trunk(self.suction_pipe)
        rear = max(
            liquid_x + space_for_pipe(liquid) / 2, self.suction_x + space_for_pipe(suction) / 2
        )
        return rear - self.coil.tube_length - self.rear_zone

    def stations_from(self, front: float) -> CoilStations:
        """The positions of a unit whose `length` begins at `front`."""
        tubes_front = front + self.front_zone
        liquid_x, _, _ = self.liquid_mouth
        return CoilStations(
            front, tubes_front, tubes_front + liquid_x, tubes_front + self.suction_x
        )

    def _tubes_to(self, header: float) -> float:
        """The distance from the tubes' ends to the axis of a `header` of this diameter."""
        return self.stub + self.branch_depth + space_for_pipe(header) / 2

    # The room needed across the axis

    @property
    def reach(self) -> float:
        """The distance from the axis to the iced corner tubes or to the supports' corners."""
        support_corner = hypot(*self.support_size) / 2
        return max(self.coil.reach(self.ice_thickness), support_corner)

    def _run(self, pipe: float, mouth: Position) -> float:
        """How far above or below the axis a `pipe` runs, once it has turned from its `mouth`."""
        coil = self.coil
        _, support_height = self.support_size
        _, _, mouth_z = mouth
        top_of_ice = coil.top_row + coil.tube_diameter / 2 + self.ice_thickness
        over_bundle = max(top_of_ice, support_height / 2) + PIPE_GAP + pipe / 2
        over_mouth = abs(mouth_z) + _BEFORE_BEND + pipe
        over_branches = support_height / 2 + pipe  # so that the inside of its first bend is clear
        return max(over_bundle, over_mouth, over_branches)

    @property
    def headroom(self) -> float:
        """The radius that the refrigerant pipes need, to finish their bends to the nozzles."""
        return max(self.liquid_run + self.liquid_pipe, self.suction_run + self.suction_pipe)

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

    @property
    def skid(self) -> float:
        """The thickness of the flats that the legs stand on."""
        return self.stock.nearest_plate(_SKID)

    @property
    def support_openings(self) -> int:
        """The number of openings that a support may have. None lies between two modules."""
        coil = self.coil
        modules = coil.modules if self.has_two_modules else 1
        return (coil.rows - 1) * (coil.columns - modules)

    def support_foot(self, radius: float) -> float:
        """The z at which the supports' legs end, in a shell with this inside `radius`."""
        width, height = self.support_size
        wall_below_edge = sqrt(max(radius**2 - width**2 / 4, 0.0))
        return min(_FOOT_OVER_WALL - wall_below_edge, -height / 2)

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
