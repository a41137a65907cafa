"""The precooler, the freezer and the cold store against worked examples and closed forms."""

from dataclasses import replace
from math import exp, log, pi

import pytest
from pytest import approx
from support import kelvin
from support.check_ids import failed_ids
from support.unit_operations import DAY, HOUR, SINGLE, alone, by_name, figures

import lyodesign
from lyodesign.catalogue.foods import Composition
from lyodesign.thermal.batch.freezing_time import Freezing, ThermalProperties, plank_time
from lyodesign.thermal.batch.shape import Piece, Shape
from lyodesign.thermal.upstream.air_films import piece_film
from lyodesign.thermal.upstream.cold_store import air_capacity_rate
from lyodesign.thermal.upstream.cooled_body import CooledBody
from lyodesign.thermal.upstream.precooler import fresh_conductivity

# The precooler


@pytest.mark.parametrize(("speed", "film"), [(1, 25.0), (2, 37.8929), (5, 65.6632)])
def test_film_on_loose_produce(speed, film):
    assert piece_film(speed) == approx(film, rel=1e-5)


def test_conductivity_of_fruit_and_of_meat():
    fruit = Composition(water=0.85, carbohydrate=0.15)
    meat = Composition(water=0.7, protein=0.2, fat=0.1)
    assert fresh_conductivity(fruit) == approx(0.56705)
    assert fresh_conductivity(meat) == approx(0.444)


@pytest.mark.parametrize(
    ("biot", "exact", "shortcut"),
    [
        (0.1, 23.7984, 21),
        (1, 3.11087, 3),
        (2, 1.98557, 2),
        (10, 1.1278, 1.2),
        (100, 0.951958, 1.02),
    ],
)
def test_half_cooling_of_a_slab(biot, exact, shortcut):
    slab = CooledBody(Shape.SLAB, depth=1, film=biot, conductivity=1, diffusivity=1)
    assert slab.tenfold_time == approx(exact, rel=1e-5)
    assert slab.shortcut_half_time == approx(0.302 * shortcut)
    assert slab.time_to(1 / 64) - slab.time_to(1 / 32) == approx(0.30103 * exact, rel=1e-4)
    assert 0 < slab.time_to(0.5) / (0.30103 * exact) - 1 < 0.35  # the centre's lag


def test_the_series_meets_its_closed_forms():
    lump = CooledBody(Shape.SPHERE, depth=1, film=1e-4, conductivity=1, diffusivity=1)
    assert lump.time_to(0.5) == approx(log(2) / 3e-4, rel=1e-3)
    quenched = 2 * sum((-1) ** (n + 1) * exp(-((n * pi) ** 2) * 0.05) for n in range(1, 30))
    assert replace(lump, film=1e7).time_to(quenched) == approx(0.05, rel=1e-4)


def test_spaced_packs_against_a_pallet():
    found = figures("precooler")
    rows = by_name(found["by_stacking"])
    # Air at 2 m/s, on 2 mm of carton with 5 % of holes, round berries with 40 % of air.
    surface = 1 / (5.8 + 3.9 * 2) + 0.002 / (0.05 * 0.024 + 0.95 * 0.06)
    porous = 0.6 * (0.148 + 0.493 * 0.9095) + 0.4 * 0.024
    assert rows["spaced"]["overall_U_W_m2_K"] == approx(1 / (surface + 0.04 / porous))
    assert rows["palletised"]["overall_U_W_m2_K"] == approx(1 / (surface + 0.4 / porous))
    assert found["shortcut_time_s"] == approx(found["shortcut_half_cooling_s"] * log(25 / 4, 2))
    assert rows["loose"]["to_the_target_s"] < found["time_s"] < DAY
    pallet = lyodesign.size(alone("precooler", stacking="palletised"))
    assert failed_ids(pallet.checks) == {"precooler.time"}


# The freezer

# Air blast over ideal plates, 1 + 4k/(h d) with k = 1 W/(m K): rows by h, columns by d.
THICKNESSES = (0.05, 0.075, 0.1, 0.125, 0.15)
RATIOS = {
    10: (9.00, 6.33, 5.00, 4.20, 3.67),
    20: (5.00, 3.67, 3.00, 2.60, 2.33),
    30: (3.67, 2.78, 2.33, 2.07, 1.89),
    40: (3.00, 2.33, 2.00, 1.80, 1.67),
    50: (2.60, 2.07, 1.80, 1.64, 1.53),
}


@pytest.mark.parametrize("film", RATIOS)
def test_air_to_plate_time_ratio(film):
    food = ThermalProperties(density=1000, specific_heat=2000, conductivity=1.0)
    for thickness, ratio in zip(THICKNESSES, RATIOS[film], strict=True):
        in_air = Freezing(
            piece=Piece(Shape.SLAB, thickness / 2),
            unfrozen=food,
            frozen=food,
            latent_heat=250e3,
            freezing_point=kelvin(-1),
            start=kelvin(-1),
            end=kelvin(-18),
            coolant=kelvin(-35),
            film=film,
        )
        on_plates = replace(in_air, film=1e12)
        assert plank_time(in_air) / plank_time(on_plates) == approx(ratio, abs=0.005)


def test_the_three_freezers_are_compared_on_one_product():
    bare = figures("freezer", packaging="0 m2 K/W")
    boxed = figures("freezer", packaging="0.02 m2 K/W")
    kinds = by_name(bare["by_kinds_of_freezer"])
    in_boxes = by_name(boxed["by_kinds_of_freezer"])
    assert kinds["plate"]["time_s"] < min(kinds["blast"]["time_s"], kinds["shelf"]["time_s"])
    assert kinds["plate"]["energy_J"] < kinds["blast"]["energy_J"]
    assert all(in_boxes[kind]["time_s"] > kinds[kind]["time_s"] for kind in kinds)
    # By hand: 25.8 K at 4.0 kJ/(kg K), 88 % of the mass to ice, and 31.2 K at 1.7 kJ/(kg K).
    assert bare["heat_removed_J"] == approx(200e3 * (103 + 0.88 * 333.6 + 53), rel=0.02)


@pytest.mark.parametrize("shift", [0.1, 8])
def test_a_freezer_takes_the_batch_a_charge_at_a_time(shift):
    found = figures("freezer", kind="plate", shift=f"{shift} h")
    assert found["load_W"] == approx(found["heat_removed_J"] / max(shift * HOUR, found["time_s"]))
    assert found["charge_kg"] == approx(min(200, 200 * found["time_s"] / (shift * HOUR)))


# The cold store


def test_cold_store_loads_by_hand():
    found = figures(
        "cold_store",
        mass="1000 kg",
        entry_temperature="23 °C",
        temperature="3 °C",
        humidity="80 %",
        outside="33 °C",
        size=["5 m", "4 m", "3 m"],
        sun=["0 K", "5 K", "10 K", "8 K", "20 K"],
        people=2,
        lights="200 W",
        machines="400 W",
        simultaneity="50 %",
        air_changes=10,
        air_flow="1500 m3/h",
    )
    humidity = lyodesign.load(alone("cold_store")).site.humidity

    def moist_air(celsius, vapour_pressure):
        """The enthalpy [J] of a kilogram of dry air, with its vapour."""
        water = 0.622 * vapour_pressure / (101_325 - vapour_pressure)
        return 1006 * celsius + water * (2501e3 + 1860 * celsius)

    exact = {
        "transmission_W": 0.25 * (15 * 30 + 12 * 35 + 15 * 40 + 12 * 38 + 20 * 50),
        "floor_W": 16 * 20,
        "people_W": 2 * 138.889,
        "lights_W": 100,
        "machines_W": 250,
        "packaging_W": 100 * 1700 * 20 / DAY,
        "respiration_W": 3000 * 0.05,
    }
    door = moist_air(33, humidity * 5035) - moist_air(3, 0.8 * 758)
    rough = {"product_W": 1000 * 3980 * 20 / DAY, "doors_W": 10 * 60 * 1.271 * door / DAY}
    assert {key: found[key] for key in exact} == approx(exact, rel=1e-5)
    assert {key: found[key] for key in rough} == approx(rough, rel=0.01)
    assert found["load_W"] == approx(sum(found[key] for key in exact | rough))
    assert found["duty_W"] == approx(found["load_W"] * 24 / 18)
    assert found["evaporating_K"] == approx(kelvin(-5))
    assert air_capacity_rate(1500 / HOUR) == approx(533.333)
    assert found["air_rise_K"] == approx(found["duty_W"] / 533.333)


@pytest.mark.parametrize(
    ("operation", "keys", "failing"),
    [
        ("cold_store", {"capacity": "0.3 kW"}, "cold_store.refrigeration"),
        ("cold_store", {"air_flow": "200 m3/h"}, "cold_store.air_warming"),
        ("cold_store", {"size": ["1 m", "1 m", "2 m"]}, "cold_store.room"),
        ("freezer", {"air_speed": "8 m/s"}, "freezer.air_speed"),
        ("freezer", {"time": "0.2 h"}, "freezer.time"),
        ("precooler", {"air": "-8 °C"}, "precooler.air_freezes_product"),
        ("concentrator", SINGLE | {"area": "13 m2"}, "concentrator.area"),
        ("concentrator", SINGLE | {"steam": "82 °C"}, "concentrator.driving_difference"),
    ],
)
def test_an_inadequate_operation_fails_its_check(operation, keys, failing):
    assert failed_ids(lyodesign.size(alone(operation, **keys)).checks) == {failing}
