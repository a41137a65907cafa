"""The two level pipes that join the manifolds of two banks of plates, one below and one above.

They are placed with the plates' front edge at x = 0.
"""

from __future__ import annotations

from math import pi

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.colours import BLUE, RED
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part
from lyodesign.geometry.parts.manifolds import manifold_mouth
from lyodesign.geometry.primitives import Rod, largest_solid
from lyodesign.geometry.revolve import MM, X_AXIS
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import disc, tube
from lyodesign.model.clearances import PIPE_GAP
from lyodesign.model.headers import cross_pipe_end
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.model.trolleys import PlateBanks
from lyodesign.model.welds import bevel, butt


def cross_pipe_part(unit: ShelfUnit, banks: PlateBanks, steel: Material, *, inlet: bool) -> Part:
    """A pipe with a nipple to each manifold, and one on its other side, midway between them."""
    x, middle, mouth = manifold_mouth(unit, inlet=inlet)
    upwards = -1 if inlet else 1
    outlet = mouth + upwards * unit.cross_pipe_depth
    axis = outlet - upwards * (PIPE_GAP + unit.cross_pipe / 2)
    wall = unit.steel.shelf_pipe
    end = cross_pipe_end(unit)
    half_length = banks.bank_offset + unit.cross_pipe / 2
    ports = [(x, middle + side * banks.bank_offset, mouth) for side in (-1, 1)]
    ports.append((x, middle, outlet))

    def solids(thinner_by: float, reach: float) -> list[cq.Solid]:
        left = (x, middle - reach, axis)
        right = (x, middle + reach, axis)
        rods = [Rod(unit.cross_pipe - 2 * thinner_by, left, right, seam=X_AXIS)]
        for port in ports:
            _, y, _ = port
            rods.append(Rod(unit.pipe - 2 * thinner_by, (x, y, axis), port, seam=X_AXIS))
        return [each.solid() for each in rods]

    level, *nipples = solids(0.0, half_length + end)
    hollow = level.fuse(*nipples).cut(*solids(wall, half_length))
    girth = pi * unit.pipe
    role = Role.SUPPLY_CROSS_PIPE if inlet else Role.RETURN_CROSS_PIPE
    return Part(
        name=role.word,
        role=role,
        group=Group.SHELVES,
        solid=largest_solid(hollow),
        colour=RED if inlet else BLUE,
        places=(at(0),),
        stock=steel_stock(
            steel,
            tube(unit.cross_pipe, wall, 2 * half_length),
            tube(unit.pipe, wall, unit.cross_pipe_depth / 2, count=len(ports)),
            disc(end, unit.cross_pipe, count=2),
            welds=[
                bevel("nipples", wall, girth, count=len(ports)),
                bevel("end plates", wall, pi * unit.cross_pipe, count=2),
                butt("to the manifolds", wall, girth, count=2),
            ],
        ),
        circuit=Circuit.SHELF_FLUID,
        ports=tuple((x * MM, y * MM, z * MM) for x, y, z in ports),
    )
