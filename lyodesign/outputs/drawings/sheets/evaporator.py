"""The evaporator's sheet: the coil and its place, a tube support, a skid, and a return bend."""

from __future__ import annotations

import cadquery as cq

from lyodesign.analysis.rules.slides import keeper_thread
from lyodesign.geometry.part import Part
from lyodesign.model.coil import HOLE_PLAY, RAIL_END, Coil, support_positions
from lyodesign.model.coil_removal import LIP_DEPTH
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.roles import Role
from lyodesign.model.stack_removal import GUIDE_PLAY, STRIP
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import (
    one_copy,
    without_tube_holes,
)
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import in_bar, times_pitch
from lyodesign.thermal.plant.plant import Plant

_ROLES = (
    Role.COIL_TUBE,
    Role.RETURN_BEND,
    Role.TUBE_SUPPORT,
    Role.COIL_SKID,
    Role.COIL_SLIDE_STRIP,
    Role.COIL_BASE_RAIL,
)
_ROUND_RAIL = 0.04  # m that the skid's detail shows on each side of the rail


def evaporator_sheet(drawn: DrawnVessel, plant: Plant) -> DrawingSheet:
    sheet = drawn.new_sheet("evaporator", "Evaporator")
    unit = plant.internals.coil_unit
    parts = drawn.parts_with(*_ROLES)
    list_top = draw_parts_list(sheet, parts, drawn.vessel.stock, name_width=50, stock_width=130)

    headers = drawn.parts_with(Role.HEADER_STUB, Role.SUCTION_HEADER, Role.LIQUID_HEADER)
    shown = without_tube_holes([*parts, *headers])
    (supports,) = drawn.parts_with(Role.TUBE_SUPPORT)
    base = drawn.parts_with(Role.COIL_BASE_RAIL, Role.COIL_SLIDE_STRIP, Role.COIL_SKID)
    elevation, end_view = draw_with_end_view(
        sheet,
        projection.view(shown, Direction.FROM_SIDE),
        projection.view([supports, *base], Direction.FROM_REAR),
        Area(left=40, bottom=160, right=386, top=266),
        seen_from=PaperSide.RIGHT,
    )
    foot = unit.support_foot(drawn.vessel.shell.radius)
    _dimension_elevation(elevation, drawn, unit, foot)
    _dimension_support(end_view, drawn, unit, foot)
    if base:
        _draw_skid(
            sheet, drawn, unit, foot, Area(left=146, bottom=list_top + 24, right=206, top=112)
        )

    # A coil whose circuits are single tubes has no bend.
    for bend in drawn.parts_with(Role.RETURN_BEND):
        bend_area = Area(left=40, bottom=list_top + 24, right=100, top=112)
        _draw_bend(sheet, bend, unit.coil, bend_area)
    draw_notes_above_title(sheet, _notes(drawn, plant))
    return sheet


def _dimension_elevation(view: View, drawn: DrawnVessel, unit: CoilUnit, foot: float) -> None:
    """Dimension the tubes, their supports, whose legs end at z = `foot` [m], and the rails."""
    coil = unit.coil
    front = drawn.placed.coil_stations.tubes
    rear = front + coil.tube_length
    top = coil.top_row

    view.level_centre_line()
    supports = [mm(front + position, foot) for position in support_positions(coil)]
    view.dimension(PaperSide.BELOW, mm(front, -top), *supports, mm(rear, -top))
    if rails := drawn.parts_with(Role.COIL_BASE_RAIL):
        box = extent_of(rails, Direction.FROM_SIDE)
        view.dimension(PaperSide.BELOW, (box.left, box.top), (box.right, box.top), prefix="rails ")
    view.dimension(PaperSide.ABOVE, mm(front, top), mm(rear, top))
    tangent = mm(drawn.vessel.shell.length, top)
    view.dimension(PaperSide.ABOVE, mm(front, top), tangent, suffix=" to the rear tangent line")
    if coil.rows > 1:
        pitches = times_pitch(coil.rows, drawn.size(coil.pitch))
        view.dimension(PaperSide.LEFT, mm(front, -top), mm(front, top), prefix=pitches)
    view.caption("ELEVATION, LESS THE LEADS AND PIPES")


def _dimension_support(view: View, drawn: DrawnVessel, unit: CoilUnit, foot: float) -> None:
    coil = unit.coil
    width, height = unit.support_size
    view.crossed_centre_lines()
    if coil.columns > 1:
        columns = mm(-coil.outer_column, coil.top_row), mm(coil.outer_column, coil.top_row)
        pitches = times_pitch(coil.columns, drawn.size(coil.pitch))
        view.dimension(PaperSide.ABOVE, *columns, prefix=pitches)
    rails = mm(-unit.coil_rail_offset, foot), mm(unit.coil_rail_offset, foot)
    view.dimension(PaperSide.BELOW, *rails, prefix="rails' centres ")
    view.dimension(PaperSide.BELOW, mm(-width / 2, foot), mm(width / 2, foot))
    view.dimension(PaperSide.LEFT, mm(-width / 2, foot), mm(0, 0), mm(-width / 2, height / 2))
    view.caption("SUPPORT, FROM THE REAR")


def _draw_skid(
    sheet: DrawingSheet, drawn: DrawnVessel, unit: CoilUnit, foot: float, area: Area
) -> None:
    """Draw a section through one rail, between two supports."""
    rail = unit.coil_rail_offset
    sole = foot - unit.skid
    around = window(
        left=rail - _ROUND_RAIL,
        bottom=sole - _ROUND_RAIL,
        right=rail + _ROUND_RAIL,
        top=foot + 0.001,
    )
    x = drawn.placed.coil_stations.tubes + support_positions(unit.coil)[0] + RAIL_END / 2
    parts = drawn.parts_with(Role.COIL_BASE_RAIL, Role.COIL_SLIDE_STRIP, Role.COIL_SKID)
    figure = cuts.section(parts, Direction.FROM_REAR, level=MM_PER_M * x, within=around)
    detail = View(sheet, figure, area)
    inner_face = rail - unit.steel.coil_rail / 2
    lip = mm(inner_face - GUIDE_PLAY, sole - LIP_DEPTH)
    detail.dimension(PaperSide.LEFT, lip, mm(inner_face, sole), mm(inner_face, foot))
    detail.dimension(PaperSide.RIGHT, mm(rail, sole - STRIP), mm(rail, sole))
    detail.dimension(PaperSide.BELOW, lip, mm(inner_face, sole - LIP_DEPTH))
    detail.caption("SKID AND RAIL")


def _draw_bend(sheet: DrawingSheet, bend: Part, coil: Coil, area: Area) -> None:
    in_own_axes = one_copy(bend, cq.Location())
    detail = View(sheet, cuts.section([in_own_axes], Direction.FROM_ABOVE), area)
    outer_radius = (coil.pitch + coil.tube_diameter) / 2
    detail.dimension(PaperSide.LEFT, mm(0, -coil.pitch / 2), mm(0, coil.pitch / 2))
    detail.dimension(PaperSide.BELOW, mm(0, -outer_radius), mm(outer_radius, 0))
    detail.caption("RETURN BEND")


def _notes(drawn: DrawnVessel, plant: Plant) -> list[str]:
    size = drawn.size
    unit = plant.internals.coil_unit
    coil = unit.coil
    rows = "a row" if coil.rows_in_circuit == 1 else f"{coil.rows_in_circuit} rows"
    supports = (
        f"Tubes slide in their supports, whose holes are Ø{size(coil.tube_diameter + HOLE_PLAY)}. "
        "Tack the two top corner tubes to each support, and weld the legs to the skids."
    )
    if coil.support_opening:
        supports += f" The openings of Ø{size(coil.support_opening)} let the vapour through."
    notes = [
        f"Circuits: {coil.circuits}, each of {coil.passes} tubes Ø{size(coil.tube_diameter)} × "
        f"{size(coil.tube_wall)} in {rows}, for {plant.compressors.cycle.fluid.name}. Weld up and "
        "test each row before the next goes in. The next sheet has the feed and the header.",
        supports,
    ]
    if unit.has_two_modules:
        notes.append(
            "Build and test two modules, each the mirror image of the other, on half supports. "
            "Then weld the halves together, and add the header and the feed."
        )
    return [
        *notes,
        f"At standstill the coil holds up to {in_bar(plant.standstill_pressure)}. Test it at "
        f"{in_bar(plant.coil_test_pressure)} gauge, and then with helium.",
        "Screw each strip to its rail, with the heads sunk. With the coil in place, drill the rear "
        f"end of each lip, and tap its rail for one screw {keeper_thread(unit.stock).name}. Leave "
        "the screw loose enough for the coil to shrink.",
        f"Keep {size(unit.ice_thickness)} free round every tube for the ice.",
    ]
