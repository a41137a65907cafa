"""The sheets of a dryer with trolleys: a trolley in its frames, and the track at the door."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.geometry.locations import at, matrix_of
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.track import PARKED, bridge_place
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import ShelfUnit, shelf_levels
from lyodesign.model.track import HINGE_OFFSET, PORTAL_SETBACK, Track
from lyodesign.model.trolleys import BUFFER, RAIL_WIDTH, RUNNING_CLEARANCE, SLOT_WIDTH, PlateBanks
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, Figure, mm, window
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.marks import Arc
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import one_copy, with_role
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view
from lyodesign.outputs.drawings.wording import times_pitch

FRAME_ROLES = (
    Role.FRAME_COLUMN,
    Role.FRAME_TIE,
    Role.FRAME_SILL,
    Role.FRAME_BRACE,
    Role.FRAME_YOKE,
    Role.FRONT_YOKE,
    Role.PLATE_BRACKET,
    Role.TROLLEY_RAIL,
    Role.KEEL_GUIDE,
)
_IN_GAP_DETAIL = (
    Role.SHELF,
    Role.TOP_PLATE,
    Role.PLATE_BRACKET,
    Role.TROLLEY_ARM,
    Role.TROLLEY_LIP,
    Role.TRAY,
)
_GAP_DETAIL_LENGTH = 0.09  # m


def trolley_sheet(drawn: DrawnVessel, unit: ShelfUnit, banks: PlateBanks) -> DrawingSheet:
    """The first trolley from the side, and from the front between the plates of the first frame."""
    sheet = drawn.new_sheet("trolleys", "Trolleys and frames")
    trolleys = drawn.parts_in(Group.TROLLEYS)
    frames = drawn.parts_with(*FRAME_ROLES)
    list_top = draw_parts_list(sheet, [*frames, *trolleys], drawn.vessel.stock, stock_width=136)

    front = drawn.placed.shelf_stations.shelves
    rear = front + banks.trolley_length
    first_trolley = _copies_before(trolleys, rear)
    plates = drawn.parts_with(Role.SHELF, Role.TOP_PLATE)
    first_frame = _copies_before([*frames, *plates], front + banks.post)
    side_view, end_view = draw_with_end_view(
        sheet,
        projection.view(first_trolley, Direction.FROM_SIDE),
        projection.view([*first_frame, *first_trolley], Direction.FROM_FRONT),
        Area(left=34, bottom=list_top + 34, right=290, top=280),
        seen_from=PaperSide.LEFT,
    )

    depth = unit.product_depth
    levels = shelf_levels(unit)
    foot = banks.underside(depth)
    lowest_tray = levels[0] + banks.thickness + banks.lift
    arms = [mm(front + BUFFER + index * banks.bay, foot) for index in range(banks.bays + 1)]
    side_view.dimension(PaperSide.BELOW, *arms)
    side_view.dimension(PaperSide.BELOW, mm(front, foot), mm(rear, foot))
    if banks.loaded_levels > 1:
        pitches = times_pitch(banks.loaded_levels, drawn.size(banks.pitch))
        trays = mm(front, lowest_tray), mm(front, banks.top_tray(depth))
        side_view.dimension(PaperSide.LEFT, *trays, prefix=pitches)
    on_rail = mm(rear, banks.rail_bottom(depth) + banks.rail_plate)
    side_view.dimension(PaperSide.RIGHT, mm(rear, banks.top_tray(depth)), on_rail)
    side_view.caption("ONE TROLLEY")

    half_width = banks.overall_width / 2
    outside = half_width + banks.post
    edges = (-half_width, -SLOT_WIDTH / 2, SLOT_WIDTH / 2, half_width)
    end_view.crossed_centre_lines()
    end_view.dimension(PaperSide.BELOW, *(mm(edge, foot) for edge in edges))
    end_view.dimension(PaperSide.BELOW, mm(-outside, foot), mm(outside, foot))
    heights = (foot, levels[0], banks.column_top(depth))
    end_view.dimension(PaperSide.LEFT, *(mm(-outside, height) for height in heights))
    end_view.dimension(PaperSide.RIGHT, mm(outside, foot), mm(0, banks.rail_bottom(depth)))
    end_view.caption("A TROLLEY IN THE FRONT FRAME")
    _draw_gaps(
        sheet, [*first_trolley, *_copies_before([*frames, *plates], rear)], unit, banks, front
    )
    draw_notes_above_title(sheet, _trolley_notes(drawn, banks))
    return sheet


def _draw_gaps(
    sheet: DrawingSheet, parts: list[Part], unit: ShelfUnit, banks: PlateBanks, front: float
) -> None:
    """Draw a section along one bank, through the lowest tray at the front arm."""
    lowest = shelf_levels(unit)[0]
    plate_top = lowest + banks.thickness
    tray = plate_top + banks.lift
    next_plate = lowest + banks.pitch
    around = window(
        left=front - cuts.WINDOW_MARGIN,
        bottom=lowest - cuts.WINDOW_MARGIN,
        right=front + _GAP_DETAIL_LENGTH,
        top=next_plate + banks.thickness + cuts.WINDOW_MARGIN,
    )
    shown = with_role(parts, *_IN_GAP_DETAIL)
    level = MM_PER_M * (banks.bank_offset + banks.channel_width / 2)  # the eye is towards -y
    figure = cuts.section(shown, Direction.FROM_SIDE, level=level, within=around)
    detail = View(sheet, figure, Area(left=335, bottom=160, right=400, top=260))
    heights = (plate_top, tray, tray + banks.arm, next_plate - banks.bracket, next_plate)
    detail.dimension(PaperSide.LEFT, *(mm(front, height) for height in heights))
    detail.caption("ARM AND BRACKET")


def track_sheet(
    drawn: DrawnVessel, unit: ShelfUnit, banks: PlateBanks, track: Track
) -> DrawingSheet:
    """The track from the side with its bridge latched, and from above with it swung aside."""
    sheet = drawn.new_sheet("track", "Track, bridge and platforms")
    parts = drawn.parts_in(Group.TRACK)
    list_top = draw_parts_list(sheet, parts, drawn.vessel.stock, name_width=34, stock_width=150)

    (bridge,) = drawn.parts_with(Role.BRIDGE)
    latched = one_copy(bridge, bridge_place(unit, banks, track, 0.0))
    fixed = [part for part in parts if part is not bridge]
    at_door = _copies_before(drawn.parts_with(Role.SHELL_FLANGE), drawn.vessel.shell.length / 2)
    elevation, end_view = draw_with_end_view(
        sheet,
        projection.view([*fixed, latched, *at_door], Direction.FROM_SIDE),
        projection.view([*fixed, bridge], Direction.FROM_FRONT),
        Area(left=34, bottom=176, right=392, top=272),
        seen_from=PaperSide.LEFT,
    )

    floor = track.floor
    underside = banks.rail_bottom(unit.product_depth)
    joint = drawn.vessel.front.joint
    portals = [mm(x, floor) for x in reversed(track.portal_positions)]
    elevation.dimension(PaperSide.BELOW, *portals, mm(joint, floor))
    ends = (track.far_end, track.hinge, track.rail_front)
    elevation.dimension(PaperSide.ABOVE, *(mm(x, underside) for x in ends))
    elevation.dimension(PaperSide.LEFT, mm(track.far_end, floor), mm(track.far_end, underside))
    elevation.caption("ELEVATION, WITH THE BRIDGE LATCHED")

    offset = track.leg_offset(banks.arm_reach)
    end_view.dimension(PaperSide.BELOW, mm(-offset, floor), mm(offset, floor))
    if track.platform:
        end_view.dimension(PaperSide.LEFT, mm(-offset, floor), mm(-offset, floor + track.platform))
    end_view.caption("FROM THE FRONT, WITH IT SWUNG ASIDE")
    _draw_beam(sheet, one_copy(bridge, at(0)), track, bottom=list_top + 22)
    draw_notes_above_title(sheet, _track_notes(drawn, track))
    return sheet


def _draw_beam(sheet: DrawingSheet, beam: Part, track: Track, bottom: float) -> None:
    figure = projection.view([beam], Direction.FROM_FRONT)
    detail = View(sheet, figure, Area(left=80, bottom=bottom, right=150, top=146))
    edge = -RAIL_WIDTH / 2
    detail.dimension(PaperSide.LEFT, mm(edge, 0), mm(edge, track.beam.depth))
    detail.dimension(PaperSide.BELOW, mm(edge, 0), mm(-edge, 0))
    detail.caption("BRIDGE, TRACK AND PORTAL BEAMS")


def bridge_swing(track: Track) -> Figure:
    """The arc that the bridge's end sweeps, from above."""
    arc = Arc(mm(track.hinge, -HINGE_OFFSET), MM_PER_M * track.bridge, 360.0 - PARKED, 360.0)
    return Figure(arcs=(arc,))


def _copies_before(parts: list[Part], position: float) -> list[Part]:
    """The parts with only those copies whose origins lie in front of this `position` [m]."""
    kept = []
    for part in parts:
        places = []
        for place in part.places:
            x, _, _ = matrix_of(place) @ (0, 0, 0, 1)
            if x < MM_PER_M * position:
                places.append(place)
        if places:
            kept.append(replace(part, places=tuple(places)))
    return kept


def _trolley_notes(drawn: DrawnVessel, banks: PlateBanks) -> list[str]:
    size = drawn.size
    tray_length, tray_width = banks.tray_size
    return [
        f"{banks.frames} frames, {size(banks.frame_pitch)} apart. Weld them up in one jig, with "
        "the rail, the guides and the braces.",
        "Pin each plate to its rear bracket, and hold it down on the others with clips that let it "
        "grow along the chamber. Blacken both faces.",
        f"{banks.trolleys} trolleys, each with {banks.trays_on_trolley} anodised trays of "
        f"{size(tray_length)} × {size(tray_width)}, which slide in from the side. Turn up the tip "
        "of each lip, to keep its tray in.",
        f"Shim the carriages until the trays are {size(banks.lift)} above the plates. Run a loaded "
        f"trolley through: it must clear them by {size(RUNNING_CLEARANCE)} all the way.",
        "Flare the guides at the front, and stop the rail's rear end.",
    ]


def _track_notes(drawn: DrawnVessel, track: Track) -> list[str]:
    notes = [
        "Open the door to its stop, and then latch the bridge. Swing the bridge aside before the "
        "door moves. No trolley may stand on it then.",
        "Once the chamber has its fall, shim the track level with its rail, and anchor each leg. "
        f"The end portals stand {drawn.size(PORTAL_SETBACK)} from the track's ends.",
        "Lead the track on to the freezer, so that every trolley passes any platforms, and stop "
        "its end. Put the plates into the chamber first: they cannot pass the portals.",
    ]
    if track.winch_pull:
        notes.append(
            "The winch draws the coupled train in round a sheave at the rail's rear end, and out "
            "directly. Unhook its rope before the bridge is swung."
        )
    if track.platform:
        notes.append(
            "Anchor the platforms, and fit handrails to their stairs and a gate to each open side."
        )
    return notes
