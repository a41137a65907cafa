"""The stiffening rings: a web of flat segments, and for a tee a rolled flange around it."""

from __future__ import annotations

from dataclasses import replace
from math import pi

import cadquery as cq

from lyodesign.geometry.colours import BLUE
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.ring_segments import SegmentedRing
from lyodesign.geometry.revolve import revolve_outline
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.rings import Rings
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.model.welds import butt, double_fillet


def uncut_rings(shell: Shell, rings: Rings) -> Part:
    """The rings in their places, with no stock yet."""
    return Part(
        name="stiffening_ring",
        role=Role.STIFFENING_RING,
        group=Group.CHAMBER,
        solid=_ring_solid(shell, rings),
        colour=BLUE,
        places=tuple(at(position) for position in rings.positions_on(shell)),
    )


def with_ring_stock(uncut: Part, shell: Shell, rings: Rings, plate_width: float) -> Part:
    """The `uncut` rings with their blanks, their welds and the pattern of their web."""
    root = shell.outer_radius
    web_edge = root + rings.web_height
    web = SegmentedRing(root, web_edge, rings.thickness, plate_width)
    leg = rings.weld_leg(shell)
    welds = [double_fillet("to the shell", leg, 2 * pi * root), web.seams]
    if rings.flange_width:
        welds.append(double_fillet("flange to web", leg, 2 * pi * web_edge))
        welds.append(butt("flange's ends", rings.flange_thickness, rings.flange_width))
        flange_length = pi * (web_edge + root + rings.height)
        flange = plate(rings.flange_thickness, rings.flange_width, flange_length)
        stock = steel_stock(shell.material, web.blank, flange, welds=welds)
    else:
        stock = steel_stock(shell.material, web.blank, welds=welds)
    return replace(uncut, stock=stock, pattern=web.pattern)


def _ring_solid(shell: Shell, rings: Rings) -> cq.Solid:
    """One ring, centred on x = 0."""
    root = shell.outer_radius
    web_edge = root + rings.web_height
    rear_half = [(rings.thickness / 2, root), (rings.thickness / 2, web_edge)]
    if rings.flange_width:
        rear_half.append((rings.flange_width / 2, web_edge))
        rear_half.append((rings.flange_width / 2, root + rings.height))
    front_half = [(-x, radius) for x, radius in reversed(rear_half)]
    return revolve_outline(rear_half + front_half)
