"""Cross-sections of the internals in the shell, with the dimensions that locate them.

The section on the axis has their positions along it.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from lyodesign.analysis.rules.slides import keeper_thread
from lyodesign.core.components import Component
from lyodesign.geometry.part import Group, Part
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.model.stack_removal import GUIDE_PLAY, SCREW_PITCH, is_held_at_front
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, Figure
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.marks import Arc
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import with_role, without_tube_holes
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.view import Callout, View

SLIDE_ROLES = (Role.SHELF_RAIL, Role.SLIDE_STRIP, Role.STACK_GUIDE, Role.STACK_KEEPER)
_ON_RAILS = (Role.SHELF, Role.RACK_POST, Role.FRAME_COLUMN, Role.FRAME_TIE, Role.FRAME_SILL)

_INTO_POST = 10  # mm from the keeper's end to the section, which then cuts the last post
_RAIL_TOLERANCE = 0.001  # m
_STRIP_SCREW_PITCH = 0.3  # m
_ROUND_RAIL = 25  # mm of the solids that the rail's detail shows on each side

# These are in millimetres of paper.
_ROOM_LEFT = 32
_ROOM_RIGHT = 16
_VIEWS = Area(left=14, bottom=134, right=406, top=280)


class _CrossSection(NamedTuple):
    """What one view shows: a `group`, the `body` that is dimensioned, and the `rails` under it."""

    caption: str
    group: Group
    body: tuple[Role, ...]
    rails: Role


_OF_SHELVES = _CrossSection(
    "THE STACK, FROM THE FRONT", Group.SHELVES, (Role.SHELF, Role.TOP_PLATE), Role.SHELF_RAIL
)
_OF_COIL = _CrossSection(
    "THE COIL, FROM THE FRONT, LESS BENDS AND HEADERS",
    Group.EVAPORATOR,
    (Role.COIL_TUBE,),
    Role.COIL_BASE_RAIL,
)


def internals_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("internals", "Internals in the shell")
    sections = [each for each in (_OF_SHELVES, _OF_COIL) if drawn.parts_with(*each.body)]
    width = _VIEWS.width / len(sections)
    for index, section in enumerate(sections):
        left = _VIEWS.left + index * width
        area = replace(_VIEWS, left=left + _ROOM_LEFT, right=left + width - _ROOM_RIGHT)
        _draw_cross_section(sheet, drawn, section, area)

    notes = [
        "Heights are from the axis. Set each pair of rails alike and parallel within "
        f"{drawn.size(_RAIL_TOLERANCE)}. The sheet of draining has the shelves' rails' taper. "
        "The section on the axis has the positions along it."
    ]
    unit = drawn.placed.shelf_unit
    if unit and drawn.parts_with(Role.STACK_KEEPER):
        notes += _slide_notes(drawn, unit)
        slides = drawn.parts_with(*SLIDE_ROLES)
        list_top = draw_parts_list(sheet, slides, drawn.vessel.stock)
        _draw_rail(sheet, drawn, Area(left=70, bottom=list_top + 16, right=170, top=92))
    draw_notes_above_title(sheet, notes)
    return sheet


def _draw_cross_section(
    sheet: DrawingSheet, drawn: DrawnVessel, section: _CrossSection, area: Area
) -> None:
    parts = [part for part in drawn.parts_in(section.group) if _is_shown(part)]
    figure = projection.view(without_tube_holes(parts), Direction.FROM_FRONT) + _wall(drawn)
    view = View(sheet, figure, area)
    view.crossed_centre_lines()

    body = extent_of(with_role(parts, *section.body), Direction.FROM_FRONT)
    view.dimension(PaperSide.LEFT, (body.left, body.bottom), (body.left, 0))
    view.dimension(PaperSide.LEFT, (body.left, body.bottom), (body.left, body.top))
    radius = MM_PER_M * drawn.vessel.shell.radius
    view.dimension(PaperSide.LEFT, (0, -radius), (0, radius), prefix="Ø")
    if rails := with_role(parts, section.rails):
        box = extent_of(rails, Direction.FROM_FRONT)
        outer_faces = (box.left, box.top), (box.right, box.top)
        view.dimension(PaperSide.BELOW, *outer_faces, prefix="over the rails ")
        view.dimension(PaperSide.RIGHT, (box.right, box.top), (box.right, 0), prefix="rails ")
    view.dimension(PaperSide.BELOW, (body.left, body.bottom), (body.right, body.bottom))
    view.caption(section.caption)


def _is_shown(part: Part) -> bool:
    """The coil's own sheet shows its bends and headers, which are slow to draw."""
    is_left_out = part.role in (Role.TRAY, Role.TRAY_RUNNER, Role.RETURN_BEND)
    return not is_left_out and part.role.component is not Component.COIL_HEADERS


def _wall(drawn: DrawnVessel) -> Figure:
    shell = drawn.vessel.shell
    radii = (shell.radius, shell.outer_radius)
    return Figure(arcs=tuple(Arc((0.0, 0.0), MM_PER_M * radius, 0, 360) for radius in radii))


def _draw_rail(sheet: DrawingSheet, drawn: DrawnVessel, area: Area) -> None:
    """Draw a section through the keeper, which is on the rail towards +y, on the left here."""
    keeper = drawn.parts_with(Role.STACK_KEEPER)
    across = extent_of(keeper, Direction.FROM_FRONT)
    rail_foot = extent_of(drawn.parts_with(Role.SHELF_RAIL), Direction.FROM_FRONT).bottom
    around = Area(
        left=across.left - 2 * _ROUND_RAIL,
        bottom=max(rail_foot, across.bottom - _ROUND_RAIL) - _ROUND_RAIL / 2,
        right=across.right + 2 * _ROUND_RAIL,
        top=across.top + _ROUND_RAIL,
    )
    along = extent_of(keeper, Direction.FROM_SIDE)
    if is_held_at_front(drawn.vessel, drawn.placed.shelf_stations):
        x = along.left + _INTO_POST
    else:
        x = along.right - _INTO_POST
    parts = drawn.parts_with(*SLIDE_ROLES, *_ON_RAILS, Role.SHELL_COURSE)
    figure = cuts.section(parts, Direction.FROM_FRONT, level=-x, within=around)
    detail = View(sheet, figure, area)
    callouts = [_callout(part) for part in drawn.parts_with(*SLIDE_ROLES)]
    detail.labels(PaperSide.ABOVE, callouts)
    detail.caption("RAIL AND KEEPER")


def _callout(part: Part) -> Callout:
    """The part's number, which points to the top of its leftmost copy."""
    copies = [replace(part, places=(place,)) for place in part.places]
    boxes = [extent_of([copy], Direction.FROM_FRONT) for copy in copies]
    box = min(boxes, key=lambda each: each.left)
    return Callout(part.number, (box.centre_x, box.top - min(box.height, _ROUND_RAIL) / 2))


def _slide_notes(drawn: DrawnVessel, unit: ShelfUnit) -> list[str]:
    size = drawn.size
    end = "front" if is_held_at_front(drawn.vessel, drawn.placed.shelf_stations) else "rear"
    return [
        f"Screw each strip to its rail every {size(_STRIP_SCREW_PITCH)}, with the heads sunk. "
        f"Weld the guides under the stack, {size(GUIDE_PLAY)} clear of the rails.",
        f"With the stack in place and its pipes coupled, drill the {end} end of the guide on the "
        f"hinge's side, the keeper and the rail together, for {unit.steel.keeper_screws} screws "
        f"{keeper_thread(unit.stock).name} at a pitch of {size(SCREW_PITCH)}. Tap the rail. Fix "
        "the stack nowhere else, since it grows as it warms.",
    ]
