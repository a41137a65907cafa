"""The stages before the dryer.

Worked examples are those of four lecture notes on precooling, evaporators, freezers and cold
stores, each recomputed from its inputs. Other values are closed forms or conservation laws.
"""

import json
from dataclasses import replace
from math import exp, log, pi

import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, check_named, cli, failures, kelvin

import lyodesign
from lyodesign import DesignError
from lyodesign.design.foods import Composition
from lyodesign.thermal import food
from lyodesign.thermal.freezing_time import Freezing, Phase, Piece, plank_time
from lyodesign.thermal.upstream.cold_store import air_capacity_rate
from lyodesign.thermal.upstream.line import run_line
from lyodesign.thermal.upstream.precooler import Body, fresh_conductivity, piece_film

HOUR, DAY = 3600, 86_400
JUICE = {"water": "90 %", "freezing_point": "-1 °C"}
BERRIES = {"product": "strawberry", "mass": "200 kg", "entry_temperature": "25 °C"}
SINGLE = {
    "feed": "1000 kg/h",
    "solids": "15 %",
    "effects": 1,
    "entry_temperature": "75 °C",
    "steam": "100 °C",
    "last_vapour": "80 °C",
    "boiling_point_rise": "0 K",
    "specific_heats": ["4.0 kJ/(kg K)", "3.8 kJ/(kg K)"],
    "conductances": ["800 W/(m2 K)"],
}
TRIPLE = {
    "feed": "0.4 kg/s",
    "area": "20 m2",
    "effects": 3,
    "steam": "100 °C",
    "last_vapour": "55 °C",
    "boiling_point_rise": "0 K",
    "conductances": ["1000 W/(m2 K)", "800 W/(m2 K)", "500 W/(m2 K)"],
    "method": "equal duty",
}
THICKENING = {"feed": "2000 kg/h", "solids": "40 %", "entry_temperature": "70 °C"}


def alone(stage, **keys):
    """A design with that stage only: juice for the concentrator, and berries for the others."""
    if stage == "concentrator":
        return {"format": 1, "product": JUICE, stage: keys}
    return {"format": 1, stage: BERRIES | keys}


def figures(stage, **keys):
    return lyodesign.size(alone(stage, **keys)).to_dict()[stage]


def by_name(rows):
    return {row["name"]: row for row in rows}


def water(temperature, quality):
    """By IAPWS-95, where the product uses IF97."""
    return PropsSI("H", "T", temperature, "Q", quality, "Water")


# The concentrator


def test_single_effect_example():
    found = figures("concentrator", **SINGLE)
    assert found["concentrate_kg_s"] * HOUR == approx(666.667, rel=1e-5)
    assert found["vapour_kg_s"] * HOUR == approx(333.333, rel=1e-5)
    assert found["steam_kg_s"] * HOUR == approx(347.304, rel=1e-3)
    assert found["heat_W"] == approx(217.7e3, rel=1e-3)
    assert found["area_m2"] == approx(13.6094, rel=1e-3)


def test_triple_effect_example():
    found = figures("concentrator", **TRIPLE)
    effects = found["by_effects"]
    assert [e["boiling_K"] - kelvin(0) for e in effects] == approx([89.4118, 76.1765, 55], rel=1e-5)
    assert [e["vapour_kg_s"] for e in effects] == approx([0.092688, 0.091341, 0.089326], rel=1e-3)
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
    liquor, entering, heating, condensing = (
        2000 / HOUR,
        kelvin(70),
        kelvin(100),
        found["steam_kg_s"],
    )
    for effect, U in zip(found["by_effects"], (1000, 800, 500), strict=True):
        boiling, vapour = effect["boiling_K"], effect["vapour_kg_s"]
        heat = condensing * (water(heating, 1) - water(heating, 0))
        taken = vapour * water(boiling, 1) + 4000 * (
            (liquor - vapour) * (boiling - kelvin(0)) - liquor * (entering - kelvin(0))
        )
        assert heat == approx(taken, rel=2e-4)
        assert heat == approx(U * found["area_m2"] * (heating - boiling), rel=2e-4)
        liquor, entering, heating, condensing = liquor - vapour, boiling, boiling, vapour


def test_boiling_point_rise_follows_from_the_freezing_point():
    # Six times the solids per water: 6 K of depression, and water's constants 0.512 and 1.86.
    found = figures("concentrator", **THICKENING)
    assert found["delivered_K"] == approx(kelvin(55) + 6 * 0.512 / 1.86)


def test_a_steam_jet_saves_what_it_entrains():
    plain = figures("concentrator", **SINGLE)
    jet = figures("concentrator", **SINGLE, recompression="thermal", entrainment=1.0)
    mixed = water(kelvin(170), 1) + water(kelvin(80), 1) - 2 * water(kelvin(100), 0)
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
        costs = [
            4000 * price * row["steam_kg_s"] * 3.6 + n * 3000 * row["area_m2"] ** 0.6
            for n, row in enumerate(found["by_number_of_effects"], 1)
        ]
        assert [row["annual_cost"] for row in found["by_number_of_effects"]] == approx(costs)
        assert found["effects"] == 1 + costs.index(min(costs))
        counts.append(found["effects"])
    assert 1 == counts[0] < counts[1] < counts[2]


# The precooler


@pytest.mark.parametrize(("speed", "film"), [(1, 25.0), (2, 37.8929), (5, 65.6632)])
def test_film_on_loose_produce(speed, film):
    assert piece_film(speed) == approx(film, rel=1e-5)


def test_conductivity_of_fruit_and_of_meat():
    nothing = dict.fromkeys(("protein", "fat", "carbohydrate", "fibre", "ash"), 0.0)
    fruit = Composition(**nothing | {"water": 0.85, "carbohydrate": 0.15})
    meat = Composition(**nothing | {"water": 0.7, "protein": 0.2, "fat": 0.1})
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
    slab = Body("slab", depth=1, film=biot, conductivity=1, diffusivity=1)
    assert slab.tenfold_time == approx(exact, rel=1e-5)
    assert slab.shortcut_half_time == approx(0.302 * shortcut)
    assert slab.time_to(1 / 64) - slab.time_to(1 / 32) == approx(0.30103 * exact, rel=1e-4)
    assert 0 < slab.time_to(0.5) / (0.30103 * exact) - 1 < 0.35  # the centre's lag


def test_the_series_meets_its_closed_forms():
    lump = Body("sphere", depth=1, film=1e-4, conductivity=1, diffusivity=1)
    assert lump.time_to(0.5) == approx(log(2) / 3e-4, rel=1e-3)
    quenched = 2 * sum((-1) ** (n + 1) * exp(-((n * pi) ** 2) * 0.05) for n in range(1, 30))
    assert replace(lump, film=1e7).time_to(quenched) == approx(0.05, rel=1e-4)


def test_spaced_packs_against_a_pallet():
    found = figures("precooler")
    rows = by_name(found["by_stacking"])
    surface = 1 / (5.8 + 3.9 * 2) + 0.002 / (0.05 * 0.024 + 0.95 * 0.06)
    porous = 0.6 * (0.148 + 0.493 * 0.9095) + 0.4 * 0.024
    assert rows["spaced"]["overall_U_W_m2_K"] == approx(1 / (surface + 0.04 / porous))
    assert rows["palletised"]["overall_U_W_m2_K"] == approx(1 / (surface + 0.4 / porous))
    assert found["shortcut_time_s"] == approx(found["shortcut_half_cooling_s"] * log(25 / 4, 2))
    assert rows["loose"]["to_the_target_s"] < found["time_s"] < DAY
    pallet = lyodesign.size(alone("precooler", stacking="palletised"))
    assert failures(pallet) == {"precooling time"}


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


@pytest.mark.parametrize(
    ("film", "thickness", "ratio"),
    [(h, d, ratio) for h, row in RATIOS.items() for d, ratio in zip(THICKNESSES, row, strict=True)],
)
def test_air_to_plate_time_ratio(film, thickness, ratio):
    phase, temperatures = Phase(1000, 2000, 1.0), map(kelvin, (-1, -1, -18, -35))
    air = Freezing(Piece("slab", thickness / 2), phase, phase, 250e3, *temperatures, film)
    assert plank_time(air) / plank_time(replace(air, film=1e12)) == approx(ratio, abs=0.005)


def test_the_three_freezers_are_compared_on_one_product():
    bare, boxed = (figures("freezer", packaging=f"{r} m2 K/W") for r in (0, 0.02))
    kinds, in_boxes = (by_name(found["by_kinds_of_freezer"]) for found in (bare, boxed))
    assert kinds["plate"]["time_s"] < min(kinds[k]["time_s"] for k in ("blast", "shelf"))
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
        return 1006 * celsius + 0.622 * vapour_pressure / (101_325 - vapour_pressure) * (
            2501e3 + 1860 * celsius
        )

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
    ("stage", "keys", "failing"),
    [
        ("cold_store", {"capacity": "0.3 kW"}, "cold store refrigeration"),
        ("cold_store", {"air_flow": "200 m3/h"}, "cold store air warming"),
        ("cold_store", {"size": ["1 m", "1 m", "2 m"]}, "cold store room"),
        ("freezer", {"air_speed": "8 m/s"}, "freezer air speed"),
        ("freezer", {"time": "0.2 h"}, "freezing time"),
        ("precooler", {"air": "-8 °C"}, "precooling air freezes the product"),
        ("concentrator", SINGLE | {"area": "13 m2"}, "concentrator area"),
        ("concentrator", SINGLE | {"steam": "82 °C"}, "concentrator driving difference"),
    ],
)
def test_an_inadequate_stage_fails_its_check(stage, keys, failing):
    assert failures(lyodesign.size(alone(stage, **keys))) == {failing}


# The line


@settings(max_examples=15)
@given(
    mass=st.floats(50, 20_000),
    solids=st.floats(20, 55),
    entry=st.floats(10, 90),
    count=st.integers(1, 4),
    recompression=st.sampled_from(["none", "thermal", "mechanical"]),
    store=st.sampled_from([-25, 2]),
)
def test_the_balances_of_the_line_close(mass, solids, entry, count, recompression, store):
    concentrator = {
        "mass": f"{mass} kg",
        "solids": f"{solids} %",
        "entry_temperature": f"{entry} °C",
        "effects": count,
        "recompression": recompression,
        "entrainment": 0.5,
    }
    others = {"precooler": {}, "freezer": {}, "cold_store": {"temperature": f"{store} °C"}}
    design = lyodesign.load(alone("concentrator", **concentrator) | others)
    line = run_line(design)
    first, *cooling = line.stages
    last, product = line.delivered, line.delivered.product

    assert line.stages[-1].name == ("freezer" if store > 0 else "cold_store")
    assert [stage.received for stage in cooling] == [s.delivered for s in line.stages[:-1]]
    assert last.mass + sum(stage.water_removed for stage in line.stages) == approx(mass)
    assert last.mass * product.composition.solids == approx(0.1 * mass)
    assert sum(vars(product.composition).values()) == approx(1)
    assert {x.symbol: x.value for x in first.sheet.lines}["ε"] == approx(0, abs=1e-8)
    warm, cold = (
        food.enthalpy(product.composition, product.freezing_point, stream.temperature)
        for stream in (first.delivered, last)
    )
    assert sum(stage.heat_removed for stage in cooling) == approx(last.mass * (warm - cold))


def test_a_store_too_warm_to_hold_the_concentrate_frozen_comes_before_the_freezer():
    tables = {"freezer": {}, "cold_store": {"temperature": "-3 °C"}}
    line = run_line(lyodesign.load(alone("concentrator", **THICKENING) | tables))
    assert [stage.name for stage in line.stages] == ["concentrator", "cold_store", "freezer"]


@pytest.mark.parametrize("naming", ["freezer", "cold_store"])
def test_any_one_stage_may_name_the_product(naming):
    design = {"format": 1, "freezer": {}, "cold_store": {}, naming: BERRIES}
    assert lyodesign.size(design).to_dict()["line"]["delivered_kg"] == 200


@pytest.mark.parametrize("stage", ["concentrator", "precooler", "freezer", "cold_store"])
def test_a_stage_runs_alone_from_the_command_line(stage, tmp_path):
    design = alone(stage, **THICKENING) if stage == "concentrator" else alone(stage)
    del design["format"]
    tables = "".join(
        f"[{name}]\n" + "".join(f'{key} = "{value}"\n' for key, value in keys.items())
        for name, keys in design.items()
    )
    (tmp_path / "stage.toml").write_text("format = 1\n" + tables, "utf-8")
    run = cli("size", "stage.toml", "-o", "first")
    assert run.exit_code == 0
    assert stage.replace("_", " ").capitalize() in run.output
    first = json.loads((tmp_path / "first" / "results.json").read_text("utf-8"))
    again = json.loads(cli("size", "first/design.toml", "-o", "again", "--json").stdout)
    assert first[stage]["energy_J"] > 0
    assert (again[stage], again["checks"]) == (first[stage], first["checks"])


@pytest.mark.parametrize(
    ("stage", "keys", "key", "cause"),
    [
        ("precooler", {"target": "1 °C", "air": "2 °C"}, "target", "not above the air's 2 °C"),
        ("precooler", {"target": "30 °C"}, "target", "25 °C at which the product arrives"),
        ("precooler", {"target": "-3 °C", "air": "-9 °C"}, "target", "would freeze the product"),
        ("precooler", {"product": "strawbery"}, "product", "not in the library"),
        ("freezer", {"target": "-40 °C"}, "target", "coolant at -39 °C"),
        ("freezer", {"entry_temperature": "-20 °C"}, "target", "nothing freezes"),
        ("cold_store", {"outside": "1 °C"}, "outside", "no warmer than the store"),
        ("cold_store", {"size": ["3 m", "3 m"]}, "size", "give 3"),
        ("concentrator", SINGLE | {"boiling_point_rise": "21 K"}, "steam", "rise of 21 K"),
        ("concentrator", SINGLE | {"steam": "70 °C"}, "steam", "not above the last vapour"),
        ("concentrator", SINGLE | {"solids": "8 %"}, "solids", "cannot be concentrated"),
        ("concentrator", {"feed": "1 kg/s"}, "solids", "is missing"),
        ("concentrator", {"solids": "30 %"}, "mass", "is missing"),
        ("concentrator", TRIPLE | {"area": "40 m2"}, "area", "past 75 % solids"),
        ("concentrator", TRIPLE | {"area": "1 m2", "method": "balances"}, "area", "boiling"),
        (
            "concentrator",
            SINGLE | {"recompression": "thermal", "steam": "175 °C"},
            "steam",
            "cannot deliver at 175 °C",
        ),
    ],
)
def test_an_impossible_stage_names_its_cause(stage, keys, key, cause):
    with pytest.raises(DesignError, match=cause) as caught:
        lyodesign.size(alone(stage, **keys))
    assert caught.value.problems[0].key == f"{stage}.{key}"


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("freezer.target", "-50 °C", "never reached"),
        ("freezer.mass", "5 kg", "[batch] already"),
        ("batch.prefrozen", "true", "describes the feed"),
    ],
)
def test_an_impossible_line_exits_with_2_and_writes_nothing(key, value, cause, tmp_path):
    run = cli("size", EXAMPLES / "coffee.toml", "-o", "out", settings={key: value})
    assert run.exit_code == 2
    assert cause in " ".join(run.output.split())
    assert not (tmp_path / "out").exists()


# Before the dryer


@pytest.fixture(scope="module")
def coffee():
    return lyodesign.size(EXAMPLES / "coffee.toml")


def test_the_concentrator_sets_the_water_that_the_dryer_removes(coffee):
    data = coffee.to_dict()
    staged, direct = data["line"]["with_the_stages"], data["line"]["without"]
    evaporated, sublimed = data["concentrator"]["water_removed_kg"], staged["water_kg"]
    left = check_named(coffee, "final moisture").demand
    assert coffee.passed
    assert evaporated == approx(800 * (1 - 12 / 35))
    assert evaporated + sublimed + left == approx(800 * 0.88, abs=0.01)
    assert direct["water_kg"] == approx(evaporated + sublimed, rel=2e-3)
    assert staged["shelf_area_m2"] / direct["shelf_area_m2"] == approx(12 / 35, rel=0.1)
    assert staged["per_feed_J_kg"] < direct["per_feed_J_kg"] / 2


def test_the_resolved_design_holds_the_feed_and_gives_the_same_line(coffee, tmp_path):
    again = lyodesign.size(coffee.write(tmp_path / "out") / "design.toml")
    assert again.design.batch.mass == 800
    for name in ("with_the_stages", "without"):
        assert again.to_dict()["line"][name] == approx(coffee.to_dict()["line"][name])


def test_a_separate_freezer_takes_freezing_out_of_the_cycle():
    result = lyodesign.size(EXAMPLES / "strawberries.toml")
    data = result.to_dict()
    assert result.passed
    assert data["cycle"]["freezing_s"] == 0
    assert data["line"]["with_the_stages"]["duration_s"] < data["line"]["without"]["duration_s"]
    stages = [data[stage] for stage in ("precooler", "cold_store", "freezer")]
    assert [stage["delivered_K"] for stage in stages] == approx([*map(kelvin, (4, 2, -32))])
    assert data["line"]["upstream_energy_J"] == approx(sum(stage["energy_J"] for stage in stages))


def test_on_shelf_freezing_is_left_to_the_dryer():
    batch = BERRIES | {"mass": "20 kg"}
    design = {"format": 1, "batch": batch, "precooler": {}, "freezer": {"kind": "shelf"}}
    data = lyodesign.size(design).to_dict()
    assert data["cycle"]["freezing_s"] > 0
    assert data["freezer"]["energy_J"] == 0
    assert data["freezer"]["delivered_K"] == approx(kelvin(4))
