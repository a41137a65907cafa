"""Sweeps, the optimiser and comparisons on the terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from lyodesign.outputs.formatting import Units, number
from lyodesign.outputs.headlines import HEADLINES
from lyodesign.outputs.terminal.run import plain_console, table

_COMPARED = HEADLINES | {
    "passed": ("Passes", ""),
    "bom.mass_kg": ("Machine mass", "kg"),
    "shelves.area_m2": ("Shelf area", "m2"),
    "energy.batch_J": ("Energy a batch", "J"),
}
_MOST_ROWS = 30


@contextmanager
def progress_bar(*, quiet: bool) -> Iterator[Callable[[int, int], None]]:
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), disable=quiet, transient=True) as bar:
        task = bar.add_task("Sweeping")
        yield lambda done, total: bar.update(task, completed=done, total=total)


def print_sweep(
    rows: Sequence[dict[str, Any]], varied: list[str], folder: Path, show: Units
) -> None:
    console = plain_console()
    cells = [
        (
            *(str(row[key]) for key in varied),
            show(row["vessel.mass_kg"], "kg") if "vessel.mass_kg" in row else "",
            row["error"] or row["reading"],
            _mark(row),
        )
        for row in rows[:_MOST_ROWS]
    ]
    console.print(table((*varied, "Vessel", "Governing", ""), cells))
    passed, broken = sum(row["passed"] for row in rows), sum(bool(row["error"]) for row in rows)
    console.print(
        f"{len(rows)} points: {passed} pass, {len(rows) - passed - broken} fail a check, "
        f"{broken} could not be run."
    )
    passing = [row for row in rows if row["passed"] and "vessel.mass_kg" in row]
    if len({row["vessel.mass_kg"] for row in passing}) > 1:
        best = min(passing, key=lambda row: row["vessel.mass_kg"])
        values = ", ".join(f"{key} = {best[key]}" for key in varied)
        console.print(
            f"The lightest vessel that passes, {show(best['vessel.mass_kg'], 'kg')}: {values}"
        )
    if note := rows[0].get("note"):
        console.print(f"Note: {note}", style="bold yellow")
    console.print(f"All of them are in {folder / 'sweep.csv'}", soft_wrap=True)


def _mark(row: dict[str, Any]) -> str:
    if row["error"]:
        return "error"
    return f"{'ok' if row['passed'] else 'FAIL'} {row['restriction']}".strip()


def print_optimum(study: dict[str, Any], show: Units) -> None:
    if study["objective"] == "cost per kg":
        _print_cheapest(study, show)
        return
    titles = {"winner": "winner", "unstiffened": "best with no rings", "start": "as given"}
    vessels = {title: study[key] for key, title in titles.items() if key in study}

    def rings(vessel: dict[str, Any]) -> str:
        section = show.by(vessel["ring_height_m"], vessel["ring_thickness_m"])
        return f"{vessel['rings']} of {section}" if vessel["rings"] else "none"

    rows = [
        ("Wall", *(show(vessel["wall_m"], "m") for vessel in vessels.values())),
        ("Rings", *map(rings, vessels.values())),
        ("Mass", *(show(vessel["mass_kg"], "kg") for vessel in vessels.values())),
        (
            f"Plate and welding, {study['currency']}",
            *(f"{vessel['cost']:,.0f}" for vessel in vessels.values()),
        ),
    ]
    console = plain_console()
    console.print(table((f"Lowest {study['objective']}", *vessels), rows))
    if "winner" in study:
        saved = study["start"]["mass_kg"] - study["winner"]["mass_kg"]
        change = f"{'saves' if saved >= 0 else 'adds'} {show(abs(saved), 'kg')} of steel"
        console.print(
            f"The winner, in design.toml, {change}. Its governing check is {study['governing']}."
        )


def _print_cheapest(study: dict[str, Any], show: Units) -> None:
    shown = {
        "batch_kg": ("Batch", "kg"),
        "loading_kg_m2": ("Loading", "kg/m2"),
        "pressure_Pa": ("Pressure", "Pa"),
        "evaporating_K": ("Coil", "temperature"),
        "capacity_W": ("Refrigeration", "W"),
        "cost_per_kg": (f"A dried kg, {study['currency']}", ""),
    }
    rows = (
        (title, *(show(study[which][key], unit) for which in ("winner", "start")))
        for key, (title, unit) in shown.items()
    )
    plain_console().print(table((f"Cheapest of {study['tried']}", "winner", "as given"), rows))


def print_changes(changes: dict[str, list[dict[str, Any]]], show: Units) -> None:
    def rows(
        found: list[dict[str, Any]],
        text: Callable[[str, Any], str],
        name: Callable[[str], str] = str,
    ) -> list[tuple[str, ...]]:
        return [
            (
                name(c["key"]),
                *(
                    "" if c[side] is None else text(c["key"], c[side])
                    for side in ("before", "after")
                ),
            )
            for c in found
        ]

    def headline(key: str, value: Any) -> str:
        return ("no", "yes")[value] if isinstance(value, bool) else show(value, _COMPARED[key][1])

    tables: dict[str, list[tuple[str, ...]]] = {
        "Design": rows(
            changes["design"],
            lambda _, value: number(value) if isinstance(value, float) else str(value),
        ),
        "Result": rows(
            [c for c in changes["results"] if c["key"] in _COMPARED],
            headline,
            lambda key: _COMPARED[key][0],
        ),
        "Check": [
            (c["key"], c["read_before"], c["read_after"])
            for c in changes["checks"]
            if c["read_before"] != c["read_after"]
        ],
        "Part": [
            (f"{c['number']} {c['key']}: {c['change']}", c["before"] or "", c["after"] or "")
            for c in changes["parts"]
        ],
    }
    console = plain_console()
    for title, cells in tables.items():
        if cells:
            console.print(table((title, "before", "after"), cells))
    if not any(tables.values()):
        console.print("Nothing changed.")
