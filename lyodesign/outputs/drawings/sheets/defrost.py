"""The sheet of the defrost's spray pipe, and of the fall by which the vessel drains."""

from __future__ import annotations

from math import radians, tan

from lyodesign.geometry.removal import SPRAY_ROLES
from lyodesign.model.fall import FALL, FALL_TEXT, high_end, low_end, saddle_packing
from lyodesign.model.heads import Side
from lyodesign.model.nozzles import Service
from lyodesign.model.spray import HEAD_LENGTH, HEAD_PRESSURE, Spray, spray_of
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.figure import Direction, Figure, mm
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.marks import Align, Arc, Arrow, Layer, Line
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide, Point
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View
from lyodesign.outputs.drawings.wording import in_bar

# The sketch of the fall, in millimetres of paper. Its slope is far steeper than the true one.
_SKETCH = Area(left=40, bottom=76, right=200, top=126)
_SKETCH_FALL = 8
_SKETCH_SADDLE = 8
_SKETCH_BORE = 28
_SKETCH_SHELVES = (0.08, 0.5)  # as fractions of the length


def defrost_sheet(drawn: DrawnVessel) -> DrawingSheet:
    sheet = drawn.new_sheet("draining", "Defrost and draining")
    notes = _fall_notes(drawn)
    unit = drawn.placed.coil_unit
    spray = spray_of(drawn.vessel, unit, drawn.placed.coil_stations) if unit else None
    if spray:
        _draw_plan(sheet, drawn, spray)
        _draw_cones(sheet, drawn, spray)
        draw_parts_list(sheet, drawn.parts_with(*SPRAY_ROLES), drawn.vessel.stock)
        notes += _spray_notes(drawn, spray)
    _sketch_fall(sheet, drawn)
    draw_notes_above_title(sheet, notes)
    return sheet


def _draw_plan(sheet: DrawingSheet, drawn: DrawnVessel, spray: Spray) -> None:
    figure = projection.view(drawn.parts_with(*SPRAY_ROLES), Direction.FROM_ABOVE)
    heads = []
    for y in (spray.arm_y, -spray.arm_y):
        heads += [Arc(mm(x, y), MM_PER_M * spray.pipe / 4, 0, 360) for x in spray.head_positions]
    plan = View(
        sheet, figure + Figure(arcs=tuple(heads)), Area(left=40, bottom=178, right=220, top=258)
    )
    far = abs(spray.arm_y)
    start = mm(spray.start, -far)
    plan.level_centre_line()
    plan.dimension(PaperSide.BELOW, start, *(mm(x, -far) for x in spray.head_positions))
    plan.dimension(PaperSide.BELOW, start, mm(spray.end, -far))
    plan.dimension(PaperSide.ABOVE, mm(spray.start, far), mm(spray.nozzle.position, spray.arm_y))
    plan.dimension(PaperSide.LEFT, start, mm(spray.start, far))
    plan.caption("SPRAY PIPE FROM ABOVE, THE FRONT TO THE LEFT")


def _draw_cones(sheet: DrawingSheet, drawn: DrawnVessel, spray: Spray) -> None:
    """Draw the pipe in the shell, with the reach of its heads over the top row of tubes."""
    unit = drawn.placed.coil_unit
    assert unit
    coil = unit.coil
    arcs = [Arc((0.0, 0.0), MM_PER_M * drawn.vessel.shell.radius, 0, 180)]
    for column in range(coil.columns):
        centre = mm(column * coil.pitch - coil.outer_column, coil.top_row)
        arcs.append(Arc(centre, MM_PER_M * coil.tube_diameter / 2, 0, 360))
    tip = spray.arm_z - spray.pipe / 2 - HEAD_LENGTH
    slope = 1 / tan(radians(spray.cone / 2))
    half_width = coil.outer_column + coil.tube_diameter / 2
    cones = []
    arm = abs(spray.arm_y)
    for side in (-1, 1):
        in_middle = mm(0, tip - slope * arm)
        at_edge = mm(side * half_width, tip - slope * abs(half_width - arm))
        cones.append((in_middle, mm(side * arm, tip), at_edge))
    figure = projection.view(drawn.parts_with(*SPRAY_ROLES), Direction.FROM_REAR)
    figure += Figure(lines=tuple(cones), arcs=tuple(arcs))
    view = View(sheet, figure, Area(left=250, bottom=178, right=390, top=270))
    view.crossed_centre_lines()
    view.dimension(PaperSide.RIGHT, mm(0, 0), mm(abs(spray.arm_y), spray.arm_z))
    view.caption("FROM THE REAR, WITH THE TOP ROW OF TUBES")


def _sketch_fall(sheet: DrawingSheet, drawn: DrawnVessel) -> None:
    """Sketch the sloping shell on its saddles, with the drain and the level shelves."""
    vessel = drawn.vessel
    length = vessel.shell.length
    falls_to_rear = low_end(vessel) is Side.REAR

    def on_floor(position: float, above: float = 0.0) -> Point:
        fraction = position / length
        from_low_end = 1 - fraction if falls_to_rear else fraction
        level = _SKETCH.bottom + _SKETCH_SADDLE + _SKETCH_FALL * from_low_end
        return _SKETCH.left + _SKETCH.width * fraction, level + above

    corners = (
        on_floor(0),
        on_floor(length),
        on_floor(length, _SKETCH_BORE),
        on_floor(0, _SKETCH_BORE),
    )
    sheet.add(Line(corners, Layer.OUTLINE, closed=True))
    sheet.add(Line(((_SKETCH.left, _SKETCH.bottom), (_SKETCH.right, _SKETCH.bottom))))
    if vessel.saddles:
        for side, position in zip(Side, vessel.saddle_positions, strict=True):
            x, top = on_floor(position)
            sheet.add(Line(((x, top), (x, _SKETCH.bottom)), Layer.OUTLINE))
            if side is high_end(vessel):
                packing = f"Packing {drawn.size(saddle_packing(vessel))}"
                sheet.text(packing, (x, _SKETCH.bottom - 3), Align.CENTRE)
    drain = vessel.nozzle_for(Service.DRAIN).position
    drain_x, _ = on_floor(drain)
    sheet.add(Arrow(on_floor(drain), on_floor(drain, -_SKETCH_SADDLE + 1)))
    sheet.text("Drain", (drain_x, _SKETCH.bottom - 3), Align.CENTRE)

    uphill, downhill = (0.55, 0.8) if falls_to_rear else (0.8, 0.55)
    sheet.add(Arrow(on_floor(uphill * length, 4), on_floor(downhill * length, 4)))
    sheet.text(f"Fall {FALL_TEXT}", on_floor((uphill + downhill) / 2 * length, 8), Align.CENTRE)
    if drawn.placed.shelf_unit:
        front, rear = (_SKETCH.left + _SKETCH.width * part for part in _SKETCH_SHELVES)
        _, level = on_floor(length / 4, _SKETCH_BORE / 2)
        sheet.add(Line(((front, level), (rear, level)), Layer.OUTLINE))
        sheet.text("Shelves level", ((front + rear) / 2, level + 3), Align.CENTRE)
    caption = "THE FALL, THE FRONT TO THE LEFT; NOT TO SCALE"
    sheet.heading(caption, (_SKETCH.centre_x, _SKETCH.bottom - 11), Align.CENTRE)


def _fall_notes(drawn: DrawnVessel) -> list[str]:
    size = drawn.size
    vessel = drawn.vessel
    setting = (
        f"Build the vessel square. On site, set it to fall {FALL_TEXT} to the {low_end(vessel)}"
    )
    if vessel.saddles:
        setting += (
            f": raise the {high_end(vessel)} saddle by {size(saddle_packing(vessel))}, on tapered "
            "steel packing under its whole base"
        )
    notes = [f"{setting}. Prove it with water."]
    if unit := drawn.placed.shelf_unit:
        length = unit.shelves.length
        notes.append(
            "The shelves stay level. The solids and the other sheets give the height of their "
            f"rails, and of any trolleys' rail, at the stack's middle. Taper those to stand "
            f"{size(FALL * length / 2)} higher at its {low_end(vessel)}, and as much lower at its "
            f"{high_end(vessel)}."
        )
    return notes


def _spray_notes(drawn: DrawnVessel, spray: Spray) -> list[str]:
    size = drawn.size
    hangers = len(spray.hanger_positions)
    flow = drawn.machine.units(spray.flow, "m3/s")
    return [
        f"Under each circle, drill the arm Ø{size(2 * spray.orifice)} and weld on a head's socket. "
        f"The heads point down, so that the pipe drains. Together they take {flow} at "
        f"{in_bar(HEAD_PRESSURE)} gauge. Their figures are unverified: ask their maker.",
        f"Weld the collar into the nozzle's neck, and hang each arm on {hangers} bars, evenly "
        "spaced. The pipe stays when the coil comes out. Shut the water off at the nozzle with a "
        "valve that is tight to vacuum.",
    ]
