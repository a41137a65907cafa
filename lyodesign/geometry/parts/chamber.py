"""The chamber weldment: shell courses, rings, flanges, welded heads and lifting lugs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import cos, pi, sin, sqrt

import cadquery as cq

from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.part import STEEL, Part, at, later, one_solid, steel_stock
from lyodesign.geometry.parts.course_pattern import developed
from lyodesign.geometry.parts.lugs import lug_parts
from lyodesign.geometry.parts.nozzles import opening
from lyodesign.geometry.parts.shell import dovetail, shell
from lyodesign.geometry.pattern import Pattern, ring_segments
from lyodesign.geometry.revolve import MM
from lyodesign.model import courses
from lyodesign.model.blanks import Blank, disc, plate
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel

_TRIM = 0.015  # all round a head's blank


def chamber_parts(
    vessel: Vessel, blanks: dict[str, Part], stock: FabricationTable
) -> Iterator[Part]:
    steel, girth = vessel.material, 2 * pi * (vessel.radius + vessel.wall / 2)
    for index, course in enumerate(courses.shell_courses(vessel, stock), 1):
        width = course.end - course.start
        weld = width * len(course.seams) + girth * (index > 1)
        plates = len(course.seams)
        rolled = steel_stock(steel, plate(vessel.wall, width, girth / plates, plates), weld=weld)
        yield Part(
            f"shell_course_{index}",
            "chamber",
            _course(vessel, course, ()),
            STEEL,
            (at(0),),
            rolled,
            developed(vessel, course),
            finish=later(_course, vessel.plain(), course, courses.nozzles_in(vessel, course)),
            radii=(vessel.radius * MM, vessel.outer_radius * MM),
        )
    if rings := vessel.rings:
        root, edge = vessel.outer_radius, vessel.outer_radius + rings.web_height
        weld = 2 * girth + 4 * pi * edge * bool(rings.flange_width)
        pattern, web = _segments(root, edge, rings.thickness, stock)
        tee = plate(rings.flange_thickness, rings.flange_width, pi * (edge + root + rings.height))
        cut = steel_stock(steel, web, *([tee] if rings.flange_width else []), weld=weld)
        yield replace(blanks["stiffening_ring"], stock=cut, pattern=pattern)
    if vessel.doors:
        flange = blanks["shell_flange"]
        if not vessel.head.dish:  # a flat door is left plain
            flange = replace(
                flange, solid=one_solid(flange.solid.cut(dovetail(vessel).mirror("YZ")))
            )
        yield as_flange(vessel, flange, vessel.wall, stock)
    if "head" in blanks:
        yield as_head(vessel, blanks["head"], weld=girth)
    if vessel.lugs:
        yield from lug_parts(vessel, vessel.lugs)


def _course(vessel: Vessel, course: courses.Course, nozzles: Sequence[Nozzle]) -> cq.Solid:
    solid = shell(vessel, course.end - course.start).rotate(
        (0, 0, 0), (1, 0, 0), 90 - course.seams[0]
    )
    solid = solid.translate((course.start * MM, 0, 0))
    return one_solid(solid.cut(*(opening(vessel, each) for each in nozzles))) if nozzles else solid


def as_flange(vessel: Vessel, blank: Part, wall: float, stock: FabricationTable) -> Part:
    assert vessel.flange
    inner, outer, thickness = (
        vessel.radius + wall,
        vessel.flange_radius,
        vessel.flange.thickness,
    )
    pattern, segments = _segments(inner, outer, thickness, stock)
    machined = steel_stock(vessel.material, segments, price="machined", weld=4 * pi * inner)
    return replace(
        blank, stock=machined, pattern=replace(pattern, note=pattern.note + "; finished sizes")
    )


def as_head(vessel: Vessel, blank: Part, weld: float = 0.0) -> Part:
    """A dished one's blank has the area of the mid-surface, and a margin to trim."""
    head = vessel.head
    radius, note = vessel.flange_radius if blank.group == "door" else vessel.outer_radius, ""
    if head.dish:
        middle = head.dish.offset(head.wall / 2)
        radius = sqrt(middle.area / pi + 2 * middle.radius * head.skirt) + _TRIM
        note = (
            f"equal area, with {_TRIM * MM:g} mm all round to trim; confirm with the head's maker"
        )
    pattern = Pattern(head.wall * MM, circles=((0, 0, radius * MM),), note=note)
    stock = steel_stock(vessel.material, disc(head.wall, 2 * radius), weld=weld)
    return replace(blank, stock=stock, pattern=pattern)


def _segments(
    inner: float, outer: float, thickness: float, stock: FabricationTable
) -> tuple[Pattern, Blank]:
    pattern = ring_segments(inner, outer, thickness, stock.plate[0])
    arc = pi * (inner + outer) / pattern.pieces
    half = pi / pattern.pieces
    stacked = inner * (1 - cos(half)) + pattern.pieces * (outer - inner + _TRIM) / cos(half)
    nest = stacked, 2 * outer * sin(half)
    return pattern, replace(plate(thickness, outer - inner, arc, pattern.pieces), nest=nest)
