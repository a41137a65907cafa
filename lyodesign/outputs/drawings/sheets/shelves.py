"""The sheet of the shelf stack: its outside, the flow path inside one shelf, and the channels."""

from __future__ import annotations

from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Part
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit, shelf_levels
from lyodesign.model.shelves import SEAM_WIDTH
from lyodesign.model.welds import WeldKind
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import one_copy
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.weld_symbols import WeldSymbol
from lyodesign.outputs.drawings.wording import in_bar, times_pitch
from lyodesign.thermal.plant.plant import Plant

_LISTED = (Role.SHELF, Role.TOP_PLATE, Role.RACK_POST)

_MOST_LEAK = "1e-6 mbar l/s"  # a usual limit for a shelf, from memory

_CHANNELS_IN_DETAIL = 1.6

# From a weld to the start of its symbol, in millimetres of paper.
_SYMBOL_BEFORE = 32
_SYMBOL_ABOVE = 9


def shelf_sheet(drawn: DrawnVessel, plant: Plant) -> DrawingSheet:
    sheet = drawn.new_sheet("shelves", "Shelves")
    unit = plant.internals.shelf_unit
    stack = unit.shelves
    list_top = draw_parts_list(
        sheet, drawn.parts_with(*_LISTED), drawn.vessel.stock, name_width=44, stock_width=136
    )

    levels = shelf_levels(unit)
    lowest = levels[0]
    front = drawn.placed.shelf_stations.shelves
    rear = front + stack.length
    half_width = stack.width / 2

    shown = drawn.parts_with(*_LISTED, Role.STACK_GUIDE, Role.SUPPLY_MANIFOLD, Role.RETURN_MANIFOLD)
    elevation, end_view = draw_with_end_view(
        sheet,
        projection.view(shown, Direction.FROM_SIDE),
        projection.view(shown, Direction.FROM_REAR),
        Area(left=32, bottom=192, right=398, top=282),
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
    _dimension_posts(elevation, drawn, unit)
    with_manifolds = drawn.parts_with(Role.SUPPLY_MANIFOLD, Role.RETURN_MANIFOLD)
    behind_manifolds = extent_of(with_manifolds, Direction.FROM_SIDE).right / MM_PER_M
    elevation.dimension(PaperSide.BELOW, mm(front, lowest), mm(behind_manifolds, lowest))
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


def _dimension_posts(elevation: View, drawn: DrawnVessel, unit: ShelfUnit) -> None:
    for posts in drawn.parts_with(Role.RACK_POST):
        box = extent_of([posts], Direction.FROM_SIDE)
        last = box.right - MM_PER_M * unit.shelves.post
        pitch = drawn.size((last - box.left) / MM_PER_M / (unit.steel.posts - 1))
        prefix = f"posts {times_pitch(unit.steel.posts, pitch)}"
        elevation.dimension(
            PaperSide.BELOW, (box.left, box.bottom), (last, box.bottom), prefix=prefix
        )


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
    detail = View(sheet, figure, Area(left=276, bottom=124, right=388, top=142))
    detail.dimension(PaperSide.BELOW, mm(edge, underside), mm(edge + channel_pitch, underside))
    detail.dimension(PaperSide.RIGHT, mm(edge, underside), mm(edge, upper_face))
    detail.caption("CHANNELS; BOTH SKINS ALIKE")

    on_paper = detail.extent_on_paper
    over_rib = (on_paper.left + detail.length_on_paper(channel_pitch + stack.rib / 2), on_paper.top)
    under_skin = (on_paper.left, on_paper.top - detail.length_on_paper(stack.skin))
    for kind, (x, y) in ((WeldKind.LASER_LAP, over_rib), (WeldKind.LASER_BUTT, under_skin)):
        weld = next(weld for weld in stack.welds if weld.kind is kind)
        start = (x - _SYMBOL_BEFORE, on_paper.top + _SYMBOL_ABOVE)
        is_all_round = kind is WeldKind.LASER_BUTT
        sheet.add(WeldSymbol(weld, sheet.units, start, (x, y), is_all_round))


def _notes(drawn: DrawnVessel, plant: Plant) -> list[str]:
    size = drawn.size
    stack = plant.internals.shelves
    notes = [
        f"Skins are {size(stack.skin)} sheet. Edges and ribs are strips {size(stack.rib)} wide and "
        f"{size(stack.channel_height)} high; {stack.channels} channels, in two passes. Ribs stop "
        f"{size(stack.plenum)} short of each end, but for the middle one at the rear.",
        "Laser weld (52) each skin to every rib in one unbroken seam, at least "
        f"{size(SEAM_WIDTH)} wide between the two: prove that on a test piece. Laser weld the "
        "edges from the side, so that no crevice is left. Level the shelf, and polish it.",
        f"Hold each shelf at {in_bar(plant.loop.test_pressure)} gauge of water, with no leak and "
        "no lasting bulge. Dry it, evacuate it and spray it with helium: it may leak at most "
        f"{_MOST_LEAK}, an unverified limit. Test the whole stack likewise.",
    ]
    if drawn.placed.track:
        notes.append("The next sheet shows the frames that carry the plates.")
    else:
        notes.append("Stack from the bottom up, with the last posts flush with the rear edge.")
    return notes
