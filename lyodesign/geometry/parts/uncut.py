"""A vessel's solids of revolution, before any opening or groove is cut in them.

The FEA's section is taken through these solids, and the vessel's finished parts are made from them.
"""

from __future__ import annotations

from lyodesign.geometry.colours import BLUE_GREY, DARK, STEEL
from lyodesign.geometry.locations import at, at_end
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.courses import shell_cylinder
from lyodesign.geometry.parts.door_flanges import flange_ring
from lyodesign.geometry.parts.heads import head_solid
from lyodesign.geometry.parts.rings import uncut_rings
from lyodesign.geometry.revolve import MM
from lyodesign.model.heads import End
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel


def uncut_parts(vessel: Vessel) -> dict[Role, Part]:
    """The shell in one piece, and whichever doors, rings and flanges the vessel has.

    The parts of the chamber's group are one weldment, and each door's are another. Welded heads
    come from `uncut_head`, since there may be two different ones.
    """
    parts = [_whole_shell(vessel)]
    if vessel.doors:
        parts.append(_door_heads(vessel))
    if vessel.rings:
        parts.append(uncut_rings(vessel.shell, vessel.rings))
    if vessel.doors:
        parts.append(_shell_flanges(vessel))
        if vessel.door.head.dish:
            parts.append(_door_flanges(vessel))
    return {part.role: part for part in parts if part.places}


def _whole_shell(vessel: Vessel) -> Part:
    start, end = vessel.shell_span
    return Part(
        name="shell",
        role=Role.SHELL,
        group=Group.CHAMBER,
        solid=shell_cylinder(vessel.shell, end - start),
        colour=STEEL,
        places=(at(start),),
    )


def uncut_head(vessel: Vessel, ends: tuple[End, ...]) -> Part:
    """The head of the `ends` in one of the vessel's `welded_sets`."""
    head = ends[0].head
    side = ends[0].side if len(vessel.welded_sets) > 1 else None
    return Part(
        name=f"{side}_head" if side else "head",
        role=Role.HEAD,
        detail=side,
        group=Group.CHAMBER,
        solid=head_solid(head, vessel.shell.outer_radius, head.wall),
        colour=BLUE_GREY,
        places=tuple(at_end(end, end.tangent) for end in ends),
    )


def _door_heads(vessel: Vessel) -> Part:
    return Part(
        name="door_head",
        role=Role.DOOR_HEAD,
        group=Group.DOOR,
        solid=head_solid(vessel.door.head, vessel.door.outer_radius, vessel.door.thickness),
        colour=BLUE_GREY,
        places=tuple(at_end(door, door.tangent) for door in vessel.doors),
    )


def _shell_flanges(vessel: Vessel) -> Part:
    ring = flange_ring(vessel.door, vessel.shell.wall)
    behind_joint = ring.translate((-vessel.door.flange.thickness * MM, 0, 0))
    return Part(
        name="shell_flange",
        role=Role.SHELL_FLANGE,
        group=Group.CHAMBER,
        solid=behind_joint,
        colour=DARK,
        places=tuple(at_end(door, door.joint) for door in vessel.doors),
    )


def _door_flanges(vessel: Vessel) -> Part:
    return Part(
        name="door_flange",
        role=Role.DOOR_FLANGE,
        group=Group.DOOR,
        solid=flange_ring(vessel.door, vessel.door.head.wall),
        colour=DARK,
        places=tuple(at_end(door, door.joint) for door in vessel.doors),
    )
