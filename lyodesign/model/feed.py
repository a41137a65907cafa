"""The coil's feed: a distributor for each module, with a lead to each circuit, in metres.

A distributor stands upright behind the coil, above its top row. The liquid enters through a nozzle
in its top, is spread by a cone, and leaves by a circle of leads in its bottom. Each lead goes down
to its circuit, and takes up its slack in a hairpin there, so that all are of one length. Positions
are in the axes of the bundle, whose straight tubes start at x = 0. They are those of the module at
negative y.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from math import cos, pi, sin

from lyodesign.catalogue.stock import Catalogue, smallest_size_from
from lyodesign.model.clearances import PIPE_GAP
from lyodesign.model.coil import ROOM_TO_WELD, Coil

Position = tuple[float, float, float]  # x, y and z

MOST_MODULES = 2  # a tee divides liquid and vapour evenly only between two like arms
BETWEEN_LEADS = 0.006  # at the distributor, where all are brazed in one heat
_TAIL = 0.005  # the length of liquid pipe that belongs to the distributor

_LEAD_OVER_TUBE = 0.35  # the most that a lead's diameter is of the tube's
_BEND_OVER_LEAD = 2.5  # the radius of a hand bender, in diameters
_STRAIGHT = 0.003  # the least length between two bends
_BENDS = 6  # in each lead
_BODY_OVER_CIRCLE = 1.2  # leaves room for the body's wall round the leads
_BODY_BEYOND_PIPE = 0.004
# The leads leave a circle, so their ways differ by up to this many of its radii.
_SPREAD_OF_CIRCLE = 2.5


@dataclass(frozen=True)
class Feed:
    """The layout of the feed, which has room for leads up to `widest_lead` in outside diameter.

    `body` is the distributor's outside diameter, and `x` and `y` locate its axis. `inlets_x` is
    where the leads end, and `pipe` is the outside diameter of the liquid pipe.
    """

    coil: Coil
    widest_lead: float
    body: float
    x: float
    y: float
    inlets_x: float
    pipe: float

    # The distributor

    @property
    def outlets(self) -> int:
        """The number of leads on one distributor."""
        return self.coil.circuits // self.coil.modules

    @property
    def circle(self) -> float:
        """The radius of the circle on which the leads leave."""
        return _circle(self.outlets, self.widest_lead)

    @property
    def bottom(self) -> float:
        """The z of the distributor's underside."""
        return self.coil.top_row

    @property
    def height(self) -> float:
        """The height of the body, with the plates that close it."""
        return 0.7 * self.body + 0.015

    @property
    def thickest_plate(self) -> float:
        """Two plates of this thickness still leave a chamber between them."""
        return 0.3 * self.body

    @property
    def top(self) -> float:
        """The z at which the distributor meets its pipe."""
        return self.bottom + self.height + _TAIL

    @property
    def tee_level(self) -> float:
        """The z of the pipe that joins the distributors of two modules."""
        return self.top + ROOM_TO_WELD + self.pipe / 2

    @property
    def mouth(self) -> Position:
        """Where the liquid pipe begins: on the only distributor, or on the tee between two."""
        if self.coil.modules == 1:
            return self.x, self.y, self.top
        return self.x, 0.0, self.tee_level + self.pipe / 2 + ROOM_TO_WELD

    # The leads

    @property
    def bend_radius(self) -> float:
        return _BEND_OVER_LEAD * self.widest_lead

    @property
    def lead_length(self) -> float:
        """The length of each lead. A bend is shorter than the corner that it rounds."""
        corners = self.lead_corners()[0]
        legs = 0.0
        for start, end in pairwise(corners):
            legs += sum(abs(after - before) for before, after in zip(start, end, strict=True))
        return legs - _BENDS * (2 - pi / 2) * self.bend_radius

    def lead_corners(self) -> list[list[Position]]:
        """Each lead's start, corners and end, from the top circuit down."""
        starts = self._lead_starts()
        levels = self.coil.inlet_levels
        direct = []
        for (x, y, z), level in zip(starts, levels, strict=True):
            direct.append(x + y + z - level)
        leads = []
        for start, level, its_way in zip(starts, levels, direct, strict=True):
            hairpin = self._step + (max(direct) - its_way) / 2
            leads.append(self._corners(start, level, hairpin))
        return leads

    @property
    def has_room(self) -> bool:
        """Whether each lead can turn twice before the inlets, and fold short of the outlets."""
        coil = self.coil
        inlet_y = -coil.outer_column
        has_room_to_turn = self.y - self.circle - 2 * self._step >= inlet_y
        highest_to_lowest = (coil.rows - coil.rows_in_circuit) * coil.pitch
        longest_hairpin = self._step + (highest_to_lowest + _SPREAD_OF_CIRCLE * self.circle) / 2
        inlets_to_outlets = (coil.columns // coil.modules - 1) * coil.pitch
        beside_outlet = (coil.tube_diameter + self.widest_lead) / 2 + PIPE_GAP
        return has_room_to_turn and longest_hairpin + beside_outlet <= inlets_to_outlets

    @property
    def _step(self) -> float:
        """The least distance between two corners of a lead."""
        return 2 * self.bend_radius + _STRAIGHT

    def _lead_starts(self) -> list[Position]:
        """The outermost lead turns off first, so that none crosses one that goes further down."""
        starts = []
        for index in range(self.outlets):
            angle = 2 * pi * index / self.outlets
            x = self.x + self.circle * sin(angle)
            y = self.y - self.circle * cos(angle)
            starts.append((x, y, self.bottom))
        return sorted(starts, key=lambda start: (round(start[1], 9), start[0]))

    def _corners(self, start: Position, level: float, hairpin: float) -> list[Position]:
        """Down, outwards, forwards, inwards along the `hairpin`, up to `level`, and back."""
        x, y, _ = start
        inlet_y = -self.coil.outer_column
        below = level - self._step
        lane = self.inlets_x + self.bend_radius + _STRAIGHT
        turn = inlet_y
        if below < -self.coil.top_row:  # under the bundle's corner, the shell is in the way
            turn += self._step
        return [
            start,
            (x, y, below),
            (x, turn, below),
            (lane, turn, below),
            (lane, turn + hairpin, below),
            (lane, turn + hairpin, level),
            (lane, inlet_y, level),
            (self.inlets_x, inlet_y, level),
        ]


def feed_for(
    coil: Coil, stock: Catalogue, *, pipe: float, header: float, inlets_x: float, least_x: float
) -> Feed | None:
    """The feed from a liquid `pipe`, or None if the coil has no room for one.

    The distributor stands beside the suction `header`, with its axis no nearer than `least_x`.
    """
    is_mirrored = coil.modules == MOST_MODULES and not coil.leaves_at_front
    leads = stock_leads(coil, stock)
    if not leads or not (coil.modules == 1 or is_mirrored):
        return None
    lead = leads[-1]
    circle = _circle(coil.circuits // coil.modules, lead)
    around_leads = _BODY_OVER_CIRCLE * (2 * circle + lead)
    body = smallest_size_from(stock.pipes, max(around_leads, pipe + _BODY_BEYOND_PIPE))
    three_bends = 3 * _BEND_OVER_LEAD * lead + 2 * _STRAIGHT
    x = max(inlets_x + three_bends + circle, least_x)
    y = -(header / 2 + ROOM_TO_WELD + body / 2)
    feed = Feed(coil, lead, body, x, y, inlets_x, pipe)
    return feed if feed.has_room and body >= around_leads else None


def stock_leads(coil: Coil, stock: Catalogue) -> list[float]:
    """The outside diameters of lead that can be folded between two rows, from the narrowest."""
    in_one_pitch = (coil.pitch - 2 * _STRAIGHT) / (2 * _BEND_OVER_LEAD + 1)
    for_tube = max(_LEAD_OVER_TUBE * coil.tube_diameter, stock.leads[0])
    return [lead for lead in stock.leads if lead <= min(in_one_pitch, for_tube)]


def _circle(outlets: int, lead: float) -> float:
    if outlets == 1:
        return 0.0
    return (lead + BETWEEN_LEADS) / (2 * sin(pi / outlets))
