"""The sheet of the flat parts that are welded together from several pieces of plate.

The shell's own seams are on its sheet.
"""

from __future__ import annotations

from math import ceil, cos, pi, sin
from typing import NamedTuple

from lyodesign.geometry.part import Part
from lyodesign.geometry.seams import seam_lines
from lyodesign.model.blanks import Blank
from lyodesign.outputs.drawings.figure import Figure, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.marks import Arc
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import (
    CONTENT_LEFT,
    CONTENT_RIGHT,
    CONTENT_TOP,
    MM_PER_M,
    Area,
    PaperSide,
)
from lyodesign.outputs.drawings.parts_list import name_in_words
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View

_MOST_IN_A_ROW = 3

# These are the millimetres of paper round a figure, for its dimensions and its caption.
_ROOM_BESIDE = 22
_ROOM_BELOW = 34


class _Pieced(NamedTuple):
    part: Part
    blank: Blank


def has_pieced_parts(drawn: DrawnVessel) -> bool:
    return bool(_pieced(drawn))


def seam_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("seams", "Seams in plate")
    pieced = _pieced(drawn)
    bottom = draw_notes_above_title(sheet, _notes(drawn, pieced))
    rows = ceil(len(pieced) / _MOST_IN_A_ROW)
    columns = ceil(len(pieced) / rows)
    width = (CONTENT_RIGHT - CONTENT_LEFT) / columns
    height = (CONTENT_TOP - bottom) / rows
    for index, (part, blank) in enumerate(pieced):
        row, column = divmod(index, columns)
        left = CONTENT_LEFT + column * width
        top = CONTENT_TOP - row * height
        area = Area(
            left=left + _ROOM_BESIDE,
            bottom=top - height + min(_ROOM_BELOW, height / 2),
            right=left + width - _ROOM_BESIDE / 2,
            top=top,
        )
        (thickness,) = blank.sizes
        view = _draw_ring(sheet, blank, area) if blank.nest else _draw_blank(sheet, blank, area)
        view.caption(f"{part.number} {name_in_words(part).upper()}, {drawn.size(thickness)} THICK")
    return sheet


def _pieced(drawn: DrawnVessel) -> list[_Pieced]:
    """Each distinct blank that has seams, and each ring of segments."""
    by_blank: dict[Blank, _Pieced] = {}
    for part in drawn.parts:
        for blank in part.stock.blanks if part.stock else ():
            if blank.has_seams or blank.nest:
                by_blank.setdefault(blank, _Pieced(part, blank))
    return list(by_blank.values())


def _draw_blank(sheet: DrawingSheet, blank: Blank, area: Area) -> View:
    left = -blank.length / 2
    bottom = -blank.width / 2
    lines = [((x0, y0), (x1, y1)) for x0, y0, x1, y1, _ in seam_lines(blank)]
    if blank.is_disc:
        figure = Figure(tuple(lines), (_circle(blank.width / 2),))
    else:
        corners = window(left=left, bottom=bottom, right=-left, top=-bottom).corners
        figure = Figure((*lines, corners + corners[:1]))
    view = View(sheet, figure, area)
    if blank.long_seams:
        limits = (0.0, *blank.long_seams, blank.width)
        points = [mm(-blank.length_at(across) / 2, bottom + across) for across in limits]
        view.dimension(PaperSide.LEFT, *points)
    elif not blank.is_disc:
        view.dimension(PaperSide.LEFT, mm(left, bottom), mm(left, -bottom))
    limits = (0.0, *blank.cross_seams, blank.length)
    points = [mm(left + along, -blank.width_at(along) / 2) for along in limits]
    is_diameter = blank.is_disc and not blank.cross_seams
    view.dimension(PaperSide.BELOW, *points, prefix="Ø" if is_diameter else "")
    return view


def _draw_ring(sheet: DrawingSheet, segments: Blank, area: Area) -> View:
    """A ring's `segments` are as long as their mean arc."""
    mean_radius = segments.count * segments.length / (2 * pi)
    inner = mean_radius - segments.width / 2
    outer = mean_radius + segments.width / 2
    lines = []
    for index in range(segments.count):
        angle = 2 * pi * (index + 0.5) / segments.count
        lines.append(tuple(mm(-r * cos(angle), r * sin(angle)) for r in (inner, outer)))
    view = View(sheet, Figure(tuple(lines), (_circle(inner), _circle(outer))), area)
    view.dimension(PaperSide.LEFT, mm(0, -inner), mm(0, inner), prefix="Ø")
    prefix = f"{segments.count} segments, Ø"
    view.dimension(PaperSide.BELOW, mm(-outer, 0), mm(outer, 0), prefix=prefix)
    return view


def _circle(radius: float) -> Arc:
    return Arc((0.0, 0.0), MM_PER_M * radius, 0.0, 360.0)


def _notes(drawn: DrawnVessel, pieced: list[_Pieced]) -> list[str]:
    plate = drawn.machine.sizing.model.fabrication.plate
    notes = [
        f"The stock plate is {drawn.size(plate.width)} × {drawn.size(plate.length)}. Butt weld the "
        "pieces through their whole thickness, and dress the seams flush, before any forming or "
        "machining. A wider plate may save a seam."
    ]
    if any(blank.is_disc for _, blank in pieced):
        notes.append(
            "A head's seams must be as strong as its plate: radiograph them in full, once formed. "
            "Turn them clear of the shell's long seams, and of the hinge."
        )
    if any(blank.nest for _, blank in pieced):
        notes.append("Turn a ring's or a flange's seams clear of the shell's, and of the hinge.")
    return notes
