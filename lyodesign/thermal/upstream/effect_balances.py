"""The mass and enthalpy balances of a forward-feed evaporator, at known temperatures.

The liquor flows from the first effect to the last. Live steam heats the first effect, and each
effect's vapour heats the next. Vapour may be recompressed to save live steam: the first effect's by
a steam jet, or the last effect's by a compressor. No heat is lost.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.upstream import ConcentratorTable
from lyodesign.thermal.upstream.steam import compression_work, steam_enthalpy, water_enthalpy

MOTIVE_STEAM = CELSIUS_ZERO + 170  # K, of the saturated steam that drives a jet; about 8 bar
_VAPOUR_SPECIFIC_HEAT = 1880  # J/(kg K)


@dataclass(frozen=True)
class EvaporatorDuty:
    """What the evaporator is to do, whatever its number of effects."""

    table: ConcentratorTable
    feed: float  # kg/s
    feed_temperature: float  # K
    solids_in: float  # the mass fraction in the feed
    solids_out: float  # the mass fraction in the concentrate
    boiling_point_rise: float  # K, of the concentrate

    @property
    def evaporated(self) -> float:
        """The water [kg/s] that all the effects boil off together."""
        return self.feed * (1 - self.solids_in / self.solids_out)

    def liquor_enthalpy(self, solids: np.ndarray, temperature: np.ndarray) -> np.ndarray:
        """The liquor's enthalpy [J/kg] above 0 °C, at that fraction of `solids`.

        Unless it is given, the specific heat is that of unfrozen food by Chen (1985).
        """
        given = self.table.specific_heats
        if given:
            ends = (self.solids_in, self.solids_out)
            specific_heat = np.interp(solids, ends, (given[0], given[-1]))
        else:
            specific_heat = 4190 - 2300 * solids - 628 * solids**3
        return np.asarray(specific_heat * (temperature - CELSIUS_ZERO))


@dataclass(frozen=True)
class EffectConditions:
    """The conditions at which the balances are solved, with one value for each effect."""

    solids: np.ndarray  # the mass fraction in the liquor that leaves it
    saturation: np.ndarray  # K, at which its vapour condenses
    rise: np.ndarray  # K above that, at which its liquor boils
    heat_flux: np.ndarray  # W/m² through its heating surface

    @property
    def boiling(self) -> np.ndarray:
        return self.saturation + self.rise


@dataclass(frozen=True)
class Evaporator:
    """A balanced evaporator. Each array has one value for each effect."""

    vapour: np.ndarray  # kg/s boiled off
    boiling: np.ndarray  # K
    solids: np.ndarray  # the mass fraction in the liquor that leaves
    heat: np.ndarray  # W taken in
    area: float  # m² of each effect
    steam: float  # kg/s of live steam
    steam_heat: float  # W that the live steam brings
    power: float  # W at the vapour compressor's shaft
    balance_error: float  # of the whole plant's energy, as a fraction of the first effect's heat

    @property
    def effect_count(self) -> int:
        return len(self.vapour)


@dataclass(frozen=True)
class _Enthalpies:
    """The enthalpies [J/kg] of the streams."""

    liquor: np.ndarray  # of the feed, and then of what leaves each effect
    vapour: np.ndarray  # of what each effect boils off
    condensate: np.ndarray  # of that vapour, once it has heated the next effect
    recycled_condensate: float  # of recompressed vapour, once it has heated the first effect


@dataclass(frozen=True)
class _SteamSupply:
    """How live steam heats the first effect, directly or through a jet."""

    own_heat: float  # J that a kilogram of live steam gives up in condensing
    delivered_heat: float  # J for that kilogram, with the vapour that the jet draws along
    entrained_per_heat: float  # kg of the first effect's vapour that the jet draws for each J


@dataclass(frozen=True)
class _Recompression:
    """What a compressor returns from the last effect to the first."""

    flow: float = 0.0  # kg/s of vapour
    power: float = 0.0  # W at the shaft
    heat: float = 0.0  # W that the vapour gives the first effect


def balance_effects(duty: EvaporatorDuty, conditions: EffectConditions) -> Evaporator:
    """The flows that balance every effect at these `conditions`."""
    enthalpies = _enthalpies(duty, conditions)
    supply = _steam_supply(duty.table, enthalpies)
    vapour, heat = _solve_balances(duty, enthalpies, supply)
    entrained = supply.entrained_per_heat * heat[0]
    if len(vapour) == 1 and entrained > vapour[0]:
        raise bad_input(
            "concentrator.entrainment",
            f"{duty.table.entrainment:g} draws more vapour than there is; give less",
        )

    recompression = _Recompression()
    if duty.table.recompression == "mechanical":
        recompression = _recompress(
            duty.table, conditions, enthalpies, last_vapour=vapour[-1], first_heat=heat[0]
        )
    live_steam = (heat[0] - recompression.heat) / supply.delivered_heat
    steam_heat = live_steam * supply.own_heat

    # The whole plant as one box is a check on the effects' own balances.
    energy_in = duty.feed * enthalpies.liquor[0] + steam_heat + recompression.power
    energy_out = _energy_out(
        duty, enthalpies, vapour, entrained=entrained, recompressed=recompression.flow
    )
    return Evaporator(
        vapour=vapour,
        boiling=conditions.boiling,
        solids=conditions.solids,
        heat=heat,
        area=float((heat / conditions.heat_flux).mean()),
        steam=live_steam,
        steam_heat=steam_heat,
        power=recompression.power,
        balance_error=float((energy_in - energy_out) / heat[0]),
    )


def _enthalpies(duty: EvaporatorDuty, conditions: EffectConditions) -> _Enthalpies:
    condensate = np.array([water_enthalpy(each) for each in conditions.saturation])
    saturated_vapour = np.array([steam_enthalpy(each) for each in conditions.saturation])
    enthalpies = _Enthalpies(
        liquor=duty.liquor_enthalpy(
            np.array([duty.solids_in, *conditions.solids]),
            np.array([duty.feed_temperature, *conditions.boiling]),
        ),
        # The vapour leaves superheated by the boiling point rise.
        vapour=saturated_vapour + _VAPOUR_SPECIFIC_HEAT * conditions.rise,
        condensate=condensate,
        recycled_condensate=water_enthalpy(duty.table.steam),
    )
    if duty.table.method == "equal duty":
        return _without_sensible_heat(enthalpies)
    return enthalpies


def _without_sensible_heat(enthalpies: _Enthalpies) -> _Enthalpies:
    """The textbook's shortcut, in which liquids hold no heat and vapour only its latent heat."""
    return _Enthalpies(
        liquor=np.zeros_like(enthalpies.liquor),
        vapour=enthalpies.vapour - enthalpies.condensate,
        condensate=np.zeros_like(enthalpies.condensate),
        recycled_condensate=0.0,
    )


def _steam_supply(table: ConcentratorTable, enthalpies: _Enthalpies) -> _SteamSupply:
    condensate = water_enthalpy(table.steam)
    if table.recompression != "thermal":
        latent_heat = steam_enthalpy(table.steam) - condensate
        return _SteamSupply(latent_heat, delivered_heat=latent_heat, entrained_per_heat=0.0)
    own_heat = steam_enthalpy(MOTIVE_STEAM) - condensate
    entrained_heat = table.entrainment * (enthalpies.vapour[0] - enthalpies.recycled_condensate)
    delivered_heat = own_heat + entrained_heat
    return _SteamSupply(own_heat, delivered_heat, table.entrainment / delivered_heat)


def _solve_balances(
    duty: EvaporatorDuty, enthalpies: _Enthalpies, supply: _SteamSupply
) -> tuple[np.ndarray, np.ndarray]:
    """Each effect's vapour V [kg/s], and the heat q [W] that it takes in.

    The unknowns are the N vapour flows, followed by the first effect's heat. The equations are
    linear in them. With the feed F, the enthalpy H of the vapour, and those of the liquor that
    enters and leaves, each effect's energy balance is

        q + (the vapour of the effects before it) (h_out − h_in) + V (h_out − H) = F (h_out − h_in)

    and the last equation says that the vapours add up to the water that is to be evaporated.
    """
    count = len(enthalpies.vapour)
    heat_coefficients = _heat_coefficients(enthalpies, supply)
    coefficients = np.zeros((count + 1, count + 1))
    constants = np.zeros(count + 1)
    for effect in range(count):
        h_in = enthalpies.liquor[effect]
        h_out = enthalpies.liquor[effect + 1]
        coefficients[effect] = heat_coefficients[effect]
        coefficients[effect, :effect] += h_out - h_in
        coefficients[effect, effect] += h_out - enthalpies.vapour[effect]
        constants[effect] = duty.feed * (h_out - h_in)
    coefficients[count, :count] = 1
    constants[count] = duty.evaporated

    unknowns = np.linalg.solve(coefficients, constants)
    return unknowns[:count], heat_coefficients @ unknowns


def _heat_coefficients(enthalpies: _Enthalpies, supply: _SteamSupply) -> np.ndarray:
    """The matrix that gives each effect's heat, a row for each, from the unknowns."""
    count = len(enthalpies.vapour)
    first_heat = count  # the column of that unknown, after those of the vapours
    condensing_heat = enthalpies.vapour - enthalpies.condensate
    coefficients = np.zeros((count, count + 1))
    coefficients[0, first_heat] = 1
    for effect in range(1, count):
        coefficients[effect, effect - 1] = condensing_heat[effect - 1]
    if count > 1:  # the vapour that a jet draws off does not heat the second effect
        coefficients[1, first_heat] = -supply.entrained_per_heat * condensing_heat[0]
    return coefficients


def _recompress(
    table: ConcentratorTable,
    conditions: EffectConditions,
    enthalpies: _Enthalpies,
    *,
    last_vapour: float,
    first_heat: float,
) -> _Recompression:
    """The compressor takes as much of `last_vapour` [kg/s] as `first_heat` [W] has a use for."""
    work = compression_work(
        saturation=conditions.saturation[-1],
        temperature=conditions.boiling[-1],
        condensing=table.steam,
    )
    heat_per_mass = enthalpies.vapour[-1] + work - enthalpies.recycled_condensate
    flow = min(last_vapour, first_heat / heat_per_mass)
    return _Recompression(flow=flow, power=flow * work, heat=flow * heat_per_mass)


def _energy_out(
    duty: EvaporatorDuty,
    enthalpies: _Enthalpies,
    vapour: np.ndarray,
    *,
    entrained: float,
    recompressed: float,
) -> float:
    """The enthalpy [W] that leaves the plant, other than in the live steam's condensate.

    `entrained` and `recompressed` [kg/s] are the vapour that goes back to heat the first effect.
    """
    onward = vapour.copy()
    onward[0] -= entrained
    onward[-1] -= recompressed
    in_concentrate = (duty.feed - duty.evaporated) * enthalpies.liquor[-1]
    in_condensates = onward[:-1] @ enthalpies.condensate[:-1]
    in_last_vapour = onward[-1] * enthalpies.vapour[-1]
    in_recycled = (vapour - onward).sum() * enthalpies.recycled_condensate
    return float(in_concentrate + in_condensates + in_last_vapour + in_recycled)
