"""What a key that is left out means, and that the resolved design states it all."""

import tomllib

import pytest
from support import EXAMPLES, brief

import lyodesign
from lyodesign.design.writer import to_toml


@pytest.fixture(scope="module")
def usual():
    """The result of sizing a brief for strawberries that leaves everything else out."""
    return lyodesign.size(brief("strawberry"))


def assumed_keys(result):
    return {assumption["key"] for assumption in result.to_dict()["assumptions"]}


def test_auto_is_the_same_as_leaving_out(usual):
    automatic = brief(vessel={"wall": "auto"}, shelves={"count": "AUTO"})
    assert lyodesign.size(automatic).to_dict() == usual.to_dict()


def test_a_product_in_another_case_is_the_library_one(usual):
    assert lyodesign.size(brief("Strawberry")).checks == usual.checks


def test_an_overridden_value_is_no_longer_assumed(usual):
    measured = lyodesign.size(brief(product={"permeability": "4e-8 kg/(m s Pa)"}))
    assert assumed_keys(usual) - assumed_keys(measured) == {"product.permeability"}


def test_a_given_wall_with_no_rings_table_stays_bare():
    vessel = {"inner_diameter": "1440 mm", "length": "3800 mm", "wall": "5 mm"}
    bare = lyodesign.cad({"format": 1, "vessel": vessel})
    ringed = lyodesign.cad({"format": 1, "vessel": vessel | {"rings": {}}})
    assert not bare.passed
    assert bare.to_dict()["vessel"]["rings"]["count"] == 0
    assert ringed.passed
    assert ringed.to_dict()["vessel"]["rings"]["count"] > 0


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
@pytest.mark.slow
def test_the_resolved_design_reproduces_its_run(path):
    job = lyodesign.size if lyodesign.load(path).batch else lyodesign.cad
    first = job(path)
    again = job(tomllib.loads(to_toml(first.design)))
    assert again.to_dict() == first.to_dict()
    assert to_toml(again.design) == to_toml(first.design)
