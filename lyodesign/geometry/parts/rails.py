"""The rails that the shelves and the coil stand on, along the bottom of the shell."""

from __future__ import annotations

from math import sqrt

import cadquery as cq

from lyodesign.geometry.colours import DARK
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.revolve import MM, Z_AXIS
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import double_fillet, usual_leg

_LOWEST_RAIL = 0.002  # m, at its outer face


def rails(
    vessel: Vessel,
    role: Role,
    group: Group,
    *,
    span: tuple[float, float],
    offset: float,
    top: float,
    thickness: float,
) -> list[Part]:
    """Two bars on edge, at `offset` to each side of the axis, from the shell up to z = `top` [m].

    They cover as much of the `span` along the axis as the shell's plate does. The list is empty if
    they would not lie inside the shell.
    """
    radius = vessel.shell.radius
    wanted_start, wanted_end = span
    shell_start, shell_end = vessel.shell_span
    start = max(wanted_start, shell_start)
    end = min(wanted_end, shell_end)
    inner_face = offset - thickness / 2
    outer_face = offset + thickness / 2
    is_outside_bore = outer_face**2 + (top - _LOWEST_RAIL) ** 2 >= radius**2
    if is_outside_bore or end <= start:
        return []

    inner_foot = -sqrt(radius**2 - inner_face**2)
    outer_foot = -sqrt(radius**2 - outer_face**2)
    section = [
        (inner_face, inner_foot),
        (outer_face, outer_foot),
        (outer_face, top),
        (inner_face, top),
    ]
    length = end - start
    corners = [cq.Vector(-length / 2, y, z) * MM for y, z in section]
    front_end = cq.Wire.makePolygon(corners, close=True)
    middle = ((start + length / 2) * MM, 0, 0)
    blank = plate(thickness, top - inner_foot, length)
    to_shell = double_fillet("to the shell", usual_leg(thickness, vessel.shell.wall), length)
    pair = Part(
        name=role.word,
        role=role,
        group=group,
        solid=cq.Solid.extrudeLinear(front_end, [], cq.Vector(length * MM, 0, 0)),
        colour=DARK,
        places=(cq.Location(middle, Z_AXIS, 0), cq.Location(middle, Z_AXIS, 180)),
        stock=steel_stock(vessel.material, blank, welds=[to_shell]),
    )
    return [pair]
