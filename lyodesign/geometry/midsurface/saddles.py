"""The mid-surfaces of a saddle: its web, its ribs, and the wear plate that lies on the shell."""

from __future__ import annotations

from dataclasses import replace
from math import cos, radians, sin

import cadquery as cq
import numpy as np

from lyodesign.geometry.midsurface.plate import ON_EDGE, Directions, Plate, PlateKind, along
from lyodesign.geometry.midsurface.shell import mean_radius
from lyodesign.geometry.revolve import MM
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell

_ON_EDGE_DEGREES = 0.01  # a point that is this close to a wear plate's end lies on it


def saddle_plates(shell: Shell, saddles: Saddles, position: float) -> list[Plate]:
    """The web and the ribs of the saddle at `position` [m], from the shell down to the base."""
    radius = mean_radius(shell)
    base_level = -saddles.height + saddles.base_thickness
    rib_offsets = saddles.rib_offsets(shell.outer_radius + shell.wall)

    def on_shell(x: float, y: float) -> cq.Vector:
        return cq.Vector(x, y, -((radius**2 - y**2) ** 0.5)) * MM

    def on_base(x: float, y: float) -> cq.Vector:
        return cq.Vector(x, y, base_level) * MM

    def plate(outline: cq.Wire, outward: Directions) -> Plate:
        return Plate(
            kind=PlateKind.SADDLE,
            name="saddle",
            face=cq.Face.makeFromWires(outline),
            thickness=saddles.thickness,
            outward=outward,
        )

    top_left = on_shell(position, rib_offsets[0])
    top_right = on_shell(position, rib_offsets[-1])
    bottom_left = on_base(position, rib_offsets[0])
    bottom_right = on_base(position, rib_offsets[-1])
    straight_sides = cq.Wire.makePolygon([top_left, bottom_left, bottom_right, top_right])
    cradle = cq.Edge.makeThreePointArc(top_right, on_shell(position, 0), top_left)
    web = cq.Wire.assembleEdges([*straight_sides.Edges(), cradle])
    plates = [plate(web, along(1, 0, 0))]

    front = position - saddles.rib_width / 2
    rear = position + saddles.rib_width / 2
    for y in rib_offsets:
        corners = [on_shell(front, y), on_base(front, y), on_base(rear, y), on_shell(rear, y)]
        rib = cq.Wire.makePolygon(corners, close=True)
        plates.append(plate(rib, along(0, 1, 0)))
    return plates


def wear_plate_knives(shell: Shell, saddles: Saddles, position: float) -> list[cq.Edge]:
    """Four edges that cut the shell round the wear plate at `position` [m]."""
    radius = mean_radius(shell)
    half_angle = radians(saddles.wear_angle / 2)
    front = position - saddles.width / 2
    rear = position + saddles.width / 2

    def on_shell(x: float, angle: float) -> cq.Vector:
        """The point at an `angle` [rad] from the bottom of the shell."""
        return cq.Vector(x, radius * sin(angle), -radius * cos(angle)) * MM

    arcs = [
        cq.Edge.makeThreePointArc(on_shell(x, -half_angle), on_shell(x, 0), on_shell(x, half_angle))
        for x in (front, rear)
    ]
    lines = [
        cq.Edge.makeLine(on_shell(front, angle), on_shell(rear, angle))
        for angle in (-half_angle, half_angle)
    ]
    return arcs + lines


def is_on_wear_plate(piece_of_shell: Plate, shell: Shell, saddles: Saddles) -> bool:
    x, y, z = piece_of_shell.edge_points().T
    from_bottom = np.degrees(abs(np.arctan2(y, -z)))
    if from_bottom.max() >= saddles.wear_angle / 2 + _ON_EDGE_DEGREES:
        return False
    reach = saddles.width / 2 + ON_EDGE
    return any(abs(x - position).max() < reach for position in saddles.positions_on(shell))


def with_wear_plate(piece_of_shell: Plate) -> Plate:
    """The shell and an equally thick wear plate as one plate, as if they were bonded."""
    wall = piece_of_shell.thickness
    return replace(
        piece_of_shell,
        kind=PlateKind.WEAR_PLATE,
        name="wear plate",
        thickness=2 * wall,
        offset=wall / 2,
    )
