"""Vessels whose weight lies near one end: on their lugs, on their saddles and full of water."""

import pytest
from pytest import approx

import lyodesign
from lyodesign import pipeline
from lyodesign.analysis.rules.lugs import lug_load
from lyodesign.analysis.rules.saddle_cases import saddle_cases
from lyodesign.analysis.rules.tipping import anchor_pull
from lyodesign.analysis.rules.weights import lifted_centre
from lyodesign.sizing.relief_device import check_relief_above_water

FLAT_DOOR = {"shape": "flat", "welded_end": "rear", "rear": {"shape": "torispherical"}}


def job_of(bore, length, heads=FLAT_DOOR, **keys):
    vessel = {"inner_diameter": bore, "length": length, "heads": heads, "saddles": {}, **keys}
    return pipeline.plan(lyodesign.load({"format": 2, "vessel": vessel}), pipeline.SOLIDS)


def failed(sizing):
    return [check.id for check in sizing.checks if not check.passed]


def test_a_port_on_top_does_not_push_the_lugs_past_the_centre_of_gravity():
    port = {"name": "port", "flange": "ISO-K 160", "angle": "0 deg", "position": "240 mm"}
    sizing = job_of("1200 mm", "1200 mm", nozzles=[port])[pipeline.SIZING]
    assert failed(sizing) == []
    lugs = sizing.vessel.lugs
    if lugs:
        forces = lug_load(sizing.vessel, sizing.conditions, lugs)
        assert min(forces) >= 0.15 * sum(forces)


def test_a_vessel_that_cannot_hang_level_gets_no_lugs_and_fails_if_it_is_given_them():
    heavy_door = {"internal_pressure": "600 kPa"}
    sizing = job_of("1500 mm", "1000 mm", **heavy_door)[pipeline.SIZING]
    assert sizing.vessel.lugs is None
    given = job_of("1500 mm", "1000 mm", lugs={"count": 2}, **heavy_door)[pipeline.SIZING]
    assert "lugs.balance" in failed(given)


@pytest.mark.parametrize("pressure", ["0 kPa", "600 kPa"])
def test_the_centre_of_gravity_is_that_of_the_solids(pressure):
    job = job_of("1000 mm", "1000 mm", internal_pressure=pressure)
    volume = 0.0
    moment = 0.0
    for part in job[pipeline.SOLIDS].parts:
        for place in part.places:
            solid = part.solid.moved(place)
            volume += solid.Volume()
            moment += solid.Volume() * solid.Center().x / 1e3
    sizing = job[pipeline.SIZING]
    assert lifted_centre(sizing.vessel, sizing.conditions) == approx(moment / volume, abs=0.02)


def test_an_open_door_sets_the_floor_load_of_a_short_vessel():
    sizing = job_of("2000 mm", "1000 mm")[pipeline.SIZING]
    closed, opened = saddle_cases(sizing.vessel, sizing.conditions)
    assert opened.load > 1.8 * closed.load
    assert failed(sizing) == []


def test_test_water_in_a_deep_head_needs_anchors():
    heads = {"rear": {"shape": "hemispherical"}}
    sizing = job_of("1500 mm", "320 mm", heads, internal_pressure="100 kPa")[pipeline.SIZING]
    assert anchor_pull(sizing.vessel, sizing.conditions) > 0


def test_a_relief_device_must_stand_above_the_defrost_water():
    design = {"format": 2, "batch": {"product": "apple", "mass": "10 kg"}}
    vessel = pipeline.plan(lyodesign.load(design))[pipeline.SIZING].vessel
    assert check_relief_above_water(vessel, flooding=0.5).passed
    assert not check_relief_above_water(vessel, flooding=1.0).passed
    at_the_bottom = {"vessel.nozzles": [{"name": "relief", "angle": "180 deg"}]}
    sizing = pipeline.plan(lyodesign.load(design, at_the_bottom))[pipeline.SIZING]
    assert "relief_device.above_water" in failed(sizing)


def test_sizing_raises_the_relief_device_above_deep_defrost_water():
    batch = {"product": "apple", "mass": "10 kg"}
    design = {"format": 2, "batch": batch, "condenser": {"defrost_water": "85 %"}}
    assert failed(pipeline.plan(lyodesign.load(design))[pipeline.SIZING]) == []


def test_a_head_that_stiffens_a_saddle_takes_its_spreading_force():
    heads = {"shape": "ellipsoidal", "wall": "6 mm", "thinning": "0 %"}
    keys = {"wall": "8 mm", "contents": "12 t", "solid_contents": True}
    saddles = {"distance": "400 mm", "angle": "120 deg"}
    sizing = job_of("2000 mm", "5000 mm", heads, saddles=saddles, **keys)[pipeline.SIZING]
    (check,) = [each for each in sizing.checks if each.id.startswith("saddles.head_stress")]
    (in_service,) = saddle_cases(sizing.vessel, sizing.conditions)
    assert check.demand == approx(0.401 * in_service.load / (1.004 * 0.006), rel=0.01)


def test_a_manway_at_the_side_bends_the_lugs_across_their_thickness():
    """By hand it rolls 22°, and 6 mm lugs would reach 260 MPa."""
    manway = {"name": "manway", "flange": "NPS 20", "angle": "90 deg"}
    keys = {"heads": {}, "nozzles": [manway]}
    thin = job_of("1200 mm", "2400 mm", lugs={"thickness": "6 mm"}, **keys)[pipeline.SIZING]
    assert "lugs.stress" in failed(thin)
    assert failed(job_of("1200 mm", "2400 mm", **keys)[pipeline.SIZING]) == []
