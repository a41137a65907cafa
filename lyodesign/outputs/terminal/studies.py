"""Sweeps, the optimiser and comparisons on the terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from lyodesign.outputs.formatting import Cells, Units, number, side_by_side
from lyodesign.outputs.headlines import HEADLINES, Headline
from lyodesign.outputs.schema.studies import (
    CandidateData,
    Changes,
    CheckChange,
    OperatingPointData,
    PartChange,
    ProductOptimumData,
    SearchBoundsData,
    SweepRow,
    ValueChange,
    VesselOptimumData,
)
from lyodesign.outputs.terminal.run import plain_console, table

_VESSEL_MASS = "vessel.mass_kg"
_MOST_SWEEP_ROWS = 30  # the rest are only in sweep.csv

_COMPARED_RESULTS = HEADLINES | {
    "passed": Headline("Passes"),
    "bom.mass_kg": Headline("Machine mass", "kg"),
    "shelves.area_m2": Headline("Shelf area", "m2"),
    "energy.batch_J": Headline("Energy a batch", "J"),
}


# A sweep


@contextmanager
def progress_bar(*, quiet: bool) -> Iterator[Callable[[int, int], None]]:
    """A function that shows how many points are done, and out of how many."""
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), disable=quiet, transient=True) as bar:
        task = bar.add_task("Sweeping")
        yield lambda done, total: bar.update(task, completed=done, total=total)


def print_sweep(rows: Sequence[SweepRow], varied: list[str], folder: Path, show: Units) -> None:
    """Print the first points of a sweep over the `varied` design keys, and count them all."""
    console = plain_console()
    cells = [_sweep_cells(row, varied, show) for row in rows[:_MOST_SWEEP_ROWS]]
    console.print(table((*varied, "Vessel", "Governing", ""), cells))

    passing = [row for row in rows if row["passed"]]
    not_run = [row for row in rows if row["error"]]
    failing_count = len(rows) - len(passing) - len(not_run)
    console.print(
        f"{len(rows)} points: {len(passing)} pass, {failing_count} fail a check, "
        f"{len(not_run)} could not be run."
    )

    vessels = [row for row in passing if _VESSEL_MASS in row]
    masses_differ = len({row[_VESSEL_MASS] for row in vessels}) > 1
    if masses_differ:
        lightest = min(vessels, key=lambda row: row[_VESSEL_MASS])
        mass = show(lightest[_VESSEL_MASS], "kg")
        values = ", ".join(f"{key} = {lightest[key]}" for key in varied)
        console.print(f"The lightest vessel that passes, {mass}: {values}")

    note = rows[0].get("note")  # it is about the folder, so every row has the same
    if note:
        console.print(f"Note: {note}", style="bold yellow")
    console.print(f"All of them are in {folder / 'sweep.csv'}", soft_wrap=True)


def _sweep_cells(row: SweepRow, varied: list[str], show: Units) -> Cells:
    values = [str(row[key]) for key in varied]
    mass = show(row[_VESSEL_MASS], "kg") if _VESSEL_MASS in row else ""
    if row["error"]:
        return (*values, mass, row["error"], "error")
    outcome = "ok" if row["passed"] else "FAIL"
    if row["restriction"]:
        outcome += f" {row['restriction']}"
    return (*values, mass, row["reading"], outcome)


# The optimiser


def print_optimum(study: VesselOptimumData | ProductOptimumData, show: Units) -> None:
    """Print the optimiser's winner beside the design as it was given."""
    if study["objective"] == "cost per kg":
        _print_cheapest_product(study, show)
    else:
        _print_best_vessel(study, show)


def _print_best_vessel(study: VesselOptimumData, show: Units) -> None:
    candidates = {}
    if "winner" in study:
        candidates["winner"] = study["winner"]
    if "unstiffened" in study:
        candidates["best with no rings"] = study["unstiffened"]
    candidates["as given"] = study["start"]
    columns = [_candidate_column(each, study["currency"], show) for each in candidates.values()]

    console = plain_console()
    console.print(table((f"Lowest {study['objective']}", *candidates), side_by_side(columns)))
    console.print(_searched(study["searched"], show))
    if study.get("winner") == study["start"]:
        console.print("Nothing there is better than the design as given, which is in design.toml.")
    elif "winner" in study:
        saved = study["start"]["mass_kg"] - study["winner"]["mass_kg"]
        verb = "saves" if saved >= 0 else "adds"
        console.print(
            f"The winner, in design.toml, {verb} {show(abs(saved), 'kg')} of steel. "
            f"Its governing check is {study['governing']}."
        )


def _searched(bounds: SearchBoundsData, show: Units) -> str:
    """A sentence that says which sizes the optimiser chose among."""

    def span(sizes: list[float]) -> str:
        ends = dict.fromkeys(show(size, "m") for size in sizes[:1] + sizes[-1:])
        return " to ".join(ends) or "no possible size"

    counts = bounds["ring_counts"]
    count_span = " to ".join(str(count) for count in sorted({counts[0], counts[-1]}))
    return (
        f"The search took in walls of {span(bounds['walls_m'])} and {count_span} rings, "
        f"{span(bounds['ring_heights_m'])} high and {span(bounds['ring_thicknesses_m'])} thick. "
        "[optimise] sets other sizes."
    )


def _candidate_column(candidate: CandidateData, currency: str, show: Units) -> dict[str, str]:
    section = show.by(candidate["ring_height_m"], candidate["ring_thickness_m"])
    return {
        "Wall": show(candidate["wall_m"], "m"),
        "Rings": f"{candidate['rings']} of {section}" if candidate["rings"] else "none",
        "Mass": show(candidate["mass_kg"], "kg"),
        f"Plate and welding, {currency}": f"{candidate['cost']:,.0f}",
    }


def _print_cheapest_product(study: ProductOptimumData, show: Units) -> None:
    winner = _operating_point_column(study["winner"], study["currency"], show)
    as_given = _operating_point_column(study["start"], study["currency"], show)
    heading = (f"Cheapest of {study['tried']}", "winner", "as given")
    plain_console().print(table(heading, side_by_side([winner, as_given])))


def _operating_point_column(
    point: OperatingPointData, currency: str, show: Units
) -> dict[str, str]:
    return {
        "Batch": show(point["batch_kg"], "kg"),
        "Loading": show(point["loading_kg_m2"], "kg/m2"),
        "Pressure": show(point["pressure_Pa"], "Pa"),
        "Coil": show(point["evaporating_K"], "temperature"),
        "Refrigeration": show(point["capacity_W"], "W"),
        f"A dried kg, {currency}": show(point["cost_per_kg"]),
    }


# A comparison of two runs


def print_changes(changes: Changes, show: Units) -> None:
    """Print a table for each of the design, the results, the checks and the parts that changed."""
    results = [change for change in changes["results"] if change["key"] in _COMPARED_RESULTS]
    checks = [change for change in changes["checks"] if _reads_differently(change)]
    tables = {
        "Design": [_design_cells(change) for change in changes["design"]],
        "Result": [_result_cells(change, show) for change in results],
        "Check": [_check_cells(change) for change in checks],
        "Part": [_part_cells(change) for change in changes["parts"]],
    }
    console = plain_console()
    for title, rows in tables.items():
        if rows:
            console.print(table((title, "before", "after"), rows))
    if not any(tables.values()):
        console.print("Nothing changed.")


def _design_cells(change: ValueChange) -> Cells:
    return change["key"], _design_value(change["before"]), _design_value(change["after"])


def _design_value(value: object) -> str:
    if value is None:
        return ""
    return number(value) if isinstance(value, float) else str(value)


def _result_cells(change: ValueChange, show: Units) -> Cells:
    headline = _COMPARED_RESULTS[change["key"]]
    before = _result_value(change["before"], headline.unit, show)
    after = _result_value(change["after"], headline.unit, show)
    return headline.title, before, after


def _result_value(value: object, unit: str, show: Units) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return show(value, unit)
    return ""


def _reads_differently(change: CheckChange) -> bool:
    return change["read_before"] != change["read_after"]


def _check_cells(change: CheckChange) -> Cells:
    return change["key"], change["read_before"], change["read_after"]


def _part_cells(change: PartChange) -> Cells:
    what = f"{change['number']} {change['key']}: {change['change']}"
    return what, change["before"] or "", change["after"] or ""
