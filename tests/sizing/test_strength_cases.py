"""Designs that could be misread into a pass, each with its right answer."""

import json

import pytest
from pytest import approx
from support import DATA, brief, check_named, cli, failures, sized

import lyodesign
from lyodesign import pipeline
from lyodesign.analysis.rules.shell import ROUNDNESS
from lyodesign.analysis.rules.weights import lifted_mass
from lyodesign.core.checks import all_pass

ATMOSPHERE = 101325


def path(name):
    return DATA / "strength" / f"{name}.toml"


def size(name, **settings):
    return lyodesign.Result(pipeline.plan(lyodesign.load(path(name), settings)))


def notes(result):
    return result.to_dict()["notes"]


def saved(folder):
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))


def test_the_suction_header_is_round_and_holds_its_standstill_pressure():
    result = size("header-at-standstill")
    assert result.passed
    # R404A boils at 12.5 bar at 25 °C, and the plant is taken to stand warmer than that.
    assert check_named(result, "suction header under pressure").demand > 12.5e5
    thin = size("header-at-standstill", **{"condenser.suction_header_wall": "0.5 mm"})
    assert failures(thin) == {"suction header under pressure"}


def test_a_dryer_is_judged_at_a_full_atmosphere():
    result = size("dryer-for-200-mbar")
    assert check_named(result, "shell, UG-28").demand == approx(ATMOSPHERE)
    assert any("judged at that instead" in note for note in notes(result))


def test_a_vessel_for_less_than_full_vacuum_says_so_wherever_it_is_judged(tmp_path):
    done = cli("run", path("vacuum-level-as-design-pressure"), "-o", tmp_path)
    assert done.exit_code == 0
    assert "NOT FOR FULL VACUUM" in done.output
    assert saved(tmp_path)["restriction"] == "NOT FOR FULL VACUUM"
    drawings = list(tmp_path.glob("drawings/*.dxf"))
    assert any(file.name.startswith("flat-") for file in drawings)
    for file in (tmp_path / "report.html", *drawings):
        assert "NOT FOR FULL VACUUM" in file.read_text(encoding="utf-8"), file.name


def test_full_vacuum_can_be_written_as_such():
    result = size("vacuum-level-as-design-pressure", **{"vessel.design_pressure": "full vacuum"})
    assert check_named(result, "shell, UG-28").demand == approx(ATMOSPHERE)
    assert not result.to_dict()["restriction"]


def test_steam_given_as_the_design_pressure_gets_a_note_and_can_be_given_inside():
    assert any("vessel.internal_pressure" in n for n in notes(size("steam-as-design-pressure")))
    inside = {"vessel.design_pressure": "full vacuum", "vessel.internal_pressure": "2.5 bar"}
    few_clamps = size(
        "steam-as-design-pressure", **inside, **{"vessel.clamps": {"count": 5, "jaw": "15 mm"}}
    )
    assert "door clamps" in failures(few_clamps)


def test_a_thin_neck_buckles():
    neck = check_named(size("thin-neck"), "neck, UG-28: vapour duct")
    assert neck.limit == approx(19e3, rel=0.03)
    assert not neck.passed


def test_out_of_roundness_fails_unless_the_collapse_analysis_clears_it():
    assert failures(size("out-of-round")) == {ROUNDNESS.name}
    small = {"vessel.inner_diameter": "500 mm", "vessel.length": "800 mm", "vessel.wall": "5 mm"}
    assert lyodesign.fea(lyodesign.load(path("out-of-round"), small), collapse=True).passed


def test_the_charts_factor_a_fails_a_shell_that_a_higher_one_passes():
    """1200 x 6000 mm, with 8 mm less its tolerance: the code's charts give 98.7 kPa."""
    given = {"vessel.wall": "8 mm", "vessel.plate_tolerance": "0.3 mm"}
    shell = check_named(size("factor-a", **given), "shell, UG-28")
    assert shell.limit == approx(98.7e3, rel=0.01)
    assert not shell.passed
    assert size("factor-a").passed


def test_a_given_head_loses_a_tenth_in_forming():
    assert check_named(size("given-head"), "heads, UG-33").utilisation == approx(1.16, abs=0.01)
    assert size("given-head", **{"vessel.heads.thinning": "0 %"}).passed


@pytest.mark.parametrize("code", ["ASME VIII-1", "ASME VIII-2"])
def test_a_wall_of_one_millimetre_is_below_the_codes_least(code):
    assert "least wall" in failures(size("one-mm-wall", **{"vessel.code": code}))


def test_a_large_duct_passes_with_its_pad_and_fails_without():
    result = size("large-duct")
    assert result.passed
    (duct,) = result.design.vessel.nozzles
    assert duct.pad_diameter > 0.7
    bare = {"vessel.nozzles.1.pad_diameter": "0 mm"}
    assert not all_pass(sized(lyodesign.load(result.design, bare)).checks)


def test_a_hot_head_says_how_far_below_the_chart_it_may_lie():
    assert "41 %" in check_named(size("hot-316L-head"), "heads, UG-33").basis


def test_a_lighter_command_cannot_turn_a_folders_failure_into_a_pass(tmp_path):
    assert cli("cad", path("fails-only-in-fea"), "-o", tmp_path / "alone").exit_code == 0
    assert any("by FEA" in line for line in saved(tmp_path / "alone")["not_checked"])
    assert cli("fea", path("fails-only-in-fea"), "-o", tmp_path / "out").exit_code == 1
    assert cli("cad", path("fails-only-in-fea"), "-o", tmp_path / "out").exit_code == 1
    assert saved(tmp_path / "out")["passed"] is False
    renamed = cli(
        "cad", path("fails-only-in-fea"), "-o", tmp_path / "out", settings={"name": "new"}
    )
    assert renamed.exit_code == 1


@pytest.mark.slow
def test_drawings_marked_as_passing_do_not_survive_a_failed_collapse(tmp_path):
    settings = {"vessel.design_factor": 2, "vessel.collapse_factor": 5}
    design = path("fails-only-in-fea")
    out = ("-o", tmp_path)

    def marked():
        return [f for f in tmp_path.glob("drawings/*.dxf") if "all pass" in f.read_text("utf-8")]

    assert cli("run", design, *out, settings=settings).exit_code == 0
    assert marked()
    assert cli("fea", design, *out, "--collapse", settings=settings).exit_code == 1
    assert not marked()


def test_the_lifted_mass_is_no_less_than_the_bills(reference):
    result, _ = reference
    sizing = sized(result.design)
    of_the_solids = result.to_dict()["bom"]["mass_kg"]
    assert 1 <= lifted_mass(sizing.vessel, sizing.conditions) / of_the_solids < 1.25


@pytest.mark.parametrize("mass", ["0.5 kg", "5 kg", "2000 kg"])
def test_the_smallest_and_the_largest_brief_size_to_a_pass(mass):
    assert failures(lyodesign.size(brief(mass=mass) | {"format": 2})) == set()


def test_the_smallest_brief_can_be_built():
    assert failures(lyodesign.cad(brief(mass="0.5 kg"))) == set()


WEAKENED = [
    ("condenser.liquid_header_wall", "0.3 mm", "liquid header under pressure"),
    ("refrigeration.suction_pipe_wall", "0.3 mm", "suction pipe under pressure"),
    ("shelves.channels", 2, "shelves under pressure"),
    ("shelves.rail", "1 mm", "shelf rails"),
    ("condenser.rail", "1 mm", "coil rails"),
    ("condenser.support", "1 mm", "coil supports"),
    ("vessel.lugs.thickness", "2 mm", "lifting lugs"),
    ("vessel.lugs.pad_thickness", "2 mm", "lug pads"),
    ("vessel.hinge.pin", "4 mm", "hinge pins"),
    ("vessel.hinge.leaf", "3 mm", "hinge leaves"),
    ("vessel.clamps.jaw", "3 mm", "door clamps"),
    ("vessel.rings.weld", "1 mm", "ring weld leg"),
    ("vessel.internal_pressure", "20 bar", "heads, internal pressure"),
    ("vessel.internal_pressure", "0.2 kPa", "relief device"),
    ("vessel.fitting_rating", "10 kPa", "vacuum flanges, internal pressure"),
]


@pytest.fixture(scope="module")
def resolved():
    result = lyodesign.size(brief())
    assert result.passed
    return result.design


@pytest.mark.parametrize(("key", "value", "check"), WEAKENED)
def test_a_part_that_is_given_too_weak_fails(resolved, key, value, check):
    assert check in failures(lyodesign.size(lyodesign.load(resolved, {key: value})))


def test_wide_thin_tubes_and_manifolds_fail():
    thin = {"condenser": {"tube_diameter": "50 mm", "tube_wall": "0.5 mm"}}
    thin["shelf_loop"] = {"pipe": "273 mm", "pipe_wall": "0.3 mm"}
    assert failures(sized(lyodesign.load(brief(**thin)))) >= {
        "coil bends under pressure",
        "manifolds under pressure",
    }


def test_a_key_with_no_effect_gets_a_note():
    result = size("given-head", **{"vessel.clamps.count": 8})
    assert any(note.startswith("vessel.clamps.count has no effect") for note in notes(result))


def duct(flange, **keys):
    return {"name": "duct", "flange": flange, **keys}


INSIDE = {"internal_pressure": "20 bar", "fitting_rating": "20 bar"}
ROW = [
    duct("ISO-K 80", position=f"{400 + 167 * i} mm", angle="0 deg", wall="3 mm")
    | {"name": f"n{i}", "pad_diameter": "0 mm"}
    for i in range(4)
]


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        (
            INSIDE | {"heads": {"crown_radius": "500 mm", "skirt": "50 mm", "wall": "8 mm"}},
            "heads, internal pressure",
        ),
        (
            {
                "wall": "8 mm",
                "heads": {"crown_radius": "500 mm", "skirt": "400 mm", "wall": "3 mm"},
            },
            "heads' skirts, UG-28",
        ),
        (
            {
                "wall": "4.6 mm",
                "nozzles": [
                    duct("ISO-K 400", wall="3 mm", pad_diameter="435 mm", pad_thickness="70 mm")
                ],
            },
            "opening, UG-37: duct",
        ),
        (
            {"inner_diameter": "2000 mm", "internal_pressure": "20 kPa", "heads": {"joint": "door"}}
            | {"clamps": {"count": 3}, "flange": {"width": "80 mm", "thickness": "30 mm"}},
            "door seal under internal pressure",
        ),
        (
            {"saddles": {"thickness": "3 mm", "width": "600 mm", "height": "4000 mm"}}
            | {"inner_diameter": "2000 mm", "length": "6000 mm"},
            "saddle ribs, buckling",
        ),
        (INSIDE | {"wall": "11 mm", "nozzles": ROW}, "wall between openings: n1"),
        ({"nozzles": [duct("KF 40", wall="12 mm")]}, "neck fits its flange: duct"),
    ],
)
def test_an_unusual_part_cannot_slip_between_the_checks(keys, check):
    vessel = {"inner_diameter": "1000 mm", "length": "2000 mm"} | keys
    assert check in failures(sized(lyodesign.load({"format": 1, "vessel": vessel})))


def test_strengths_given_for_the_wall_do_not_flatter_hotter_shelves(resolved):
    own = {"vessel.steel": {"yield_strength": "205 MPa", "tensile_strength": "515 MPa"}}
    usual = sized(lyodesign.load(resolved))
    given = sized(lyodesign.load(resolved, own))
    assert check_named(given, "shelf skin").limit == check_named(usual, "shelf skin").limit


def test_a_chart_above_the_elastic_line_is_refused():
    with pytest.raises(lyodesign.DesignError, match="elastic line"):
        failures(size("given-head", **{"vessel.steel.chart": [[1e-5, "90 MPa"], [0.01, "99 MPa"]]}))
