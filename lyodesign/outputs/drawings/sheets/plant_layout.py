"""The plant's layout: the machine from above, with the envelopes and the swing of the doors."""

from __future__ import annotations

from lyodesign.core.rounding import round_up
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.removal import removable_units
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.figure import Direction
from lyodesign.outputs.drawings.machine import DrawnMachine
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide, Point
from lyodesign.outputs.drawings.part_copies import bounding_box, with_role
from lyodesign.outputs.drawings.parts_list import name_in_words
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.door_swings import room_round, swings_in_machine
from lyodesign.outputs.drawings.sheets.extents import extent_of
from lyodesign.outputs.drawings.sheets.trolleys import bridge_swing
from lyodesign.outputs.drawings.tables import Column, Row, draw_table
from lyodesign.outputs.drawings.view import Callout, View
from lyodesign.outputs.formatting import Units

_VESSEL_PARTS_SHOWN = (
    Role.SHELL_COURSE,
    Role.HEAD,
    Role.DOOR_HEAD,
    Role.DOOR_FLANGE,
    Role.HINGE_LEAF_CHAMBER,
    Role.HINGE_LEAF_DOOR,
    Role.BASE_PLATE_FIXED,
    Role.BASE_PLATE_SLIDING,
    Role.DUCT_FLANGE,
    Role.ISOLATION_VALVE,
    Role.DUCT_BELLOWS,
)

_ROOM_FOR_TACKLE = 0.8  # m beyond a unit that is drawn out
_ROOM_STEP = 0.1  # m

_COLUMNS = (Column("ITEM", 16), Column("ENVELOPE", 50), Column("LENGTH × DEPTH × HEIGHT", 62))
_OF_ENVELOPES = "Envelopes only keep room free. Check them against the equipment that is chosen."
_BY_HAND = "Leave a tray's length clear before the front door, and room to work a hooked rod."
_BY_TROLLEY = "The bridge is shown swung aside. The freezer is not shown: lead the track on to it."


def plant_layout_sheet(machine: DrawnMachine) -> DrawingSheet:
    sheet = DrawingSheet("plant-layout", "Plant layout", machine.units)
    parts = machine.solids.parts
    envelopes = [part for part in parts if part.group == Group.PLANT]
    shown = envelopes + with_role(parts, *_VESSEL_PARTS_SHOWN)
    shown += [part for part in parts if part.group is Group.TRACK]
    shown += [
        part for part in with_role(parts, Role.NOZZLE_NECK) if Service.DUCT.id in part.nozzle_ids
    ]
    figure = projection.view(shown, Direction.FROM_ABOVE)
    figure += swings_in_machine(machine)
    track = machine.sizing.model.chamber.track
    if track:
        figure += bridge_swing(track)

    notes = [_OF_ENVELOPES, _BY_TROLLEY if track else _BY_HAND, *_service_notes(machine)]
    notes_top = draw_notes_above_title(sheet, notes)
    plan = View(sheet, figure, Area(left=30, bottom=notes_top + 24, right=398, top=272))
    plan.level_centre_line()
    plan.balloons(PaperSide.BELOW, [Callout(part.number, _middle(part)) for part in envelopes])
    extent = room_round(figure.extent)
    plan.dimension(PaperSide.ABOVE, (extent.left, 0), (extent.right, 0))
    on_axis = (extent.left, 0)
    plan.dimension(PaperSide.LEFT, (extent.left, extent.bottom), on_axis, (extent.left, extent.top))
    plan.caption("PLAN, WITH THE DOORS' SWING")

    rows = [_row(part, machine.units) for part in envelopes]
    draw_table(sheet, _COLUMNS, rows, left=16, top=54)
    return sheet


def _service_notes(machine: DrawnMachine) -> list[str]:
    """The floor that each unit needs when it is drawn out."""
    notes = []
    for index, placed in enumerate(machine.sizing.model.vessels):
        own = [part for part in machine.solids.parts if part.vessel_index == index]
        for unit in removable_units(placed):
            length = extent_of(filter(unit.moves, own), Direction.FROM_SIDE).width / MM_PER_M
            room = machine.units.drawn(round_up(length + _ROOM_FOR_TACKLE, _ROOM_STEP))
            notes.append(
                f"To draw the {unit.name} out, clear {room} from the {unit.door} door's joint."
            )
    return notes


def _middle(part: Part) -> Point:
    """The middle [mm] of the part's first copy, from above."""
    box = bounding_box(part, part.places[0]).from_above
    return box.centre_x, box.centre_y


def _row(envelope: Part, units: Units) -> Row:
    box = bounding_box(envelope, envelope.places[0])
    sizes_mm = (box.from_above.width, box.from_above.height, box.from_side.height)
    sizes = " × ".join(units.drawn(round(size) / MM_PER_M) for size in sizes_mm)
    return envelope.number, name_in_words(envelope), sizes
