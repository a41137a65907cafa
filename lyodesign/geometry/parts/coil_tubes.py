"""The evaporator's tubes and bends, and where each copy of them goes."""

from __future__ import annotations

from itertools import pairwise

import cadquery as cq

from lyodesign.geometry.revolve import MM, sleeve
from lyodesign.model.coil import Coil

Point = tuple[float, float]  # y and z of a tube's axis [mm]


def straight_tube(coil: Coil) -> cq.Solid:
    return sleeve(
        inner_mm=coil.bore / 2 * MM,
        outer_mm=coil.tube_diameter / 2 * MM,
        length_mm=coil.tube_length * MM,
    )


def return_bend(coil: Coil, *, hollow: bool = True) -> cq.Solid:
    """A half turn that bulges towards +x, with its mouths at y = ±pitch / 2 on x = 0."""
    centre = (0, coil.pitch / 2 * MM, 0)
    outside, inside = (
        cq.Wire.makeCircle(diameter / 2 * MM, centre, (1, 0, 0))
        for diameter in (coil.tube_diameter, coil.bore)
    )
    return cq.Solid.revolve(outside, [inside] if hollow else [], 180, (0, 0, 0), (0, 0, -1))


def circuit_paths(coil: Coil) -> list[list[Point]]:
    """Each circuit's tubes in flow order: along its first row, back along the next, and down."""
    pitch, rows_each = coil.pitch * MM, max(coil.rows // coil.circuits, 1)
    snake = [
        ((column - (coil.columns - 1) / 2) * pitch, ((coil.rows - 1) / 2 - row) * pitch)
        for row in range(coil.rows)
        for column in range(coil.columns)[:: -1 if row % rows_each % 2 else 1]
    ]
    return [snake[first : first + coil.passes] for first in range(0, coil.tubes, coil.passes)]


def tube_places(coil: Coil, front_mm: float) -> list[cq.Location]:
    return [cq.Location((front_mm, y, z)) for path in circuit_paths(coil) for y, z in path]


def bend_places(coil: Coil, front_mm: float) -> list[cq.Location]:
    """Each circuit enters at the rear, so its first bend is at the front."""
    places = []
    for path in circuit_paths(coil):
        for index, ((y0, z0), (y1, z1)) in enumerate(pairwise(path)):
            at_rear = index % 2 == 1
            x = front_mm + at_rear * coil.tube_length * MM
            bulge = cq.Vector(1 if at_rear else -1, 0, 0)
            normal = bulge.cross(cq.Vector(0, y1 - y0, z1 - z0))
            places.append(cq.Location(cq.Plane((x, (y0 + y1) / 2, (z0 + z1) / 2), bulge, normal)))
    return places
