"""The branched headers of a coil that has no room for a distributor, in the axes of its bundle.

Each circuit's end is set on an upright branch, by a socket. A nipple leads from each branch to one
trunk, which lies across the vessel. A short line leaves the trunk's middle: upwards from the liquid
header, and downwards from the suction header.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from math import pi

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.core.errors import SolverError
from lyodesign.geometry.colours import BLUE, RED
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part, deferred
from lyodesign.geometry.parts.coil_tubes import circuit_ends
from lyodesign.geometry.parts.joined_pipes import SHORT_OF_AXIS, joined_pipes, rough_pipes
from lyodesign.geometry.primitives import Rod
from lyodesign.geometry.repeats import PipeAxis, with_side_piece_repeated
from lyodesign.geometry.revolve import MM, Y_AXIS, Z_AXIS
from lyodesign.geometry.stock import Stock, steel_stock
from lyodesign.model.blanks import disc, tube
from lyodesign.model.clearances import PIPE_GAP, space_for_pipe
from lyodesign.model.coil import Coil
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.headers import Header, header_of
from lyodesign.model.roles import Role
from lyodesign.model.welds import bevel

_GAP = 0.002  # m between a stub's end and its branch, and of a pipe past the last one set on it
_SAME_POSITION = 1e-6  # m


@dataclass(frozen=True)
class _Layout:
    """Where a header's pipes lie [m]. A pipe's ends are given inside its end plates."""

    away: int  # the sign of the direction along x that leads from the tubes to the header
    upwards: int  # the sign of the direction along z in which the line leaves
    socket_zs: list[float]  # the same on every branch
    socket_x: float  # where the sockets meet the stubs
    branch_x: float
    branch_ys: list[float]
    branch_bottom: float
    branch_top: float
    trunk_x: float
    trunk_z: float
    trunk_left: float
    trunk_right: float
    mouth_z: float  # where the line meets the pipe to the nozzle


def header_part(unit: CoilUnit, steel: Material, *, inlet: bool) -> Part:
    """The liquid header if `inlet` is true, or else the suction header."""
    coil = unit.coil
    header = header_of(unit, inlet=inlet)
    layout = _lay_out(unit, header, inlet=inlet)
    ports = [(layout.socket_x * MM, end.y_mm, end.z_mm) for end in circuit_ends(coil, inlet=inlet)]
    ports.append((layout.trunk_x * MM, 0.0, layout.mouth_z * MM))
    role = Role.LIQUID_HEADER if inlet else Role.SUCTION_HEADER
    return Part(
        name=role.word,
        role=role,
        group=Group.EVAPORATOR,
        solid=rough_pipes(_outsides(coil, header, layout)),
        finish=deferred(_hollow_header, coil, header, layout),
        colour=RED if inlet else BLUE,
        places=(at(0),),
        stock=_stock(steel, header, layout),
        circuit=Circuit.REFRIGERANT,
        ports=tuple(ports),
    )


def _lay_out(unit: CoilUnit, header: Header, *, inlet: bool) -> _Layout:
    coil = unit.coil
    if coil.leaves_at_front and not inlet:
        away = -1
        socket_x = -unit.stub
    else:
        away = 1
        socket_x = coil.tube_length + unit.stub
    upwards = 1 if inlet else -1
    trunk_space = space_for_pipe(header.trunk)
    trunk_z = upwards * (PIPE_GAP + trunk_space / 2)

    ends = circuit_ends(coil, inlet=inlet)
    branch_ys = sorted({end.y_mm / MM for end in ends})
    past_nipple = header.branch / 2 + _GAP
    past_top_row = (coil.rows - 1) * coil.pitch / 2 + coil.tube_diameter / 2 + _GAP
    past_line = header.line / 2 + _GAP
    return _Layout(
        away=away,
        upwards=upwards,
        socket_zs=sorted({end.z_mm / MM for end in ends}),
        socket_x=socket_x,
        branch_x=socket_x + away * (_GAP + header.branch / 2),
        branch_ys=branch_ys,
        branch_bottom=min(-past_top_row, trunk_z - past_nipple),
        branch_top=max(past_top_row, trunk_z + past_nipple),
        trunk_x=socket_x + away * (unit.branch_depth + trunk_space / 2),
        trunk_z=trunk_z,
        trunk_left=min(branch_ys[0] - past_nipple, -past_line),
        trunk_right=max(branch_ys[-1] + past_nipple, past_line),
        mouth_z=upwards * (PIPE_GAP + trunk_space),
    )


def _outsides(coil: Coil, header: Header, layout: _Layout) -> list[Rod]:
    """The outsides of the pipes, with their end plates."""
    return _rods(
        layout,
        trunk=header.trunk,
        line=header.line,
        branch=header.branch,
        socket=coil.tube_diameter,
        trunk_end=header.trunk_end,
        branch_end=header.branch_end,
    )


def _bores(coil: Coil, header: Header, layout: _Layout) -> list[Rod]:
    return _rods(
        layout,
        trunk=header.trunk - 2 * header.trunk_wall,
        line=header.line - 2 * header.line_wall,
        branch=header.branch - 2 * header.wall,
        socket=coil.bore,
    )


def _rods(
    layout: _Layout,
    *,
    trunk: float,
    line: float,
    branch: float,
    socket: float,
    trunk_end: float = 0.0,
    branch_end: float = 0.0,
) -> list[Rod]:
    """A rod for each pipe, given their four diameters and the thicknesses of the end plates [m]."""
    trunk_x = layout.trunk_x
    trunk_z = layout.trunk_z
    branch_x = layout.branch_x
    left = layout.trunk_left - trunk_end
    right = layout.trunk_right + trunk_end
    line_start = trunk_z + layout.upwards * SHORT_OF_AXIS * trunk
    # The seams of the trunk and of the branches lie where no other pipe is set on them.
    behind = (layout.away, 0, 0)
    under = (0, 0, -layout.upwards)
    rods = [
        Rod(trunk, (trunk_x, left, trunk_z), (trunk_x, right, trunk_z), seam=behind),
        Rod(line, (trunk_x, 0.0, line_start), (trunk_x, 0.0, layout.mouth_z), seam=behind),
    ]
    bottom = layout.branch_bottom - branch_end
    top = layout.branch_top + branch_end
    nipple_start = branch_x + layout.away * SHORT_OF_AXIS * branch
    nipple_end = trunk_x - layout.away * SHORT_OF_AXIS * trunk
    socket_end = branch_x - layout.away * SHORT_OF_AXIS * branch
    for y in layout.branch_ys:
        rods.append(Rod(branch, (branch_x, y, bottom), (branch_x, y, top), seam=Y_AXIS))
        rods.append(Rod(branch, (nipple_start, y, trunk_z), (nipple_end, y, trunk_z), seam=under))
        for z in layout.socket_zs:
            rods.append(Rod(socket, (layout.socket_x, y, z), (socket_end, y, z), seam=Z_AXIS))
    return rods


def _stock(steel: Material, header: Header, layout: _Layout) -> Stock:
    """A branch and its nipple are cut from one piece. Each of their four ends is welded."""
    branches = len(layout.branch_ys)
    nipple_length = abs(layout.trunk_x - layout.branch_x)
    branch_length = layout.branch_top - layout.branch_bottom
    return steel_stock(
        steel,
        tube(header.branch, header.wall, branch_length + nipple_length, count=branches),
        tube(header.trunk, header.trunk_wall, layout.trunk_right - layout.trunk_left),
        tube(header.line, header.line_wall, space_for_pipe(header.trunk) / 2),
        disc(header.branch_end, header.branch, count=2 * branches),
        disc(header.trunk_end, header.trunk, count=2),
        welds=[
            bevel("nipples and branches' ends", header.wall, pi * header.branch, 4 * branches),
            bevel("trunk's ends", header.trunk_wall, pi * header.trunk, 2),
            bevel("line to trunk", header.line_wall, pi * header.line),
        ],
    )


def _hollow_header(coil: Coil, header: Header, layout: _Layout) -> cq.Solid:
    """The header, for which only one of each kind of joint is cut. The others repeat it."""
    if _is_crowded(coil, header, layout):
        return _joined(coil, header, layout)
    # A nipple that runs into the line has a joint of its own kind.
    clear_of_line = (header.line + header.branch) / 2 + _GAP
    at_line = [y for y in layout.branch_ys if abs(y) < clear_of_line]
    alike = [y for y in layout.branch_ys if abs(y) >= clear_of_line]
    lowest, *higher = layout.socket_zs
    to_cut = replace(layout, branch_ys=at_line + alike[:1], socket_zs=[lowest])
    solid = _joined(coil, header, to_cut)

    rises = [z - lowest for z in higher]
    for y in to_cut.branch_ys:
        branch = PipeAxis((layout.branch_x, y, 0.0), Z_AXIS)
        solid = with_side_piece_repeated(solid, branch, (layout.socket_x, y, lowest), rises)
    if not alike:
        return solid
    first, *others = alike
    trunk = PipeAxis((layout.trunk_x, 0.0, layout.trunk_z), Y_AXIS)
    shifts = [y - first for y in others]
    return with_side_piece_repeated(solid, trunk, (layout.socket_x, first, lowest), shifts)


def _is_crowded(coil: Coil, header: Header, layout: _Layout) -> bool:
    """Whether two branches or two sockets run into each other, as they do at too small a pitch."""
    gaps = [right - left - header.branch for left, right in pairwise(layout.branch_ys)]
    gaps += [upper - lower - coil.tube_diameter for lower, upper in pairwise(layout.socket_zs)]
    return any(gap < _SAME_POSITION for gap in gaps)


def _joined(coil: Coil, header: Header, layout: _Layout) -> cq.Solid:
    """The outsides of the pipes in this `layout` joined, with their bores cut out of them."""
    solid = joined_pipes(_outsides(coil, header, layout), _bores(coil, header, layout))
    sockets = len(layout.branch_ys) * len(layout.socket_zs)
    if _count_open_sockets(solid, layout.socket_x) != sockets:
        raise SolverError(f"the CAD kernel could not join the pipes of the {header.name} header")
    return solid


def _count_open_sockets(solid: cq.Solid, socket_x: float) -> int:
    """An open socket ends in a flat face that has an outer edge and an inner one."""
    flat_faces = [face for face in solid.Faces() if face.geomType() == "PLANE"]
    ends = [face for face in flat_faces if abs(face.Center().x / MM - socket_x) < _SAME_POSITION]
    return len([face for face in ends if len(face.Wires()) == 2])
