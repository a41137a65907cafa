"""The doors' swings, as the general arrangement and the plant's layout both draw them [mm]."""

from __future__ import annotations

from dataclasses import replace
from math import ceil, floor

import shapely

from lyodesign.geometry.door_swing import DoorSwing, door_swing, plan_outline
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.heads import Side
from lyodesign.model.machine import Placement
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings.figure import Figure, window
from lyodesign.outputs.drawings.machine import DrawnMachine, DrawnVessel
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import with_role
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View

_ROOM_STEP = 10  # mm, to which the room that a door needs is rounded up
_SMOOTHING = 1.0  # mm by which an outline may be simplified


def swings_in_machine(machine: DrawnMachine) -> Figure:
    """Every door at its stop, and the floor that it sweeps, in the machine's axes."""
    figure = Figure()
    for index, placed in enumerate(machine.sizing.model.vessels):
        own = [part for part in machine.solids.parts if part.vessel_index == index]
        for door in placed.vessel.doors:
            figure += _figure_of(door_swing(placed, door, own))
    return figure


def room_round(extent: Area) -> Area:
    """The `extent` of a figure, rounded outwards, since it stands for floor to keep free."""
    return Area(
        left=_ROOM_STEP * floor(extent.left / _ROOM_STEP),
        bottom=_ROOM_STEP * floor(extent.bottom / _ROOM_STEP),
        right=_ROOM_STEP * ceil(extent.right / _ROOM_STEP),
        top=_ROOM_STEP * ceil(extent.top / _ROOM_STEP),
    )


def draw_swing_plan(sheet: DrawingSheet, drawn: DrawnVessel, area: Area) -> None:
    """Draw a vessel's outline from above, over its jacket, with the room that its doors need."""
    vessel = drawn.vessel
    parts = drawn.parts_with_jacket
    start, end = vessel.shell_span
    radius = vessel.shell.outer_radius + drawn.placed.jacket
    corners = window(left=start, bottom=-radius, right=end, top=radius).corners
    figure = _outlines(shapely.Polygon(corners))
    for head in with_role(parts, Role.HEAD_JACKET) or with_role(parts, Role.HEAD):
        figure += _outlines(*(plan_outline(head, place) for place in head.places))
    at_origin = replace(drawn.placed, placement=Placement())
    for door in vessel.doors:
        swing = door_swing(at_origin, door, parts)
        figure += _figure_of(swing) + _outlines(swing.shut)

    plan = View(sheet, figure, area)
    plan.level_centre_line()
    room = room_round(figure.extent)
    stations = [MM_PER_M * start, MM_PER_M * end]
    for door in vessel.doors:
        stations.append(room.left if door.side is Side.FRONT else room.right)
    plan.dimension(PaperSide.BELOW, *((x, -MM_PER_M * radius) for x in sorted(stations)))
    open_end = room.left if vessel.front.is_door else room.right
    side = PaperSide.LEFT if vessel.front.is_door else PaperSide.RIGHT
    plan.dimension(side, (open_end, room.bottom), (open_end, 0), (open_end, room.top))
    plan.caption(f"ROOM TO OPEN BY {STOP_ANGLE:g}°")


def _figure_of(swing: DoorSwing) -> Figure:
    return _outlines(swing.opened, swing.swept)


def _outlines(*polygons: shapely.Polygon) -> Figure:
    lines = []
    for polygon in polygons:
        points = shapely.get_coordinates(polygon.simplify(_SMOOTHING)).tolist()
        lines.append(tuple((x, y) for x, y in points))
    return Figure(lines=tuple(lines))
