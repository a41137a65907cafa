"""Reading columns of quantities from a CSV file, as spreadsheets in any locale save one."""

from __future__ import annotations

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from lyodesign.core.errors import MOST_PROBLEMS, DesignError, Problem, bad_input
from lyodesign.design.quantities import parse, parse_number
from lyodesign.design.schema.value_types import MOST_POINTS, Measure, Number
from lyodesign.design.text_file import read_text
from lyodesign.design.typed_text import fold, show, with_ascii_signs
from lyodesign.design.units import Kind

DELIMITERS = ";\t|,"  # the comma is tried last, since it may be a decimal comma
MOST_TITLE_ROWS = 50  # above the heading
TOO_MANY_CELLS = "has more cells than the heading; with decimal commas, separate by semicolons"

_MOST_LINES = 10 * MOST_POINTS  # blank lines and comments included
_MOST_COLUMNS = 50  # that are searched for a heading
_LONGEST_HEADING = 80  # characters

_STARTS_A_NUMBER = re.compile(r"[-+.,]?\d")
_SPREADSHEET_ERROR = re.compile(r"#\S*[!?]|#\w/\w|#NV|##+")  # #DIV/0!, #N/A, ####
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,013 or 1.013
_UNIT_IN_BRACKETS = re.compile(r"[(\[](?P<unit>.+)[)\]]$")


class Row(NamedTuple):
    """The cells of one row, and its line in the file, counting from 1."""

    line: int
    cells: list[str]

    def cell(self, index: int) -> str:
        """The text of one cell, which is empty if the row ends before it."""
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class CsvColumn:
    """A column that a file must have. A quantity is found by its unit, and a number by its name."""

    example: str  # a heading that would do
    value_type: Measure | Number
    heading_pattern: str = ""  # tells it from another column that has the same kind of unit


@dataclass(frozen=True)
class _FoundColumn:
    """Where a column is in one file, and the unit that its heading gives."""

    column: CsvColumn
    index: int
    unit: str


def read_columns(path: Path, *columns: CsvColumn) -> list[list[str]]:
    """The rows under the heading, with each value as text that has its column's unit.

    Title rows above the heading are skipped.
    """
    lines = with_ascii_signs(read_text(path)).rstrip(DELIMITERS + " \n").split("\n")
    if len(lines) > _MOST_LINES:
        raise _too_long(path)
    for delimiter in DELIMITERS:
        rows = split_rows(path, lines, delimiter)
        for index, heading in enumerate(rows[: MOST_TITLE_ROWS + 1]):
            found = _find_columns(heading, columns)
            if found:
                return _read_rows(path, rows[index + 1 :], heading, found)
    example = ", ".join(column.example for column in columns)
    raise bad_input(
        str(path),
        f'has no heading row with one column for each quantity and its unit, like "{example}"',
    )


def split_rows(path: Path, lines: list[str], delimiter: str) -> list[Row]:
    """The rows in `lines`, without the empty ones and the comments."""
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [Row(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise bad_input(f"{path}, line {reader.line_num}", f"is not CSV ({error})") from None
    return [row for row in rows if any(row.cells) and not _is_comment(row)]


def unit_in(heading: str, kind: Kind) -> str | None:
    """The unit in a heading such as "speed (m3/h)", "p in Torr" or "pressure_Pa".

    It is None if the heading has no unit of this kind.
    """
    if not heading or _STARTS_A_NUMBER.match(heading) or len(heading) > _LONGEST_HEADING:
        return None
    bracketed = _UNIT_IN_BRACKETS.search(heading)
    last_word = re.split(r"[ _]", heading)[-1]
    unit = bracketed["unit"].strip() if bracketed else last_word
    try:
        parse(f"1 {unit}", kind)
    except ValueError:
        return None
    return unit


def _too_long(path: Path) -> DesignError:
    return bad_input(str(path), f"has more than {MOST_POINTS} rows; thin them out")


def _is_comment(row: Row) -> bool:
    """Whether the row starts with a "#" that is not a spreadsheet's mark of a failed formula."""
    first, *others = row.cells
    is_failed_formula = _SPREADSHEET_ERROR.fullmatch(first) and any(others)
    return first.startswith("#") and not is_failed_formula


def _find_columns(heading: Row, columns: Sequence[CsvColumn]) -> list[_FoundColumn] | None:
    """Where each column is, or None unless each has exactly one cell of `heading` to itself."""
    found = []
    for column in columns:
        candidates = _candidates(heading, column)
        if len(candidates) != 1:
            return None
        found += candidates
    if len({each.index for each in found}) < len(columns):
        return None
    return found


def _candidates(heading: Row, column: CsvColumn) -> list[_FoundColumn]:
    """Every cell of `heading` that could be the heading of `column`."""
    candidates = []
    for index, cell in enumerate(heading.cells[:_MOST_COLUMNS]):
        if isinstance(column.value_type, Number):
            if fold(cell).removeprefix("factor") == fold(column.example):
                candidates.append(_FoundColumn(column, index, unit=""))
        elif re.search(column.heading_pattern, cell, re.IGNORECASE):
            unit = unit_in(cell, column.value_type.kind)
            if unit:
                candidates.append(_FoundColumn(column, index, unit))
    return candidates


def _read_rows(
    path: Path, rows: list[Row], heading: Row, columns: list[_FoundColumn]
) -> list[list[str]]:
    rows = [row for row in rows if not _repeats_heading(row, heading, columns)]
    if len(rows) > MOST_POINTS:
        raise _too_long(path)
    if len(rows) < 2:
        raise bad_input(str(path), "needs two or more rows of values under its heading")
    has_decimal_commas = _has_decimal_commas(rows, columns)
    table = []
    problems = []
    for row in rows:
        try:
            table.append(_read_row(row, heading, columns, has_decimal_commas))
        except ValueError as error:
            problems.append(Problem(f"{path}, line {row.line}", str(error)))
    if problems:
        raise DesignError(*problems[:MOST_PROBLEMS])
    return table


def _repeats_heading(row: Row, heading: Row, columns: list[_FoundColumn]) -> bool:
    """Whether the row is the heading again, as in a long export, or holds only the units."""
    if row.cells == heading.cells:
        return True
    return all(row.cell(found.index).strip("()[]") in ("-", found.unit) for found in columns)


def _has_decimal_commas(rows: list[Row], columns: list[_FoundColumn]) -> bool:
    """Whether any value has a comma that cannot be a thousands separator."""
    cells = [row.cell(found.index) for row in rows for found in columns]
    return any("," in cell and not _MAYBE_THOUSANDS.fullmatch(cell) for cell in cells)


def _read_row(
    row: Row, heading: Row, columns: list[_FoundColumn], has_decimal_commas: bool
) -> list[str]:
    """The row's values with their units. A ValueError says what is wrong with the row."""
    if any(row.cells[len(heading.cells) :]):
        raise ValueError(TOO_MANY_CELLS)
    values = []
    for found in columns:
        cell = row.cell(found.index)
        if not cell:
            column_name = show(heading.cell(found.index))
            raise ValueError(f"has no value under {column_name}; fill or delete it")
        value = f"{_unambiguous_number(cell, has_decimal_commas)} {found.unit}".strip()
        found.column.value_type.read(value)  # here, so that a value out of range gets its line
        values.append(value)
    return values


def _unambiguous_number(cell: str, has_decimal_commas: bool) -> str:
    """The cell's number, as text. Among decimal commas "7,495" is clear, and "1.013" is refused."""
    if has_decimal_commas and _MAYBE_THOUSANDS.fullmatch(cell):
        if "." in cell:
            raise ValueError(
                f'"{cell}" is ambiguous among decimal commas; '
                f"write {cell.replace('.', '')} or {cell.replace('.', ',')}"
            )
        cell = cell.replace(",", ".")
    if not isfinite(parse_number(cell)):
        raise ValueError(f"{show(cell)} is not a finite number")
    return cell
