"""However a design file is typed and saved, it gives the same design or a clear message."""

import codecs
import re
from pathlib import Path

import pytest
from pytest import approx
from support import EXAMPLES
from support.design_files import (
    PUMP,
    REFERENCE,
    pump_curve_in,
    refusal,
    saved,
)

import lyodesign
from lyodesign.catalogue.stock import INCH

WAYS_TO_SAVE = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16, unmarked": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: f"# Größe\n{text}".encode("cp1252"),
    "Windows-1251 comment": lambda text: f"# Сушилка\n{text}".encode("cp1251"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "code fence": lambda text: f"```text\n{text}```\n",
}


@pytest.mark.parametrize("form", WAYS_TO_SAVE)
def test_however_a_file_is_saved_it_reads_the_same(form):
    as_saved = WAYS_TO_SAVE[form]
    design = lyodesign.load(saved(as_saved(REFERENCE)))
    assert design == lyodesign.load(EXAMPLES / "reference.toml")
    assert pump_curve_in(as_saved(PUMP)) == pump_curve_in(PUMP)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"R404A"', '"r404a"'),
        ('"R404A"', '"R-404A"'),
        ('"door"', '"Door"'),
        ('"door"', '"ｄｏｏｒ"'),
        ('"304"', "304"),
        ('"1440 mm"', '"1,44 m"'),
        ('"1440 mm"', '"1440mm"'),
        ('"-55 °C"', '"−55 °C"'),
        ('"-55 °C"', '"-55 C"'),
        ('"-55 °C"', '"-67 degF"'),
        ('"20 Pa"', '"0,2 mbar"'),
        ('"300 kg"', '"300 KG"'),
        ('"70 %"', "0.7"),
        ("count = 5", 'count = "5"'),
        ("inner_diameter", "Inner-Diameter"),
        ("[refrigeration]", "[Refrigeration]"),
    ],
)
def test_however_a_value_is_typed_it_reads_the_same(old, new):
    assert old in REFERENCE
    design = lyodesign.load(saved(REFERENCE.replace(old, new)))
    assert design == lyodesign.load(EXAMPLES / "reference.toml")


def test_tables_in_another_case_take_overrides_and_csv_files():
    expected = pump_curve_in(PUMP)  # which also saves pump.csv
    path = saved(REFERENCE + '[Vacuum]\nCurve = "pump.csv"\nLeak = "5 Pa/h"\n')
    vacuum = lyodesign.load(path, {"vacuum.leak": "36 Pa/h"}).vacuum
    assert (vacuum.curve, vacuum.leak) == (expected, approx(0.01))


@pytest.mark.parametrize(
    ("typed", "read"), [("Cafe\u0301", "Café"), ("草莓", "草莓"), ("توت\u200cها", "توت\u200cها")]
)
def test_names_may_be_in_any_script(typed, read):
    assert lyodesign.load(saved(f'name = "{typed}"\n{REFERENCE}')).name == read


@pytest.mark.parametrize(
    "name", ["Сушилка".encode("cp1251"), "冻干机".encode("gbk"), "Café".encode("cp1252")]
)
def test_a_name_in_an_unknown_or_mixed_encoding_is_not_guessed(name):
    content = REFERENCE.encode().replace(b"reference food", name)
    assert re.fullmatch(r"line [57]: .*encoding.*UTF-8", refusal(saved(content)))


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
    ("text", "kind"), [("format: 1\nbatch:\n  mass: 5 kg\n", "YAML"), ('{"format": 1}', "JSON")]
)
def test_another_kind_of_file_is_called_by_its_name(text, kind):
    Path("d.toml").write_text(text)
    assert f"looks like {kind}" in refusal("d.toml")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "format = 1"),
        (b"#" * 1_000_001, "larger than 1 MB"),
        (b"a = 1\n" * 10_001, "more than 10000 lines"),
        (b"PK\x03\x04\x14\x00\x06\x00", "not a text file"),
        ("format = 1\n" + "a." * 100_000 + "a = 1", "line 2: .*too many dots"),
        ("format = " + "[" * 100_000, "not valid TOML"),
        ("format = 0x" + "f" * 5000, "upgrade"),
        ("format = 1\nname = my dryer\n", "line 2: .*need quotes"),
        ("format = 1\n[vessel]\n[vessel]\n", "line 3: .*once"),
        ('format = 1\n[vacuum]\ncurve = "C:\\data\\pump.csv"\n', "line 3: .*path with /"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_file_that_is_no_design_is_refused_with_its_cause(content, cause):
    assert re.search(cause, refusal(saved(content)))
