"""Faces of revolution about the vessel's axis. Arguments are in metres, and faces in mm."""

from __future__ import annotations

import cadquery as cq
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp

from lyodesign.geometry.revolve import MM
from lyodesign.model.footprints import free_angle
from lyodesign.model.vessel import Vessel


def revolved(vessel: Vessel, edge: cq.Edge) -> cq.Face:
    """The face that an `edge` in the xy plane sweeps. Its seam misses the nozzles and saddles."""
    at_seam = edge.rotate((0, 0, 0), (1, 0, 0), 90 - free_angle(vessel, 0))
    swept = BRepPrimAPI_MakeRevol(at_seam.wrapped, gp.OX_s()).Shape()
    return cq.Shape.cast(swept).Faces()[0]


def cylinder(vessel: Vessel, *, radius: float, start: float, end: float) -> cq.Face:
    """A cylinder between two positions on the axis."""
    line = cq.Edge.makeLine((start * MM, radius * MM, 0), (end * MM, radius * MM, 0))
    return revolved(vessel, line)


def annulus(vessel: Vessel, *, position: float, inner: float, outer: float) -> cq.Face:
    """A flat ring between two radii, or a disc if the `inner` one is zero."""
    line = cq.Edge.makeLine((position * MM, inner * MM, 0), (position * MM, outer * MM, 0))
    return revolved(vessel, line)
