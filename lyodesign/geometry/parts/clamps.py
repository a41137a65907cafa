"""The clamps around a door's rim, and the handle that stands between two of them.

Both are built on the +y side of the joint, where x runs outwards, and are then turned into place.
"""

from __future__ import annotations

import cadquery as cq

from lyodesign.catalogue.stock import Catalogue
from lyodesign.geometry.colours import RED
from lyodesign.geometry.locations import Places, turned_about_x
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.pattern import Corner, Pattern, loop_from_metres, mirrored, plate_from, slot
from lyodesign.geometry.primitives import block, largest_solid, rod, unjoined
from lyodesign.geometry.revolve import MM, X_AXIS
from lyodesign.geometry.stock import bought_steel, steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.door_fittings import Clamps, Hinge
from lyodesign.model.door_layout import CLAMP_CLEARANCE, clamp_angles, handle_angle
from lyodesign.model.doors import Door
from lyodesign.model.roles import Role
from lyodesign.model.welds import bevel, fillet, usual_leg

_SCREW_TRAVEL = 0.001  # m that is left between the shoe and the jaw

# The handle [m].
_HANDLE_THICKNESS = 0.008
_STEM_WIDTH = 0.012
_STEM_ABOVE_CLAMPS = 0.01
_GRIP_WIDTH = 0.014  # of the plate around the hole for the hand
_HAND_HOLE_LENGTH = 0.11
_HAND_HOLE_WIDTH = 0.034


def clamp_part(
    door: Door, clamps: Clamps, hinge: Hinge, catalogue: Catalogue, joints: Places
) -> Part:
    """Swing clamps, each of which is bought with its screw, its shoe, its pivot and its ears."""
    angles = clamp_angles(door, clamps, hinge)
    places = []
    for joint in joints:
        places += [joint * turned_about_x(angle) for angle in angles]
    ear = (clamps.width_over_ears - clamps.width) / 2
    ears = bevel("ears to the flange", ear, 2 * clamps.eye, count=2)
    return Part(
        name="door_clamp",
        role=Role.DOOR_CLAMP,
        group=Group.CHAMBER,
        solid=unjoined(*_clamp_pieces(door, clamps)),
        finish=deferred(_clamp_solid, door, clamps),
        colour=RED,
        places=tuple(places),
        stock=bought_steel(door.shell.material, _order(door, clamps, catalogue), ears),
    )


def _clamp_solid(door: Door, clamps: Clamps) -> cq.Solid:
    """One closed clamp. Its pieces are joined into one solid, since they are one item."""
    spine, *others = _clamp_pieces(door, clamps)
    return largest_solid(spine.fuse(*others).clean())


def _clamp_pieces(door: Door, clamps: Clamps) -> list[cq.Solid]:
    back = -door.flange.thickness
    rim = door.outer_radius
    tip = rim - clamps.bite
    grip = rim - clamps.bite / 2
    pivot = back - clamps.eye
    inside_jaw = door.rim_thickness + clamps.shoe
    outside_jaw = inside_jaw + clamps.jaw
    head_top = door.rim_thickness + clamps.before_door
    head_foot = (outside_jaw + head_top) / 2
    half_width = clamps.width / 2
    across = (-half_width, half_width)
    over_ears = clamps.width_over_ears / 2

    spine = block(x=(back - clamps.behind_flange, outside_jaw), y=(rim, rim + clamps.jaw), z=across)
    pieces = [
        block(x=(inside_jaw, outside_jaw), y=(tip, rim), z=across),  # the tapped jaw
        block(x=(door.rim_thickness, inside_jaw - _SCREW_TRAVEL), y=(tip, rim), z=across),  # shoe
        rod(clamps.screw.diameter, (door.rim_thickness, grip, 0), (head_foot, grip, 0)),
        rod(clamps.screw_head, (head_foot, grip, 0), (head_top, grip, 0)),
        block(x=(back - clamps.behind_flange, back), y=(grip, rim), z=across),  # the eye's arm
    ]
    beside_pin = (grip - clamps.eye, grip + clamps.eye)
    ears = block(x=(pivot - clamps.eye, back), y=beside_pin, z=(-over_ears, over_ears))
    pin_end = over_ears + CLAMP_CLEARANCE / 4
    pin = rod(clamps.pivot, (pivot, grip, -pin_end), (pivot, grip, pin_end))
    return [spine, *pieces, ears, pin]


def _order(door: Door, clamps: Clamps, catalogue: Catalogue) -> str:
    """The text that a clamp is bought by."""
    grip = catalogue.format_sizes(door.flange.thickness + door.rim_thickness)
    section = catalogue.format_sizes(clamps.width, clamps.jaw)
    loads = f"a working load of {clamps.load / 1e3:g} kN"
    if clamps.test_load:
        loads += f" and a test load of {clamps.test_load / 1e3:g} kN"
    return f"swing clamp with weld-on ears, for {loads}, grip {grip}, section {section}"


def handle_part(
    door: Door, clamps: Clamps, hinge: Hinge, catalogue: Catalogue, joints: Places
) -> Part:
    """A flat loop on a stem, which is welded to the door's rim."""
    thickness = catalogue.nearest_plate(min(_HANDLE_THICKNESS, door.rim_thickness))
    stem_height = clamps.jaw + _STEM_ABOVE_CLAMPS
    half_width = _HAND_HOLE_LENGTH / 2 + _GRIP_WIDTH
    height = stem_height + _HAND_HOLE_WIDTH + 2 * _GRIP_WIDTH
    right_half = [
        Corner(_STEM_WIDTH / 2, 0),
        Corner(_STEM_WIDTH / 2, stem_height),
        Corner(half_width, stem_height),
        Corner(half_width, height),
    ]
    outline = loop_from_metres(right_half + mirrored(right_half))
    hand_hole = slot(
        x=0,
        y=(stem_height + height) / 2 * MM,
        radius=_HAND_HOLE_WIDTH / 2 * MM,
        travel=(_HAND_HOLE_LENGTH - _HAND_HOLE_WIDTH) * MM,
    )
    pattern = Pattern(thickness * MM, (outline, hand_hole), note="round its edges")
    on_rim = cq.Location(cq.Plane((0, door.outer_radius * MM, 0), xDir=(0, 0, -1), normal=X_AXIS))
    turn = turned_about_x(handle_angle(door, clamps, hinge))
    all_round = fillet("to the rim", usual_leg(thickness), 2 * (_STEM_WIDTH + thickness))
    blank = plate(thickness, height, 2 * half_width)
    return Part(
        name="door_handle",
        role=Role.DOOR_HANDLE,
        group=Group.DOOR,
        solid=plate_from(pattern).moved(on_rim),
        colour=RED,
        places=tuple(joint * turn for joint in joints),
        stock=steel_stock(door.shell.material, blank, welds=[all_round]),
        pattern=pattern,
    )
