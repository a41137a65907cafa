"""Loading by hand and by trolley: the limits, the choice between the two, and what follows."""

import tomllib

import pytest
from pytest import approx
from support import DATA, EXAMPLES, brief, kelvin, sized

import lyodesign
from lyodesign.design.writer import to_toml

LARGE = DATA / "machine" / "strawberry-3000.toml"
ON_TROLLEYS = {"trays.handling": "trolley"}


def check_of(data, check_id):
    return next(check for check in data["checks"] if check["id"] == check_id)


def failed(data):
    return {check["id"] for check in data["checks"] if not check["passed"]}


def small(**settings):
    return lyodesign.load(brief(mass="40 kg"), settings)


@pytest.fixture(scope="module")
def on_trolleys():
    return lyodesign.size(small(**ON_TROLLEYS))


def test_the_reference_is_loaded_by_hand_and_its_trays_lie_where_its_sizes_put_them():
    """Eight shelves of 1.8 m, 90 mm apart, take trays three deep."""
    result = lyodesign.size(EXAMPLES / "reference.toml")
    data = result.to_dict()
    assert data["shelves"]["handling"] == "by hand"
    assert failed(data) == set()
    axis = result.design.vessel.saddles.height
    assert check_of(data, "trays.height")["demand"] == approx(axis + 3.5 * 0.09, abs=0.01)
    assert check_of(data, "trays.depth")["demand"] == approx(1.2, abs=0.06)
    product = 300 / 48 / 0.97
    assert product < check_of(data, "trays.mass")["demand"] < product + 1.6
    assert any("hooked rod" in note for note in data["notes"])


@pytest.mark.slow
def test_three_tonnes_fail_by_hand_and_pass_in_one_chamber_on_the_trolleys_that_are_advised():
    data = lyodesign.size(LARGE).to_dict()
    assert failed(data) == {"trays.height", "trays.depth"}
    assert 'trays.handling = "trolley"' in check_of(data, "trays.height")["basis"]

    data = lyodesign.size(lyodesign.load(LARGE, ON_TROLLEYS)).to_dict()
    assert failed(data) == set()
    assert data["machines"] == 1
    handling = data["handling"]
    assert 0.2 < handling["tray_length_m"] * handling["tray_width_m"] < 0.6  # as in real dryers
    assert handling["trolleys"]["winch_pull_N"] > 0.02 * 9.81 * 3000


def test_sizing_keeps_within_tighter_limits():
    limits = {"tray_mass": "3 kg", "tray_depth": "0.8 m", "tray_clearance": "60 mm"}
    usual = lyodesign.size(small()).to_dict()
    tight = lyodesign.size(brief(mass="40 kg", limits=limits)).to_dict()
    assert failed(tight) == set()
    assert check_of(usual, "trays.mass")["demand"] > 3
    assert tight["shelves"]["length_m"] < usual["shelves"]["length_m"]
    assert tight["shelves"]["pitch_m"] > 0.06 + tight["shelves"]["product_depth_m"] + 0.012


def test_format_2_turns_to_trolleys_only_when_hands_cannot_reach():
    design = brief(mass="40 kg") | {"format": 2}
    assert lyodesign.size(design).design.trays.handling == "by hand"
    result = lyodesign.size(design | {"limits": {"tray_height": "0.7 m"}})
    assert result.design.trays.handling == "trolley"
    assert result.to_dict()["shelves"]["handling"] == "trolley"


def test_trolleys_are_radiant_and_frozen_outside(on_trolleys):
    data = on_trolleys.to_dict()
    assert failed(data) == set()
    assert data["cycle"]["freezing_s"] == 0
    assert on_trolleys.design.trays.heating == "radiant"
    assert on_trolleys.design.recipe.shelf_maximum == approx(kelvin(120))


def test_the_freezers_heat_is_that_of_the_fruit_and_its_carriers(on_trolleys):
    """By ASHRAE's tables, strawberries give up about 425 kJ/kg from 20 to -25 °C."""
    data = on_trolleys.to_dict()
    trolleys = data["handling"]["trolleys"]
    carriers = trolleys["count"] * trolleys["loaded_mass_kg"] - 40
    of_carriers = carriers * 600 * 45  # steel and aluminium, through 45 K
    assert data["handling"]["freezer"]["heat_J"] == approx(40 * 425e3 + of_carriers, rel=0.06)
    assert any("FREEZER IS NEEDED" in note for note in data["notes"])


def test_product_that_arrives_frozen_needs_no_freezer():
    data = lyodesign.size(small(**ON_TROLLEYS, **{"batch.prefrozen": True})).to_dict()
    assert "freezer" not in data["handling"]


def test_the_resolved_design_of_trolleys_repeats_its_run(on_trolleys):
    again = lyodesign.size(tomllib.loads(to_toml(on_trolleys.design))).to_dict()
    first = on_trolleys.to_dict()
    for group in ("checks", "handling", "economics", "notes"):
        assert again[group] == first[group]


def test_weak_sizes_that_are_given_fail_their_own_checks():
    weak = {
        "trolleys.arm": "10 mm",
        "trolleys.front_yoke": "3 mm",
        "trolleys.bracket": "8 mm",
        "limits.tray_height": "0.6 m",
        "shelves.width": "900 mm",
    }
    found = failed(lyodesign.size(small(**ON_TROLLEYS, **weak)).to_dict())
    assert found >= {
        "trolleys.trays_clear_plates",
        "shelf_supports.brackets",
        "trolleys.reach",
        "track.front_yoke",
    }


def test_the_bridge_adds_to_the_open_doors_case_alone(on_trolleys):
    cases = {case["id"]: case["contents_kg"] for case in on_trolleys.to_dict()["load_cases"]}
    trolley = on_trolleys.to_dict()["handling"]["trolleys"]["loaded_mass_kg"]
    assert cases["open_door"] > cases["vacuum"] + trolley / 2
    assert sized(small()).conditions.bridge is None


@pytest.mark.parametrize("key, value", [("trays.heating", "contact"), ("shelves.count", 7)])
def test_keys_that_trolleys_cannot_follow_are_refused_by_name(key, value):
    with pytest.raises(lyodesign.DesignError, match=key):
        lyodesign.size(small(**ON_TROLLEYS, **{key: value}))


def test_turnaround_and_labour_follow_from_the_trays_unless_they_are_given():
    data = lyodesign.size(small()).to_dict()
    handling = data["handling"]
    assert handling["turnaround_s"] == approx(1800 + 40 * handling["trays"], abs=60)
    assert handling["labour_s"] == approx(1800 + 190 * handling["trays"], abs=90)
    batches_a_day = 86400 / (data["cycle"]["duration_s"] + handling["turnaround_s"])
    economics = data["economics"]
    assert economics["dry_kg_per_day"] == approx(batches_a_day * economics["dry_kg_per_batch"])

    given = {"economics.turnaround": "2 h", "economics.people": 3, "economics.handling": "0 h"}
    assert lyodesign.size(small(**given)).to_dict()["handling"]["labour_s"] == 6 * 3600


def test_plates_of_a_given_length_get_a_chamber_that_is_wide_enough_for_the_load():
    settings = ON_TROLLEYS | {"shelves.length": "0.6 m"}
    assert failed(lyodesign.size(small(**settings)).to_dict()) == set()
