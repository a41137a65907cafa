"""The sight glass in the middle of a door: a neck, a flange, and the viewport on it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from lyodesign.catalogue.stock import Catalogue
from lyodesign.geometry.colours import DARK, STEEL, TEAL
from lyodesign.geometry.locations import Places, at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.closures import clamp_flange_solid, cover_solid, weld_flange_order
from lyodesign.geometry.parts.heads import head_solid
from lyodesign.geometry.parts.nozzles import neck_welds
from lyodesign.geometry.revolve import MM, sleeve
from lyodesign.geometry.stock import Rate, Stock, bought_steel, steel_stock
from lyodesign.model.blanks import neck_blank
from lyodesign.model.door_fittings import SIGHT_GLASS_NECK, SightGlass
from lyodesign.model.doors import Door
from lyodesign.model.nozzles import sight_glass_nozzle
from lyodesign.model.roles import Role

_GLASS_DENSITY = 2230  # kg/m³


def with_sight_glass_hole(head: Part, door: Door, glass: SightGlass) -> Part:
    """A door's `head`, with the hole that the sight glass's neck is set through."""
    solid = head_solid(door.head, door.outer_radius, door.thickness, hole=_neck_radius(glass))
    return replace(head, solid=solid)


def sight_glass_parts(
    door: Door, glass: SightGlass, catalogue: Catalogue, tangents: Places
) -> Iterator[Part]:
    """The sight glass of each door whose tangent line is at one of `tangents`."""
    head = door.head
    flange = glass.flange
    steel = door.shell.material
    radius = _neck_radius(glass)
    # These positions are measured outwards from the tangent line.
    foot = 0.0
    if head.dish:
        _, foot = head.dish.point(head.dish.angle_at(radius))
    sealing_face = head.depth + head.wall + SIGHT_GLASS_NECK
    neck_length = sealing_face - flange.thickness - foot

    neck = sight_glass_nozzle(door.shell, flange)
    tube = neck_blank(neck, neck_length, catalogue)
    yield Part(
        name="sight_glass_neck",
        role=Role.SIGHT_GLASS_NECK,
        group=Group.DOOR,
        solid=sleeve(inner=neck.bore / 2, outer=radius, length=neck_length),
        colour=STEEL,
        places=tuple(tangent * at(foot) for tangent in tangents),
        stock=steel_stock(steel, tube, welds=neck_welds(neck, tube, head.wall)),
    )
    at_sealing_face = tuple(tangent * at(sealing_face) for tangent in tangents)
    yield Part(
        name="sight_glass_flange",
        role=Role.SIGHT_GLASS_FLANGE,
        group=Group.DOOR,
        solid=clamp_flange_solid(flange, neck.closure.allowance),
        colour=DARK,
        places=at_sealing_face,
        stock=bought_steel(steel, weld_flange_order(neck.closure)),
    )
    description = f"{flange.name} viewport, glass {glass.thickness * MM:g} mm thick"
    if glass.has_shield:
        description += ", toughened, for steam, with a mica shield inside"
    yield Part(
        name="sight_glass",
        role=Role.SIGHT_GLASS,
        group=Group.DOOR,
        solid=cover_solid(flange, glass.thickness),
        colour=TEAL,
        places=at_sealing_face,
        stock=Stock("borosilicate glass", _GLASS_DENSITY, Rate.MACHINED, size=description),
    )


def _neck_radius(glass: SightGlass) -> float:
    """The outside radius [m] of the neck."""
    return glass.flange.bore / 2 + glass.flange.tube_wall
