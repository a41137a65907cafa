"""The upright suction header and the stubs that lead into it, in the axes of the coil's bundle.

The header stands in the vessel's middle plane. One module's stubs turn across to its side. Two
modules end in the two middle columns, so their stubs run straight into its face.
"""

from __future__ import annotations

from math import pi

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.colours import BLUE, TEAL
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part, deferred
from lyodesign.geometry.parts.joined_pipes import SHORT_OF_AXIS, joined_pipes, rough_pipes
from lyodesign.geometry.parts.pipes import bent_pipe
from lyodesign.geometry.primitives import Point, Rod, in_mm
from lyodesign.geometry.repeats import PipeAxis, with_side_piece_repeated
from lyodesign.geometry.revolve import X_AXIS, Z_AXIS
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import disc, tube
from lyodesign.model.clearances import PIPE_GAP
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.headers import upright_of
from lyodesign.model.roles import Role
from lyodesign.model.welds import bevel, butt

_SOCKET = 0.002  # m of each stub that is modelled as a part of the header


def outlet_stubs(unit: CoilUnit, steel: Material) -> Part:
    coil = unit.coil
    tubes_end = 0.0 if coil.leaves_at_front else coil.tube_length
    socket_x, socket_y, _ = _sockets(unit, level=0.0)[0]
    if coil.modules == 1:
        column = coil.outer_column
        route = [(tubes_end, column, 0.0), (socket_x, column, 0.0), (socket_x, socket_y, 0.0)]
        length = abs(socket_x - tubes_end) + column - socket_y - (2 - pi / 2) * coil.tube_diameter
        shifts = [0.0]
    else:
        route = [(tubes_end, socket_y, 0.0), (socket_x, socket_y, 0.0)]
        length = socket_x - tubes_end
        shifts = [0.0, coil.pitch]
    return Part(
        name=Role.HEADER_STUB.word,
        role=Role.HEADER_STUB,
        group=Group.EVAPORATOR,
        solid=bent_pipe(route, coil.tube_diameter, coil.tube_wall, coil.tube_diameter),
        outline=bent_pipe(route, coil.tube_diameter, None, coil.tube_diameter),
        colour=TEAL,
        places=tuple(at(0, shift, level) for shift in shifts for level in coil.outlet_levels),
        stock=steel_stock(
            steel,
            tube(coil.tube_diameter, coil.tube_wall, length),
            welds=[butt("to its tube", coil.tube_wall, pi * coil.tube_diameter)],
        ),
        circuit=Circuit.REFRIGERANT,
        ports=(in_mm(route[0]), in_mm(route[-1])),
    )


def suction_header(unit: CoilUnit, steel: Material) -> Part:
    coil = unit.coil
    header = upright_of(unit)
    levels = coil.outlet_levels
    lowest = levels[-1]
    ports = [socket for level in levels for socket in _sockets(unit, level)]
    plates = 1 if header.pipe == unit.suction_pipe else 2
    return Part(
        name=Role.SUCTION_HEADER.word,
        role=Role.SUCTION_HEADER,
        group=Group.EVAPORATOR,
        solid=rough_pipes(_rods(unit, levels, is_bore=False)),
        finish=deferred(
            _hollow_header,
            _rods(unit, [lowest], is_bore=False),
            _rods(unit, [lowest], is_bore=True),
            _sockets(unit, lowest),
            [level - lowest for level in levels[:-1]],
        ),
        colour=BLUE,
        places=(at(0),),
        stock=steel_stock(
            steel,
            tube(header.pipe, header.wall, header_ceiling(unit) - unit.upright_floor),
            disc(header.end, header.pipe, count=plates),
            welds=[
                bevel("stubs", coil.tube_wall, pi * coil.tube_diameter, coil.circuits),
                bevel("flat ends", header.wall, pi * header.pipe, plates),
            ],
        ),
        circuit=Circuit.REFRIGERANT,
        ports=tuple(in_mm(port) for port in (*ports, unit.suction_mouth)),
    )


def header_ceiling(unit: CoilUnit) -> float:
    """The z of the underside of the plate that closes the header's top."""
    return unit.coil.outlet_levels[0] + unit.coil.tube_diameter / 2 + PIPE_GAP


def _sockets(unit: CoilUnit, level: float) -> list[Point]:
    """Where the stubs at this `level` meet the header's solid."""
    coil = unit.coil
    outside_header = unit.upright / 2 + _SOCKET
    if coil.modules == 1:
        return [(unit.suction_x, outside_header, level)]
    return [(unit.suction_x - outside_header, side * coil.pitch / 2, level) for side in (-1, 1)]


def _rods(unit: CoilUnit, levels: list[float], *, is_bore: bool) -> list[Rod]:
    """The outsides or the bores of the header, of any narrower outlet, and of some sockets."""
    coil = unit.coil
    header = upright_of(unit)
    x = unit.suction_x
    plate = 0.0 if is_bore else header.end
    diameter = header.bore if is_bore else header.pipe
    foot = unit.upright_floor
    rods = []
    if header.pipe != unit.suction_pipe:
        foot -= plate
        outlet = unit.suction_pipe - 2 * unit.steel.suction_pipe if is_bore else unit.suction_pipe
        rods.append(Rod(outlet, unit.suction_mouth, (x, 0.0, foot), seam=X_AXIS))
    rods.append(Rod(diameter, (x, 0.0, foot), (x, 0.0, header_ceiling(unit) + plate), seam=X_AXIS))

    stub = coil.bore if is_bore else coil.tube_diameter
    short = SHORT_OF_AXIS * diameter
    for level in levels:
        for socket in _sockets(unit, level):
            _, y, _ = socket
            inner_end = (x, short, level) if coil.modules == 1 else (x - short, y, level)
            rods.append(Rod(stub, socket, inner_end, seam=Z_AXIS))
    return rods


def _hollow_header(
    outsides: list[Rod], bores: list[Rod], sockets: list[Point], rises: list[float]
) -> cq.Solid:
    """Only the lowest `sockets` are cut. Those at each of the `rises` above them repeat them."""
    solid = joined_pipes(outsides, bores)
    axis = PipeAxis(outsides[0].start, Z_AXIS)
    for socket in sockets:
        solid = with_side_piece_repeated(solid, axis, socket, rises)
    return solid
