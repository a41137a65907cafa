"""Faults in a design are all reported at once, each with its line, its key and a true hint."""

import pytest
from support import EXAMPLES, brief, cli
from support.design_files import PUMP, refusal, saved, value_of

import lyodesign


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
        ("format = 2", "format = 7", ["format", "upgrade"]),
        ("format = 2", "", ["format = 2"]),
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


def test_all_faults_come_at_once_with_line_key_and_nearest_name():
    saved(PUMP.replace("58.07", "?"), "pump.csv")
    lines = [
        "format = 1",
        "[batch]",
        'product = "strawbery"',
        'mass = "120 kg"',
        "[refrigeration]",
        'refrigerant = "R404"',
        'evaporatng = "-55 °C"',
        "[[recipe.drying]]",
        'shelf = "20 °C"',
        "[[recipe.drying]]",
        "shelf = 40",
        "[vacuum]",
        'curve = "pump.csv"',
        "[shelfs]",
    ]
    ran = cli("size", saved("\n".join(lines)))
    expected = [
        ("line 3: batch.product", 'did you mean "strawberry"?'),
        ("line 6: refrigeration.refrigerant", 'did you mean "R404A"?'),
        ("line 7: refrigeration.evaporatng", 'did you mean "evaporating"?'),
        ("line 11: recipe.drying[2].shelf", '"40 °C"'),
        ("line 13: vacuum.curve", "pump.csv, line 4"),
        ("line 14: shelfs", 'did you mean "shelves"?'),
    ]
    assert ran.exit_code == 2
    for message, (start, hint) in zip(ran.stderr.splitlines(), expected, strict=True):
        assert message.startswith(f"error: {start}: ") and hint in message


def test_an_overridden_value_is_not_blamed_on_a_line():
    message = refusal(EXAMPLES / "vessel.toml", {"vessel.wall": "thick"})
    assert message.startswith("vessel.wall: ")


def test_a_misspelt_required_key_is_one_fault():
    with pytest.raises(lyodesign.DesignError) as caught:
        lyodesign.load({"format": 1, "batch": {"product": "apple", "mas": "5 kg"}})
    assert [problem.key for problem in caught.value.problems] == ["batch.mas"]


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
        ("vessel.material", "SA-240 304", "304"),
        ("vessel.material", "ASTM A240 Type 304L", "304L"),
        ("vessel.material", "SA-240 316L", "316L"),
        ("vessel.material", "UNS S31603", "316L"),
        ("vessel.material", "EN 1.4571", "316Ti"),
        ("vessel.material", "SA-516 Gr. 70", "A516-70"),
        ("vessel.material", "SB-209 6061-T651", "6061-T6"),
        ("vessel.heads.shape", "2:1 SE", "ellipsoidal"),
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


def test_rings_that_overlap_are_refused():
    many = {"vessel.rings.count": 100, "vessel.rings.thickness": "40 mm"}
    with pytest.raises(lyodesign.DesignError, match=r"vessel\.rings\.count: 100 rings"):
        lyodesign.cad(lyodesign.load(EXAMPLES / "vessel.toml", many))
