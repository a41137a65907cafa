"""The shelves and the coil together, with their pipes, in plain dimensions [m].

Both are centred on the vessel's axis: the shelves at the front, the coil at the rear.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import hypot, pi, sqrt

from lyodesign.catalogue.stock import Catalogue, at_least
from lyodesign.core.rounding import round_up
from lyodesign.model.coil import Coil, support_positions
from lyodesign.model.shelves import RUNNER_SPAN, ShelfStack
from lyodesign.model.vessel import Vessel

CLEARANCE = 0.020  # from any internal part, iced or loaded, to the wall
END_GAP = 0.020  # before the shelves, between their manifolds and the coil, and behind it
PIPE_GAP = 0.008  # between a pipe or a header and whatever it passes
FLUID_DENSITY = 1100.0  # kg/m³: cold glycol, the heaviest of the shelf fluids
INTO_DISH = 0.3  # of the rear head's depth, that the coil's headers may take
_BRANCH_BEYOND_TUBE = 0.051  # in diameter; the corner branches take some of the clearance
VAPOUR_GAP = 0.025  # the least room above the product, to load a tray and let vapour out


@dataclass(frozen=True)
class Pipes:
    """Outside diameters of the lines through the wall, and the bore that the pump needs."""

    shelf: float
    liquid: float
    suction: float
    pump: float


@dataclass(frozen=True)
class Steelwork:
    """Walls and supports, which only strength decides. `posts` is the number along one side."""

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
    """Positions along the axis."""

    shelves: float  # their front edge
    manifolds: float  # middle
    tubes: float  # front end of the straight tubes
    liquid_trunk: float  # middle
    suction_trunk: float


@dataclass(frozen=True)
class Internals:
    """What the chamber must hold at the end of a batch.

    Upright manifolds stand behind the shelves' rear edges. Behind the coil's bends, upright
    branches take the circuits' ends, and a trunk lies across each set of branches. All are round.
    From each, a pipe with bends of one diameter's radius runs over or under the stack to its
    nozzle.
    """

    shelves: ShelfStack
    coil: Coil
    product_depth: float
    ice_thickness: float
    pipes: Pipes
    steel: Steelwork = Steelwork()

    @property
    def stock(self) -> Catalogue:
        return self.shelves.stock

    @property
    def manifold(self) -> float:
        """The room that one takes, each way."""
        return box_for(self.pipes.shelf)

    @property
    def stub(self) -> float:
        """From a circuit's last straight tube, past the iced bends, to its branch."""
        return round_up(self._bend_reach + PIPE_GAP, 0.001)

    @property
    def smallest_branch(self) -> float:
        """Outside diameter of a header's pipe that a coil tube can be set on."""
        return at_least(self.stock.pipes, self.coil.tube_diameter + 0.004)[0]

    def trunk(self, pipe: float) -> float:
        """Outside diameter, of the header that the line `pipe` leaves."""
        return max(pipe, self.smallest_branch)

    def widest_branch(self, pipe: float) -> float:
        """As wide as the line, as far as the corners of the bundle have room."""
        room = self.coil.tube_diameter + _BRANCH_BEYOND_TUBE
        if self.coil.passes % 2:  # a header at the front has no dish to reach into
            room = self._branch_allowance + END_GAP / 2
        return max([self.smallest_branch, *(p for p in self.stock.pipes if p <= min(pipe, room))])

    @property
    def branch_depth(self) -> float:
        widest = self.widest_branch(max(self.pipes.liquid, self.pipes.suction))
        return max(round_up(widest + 0.004, 0.001), self._branch_allowance)

    @property
    def overhang(self) -> float:
        """How far the rear trunks reach past `length`. They lie near the axis, within the dish."""
        pipe = self._rear_pipe
        trunk = box_for(self.trunk(pipe)) - box_for(pipe)
        return self.branch_depth - self._branch_allowance + trunk

    @property
    def _branch_allowance(self) -> float:
        return round_up(max(self.coil.tube_diameter, 0.4 * self.pipes.suction), 0.005)

    @property
    def _rear_pipe(self) -> float:
        pipes = self.pipes
        return pipes.liquid if self.coil.passes % 2 else max(pipes.liquid, pipes.suction)

    @property
    def front_zone(self) -> float:
        """From the straight tubes to the coil's front."""
        if self.coil.passes % 2 == 0:
            return self._bend_reach
        return self.stub + self._branch_allowance + box_for(self.pipes.suction)

    @property
    def rear_zone(self) -> float:
        return self.stub + self._branch_allowance + box_for(self._rear_pipe)

    @property
    def length(self) -> float:
        coil = self.front_zone + self.coil.tube_length + self.rear_zone
        return self.shelves.length + self.manifold + coil + 3 * END_GAP

    @property
    def reach(self) -> float:
        return max(self.shelves.reach(self.product_depth), self.coil_reach)

    @property
    def coil_reach(self) -> float:
        """To the ice on the corner tubes, or to the corners of the tube supports."""
        plate = hypot(*self.support_size) / 2
        return max(self.coil.reach(self.ice_thickness), plate)

    @property
    def support_size(self) -> tuple[float, float]:
        """Width and height of the plates that the tubes pass through, and of the headers."""
        coil = self.coil
        edge = coil.tube_diameter + 0.016
        return (coil.columns - 1) * coil.pitch + edge, (coil.rows - 1) * coil.pitch + edge

    @property
    def shelf_run(self) -> float:
        """How far above or below the axis the shelf pipes run."""
        clear = self.shelves.height(self.product_depth) / 2 + self.shelves.tray_sheet + PIPE_GAP
        return clear + self.pipes.shelf

    def coil_run(self, pipe: float) -> float:
        coil = self.coil
        iced = ((coil.rows - 1) * coil.pitch + coil.tube_diameter) / 2 + self.ice_thickness
        over_trunk = box_for(self.trunk(pipe)) + 2 * PIPE_GAP + pipe
        over_branches = self.support_size[1] / 2 + pipe  # the inside of its first bend
        return max(
            max(iced, self.support_size[1] / 2) + PIPE_GAP + pipe / 2, over_trunk, over_branches
        )

    @property
    def headroom(self) -> float:
        """From the axis to the end of the last bend of the pipe that needs most."""
        coil_pipes = (
            self.coil_run(pipe) + pipe for pipe in (self.pipes.liquid, self.pipes.suction)
        )
        return max(self.shelf_run + self.pipes.shelf, *coil_pipes)

    def shelf_mass(self, density: float) -> float:
        """Full of fluid, with the trays, and a little over for posts, manifolds and pipes."""
        stack = self.shelves
        plates = stack.plates * (density * stack.steel_volume + FLUID_DENSITY * stack.fluid_volume)
        pipes = 2 * pi * self.pipes.shelf * 0.003 * (stack.height(0) + 3 * self.shelf_run)
        return 1.08 * (plates + self.tray_mass) + density * pipes

    def coil_mass(self, density: float) -> float:
        """A little over, with supports, headers and pipes. No choice of circuits changes it."""
        coil, (width, height) = self.coil, self.support_size
        tubes = replace(coil, circuits=1).steel_volume
        supports = len(support_positions(coil)) * width * height * max(0.005, height / 200)
        trunks = self.trunk(self.pipes.liquid) + self.trunk(self.pipes.suction)
        headers = pi * trunks * 0.003 * (width + 2 * height)
        return 1.08 * density * (tubes + supports + headers)

    @property
    def shelf_rail_offset(self) -> float:
        return (self.shelves.width - self.shelves.post) / 2

    @property
    def support_leg(self) -> float:
        """Width of each of a support's two legs."""
        width = self.support_size[0]
        return min(max(0.03, width / 20), width / 4)

    @property
    def coil_rail_offset(self) -> float:
        return (self.support_size[0] - self.support_leg) / 2

    def support_foot(self, radius: float) -> float:
        """Level of the legs' ends, in a shell of that radius."""
        width, height = self.support_size
        return min(0.015 - sqrt(max(radius**2 - width**2 / 4, 0.0)), -height / 2)

    @property
    def tray_mass(self) -> float:
        """With any runners, as so much more aluminium."""
        runners = 3 * self.shelves.lift * self.shelves.runner * 1.4 / RUNNER_SPAN
        return 1.1 * 2700 * (self.shelves.tray_sheet + runners) * self.shelves.area

    def stations(self, vessel: Vessel) -> Stations:
        return self.stations_in(vessel.length)

    def stations_in(self, length: float) -> Stations:
        """Spare length is shared between the three gaps; a shortage goes into the rear head."""
        gap = END_GAP + max(length - self.length, 0.0) / 3
        manifolds = gap + self.shelves.length + self.manifold / 2
        tubes = manifolds + self.manifold / 2 + gap + self.front_zone
        liquid, suction = (
            self.stub + self.branch_depth + box_for(self.trunk(pipe)) / 2
            for pipe in (self.pipes.liquid, self.pipes.suction)
        )
        rear = tubes + self.coil.tube_length
        outlet = tubes - suction if self.coil.passes % 2 else rear + suction
        return Stations(gap, manifolds, tubes, rear + liquid, outlet)

    @property
    def _bend_reach(self) -> float:
        return (self.coil.overall_length(self.ice_thickness) - self.coil.tube_length) / 2


def box_for(pipe: float) -> float:
    """Side of the square that a pipe of that outside diameter takes, with room to weld it."""
    return round_up(pipe + 0.006, 0.005)


def shelf_levels(internals: Internals) -> list[float]:
    """Each plate's underside."""
    stack = internals.shelves
    return [
        i * stack.pitch - stack.height(internals.product_depth) / 2 for i in range(stack.plates)
    ]
