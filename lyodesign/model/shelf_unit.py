"""The shelves as one unit: the stack, its manifolds, its pipes and its rails, in metres.

The unit is centred on the vessel's axis. Two upright manifolds stand behind the shelves. From each,
a pipe runs over or under the stack to its nozzle. Its bends have a radius of one diameter.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from lyodesign.catalogue.stock import Catalogue, smallest_size_from
from lyodesign.model.clearances import PIPE_GAP, space_for_pipe
from lyodesign.model.shelves import ALUMINIUM_DENSITY, RUNNER_SPAN, ShelfStack
from lyodesign.model.trolleys import PlateBanks

FLUID_DENSITY = 1100.0  # kg/m³ of cold glycol, the heaviest of the shelf fluids

_BEHIND_JOINT = 0.1  # about the longest skirt of a door, by which its joint lies within the length
_CROSS_PIPE_OVER_PIPE = 1.1  # at least, so that a nipple can be set on it
_PAST_END_PLATE = 0.1  # of the pipe's diameter; a cross pipe passes the other manifold's closed end

# For estimates of mass, which are made before the steelwork is sized.
_ESTIMATED_PIPE_WALL = 0.003
_SMALL_PARTS_FACTOR = 1.08
_SPARE_IN_BANKS = 1.03  # their small parts are counted, but for the rails under them
_PIPES_OF_TWO_BANKS = 2


@dataclass(frozen=True)
class ShelfSteel:
    """The sizes that only strength decides."""

    shelf_pipe: float = 0.0016  # the wall of the pipes and the manifolds
    posts: int = 2  # along one side of the shelves
    shelf_rail: float = 0.008  # the thickness
    keeper_screws: int = 2


@dataclass(frozen=True)
class ShelfStations:
    """Where the unit stands along the axis, measured from its vessel's front tangent line."""

    shelves: float  # the front edge
    manifolds: float  # the centre line


@dataclass(frozen=True)
class ShelfUnit:
    """The shelves with room for the product. `pipe` is the outside diameter of their two pipes."""

    shelves: ShelfStack
    product_depth: float
    pipe: float
    steel: ShelfSteel = ShelfSteel()

    @property
    def stock(self) -> Catalogue:
        return self.shelves.stock

    @property
    def manifold(self) -> float:
        """The side of the square that one manifold takes up."""
        return space_for_pipe(max(self.pipe, self.cross_pipe))

    @property
    def cross_pipe(self) -> float:
        """The outside diameter of the pipes that join two banks' manifolds. One bank has none."""
        if self.shelves.banks == 1:
            return 0.0
        wider = _CROSS_PIPE_OVER_PIPE * self.pipe
        return max(smallest_size_from(self.stock.pipes, wider), wider)

    @property
    def cross_pipe_depth(self) -> float:
        """The height that a cross pipe takes up, with the nipples on both sides of it."""
        if not self.cross_pipe:
            return 0.0
        return _PAST_END_PLATE * self.pipe + self.cross_pipe + 2 * PIPE_GAP

    # The room needed

    @property
    def setback(self) -> float:
        """The room before the shelves. A front frame must stand behind the door's joint."""
        return _BEHIND_JOINT if isinstance(self.shelves, PlateBanks) else 0.0

    @property
    def length(self) -> float:
        """The length of shell that the unit takes up, without the gaps at its ends."""
        return self.setback + self.shelves.length + self.manifold

    def stations_from(self, front: float) -> ShelfStations:
        """The positions of a unit whose `length` begins at `front`."""
        shelves = front + self.setback
        return ShelfStations(shelves, shelves + self.shelves.length + self.manifold / 2)

    @property
    def reach(self) -> float:
        """The distance from the axis to the furthest corner of the loaded shelves."""
        return self.shelves.reach(self.product_depth)

    @property
    def shelf_run(self) -> float:
        """How far above and below the axis the centre lines of the shelf pipes run."""
        stack = self.shelves
        clear = stack.height(self.product_depth) / 2 + stack.tray_sheet + PIPE_GAP
        run = clear + self.cross_pipe_depth + self.pipe
        if isinstance(stack, PlateBanks):
            return max(run, stack.apex(self.product_depth) + PIPE_GAP + self.pipe / 2)
        return run

    @property
    def underside(self) -> float:
        """The z at which the shelves, or their frames, stand."""
        if isinstance(self.shelves, PlateBanks):
            return self.shelves.underside(self.product_depth)
        return -self.shelves.height(self.product_depth) / 2

    @property
    def headroom(self) -> float:
        """The radius that the pipes need, to finish their bends to the nozzles."""
        return self.shelf_run + self.pipe

    @property
    def shelf_rail_offset(self) -> float:
        """The distance of each of the shelves' two rails from the vessel's middle plane."""
        if isinstance(self.shelves, PlateBanks):
            return self.shelves.column_offset
        return (self.shelves.width - self.shelves.rib) / 2  # under the lowest shelf's solid edge

    # Estimates of mass, each a little over that of the solids

    @property
    def tray_mass(self) -> float:
        """The mass [kg] of all the trays. Any runners count as extra thickness of aluminium."""
        stack = self.shelves
        if isinstance(stack, PlateBanks):
            return stack.trays * ALUMINIUM_DENSITY * stack.tray_volume(self.product_depth)
        runners = 3 * self.shelves.lift * self.shelves.runner * 1.4 / RUNNER_SPAN
        return 1.1 * ALUMINIUM_DENSITY * (self.shelves.tray_sheet + runners) * self.shelves.area

    def shelf_mass(self, density: float) -> float:
        """The mass [kg] of the shelves full of fluid, with trays, posts, manifolds and pipes."""
        stack = self.shelves
        plates = stack.plates * (density * stack.steel_volume + FLUID_DENSITY * stack.fluid_volume)
        pipe_length = stack.height(0) + 3 * self.shelf_run
        pipes_volume = 2 * pi * self.pipe * _ESTIMATED_PIPE_WALL * pipe_length
        if isinstance(stack, PlateBanks):
            frames = stack.frames_mass(density, self.product_depth)
            trolleys = stack.trolleys * stack.trolley_mass(density, self.product_depth)
            pipes_volume *= _PIPES_OF_TWO_BANKS
            return _SPARE_IN_BANKS * (plates + frames + trolleys) + density * pipes_volume
        return _SMALL_PARTS_FACTOR * (plates + self.tray_mass) + density * pipes_volume


def shelf_levels(unit: ShelfUnit) -> list[float]:
    """The z of each shelf's underside, from the lowest up."""
    stack = unit.shelves
    half_height = stack.height(unit.product_depth) / 2
    return [index * stack.pitch - half_height for index in range(stack.levels)]
