"""The sheet of the shelves' manifolds, with the pipes that lead from them out of the vessel."""

from __future__ import annotations

from lyodesign.core.components import Component
from lyodesign.geometry.part import Part
from lyodesign.geometry.parts.manifolds import shelf_window
from lyodesign.model.headers import manifold_of
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit, shelf_levels
from lyodesign.model.stack_removal import coupling_level, is_held_at_front
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import one_copy
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import times_pitch


def manifold_sheet(drawn: DrawnVessel, unit: ShelfUnit) -> DrawingSheet:
    sheet = drawn.new_sheet("manifolds", "Manifolds and their pipes")
    parts = [part for part in drawn.parts if part.role.component is Component.SHELF_PIPES]
    list_top = draw_parts_list(sheet, parts, drawn.vessel.stock, name_width=44, stock_width=136)
    elevation, end_view = draw_with_end_view(
        sheet,
        projection.view(parts, Direction.FROM_SIDE),
        projection.view(parts, Direction.FROM_FRONT),
        Area(left=44, bottom=list_top + 28, right=214, top=270),
        seen_from=PaperSide.LEFT,
    )
    _dimension_elevation(elevation, drawn, unit)

    manifolds = drawn.parts_with(Role.SUPPLY_MANIFOLD, Role.RETURN_MANIFOLD)
    boxes = []
    for manifold in manifolds:
        for place in manifold.places:
            boxes.append(extent_of([one_copy(manifold, place)], Direction.FROM_FRONT))
    end_view.crossed_centre_lines()
    end_view.dimension(PaperSide.BELOW, *sorted((box.centre_x, box.bottom) for box in boxes))
    end_view.caption("FROM THE FRONT")

    (supply,) = drawn.parts_with(Role.SUPPLY_MANIFOLD)
    _draw_spigot(sheet, one_copy(supply, supply.places[0]), unit)
    draw_notes_above_title(sheet, _notes(drawn, unit))
    return sheet


def _dimension_elevation(elevation: View, drawn: DrawnVessel, unit: ShelfUnit) -> None:
    vessel = drawn.vessel
    x = drawn.placed.shelf_stations.manifolds
    middles = [level + unit.shelves.thickness / 2 for level in shelf_levels(unit)]
    elevation.level_centre_line()
    elevation.dimension(PaperSide.RIGHT, mm(x, middles[0]), mm(x, 0))
    if len(middles) > 1:
        pitches = times_pitch(len(middles), drawn.size(unit.shelves.pitch))
        elevation.dimension(PaperSide.RIGHT, mm(x, middles[0]), mm(x, middles[-1]), prefix=pitches)

    supply_x = vessel.nozzle_for(Service.SHELF_SUPPLY).position
    return_x = vessel.nozzle_for(Service.SHELF_RETURN).position
    run = unit.shelf_run
    elevation.dimension(PaperSide.LEFT, mm(supply_x, -run), mm(x, 0))
    if parted := coupling_level(unit, vessel.shell.radius):
        elevation.dimension(PaperSide.LEFT, mm(supply_x, -parted), mm(x, 0))
    elevation.dimension(PaperSide.ABOVE, mm(return_x, run), mm(x, run))
    elevation.dimension(PaperSide.BELOW, mm(supply_x, -run), mm(x, -run))
    elevation.caption("ELEVATION")


def _draw_spigot(sheet: DrawingSheet, manifold: Part, unit: ShelfUnit) -> None:
    """Draw a level section through the lowest spigot."""
    middle = MM_PER_M * (shelf_levels(unit)[0] + unit.shelves.thickness / 2)
    figure = cuts.section([manifold], Direction.FROM_ABOVE, level=middle)
    detail = View(sheet, figure, Area(left=285, bottom=170, right=375, top=260))
    box = figure.extent
    near, far = shelf_window(unit)
    half_window = MM_PER_M * (far - near) / 2
    edges = (box.left, box.centre_y - half_window), (box.left, box.centre_y + half_window)
    axis = (box.right - MM_PER_M * unit.pipe / 2, box.centre_y)
    axis_x, _ = axis
    detail.dimension(PaperSide.LEFT, *edges)
    detail.dimension(PaperSide.RIGHT, (axis_x, box.bottom), (axis_x, box.top), prefix="Ø")
    detail.dimension(PaperSide.BELOW, (box.left, box.centre_y), axis)
    detail.caption("SECTION THROUGH A SPIGOT")


def _notes(drawn: DrawnVessel, unit: ShelfUnit) -> list[str]:
    size = drawn.size
    stack = unit.shelves
    manifold = manifold_of(unit)
    near, far = shelf_window(unit)
    notes = [
        f"Slot each manifold {size(manifold.window)} × {size(stack.channel_height)} for every "
        f"shelf. Fold the spigots from {size(stack.skin)} sheet, {size(stack.thickness)} high "
        f"outside. Each meets a window in its shelf's rear edge, from {size(near)} to {size(far)} "
        "to one side of the middle. Weld it there before the shelves are stacked, and to the "
        "manifolds as each shelf goes on.",
        f"Close the supply's top and the return's bottom with plate {size(manifold.end)} thick. "
        "The fluid enters from below, so that air leaves at the top.",
        "The return pipe is as far above the axis as the supply is below it. Their bends have a "
        f"radius of {size(unit.pipe)} on the centre line.",
    ]
    if drawn.parts_with(Role.SHELF_COUPLING):
        notes.append(
            "The pipes leave with the stack, and the stubs stay in the wall. Couple each stub to "
            "its pipe before it is tacked in its plate. Drain the shelves before parting a "
            "coupling, and fit a new gasket each time."
        )
    if is_held_at_front(drawn.vessel, drawn.placed.shelf_stations):
        notes.append("Strap the pipes' free ends to the stack while it is moved.")
    return notes
