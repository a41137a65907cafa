"""Printing what a fit found, on standard output."""

from __future__ import annotations

from pathlib import Path

from rich.table import Table

from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.fit import FitResultsData, FittedValueData
from lyodesign.outputs.terminal.run import plain_console, table


def print_fit(data: FitResultsData, folder: Path) -> None:
    """Print the contents of a fit's results.json. Its values are always shown in SI."""
    console = plain_console()
    show = Units()
    fit = data["fit"]
    console.print(f"\n{data['name']}\n", style="bold underline")
    for channel, headings in fit["columns"].items():
        console.print(f"Read as the {channel}: {', '.join(headings)}")
    console.print(_table_of_values(fit["values"]))
    ice_ends = show(fit["ice_ends_s"], "s")
    likely_range = summary.time_range(fit["ice_ends_range_s"], show)
    console.print(f"The ice ends {ice_ends} into the vacuum ({likely_range}).")
    console.print(_table_of_checks(data["checks"], show))
    for note in data["notes"]:
        console.print(f"Note: {note}", style="yellow")
    if data["passed"]:
        console.print("PASS  The model follows the log.", style="bold green")
    else:
        console.print(
            "FAIL  The model does not follow the log. Look at fit.svg before you use the values.",
            style="bold red",
        )
    console.print(f"Files are in {folder}", soft_wrap=True)


def _table_of_values(values: list[FittedValueData]) -> Table:
    rows = []
    for fitted in values:
        figures = [f"{figure:.3g}" for figure in (fitted["value"], fitted["low"], fitted["high"])]
        rows.append((fitted["key"], *figures, fitted["unit"]))
    return table(("Key", "Fitted", "Low", "High", "Unit"), rows)


def _table_of_checks(checks: list[CheckData], show: Units) -> Table:
    rows = []
    for check in checks:
        rows.append((*summary.check_row(check, show), summary.outcome(check)))
    return table(("Check", "Misfit", "Limit", "Used", ""), rows)
