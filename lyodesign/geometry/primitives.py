"""Blocks and rods, from which the parts that are not revolved or cut from plate are built."""

from __future__ import annotations

from dataclasses import dataclass

import cadquery as cq

from lyodesign.geometry.revolve import MM

Point = tuple[float, float, float]  # x, y and z
Limits = tuple[float, float]  # two positions on one axis, in either order


def block(x: Limits, y: Limits, z: Limits) -> cq.Solid:
    """A box between these limits [m]."""
    low_corner = (min(x) * MM, min(y) * MM, min(z) * MM)
    length, width, height = (max(limits) * MM - min(limits) * MM for limits in (x, y, z))
    return cq.Solid.makeBox(length, width, height, low_corner)


def rod(diameter: float, start: Point, end: Point) -> cq.Solid:
    """A cylinder between two points [m]."""
    along = (cq.Vector(end) - cq.Vector(start)) * MM
    return cq.Solid.makeCylinder(diameter / 2 * MM, along.Length, cq.Vector(start) * MM, along)


@dataclass(frozen=True)
class Block:
    """The dimensions [m] of a `block`, as plain values that a cached solid can be found by."""

    x: Limits
    y: Limits
    z: Limits

    def solid(self) -> cq.Solid:
        return block(self.x, self.y, self.z)


@dataclass(frozen=True)
class Rod:
    """The dimensions [m] of a `rod`, as plain values that a cached solid can be found by."""

    diameter: float
    start: Point
    end: Point

    def solid(self) -> cq.Solid:
        return rod(self.diameter, self.start, self.end)


def largest_solid(shape: cq.Shape) -> cq.Solid:
    """The solid that a cut or a join gave. If a misfit cut it in pieces, the largest of them."""
    return max(shape.Solids(), key=lambda solid: solid.Volume())
