"""The drawings' DXF files and their PDF, as other programs read them."""

import os
import re
import shutil
import subprocess
from io import StringIO
from typing import NamedTuple

import ezdxf
import pytest
from pytest import approx
from support import failures

import lyodesign
from lyodesign import pipeline

needs_poppler = pytest.mark.skipif(
    not (shutil.which("pdftotext") or os.environ.get("CI")), reason="no poppler"
)

MM_PER_POINT = 25.4 / 72
A3_HEIGHT = 297  # mm

SHEETS = 20  # of the reference machine


class Word(NamedTuple):
    """A word of the PDF. Its `centre` is in millimetres from the page's lower left corner."""

    text: str
    centre: tuple[float, float]
    is_upright: bool


@pytest.fixture(scope="module")
def package(reference):
    """The reference machine's folder."""
    _, folder = reference
    return folder


def entities_of(file):
    return ezdxf.readfile(file).modelspace()


def measured_length(dimension):
    """What a dimension measures on the paper, times its scale."""
    return dimension.get_measurement() * dimension.override().get("dimlfac")


def pdf_text(file, *options):
    command = ["pdftotext", *options, file, "-"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def pdf_words(file, page):
    boxes = pdf_text(file, "-bbox", "-f", page, "-l", page)
    pattern = r'xMin="(.*)" yMin="(.*)" xMax="(.*)" yMax="(.*)">(.*)</word>'
    words = []
    for *limits, text in re.findall(pattern, boxes):
        left, top, right, bottom = (float(limit) * MM_PER_POINT for limit in limits)
        centre = ((left + right) / 2, A3_HEIGHT - (top + bottom) / 2)
        words.append(Word(text, centre, is_upright=bottom - top > right - left))
    return words


def test_a_reader_that_ignores_style_overrides_finds_each_dimensions_value(package):
    labels = []
    for file in (package / "drawings").glob("*.dxf"):
        for dimension in entities_of(file).query("DIMENSION"):
            label = dimension.dxf.text
            last_number = float(re.findall(r"[\d.]+", label)[-1])
            assert last_number == approx(measured_length(dimension), abs=0.06), (file.name, label)
            labels.append(label)
    assert "Ø1440" in labels


@needs_poppler
def test_the_drawings_text_can_be_searched(package):
    text = pdf_text(package / "drawings.pdf")
    assert all(words in text for words in ("Ø1440", "ISO 2553", "full vacuum", "suction header"))
    assert text.count("all pass") == SHEETS
    assert "{verdict}" not in text


@needs_poppler
@pytest.mark.parametrize(
    ("page", "sheet"), [("1", "general-arrangement"), ("3", "shell"), ("4", "door")]
)
def test_each_figure_of_the_pdf_stands_and_turns_as_in_the_dxf(package, page, sheet):
    words = pdf_words(package / "drawings.pdf", page)
    dimensions = entities_of(package / "drawings" / f"{sheet}.dxf").query("DIMENSION")
    of_one_word = [dimension for dimension in dimensions if " " not in dimension.dxf.text]
    assert {dimension.dxf.angle for dimension in of_one_word} == {0, 90}
    for dimension in of_one_word:
        (label,) = dimension.get_geometry_block().query("MTEXT")
        x, y, _ = label.dxf.insert
        with_its_text = [word for word in words if word.text == dimension.dxf.text]
        (word,) = (word for word in with_its_text if word.centre == approx((x, y), abs=0.5))
        assert word.is_upright == (dimension.dxf.angle == 90), word.text


def test_every_sheet_gives_the_verdict(package):
    sheets = [file for file in (package / "drawings").iterdir() if not file.match("flat-*")]
    assert len(sheets) == SHEETS
    assert all(b"\nall pass\n" in file.read_bytes() for file in sheets)


def test_us_drawings_are_in_inches_and_third_angle(tmp_path):
    vessel = {
        "inner_diameter": "24 in",
        "length": "48 in",
        "wall": "5 mm",
        "heads": {"shape": "flat", "door_material": "acrylic", "welded_end": "rear"},
        "saddles": {},
    }
    result = lyodesign.run({"format": 1, "vessel": vessel, "report": {"units": "US"}})
    assert not failures(result)
    folder = result.write(tmp_path / "us") / "drawings"

    shell = entities_of(folder / "shell.dxf")
    for dimension in shell.query("DIMENSION"):
        stated = float(dimension.dxf.text.lstrip("Ø"))
        assert stated == approx(measured_length(dimension), abs=0.006)
    assert {"Ø24", "48"} <= {dimension.dxf.text for dimension in shell.query("DIMENSION")}

    x_of_text = {text.dxf.text: text.dxf.align_point.x for text in shell.query("TEXT")}
    assert {"THIRD ANGLE", "inch"} <= x_of_text.keys()
    (elevation,) = (text for text in x_of_text if text.startswith("ELEVATION, FRONT"))
    # The front is seen from the left, so in third angle its view stands on the left.
    assert x_of_text["FROM THE FRONT"] < x_of_text[elevation]

    disc = ezdxf.readfile(folder / "flat-head.dxf")
    assert disc.units == ezdxf.units.IN
    assert disc.modelspace().query("CIRCLE")[0].dxf.radius == approx(12 + 5 / 25.4)


def assert_each_pattern_says(verdict, patterns):
    """`patterns` holds the contents of DXF files, by their names."""
    assert patterns
    for name, content in patterns.items():
        notes = ezdxf.read(StringIO(content.decode())).modelspace().query("TEXT[layer=='NOTE']")
        assert any(note.dxf.text.endswith(verdict) for note in notes), name


def test_a_flat_pattern_tells_the_cutter_that_the_design_passes(package):
    patterns = {file.name: file.read_bytes() for file in package.glob("drawings/flat-*.dxf")}
    assert_each_pattern_says("all pass", patterns)


def test_a_flat_pattern_tells_the_cutter_that_the_design_fails():
    too_thin = {"inner_diameter": "1 m", "length": "2 m", "wall": "2 mm", "rings": {"count": 0}}
    design = lyodesign.load({"format": 1, "vessel": too_thin})
    files = pipeline.plan(design, pipeline.SOLIDS, *pipeline.SHEETS)[pipeline.DRAWINGS]
    patterns = {name: dxf for name, dxf in files.items() if name.startswith("drawings/flat-")}
    assert_each_pattern_says("FAIL: DO NOT BUILD", patterns)
