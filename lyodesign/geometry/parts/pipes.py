"""The four pipes that lead from the shelves' manifolds and the coil's headers out of the vessel."""

from __future__ import annotations

from collections.abc import Sequence
from math import pi, sqrt
from typing import NamedTuple

import cadquery as cq
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipe

from lyodesign.geometry.colours import BLUE, RED, Colour
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part
from lyodesign.geometry.primitives import Point
from lyodesign.geometry.revolve import MM, flat_face
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import tube
from lyodesign.model.nozzles import PIPE_TAIL, Nozzle, Service
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import butt

_SHORTEST_STRAIGHT_MM = 0.1  # between a pipe's two bends
_BUTT_WELDS = 6  # at both ends of the pipe, and of each of its two bends


class _PipeKind(NamedTuple):
    role: Role
    group: Group
    circuit: Circuit
    colour: Colour


_KINDS = {
    Service.SHELF_SUPPLY: _PipeKind(
        Role.SHELF_SUPPLY_PIPE, Group.SHELVES, Circuit.SHELF_FLUID, RED
    ),
    Service.SHELF_RETURN: _PipeKind(
        Role.SHELF_RETURN_PIPE, Group.SHELVES, Circuit.SHELF_FLUID, BLUE
    ),
    Service.LIQUID: _PipeKind(
        Role.REFRIGERANT_LIQUID_PIPE, Group.EVAPORATOR, Circuit.REFRIGERANT, RED
    ),
    Service.SUCTION: _PipeKind(
        Role.REFRIGERANT_SUCTION_PIPE, Group.EVAPORATOR, Circuit.REFRIGERANT, BLUE
    ),
}

# The roles of the parts that carry a circuit through the vessel's wall.
_STUB_ROLES = (Role.SHELF_SUPPLY_STUB, Role.SHELF_RETURN_STUB, Role.LIQUID_STUB, Role.SUCTION_STUB)
PIPE_ROLES = frozenset((*_STUB_ROLES, *(kind.role for kind in _KINDS.values())))


def outer_end(vessel: Vessel, nozzle: Nozzle) -> float:
    """How far [m] from the axis a pipe ends, outside its `nozzle`."""
    return vessel.shell.outer_radius + nozzle.projection + PIPE_TAIL


def service_pipe(
    vessel: Vessel,
    service: Service,
    *,
    outside: float,
    wall: float,
    start: Point,
    level: float,
    ends_at: float | None = None,
) -> list[Part]:
    """The pipe of one `service`, with this `outside` diameter and `wall` [m].

    It runs upright from `start` to z = `level`, across to its nozzle, and upright again out through
    that. If there is no room for its two bends, the list is empty, and the circuit's check fails.
    A pipe that `ends_at` some distance [m] from the axis stops there, for a coupling.
    """
    nozzle = vessel.nozzle_for(service)
    upwards = 1 if level > 0 else -1
    end_z = upwards * (ends_at or max(outer_end(vessel, nozzle), abs(level) + 2 * outside))
    start_x, start_y, _ = start

    first = cq.Vector(start) * MM
    first_corner = cq.Vector(start_x, start_y, level) * MM
    second_corner = cq.Vector(nozzle.position, 0, level) * MM
    last = cq.Vector(nozzle.position, 0, end_z) * MM
    bend_radius_mm = outside * MM
    if (second_corner - first_corner).Length < 2 * bend_radius_mm + _SHORTEST_STRAIGHT_MM:
        return []
    path = _with_bends([first, first_corner, second_corner, last], bend_radius_mm)

    outer = cq.Wire.makeCircle(outside / 2 * MM, first, (0, 0, upwards))
    inner = cq.Wire.makeCircle((outside - 2 * wall) / 2 * MM, first, (0, 0, upwards))
    blank = tube(outside, wall, path.Length() / MM)
    kind = _KINDS[service]
    pipe = Part(
        name=kind.role.word,
        role=kind.role,
        group=kind.group,
        solid=_swept(flat_face(outer, [inner]), path),
        colour=kind.colour,
        places=(at(0),),
        stock=steel_stock(
            vessel.material, blank, welds=[butt("ends and bends", wall, pi * outside, _BUTT_WELDS)]
        ),
        circuit=kind.circuit,
        ports=(first.toTuple(), last.toTuple()),
    )
    return [pipe]


def bent_pipe(route: Sequence[Point], outside: float, wall: float | None, bend: float) -> cq.Solid:
    """A pipe along a `route` [m] of square corners, each rounded to the radius `bend` [m].

    With no `wall`, it is solid.
    """
    points = [cq.Vector(point) * MM for point in route]
    first, second, *_ = points
    direction = (second - first).normalized()
    outer = cq.Wire.makeCircle(outside / 2 * MM, first, direction)
    bores = [cq.Wire.makeCircle((outside / 2 - wall) * MM, first, direction)] if wall else []
    return _swept(flat_face(outer, bores), _with_bends(points, bend * MM))


def _with_bends(points: list[cq.Vector], radius_mm: float) -> cq.Wire:
    """A path through `points` [mm], with each of its square corners made a quarter circle."""
    edges = []
    reached = points[0]
    for previous, corner, following in zip(points, points[1:], points[2:], strict=False):
        arriving = (corner - previous).normalized()
        leaving = (following - corner).normalized()
        bend_start = corner - arriving * radius_mm
        bend_middle = corner + (leaving - arriving) * (radius_mm * (1 - sqrt(0.5)))
        bend_end = corner + leaving * radius_mm
        edges.append(cq.Edge.makeLine(reached, bend_start))
        edges.append(cq.Edge.makeThreePointArc(bend_start, bend_middle, bend_end))
        reached = bend_end
    edges.append(cq.Edge.makeLine(reached, points[-1]))
    return cq.Wire.assembleEdges(edges)


def _swept(section: cq.Face, path: cq.Wire) -> cq.Solid:
    sweep = BRepOffsetAPI_MakePipe(path.wrapped, section.wrapped)
    return cq.Shape.cast(sweep.Shape()).Solids()[0]
