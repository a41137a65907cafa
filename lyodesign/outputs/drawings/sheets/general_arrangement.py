"""The general arrangement: a vessel from outside, with its overall sizes and what is unchecked."""

from __future__ import annotations

from lyodesign.geometry.part import Group
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.figure import Direction, Figure, mm
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_down_to, draw_small_print_above_title
from lyodesign.outputs.drawings.paper import CONTENT_BOTTOM, CONTENT_LEFT, MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import without_role
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import in_kilopascals

_TOO_SMALL_TO_SHOW = (Role.NOZZLE_COVER, Role.FEEDTHROUGH, Role.HINGE_PIN, Role.DOOR_SEAL)


def general_arrangement_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("general-arrangement", "General arrangement")
    text_top = draw_small_print_above_title(sheet, "NOT CHECKED", drawn.machine.not_checked)
    draw_notes_down_to(sheet, _notes(drawn), left=CONTENT_LEFT, bottom=CONTENT_BOTTOM, width=210)

    outside = drawn.parts_in(Group.CHAMBER, Group.DOOR, Group.SADDLES)
    shown = without_role(outside, *_TOO_SMALL_TO_SHOW)
    side = projection.view(shown, Direction.FROM_SIDE)
    front = projection.view(shown, Direction.FROM_FRONT)
    area = Area(left=28, bottom=text_top + 32, right=392, top=280)
    elevation, end_view = draw_with_end_view(sheet, side, front, area, seen_from=PaperSide.LEFT)
    _dimension_elevation(elevation, side, drawn.vessel)

    end_view.crossed_centre_lines()
    end_view.dimension(PaperSide.BELOW, (front.extent.left, 0), (front.extent.right, 0))
    end_view.dimension(PaperSide.RIGHT, (0, side.extent.bottom), (0, side.extent.top))
    end_view.caption("FROM THE FRONT")
    return sheet


def _dimension_elevation(elevation: View, figure: Figure, vessel: Vessel) -> None:
    shell = vessel.shell
    extent = figure.extent
    elevation.level_centre_line()
    if vessel.saddles:
        floor = extent.bottom
        feet = [(MM_PER_M * position, floor) for position in vessel.saddle_positions]
        front_foot, _ = feet
        elevation.dimension(PaperSide.BELOW, (0.0, floor), *feet)
        elevation.dimension(PaperSide.LEFT, front_foot, (extent.left, 0))
    tangent_lines = mm(0, -shell.outer_radius), mm(shell.length, -shell.outer_radius)
    elevation.dimension(PaperSide.BELOW, *tangent_lines, suffix=" between tangent lines")
    elevation.dimension(PaperSide.BELOW, (extent.left, 0), (extent.right, 0))
    elevation.caption("ELEVATION")


def _notes(drawn: DrawnVessel) -> list[str]:
    conditions = drawn.conditions
    external = in_kilopascals(conditions.pressure)
    internal = f"{in_kilopascals(conditions.internal)} gauge" if conditions.internal else "none"
    notes = [
        f"External pressure {external}, internal {internal}; by the method of {conditions.code}. "
        "Not a certified design.",
        f"Mass as modelled {drawn.machine.mass:.0f} kg. bom.csv lists every part, and "
        "assembly.step holds them.",
    ]
    if drawn.plant:
        notes.append(f"The jacket of foam, {drawn.size(drawn.placed.jacket)} thick, is not shown.")
    relief = drawn.placed.relief
    if relief:
        (device,) = drawn.parts_with(Role.RELIEF_DEVICE)
        opens_at = in_kilopascals(relief.opens_at, digits=3)
        notes.append(
            f"Relief device {device.number} opens at {opens_at} gauge. Pipe it to the open air, "
            "with no valve in the line."
        )
    return notes
