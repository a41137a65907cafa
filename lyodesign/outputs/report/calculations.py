"""The report's chapter of calculation sheets, which lets a reviewer follow every line."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from lyodesign.core.calculation import CalculationLine, CalculationSheet
from lyodesign.core.checks import Check
from lyodesign.model.load_cases import Case, LoadCase
from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.report.document import Chapter, TableBlock
from lyodesign.sizing.assessment import Sizing
from lyodesign.thermal.plant.sheets import plant_sheets
from lyodesign.thermal.upstream.line import UpstreamLine


class _WorkingRow(NamedTuple):
    note: str
    formula: str
    values: str
    result: str


def calculations_chapter(sizing: Sizing, line: UpstreamLine | None, show: Units) -> Chapter:
    """The calculations of the plant, of the unit operations and of the vessel."""
    sheets: list[CalculationSheet] = []
    if sizing.plant:
        sheets += plant_sheets(sizing.plant)
    if line:
        sheets += [operation.sheet for operation in line.operations]
    sheets += sizing.sheets
    if sizing.condenser:
        of_condenser = sizing.condenser.sheets
        sheets += [replace(sheet, title=f"Condenser. {sheet.title}") for sheet in of_condenser]

    tables = [_table(sheet, show) for sheet in sheets]
    for sheet in _only_in_other_codes(sizing):
        marked = replace(sheet, source=f"{sheet.source} (for comparison only)")
        tables.append(_table(marked, show))
    return Chapter("Calculations", tables)


def _only_in_other_codes(sizing: Sizing) -> list[CalculationSheet]:
    """The sheets of the design codes that the verdict does not follow.

    Two codes may share a method, and so give the same sheet. That sheet is not listed again.
    """
    found = []
    for code, sheets in sizing.codes.items():
        if code == sizing.conditions.code:
            continue
        for sheet in sheets:
            if sheet not in sizing.sheets and sheet not in found:
                found.append(sheet)
    return found


def _table(sheet: CalculationSheet, show: Units) -> TableBlock:
    rows = [_line_row(line, sheet.inputs_of(index), show) for index, line in enumerate(sheet.lines)]
    rows += [_check_row(check, show) for check in sheet.checks]
    title = f"{sheet.title}: {sheet.source}"
    if sheet.cases:
        title += f". Solves: {', '.join(LoadCase(Case(case)).title for case in sheet.cases)}"
    return TableBlock(
        title=title,
        heading=("", "Formula", "Values", "Result"),
        rows=rows,
        number_columns=(3,),
        is_calculation=True,
    )


def _line_row(line: CalculationLine, inputs: list[CalculationLine], show: Units) -> _WorkingRow:
    values = [f"{each.symbol} = {show(each.value, each.unit)}" for each in inputs]
    return _WorkingRow(
        note=show.prose(line.note),
        formula=f"{line.symbol} = {line.formula}" if line.formula else line.symbol,
        values=", ".join(value.replace(" ", "\N{NO-BREAK SPACE}") for value in values),
        result=show(line.value, line.unit),
    )


def _check_row(check: Check, show: Units) -> _WorkingRow:
    larger = max(check.demand, check.limit)
    demand = show(check.demand, check.unit, like=larger)
    limit = show(check.limit, check.unit, like=larger)
    return _WorkingRow(
        note=f"Check: {check.name}",
        formula="passes" if check.passed else "FAILS",
        values=f"{demand} against {limit}",
        result=summary.percent(check.utilisation),
    )
