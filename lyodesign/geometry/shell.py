"""The cylindrical shell, and the flat rings that are welded round it."""

from __future__ import annotations

import cadquery as cq

from lyodesign.design.vessel import Flange, Rings, Vessel
from lyodesign.geometry.revolve import MM, revolve_outline, sleeve


def shell(vessel: Vessel) -> cq.Solid:
    start, end = vessel.shell_span
    return sleeve(
        inner_mm=vessel.radius * MM, outer_mm=vessel.outer_radius * MM, length_mm=(end - start) * MM
    )


def stiffening_ring(vessel: Vessel, rings: Rings) -> cq.Solid:
    """Centred on x = 0."""
    root, web, flange = vessel.outer_radius, rings.thickness / 2, rings.flange_width / 2
    under, top = root + rings.web_height, root + rings.height
    half = (
        [(web, root), (web, under), (flange, under), (flange, top)]
        if flange
        else [(web, root), (web, top)]
    )
    outline = [*half, *((-x, r) for x, r in reversed(half))]
    return revolve_outline([(x * MM, r * MM) for x, r in outline])


def flange_ring(vessel: Vessel, flange: Flange, wall: float) -> cq.Solid:
    """Slips over a `wall` [m]: the shell's, or the skirt of a door. Its joint face is x = 0."""
    return sleeve(
        inner_mm=(vessel.radius + wall) * MM,
        outer_mm=vessel.flange_radius * MM,
        length_mm=flange.thickness * MM,
    )
