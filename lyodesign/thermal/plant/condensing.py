"""The temperature at which the refrigerant condenses, against the site's air or water."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.rounding import tidy
from lyodesign.design.schema.plant import SiteTable
from lyodesign.design.schema.refrigeration import RefrigerationTable
from lyodesign.design.units import TEMPERATURE


@dataclass(frozen=True)
class Approach:
    """How far [K] a condenser works above its coolant: as a rule, and at the least."""

    usual: float
    least: float


# Typical; no source.
_IN_AIR = Approach(usual=20.0, least=5.0)
_IN_WATER = Approach(usual=10.0, least=3.0)

# The range of a condensing temperature that the design leaves out.
_COLDEST_CONDENSING = TEMPERATURE.to_si(25)  # expansion valves need its pressure to feed
_WARMEST_CONDENSING = TEMPERATURE.to_si(65)


def condenser_approach(table: RefrigerationTable) -> Approach:
    return _IN_WATER if table.cooling == "water" else _IN_AIR


def coolant_temperature(table: RefrigerationTable, site: SiteTable) -> float:
    """The temperature [K] of the water or the air that cools the condenser."""
    return site.water_temperature if table.cooling == "water" else site.temperature


def condensing_temperature(table: RefrigerationTable, site: SiteTable) -> float:
    """The condensing temperature [K] that is given, or else the usual one for the site."""
    if table.condensing:
        return table.condensing
    approach = condenser_approach(table).usual
    if table.cooling == "air":
        # Half of the approach is the air's own warming, which is greater in thin air.
        approach *= (1 + 1 / site.pressure_ratio) / 2
    usual = tidy(round(coolant_temperature(table, site) + approach, 2))
    return min(max(usual, _COLDEST_CONDENSING), _WARMEST_CONDENSING)
