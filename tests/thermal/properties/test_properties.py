"""The properties of ice, foods and shelf fluids, against published values."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import kelvin
from support.process_cases import CASES, ids_starting

from lyodesign.catalogue.foods import Composition, library
from lyodesign.design.product import product_from
from lyodesign.design.schema.process import ProductTable
from lyodesign.design.schema.refrigeration import REFRIGERANTS
from lyodesign.thermal.properties import food, ice, shelf_fluid
from lyodesign.thermal.properties.refrigerant import refrigerant


def test_ice_follows_iapws_and_refuses_to_be_water():
    case = CASES["ice-pressure-iapws"]
    pressures = [ice.vapour_pressure(temperature) for temperature in case["inputs"]["T_K"]]
    assert pressures == approx(case["expected"]["p_Pa"], rel=1e-5)
    with pytest.raises(ValueError, match="outside"):
        ice.vapour_pressure(280)


@given(temperature=st.floats(150, ice.TRIPLE_TEMPERATURE))
def test_frost_point_inverts_the_vapour_pressure(temperature):
    pressure = min(ice.vapour_pressure(temperature), ice.TRIPLE_PRESSURE)
    assert ice.frost_point(pressure) == approx(temperature, abs=1e-6)


@pytest.mark.parametrize("case_id", ids_starting("choi-okos"))
def test_choi_okos(case_id):
    inputs = CASES[case_id]["inputs"]
    expected = CASES[case_id]["expected"]
    composition = Composition(inputs["water"], inputs["protein"], inputs["fat"], ash=inputs["ash"])
    state = (composition, kelvin(inputs.get("freezing_C", -2.8)), kelvin(inputs["T_C"]))
    conductivity = food.conductivity_bounds(*state)
    ours = {
        "density_kg_per_m3": food.density(*state),
        "k_series_W_per_m_K": conductivity.series,
        "k_parallel_W_per_m_K": conductivity.parallel,
        "cp_kJ_per_kg_K": food.specific_heat(*state) / 1e3,
        "ice_fraction": food.ice_fraction(*state),
    }
    assert {key: ours[key] for key in expected} == approx(expected, rel=0.01)


@given(name=st.sampled_from(sorted(library())), temperature=st.floats(215, 330))
def test_food_properties_are_physical(name, temperature):
    product = product_from(name, ProductTable())
    its_food = (product.composition, product.freezing_point)
    series, parallel = food.conductivity_bounds(*its_food, temperature)
    assert series - 1e-9 <= food.conductivity(*its_food, temperature) <= parallel + 1e-9
    assert 0 <= food.ice_fraction(*its_food, temperature) <= product.composition.water
    assert food.enthalpy(*its_food, temperature + 0.1) > food.enthalpy(*its_food, temperature)


def test_shelf_fluid_viscosities():
    glycol, *_, oil, _ = CASES["shelf-fluid-viscosity"]["expected"]["viscosity_Pa_s"]
    assert shelf_fluid.glycol(0.6).at(kelvin(-45)).viscosity == approx(glycol, rel=0.01)
    assert shelf_fluid.SILICONE_OIL.at(kelvin(-45)).viscosity == approx(oil, rel=0.01)


def test_of_all_the_refrigerants_only_carbon_dioxide_forms_dry_ice():
    assert [name for name in REFRIGERANTS if refrigerant(name).forms_dry_ice] == ["R744"]
