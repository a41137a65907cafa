"""The duct to a separate condenser: the flange on each neck, the valve and the tied bellows.

The valve and the bellows are bought, so their solids show the room that they take, and no detail.
Each part's own x leads along the duct, and its z lies along the vessel.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import cos, pi, sin

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.colours import DARK, STEEL, TEAL
from lyodesign.geometry.locations import at, on_nozzle
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.pattern import Pattern, RoundCut
from lyodesign.geometry.primitives import block, largest_solid, rod
from lyodesign.geometry.revolve import MM, revolve_outline, sleeve
from lyodesign.geometry.stock import Rate, bought_steel, steel_stock
from lyodesign.model.blanks import disc
from lyodesign.model.duct import Duct, DuctEnd
from lyodesign.model.nozzles import Nozzle, Service
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import bevel_and_fillet, usual_leg
from lyodesign.runtime.cache import cached

_FOLDS = 2  # that are drawn at each end of the bellows
_FOLDED_FRACTION = 0.3  # of the length between the bellows' flanges, at each end


def duct_flange(shell: Shell, nozzle: Nozzle, end: DuctEnd) -> Part:
    """The plain ring on a neck's end. The O-rings' grooves are in the bought parts."""
    holes = []
    for bolt in range(end.bolts):
        angle = 2 * pi * (bolt + 0.5) / end.bolts
        radius_mm = end.bolt_circle / 2 * MM
        holes.append(
            RoundCut(radius_mm * cos(angle), radius_mm * sin(angle), end.bolt_hole / 2 * MM)
        )
    edges = (RoundCut(0.0, 0.0, end.outside / 2 * MM), RoundCut(0.0, 0.0, end.bore / 2 * MM))
    thickness = end.flange_thickness
    leg = usual_leg(thickness, nozzle.end_wall)
    weld = bevel_and_fillet("to the neck", leg, pi * (end.bore + 2 * nozzle.end_wall))
    blank = disc(thickness, end.outside)
    note = "face it flat after welding, to Ra 1.6 µm"
    return Part(
        name="duct_flange",
        role=Role.DUCT_FLANGE,
        group=Group.CHAMBER,
        solid=sleeve(inner=end.bore / 2, outer=end.outside / 2, length=thickness),
        colour=DARK,
        places=(on_nozzle(nozzle, shell.outer_radius + nozzle.projection - thickness),),
        stock=steel_stock(shell.material, blank, rate=Rate.MACHINED, welds=[weld]),
        pattern=Pattern(thickness * MM, circles=(*edges, *holes), note=note),
    )


def duct_parts(condenser: Vessel, duct: Duct) -> Iterator[Part]:
    """The valve on the `condenser`'s flange, and the bellows from there to the chamber's."""
    nozzle = condenser.nozzle_for(Service.DUCT)
    face = on_nozzle(nozzle, condenser.shell.outer_radius + nozzle.projection)
    # On a nozzle that is level, its own y leads straight up or straight down.
    _, sideways, _ = nozzle.direction
    up = 1 if sideways > 0 else -1
    yield _valve(duct, condenser.material, face, up)
    yield _bellows(duct, condenser.material, face * at(duct.valve_width))


def _valve(duct: Duct, metal: Material, place: cq.Location, up: int) -> Part:
    order = (
        f"wafer butterfly valve for vacuum on either side, Ø{duct.bore * MM:g} mm, with a disc of "
        f"{duct.valve_thickness * MM:g} mm, an air actuator, two end switches and a lock"
    )
    return Part(
        name="isolation_valve",
        role=Role.ISOLATION_VALVE,
        group=Group.DUCT,
        solid=_open_valve(duct, up),
        colour=TEAL,
        places=(place,),
        stock=bought_steel(metal, order),
    )


@cached
def _open_valve(duct: Duct, up: int) -> cq.Solid:
    """The body, with the disc edge-on to the flow, and a block for the actuator on top."""
    width = duct.valve_width
    middle = width / 2
    outside = duct.flange_outside / 2
    in_body = (duct.bore / 2 + outside) / 2
    half_disc = duct.valve_thickness / 2
    body = sleeve(inner=duct.bore / 2, outer=outside, length=width)
    open_disc = rod(duct.disc_diameter, (middle, 0, -half_disc), (middle, 0, half_disc))
    shaft = rod(duct.shaft, (middle, -in_body, 0), (middle, in_body, 0))
    actuator = block(
        x=(0.1 * width, 0.9 * width),
        y=(up * (in_body + outside) / 2, up * (outside + duct.actuator)),
        z=(-0.4 * width, 0.4 * width),
    )
    return largest_solid(body.fuse(open_disc, shaft, actuator))


def _bellows(duct: Duct, metal: Material, place: cq.Location) -> Part:
    order = (
        f"tied universal bellows for full vacuum, Ø{duct.bore * MM:g} × {duct.bellows * MM:.0f} "
        f"mm, with two {duct.tie_rod.name} rods that bear both ways on spherical washers"
    )
    return Part(
        name="tied_bellows",
        role=Role.DUCT_BELLOWS,
        group=Group.DUCT,
        solid=_tied_bellows(duct),
        colour=STEEL,
        places=(place,),
        stock=bought_steel(metal, order),
    )


@cached
def _tied_bellows(duct: Duct) -> cq.Solid:
    """The folded tube between its two flanges, with a rod above it and another below it."""
    length = duct.bellows
    flange = duct.flange_thickness
    bore = duct.bore / 2
    outside = duct.flange_outside / 2
    inner_face = _folded_line(duct)
    outer_face = [(x, radius + duct.bellows_wall) for x, radius in reversed(inner_face)]
    far_flange = [(length, bore), (length, outside), (length - flange, outside)]
    near_flange = [(flange, outside), (0, outside), (0, bore)]
    tube = revolve_outline([*inner_face, *far_flange, *outer_face, *near_flange])

    diameter = duct.tie_rod.diameter
    ties = []
    for side in (1, -1):
        offset = side * duct.rod_offset
        ties.append(rod(diameter, (flange / 2, offset, 0), (length - flange / 2, offset, 0)))
        radial = (side * duct.bolt_circle / 2, side * (duct.rod_offset + diameter))
        for along in ((0, flange), (length - flange, length)):
            ties.append(block(x=along, y=radial, z=(-diameter, diameter)))
    return largest_solid(tube.fuse(*ties).clean())


def _folded_line(duct: Duct) -> list[tuple[float, float]]:
    """The corners of the tube's inner face, from one flange to the other."""
    bore = duct.bore / 2
    start = duct.flange_thickness
    end = duct.bellows - duct.flange_thickness
    step = _FOLDED_FRACTION * (end - start) / (2 * _FOLDS + 1)
    near = [(start, bore)]
    for corner in range(2 * _FOLDS + 1):
        radius = bore + duct.convolution if corner % 2 else bore
        near.append((start + (corner + 1) * step, radius))
    far = [(duct.bellows - x, radius) for x, radius in reversed(near)]
    return near + far
