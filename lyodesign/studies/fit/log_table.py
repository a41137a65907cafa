"""The table in a dryer's export, CSV or xlsx: its headings, and its columns as numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import islice, takewhile, zip_longest
from math import isfinite, nan
from pathlib import Path
from zipfile import is_zipfile

from lyodesign.core.constants import DAY
from lyodesign.core.errors import bad_input
from lyodesign.design.csv_table import DELIMITERS, MOST_TITLE_ROWS, Row, split_rows
from lyodesign.design.text_file import read_text
from lyodesign.design.typed_text import with_ascii_signs

_LARGEST_FILE, _MOST_ROWS = 50_000_000, 500_000
_NUMBER = re.compile(r"[-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eE][-+]?\d+)?")
_CLOCK = re.compile(r"(?:^|[ T.])(\d{1,3}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)?", re.IGNORECASE)
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
_LEDGER_NEGATIVE = re.compile(r"\(([\d.,' ]+)\)|([\d.,' ]+)-")  # (12.5) and 12.5-


@dataclass(frozen=True)
class LogTable:
    """A row of units under the headings is joined to them, in brackets."""

    path: Path
    headings: list[str]
    rows: list[Row]

    def cells(self, column: int) -> list[str]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def numbers(self, column: int) -> list[float]:
        """NaN where a cell is empty or holds text."""
        cells = [cell if _NUMBER.fullmatch(cell) else "" for cell in self.cells(column)]
        decimal = self._decimal_mark(cells, column)
        grouping, values = "," if decimal == "." else ".", []
        for (line, _), cell in zip(self.rows, cells, strict=True):
            whole, _, part = re.sub("[' ]", "", cell).partition(decimal)
            if grouping in part or (grouping in whole and not _GROUPED[grouping].fullmatch(whole)):
                raise bad_input(
                    f"{self.path}, line {line}",
                    f'"{cell}" does not have the decimal "{decimal}" of the rest; correct it',
                )
            try:
                value = float(whole.replace(grouping, "") + (f".{part}" if part else ""))
            except ValueError:
                value = nan
            values.append(value if isfinite(value) else nan)
        return values

    def clock(self, column: int) -> list[float] | None:
        """Seconds from the first row, past any midnight; None if these are no clock times.

        Dates are left out, since 6/4 may be either of two, so no two rows may be 12 h apart.
        """
        found = [_CLOCK.search(cell) for cell in self.cells(column)]
        if 2 * sum(map(bool, found)) < len(found):
            return None
        times, last, elapsed = [], None, 0.0
        for match in found:
            if match:
                hours, half = int(match[1]), (match[4] or "").lower()
                hours = hours % 12 + 12 * (half == "pm") if half else hours
                now = 3600 * hours + 60 * int(match[2]) + float((match[3] or "0").replace(",", "."))
                elapsed += 0.0 if last is None else (now - last + DAY / 2) % DAY - DAY / 2
                last = now
            times.append(elapsed if match else nan)
        return times

    def _decimal_mark(self, own: list[str], column: int) -> str:
        """As the column shows it, or else the rest of the table."""
        others = [
            cell for _, cells in self.rows[:2000] for cell in cells if _NUMBER.fullmatch(cell)
        ]
        for cells in (own, others):
            marks = [
                cell[place]
                for cell in cells
                if (place := max(cell.rfind("."), cell.rfind(","))) >= 0
                and not _GROUPED[cell[place]].fullmatch(cell)
            ]
            if marks:
                return max(".,", key=marks.count)
        if any("," in cell for cell in own):
            raise bad_input(
                f'{self.path}, column "{self.headings[column]}"',
                "has commas that may mark thousands or decimals; save it with decimal points",
            )
        return "."


def read_table(path: Path) -> LogTable:
    if path.is_file() and is_zipfile(path):
        candidates: Iterator[list[Row]] = _sheets(path)
    else:
        lines = with_ascii_signs(read_text(path, largest=_LARGEST_FILE)).split("\n")
        candidates = (split_rows(path, lines, delimiter) for delimiter in DELIMITERS)
    for rows in candidates:
        if table := _table_in(path, [Row(line, list(map(_signed, cells))) for line, cells in rows]):
            return table
    raise bad_input(
        str(path),
        "has no heading row with rows of bare numbers under it; the plainest, with its units, is "
        '"time [h],shelf [°C],pressure [Pa],product [°C]"',
    )


def _signed(cell: str) -> str:
    match = _LEDGER_NEGATIVE.fullmatch(cell)
    return f"-{match[1] or match[2]}" if match else cell


def _table_in(path: Path, rows: list[Row]) -> LogTable | None:
    def values(cells: list[str]) -> int:
        return sum(bool(_NUMBER.fullmatch(cell) or _CLOCK.search(cell)) for cell in cells)

    def is_text(cells: list[str]) -> bool:
        return sum(map(bool, cells)) >= 3 and not values(cells)

    for first in range(1, min(len(rows), MOST_TITLE_ROWS + 2)):
        if values(rows[first][1]) < 2 or not is_text(headings := rows[first - 1][1]):
            continue
        block = takewhile(lambda cells: not is_text(cells), (cells for _, cells in rows[first:]))
        if not any(values(cells) >= 3 for cells in block):  # the first rows may lack a reading
            continue
        if first > 1 and is_text(names := rows[first - 2][1]) and len(names) >= len(headings):
            in_units = zip_longest(names, (unit.strip("()[]") for unit in headings), fillvalue="")
            headings = [
                f"{name} [{unit}]" if unit.strip("-") and f"[{unit}]" not in name else name
                for name, unit in in_units
            ]
        data = [Row(line, cells) for line, cells in rows[first:] if values(cells) >= 2]
        for line, cells in data:
            if any(cells[len(headings) :]):
                raise bad_input(
                    f"{path}, line {line}",
                    "has more cells than the heading; with decimal commas, separate by semicolons",
                )
        return LogTable(path, headings, data)
    return None


def _sheets(path: Path) -> Iterator[list[Row]]:
    from openpyxl import load_workbook

    try:
        with path.open("rb") as file:
            book = load_workbook(file, read_only=True, data_only=True)
            sheets = [
                list(islice(sheet.iter_rows(values_only=True), _MOST_ROWS + 1))
                for sheet in book.worksheets
            ]
    except Exception:  # openpyxl raises many unrelated types
        raise bad_input(str(path), "is no xlsx workbook that opens; save it as CSV") from None
    for sheet in sheets:
        if len(sheet) > _MOST_ROWS:
            raise bad_input(str(path), f"has more than {_MOST_ROWS} rows; thin them out")
        rows = ((line, list(map(_as_text, cells))) for line, cells in enumerate(sheet, 1))
        yield [Row(line, cells) for line, cells in rows if any(cells)]


def _as_text(value: object) -> str:
    if isinstance(value, timedelta):
        value = datetime.min + value
    if isinstance(value, datetime | time):
        return value.strftime("%H:%M:%S.%f")
    if isinstance(value, float):
        return f"{value:.12e}"  # which cannot be taken for thousands
    return "" if value is None else with_ascii_signs(str(value)).strip()
