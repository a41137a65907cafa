"""The insulation: foam on the shell and the heads, cut back around everything that is welded on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import cos, degrees, radians

import cadquery as cq

from lyodesign.catalogue.stock import StockForm
from lyodesign.geometry.colours import PALE
from lyodesign.geometry.locations import at, at_end
from lyodesign.geometry.measures import loose_box
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.parts.heads import dished_head
from lyodesign.geometry.parts.nozzles import opening
from lyodesign.geometry.primitives import block, largest_solid
from lyodesign.geometry.revolve import (
    MM,
    ORIGIN,
    X_AXIS,
    flat_disc,
    revolve_outline,
    rolled_plate,
    sleeve,
)
from lyodesign.geometry.stock import Rate, Stock
from lyodesign.model.blanks import Blank
from lyodesign.model.doors import Door
from lyodesign.model.heads import End
from lyodesign.model.lugs import Lugs
from lyodesign.model.machine import USUAL_FOAM
from lyodesign.model.numbering import InSeries
from lyodesign.model.roles import Role
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

_FOAM_DENSITY = 40  # kg/m³
_CLEARANCE = 0.005  # m around whatever passes through the foam
_SIGHT_GLASS_CLEARANCE = 4 * _CLEARANCE
_BARE_RIM = 0.03  # m of a flat door that the foam leaves free
_THINNEST_FOAM = 1e-4  # m beside a groove, so that the profile never touches itself
_BEHIND_ANY_SKIRT = -1  # m from the tangent line


def jacket_parts(vessel: Vessel, thickness: float, material: str = USUAL_FOAM) -> Iterator[Part]:
    """The foam of this `thickness` [m] on the shell, on steel doors and on welded heads."""
    for part in _foam_parts(vessel, thickness):
        yield replace(part, stock=replace(_foam(thickness), material=f"{material}, clad"))


def _foam_parts(vessel: Vessel, thickness: float) -> Iterator[Part]:
    yield from _shell_jackets(vessel, thickness)
    if vessel.doors and not vessel.door.clear:
        yield _door_jacket(vessel.doors, thickness)
    for ends in vessel.welded_sets:
        jacket = _head_jacket(ends, thickness)
        if len(vessel.welded_sets) > 1:
            side = ends[0].side
            jacket = replace(jacket, name=f"{side}_{jacket.name}", detail=side)
        yield jacket


def _foam(thickness: float) -> Stock:
    blank = Blank(StockForm.FOAM, (thickness,), length=0.0)
    return Stock(USUAL_FOAM, _FOAM_DENSITY, Rate.INSULATION, (blank,))


# The shell


def _shell_jackets(vessel: Vessel, thickness: float) -> Iterator[Part]:
    spans = _spans(vessel, thickness)
    is_divided = len(spans) > 1
    for position, (start, end) in enumerate(spans, start=1):
        yield Part(
            name=f"shell_jacket_{position}" if is_divided else "shell_jacket",
            role=Role.SHELL_JACKET,
            detail=InSeries(position) if is_divided else None,
            group=Group.JACKET,
            solid=_wrap(vessel, thickness, start, end),
            finish=deferred(_wrap_with_openings, vessel, thickness, start, end),
            colour=PALE,
            places=(at(0),),
            stock=_foam(thickness),
        )


def _spans(vessel: Vessel, thickness: float) -> list[tuple[float, float]]:
    """Where each piece of foam starts and ends [m]. There is one, unless rings stand through it."""
    front_edge = _edge_of_foam(vessel.front)
    rear_edge = _edge_of_foam(vessel.rear)
    rings = vessel.rings
    if not rings or rings.height + _CLEARANCE / 2 < thickness:
        return [(front_edge, rear_edge)]
    half_gap = (rings.width + _CLEARANCE) / 2
    starts = [front_edge] + [ring + half_gap for ring in vessel.ring_positions]
    ends = [ring - half_gap for ring in vessel.ring_positions] + [rear_edge]
    spans = zip(starts, ends, strict=True)
    return [(start, end) for start, end in spans if end - start > _CLEARANCE]


def _edge_of_foam(end: End) -> float:
    """The position [m] at which the shell's foam stops.

    It stops short of a door's flange and clamps, and it covers the edge of a flat welded head.
    """
    if isinstance(end, Door):
        clamps = end.clamps.behind_flange if end.clamps else 0.0
        short_of_joint = end.reach - end.head.skirt + clamps + _CLEARANCE
        return end.joint - end.away * short_of_joint
    if end.head.dish:
        return end.joint
    return end.joint + end.away * end.head.wall


def _wrap(vessel: Vessel, thickness: float, start: float, end: float) -> cq.Solid:
    """A sleeve of foam from `start` to `end` [m], with a groove inside it for each ring there."""
    inner = vessel.shell.outer_radius
    outer = inner + thickness
    outline = [(end, inner), (end, outer), (start, outer), (start, inner)]
    rings = vessel.rings
    if rings:
        half_groove = (rings.width + _CLEARANCE) / 2
        over_ring = inner + rings.height + _CLEARANCE / 2
        last_edge = start
        for ring in vessel.ring_positions:
            if start < ring < end:
                front = max(ring - half_groove, last_edge + _THINNEST_FOAM)
                rear = min(ring + half_groove, end - _THINNEST_FOAM)
                outline += [(front, inner), (front, over_ring), (rear, over_ring), (rear, inner)]
                last_edge = rear
    return revolve_outline(outline)


def _wrap_with_openings(vessel: Vessel, thickness: float, start: float, end: float) -> cq.Solid:
    """The sleeve of foam, cut back around the nozzles, the saddles and the lugs."""
    shell = vessel.shell
    beyond_foam = 2 * (shell.outer_radius + thickness)
    cuts = [opening(shell, nozzle, nozzle.width + 2 * _CLEARANCE) for nozzle in vessel.nozzles]
    if vessel.saddles:
        cuts += _saddle_cuts(shell, vessel.saddles, beyond_foam)
    if vessel.lugs:
        cuts += _lug_cuts(shell, vessel.lugs, beyond_foam)
    wrap = _wrap(vessel, thickness, start, end)
    in_reach = [cut for cut in cuts if _reaches(cut, start, end)]
    if not in_reach:
        return wrap
    return largest_solid(wrap.cut(*in_reach))


def _reaches(cut: cq.Solid, start: float, end: float) -> bool:
    """Whether any of a `cut` may lie between these two positions [m] along the vessel."""
    front_mm, rear_mm = loose_box(cut)[:, 0].tolist()
    return bool(front_mm < end * MM and rear_mm > start * MM)


def _saddle_cuts(shell: Shell, saddles: Saddles, beyond_foam: float) -> list[cq.Solid]:
    """A block for each saddle, from just above its wear plate's edges downwards."""
    half_width = saddles.width / 2 + _CLEARANCE
    top = _CLEARANCE - shell.outer_radius * cos(radians(saddles.wear_angle / 2))
    across = (-beyond_foam, beyond_foam)
    return [
        block(x=(x - half_width, x + half_width), y=across, z=(-beyond_foam, top))
        for x in saddles.positions_on(shell)
    ]


def _lug_cuts(shell: Shell, lugs: Lugs, beyond_foam: float) -> list[cq.Solid]:
    """A recess for each lug's pad, and a slot for the lug itself."""
    under_axis = rolled_plate(
        radius=shell.radius,
        thickness=shell.wall + lugs.pad_thickness,
        length=lugs.pad_length + 2 * _CLEARANCE,
        angle=degrees((lugs.pad_width + 2 * _CLEARANCE) / shell.outer_radius),
    )
    recess = under_axis.rotate(ORIGIN, X_AXIS, 180)
    half_length = lugs.length / 2 + _CLEARANCE
    half_width = lugs.thickness / 2 + _CLEARANCE
    cuts = []
    for x in lugs.positions:
        along = (x - half_length, x + half_length)
        cuts.append(recess.moved(at(x)))
        cuts.append(block(x=along, y=(-half_width, half_width), z=(0, beyond_foam)))
    return cuts


# The ends


def _door_jacket(doors: tuple[Door, ...], thickness: float) -> Part:
    """The foam on `doors` that are alike. It leaves their clamps and sight glasses free."""
    door = doors[0]
    head = door.head
    hole = 0.0
    if door.sight_glass:
        hole = door.sight_glass.flange.outside / 2 + _SIGHT_GLASS_CLEARANCE
    if head.dish:
        under_foam = head.dish.offset(head.wall)
        clamps = door.clamps.before_door if door.clamps else 0.0
        clamps_past_tangent = max(door.flange.thickness + clamps - head.skirt, 0.0)
        _, height_at_hole = under_foam.point(under_foam.angle_at(hole))
        bare = min(clamps_past_tangent, height_at_hole - _THINNEST_FOAM)
        cap = dished_head(under_foam, thickness, skirt=-bare, hole=hole)
        if bare < clamps_past_tangent:  # the clamps stand further out than a small door's crown
            beyond_foam = 2 * (door.shell.outer_radius + thickness)
            across = (-beyond_foam, beyond_foam)
            clamps_space = block(x=(_BEHIND_ANY_SKIRT, clamps_past_tangent), y=across, z=across)
            cap = largest_solid(cap.cut(clamps_space))
    else:
        radius = min(door.shell.radius, door.outer_radius - _BARE_RIM)
        disc = sleeve(inner=hole, outer=radius, length=thickness)
        cap = disc.translate((head.wall * MM, 0, 0))
    return Part(
        name="door_jacket",
        role=Role.DOOR_JACKET,
        group=Group.DOOR,
        solid=cap,
        colour=PALE,
        places=tuple(at_end(each, each.tangent) for each in doors),
        stock=_foam(thickness),
    )


def _head_jacket(ends: tuple[End, ...], thickness: float) -> Part:
    """The foam on welded `ends` that are alike."""
    head = ends[0].head
    if head.dish:
        cap = dished_head(head.dish.offset(head.wall), thickness, head.skirt)
    else:
        radius = ends[0].shell.outer_radius + thickness
        cap = flat_disc(radius, thickness).translate((head.wall * MM, 0, 0))
    return Part(
        name="head_jacket",
        role=Role.HEAD_JACKET,
        group=Group.JACKET,
        solid=cap,
        colour=PALE,
        places=tuple(at_end(end, end.tangent) for end in ends),
        stock=_foam(thickness),
    )
