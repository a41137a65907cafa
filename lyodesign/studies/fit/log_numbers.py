"""Reading a column of a log as numbers or as clock times, in whatever locale it was saved."""

from __future__ import annotations

import re
from math import isfinite, nan

from lyodesign.core.constants import DAY
from lyodesign.core.errors import bad_input
from lyodesign.studies.fit.log_table import CLOCK_TIME, NUMBER, LogTable

# A whole number in groups of three digits, such as 1,234,567, by the mark between the groups.
_IN_THOUSANDS = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(?:\.\d{3})+"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+"),
}
_ROWS_SAMPLED = 2000  # to find the decimal mark of the table as a whole


def numbers_in(table: LogTable, column: int) -> list[float]:
    """The column's numbers, with NaN where a cell is empty or holds text."""
    cells = [cell if NUMBER.fullmatch(cell) else "" for cell in table.cells(column)]
    decimal_mark = _decimal_mark(table, column, cells)
    thousands_mark = "," if decimal_mark == "." else "."
    numbers = []
    for row, cell in zip(table.rows, cells, strict=True):
        whole, _, decimals = re.sub("[' ]", "", cell).partition(decimal_mark)
        is_misplaced = thousands_mark in whole and not _IN_THOUSANDS[thousands_mark].fullmatch(
            whole
        )
        if is_misplaced or thousands_mark in decimals:
            raise bad_input(
                f"{table.path}, line {row.line}",
                f'"{cell}" does not have the decimal "{decimal_mark}" of the rest; correct it',
            )
        numbers.append(_finite_number(whole.replace(thousands_mark, ""), decimals))
    return numbers


def clock_times_in(table: LogTable, column: int) -> list[float] | None:
    """The column's clock times as seconds from its first, with NaN where a cell has none.

    It is None unless at least half the cells are clock times. Dates are ignored, since 6/4 may be
    in June or in April. Midnight is allowed for by taking each row to be within 12 h of the last.
    """
    matches = [CLOCK_TIME.search(cell) for cell in table.cells(column)]
    if matches.count(None) > len(matches) / 2:
        return None
    times = []
    elapsed = 0.0
    previous = None
    for match in matches:
        if not match:
            times.append(nan)
            continue
        now = _seconds_from_midnight(match)
        if previous is not None:
            elapsed += (now - previous + DAY / 2) % DAY - DAY / 2
        previous = now
        times.append(elapsed)
    return times


def _seconds_from_midnight(clock: re.Match[str]) -> float:
    hours = int(clock["hours"])
    half_of_day = (clock["half_of_day"] or "").lower()
    if half_of_day == "am":
        hours = hours % 12
    elif half_of_day == "pm":
        hours = hours % 12 + 12
    seconds = float((clock["seconds"] or "0").replace(",", "."))
    return 3600 * hours + 60 * int(clock["minutes"]) + seconds


def _finite_number(whole: str, decimals: str) -> float:
    """The number with these digits before and after its point, or NaN if they make none."""
    try:
        number = float(f"{whole}.{decimals}" if decimals else whole)
    except ValueError:
        return nan
    return number if isfinite(number) else nan


def _decimal_mark(table: LogTable, column: int, cells: list[str]) -> str:
    """The decimal mark that the column's own `cells` show, or else that of the whole table."""
    mark = _commonest_decimal_mark(cells)
    if mark:
        return mark
    sampled = [cell for row in table.rows[:_ROWS_SAMPLED] for cell in row.cells]
    mark = _commonest_decimal_mark([cell for cell in sampled if NUMBER.fullmatch(cell)])
    if mark:
        return mark
    if any("," in cell for cell in cells):
        raise bad_input(
            f'{table.path}, column "{table.headings[column]}"',
            "has commas that may mark thousands or decimals; save it with decimal points",
        )
    return "."


def _commonest_decimal_mark(numbers: list[str]) -> str | None:
    """A point or a comma, or None if every mark in `numbers` could be a thousands separator."""
    marks = []
    for number in numbers:
        last_mark_at = max(number.rfind("."), number.rfind(","))
        if last_mark_at < 0:
            continue
        mark = number[last_mark_at]
        if not _IN_THOUSANDS[mark].fullmatch(number):
            marks.append(mark)
    if not marks:
        return None
    return "," if marks.count(",") > marks.count(".") else "."
