"""Sketches of each kind of welded joint in a vessel, with their weld symbols.

A sketch is not to scale. Its points are in millimetres of paper from its own origin, and the wall
that it shows lies between y = 0, which is the inside, and y = 6.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.model.heads import TAPER_SLOPE
from lyodesign.model.roles import Role
from lyodesign.model.welds import Weld, WeldKind
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.marks import Align, Hatch, Layer, Line, Outline
from lyodesign.outputs.drawings.paper import Area, Point
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.weld_symbols import WeldSymbol

# The sketches stand in rows, from the upper left.
_SKETCHES_PER_ROW = 3
_FIRST_ORIGIN = (70, 140)
_COLUMN_PITCH = 130
_ROW_PITCH = 76

# Places within a sketch.
_SYMBOL_ON_RIGHT = (18, 44)
_SYMBOL_ON_LEFT = (-38, 44)
_TITLE = (0, -8)
_UNDER_TITLE = (0, -14)


@dataclass(frozen=True)
class _Sketch:
    """A joint's `plates` and `beads`. The arrow leads from the symbol to the point `target`."""

    title: str
    plates: tuple[Outline, ...]
    beads: tuple[Outline, ...]
    target: Point
    weld: Weld
    symbol_start: Point = _SYMBOL_ON_RIGHT


def draw_weld_details(sheet: DrawingSheet, drawn: DrawnVessel) -> None:
    """Draw a sketch of each kind of joint that the vessel has."""
    first_x, first_y = _FIRST_ORIGIN
    for index, sketch in enumerate(_sketches(drawn)):
        row, column = divmod(index, _SKETCHES_PER_ROW)
        _draw_sketch(sheet, sketch, (first_x + _COLUMN_PITCH * column, first_y - _ROW_PITCH * row))


def _sketches(drawn: DrawnVessel) -> list[_Sketch]:
    """Each sketch has the main weld of the first part that is joined in that way."""
    vessel = drawn.vessel
    has_dish = any(end.head.dish and not end.is_door for end in vessel.ends)
    seam = drawn.main_weld(Role.SHELL_COURSE)
    if any(end.taper_length for end in vessel.ends):
        sketches = [_tapered_seam(seam)]
    else:
        sketches = [_seam("SEAMS AND HEADS" if has_dish else "SEAMS", seam)]
    if vessel.rings:
        sketches.append(_ring(drawn.main_weld(Role.STIFFENING_RING)))
    if vessel.nozzles:
        neck = Area(left=-9, bottom=0, right=-5, top=32)
        sketches.append(_tube_through_plate("NOZZLE", neck, drawn.main_weld(Role.NOZZLE_NECK)))
    if vessel.doors:
        sketches.append(_door_flange(drawn.main_weld(Role.SHELL_FLANGE)))
    if any(not end.is_door and not end.head.dish for end in vessel.ends):
        sketches.append(_flat_head(drawn.main_weld(Role.HEAD, WeldKind.BEVEL)))
    if drawn.parts_with(Role.FEEDTHROUGH):
        pipe = Area(left=-8, bottom=-4, right=-5, top=32)
        weld = drawn.main_weld(Role.FEEDTHROUGH)
        sketches.append(_tube_through_plate("PIPE IN ITS PLATE", pipe, weld))
    return sketches


def _seam(title: str, weld: Weld) -> _Sketch:
    left_plate = ((-30, 0), (-1, 0), (-5, 6), (-30, 6))
    right_plate = ((30, 0), (1, 0), (5, 6), (30, 6))
    bead = ((-1, 0), (1, 0), (5, 6), (0, 7), (-5, 6))
    return _Sketch(
        title,
        plates=(left_plate, right_plate),
        beads=(bead,),
        target=(0, 7),
        weld=weld,
    )


def _tapered_seam(weld: Weld) -> _Sketch:
    thinner_plate = ((-30, 0), (-1, 0), (-5, 6), (-30, 6))
    thicker_plate = ((30, 0), (1, 0), (7.5, 10), (30, 10))
    bead = ((-1, 0), (1, 0), (7.5, 10), (-7.5, 6), (-5, 6))
    return _Sketch(
        f"SEAMS AND HEADS; TAPER A STEP 1 IN {TAPER_SLOPE}",
        plates=(thinner_plate, thicker_plate),
        beads=(bead,),
        target=(0, 8),
        weld=weld,
    )


def _ring(weld: Weld) -> _Sketch:
    wall = Area(left=-30, bottom=0, right=30, top=6)
    ring = Area(left=-3, bottom=6, right=3, top=32)
    left_fillet = ((-3, 6), (-8, 6), (-3, 11))
    right_fillet = ((3, 6), (8, 6), (3, 11))
    return _Sketch(
        "RING",
        plates=(wall.corners, ring.corners),
        beads=(left_fillet, right_fillet),
        target=(5.5, 8.5),
        weld=weld,
    )


def _tube_through_plate(title: str, tube_wall: Area, weld: Weld) -> _Sketch:
    bevelled_plate = ((-4, 0), (30, 0), (30, 6), (1, 6))
    bead = ((-5, 0), (-4, 0), (1, 6), (-5, 12))
    return _Sketch(
        title,
        plates=(tube_wall.corners, bevelled_plate),
        beads=(bead,),
        target=(-2, 9),
        weld=weld,
    )


def _door_flange(weld: Weld) -> _Sketch:
    wall = Area(left=-30, bottom=0, right=19, top=6)
    flange = ((19, 7), (19, 32), (5, 32), (5, 13))  # slipped over the shell
    bead = ((19, 6), (19, 7), (5, 13), (5, 18), (-5, 6))
    return _Sketch(
        "DOOR FLANGE",
        plates=(wall.corners, flange),
        beads=(bead,),
        target=(-2.5, 9),
        weld=weld,
        symbol_start=_SYMBOL_ON_LEFT,
    )


def _flat_head(weld: Weld) -> _Sketch:
    bevelled_wall = ((-30, 0), (9, 0), (3, 6), (-30, 6))
    head = Area(left=10, bottom=-4, right=26, top=6)
    bead = ((9, 0), (10, 0), (10, 6), (3, 6))
    return _Sketch(
        "FLAT HEAD",
        plates=(bevelled_wall, head.corners),
        beads=(bead,),
        target=(6.5, 6),
        weld=weld,
    )


def _draw_sketch(sheet: DrawingSheet, sketch: _Sketch, origin: Point) -> None:
    origin_x, origin_y = origin

    def on_paper(point: Point) -> Point:
        x, y = point
        return origin_x + x, origin_y + y

    for plate in sketch.plates:
        corners = tuple(on_paper(point) for point in plate)
        sheet.add(Line(corners, Layer.OUTLINE, closed=True))
    for bead in sketch.beads:
        corners = tuple(on_paper(point) for point in bead)
        sheet.add(Hatch((corners,), dark=True))
    start = on_paper(sketch.symbol_start)
    is_all_round = sketch.weld.kind is not WeldKind.BUTT
    sheet.add(WeldSymbol(sketch.weld, sheet.units, start, on_paper(sketch.target), is_all_round))
    if sketch.weld.kind is WeldKind.BEVEL_AND_FILLET:
        note = "Full penetration; the weld list has each one's leg"
        sheet.text(note, on_paper(_UNDER_TITLE), Align.CENTRE)
    sheet.heading(sketch.title, on_paper(_TITLE), Align.CENTRE)
