"""The format's number chooses defaults, and nothing else."""

import tomllib

import pytest

import lyodesign
from lyodesign.design.writer import to_toml

THIN_CHAMBER = {"inner_diameter": "1200 mm", "length": "3000 mm", "wall": "4 mm"}


def brief(number, product="strawberry", **batch):
    return {"format": number, "batch": {"product": product, "mass": "10 kg", **batch}}


def test_format_1_keeps_the_defaults_of_its_release():
    design = lyodesign.load(brief(1, "basil"))
    assert design.refrigeration.refrigerant == "R404A"
    assert design.trays.handling == "by hand"
    assert (design.batch.shape, design.batch.loading) == ("slab", 10)
    assert lyodesign.size(design).design.shelf_loop.fluid == "glycol"


def test_format_2_starts_on_a_lawful_plant_that_is_safe_over_food():
    result = lyodesign.size(brief(2))
    assert result.passed
    notes = " ".join(result.to_dict()["notes"])
    assert "The EU bars" not in notes
    assert "toxic, and the shelves" not in notes


def test_a_given_wall_is_bare_in_format_1_and_gets_rings_in_format_2():
    bare = lyodesign.fea({"format": 1, "vessel": THIN_CHAMBER})
    ringed = lyodesign.fea({"format": 2, "vessel": THIN_CHAMBER})
    assert bare.design.vessel.rings.count == 0
    assert not bare.passed
    assert ringed.design.vessel.rings.count > 0
    assert ringed.passed


def test_a_wall_given_by_both_diameters_is_bare_in_format_1():
    vessel = {"inner_diameter": "1200 mm", "outer_diameter": "1208 mm", "length": "3000 mm"}
    assert lyodesign.load({"format": 1, "vessel": vessel}).vessel.rings.count == 0


@pytest.mark.parametrize(
    ("source", "change"),
    [
        ({"format": 1, "vessel": THIN_CHAMBER}, {"vessel.rings.height": "60 mm"}),
        ({"format": 1, "vessel": THIN_CHAMBER}, {"vessel.wall": "auto"}),
        ({"format": 1, "vessel": THIN_CHAMBER}, {"format": 2}),
        (brief(1), {"format": 2}),
        (brief(2, "basil"), {"batch.product": "apple"}),
        (brief(2, "apple"), {"batch.product": "basil"}),
    ],
)
def test_changing_a_loaded_design_is_the_same_as_changing_its_file(source, change):
    of_design = lyodesign.load(lyodesign.load(source), change)
    assert to_toml(of_design) == to_toml(lyodesign.load(source, change))


@pytest.mark.parametrize(("number", "other"), [(1, 2), (2, 1)])
def test_a_resolved_design_gives_the_same_machine_in_either_format(number, other):
    first = lyodesign.size(brief(number, "basil"))
    saved = tomllib.loads(to_toml(first.design))
    again = lyodesign.size(saved | {"format": other})
    assert again.to_dict()["checks"] == first.to_dict()["checks"]


@pytest.mark.parametrize("given", [{"shape": "slab"}, {"thickness": "8 mm"}])
def test_a_herb_is_a_slab_if_the_file_describes_one(given):
    batch = lyodesign.load(brief(2, "basil", **given)).batch
    assert (batch.shape, batch.loading) == ("slab", 10)


def test_leaves_keep_a_given_loading():
    batch = lyodesign.load(brief(2, "parsley", loading="2 kg/m2")).batch
    assert (batch.shape, batch.loading) == ("bed", 2)
