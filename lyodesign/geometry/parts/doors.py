"""The doors: each a head, or an acrylic disc in a hoop, with its seal and its fittings.

Both doors are copies of the same parts. A door's own x runs outwards from the vessel.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi

from lyodesign.catalogue.stock import StockForm
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.colours import BLACK, DARK, TEAL
from lyodesign.geometry.locations import at_end
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.clamps import clamp_part, handle_part
from lyodesign.geometry.parts.door_flanges import door_flange_part, seal_part
from lyodesign.geometry.parts.heads import with_head_stock
from lyodesign.geometry.parts.hinges import hinge_parts
from lyodesign.geometry.parts.sight_glass import sight_glass_parts, with_sight_glass_hole
from lyodesign.geometry.revolve import flat_disc, sleeve
from lyodesign.geometry.stock import Rate, Stock, steel_stock
from lyodesign.model.blanks import disc, plate
from lyodesign.model.doors import ClearDoor, Door
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import butt
from lyodesign.runtime.cache import cached_or_computed

_SEALANT_DENSITY = 1100  # kg/m³


def door_parts(
    vessel: Vessel, uncut: dict[Role, Part], fabrication: FabricationTable
) -> tuple[Part, ...]:
    """The parts of a vessel's doors. `uncut` comes from `uncut_parts`."""
    plate_width, _ = fabrication.plate
    depends_on = (vessel.ends, vessel.stock, plate_width)
    return cached_or_computed(
        "doors", depends_on, lambda: tuple(_door_parts(vessel, uncut, plate_width))
    )


def _door_parts(vessel: Vessel, uncut: dict[Role, Part], plate_width: float) -> Iterator[Part]:
    door = vessel.door
    joints = tuple(at_end(each, each.joint) for each in vessel.doors)
    head = uncut[Role.DOOR_HEAD]
    if door.sight_glass:
        head = with_sight_glass_hole(head, door, door.sight_glass)
    if door.clear:
        yield from _clear_door(head, door, door.clear)
    else:
        material = door.shell.material
        yield with_head_stock(head, door.head, material, radius_if_flat=door.outer_radius)
    if door.head.dish:
        yield door_flange_part(uncut[Role.DOOR_FLANGE], door, plate_width)
    yield seal_part(door, joints)
    if door.sight_glass:
        yield from sight_glass_parts(door, door.sight_glass, vessel.stock, head.places)
    if door.hinge and door.clamps:
        yield from hinge_parts(door, door.hinge, vessel.stock, joints)
        yield clamp_part(door, door.clamps, door.hinge, vessel.stock, joints)
        yield handle_part(door, door.clamps, door.hinge, vessel.stock, joints)


def _clear_door(head: Part, door: Door, clear: ClearDoor) -> Iterator[Part]:
    """An acrylic disc in place of the `head`, bedded in sealant inside a steel hoop."""
    hoop_outside = door.outer_radius
    hoop_inside = hoop_outside - clear.hoop
    disc_radius = hoop_inside - door.acrylic_gap

    sheet = disc(clear.thickness, 2 * disc_radius, form=StockForm.CAST_ACRYLIC)
    yield replace(
        head,
        solid=flat_disc(disc_radius, clear.thickness),
        colour=TEAL,
        stock=Stock(clear.material.name, clear.material.density, Rate.ACRYLIC, (sheet,)),
    )
    yield Part(
        name="door_bedding",
        role=Role.DOOR_BEDDING,
        group=Group.DOOR,
        solid=sleeve(inner=disc_radius, outer=hoop_inside, length=clear.thickness),
        colour=BLACK,
        places=head.places,
        stock=Stock("silicone", _SEALANT_DENSITY, Rate.MACHINED, size="neutral-curing sealant"),
    )
    seam = butt("its two ends", clear.hoop, clear.thickness)
    strip = plate(clear.hoop, clear.thickness, pi * (hoop_inside + hoop_outside))
    yield Part(
        name="door_hoop",
        role=Role.DOOR_HOOP,
        group=Group.DOOR,
        solid=sleeve(inner=hoop_inside, outer=hoop_outside, length=clear.thickness),
        colour=DARK,
        places=head.places,
        stock=steel_stock(door.shell.material, strip, welds=[seam]),
    )
