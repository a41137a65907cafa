"""Flat ends, by the theory of thin circular plates with small deflections (Timoshenko).

A flat door is simply supported. A welded flat head is held by the shell, which it bends as its
edge turns.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

import numpy as np

from lyodesign.analysis.rules.design_code import asme_sheet
from lyodesign.analysis.rules.door_joint import edge_stiffness
from lyodesign.catalogue.materials import HOTTEST_ACRYLIC, Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.doors import Door
from lyodesign.model.heads import End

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
    follows_from=("heads.flat_thickness", "heads.flat_sag"),
)

_MOST_SAG = 0.01  # m, since a header may stand only 14 mm from a flat end
HOLE_FACTOR = 2.0  # the stress round a small central hole, over the stress without it
_LEAST_LAND = 0.008  # m of acrylic outside the middle of the seal


@dataclass(frozen=True)
class Disc:
    """A plate that is simply supported at its `radius`, and loaded by a uniform pressure."""

    radius: float
    thickness: float
    material: Material

    @property
    def rigidity(self) -> float:
        """The flexural rigidity D [N m]."""
        return self.material.modulus * self.thickness**3 / (12 * (1 - self.material.poisson**2))

    def stress(self, pressure: float) -> float:
        """The bending stress at the middle."""
        nu = self.material.poisson
        return 3 * (3 + nu) * pressure * self.radius**2 / (8 * self.thickness**2)

    def sag(self, pressure: float) -> float:
        """The deflection at the middle."""
        nu = self.material.poisson
        return (5 + nu) / (1 + nu) * pressure * self.radius**4 / (64 * self.rigidity)

    def slope(self, pressure: float) -> float:
        """The rotation [rad] of the rim."""
        return pressure * self.radius**3 / (8 * self.rigidity * (1 + self.material.poisson))


def disc_of(door: Door, radius: float) -> Disc:
    """A flat door's plate, of steel or of acrylic, when it is held at this `radius`."""
    if door.clear:
        return Disc(radius, door.clear.thickness, door.clear.material)
    return Disc(radius, door.net_wall, door.shell.material)


def bending_limit(door: Door) -> float:
    """The most bending stress that a flat door may have."""
    if door.clear:
        return door.clear.material.yield_strength  # for acrylic, this holds the design stress
    return door.shell.material.allowable_stress


def door_plate(door: Door, conditions: Conditions) -> CalculationSheet:
    """Check a flat door, which bears on its seal under vacuum and on its rim under pressure."""
    P = conditions.pressure
    a = door.seal_radius
    if conditions.bottom_pressure * door.outer_radius**2 > P * a**2:
        P = conditions.bottom_pressure
        a = door.outer_radius
    disc = disc_of(door, a)
    sheet = CalculationSheet("Flat door", "plate theory")
    sheet.given("P", P, "Pa", "the worse of outside and inside")
    sheet.given("a", a, "m", "radius at which it is held")
    t = sheet.given("t", disc.thickness, "m", f"of {disc.material.name}")
    sheet.given("ν", disc.material.poisson, "", "Poisson's ratio")
    sheet.given("E", disc.material.modulus, "stress", "after creep" if door.clear else "modulus")
    k = sheet.given("k", HOLE_FACTOR if door.sight_glass else 1.0, "", "for a sight glass's hole")
    stress = sheet.let("σ", "3 k (3 + ν) P a² / (8 t²)", k * disc.stress(P), "stress")
    limit = "a tenth of 62 MPa, or a sixteenth above 52 °C (unverified)" if door.clear else "S"
    sheet.check(DOOR_STRESS, stress, bending_limit(door), "Pa", f"at its middle, against {limit}")
    sag = sheet.let("w", "3 (1 − ν) (5 + ν) P a⁴ / (16 E t³)", disc.sag(P), "m")
    detail = "at most half its thickness, as the theory needs, and 10 mm"
    sheet.check(DOOR_SAG, sag, min(t / 2, _MOST_SAG), "m", detail)
    if door.clear:
        _check_acrylic(sheet, door, conditions.hottest)
    return sheet


def _check_acrylic(sheet: CalculationSheet, door: Door, hottest: float) -> None:
    land = door.outer_radius - door.acrylic_setback - door.seal_radius
    detail = "acrylic needed outside the seal, against what the flange's width leaves"
    sheet.check_if_exceeded(ACRYLIC_LAND, _LEAST_LAND, land, "m", detail)
    temperature = ACRYLIC_TEMPERATURE.temperature_at_most(
        max(hottest, CELSIUS_ZERO),
        HOTTEST_ACRYLIC,
        datum=CELSIUS_ZERO,
        basis="the wall's design temperature, against ASME PVHO-1's limit; both in K above 0 °C",
    )
    sheet.checks.append(temperature)


def flat_head(end: End, conditions: Conditions) -> CalculationSheet:
    """Check a welded flat head by ASME VIII-1, UG-34, and the shell where the head bends it."""
    shell = end.shell
    sheet = asme_sheet("Flat head", "UG-34")
    P = sheet.given("P", conditions.greatest_pressure, "Pa", "from either side")
    d = sheet.given("d", 2 * shell.corroded_radius, "m", "bore, after any corrosion")
    S = sheet.given("S", shell.material.allowable_stress, "stress", "allowable stress")
    t = sheet.given("t", end.net_wall, "m", "plate, less its tolerance")
    needed = sheet.let("tr", "d √(0.33 P/S)", d * sqrt(0.33 * P / S), "m")
    sheet.check(HEAD_THICKNESS, needed, t, "m", "thickness needed, with C = 0.33 (unverified)")

    sag = Disc(shell.radius, t, shell.material).sag(P)
    sheet.given("w", sag, "m", "at its middle, with no help from the shell")
    sheet.check(HEAD_SAG, sag, min(t / 2, _MOST_SAG), "m", "at most half its thickness, and 10 mm")

    M = sheet.given("M", edge_moment(end, P), "N", "at the weld, where plate and shell agree")
    ts = sheet.given("ts", shell.net_wall, "m", "shell, less its tolerance")
    stress = sheet.let("σ", "P d/(4 ts) + 6 M/ts²", P * d / (4 * ts) + 6 * M / ts**2, "stress")
    sheet.check(SHELL_AT_HEAD, stress, 1.5 * S, "Pa", "thrust and bending, against 1.5 S")
    return sheet


def edge_moment(end: End, pressure: float) -> float:
    """The bending moment [N m/m] in the shell, where it is welded to a flat head's inner face.

    The plate resists a radial movement by E t/(R (1 − ν)), and a slope by D (1 + ν)/R.
    """
    E = end.shell.material.modulus
    nu = end.shell.material.poisson
    t = end.net_wall
    wall = end.shell.net_wall
    R = end.shell.radius + wall / 2
    disc = Disc(R, t, end.shell.material)

    # The unknowns are the plate's outward movement and the slope of its rim.
    radial, coupling, turning = edge_stiffness(end.shell, wall)
    edge = np.array([[radial, coupling], [coupling, turning]])
    plate = np.diag([E * t / (R * (1 - nu)), disc.rigidity * (1 + nu) / R])
    plate_to_edge = np.array([[1.0, t / 2], [0.0, 1.0]])
    stiffness = plate + plate_to_edge.T @ edge @ plate_to_edge

    # If they were not joined, both would shrink, and the plate's rim would turn.
    shell_alone = np.array([-pressure * R**2 * (1 - nu / 2) / (E * wall), 0.0])
    plate_alone = np.array([-pressure * R * (1 - nu) / E, disc.slope(pressure)])
    load = plate @ plate_alone + plate_to_edge.T @ edge @ shell_alone
    movement = np.linalg.solve(stiffness, load)
    _, moment = edge @ (plate_to_edge @ movement - shell_alone)
    return abs(float(moment))
