"""The shelves' two manifolds, behind their rear edges, and the pipes that lead to them.

A manifold is an upright pipe with a flat spigot to each shelf. The supply stands towards -y and is
fed from below. The return stands towards +y and leaves above, so all paths are of one length.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import dist, pi

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.colours import BLUE, RED
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part, deferred
from lyodesign.geometry.parts.couplings import coupling_part, stub_part
from lyodesign.geometry.parts.pipes import service_pipe
from lyodesign.geometry.primitives import Block, Limits, Point, Rod, largest_solid
from lyodesign.geometry.repeats import PipeAxis, with_side_piece_repeated
from lyodesign.geometry.revolve import MM, X_AXIS, Z_AXIS
from lyodesign.geometry.stock import Stock, steel_stock
from lyodesign.model.blanks import disc, plate, tube
from lyodesign.model.headers import manifold_of
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfStations, ShelfUnit, shelf_levels
from lyodesign.model.stack_removal import coupling_level
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import bevel, butt

_PAST_SPIGOTS = 0.002  # m of pipe above the highest spigot, and below the lowest
_FROM_MIDDLE = 0.005  # m between the shelves' centre line and the space that a manifold takes

_STUB_ROLES = {
    Service.SHELF_SUPPLY: Role.SHELF_SUPPLY_STUB,
    Service.SHELF_RETURN: Role.SHELF_RETURN_STUB,
}


@dataclass(frozen=True)
class _PipeAndSpigots:
    """The shapes that make up either the outside of a manifold or its inside."""

    pipe: Rod
    spigots: list[Block]

    def solids(self) -> list[cq.Solid]:
        return [self.pipe.solid(), *(spigot.solid() for spigot in self.spigots)]


def shelf_window(unit: ShelfUnit) -> Limits:
    """The opening between a manifold and a shelf, as two distances [m] from the centre line."""
    middle = _pipe_offset(unit)
    half_width = manifold_of(unit).window / 2
    return middle - half_width, middle + half_width


def manifold_part(unit: ShelfUnit, steel: Material, *, inlet: bool) -> Part:
    """The supply manifold if `inlet` is true, or else the return. The shelves start at x = 0."""
    stack = unit.shelves
    manifold = manifold_of(unit)
    bottom, top = _pipe_ends(unit)
    if inlet:
        role = Role.SUPPLY_MANIFOLD
        side = -1
        mouth = bottom
        closed_end = top + manifold.end
    else:
        role = Role.RETURN_MANIFOLD
        side = 1
        mouth = top
        closed_end = bottom - manifold.end
    near, far = shelf_window(unit)
    x = stack.length + unit.manifold / 2
    y = side * (near + far) / 2

    outside = _PipeAndSpigots(
        Rod(manifold.pipe, (x, y, closed_end), (x, y, mouth), seam=X_AXIS),
        _spigots(unit, side, wider_by=manifold.side, thinner_by=0.0),
    )
    inside = _PipeAndSpigots(
        Rod(manifold.pipe - 2 * manifold.wall, (x, y, bottom), (x, y, top), seam=X_AXIS),
        _spigots(unit, side, wider_by=0.0, thinner_by=stack.skin),
    )
    middles = [level + stack.thickness / 2 for level in shelf_levels(unit)]
    windows = [(stack.length, y, z) for z in middles]
    ports = [(stack.length * MM, y * MM, z * MM) for z in middles]
    ports.append((x * MM, y * MM, mouth * MM))
    return Part(
        name=role.word,
        role=role,
        group=Group.SHELVES,
        solid=cq.Compound.makeCompound(outside.solids()),
        finish=deferred(_hollow_manifold, outside, inside, windows),
        colour=RED if inlet else BLUE,
        places=(at(0),),
        stock=_stock(unit, steel),
        circuit=Circuit.SHELF_FLUID,
        ports=tuple(ports),
    )


def shelf_pipe_parts(vessel: Vessel, unit: ShelfUnit, stations: ShelfStations) -> list[Part]:
    """Both pipes, with their couplings and stubs. With no room for those, they run on unbroken."""
    parted_at = coupling_level(unit, vessel.shell.radius)
    parts = []
    stubs = []
    for service, stub_role in _STUB_ROLES.items():
        inlet = service is Service.SHELF_SUPPLY
        for pipe in _shelf_pipe(vessel, unit, stations, inlet=inlet, ends_at=parted_at):
            parts.append(pipe)
            if parted_at:
                stub = stub_part(
                    vessel,
                    vessel.nozzle_for(service),
                    pipe,
                    stub_role,
                    outside=unit.pipe,
                    wall=unit.steel.shelf_pipe,
                    start=parted_at,
                )
                stubs.append(stub)
    if stubs:
        parts += [*stubs, coupling_part(vessel, stubs, Role.SHELF_COUPLING, outside=unit.pipe)]
    return parts


def _shelf_pipe(
    vessel: Vessel, unit: ShelfUnit, stations: ShelfStations, *, inlet: bool, ends_at: float | None
) -> list[Part]:
    """The supply pipe if `inlet` is true, or else the return pipe, in the vessel's axes."""
    _, y, mouth = manifold_mouth(unit, inlet=inlet)
    if inlet:
        service = Service.SHELF_SUPPLY
        start = (stations.manifolds, y, mouth - unit.cross_pipe_depth)
        level = -unit.shelf_run
    else:
        service = Service.SHELF_RETURN
        start = (stations.manifolds, y, mouth + unit.cross_pipe_depth)
        level = unit.shelf_run
    outside = unit.pipe
    wall = unit.steel.shelf_pipe
    return service_pipe(
        vessel, service, outside=outside, wall=wall, start=start, level=level, ends_at=ends_at
    )


def manifold_mouth(unit: ShelfUnit, *, inlet: bool) -> Point:
    """The middle [m] of a manifold's open end, from the front of its shelves' centre line."""
    x = unit.shelves.length + unit.manifold / 2
    bottom, top = _pipe_ends(unit)
    if inlet:
        return x, -_pipe_offset(unit), bottom
    return x, _pipe_offset(unit), top


def _pipe_offset(unit: ShelfUnit) -> float:
    """The distance [m] of a manifold's axis from the shelves' centre line."""
    return _FROM_MIDDLE + unit.manifold / 2


def _pipe_ends(unit: ShelfUnit) -> Limits:
    """The z [m] of the bottom and of the top of a manifold's pipe, without its end plate."""
    levels = shelf_levels(unit)
    return levels[0] - _PAST_SPIGOTS, levels[-1] + unit.shelves.thickness + _PAST_SPIGOTS


def _spigots(unit: ShelfUnit, side: int, *, wider_by: float, thinner_by: float) -> list[Block]:
    """A block from each shelf's rear edge to the pipe's axis, on the `side` with that sign of y.

    It is `wider_by` than the window at each edge, and `thinner_by` than the shelf at each face [m].
    """
    stack = unit.shelves
    near, far = shelf_window(unit)
    along = (stack.length, stack.length + unit.manifold / 2)
    across = (side * (near - wider_by), side * (far + wider_by))
    return [
        Block(x=along, y=across, z=(level + thinner_by, level + stack.thickness - thinner_by))
        for level in shelf_levels(unit)
    ]


def _stock(unit: ShelfUnit, steel: Material) -> Stock:
    """The pipe, a folded strip for each spigot, and one end plate."""
    stack = unit.shelves
    manifold = manifold_of(unit)
    bottom, top = _pipe_ends(unit)
    spigot_girth = 2 * (manifold.window + stack.thickness)
    return steel_stock(
        steel,
        tube(manifold.pipe, manifold.wall, top - bottom),
        plate(stack.skin, unit.manifold / 2, spigot_girth, count=stack.levels),
        disc(manifold.end, manifold.pipe),
        welds=[
            bevel("spigots' two ends", stack.skin, spigot_girth, 2 * stack.levels),
            butt("spigots' seams", stack.skin, unit.manifold / 2, stack.levels),
            bevel("flat end", manifold.wall, pi * manifold.pipe),
        ],
    )


def _hollow_manifold(
    outside: _PipeAndSpigots, inside: _PipeAndSpigots, windows: list[Point]
) -> cq.Solid:
    """The pipe with its lowest spigot, repeated at the middles [m] of the other `windows`."""
    whole = outside.pipe.solid().fuse(outside.spigots[0].solid())
    hollow = largest_solid(whole.cut(inside.pipe.solid(), inside.spigots[0].solid()))
    lowest, *others = windows
    shifts = [dist(lowest, window) for window in others]
    return with_side_piece_repeated(hollow, PipeAxis(inside.pipe.start, Z_AXIS), lowest, shifts)
