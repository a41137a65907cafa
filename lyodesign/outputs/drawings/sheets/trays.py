"""The sheet of a tray: as it is folded, and as it is cut."""

from __future__ import annotations

import cadquery as cq

from lyodesign.geometry.part import Part
from lyodesign.model.roles import Role
from lyodesign.model.shelves import RUNNER_SPAN
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, Figure
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import one_copy
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.view import View
from lyodesign.thermal.plant.plant import Plant

_RIM_WINDOW = 3  # the width of the rim's detail, in heights of the rim


def tray_sheet(drawn: DrawnVessel, plant: Plant) -> DrawingSheet:
    sheet = drawn.new_sheet("trays", "Trays")
    (trays,) = drawn.parts_with(Role.TRAY)
    tray = one_copy(trays, cq.Location())
    draw_parts_list(sheet, drawn.parts_with(Role.TRAY, Role.TRAY_RUNNER), drawn.vessel.stock)

    figure = projection.view([tray], Direction.FROM_ABOVE)
    plan = View(sheet, figure, Area(left=40, bottom=130, right=190, top=274))
    _dimension_outside(plan, figure.extent)
    plan.caption("FROM ABOVE, THE FRONT TO THE LEFT")

    blank = _blank(tray)
    unfolded = View(sheet, blank, Area(left=240, bottom=130, right=400, top=274))
    _dimension_outside(unfolded, blank.extent)
    unfolded.caption("BEFORE FOLDING")

    _draw_rim(sheet, tray, Area(left=70, bottom=56, right=170, top=92))
    draw_notes_above_title(sheet, _notes(drawn, plant, trays))
    return sheet


def _dimension_outside(view: View, box: Area) -> None:
    view.dimension(PaperSide.BELOW, (box.left, box.bottom), (box.right, box.bottom))
    view.dimension(PaperSide.LEFT, (box.left, box.bottom), (box.left, box.top))


def _blank(tray: Part) -> Figure:
    """The tray's pattern, with the lines that it is folded on."""
    assert tray.pattern
    (outline,) = tray.pattern.loops
    corners = tuple((corner.x, corner.y) for corner in outline)
    folds = [((x0, y0), (x1, y1)) for x0, y0, x1, y1, _ in tray.pattern.marks]
    return Figure(lines=(corners + corners[:1], *folds))


def _draw_rim(sheet: DrawingSheet, tray: Part, area: Area) -> None:
    side = extent_of([tray], Direction.FROM_SIDE)
    margin = MM_PER_M * cuts.WINDOW_MARGIN
    around = Area(left=-margin, bottom=-margin, right=_RIM_WINDOW * side.top, top=side.top + margin)
    level = -extent_of([tray], Direction.FROM_ABOVE).centre_y  # the eye is towards -y
    figure = cuts.section([tray], Direction.FROM_SIDE, level=level, within=around)
    detail = View(sheet, figure, area)
    detail.dimension(PaperSide.LEFT, (0, 0), (0, side.top))
    detail.caption("RIM")


def _notes(drawn: DrawnVessel, plant: Plant, trays: Part) -> list[str]:
    stack = plant.internals.shelves
    units = drawn.machine.units
    count = len(trays.places)
    each = units(round(plant.load.mass / count, 2), "kg")
    notes = [
        f"Fold from {drawn.size(stack.tray_sheet)} sheet, of an aluminium that is approved for "
        "food. Weld the corners tight, and round every edge. The blank allows nothing for bends.",
        f"A batch takes {count} trays, each with {each} of "
        f"product, {drawn.size(round(plant.load.depth, 4))} deep. Make spares.",
    ]
    if stack.lift:
        notes.append("Anodise the trays, since they are heated by radiation.")
    else:
        notes.append("The bottom must lie flat on its shelf: its contact sets the drying time.")
    if drawn.parts_with(Role.TRAY_RUNNER):
        notes.append(
            "Tack runners on edge to the shelves, under each tray's two sides and evenly between "
            f"them, at most {drawn.size(RUNNER_SPAN)} apart."
        )
    return notes
