"""Flat ends, by the theory of thin circular plates with small deflections (Timoshenko).

A door is simply supported. A welded head is held by the shell, which it bends as its edge turns.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

import numpy as np

from lyodesign.analysis.rules import asme_div1
from lyodesign.analysis.rules.door_joint import edge_stiffness
from lyodesign.catalogue.materials import HOTTEST_ACRYLIC, Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel

DOOR_STRESS = Criterion(
    "heads.flat_door_stress",
    "flat door",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.acrylic_thickness", "vessel.heads.shape"),
)
DOOR_SAG = Criterion(
    "heads.flat_door_sag",
    "flat door's sag",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.acrylic_thickness", "vessel.heads.shape"),
)
ACRYLIC_LAND = Criterion(
    "heads.acrylic_land", "acrylic door's land", Component.HEADS, ("vessel.flange.width",)
)
ACRYLIC_TEMPERATURE = Criterion(
    "heads.acrylic_temperature",
    "acrylic door's temperature",
    Component.HEADS,
    ("vessel.temperature", "vessel.heads.door_material"),
)
HEAD_THICKNESS = Criterion(
    "heads.flat_thickness",
    "flat head, UG-34",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.shape"),
)
HEAD_SAG = Criterion(
    "heads.flat_sag",
    "flat head's sag",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.shape"),
)
SHELL_AT_HEAD = Criterion(
    "shell.at_flat_head",
    "shell at the flat head",
    Component.SHELL,
    ("vessel.heads.wall", "vessel.wall", "vessel.heads.shape"),
)

_MOST_SAG = 0.01  # m; a header may stand 14 mm from a flat end
_AT_A_HOLE = 2.0  # the stress round a small central hole, over that without it
_LEAST_LAND = 0.008  # m of acrylic outside the middle of the seal
JUNCTION = SHELL_AT_HEAD.name  # TEMPORARY: use SHELL_AT_HEAD


@dataclass(frozen=True)
class Disc:
    """Simply supported at `radius` [m]. Each method takes a uniform pressure [Pa]."""

    radius: float
    thickness: float
    material: Material

    @property
    def rigidity(self) -> float:
        return self.material.modulus * self.thickness**3 / (12 * (1 - self.material.poisson**2))

    def stress(self, P: float) -> float:
        return 3 * (3 + self.material.poisson) * P * self.radius**2 / (8 * self.thickness**2)

    def sag(self, P: float) -> float:
        nu = self.material.poisson
        return (5 + nu) / (1 + nu) * P * self.radius**4 / (64 * self.rigidity)

    def slope(self, P: float) -> float:
        return P * self.radius**3 / (8 * self.rigidity * (1 + self.material.poisson))


def door_disc(vessel: Vessel, radius: float) -> Disc:
    if clear := vessel.clear:
        return Disc(radius, clear.thickness, clear.material)
    return Disc(radius, vessel.net_head_wall, vessel.material)


def door_limit(vessel: Vessel) -> float:
    """[Pa] of bending stress in a flat door."""
    clear = vessel.clear
    return clear.material.yield_strength if clear else vessel.material.allowable_stress


def flat_sheets(vessel: Vessel, conditions: Conditions) -> list[CalculationSheet]:
    sheets = [flat_door(vessel, conditions)] if vessel.doors else []
    return sheets + ([flat_head(vessel, conditions)] if len(vessel.doors) < 2 else [])


def flat_door(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    """It bears on its seal under vacuum, and hangs from its rim under internal pressure."""
    clear, sheet = vessel.clear, CalculationSheet("Flat door", "plate theory")
    cases = (conditions.pressure, vessel.seal_radius), (conditions.internal, vessel.flange_radius)
    P, a = max(cases, key=lambda case: case[0] * case[1] ** 2)
    disc = door_disc(vessel, a)
    sheet.given("P", P, "Pa", "the worse of outside and inside")
    sheet.given("a", a, "m", "radius at which it is held")
    t = sheet.given("t", disc.thickness, "m", f"of {disc.material.name}")
    sheet.given("ν", disc.material.poisson, "", "Poisson's ratio")
    sheet.given("E", disc.material.modulus, "stress", "after creep" if clear else "modulus")
    k = sheet.given("k", _AT_A_HOLE if vessel.sight_glass else 1.0, "", "for a sight glass's hole")
    stress = sheet.let("σ", "3 k (3 + ν) P a² / (8 t²)", k * disc.stress(P), "stress")
    limit = "a tenth of 62 MPa, or a sixteenth above 52 °C (unverified)" if clear else "S"
    sheet.check(DOOR_STRESS, stress, door_limit(vessel), "Pa", f"at its middle, against {limit}")
    sag = sheet.let("w", "3 (1 − ν) (5 + ν) P a⁴ / (16 E t³)", disc.sag(P), "m")
    detail = "at most half its thickness, as the theory needs, and 10 mm"
    sheet.check(DOOR_SAG, sag, min(t / 2, _MOST_SAG), "m", detail)
    if clear:
        land = vessel.flange_radius - vessel.acrylic_setback - vessel.seal_radius
        detail = "acrylic needed outside the seal, against what the flange's width leaves"
        sheet.check_if_exceeded(ACRYLIC_LAND, _LEAST_LAND, land, "m", detail)
        basis = "the wall's design temperature, against ASME PVHO-1's limit; both in K above 0 °C"
        hottest = max(conditions.hottest, CELSIUS_ZERO)
        sheet.checks.append(
            ACRYLIC_TEMPERATURE.temperature_at_most(
                hottest, HOTTEST_ACRYLIC, datum=CELSIUS_ZERO, basis=basis
            )
        )
    return sheet


def flat_head(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    sheet, S = asme_div1.new_sheet("Flat head", "UG-34"), vessel.material.allowable_stress
    P = sheet.given("P", max(conditions.pressure, conditions.internal), "Pa", "from either side")
    d = sheet.given("d", vessel.inner_diameter, "m", "bore")
    sheet.given("S", S, "stress", "allowable stress")
    t = sheet.given("t", vessel.net_head_wall, "m", "plate, less its tolerance")
    needed = sheet.let("tr", "d √(0.33 P/S)", d * sqrt(0.33 * P / S), "m")
    sheet.check(HEAD_THICKNESS, needed, t, "m", "thickness needed, with C = 0.33 (unverified)")
    sag = Disc(vessel.radius, t, vessel.material).sag(P)
    sheet.given("w", sag, "m", "at its middle, with no help from the shell")
    detail = "at most half its thickness, and 10 mm"
    sheet.check(HEAD_SAG, sag, min(t / 2, _MOST_SAG), "m", detail)
    moment = sheet.given(
        "M", edge_moment(vessel, P), "N", "at the weld, where plate and shell agree"
    )
    ts = sheet.given("ts", vessel.net_wall, "m", "shell, less its tolerance")
    stress = sheet.let("σ", "P d/(4 ts) + 6 M/ts²", P * d / (4 * ts) + 6 * moment / ts**2, "stress")
    sheet.check(SHELL_AT_HEAD, stress, 1.5 * S, "Pa", "thrust and bending, against 1.5 S")
    return sheet


def edge_moment(vessel: Vessel, P: float) -> float:
    """[N m/m] in the shell, where it is welded to the plate's inner face.

    The plate resists a radial movement by E t/(R (1 − ν)), and a slope by D (1 + ν)/R.
    """
    steel, t, wall = vessel.material, vessel.net_head_wall, vessel.net_wall
    E, nu, R = steel.modulus, steel.poisson, vessel.radius + wall / 2
    disc, edge = Disc(R, t, steel), edge_stiffness(vessel, wall)
    plate = np.diag([E * t / (R * (1 - nu)), disc.rigidity * (1 + nu) / R])
    to_edge = np.array([[1.0, t / 2], [0.0, 1.0]])
    # Outwards, from where each would be alone: the wall shrinks, and the plate's rim turns.
    shrinking = np.array([-P * R**2 * (1 - nu / 2) / (E * wall), 0.0])
    alone = np.array([-P * R * (1 - nu) / E, disc.slope(P)])
    stiffness = plate + to_edge.T @ edge @ to_edge
    movement = np.linalg.solve(stiffness, plate @ alone + to_edge.T @ edge @ shrinking)
    return abs(float((edge @ (to_edge @ movement - shrinking))[1]))
