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
MACHINES_LIMIT = Criterion(
    "batch.machines_limit",
    "number of machines",
    Component.VESSEL,
    ("limits.machines", "batch.machines", "batch.mass", "limits.diameter", "limits.length"),
)


def check_size_limits(limits: LimitsTable, vessel: Vessel) -> list[Check]:
    diameter = vessel.overall_diameter
    return [
        DIAMETER_LIMIT.check(diameter, limits.diameter, "m", "over rings and flanges"),
        LENGTH_LIMIT.check(vessel.overall_length, limits.length, "m", "over both ends"),
    ]


def exceeds_size_limits(checks: Sequence[Check]) -> bool:
    return any_fails(checks, DIAMETER_LIMIT, LENGTH_LIMIT)


def check_machines(limits: LimitsTable, machines: int) -> list[Check]:
    """The check of a batch that several `machines` share, if the file limits their number."""
    if machines == 1 or not limits.machines:
        return []
    return [MACHINES_LIMIT.check(machines, limits.machines, "", "like machines share the batch")]


def sharing_notes(limits: LimitsTable, batch_mass: float, machines: int) -> list[str]:
    """If several `machines` share the batch, a note that the results are those of one."""
    if machines == 1:
        return []
    note = (
        f"The batch takes {machines} machines of {batch_mass / machines:.0f} kg each. This is one "
        "of them: the dryer's sizes, drawings, bill, energy and output are those of one."
    )
    if limits.machines and machines > limits.machines:
        note += f" To accept that, give limits.machines = {machines}."
    return [note]


def size_limit_notes(
    limits: LimitsTable, batch_mass: float, machines: int | None, sharing: int
) -> list[str]:
    """For a chamber that is too large, a note of how many smaller `machines` hold the batch.

    The chamber is one of `sharing`.
    """
    within = f"limits.diameter ({limits.diameter:g} m) and limits.length ({limits.length:g} m)"
    if machines is None:
        return [f"No chamber that holds any of this batch fits within {within}."]
    if machines <= sharing:
        return sharing_notes(limits, batch_mass, sharing)
    return [
        f"This chamber is too large for {within}. The batch takes {machines} machines of "
        f"{batch_mass / machines:.0f} kg each."
    ]
