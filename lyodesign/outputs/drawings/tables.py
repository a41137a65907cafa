"""Ruled tables on a drawing sheet, in millimetres of paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from lyodesign.outputs.drawings.lettering import LINE_PITCH, wrapped
from lyodesign.outputs.drawings.marks import Layer, Line
from lyodesign.outputs.drawings.paper import CONTENT_BOTTOM, CONTENT_LEFT, Area
from lyodesign.outputs.drawings.sheet import DrawingSheet

ROW_HEIGHT = 4.6  # of a row that has one line of text
_PADDING = 1.2  # on each side of a cell's text

Row = Sequence[str]
_WrappedRow = list[list[str]]  # the lines of each cell


@dataclass(frozen=True)
class Column:
    """A table's column. Text that is too long for its `width` wraps, and makes its row taller."""

    heading: str
    width: float


def draw_table(
    sheet: DrawingSheet,
    columns: Sequence[Column],
    rows: Sequence[Row],
    *,
    top: float,
    left: float = CONTENT_LEFT,
) -> float:
    """Draw a table downwards from `top`, and return the level of its bottom edge."""
    widths = [column.width for column in columns]
    *column_lefts, right = accumulate(widths, initial=left)
    level = top
    for row in _wrapped_rows(columns, rows):
        sheet.add(Line(((left, level), (right, level))))
        for column_left, lines in zip(column_lefts, row, strict=True):
            _write_cell(sheet, lines, left=column_left, top=level)
        level -= _height(row)
    for divider in column_lefts[1:]:
        sheet.add(Line(((divider, top), (divider, level))))
    sheet.box(Area(left=left, bottom=level, right=right, top=top), Layer.OUTLINE)
    return level


def draw_corner_table(sheet: DrawingSheet, columns: Sequence[Column], rows: Sequence[Row]) -> float:
    """Draw a table in the sheet's lower left corner, and return the level of its top edge."""
    top = CONTENT_BOTTOM + sum(_height(row) for row in _wrapped_rows(columns, rows))
    draw_table(sheet, columns, rows, top=top)
    return top


def _write_cell(sheet: DrawingSheet, lines: list[str], *, left: float, top: float) -> None:
    for index, line in enumerate(lines):
        sheet.text(line, (left + _PADDING, top - ROW_HEIGHT / 2 - LINE_PITCH * index))


def _wrapped_rows(columns: Sequence[Column], rows: Sequence[Row]) -> list[_WrappedRow]:
    """The row of headings and then `rows`, with each cell wrapped to its column."""
    headings = [column.heading for column in columns]
    return [_wrapped_row(columns, row) for row in (headings, *rows)]


def _wrapped_row(columns: Sequence[Column], row: Row) -> _WrappedRow:
    cells = zip(row, columns, strict=True)
    return [wrapped(text, column.width - 2 * _PADDING) for text, column in cells]


def _height(row: _WrappedRow) -> float:
    most_lines = max(len(lines) for lines in row)
    return ROW_HEIGHT + LINE_PITCH * (most_lines - 1)
