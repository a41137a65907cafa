"""A vessel's section on its axis, with a balloon on each of its main parts."""

from __future__ import annotations

from math import ceil
from typing import NamedTuple

from lyodesign.geometry.part import Group, Part
from lyodesign.model.numbering import InSeries
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.paper import (
    CONTENT_BOTTOM,
    CONTENT_LEFT,
    CONTENT_RIGHT,
    Area,
    PaperSide,
)
from lyodesign.outputs.drawings.part_copies import (
    HINGE_ROLES,
    height_of,
    rough_side_box,
    without_role,
    without_tube_holes,
)
from lyodesign.outputs.drawings.parts_list import ITEM_COLUMN, name_in_words, quantity
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.tables import ROW_HEIGHT, Column, draw_table
from lyodesign.outputs.drawings.view import Callout, Span, View


class _Pointer(NamedTuple):
    """The `side` of the view on which a part's balloon stands, and where its leader ends.

    That is `along` the part from its front and `up` from its bottom, as fractions of its size.
    """

    side: PaperSide
    along: float
    up: float


_POINTERS = {
    Role.DOOR_HEAD: _Pointer(PaperSide.ABOVE, along=0.2, up=0.84),
    Role.HEAD: _Pointer(PaperSide.ABOVE, along=0.2, up=0.84),
    Role.SHELL_COURSE: _Pointer(PaperSide.ABOVE, along=0.3, up=1.0),
    Role.STIFFENING_RING: _Pointer(PaperSide.ABOVE, along=0.5, up=1.0),
    Role.TRAY: _Pointer(PaperSide.ABOVE, along=0.5, up=0.5),
    Role.RETURN_MANIFOLD: _Pointer(PaperSide.ABOVE, along=0.5, up=0.95),
    Role.LIFTING_LUG: _Pointer(PaperSide.ABOVE, along=0.5, up=0.9),
    Role.COIL_TUBE: _Pointer(PaperSide.ABOVE, along=0.5, up=0.5),
    Role.LIQUID_HEADER: _Pointer(PaperSide.ABOVE, along=0.3, up=0.95),
    Role.SHELF_RETURN_PIPE: _Pointer(PaperSide.ABOVE, along=0.3, up=0.7),
    Role.RETURN_BEND: _Pointer(PaperSide.ABOVE, along=0.5, up=0.5),
    Role.SIGHT_GLASS: _Pointer(PaperSide.BELOW, along=0.5, up=0.5),
    Role.SHELL_FLANGE: _Pointer(PaperSide.BELOW, along=0.5, up=0.0),
    Role.SHELF: _Pointer(PaperSide.BELOW, along=0.1, up=0.5),
    Role.SADDLE_WEB: _Pointer(PaperSide.BELOW, along=0.5, up=0.2),
    Role.SHELF_RAIL: _Pointer(PaperSide.BELOW, along=0.7, up=0.5),
    Role.TUBE_SUPPORT: _Pointer(PaperSide.BELOW, along=0.5, up=0.1),
    Role.COIL_BASE_RAIL: _Pointer(PaperSide.BELOW, along=0.5, up=0.5),
    Role.SUCTION_HEADER: _Pointer(PaperSide.BELOW, along=0.3, up=0.1),
}

# The parts whose positions along the axis are dimensioned, with the word before their figures.
_LOCATED = {
    Role.SHELF_RAIL: "rails",
    Role.SHELF: "shelves",
    Role.COIL_BASE_RAIL: "rails",
    Role.COIL_TUBE: "tubes",
}
_DIMENSION_ROOM = 7  # mm of paper
_LEAST_TO_DIMENSION = 20  # mm of paper

# The main parts are listed in several short tables, side by side.
_TABLE_COUNT = 3
_TABLE_PITCH = 70  # mm of paper
_COLUMNS = (ITEM_COLUMN, Column("PART", 42), Column("QTY", 11))


def section_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("section", "Section and main parts")
    main_parts = [part for part in drawn.parts if _has_balloon(part)]
    _list_parts(sheet, main_parts)

    outside = drawn.parts_in(Group.CHAMBER, Group.DOOR, Group.SADDLES)
    cut_parts = without_role(outside, *HINGE_ROLES, Role.DOOR_CLAMP)
    figure = cuts.section(cut_parts, Direction.FROM_SIDE)
    caption = "SECTION ON THE AXIS"
    internals = drawn.parts_in(Group.SHELVES, Group.TROLLEYS, Group.EVAPORATOR)
    if internals:
        figure += projection.view(without_tube_holes(internals), Direction.FROM_SIDE)
        caption += ", SHELVES AND COIL NOT CUT"

    located = [role for role in _LOCATED if drawn.parts_with(role)]
    bottom = 80 + _DIMENSION_ROOM * len(located)
    view = View(sheet, figure, Area(left=28, bottom=bottom, right=402, top=268))
    view.level_centre_line()
    for role in located:
        _locate(view, drawn, role)
    for side in (PaperSide.ABOVE, PaperSide.BELOW):
        callouts = [_callout(part) for part in main_parts if _POINTERS[part.role].side is side]
        view.balloons(side, callouts, Span(CONTENT_LEFT, CONTENT_RIGHT))
    front_edge, _ = drawn.vessel.shell_span
    radius = drawn.vessel.shell.radius
    view.dimension(PaperSide.LEFT, mm(front_edge, -radius), mm(front_edge, radius), prefix="Ø")
    view.caption(caption)
    return sheet


def _locate(view: View, drawn: DrawnVessel, role: Role) -> None:
    """Dimension where the parts with this `role` begin and end, from the shell's front edge."""
    front_edge, _ = drawn.vessel.shell_span
    edge = mm(front_edge, -drawn.vessel.shell.outer_radius)
    edge_x, _ = edge
    box = extent_of(drawn.parts_with(role), Direction.FROM_SIDE)
    ends = [(box.right, box.bottom)]
    prefix = f"{_LOCATED[role]} end at "
    if box.left - edge_x > _LEAST_TO_DIMENSION * view.scale:
        ends.insert(0, (box.left, box.bottom))
        prefix = f"{_LOCATED[role]} "  # the chain gives where they begin, and then their length
    view.dimension(PaperSide.BELOW, edge, *ends, prefix=prefix)


def _has_balloon(part: Part) -> bool:
    if part.role is Role.SHELL_COURSE:
        return part.detail == InSeries(1)  # the first course stands for them all
    return part.role in _POINTERS


def _callout(part: Part) -> Callout:
    """The part's number, which points to the copy that is nearest to the balloon."""
    pointer = _POINTERS[part.role]
    if pointer.side is PaperSide.ABOVE:
        place = max(part.places, key=height_of)
    else:
        place = min(part.places, key=height_of)
    box = rough_side_box(part, place)
    target = (box.left + box.width * pointer.along, box.bottom + box.height * pointer.up)
    return Callout(part.number, target)


def _list_parts(sheet: DrawingSheet, parts: list[Part]) -> None:
    by_number = sorted(parts, key=lambda part: part.number)
    rows = [(part.number, name_in_words(part), quantity(part)) for part in by_number]
    rows_per_table = ceil(len(rows) / _TABLE_COUNT)
    top = CONTENT_BOTTOM + ROW_HEIGHT * (rows_per_table + 1)  # with a row for the headings
    left = CONTENT_LEFT
    for first in range(0, len(rows), rows_per_table):
        draw_table(sheet, _COLUMNS, rows[first : first + rows_per_table], top=top, left=left)
        left += _TABLE_PITCH
