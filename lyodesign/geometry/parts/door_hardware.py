"""A door's double-pivot hinge, stop, clamps and handle. x runs outwards from the joint."""

from __future__ import annotations

from collections.abc import Iterator
from math import pi, sqrt, tan

import cadquery as cq

from lyodesign.geometry.part import (
    RED,
    STEEL,
    Part,
    at,
    block,
    bought_steel,
    one_solid,
    rod,
    steel_stock,
)
from lyodesign.geometry.pattern import Corner, Pattern, plate_from, slot
from lyodesign.geometry.revolve import MM
from lyodesign.model.blanks import bar, plate
from lyodesign.model.door_fittings import Clamps, Hinge
from lyodesign.model.door_layout import HINGE_PLAY, STOP_ANGLE, clamp_angles, handle_angle
from lyodesign.model.vessel import Vessel

Places = tuple[cq.Location, ...]
_STEM, _GRIP, _HAND = 0.012, 0.014, (0.11, 0.034)  # of the handle; the last is its hole


def hardware(vessel: Vessel, hinge: Hinge, clamps: Clamps, joints: Places) -> Iterator[Part]:
    yield _chamber_leaf(vessel, hinge, joints)
    yield _door_leaf(vessel, hinge, joints)
    yield _link(vessel, hinge, joints)
    yield _pins(vessel, hinge, joints)
    yield _stop(vessel, hinge, joints)
    yield _clamps(vessel, clamps, hinge, joints)
    yield _handle(vessel, clamps, hinge, joints)


def _leaf(
    vessel: Vessel,
    hinge: Hinge,
    group: str,
    corners: list[Corner],
    pivot: float,
    inner: float,
    joints: Places,
) -> Part:
    """From `corners` [m] about its pin. The first two are its root, on the rim."""
    outline = tuple((x * MM, y * MM, bulge) for x, y, bulge in corners)
    pattern = Pattern(hinge.leaf * MM, (outline,), ((0, 0, hinge.pin * MM / 2),))
    places = tuple(j * at(0, pivot, z) for j in joints for z in (inner, -inner - hinge.leaf))
    xs, ys, _ = zip(*corners, strict=True)
    blank = plate(hinge.leaf, max(xs) - min(xs), max(*ys, hinge.boss) - min(ys))
    weld = 2 * (abs(xs[1] - xs[0]) + hinge.leaf)
    stock = steel_stock(vessel.material, blank, weld=weld)
    return Part(f"hinge_leaf_{group}", group, plate_from(pattern), RED, places, stock, pattern)


def _chamber_leaf(vessel: Vessel, hinge: Hinge, joints: Places) -> Part:
    assert vessel.flange
    root, boss = vessel.flange.thickness, hinge.boss
    arm = sqrt(vessel.flange_radius**2 - hinge.height**2) - hinge.reach
    corners: list[Corner] = [(0, arm, 0), (-root, arm, 0), (-boss, 0, -1), (boss, 0, 0)]
    corners += [(boss, -boss, 0), (0, -hinge.link, 0)]
    return _leaf(vessel, hinge, "chamber", corners, hinge.reach, hinge.height, joints)


def _door_leaf(vessel: Vessel, hinge: Hinge, joints: Places) -> Part:
    """Its tail is a fork about the links' shaft, which leaves the inner pivot just its play."""
    root, boss, pivot = vessel.door_rim, hinge.boss, hinge.reach - hinge.link
    arm = sqrt(vessel.flange_radius**2 - hinge.inner**2) - pivot
    gap, tip = hinge.shaft / 2 + HINGE_PLAY, hinge.link
    prong = gap + hinge.pin / 2
    fork = [(boss, 0), (prong, tip - gap), (prong, tip), (gap, tip), (gap, tip - gap)]
    corners = [(0, arm), (root, arm), *fork, *((-x, y) for x, y in reversed(fork))]
    outline: list[Corner] = [(x, y, 0) for x, y in corners[:-1]]
    outline += [(-boss, 0, tan(pi / 8)), (0, -boss, 0)]
    return _leaf(vessel, hinge, "door", outline, pivot, hinge.inner, joints)


def _link(vessel: Vessel, hinge: Hinge, joints: Places) -> Part:
    """Two, welded to one shaft so that they turn together and the door cannot droop."""
    boss, span, half = hinge.boss * MM, hinge.link * MM, hinge.height - hinge.leaf
    outline = (boss, 0, 1), (-boss, 0, 0), (-boss, -span, 1), (boss, -span, 0)
    holes = tuple((0.0, y, hinge.pin * MM / 2) for y in (0.0, -span))
    pattern = Pattern(hinge.leaf * MM, (outline,), holes, pieces=2)
    links = (plate_from(pattern).moved(at(0, 0, z)) for z in (half, -hinge.height))
    solid = one_solid(rod(hinge.shaft, (0, 0, -half), (0, 0, half)).fuse(*links))
    cut = plate(hinge.leaf, 2 * hinge.boss, hinge.link + 2 * hinge.boss, 2)
    shaft = bar("round", hinge.shaft, 2 * half)
    stock = steel_stock(vessel.material, cut, shaft, weld=2 * pi * hinge.shaft)
    places = tuple(joint * at(0, hinge.reach) for joint in joints)
    return Part("hinge_link", "door", solid, RED, places, stock, pattern)


def _pins(vessel: Vessel, hinge: Hinge, joints: Places) -> Part:
    """The outer pivot's come first."""
    pivots = (hinge.reach, hinge.height), (hinge.reach - hinge.link, hinge.height - hinge.leaf)
    places = tuple(j * at(0, y, side * z) for j in joints for y, z in pivots for side in (-1, 1))
    solid = rod(hinge.pin, (0, 0, -hinge.leaf), (0, 0, hinge.leaf))
    stock = steel_stock(vessel.material, bar("round", hinge.pin, 2 * hinge.leaf), price="machined")
    return Part("hinge_pin", "chamber", solid, STEEL, places, stock)


def _stop(vessel: Vessel, hinge: Hinge, joints: Places) -> Part:
    """On the eye of each of the chamber's leaves, where the link comes to lie against it."""
    boss, thickness = hinge.boss, vessel.stock.plates_from(0.6 * hinge.pin)[0]
    solid = block((boss, boss + thickness), (-1.5 * boss, boss / 2), (-hinge.leaf, hinge.leaf))
    turn = cq.Location((0, 0, 0), (0, 0, 1), STOP_ANGLE)
    places = tuple(j * at(0, hinge.reach, s * hinge.height) * turn for j in joints for s in (-1, 1))
    stock = steel_stock(
        vessel.material, plate(thickness, 2 * hinge.leaf, 2 * boss), weld=2 * hinge.leaf
    )
    return Part("door_stop", "chamber", solid, STEEL, places, stock)


def _clamps(vessel: Vessel, clamps: Clamps, hinge: Hinge, joints: Places) -> Part:
    assert vessel.flange
    back, front, rim, jaw = (
        -vessel.flange.thickness,
        vessel.door_rim,
        vessel.flange_radius,
        clamps.jaw,
    )
    half = clamps.width / 2
    body = block((back - jaw, front + jaw), (rim - clamps.bite, rim + jaw), (-half, half))
    solid = one_solid(body.cut(block((back, front), (rim - 2 * clamps.bite, rim), (-1, 1))))
    places = tuple(j * _turned(a) for j in joints for a in clamp_angles(vessel, clamps, hinge))
    by = vessel.stock.by
    size = f"swing clamp, grip {by(front - back)}, section {by(clamps.width, jaw)}"
    return Part("door_clamp", "chamber", solid, RED, places, bought_steel(vessel.material, size))


def _handle(vessel: Vessel, clamps: Clamps, hinge: Hinge, joints: Places) -> Part:
    """A loop on a stem, which stands on the door's rim between two clamps."""
    thickness = vessel.stock.plate(min(0.008, vessel.door_rim))
    stem, half = clamps.jaw + 0.01, _HAND[0] / 2 + _GRIP
    top = stem + _HAND[1] + 2 * _GRIP
    side = [(_STEM / 2, 0), (_STEM / 2, stem), (half, stem), (half, top)]
    outline = tuple((x * MM, y * MM, 0.0) for x, y in (*side, *((-x, y) for x, y in side[::-1])))
    hole = slot(0, (stem + top) / 2 * MM, _HAND[1] / 2 * MM, (_HAND[0] - _HAND[1]) * MM)
    pattern = Pattern(thickness * MM, (outline, hole), note="round its edges")
    on_rim = cq.Location(cq.Plane((0, vessel.flange_radius * MM, 0), (0, 0, -1), (1, 0, 0)))
    places = tuple(j * _turned(handle_angle(vessel, clamps, hinge)) for j in joints)
    stock = steel_stock(
        vessel.material, plate(thickness, top, 2 * half), weld=2 * (_STEM + thickness)
    )
    return Part(
        "door_handle", "door", plate_from(pattern).moved(on_rim), RED, places, stock, pattern
    )


def _turned(angle: float) -> cq.Location:
    return cq.Location((0, 0, 0), (1, 0, 0), angle)
