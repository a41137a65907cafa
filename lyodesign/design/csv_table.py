"""Columns of quantities from a CSV file, as spreadsheets in any locale save one."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from pathlib import Path

from lyodesign.design import units
from lyodesign.design.fields import Measure, Number, fold, show
from lyodesign.design.text_file import read_text
from lyodesign.errors import bad_input

Row = tuple[int, list[str]]  # its line number, and its cells

_DELIMITERS = ";\t|,"
_STARTS_A_NUMBER = re.compile(r"[-+−.,]?\d")


@dataclass(frozen=True)
class Column:
    """`example` is a heading that would do. A column of `Measure` is found by its unit."""

    example: str
    rule: Measure | Number


def read_columns(path: Path, *columns: Column) -> list[list[str]]:
    """The rows under the heading, each value with its column's unit. Title rows are skipped."""
    lines = read_text(path).split("\n")
    for delimiter in _DELIMITERS:
        rows = _rows(path, lines, delimiter)
        for index, (_, heading) in enumerate(rows):
            places = [_find(heading, column) for column in columns]
            found = [place for place in places if place]
            if len({place[0] for place in found}) == len(columns):
                return _values(
                    path, rows[index + 1 :], heading, list(zip(columns, found, strict=True))
                )
    example = ", ".join(column.example for column in columns)
    raise bad_input(str(path), f'has no heading row that names each unit; add one like "{example}"')


def _rows(path: Path, lines: list[str], delimiter: str) -> list[Row]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise bad_input(f"{path}, line {reader.line_num}", f"is not CSV ({error})") from None
    return [(line, cells) for line, cells in rows if any(cells) and not cells[0].startswith("#")]


def _find(heading: list[str], column: Column) -> tuple[int, str] | None:
    """The one cell of `heading` that heads `column`, and its unit."""
    found = []
    for index, cell in enumerate(heading[:50]):
        if isinstance(column.rule, Number):
            found += [(index, "")] * (fold(cell).removeprefix("factor") == fold(column.example))
        elif unit := _unit_in(cell, column.rule.kind):
            found.append((index, unit))
    return found[0] if len(found) == 1 else None


def _unit_in(cell: str, kind: units.Kind) -> str | None:
    """The unit of "speed (m3/h)", "p [mbar]", "p in Torr" or "pressure_Pa", if of that kind."""
    if not cell or _STARTS_A_NUMBER.match(cell) or len(cell) > 80:
        return None
    bracketed = re.search(r"[(\[](.+)[)\]]$", cell)
    unit = bracketed[1].strip() if bracketed else re.split(r"[ _]", cell)[-1]
    try:
        units.parse(f"1 {unit}", kind)
    except ValueError:
        return None
    return unit


def _values(
    path: Path, rows: list[Row], heading: list[str], wanted: list[tuple[Column, tuple[int, str]]]
) -> list[list[str]]:
    table = []
    for line, cells in rows:
        where = f"{path}, line {line}"
        if cells == heading:
            continue
        if any(cells[len(heading) :]):
            raise bad_input(
                where,
                "has more cells than the heading; with decimal commas, separate by semicolons",
            )
        values = []
        for column, (index, unit) in wanted:
            cell = cells[index] if index < len(cells) else ""
            if not cell:
                raise bad_input(
                    where, f"has no value under {show(heading[index])}; fill or delete it"
                )
            values.append(f"{cell} {unit}".strip())
            try:
                units.parse_number(cell.replace("−", "-"))
                column.rule.read(values[-1])
            except ValueError as error:
                raise bad_input(where, str(error)) from None
        table.append(values)
    return table
