"""Steady heat flow through the chamber's wall and its foam, with no thermal bridges."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import log, pi, sqrt

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.properties.coolprop import coolprop

STILL_AIR_FILM = 5.0  # W/(m² K): Churchill and Chu give 5.0 to 5.8 on a chamber of this kind


def cylinder_resistance(
    radii: Sequence[float], conductivities: Sequence[float], length: float
) -> float:
    """[K/W] of concentric layers between `radii`; steady conduction, Σ ln(r₂/r₁) / (2π L k)."""
    layers = zip(pairwise(radii), conductivities, strict=True)
    return sum(log(outer / inner) / (2 * pi * length * k) for (inner, outer), k in layers)


def sector_resistance(
    radii: Sequence[float], conductivities: Sequence[float], solid_angle: float
) -> float:
    """[K/W] of spherical layers over `solid_angle`; steady conduction, Σ (1/r₁ − 1/r₂) / (Ω k)."""
    layers = zip(pairwise(radii), conductivities, strict=True)
    return sum((1 / inner - 1 / outer) / (solid_angle * k) for (inner, outer), k in layers)


def wall_conductances(
    vessel: Vessel, *, thickness: float, conductivity: float, inside_film: float | None
) -> tuple[float, float]:
    """[W/K] of the shell and of both heads, from the room to the chamber's air.

    Steady conduction in series with the films. With no `inside_film` it is to the steel
    instead. A dished head is taken as the spherical cap of the same depth. Acrylic has no foam.
    """
    k = (vessel.material.conductivity, conductivity)
    inside = 1 / inside_film if inside_film else 0.0
    r = (vessel.radius, vessel.outer_radius, vessel.outer_radius + thickness)
    films = (inside / r[0] + 1 / (STILL_AIR_FILM * r[2])) / (2 * pi * vessel.length)
    shell = 1 / (cylinder_resistance(r, k, vessel.length) + films)

    depth, wall, clear = vessel.head.depth, vessel.head.wall, vessel.clear
    if not depth:
        clad = wall / k[0] + thickness / k[1]
        door = clear.thickness / clear.material.conductivity if clear else clad
        layers = (door if end.is_door else clad for end in vessel.ends)
        area = pi * vessel.radius**2
        return shell, sum(area / (inside + each + 1 / STILL_AIR_FILM) for each in layers)
    sphere = (vessel.radius**2 + depth**2) / (2 * depth)
    angle = 2 * pi * (1 - sqrt(max(1 - (vessel.radius / sphere) ** 2, 0.0)))
    r = (sphere, sphere + wall, sphere + wall + thickness)
    films = (inside / r[0] ** 2 + 1 / (STILL_AIR_FILM * r[2] ** 2)) / angle
    return shell, 2 / (sector_resistance(r, k, angle) + films)


def jacket_chill(
    vessel: Vessel, *, thickness: float, conductivity: float, difference: float
) -> float:
    """How far [K] the shell's jacket lies below the room, with the steel `difference` below it.

    The steady heat flow also crosses the outer film: UA ΔT / (h A).
    """
    shell, _ = wall_conductances(
        vessel, thickness=thickness, conductivity=conductivity, inside_film=None
    )
    jacket = 2 * pi * (vessel.outer_radius + thickness) * vessel.length
    return shell * difference / (STILL_AIR_FILM * jacket)


def dew_point(temperature: float, humidity: float) -> float:
    """[K] of air at one atmosphere and that relative `humidity`; CoolProp's humid air."""
    return float(coolprop().HAPropsSI("D", "T", temperature, "P", ATMOSPHERE, "R", humidity))
