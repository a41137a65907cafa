"""The sheets of a door, with its seal and its hinge, and of a welded head."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import radians

from lyodesign.geometry.part import Part, loose_box
from lyodesign.model.dish import Dish
from lyodesign.model.door_fittings import Hinge
from lyodesign.model.door_layout import GROOVE_ANGLE, HINGE_PLAY, STOP_ANGLE, groove
from lyodesign.model.heads import End
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.machine import DrawnMachine, mm, only
from lyodesign.outputs.drawings.projection import FRONT, PLAN, REAR, SIDE, Point
from lyodesign.outputs.drawings.sheet import OVER_TITLE, Area, DrawingSheet
from lyodesign.outputs.drawings.view import View, with_end_view

_ON_THE_CHAMBER = "hinge_leaf_chamber", "hinge_pin", "door_stop", "door_clamp", "door_seal"


def door_sheet(machine: DrawnMachine) -> DrawingSheet:
    """The last door. The other is the same, turned end for end."""
    sheet, vessel = machine.sheet("door", "Door"), machine.vessel
    door, hinge, rim = vessel.doors[-1], vessel.hinge, vessel.flange_radius
    assert hinge
    whole = machine.parts("door")
    listed = list({part.name: part for part in whole + machine.named(*_ON_THE_CHAMBER)}.values())
    lower = sheet.table_from(14, machine.rows(listed), (14, 48, 132, 12), 14)
    notes = [*_head_notes(machine, door), *_door_notes(machine, hinge)]
    top = sheet.notes_from(OVER_TITLE, notes, 232, 174)
    mine = _at(machine, door, whole)
    outside = _section_and_face(sheet, machine, door, mine, (30, lower + 28, 222, 268))
    outside.dimension("above", mm(0, rim), mm(door.away * hinge.reach, hinge.height))
    outside.dimension("left", mm(0, -rim), mm(0, rim), text="Ø<>")
    outside.caption("FROM OUTSIDE")
    middle = (top + 280) / 2
    _joint(sheet, machine, (252, middle + 12, 316, 268))
    _groove(sheet, machine, (350, middle + 22, 392, 268))
    _hinge(sheet, machine, hinge, (262, top + 24, 386, middle - 10))
    return sheet


def head_sheet(machine: DrawnMachine) -> DrawingSheet:
    sheet = machine.sheet("head", "Head")
    end = [each for each in machine.vessel.ends if not each.is_door][-1]
    (head,) = (part for part in machine.named("head") if part.name == "head")
    top = sheet.notes_from(OVER_TITLE, list(_head_notes(machine, end)), 232, 174)
    area = 40, top + 26, 390, 268
    _section_and_face(sheet, machine, end, [only(head, -1)], area).caption("FROM OUTSIDE")
    sheet.table_from(14, machine.rows([head]), (14, 48, 132, 12), 14)
    return sheet


def _at(machine: DrawnMachine, end: End, parts: list[Part]) -> list[Part]:
    middle = 500 * machine.vessel.length

    def is_there(part: Part, index: int) -> bool:
        box = loose_box(part.solid.moved(part.places[index]))
        return bool(end.away * (box[:, 0].mean() - middle) > 0)

    return [
        replace(part, places=tuple(at for i, at in enumerate(part.places) if is_there(part, i)))
        for part in parts
    ]


def _section_and_face(
    sheet: DrawingSheet, machine: DrawnMachine, end: End, parts: list[Part], area: Area
) -> View:
    """Gives the face."""
    vessel, size = machine.vessel, machine.size
    head, dish, R = vessel.head, vessel.head.dish, vessel.radius
    cut = projection.section([p for p in parts if "hinge" not in p.name], SIDE)
    face = projection.view(parts, REAR if end.away > 0 else FRONT)
    opened, outside = with_end_view(sheet, cut, face, area, from_left=end.away < 0)
    opened.centre_lines()
    outside.centre_lines(upright=True)

    def along(distance: float, radius: float) -> Point:
        return mm(end.tangent + end.away * distance, radius)

    if not dish:
        R = vessel.flange_radius if end.is_door else vessel.outer_radius
    opened.dimension("left", along(-head.skirt, -R), along(-head.skirt, R), text="Ø<>")
    if dish:
        opened.dimension("below", along(0, -R), along(dish.depth, 0))
    else:
        opened.dimension(
            "below", along(0, -R), along(vessel.door_wall if end.is_door else head.wall, -R)
        )
    if head.skirt:
        opened.dimension("below", along(-head.skirt, -R), along(head.depth, 0))
    if isinstance(dish, Dish):
        arcs = {
            f"R{size(dish.crown_radius)}": 0.7 * dish.crown_angle,
            f"R{size(dish.knuckle_radius)}": (dish.crown_angle + radians(90)) / 2,
        }
        opened.labels("above", [(label, along(*dish.point(a)[::-1])) for label, a in arcs.items()])
    opened.caption("SECTION")
    return outside


def _head_notes(machine: DrawnMachine, end: End) -> Iterator[str]:
    vessel, size = machine.vessel, machine.size
    head = vessel.head
    plate = f"Plate {size(head.wall)}, nowhere less than {size(vessel.net_head_wall)}"
    if head.dish:
        shape = {"ellipsoidal": "Ellipsoidal, 2:1 inside"}.get(
            machine.head_shape,
            f"{machine.head_shape[0].upper()}{machine.head_shape[1:]}, with inside radii",
        )
        yield f"{shape}. {plate} after forming."
        yield f"Depth {size(head.depth)} inside, from the tangent line; skirt {size(head.skirt)}."
    elif not end.is_door:
        yield f"Flat. {plate}. Set it on the shell's end, and weld through the shell's whole wall."
    elif clear := vessel.clear:
        yield (
            f"Cast acrylic, nowhere less than {size(clear.thickness)}; anneal it after machining. "
            "No holes, no sharp edges, and no solvent or alcohol on it."
        )
        yield (
            f"Weld the hoop, {size(clear.hoop)} thick, and all on it first. Cut the disc "
            f"{size(2 * vessel.acrylic_gap)} under its bore, as the list has it, and bed it in "
            "neutral silicone, flush at the seal's face."
        )
    else:
        yield f"Flat. {plate} after its seal's face is machined."


def _door_notes(machine: DrawnMachine, hinge: Hinge) -> Iterator[str]:
    vessel, size = machine.vessel, machine.size
    assert vessel.clamps
    where = "door's" if vessel.head.dish else "shell's"
    yield (
        f"Dovetail groove on Ø{size(2 * vessel.seal_radius)} in the {where} flange, with sides at "
        f"{GROOVE_ANGLE:g}°, for a cord of Ø{size(vessel.seal_cord)}. Round its lips to "
        f"R{size(0.0004)}, and vent it with one notch inwards. Machine it after welding."
    )
    yield (
        f"Double-pivot hinge: pins Ø{size(hinge.pin)}, with the chamber's leaves "
        f"{size(2 * hinge.height)} apart inside. Weld the leaves through to the rims, both links "
        f"to their shaft in line, and each pin to its upper piece. The fork leaves "
        f"{size(HINGE_PLAY)} each way, so that the door seats flat."
    )
    yield (
        f"The stops meet the links at {STOP_ANGLE:g}° open. {vessel.clamps.count} clamps on each "
        "door, evenly spaced but clear of the hinge."
    )


def _joint(sheet: DrawingSheet, machine: DrawnMachine, area: Area) -> None:
    vessel = machine.vessel
    flange, door, rim = vessel.flange, vessel.doors[-1], vessel.flange_radius
    assert flange
    faces = sorted(door.joint + door.away * d for d in (-flange.thickness, 0, vessel.door_rim))
    window = mm(faces[0] - 0.012, vessel.radius - 0.005), mm(faces[2] + 0.012, rim + 0.001)
    parts = machine.named("shell_course", "shell_flange", "door_head", "door_flange", "door_hoop")
    detail, x = View(sheet, projection.section(parts, SIDE, 0, window), area), door.joint
    detail.dimension("above", *(mm(face, rim) for face in faces))
    detail.dimension("right", mm(x, vessel.radius), mm(x, rim))
    detail.dimension("left", mm(x, vessel.radius), mm(x, vessel.seal_radius))
    detail.caption("JOINT")


def _groove(sheet: DrawingSheet, machine: DrawnMachine, area: Area) -> None:
    vessel, door = machine.vessel, machine.vessel.doors[-1]
    (mouth, _, depth), seal, x = groove(vessel), vessel.seal_radius, door.joint
    into = door.away * (1 if vessel.head.dish else -1)
    ends = sorted((x, x + 1.7 * into * depth))
    window = mm(ends[0], seal - 1.3 * mouth), mm(ends[1], seal + 1.3 * mouth)
    grooved = machine.named("door_flange" if vessel.head.dish else "shell_flange")
    detail = View(sheet, projection.section(grooved, SIDE, 0, window), area)
    detail.dimension(
        "left" if into > 0 else "right", mm(x, seal - mouth / 2), mm(x, seal + mouth / 2)
    )
    detail.dimension("above", mm(x, seal + mouth / 2), mm(x + into * depth, seal + mouth / 2))
    detail.caption("GROOVE")


def _hinge(sheet: DrawingSheet, machine: DrawnMachine, hinge: Hinge, area: Area) -> None:
    """From above, with the pivots side by side."""
    door, rim = machine.vessel.doors[-1], machine.vessel.flange_radius
    parts = _at(machine, door, machine.named("hinge_", "door_stop"))
    detail = View(sheet, projection.view(parts, (PLAN[0], (0, 1, 0))), area)
    stations = rim, hinge.reach - hinge.link, hinge.reach
    detail.dimension("below", *(mm(y, -door.joint) for y in stations))
    detail.caption("HINGE FROM ABOVE: RIM, INNER PIVOT, OUTER PIVOT")
