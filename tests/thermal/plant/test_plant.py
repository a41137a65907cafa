"""The plant of whole, sized dryers: its checks, notes, compressors, defrost and heat recovery."""

import tomllib
from pathlib import Path

import pytest
from pytest import approx
from support import DATA, EXAMPLES, brief, kelvin, sized
from support.check_ids import check_with_id, failed_ids

import lyodesign
from lyodesign.core.constants import HOUR
from lyodesign.design.writer import to_toml
from lyodesign.model.nozzles import Service
from lyodesign.thermal.batch.history import Phase

CASCADE = {"cycle": "cascade", "refrigerant": "R744"}
SINGLE_STAGE = {"cycle": "single-stage", "refrigerant": "R290"}
KILOWATT_HOUR = 3.6e6  # J


def case(name, changes=None):
    return lyodesign.load(DATA / "plant" / f"{name}.toml", changes)


def small(**tables):
    return lyodesign.load(brief(mass="30 kg", **tables))


def failures_of(design):
    return failed_ids(sized(design).checks)


# The refrigerant and its cycle


@pytest.mark.parametrize(("blend", "condensing"), [("R448A", 60), ("R449A", 65), ("R452A", 58)])
def test_a_hot_blend_gives_a_result(blend, condensing):
    changes = {"refrigeration.refrigerant": blend, "refrigeration.condensing": f"{condensing} °C"}
    assert 0.3 < sized(case("hot-blend", changes)).plant.compressors.cop < 0.9


def test_a_condenser_colder_than_its_air_fails_unless_it_has_colder_water():
    in_air = case("condenser-colder-than-site")
    assert failures_of(in_air) == {"refrigeration.condensing_temperature"}
    water = {"refrigeration.cooling": "water", "site.water_temperature": "12 °C"}
    assert failures_of(case("condenser-colder-than-site", water)) == set()


def test_carbon_dioxide_stays_above_its_triple_point_and_its_coil_holds_it_at_standstill():
    sizing = sized(small(refrigeration=CASCADE))
    assert failed_ids(sizing.checks) == set()
    assert sizing.plant.points.evaporating > kelvin(-56.6)
    critical_pressure = 73.8e5
    assert check_with_id(sizing.checks, "coil.tube_pressure").demand > critical_pressure


@pytest.mark.parametrize(
    ("refrigeration", "cause"),
    [
        (CASCADE | {"evaporating": "-60 °C"}, "dry ice"),
        ({"refrigerant": "R744"}, "cascade"),
        (CASCADE | {"standstill_pressure": "30 bar"}, "standstill_pressure"),
    ],
    ids=["too cold", "no cascade", "relief valve below the cut-out"],
)
def test_carbon_dioxide_is_refused_where_it_cannot_work(refrigeration, cause):
    with pytest.raises(lyodesign.DesignError, match=cause):
        sized(small(refrigeration=refrigeration))


def test_a_hot_discharge_fails_unless_oil_cools_it():
    ammonia = {"refrigerant": "R717"}
    assert failures_of(small(refrigeration=ammonia)) == {"refrigeration.discharge_temperature"}
    assert failures_of(small(refrigeration=ammonia | {"oil_cooled": True})) == set()


def test_a_single_stage_of_propane_passes():
    assert failures_of(small(refrigeration=SINGLE_STAGE)) == set()


INEFFICIENT = {"table": [["-50 °C", "2.4 kW", "4.2 kW"], ["-40 °C", "3.6 kW", "5.1 kW"]]}


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        (
            {"refrigerant": "R1270", "compressor": INEFFICIENT},
            "refrigeration.discharge_temperature",
        ),
        ({"evaporating": "-65 °C"}, "refrigeration.pressure_ratio"),
        ({"subcooling": "30 K"}, "refrigeration.subcooling"),
        ({"superheat": "30 K"}, "refrigeration.superheat"),
    ],
)
def test_a_cycle_that_no_plant_can_run_fails(changes, failed):
    assert failed in failures_of(small(refrigeration=SINGLE_STAGE | changes))


def test_the_notes_say_what_the_eu_bars_and_what_is_toxic():
    notes = " ".join(sized(small()).notes)
    assert "EU bars R404A" in notes
    assert "glycol is toxic" in notes


@pytest.mark.parametrize("fluid", ["propylene glycol", "potassium formate"])
def test_lawful_and_harmless_fluids_pass_with_no_such_note(fluid):
    sizing = sized(small(refrigeration={"refrigerant": "R290"}, shelf_loop={"fluid": fluid}))
    assert failed_ids(sizing.checks) == set()
    assert not any("EU" in note or "toxic" in note for note in sizing.notes)


# The compressors


def test_a_compressor_with_no_regulator_gains_as_an_overloaded_coil_warms():
    def batch_with(control):
        design = small(
            refrigeration={"capacity": "1.2 kW", "control": control},
            recipe={"drying": [{"shelf": "30 °C"}]},
        )
        return sized(design).plant.batch

    regulated = batch_with("suction regulator")
    free = batch_with("variable speed")
    assert regulated.history.peak("coil_cooling") == approx(1200)
    assert 1300 < free.history.peak("coil_cooling") <= 1800
    assert free.duration < regulated.duration


# One compressor in three forms. With dew points S at suction and D at discharge in °C, it gives
# 14,000 + 200 S − 10 D watts of cooling, and takes 5,000 + 30 S.
BTU_PER_HOUR = 0.29307107  # W
HIGHER_TERMS = [0] * 7
EUROPEAN = {
    "standard": "EN 12900",
    "cooling": [14e3, 200, -10, *HIGHER_TERMS],
    "power": [5e3, 30, 0, *HIGHER_TERMS],
}
WATTS_IN_FAHRENHEIT = [14e3 - 190 * 32 / 1.8, 200 / 1.8, -10 / 1.8, *HIGHER_TERMS]
AMERICAN = {
    "standard": "AHRI 540",
    "cooling": [watts / BTU_PER_HOUR for watts in WATTS_IN_FAHRENHEIT],
    "power": [5e3 - 30 * 32 / 1.8, 30 / 1.8, 0, *HIGHER_TERMS],
}
AS_A_TABLE = "Te (C),power (kW),capacity (kW)\n-60,3.2,1.55\n-40,3.8,5.55\n"


@pytest.mark.parametrize(
    "maker", [EUROPEAN, AMERICAN, {"table": "map.csv"}], ids=["EN 12900", "AHRI 540", "table"]
)
def test_a_makers_figures_read_alike_in_both_standards_and_as_a_table(maker):
    Path("map.csv").write_text(AS_A_TABLE)
    result = lyodesign.size(small(refrigeration={"refrigerant": "R290", "compressor": maker}))
    data = result.to_dict()
    low_stage, high_stage, *_ = data["electrical"]["loads"]
    assert data["refrigeration"]["capacity_W"] == approx(2550, rel=1e-3)
    assert low_stage["power_W"] + high_stage["power_W"] == approx(3350, rel=1e-3)
    resolved = tomllib.loads(to_toml(result.design))
    assert lyodesign.size(resolved).to_dict() == data


# The vacuum pump, the defrost and the coil


def test_a_blower_is_not_charged_as_a_rotary_pump_of_its_speed():
    power = {load.name: load.power for load in sized(case("roots-pump")).plant.consumers}
    assert power["vacuum pump"] + power["Roots blower"] == approx(5e3, rel=0.2)


@pytest.mark.parametrize(
    ("method", "longest_hours", "has_spray"), [("water", 0.75, True), ("hot gas", 2, False)]
)
def test_the_defrost_is_sized_for_the_job(method, longest_hours, has_spray):
    sizing = sized(case("slow-defrost", {"defrost.method": method}))
    batch = sizing.plant.batch
    assert failed_ids(sizing.checks) == set()
    assert batch.history.duration(Phase.DEFROST) <= longest_hours * HOUR
    # 91 kg of frost is warmed by 54 K, and melted.
    assert batch.defrost_heat == approx(91 * (333.6e3 + 2090 * 54), rel=0.1)
    services = {nozzle.service for nozzle in sizing.vessel.nozzles}
    assert (Service.DEFROST in services) == has_spray


def test_a_drain_too_small_for_a_quick_defrost_fails():
    changes = {"defrost.time": "10 min", "vessel.nozzles": [{"name": "drain", "flange": "KF 16"}]}
    assert "nozzles.defrost_drain" in failures_of(case("slow-defrost", changes))


def test_a_coil_that_cannot_fit_is_not_built():
    result = lyodesign.cad(case("huge-coil", {"vessel.wall": "10 mm", "vessel.length": "2 m"}))
    assert "coil.fits_bore" in failed_ids(result.checks)
    assert "bom" not in result.to_dict()


def test_the_resolved_design_of_a_shell_with_no_room_for_its_nozzles_runs_again():
    changes = {
        "condenser.rows": 20,
        "condenser.columns": 20,
        "vessel.length": "450 mm",
        "vessel.inner_diameter": "1500 mm",
    }
    result = lyodesign.size(case("huge-coil", changes))
    assert not result.passed
    assert failed_ids(lyodesign.size(result.design).checks) == failed_ids(result.checks)


# Energy


@pytest.mark.parametrize(("hottest_shelf", "most_energy_left"), [(35, 0.7), (80, 0.9)])
def test_recovered_heat_balances_and_never_flows_to_what_is_warmer(hottest_shelf, most_energy_left):
    def plant(heat_recovery):
        design = small(
            refrigeration={"refrigerant": "R290", "heat_recovery": heat_recovery},
            recipe={"shelf_maximum": f"{hottest_shelf} °C"},
        )
        return sized(design).plant

    plain = plant(heat_recovery=False)
    saving = plant(heat_recovery=True)
    assert plain.heat.recovered == 0
    assert saving.energy < most_energy_left * plain.energy

    history = saving.batch.history
    heat = saving.heat
    assert history.total("cooling") + heat.shaft == approx(heat.recovered + heat.rejected)
    needed = history.total("heating") + saving.batch.defrost_heat
    assert heat.recovered + heat.bought + heat.defrost_water == approx(needed)

    # Shelves that are warmer than the condenser can have only the discharge gas's superheat.
    cycle = saving.compressors.cycle
    gas = cycle.high_discharge
    superheat = gas.enthalpy - cycle.high_dew.enthalpy
    superheat_fraction = superheat / (gas.enthalpy - cycle.condensate.enthalpy)
    for sample in history.samples:
        if sample.recovered:
            assert sample.shelf < gas.temperature
            hot_enough = superheat_fraction if sample.shelf > cycle.condensing else 1
            assert sample.recovered <= hot_enough * (sample.cooling + sample.shaft) * (1 + 1e-9)


def test_the_modern_example_takes_under_one_and_a_half_kilowatt_hours_a_kilogram():
    data = lyodesign.size(EXAMPLES / "modern.toml").to_dict()
    assert data["passed"]
    assert data["energy"]["per_water_J_kg"] < 1.5 * KILOWATT_HOUR
