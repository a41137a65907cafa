"""Every made part comes from the catalogue, and a given size that does not is named."""

import pytest
from pytest import approx
from support import brief, failures

import lyodesign
from lyodesign import pipeline
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.stock import CATALOGUES, INCH
from lyodesign.model.blanks import FLANGE_FORMS

MAKERS_TUBES = {
    (flange.bore + 2 * flange.tube_wall, flange.tube_wall) for flange in VACUUM_FLANGES.values()
}


def is_stocked(blank, series):
    """Whether the blank is in the catalogue, or is the tube that comes with a vacuum flange."""
    if blank.form in FLANGE_FORMS:
        return blank.sizes in MAKERS_TUBES
    return CATALOGUES[series].has(blank.form, *blank.sizes)


@pytest.mark.parametrize(
    ("mass", "series"),
    [
        (5, "metric"),
        (50, "metric"),
        (300, "metric"),
        pytest.param(2000, "metric", marks=pytest.mark.slow),
        (5, "inch"),
        (300, "inch"),
    ],
)
@pytest.mark.slow
def test_every_made_parts_stock_is_in_the_catalogue(mass, series):
    tables = brief(mass=f"{mass} kg", fabrication={"stock": series})
    design = lyodesign.load(tables, {"trays.handling": "trolley" if mass > 500 else "by hand"})
    job = pipeline.plan(design, pipeline.SOLIDS)
    made = [part for part in job[pipeline.SOLIDS].parts if part.stock and not part.stock.bought]
    assert len(made) > 40
    for part in made:
        for blank in part.stock.blanks:
            assert is_stocked(blank, series), (part.name, blank)
    sizing = job[pipeline.SIZING]
    assert not failures(sizing)
    assert not [note for note in sizing.notes if "stock" in note]


def test_inch_pipe_has_the_walls_of_its_schedules():
    """NPS 2 in ASME B36.19 and B36.10: 5S, 10S, 40S, 80S, 160 and XXS."""
    walls = CATALOGUES["inch"].schedule(0.0603)
    assert [wall / INCH for wall in walls] == approx(
        [0.065, 0.109, 0.154, 0.218, 0.344, 0.436], abs=6e-4
    )


@pytest.mark.parametrize(
    ("wall", "series", "is_stock"),
    [
        ("6 mm", "metric", True),
        ("5.5 mm", "metric", False),
        ("0.25 in", "metric", False),
        ("0.25 in", "inch", True),
        ("6 mm", "inch", False),
    ],
)
def test_a_given_size_is_kept_and_noted_if_it_is_not_stock(wall, series, is_stock):
    vessel = {"inner_diameter": "600 mm", "length": "900 mm", "wall": wall}
    result = lyodesign.fea({"format": 1, "vessel": vessel, "fabrication": {"stock": series}})
    data = result.to_dict()
    given = lyodesign.load({"format": 1, "vessel": vessel}).vessel.wall
    assert data["vessel"]["wall_m"] == given
    is_noted = any("vessel.wall (plate" in note for note in data["notes"])
    assert is_noted == (not is_stock)
