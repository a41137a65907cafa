"""The mid-surfaces of the cylindrical shell and of its stiffening rings."""

from __future__ import annotations

from lyodesign.geometry.midsurface.plate import Plate, PlateKind, along, away_from_axis
from lyodesign.geometry.midsurface.revolved import annulus, cylinder
from lyodesign.model.rings import Rings
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel


def mean_radius(shell: Shell) -> float:
    """The radius [m] of the shell's mid-surface."""
    return shell.radius + shell.wall / 2


def shell_plate(vessel: Vessel) -> Plate:
    """The whole shell, before anything has cut it."""
    start, end = vessel.shell_span
    return Plate(
        kind=PlateKind.SHELL,
        name="shell",
        face=cylinder(vessel, radius=mean_radius(vessel.shell), start=start, end=end),
        thickness=vessel.shell.wall,
        outward=away_from_axis,
        loaded=True,
    )


def ring_plates(vessel: Vessel, rings: Rings, position: float) -> list[Plate]:
    """The web of the ring at `position` [m] and, for a tee, the two halves of its flange."""
    top = vessel.shell.outer_radius + rings.height - rings.flange_thickness / 2
    web = Plate(
        kind=PlateKind.RING,
        name="ring",
        face=annulus(vessel, position=position, inner=mean_radius(vessel.shell), outer=top),
        thickness=rings.thickness,
        outward=along(1, 0, 0),
    )
    if not rings.flange_width:
        return [web]
    half_width = rings.flange_width / 2
    flange_halves = [
        Plate(
            kind=PlateKind.RING,
            name="ring",
            face=cylinder(vessel, radius=top, start=position, end=edge),
            thickness=rings.flange_thickness,
            outward=away_from_axis,
        )
        for edge in (position - half_width, position + half_width)
    ]
    return [web, *flange_halves]
