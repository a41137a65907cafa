"""The live page in real Chromium, used as an engineer would."""

import json
import re
import shutil
import socket
import time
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

READY = "document.body.dataset.stage == 'ready'"
MARKUP = '<img src=x id="typed"> &amp;'


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    file = Path(shutil.copy(EXAMPLES / "vessel.toml", folder))
    with serving(folder, file.name) as (process, address):
        yield process, address, file
    assert process.returncode == 130
    assert list(folder.iterdir()) == [file]


@pytest.fixture(scope="module")
def opened(served, tmp_path_factory):
    with browser(served[1], tmp_path_factory.mktemp("profile"), "1366,768") as page:
        yield page


@pytest.fixture
def page(opened, served):
    """As the example has it, and afterwards with no error and no outside request."""
    name = f"example {time.time()}"
    example = re.sub(r"(?m)^name = .*\n", "", (EXAMPLES / "vessel.toml").read_text())
    served[2].write_text(f'name = "{name}"\n{example}')
    opened.wait_for(f"{READY} && document.getElementById('name')?.value == '{name}'")
    yield opened
    errors = [e for e in opened.heard("Log.entryAdded") if e["entry"]["level"] == "error"]
    logged = [e for e in opened.heard("Runtime.consoleAPICalled") if e["type"] == "error"]
    assert not errors + logged + opened.heard("Runtime.exceptionThrown")
    asked = [each["request"]["url"] for each in opened.heard("Network.requestWillBeSent")]
    assert asked and all(url.startswith((served[1], "data:", "blob:")) for url in asked)


def held(page, key):
    return page.value(f"document.getElementById('{key}').value")


def test_an_edit_shows_its_verdict_its_part_and_its_mend_and_undo_takes_it_back(page):
    wall, passing = held(page, "vessel.wall"), page.text("#verdict")
    assert passing.startswith("PASS")
    page.type("vessel.wall", "1/16 in")
    assert not page.text("#verdict").startswith("PASS")
    page.wait_for(READY)
    assert page.text("#verdict").startswith("FAIL") and "−" in page.text("#changes div")
    page.wait_for("view.data.some((part) => part.color == '#d6303f')")
    page.wait_for("document.querySelector('img').naturalWidth > 100")
    page.click("#checks .fail button")
    assert page.value("document.activeElement.id").startswith("vessel.")
    page.click("#undo")
    page.wait_for(READY)
    assert (held(page, "vessel.wall"), page.text("#verdict")) == (wall, passing)


def test_a_bad_value_is_explained_beside_its_field_and_leaves_nothing_to_download(page, served):
    before = served[2].read_text()
    page.type("vessel.wall", MARKUP)
    page.wait_for("document.body.dataset.stage == 'invalid'")
    assert "<img" in page.text(".field.bad .error") and "NO VERDICT" in page.text("#verdict")
    assert page.value("!document.getElementById('typed') && !step.href")
    assert status(served[1], "/download/assembly.step") == 409
    page.click("#save")
    page.wait_for("messages.innerText.includes('is not saved')")
    assert served[2].read_text() == before


def test_the_last_of_a_burst_wins_and_is_saved_and_downloaded(page, served, tmp_path):
    comments = [line for line in served[2].read_text().splitlines() if line.startswith("#")]
    for count in (1, 7, 2, 9, 6):
        page.type("vessel.rings.count", str(count))
    page.click("#save")
    page.wait_for(f"{READY} && !file.innerText.includes('not saved')")
    assert "6 rings" in page.text("#figures") and comments
    assert all(line in served[2].read_text() for line in comments)
    fresh = lyodesign.fea(served[2]).to_dict()
    assert fresh["vessel"]["rings"]["count"] == 6

    page.send("Page.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    for link, ending in (("#step", "step"), ("#package", "zip")):
        page.click(link)
        deadline = time.monotonic() + 60
        while not list(tmp_path.glob(f"*.{ending}")):
            assert time.monotonic() < deadline
            time.sleep(0.1)
    with ZipFile(*tmp_path.glob("*.zip")) as package:
        assert package.read("assembly.step") == next(tmp_path.glob("*.step")).read_bytes()
        assert {"drawings.pdf", "report.html", "bom.csv"} <= set(package.namelist())
        assert json.loads(package.read("results.json"))["vessel"] == fresh["vessel"]


def test_save_stays_under_the_pointer_while_the_press_applies_a_typed_value(page, served):
    places = "[...document.querySelectorAll('header :is(button, a)')].map((e) => e.offsetLeft)"
    before, box = page.value(places), page.value("save.getBoundingClientRect().toJSON()")
    page.value("(e => (e.focus(), e.select()))(document.getElementById('vessel.wall'))")
    page.send("Input.insertText", text="7 mm")
    page.mouse("mousePressed", box["x"] + 9, box["y"] + 9)
    page.wait_for("file.innerText.includes('not saved')")
    page.mouse("mouseReleased", box["x"] + 9, box["y"] + 9)
    during = page.value(places)
    page.wait_for("!file.innerText.includes('not saved')", seconds=30)
    assert 'wall = "7 mm"' in served[2].read_text() and during == before


def test_a_value_that_is_being_typed_has_no_pass_beside_it_and_enter_applies_a_nozzle(page):
    page.value("document.getElementById('vessel.nozzles').closest('details').open = true")
    page.click("textarea[id='vessel.nozzles']")
    page.send("Input.insertText", text="{")
    assert page.text("#verdict").startswith("EDITING")
    page.type("vessel.nozzles", '{name = "big", flange = "KF40", position = "9 m"}')
    page.wait_for("messages.innerText.includes('off the shell')")


def test_a_crash_in_a_worker_costs_one_result(page, served):
    page.click("#collapse")
    page.wait_for("/ollapse|mperfect/.test(doing.innerText)")
    for child in psutil.Process(served[0].pid).children(recursive=True):
        child.kill()
    page.wait_for("messages.innerText.includes('ended unexpectedly')")
    assert not page.text("#verdict").startswith("PASS")
    page.click("#again")
    page.wait_for(READY)
    assert page.text("#verdict").startswith("PASS")


def test_the_optimiser_offers_values_that_can_be_used(page, served):
    narrow = '[optimise]\nwalls = ["9 mm"]\nring_counts = [0]\n'
    served[2].write_text(served[2].read_text() + narrow)
    page.wait_for("document.getElementById('optimise.walls').value == '9 mm'")
    page.click("#optimise")
    page.wait_for("!offer.hidden")
    page.click("#adopt")
    page.wait_for(f"{READY} && document.getElementById('vessel.wall').value == '9 mm'")
    assert "no rings" in page.text("#figures") and page.text("#verdict").startswith("PASS")


def status(address, path, **headers):
    connection = HTTPConnection(urlsplit(address).netloc)
    try:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


def test_it_listens_on_loopback_and_answers_only_its_own_page(served):
    process, address, _ = served
    sockets = psutil.Process(process.pid).net_connections()
    assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}
    assert status(address, "/") == status(address, "/form", Origin=address.rstrip("/")) == 200
    for path in ("/", "/live", "/download/package.zip"):
        assert status(address, path, Host="example.invalid") == 403
        assert status(address, path, Origin="http://example.invalid") == 403
    assert status(address, "/vessel.toml") == status(address, "/..%2Fapp.py") == 404


def test_a_port_in_use_is_bad_input():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = cli("serve", "--port", taken.getsockname()[1], "--no-browser")
    assert done.exit_code == 2 and "--port" in done.stderr
