"""The method for any part that holds a fluid against the vacuum: tubes, pipes, headers, shelves.

Each feature of a part has a stress ratio, which is its membrane stress over the pressure. The
highest stress is limited to S in service, and to 0.9 of the yield strength in the pressure test.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, sqrt
from typing import NamedTuple

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import MINIMUM_WALL_FRACTION
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.criteria import Criterion

_SEAM_EFFICIENCY = 0.85  # of welded tube
_YIELD_FRACTION_IN_TEST = 0.9
_FLAT_END_FACTOR = 0.33  # C of ASME VIII-1, UG-34, for a welded flat end


@dataclass(frozen=True)
class CircuitPressures:
    """The pressure across a circuit's wall in service, and in its `test`.

    `name` describes the service. The steel is `hot` in service, and `cool` in the test.
    """

    name: str
    pressure: float
    test: float
    hot: Material
    cool: Material


class Pipe(NamedTuple):
    """The outside diameter and the nominal wall of a pipe or a tube."""

    outside: float
    wall: float

    @property
    def net_wall(self) -> float:
        """The least thickness that the wall may have."""
        return MINIMUM_WALL_FRACTION * self.wall


class Feature(NamedTuple):
    """A place in a part, and the stress there over the pressure."""

    name: str
    stress_ratio: float


def straight(pipe: Pipe) -> float:
    """The stress ratio (D − 0.8 t) / (2 t E) of ASME VIII-1, Appendix 1-1, for t up to D/4."""
    t = pipe.net_wall
    return (pipe.outside - 0.8 * t) / (2 * t * _SEAM_EFFICIENCY)


def bend(pipe: Pipe, radius: float) -> float:
    """The stress ratio of a torus (Lorenz), at the worse of the bend's inside and its outside.

    `radius` is that of the centre line. Bending thins the outside.
    """
    k = 4 * radius / pipe.outside
    inside = (k - 1) / (k - 2)
    outside = (k + 1) / (k + 2) * (1 + 2 / k)
    return straight(pipe) * max(inside, outside)


def tee(run: Pipe, branch: Pipe, *, free_run: float = inf, free_branch: float = inf) -> float:
    """The stress ratio of a tee by the pressure-area method: the area of fluid over that of steel.

    A length √(d t) of each pipe counts, but no more than `free_run` beside the branch, and no more
    than `free_branch` above the run.
    """
    D = run.outside
    T = run.net_wall
    d = branch.outside
    t = branch.net_wall
    on_run = min(sqrt((D - T) * T), free_run)
    on_branch = min(sqrt((d - t) * t), free_branch) + T
    fluid = (on_run + d / 2) * (D / 2 - T) + on_branch * (d / 2 - t)
    steel = on_run * T + on_branch * t
    return fluid / steel + 0.5


def flat_end(pipe: Pipe, plate: float) -> float:
    """The stress ratio C (d/t)² of UG-34, in a `plate` of this thickness that closes a pipe."""
    return _FLAT_END_FACTOR * ((pipe.outside - 2 * pipe.wall) / plate) ** 2


def under_pressure(
    part: str, criterion: Criterion, circuit: CircuitPressures, features: list[Feature]
) -> CalculationSheet:
    """Check the weakest of a part's `features`, in the worse of service and test."""
    sheet = CalculationSheet(f"{part} under pressure", "membrane theory and pressure-area balance")
    P = sheet.given("P", circuit.pressure, "Pa", f"{circuit.name}, against vacuum")
    Pt = sheet.given("Pt", circuit.test, "Pa", "test pressure, gauge")
    for number, feature in enumerate(features, 1):
        sheet.given(f"k{number}", feature.stress_ratio, "", f"stress over pressure: {feature.name}")
    weakest = max(features, key=lambda feature: feature.stress_ratio)
    k = sheet.let("k", "the highest", weakest.stress_ratio)
    S = sheet.given("S", circuit.hot.allowable_stress, "stress", "allowable stress")
    Sy = sheet.given("Sy", circuit.cool.yield_strength, "stress", "yield strength in the test")
    Pa = sheet.let("Pa", "S / k", S / k, "Pa", "allowed in service")
    Pta = sheet.let("Pta", "0.9 Sy / k", _YIELD_FRACTION_IN_TEST * Sy / k, "Pa", "allowed")
    detail = f"which is the worse of service and test; weakest at the {weakest.name}"
    if Pt / Pta > P / Pa:
        sheet.check(criterion, Pt, Pta, "Pa", f"in the test, {detail}")
    else:
        sheet.check(criterion, P, Pa, "Pa", f"{circuit.name}, {detail}")
    return sheet
