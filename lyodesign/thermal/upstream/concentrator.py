"""The concentrator, designed for its solids or rated on its area."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from math import inf, isclose

from lyodesign.catalogue.foods import Composition, Product
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import DesignError, bad_input
from lyodesign.core.rounding import preferred
from lyodesign.design.schema.upstream import ConcentratorTable
from lyodesign.design.units import FRACTION, TEMPERATURE
from lyodesign.thermal.plant.refrigeration import MOTOR_EFFICIENCY
from lyodesign.thermal.upstream.effects import EffectDuty, Effects, solve_effects
from lyodesign.thermal.upstream.stage import Alternatives, Operation, Stream

CONCENTRATOR_AREA = Criterion(
    "concentrator.area",
    "concentrator area",
    Component.CONCENTRATOR,
    ("concentrator.area", "concentrator.steam", "concentrator.last_vapour", "concentrator.feed"),
)
DRIVING_DIFFERENCE = Criterion(
    "concentrator.driving_difference",
    "concentrator driving difference",
    Component.CONCENTRATOR,
    ("concentrator.steam", "concentrator.last_vapour", "concentrator.effects"),
)

_THICKEST = 0.75  # solids, by mass
_RISE_PER_DEPRESSION = 0.512 / 1.86  # water's ebullioscopic over its cryoscopic constant
_COLDEST_FREEZING = CELSIUS_ZERO - 12

# Typical; no source.
_AREA_MARGIN = 1.1
_LEAST_DIFFERENCE = 3.0  # K across an effect, for steady boiling
_COST_EXPONENT = 0.6  # of an effect's area


def concentrate(table: ConcentratorTable, feed: Stream) -> Operation:
    """Mass and enthalpy balances, for up to 75 % solids.

    The boiling point rise [K], unless given, is an ideal solution's: the freezing point's
    depression × Kb / Kf, with Kb that at one atmosphere.
    """
    thin = feed.product.composition.solids
    if not table.solids and not (table.area and table.effects):
        raise bad_input(
            "concentrator.solids",
            'is missing; give it, like "35 %", or give area and effects to rate them',
        )
    if not 0 < thin < (table.solids or _THICKEST):
        raise bad_input(
            "concentrator.solids",
            f"a feed with {FRACTION.brief(round(thin, 4))} of solids cannot be concentrated to "
            f"{FRACTION.brief(table.solids or _THICKEST)}; give more, or change product.water",
        )
    if table.steam <= table.last_vapour:
        raise bad_input(
            "concentrator.steam",
            f"{TEMPERATURE.brief(table.steam)} is not above the last vapour's "
            f"{TEMPERATURE.brief(table.last_vapour)}, so nothing boils; give hotter steam or a "
            "lower concentrator.last_vapour",
        )
    flow = table.feed or feed.mass / (8 * HOUR)

    def duty(solids: float) -> EffectDuty:
        rise = _RISE_PER_DEPRESSION * (
            CELSIUS_ZERO - thickened(feed.product, solids).freezing_point
        )
        given = table.boiling_point_rise
        return EffectDuty(
            table, flow, feed.temperature, thin, solids, rise if given is None else given
        )

    solids = table.solids or _rated_solids(table, duty, thin)
    options = {table.effects or 1: solve_effects(duty(solids), table.effects or 1)}
    for count in range(1, 7):
        with suppress(DesignError):
            options.setdefault(count, solve_effects(duty(solids), count))
    costs = {count: _annual_cost(table, count, options[count]) for count in sorted(options)}
    count = table.effects or min(costs, key=costs.__getitem__)
    plant, mass = options[count], feed.mass * thin / solids

    sheet = CalculationSheet(
        "Concentrator",
        "mass and enthalpy balances on IAPWS steam"
        if table.method == "balances"
        else "equal duty in each effect",
    )
    F = sheet.given("F", flow, "kg/s", "feed")
    sheet.given("xF", thin, "fraction", "its solids")
    sheet.given("xP", solids, "fraction", "the concentrate's solids")
    sheet.given("N", count, "", "effects")
    V = sheet.let("V", "F (1 − xF/xP)", float(plant.vapour.sum()), "kg/s", "water evaporated")
    sheet.let("P", "F − V", F - V, "kg/s", "concentrate")
    sheet.given("BPR", duty(solids).rise, "K", "the concentrate's boiling point rise")
    sheet.given("q", float(plant.heat[0]), "W", "heat into the first effect")
    sheet.let("A", "q / (U ΔT), alike in all N", plant.area, "m2", "each effect")
    sheet.given("S", plant.steam, "kg/s", "live steam")
    sheet.given("W", plant.power, "W", "vapour compressor")
    figures = {
        "effects": "N",
        "solids": "xP",
        "vapour": "V",
        "concentrate": "P",
        "area": "A",
        "steam": "S",
        "power": "W",
        "heat": "q",
        "balance_error": "ε",
    }
    if plant.steam > 1e-9 * V:
        sheet.let("E", "V / S", V / plant.steam, "", "steam economy")
        figures["economy"] = "E"
    sheet.given(
        "ε",
        round(plant.balance_error, 9),
        "",
        "of the heat, by which the whole plant's balance is out",
    )
    installed = table.area or min(max(preferred(_AREA_MARGIN * plant.area), 0.01), 10_000.0)
    if table.solids:
        sheet.check(
            CONCENTRATOR_AREA,
            plant.area,
            installed,
            "m2",
            "needed in each effect, against installed",
        )
    sheet.check(
        DRIVING_DIFFERENCE,
        _LEAST_DIFFERENCE * count,
        table.steam - table.last_vapour - count * duty(solids).rise,
        "K",
        "3 K an effect for steady boiling, against what the rise leaves",
    )
    by_effect = {
        f"effect {i + 1}": tuple(
            float(x[i]) for x in (plant.boiling, plant.solids, plant.vapour, plant.heat)
        )
        for i in range(count)
    }
    by_count = {}
    for n, cost in costs.items():
        label = "1 effect" if n == 1 else f"{n} effects"
        by_count[label] = (options[n].area, options[n].steam, options[n].power, cost)
    return Operation(
        name="concentrator",
        received=feed,
        delivered=Stream(thickened(feed.product, solids), mass, float(plant.boiling[-1])),
        sheet=sheet,
        figures=figures,
        energy=(plant.steam_heat + plant.power / MOTOR_EFFICIENCY) * feed.mass / flow,
        water_removed=V * feed.mass / flow,
        comparisons=(
            Alternatives(
                "Effects",
                {"boiling": "temperature", "solids": "fraction", "vapour": "kg/s", "heat": "W"},
                by_effect,
            ),
            Alternatives(
                "Number of effects",
                {"area": "m2", "steam": "kg/s", "power": "W", "annual cost": ""},
                by_count,
            ),
        ),
        chosen={"effects": count, "area": installed},
    )


def thickened(product: Product, solids: float) -> Product:
    """The freezing point falls with the solids per water, by Raoult's law.

    ΔTf ∝ xs / (1 − xs), which holds for an ideal, dilute solution.
    """
    thin = product.composition.solids
    parts = {part: share * solids / thin for part, share in vars(product.composition).items()}
    depression = (
        (CELSIUS_ZERO - product.freezing_point) * (solids / (1 - solids)) / (thin / (1 - thin))
    )
    return replace(
        product,
        composition=Composition(**parts | {"water": 1 - solids}),
        freezing_point=CELSIUS_ZERO - depression,
    )


def check_dryable(product: Product) -> None:
    if product.freezing_point < _COLDEST_FREEZING:
        raise bad_input(
            "concentrator.solids",
            "the concentrate would not start to freeze until "
            f"{TEMPERATURE.brief(round(product.freezing_point, 1))}, which is "
            "outside the range of the drying model; give less, or check "
            "product.freezing_point, which is the feed's",
        )


def _rated_solids(
    table: ConcentratorTable, duty: Callable[[float], EffectDuty], thin: float
) -> float:
    """Bisects on the area needed, which grows with the solids wherever the plant can work."""
    assert table.area and table.effects
    area, count, faults = table.area, table.effects, []

    def needed(solids: float) -> float:
        try:
            return solve_effects(duty(solids), count).area
        except DesignError as error:
            faults.append(error)
            return inf

    trials = [thin + (_THICKEST - thin) * (step / 40) ** 2 for step in range(41)]
    step = next((step for step in range(1, 41) if needed(trials[step]) < inf), None)
    if step is None:
        raise faults[-1]
    low, high = trials[step - 1], _THICKEST
    if needed(high) < area:
        raise bad_input(
            "concentrator.area",
            f"{area:g} m2 boils the feed past 75 % solids; give less, or more concentrator.feed",
        )
    while high - low > 1e-10:
        solids = (low + high) / 2
        found = needed(solids)
        if found < area or (found == inf and solids < trials[step]):
            low = solids
        else:
            high = solids
    if not isclose(needed(high), area, rel_tol=1e-3):
        raise bad_input(
            "concentrator.area",
            f"{area:g} m2 does not keep {count} effect(s) boiling; give more, fewer "
            "concentrator.effects or less concentrator.feed",
        )
    return high


def _annual_cost(table: ConcentratorTable, count: int, plant: Effects) -> float:
    running = (
        plant.steam * HOUR / 1e3 * table.steam_price + plant.power / 1e3 * table.electricity_price
    )
    return float(table.hours * running + count * table.effect_cost * plant.area**_COST_EXPONENT)
