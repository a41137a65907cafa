"""The doors, with seal, hinge, clamps and sight glass. A door's x runs outwards from its joint."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi

import cadquery as cq

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.part import (
    BLACK,
    DARK,
    STEEL,
    TEAL,
    Part,
    Stock,
    at,
    bought_steel,
    one_solid,
    steel_stock,
)
from lyodesign.geometry.parts.chamber import as_flange, as_head
from lyodesign.geometry.parts.door_hardware import hardware
from lyodesign.geometry.parts.nozzles import clamp_flange, cover
from lyodesign.geometry.parts.shell import at_end, dovetail, flat_disc
from lyodesign.geometry.revolve import MM, sleeve
from lyodesign.model.blanks import FLANGE_TUBE, Blank, disc, plate
from lyodesign.model.door_fittings import SIGHT_GLASS_NECK
from lyodesign.model.doors import ClearDoor
from lyodesign.model.vessel import Vessel


def door_parts(vessel: Vessel, blanks: dict[str, Part], stock: FabricationTable) -> Iterator[Part]:
    joints = tuple(at_end(door, door.joint) for door in vessel.doors)
    head, cord = blanks["door_head"], vessel.seal_cord
    if glass := vessel.sight_glass:
        hole = cq.Solid.makeCylinder(
            (glass.bore / 2 + glass.tube_wall) * MM,
            vessel.inner_diameter * MM,
            (0, 0, 0),
            (1, 0, 0),
        )
        head = replace(head, solid=one_solid(head.solid.cut(hole)))
    if clear := vessel.clear:
        yield from _clear_door(vessel, clear, head)
    else:
        yield as_head(vessel, head)
    seal, group = dovetail(vessel, pi * cord**2 / 4), "door"
    if flange := blanks.get("door_flange"):
        grooved = replace(flange, solid=one_solid(flange.solid.cut(dovetail(vessel))))
        yield as_flange(vessel, grooved, vessel.head.wall, stock)
    else:
        seal, group = seal.mirror("YZ"), "chamber"
    size, length = f"O-ring cord {cord * MM:g} mm, vulcanised", 2 * pi * vessel.seal_radius
    rubber = Stock("silicone, 70 Shore A", 1200, "machined", size=size, cut_length=length)
    yield Part("door_seal", group, seal, BLACK, joints, rubber)
    if glass:
        yield from _sight_glass(vessel, glass, head.places)
    if (hinge := vessel.hinge) and vessel.clamps:
        yield from hardware(vessel, hinge, vessel.clamps, joints)


def _clear_door(vessel: Vessel, clear: ClearDoor, blank: Part) -> Iterator[Part]:
    inner, outer, thickness = (
        vessel.flange_radius - clear.hoop,
        vessel.flange_radius,
        clear.thickness,
    )
    radius = inner - vessel.acrylic_gap
    sheet = disc(thickness, 2 * radius, form="cast acrylic")
    stock = Stock(clear.material.name, clear.material.density, "acrylic", (sheet,))
    yield replace(blank, solid=flat_disc(radius, thickness), colour=TEAL, stock=stock)
    bed = sleeve(inner_mm=radius * MM, outer_mm=inner * MM, length_mm=thickness * MM)
    sealant = Stock("silicone", 1100, "machined", size="neutral-curing sealant")
    yield Part("door_bedding", "door", bed, BLACK, blank.places, sealant)
    hoop = sleeve(inner_mm=inner * MM, outer_mm=outer * MM, length_mm=thickness * MM)
    strip = steel_stock(
        vessel.material, plate(clear.hoop, thickness, pi * (inner + outer)), weld=thickness
    )
    yield Part("door_hoop", "door", hoop, DARK, blank.places, strip)


def _sight_glass(
    vessel: Vessel, glass: VacuumFlange, tangents: tuple[cq.Location, ...]
) -> Iterator[Part]:
    dish, outside = vessel.head.dish, glass.bore / 2 + glass.tube_wall
    foot = dish.point(dish.angle_at(outside))[1] if dish else 0.0
    face = vessel.head.depth + vessel.head.wall + SIGHT_GLASS_NECK
    length = face - glass.thickness - foot
    neck = sleeve(inner_mm=glass.bore / 2 * MM, outer_mm=outside * MM, length_mm=length * MM)
    blank = Blank(FLANGE_TUBE, (2 * outside, glass.tube_wall), length)
    tube = steel_stock(vessel.material, blank, weld=6 * pi * outside)
    on_top = tuple(place * at(face) for place in tangents)
    yield Part(
        "sight_glass_neck", "door", neck, STEEL, tuple(place * at(foot) for place in tangents), tube
    )
    stock = bought_steel(vessel.material, f"{glass.name} weld flange")
    yield Part("sight_glass_flange", "door", clamp_flange(glass), DARK, on_top, stock)
    size = f"{glass.name} viewport, glass {vessel.window * MM:g} mm thick"
    window = Stock("borosilicate glass", 2230, "machined", size=size)
    yield Part("sight_glass", "door", cover(glass, vessel.window), TEAL, on_top, window)
