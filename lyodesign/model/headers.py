"""The coil's headers and the shelves' manifolds in plain dimensions [m]: round pipe, flat ends."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, sqrt

from lyodesign.catalogue.stock import Catalogue
from lyodesign.model.internals import Internals


@dataclass(frozen=True)
class Header:
    """Upright `branches`, each joined by a nipple of its own size to one trunk across them."""

    name: str
    branches: int
    branch: float
    trunk: float
    wall: float
    trunk_wall: float
    line: float
    line_wall: float
    branch_end: float
    trunk_end: float

    @property
    def flow_area(self) -> float:
        """Of the nipples together."""
        return self.branches * pi * (self.branch / 2 - self.wall) ** 2


@dataclass(frozen=True)
class Manifold:
    """An upright pipe with a flat spigot to each shelf. `window` is the width inside a spigot."""

    pipe: float
    wall: float
    window: float
    side: float  # wall of a spigot's two edges
    end: float


def header_of(internals: Internals, *, inlet: bool) -> Header:
    coil, pipes, steel = internals.coil, internals.pipes, internals.steel
    line = pipes.liquid if inlet else pipes.suction
    branches = max(coil.circuits // coil.rows, 1)
    apart = coil.pitch * (max(coil.columns - 1, 1) if branches == 1 else 1)
    room = min(internals.widest_branch(line), apart - 0.002)
    branch = max(
        [internals.smallest_branch, *(pipe for pipe in internals.stock.pipes if pipe <= room)]
    )
    trunk, wall = internals.trunk(line), steel.liquid_header if inlet else steel.suction_header
    trunk_wall = wall if trunk == branch else max(internals.stock.walls(trunk, wall)[0], wall)
    return Header(
        name="liquid" if inlet else "suction",
        branches=branches,
        branch=branch,
        trunk=trunk,
        wall=wall,
        trunk_wall=trunk_wall,
        line=line,
        line_wall=steel.liquid_pipe if inlet else steel.suction_pipe,
        branch_end=_end_plate(internals.stock, branch, wall),
        trunk_end=_end_plate(internals.stock, trunk, trunk_wall),
    )


def manifold_of(internals: Internals) -> Manifold:
    stack, pipe, wall = internals.shelves, internals.pipes.shelf, internals.steel.shelf_pipe
    window = min(0.6 * (pipe - 2 * wall), stack.channel_width)
    return Manifold(
        pipe, wall, window, min(stack.skin, 0.15 * pipe), _end_plate(stack.stock, pipe, wall)
    )


def _end_plate(stock: Catalogue, outside: float, wall: float) -> float:
    """Thickness of a flat end that is about as strong as its pipe."""
    return stock.plates_from(max(0.7 * sqrt(wall * (outside - 2 * wall)), 0.002))[0]
