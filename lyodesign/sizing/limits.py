"""Checking a chamber against the largest size that the design file allows."""

from __future__ import annotations

from collections.abc import Sequence

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion, any_fails
from lyodesign.design.schema.process import LimitsTable
from lyodesign.model.vessel import Vessel

DIAMETER_LIMIT = Criterion(
    "vessel.diameter_limit",
    "chamber diameter limit",
    Component.VESSEL,
    ("limits.diameter", "vessel.inner_diameter", "batch.mass"),
)
LENGTH_LIMIT = Criterion(
    "vessel.length_limit",
    "chamber length limit",
    Component.VESSEL,
    ("limits.length", "vessel.length", "batch.mass"),
)


def check_size_limits(limits: LimitsTable, vessel: Vessel) -> list[Check]:
    diameter = vessel.overall_diameter
    return [
        DIAMETER_LIMIT.check(diameter, limits.diameter, "m", "over rings and flanges"),
        LENGTH_LIMIT.check(vessel.overall_length, limits.length, "m", "over both ends"),
    ]


def exceeds_size_limits(checks: Sequence[Check]) -> bool:
    return any_fails(checks, DIAMETER_LIMIT, LENGTH_LIMIT)


def size_limit_notes(
    limits: LimitsTable, checks: Sequence[Check], batch_mass: float, machines: int | None
) -> list[str]:
    """If the chamber is too large, a note of how many smaller `machines` would hold the batch."""
    if not exceeds_size_limits(checks) or machines == 1:
        return []
    within = f"limits.diameter ({limits.diameter:g} m) and limits.length ({limits.length:g} m)"
    if machines is None:
        return [f"No chamber that holds any of this batch fits within {within}."]
    return [
        f"One chamber is too large for {within}. The batch takes {machines} machines of "
        f"{batch_mass / machines:.0f} kg each."
    ]
