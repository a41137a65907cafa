"""The list of every weld of a vessel and its contents. The bill's lengths are these."""

from __future__ import annotations

from math import ceil
from typing import NamedTuple

from lyodesign.catalogue.stock import INCH
from lyodesign.geometry.part import Part
from lyodesign.model.welds import VACUUM_WELDS, Weld
from lyodesign.outputs.drawings.lettering import NORMAL_TEXT, shortened
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_down_to
from lyodesign.outputs.drawings.paper import CONTENT_BOTTOM, CONTENT_LEFT, CONTENT_TOP
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.tables import ROW_HEIGHT, Column, Row, draw_table
from lyodesign.outputs.drawings.weld_symbols import symbol_lines, weld_size

_JOINT = Column("PART: WELD", 80)
_BEFORE_SYMBOL = (Column("ITEM", 22), _JOINT, Column("SIZE", 15))
_COLUMNS = (
    *_BEFORE_SYMBOL,
    Column("", 6),
    Column("FROM", 21),
    Column("NO. × LENGTH", 29),
    Column("IN ALL", 22),
)

# These are in millimetres of paper.
_TABLE_LEFTS = (CONTENT_LEFT, 212)
_SYMBOL_INSET = 1.5
_SYMBOL_HEIGHT = 3.0
_CELL_MARGINS = 3

_FOOT = 12 * INCH
_LONG_RUN = 1000  # metres or feet, from which the decimals have no room

_ROWS_PER_TABLE = 49  # which end above the title block
_ROWS_PER_SHEET = len(_TABLE_LEFTS) * _ROWS_PER_TABLE

_NOTES = (
    "Each joint is listed once, under the part that is fitted last. The number and the whole "
    "length are for all of that part's copies, as in bom.csv. Both sides count twice.",
    "Symbols are to ISO 2553: s is the depth, which is the whole plate, and z is a fillet's leg. A "
    "laser's lap seam has its width between the parts. Prepare thick plate from both sides if you "
    "can reach them.",
    VACUUM_WELDS,
)


class _Entry(NamedTuple):
    part: Part
    weld: Weld


def weld_list_count(drawn: DrawnVessel) -> int:
    """The number of sheets that the list takes."""
    return ceil(len(_entries(drawn)) / _ROWS_PER_SHEET)


def weld_list_sheet(drawn: DrawnVessel, index: int) -> DrawingSheet:
    """The sheet of the list that has this `index`, from 0."""
    if index == 0:
        sheet = drawn.new_sheet("weld-list", "Weld list")
    else:
        sheet = drawn.new_sheet(f"weld-list-{index + 1}", "Weld list, continued")
    entries = _entries(drawn)
    first = index * _ROWS_PER_SHEET
    for left in _TABLE_LEFTS:
        in_table = entries[first : first + _ROWS_PER_TABLE]
        if in_table:
            _draw_entries(sheet, in_table, left)
        first += _ROWS_PER_TABLE
    draw_notes_down_to(sheet, _NOTES, left=CONTENT_LEFT, bottom=CONTENT_BOTTOM, width=210)
    return sheet


def _entries(drawn: DrawnVessel) -> list[_Entry]:
    entries = []
    for part in drawn.parts:
        if part.stock:
            entries += [_Entry(part, weld) for weld in part.stock.welds]
    return entries


def _draw_entries(sheet: DrawingSheet, entries: list[_Entry], left: float) -> None:
    """Every row has a single line, so that each symbol's place is known."""
    rows = [_row(sheet, entry) for entry in entries]
    draw_table(sheet, _COLUMNS, rows, top=CONTENT_TOP, left=left)
    symbol_left = left + sum(column.width for column in _BEFORE_SYMBOL) + _SYMBOL_INSET
    for row_number, entry in enumerate(entries, start=1):
        middle = CONTENT_TOP - ROW_HEIGHT * (row_number + 0.5)
        corner = (symbol_left, middle - _SYMBOL_HEIGHT / 2)
        for line in symbol_lines(entry.weld.kind, corner, _SYMBOL_HEIGHT):
            sheet.add(line)


def _row(sheet: DrawingSheet, entry: _Entry) -> Row:
    part, weld = entry
    units = sheet.units
    copies = len(part.places)
    cells = (
        part.number,
        f"{part.role.word.replace('_', ' ')}: {weld.joint}",
        weld_size(weld, units),
        "",
        weld.side.value,
        f"{copies * weld.count} × {_whole_size(sheet, weld.length)}",
        _run(sheet, copies * weld.total_length),
    )
    return [
        shortened(cell, NORMAL_TEXT, column.width - _CELL_MARGINS)
        for cell, column in zip(cells, _COLUMNS, strict=True)
    ]


def _run(sheet: DrawingSheet, length: float) -> str:
    """A `length` [m] of welding in metres or feet, with its unit."""
    value, unit = (length / _FOOT, "ft") if sheet.in_inches else (length, "m")
    decimals = 2 if value < _LONG_RUN else 0
    return f"{value:.{decimals}f} {unit}"


def _whole_size(sheet: DrawingSheet, length: float) -> str:
    """A `length` [m] to the nearest millimetre, or tenth of an inch."""
    decimals = 1 if sheet.in_inches else 0
    return f"{float(sheet.units.drawn(length)):.{decimals}f}"
