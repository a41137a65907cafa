"""A door's hinge, as `model.door_fittings.Hinge` describes it: leaves, links, pins and stops.

The parts are placed from each door's joint, where x runs outwards and the hinge is towards +y.
Each has a copy above the axis and a copy below it, except the links, which are one weldment.
"""

from __future__ import annotations

from math import pi, sqrt, tan

import cadquery as cq

from lyodesign.catalogue.stock import Catalogue, StockForm
from lyodesign.geometry.colours import RED, STEEL
from lyodesign.geometry.locations import Places, at, turned_about_z
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.pattern import (
    HALF_CIRCLE,
    Corner,
    Pattern,
    RoundCut,
    loop_from_metres,
    mirrored,
    plate_from,
)
from lyodesign.geometry.primitives import block, largest_solid, rod, unjoined
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import Rate, Stock, steel_stock
from lyodesign.model.blanks import bar, plate
from lyodesign.model.door_fittings import Hinge
from lyodesign.model.door_layout import HINGE_PLAY, STOP_ANGLE
from lyodesign.model.doors import Door
from lyodesign.model.roles import Role
from lyodesign.model.welds import bevel, double_fillet, fillet, usual_leg

_QUARTER_CIRCLE = tan(pi / 8)  # the bulge of a side that turns through 90°
_PIN_WELD_DEPTH = 0.002  # m; the weld only keeps a pin from dropping out
_THINNEST_STOP = 0.6  # as a fraction of the pin's diameter


def hinge_parts(door: Door, hinge: Hinge, catalogue: Catalogue, joints: Places) -> list[Part]:
    """The hinge of each door whose joint is at one of `joints`."""
    return [
        _chamber_leaves(door, hinge, joints),
        _door_leaves(door, hinge, joints),
        _links(door, hinge, joints),
        _pins(door, hinge, joints),
        _stops(door, hinge, catalogue, joints),
    ]


def _chamber_leaves(door: Door, hinge: Hinge, joints: Places) -> Part:
    """The leaves on the rim of the shell's flange, drawn about the outer pivot."""
    root_width = door.flange.thickness
    root_y = sqrt(door.outer_radius**2 - hinge.height**2) - hinge.reach
    outline = [
        Corner(0, root_y),
        Corner(-root_width, root_y),
        Corner(-hinge.boss, 0, -HALF_CIRCLE),
        Corner(hinge.boss, 0),
        Corner(hinge.boss, -hinge.boss),
        Corner(0, -hinge.link),
    ]
    pattern = _leaf_pattern(hinge, outline)
    return Part(
        name="hinge_leaf_chamber",
        role=Role.HINGE_LEAF_CHAMBER,
        group=Group.CHAMBER,
        solid=plate_from(pattern),
        colour=RED,
        places=_leaf_places(hinge, joints, pivot=hinge.reach, height=hinge.height),
        stock=_leaf_stock(door, hinge, outline, root_width),
        pattern=pattern,
    )


def _door_leaves(door: Door, hinge: Hinge, joints: Places) -> Part:
    """The leaves on the door's rim, drawn about the inner pivot.

    Each ends in a fork around the links' shaft, which lets the inner pivot turn only by its play.
    """
    pivot = hinge.reach - hinge.link
    root_width = door.rim_thickness
    root_y = sqrt(door.outer_radius**2 - hinge.door_leaf_height**2) - pivot
    half_gap = hinge.shaft / 2 + HINGE_PLAY
    half_fork = half_gap + hinge.pin / 2
    tip_y = hinge.link
    prong = [
        Corner(half_fork, tip_y - half_gap),
        Corner(half_fork, tip_y),
        Corner(half_gap, tip_y),
        Corner(half_gap, tip_y - half_gap),
    ]
    outline = [
        Corner(0, root_y),
        Corner(root_width, root_y),
        Corner(hinge.boss, 0),
        *prong,
        *mirrored(prong),
        Corner(-hinge.boss, 0, _QUARTER_CIRCLE),
        Corner(0, -hinge.boss),
    ]
    pattern = _leaf_pattern(hinge, outline)
    return Part(
        name="hinge_leaf_door",
        role=Role.HINGE_LEAF_DOOR,
        group=Group.DOOR,
        solid=plate_from(pattern),
        colour=RED,
        places=_leaf_places(hinge, joints, pivot=pivot, height=hinge.door_leaf_height),
        stock=_leaf_stock(door, hinge, outline, root_width),
        pattern=pattern,
    )


def _leaf_pattern(hinge: Hinge, outline: list[Corner]) -> Pattern:
    """A leaf with this `outline` [m], and the hole for its pin at the origin."""
    pin_hole = RoundCut(0, 0, hinge.pin * MM / 2)
    return Pattern(hinge.leaf * MM, (loop_from_metres(outline),), (pin_hole,))


def _leaf_places(hinge: Hinge, joints: Places, *, pivot: float, height: float) -> Places:
    """Two leaves at y = `pivot`, whose nearer faces are `height` above and below the axis [m]."""
    places = []
    for joint in joints:
        places.append(joint * at(0, pivot, height))
        places.append(joint * at(0, pivot, -height - hinge.leaf))
    return tuple(places)


def _leaf_stock(door: Door, hinge: Hinge, outline: list[Corner], root_width: float) -> Stock:
    """A leaf is cut from the rectangle around its `outline`, and is welded through at its root."""
    xs = [corner.x for corner in outline]
    ys = [corner.y for corner in outline]
    top = max(max(ys), hinge.boss)  # the round end stands out beyond the corners
    blank = plate(hinge.leaf, max(xs) - min(xs), top - min(ys))
    return steel_stock(
        door.shell.material, blank, welds=[bevel("to the rim", hinge.leaf, root_width)]
    )


def _links(door: Door, hinge: Hinge, joints: Places) -> Part:
    """Two links that are welded to one shaft, so that they turn together and no door droops."""
    boss_mm = hinge.boss * MM
    span_mm = hinge.link * MM
    outline = (
        Corner(boss_mm, 0, HALF_CIRCLE),
        Corner(-boss_mm, 0),
        Corner(-boss_mm, -span_mm, HALF_CIRCLE),
        Corner(boss_mm, -span_mm),
    )
    pin_radius_mm = hinge.pin * MM / 2
    holes = (RoundCut(0.0, 0.0, pin_radius_mm), RoundCut(0.0, -span_mm, pin_radius_mm))
    pattern = Pattern(hinge.leaf * MM, (outline,), holes, pieces=2)

    half_shaft = hinge.height - hinge.leaf
    return Part(
        name="hinge_link",
        role=Role.HINGE_LINK,
        group=Group.DOOR,
        solid=unjoined(*_shaft_and_links(hinge, pattern)),
        finish=deferred(_welded_links, hinge, pattern),
        colour=RED,
        places=tuple(joint * at(0, hinge.reach) for joint in joints),
        stock=steel_stock(
            door.shell.material,
            plate(hinge.leaf, 2 * hinge.boss, hinge.link + 2 * hinge.boss, count=2),
            bar(StockForm.ROUND_BAR, hinge.shaft, 2 * half_shaft),
            welds=[
                fillet(
                    "links to shaft",
                    usual_leg(hinge.leaf, hinge.shaft / 2),
                    pi * hinge.shaft,
                    count=2,
                )
            ],
        ),
        pattern=pattern,
    )


def _welded_links(hinge: Hinge, pattern: Pattern) -> cq.Solid:
    shaft, *links = _shaft_and_links(hinge, pattern)
    return largest_solid(shaft.fuse(*links))


def _shaft_and_links(hinge: Hinge, pattern: Pattern) -> list[cq.Solid]:
    half_shaft = hinge.height - hinge.leaf
    shaft = rod(hinge.shaft, (0, 0, -half_shaft), (0, 0, half_shaft))
    link = plate_from(pattern)
    upper_link = link.translate((0, 0, half_shaft * MM))
    lower_link = link.translate((0, 0, -hinge.height * MM))
    return [shaft, upper_link, lower_link]


def _pins(door: Door, hinge: Hinge, joints: Places) -> Part:
    """Four pins for each door, each through a leaf and a link. The outer pivot's come first."""
    inner_pivot = hinge.reach - hinge.link
    inner_pin_z = hinge.height - hinge.leaf
    places = []
    for joint in joints:
        places.append(joint * at(0, hinge.reach, -hinge.height))
        places.append(joint * at(0, hinge.reach, hinge.height))
        places.append(joint * at(0, inner_pivot, -inner_pin_z))
        places.append(joint * at(0, inner_pivot, inner_pin_z))
    blank = bar(StockForm.ROUND_BAR, hinge.pin, 2 * hinge.leaf)
    retaining = bevel("to its upper piece", _PIN_WELD_DEPTH, pi * hinge.pin)
    return Part(
        name="hinge_pin",
        role=Role.HINGE_PIN,
        group=Group.CHAMBER,
        solid=rod(hinge.pin, (0, 0, -hinge.leaf), (0, 0, hinge.leaf)),
        colour=STEEL,
        places=tuple(places),
        stock=steel_stock(door.shell.material, blank, rate=Rate.MACHINED, welds=[retaining]),
    )


def _stops(door: Door, hinge: Hinge, catalogue: Catalogue, joints: Places) -> Part:
    """A plate on the end of each chamber's leaf, which the open door's link lies against."""
    boss = hinge.boss
    thickness = catalogue.plates_from(_THINNEST_STOP * hinge.pin)[0]
    solid = block(
        x=(boss, boss + thickness), y=(-1.5 * boss, boss / 2), z=(-hinge.leaf, hinge.leaf)
    )
    places = []
    for joint in joints:
        for z in (-hinge.height, hinge.height):
            places.append(joint * at(0, hinge.reach, z) * turned_about_z(STOP_ANGLE))
    blank = plate(thickness, 2 * hinge.leaf, 2 * boss)
    return Part(
        name="door_stop",
        role=Role.DOOR_STOP,
        group=Group.CHAMBER,
        solid=solid,
        colour=STEEL,
        places=tuple(places),
        stock=steel_stock(
            door.shell.material,
            blank,
            welds=[double_fillet("to the leaf", usual_leg(thickness, hinge.leaf), hinge.leaf)],
        ),
    )
