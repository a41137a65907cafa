"""The temperatures at which all the effects of a forward-feed evaporator need the same area."""

from __future__ import annotations

import numpy as np

from lyodesign.core.errors import SolverError, bad_input
from lyodesign.design.schema.upstream import ConcentratorTable
from lyodesign.design.units import DIFFERENCE, TEMPERATURE
from lyodesign.thermal.upstream.effect_balances import (
    MOTIVE_STEAM,
    EffectConditions,
    Evaporator,
    EvaporatorDuty,
    balance_effects,
)

_MOST_ITERATIONS = 400
_TOLERANCE = 1e-10  # relative, on each effect's heat and vapour
# A cold feed makes the plain iteration swing, so one that has not settled soon is damped.
_PLAIN_ITERATIONS = 15
_DAMPED_STEP = 0.5


def solve_effects(duty: EvaporatorDuty, count: int) -> Evaporator:
    """The evaporator that does `duty` in `count` effects of equal area.

    Guesses of each effect's vapour and heat give its temperature, by q = U A ΔT. The balances at
    those temperatures give better guesses, until they settle.
    """
    _require_jet_can_deliver(duty.table)
    U = _conductances(duty.table, count)
    vapour = np.full(count, duty.evaporated / count)
    heat = np.ones(count)  # only the ratios between the effects matter
    for iteration in range(_MOST_ITERATIONS):
        evaporator = balance_effects(duty, _conditions(duty, U, vapour=vapour, heat=heat))
        _require_all_boiling(evaporator)
        heat_has_settled = np.allclose(evaporator.heat, heat, rtol=_TOLERANCE)
        if heat_has_settled and np.allclose(evaporator.vapour, vapour, rtol=_TOLERANCE):
            return evaporator
        step = 1.0 if iteration < _PLAIN_ITERATIONS else _DAMPED_STEP
        vapour = vapour + step * (evaporator.vapour - vapour)
        heat = heat + step * (evaporator.heat - heat)
    raise SolverError("the concentrator's balances did not converge")


def _conductances(table: ConcentratorTable, count: int) -> np.ndarray:
    """Each effect's U [W/(m² K)], interpolated among those given.

    U falls as the liquor cools and thickens, so the last effect always has the last value.
    """
    given = table.conductances
    effect_positions = np.arange(1, count + 1) / count
    given_positions = np.arange(1, len(given) + 1) / len(given)
    return np.interp(effect_positions, given_positions, given)


def _conditions(
    duty: EvaporatorDuty, U: np.ndarray, *, vapour: np.ndarray, heat: np.ndarray
) -> EffectConditions:
    """The conditions at which effects with this `vapour` [kg/s] and `heat` have equal areas.

    The boiling point rise is taken to be proportional to the liquor's solids per water.
    """
    table = duty.table
    liquor = duty.feed - np.cumsum(vapour)
    solids = duty.feed * duty.solids_in / liquor
    solids_per_water = solids / (1 - solids)
    last_solids_per_water = duty.solids_out / (1 - duty.solids_out)
    rises = duty.boiling_point_rise * solids_per_water / last_solids_per_water

    driving_difference = table.steam - table.last_vapour - rises.sum()
    if driving_difference <= 0:
        raise bad_input(
            "concentrator.steam",
            f"the boiling point rise of {DIFFERENCE.brief(round(rises.sum(), 1))} over "
            f"{len(rises)} effect(s) uses up the whole difference between steam at "
            f"{TEMPERATURE.brief(table.steam)} and the last vapour at "
            f"{TEMPERATURE.brief(table.last_vapour)}; give hotter steam, fewer effects "
            "or a lower concentrator.last_vapour",
        )

    # With equal areas, each effect's temperature difference is proportional to q / U.
    differences = driving_difference * (heat / U) / (heat / U).sum()
    return EffectConditions(
        solids=solids,
        saturation=table.steam - np.cumsum(differences + rises),
        rise=rises,
        heat_flux=U * differences,
    )


def _require_jet_can_deliver(table: ConcentratorTable) -> None:
    if table.recompression == "thermal" and table.steam >= MOTIVE_STEAM:
        raise bad_input(
            "concentrator.steam",
            f"a jet driven by steam at {TEMPERATURE.brief(MOTIVE_STEAM)} cannot deliver at "
            f"{TEMPERATURE.brief(table.steam)}; give less, or another concentrator.recompression",
        )


def _require_all_boiling(evaporator: Evaporator) -> None:
    if evaporator.vapour.min() <= 0 or evaporator.heat.min() <= 0:
        raise bad_input(
            "concentrator.effects",
            f"with {evaporator.effect_count} effect(s) one of them has nothing to do, as the feed "
            "flashes or the jet takes all its vapour; give fewer effects, or more "
            "concentrator.solids",
        )
