"""What a fit found, on standard output."""

from __future__ import annotations

from pathlib import Path

from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.fit import FitResultsData
from lyodesign.outputs.terminal.run import plain_console, table


def print_fit(data: FitResultsData, folder: Path) -> None:
    """In SI, as the design file has the values."""
    console, fit, show = plain_console(), data["fit"], Units()
    console.print(f"\n{data['name']}\n", style="bold underline")
    for role, headings in fit["columns"].items():
        console.print(f"Read as the {role}: {', '.join(headings)}")
    rows = (
        (v["key"], f"{v['value']:.3g}", f"{v['low']:.3g}", f"{v['high']:.3g}", v["unit"])
        for v in fit["values"]
    )
    console.print(table(("Key", "Fitted", "Low", "High", "Unit"), rows))
    likely = summary.time_range(fit["ice_ends_range_s"], show)
    console.print(f"The ice ends {show(fit['ice_ends_s'], 's')} into the vacuum ({likely}).")
    checks = (
        (*summary.check_row(check, show), "ok" if check["passed"] else "FAIL")
        for check in data["checks"]
    )
    console.print(table(("Check", "Misfit", "Limit", "Used", ""), checks))
    for note in data["notes"]:
        console.print(f"Note: {note}", style="yellow")
    if data["passed"]:
        console.print("PASS  The model follows the log.", style="bold green")
    else:
        text = "FAIL  The model does not follow the log. Look at fit.svg before you use the values."
        console.print(text, style="bold red")
    console.print(f"Files are in {folder}", soft_wrap=True)
