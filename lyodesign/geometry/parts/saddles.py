"""The two saddles: wear plate, web, ribs and base plate."""

from __future__ import annotations

from collections.abc import Iterator
from math import radians, sqrt, tan

import cadquery as cq

from lyodesign.geometry.part import DARK, STEEL, Part, at, steel_stock
from lyodesign.geometry.pattern import Pattern, plate_from, rectangle, slot
from lyodesign.geometry.revolve import MM, rolled_plate
from lyodesign.model.blanks import plate
from lyodesign.model.saddles import Saddles, slot_length
from lyodesign.model.vessel import Vessel


def saddle_parts(vessel: Vessel, saddles: Saddles, travel: float) -> Iterator[Part]:
    """`travel` [m] is how far the rear one slides as the shell cools and warms."""
    steel, t, positions = vessel.material, saddles.thickness, vessel.saddle_positions
    cradle = vessel.outer_radius + vessel.wall
    half, base_top = saddles.half_span(cradle), -saddles.height + saddles.base_thickness

    arc = radians(saddles.wear_angle) * (cradle - vessel.wall / 2)
    stock = steel_stock(
        steel,
        plate(vessel.wall, saddles.width, arc),
        weld=2 * (arc + saddles.width),
    )
    note = f"roll to R {vessel.outer_radius * MM:g} mm inside"
    pattern = Pattern(vessel.wall * MM, (rectangle(arc * MM, saddles.width * MM),), note=note)
    yield Part(
        "wear_plate",
        "saddles",
        rolled_plate(vessel.outer_radius, vessel.wall, saddles.width, saddles.wear_angle),
        STEEL,
        tuple(map(at, positions)),
        stock,
        pattern,
        radii=(vessel.outer_radius * MM, cradle * MM),
    )

    horn = -sqrt(cradle**2 - half**2)
    corners = [
        (-half, base_top, 0),
        (half, base_top, 0),
        (half, horn, -tan(radians(saddles.angle / 4))),
        (-half, horn, 0),
    ]
    pattern = Pattern(t * MM, (tuple((x * MM, y * MM, bulge) for x, y, bulge in corners),))
    places = tuple(
        cq.Location(cq.Plane(((x - t / 2) * MM, 0, 0), (0, 1, 0), (1, 0, 0))) for x in positions
    )
    stock = steel_stock(steel, plate(t, horn - base_top, 2 * half), weld=9 * half)
    yield Part("saddle_web", "saddles", plate_from(pattern), DARK, places, stock, pattern)

    width = (saddles.rib_width - t) / 2
    for index, y in enumerate((y for y in saddles.rib_offsets(cradle) if y > 0), 1):
        height = -sqrt(cradle**2 - (y - t / 2) ** 2) - base_top
        pattern = Pattern(t * MM, (rectangle(width * MM, height * MM),))
        corners = [
            (x + dx, side * y + t / 2, base_top)
            for x in positions
            for dx in (t / 2, -t / 2 - width)
            for side in (-1, 1)
        ]
        places = tuple(
            cq.Location(cq.Plane(cq.Vector(c) * MM, (1, 0, 0), (0, -1, 0))) for c in corners
        )
        stock = steel_stock(steel, plate(t, width, height), weld=2 * height + 4 * width)
        yield Part(
            f"saddle_rib_{index}", "saddles", plate_from(pattern), DARK, places, stock, pattern
        )

    for name, x, slide in zip(
        ("fixed", "sliding"), positions, (0.0, slot_length(travel)), strict=True
    ):
        pattern = _base_plate(saddles, half, slide)
        stock = steel_stock(
            steel,
            plate(saddles.base_thickness, saddles.width, 2 * (half + saddles.base_overhang)),
        )
        yield Part(
            f"base_plate_{name}",
            "saddles",
            plate_from(pattern),
            DARK,
            (at(x, 0, -saddles.height),),
            stock,
            pattern,
        )


def _base_plate(saddles: Saddles, half_span: float, slide: float) -> Pattern:
    x, y, radius = (
        saddles.width / 2 * MM,
        (half_span + saddles.base_overhang) * MM,
        saddles.bolt_hole / 2 * MM,
    )
    outline = ((-x, -y, 0), (x, -y, 0), (x, y, 0), (-x, y, 0))
    bolts = [side * (y - 4 * radius) for side in (-1, 1)]
    thickness, slide_mm = saddles.base_thickness * MM, min(slide * MM, 2 * x - 4 * radius)
    if slide:
        return Pattern(thickness, (outline, *(slot(0, bolt, radius, slide_mm) for bolt in bolts)))
    return Pattern(thickness, (outline,), tuple((0, bolt, radius) for bolt in bolts))
