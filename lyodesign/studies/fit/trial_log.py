"""A trial's log in SI. A column or a unit that cannot be told is asked for, and never guessed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lyodesign.core.errors import DesignError, Problem, bad_input
from lyodesign.design.csv_table import unit_in
from lyodesign.design.quantities import parse
from lyodesign.design.typed_text import fold, suggest
from lyodesign.design.units import MASS, TEMPERATURE, TIME, VACUUM, Kind
from lyodesign.studies.fit.log_table import LogTable, read_table

Array = NDArray[np.float64]


@dataclass(frozen=True)
class _Role:
    """Headings that `names` finds are of it. A value outside `range` (SI) is a dead probe's."""

    kind: Kind
    names: str
    range: tuple[float, float] = (-np.inf, np.inf)


_ROLES = {
    "time": _Role(TIME, r"time|clock|elapsed|^t\b"),
    "shelf": _Role(TEMPERATURE, r"shelf|shelves|plate", (183, 423)),
    "pressure": _Role(
        VACUUM, r"^(?!.*pirani).*(press|vac|cpm|capacitance|chamber)|^p\b", (1e-3, 2e5)
    ),
    "product": _Role(TEMPERATURE, r"^(product|probe|sample|t[pc] ?\d)", (183, 423)),
    "pirani": _Role(VACUUM, r"pirani", (1e-9, np.inf)),
    "mass": _Role(MASS, r"mass|weight|balance"),
}
_NOT_A_READING = re.compile(
    r"set|\bs[pv]\b|target|condenser|pump|foreline|avg|average|mean|flow", re.IGNORECASE
)


@dataclass(frozen=True)
class TrialLog:
    """`columns` are by role, each with one row for each of its probes; NaN where none was read."""

    path: Path
    time: Array
    columns: dict[str, Array]
    headings: dict[str, list[str]]


def read_log(path: Path, named: Mapping[str, str]) -> TrialLog:
    """`named` gives roles their columns and units, as {"product": "TP1, TP2 [°C]"}."""
    for role in named.keys() - _ROLES.keys():
        raise bad_input("--column", f'"{role}" is not known; {suggest(role, _ROLES, likeness=0.6)}')
    table = read_table(path)
    problems: list[Problem] = []
    columns, headings = {}, {}
    for role in _ROLES:
        try:
            if found := _columns_of(table, role, named.get(role)):
                columns[role] = np.array([_values(table, role, *each) for each in found])
                headings[role] = [_with_unit(table.headings[i], unit) for i, unit in found]
            elif role in ("time", "shelf", "pressure"):
                raise _ask(table, role, f"has no column that is plainly the {role}")
        except DesignError as error:
            problems += error.problems
    if not problems and not columns.keys() & {"product", "mass"}:
        raise _ask(table, "product", "has no column of the product's temperature, or its mass")
    if problems:
        raise DesignError(*problems)
    time = columns.pop("time")[0]
    rows = _in_order(table, time)
    return TrialLog(path, time[rows], {role: v[:, rows] for role, v in columns.items()}, headings)


def _columns_of(table: LogTable, role: str, given: str | None) -> list[tuple[int, str]]:
    """Each with its unit, which clock times and the shape of a Pirani's fall do without."""
    kind, headings = _ROLES[role].kind, table.headings
    match = re.fullmatch(r"(.*?)\s*(?:\[(.*)\])?", (given or "").strip(), re.DOTALL)
    assert match
    names, unit = match[1], match[2]
    if names:
        whole = any(fold(names) == fold(_bare(heading)) for heading in headings)
        places = [_place(table, role, name) for name in ([names] if whole else names.split(","))]
    else:
        spaced = (heading.replace("_", " ") for heading in headings)
        places = [
            index
            for index, heading in enumerate(spaced)
            if re.search(_ROLES[role].names, heading, re.IGNORECASE)
            and not _NOT_A_READING.search(heading)
        ]
        with_unit = [index for index in places if unit_in(headings[index], kind)]
        places = with_unit if with_unit or (role == "mass" and not unit) else places
        places = [index for index in places if "bottom" in headings[index].lower()] or places
    if len(places) > 1 and (role != "product" or not (names or unit_in(headings[places[0]], kind))):
        choices = ", ".join(headings[index] for index in places)
        raise _ask(table, role, f"has several columns that may be the {role}: {choices}", places[0])
    found = [(index, unit or unit_in(headings[index], kind) or "") for index in places]
    for index, its_unit in found:
        if not (its_unit or role == "pirani" or (role == "time" and table.clock(index))):
            raise _ask(table, role, f'gives no unit for "{headings[index]}"', index)
    return found


def _place(table: LogTable, role: str, name: str) -> int:
    places = [
        index
        for index, heading in enumerate(table.headings)
        if fold(name) in (fold(heading), fold(_bare(heading)))
    ]
    if len(places) != 1:
        fix = (
            "rename one"
            if places
            else suggest(name, [_bare(h) for h in table.headings], likeness=0.6)
        )
        count = "several columns" if places else "no column"
        raise bad_input(f"--column {role}", f'the log has {count} "{name.strip()}"; {fix}')
    return places[0]


def _bare(heading: str) -> str:
    return re.sub(r"\s*[(\[].*[)\]]$", "", heading)


def _with_unit(heading: str, unit: str) -> str:
    return f"{_bare(heading)} [{unit}]" if unit else heading


def _ask(table: LogTable, role: str, fault: str, likely: int | None = None) -> DesignError:
    name = "NAME" if likely is None else _bare(table.headings[likely])
    fix = f'name it and its unit: --column "{role}={name} [UNIT]"'
    return DesignError(Problem(str(table.path), f"{fault}; {fix}"))


def _values(table: LogTable, role: str, column: int, unit: str) -> Array:
    if role == "time" and (clock := table.clock(column)):
        return np.array(clock)
    try:
        kind = _ROLES[role].kind
        zero, one = (parse(f"{n} {unit}", kind) if unit else n for n in (0, 1))
    except ValueError as error:
        raise bad_input(f"--column {role}", str(error)) from None
    values, (low, high) = zero + (one - zero) * np.array(table.numbers(column)), _ROLES[role].range
    return np.where((low <= values) & (values <= high), values, np.nan)


def _in_order(table: LogTable, time: Array) -> NDArray[np.intp]:
    """The rows that have a time, earliest first, and each time once."""
    rows = np.flatnonzero(np.isfinite(time))
    if len(rows) < 10:
        raise bad_input(
            str(table.path),
            "has fewer than ten rows with a time; give the whole log, with no units in its cells",
        )
    if len(rows) < 0.95 * len(time):
        line = table.rows[np.flatnonzero(~np.isfinite(time))[0]][0]
        raise bad_input(
            f"{table.path}, line {line}",
            "is one of many with no time that can be read; give hours, or a clock's time",
        )
    if np.median(np.diff(time[rows])) < 0:
        rows = rows[::-1]
    steps = np.diff(time[rows])
    if (steps < 0).any():
        line = table.rows[rows[1:][steps < 0][0]][0]
        raise bad_input(f"{table.path}, line {line}", "goes back in time; give one run, in order")
    return rows[np.concatenate([[True], steps > 0])]
