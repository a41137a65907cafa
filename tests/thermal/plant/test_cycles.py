"""The refrigeration cycles by themselves: against other calculations, and the two laws."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import brief, kelvin, reduced
from support.process_cases import CASES, ids_starting

import lyodesign
from lyodesign import DesignError
from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.design.schema.refrigeration import REFRIGERANTS, RefrigerationTable
from lyodesign.thermal.plant.cycles import cycle_for
from lyodesign.thermal.plant.refrigeration import Compressors, compressors_for

CASCADE = {"cycle": "cascade", "refrigerant": "R744"}
# These can work from the coldest coil to the warmest condenser with no cascade.
WIDE_RANGING = ("R404A", "R507A", "R410A", "R290", "R1270", "R717", "R448A", "R449A")


def cop(coil_celsius=-55, **keys):
    table = RefrigerationTable(**{"refrigerant": "R404A"} | keys)
    return cycle_for(table, kelvin(coil_celsius)).cop


@pytest.mark.parametrize("case_id", ids_starting("two-stage"))
def test_two_stage_case(case_id):
    compressors = reduced.refrigeration_plant(CASES[case_id]["inputs"])
    cycle = compressors.cycle
    expected = dict(CASES[case_id]["expected"])
    low_discharge = kelvin(expected.pop("discharge_low_C"))
    high_discharge = kelvin(expected.pop("discharge_high_C"))
    assert cycle.low_discharge.temperature == approx(low_discharge, abs=0.3)
    assert cycle.high_discharge.temperature == approx(high_discharge, abs=0.3)
    ours = {
        "p_low_kPa": cycle.suction.pressure / 1e3,
        "p_mid_kPa": cycle.high_suction.pressure / 1e3,
        "p_high_kPa": cycle.condensate.pressure / 1e3,
        "m_low_kg_per_s": compressors.low_flow,
        "m_high_kg_per_s": compressors.high_flow,
        "W_low_kW": compressors.low_power / 1e3,
        "W_high_kW": compressors.high_power / 1e3,
        "heat_rejected_kW": compressors.heat_rejected / 1e3,
        "COP": cycle.cop,
        "suction_low_m3_per_h": HOUR * compressors.low_suction_volume,
        "suction_high_m3_per_h": HOUR * compressors.high_suction_volume,
    }
    assert expected == approx(ours, rel=0.003)


def test_r404a_at_the_default_efficiency():
    assert cop() == approx(0.961, abs=5e-4)


@pytest.mark.parametrize(
    ("keys", "coil", "expected"),
    [
        (CASCADE | {"high_refrigerant": "R717", "condensing": "35 °C"}, -50, 1.263),
        (CASCADE | {"high_refrigerant": "R290", "condensing": "40 °C"}, -50, 1.122),
        ({"cycle": "single-stage", "refrigerant": "R1270", "condensing": "35 °C"}, -40, 1.471),
    ],
)
def test_cop_against_separate_state_points(keys, coil, expected):
    assert cop(coil, **keys) == approx(expected, rel=0.005)


def test_closed_intercooler_with_no_approach_is_nearly_the_open_one():
    assert cop(intercooler="closed", intercooler_approach="0 K") == approx(cop(), rel=0.003)
    assert cop(intercooler="closed") < 0.99 * cop()


@given(
    fluid=st.sampled_from(WIDE_RANGING),
    intercooler=st.sampled_from(["open", "closed"]),
    evaporating=st.integers(-68, -30),
    condensing=st.integers(25, 55),
    superheat=st.integers(0, 15),
)
def test_every_two_stage_cycle_obeys_both_laws(
    fluid, intercooler, evaporating, condensing, superheat
):
    table = RefrigerationTable(
        refrigerant=fluid,
        intercooler=intercooler,
        condensing=f"{condensing} °C",
        superheat=f"{superheat} K",
    )
    compressors = Compressors(cycle_for(table, kelvin(evaporating)), capacity=1e4)
    assert compressors.heat_rejected == approx(compressors.capacity + compressors.power, rel=1e-9)
    carnot = kelvin(evaporating) / (condensing - evaporating)
    assert 0.25 * carnot < compressors.cycle.cop < 0.7 * carnot


@settings(max_examples=150)
@given(
    kind=st.sampled_from(["two-stage", "single-stage", "cascade"]),
    fluid=st.sampled_from(REFRIGERANTS),
    high_fluid=st.sampled_from(REFRIGERANTS),
    evaporating=st.integers(-90, -20),
    exchanger=st.integers(-50, 10),
    condensing=st.integers(5, 65),
    subcooling=st.integers(0, 30),
)
def test_any_cycle_obeys_both_laws_or_is_refused_by_its_key(
    kind, fluid, high_fluid, evaporating, exchanger, condensing, subcooling
):
    table = RefrigerationTable(
        cycle=kind,
        refrigerant=fluid,
        high_refrigerant=high_fluid,
        cascade_temperature=f"{exchanger} °C",
        condensing=f"{condensing} °C",
        subcooling=f"{subcooling} K",
    )
    try:
        cycle = cycle_for(table, kelvin(evaporating))
    except DesignError as error:
        (problem,) = error.problems
        assert problem.key.startswith("refrigeration.")
        assert ";" in problem.message  # after which it says what to do
        return
    compressors = Compressors(cycle, capacity=1e4)
    condensed = compressors.high_flow * (cycle.high_discharge.enthalpy - cycle.condensate.enthalpy)
    assert condensed == approx(compressors.capacity + compressors.power, rel=1e-9)
    carnot = kelvin(evaporating) / max(condensing - subcooling - evaporating, 1)
    assert 0 < cycle.cop < carnot


def test_threads_get_the_cops_that_one_does():
    coils = [-70 + step / 20 for step in range(400)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(cop, coils)) == list(map(cop, coils))


@pytest.mark.parametrize(
    ("site", "celsius"),
    [
        ({}, approx(45)),
        ({"temperature": "35 °C"}, approx(55)),
        # The standard atmosphere has 79.5 kPa at 2,000 m.
        ({"altitude": "2000 m"}, approx(35 + 10 * 101.3 / 79.5, abs=0.05)),
    ],
)
def test_condensing_follows_the_site_and_its_altitude(site, celsius):
    design = lyodesign.load(brief(site=site))
    assert compressors_for(design, kelvin(-55)).cycle.condensing - CELSIUS_ZERO == celsius
