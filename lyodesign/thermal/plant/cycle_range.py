"""Refusing a refrigeration cycle whose temperatures its refrigerants cannot work at."""

from __future__ import annotations

from lyodesign.core.errors import bad_input
from lyodesign.design.schema.refrigeration import CASCADE, RefrigerationTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.properties.refrigerant import Refrigerant

_ABOVE_LOWEST = 1  # K that a refrigerant must boil above its lowest temperature
_BELOW_CRITICAL = 6.0  # K that it must condense below its critical point
_LEAST_LIFT = 5.0  # K from boiling to condensing, in each circuit of a cascade


def require_evaporating_in_range(fluid: Refrigerant, evaporating: float) -> None:
    """Raise if `fluid` cannot boil as cold as `evaporating` [K]."""
    coldest = fluid.lowest_temperature + _ABOVE_LOWEST
    if evaporating >= coldest:
        return
    if fluid.forms_dry_ice:
        why = f"turns {fluid.name} to dry ice"
    else:
        why = f"is below {fluid.name}'s range"
    raise bad_input(
        "refrigeration.evaporating",
        f"{TEMPERATURE.brief(evaporating)} {why}; give at least {TEMPERATURE.brief(coldest)}, or "
        "use R290, R1270 or, in a cascade, R170",
    )


def require_condensing_in_range(
    table: RefrigerationTable, high_fluid: Refrigerant, condensing: float
) -> None:
    """Raise if `condensing` [K] is too near the critical point of `high_fluid`, or above it."""
    warmest = high_fluid.critical_temperature - _BELOW_CRITICAL
    if condensing <= warmest:
        return
    if table.cycle == CASCADE:
        key = "refrigeration.high_refrigerant"
        fix = "take another"
    else:
        key = "refrigeration.refrigerant"
        fix = 'set refrigeration.cycle to "cascade"'
    raise bad_input(
        key,
        f"{high_fluid.name} cannot condense at {TEMPERATURE.brief(condensing)}, so near its "
        f"critical point; condense below {TEMPERATURE.brief(round(warmest, 1))}, or {fix}",
    )


def require_cascade_in_range(
    table: RefrigerationTable, high_fluid: Refrigerant, *, evaporating: float, condensing: float
) -> None:
    """Raise unless the cascade's exchanger lies between `evaporating` and `condensing` [K]."""
    lowest = max(
        evaporating + _LEAST_LIFT,
        high_fluid.lowest_temperature + _ABOVE_LOWEST + table.cascade_approach,
    )
    highest = condensing - _LEAST_LIFT
    if not lowest <= table.cascade_temperature <= highest:
        raise bad_input(
            "refrigeration.cascade_temperature",
            f"{TEMPERATURE.brief(table.cascade_temperature)} does not lie between the stages; give "
            f"{TEMPERATURE.brief(lowest)} to {TEMPERATURE.brief(highest)}",
        )
