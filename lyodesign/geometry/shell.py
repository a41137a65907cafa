"""The cylindrical shell, and the flat rings that are welded round it."""

from __future__ import annotations

import cadquery as cq

from lyodesign.design.vessel import Flange, Rings, Vessel
from lyodesign.geometry.revolve import MM, sleeve


def shell(vessel: Vessel) -> cq.Solid:
    start, end = vessel.shell_span
    return sleeve(
        inner_mm=vessel.radius * MM, outer_mm=vessel.outer_radius * MM, length_mm=(end - start) * MM
    )


def stiffening_ring(vessel: Vessel, rings: Rings) -> cq.Solid:
    return sleeve(
        inner_mm=vessel.outer_radius * MM,
        outer_mm=(vessel.outer_radius + rings.height) * MM,
        length_mm=rings.thickness * MM,
    )


def flange_ring(vessel: Vessel, flange: Flange, wall: float) -> cq.Solid:
    """Slips over a `wall` [m]: the shell's, or the skirt of a door. Its joint face is x = 0."""
    return sleeve(
        inner_mm=(vessel.radius + wall) * MM,
        outer_mm=vessel.flange_radius * MM,
        length_mm=flange.thickness * MM,
    )
