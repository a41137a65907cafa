"""The coil's straight tubes and return bends, and where each copy of them goes.

The straight tubes start at x = 0 and run rearwards. Each circuit enters at the rear.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import cadquery as cq
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf

from lyodesign.geometry.locations import Places, at_mm
from lyodesign.geometry.revolve import MM, ORIGIN, X_AXIS, sleeve
from lyodesign.model.coil import Coil


class TubeAxis(NamedTuple):
    """Where a straight tube lies in the section across the vessel."""

    y_mm: float
    z_mm: float


def straight_tube(coil: Coil, length: float) -> cq.Solid:
    """A piece of the coil's tube, from x = 0 to x = `length` [m]."""
    return sleeve(inner=coil.bore / 2, outer=coil.tube_diameter / 2, length=length)


def return_bend(coil: Coil, *, hollow: bool = True) -> cq.Solid:
    """A half turn that bulges towards +x, with its mouths at y = ±pitch / 2 on x = 0."""
    mouth = (0, coil.pitch / 2 * MM, 0)
    outside = cq.Wire.makeCircle(coil.tube_diameter / 2 * MM, mouth, X_AXIS)
    bore = cq.Wire.makeCircle(coil.bore / 2 * MM, mouth, X_AXIS)
    holes = [bore] if hollow else []
    return cq.Solid.revolve(outside, holes, 180, ORIGIN, (0, 0, -1))


def circuit_paths(coil: Coil) -> list[list[TubeAxis]]:
    """Each circuit's tubes in flow order: along its first row, back along the next, and so down."""
    pitch_mm = coil.pitch * MM
    rows_in_circuit = coil.rows_in_circuit
    tubes = []
    for row in range(coil.rows):
        z_mm = ((coil.rows - 1) / 2 - row) * pitch_mm
        columns = list(range(coil.columns))
        row_of_circuit = row % rows_in_circuit
        if row_of_circuit % 2 == 1:
            columns.reverse()
        for column in columns:
            y_mm = (column - (coil.columns - 1) / 2) * pitch_mm
            tubes.append(TubeAxis(y_mm, z_mm))
    return [tubes[first : first + coil.passes] for first in range(0, coil.tubes, coil.passes)]


def circuit_ends(coil: Coil, *, inlet: bool) -> list[TubeAxis]:
    """Each circuit's first tube if `inlet` is true, or else its last one."""
    if inlet:
        return [path[0] for path in circuit_paths(coil)]
    return [path[-1] for path in circuit_paths(coil)]


def tube_axes(coil: Coil) -> list[TubeAxis]:
    """All the tubes, circuit by circuit."""
    return [tube for path in circuit_paths(coil) for tube in path]


def tube_places(coil: Coil) -> Places:
    return tuple(at_mm(0.0, tube.y_mm, tube.z_mm) for tube in tube_axes(coil))


def bend_places(coil: Coil) -> Places:
    """A circuit's first bend is at the front, and the others are at alternate ends."""
    places = []
    for path in circuit_paths(coil):
        for index, (before, after) in enumerate(pairwise(path)):
            if index % 2 == 0:
                places.append(_bend_place(before, after, x_mm=0.0, away=-1))
            else:
                places.append(_bend_place(before, after, x_mm=coil.tube_length * MM, away=1))
    return tuple(places)


def _bend_place(before: TubeAxis, after: TubeAxis, *, x_mm: float, away: int) -> cq.Location:
    """The place of the bend between two tubes' ends. `away` is the sign of its bulge along x."""
    middle = gp_Pnt(x_mm, (before.y_mm + after.y_mm) / 2, (before.z_mm + after.z_mm) / 2)
    bulge = gp_Dir(away, 0, 0)
    across = gp_Dir(0, after.y_mm - before.y_mm, after.z_mm - before.z_mm)
    # CadQuery's planes would take most of the time that a rough coil does.
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(middle, bulge.Crossed(across), bulge))
    return cq.Location(move)
