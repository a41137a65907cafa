"""Editing the design file's text: comments stay, and nothing is lost."""

import re
import shutil
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EXAMPLES

import lyodesign
from lyodesign.design.writer import to_data
from lyodesign.runtime.stages import quietly
from lyodesign.server.document import OpenDesign, starts
from lyodesign.server.form import FIRST_KEYS, fields, texts_of
from lyodesign.server.optimum import find_offer

LAYOUTS = (
    '# mine\nformat = 1\n[vessel]\ninner_diameter = "1 m"\nlength = "2 m" # long\n'
    'wall = "6 mm" # why\n',
    '# mine\nformat = 1\nvessel.inner_diameter = "1 m"\nname = "a"\nvessel.length = "2 m" # long\n',
    'format = 1 # mine\nvessel = { inner_diameter = "1 m", length = "2 m" } # long\n',
    "# mine\nformat = 1\n[vessel.rings]\ncount = 2\n[report]\n"
    '[vessel]\nInner_Diameter = "1 m"\nlength = "2 m" # long\n',
)
EDITS = {
    "vessel.wall": "8 mm",
    "vessel.rings.count": 3,
    "vessel.heads.wall": "5 mm",
    "vessel.inner_diameter": "900 mm",
    "vessel.nozzles": [{"name": "spare", "flange": "KF40", "position": "1 m"}],
    "prices.plate": 4.5,
    "name": 'a "b" # c',
}


def opened(text=LAYOUTS[0]):
    Path("a.toml").write_bytes(text.encode())
    return OpenDesign(Path("a.toml"))


@settings(max_examples=40)
@given(st.sampled_from(LAYOUTS), st.lists(st.tuples(st.sampled_from(list(EDITS)), st.booleans())))
def test_an_edit_changes_its_key_alone_and_keeps_every_comment(text, edits):
    document = opened(text)
    expected = document.given()
    for key, is_set in edits:
        document.change({key: EDITS[key] if is_set else None})
        expected.pop(key, None)
        expected |= {key: fields()[key].write(EDITS[key])} if is_set else {}
        assert document.given() == expected
    assert all(word in document.text for word in ("# mine", "# long", "# why") if word in text)
    while document.earlier:
        document.undo()
    assert document.text == text


def test_clearing_a_value_restores_the_design_though_an_empty_table_would_ask_for_rings():
    document = opened()
    before = document.design()
    document.change({"vessel.rings.count": 3})
    document.change({"vessel.rings.count": None})
    assert document.design() == before and "rings" not in document.text


def test_every_value_that_the_form_shows_reads_back_as_it_was(reference):
    tables = to_data(reference[0].design)
    typed = {key: fields()[key].read(text) for key, text in texts_of(tables).items()}
    assert len(typed) > 150 and set(FIRST_KEYS) <= set(typed)
    assert lyodesign.load({"format": 1}, typed) == reference[0].design


def test_save_keeps_line_ends_and_links_and_refuses_bad_values_and_protected_files():
    Path("real.toml").write_bytes(LAYOUTS[0].replace("\n", "\r\n").encode())
    Path("a.toml").symlink_to("real.toml")
    document = OpenDesign(Path("a.toml"))
    document.change({"vessel.wall": "8 kg"})
    with pytest.raises(lyodesign.DesignError, match="is not saved"):
        document.save()
    document.change({"vessel.wall": "8 mm"})
    assert '+wall = "8 mm" # why' in document.unsaved_changes()
    document.save()
    assert Path("real.toml").read_bytes().endswith(b'wall = "8 mm" # why\r\n')
    assert document.is_saved and not document.unsaved_changes()
    Path("real.toml").chmod(0o444)
    with pytest.raises(lyodesign.DesignError, match="write-protected"):
        document.save()


def test_save_never_overwrites_an_edit_made_elsewhere():
    document = opened()
    document.change({"vessel.wall": "8 mm"})
    for theirs, words in ((f"{LAYOUTS[0]}# theirs\n", "elsewhere"), ("wall = 6 mm\n", "TOML")):
        Path("a.toml").write_text(theirs)
        with pytest.raises(lyodesign.DesignError, match=words):
            document.save()
        assert Path("a.toml").read_text() == theirs
    assert '+wall = "8 mm"' in document.unsaved_changes()
    document.undo()
    assert document.given()["vessel.wall"] == "8 mm"
    with pytest.raises(lyodesign.DesignError, match="mend it there"):
        document.save()


def test_the_page_opens_no_file_but_those_that_the_design_names():
    shutil.copy(EXAMPLES / "pump.csv", ".")
    document = opened((EXAMPLES / "brief.toml").read_text() + '[vacuum]\ncurve = "pump.csv"\n')
    assert document.design().vacuum.curve
    with pytest.raises(lyodesign.DesignError, match="no other file"):
        document.change({"vacuum.curve": "other.csv"})


@pytest.mark.parametrize("title", starts())
def test_each_start_passes(title):
    assert lyodesign.fea(tomllib.loads(starts()[title])).passed


def test_comments_inside_lists_stay_with_their_lines():
    nozzles = (
        '[[vessel.nozzles]] # first\nname = "a" # insisted on\nflange = "KF40" # small\n\n'
        '# do not move\n[[vessel.nozzles]]\nname = "b#"\nflange = "KF25" # agreed\n\n'
        '# the rings\n[vessel.rings]\npositions = [\n "0.5 m", # front\n "1.5 m",\n]\n'
    )
    document = opened(LAYOUTS[0] + nozzles)
    typed = document.given()["vessel.nozzles"].replace("KF40", "KF50")
    document.change({"vessel.nozzles": fields()["vessel.nozzles"].read(typed)})
    assert document.text == LAYOUTS[0] + nozzles.replace("KF40", "KF50")
    document.change({"vessel.nozzles": None, "vessel.rings.positions": ["1 m"]})
    assert all(comment in document.text for comment in re.findall("# .*", nozzles))
    assert document.design().vessel.rings.positions == (1.0,)


def test_a_comma_that_could_be_a_decimal_is_refused_in_a_list():
    positions = fields()["vessel.rings.positions"]
    assert positions.read("1 m,2 m") == ["1 m", "2 m"]
    assert positions.read("0,5 m; 1,5 m") == ["0,5 m", "1,5 m"]
    with pytest.raises(lyodesign.DesignError, match="one value or two"):
        positions.read("500,1000 mm")


def test_an_example_replaces_a_design_only_when_saved_twice():
    document = opened()
    document.start_from("A vacuum vessel alone")
    with pytest.raises(lyodesign.DesignError, match="save again"):
        document.save()
    assert Path("a.toml").read_text() == LAYOUTS[0]
    document.save()
    assert document.is_saved


PORTS = (
    '[vessel.rings]\ncount = 2\n\n# for the pump\n[[vessel.nozzles]]\nname = "a" # big\n'
    'flange = "KF50"\n\n# for the gauge\n[[vessel.nozzles]]\nname = "b"\nflange = "KF25" # Pirani\n'
)


def test_a_comment_never_comes_to_stand_over_something_else():
    document = opened(LAYOUTS[0] + PORTS)
    document.change({"vessel.rings.height": "50 mm"})
    assert 'count = 2\nheight = "50 mm"\n\n# for the pump\n[[vessel' in document.text
    document.change({"vessel.nozzles": [{"name": "c"}, {"name": "b", "flange": "KF40"}]})
    assert document.text.endswith(
        '# for the pump\n# [[vessel.nozzles]]\n# name = "a" # big\n# flange = "KF50"\n\n'
        '[[vessel.nozzles]]\nname = "c"\n\n'
        '# for the gauge\n[[vessel.nozzles]]\nname = "b"\nflange = "KF40" # Pirani\n'
    )


ROWS = (
    'nozzles = [\n  # as specified\n  {name = "a", flange = "KF25"},  # Pirani\n'
    '  { name="b #2" }  # must slope\n]\n'
)


def test_a_list_in_brackets_keeps_each_comment_on_its_own_row():
    document = opened(LAYOUTS[0] + ROWS)
    document.change({"vessel.nozzles": [{"name": "b #2"}, {"name": "a", "flange": "KF50"}]})
    assert document.text == LAYOUTS[0] + (
        'nozzles = [\n  { name="b #2" },  # must slope\n'
        '  # as specified\n  {name = "a", flange = "KF50"},  # Pirani\n]\n'
    )
    document.change({"vessel.nozzles": [{"name": "c", "flange": "KF50"}, {"name": "b #2"}]})
    assert document.text == LAYOUTS[0] + (
        'nozzles = [\n  # as specified\n  # {name = "a", flange = "KF50"},  # Pirani\n\n'
        '  {name = "c", flange = "KF50"},\n  { name="b #2" },  # must slope\n]\n'
    )


def test_a_comment_with_a_gap_below_it_moves_with_the_table_that_it_introduces():
    a, b = (f'# about {n}\n\n[[vessel.nozzles]]\nname = "{n}"\n# under {n}\n\n' for n in "ab")
    document = opened(f"{LAYOUTS[0]}\n{a}{b}# the end\n")
    document.change({"vessel.nozzles": [{"name": "b"}, {"name": "a"}]})
    assert document.text == f"{LAYOUTS[0]}\n{b}{a}# the end\n"


NOZZLES = st.fixed_dictionaries(
    {"name": st.sampled_from("abc")},
    optional={"flange": st.sampled_from(["KF25", "KF50"]), "angle": st.just("90 deg")},
)


@settings(max_examples=40)
@given(st.sampled_from([PORTS, ROWS]), st.lists(st.lists(NOZZLES, max_size=3), max_size=4))
def test_any_series_of_lists_reads_back_and_keeps_every_comment(ports, series):
    document = opened(LAYOUTS[0] + ports)
    for nozzles in series:
        document.change({"vessel.nozzles": nozzles or None})
        found = tomllib.loads(document.text)["vessel"].get("nozzles", "auto")
        assert found == (nozzles or "auto")
    assert all(comment in document.text for comment in re.findall("# .*", ports))


def test_a_slip_in_a_list_of_tables_is_refused_with_its_line():
    typed = '{name = "a", flange = "KF25"}\n{name = "b", position = 320 mm}'
    with pytest.raises(lyodesign.DesignError, match=r"line 2, .*320 mm.* in quotes"):
        fields()["vessel.nozzles"].read(typed)


def test_a_deleted_file_is_not_saved_until_it_is_written_again():
    document = opened()
    Path("a.toml").unlink()
    assert document.follow_disk() and not document.is_saved
    assert '+inner_diameter = "1 m"' in document.unsaved_changes()
    document.save()
    assert document.is_saved and Path("a.toml").read_text() == LAYOUTS[0]


def test_the_optimisers_offer_pins_no_allowance_that_follows_from_the_wall():
    search = '[optimise]\nwalls = ["5 mm"]\nring_counts = [0]\n'
    offer = find_offer(opened(LAYOUTS[0] + search).design(), quietly)
    assert offer.values["vessel.wall"] == "5 mm"
    assert not {"vessel.plate_tolerance", "vessel.heads.thinning"} & offer.values.keys()
