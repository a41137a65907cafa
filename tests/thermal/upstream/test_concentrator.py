"""The concentrator against worked examples and its own balances."""

import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx
from support import kelvin
from support.unit_operations import HOUR, SINGLE, THICKENING, TRIPLE, figures


def water_enthalpy(temperature):
    """These tests take saturated water and steam from IAPWS-95, where the program uses IF97."""
    return PropsSI("H", "T", temperature, "Q", 0, "Water")


def steam_enthalpy(temperature):
    return PropsSI("H", "T", temperature, "Q", 1, "Water")


def test_single_effect_example():
    found = figures("concentrator", **SINGLE)
    assert found["concentrate_kg_s"] * HOUR == approx(666.667, rel=1e-5)
    assert found["vapour_kg_s"] * HOUR == approx(333.333, rel=1e-5)
    assert found["steam_kg_s"] * HOUR == approx(347.304, rel=1e-3)
    assert found["heat_W"] == approx(217.7e3, rel=1e-3)
    assert found["area_m2"] == approx(13.6094, rel=1e-3)


def test_triple_effect_example():
    found = figures("concentrator", **TRIPLE)
    boiling_celsius = [effect["boiling_K"] - kelvin(0) for effect in found["by_effects"]]
    vapour = [effect["vapour_kg_s"] for effect in found["by_effects"]]
    assert boiling_celsius == approx([89.4118, 76.1765, 55], rel=1e-5)
    assert vapour == approx([0.092688, 0.091341, 0.089326], rel=1e-3)
    assert found["vapour_kg_s"] == approx(0.273355, rel=1e-3)
    assert found["steam_kg_s"] == approx(0.0938216, rel=1e-3)
    assert found["economy"] == approx(2.91356, rel=1e-3)
    assert found["solids"] == approx(0.315843, rel=2e-3)


@pytest.mark.parametrize("count", [1, 2, 4])
@pytest.mark.parametrize("recompression", ["none", "thermal", "mechanical"])
def test_rating_the_designed_area_gives_the_solids_back(count, recompression):
    keys = THICKENING | {"effects": count, "recompression": recompression}
    designed = figures("concentrator", **keys)
    del keys["solids"]
    rated = figures("concentrator", **keys, area=f"{designed['area_m2']} m2")
    assert rated["solids"] == approx(0.40, rel=1e-6)
    assert rated["steam_kg_s"] == approx(designed["steam_kg_s"], rel=1e-5, abs=1e-9)


def test_rating_stops_short_of_where_the_boiling_point_rise_takes_everything():
    # The rise is 0.512/1.86 K × 9 × x/(1 − x), which reaches the 3 K on offer at x = 0.5477.
    keys = {"feed": "100 kg/h", "steam": "58 °C", "effects": 1, "area": "10000 m2"}
    assert 0.54 < figures("concentrator", **keys)["solids"] < 0.5477


def test_a_cold_feed_under_hot_steam_is_rated():
    keys = {"feed": "1626 kg/h", "entry_temperature": "36.6 °C", "effects": 2}
    keys |= {"steam": "147.1 °C", "last_vapour": "33.8 °C"}
    solids = figures("concentrator", **keys, area="8.3 m2")["solids"]
    assert figures("concentrator", **keys, solids=f"{100 * solids} %")["area_m2"] == approx(8.3)


def test_each_effect_obeys_its_own_balance_and_rate_equation():
    keys = {"effects": 3, "boiling_point_rise": "0 K", "specific_heats": ["4 kJ/(kg K)"]}
    found = figures("concentrator", **THICKENING, **keys)

    def liquor_heat(flow, temperature):
        return flow * 4000 * (temperature - kelvin(0))

    liquor_flow = 2000 / HOUR
    liquor_temperature = kelvin(70)
    steam_flow = found["steam_kg_s"]
    steam_temperature = kelvin(100)
    for effect, U in zip(found["by_effects"], (1000, 800, 500), strict=True):
        boiling = effect["boiling_K"]
        vapour = effect["vapour_kg_s"]
        heat = steam_flow * (steam_enthalpy(steam_temperature) - water_enthalpy(steam_temperature))
        entering = liquor_heat(liquor_flow, liquor_temperature)
        leaving = liquor_heat(liquor_flow - vapour, boiling) + vapour * steam_enthalpy(boiling)
        assert heat == approx(leaving - entering, rel=2e-4)
        assert heat == approx(U * found["area_m2"] * (steam_temperature - boiling), rel=2e-4)

        # This effect's liquor feeds the next, and its vapour heats it.
        liquor_flow -= vapour
        liquor_temperature = boiling
        steam_flow = vapour
        steam_temperature = boiling


def test_boiling_point_rise_follows_from_the_freezing_point():
    # Six times the solids per water: 6 K of depression, and water's constants 0.512 and 1.86.
    found = figures("concentrator", **THICKENING)
    assert found["delivered_K"] == approx(kelvin(55) + 6 * 0.512 / 1.86)


def test_a_steam_jet_saves_what_it_entrains():
    plain = figures("concentrator", **SINGLE)
    jet = figures("concentrator", **SINGLE, recompression="thermal", entrainment=1.0)
    motive = steam_enthalpy(kelvin(170))
    entrained = steam_enthalpy(kelvin(80))
    mixed = motive + entrained - 2 * water_enthalpy(kelvin(100))
    assert jet["steam_kg_s"] == approx(plain["heat_W"] / mixed, rel=5e-4)
    assert jet["area_m2"] == approx(plain["area_m2"])


def test_a_vapour_compressor_replaces_the_steam():
    keys = SINGLE | {"last_vapour": "90 °C", "entry_temperature": "90 °C"}
    found = figures("concentrator", **keys, recompression="mechanical")
    # An ideal gas from 70.18 to 101.42 kPa, at 75 % efficiency.
    work = 461.5 * kelvin(90) / 0.248 * ((101.42 / 70.18) ** 0.248 - 1) / 0.75
    assert found["steam_kg_s"] == approx(0, abs=1e-9)
    assert found["power_W"] == approx(found["vapour_kg_s"] * work, rel=0.04)


def test_the_cheapest_number_of_effects_is_chosen():
    counts = []
    for price in (0, 35, 350):
        found = figures("concentrator", **THICKENING, steam_price=price)
        costs = []
        for count, row in enumerate(found["by_number_of_effects"], 1):
            # By default it runs 4,000 h a year, and an effect of 1 m² costs 3,000 a year.
            steam_tonnes = 4000 * HOUR * row["steam_kg_s"] / 1e3
            costs.append(price * steam_tonnes + count * 3000 * row["area_m2"] ** 0.6)
        assert [row["annual_cost"] for row in found["by_number_of_effects"]] == approx(costs)
        assert found["effects"] == 1 + costs.index(min(costs))
        counts.append(found["effects"])
    with_free_steam, with_usual_steam, with_dear_steam = counts
    assert 1 == with_free_steam < with_usual_steam < with_dear_steam
