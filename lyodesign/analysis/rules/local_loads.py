"""The shell under the rails that carry its contents, and the limits on any such local load."""

from __future__ import annotations

from dataclasses import dataclass
from math import asin, pi

from lyodesign.analysis.rules.bijlaard import LocalStress, PatchLoad, local_stress
from lyodesign.analysis.rules.shell import hoop_stress
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Cargo, Conditions
from lyodesign.model.load_cases import Case
from lyodesign.model.shell import Shell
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

# Outside pressure P amplifies local bending by 1 / (1 − P/Pcr). A bay that passes its buckling
# check has a Pcr of at least 3 P, which gives this factor.
_GROWTH_UNDER_VACUUM = 1.5


@dataclass(frozen=True)
class LocalCriteria:
    """The criteria for the three parts that one kind of local load bends."""

    shell: Criterion
    rings: Criterion
    flanges: Criterion


def under_rails(vessel: Vessel, conditions: Conditions) -> CalculationSheet:
    """Check the vessel under vacuum, with the laden shelves and coil on their rails."""
    sheet = CalculationSheet("Shell under the rails", "follows Bijlaard's method")
    sheet.solving(Case.VACUUM, Case.CONTENTS)
    sheet.given("W", GRAVITY * conditions.contents, "N", "the internals, with product or ice")
    loads = []
    for cargo in conditions.cargo:
        loads += rail_loads(vessel.shell, cargo, cargo.laden)
    if conditions.bridge:  # it is gone before there is a vacuum, so one sheet covers both cases
        sheet.solving(Case.OPEN_DOOR)
        sheet.given(
            "B", GRAVITY * conditions.bridge.laden, "N", "trolleys, as they cross the bridge"
        )
        loads += rail_loads(vessel.shell, conditions.bridge, conditions.bridge.laden)
    criteria = LocalCriteria(SHELL_UNDER_RAILS, RINGS_UNDER_RAILS, FLANGES_UNDER_RAILS)
    stress = local_stress(vessel, loads)
    check_local_stress(sheet, criteria, vessel.shell, stress, pressure=conditions.pressure)
    return sheet


def rail_loads(shell: Shell, cargo: Cargo, mass: float) -> list[PatchLoad]:
    """The loads on the shell when a `cargo` of this `mass` [kg] rests on both of its rails.

    Each `PatchLoad` stands for a pair, one on each rail, and its force is that of both.
    """
    # The angle is in radians from the top, and the rails lie `offset` sideways from the axis.
    angle = pi - asin(min(cargo.offset / shell.radius, 1.0))
    force = -GRAVITY * mass / len(cargo.feet)
    width = 2 * shell.wall  # a rail bears on a line, and the load spreads through the wall
    return [
        PatchLoad(position=position, length=length, angle=angle, width=width, force=force)
        for position, length in cargo.feet
    ]


def check_local_stress(
    sheet: CalculationSheet,
    criteria: LocalCriteria,
    shell: Shell,
    local: LocalStress,
    *,
    pressure: float,
) -> None:
    """Add to `sheet` the checks of a `local` stress, together with that of the outside `pressure`.

    The shell's limits are those that PD 5500 sets at attachments, and are unverified: 1.2 S for the
    membrane stress, and 2 S with bending. The membrane stress is multiplied by 2/1.2, so that one
    comparison with 2 S covers both limits.
    """
    S = sheet.given("S", shell.material.allowable_stress, "stress", "allowable stress")
    k = _GROWTH_UNDER_VACUUM if pressure else 1.0
    sheet.given("k", k, "", "growth of bending under vacuum")
    hoop = sheet.given("σp", hoop_stress(shell, pressure), "stress", "hoop stress under vacuum")
    membrane = sheet.given("σm", local.membrane, "stress", "local membrane stress")
    bending = sheet.given("σb", local.bending, "stress", "local bending stress")
    total = max(hoop + membrane + k * bending, (hoop + membrane) * 2 / 1.2)
    sheet.let("σ", "max(σp + σm + k σb, (σp + σm) 2/1.2)", total, "stress")
    sheet.check(criteria.shell, total, 2 * S, "Pa", "membrane and bending, against 2 S")
    if local.in_rings:
        stress = sheet.given("σ_r", hoop + k * local.in_rings, "stress", "in the rings")
        sheet.check(criteria.rings, stress, 1.5 * S, "Pa", "bending, against 1.5 S")
    if local.in_flanges:
        stress = sheet.given("σ_d", hoop + k * local.in_flanges, "stress", "in the door flanges")
        sheet.check(criteria.flanges, stress, 1.5 * S, "Pa", "bending, against 1.5 S")
