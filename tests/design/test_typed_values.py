"""Values as engineers type them and as scripts hold them, and hints that do not mislead."""

from pathlib import Path

import numpy as np
import pint
import pytest
from pytest import approx
from support import brief, check_named, failures

import lyodesign

INCH = 0.0254
CHAMBER = {"format": 1, "vessel": {"inner_diameter": "600 mm", "length": "900 mm"}}


def value_of(key, typed):
    value = lyodesign.load(brief(), {key: typed})
    for name in key.split("."):
        value = getattr(value, name)
    return value


def refusal(source, overrides=None):
    with pytest.raises(lyodesign.DesignError) as caught:
        lyodesign.load(source, overrides)
    return str(caught.value)


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        ("vessel.wall", "3/8 in", 0.375 * INCH),
        ("vessel.wall", "½ in", 0.5 * INCH),
        ("vessel.wall", "1½ in", 1.5 * INCH),
        ("vessel.wall", '1-1/4"', 1.25 * INCH),
        ("vessel.wall", "250 mil", 0.25 * INCH),
        ("vessel.length", "4 ft 6 in", 54 * INCH),
        ("vessel.length", "4′-6 1/2″", 54.5 * INCH),
        ("vessel.length", "48”", 48 * INCH),
        ("vessel.inner_diameter", "Ø1200 mm", 1.2),
        ("vessel.inner_diameter", "48 in dia.", 48 * INCH),
        ("batch.mass", "300 kilos", 300),
        ("batch.mass", "３００㎏", 300),
        ("vessel.wall", "6 ㎜", 0.006),
        ("refrigeration.capacity", "3 TR", 3 * 12_000 * 1055.056 / 3600),
        ("shelf_loop.heater", "10 HP", 7457),
        ("recipe.pressure", "500 µm", 0.5 * 101325 / 760),
        ("vessel.wall", "900 µm", 0.0009),
    ],
)
def test_a_quantity_is_read_as_it_is_meant(key, typed, expected):
    assert value_of(key, typed) == approx(expected, rel=1e-4)


@pytest.mark.parametrize("typed", ["3/0 in", "5/4 in", "1/2/3 in", "4 ft 6", "2 3 in", "1.5/2 in"])
def test_a_doubtful_length_is_refused(typed):
    assert "vessel.wall" in refusal(brief(), {"vessel.wall": typed})


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        ("vessel.material", "SS304", "304"),
        ("vessel.material", "AISI 304", "304"),
        ("vessel.material", "1.4301", "304"),
        ("vessel.material", 1.4571, "316Ti"),
        ("vessel.material", "316L SS", "316L"),
        ("vessel.material", 316, "316"),
        ("vessel.material", "carbon steel", "A516-70"),
        ("vessel.material", "aluminum", "5083"),
        ("refrigeration.refrigerant", "ammonia", "R717"),
        ("refrigeration.refrigerant", "propane", "R290"),
        ("refrigeration.refrigerant", "404A", "R404A"),
        ("vessel.code", "ASME VIII Div. 2", "ASME VIII-2"),
        ("vessel.code", "ASME Section VIII, Division 1", "ASME VIII-1"),
        ("report.units", "metric", "SI"),
    ],
)
def test_a_choice_is_known_by_its_other_names(key, typed, expected):
    assert value_of(key, typed) == expected


def test_a_food_is_known_in_the_singular():
    assert value_of("batch.product", "green pea") == "green pea"


def test_a_word_processors_quotes_are_read():
    Path("d.toml").write_text(
        'format = 1\nname = "Jo’s “big”, new one"\n[vessel]\ninner_diameter = „600 mm“\n'
        "length = “48”” # over all\n[vessel.rings]\npositions = [‘1 ft’, “2 ft”]\n",
        "utf-8",
    )
    design = lyodesign.load("d.toml")
    assert design.name == "Jo’s “big”, new one"
    assert (design.vessel.inner_diameter, design.vessel.length) == approx((0.6, 48 * INCH))
    assert design.vessel.rings.positions == approx((12 * INCH, 24 * INCH))


@pytest.mark.parametrize(
    ("key", "typed", "says", "never"),
    [
        ("refrigeration.refrigerant", "R134a", "choose from", "did you mean"),
        ("batch.product", "beet", "choose from", "did you mean"),
        ("batch.product", "strawbery", 'did you mean "strawberry"', "choose from"),
        ("vessel.code", "ASME", '"ASME VIII-1" or "ASME VIII-2"', "EN"),
        ("vessel.material", "321", "choose from", "did you mean"),
        ("vessel.thickness", "5 mm", 'did you mean "wall"', "batch"),
    ],
)
def test_hints_do_not_mislead(key, typed, says, never):
    message = refusal(brief(), {key: typed})
    assert says in message
    assert never not in message


@pytest.mark.parametrize(
    ("text", "kind"), [("format: 1\nbatch:\n  mass: 5 kg\n", "YAML"), ('{"format": 1}', "JSON")]
)
def test_another_kind_of_file_is_called_by_its_name(text, kind):
    Path("d.toml").write_text(text)
    assert f"looks like {kind}" in refusal("d.toml")


def test_numpy_numbers_and_pint_quantities_are_values():
    Quantity = pint.UnitRegistry().Quantity
    assert value_of("vessel.rings.count", np.int64(3)) == 3
    assert value_of("vessel.design_factor", np.float32(2.5)) == 2.5
    assert value_of("vacuum.blower", np.bool_(True)) is True
    assert value_of("vessel.wall", Quantity(np.float64(0.25), "inch")) == approx(0.25 * INCH)
    assert value_of("site.temperature", Quantity(77, "degF")) == approx(298.15)
    assert value_of("condenser.allowed_drop", Quantity(1.8, "delta_degF")) == approx(1)
    assert value_of("vacuum.speed", Quantity(90, "m**3/hour")) == approx(0.025)
    assert value_of("condenser.boiling_film", Quantity(900, "W/m**2/K")) == approx(900)
    assert "is not a length" in refusal(brief(), {"vessel.wall": Quantity(5, "kg")})


def test_a_sweep_takes_arrays():
    walls = pint.UnitRegistry().Quantity(np.array([4.0]), "mm")
    rows = lyodesign.sweep(CHAMBER, {"vessel.rings.count": np.arange(2), "vessel.wall": walls})
    assert [(row["vessel.rings.count"], row["error"]) for row in rows] == [(0, ""), (1, "")]


def test_buckling_follows_the_modulus_of_each_metal():
    sizes = {"vessel.wall": "4 mm", "vessel.heads.wall": "4 mm"}
    stainless, carbon, aluminium = (
        lyodesign.fea(CHAMBER, overrides=sizes | {"vessel.material": name}).to_dict()
        for name in ("316Ti", "A516-70", "5083")
    )
    first, *others = (
        each["fea"]["unstiffened"]["buckling_pressure_Pa"]
        for each in (stainless, carbon, aluminium)
    )
    assert [each / first for each in others] == approx([200 / 193, 70 / 193], rel=0.03)
    assert aluminium["vessel"]["mass_kg"] == approx(stainless["vessel"]["mass_kg"] * 2660 / 8000)


def test_a_metal_outside_its_range_of_service_fails():
    cold = lyodesign.size(brief(mass="20 kg", vessel={"material": "carbon steel"}))
    assert not check_named(cold, "coldest metal").passed
    hot = {"vessel.material": "5083", "vessel.temperature": "90 °C"}
    assert "hottest metal" in failures(lyodesign.fea(CHAMBER, overrides=hot))


@pytest.mark.parametrize("typed", ["50 mbar abs", "50 mbar(a)", "1 psia"])
def test_an_absolute_pressure_inside_is_not_taken_for_the_load(typed):
    vessel = {"format": 1, "vessel": {"inner_diameter": "1 m", "length": "2 m"}}
    with pytest.raises(lyodesign.DesignError, match="is absolute"):
        lyodesign.load(vessel, {"vessel.design_pressure": typed})


@pytest.mark.parametrize(
    "typed", ["50 mbar absolute", "50 mbar abs.", "40 Torr (abs)", "-0.9 barg", "-90 kPa gauge"]
)
def test_the_hint_for_a_vacuum_given_as_a_reading_does_not_lead_to_a_small_load(typed):
    vessel = {"inner_diameter": "1 m", "length": "2 m", "design_pressure": typed}
    with pytest.raises(lyodesign.DesignError, match='give outside less inside, or "full vacuum"'):
        lyodesign.load({"format": 1, "vessel": vessel})


@pytest.mark.parametrize("typed", ["-0.9 barg", "−90 kPa"])
def test_a_vacuum_given_as_the_internal_pressure_is_pointed_to_its_own_key(typed):
    vessel = {"inner_diameter": "1 m", "length": "2 m", "internal_pressure": typed}
    with pytest.raises(lyodesign.DesignError, match="is a vacuum, which design_pressure covers"):
        lyodesign.load({"format": 1, "vessel": vessel})
