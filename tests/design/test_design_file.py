import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, brief, cli

import lyodesign
from lyodesign.catalogue.foods import library
from lyodesign.design import units
from lyodesign.design.product import product_from
from lyodesign.design.quantities import parse
from lyodesign.design.schema.process import ProductTable
from lyodesign.design.writer import to_toml


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("56.7 in", units.LENGTH, 1.44018),
        ("1440mm", units.LENGTH, 1.44),
        ("1,44 m", units.LENGTH, 1.44),
        ("0,125 m", units.LENGTH, 0.125),
        ("−55 °C", units.TEMPERATURE, 218.15),
        ("-55 C", units.TEMPERATURE, 218.15),
        ("-67 degF", units.TEMPERATURE, 218.15),
        ("218.15 K", units.TEMPERATURE, 218.15),
        ("5 °C", units.DIFFERENCE, 5),
        ("9 °F", units.DIFFERENCE, 5),
        ("0.2 mbar", units.VACUUM, 20),
        ("150 mTorr", units.VACUUM, 19.998),
        ("150 microns", units.VACUUM, 19.998),
        ("14.696 psi", units.PRESSURE, 101325),
        ("100 lb", units.MASS, 45.359),
        ("2 t", units.MASS, 2000),
        ("150 cfm", units.VOLUME_FLOW, 0.070792),
        ("36 m³/h", units.VOLUME_FLOW, 0.01),
        ("20 W/(m² K)", units.CONDUCTANCE, 20),
        ("30 min", units.TIME, 1800),
        ("1440 MM", units.LENGTH, 1.44),
        ("１４４０ ｍｍ", units.LENGTH, 1.44),
        ('56.7"', units.LENGTH, 1.44018),
        ("56.7 inches", units.LENGTH, 1.44018),
        ("0.15 Torr", units.VACUUM, 19.998),
        ("150 MTORR", units.VACUUM, 19.998),
        ("500 mPa", units.VACUUM, 0.5),
        ("205 mpa", units.STRESS, 205e6),
        ("14.696 psia", units.PRESSURE, 101325),
        ("1 bar(a)", units.PRESSURE, 1e5),
        ("20 W/m2K", units.CONDUCTANCE, 20),
        ("0.025 W/mK", units.CONDUCTIVITY, 0.025),
        ("1 °C/min", units.RAMP, 1 / 60),
        ("70 percent", units.FRACTION, 0.7),
        ("120°", units.ANGLE, 120),
    ],
)
def test_units(text, kind, value):
    assert parse(text, kind) == approx(value, rel=1e-4)


@given(st.floats(1e-6, 1e7), st.sampled_from([units.LENGTH, units.TEMPERATURE, units.VOLUME_FLOW]))
def test_written_values_read_back_exactly(value, kind):
    value = kind.to_si(value)
    assert parse(kind.exact(value), kind) == value


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("inner_diameter", "inner_diamter", ["vessel.inner_diamter", '"inner_diameter"']),
        ("[vessel.rings]", "[vessel.ring]", ["vessel.ring:", '"rings"']),
        ('"3800 mm"', "3800", ["vessel.length", "3800", "no unit"]),
        ('"3800 mm"', '"3800"', ["vessel.length", "3800", "no unit"]),
        ('"3800 mm"', '"3800 kg"', ["vessel.length", "3800 kg", "not a length"]),
        ('"3800 mm"', '"3800 mmm"', ["vessel.length", "unknown unit"]),
        ('"3800 mm"', '"3,800 mm"', ["vessel.length", "ambiguous", "3800"]),
        ('"3800 mm"', '"-3800 mm"', ["vessel.length", "-3800 mm", "negative"]),
        ('"3800 mm"', "3800 mm", ["not valid TOML", "line 6"]),
        ('"144 mm"', '"800 mm"', ["vessel.heads.knuckle_radius", "800 mm", "less than"]),
        ('crown_radius = "1440', 'crown_radius = "600', ["vessel.heads.crown_radius", "720 mm"]),
        ('joint = "welded"', 'depth = "300 mm"', ["vessel.heads.depth", "279"]),
        ('"welded"', '"bolted"', ["vessel.heads.joint", "door"]),
        ("count = 5", "count = 2.5", ["vessel.rings.count", "whole number"]),
        ('thickness = "10 mm"', 'thickness = "10 m"', ["vessel.rings.thickness", "10 m"]),
        ("format = 1", "format = 7", ["format", "upgrade"]),
        ("format = 1", "", ["format = 1"]),
    ],
)
def test_bad_input_gives_one_message_and_writes_nothing(tmp_path, old, new, words):
    path = tmp_path / "bad.toml"
    path.write_text((EXAMPLES / "vessel.toml").read_text().replace(old, new))
    ran = cli("run", path)
    assert (ran.exit_code, ran.stdout) == (2, "")
    (message,) = ran.stderr.splitlines()
    assert [word for word in words if word not in message] == []
    assert list(tmp_path.iterdir()) == [path]


def test_a_misspelt_required_key_is_one_fault():
    with pytest.raises(lyodesign.DesignError) as caught:
        lyodesign.load({"format": 1, "batch": {"product": "apple", "mas": "5 kg"}})
    assert [problem.key for problem in caught.value.problems] == ["batch.mas"]


def test_rings_that_overlap_are_refused():
    many = {"vessel.rings.count": 100, "vessel.rings.thickness": "40 mm"}
    with pytest.raises(lyodesign.DesignError, match=r"vessel\.rings\.count: 100 rings"):
        lyodesign.cad(lyodesign.load(EXAMPLES / "vessel.toml", many))


def test_auto_is_the_same_as_leaving_out():
    automatic = brief(vessel={"wall": "auto"}, shelves={"count": "AUTO"})
    assert lyodesign.size(automatic).to_dict() == lyodesign.size(brief()).to_dict()


def test_a_given_wall_with_no_rings_table_stays_bare():
    vessel = {"inner_diameter": "1440 mm", "length": "3800 mm", "wall": "5 mm"}
    bare = lyodesign.cad({"format": 1, "vessel": vessel})
    ringed = lyodesign.cad({"format": 1, "vessel": vessel | {"rings": {}}})
    assert (bare.passed, bare.to_dict()["vessel"]["rings"]["count"]) == (False, 0)
    assert ringed.passed and ringed.to_dict()["vessel"]["rings"]["count"] > 0


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_the_resolved_design_reproduces_its_run(path):
    job = lyodesign.size if lyodesign.load(path).batch else lyodesign.cad
    first = job(path)
    again = job(tomllib.loads(to_toml(first.design)))
    assert again.to_dict() == first.to_dict()
    assert to_toml(again.design) == to_toml(first.design)


@pytest.mark.parametrize("name", library())
def test_library_compositions_sum_to_one(name):
    assert sum(vars(product_from(name, ProductTable()).composition).values()) == approx(1)


def test_changing_the_water_scales_the_solids():
    wet, dry = (
        product_from("Strawberries", ProductTable(water=w)).composition for w in ("90 %", "80 %")
    )
    assert (dry.water, dry.protein, dry.fibre) == approx(
        (0.8, 2 * wet.protein, 2 * wet.fibre), rel=1e-3
    )


def test_an_overridden_value_is_no_longer_assumed():
    def assumed(design):
        return {item["key"] for item in lyodesign.size(design).to_dict()["assumptions"]}

    measured = brief("apple") | {"product": {"permeability": "4e-8 kg/(m s Pa)"}}
    assert assumed(brief("apple")) - assumed(measured) == {"product.permeability"}
