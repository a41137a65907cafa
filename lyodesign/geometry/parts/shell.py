"""The vessel's solids of revolution, before any opening is cut. The FEA's section is theirs."""

from __future__ import annotations

import cadquery as cq

from lyodesign.geometry.part import BLUE, DARK, DISHED, STEEL, Part, at
from lyodesign.geometry.parts.heads import dished_head
from lyodesign.geometry.revolve import MM, revolve_outline, sleeve
from lyodesign.model.door_layout import groove
from lyodesign.model.doors import Flange
from lyodesign.model.heads import End
from lyodesign.model.rings import Rings
from lyodesign.model.vessel import Vessel


def blanks(vessel: Vessel) -> dict[str, Part]:
    """Group "chamber" is one weldment; each copy of group "door" is another."""
    (start, end), flange, rings = vessel.shell_span, vessel.flange, vessel.rings
    head, doors = vessel.head, vessel.doors
    if head.dish:
        fixed = dished_head(head.dish, head.wall, head.skirt)
        hinged = fixed.copy()
    else:
        fixed, hinged = (
            flat_disc(vessel.outer_radius, head.wall),
            flat_disc(vessel.flange_radius, vessel.door.thickness if doors else head.wall),
        )
    welded = tuple(at_end(each, each.tangent) for each in vessel.ends if not each.is_door)
    parts = [
        Part("shell", "chamber", shell(vessel, end - start), STEEL, (at(start),)),
        Part("head", "chamber", fixed, DISHED, welded),
        Part("door_head", "door", hinged, DISHED, tuple(at_end(d, d.tangent) for d in doors)),
    ]
    if rings:
        places = tuple(map(at, vessel.ring_positions))
        parts.append(
            Part("stiffening_ring", "chamber", stiffening_ring(vessel, rings), BLUE, places)
        )
    if flange:
        joints = tuple(at_end(door, door.joint) for door in doors)
        on_shell = flange_ring(vessel, flange, vessel.wall).translate(
            (-flange.thickness * MM, 0, 0)
        )
        parts.append(Part("shell_flange", "chamber", on_shell, DARK, joints))
        if head.dish:
            parts.append(
                Part("door_flange", "door", flange_ring(vessel, flange, head.wall), DARK, joints)
            )
    return {part.name: part for part in parts if part.places}


def at_end(end: End, position: float) -> cq.Location:
    """With +x leading away from the shell. The front is turned about y, so +y stays +y."""
    return cq.Location((position * MM, 0, 0), (0, 1, 0), 0 if end.away > 0 else 180)


def shell(vessel: Vessel, length: float) -> cq.Solid:
    return sleeve(
        inner_mm=vessel.radius * MM, outer_mm=vessel.outer_radius * MM, length_mm=length * MM
    )


def flat_disc(radius: float, thickness: float) -> cq.Solid:
    return sleeve(inner_mm=0, outer_mm=radius * MM, length_mm=thickness * MM)


def stiffening_ring(vessel: Vessel, rings: Rings) -> cq.Solid:
    """Centred on x = 0."""
    root, web, flange = vessel.outer_radius, rings.thickness / 2, rings.flange_width / 2
    under, top = root + rings.web_height, root + rings.height
    half = [(web, root), (web, under), *([(flange, under), (flange, top)] if flange else [])]
    outline = [*half, *((-x, r) for x, r in reversed(half))]
    return revolve_outline([(x * MM, r * MM) for x, r in outline])


def flange_ring(vessel: Vessel, flange: Flange, wall: float) -> cq.Solid:
    """Slips over a `wall` [m]: the shell's, or the skirt of a door."""
    inner_mm, outer_mm = (vessel.radius + wall) * MM, vessel.flange_radius * MM
    return sleeve(inner_mm=inner_mm, outer_mm=outer_mm, length_mm=flange.thickness * MM)


def dovetail(vessel: Vessel, area: float | None = None) -> cq.Solid:
    """The seal's groove, from x = 0 into +x; or narrowed to the `area` [m²] of its cord."""
    mouth, bottom, depth = groove(vessel)
    share = area / ((mouth + bottom) / 2 * depth) if area else 1.0
    corners = (0, -mouth), (depth, -bottom), (depth, bottom), (0, mouth)
    return revolve_outline(
        [(x * MM, (vessel.seal_radius + share * w / 2) * MM) for x, w in corners]
    )
