"""The report as its readers meet it: in a browser, and as a PDF."""

import re
import subprocess
from dataclasses import replace
from html import unescape

import pytest
from support import EXAMPLES
from support.browser import browser
from support.programs import program

import lyodesign
from lyodesign import pipeline
from lyodesign.design.schema.design import updated
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.report.compose import write_report
from lyodesign.outputs.report.figures import draw_charts, draw_lobes, draw_pictures

MARKUP = '</script><b id="typed">&amp; #lorem(3) *x* $y$ {{ 7*7 }}'


@pytest.fixture(scope="module")
def job():
    design = lyodesign.load(EXAMPLES / "reference.toml")
    return pipeline.plan(design, pipeline.SOLIDS, pipeline.FEA, pipeline.PREVIEW)


def write(job, folder, units="SI"):
    """With markup in its name and in a note."""
    results = job[pipeline.RESULTS]
    design = updated(results.design, {"name": MARKUP, "report.units": units})
    data = results.data | {"notes": [*results.data["notes"], MARKUP]}
    sizing, preview = job[pipeline.SIZING], job[pipeline.PREVIEW]
    pictures = draw_pictures(preview, job[pipeline.FEA], None, units)
    results = replace(results, design=design, data=data)
    charts = draw_lobes(results, sizing.conditions.pressure), draw_charts(sizing.plant, units)
    for name, content in write_report(results, sizing, preview, pictures, *charts).items():
        (folder / name).write_bytes(content)
    return folder


@pytest.fixture(scope="module")
def folder(job, tmp_path_factory):
    return write(job, tmp_path_factory.mktemp("report"))


@pytest.fixture(scope="module")
def page(folder, tmp_path_factory):
    with browser((folder / "report.html").as_uri(), tmp_path_factory.mktemp("profile")) as page:
        yield page


def words_of(html):
    return unescape(re.sub(r"<[^>]*>", " ", html[html.index("<body>") : html.index("<script")]))


def pdf_text(path):
    return subprocess.check_output([program("pdftotext"), path, "-"], encoding="utf-8")


def test_the_page_is_one_small_file_with_every_picture_drawn(folder):
    html = (folder / "report.html").read_text("utf-8")
    assert {path.name for path in folder.iterdir()} == {"report.html", "report.pdf"}
    assert (folder / "report.html").stat().st_size < 15e6
    assert html.count('<img src="data:image/png') == 5  # the machine, two modes, two stresses
    assert html.count('<img src="data:image/svg') == 4  # lobes, batch, design space, cycle


def test_the_page_gives_every_check(folder, job):
    checks = job[pipeline.VERDICT].checks
    words = words_of((folder / "report.html").read_text("utf-8"))
    assert f"All {len(checks)} checks pass" in words
    assert [check.name for check in checks if check.name not in words] == []


def test_the_pdf_gives_every_section_of_the_page(folder):
    titles = re.findall(r"<h2>(.*)</h2>", (folder / "report.html").read_text("utf-8"))
    text = pdf_text(folder / "report.pdf")
    assert len(titles) >= 8
    assert [title for title in titles if title not in text] == []


def test_the_first_screen_holds_the_verdict_and_the_machine(page):
    assert page.triangles() > 10_000
    for selector in (".verdict", "#view canvas", "#cut"):
        box = f"document.querySelector('{selector}').getBoundingClientRect()"
        assert 0 < page.value(f"{box}.bottom") < 800


def test_the_machine_is_drawn_and_dragging_turns_it(page):
    page.triangles()
    box = page.value("view.getBoundingClientRect().toJSON()")
    before = page.inked(box)
    assert 0.1 < before.mean() < 0.7

    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse("mousePressed", x, y)
    page.mouse("mouseMoved", x + 120, y)
    page.mouse("mouseReleased", x + 120, y)
    page.triangles()
    assert (page.inked(box) != before).mean() > 0.03


def test_the_slider_cuts_the_chamber_away(page):
    def cut_to(level):
        return page.triangles(f"cut.value = {level}; cut.dispatchEvent(new Event('change'))")

    assert cut_to("cut.min") > cut_to("cut.max")


def test_a_box_hides_its_parts_and_shows_them_again(page):
    click = "document.querySelector('input[name=evaporator]').click()"
    shown = page.triangles()
    assert page.triangles(click) < shown
    assert page.triangles(click) == shown


def test_the_page_asks_for_nothing_and_logs_no_error(page, folder):
    page.triangles()
    asked = [event["request"]["url"] for event in page.heard("Network.requestWillBeSent")]
    assert [url for url in asked if not url.startswith("data:")] == [
        (folder / "report.html").as_uri()
    ]
    assert page.heard("Runtime.exceptionThrown") == []
    assert [e for e in page.heard("Runtime.consoleAPICalled") if e["type"] == "error"] == []
    assert [e for e in page.heard("Log.entryAdded") if e["entry"]["level"] == "error"] == []
    assert page.value("[...document.images].every((image) => image.naturalWidth > 0)")


def test_markup_in_a_name_stays_text_on_the_page(page):
    assert page.value("document.querySelector('h1').textContent") == MARKUP
    assert page.value("[...document.querySelectorAll('.note')].pop().textContent") == MARKUP
    assert page.value("document.getElementById('typed') === null")


def test_markup_in_a_name_stays_text_in_the_pdf(folder):
    first_page = pdf_text(folder / "report.pdf").split("\f")[0]
    title_note_and_footer = 3
    assert "".join(first_page.split()).count(MARKUP.replace(" ", "")) == title_note_and_footer


def test_us_units_without_opengl(job, tmp_path, monkeypatch):
    monkeypatch.setattr("lyodesign.outputs.report.pictures.render", lambda scenes: {})
    write(job, tmp_path, "US")

    def check(text):
        for expected in ("56.69 × 149.6 in", "661.4 lb", "150 mTorr", "14.7 psi", "-67 °F"):
            assert expected in text
        assert "Not drawn" in text
        assert not re.findall(r"\d (?:mm|kPa|MPa|kg|°C)(?![/\w]| \()", " ".join(text.split()))

    check(words_of((tmp_path / "report.html").read_text("utf-8")))
    check(pdf_text(tmp_path / "report.pdf"))


@pytest.mark.parametrize(  # factors from NIST Special Publication 811, appendix B
    ("value", "unit", "shown"),
    [
        (0.2930711, "W", "1 Btu/h"),
        (745.6999, "shaft power", "1 hp"),
        (2326, "J/kg", "1 Btu/lb"),
        (5.678263, "W/(m2 K)", "1 Btu/(h ft² °F)"),
        (1.355818, "N m", "1 lbf ft"),
        (6.894757e6, "stress", "1 ksi"),
        (5, "K", "9 °F"),
        (373.15, "temperature", "212 °F"),
    ],
)
def test_us_units_have_their_defined_sizes(value, unit, shown):
    assert Units("US")(value, unit) == shown
