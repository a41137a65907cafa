"""The shell's sheet: where its seams, rings, nozzles and lugs are."""

from __future__ import annotations

from typing import NamedTuple

from lyodesign.model.courses import Course, shell_courses
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.rings import Rings
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import Area, PaperSide, Point
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.nozzle_schedule import (
    NOZZLES_ON_SHELL_SHEET,
    draw_schedule,
    marked_nozzles,
)
from lyodesign.outputs.drawings.sheets.shell_notes import shell_notes
from lyodesign.outputs.drawings.view import Callout, Span, View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import times_pitch

_SHOWN = (
    Role.SHELL_COURSE,
    Role.STIFFENING_RING,
    Role.SHELL_FLANGE,
    Role.NOZZLE_NECK,
    Role.NOZZLE_PAD,
    Role.NOZZLE_FLANGE,
    Role.DUCT_FLANGE,
    Role.LIFTING_LUG,
    Role.LUG_PAD,
)

# These are in millimetres of paper.
_RING_DETAIL_ROOM = 48
_LEAST_COURSE_TO_DIMENSION = 12
_LEAST_BAY_TO_DIMENSION = 14
_ANGLE_LABEL_OVERHANG = 20  # how far those labels may run on beyond each side of the end view
_WITHIN_FRAME = Span(left=12, right=408)

# The end view has room for only so many labels.
_MOST_ANGLES_LABELLED = 8
_MOST_MARKS_IN_LABEL = 3
_LOWEST_LABELLED_FROM_ABOVE = -1  # mm from the axis, so that a level nozzle is labelled from above

_RING_WINDOW = 0.7  # half of the width of a ring's detail, over the ring's larger size


class _Chain(NamedTuple):
    """A row of dimensions between `positions` [m] on the axis. `prefix` goes before each figure."""

    positions: tuple[float, ...]
    prefix: str = ""


def shell_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("shell", "Shell")
    vessel = drawn.vessel
    courses = shell_courses(vessel, drawn.machine.sizing.model.fabrication)
    notes_top = draw_notes_above_title(sheet, shell_notes(drawn, courses))
    schedule_top = draw_schedule(sheet, drawn)
    left_column_top = schedule_top + _RING_DETAIL_ROOM if vessel.rings else schedule_top

    parts = drawn.parts_with(*_SHOWN)
    area = Area(left=30, bottom=max(notes_top, left_column_top) + 32, right=396, top=270)
    side = projection.view(parts, Direction.FROM_SIDE)
    front = projection.view(parts, Direction.FROM_FRONT)
    elevation, end_view = draw_with_end_view(sheet, side, front, area, seen_from=PaperSide.LEFT)
    elevation.level_centre_line()
    end_view.crossed_centre_lines()
    _label_positions(elevation, drawn)
    _label_angles(end_view, drawn)
    _dimension_elevation(elevation, drawn, courses)
    elevation.caption("ELEVATION, FRONT END TO THE LEFT; MARKS GIVE THE DISTANCE FROM THAT EDGE")
    end_view.caption("FROM THE FRONT")

    if vessel.rings:
        area = Area(left=80, bottom=schedule_top + 12, right=150, top=schedule_top + 36)
        _draw_ring_detail(sheet, drawn, vessel.rings, area)
    return sheet


def _label_positions(elevation: View, drawn: DrawnVessel) -> None:
    """Label each nozzle and each lug with its distance from the shell's front edge."""
    vessel = drawn.vessel
    front_edge, _ = vessel.shell_span
    callouts = []
    for mark, nozzle in marked_nozzles(vessel)[:NOZZLES_ON_SHELL_SHEET]:
        _, height = _tip_from_front(vessel.shell, nozzle)
        distance = drawn.size(nozzle.position - front_edge)
        callouts.append(Callout(f"{mark}\n{distance}", mm(nozzle.position, height)))
    lugs = vessel.lugs
    if lugs:
        eye_height = vessel.shell.outer_radius + lugs.pad_thickness + lugs.eye
        for position in lugs.positions:
            distance = drawn.size(position - front_edge)
            callouts.append(Callout(f"LUG\n{distance}", mm(position, eye_height)))
    elevation.labels(PaperSide.ABOVE, callouts)


def _label_angles(end_view: View, drawn: DrawnVessel) -> None:
    """Label the angles that have nozzles, each with the marks of its first few."""
    marks_by_angle: dict[float, list[str]] = {}
    first_nozzle_by_angle: dict[float, Nozzle] = {}
    for mark, nozzle in marked_nozzles(drawn.vessel)[:NOZZLES_ON_SHELL_SHEET]:
        angle = nozzle.angle % 360
        marks_by_angle.setdefault(angle, []).append(mark)
        first_nozzle_by_angle.setdefault(angle, nozzle)

    above = []
    below = []
    for angle in list(marks_by_angle)[:_MOST_ANGLES_LABELLED]:
        marks = " ".join(marks_by_angle[angle][:_MOST_MARKS_IN_LABEL])
        across, height = mm(*_tip_from_front(drawn.vessel.shell, first_nozzle_by_angle[angle]))
        callout = Callout(f"{marks}\n{angle:g}°", (across, height))
        if height > _LOWEST_LABELLED_FROM_ABOVE:
            above.append(callout)
        else:
            below.append(callout)

    extent = end_view.extent_on_paper
    span = Span(
        left=max(extent.left - _ANGLE_LABEL_OVERHANG, _WITHIN_FRAME.left),
        right=min(extent.right + _ANGLE_LABEL_OVERHANG, _WITHIN_FRAME.right),
    )
    end_view.labels(PaperSide.ABOVE, above, span)
    end_view.labels(PaperSide.BELOW, below, span)


def _tip_from_front(shell: Shell, nozzle: Nozzle) -> Point:
    """How far [m] a nozzle's outer end is to the right of the axis and above it, from the front."""
    reach = shell.outer_radius + nozzle.projection
    _, y, z = nozzle.direction
    return -reach * y, reach * z


def _dimension_elevation(elevation: View, drawn: DrawnVessel, courses: list[Course]) -> None:
    shell = drawn.vessel.shell
    front_edge, rear_edge = drawn.vessel.shell_span
    chains = [*_seam_chains(elevation, front_edge, courses), *_ring_chains(elevation, drawn)]
    # The finer chain goes nearer to the shell, so that its lines cross no figures.
    chains.sort(key=lambda chain: len(chain.positions), reverse=True)
    chains.append(_Chain((front_edge, rear_edge)))
    for chain in chains:
        points = [mm(position, -shell.outer_radius) for position in chain.positions]
        elevation.dimension(PaperSide.BELOW, *points, prefix=chain.prefix)
    bore = mm(front_edge, -shell.radius), mm(front_edge, shell.radius)
    elevation.dimension(PaperSide.LEFT, *bore, prefix="Ø")


def _seam_chains(elevation: View, front_edge: float, courses: list[Course]) -> list[_Chain]:
    """The girth seams' chain, if there are such seams and their figures have room."""
    narrowest = min(course.end - course.start for course in courses)
    has_room = elevation.length_on_paper(narrowest) > _LEAST_COURSE_TO_DIMENSION
    if len(courses) > 1 and has_room:
        return [_Chain((front_edge, *(course.end for course in courses)))]
    return []


def _ring_chains(elevation: View, drawn: DrawnVessel) -> list[_Chain]:
    """A chain through every ring. Even rings that are too close for that are given by a pitch."""
    vessel = drawn.vessel
    rings = vessel.ring_positions
    if not rings:
        return []
    front_edge, rear_edge = vessel.shell_span
    pitch = vessel.bays[0]
    has_pitch = len(rings) > 1 and len(set(vessel.bays)) == 1
    has_room = elevation.length_on_paper(pitch) > _LEAST_BAY_TO_DIMENSION
    if has_room or not has_pitch:
        return [_Chain((front_edge, *rings, rear_edge))]
    first, *_, last = rings
    by_pitch = _Chain((first, last), prefix=times_pitch(len(rings), drawn.size(pitch)))
    return [by_pitch, _Chain((front_edge, first))]


def _draw_ring_detail(sheet: DrawingSheet, drawn: DrawnVessel, rings: Rings, area: Area) -> None:
    """Draw a section through the first ring and the wall under it."""
    shell = drawn.vessel.shell
    x = drawn.vessel.ring_positions[0]
    top = shell.outer_radius + rings.height
    half_window = max(rings.height, rings.width) * _RING_WINDOW
    around_ring = window(
        left=x - half_window,
        bottom=shell.radius - cuts.WINDOW_MARGIN,
        right=x + half_window,
        top=top + cuts.WINDOW_MARGIN,
    )
    parts = drawn.parts_with(Role.SHELL_COURSE, Role.STIFFENING_RING)
    detail = View(sheet, cuts.section(parts, Direction.FROM_SIDE, within=around_ring), area)
    detail.dimension(PaperSide.RIGHT, mm(x, shell.outer_radius), mm(x, top))
    detail.dimension(PaperSide.ABOVE, mm(x - rings.width / 2, top), mm(x + rings.width / 2, top))
    detail.caption("RING")
