"""What changed between two runs, from diff and from a watch."""

import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from pytest import approx
from support import EXAMPLES, cli

VESSEL = EXAMPLES / "vessel.toml"


def test_diff_names_what_changed():
    for folder, wall in (("a", "5 mm"), ("b", "6 mm")):
        cli("fea", VESSEL, "-o", folder, settings={"vessel.wall": wall})
    changes = json.loads(cli("diff", "a", "b", "--json").stdout)
    assert {"key": "vessel.wall", "before": "5 mm", "after": "6 mm"} in changes["design"]
    (mass,) = [each for each in changes["results"] if each["key"] == "vessel.mass_kg"]
    assert mass["after"] - mass["before"] == approx(7900 * 3.1416 * 1.451 * 3.8 * 0.001, rel=0.01)
    assert "buckling" in cli("diff", "a", "b").stdout
    assert not any(json.loads(cli("diff", "a", "a", "--json").stdout).values())
    assert cli("diff", "a", "nowhere").exit_code == 2


@contextmanager
def watching(*options):
    """Gives a function that waits for the next run, and returns what that printed."""
    command = [sys.executable, "-u", "-m", "lyodesign", "run", "v.toml", "--watch", *options]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as watcher:

        def printed():
            lines = []
            for line in watcher.stdout:
                if line.startswith("Watching"):
                    return "".join(lines)
                lines.append(line)
            raise AssertionError("".join(lines))

        try:
            yield printed
        finally:
            watcher.kill()


def test_watch_outlives_bad_input_and_prints_what_changed():
    file, text = Path("v.toml"), VESSEL.read_text()
    file.write_text(text)
    with watching() as printed:
        assert "Governing" in printed()
        file.write_text(text.replace("count = 5", "cuont = 6"))
        assert "unknown key" in printed()
        file.write_text(text.replace("count = 5", "count = 6"))
        assert "vessel.rings.count" in printed()


def test_an_edit_does_not_drop_a_failed_collapse_check_even_after_one_that_cures_it():
    def vessel(length, factor):
        sizes = f'inner_diameter = "1 m"\nlength = "{length}"\nwall = "5 mm"'
        Path("v.toml").write_text(f"format = 1\n[vessel]\n{sizes}\ncollapse_factor = {factor}\n")

    def collapse_passed():
        checks = json.loads(Path("out/results.json").read_text())["checks"]
        return [check["passed"] for check in checks if check["name"] == "collapse, FEA"]

    vessel("2 m", 5)
    assert cli("fea", "v.toml", "-o", "out", "--collapse").exit_code == 1
    assert "with --collapse" in Path("out/design.toml").read_text()
    Path("out/results.json").unlink()
    vessel("2.05 m", 5)
    built = cli("cad", "v.toml", "-o", "out")
    swept = cli("sweep", "v.toml", "-o", "out", "--vary", "vessel.wall=5mm")
    assert built.exit_code == 0
    saved = (Path("out", name).read_text() for name in ("results.json", "sweep.csv"))
    assert all("FAILED --collapse" in text for text in (built.stdout, swept.stdout, *saved))
    assert cli("fea", "v.toml", "-o", "out").exit_code == 1
    vessel("2 m", 1.5)
    with watching("-o", "out") as printed:
        printed()
        assert collapse_passed() == [True]
        vessel("2 m", 1.6)
        printed()
        assert collapse_passed() == [True]
    vessel("2 m", 5)
    assert cli("fea", "v.toml", "-o", "out").exit_code == 1
