"""The general arrangement, the section, and the plant's layout."""

from __future__ import annotations

from dataclasses import replace
from math import ceil

from lyodesign.geometry.part import Part, matrix_of
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.machine import DrawnMachine, extent, highest_copy, mm
from lyodesign.outputs.drawings.projection import FRONT, PLAN, SIDE, Figure, Point
from lyodesign.outputs.drawings.sheet import OVER_TITLE, ROW, DrawingSheet
from lyodesign.outputs.drawings.view import View, with_end_view

# Parts that get a balloon, and where on each one's side view the leader ends, as shares of it.
_ABOVE = {
    "door_head": (0.2, 0.84),
    "head": (0.2, 0.84),
    "shell_course_1": (0.3, 1.0),
    "stiffening_ring": (0.5, 1.0),
    "tray": (0.5, 0.5),
    "return_manifold": (0.5, 0.95),
    "lifting_lug": (0.5, 0.9),
    "coil_tube": (0.5, 0.5),
    "liquid_header": (0.3, 0.95),
    "shelf_return_pipe": (0.3, 0.7),
    "return_bend": (0.5, 0.5),
}
_BELOW = {
    "sight_glass": (0.5, 0.5),
    "shell_flange": (0.5, 0.0),
    "shelf": (0.1, 0.5),
    "saddle_web": (0.5, 0.2),
    "shelf_rail": (0.7, 0.5),
    "tube_support": (0.5, 0.1),
    "coil_base_rail": (0.5, 0.5),
    "suction_header": (0.3, 0.1),
}
_HANDLE = 0.1  # m beyond a door's rim
_SMALL = ("cover", "feedthrough", "hinge_pin", "door_seal")


def general_arrangement(machine: DrawnMachine) -> DrawingSheet:
    sheet, vessel = machine.sheet("general-arrangement", "General arrangement"), machine.vessel
    top = sheet.small_print("NOT CHECKED", machine.not_checked, 232, OVER_TITLE, 174)
    sheet.notes_from(14, _notes(machine), 14, 210)
    outside = machine.parts("chamber", "door", "saddles", without=_SMALL)
    side, end = (
        projection.view(outside, SIDE),
        projection.view(map(_without_rear_head, outside), FRONT),
    )
    elevation, from_front = with_end_view(
        sheet, side, end, (28, top + 32, 392, 280), from_left=True
    )
    elevation.centre_lines()
    (front, floor), (rear, highest) = side.bounds.tolist()
    R = vessel.outer_radius
    if vessel.saddles:
        stations = (0.0, *vessel.saddle_positions)
        elevation.dimension("below", *((1e3 * x, floor) for x in stations))
        elevation.dimension("left", (1e3 * vessel.saddle_positions[0], floor), (front, 0))
    elevation.dimension("below", mm(0, -R), mm(vessel.length, -R), text="<> between tangent lines")
    elevation.dimension("below", (front, 0), (rear, 0))
    elevation.caption("ELEVATION")
    from_front.centre_lines(upright=True)
    (left, _), (right, _) = end.bounds.tolist()
    from_front.dimension("below", (left, 0), (right, 0))
    from_front.dimension("right", (0, floor), (0, highest))
    from_front.caption("FROM THE FRONT")
    return sheet


def section_sheet(machine: DrawnMachine) -> DrawingSheet:
    sheet, vessel = machine.sheet("section", "Section and main parts"), machine.vessel
    marked = [part for part in machine.solids.parts if part.name in _ABOVE | _BELOW]
    rows = [
        (n, name, count)
        for n, name, _, count in machine.rows(sorted(marked, key=lambda p: p.number))
    ]
    each = ceil((len(rows) - 1) / 3)
    for column, first in enumerate(range(1, len(rows), each)):
        listed = [rows[0], *rows[first : first + each]]
        sheet.table(listed, (14, 42, 11), 14 + 70 * column, 14 + ROW * (each + 1))
    cut = projection.section(
        machine.parts("chamber", "door", "saddles", without=("hinge", "clamp")), SIDE
    )
    if inside := machine.parts("shelves", "evaporator"):
        cut += projection.view(inside, SIDE)
    opened = View(sheet, cut, (28, 80, 402, 268))
    opened.centre_lines()
    for where, wanted, sign in (("above", _ABOVE, 1), ("below", _BELOW, -1)):
        targets = [(p.number, _spot(p, wanted[p.name], sign)) for p in marked if p.name in wanted]
        opened.labels(where, targets, balloons=True, span=(14, 406))
    start = vessel.shell_span[0]
    opened.dimension("left", mm(start, -vessel.radius), mm(start, vessel.radius), text="Ø<>")
    opened.caption("SECTION ON THE AXIS" + (", SHELVES AND COIL NOT CUT" if inside else ""))
    return sheet


def _notes(machine: DrawnMachine) -> list[str]:
    conditions, plant = machine.sizing.conditions, machine.sizing.plant
    internal = f"{conditions.internal / 1e3:.4g} kPa gauge" if conditions.internal else "none"
    notes = [
        f"External pressure {conditions.pressure / 1e3:.4g} kPa, internal {internal}; by the "
        f"method of {conditions.code}. Not a certified design.",
        f"Mass as modelled {machine.mass:.0f} kg. bom.csv lists every part, and "
        "assembly.step holds them.",
    ]
    if plant:
        notes.append(f"The jacket of foam, {machine.size(plant.foam)} thick, is not shown.")
    if relief := machine.model.relief:
        (device,) = machine.named("relief_device")
        notes.append(
            f"Relief device {device.number} opens at {relief.opens_at / 1e3:.3g} kPa gauge. Pipe "
            "it to the open air, with no valve in the line."
        )
    return notes


def _without_rear_head(part: Part) -> Part:
    """The front one hides it exactly, and finding that out takes seconds."""
    if part.name not in ("head", "door_head"):
        return part
    return replace(part, places=tuple(at for at in part.places if matrix_of(at)[0, 0] < 0))


def plant_layout(machine: DrawnMachine) -> DrawingSheet:
    sheet, plant = machine.sheet("plant-layout", "Plant layout"), machine.parts("plant")
    vessel, chamber = (
        machine.vessel,
        machine.named(
            "shell_course", "door_head", "head", "base_plate", "hinge_leaf", "door_flange"
        ),
    )
    figure = projection.view(
        [*plant, *(part for part in chamber if "jacket" not in part.name)], PLAN
    )
    hinge = extent(next(iter(machine.named("hinge_pin")))).mean(axis=0)[1] if vessel.doors else 0.0
    swing = hinge + 1e3 * (vessel.flange_radius + _HANDLE)
    arcs = tuple(
        (
            (1e3 * door.joint, hinge),
            swing,
            *((270 - STOP_ANGLE, 270.0) if door.away < 0 else (270.0, 270 + STOP_ANGLE)),
        )
        for door in vessel.doors
    )
    figure += Figure(arcs=arcs)
    plan = View(sheet, figure, (30, 92, 398, 272))
    plan.centre_lines()
    (left, near), (right, far) = figure.bounds.tolist()
    spots = [(part.number, tuple(extent(part).mean(axis=0)[:2])) for part in plant]
    plan.labels("below", spots, balloons=True)
    plan.dimension("above", (left, hinge), (right, hinge))
    plan.dimension("left", (left, near), (left, 0), (left, far))
    plan.caption("PLAN, WITH THE DOORS' SWING")
    rows = [
        (
            p.number,
            p.name.replace("_", " "),
            " × ".join(machine.size(round(x) / 1e3) for x in extent(p)[1] - extent(p)[0]),
        )
        for p in plant
    ]
    sheet.table([("ITEM", "ENVELOPE", "LENGTH × DEPTH × HEIGHT"), *rows], (16, 50, 62), 16, 54)
    notes = [
        "Envelopes only keep room free. Check them against the equipment that is chosen.",
        "Leave a tray's length clear before the front door.",
    ]
    sheet.notes_from(OVER_TITLE, notes, 232, 174)
    return sheet


def _spot(part: Part, shares: Point, sign: int) -> Point:
    low, high = extent(part, highest_copy(part, sign))[:, [0, 2]]
    x, z = (low + (high - low) * shares).tolist()
    return x, z
