"""What changed between two runs, from `diff` and from a watch."""

import json
import subprocess
import sys
from contextlib import contextmanager
from math import pi
from pathlib import Path

import pytest
from pytest import approx
from support import EXAMPLES, cli

from lyodesign.analysis.collapse.criterion import VESSEL_COLLAPSE
from lyodesign.studies.comparison import compare, read_run

VESSEL = EXAMPLES / "vessel.toml"


def saved_run(folder, *checks):
    """A run whose `results.json` holds only these checks."""
    Path(folder).mkdir()
    Path(folder, "results.json").write_text(json.dumps({"checks": checks}))
    return read_run(Path(folder))


@contextmanager
def watching(*options):
    """Watch `v.toml`. It gives a function that waits for the next run and returns its output."""
    command = [sys.executable, "-u", "-m", "lyodesign", "run", "v.toml", "--watch", *options]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as watcher:

        def next_output():
            lines = []
            for line in watcher.stdout:
                if line.startswith("Watching"):
                    return "".join(lines)
                lines.append(line)
            raise AssertionError("".join(lines))

        try:
            yield next_output
        finally:
            watcher.kill()


def test_diff_names_what_changed():
    cli("fea", VESSEL, "-o", "a", settings={"vessel.wall": "5 mm"})
    cli("fea", VESSEL, "-o", "b", settings={"vessel.wall": "6 mm"})
    changes = json.loads(cli("diff", "a", "b", "--json").stdout)
    assert {"key": "vessel.wall", "before": "5 mm", "after": "6 mm"} in changes["design"]

    (mass,) = [each for each in changes["results"] if each["key"] == "vessel.mass_kg"]
    added_volume = pi * 1.451 * 3.8 * 0.001  # m³, in one more millimetre of the shell
    assert mass["after"] - mass["before"] == approx(7900 * added_volume, rel=0.01)
    assert "buckling" in cli("diff", "a", "b").stdout
    assert not any(json.loads(cli("diff", "a", "a", "--json").stdout).values())
    assert cli("diff", "a", "nowhere").exit_code == 2


def test_a_reworded_check_is_still_the_same_check():
    before = saved_run("a", {"id": "shelves.sag", "name": "sag", "utilisation": 0.5})
    after = saved_run("b", {"id": "shelves.sag", "name": "deflection", "utilisation": 1.2})
    assert compare(before, after)["checks"] == [
        {
            "key": "deflection",
            "before": 0.5,
            "after": 1.2,
            "read_before": "50 %",
            "read_after": "120 % FAIL",
        }
    ]


def test_two_checks_with_one_name_are_not_confused():
    before = saved_run("a", {"id": "shelves.sag", "name": "sag", "utilisation": 0.5})
    after = saved_run("b", {"id": "coil.sag", "name": "sag", "utilisation": 0.5})
    changes = compare(before, after)["checks"]
    assert [(each["before"], each["after"]) for each in changes] == [(0.5, None), (None, 0.5)]


def test_the_checks_of_a_release_without_ids_are_paired_by_name():
    released = saved_run("a", {"name": "sag", "utilisation": 0.5})
    today = saved_run("b", {"id": "shelves.sag", "name": "sag", "utilisation": 0.7})
    (forwards,) = compare(released, today)["checks"]
    (backwards,) = compare(today, released)["checks"]
    assert (forwards["before"], forwards["after"]) == (0.5, 0.7)
    assert (backwards["before"], backwards["after"]) == (0.7, 0.5)


@pytest.mark.slow
def test_watch_outlives_bad_input_and_prints_what_changed():
    file = Path("v.toml")
    text = VESSEL.read_text()
    file.write_text(text)
    with watching() as next_output:
        assert "Governing" in next_output()
        file.write_text(text.replace("count = 5", "cuont = 6"))
        assert "unknown key" in next_output()
        file.write_text(text.replace("count = 5", "count = 6"))
        assert "vessel.rings.count" in next_output()


def write_vessel(*, length, collapse_factor):
    """Write `v.toml`. Its collapse check fails with a factor of 5, and passes with one below 2."""
    sizes = f'inner_diameter = "1 m"\nlength = "{length}"\nwall = "5 mm"'
    text = f"format = 1\n[vessel]\n{sizes}\ncollapse_factor = {collapse_factor}\n"
    Path("v.toml").write_text(text)


def saved_collapse_verdicts():
    checks = json.loads(Path("out/results.json").read_text())["checks"]
    return [check["passed"] for check in checks if check["id"] == VESSEL_COLLAPSE.id]


@pytest.mark.slow
def test_an_edit_does_not_drop_a_failed_collapse_check_even_after_one_that_cures_it():
    write_vessel(length="2 m", collapse_factor=5)
    assert cli("fea", "v.toml", "-o", "out", "--collapse").exit_code == 1
    assert "with --collapse" in Path("out/design.toml").read_text()

    # Jobs without the FEA note the failure, even if its results have been deleted.
    Path("out/results.json").unlink()
    write_vessel(length="2.05 m", collapse_factor=5)
    built = cli("cad", "v.toml", "-o", "out")
    swept = cli("sweep", "v.toml", "-o", "out", "--vary", "vessel.wall=5mm")
    assert built.exit_code == 0
    assert "FAILED --collapse" in built.stdout
    assert "FAILED --collapse" in swept.stdout
    assert "FAILED --collapse" in Path("out/results.json").read_text()
    assert "FAILED --collapse" in Path("out/sweep.csv").read_text()

    # Jobs with the FEA repeat the analysis, even after a design has passed it.
    assert cli("fea", "v.toml", "-o", "out").exit_code == 1
    write_vessel(length="2 m", collapse_factor=1.5)
    with watching("-o", "out") as next_output:
        next_output()
        assert saved_collapse_verdicts() == [True]
        write_vessel(length="2 m", collapse_factor=1.6)
        next_output()
        assert saved_collapse_verdicts() == [True]
    write_vessel(length="2 m", collapse_factor=5)
    assert cli("fea", "v.toml", "-o", "out").exit_code == 1
