"""The pressures at which the refrigeration plant's switches stop its compressors."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.design.schema.refrigeration import CASCADE
from lyodesign.thermal.plant.cycles import Cycle
from lyodesign.thermal.properties.refrigerant import BUBBLE, DEW

CUT_OUT_MARGIN = 5  # K of saturation temperature beyond the cycle's; typical, no source
_INSIDE_THE_RANGE = 0.5  # K above the lowest temperature at which the fluid's properties are known


@dataclass(frozen=True)
class CutOuts:
    """The switches' settings [Pa, absolute].

    Only a cascade has `low_stage_high`, since its low stage is a circuit of its own.
    """

    high: float
    low: float
    low_stage_high: float | None


def cut_outs(cycle: Cycle) -> CutOuts:
    """The settings that lie an assumed margin beyond the cycle's own pressures."""
    warmest = cycle.condensing + CUT_OUT_MARGIN
    coldest = max(
        cycle.evaporating - CUT_OUT_MARGIN, cycle.fluid.lowest_temperature + _INSIDE_THE_RANGE
    )
    high = cycle.high_fluid.saturation_pressure(warmest, BUBBLE)
    low = cycle.fluid.saturation_pressure(coldest, DEW)
    low_stage_high = None
    if cycle.kind == CASCADE:
        warmest_in_low_stage = cycle.feed.temperature + CUT_OUT_MARGIN
        low_stage_high = cycle.fluid.saturation_pressure(warmest_in_low_stage, BUBBLE)
    return CutOuts(high=high, low=low, low_stage_high=low_stage_high)
