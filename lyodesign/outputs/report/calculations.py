"""The report's chapter of calculation sheets, which lets a reviewer follow every line."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from lyodesign.core.calculation import CalculationLine, CalculationSheet
from lyodesign.core.checks import Check
from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.report.document import Chapter, TableBlock
from lyodesign.sizing.assessment import Sizing
from lyodesign.thermal.plant.sheets import plant_sheets
from lyodesign.thermal.upstream.line import UpstreamLine


class _Row(NamedTuple):
    note: str
    formula: str
    values: str
    result: str


def calculations_chapter(sizing: Sizing, line: UpstreamLine | None, show: Units) -> Chapter:
    """The calculations of the plant, of the unit operations and of the vessel, each once."""
    sheets: list[CalculationSheet] = []
    if sizing.plant:
        sheets += plant_sheets(sizing.plant)
    if line:
        sheets += [operation.sheet for operation in line.operations]
    sheets += sizing.sheets
    sheets += _sheets_of_other_codes(sizing)

    distinct = []
    for sheet in sheets:
        if sheet not in distinct:  # two codes may share a method
            distinct.append(sheet)
    return Chapter("Calculations", [_table(sheet, show) for sheet in distinct])


def _sheets_of_other_codes(sizing: Sizing) -> list[CalculationSheet]:
    """The vessel by the design codes that its verdict does not follow."""
    marked = []
    for code, sheets in sizing.codes.items():
        if code != sizing.conditions.code:
            for sheet in sheets:
                marked.append(replace(sheet, source=f"{sheet.source} (for comparison only)"))
    return marked


def _table(sheet: CalculationSheet, show: Units) -> TableBlock:
    rows = [_line_row(line, sheet.inputs_of(index), show) for index, line in enumerate(sheet.lines)]
    rows += [_check_row(check, show) for check in sheet.checks]
    return TableBlock(
        title=f"{sheet.title}: {sheet.source}",
        heading=("", "Formula", "Values", "Result"),
        rows=rows,
        number_columns=(3,),
        is_calculation=True,
    )


def _line_row(line: CalculationLine, inputs: list[CalculationLine], show: Units) -> _Row:
    values = [f"{each.symbol} = {show(each.value, each.unit)}" for each in inputs]
    return _Row(
        note=show.prose(line.note),
        formula=f"{line.symbol} = {line.formula}" if line.formula else line.symbol,
        values=", ".join(value.replace(" ", "\N{NO-BREAK SPACE}") for value in values),
        result=show(line.value, line.unit),
    )


def _check_row(check: Check, show: Units) -> _Row:
    larger = max(check.demand, check.limit)
    demand = show(check.demand, check.unit, like=larger)
    limit = show(check.limit, check.unit, like=larger)
    return _Row(
        note=f"Check: {check.name}",
        formula="passes" if check.passed else "FAILS",
        values=f"{demand} against {limit}",
        result=summary.percent(check.utilisation),
    )
