"""The two saddles: wear plates, webs, ribs and base plates."""

from __future__ import annotations

from collections.abc import Iterator
from math import radians, sqrt, tan

import cadquery as cq

from lyodesign.geometry.colours import DARK, STEEL
from lyodesign.geometry.locations import across_vessel, at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.pattern import (
    Corner,
    Pattern,
    RoundCut,
    loop_from_metres,
    plate_from,
    rectangle,
    slot,
)
from lyodesign.geometry.revolve import MM, rolled_plate
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.numbering import InSeries
from lyodesign.model.rings import Rings
from lyodesign.model.roles import Role
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.welds import bevel, double_fillet, fillet, usual_leg


def saddle_parts(
    shell: Shell, saddles: Saddles, travel: float, rings: Rings | None = None, play: float = 0.0
) -> Iterator[Part]:
    """The parts of both saddles, with room for any `rings` that stand in their plane.

    The rear one slides by `travel` [m] as the shell warms. Under a separate condenser, both have
    `play` [m] round their bolts, so that they can slide sideways.
    """
    yield _wear_plates(shell, saddles, rings)
    yield _webs(shell, saddles, rings)
    # The ribs on the other side of the axis are copies of these.
    rib_offsets = [y for y in saddles.rib_offsets(_cradle_radius(shell)) if y > 0]
    for position, offset in enumerate(rib_offsets, start=1):
        yield _ribs(shell, saddles, rings, offset, position)
    front, rear = saddles.positions_on(shell)
    yield _base_plate(shell, saddles, Role.BASE_PLATE_FIXED, front, slide=0.0, play=play)
    slide = saddles.slot_travel(travel)
    yield _base_plate(shell, saddles, Role.BASE_PLATE_SLIDING, rear, slide=slide, play=play)


def _cradle_radius(shell: Shell) -> float:
    """The outside radius [m] of a wear plate, which is as thick as the shell."""
    return shell.outer_radius + shell.wall


def _top_of_base(saddles: Saddles) -> float:
    """The z [m] of the base plate's upper face."""
    return -saddles.height + saddles.base_thickness


def _wear_plates(shell: Shell, saddles: Saddles, rings: Rings | None) -> Part:
    """One plate on each saddle, or a strip on each side of a ring that runs through it."""
    if rings:
        width = (saddles.width - rings.thickness) / 2
        to_middle = (rings.thickness + width) / 2
        offsets = [-to_middle, to_middle]
    else:
        width = saddles.width
        offsets = [0.0]
    mean_arc = radians(saddles.wear_angle) * (_cradle_radius(shell) - shell.wall / 2)
    blank = plate(shell.wall, width, mean_arc)
    all_round = fillet("to the shell", usual_leg(shell.wall), 2 * (mean_arc + width))
    outline = rectangle(mean_arc * MM, width * MM)
    note = f"roll to R {shell.outer_radius * MM:g} mm inside"
    return Part(
        name="wear_plate",
        role=Role.WEAR_PLATE,
        group=Group.SADDLES,
        solid=rolled_plate(
            radius=shell.outer_radius,
            thickness=shell.wall,
            length=width,
            angle=saddles.wear_angle,
        ),
        colour=STEEL,
        places=tuple(at(x + offset) for x in saddles.positions_on(shell) for offset in offsets),
        stock=steel_stock(shell.material, blank, welds=[all_round]),
        pattern=Pattern(shell.wall * MM, (outline,), note=note),
    )


def _webs(shell: Shell, saddles: Saddles, rings: Rings | None) -> Part:
    """The plates across the vessel, whose upper edges follow the wear plates or the rings."""
    if rings:
        edge_radius = shell.outer_radius + rings.height
        angle = saddles.angle_on_ring(rings, shell)
    else:
        edge_radius = _cradle_radius(shell)
        angle = saddles.angle
    half_span = saddles.half_span(_cradle_radius(shell))
    foot_z = _top_of_base(saddles)
    horn_z = -sqrt(edge_radius**2 - half_span**2)
    outline = [
        Corner(-half_span, foot_z),
        Corner(half_span, foot_z),
        Corner(half_span, horn_z, bulge=-tan(radians(angle / 4))),
        Corner(-half_span, horn_z),
    ]
    pattern = Pattern(saddles.thickness * MM, (loop_from_metres(outline),))
    blank = plate(saddles.thickness, horn_z - foot_z, 2 * half_span)
    arc = radians(angle) * edge_radius
    if rings:
        upper_weld = bevel("to the ring", saddles.thickness, arc)
    else:
        leg = usual_leg(saddles.thickness, shell.wall)
        upper_weld = double_fillet("to the wear plate", leg, arc)
    to_base = double_fillet("to the base", usual_leg(saddles.thickness), 2 * half_span)
    return Part(
        name="saddle_web",
        role=Role.SADDLE_WEB,
        group=Group.SADDLES,
        solid=plate_from(pattern),
        colour=DARK,
        places=tuple(across_vessel(x - saddles.thickness / 2) for x in saddles.positions_on(shell)),
        stock=steel_stock(shell.material, blank, welds=[upper_weld, to_base]),
        pattern=pattern,
    )


def _ribs(
    shell: Shell, saddles: Saddles, rings: Rings | None, offset: float, position: int
) -> Part:
    """The ribs at `offset` [m] to either side of the axis, on both faces of both webs."""
    thickness = saddles.thickness
    width = (saddles.rib_width - thickness) / 2
    foot_z = _top_of_base(saddles)

    def height_under(radius: float) -> float:
        """From the base up to where the rib's inner face meets a cylinder of this `radius`."""
        return -sqrt(radius**2 - (offset - thickness / 2) ** 2) - foot_z

    # The outline's x runs away from the web.
    height = height_under(_cradle_radius(shell))
    outline = [Corner(0, 0), Corner(width, 0), Corner(width, height)]
    if rings and rings.width > thickness:
        notch = (rings.width - thickness) / 2
        under_ring = height_under(shell.outer_radius + rings.height)
        outline += [Corner(notch, height), Corner(notch, under_ring), Corner(0, under_ring)]
    else:
        outline.append(Corner(0, height))
    pattern = Pattern(thickness * MM, (loop_from_metres(outline),))

    places = []
    for web_x in saddles.positions_on(shell):
        for away in (1, -1):
            for y in (-offset, offset):
                corner = cq.Vector(web_x + away * thickness / 2, y + away * thickness / 2, foot_z)
                plane = cq.Plane(corner * MM, xDir=(away, 0, 0), normal=(0, -away, 0))
                places.append(cq.Location(plane))
    blank = plate(thickness, width, height)
    welds = [
        double_fillet("to the web and the base", usual_leg(thickness), height + width),
        double_fillet("to the wear plate", usual_leg(thickness, shell.wall), width),
    ]
    return Part(
        name=f"saddle_rib_{position}",
        role=Role.SADDLE_RIB,
        detail=InSeries(position),
        group=Group.SADDLES,
        solid=plate_from(pattern),
        colour=DARK,
        places=tuple(places),
        stock=steel_stock(shell.material, blank, welds=welds),
        pattern=pattern,
    )


def _base_plate(
    shell: Shell, saddles: Saddles, role: Role, x: float, slide: float, play: float
) -> Part:
    """The base plate at `x` [m]. It has slots for its bolts if it must `slide` [m]."""
    half_length = saddles.half_span(_cradle_radius(shell)) + saddles.base_overhang
    pattern = _base_pattern(saddles, half_length, slide, play)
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


def _base_pattern(saddles: Saddles, half_length: float, slide: float, play: float) -> Pattern:
    half_width_mm = saddles.width / 2 * MM
    half_length_mm = half_length * MM
    thickness_mm = saddles.base_thickness * MM
    outline = (
        Corner(-half_width_mm, -half_length_mm),
        Corner(half_width_mm, -half_length_mm),
        Corner(half_width_mm, half_length_mm),
        Corner(-half_width_mm, half_length_mm),
    )
    hole_radius_mm = (saddles.bolt_hole / 2 + play) * MM
    two_holes_mm = 2 * saddles.bolt_hole * MM
    bolt_y_mm = half_length_mm - two_holes_mm
    bolts = (-bolt_y_mm, bolt_y_mm)
    if not slide:
        holes = tuple(RoundCut(0, y, hole_radius_mm) for y in bolts)
        return Pattern(thickness_mm, (outline,), holes)
    slots = [slot(0, y, radius=hole_radius_mm, travel=slide * MM) for y in bolts]
    return Pattern(thickness_mm, (outline, *slots))
