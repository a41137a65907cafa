"""The report's chapters on the unit operations before the dryer."""

from __future__ import annotations

from lyodesign.outputs.files.upstream_results import figures_of
from lyodesign.outputs.formatting import Cells, Units, capitalised, side_by_side
from lyodesign.outputs.report.document import Chapter, TableBlock
from lyodesign.outputs.schema.upstream import DryerData, LineData
from lyodesign.thermal.upstream.line import UpstreamLine
from lyodesign.thermal.upstream.unit_operation import Comparison, Stream, UnitOperation


def upstream_chapters(line: UpstreamLine, data: LineData, show: Units) -> list[Chapter]:
    """A chapter on the dryer with and without the unit operations, and then one on each of them."""
    columns = [_dryer_column(data["with_the_stages"], show), _dryer_column(data["without"], show)]
    dryers = TableBlock(
        heading=("", "with the unit operations", "without"),
        rows=side_by_side(columns),
        number_columns=(1, 2),
    )
    chapters = [Chapter("The line", [dryers])]
    for operation in line.operations:
        tables = [_figures_table(operation, show)]
        tables += [_comparison_table(comparison, show) for comparison in operation.comparisons]
        chapters.append(Chapter(operation.title, tables))
    return chapters


def _dryer_column(dryer: DryerData, show: Units) -> dict[str, str]:
    return {
        "Bore": show(dryer["inner_diameter_m"], "m"),
        "Length": show(dryer["length_m"], "m"),
        "Shelf area": show(dryer["shelf_area_m2"], "m2"),
        "Refrigeration": show(dryer["capacity_W"], "W"),
        "Cycle time": show(dryer["duration_s"], "s"),
        "Water that the dryer removes": show(dryer["water_kg"], "kg"),
        "Energy of the whole line": show(dryer["energy_J"], "J"),
        "Energy for each unit of feed": show(dryer["per_feed_J_kg"], "energy per mass"),
        "The dryer passes its checks": "yes" if dryer["passed"] else "no",
    }


def _figures_table(operation: UnitOperation, show: Units) -> TableBlock:
    rows: list[Cells] = [
        ("Receives", _describe_stream(operation.received, show)),
        ("Delivers", _describe_stream(operation.delivered, show)),
    ]
    for stem, line in figures_of(operation).items():
        label = capitalised(stem.replace("_", " "))
        rows.append((label, show(line.value, line.unit)))
    rows.append(("Energy a batch", show(operation.energy, "J")))
    return TableBlock(rows=rows, number_columns=(1,))


def _describe_stream(stream: Stream, show: Units) -> str:
    return f"{show(stream.mass, 'kg')} at {show(stream.temperature, 'temperature')}"


def _comparison_table(comparison: Comparison, show: Units) -> TableBlock:
    headings = comparison.headings
    rows = []
    for alternative, figures in comparison.rows.items():
        cells = [
            show(figure, heading.unit) for figure, heading in zip(figures, headings, strict=True)
        ]
        rows.append((alternative, *cells))
    return TableBlock(
        title=comparison.title,
        heading=("", *(heading.name for heading in headings)),
        rows=rows,
        number_columns=tuple(range(1, len(headings) + 1)),
    )
