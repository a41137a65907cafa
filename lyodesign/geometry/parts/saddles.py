"""The two saddles: wear plates, webs, ribs and base plates."""

from __future__ import annotations

from collections.abc import Iterator
from math import radians, sqrt, tan

import cadquery as cq

from lyodesign.geometry.colours import DARK, STEEL
from lyodesign.geometry.locations import across_vessel, at
from lyodesign.geometry.part import Group, Part, Radii
from lyodesign.geometry.pattern import (
    Corner,
    Pattern,
    RoundCut,
    loop_from_metres,
    plate_from,
    rectangle,
    slot,
)
from lyodesign.geometry.revolve import MM, X_AXIS, rolled_plate
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.numbering import InSeries
from lyodesign.model.roles import Role
from lyodesign.model.saddles import Saddles, slot_travel
from lyodesign.model.shell import Shell

# A fillet on each side of a web, along its base and along its arc, estimated in half spans.
_WEB_WELD_IN_HALF_SPANS = 9


def saddle_parts(shell: Shell, saddles: Saddles, travel: float) -> Iterator[Part]:
    """The parts of both saddles. The rear one slides by `travel` [m] as the shell warms."""
    yield _wear_plates(shell, saddles)
    yield _webs(shell, saddles)
    # The ribs on the other side of the axis are copies of these.
    rib_offsets = [y for y in saddles.rib_offsets(_cradle_radius(shell)) if y > 0]
    for position, offset in enumerate(rib_offsets, start=1):
        yield _ribs(shell, saddles, offset, position)
    front, rear = saddles.positions_on(shell)
    yield _base_plate(shell, saddles, Role.BASE_PLATE_FIXED, front, slide=0.0)
    yield _base_plate(shell, saddles, Role.BASE_PLATE_SLIDING, rear, slide=slot_travel(travel))


def _cradle_radius(shell: Shell) -> float:
    """The outside radius [m] of a wear plate, which is as thick as the shell."""
    return shell.outer_radius + shell.wall


def _top_of_base(saddles: Saddles) -> float:
    """The z [m] of the base plate's upper face."""
    return -saddles.height + saddles.base_thickness


def _wear_plates(shell: Shell, saddles: Saddles) -> Part:
    mean_arc = radians(saddles.wear_angle) * (_cradle_radius(shell) - shell.wall / 2)
    blank = plate(shell.wall, saddles.width, mean_arc)
    outline = rectangle(mean_arc * MM, saddles.width * MM)
    note = f"roll to R {shell.outer_radius * MM:g} mm inside"
    return Part(
        name="wear_plate",
        role=Role.WEAR_PLATE,
        group=Group.SADDLES,
        solid=rolled_plate(
            radius=shell.outer_radius,
            thickness=shell.wall,
            length=saddles.width,
            angle=saddles.wear_angle,
        ),
        colour=STEEL,
        places=tuple(at(x) for x in saddles.positions_on(shell)),
        stock=steel_stock(shell.material, blank, weld=2 * (mean_arc + saddles.width)),
        pattern=Pattern(shell.wall * MM, (outline,), note=note),
        radii=Radii.from_metres(shell.outer_radius, _cradle_radius(shell)),
    )


def _webs(shell: Shell, saddles: Saddles) -> Part:
    """The plates across the vessel, whose upper edges follow the wear plates from horn to horn."""
    cradle = _cradle_radius(shell)
    half_span = saddles.half_span(cradle)
    foot_z = _top_of_base(saddles)
    horn_z = -sqrt(cradle**2 - half_span**2)
    outline = [
        Corner(-half_span, foot_z),
        Corner(half_span, foot_z),
        Corner(half_span, horn_z, bulge=-tan(radians(saddles.angle / 4))),
        Corner(-half_span, horn_z),
    ]
    pattern = Pattern(saddles.thickness * MM, (loop_from_metres(outline),))
    blank = plate(saddles.thickness, horn_z - foot_z, 2 * half_span)
    return Part(
        name="saddle_web",
        role=Role.SADDLE_WEB,
        group=Group.SADDLES,
        solid=plate_from(pattern),
        colour=DARK,
        places=tuple(across_vessel(x - saddles.thickness / 2) for x in saddles.positions_on(shell)),
        stock=steel_stock(shell.material, blank, weld=_WEB_WELD_IN_HALF_SPANS * half_span),
        pattern=pattern,
    )


def _ribs(shell: Shell, saddles: Saddles, offset: float, position: int) -> Part:
    """The ribs at `offset` [m] to either side of the axis, on both faces of both webs."""
    thickness = saddles.thickness
    width = (saddles.rib_width - thickness) / 2
    foot_z = _top_of_base(saddles)
    top_z = -sqrt(_cradle_radius(shell) ** 2 - (offset - thickness / 2) ** 2)
    height = top_z - foot_z
    places = []
    for web_x in saddles.positions_on(shell):
        for from_web in (thickness / 2, -thickness / 2 - width):
            for y in (-offset, offset):
                corner = cq.Vector(web_x + from_web, y + thickness / 2, foot_z)
                places.append(cq.Location(cq.Plane(corner * MM, xDir=X_AXIS, normal=(0, -1, 0))))
    pattern = Pattern(thickness * MM, (rectangle(width * MM, height * MM),))
    blank = plate(thickness, width, height)
    return Part(
        name=f"saddle_rib_{position}",
        role=Role.SADDLE_RIB,
        detail=InSeries(position),
        group=Group.SADDLES,
        solid=plate_from(pattern),
        colour=DARK,
        places=tuple(places),
        stock=steel_stock(shell.material, blank, weld=2 * height + 4 * width),
        pattern=pattern,
    )


def _base_plate(shell: Shell, saddles: Saddles, role: Role, x: float, slide: float) -> Part:
    """The base plate at `x` [m]. It has slots for its bolts if it must `slide` [m]."""
    half_length = saddles.half_span(_cradle_radius(shell)) + saddles.base_overhang
    pattern = _base_pattern(saddles, half_length, slide)
    blank = plate(saddles.base_thickness, saddles.width, 2 * half_length)
    return Part(
        name=role.word,
        role=role,
        group=Group.SADDLES,
        solid=plate_from(pattern),
        colour=DARK,
        places=(at(x, 0, -saddles.height),),
        stock=steel_stock(shell.material, blank),
        pattern=pattern,
    )


def _base_pattern(saddles: Saddles, half_length: float, slide: float) -> Pattern:
    half_width_mm = saddles.width / 2 * MM
    half_length_mm = half_length * MM
    thickness_mm = saddles.base_thickness * MM
    outline = (
        Corner(-half_width_mm, -half_length_mm),
        Corner(half_width_mm, -half_length_mm),
        Corner(half_width_mm, half_length_mm),
        Corner(-half_width_mm, half_length_mm),
    )
    hole_radius_mm = saddles.bolt_hole / 2 * MM
    two_holes_mm = 4 * hole_radius_mm
    bolt_y_mm = half_length_mm - two_holes_mm
    bolts = (-bolt_y_mm, bolt_y_mm)
    if not slide:
        holes = tuple(RoundCut(0, y, hole_radius_mm) for y in bolts)
        return Pattern(thickness_mm, (outline,), holes)
    travel_mm = min(slide * MM, 2 * half_width_mm - two_holes_mm)
    slots = [slot(0, y, radius=hole_radius_mm, travel=travel_mm) for y in bolts]
    return Pattern(thickness_mm, (outline, *slots))
