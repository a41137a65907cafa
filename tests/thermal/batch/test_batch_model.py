"""The parts of the batch model against other models, closed forms and one measured curve."""

from dataclasses import replace
from math import log

import numpy as np
import pytest
from fluids.compressible import P_critical_flow
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp
from support import cases, kelvin, reduced

from lyodesign.catalogue.foods import Composition, library
from lyodesign.design.product import product_from
from lyodesign.design.schema.process import ProductTable
from lyodesign.design.schema.refrigeration import REFRIGERANTS, RefrigerationTable
from lyodesign.model.shelves import ShelfStack
from lyodesign.thermal.batch import vacuum, vapour_path
from lyodesign.thermal.batch.freezing import FreezingPiece, tabulate
from lyodesign.thermal.batch.freezing_time import (
    Freezing,
    Phase,
    Piece,
    cooling_time,
    pham_time,
    plank_time,
)
from lyodesign.thermal.plant.cycles import cycle_for
from lyodesign.thermal.plant.refrigeration import Compressors
from lyodesign.thermal.plant.shelf_loop import shelf_pressure_drop
from lyodesign.thermal.properties import food, ice, shelf_fluid

CASES = cases("process-cases")


def named(prefix):
    return [name for name in CASES if name.startswith(prefix)]


@pytest.mark.parametrize("name", named("lp-mannitol") + named("lp-tray"))
def test_lyopronto_case(name):
    history, expected = reduced.lyopronto_run(CASES[name]["inputs"]), CASES[name]["expected"]
    assert history.duration() / 3600 == approx(expected["drying_time_h"], rel=0.01)
    assert history.peak("warmest_ice") == approx(kelvin(expected["max_product_C"]), abs=0.3)
    assert 3600 * history.peak("vapour") == approx(expected["peak_flux_kg_per_m2_h"], rel=0.02)


def test_automatic_recipe_equals_lyoprontos_optimum():
    case = CASES["lp-optimise-shelf"]
    history = reduced.lyopronto_fastest(CASES["lp-mannitol-150mTorr-20C"]["inputs"], case["inputs"])
    assert history.duration() / 3600 == approx(case["expected"]["drying_time_h"], rel=0.01)
    assert history.peak("warmest_ice") == approx(
        kelvin(case["expected"]["max_product_C"]), abs=0.01
    )
    assert history.column("shelf")[-1] == approx(kelvin(case["expected"]["final_shelf_C"]), abs=0.5)


@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_uniformly_retreating_front(dimensions):
    """A cylinder takes half the slab's time, and a sphere a third."""
    coffee, slab = CASES["front-temperature-coffee"], CASES["urif-closed-form"]
    history = reduced.coffee_front_run(dimensions, coffee["inputs"], slab["inputs"])
    assert history.duration() / 3600 == approx(slab["expected"]["time_h"] / dimensions, rel=0.005)
    assert history.column("front")[5:] == approx(kelvin(coffee["expected"]["front_C"]), abs=0.3)


def test_measured_desorption_curve():
    case = CASES["secondary-drying-set1"]
    times, water = reduced.desorption_run(case["inputs"], hours=4)
    ours = np.interp(3600 * np.array(case["expected"]["time_h"]), times, water)
    assert ours == approx(case["expected"]["mean_water_kg_per_kg"], abs=0.03)


def test_neumann_freezing():
    case = CASES["neumann-ice"]
    assert reduced.neumann_time(case["inputs"]) == approx(case["expected"]["time_s"], rel=0.01)


@pytest.mark.parametrize("shape", ["slab", "cylinder", "sphere"])
def test_enthalpy_method_cools_as_the_exact_series_does(shape):
    table = tabulate(lambda t: 2e6 * t, lambda t: 1.0, 273.15)
    piece, time = FreezingPiece(Piece(shape, 0.02), table, 300, film=80), 0.0
    while piece.temperatures.max() > 255:
        piece.advance(1.0, 250)
        time += 1.0
    exact = cooling_time(
        Piece(shape, 0.02), Phase(1000, 2000, 1), film=80, start=300, end=255, coolant=250
    )
    assert time == approx(exact, rel=0.01)


def test_pham_and_plank_slab():
    i, expected = CASES["pham-slab"]["inputs"], CASES["pham-slab"]["expected"]
    phases = (
        Phase(i[f"rho_{state}_kg_per_m3"], i[f"cp_{state}_J_per_kg_K"], i["k_frozen_W_per_m_K"])
        for state in ("unfrozen", "frozen")
    )
    temperatures = (kelvin(i[key]) for key in ("freezing_C", "start_C", "centre_end_C", "air_C"))
    job = Freezing(
        Piece("slab", 0.05), *phases, i["latent_J_per_kg"], *temperatures, i["h_W_per_m2_K"]
    )
    assert (pham_time(job), plank_time(job)) == approx(
        (3600 * expected["pham_h"], 3600 * expected["plank_h"]), rel=0.002
    )


def test_ice_follows_iapws_and_refuses_to_be_water():
    case = CASES["ice-pressure-iapws"]
    assert [ice.vapour_pressure(t) for t in case["inputs"]["T_K"]] == approx(
        case["expected"]["p_Pa"], rel=1e-5
    )
    with pytest.raises(ValueError, match="outside"):
        ice.vapour_pressure(280)


@given(st.floats(150, 273.16))
def test_frost_point_inverts_the_vapour_pressure(temperature):
    assert ice.frost_point(min(ice.vapour_pressure(temperature), 611.657)) == approx(
        temperature, abs=1e-6
    )


@pytest.mark.parametrize("name", named("choi-okos"))
def test_choi_okos(name):
    i, expected = CASES[name]["inputs"], CASES[name]["expected"]
    composition = Composition(i["water"], i["protein"], i["fat"], ash=i["ash"])
    state = (composition, kelvin(i.get("freezing_C", -2.8)), kelvin(i["T_C"]))
    series, parallel = food.conductivity_bounds(*state)
    ours = {
        "density_kg_per_m3": food.density(*state),
        "k_series_W_per_m_K": series,
        "k_parallel_W_per_m_K": parallel,
        "cp_kJ_per_kg_K": food.specific_heat(*state) / 1e3,
        "ice_fraction": food.ice_fraction(*state),
    }
    assert {key: ours[key] for key in expected} == approx(expected, rel=0.01)


@given(st.sampled_from(sorted(library())), st.floats(215, 330))
def test_food_properties_are_physical(name, temperature):
    product = product_from(name, ProductTable())
    state = (product.composition, product.freezing_point)
    series, parallel = food.conductivity_bounds(*state, temperature)
    assert series - 1e-9 <= food.conductivity(*state, temperature) <= parallel + 1e-9
    assert 0 <= food.ice_fraction(*state, temperature) <= product.composition.water
    assert food.enthalpy(*state, temperature + 0.1) > food.enthalpy(*state, temperature)


@pytest.mark.parametrize("name", named("two-stage"))
def test_refrigeration_case(name):
    i, expected = CASES[name]["inputs"], dict(CASES[name]["expected"])
    plant = reduced.refrigeration_plant(i)
    cycle = plant.cycle
    for stage, state in (("low", cycle.low_discharge), ("high", cycle.high_discharge)):
        assert state.temperature == approx(kelvin(expected.pop(f"discharge_{stage}_C")), abs=0.3)
    assert expected == approx(
        {
            "p_low_kPa": cycle.suction.pressure / 1e3,
            "p_mid_kPa": cycle.high_suction.pressure / 1e3,
            "p_high_kPa": cycle.condensate.pressure / 1e3,
            "m_low_kg_per_s": plant.low_flow,
            "m_high_kg_per_s": plant.high_flow,
            "W_low_kW": plant.low_power / 1e3,
            "W_high_kW": plant.high_power / 1e3,
            "heat_rejected_kW": plant.heat_rejected / 1e3,
            "COP": cycle.cop,
            "suction_low_m3_per_h": 3600 * plant.low_suction_volume,
            "suction_high_m3_per_h": 3600 * plant.high_suction_volume,
        },
        rel=0.003,
    )


@given(
    st.sampled_from(REFRIGERANTS[:8]),
    st.sampled_from(["open", "closed"]),
    st.integers(-68, -30),
    st.integers(25, 55),
    st.integers(0, 15),
)
def test_every_cycle_obeys_both_laws(name, intercooler, evaporating, condensing, superheat):
    table = RefrigerationTable(
        refrigerant=name,
        intercooler=intercooler,
        condensing=f"{condensing} °C",
        superheat=f"{superheat} K",
    )
    plant = Compressors(cycle_for(table, kelvin(evaporating)), 1e4)
    assert plant.heat_rejected == approx(plant.capacity + plant.power, rel=1e-9)
    carnot = kelvin(evaporating) / (condensing - evaporating)
    assert 0.25 * carnot < plant.cycle.cop < 0.7 * carnot


def test_closed_intercooler_with_no_approach_is_nearly_the_open_one():
    def cop(**keys):
        return cycle_for(RefrigerationTable(**keys), kelvin(-55)).cop

    assert cop(intercooler="closed", intercooler_approach="0 K") == approx(cop(), rel=0.003)
    assert cop(intercooler="closed") < 0.99 * cop()


def test_shelf_fluid_viscosities():
    glycol, *_, oil, _ = CASES["shelf-fluid-viscosity"]["expected"]["viscosity_Pa_s"]
    fluids = (shelf_fluid.glycol(0.6), shelf_fluid.SILICONE_OIL)
    assert [fluid.at(kelvin(-45)).viscosity for fluid in fluids] == approx([glycol, oil], rel=0.01)


def test_shelf_channels_lose_what_a_laminar_duct_does():
    stack = ShelfStack(8, 1.8, 1.2, 0.09, 0.01, 0.002, False)
    width, height = stack.channel_width, stack.channel_height
    each = 1e-3 / (8 * stack.channels / 2)
    poiseuille = 12 * 0.2 * 3.6 * each / (width * height**3 * (1 - 0.63 * height / width))
    liquid = shelf_fluid.Liquid(1100, 2800, 0.3, 0.2)
    assert shelf_pressure_drop(stack, liquid, 1e-3) == approx(poiseuille, rel=0.03)


def test_vapour_path_chokes_at_the_critical_ratio_and_follows_the_nozzle_law_below_it():
    gamma, conductance = 1.33, vapour_path.choked_flux(1.0)
    assert approx(P_critical_flow(1.0, gamma)) == vapour_path.CRITICAL_RATIO
    assert vapour_path.upstream_pressure(20 * conductance, conductance, 2.0) == approx(20)
    for ratio in (0.6, 0.8, 0.95):
        expansion = ratio ** (2 / gamma) - ratio ** (1 + 1 / gamma)
        flux = 20 * (2 * gamma / (gamma - 1) / (461.52 * 253.15) * expansion) ** 0.5
        assert vapour_path.upstream_pressure(flux, conductance, 20 * ratio) == approx(20, rel=0.003)


@pytest.mark.parametrize("blower", [False, True])
@pytest.mark.parametrize("gas_flow", [0.01, 1, 30, 300])
def test_the_pump_removes_the_gas_at_its_base_pressure(blower, gas_flow):
    pump = vacuum.Pump(0.05, blower=blower)
    pressure = pump.base_pressure(gas_flow)
    assert pump.speed(pressure) * pressure == approx(gas_flow, rel=1e-5)


def test_pump_down_with_a_leak_matches_the_closed_form():
    pump, gas = vacuum.Pump(0, ((1e-3, 0.05), (2e5, 0.05))), vacuum.GasLoad(leak=0.5)
    assert pump.base_pressure(0.5) == approx(10, rel=1e-5)
    assert vacuum.pump_down(pump, gas, 7, 15)[-1] == approx(
        (7 / 0.05 * log(101315 / 5), 15), rel=0.002
    )
    assert vacuum.pump_down(pump, gas, 7, 5)[-1][1] > 9


def test_pump_down_with_a_curve_and_outgassing_matches_an_ode_solver():
    pump = replace(vacuum.Pump(0), curve=((1, 0.01), (100, 0.07), (1e5, 0.025)))
    gas = vacuum.GasLoad(0.03, 0.1)

    def reached(time, pressure):
        return pressure[0] - 20

    reached.terminal = True
    exact = solve_ivp(
        lambda t, p: [(gas.at(t) - pump.speed(p[0]) * p[0]) / 7],
        (0, 1e4),
        [101325],
        events=reached,
        rtol=1e-8,
    )
    assert vacuum.pump_down(pump, gas, 7, 20)[-1][0] == approx(exact.t[-1], rel=0.005)
