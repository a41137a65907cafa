"""Reading a design: overrides are applied, it is validated, and all faults are raised at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from lyodesign.core.errors import DesignError, Problem, bad_input
from lyodesign.design.consistency import (
    GeometryCheck,
    conflicts_within_parsed_tables,
    design_problems,
)
from lyodesign.design.formats import with_implied_defaults, without_implied_defaults
from lyodesign.design.key_problems import key_problems
from lyodesign.design.line_numbers import with_line_numbers
from lyodesign.design.overrides import plain_value, set_key
from lyodesign.design.schema.chart import read_chart
from lyodesign.design.schema.compressor_ratings import read_ratings
from lyodesign.design.schema.design import FORMAT, LONGEST_NAME, Design
from lyodesign.design.schema.fields import is_auto
from lyodesign.design.schema.pump_curve import read_curve
from lyodesign.design.toml_file import Tables, read_tables
from lyodesign.design.typed_text import key_as_written, show
from lyodesign.design.writer import to_data

Source = Design | str | PathLike[str] | Mapping[str, Any]

# The keys that may name a CSV file, each with the function that reads the file's rows.
FILE_KEYS: dict[str, Callable[[Path], list[list[str]]]] = {
    "vacuum.curve": read_curve,
    "vessel.steel.chart": read_chart,
    "refrigeration.compressor.table": read_ratings,
}


def read_design(
    source: Source, overrides: Mapping[str, object] | None, check_vessel_geometry: GeometryCheck
) -> Design:
    """The validated design. Raises `DesignError`, which lists every fault found.

    `check_vessel_geometry` refuses a vessel that cannot exist. The caller supplies it, because it
    belongs to the model, which this folder may not import.
    """
    if isinstance(source, Design):
        if not overrides:
            return source
        source = to_data(without_implied_defaults(source))
    if isinstance(source, Mapping):
        return _validated(plain_value(source), overrides, Path(), check_vessel_geometry)
    path = Path(source)
    data = read_tables(path)
    with with_line_numbers(path, overridden=overrides or ()):
        return read_as_file(data, path, overrides, check_vessel_geometry)


def read_as_file(
    data: Tables,
    path: Path,
    overrides: Mapping[str, object] | None,
    check_vessel_geometry: GeometryCheck,
) -> Design:
    """The design in `data`, as if that had been read from `path`.

    A design with no name takes the file's name. CSV files are looked for in the file's folder.
    """
    if not any(key.lower() == "name" for key in data):
        data["name"] = _name_from(path)
    return _validated(data, overrides, path.parent, check_vessel_geometry)


def _name_from(path: Path) -> str:
    printable = "".join(letter for letter in path.stem if letter.isprintable())
    return printable[:LONGEST_NAME].strip() or "design"


def _validated(
    data: Tables,
    overrides: Mapping[str, object] | None,
    folder: Path,
    check_vessel_geometry: GeometryCheck,
) -> Design:
    for key, value in (overrides or {}).items():
        set_key(data, key, plain_value(value))
    _check_format(data)
    problems = _inline_csv_files(data, folder)
    try:
        design = with_implied_defaults(Design.model_validate(data))
    except ValidationError as error:
        problems.extend(key_problems(error))
        problems.extend(conflicts_within_parsed_tables(data, check_vessel_geometry))
        raise DesignError(*problems) from None
    problems.extend(design_problems(design, check_vessel_geometry))
    if problems:
        raise DesignError(*problems)
    return design


def _check_format(data: Tables) -> None:
    """Refuse a newer file before its keys are judged, since they may be right in its format."""
    number = data.get("format")
    if isinstance(number, int) and number > FORMAT:
        raise bad_input(
            "format",
            f"{show(number)} is newer than this program reads ({FORMAT}); upgrade lyodesign",
        )


def _inline_csv_files(data: Tables, folder: Path) -> list[Problem]:
    """Replace each CSV file's name in `data` by its rows, so that the design stands alone.

    The key of a faulty file is removed, and the file's problems are returned.
    """
    problems = []
    for key, read_rows in FILE_KEYS.items():
        *table_names, name = key.split(".")
        table = _table_within(data, table_names)
        name = key_as_written(table, name)
        file_name = table.get(name)
        if not isinstance(file_name, str) or is_auto(file_name):
            continue
        try:
            table[name] = read_rows(folder / file_name)
        except DesignError as error:
            del table[name]
            problems += [Problem(key, str(problem)) for problem in error.problems]
    return problems


def _table_within(data: Tables, names: list[str]) -> Tables:
    """The table that `names` lead to, one within another, or an empty one if there is none."""
    table = data
    for name in names:
        inner = table.get(key_as_written(table, name))
        if not isinstance(inner, dict):
            return {}
        table = inner
    return table
