"""The evaporator's sheet: the coil with its headers, a tube support, and a return bend."""

from __future__ import annotations

import cadquery as cq

from lyodesign.geometry.part import Group, Part
from lyodesign.model.coil import HOLE_PLAY, Coil, support_positions
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.headers import header_of
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import (
    bounding_box,
    one_copy,
    without_role,
    without_tube_holes,
)
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import in_bar, times_pitch
from lyodesign.thermal.plant.plant import Plant


def evaporator_sheet(drawn: DrawnVessel, plant: Plant) -> DrawingSheet:
    sheet = drawn.new_sheet("evaporator", "Evaporator")
    unit = plant.internals.coil_unit
    parts = drawn.parts_in(Group.EVAPORATOR)
    list_top = draw_parts_list(sheet, parts, drawn.vessel.stock, name_width=50, stock_width=130)

    pipes = (Role.REFRIGERANT_LIQUID_PIPE, Role.REFRIGERANT_SUCTION_PIPE)
    shown = without_tube_holes(without_role(parts, *pipes))
    elevation, end_view = draw_with_end_view(
        sheet,
        projection.view(shown, Direction.FROM_SIDE),
        projection.view(without_role(shown, Role.COIL_TUBE), Direction.FROM_REAR),
        Area(left=32, bottom=166, right=398, top=282),
        seen_from=PaperSide.RIGHT,
    )
    (supports,) = drawn.parts_with(Role.TUBE_SUPPORT)
    first_place = supports.places[0]
    on_rails = [one_copy(supports, first_place), *drawn.parts_with(Role.COIL_BASE_RAIL)]
    support_area = Area(left=136, bottom=list_top + 20, right=222, top=138)
    support_view = View(sheet, projection.view(on_rails, Direction.FROM_FRONT), support_area)

    foot = bounding_box(supports, first_place).from_side.bottom / MM_PER_M
    _dimension_bundle(elevation, end_view, drawn, unit, foot)
    width, height = unit.support_size
    support_view.dimension(PaperSide.BELOW, mm(-width / 2, foot), mm(width / 2, foot))
    support_view.dimension(PaperSide.LEFT, mm(-width / 2, foot), mm(-width / 2, height / 2))
    support_view.caption("SUPPORT AND BASE")

    # A coil whose circuits are single tubes has no bend.
    for bend in drawn.parts_with(Role.RETURN_BEND):
        bend_area = Area(left=40, bottom=list_top + 20, right=100, top=136)
        _draw_bend(sheet, bend, unit.coil, bend_area)
    draw_notes_above_title(sheet, _notes(drawn, plant))
    return sheet


def _dimension_bundle(
    elevation: View, end_view: View, drawn: DrawnVessel, unit: CoilUnit, foot: float
) -> None:
    """Dimension the tubes and their supports, whose legs end at the level `foot` [m]."""
    coil = unit.coil
    front = drawn.placed.coil_stations.tubes
    top_row = (coil.rows - 1) * coil.pitch / 2
    outer_column = (coil.columns - 1) * coil.pitch / 2
    pitch = drawn.size(coil.pitch)

    elevation.level_centre_line()
    supports = [mm(front + position, foot) for position in support_positions(coil)]
    elevation.dimension(PaperSide.BELOW, *supports)
    elevation.dimension(
        PaperSide.BELOW, mm(front, -top_row), mm(front + coil.tube_length, -top_row)
    )
    if coil.rows > 1:
        outer_rows = mm(front, -top_row), mm(front, top_row)
        elevation.dimension(PaperSide.LEFT, *outer_rows, prefix=times_pitch(coil.rows, pitch))
    elevation.caption("ELEVATION")

    if coil.columns > 1:
        outer_columns = mm(-outer_column, -top_row), mm(outer_column, -top_row)
        end_view.dimension(PaperSide.BELOW, *outer_columns, prefix=times_pitch(coil.columns, pitch))
    end_view.caption("FROM THE REAR")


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
    suction_header = header_of(unit, inlet=False)
    liquid_run = size(unit.liquid_run)
    suction_run = size(unit.suction_run)
    return [
        f"Circuits: {coil.circuits}, each of {coil.passes} tubes Ø{size(coil.tube_diameter)} × "
        f"{size(coil.tube_wall)}, for {plant.compressors.cycle.fluid.name}. Fit an orifice at each "
        "inlet, to share the feed.",
        f"Tubes slide in their supports, whose holes are Ø{size(coil.tube_diameter + HOLE_PLAY)}. "
        "Tack the two top corner tubes to each support, and weld the legs to the rails.",
        f"At standstill the coil holds up to {in_bar(plant.standstill_pressure)}. Test it at "
        f"{in_bar(plant.coil_test_pressure)} gauge, and then with helium.",
        "Headers are round pipe, with every branch and tube welded through, and flat ends "
        f"{size(suction_header.branch_end)} thick on the suction branches and "
        f"{size(suction_header.trunk_end)} on their trunk; the STEP files give all.",
        f"The liquid pipe runs {liquid_run} above the axis and the suction pipe {suction_run} "
        "below it, with bends of one diameter.",
        f"Keep {size(unit.ice_thickness)} free round every tube for the ice.",
    ]
