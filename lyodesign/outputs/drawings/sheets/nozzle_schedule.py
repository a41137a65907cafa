"""The table of a vessel's nozzles. It starts on the shell's sheet, and may need one of its own."""

from __future__ import annotations

from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.paper import CONTENT_BOTTOM, CONTENT_LEFT, CONTENT_TOP
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.tables import Column, Row, draw_corner_table, draw_table

NOZZLES_ON_SHELL_SHEET = 16

# These are in millimetres of paper.
_HEADING_ROOM = 7
_HEADING_DROP = 3  # from the top of that room to the middle of the heading


def marked_nozzles(vessel: Vessel) -> list[tuple[str, Nozzle]]:
    """Each nozzle, after the mark that the drawings know it by: N1, N2 and so on."""
    return [(f"N{number}", nozzle) for number, nozzle in enumerate(vessel.nozzles, start=1)]


def draw_schedule(sheet: DrawingSheet, drawn: DrawnVessel) -> float:
    """List the first nozzles in the sheet's lower left corner, and return the level above them."""
    rows = _rows(drawn)[:NOZZLES_ON_SHELL_SHEET]
    if not rows:
        return CONTENT_BOTTOM
    top = draw_corner_table(sheet, _columns(name_width=64), rows) + _HEADING_ROOM
    heading = "NOZZLES: position from the shell's front edge, height from the axis"
    sheet.heading(heading, (CONTENT_LEFT, top - _HEADING_DROP))
    return top


def continued_schedule_sheet(drawn: DrawnVessel) -> DrawingSheet:
    """A sheet for the nozzles that the shell's sheet has no room for."""
    sheet = drawn.new_sheet("shell-nozzles", "Nozzle schedule, continued")
    rows = _rows(drawn)[NOZZLES_ON_SHELL_SHEET:]
    draw_table(sheet, _columns(name_width=140), rows, top=CONTENT_TOP)
    return sheet


def _columns(name_width: float) -> list[Column]:
    return [
        Column("MARK", 14),
        Column("SERVICE", name_width),
        Column("FLANGE", 44),
        Column("NECK", 32),
        Column("POSITION", 22),
        Column("ANGLE", 17),
        Column("HEIGHT", 18),
    ]


def _rows(drawn: DrawnVessel) -> list[Row]:
    size = drawn.size
    front_edge, _ = drawn.vessel.shell_span
    rows: list[Row] = []
    for mark, nozzle in marked_nozzles(drawn.vessel):
        closure = nozzle.closure.describe(size)
        neck = f"Ø{size(nozzle.outside)} × {size(nozzle.wall)}"
        position = size(nozzle.position - front_edge)
        angle = f"{nozzle.angle % 360:g}°"
        height = size(drawn.vessel.shell.outer_radius + nozzle.projection)
        rows.append((mark, nozzle.name, closure, neck, position, angle, height))
    return rows
