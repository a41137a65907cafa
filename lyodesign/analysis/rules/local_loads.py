"""Stress in the shell and its rings under weights that bear on small patches of it.

Bijlaard's method: load and deflection are double Fourier series on a simply supported cylinder,

    w = Σ Z_mn / k_mn sin(mπx/L) cos nθ,   λ = mπR/L,
    k_mn = D (λ² + n² − 1)² / R⁴ + E t λ⁴ / (R² (λ² + n²)²).

Each ring is a line of springs, E I (n² − 1)² / R⁴. For thin elastic shells, R/t above about ten.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import asin, ceil, cos, pi, sin, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lyodesign.analysis.rules import ring_section
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Cargo, Conditions
from lyodesign.model.vessel import Vessel

SHELL_UNDER_RAILS = Criterion(
    "shell.under_rails",
    "shell under the rails",
    Component.SHELL,
    ("vessel.wall", "vessel.rings.count"),
)
RINGS_UNDER_RAILS = Criterion(
    "rings.under_rails",
    "rings under the rails",
    Component.RINGS,
    ("vessel.rings.height", "vessel.rings.thickness", "vessel.rings.count"),
)
FLANGES_UNDER_RAILS = Criterion(
    "door_flanges.under_rails",
    "door flanges under the rails",
    Component.DOOR_FLANGES,
    ("vessel.flange.width", "vessel.flange.thickness"),
)

Array = NDArray[np.float64]
_ROUND, _MOST_ALONG = 150, 400  # terms
_RING_WAVES = 24  # shorter waves die out within a bay, so the rings are left out of them
_FLANGE_WAVES = 6
_SPOTS = np.linspace(-1, 1, 7)


@dataclass(frozen=True)
class PatchLoad:
    """An upward `force` [N], shared evenly by a patch and its mirror image across the top.

    `angle` [rad] is from the top; `length` is along the axis and `width` round the shell [m].
    """

    position: float
    length: float
    angle: float
    width: float
    force: float


@dataclass(frozen=True)
class LocalStress:
    """The highest under any patch [Pa]. `in_rings` and `in_flanges` are their bending stresses."""

    membrane: float
    bending: float
    in_rings: float
    in_flanges: float
    deflection: float


def local_stress(
    vessel: Vessel, loads: Sequence[PatchLoad], judged: int | None = None
) -> LocalStress:
    """Under the first `judged` of `loads`, or under all. The ends are the lines of support."""
    E, nu, t = vessel.material.modulus, vessel.material.poisson, vessel.net_wall
    R, D = vessel.radius + vessel.wall / 2, E * t**3 / (12 * (1 - nu**2))
    beyond = 0.0 if vessel.flange else vessel.head.depth / 3
    L = vessel.length + 2 * beyond
    finest = min([sqrt(R * t), *(max(load.length, 4 * t) for load in loads)])
    alpha = np.arange(1, min(ceil(3 * L / finest), _MOST_ALONG) + 1) * pi / L
    n = np.arange(_ROUND)[:, None]
    lam2 = (alpha * R) ** 2
    stretching = E * t * lam2 / (R * (lam2 + n**2) ** 2)
    stiffness = D * (lam2 + n**2 - 1) ** 2 / R**4 + stretching * lam2 / R

    def waves(x: Any) -> Array:
        return np.sin(np.multiply.outer(np.asarray(x, float) + beyond, alpha))

    lines = [_round_the_shell(load, R) for load in loads]
    along = [2 / L * waves(p.position) * np.sinc(alpha * p.length / (2 * pi)) for p in loads]
    w = np.array(lines).T @ np.array(along) / stiffness
    held = np.zeros((_ROUND, 0))
    in_rings = 0.0
    if vessel.rings:
        w, held, in_rings = _with_rings(vessel, w, waves(vessel.ring_positions), 2 / L / stiffness)

    fields: dict[str, Any] = {
        "hoop": stretching * lam2 / t,
        "axial": stretching * n**2 / t,
        "hoop bending": 6 * D * (n**2 - 1 + nu * lam2) / (R * t) ** 2,
        "axial bending": 6 * D * (lam2 + nu * (n**2 - 1)) / (R * t) ** 2,
        "deflection": 1.0,
    }
    x = np.concatenate([p.position + _SPOTS * p.length / 2 for p in loads[:judged]])
    angle = np.concatenate([p.angle + _SPOTS * p.width / (2 * R) for p in loads[:judged]])
    rounds, alongs = np.cos(np.outer(angle, n)), waves(x)
    peak = {
        name: float(abs(((rounds @ (factor * w)) * alongs).sum(axis=1)).max())
        for name, factor in fields.items()
    }
    return LocalStress(
        membrane=max(peak["hoop"], peak["axial"]),
        bending=max(peak["hoop bending"], peak["axial bending"]),
        in_rings=in_rings,
        in_flanges=_in_flanges(vessel, loads, lines, held),
        deflection=peak["deflection"],
    )


def _round_the_shell(load: PatchLoad, R: float) -> Array:
    """[N/m] of each harmonic. The tangential part works through v = −w sin(nθ) / n."""
    n = np.arange(_ROUND)
    work = cos(load.angle) * np.cos(n * load.angle)
    work[1:] += sin(load.angle) * np.sin(n[1:] * load.angle) / n[1:]
    spread = np.sinc(n * load.width / (2 * pi * R))
    return load.force * np.where(n, 2, 1) / (2 * pi * R) * work * spread


def _with_rings(
    vessel: Vessel, free: Array, at_rings: Array, flexibility: Array
) -> tuple[Array, Array, float]:
    """The deflection once they hold it, the line loads that they take, and their stress."""
    E, t, R = vessel.material.modulus, vessel.net_wall, vessel.radius + vessel.wall / 2
    strip = min(1.1 * sqrt(2 * R * t), min(vessel.bays))
    bars = (*ring_section.ring_bars(vessel), Rectangle(vessel.outer_radius - t, t, strip))
    inertia, centre = ring_section.inertia(*bars), ring_section.centroid(*bars)
    fibre = max(bar.inner + bar.height for bar in bars) - centre
    some = slice(2, _RING_WAVES + 1)
    n = np.arange(_ROUND)[some]
    spring = E * inertia * (n**2 - 1.0) ** 2 / R**4
    coupling = (at_rings * flexibility[some, None]) @ at_rings.T
    coupling += np.eye(len(at_rings)) / spring[:, None, None]
    held = np.zeros((_ROUND, len(at_rings)))
    held[some] = np.linalg.solve(coupling, (free[some] @ at_rings.T)[..., None])[..., 0]
    moment = _ring_moment(held[some], n, R)
    return free - flexibility * (held @ at_rings), held, moment * fibre / inertia


def _in_flanges(
    vessel: Vessel, loads: Sequence[PatchLoad], lines: Sequence[Array], held: Array
) -> float:
    """What the rings leave of the long waves reaches the two ends as it would a beam's."""
    if not (flange := vessel.flange):
        return 0.0
    places = np.array([*(load.position for load in loads), *vessel.ring_positions]) / vessel.length
    some = slice(2, _FLANGE_WAVES + 1)
    on_ends = np.hstack([np.array(lines).T, -held])[some] @ np.column_stack([1 - places, places])
    moment = _ring_moment(on_ends, np.arange(_ROUND)[some], vessel.radius)
    t, width = vessel.net_wall, vessel.flange_radius - vessel.radius
    strip = Rectangle(vessel.radius, t, 0.55 * sqrt(2 * vessel.radius * t))  # on one side only
    bars = Rectangle(vessel.radius, width, flange.thickness), strip
    fibre = vessel.flange_radius - ring_section.centroid(*bars)
    return moment * fibre / ring_section.inertia(*bars)


def _ring_moment(lines: Array, n: NDArray[np.int64], R: float) -> float:
    """The highest [N m] in rings under radial line loads, given as [harmonic, ring]."""
    turns = np.cos(np.outer(np.linspace(0, pi, 73), n))
    return float(abs(turns @ (lines * R**2 / (n[:, None] ** 2 - 1))).max())


def rail_loads(vessel: Vessel, cargo: Cargo, mass: float) -> list[PatchLoad]:
    """Its `mass` [kg], on both rails."""
    angle = pi - asin(min(cargo.offset / vessel.radius, 1.0))
    force = -GRAVITY * mass / len(cargo.feet)
    return [PatchLoad(x, length, angle, 2 * vessel.wall, force) for x, length in cargo.feet]


def check_shell(
    sheet: CalculationSheet,
    vessel: Vessel,
    criteria: tuple[Criterion, Criterion, Criterion],
    found: LocalStress,
    vacuum: float = 0.0,
) -> None:
    """To the limits that PD 5500 sets for attachments (unverified): 1.2 S, and 2 S with bending."""
    S = sheet.given("S", vessel.material.allowable_stress, "stress", "allowable stress")
    hoop = vacuum * vessel.outer_radius / vessel.net_wall
    # A bay has three times the vacuum to spare, which leaves its bending 1 / (1 - 1/3) larger.
    k = sheet.given("k", 1.5 if vacuum else 1.0, "", "growth of bending under vacuum")
    sheet.given("σp", hoop, "stress", "hoop stress under vacuum")
    membrane = sheet.given("σm", found.membrane, "stress", "local membrane stress")
    bending = sheet.given("σb", found.bending, "stress", "local bending stress")
    total = max(hoop + membrane + k * bending, (hoop + membrane) * 2 / 1.2)
    sheet.let("σ", "max(σp + σm + k σb, (σp + σm) 2/1.2)", total, "stress")
    of_shell, of_rings, of_flanges = criteria
    sheet.check(of_shell, total, 2 * S, "Pa", "membrane and bending, against 2 S")
    for criterion, name, stress in (
        (of_rings, "rings", found.in_rings),
        (of_flanges, "door flanges", found.in_flanges),
    ):
        if stress:
            stress = sheet.given(f"σ_{name[0]}", hoop + k * stress, "stress", f"in the {name}")
            sheet.check(criterion, stress, 1.5 * S, "Pa", "bending, against 1.5 S")


def under_rails(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    sheet = CalculationSheet("Shell under the rails", "follows Bijlaard's method")
    sheet.given("W", GRAVITY * conditions.contents, "N", "shelves and coil, with product and ice")
    loads = [load for each in conditions.cargo for load in rail_loads(vessel, each, each.laden)]
    criteria = SHELL_UNDER_RAILS, RINGS_UNDER_RAILS, FLANGES_UNDER_RAILS
    check_shell(sheet, vessel, criteria, local_stress(vessel, loads), conditions.pressure)
    return sheet
