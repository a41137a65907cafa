"""docs/loads.md against a built machine: no loaded part goes unchecked in silence."""

import csv
import re
from fnmatch import fnmatch
from typing import NamedTuple

import pytest
from support import ROOT, brief

import lyodesign
from lyodesign import pipeline
from lyodesign.analysis.rules import necks
from lyodesign.core.components import Component
from lyodesign.model.roles import Role

UNLOADED = "*_jacket*"  # foam, glued to the steel


class Row(NamedTuple):
    """One row of the page's table, which writes `parts`, *checks* and "lines of not_checked"."""

    part_patterns: list[str]
    checks: list[str]
    not_checked: list[str]


def table(section=0):
    page = (ROOT / "docs" / "loads.md").read_text(encoding="utf-8")
    for line in re.findall(r"^\| `.*", page.split("\n## ")[section], re.MULTILINE):
        parts, loads = line[1:].split("|", 1)
        yield Row(
            part_patterns=re.findall("`(.+?)`", parts),
            checks=re.findall(r"\*(.+?)\*", loads),
            not_checked=re.findall('"(.+?)"', loads),
        )


def uncovered(parts, checks, not_checked, section=0):
    """The parts with no row, and the rows' checks and lines that the result does not have."""
    rows = list(table(section))
    without_subjects = {name.split(":")[0] for name in checks}
    patterns = [pattern for row in rows for pattern in row.part_patterns]
    missing = [part for part in parts if not any(fnmatch(part, pattern) for pattern in patterns)]
    for row in rows:
        missing += [name for name in row.checks if name not in without_subjects]
        missing += [line for line in row.not_checked if not any(line in gap for gap in not_checked)]
        if not row.checks and not row.not_checked:
            missing += [pattern for pattern in row.part_patterns if pattern != UNLOADED]
    return missing


@pytest.fixture(scope="module")
def machine(reference):
    result, folder = reference
    with (folder / "bom.csv").open(encoding="utf-8-sig") as bill:
        rows = [row for row in csv.DictReader(bill) if row["part_number"]]
    parts = [row["name"] for row in rows if not row["part_number"].startswith(("P7", "X"))]
    vessel = pipeline.plan(result.design)[pipeline.SIZING].vessel
    listed_when_failing = necks.neck(
        vessel.nozzles[0], vessel.shell, pressure=1e5, internal=5e7
    ).checks
    return (
        parts,
        [check.name for check in (*result.checks, *listed_when_failing)],
        result.not_checked,
    )


def test_every_loaded_part_has_a_check_or_a_line_in_not_checked(machine):
    parts, _checks, _not_checked = machine
    assert len(parts) > 50
    assert uncovered(*machine) == []


def test_a_new_part_a_lost_check_and_a_lost_line_are_each_noticed(machine):
    parts, checks, not_checked = machine
    checks = [name for name in checks if name != "hinge pins"]
    not_checked = [line for line in not_checked if "anchor bolts" not in line]
    assert uncovered([*parts, "ladder"], checks, not_checked) == [
        "ladder",
        "hinge pins",
        "hold of the anchor bolts",
    ]


def test_every_part_of_the_trolleys_and_their_track_has_a_check_or_a_line_in_not_checked():
    result = lyodesign.size(brief(mass="40 kg", trays={"handling": "trolley"}))
    parts = [role.word for role in Role if role.component in (Component.TROLLEYS, Component.TRACK)]
    checks = [check.name for check in result.checks]
    assert uncovered(parts, checks, result.not_checked, section=1) == []
