"""The stress in a shell and its rings under forces that bear on small patches of it.

In Bijlaard's method, the load Z and the deflection w of a simply supported cylinder are double
Fourier series, with m half-waves along it and n waves round it:

    w = Σ Z_mn / k_mn sin(mπx/L) cos nθ,   λ = mπR/L,
    k_mn = D (λ² + n² − 1)² / R⁴ + E t λ⁴ / (R² (λ² + n²)²).

Each ring is a line of springs, of the stiffness E I (n² − 1)² / R⁴. The method holds for thin
elastic shells, with R/t above about ten. In the arrays of terms, n is the row and m the column.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import ceil, cos, pi, sin, sqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lyodesign.analysis.rules import ring_section
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.analysis.rules.shell import mean_radius
from lyodesign.model.rings import Rings
from lyodesign.model.vessel import Vessel

Array = NDArray[np.float64]

_TERMS_ROUND = 150
_MOST_TERMS_ALONG = 400
_RING_WAVES = slice(2, 25)  # n from 2 to 24; shorter waves die out within a bay
_FLANGE_WAVES = slice(2, 7)  # n from 2 to 6
_POINTS_ON_A_PATCH = np.linspace(-1, 1, 7)  # along its diagonal, from corner to corner
_ANGLES_ON_A_RING = np.linspace(0, pi, 73)  # every 2.5°, from the top to the bottom


@dataclass(frozen=True)
class PatchLoad:
    """An upward `force` [N], half on a patch and half on its mirror image across the top.

    `position` and `length` are along the axis, `angle` [rad] is from the top, and `width` is round
    the shell.
    """

    position: float
    length: float
    angle: float
    width: float
    force: float


@dataclass(frozen=True)
class LocalStress:
    """The highest stresses and the largest deflection in the shell, under any of the patches.

    `in_rings` and `in_flanges` are bending stresses, and are zero if there is no such part.
    """

    membrane: float
    bending: float
    in_rings: float
    in_flanges: float
    deflection: float


def local_stress(
    vessel: Vessel, loads: Sequence[PatchLoad], other_loads: Sequence[PatchLoad] = ()
) -> LocalStress:
    """The stress under the patches of `loads`, while `other_loads` act on the shell as well."""
    bare = replace(vessel, nozzles=(), saddles=None, lugs=None)
    return _local_stress(bare, tuple(loads), tuple(other_loads))


@lru_cache(maxsize=64)  # sizing and the checks ask about the same loads several times
def _local_stress(
    vessel: Vessel, loads: tuple[PatchLoad, ...], other_loads: tuple[PatchLoad, ...]
) -> LocalStress:
    all_loads = [*loads, *other_loads]
    E = vessel.material.modulus
    nu = vessel.material.poisson
    t = vessel.shell.net_wall
    R = mean_radius(vessel.shell)
    D = E * t**3 / (12 * (1 - nu**2))
    # The cylinder is supported at its door flanges, or else a third of the way into each head.
    into_front, into_rear = (0.0 if vessel.doors else end.head.depth / 3 for end in vessel.ends)
    L = vessel.shell.length + (into_front + into_rear)

    finest_detail = min([sqrt(R * t), *(max(load.length, 4 * t) for load in all_loads)])
    terms_along = min(ceil(3 * L / finest_detail), _MOST_TERMS_ALONG)
    wave_number = np.arange(1, terms_along + 1) * pi / L
    n = np.arange(_TERMS_ROUND)[:, None]
    lambda2 = (wave_number * R) ** 2
    both_ways = lambda2 + n**2.0
    stretching = (E * t / R * lambda2) / both_ways**2
    stiffness = D / R**4 * (both_ways - 1) ** 2 + stretching * (lambda2 / R)

    def sines_at(positions: ArrayLike) -> Array:
        return np.sin(np.multiply.outer(np.asarray(positions, float) + into_front, wave_number))

    def terms_along_shell(load: PatchLoad) -> Array:
        return 2 / L * sines_at(load.position) * np.sinc(wave_number * load.length / (2 * pi))

    line_loads = np.array([_terms_round_shell(load, R) for load in all_loads]).T
    w = line_loads @ np.array([terms_along_shell(load) for load in all_loads]) / stiffness
    on_rings = np.zeros((_TERMS_ROUND, 0))
    in_rings = 0.0
    if vessel.rings:
        at_rings = sines_at(vessel.ring_positions)
        flexibility = 2 / L / stiffness[_RING_WAVES]
        section = _ring_with_strip(vessel, vessel.rings)
        on_rings = _loads_on_rings(vessel, section, w, at_rings, flexibility)
        w[_RING_WAVES] -= flexibility * (on_rings[_RING_WAVES] @ at_rings)
        outer_edge = max(bar.inner + bar.height for bar in section)
        moment = _highest_moment(on_rings[_RING_WAVES], _RING_WAVES, R)
        in_rings = _bending_stress(moment, section, outer_edge)

    positions = [load.position + _POINTS_ON_A_PATCH * load.length / 2 for load in loads]
    angles = [load.angle + _POINTS_ON_A_PATCH * load.width / (2 * R) for load in loads]
    sines = sines_at(np.concatenate(positions))
    cosines = np.cos(np.outer(np.concatenate(angles), n))

    # Each series is summed over n first, which leaves a row of terms in m for each point.
    n2_cosines = cosines * n.T**2
    stretched = stretching * w
    deflection = cosines @ w
    hoop_curvature = n2_cosines @ w - deflection
    axial_curvature = lambda2 * deflection

    def highest(terms: Array) -> float:
        """The largest of a quantity's values at the points, from its terms in m."""
        return float(abs((terms * sines).sum(axis=1)).max())

    hoop = highest(cosines @ stretched * lambda2) / t
    axial = highest(n2_cosines @ stretched) / t
    per_curvature = 6 * D / (R * t) ** 2
    hoop_bending = per_curvature * highest(hoop_curvature + nu * axial_curvature)
    axial_bending = per_curvature * highest(axial_curvature + nu * hoop_curvature)
    return LocalStress(
        membrane=max(hoop, axial),
        bending=max(hoop_bending, axial_bending),
        in_rings=in_rings,
        in_flanges=_in_flanges(vessel, all_loads, line_loads, on_rings) if vessel.doors else 0.0,
        deflection=highest(deflection),
    )


def _terms_round_shell(load: PatchLoad, radius: float) -> Array:
    """The radial line load [N/m] for each n.

    The tangential part of the force is included, as it works through v = −w sin(nθ) / n.
    """
    n = np.arange(_TERMS_ROUND)
    work = cos(load.angle) * np.cos(n * load.angle)
    work[1:] += sin(load.angle) * np.sin(n[1:] * load.angle) / n[1:]
    spread = np.sinc(n * load.width / (2 * pi * radius))
    fourier_weight = np.where(n == 0, 1, 2)
    return load.force * fourier_weight / (2 * pi * radius) * work * spread


def _ring_with_strip(vessel: Vessel, rings: Rings) -> tuple[Rectangle, ...]:
    shell = vessel.shell
    width = min(1.1 * sqrt(2 * mean_radius(shell) * shell.net_wall), min(vessel.bays))
    return (*ring_section.ring_bars(shell, rings), ring_section.shell_strip(shell, width))


def _loads_on_rings(
    vessel: Vessel, section: tuple[Rectangle, ...], free: Array, at_rings: Array, flexibility: Array
) -> Array:
    """The line load [N/m] for each n and each ring, such that rings and shell move together.

    `free` holds the terms of the deflection without rings, `at_rings` the sines at each ring, and
    `flexibility` each term's deflection under a unit line load, for the rings' waves alone.
    """
    E = vessel.material.modulus
    R = mean_radius(vessel.shell)
    n = np.arange(_TERMS_ROUND)[_RING_WAVES]
    ring_count = len(at_rings)
    spring = E * ring_section.inertia(*section) * (n**2 - 1.0) ** 2 / R**4
    # For each n, how far a unit load between one ring and the shell closes the gap at each ring.
    coupling = (at_rings * flexibility[:, None]) @ at_rings.T
    coupling += np.eye(ring_count) / spring[:, None, None]
    gaps = free[_RING_WAVES] @ at_rings.T
    on_rings = np.zeros((_TERMS_ROUND, ring_count))
    on_rings[_RING_WAVES] = np.linalg.solve(coupling, gaps[..., None])[..., 0]
    return on_rings


def _in_flanges(
    vessel: Vessel, loads: Sequence[PatchLoad], line_loads: Array, on_rings: Array
) -> float:
    """The bending stress in the shell's door flanges.

    What the rings leave of the long waves reaches the two ends, as a beam's load would.
    """
    shell = vessel.shell
    door = vessel.door
    positions = [*(load.position for load in loads), *vessel.ring_positions]
    to_rear = np.array(positions) / shell.length
    to_each_end = np.column_stack([1 - to_rear, to_rear])
    on_ends = np.hstack([line_loads, -on_rings])[_FLANGE_WAVES] @ to_each_end
    moment = _highest_moment(on_ends, _FLANGE_WAVES, shell.radius)

    t = shell.net_wall
    flange = Rectangle(shell.radius, door.outer_radius - shell.radius, door.flange.thickness)
    strip = Rectangle(shell.radius, t, 0.55 * sqrt(2 * shell.radius * t))  # on one side only
    return _bending_stress(moment, (flange, strip), door.outer_radius)


def _highest_moment(line_loads: Array, waves: slice, radius: float) -> float:
    """The highest moment [N m] in rings, whose `line_loads` have a row for each of `waves`."""
    n = np.arange(_TERMS_ROUND)[waves]
    moments = line_loads * radius**2 / (n[:, None] ** 2 - 1)
    return float(abs(np.cos(np.outer(_ANGLES_ON_A_RING, n)) @ moments).max())


def _bending_stress(moment: float, section: tuple[Rectangle, ...], radius: float) -> float:
    """The stress at this `radius` in a ring's `section`."""
    fibre = radius - ring_section.centroid(*section)
    return moment * fibre / ring_section.inertia(*section)
