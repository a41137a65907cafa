"""The search for the best wall and rings."""

import pytest
from pytest import approx
from support import DATA, EXAMPLES, failures, sized

import lyodesign
from lyodesign.core.criteria import matching
from lyodesign.studies.candidates import Candidates
from lyodesign.studies.optimiser import SOME_CANDIDATE_PASSES, objective_of

VESSEL = EXAMPLES / "vessel.toml"
SMALL_CATALOGUE = {
    "optimise.walls": ["4 mm", "5 mm", "10 mm"],
    "optimise.ring_counts": [0, 3, 6],
    "optimise.ring_heights": ["30 mm", "70 mm"],
    "optimise.ring_thicknesses": ["10 mm"],
    "vessel.heads.wall": "6 mm",
}


@pytest.fixture(scope="module")
def passing_vessels():
    """The vessels of the small catalogue that pass, found by running every one of them."""
    design = lyodesign.load(VESSEL, SMALL_CATALOGUE)
    candidates = Candidates(design, sized(design))
    outlines = candidates.outlines(pruned=False)
    every_vessel = list(candidates.best_first(outlines, lambda vessel: vessel.mass))
    assert len(every_vessel) == candidates.most_vessels(outlines)
    # Each of three walls has no rings, or one of two counts in one of two sections.
    assert len(every_vessel) == 3 * (1 + 2 * 2)
    passing = []
    for vessel in every_vessel:
        its_design = candidates.design_of(vessel)
        if not failures(sized(its_design)) and lyodesign.fea(its_design).passed:
            passing.append(vessel)
    assert 1 < len(passing) < len(every_vessel)
    return passing


@pytest.mark.parametrize(
    ("objective", "result_key"),
    [("mass", "mass_kg"), ("cost", "cost")],
)
@pytest.mark.slow
def test_the_optimiser_equals_exhaustive_search(objective, result_key, passing_vessels):
    design = lyodesign.load(VESSEL, {**SMALL_CATALOGUE, "optimise.objective": objective})
    result = lyodesign.optimise(design)
    study = result.to_dict()["optimise"]
    best_value = min(objective_of(vessel, design) for vessel in passing_vessels)
    assert result.passed
    assert study["winner"][result_key] == approx(best_value)
    assert study["unstiffened"]["wall_m"] == 0.01
    assert study["unstiffened"]["rings"] == 0

    again = lyodesign.fea(result.write("winner") / "design.toml")
    assert again.passed
    assert again.to_dict()["vessel"]["mass_kg"] == approx(study["winner"]["mass_kg"])


def test_an_optimiser_with_nothing_that_passes_fails():
    too_thin = {"optimise.walls": ["3 mm"], "optimise.ring_counts": [0]}
    result = lyodesign.optimise(lyodesign.load(VESSEL, too_thin))
    assert not result.passed
    assert "winner" not in result.to_dict()["optimise"]
    (check,) = matching(result.checks, SOME_CANDIDATE_PASSES)
    assert not check.passed


@pytest.mark.parametrize(
    "heads",
    [{}, {"welded_end": "rear"}, {"shape": "flat", "door_material": "acrylic"}],
    ids=["two doors", "one door", "acrylic"],
)
def test_candidates_come_lightest_first_though_their_doors_are_sized_late(heads):
    vessel = {"inner_diameter": "500 mm", "length": "1200 mm", "heads": {"joint": "door", **heads}}
    catalogue = {"walls": ["3 mm", "4 mm", "6 mm"], "ring_heights": ["20 mm", "80 mm"]}
    design = lyodesign.load({"format": 1, "vessel": vessel, "optimise": catalogue})
    start = sized(design)
    candidates = Candidates(design, start)
    vessels = list(candidates.best_first(candidates.outlines(), lambda each: each.mass))
    masses = [each.mass for each in vessels]
    assert len(masses) > 50
    assert masses == sorted(masses)
    assert {len(each.doors) for each in vessels} == {len(start.vessel.doors)}


@pytest.mark.slow
def test_a_passing_design_that_is_thinner_than_the_catalogue_stays_the_winner():
    result = lyodesign.optimise(DATA / "input" / "optimum-is-heavier.toml")
    study = result.to_dict()["optimise"]
    assert result.passed
    assert study["winner"] == study["start"]
    assert result.to_dict()["vessel"]["wall_m"] == 0.002
    assert min(study["searched"]["walls_m"]) > 0.002
    assert study["searched"]["ring_counts"] == [0, 1, 2, 3, 4]
