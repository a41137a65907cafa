"""The sheet of the shelf stack: its outside, the flow path inside one shelf, and the channels."""

from __future__ import annotations

from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit, shelf_levels
from lyodesign.model.shelves import RUNNER_SPAN, SEAM_WIDTH
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import one_copy, without_role
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.trolleys import FRAME_ROLES
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import in_bar, times_pitch
from lyodesign.thermal.plant.plant import Plant

_NOT_SHOWN = (Role.TRAY, Role.TRAY_RUNNER, Role.SHELF_SUPPLY_PIPE, Role.SHELF_RETURN_PIPE)

_CHANNELS_IN_DETAIL = 1.6


def shelf_sheet(drawn: DrawnVessel, plant: Plant) -> DrawingSheet:
    sheet = drawn.new_sheet("shelves", "Shelves and manifolds")
    unit = plant.internals.shelf_unit
    stack = unit.shelves
    parts = without_role(drawn.parts_in(Group.SHELVES), *FRAME_ROLES)
    list_top = draw_parts_list(sheet, parts, drawn.vessel.stock, name_width=44, stock_width=136)

    levels = shelf_levels(unit)
    lowest = levels[0]
    front = drawn.placed.shelf_stations.shelves
    rear = front + stack.length
    half_width = stack.width / 2

    shown = without_role(parts, *_NOT_SHOWN)
    elevation, end_view = draw_with_end_view(
        sheet,
        projection.view(shown, Direction.FROM_SIDE),
        projection.view(shown, Direction.FROM_REAR),
        Area(left=32, bottom=186, right=398, top=282),
        seen_from=PaperSide.RIGHT,
    )
    (shelves,) = drawn.parts_with(Role.SHELF)
    to_middle = at(0, (stack.overall_width - stack.width) / 2)  # of the first of two banks
    lowest_shelf = one_copy(shelves, to_middle * shelves.places[0])
    manifolds = [
        one_copy(manifold, to_middle * manifold.places[0])
        for manifold in drawn.parts_with(Role.SUPPLY_MANIFOLD, Role.RETURN_MANIFOLD)
    ]
    middle_of_shelf = MM_PER_M * (lowest + stack.thickness / 2)
    flow_path = cuts.section(
        [lowest_shelf, *manifolds], Direction.FROM_ABOVE, level=middle_of_shelf
    )
    plan = View(sheet, flow_path, Area(left=32, bottom=list_top + 20, right=222, top=164))

    if len(levels) > 1:
        pitches = times_pitch(len(levels), drawn.size(stack.pitch))
        elevation.dimension(
            PaperSide.LEFT, mm(front, lowest), mm(front, levels[-1]), prefix=pitches
        )
    elevation.dimension(PaperSide.BELOW, mm(front, lowest), mm(rear + unit.manifold, lowest))
    elevation.caption("ELEVATION, WITHOUT TRAYS AND PIPES")

    end_view.crossed_centre_lines()
    overall = stack.overall_width / 2
    end_view.dimension(PaperSide.BELOW, mm(-overall, lowest), mm(overall, lowest))
    end_view.caption("FROM THE REAR")

    plan.dimension(PaperSide.LEFT, mm(front, -half_width), mm(front, half_width))
    plan.dimension(PaperSide.BELOW, mm(front, -half_width), mm(rear, -half_width))
    plan.caption("SECTION THROUGH A SHELF")

    _draw_channels(sheet, lowest_shelf, unit, position=front + stack.length / 2)
    draw_notes_above_title(sheet, _notes(drawn, plant))
    return sheet


def _draw_channels(
    sheet: DrawingSheet, lowest_shelf: Part, unit: ShelfUnit, position: float
) -> None:
    """Draw a section across one edge of the shelf, at `position` [m] along the axis."""
    stack = unit.shelves
    edge = -stack.width / 2
    underside = shelf_levels(unit)[0]
    upper_face = underside + stack.thickness
    channel_pitch = stack.channel_width + stack.rib
    around_edge = window(
        left=edge - cuts.WINDOW_MARGIN,
        bottom=underside - cuts.WINDOW_MARGIN,
        right=edge + _CHANNELS_IN_DETAIL * channel_pitch,
        top=underside + stack.pitch / 2 + stack.thickness / 2,
    )
    level = -MM_PER_M * position  # the eye is towards -x
    figure = cuts.section([lowest_shelf], Direction.FROM_FRONT, level=level, within=around_edge)
    detail = View(sheet, figure, Area(left=262, bottom=136, right=388, top=156))
    detail.dimension(PaperSide.ABOVE, mm(edge, upper_face), mm(edge + channel_pitch, upper_face))
    detail.dimension(PaperSide.LEFT, mm(edge, underside), mm(edge, upper_face))
    detail.caption("CHANNELS")


def _notes(drawn: DrawnVessel, plant: Plant) -> list[str]:
    size = drawn.size
    stack = plant.internals.shelves
    tray_length, tray_width = stack.tray_size
    trays = f"Trays {size(tray_length)} × {size(tray_width)}"
    mounting = "Weld the posts to the shelves, and the rails to the shell along both sides."
    if drawn.placed.track:
        mounting = "Weld the rails to the shell along both sides."
        tray_note = "The next sheet shows the frames that carry the plates, and the trays."
    elif stack.lift:
        tray_note = (
            f"{trays}, anodised. Tack runners on edge under each tray's two sides, and evenly "
            f"between them, at most {size(RUNNER_SPAN)} apart."
        )
    else:
        tray_note = (
            f"{trays}. The shelves must stay flat, since the trays' contact sets the drying time."
        )
    return [
        f"Skins are {size(stack.skin)} sheet. Edges and ribs are strips {size(stack.rib)} wide and "
        f"{size(stack.channel_height)} high; {stack.channels} channels, in two passes. Ribs stop "
        f"{size(stack.plenum)} short of each end, but for the middle one at the rear.",
        "Laser weld (52) each skin to every rib in one unbroken seam, at least "
        f"{size(SEAM_WIDTH)} wide between the two: prove that on a test piece. Laser weld the "
        "edges from the side, so that no crevice is left. Level the shelf, and polish it.",
        "Supply from below, return at the top. Test the stack at "
        f"{in_bar(plant.loop.test_pressure)} gauge, and then with helium.",
        mounting,
        f"The pipes run {size(plant.internals.shelf_unit.shelf_run)} above and below the axis, "
        "with bends of one diameter; the section shows them.",
        tray_note,
    ]
