"""The report as its readers meet it: in a browser, and as a PDF."""

import json
import re
import subprocess
from dataclasses import replace
from html import unescape

import pytest
from support.browser import browser
from support.programs import program

from lyodesign import pipeline
from lyodesign.design.schema.design import updated
from lyodesign.outputs.report.compose import write_report
from lyodesign.outputs.report.figures import draw_charts, draw_lobes, draw_pictures

# Markup of HTML, of Typst and of Jinja, which a user might type into a name.
MARKUP = '</script><b id="typed">&amp; #lorem(3) *x* $y$ {{ 7*7 }}'

FIRST_SCREEN_HEIGHT = 800  # pixels


@pytest.fixture(scope="module")
def job(reference):
    result, _ = reference
    return result._job


def results_with_markup(job, units):
    """The job's results, with markup as their name and in a note."""
    results = job[pipeline.RESULTS]
    design = updated(results.design, {"name": MARKUP, "report.units": units})
    data = results.data | {"notes": [*results.data["notes"], MARKUP]}
    return replace(results, design=design, data=data)


def write_to(folder, job, results, *, pictures, lobes, charts):
    sizing = job[pipeline.SIZING]
    files = write_report(results, sizing, job[pipeline.PREVIEW], pictures, lobes, charts)
    for name, content in files.items():
        (folder / name).write_bytes(content)


@pytest.fixture(scope="module")
def folder(job, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    write_to(
        folder,
        job,
        results_with_markup(job, "SI"),
        pictures=job[pipeline.PICTURES],
        lobes=job[pipeline.LOBES],
        charts=job[pipeline.CHARTS],
    )
    return folder


@pytest.fixture(scope="module")
def html(folder):
    return (folder / "report.html").read_text("utf-8")


@pytest.fixture(scope="module")
def page(folder, tmp_path_factory):
    with browser((folder / "report.html").as_uri(), tmp_path_factory.mktemp("profile")) as page:
        yield page


def words_of(html):
    """The text of the page's body, without its tags and its scripts."""
    body = html[html.index("<body>") : html.index("<script")]
    return unescape(re.sub(r"<[^>]*>", " ", body))


def pdf_text(path):
    return subprocess.check_output([program("pdftotext"), path, "-"], encoding="utf-8")


def test_the_page_is_one_small_file_with_every_picture_drawn(folder, html):
    assert {path.name for path in folder.iterdir()} == {"report.html", "report.pdf"}
    assert (folder / "report.html").stat().st_size < 15e6
    assert html.count('<img src="data:image/png') == 5  # the machine, two modes, two stresses
    assert html.count('<img src="data:image/svg') == 4  # lobes, batch, design space, cycle


def test_the_page_gives_every_check(html, job):
    checks = job[pipeline.VERDICT].checks
    words = words_of(html)
    assert f"All {len(checks)} checks pass" in words
    assert [check.name for check in checks if check.name not in words] == []


def test_the_pdf_gives_every_chapter_of_the_page(folder, html):
    titles = re.findall(r"<h2>(.*)</h2>", html)
    text = pdf_text(folder / "report.pdf")
    assert len(titles) >= 8
    assert [title for title in titles if title not in text] == []


def test_a_calculation_that_several_codes_share_is_given_once(html):
    titles = re.findall(r"<summary>(.*?)(?: \(for comparison only\))?</summary>", html)
    assert titles
    assert len(titles) == len(set(titles))


def test_the_first_screen_holds_the_verdict_and_the_machine(page):
    assert page.triangles() > 10_000
    for selector in (".verdict", "#view canvas", "#cut"):
        box = f"document.querySelector('{selector}').getBoundingClientRect()"
        assert 0 < page.value(f"{box}.bottom") < FIRST_SCREEN_HEIGHT


def test_the_machine_is_drawn_and_dragging_turns_it(page):
    page.wait_for("view.dataset.triangles")
    box = page.value("view.getBoundingClientRect().toJSON()")
    before = page.wait_for_picture(box, lambda inked: 0.1 < inked.mean() < 0.7)

    x = box["x"] + box["width"] / 2
    y = box["y"] + box["height"] / 2
    page.mouse("mousePressed", x, y)
    page.mouse("mouseMoved", x + 120, y)
    page.mouse("mouseReleased", x + 120, y)
    after = page.wait_for_picture(box, lambda inked: (inked != before).mean() > 0.03)
    assert 0.1 < after.mean() < 0.7


def test_the_slider_cuts_the_chamber_away(page):
    def triangles_at(level):
        return page.triangles(f"cut.value = {level}; cut.dispatchEvent(new Event('change'))")

    assert triangles_at("cut.min") > triangles_at("cut.max")


def test_a_box_hides_its_parts_and_shows_them_again(page):
    click = "document.querySelector('input[name=evaporator]').click()"
    shown = page.triangles()
    assert page.triangles(click) < shown
    assert page.triangles(click) == shown


def test_the_page_asks_for_nothing_and_logs_no_error(page, folder):
    page.triangles()
    asked = [event["request"]["url"] for event in page.heard("Network.requestWillBeSent")]
    fetched = [url for url in asked if not url.startswith("data:")]
    assert fetched == [(folder / "report.html").as_uri()]

    console_calls = page.heard("Runtime.consoleAPICalled")
    log_entries = [event["entry"] for event in page.heard("Log.entryAdded")]
    assert page.heard("Runtime.exceptionThrown") == []
    assert [call for call in console_calls if call["type"] == "error"] == []
    assert [entry for entry in log_entries if entry["level"] == "error"] == []
    assert page.value("[...document.images].every((image) => image.naturalWidth > 0)")


def test_each_part_of_the_view_has_its_number_and_its_component(html, job):
    (listed,) = re.findall(r'<script id="parts"[^>]*>(.*?)</script>', html)
    in_view = {part["number"]: part["component"] for part in json.loads(listed)}
    solids = job[pipeline.SOLIDS]
    assert in_view == {part.number: part.role.component for part in solids.parts}


def test_markup_in_a_name_stays_text_on_the_page(page):
    assert page.value("document.querySelector('h1').textContent") == MARKUP
    assert page.value("[...document.querySelectorAll('.note')].pop().textContent") == MARKUP
    assert page.value("document.getElementById('typed') === null")


def test_the_pdfs_pages_are_numbered_in_turn(folder):
    *pages, _ = pdf_text(folder / "report.pdf").split("\f")
    for number, text in enumerate(pages, start=1):
        assert f"{number} of {len(pages)}" in text


def test_markup_in_a_name_stays_text_in_the_pdf(folder):
    first_page, *_ = pdf_text(folder / "report.pdf").split("\f")
    without_spaces = "".join(first_page.split())
    title_note_and_footer = 3
    assert without_spaces.count(MARKUP.replace(" ", "")) == title_note_and_footer


def test_us_units(job, tmp_path):
    results = results_with_markup(job, "US")
    sizing = job[pipeline.SIZING]
    write_to(
        tmp_path,
        job,
        results,
        pictures=draw_pictures(job[pipeline.PREVIEW], job[pipeline.FEA], None, "US"),
        lobes=draw_lobes(results, sizing.conditions.pressure),
        charts=draw_charts(sizing.plant, "US"),
    )

    page_text = words_of((tmp_path / "report.html").read_text("utf-8"))
    metric_alone = r"\d (?:mm|kPa|MPa|kg|°C)(?![/\w]| \()"  # with no US value in brackets after it
    for text in (page_text, pdf_text(tmp_path / "report.pdf")):
        for expected in ("56.69 × 149.6 in", "661.4 lb", "150 mTorr", "14.7 psi", "-67 °F"):
            assert expected in text
        assert not re.findall(metric_alone, " ".join(text.split()))
