"""The shell's courses: each as a cylinder with its openings, and unrolled for cutting."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import pi, radians

import cadquery as cq

from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.colours import STEEL
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.parts.nozzles import opening
from lyodesign.geometry.pattern import Mark, Pattern, rectangle, unrolled_hole
from lyodesign.geometry.primitives import largest_solid
from lyodesign.geometry.revolve import MM, ORIGIN, X_AXIS, sleeve
from lyodesign.geometry.stock import Stock, steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.courses import Course, nozzles_in, shell_courses
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.numbering import InSeries
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import butt

_REVOLVED_SEAM_ANGLE = 90  # degrees from the top: a revolved solid starts and ends on +y


def course_parts(vessel: Vessel, fabrication: FabricationTable) -> Iterator[Part]:
    """One part for each course, from the front to the rear."""
    shell = vessel.shell
    for position, course in enumerate(shell_courses(vessel, fabrication), start=1):
        yield Part(
            name=f"shell_course_{position}",
            role=Role.SHELL_COURSE,
            detail=InSeries(position),
            group=Group.CHAMBER,
            solid=_course_solid(shell, course, nozzles=()),
            finish=deferred(_course_solid, shell, course, nozzles_in(vessel, course)),
            colour=STEEL,
            places=(at(0),),
            stock=_course_stock(shell, course, follows_another=position > 1),
            pattern=_unrolled(vessel, course),
        )


def shell_cylinder(shell: Shell, length: float) -> cq.Solid:
    """A piece of the shell, from x = 0 to x = `length` [m]."""
    return sleeve(inner=shell.radius, outer=shell.outer_radius, length=length)


def girth(shell: Shell) -> float:
    """The circumference [m] of the shell's mid-surface."""
    return 2 * pi * (shell.radius + shell.wall / 2)


def _course_solid(shell: Shell, course: Course, nozzles: Sequence[Nozzle]) -> cq.Solid:
    """The course in its place, with an opening for each of `nozzles`.

    The solid's own seam is turned to where the course's closing seam is, which no opening crosses.
    """
    cylinder = shell_cylinder(shell, course.end - course.start)
    turned = cylinder.rotate(ORIGIN, X_AXIS, _REVOLVED_SEAM_ANGLE - course.seams[0])
    in_place = turned.translate((course.start * MM, 0, 0))
    if not nozzles:
        return in_place
    openings = [opening(shell, nozzle, nozzle.outside) for nozzle in nozzles]
    return largest_solid(in_place.cut(*openings))


def _course_stock(shell: Shell, course: Course, *, follows_another: bool) -> Stock:
    """A course has one plate for each long seam. It carries the girth weld to the one before it."""
    width = course.end - course.start
    plates = len(course.seams)
    welds = [butt("long seam", shell.wall, width, plates)]
    if follows_another:
        welds.append(butt("to the course before", shell.wall, girth(shell)))
    blank = plate(shell.wall, width, girth(shell) / plates, plates)
    return steel_stock(shell.material, blank, welds=welds)


def _unrolled(vessel: Vessel, course: Course) -> Pattern:
    """The course's mid-surface laid flat, seen from outside, with its front edge at the top."""
    shell = vessel.shell
    mean_radius_mm = (shell.radius + shell.wall / 2) * MM
    length_mm = 2 * pi * mean_radius_mm
    width_mm = (course.end - course.start) * MM
    closing_seam, *other_seams = course.seams

    def x_of(angle: float) -> float:
        return mean_radius_mm * radians((angle - closing_seam) % 360)

    def y_of(position: float) -> float:
        return (course.end - position) * MM

    loops = [rectangle(length_mm, width_mm)]
    for nozzle in nozzles_in(vessel, course):
        radius_mm = nozzle.outside / 2 * MM
        hole = unrolled_hole(radius_mm, mean_radius_mm, x_of(nozzle.angle), y_of(nozzle.position))
        loops.append(hole)

    marks = [Mark(x_of(seam), 0.0, x_of(seam), width_mm, "seam") for seam in other_seams]
    marks.append(Mark(x_of(0), 0.0, x_of(0), width_mm, "top"))
    for ring in vessel.ring_positions:
        if course.start < ring < course.end:
            marks.append(Mark(0.0, y_of(ring), length_mm, y_of(ring), "ring"))

    note = f"outside up, front edge at the top; roll to {shell.inner_diameter * MM:g} mm bore"
    return Pattern(shell.wall * MM, tuple(loops), marks=tuple(marks), note=note)
