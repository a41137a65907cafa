"""The saddles' sheet. It shows the rear saddle, which differs from the front one by its slots."""

from __future__ import annotations

from dataclasses import replace
from math import cos, radians, sin

from lyodesign.analysis.rules.anchors import tipping_notes
from lyodesign.analysis.rules.saddle_cases import saddle_cases
from lyodesign.analysis.rules.saddle_heat import saddle_insulation_notes
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.primitives import block, largest_solid
from lyodesign.model.roles import Role
from lyodesign.model.saddles import Saddles
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import copies_at_end
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import Callout, View
from lyodesign.outputs.drawings.view_pairs import draw_with_end_view

_RING_LABEL_ANGLE = radians(45)  # from the bottom


def saddle_sheet(drawn: DrawnVessel, saddles: Saddles) -> DrawingSheet:
    sheet = drawn.new_sheet("saddles", "Saddles")
    shell = drawn.vessel.shell
    both_saddles = drawn.parts_in(Group.SADDLES)
    rear_saddle = copies_at_end(both_saddles, drawn.vessel.rear)
    if drawn.vessel.rings_at_saddles:
        rear_saddle.append(_ring_in_saddle(drawn, saddles))

    front_view, side_view = draw_with_end_view(
        sheet,
        projection.view(rear_saddle, Direction.FROM_FRONT),
        projection.view(rear_saddle, Direction.FROM_SIDE),
        Area(left=34, bottom=134, right=396, top=272),
        seen_from=PaperSide.RIGHT,
    )
    middle_of_base = MM_PER_M * (saddles.height - saddles.base_thickness / 2)
    base = cuts.section(rear_saddle, Direction.FROM_BELOW_FRONT_UP, level=middle_of_base)
    base_view = View(sheet, base, Area(left=30, bottom=72, right=215, top=104))

    _, x = saddles.positions_on(shell)
    floor = -saddles.height
    wear_plate_radius = shell.outer_radius + shell.wall
    half_base = saddles.half_span(wear_plate_radius) + saddles.base_overhang
    bottom_of_shell = mm(0, -shell.outer_radius)

    ribs = [mm(offset, floor) for offset in saddles.rib_offsets(wear_plate_radius)]
    front_view.dimension(PaperSide.BELOW, *ribs)
    front_view.dimension(PaperSide.BELOW, mm(-half_base, floor), mm(half_base, floor))
    front_view.dimension(PaperSide.LEFT, mm(-half_base, floor), bottom_of_shell)
    arc = f"R{drawn.size(shell.outer_radius)}, {saddles.wear_angle:g}° of arc"
    callouts = [Callout(arc, bottom_of_shell)]
    if rings := drawn.vessel.rings_at_saddles:
        middle = shell.outer_radius + rings.height / 2
        on_ring = mm(middle * sin(_RING_LABEL_ANGLE), -middle * cos(_RING_LABEL_ANGLE))
        callouts.append(Callout("The shell's ring, shown in part", on_ring))
    front_view.labels(PaperSide.ABOVE, callouts)
    front_view.caption("FROM THE FRONT")

    half_width = saddles.width / 2
    side_view.dimension(PaperSide.BELOW, mm(x - half_width, floor), mm(x + half_width, floor))
    side_view.caption("SIDE")

    bolt_offset = half_base - saddles.base_overhang / 2
    base_view.dimension(PaperSide.BELOW, mm(-bolt_offset, -x), mm(bolt_offset, -x))
    hole = saddles.bolt_hole + 2 * drawn.placed.side_travel
    anchors = f"Ø{drawn.size(hole)} for anchors {saddles.anchor_name}"
    base_view.labels(PaperSide.ABOVE, [Callout(anchors, mm(-bolt_offset, -x))])
    base_view.caption("SECTION THROUGH THE BASE")

    draw_parts_list(sheet, both_saddles, drawn.vessel.stock, stock_width=60)
    draw_notes_above_title(sheet, _notes(drawn, saddles))
    return sheet


def _ring_in_saddle(drawn: DrawnVessel, saddles: Saddles) -> Part:
    """The ring that runs through the rear saddle, cut off level with the wear plate's tips."""
    shell = drawn.vessel.shell
    (ring,) = drawn.parts_with(Role.STIFFENING_RING)
    tips = -shell.outer_radius * cos(radians(saddles.wear_angle / 2))
    everywhere = (-drawn.vessel.overall_diameter, drawn.vessel.overall_diameter)
    below_tips = block(x=everywhere, y=everywhere, z=(-saddles.height, tips))
    _, x = saddles.positions_on(shell)
    return replace(ring, solid=largest_solid(ring.solid.intersect(below_tips)), places=(at(x),))


def _notes(drawn: DrawnVessel, saddles: Saddles) -> list[str]:
    size = drawn.size
    vessel = drawn.vessel
    conditions = drawn.conditions
    travel = size(saddles.slot_travel(drawn.placed.saddle_travel))
    heaviest = max(saddle_cases(vessel, conditions), key=lambda case: case.load)
    notes = [
        *tipping_notes(vessel, conditions),
        *saddle_insulation_notes(vessel),
        f"The axis is {size(saddles.height)} above the floor. The floor carries up to "
        f"{drawn.machine.units(heaviest.load, 'N')} under one saddle, {heaviest.contents}.",
        f"The rear saddle, shown, slides in slots with {travel} of travel: lock its nuts just "
        "clear of the plate. The front one has plain holes.",
        "Weld as the weld list says. Leave a vent in each wear plate's weld.",
    ]
    if drawn.placed.side_travel:
        sideways = drawn.machine.units(drawn.placed.side_travel, "m")
        notes.append(
            f"The duct moves this vessel sideways by up to {sideways}. Lay a slide sheet under "
            "both base plates, centre each bolt in its wide hole under a plate washer, "
            "and lock all four nuts just clear."
        )
    if vessel.rings_at_saddles:
        notes.append(
            "A ring runs unbroken through each saddle: weld it to the shell first. Chamfer the "
            "wear strips to clear its fillets, and weld them to it. Weld the web to the ring's "
            "edge with full penetration, and the ribs to its faces."
        )
    return notes
