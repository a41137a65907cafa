"""A chamber's internals: the shelves and the coil, with their pipes and supports, in metres.

Both are centred on the vessel's axis, with the shelves at the front and the coil at the rear.

Two upright manifolds stand behind the shelves. The coil has two headers, one for liquid and one for
suction. Each is a set of upright branches, which take the ends of the circuits, and a trunk that
lies across them. From each manifold and trunk, a pipe runs over or under the internals to its
nozzle. Its bends have a radius of one diameter.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import hypot, pi, sqrt

from lyodesign.catalogue.stock import Catalogue, smallest_size_from
from lyodesign.core.rounding import round_up
from lyodesign.model.coil import Coil, support_positions
from lyodesign.model.shelves import RUNNER_SPAN, ShelfStack
from lyodesign.model.vessel import Vessel

CLEARANCE = 0.020  # from any internal part, iced or loaded, to the wall
END_GAP = 0.020  # before the shelves, between their manifolds and the coil, and behind the coil
PIPE_GAP = 0.008  # between a pipe or a header and whatever it runs past
VAPOUR_GAP = 0.025  # the least room above the product, to load a tray and let vapour out
INTO_DISH = 0.3  # the fraction of the rear head's depth that the coil's headers may take
FLUID_DENSITY = 1100.0  # kg/m³ of cold glycol, the heaviest of the shelf fluids

# How much wider than a tube a branch may be. The corner branches take some of the clearance.
_BRANCH_BEYOND_TUBE = 0.051

# For estimates of mass, which are made before the steelwork is sized.
_ALUMINIUM_DENSITY = 2700  # kg/m³
_ESTIMATED_PIPE_WALL = 0.003
_SMALL_PARTS_FACTOR = 1.08


@dataclass(frozen=True)
class Pipes:
    """The outside diameters of the pipes through the wall, and the bore that the pump needs."""

    shelf: float
    liquid: float
    suction: float
    pump: float


@dataclass(frozen=True)
class Steelwork:
    """The sizes that only strength decides.

    `posts` is the number of posts along one side of the shelves. The others are the walls of pipes
    and headers, and the thicknesses of the rails and of the coil's support plates.
    """

    shelf_pipe: float = 0.0016
    liquid_pipe: float = 0.0016
    suction_pipe: float = 0.0016
    liquid_header: float = 0.0016
    suction_header: float = 0.0016
    posts: int = 2
    shelf_rail: float = 0.008
    support: float = 0.005
    coil_rail: float = 0.008


@dataclass(frozen=True)
class Stations:
    """Where the internals stand along the axis, measured from the front tangent line."""

    shelves: float  # the front edge
    manifolds: float  # the centre line
    tubes: float  # the front end of the straight tubes
    liquid_trunk: float  # the centre line
    suction_trunk: float  # the centre line


@dataclass(frozen=True)
class Internals:
    """What the chamber must hold, with room for the product on the shelves and ice on the coil."""

    shelves: ShelfStack
    coil: Coil
    product_depth: float
    ice_thickness: float
    pipes: Pipes
    steel: Steelwork = Steelwork()

    @property
    def stock(self) -> Catalogue:
        return self.shelves.stock

    # The manifolds and the headers

    @property
    def manifold(self) -> float:
        """The side of the square that one manifold takes up."""
        return space_for_pipe(self.pipes.shelf)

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
        widest = self.widest_branch(max(self.pipes.liquid, self.pipes.suction))
        return max(round_up(widest + 0.004, 0.001), self._branch_allowance)

    @property
    def _branch_allowance(self) -> float:
        """The part of `branch_depth` that counts towards `length`."""
        return round_up(max(self.coil.tube_diameter, 0.4 * self.pipes.suction), 0.005)

    @property
    def _widest_rear_pipe(self) -> float:
        if self.coil.leaves_at_front:
            return self.pipes.liquid
        return max(self.pipes.liquid, self.pipes.suction)

    # The room needed along the axis

    @property
    def _iced_bend_length(self) -> float:
        return (self.coil.overall_length(self.ice_thickness) - self.coil.tube_length) / 2

    @property
    def front_zone(self) -> float:
        """The length that the coil takes up in front of its straight tubes."""
        if self.coil.leaves_at_front:
            return self.stub + self._branch_allowance + space_for_pipe(self.pipes.suction)
        return self._iced_bend_length

    @property
    def rear_zone(self) -> float:
        """The length that the coil takes up behind its straight tubes, apart from `overhang`."""
        return self.stub + self._branch_allowance + space_for_pipe(self._widest_rear_pipe)

    @property
    def length(self) -> float:
        """The length of shell that the internals need, with their three gaps."""
        coil = self.front_zone + self.coil.tube_length + self.rear_zone
        return self.shelves.length + self.manifold + coil + 3 * END_GAP

    @property
    def overhang(self) -> float:
        """How far the rear trunks reach past `length`. They lie near the axis, within the dish."""
        pipe = self._widest_rear_pipe
        trunk_excess = space_for_pipe(self.trunk(pipe)) - space_for_pipe(pipe)
        return self.branch_depth - self._branch_allowance + trunk_excess

    def stations(self, vessel: Vessel) -> Stations:
        return self.stations_in(vessel.shell.length)

    def stations_in(self, length: float) -> Stations:
        """The positions in a shell of this `length`.

        Spare length is divided between the three gaps. If the shell is too short, the coil reaches
        into the rear head.
        """
        gap = END_GAP + max(length - self.length, 0.0) / 3
        manifolds = gap + self.shelves.length + self.manifold / 2
        tubes_front = manifolds + self.manifold / 2 + gap + self.front_zone
        tubes_rear = tubes_front + self.coil.tube_length
        liquid_trunk = tubes_rear + self._tubes_to_trunk(self.pipes.liquid)
        if self.coil.leaves_at_front:
            suction_trunk = tubes_front - self._tubes_to_trunk(self.pipes.suction)
        else:
            suction_trunk = tubes_rear + self._tubes_to_trunk(self.pipes.suction)
        return Stations(gap, manifolds, tubes_front, liquid_trunk, suction_trunk)

    def _tubes_to_trunk(self, pipe: float) -> float:
        return self.stub + self.branch_depth + space_for_pipe(self.trunk(pipe)) / 2

    # The room needed across the axis

    @property
    def reach(self) -> float:
        """The distance from the axis to the furthest corner of the shelves or the coil."""
        return max(self.shelves.reach(self.product_depth), self.coil_reach)

    @property
    def coil_reach(self) -> float:
        """The distance from the axis to the iced corner tubes or to the supports' corners."""
        support_corner = hypot(*self.support_size) / 2
        return max(self.coil.reach(self.ice_thickness), support_corner)

    @property
    def shelf_run(self) -> float:
        """How far above and below the axis the centre lines of the shelf pipes run."""
        clear = self.shelves.height(self.product_depth) / 2 + self.shelves.tray_sheet + PIPE_GAP
        return clear + self.pipes.shelf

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
    def coil_headroom(self) -> float:
        """The radius that the refrigerant pipes need, to finish their bends to the nozzles."""
        return max(self.coil_run(pipe) + pipe for pipe in (self.pipes.liquid, self.pipes.suction))

    @property
    def headroom(self) -> float:
        """The radius that all the pipes need, to finish their bends to the nozzles."""
        return max(self.shelf_run + self.pipes.shelf, self.coil_headroom)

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
    def shelf_rail_offset(self) -> float:
        """The distance of each of the shelves' two rails from the vessel's middle plane."""
        return (self.shelves.width - self.shelves.post) / 2

    @property
    def coil_rail_offset(self) -> float:
        """The distance of each of the coil's two rails from the vessel's middle plane."""
        width, _ = self.support_size
        return (width - self.support_leg) / 2

    # Estimates of mass, each a little over that of the solids

    @property
    def tray_mass(self) -> float:
        """The mass [kg] of all the trays. Any runners count as extra thickness of aluminium."""
        runners = 3 * self.shelves.lift * self.shelves.runner * 1.4 / RUNNER_SPAN
        return 1.1 * _ALUMINIUM_DENSITY * (self.shelves.tray_sheet + runners) * self.shelves.area

    def shelf_mass(self, density: float) -> float:
        """The mass [kg] of the shelves full of fluid, with trays, posts, manifolds and pipes."""
        stack = self.shelves
        plates = stack.plates * (density * stack.steel_volume + FLUID_DENSITY * stack.fluid_volume)
        pipe_length = stack.height(0) + 3 * self.shelf_run
        pipes_volume = 2 * pi * self.pipes.shelf * _ESTIMATED_PIPE_WALL * pipe_length
        return _SMALL_PARTS_FACTOR * (plates + self.tray_mass) + density * pipes_volume

    def coil_mass(self, density: float) -> float:
        """The mass [kg] of the coil with its supports, headers and pipes.

        It counts the bends of a single circuit, so that the choice of circuits does not change it.
        """
        width, height = self.support_size
        tubes = replace(self.coil, circuits=1).steel_volume
        support_thickness = max(0.005, height / 200)
        supports = len(support_positions(self.coil)) * width * height * support_thickness
        trunks = self.trunk(self.pipes.liquid) + self.trunk(self.pipes.suction)
        headers = pi * trunks * _ESTIMATED_PIPE_WALL * (width + 2 * height)
        return _SMALL_PARTS_FACTOR * density * (tubes + supports + headers)


def space_for_pipe(pipe: float) -> float:
    """The side of the square that a `pipe` of this diameter takes up, with room to weld it."""
    return round_up(pipe + 0.006, 0.005)


def shelf_levels(internals: Internals) -> list[float]:
    """The z of each shelf's underside, from the lowest up."""
    stack = internals.shelves
    half_height = stack.height(internals.product_depth) / 2
    return [index * stack.pitch - half_height for index in range(stack.plates)]
