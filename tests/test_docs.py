"""What the README and the docs tell a reader to type must work."""

import json
import re
import shlex
import tomllib
from inspect import signature
from pathlib import Path

import pytest
from support import EXAMPLES, ROOT, cli
from typer.main import get_command

import lyodesign
from lyodesign.cli.commands import app

README, TUTORIAL, API = ROOT / "README.md", ROOT / "docs/tutorial.md", ROOT / "docs/api.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text("utf-8")


def blocks(page, language):
    return [body for named, body in FENCE.findall(text_of(page)) if named == language]


def command_lines(page):
    """Those in fenced blocks, and those in indented ones."""
    text = text_of(page).replace("\\\n", " ")
    code = [body for _, body in FENCE.findall(text)]
    code += re.findall(r"^ {4}.*", FENCE.sub("", text), re.MULTILINE)
    start = r"^\s*(?:\$ )?(?:\w+=\S+ )*(?:\.venv/bin/)?lyodesign (.*)"
    return re.findall(start, "\n".join(code), re.MULTILINE)


def arguments_of(line):
    return shlex.split(re.split(r" [|>] ", line)[0], comments=True)


def links(page):
    found = re.findall(r'\]\(([^)\s]+)\)|src="([^"]+)"', FENCE.sub("", text_of(page)))
    return [link or image for link, image in found if "://" not in link]


def anchors(page):
    titles = re.findall(r"^#+ (.*)", FENCE.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


def each(find):
    return [
        pytest.param(page, item, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, item in enumerate(find(page), 1)
    ]


@pytest.mark.parametrize(("page", "block"), each(lambda page: blocks(page, "toml")))
def test_a_toml_block_is_a_design(page, block):
    """One with no `format` is an excerpt, which is added to a brief."""
    for table in EXAMPLES.glob("*.csv"):
        Path(table.name).write_bytes(table.read_bytes())
    data = tomllib.loads(block)
    if "format" not in data:
        batch = {"product": "strawberry", "mass": "120 kg"} | data.get("batch", {})
        data |= {"format": 2, "batch": batch}
    assert lyodesign.load(data).format == 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    def resolves(link):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        return target.exists() and (not anchor or anchor in anchors(target))

    assert [link for link in links(page) if not resolves(link)] == []


@pytest.mark.parametrize(("page", "line"), each(command_lines))
def test_a_command_line_parses(page, line):
    name, *rest = arguments_of(line)
    program = get_command(app)
    if name.startswith("-"):
        assert name in ("--help", "--version")
    else:
        assert program.commands[name].make_context(name, rest).args == []


def test_the_readme_lists_every_page_command_and_system_library():
    assert {f"docs/{page.name}" for page in PAGES[1:]} <= set(links(README))
    assert {line.split()[0] for line in command_lines(README)} == set(get_command(app).commands)
    (wanted,) = re.findall(
        r'^wanted="(.*?) \$\*"', text_of(ROOT / "scripts/system-packages.sh"), re.M | re.S
    )
    assert set(wanted.split()) <= set(text_of(README).split())


@pytest.fixture
def desk(monkeypatch, tmp_path_factory):
    """What a reader has: the tutorial's brief, and a cache that lasts from page to page."""
    monkeypatch.setenv("LYODESIGN_CACHE", str(tmp_path_factory.getbasetemp() / "docs-cache"))
    (design,) = blocks(TUTORIAL, "toml")
    Path("dryer.toml").write_text(design, "utf-8")


@pytest.mark.slow
def test_the_tutorial_goes_as_it_says(desk):
    for line in command_lines(TUTORIAL):
        done = cli(*arguments_of(line))
        assert done.exit_code == int("exits with 1" in line), done.output

    first, measured, thin, package = (
        json.loads(Path(name, "results.json").read_text())
        for name in ("first", "measured", "thin", "package")
    )
    assert measured["cycle"]["duration_s"] > first["cycle"]["duration_s"]
    used = {check["name"]: check["utilisation"] for check in thin["checks"]}
    assert used["shell buckling, FEA"] > 1 > used["stress, FEA"]
    named = re.findall(r"`((?:first|package)/[^`]+)`", text_of(TUTORIAL))
    assert [name for name in named if not Path(name).exists()] == []

    for group, keys in re.findall(r"^\| `(\w+)` \| (`.*) \|$", text_of(API), re.MULTILINE):
        assert set(re.findall(r"`(\w+)`", keys)) <= set(package[group])


def test_the_snippets_of_the_api_run(desk, capsys):
    exec("\n".join(blocks(API, "python")), {})
    printed = capsys.readouterr().out
    assert printed.startswith("True ")
    assert "of its limit" in printed
    assert "batch.mass" in printed
    assert Path("sized/results.json").exists()
    assert Path("walls/sweep.csv").exists()


def test_the_api_page_shows_each_argument_as_it_is_taken():
    shown = dict(re.findall(r"^\| `(\w+)\((.*?)\)` \|", text_of(API), re.MULTILINE))
    for name in (name for name in lyodesign.__all__ if name.islower()):
        taken = signature(getattr(lyodesign, name)).parameters.values()
        by_name = [each.name for each in taken if each.kind is each.KEYWORD_ONLY]
        by_place = [each.name for each in taken if each.name not in by_name]
        expected = [*by_place, "*", *by_name] if by_name else by_place
        assert [each.partition("=")[0] for each in shown[name].split(", ")] == expected


def test_the_api_page_names_all_that_is_public():
    assert [name for name in lyodesign.__all__ if f"`{name}" not in text_of(API)] == []
