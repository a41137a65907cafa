"""Blocks and rods, from which the parts that are not revolved or cut from plate are built."""

from __future__ import annotations

from dataclasses import dataclass

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2
from OCP.TopoDS import TopoDS_Solid

from lyodesign.geometry.revolve import MM

Point = tuple[float, float, float]  # x, y and z
Limits = tuple[float, float]  # two positions on one axis, in either order


def in_mm(point: Point) -> Point:
    """A `point` [m] in millimetres."""
    x, y, z = point
    return x * MM, y * MM, z * MM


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
    """The dimensions [m] of a `rod`, as plain values that a cached solid can be found by.

    `seam` is the direction from its axis to the line along which its round face is closed.
    """

    diameter: float
    start: Point
    end: Point
    seam: Point

    def solid(self) -> cq.Solid:
        start = cq.Vector(self.start) * MM
        along = cq.Vector(self.end) * MM - start
        axes = gp_Ax2(start.toPnt(), along.toDir(), cq.Vector(self.seam).toDir())
        cylinder = BRepPrimAPI_MakeCylinder(axes, self.diameter / 2 * MM, along.Length)
        return cq.Solid(cylinder.Solid())


def common_part(first: cq.Shape, second: cq.Shape) -> cq.Shape:
    """What two shapes have in common. Unlike CadQuery's `intersect`, it changes neither."""
    operation = BRepAlgoAPI_Common()
    operation.SetNonDestructive(True)
    # The other three settings only save time.
    operation.SetUseOBB(True)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    return first._bool_op([first], [second], operation, parallel=False)


def unjoined(*pieces: cq.Solid) -> cq.Solid:
    """The `pieces` in one solid, though they overlap. It serves only for a picture."""
    builder = BRep_Builder()
    solid = TopoDS_Solid()
    builder.MakeSolid(solid)
    for piece in pieces:
        builder.Add(solid, piece.outerShell().wrapped)
    return cq.Solid(solid)


def largest_solid(shape: cq.Shape) -> cq.Solid:
    """The solid that a cut or a join gave. If a misfit cut it in pieces, the largest of them."""
    solids = shape.Solids()
    if len(solids) == 1:  # measuring it would take a good part of the time that the cut did
        return solids[0]
    return max(solids, key=lambda solid: solid.Volume())
