"""Briefs that no single machine meets, and loads that take more room than their mass suggests."""

import tomllib
from pathlib import Path

import pytest
from pytest import approx

import lyodesign
from lyodesign.design.writer import to_toml

CASES = Path(__file__).parents[1] / "data" / "machine"


def check_of(data, check_id):
    return next(check for check in data["checks"] if check["id"] == check_id)


def test_a_limit_that_cannot_be_met_does_not_make_the_machine_worse():
    case = CASES / "limit-makes-it-worse.toml"
    limited = lyodesign.size(case).to_dict()
    free = lyodesign.size(lyodesign.load(case, {"limits.cycle_time": "auto"})).to_dict()
    assert not limited["passed"]
    assert limited["cycle"]["duration_s"] <= 1.001 * free["cycle"]["duration_s"]
    assert "refrigeration.capacity" in limited["notes"][0]


@pytest.mark.slow
def test_fifty_tonnes_give_the_number_of_machines_and_one_of_them():
    data = lyodesign.size(CASES / "fifty-tonnes.toml").to_dict()
    assert data["machines"] > 1
    assert data["machines"] * data["batch"]["mass_kg"] == approx(50e3)
    assert data["vessel"]["overall_length_m"] <= 13.5
    assert 2.5 < data["vessel"]["inner_diameter_m"] < 3.5
    assert not check_of(data, "batch.machines_limit")["passed"]


def test_a_shared_batch_is_said_in_the_verdict_and_is_repeated_by_its_resolved_design():
    batch = {"product": "apple", "mass": "60 kg", "thickness": "10 mm"}
    limits = {"diameter": "0.9 m", "length": "2 m"}
    result = lyodesign.size({"format": 2, "batch": batch, "limits": limits})
    machines = result.to_dict()["machines"]
    assert result.passed
    assert machines > 1
    assert f"one of {machines} machines" in str(result)

    again = lyodesign.size(tomllib.loads(to_toml(result.design)))
    assert again.to_dict()["checks"] == result.to_dict()["checks"]

    fewer = batch | {"machines": machines - 1}
    assert not lyodesign.size({"format": 2, "batch": fewer, "limits": limits}).passed


def test_vials_take_the_area_of_their_outsides():
    data = lyodesign.size(CASES / "vials.toml").to_dict()
    of_product = 30 / data["shelves"]["loading_kg_m2"]
    area = check_of(data, "shelves.area")
    assert area["demand"] == approx(1.21 * of_product)
    assert area["passed"]


def test_leaves_lie_loose_in_format_2_and_format_1_says_that_they_do_not():
    as_slab = lyodesign.size(CASES / "leaves.toml").to_dict()
    assert any("Loose leaves lie at" in note for note in as_slab["notes"])
    loose = lyodesign.size(lyodesign.load(CASES / "leaves.toml", {"format": 2})).to_dict()
    assert loose["passed"]
    assert 2 <= loose["shelves"]["loading_kg_m2"] <= 4
    assert loose["shelves"]["product_depth_m"] > 0.015
