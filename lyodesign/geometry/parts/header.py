"""The coil's headers: upright branches, each with a nipple to one trunk, all of round pipe."""

from __future__ import annotations

from itertools import starmap
from math import pi

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_GlueEnum
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut

from lyodesign.catalogue.materials import Material
from lyodesign.core.errors import SolverError
from lyodesign.geometry.part import BLUE, RED, Part, at, later, one_solid, rod, steel_stock
from lyodesign.geometry.revolve import MM
from lyodesign.model import blanks
from lyodesign.model.headers import header_of
from lyodesign.model.internals import PIPE_GAP, Internals, box_for

_GAP = 0.002  # between a stub's end and its branch, which a socket bridges
# Of its diameter, by which a pipe stops short of the axis of the one that it is set on. Pipes of
# one size would otherwise meet in points of tangency, which the CAD kernel gets wrong in silence.
_SHORT = 0.08
_THINNEST = 0.98  # bore over outside; sqrt(1 - (2 × _SHORT)²) is 0.987
Rod = tuple[float, tuple[float, float, float], tuple[float, float, float]]  # diameter, and its ends


def header_part(
    internals: Internals,
    steel: Material,
    ends_mm: list[tuple[float, float]],
    circuit: str,
    *,
    inlet: bool,
) -> Part:
    """With a branch for each column of the circuits' ends, given as y and z."""
    coil, header, side = internals.coil, header_of(internals, inlet=inlet), 1 if inlet else -1
    away = -1 if coil.passes % 2 and not inlet else 1
    face = coil.tube_length + internals.stub if away > 0 else -internals.stub
    box, wall = box_for(header.trunk), header.wall
    x_branch = face + away * (_GAP + header.branch / 2)
    x_trunk = face + away * (internals.branch_depth + box / 2)
    level, outlet = side * (PIPE_GAP + box / 2), side * (PIPE_GAP + box)

    ends = [(y / MM, z / MM) for y, z in ends_mm]
    columns = sorted({y for y, _ in ends})
    past_nipple = header.branch / 2 + _GAP
    top_row = (coil.rows - 1) * coil.pitch / 2 + coil.tube_diameter / 2 + _GAP
    low, high = min(-top_row, level - past_nipple), max(top_row, level + past_nipple)
    left = min(columns[0] - past_nipple, -header.line / 2 - _GAP)
    right = max(columns[-1] + past_nipple, header.line / 2 + _GAP)

    def pipes(inside: bool) -> list[Rod]:
        """The bores, or the outsides with their end plates."""
        walls = 2 * inside
        branch, trunk = header.branch - walls * wall, header.trunk - walls * header.trunk_wall
        cap, end = (0.0, 0.0) if inside else (header.branch_end, header.trunk_end)
        rods = [(trunk, (x_trunk, left - end, level), (x_trunk, right + end, level))]
        line = header.line - walls * header.line_wall
        rods.append((line, (x_trunk, 0.0, level + side * _SHORT * trunk), (x_trunk, 0.0, outlet)))
        start, finish = x_branch + away * _SHORT * branch, x_trunk - away * _SHORT * trunk
        for y in columns:
            rods.append((branch, (x_branch, y, low - cap), (x_branch, y, high + cap)))
            rods.append((branch, (start, y, level), (finish, y, level)))
        tube = coil.bore if inside else coil.tube_diameter
        return rods + [
            (tube, (face, y, z), (x_branch - away * _SHORT * branch, y, z)) for y, z in ends
        ]

    outsides, bores = pipes(inside=False), pipes(inside=True)
    cut_from = (
        blanks.tube(header.branch, wall, high - low + abs(x_trunk - x_branch), len(columns)),
        blanks.tube(header.trunk, header.trunk_wall, right - left),
        blanks.tube(header.line, header.line_wall, box / 2),
        blanks.disc(header.branch_end, header.branch, 2 * len(columns)),
        blanks.disc(header.trunk_end, header.trunk, 2),
    )
    weld = pi * (4 * len(columns) * header.branch + 2 * header.trunk + header.line)
    mouths = [(face * MM, y, z) for y, z in ends_mm] + [(x_trunk * MM, 0.0, outlet * MM)]
    return Part(
        f"{header.name}_header",
        "evaporator",
        cq.Compound.makeCompound([rod(*each) for each in outsides]),
        RED if inlet else BLUE,
        (at(0),),
        steel_stock(steel, *cut_from, weld=weld),
        circuit=circuit,
        ports=tuple(mouths),
        finish=later(_joined, header.name, outsides, bores, face, len(ends)),
    )


def _joined(name: str, outsides: list[Rod], bores: list[Rod], face: float, tubes: int) -> cq.Solid:
    """`tubes` sockets must open at the position `face`."""
    whole, hollow = (rod(*first).fuse(*starmap(rod, rest)) for first, *rest in (outsides, bores))
    cut = BRepAlgoAPI_Cut()
    # A bore's end may reach out of the pipe that it opens into only if that is paper thin. Else the
    # two meet at the mouths alone, and the kernel need not search for more, which takes a second.
    if all(bore[0] < _THINNEST * pipe[0] for pipe, bore in zip(outsides, bores, strict=True)):
        cut.SetGlue(BOPAlgo_GlueEnum.BOPAlgo_GlueShift)
    solid = one_solid(whole._bool_op([whole], [hollow], cut))
    sockets = [
        f for f in solid.Faces() if f.geomType() == "PLANE" and abs(f.Center().x / MM - face) < 1e-6
    ]
    if sum(len(f.Wires()) == 2 for f in sockets) != tubes:
        raise SolverError(f"the CAD kernel could not join the pipes of the {name} header")
    return solid
