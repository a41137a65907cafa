"""A pipe that is parted just inside the wall, so that its unit can slide out."""

from __future__ import annotations

from math import pi

import cadquery as cq

from lyodesign.geometry.colours import DARK
from lyodesign.geometry.locations import on_nozzle
from lyodesign.geometry.part import Part
from lyodesign.geometry.parts.pipes import outer_end
from lyodesign.geometry.revolve import MM, ORIGIN, sleeve
from lyodesign.geometry.stock import bought_steel, steel_stock
from lyodesign.model.blanks import tube
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.roles import Role
from lyodesign.model.stack_removal import COUPLING_LENGTH, COUPLING_RIM
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import butt


def stub_part(
    vessel: Vessel,
    nozzle: Nozzle,
    pipe: Part,
    role: Role,
    *,
    outside: float,
    wall: float,
    start: float,
) -> Part:
    """The piece of a `pipe` that stays in its nozzle, from `start` [m] from the axis outwards."""
    length = outer_end(vessel, nozzle) - start
    to_coupling = butt("to its coupling", wall, pi * outside)
    return Part(
        name=role.word,
        role=role,
        group=pipe.group,
        solid=sleeve(inner=outside / 2 - wall, outer=outside / 2, length=length),
        colour=pipe.colour,
        places=(on_nozzle(nozzle, start),),
        stock=steel_stock(vessel.material, tube(outside, wall, length), welds=[to_coupling]),
        circuit=pipe.circuit,
        ports=(ORIGIN, (length * MM, 0, 0)),
    )


def coupling_part(vessel: Vessel, stubs: list[Part], role: Role, *, outside: float) -> Part:
    """A clamp round the inner end of each of the `stubs`, which are all of one size."""
    clamp = sleeve(inner=outside / 2, outer=outside / 2 + COUPLING_RIM, length=COUPLING_LENGTH)
    order = (
        f"clamp coupling with weld ends and a metal gasket, for pipe "
        f"Ø{vessel.stock.format_sizes(outside)}"
    )
    first, *_ = stubs
    return Part(
        name=role.word,
        role=role,
        group=first.group,
        solid=clamp.translate(cq.Vector(-COUPLING_LENGTH / 2 * MM, 0, 0)),
        colour=DARK,
        places=tuple(place for stub in stubs for place in stub.places),
        stock=bought_steel(vessel.material, order),
    )
