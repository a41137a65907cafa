"""The chamber's weldment: shell courses, rings, flanges, welded heads and lifting lugs."""

from __future__ import annotations

from collections.abc import Iterator

from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.part import Part, cached_parts
from lyodesign.geometry.parts.courses import course_parts, girth
from lyodesign.geometry.parts.door_flanges import shell_flange_part
from lyodesign.geometry.parts.heads import with_head_stock
from lyodesign.geometry.parts.lugs import lug_parts
from lyodesign.geometry.parts.rings import with_ring_stock
from lyodesign.geometry.parts.uncut import uncut_head
from lyodesign.model.heads import Head
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import Weld, bevel, butt


def chamber_parts(
    vessel: Vessel, uncut: dict[Role, Part], fabrication: FabricationTable
) -> Iterator[Part]:
    """The parts of the weldment, apart from its nozzles. `uncut` comes from `uncut_parts`."""
    shell = vessel.shell
    plate_width, _ = fabrication.plate
    yield from course_parts(vessel, fabrication)
    if vessel.rings:
        yield with_ring_stock(uncut[Role.STIFFENING_RING], shell, vessel.rings, plate_width)
    if vessel.doors:
        yield shell_flange_part(uncut[Role.SHELL_FLANGE], vessel.door, plate_width)
    for ends in vessel.welded_sets:
        yield with_head_stock(
            uncut_head(vessel, ends),
            ends[0].head,
            shell.material,
            radius_if_flat=shell.outer_radius,
            welds=[_weld_to_shell(shell, ends[0].head)],
        )
    if vessel.lugs:
        yield from cached_parts(lug_parts, shell, vessel.lugs)


def _weld_to_shell(shell: Shell, head: Head) -> Weld:
    """A dished head lies in line with the shell, and a flat one is set on its end."""
    if head.dish:
        return butt("to the shell", min(shell.wall, head.wall), girth(shell))
    return bevel("to the shell", shell.wall, girth(shell))
