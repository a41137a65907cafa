"""The coil's headers and the shelves' manifolds, in metres. All are round pipe with flat ends."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, sqrt

from lyodesign.catalogue.stock import Catalogue
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.feed import Feed
from lyodesign.model.shelf_unit import ShelfUnit

_BETWEEN_BRANCHES = 0.002
_THINNEST_END = 0.002


@dataclass(frozen=True)
class Header:
    """Upright `branches`, each joined by a nipple of its own size to one trunk across them.

    `branch`, `trunk` and `line` are the outside diameters of a branch, of the trunk and of the pipe
    that leaves the trunk. `wall` is a branch's. The two ends are the thicknesses of the flat plates
    that close a branch and the trunk.
    """

    is_inlet: bool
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
    def name(self) -> str:
        return "liquid" if self.is_inlet else "suction"

    @property
    def flow_area(self) -> float:
        """The area [m²] inside all the nipples together."""
        return self.branches * pi * (self.branch / 2 - self.wall) ** 2


@dataclass(frozen=True)
class Manifold:
    """An upright pipe, with a flat spigot to each shelf."""

    pipe: float  # the outside diameter
    wall: float
    window: float  # the width inside a spigot
    side: float  # the wall of a spigot's two edges
    end: float  # the thickness of the plates that close the pipe


@dataclass(frozen=True)
class Drum:
    """An upright pipe with flat ends: the suction header, or the body of a distributor."""

    pipe: float  # the outside diameter
    wall: float
    end: float  # the thickness of the plates that close it

    @property
    def bore(self) -> float:
        return self.pipe - 2 * self.wall


def upright_of(unit: CoilUnit) -> Drum:
    """The suction header of a coil that has a distributor."""
    wall = unit.steel.suction_header
    end = _pierced_plate(unit.stock, unit.upright, wall, unit.thickest_foot)
    return Drum(unit.upright, wall, end)


def distributor_of(unit: CoilUnit, feed: Feed) -> Drum:
    wall = unit.steel.liquid_header
    return Drum(feed.body, wall, _pierced_plate(unit.stock, feed.body, wall, feed.thickest_plate))


def header_pipe(unit: CoilUnit, *, inlet: bool) -> float:
    """The outside diameter of the pipe whose wall is the liquid or the suction header's."""
    if not unit.feed:
        return header_of(unit, inlet=inlet).branch
    return unit.feed.body if inlet else unit.upright


def header_of(unit: CoilUnit, *, inlet: bool) -> Header:
    """The branched liquid header if `inlet` is true, or else the branched suction header."""
    stock = unit.stock
    if inlet:
        line = unit.liquid_pipe
        line_wall = unit.steel.liquid_pipe
        wall = unit.steel.liquid_header
    else:
        line = unit.suction_pipe
        line_wall = unit.steel.suction_pipe
        wall = unit.steel.suction_header

    branches = unit.coil.modules
    branch = _branch_diameter(unit, line, branches)
    trunk = unit.trunk(line)
    trunk_wall = wall if trunk == branch else max(stock.walls(trunk, wall)[0], wall)
    return Header(
        is_inlet=inlet,
        branches=branches,
        branch=branch,
        trunk=trunk,
        wall=wall,
        trunk_wall=trunk_wall,
        line=line,
        line_wall=line_wall,
        branch_end=_end_plate(stock, branch, wall),
        trunk_end=_end_plate(stock, trunk, trunk_wall),
    )


def manifold_of(unit: ShelfUnit) -> Manifold:
    stack = unit.shelves
    pipe = unit.pipe
    wall = unit.steel.shelf_pipe
    return Manifold(
        pipe=pipe,
        wall=wall,
        window=min(0.6 * (pipe - 2 * wall), stack.channel_width),
        side=min(stack.skin, 0.15 * pipe),
        end=_end_plate(stack.stock, pipe, wall),
    )


def cross_pipe_end(unit: ShelfUnit) -> float:
    """The thickness of the plates that close the pipes between two banks' manifolds."""
    return _end_plate(unit.stock, unit.cross_pipe, unit.steel.shelf_pipe)


def _branch_diameter(unit: CoilUnit, line: float, branches: int) -> float:
    """The widest stock pipe that leaves room for the next branch of either header."""
    coil = unit.coil
    columns_apart = max(coil.columns - 1, 1) if branches == 1 else 1
    room = min(unit.widest_branch(line), coil.pitch * columns_apart - _BETWEEN_BRANCHES)
    fitting = [pipe for pipe in unit.stock.pipes if pipe <= room]
    return max([unit.smallest_branch, *fitting])


def _pierced_plate(stock: Catalogue, outside: float, wall: float, room: float) -> float:
    """The stock thickness of a flat end with holes in it, within the `room` that it has.

    If there is room, it is about as strong as its pipe.
    """
    as_strong = stock.plates_from(sqrt(wall * (outside - 2 * wall)))[0]
    return min(as_strong, stock.plates_from(0.0, room)[-1])


def _end_plate(stock: Catalogue, outside: float, wall: float) -> float:
    """The thickness of a flat end that is about as strong as its pipe."""
    needed = 0.7 * sqrt(wall * (outside - 2 * wall))
    return stock.plates_from(max(needed, _THINNEST_END))[0]
