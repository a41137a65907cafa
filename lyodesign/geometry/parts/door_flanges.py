"""The flanges of a door's joint, and the O-ring between them. x runs outwards from the joint.

The O-ring's groove is in the door's flange. A flat door has no flange and is left plain, so then
the groove is in the shell's flange.

A flange is welded together from segments, which are cut from stock plate of `plate_width` [m].
"""

from __future__ import annotations

from dataclasses import replace
from math import pi

import cadquery as cq

from lyodesign.geometry.colours import BLACK
from lyodesign.geometry.locations import Places
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.ring_segments import SegmentedRing
from lyodesign.geometry.primitives import largest_solid
from lyodesign.geometry.revolve import MM, revolve_outline, sleeve
from lyodesign.geometry.stock import Rate, Stock, steel_stock
from lyodesign.model.door_layout import groove
from lyodesign.model.doors import Door
from lyodesign.model.roles import Role
from lyodesign.model.welds import bevel_and_fillet


def flange_ring(door: Door, wall: float) -> cq.Solid:
    """A plain flange that slips over a `wall` [m], which is the shell's or the door's skirt."""
    inner = door.shell.radius + wall
    return sleeve(inner=inner, outer=door.outer_radius, length=door.flange.thickness)


def shell_flange_part(plain_ring: Part, door: Door, plate_width: float) -> Part:
    """The finished flange on the shell, made from the `plain_ring` that has no groove yet."""
    flange = plain_ring
    if door.is_flat:
        groove_solid = _dovetail(door).mirror("YZ")
        flange = replace(plain_ring, solid=largest_solid(plain_ring.solid.cut(groove_solid)))
    return _with_flange_stock(flange, door, door.shell.wall, plate_width)


def door_flange_part(plain_ring: Part, door: Door, plate_width: float) -> Part:
    """The finished flange on a dished door, made from the `plain_ring` that has no groove yet."""
    grooved = replace(plain_ring, solid=largest_solid(plain_ring.solid.cut(_dovetail(door))))
    return _with_flange_stock(grooved, door, door.head.wall, plate_width)


def seal_part(door: Door, joints: Places) -> Part:
    """The O-ring, squeezed to the shape of its groove. It goes with the flange that holds it.

    `joints` are the places of the doors' joints, each of which gets a copy.
    """
    solid = _dovetail(door, area=pi * door.seal_cord**2 / 4)
    group = Group.DOOR
    if door.is_flat:
        solid = solid.mirror("YZ")
        group = Group.CHAMBER
    return Part(
        name="door_seal",
        role=Role.DOOR_SEAL,
        group=group,
        solid=solid,
        colour=BLACK,
        places=joints,
        stock=Stock(
            f"{door.seal.name}, 70 Shore A",
            door.seal.density,
            Rate.MACHINED,
            size=f"O-ring cord {door.seal_cord * MM:g} mm, vulcanised",
            cut_length=2 * pi * door.seal_radius,
        ),
    )


def _with_flange_stock(flange: Part, door: Door, wall: float, plate_width: float) -> Part:
    """A flange is machined from segments, and is welded through to the `wall` inside it."""
    inner = door.shell.radius + wall
    ring = SegmentedRing(inner, door.outer_radius, door.flange.thickness, plate_width)
    to_wall = bevel_and_fillet("to the wall", min(wall, door.flange.thickness), 2 * pi * inner)
    welds = [to_wall, ring.seams]
    stock = steel_stock(door.shell.material, ring.blank, rate=Rate.MACHINED, welds=welds)
    pattern = replace(ring.pattern, note=f"{ring.pattern.note}; finished sizes")
    return replace(flange, stock=stock, pattern=pattern)


def _dovetail(door: Door, area: float | None = None) -> cq.Solid:
    """The seal's groove, from x = 0 into +x.

    With an `area` [m²], it is narrowed to that cross-section, to stand for the squeezed O-ring.
    """
    mouth, bottom, depth = groove(door)
    groove_area = (mouth + bottom) / 2 * depth
    fraction = area / groove_area if area else 1.0
    half_mouth = fraction * mouth / 2
    half_bottom = fraction * bottom / 2
    radius = door.seal_radius
    return revolve_outline(
        [
            (0, radius - half_mouth),
            (depth, radius - half_bottom),
            (depth, radius + half_bottom),
            (0, radius + half_mouth),
        ]
    )
