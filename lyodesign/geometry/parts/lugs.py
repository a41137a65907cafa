"""The lifting lugs, on their pads."""

from __future__ import annotations

from collections.abc import Iterator
from math import degrees

from lyodesign.geometry.part import DARK, STEEL, Part, at, steel_stock
from lyodesign.geometry.pattern import Pattern, plate_from, rectangle
from lyodesign.geometry.revolve import MM, rolled_plate
from lyodesign.model.blanks import plate
from lyodesign.model.lugs import Lugs
from lyodesign.model.vessel import Vessel


def lug_parts(vessel: Vessel, lugs: Lugs) -> Iterator[Part]:
    half, eye, head = lugs.length / 2 * MM, lugs.eye * MM, lugs.head / 2 * MM
    outline = ((-half, 0, 0), (half, 0, 0), (head, eye, 1), (-head, eye, 0))
    pattern = Pattern(lugs.thickness * MM, (outline,), ((0, eye, lugs.hole / 2 * MM),))
    flat = plate_from(pattern).translate((0, 0, -lugs.thickness * MM / 2))
    stock = steel_stock(
        vessel.material,
        plate(lugs.thickness, lugs.length, (eye + head) / MM),
        weld=2 * lugs.length,
    )
    places = tuple(at(x, 0, vessel.outer_radius + lugs.pad_thickness) for x in lugs.positions)
    solid = flat.rotate((0, 0, 0), (1, 0, 0), 90)
    yield Part("lifting_lug", "chamber", solid, DARK, places, stock, pattern)

    spread = lugs.pad_width / vessel.outer_radius
    arc = spread * (vessel.outer_radius + lugs.pad_thickness / 2)
    pad = rolled_plate(vessel.outer_radius, lugs.pad_thickness, lugs.pad_length, degrees(spread))
    stock = steel_stock(
        vessel.material,
        plate(lugs.pad_thickness, lugs.pad_length, arc),
        weld=2 * (arc + lugs.pad_length),
    )
    note = f"roll to R {vessel.outer_radius * MM:g} mm inside"
    pattern = Pattern(
        lugs.pad_thickness * MM, (rectangle(arc * MM, lugs.pad_length * MM),), note=note
    )
    on_top = pad.rotate((0, 0, 0), (1, 0, 0), 180)
    yield Part(
        "lug_pad",
        "chamber",
        on_top,
        STEEL,
        tuple(map(at, lugs.positions)),
        stock,
        pattern,
        radii=(vessel.outer_radius * MM, (vessel.outer_radius + lugs.pad_thickness) * MM),
    )
