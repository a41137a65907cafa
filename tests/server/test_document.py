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
from lyodesign.server.document import OpenDesign, examples
from lyodesign.server.form import FIRST_KEYS, field_texts, fields
from lyodesign.server.offer import find_offer

# One vessel, in each of the ways that TOML allows.
PLAIN_FILE = """\
# mine
format = 1
[vessel]
inner_diameter = "1 m"
length = "2 m" # long
wall = "6 mm" # why
"""
WITH_DOTTED_KEYS = """\
# mine
format = 1
vessel.inner_diameter = "1 m"
name = "a"
vessel.length = "2 m" # long
"""
WITH_AN_INLINE_TABLE = """\
format = 1 # mine
vessel = { inner_diameter = "1 m", length = "2 m" } # long
"""
WITH_A_SPLIT_TABLE = """\
# mine
format = 1
[vessel.rings]
count = 2
[report]
[vessel]
Inner_Diameter = "1 m"
length = "2 m" # long
"""
LAYOUTS = (PLAIN_FILE, WITH_DOTTED_KEYS, WITH_AN_INLINE_TABLE, WITH_A_SPLIT_TABLE)
EDITS = {
    "vessel.wall": "8 mm",
    "vessel.rings.count": 3,
    "vessel.heads.wall": "5 mm",
    "vessel.inner_diameter": "900 mm",
    "vessel.nozzles": [{"name": "spare", "flange": "KF40", "position": "1 m"}],
    "prices.plate": 4.5,
    "name": 'a "b" # c',
}


def opened(text=PLAIN_FILE):
    """A file with this text, open for editing."""
    Path("a.toml").write_bytes(text.encode())
    return OpenDesign(Path("a.toml"))


@settings(max_examples=40)
@given(st.sampled_from(LAYOUTS), st.lists(st.tuples(st.sampled_from(list(EDITS)), st.booleans())))
def test_an_edit_changes_its_key_alone_and_keeps_every_comment(text, edits):
    document = opened(text)
    expected = document.given_texts()
    for key, is_set in edits:
        document.change({key: EDITS[key] if is_set else None})
        expected.pop(key, None)
        if is_set:
            expected[key] = fields()[key].write(EDITS[key])
        assert document.given_texts() == expected
    assert all(word in document.text for word in ("# mine", "# long", "# why") if word in text)
    while document.can_undo:
        document.undo()
    assert document.text == text


def test_clearing_a_value_restores_the_design_though_an_empty_table_would_ask_for_rings():
    document = opened()
    before = document.design()
    document.change({"vessel.rings.count": 3})
    document.change({"vessel.rings.count": None})
    assert document.design() == before
    assert "rings" not in document.text


def test_every_value_that_the_form_shows_reads_back_as_it_was(reference):
    result, _folder = reference
    tables = to_data(result.design)
    typed = {key: fields()[key].read(text) for key, text in field_texts(tables).items()}
    assert len(typed) > 150
    assert set(FIRST_KEYS) <= set(typed)
    assert lyodesign.load({"format": 2}, typed) == result.design


def test_save_keeps_line_ends_and_links_and_refuses_bad_values_and_protected_files():
    Path("real.toml").write_bytes(PLAIN_FILE.replace("\n", "\r\n").encode())
    Path("a.toml").symlink_to("real.toml")
    document = OpenDesign(Path("a.toml"))
    document.change({"vessel.wall": "8 kg"})
    with pytest.raises(lyodesign.DesignError, match="is not saved"):
        document.save()
    document.change({"vessel.wall": "8 mm"})
    assert '+wall = "8 mm" # why' in document.unsaved_changes()
    document.save()
    assert Path("real.toml").read_bytes().endswith(b'wall = "8 mm" # why\r\n')
    assert document.is_saved
    assert not document.unsaved_changes()
    Path("real.toml").chmod(0o444)
    with pytest.raises(lyodesign.DesignError, match="write-protected"):
        document.save()


def test_save_never_overwrites_an_edit_made_elsewhere():
    document = opened()
    document.change({"vessel.wall": "8 mm"})
    for theirs, words in ((f"{PLAIN_FILE}# theirs\n", "elsewhere"), ("wall = 6 mm\n", "TOML")):
        Path("a.toml").write_text(theirs)
        with pytest.raises(lyodesign.DesignError, match=words):
            document.save()
        assert Path("a.toml").read_text() == theirs
    assert '+wall = "8 mm"' in document.unsaved_changes()
    document.undo()
    assert document.given_texts()["vessel.wall"] == "8 mm"
    with pytest.raises(lyodesign.DesignError, match="fix it there"):
        document.save()


def test_the_page_opens_no_file_but_those_that_the_design_names():
    shutil.copy(EXAMPLES / "pump.csv", ".")
    document = opened((EXAMPLES / "brief.toml").read_text() + '[vacuum]\ncurve = "pump.csv"\n')
    assert document.design().vacuum.curve
    with pytest.raises(lyodesign.DesignError, match="no other file"):
        document.change({"vacuum.curve": "other.csv"})


@pytest.mark.parametrize("title", examples())
def test_each_example_passes(title):
    assert lyodesign.fea(tomllib.loads(examples()[title])).passed


def test_comments_inside_lists_stay_with_their_lines():
    nozzles = (
        '[[vessel.nozzles]] # first\nname = "a" # insisted on\nflange = "KF40" # small\n\n'
        '# do not move\n[[vessel.nozzles]]\nname = "b#"\nflange = "KF25" # agreed\n\n'
        '# the rings\n[vessel.rings]\npositions = [\n "0.5 m", # front\n "1.5 m",\n]\n'
    )
    document = opened(PLAIN_FILE + nozzles)
    typed = document.given_texts()["vessel.nozzles"].replace("KF40", "KF50")
    document.change({"vessel.nozzles": fields()["vessel.nozzles"].read(typed)})
    assert document.text == PLAIN_FILE + nozzles.replace("KF40", "KF50")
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
    assert Path("a.toml").read_text() == PLAIN_FILE
    document.save()
    assert document.is_saved


NOZZLES_UNDER_HEADINGS = (
    '[vessel.rings]\ncount = 2\n\n# for the pump\n[[vessel.nozzles]]\nname = "a" # big\n'
    'flange = "KF50"\n\n# for the gauge\n[[vessel.nozzles]]\nname = "b"\nflange = "KF25" # Pirani\n'
)


def test_a_comment_never_comes_to_stand_over_something_else():
    document = opened(PLAIN_FILE + NOZZLES_UNDER_HEADINGS)
    document.change({"vessel.rings.height": "50 mm"})
    assert 'count = 2\nheight = "50 mm"\n\n# for the pump\n[[vessel' in document.text
    document.change({"vessel.nozzles": [{"name": "c"}, {"name": "b", "flange": "KF40"}]})
    assert document.text.endswith(
        '# for the pump\n# [[vessel.nozzles]]\n# name = "a" # big\n# flange = "KF50"\n\n'
        '[[vessel.nozzles]]\nname = "c"\n\n'
        '# for the gauge\n[[vessel.nozzles]]\nname = "b"\nflange = "KF40" # Pirani\n'
    )


NOZZLES_IN_BRACKETS = (
    'nozzles = [\n  # as specified\n  {name = "a", flange = "KF25"},  # Pirani\n'
    '  { name="b #2" }  # must slope\n]\n'
)


def test_a_list_in_brackets_keeps_each_comment_on_its_own_row():
    document = opened(PLAIN_FILE + NOZZLES_IN_BRACKETS)
    document.change({"vessel.nozzles": [{"name": "b #2"}, {"name": "a", "flange": "KF50"}]})
    assert document.text == PLAIN_FILE + (
        'nozzles = [\n  { name="b #2" },  # must slope\n'
        '  # as specified\n  {name = "a", flange = "KF50"},  # Pirani\n]\n'
    )
    document.change({"vessel.nozzles": [{"name": "c", "flange": "KF50"}, {"name": "b #2"}]})
    assert document.text == PLAIN_FILE + (
        'nozzles = [\n  # as specified\n  # {name = "a", flange = "KF50"},  # Pirani\n\n'
        '  {name = "c", flange = "KF50"},\n  { name="b #2" },  # must slope\n]\n'
    )


def test_a_comment_with_a_gap_below_it_moves_with_the_table_that_it_introduces():
    a = '# about a\n\n[[vessel.nozzles]]\nname = "a"\n# under a\n\n'
    b = '# about b\n\n[[vessel.nozzles]]\nname = "b"\n# under b\n\n'
    document = opened(f"{PLAIN_FILE}\n{a}{b}# the end\n")
    document.change({"vessel.nozzles": [{"name": "b"}, {"name": "a"}]})
    assert document.text == f"{PLAIN_FILE}\n{b}{a}# the end\n"


ANY_NOZZLE = st.fixed_dictionaries(
    {"name": st.sampled_from("abc")},
    optional={"flange": st.sampled_from(["KF25", "KF50"]), "angle": st.just("90 deg")},
)


@settings(max_examples=40)
@given(
    st.sampled_from([NOZZLES_UNDER_HEADINGS, NOZZLES_IN_BRACKETS]),
    st.lists(st.lists(ANY_NOZZLE, max_size=3), max_size=4),
)
def test_any_series_of_lists_reads_back_and_keeps_every_comment(layout, series):
    document = opened(PLAIN_FILE + layout)
    for nozzles in series:
        document.change({"vessel.nozzles": nozzles or None})
        found = tomllib.loads(document.text)["vessel"].get("nozzles", "auto")
        assert found == (nozzles or "auto")
    assert all(comment in document.text for comment in re.findall("# .*", layout))


def test_a_slip_in_a_list_of_tables_is_refused_with_its_line():
    typed = '{name = "a", flange = "KF25"}\n{name = "b", position = 320 mm}'
    with pytest.raises(lyodesign.DesignError, match=r"line 2, .*320 mm.* in quotes"):
        fields()["vessel.nozzles"].read(typed)


def test_a_deleted_file_is_not_saved_until_it_is_written_again():
    document = opened()
    Path("a.toml").unlink()
    assert document.follow_disk()
    assert not document.is_saved
    assert '+inner_diameter = "1 m"' in document.unsaved_changes()
    document.save()
    assert document.is_saved
    assert Path("a.toml").read_text() == PLAIN_FILE


def test_the_optimisers_offer_pins_no_allowance_that_follows_from_the_wall():
    search = '[optimise]\nwalls = ["5 mm"]\nring_counts = [0]\n'
    offer = find_offer(opened(PLAIN_FILE + search).design(), quietly)
    assert offer.values["vessel.wall"] == "5 mm"
    assert not {"vessel.plate_tolerance", "vessel.heads.thinning"} & offer.values.keys()
