"""What changed between two runs."""

from __future__ import annotations

import csv
import json
import tomllib
from dataclasses import dataclass
from math import isclose
from pathlib import Path
from typing import Any

from lyodesign.core.checks import FULLY_USED
from lyodesign.core.errors import bad_input
from lyodesign.model.numbering import unmarked
from lyodesign.outputs.flatten import flatten
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.results import ResultsData
from lyodesign.outputs.schema.studies import Changes
from lyodesign.outputs.summary import check_row, percent

Change = Any  # TEMPORARY: use the types of outputs.schema.studies
_OF_A_PART = "material", "stock_size", "cut_length_mm", "unit_mass_kg", "shape", "quantity"


@dataclass(frozen=True)
class Run:
    """A run's results, its resolved design by dotted key, and the rows of its bill by part."""

    results: ResultsData
    design: dict[str, Any]
    parts: dict[str, dict[str, str]]


def read_run(path: Path) -> Run:
    """From an output folder, or from its `results.json`."""
    file = path / "results.json" if path.is_dir() else path
    try:
        results = json.loads(file.read_bytes())
        [(check["name"], check["utilisation"] + 0) for check in results["checks"]]
        beside = file.with_name("design.toml")
        design = tomllib.loads(beside.read_text("utf-8")) if beside.exists() else {}
        parts = _parts_in(file.with_name("bom.csv"))
    except (OSError, ValueError, KeyError, TypeError, csv.Error):
        raise bad_input(
            str(path), "is not a run; name an output folder or its results.json"
        ) from None
    return Run(results, dict(flatten(design, lists=True)), parts)


def _parts_in(bill: Path) -> dict[str, dict[str, str]]:
    """Those that have a solid."""
    lines = bill.read_text("utf-8-sig").splitlines() if bill.exists() else []
    return {unmarked(row["name"]): row for row in csv.DictReader(lines) if row["unit_mass_kg"]}


def _changed_parts(before: Run, after: Run) -> list[Change]:
    """Only where both have a bill. One from before shapes were coded is compared by its mass."""

    def described(row: dict[str, str] | None) -> str | None:
        if not row:
            return None
        length = f", {row['cut_length_mm']} long" if row["cut_length_mm"] else ""
        return f"{row['quantity']} of {row['stock_size']}{length}"

    changes = []
    for name in before.parts | after.parts if before.parts and after.parts else ():
        old, new = before.parts.get(name), after.parts.get(name)
        change = "removed" if old else "added"
        if old and new:
            differ = {
                key for key in _OF_A_PART if key in old and key in new and old[key] != new[key]
            }
            change = "changed" if differ - {"quantity"} else "quantity" if differ else ""
        if change:
            number = (after.parts.get(name) or before.parts[name])["part_number"]
            sides = {"before": described(old), "after": described(new)}
            changes.append({"key": name, "number": number, "change": change, **sides})
    return changes


def compare(before: Run, after: Run) -> Changes:
    """Checks are compared by their utilisation. What only one run has is None in the other."""

    def figures(run: Run) -> dict[str, Any]:
        return {
            k: v for k, v in flatten(run.results) if not k.endswith(("solve_s", "_error", "name"))
        }

    def checks(run: Run) -> dict[str, Any]:
        return {check["name"]: check["utilisation"] for check in run.results["checks"]}

    parts = {"design": lambda run: run.design, "results": figures, "checks": checks}
    changes = {name: _changes(values(before), values(after)) for name, values in parts.items()}
    for side, run in (("before", before), ("after", after)):
        readings = {check["name"]: _reading(check) for check in run.results["checks"]}
        for change in changes["checks"]:
            change[f"read_{side}"] = readings.get(change["key"], "")
    return Changes(
        design=changes["design"],
        results=changes["results"],
        checks=changes["checks"],
        parts=_changed_parts(before, after),
    )


def _reading(check: CheckData) -> str:
    """Results of format 1 may have no `kind`."""
    text = percent(check["utilisation"])
    if check.get("kind") in ("temperature", "yes/no"):
        text = check_row(check, Units())[1]
    return f"{text} FAIL" if check["utilisation"] > FULLY_USED else text


def _changes(before: dict[str, Any], after: dict[str, Any]) -> list[Change]:
    def same(first: Any, second: Any) -> bool:
        numbers = isinstance(first, float) and isinstance(second, float)
        return isclose(first, second, rel_tol=1e-6) if numbers else bool(first == second)

    keys = [key for key in before | after if not same(before.get(key), after.get(key))]
    return [{"key": key, "before": before.get(key), "after": after.get(key)} for key in keys]
