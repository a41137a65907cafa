"""What changed between two runs, for `diff` and for `run --watch`.

Either run may have been written by an earlier release.
"""

from __future__ import annotations

import csv
import json
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from math import isclose
from pathlib import Path

from lyodesign.core.checks import FULLY_USED
from lyodesign.core.errors import bad_input
from lyodesign.model.numbering import unmarked
from lyodesign.outputs.files.manifest import DESIGN_FILE, RESULTS_FILE
from lyodesign.outputs.flatten import flatten
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.results import ResultsData
from lyodesign.outputs.schema.studies import Changes, CheckChange, PartChange, ValueChange
from lyodesign.outputs.summary import check_row, percent

BillRow = Mapping[str, str]  # a row of `bom.csv`, by its columns

_SAME_WITHIN = 1e-6  # the relative difference below which two numbers count as equal
# The results that differ without the machine differing: times, numerical errors and names.
_UNCOMPARED_ENDINGS = ("solve_s", "_error", "name")
# The columns of the bill that say what a part is. An older bill has no "shape".
_PART_COLUMNS = ("material", "stock_size", "cut_length_mm", "unit_mass_kg", "shape")


@dataclass(frozen=True)
class SavedCheck:
    """A check in a saved run. Its `id` is "" in a release that had no ids."""

    id: str
    name: str
    utilisation: float
    reading: str


@dataclass(frozen=True)
class Run:
    """What an output folder holds. `design` and `parts` are empty if their files are missing."""

    results: ResultsData
    checks: tuple[SavedCheck, ...]
    design: dict[str, object]  # the resolved design's values, by dotted key
    parts: dict[str, BillRow]  # those that have a solid, by name


def read_run(path: Path) -> Run:
    """The run in an output folder. `path` is that folder or its `results.json`."""
    results_file = path / RESULTS_FILE if path.is_dir() else path
    try:
        results = json.loads(results_file.read_bytes())
        return Run(
            results=results,
            checks=tuple(_saved_check(check) for check in results["checks"]),
            design=_read_design(results_file.with_name(DESIGN_FILE)),
            parts=_read_parts(results_file.with_name("bom.csv")),
        )
    except (OSError, ValueError, KeyError, TypeError, csv.Error):
        fix = "name an output folder or its results.json"
        raise bad_input(str(path), f"is not a run; {fix}") from None


def compare(before: Run, after: Run) -> Changes:
    """The design's values, the results, the checks and the parts that differ between two runs."""
    return Changes(
        design=_changed_values(before.design, after.design),
        results=_changed_values(_compared_results(before), _compared_results(after)),
        checks=_changed_checks(before, after),
        parts=_changed_parts(before, after),
    )


def _saved_check(check: CheckData) -> SavedCheck:
    utilisation = check["utilisation"]
    reading = percent(utilisation)
    if check.get("kind") in ("temperature", "yes/no"):  # the first release had no kinds
        reading = check_row(check, Units()).demand
    if utilisation > FULLY_USED:
        reading += " FAIL"
    return SavedCheck(check.get("id", ""), check["name"], utilisation, reading)


def _read_design(file: Path) -> dict[str, object]:
    if not file.exists():
        return {}
    return dict(flatten(tomllib.loads(file.read_text("utf-8")), lists=True))


def _read_parts(bill: Path) -> dict[str, BillRow]:
    if not bill.exists():
        return {}
    rows = csv.DictReader(bill.read_text("utf-8-sig").splitlines())
    return {unmarked(row["name"]): row for row in rows if row["unit_mass_kg"]}


def _compared_results(run: Run) -> dict[str, object]:
    values = flatten(run.results)
    return {key: value for key, value in values if not key.endswith(_UNCOMPARED_ENDINGS)}


def _changed_values(before: dict[str, object], after: dict[str, object]) -> list[ValueChange]:
    changes = []
    for key in before | after:
        if not _is_same(before.get(key), after.get(key)):
            changes.append(ValueChange(key=key, before=before.get(key), after=after.get(key)))
    return changes


def _is_same(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return isclose(first, second, rel_tol=_SAME_WITHIN)
    return first == second


def _changed_checks(before: Run, after: Run) -> list[CheckChange]:
    """Checks are paired by id. If a run is of a release without ids, a name is all that it has."""
    both_have_ids = all(check.id for check in (*before.checks, *after.checks))

    def by_identity(run: Run) -> dict[str, SavedCheck]:
        return {check.id if both_have_ids else check.name: check for check in run.checks}

    old_checks = by_identity(before)
    new_checks = by_identity(after)
    changes = []
    for identity, latest in (old_checks | new_checks).items():
        old = old_checks.get(identity)
        new = new_checks.get(identity)
        if old and new and _is_same(old.utilisation, new.utilisation):
            continue
        change = CheckChange(
            key=latest.name,
            before=old.utilisation if old else None,
            after=new.utilisation if new else None,
            read_before=old.reading if old else "",
            read_after=new.reading if new else "",
        )
        changes.append(change)
    return changes


def _changed_parts(before: Run, after: Run) -> list[PartChange]:
    """Parts are compared only if both runs have a bill."""
    if not before.parts or not after.parts:
        return []
    changes = []
    for name, latest in (before.parts | after.parts).items():
        old = before.parts.get(name)
        new = after.parts.get(name)
        kind = _kind_of_change(old, new)
        if kind:
            change = PartChange(
                key=name,
                number=latest["part_number"],
                change=kind,
                before=_described(old) if old else None,
                after=_described(new) if new else None,
            )
            changes.append(change)
    return changes


def _kind_of_change(old: BillRow | None, new: BillRow | None) -> str | None:
    """How a part differs between two bills, or None if it does not."""
    if old is None:
        return "added"
    if new is None:
        return "removed"
    columns_of_both = [column for column in _PART_COLUMNS if column in old and column in new]
    if any(old[column] != new[column] for column in columns_of_both):
        return "changed"
    if old["quantity"] != new["quantity"]:
        return "quantity"
    return None


def _described(row: BillRow) -> str:
    text = f"{row['quantity']} of {row['stock_size']}"
    if row["cut_length_mm"]:
        text += f", {row['cut_length_mm']} long"
    return text
