"""The door's sheet, with details of its joint, its seal's groove and its hinge."""

from __future__ import annotations

from lyodesign.core.rounding import round_up
from lyodesign.geometry.locations import at_end, turned_about_x
from lyodesign.geometry.part import Group, Part
from lyodesign.model.door_fittings import RELEASE_PRESSURE, Clamps, Hinge
from lyodesign.model.door_layout import GROOVE_ANGLE, HINGE_PLAY, STOP_ANGLE, clamp_gaps, groove
from lyodesign.model.doors import Door
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import Area, PaperSide
from lyodesign.outputs.drawings.part_copies import HINGE_ROLES, copies_at_end, one_copy
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.head import (
    dished_head_notes,
    draw_section_and_face,
    plate_thickness,
)
from lyodesign.outputs.drawings.view import View

# These are listed with the door, even where they are fixed to the chamber.
_FITTINGS = (
    Role.HINGE_LEAF_CHAMBER,
    Role.HINGE_PIN,
    Role.DOOR_STOP,
    Role.DOOR_CLAMP,
    Role.DOOR_SEAL,
)
_AT_THE_JOINT = (
    Role.SHELL_COURSE,
    Role.SHELL_FLANGE,
    Role.DOOR_HEAD,
    Role.DOOR_FLANGE,
    Role.DOOR_HOOP,
)

_GROOVE_LIP_RADIUS = 0.0004  # m

# How far [m] the joint's detail runs on inside the bore.
_INSIDE_BORE = 0.005

# The size of the groove's detail.
_GROOVE_WINDOW_DEPTH = 1.7  # in depths of the groove
_GROOVE_WINDOW_HALF_HEIGHT = 1.3  # in widths of its mouth


def door_sheet(drawn: DrawnVessel, door: Door) -> DrawingSheet:
    """The sheet of one `door`. If the vessel has another, it is the same, turned end for end."""
    sheet = drawn.new_sheet("door", "Door")
    hinge = door.hinge
    assert hinge and door.clamps
    swinging = drawn.parts_in(Group.DOOR)
    fixed = [part for part in drawn.parts_with(*_FITTINGS) if part.group != Group.DOOR]
    list_top = draw_parts_list(sheet, swinging + fixed, drawn.vessel.stock)
    notes = (
        _head_notes(drawn, door)
        + _fitting_notes(drawn, door, hinge)
        + _clamp_notes(drawn, door, hinge, door.clamps)
    )
    notes_top = draw_notes_above_title(sheet, notes)

    area = Area(left=30, bottom=list_top + 28, right=222, top=268)
    face = draw_section_and_face(sheet, drawn, door, copies_at_end(swinging, door), area)
    rim = door.outer_radius
    face.dimension(PaperSide.ABOVE, mm(0, rim), mm(door.away * hinge.reach, hinge.height))
    face.dimension(PaperSide.LEFT, mm(0, -rim), mm(0, rim), prefix="Ø")
    face.caption("FROM OUTSIDE")

    # Above the notes, the joint and the groove take the upper half, and the hinge the lower.
    halfway = (notes_top + 280) / 2
    joint_area = Area(left=252, bottom=halfway + 12, right=316, top=268)
    groove_area = Area(left=350, bottom=halfway + 22, right=392, top=268)
    hinge_area = Area(left=245, bottom=notes_top + 24, right=315, top=halfway - 10)
    clamp_area = Area(left=338, bottom=notes_top + 24, right=392, top=halfway - 10)
    _draw_joint(sheet, drawn, door, door.clamps, joint_area)
    _draw_groove(sheet, drawn, door, groove_area)
    _draw_hinge(sheet, drawn.parts_with(*HINGE_ROLES, Role.DOOR_STOP), door, hinge, hinge_area)
    _draw_clamp(sheet, drawn, door, door.clamps, clamp_area)
    return sheet


def _head_notes(drawn: DrawnVessel, door: Door) -> list[str]:
    size = drawn.size
    if door.head.dish:
        return dished_head_notes(drawn, door)
    if not door.clear:
        return [f"Flat. {plate_thickness(drawn, door)} after its seal's face is machined."]
    return [
        f"Cast acrylic, nowhere less than {size(door.clear.thickness)}; anneal it after machining. "
        "No holes, no sharp edges, and no solvent or alcohol on it.",
        f"Weld the hoop, {size(door.clear.hoop)} thick, and all on it first. Cut the disc "
        f"{size(2 * door.acrylic_gap)} under its bore, as the list has it, and bed it in neutral "
        "silicone, flush at the seal's face.",
    ]


def _fitting_notes(drawn: DrawnVessel, door: Door, hinge: Hinge) -> list[str]:
    size = drawn.size
    grooved = "door's flange" if door.head.dish else "shell's flange"
    return [
        f"Dovetail groove on Ø{size(2 * door.seal_radius)} in the {grooved}, with sides at "
        f"{GROOVE_ANGLE:g}°, for a cord of {door.seal.name}, Ø{size(door.seal_cord)}. "
        f"Round its lips to R{size(_GROOVE_LIP_RADIUS)}, and vent it with one notch inwards. "
        "Machine it after welding.",
        f"Double-pivot hinge: pins Ø{size(hinge.pin)}, with the chamber's leaves "
        f"{size(2 * hinge.height)} apart inside. Weld the leaves through to the rims, both links "
        "to their shaft in line, and each pin to its upper piece. The fork leaves "
        f"{size(HINGE_PLAY)} each way, so that the door seats flat. The stops meet the links at "
        f"{STOP_ANGLE:g}° open.",
    ]


def _clamp_notes(drawn: DrawnVessel, door: Door, hinge: Hinge, clamps: Clamps) -> list[str]:
    widest_gap = round_up(max(clamp_gaps(door, clamps, hinge)), 0.001)
    loads = f"{clamps.load / 1e3:g} kN"
    if clamps.test_load:
        loads += f" ({clamps.test_load / 1e3:g} kN in the test)"
    notes = [
        f"{clamps.count} clamps on each door, clear of the hinge as in the STEP file, and at most "
        f"{drawn.size(widest_gap)} apart on the rim. Each is rated for {loads}, with an "
        f"{clamps.screw.name} screw and a pivot of Ø{drawn.size(clamps.pivot)}. Weld their ears "
        f"through to the shell's flange. Grease the screws, and tighten them crosswise by "
        f"{clamps.tool} to {clamps.torque:g} N m, which closes the seal."
    ]
    release = f"{RELEASE_PRESSURE / 1e3:g} kPa gauge"
    if clamps.is_powered:
        notes.append(
            "POWERED CLAMPS (H007): they move only while a two-hand control is held, in sight of "
            f"the door, and cannot open above {release}. Their maker gives the room that they need."
        )
    if clamps.is_locked:
        notes.append(
            f"PRESSURE LOCK (H006): above {release}, the pressure must bolt a guard over all the "
            "screws. No pressure may be let in until its switch proves it locked."
        )
    elif clamps.holds_pressure and not clamps.is_powered:
        notes.append(
            f"Fit the switch (H005) whose lamp warns above {release}. Mark the door: VENT FIRST, "
            "THEN SLACKEN ALL SCREWS BEFORE SWINGING ANY CLAMP."
        )
    return notes


def _draw_joint(
    sheet: DrawingSheet, drawn: DrawnVessel, door: Door, clamps: Clamps, area: Area
) -> None:
    """Draw a section through the top of both flanges, with one clamp turned into that plane."""
    (clamp,) = drawn.parts_with(Role.DOOR_CLAMP)
    on_top = one_copy(clamp, turned_about_x(90) * at_end(door, door.joint))
    parts = [*drawn.parts_with(*_AT_THE_JOINT), on_top]
    bore = door.shell.radius
    rim = door.outer_radius
    back_of_shell_flange = door.joint - door.away * door.flange.thickness
    outside_of_door = door.joint + door.away * door.rim_thickness
    left, right = sorted((back_of_shell_flange, outside_of_door))
    beyond = max(clamps.before_door, clamps.behind_flange) + cuts.WINDOW_MARGIN
    top = rim + clamps.jaw
    around_flanges = window(
        left=left - beyond,
        bottom=bore - _INSIDE_BORE,
        right=right + beyond,
        top=top + cuts.WINDOW_MARGIN,
    )
    detail = View(sheet, cuts.section(parts, Direction.FROM_SIDE, within=around_flanges), area)
    detail.dimension(PaperSide.ABOVE, mm(left, rim), mm(door.joint, rim), mm(right, rim))
    detail.dimension(PaperSide.RIGHT, mm(door.joint, bore), mm(door.joint, rim))
    detail.dimension(PaperSide.LEFT, mm(door.joint, bore), mm(door.joint, door.seal_radius))
    detail.caption("JOINT AND CLAMP")


def _draw_clamp(
    sheet: DrawingSheet, drawn: DrawnVessel, door: Door, clamps: Clamps, area: Area
) -> None:
    """Draw one clamp from its side, with its grip, and how far inside the rim its pivot lies."""
    (clamp,) = drawn.parts_with(Role.DOOR_CLAMP)
    upright = one_copy(clamp, turned_about_x(90))
    detail = View(sheet, projection.view([upright], Direction.FROM_SIDE), area)
    back = -door.flange.thickness
    grip = door.outer_radius - clamps.bite / 2
    pivot = mm(back - clamps.eye, grip)
    detail.dimension(PaperSide.BELOW, mm(back, grip), mm(door.rim_thickness, grip))
    detail.dimension(PaperSide.LEFT, pivot, mm(back, door.outer_radius))
    detail.caption("CLAMP")


def _draw_groove(sheet: DrawingSheet, drawn: DrawnVessel, door: Door, area: Area) -> None:
    """Draw a section through the groove. With a flat door, it is in the shell's flange."""
    if door.head.dish:
        flange = drawn.parts_with(Role.DOOR_FLANGE)
        into_flange = door.away  # the sign of that direction along x
    else:
        flange = drawn.parts_with(Role.SHELL_FLANGE)
        into_flange = -door.away
    dovetail = groove(door)
    left, right = sorted(
        (door.joint, door.joint + _GROOVE_WINDOW_DEPTH * into_flange * dovetail.depth)
    )
    half_height = _GROOVE_WINDOW_HALF_HEIGHT * dovetail.mouth
    seal = door.seal_radius
    around_groove = window(
        left=left, bottom=seal - half_height, right=right, top=seal + half_height
    )
    detail = View(sheet, cuts.section(flange, Direction.FROM_SIDE, within=around_groove), area)

    inner_lip = mm(door.joint, seal - dovetail.mouth / 2)
    outer_lip = mm(door.joint, seal + dovetail.mouth / 2)
    under_outer_lip = mm(door.joint + into_flange * dovetail.depth, seal + dovetail.mouth / 2)
    open_side = PaperSide.LEFT if into_flange > 0 else PaperSide.RIGHT
    detail.dimension(open_side, inner_lip, outer_lip)
    detail.dimension(PaperSide.ABOVE, outer_lip, under_outer_lip)
    detail.caption("GROOVE")


def _draw_hinge(
    sheet: DrawingSheet, parts: list[Part], door: Door, hinge: Hinge, area: Area
) -> None:
    """Draw the hinge from above, turned so that its pivots lie side by side."""
    figure = projection.view(copies_at_end(parts, door), Direction.FROM_ABOVE_FRONT_UP)
    detail = View(sheet, figure, area)
    rim = mm(door.outer_radius, -door.joint)
    inner_pivot = mm(hinge.reach - hinge.link, -door.joint)
    outer_pivot = mm(hinge.reach, -door.joint)
    detail.dimension(PaperSide.BELOW, rim, inner_pivot, outer_pivot)
    detail.caption("HINGE, FROM RIM TO PIVOTS")
