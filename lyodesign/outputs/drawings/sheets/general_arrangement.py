"""The general arrangement: a vessel from outside, with its overall sizes and what is unchecked."""

from __future__ import annotations

from lyodesign.core.rounding import round_up
from lyodesign.geometry.part import Group
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.figure import Direction, Figure, mm
from lyodesign.outputs.drawings.lettering import WARNING_TEXT
from lyodesign.outputs.drawings.machine import DrawnMachine, DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_down_to, draw_small_print_above_title
from lyodesign.outputs.drawings.paper import (
    CONTENT_BOTTOM,
    CONTENT_LEFT,
    CONTENT_RIGHT,
    CONTENT_TOP,
    MM_PER_M,
    Area,
    PaperSide,
)
from lyodesign.outputs.drawings.part_copies import without_role
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.door_swings import draw_swing_plan
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import in_kilopascals
from lyodesign.thermal.plant.plant import Plant

_TOO_SMALL_TO_SHOW = (Role.NOZZLE_COVER, Role.FEEDTHROUGH, Role.HINGE_PIN, Role.DOOR_SEAL)
_SHIPPED_TOGETHER = (
    Group.CHAMBER,
    Group.DOOR,
    Group.SADDLES,
    Group.SHELVES,
    Group.EVAPORATOR,
    Group.JACKET,
)
_PLAN_ROOM = 62  # mm of paper, at least, for the plan of the doors' swing


def general_arrangement_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("general-arrangement", "General arrangement")
    text_top = draw_small_print_above_title(sheet, "NOT CHECKED", drawn.machine.not_checked)
    notes_top = draw_notes_down_to(
        sheet, _notes(drawn), left=CONTENT_LEFT, bottom=CONTENT_BOTTOM, width=210
    )
    views_bottom = max(text_top, notes_top + _PLAN_ROOM) if drawn.vessel.doors else text_top
    if plant := drawn.machine.sizing.plant:
        heading = _purpose(drawn.machine, plant)
        sheet.text(
            heading,
            (CONTENT_LEFT, CONTENT_TOP - 1),
            height=WARNING_TEXT,
            max_width=CONTENT_RIGHT - CONTENT_LEFT,
        )

    outside = drawn.parts_in(Group.CHAMBER, Group.DOOR, Group.SADDLES)
    shown = without_role(outside, *_TOO_SMALL_TO_SHOW)
    side = projection.view(shown, Direction.FROM_SIDE)
    front = projection.view(shown, Direction.FROM_FRONT)
    area = Area(left=28, bottom=views_bottom + 32, right=392, top=274)
    elevation, end_view = draw_with_end_view(sheet, side, front, area, seen_from=PaperSide.LEFT)
    _dimension_elevation(elevation, side, drawn.vessel)

    end_view.crossed_centre_lines()
    end_view.dimension(PaperSide.BELOW, (front.extent.left, 0), (front.extent.right, 0))
    end_view.dimension(PaperSide.RIGHT, (0, side.extent.bottom), (0, side.extent.top))
    end_view.caption("FROM THE FRONT")
    if drawn.vessel.doors:
        plan_area = Area(left=34, bottom=notes_top + 20, right=214, top=views_bottom - 2)
        draw_swing_plan(sheet, drawn, plan_area)
    return sheet


def _purpose(machine: DrawnMachine, plant: Plant) -> str:
    """What the machine is for: its product and its batch."""
    load = plant.load
    text = f"Freeze dryer for {machine.units(load.mass, 'kg')} of {load.product.name} a batch"
    if machine.sizing.sharing > 1:
        text += f"; one of {machine.sizing.sharing} alike"
    return text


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


def _shipping_note(drawn: DrawnVessel) -> str:
    """The views leave out covers, pipes and the jacket, so their dimensions are smaller."""
    parts = drawn.parts_in(*_SHIPPED_TOGETHER)
    from_side = extent_of(parts, Direction.FROM_SIDE)
    from_front = extent_of(parts, Direction.FROM_FRONT)
    sizes_mm = (from_side.width, from_front.width, from_side.height)
    length, width, height = (drawn.size(round_up(size / MM_PER_M, 0.01)) for size in sizes_mm)
    return (
        f"With all that is fitted to it, and the doors closed, it is at most {length} long, "
        f"{width} wide and {height} high. The dimensions are of the parts shown."
    )


def _notes(drawn: DrawnVessel) -> list[str]:
    conditions = drawn.conditions
    external = in_kilopascals(conditions.pressure)
    internal = f"{in_kilopascals(conditions.internal)} gauge" if conditions.internal else "none"
    notes = [
        f"External pressure {external}, internal {internal}; by the method of {conditions.code}. "
        "Not a certified design.",
        f"Mass as modelled {drawn.mass:.0f} kg. bom.csv lists every part, and "
        "assembly.step holds them.",
    ]
    notes.append(_shipping_note(drawn))
    if drawn.plant:
        jacket = drawn.size(drawn.placed.jacket)
        notes.append(f"The jacket of foam, {jacket} thick, is shown only in the plan.")
    relief = drawn.placed.relief
    if relief:
        (device,) = drawn.parts_with(Role.RELIEF_DEVICE)
        opens_at = in_kilopascals(relief.opens_at, digits=3)
        notes.append(
            f"Relief device {device.number} opens at {opens_at} gauge. Pipe it to the open air, "
            "with no valve in the line."
        )
    return notes
