"""A dryer whose coil has a vessel of its own."""

import tomllib
from math import pi

import numpy as np
import pytest
from pytest import approx
from support import EXAMPLES, sized

import lyodesign
from lyodesign import pipeline
from lyodesign.design.schema.keys import design_keys
from lyodesign.design.writer import to_toml
from lyodesign.model.load_cases import Case
from lyodesign.model.nozzles import Service
from lyodesign.thermal.batch.design_space import map_design_space
from lyodesign.thermal.batch.duct import capability
from lyodesign.thermal.batch.history import DRYING

OWN_FITTINGS = {Service.RELIEF, Service.VENT, Service.GAUGES, Service.DRAIN, Service.DUCT}


def design(mass="20 kg", product="apple", **overrides):
    tables = {
        "format": 2,
        "batch": {"product": product, "mass": mass},
        "condenser": {"location": "external"},
    }
    return lyodesign.load(tables, overrides)


def with_duct(diameter, length=None, valve=None, **others):
    sizes = {"diameter": diameter, "length": length, "valve_thickness": valve}
    given = {f"condenser.duct.{key}": f"{size} mm" for key, size in sizes.items() if size}
    return design("5 kg", **given, **others)


def failed(sizing):
    return {check.id for check in sizing.checks if not check.passed}


@pytest.fixture(scope="module")
def job():
    return pipeline.plan(design())


def test_each_vessel_has_its_own_fittings_and_the_pump_draws_from_the_condenser(job):
    sizing = job[pipeline.SIZING]
    assert failed(sizing) == set()
    chamber, condenser = (
        {nozzle.service for nozzle in placed.vessel.nozzles} for placed in sizing.model.vessels
    )
    assert chamber >= OWN_FITTINGS and condenser >= OWN_FITTINGS
    assert {Service.PUMP, Service.SUCTION, Service.DEFROST} <= condenser - chamber
    assert all(placed.relief for placed in sizing.model.vessels)


def test_the_condensers_checks_have_their_own_ids_and_keys(job):
    checks = {check.id: check for check in job[pipeline.SIZING].checks}
    assert len(checks) == len(job[pipeline.SIZING].checks)
    assert "vessel.wall" in checks["shell.buckling"].keys
    assert "condenser.vessel.wall" in checks["shell.buckling:condenser"].keys
    assert {key for check in checks.values() for key in check.keys} <= set(design_keys())


def test_the_resolved_design_repeats_the_run(job):
    text = to_toml(job[pipeline.RESOLVED])
    again = pipeline.plan(lyodesign.load(tomllib.loads(text)))
    assert again[pipeline.SIZING].model.vessels == job[pipeline.SIZING].model.vessels
    assert again[pipeline.RESULTS].data["checks"] == job[pipeline.RESULTS].data["checks"]
    assert to_toml(again[pipeline.RESOLVED]) == text


def test_the_pump_empties_both_vessels_and_the_defrost_overlaps_the_turnaround(job):
    data = job[pipeline.RESULTS].data
    duct = data["condenser"]["duct"]
    volumes = data["vessel"]["volume_m3"] + data["condenser"]["vessel"]["volume_m3"]
    volumes += pi / 4 * duct["diameter_m"] ** 2 * duct["length_m"]
    assert job[pipeline.SIZING].plant.machine.volume == approx(volumes)

    cycle = data["cycle"]
    names = ("shelf_cooling", "freezing", "pump_down", "primary_drying", "secondary_drying")
    before_defrost = sum(cycle[f"{name}_s"] for name in names)
    between = max(cycle["defrost_s"], data["handling"]["turnaround_s"])
    assert cycle["duration_s"] < before_defrost + cycle["defrost_s"]
    assert data["handling"]["batch_to_batch_s"] == approx(before_defrost + between)


def test_a_narrow_duct_slows_the_batch_and_bounds_the_design_space(job):
    wide = job[pipeline.SIZING].plant
    narrow = sized(design(**{"condenser.duct.diameter": "60 mm"})).plant
    most = capability(narrow.condenser.duct, narrow.points.pressure)
    assert 0.6 * most < narrow.batch.history.peak("vapour", *DRYING) < most
    assert narrow.batch.duration > 1.3 * wide.batch.duration
    of_wide, of_narrow = (
        np.array(map_design_space(p.job.design, p.load, p.points, p.machine).machine_limit)
        for p in (wide, narrow)
    )
    assert (of_narrow < of_wide - 1).any()


def test_a_duct_too_short_to_build_fails_and_still_gives_its_capability():
    result = lyodesign.size(with_duct(59.6, length=100, valve=26.61))
    assert "duct.length" in failed(result)
    duct = result.to_dict()["condenser"]["duct"]
    pressures = [point["pressure_Pa"] for point in duct["capability"]]
    flows = [3600 * point["vapour_kg_s"] for point in duct["capability"]]
    assert (pressures[0], pressures[-1]) == approx((1, 200))
    assert np.interp(0.7776, flows, pressures) == approx(127.55, rel=0.15)  # Kazarin et al. (2021)
    assert not duct["is_extrapolated"]


def test_a_duct_beyond_the_data_is_called_an_extrapolation():
    result = lyodesign.size(with_duct(320))
    assert result.to_dict()["condenser"]["duct"]["is_extrapolated"]
    assert any("extrapolation" in note for note in result.to_dict()["notes"])


def test_given_sizes_that_are_too_light_fail_where_they_are():
    light = {"condenser.duct.tie_rod": "6 mm", "condenser.vessel.wall": "0.8 mm"}
    failures = failed(
        sized(with_duct(200, valve=2, **light, **{"condenser.vessel.rings.count": 0}))
    )
    assert {"duct.disc_stress", "duct.tie_rod_buckling", "shell.buckling:condenser"} <= failures
    assert "shell.buckling" not in failures


@pytest.mark.parametrize(
    ("overrides", "key"),
    [
        ({"condenser.duct.diameter": "100 mm", "condenser.duct.valve_thickness": "70 mm"}, "duct"),
        ({"condenser.duct.diameter": "500 mm", "vessel.inner_diameter": "550 mm"}, "duct"),
        ({"condenser.duct.bolt": "13 mm"}, "duct.bolt"),
        ({"condenser.vessel.saddles.count": 0}, "vessel.saddles"),
        ({"condenser.vessel.saddles.height": "1 m", "vessel.saddles.height": "2 m"}, "vessel"),
        (
            {"condenser.vessel.inner_diameter": "5 m", "condenser.vessel.wall": "1 mm"},
            "vessel.wall",
        ),
    ],
)
def test_bad_input_names_the_condensers_key(overrides, key):
    with pytest.raises(lyodesign.DesignError, match=rf"^condenser\.{key}"):
        sized(design(**overrides))


def test_the_ducts_keys_have_no_effect_on_a_coil_in_the_chamber():
    inside = {"condenser.location": "internal", "condenser.duct.length": "1 m"}
    notes = lyodesign.size(design("5 kg", **inside)).to_dict()["notes"]
    assert any(note.startswith("condenser.duct.length has no effect") for note in notes)


@pytest.mark.slow
def test_a_large_duct_has_a_bay_between_the_rings():
    assert failed(sized(design("3000 kg", "strawberry"))) == set()


@pytest.mark.slow
def test_the_example_builds_and_passes_in_3d_with_its_ducts_loads_in_balance():
    example = lyodesign.load(EXAMPLES / "separate-condenser.toml")
    job = pipeline.plan(example, pipeline.SOLIDS, pipeline.FEA, pipeline.FULL)
    results = job[pipeline.RESULTS]
    assert [check.id for check in results.checks if not check.passed] == []
    assert "full" in results.data["condenser"]["fea"]

    # The open flange bears its opening's thrust, so only the sliding force reaches the floor.
    force = job[pipeline.SIZING].conditions.duct_force
    thrust = 101325 * job[pipeline.SIZING].plant.condenser.duct.area
    for stage, towards_duct in ((pipeline.FULL, 1), (pipeline.CONDENSER_FULL, -1)):
        cases = job[stage].cases
        _, in_vacuum, _ = cases[Case.VACUUM].solution.reactions.sum(axis=0)
        _, when_cold, _ = cases[Case.COLD_WALL].solution.reactions.sum(axis=0)
        assert abs(in_vacuum) < 0.005 * thrust
        assert when_cold - in_vacuum == approx(-towards_duct * force, rel=0.01)
