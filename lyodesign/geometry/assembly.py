"""The machine as distinct parts and their places. STEP, pictures and the FEA all read this."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import cadquery as cq

from lyodesign.design.internals import Internals
from lyodesign.design.vessel import Vessel
from lyodesign.geometry import coil, shell
from lyodesign.geometry.head import torispherical_head
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.shelf import hollow_shelf

Colour = tuple[float, float, float]

STEEL: Colour = (0.72, 0.75, 0.78)
DISHED: Colour = (0.58, 0.66, 0.74)
FLANGE: Colour = (0.36, 0.40, 0.46)
RING: Colour = (0.20, 0.42, 0.66)
SHELF: Colour = (0.90, 0.60, 0.22)
COIL: Colour = (0.25, 0.68, 0.72)


@dataclass(frozen=True)
class Part:
    """One solid [mm], and everywhere that a copy of it stands."""

    name: str
    group: str
    solid: cq.Solid
    colour: Colour
    places: tuple[cq.Location, ...]


def machine_parts(vessel: Vessel, internals: Internals | None) -> tuple[Part, ...]:
    parts = [*vessel_parts(vessel), *(_internal_parts(vessel, internals) if internals else ())]
    return tuple(part for part in parts if part.places)


def vessel_parts(vessel: Vessel) -> Iterator[Part]:
    """Group "chamber" is one weldment; each copy of group "door" is another."""
    start, end = vessel.shell_span
    head, flange, rings = torispherical_head(vessel.head), vessel.head.flange, vessel.rings
    yield Part("shell", "chamber", shell.shell(vessel), STEEL, (facing_rear(start),))
    if rings:
        places = tuple(facing_rear(x) for x in vessel.ring_positions)
        yield Part("stiffening_ring", "chamber", shell.stiffening_ring(vessel, rings), RING, places)
    if not flange:
        yield Part("head", "chamber", head, DISHED, head_places(vessel))
        return
    on_shell = shell.flange_ring(vessel, flange, vessel.wall)
    on_door = shell.flange_ring(vessel, flange, vessel.head.wall)
    yield Part("shell_flange", "chamber", on_shell, FLANGE, (facing_rear(start), facing_front(end)))
    yield Part("door_head", "door", head, DISHED, head_places(vessel))
    yield Part("door_flange", "door", on_door, FLANGE, (facing_front(start), facing_rear(end)))


def head_places(vessel: Vessel) -> tuple[cq.Location, cq.Location]:
    return facing_front(0.0), facing_rear(vessel.length)


def _internal_parts(vessel: Vessel, internals: Internals) -> Iterator[Part]:
    stack, bundle = internals.shelves, internals.coil
    at = internals.stations(vessel)
    bottom = -stack.height(internals.product_depth) / 2
    levels = [
        cq.Location((at.shelves * MM, 0, (bottom + i * stack.pitch) * MM))
        for i in range(stack.plates)
    ]
    plate = hollow_shelf(stack)
    yield Part("shelf", "shelves", plate, SHELF, tuple(levels[: stack.count]))
    yield Part("top_plate", "shelves", plate.copy(), FLANGE, tuple(levels[stack.count :]))

    tubes_mm = at.tubes * MM
    tubes, bends = coil.tube_places(bundle, tubes_mm), coil.bend_places(bundle, tubes_mm)
    yield Part("coil_tube", "evaporator", coil.straight_tube(bundle), COIL, tuple(tubes))
    yield Part("return_bend", "evaporator", coil.return_bend(bundle), COIL, tuple(bends))


def facing_rear(x: float) -> cq.Location:
    return cq.Location((x * MM, 0, 0))


def facing_front(x: float) -> cq.Location:
    """Turned end for end about y, which keeps a profile in the xy plane."""
    return cq.Location((x * MM, 0, 0), (0, 1, 0), 180)
