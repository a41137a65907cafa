"""The sheet of the order of assembly, with each unit drawn before the door that it goes in by."""

from __future__ import annotations

from lyodesign.geometry.locations import at_mm
from lyodesign.geometry.part import Part
from lyodesign.geometry.removal import RemovableUnit, removable_units
from lyodesign.model.heads import Side
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.figure import Direction, Figure, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.paper import CONTENT_TOP, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import without_role, without_tube_holes
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.assembly_steps import Step, assembly_steps
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.tables import Column, draw_table
from lyodesign.outputs.drawings.view import Callout, View

_COLUMNS = (Column("STEP", 13), Column("WORK", 249), Column("PARTS", 130))

_OUTSIDE_DOOR = 300  # mm between a unit that is drawn out and what is behind it
_LEAST_FIGURE_HEIGHT = 25  # mm of paper


def assembly_order_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("assembly-order", "Order of assembly")
    steps = assembly_steps(drawn)
    rows = []
    for number, step in enumerate(steps, start=1):
        parts = " ".join(sorted(part.number for part in step.parts))
        rows.append((str(number), sheet.units.prose(step.work), parts))
    table_bottom = draw_table(sheet, _COLUMNS, rows, top=CONTENT_TOP)
    area = Area(left=24, bottom=72, right=396, top=table_bottom - 22)
    if removable_units(drawn.placed) and area.height > _LEAST_FIGURE_HEIGHT:
        _draw_units_outside(sheet, drawn, steps, area)
    return sheet


def _draw_units_outside(
    sheet: DrawingSheet, drawn: DrawnVessel, steps: list[Step], area: Area
) -> None:
    """Draw the shell with what stays in it, and the units in the order in which they go in."""
    start, end = drawn.vessel.shell_span
    radius = drawn.vessel.shell.outer_radius
    shell = window(left=start, bottom=-radius, right=end, top=radius)
    free_from = {Side.FRONT: shell.left - _OUTSIDE_DOOR, Side.REAR: shell.right + _OUTSIDE_DOOR}
    shown: list[Part] = []
    callouts = []
    for number, step in enumerate(steps, start=1):
        unit = step.goes_in
        if not unit:
            continue
        moving = _shown_of(unit, drawn)
        box = extent_of(moving, Direction.FROM_SIDE)
        if unit.door is Side.FRONT:
            shift = free_from[Side.FRONT] - box.right
            free_from[Side.FRONT] -= box.width + _OUTSIDE_DOOR
        else:
            shift = free_from[Side.REAR] - box.left
            free_from[Side.REAR] += box.width + _OUTSIDE_DOOR
        shown += [part.moved(at_mm(shift, 0, 0)) for part in moving]
        shown += drawn.parts_with(unit.rails, *unit.fixed)
        callouts.append(Callout(str(number), (box.centre_x + shift, 0)))

    outline = Figure(lines=(shell.corners + shell.corners[:1],))
    view = View(sheet, outline + projection.view(shown, Direction.FROM_SIDE), area)
    view.level_centre_line()
    view.balloons(PaperSide.ABOVE, callouts)
    view.caption("BEFORE THE UNITS GO IN, THE FRONT TO THE LEFT")


def _shown_of(unit: RemovableUnit, drawn: DrawnVessel) -> list[Part]:
    moving = [part for part in drawn.parts if unit.moves(part)]
    return without_tube_holes(without_role(moving, Role.TRAY_RUNNER))
