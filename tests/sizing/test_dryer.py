"""Whole machines, sized and rated."""

import tomllib
from itertools import cycle

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx
from support import ANY_REACH, EXAMPLES, brief, check_named, failures, kelvin, sized

import lyodesign
from lyodesign.catalogue.foods import library
from lyodesign.design.schema.refrigeration import REFRIGERANTS
from lyodesign.design.writer import to_toml
from lyodesign.thermal.batch.history import DRYING
from lyodesign.thermal.properties import food

REFERENCE = EXAMPLES / "reference.toml"


def reference_with(settings):
    return lyodesign.size(lyodesign.load(REFERENCE, settings))


def stated(*steps):
    """A recipe from steps of a shelf temperature, each with a hold if it has one."""
    return {"recipe.drying": [dict(zip(("shelf", "hold"), step, strict=False)) for step in steps]}


def cycle_of(result):
    return result.to_dict()["cycle"]


@pytest.mark.parametrize(
    ("product", "mass"),
    [
        *zip(library(), cycle([5, 50, 300]), strict=False),
        pytest.param("water", 2000, marks=pytest.mark.slow),
        pytest.param("beef", 2000, marks=pytest.mark.slow),
    ],
)
def test_every_library_product_sizes_and_reproduces(product, mass):
    result = lyodesign.size(brief(product, f"{mass} kg", limits=ANY_REACH))
    assert failures(result) == set()
    assert lyodesign.size(tomllib.loads(to_toml(result.design))).to_dict() == result.to_dict()


def test_the_published_ratings_fail_with_their_figures():
    result = lyodesign.size(EXAMPLES / "reference-as-published.toml")
    assert failures(result) >= {"refrigeration capacity", "glycol freezing", "cycle time"}
    capacity = check_named(result, "refrigeration capacity")
    cycle_time = check_named(result, "cycle time")
    assert capacity.limit == 10730
    assert cycle_time.limit == 11 * 3600
    # By hand: 27.6 kW to trap the vapour in 6 h, and 15.4 h and 19.3 h at the least on this plant.
    assert capacity.demand > 27.6e3
    assert cycle_time.demand > 19.3 * 3600
    assert cycle_of(result)["primary_drying_s"] > 0.95 * 15.4 * 3600
    assert check_named(result, "glycol freezing").limit == approx(38.8, abs=0.05)
    assert result.to_dict()["vacuum"]["pumping_s"] == approx(1298 * 6842 / 6700, rel=0.02)


def test_the_tray_that_lyopronto_lets_melt_is_reported_as_melting():
    design = brief(
        "solution",
        "200 kg",
        batch={"thickness": "21.6 mm"},
        trays={"contact": "20 W/(m2 K)", "shelf_emissivity": "0 %"},
        recipe={"pressure": "20 Pa", "drying": [{"shelf": "80 °C", "ramp": "0.5 K/min"}]},
    ) | {"product": {"water": "85 %", "permeability": "1.302e-8 kg/(m s Pa)"}}
    result = lyodesign.size(design)
    assert "melting" in failures(result)
    assert any("melts" in note for note in result.to_dict()["notes"])


def test_a_plant_that_cannot_keep_up_lets_the_pressure_rise_and_slows_the_batch():
    ample = reference_with(stated(["20 °C"]) | {"refrigeration.capacity": "40 kW"})
    short = reference_with(stated(["20 °C"]) | {"refrigeration.capacity": "8 kW"})
    assert cycle_of(ample)["max_pressure_Pa"] == 20
    assert cycle_of(short)["max_pressure_Pa"] > 40
    assert cycle_of(short)["primary_drying_s"] > cycle_of(ample)["primary_drying_s"]
    assert failures(short) - failures(ample) >= {"pressure control", "refrigeration capacity"}


def test_the_automatic_recipe_stays_within_a_small_plant():
    result = reference_with({"refrigeration.capacity": "5 kW"})
    assert result.passed
    assert cycle_of(result)["primary_drying_s"] > 200 * 2838e3 / 5e3


def test_no_safe_constant_shelf_beats_the_automatic_recipe():
    plant = {"refrigeration.capacity": "40 kW", "shelf_loop.heater": "50 kW"}
    automatic = cycle_of(reference_with(plant))["primary_drying_s"]
    constant = [reference_with(plant | stated([f"{shelf} °C"])) for shelf in (-10, -5, 0, 10, 30)]
    safe = [
        cycle_of(run)["primary_drying_s"] for run in constant if "collapse" not in failures(run)
    ]
    assert 0 < len(safe) < len(constant)
    assert automatic < min(safe)


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        (stated(["0 °C", "5 h"]), "final moisture"),
        (stated(["-10 °C", "45 h"], ["70 °C"]), "dried surface temperature"),
        ({"recipe.freezing": [{"shelf": "-45 °C", "hold": "5 min"}]}, "product frozen"),
        ({"condenser.pitch": "55 mm"}, "frost bridging between tubes"),
        ({"condenser.tube_length": "1 m"}, "ice thickness"),
        ({"condenser.circuits": 1}, "coil pressure drop"),
        ({"condenser.flow_coefficient": 0.05} | stated(["30 °C"]), "choked vapour path"),
        ({"vacuum.speed": "40 m3/h"}, "pump-down time"),
        ({"vacuum.speed": "140 m3/h", "vacuum.leak": "500 Pa/h"}, "pressure control"),
        ({"refrigeration.capacity": "0.3 kW"}, "product frozen"),
        ({"insulation.thickness": "20 mm"}, "condensation on the jacket"),
        ({"shelf_loop.flow": "1 m3/h"}, "shelf fluid flow"),
        ({"shelf_loop.heater": "5 kW"} | stated(["20 °C"]), "heater"),
        ({"shelf_loop.fluid": "glycol", "recipe.shelf_maximum": "120 °C"}, "shelf fluid too hot"),
        ({"batch.thickness": "10 mm"}, "shelf area"),
    ],
)
def test_each_check_can_fail(settings, check):
    assert check in failures(reference_with(settings))


def test_energy_drawn_in_each_phase_matches_a_hand_count():
    plant = sized(lyodesign.load(REFERENCE, {"shelves.top_plate": True})).plant
    history = plant.batch.history
    machine = plant.machine
    load = plant.load
    frozen = [sample for sample in history.samples if sample.phase == "freezing"][-1]
    state = (load.product.composition, load.product.freezing_point)
    product = 300 * (food.enthalpy(*state, kelvin(25)) - food.enthalpy(*state, kelvin(-42)))
    steel = machine.shelf_heat_capacity * (kelvin(25) - frozen.shelf)
    steel += machine.wall_heat_capacity * (kelvin(25) - frozen.wall)
    removed = history.total("cooling", "freezing") - history.total("from_room", "freezing")
    assert removed == approx(product + steel, rel=0.01)
    wall, coil, step = (history.column(name, *DRYING) for name in ("wall", "coil", "step"))
    from_the_wall = 5.67e-8 * machine.coil_radiating_area * (wall**4 - coil**4) @ step
    trapping = 208 * (2838e3 + 2090 * 30)  # cooled from about -25 to -55 °C
    assert history.total("coil_cooling", *DRYING) == approx(trapping + from_the_wall, rel=0.03)
    assert plant.batch.defrost_heat > 209 * 333.6e3


@pytest.mark.parametrize("shape", ["slab", "cylinder", "sphere"])
def test_freezing_on_an_ample_plant_is_near_pham(shape):
    design = brief(
        "beef",
        batch={"shape": shape, "thickness": "30 mm"},
        recipe={"ramp": "60 K/min"},
        refrigeration={"capacity": "500 kW"},
        trays={"shelf_emissivity": "0 %"},
    )
    data = lyodesign.size(design).to_dict()
    assert data["cycle"]["freezing_s"] == approx(data["hand_methods"]["pham_freezing_s"], rel=0.2)
    assert data["cycle"]["freezing_s"] > data["hand_methods"]["plank_freezing_s"]


def test_prefrozen_product_skips_the_latent_heat():
    plant = {"refrigeration.capacity": "16 kW"}
    fresh = reference_with(plant)
    frozen = reference_with(plant | {"batch.prefrozen": True, "batch.entry_temperature": "auto"})
    assert frozen.passed
    saved = cycle_of(fresh)["freezing_s"] - cycle_of(frozen)["shelf_cooling_s"]
    assert cycle_of(frozen)["freezing_s"] == 0
    assert saved > 200 * 333.6e3 / 16e3


def test_a_top_plate_shortens_the_batch():
    without = reference_with({"shelves.top_plate": False})
    covered = reference_with({"shelves.top_plate": True})
    assert cycle_of(covered)["duration_s"] < cycle_of(without)["duration_s"]


@pytest.fixture(scope="module")
def free():
    """The usual brief, with no limits of its own."""
    return lyodesign.size(brief())


def test_a_cycle_time_is_met_with_a_thinner_layer(free):
    hurried = lyodesign.size(brief(limits={"cycle_time": "12 h"}))
    assert cycle_of(free)["duration_s"] > 12 * 3600
    assert hurried.passed
    assert hurried.to_dict()["shelves"]["area_m2"] > free.to_dict()["shelves"]["area_m2"]


def test_a_small_room_is_met_with_a_deeper_layer(free):
    result = lyodesign.size(brief(limits={"diameter": "1.2 m", "length": "2.9 m"}))
    assert result.passed
    assert result.design.batch.thickness > free.design.batch.thickness


def test_limits_that_conflict_are_named():
    result = lyodesign.size(
        brief(limits={"cycle_time": "18 h", "diameter": "1.2 m", "length": "2.9 m"})
    )
    assert not result.passed
    note = result.to_dict()["notes"][0]
    assert "limits.cycle_time" in note
    assert "limits.diameter" in note


@pytest.mark.slow
def test_an_impossible_cycle_time_blames_the_product():
    result = lyodesign.size(brief(limits={"cycle_time": "3 h"}))
    assert failures(result) == {"cycle time"}
    assert "product's own limits" in result.to_dict()["notes"][0]


@pytest.mark.slow
def test_a_batch_too_large_to_transport_gives_the_fewest_machines():
    data = lyodesign.size(brief(mass="9000 kg", limits=ANY_REACH)).to_dict()
    count = data["machines"]
    assert not data["passed"]
    assert f"{count} machines" in data["notes"][0]
    assert lyodesign.size(brief(mass=f"{9000 / count} kg", limits=ANY_REACH)).passed
    assert not lyodesign.size(brief(mass=f"{9000 / (count - 1)} kg", limits=ANY_REACH)).passed


TWO_STAGE_REFRIGERANTS = REFRIGERANTS[:9]  # the rest are for cascades
THEIR_COPS = (0.961, 0.959, 1.034, 1.086, 1.087, 1.134, 0.973, 0.979, 0.937)


@pytest.mark.parametrize(("name", "cop"), [*zip(TWO_STAGE_REFRIGERANTS, THEIR_COPS, strict=True)])
def test_every_refrigerant_sizes_the_reference_machine(name, cop):
    result = reference_with({"refrigeration.refrigerant": name.lower()})
    refrigeration = result.to_dict()["refrigeration"]
    assert failures(result) == ({"discharge temperature"} if name == "R717" else set())
    assert refrigeration["cop"] == approx(cop, abs=0.001)
    assert refrigeration["suction_below_atmosphere"] is True


def test_shelves_too_cold_for_glycol_get_silicone_oil():
    result = reference_with({"recipe.shelf_minimum": "-50 °C"})
    assert result.passed
    assert result.to_dict()["shelf_loop"]["fluid"] == "silicone oil"


def test_external_heat_leaves_the_load_list_but_not_the_energy():
    electric = reference_with({"shelf_loop.heat_source": "electric"}).to_dict()
    boiler = reference_with({"shelf_loop.heat_source": "external"}).to_dict()
    assert boiler["energy"]["batch_J"] == approx(electric["energy"]["batch_J"])
    saved = electric["electrical"]["installed_W"] - boiler["electrical"]["installed_W"]
    for_defrost = boiler["energy"]["defrost_J"] / boiler["cycle"]["duration_s"]
    assert saved == approx(boiler["shelf_loop"]["heater_W"] + for_defrost)


@pytest.mark.slow
@settings(max_examples=15)
@example(
    product="apple",
    mass=1.0,
    shape="slab",
    heating="contact",
    thickness=3,
    prefrozen=True,
    shelf=None,
    watts_per_kg=3.0,
)
@given(
    product=st.sampled_from(sorted(library())),
    mass=st.floats(1, 1000),
    shape=st.sampled_from(["slab", "cylinder", "sphere", "bed"]),
    heating=st.sampled_from(["contact", "radiant"]),
    thickness=st.integers(3, 40),
    prefrozen=st.booleans(),
    shelf=st.none() | st.integers(-20, 110),
    watts_per_kg=st.none() | st.floats(3, 300),
)
def test_any_batch_balances(
    product, mass, shape, heating, thickness, prefrozen, shelf, watts_per_kg
):
    design = brief(
        product,
        f"{mass} kg",
        batch={"shape": shape, "thickness": f"{thickness} mm", "prefrozen": prefrozen},
        trays={"heating": heating},
        recipe={} if shelf is None else {"drying": [{"shelf": f"{shelf} °C"}]},
        refrigeration={"capacity": f"{max(mass * watts_per_kg, 20)} W" if watts_per_kg else "auto"},
    )
    plant = sized(lyodesign.load(design)).plant
    batch = plant.batch
    history = batch.history
    assert abs(batch.energy_error) < 1e-3
    assert history.total("vapour") + batch.water_left == approx(plant.load.water, rel=1e-3)
    assert history.peak("cooling") <= plant.machine.capacity * (1 + 1e-3)
    assert history.peak("heating") <= plant.machine.heater * (1 + 1e-3)
    assert np.all(np.diff(history.column("time")) > 0)
