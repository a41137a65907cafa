"""The insulation: foam on the shell and the heads, cut back round everything that is welded on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import cos, degrees, radians

import cadquery as cq

from lyodesign.geometry.part import PALE, Part, Stock, at, block, later, one_solid
from lyodesign.geometry.parts.heads import dished_head
from lyodesign.geometry.parts.nozzles import opening
from lyodesign.geometry.parts.shell import at_end, flat_disc
from lyodesign.geometry.revolve import MM, revolve_outline, rolled_plate
from lyodesign.model.blanks import Blank
from lyodesign.model.vessel import Vessel
from lyodesign.runtime.cache import recall

_ROOM = 0.005  # round whatever passes through


def jacket_parts(vessel: Vessel, thickness: float) -> Iterator[Part]:
    stock = Stock("polyurethane foam, clad", 40, "insulation", (Blank("foam", (thickness,), 0.0),))
    spans, radii = (
        _spans(vessel, thickness),
        (vessel.outer_radius * MM, (vessel.outer_radius + thickness) * MM),
    )
    for index, span in enumerate(spans, 1):
        name = f"shell_jacket_{index}" if len(spans) > 1 else "shell_jacket"
        finish = later(_cut_back, vessel, thickness, span)
        yield Part(
            name,
            "jacket",
            _wrap(vessel, thickness, span),
            PALE,
            (at(0),),
            stock,
            finish=finish,
            radii=radii,
        )
    ends = replace(vessel, rings=None, nozzles=(), saddles=None, lugs=None)
    yield from recall("caps", (ends, thickness), lambda: tuple(_caps(ends, thickness, stock)))


def _spans(vessel: Vessel, thickness: float) -> list[tuple[float, float]]:
    """One, unless the rings stand through the foam."""
    head, rings = vessel.head, vessel.rings
    back = vessel.end_reach - head.skirt + _jaw(vessel) + _ROOM
    over = 0.0 if head.dish else head.wall  # a flat head's edge
    start, end = (e.joint + e.away * (-back if e.is_door else over) for e in vessel.ends)
    if not rings or rings.height + _ROOM / 2 < thickness:
        return [(start, end)]
    edges = [
        start,
        *(x + side * (rings.width + _ROOM) / 2 for x in vessel.ring_positions for side in (-1, 1)),
        end,
    ]
    return [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if b - a > _ROOM]


def _jaw(vessel: Vessel) -> float:
    return vessel.clamps.jaw if vessel.clamps else 0.0


def _wrap(vessel: Vessel, thickness: float, span: tuple[float, float]) -> cq.Solid:
    inner, (start, end) = vessel.outer_radius, span
    outline = [(end, inner), (end, inner + thickness), (start, inner + thickness), (start, inner)]
    if rings := vessel.rings:
        half, top = (rings.width + _ROOM) / 2, inner + rings.height + _ROOM / 2
        for x in (x for x in vessel.ring_positions if start < x < end):
            left, right = max(x - half, outline[-1][0] + 1e-4), min(x + half, end - 1e-4)
            outline += [(left, inner), (left, top), (right, top), (right, inner)]
    return revolve_outline([(x * MM, r * MM) for x, r in outline])


def _cut_back(vessel: Vessel, thickness: float, span: tuple[float, float]) -> cq.Solid:
    inner, outer = vessel.outer_radius, vessel.outer_radius + thickness
    cuts = [opening(vessel, nozzle, nozzle.width + 2 * _ROOM) for nozzle in vessel.nozzles]
    if saddles := vessel.saddles:
        half, top = saddles.width / 2 + _ROOM, _ROOM - inner * cos(radians(saddles.wear_angle / 2))
        cuts += [
            block((x - half, x + half), (-2 * outer, 2 * outer), (-2 * outer, top))
            for x in vessel.saddle_positions
        ]
    if lugs := vessel.lugs:
        spread = degrees((lugs.pad_width + 2 * _ROOM) / inner)
        pad = rolled_plate(
            vessel.radius, vessel.wall + lugs.pad_thickness, lugs.pad_length + 2 * _ROOM, spread
        ).rotate((0, 0, 0), (1, 0, 0), 180)
        half, side = lugs.length / 2 + _ROOM, lugs.thickness / 2 + _ROOM
        for x in lugs.positions:
            cuts += [pad.moved(at(x)), block((x - half, x + half), (-side, side), (0, 2 * outer))]
    wrap = _wrap(vessel, thickness, span)
    return one_solid(wrap.cut(*cuts)) if cuts else wrap


def _caps(vessel: Vessel, thickness: float, stock: Stock) -> Iterator[Part]:
    head, outer, jaw = vessel.head, vessel.outer_radius + thickness, _jaw(vessel)
    for name, group, is_door in (("door_jacket", "door", True), ("head_jacket", "jacket", False)):
        places = tuple(at_end(e, e.tangent) for e in vessel.ends if e.is_door == is_door)
        if is_door and vessel.clear:
            continue
        if head.dish:
            cap = dished_head(
                head.dish.offset(head.wall), thickness, 0.0 if is_door else head.skirt
            )
        else:
            radius = min(vessel.radius, vessel.flange_radius - 0.03) if is_door else outer
            cap = flat_disc(radius, thickness).translate((head.wall * MM, 0, 0))
        if (
            is_door
            and head.dish
            and vessel.flange
            and (past := vessel.flange.thickness + jaw - head.skirt) > 0
        ):
            cap = one_solid(
                cap.cut(block((-1, past), (-2 * outer, 2 * outer), (-2 * outer, 2 * outer)))
            )
        if is_door and vessel.sight_glass:
            window = (vessel.sight_glass.outside / 2 + 4 * _ROOM) * MM
            cap = one_solid(
                cap.cut(cq.Solid.makeCylinder(window, 4 * outer * MM, (0, 0, 0), (1, 0, 0)))
            )
        yield Part(name, group, cap, PALE, places, stock)
