"""The clamps around a door's rim, and the handle that stands between two of them.

Both are built on the +y side of the joint, where x runs outwards, and are then turned into place.
"""

from __future__ import annotations

import cadquery as cq

from lyodesign.catalogue.stock import Catalogue
from lyodesign.geometry.colours import RED
from lyodesign.geometry.locations import Places, turned_about_x
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.pattern import Corner, Pattern, loop_from_metres, mirrored, plate_from, slot
from lyodesign.geometry.primitives import block, largest_solid
from lyodesign.geometry.revolve import MM, X_AXIS
from lyodesign.geometry.stock import bought_steel, steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.door_fittings import Clamps, Hinge
from lyodesign.model.door_layout import clamp_angles, handle_angle
from lyodesign.model.doors import Door
from lyodesign.model.roles import Role

_RIGHT_THROUGH = (-1, 1)  # m; the limits of a cut that is wider than any clamp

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
    """C-shaped blocks, each of which grips the shell's flange and the door's rim."""
    back = -door.flange.thickness
    front = door.rim_thickness
    rim = door.outer_radius
    body = block(
        x=(back - clamps.jaw, front + clamps.jaw),
        y=(rim - clamps.bite, rim + clamps.jaw),
        z=(-clamps.width / 2, clamps.width / 2),
    )
    mouth = block(x=(back, front), y=(rim - 2 * clamps.bite, rim), z=_RIGHT_THROUGH)
    angles = clamp_angles(door, clamps, hinge)
    places = []
    for joint in joints:
        places += [joint * turned_about_x(angle) for angle in angles]
    grip = catalogue.format_sizes(front - back)
    section = catalogue.format_sizes(clamps.width, clamps.jaw)
    return Part(
        name="door_clamp",
        role=Role.DOOR_CLAMP,
        group=Group.CHAMBER,
        solid=largest_solid(body.cut(mouth)),
        colour=RED,
        places=tuple(places),
        stock=bought_steel(door.shell.material, f"swing clamp, grip {grip}, section {section}"),
    )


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
    blank = plate(thickness, height, 2 * half_width)
    return Part(
        name="door_handle",
        role=Role.DOOR_HANDLE,
        group=Group.DOOR,
        solid=plate_from(pattern).moved(on_rim),
        colour=RED,
        places=tuple(joint * turn for joint in joints),
        stock=steel_stock(door.shell.material, blank, weld=2 * (_STEM_WIDTH + thickness)),
        pattern=pattern,
    )
