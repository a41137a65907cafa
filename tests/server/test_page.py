"""The live page in real Chromium, used as an engineer would use it."""

import itertools
import json
import re
import shutil
import socket
import time
from http import HTTPStatus
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit
from zipfile import ZipFile

import psutil
import pytest
from support import EXAMPLES, cli
from support.browser import browser
from support.serving import serving

import lyodesign

READY = "document.body.dataset.status == 'ready'"
MARKUP = '<img src=x id="typed"> &amp;'
FAILED_PART_COLOUR = "#d6303f"
EXIT_CODE_OF_CTRL_C = 130
UNUSED_RING_COUNTS = itertools.count(1)


@pytest.fixture(scope="module")
def design_file(tmp_path_factory):
    return Path(shutil.copy(EXAMPLES / "vessel.toml", tmp_path_factory.mktemp("served")))


@pytest.fixture(scope="module")
def server(design_file):
    """A server of the design file, which must stop at Ctrl-C and must write no other file."""
    with serving(design_file.parent, design_file.name) as running:
        yield running
    assert running.process.returncode == EXIT_CODE_OF_CTRL_C
    assert list(design_file.parent.iterdir()) == [design_file]


@pytest.fixture(scope="module")
def open_page(server, tmp_path_factory):
    with browser(server.address, tmp_path_factory.mktemp("profile"), "1366,768") as page:
        yield page


@pytest.fixture
def page(open_page, server, design_file):
    """The page, reset to the example. It must raise no error, and ask nothing of another site."""
    # A new value shows when the page has read the file. This one leaves the drawings cached.
    marker = str(next(UNUSED_RING_COUNTS))
    example = (EXAMPLES / "vessel.toml").read_text()
    design_file.write_text(f"{example}\n[optimise]\nring_counts = [{marker}]\n")
    open_page.wait_for(f"{READY} && {field_value('optimise.ring_counts')} == '{marker}'")
    yield open_page
    assert open_page.errors() == []
    urls = open_page.requested_urls()
    assert urls
    assert all(url.startswith((server.address, "data:", "blob:")) for url in urls)


def field_value(key):
    """The JavaScript for the text in the field of `key`."""
    return f"document.getElementById('{key}')?.value"


def verdict(page):
    return page.text("#verdict")


def http_status(server, path, **headers):
    connection = HTTPConnection(urlsplit(server.address).netloc)
    try:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


def download(page, link, folder, pattern):
    """Click a link, and return the one file that it puts in `folder`."""
    page.send("Page.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
    page.click(link)
    deadline = time.monotonic() + 60
    while not list(folder.glob(pattern)):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    (file,) = folder.glob(pattern)
    return file


def test_a_failing_edit_shows_its_parts_and_its_keys_and_undo_takes_it_back(page):
    wall = page.value(field_value("vessel.wall"))
    passing_verdict = verdict(page)
    assert passing_verdict.startswith("PASS")

    page.enter("vessel.wall", "1/16 in")
    assert not verdict(page).startswith("PASS")
    page.wait_for(READY)
    assert verdict(page).startswith("FAIL")
    assert "−" in page.text("#measures div")
    page.wait_for(f"view.data.some((part) => part.color == '{FAILED_PART_COLOUR}')")
    page.wait_for("document.querySelector('img').naturalWidth > 100")
    page.click("#checks .fail button")
    assert page.value("document.activeElement.id").startswith("vessel.")

    page.click("#undo")
    page.wait_for(READY)
    assert page.value(field_value("vessel.wall")) == wall
    assert verdict(page) == passing_verdict


def test_a_bad_value_is_explained_beside_its_field_and_leaves_nothing_to_download(
    page, server, design_file
):
    saved_text = design_file.read_text()
    page.enter("vessel.wall", MARKUP)
    page.wait_for("document.body.dataset.status == 'invalid'")
    assert "<img" in page.text(".field.bad .error")
    assert "NO VERDICT" in verdict(page)
    assert page.value("!document.getElementById('typed') && !step.href")
    assert http_status(server, "/download/assembly.step") == HTTPStatus.CONFLICT

    page.click("#save")
    page.wait_for("messages.innerText.includes('is not saved')")
    assert design_file.read_text() == saved_text


def test_the_last_of_a_burst_of_edits_is_saved_and_downloaded(page, design_file, tmp_path):
    comments = re.findall(r"(?m)^#.*", design_file.read_text())
    assert comments
    for count in (1, 7, 2, 9, 6):
        page.enter("vessel.rings.count", str(count))
    page.click("#save")
    page.wait_for(f"{READY} && !file.innerText.includes('not saved')")
    assert "6 rings" in page.text("#key-figures")
    assert all(comment in design_file.read_text() for comment in comments)
    fresh = lyodesign.fea(design_file).to_dict()
    assert fresh["vessel"]["rings"]["count"] == 6

    step_file = download(page, "#step", tmp_path, "*.step")
    with ZipFile(download(page, "#package", tmp_path, "*.zip")) as package:
        assert package.read("assembly.step") == step_file.read_bytes()
        assert {"drawings.pdf", "report.html", "bom.csv"} <= set(package.namelist())
        assert json.loads(package.read("results.json"))["vessel"] == fresh["vessel"]


def test_save_stays_under_the_pointer_while_the_press_applies_a_typed_value(page, design_file):
    positions = "[...document.querySelectorAll('header :is(button, a)')].map((e) => e.offsetLeft)"
    positions_before = page.value(positions)
    button = page.value("save.getBoundingClientRect().toJSON()")
    near_its_corner = (button["x"] + 9, button["y"] + 9)

    page.type_over("vessel.wall", "7 mm")
    page.mouse("mousePressed", *near_its_corner)
    page.wait_for("file.innerText.includes('not saved')")
    page.mouse("mouseReleased", *near_its_corner)
    assert page.value(positions) == positions_before
    page.wait_for("!file.innerText.includes('not saved')", seconds=30)
    assert 'wall = "7 mm"' in design_file.read_text()


def test_a_value_that_is_being_typed_has_no_pass_beside_it_and_enter_applies_a_nozzle(page):
    page.value("document.getElementById('vessel.nozzles').closest('details').open = true")
    page.click("textarea[id='vessel.nozzles']")
    page.send("Input.insertText", text="{")
    assert verdict(page).startswith("EDITING")
    page.enter("vessel.nozzles", '{name = "big", flange = "KF40", position = "9 m"}')
    page.wait_for("messages.innerText.includes('off the shell')")


def test_a_crash_in_a_worker_costs_one_result(page, server):
    page.click("#collapse")
    page.wait_for("/collapse|imperfect/i.test(activity.innerText)")
    for worker in psutil.Process(server.process.pid).children(recursive=True):
        worker.kill()
    page.wait_for("messages.innerText.includes('ended unexpectedly')")
    assert not verdict(page).startswith("PASS")

    page.click("#again")
    page.wait_for(READY)
    assert verdict(page).startswith("PASS")


@pytest.mark.slow
def test_the_optimiser_offers_values_that_can_be_used(page, design_file):
    one_candidate = '[optimise]\nwalls = ["9 mm"]\nring_counts = [0]\n'
    heavier = (EXAMPLES / "vessel.toml").read_text().replace('wall = "5 mm"', 'wall = "10 mm"', 1)
    design_file.write_text(heavier + one_candidate)
    page.wait_for(f"{field_value('optimise.walls')} == '9 mm'")
    page.click("#optimise")
    page.wait_for("!offer.hidden")
    page.click("#adopt")
    page.wait_for(f"{READY} && {field_value('vessel.wall')} == '9 mm'")
    assert "no rings" in page.text("#key-figures")
    assert verdict(page).startswith("PASS")


def test_the_server_listens_on_loopback_and_answers_only_its_own_page(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}
    assert http_status(server, "/") == HTTPStatus.OK
    assert http_status(server, "/form", Origin=server.address.rstrip("/")) == HTTPStatus.OK
    for path in ("/", "/live", "/download/package.zip"):
        assert http_status(server, path, Host="example.invalid") == HTTPStatus.FORBIDDEN
        assert http_status(server, path, Origin="http://example.invalid") == HTTPStatus.FORBIDDEN
    for path in ("/vessel.toml", "/..%2Fapp.py"):
        assert http_status(server, path) == HTTPStatus.NOT_FOUND


def test_a_port_in_use_is_bad_input():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        _host, port = taken.getsockname()
        done = cli("serve", "--port", port, "--no-browser")
    assert done.exit_code == 2
    assert "--port" in done.stderr
