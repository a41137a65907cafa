"""Reading a design file: decode, override, validate, and report every fault at once."""

from __future__ import annotations

import copy
import tomllib
from collections.abc import Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from lyodesign.design.chart import read_chart
from lyodesign.design.fields import AUTO, Table, rule_of, show, suggest, table_of
from lyodesign.design.foods import product_from
from lyodesign.design.lines import located
from lyodesign.design.pump_curve import read_curve
from lyodesign.design.schema import FORMAT, LINE_ALONE, VESSEL_ALONE, Design
from lyodesign.design.text_file import read_text
from lyodesign.design.vessel_shape import check_given_shape
from lyodesign.design.writer import to_data
from lyodesign.errors import DesignError, Problem, bad_input

Source = Design | str | PathLike[str] | Mapping[str, Any]

_MOST_PROBLEMS = 50


def load(source: Source, overrides: Mapping[str, Any] | None = None) -> Design:
    """Read and validate a design: a TOML file's path, its tables as a dictionary, or a design.

    `overrides` sets values by dotted key, as `--set` does: `{"vessel.wall": "8 mm"}`.
    Raises `DesignError`, which lists every fault found.
    """
    if isinstance(source, Design):
        if not overrides:
            return source
        source = to_data(source)
    if isinstance(source, Mapping):
        return _validated(copy.deepcopy(dict(source)), overrides, Path())
    path = Path(source)
    data = _parse_toml(path)
    if "name" not in map(str.lower, data):
        data["name"] = "".join(filter(str.isprintable, path.stem))[:80].strip() or "design"
    with located(path, overrides or ()):
        return _validated(data, overrides, path.parent)


def _validated(data: dict[str, Any], overrides: Mapping[str, Any] | None, folder: Path) -> Design:
    for key, value in (overrides or {}).items():
        _set(data, key, value)
    _check_format(data)
    _read_tables_in(data, folder)
    try:
        design = Design.model_validate(data)
    except ValidationError as error:
        raise DesignError(*_problems(error), *_shape_problems(data)) from None
    _check_whole(design)
    return design


def parse_setting(setting: str) -> tuple[str, Any]:
    """KEY=VALUE from a command line, where the value's quotes are optional."""
    key, equals, text = setting.partition("=")
    if not equals or not key.strip():
        raise bad_input("--set", f'{show(setting)} is not KEY=VALUE; try "vessel.wall=8 mm"')
    try:
        return key.strip(), tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return key.strip(), text.strip()


def _parse_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise bad_input(
            str(path),
            f'not valid TOML: {error}. Values with units need straight quotes: wall = "5 mm"',
        ) from None


def _set(data: dict[str, Any], key: str, value: Any) -> None:
    """A number in the key picks one of a list of tables, from 1: recipe.drying.2.hold."""
    *tables, last = key.split(".")
    place: Any = data
    for name in tables:
        if isinstance(place, dict):
            place = place.setdefault(name, {})
        elif isinstance(place, list) and name.isdecimal() and 1 <= int(name[:6]) <= len(place):
            place = place[int(name) - 1]
        else:
            place = None
    if not isinstance(place, dict):
        raise bad_input(key, "does not lead to a table of this design; check the key")
    place[last] = value


def _read_tables_in(data: dict[str, Any], folder: Path) -> None:
    """Replace the names of CSV files by their contents, so that the design stands alone."""
    for key, read in (("vacuum.curve", read_curve), ("vessel.steel.chart", read_chart)):
        *tables, last = key.split(".")
        table: Any = data
        for name in tables:
            table = table.get(name) if isinstance(table, dict) else None
        file = table.get(last) if isinstance(table, dict) else None
        if isinstance(file, str) and file.lower() != AUTO:
            table[last] = read(folder / file)


def _check_format(data: dict[str, Any]) -> None:
    found = data.get("format")
    if isinstance(found, int) and found > FORMAT:
        raise bad_input(
            "format", f"{found} is newer than this program reads ({FORMAT}); upgrade lyodesign"
        )


def _problems(error: ValidationError) -> Iterator[Problem]:
    faults = error.errors(include_url=False)[:_MOST_PROBLEMS]
    misspelt = {
        (fault["loc"][:-1], suggest(str(fault["loc"][-1]), _table_at(fault["loc"]).model_fields))
        for fault in faults
        if fault["type"] == "extra_forbidden"
    }
    for fault in faults:
        place, kind = fault["loc"], fault["type"]
        key = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in place).lstrip(".")
        fields, key = _table_at(place).model_fields, key[:100]
        if kind == "extra_forbidden":
            yield Problem(key, f"unknown key; {_hint(str(place[-1]), fields)}")
        elif kind == "missing":
            # A misspelt key is one fault, not an unknown key and a missing one.
            if (place[:-1], f'did you mean "{place[-1]}"?') not in misspelt:
                rule = rule_of(fields[str(place[-1])])
                wanted = f"give {rule.describe()}" if rule else "add it"
                fix = f"start the file with format = {FORMAT}" if key == "format" else wanted
                yield Problem(key, f"is missing; {fix}")
        elif kind == "too_long":
            yield Problem(key, f"has more than {fault['ctx']['max_length']} entries; use fewer")
        elif kind == "value_error":
            yield Problem(key, str(fault["ctx"]["error"]))
        else:
            heading = f"[[{key}]]" if kind == "tuple_type" else f"[{key}]"
            yield Problem(
                key, f"{show(fault['input'])} is not a table; write {heading} and its keys"
            )


def _shape_problems(data: Mapping[str, Any]) -> Iterator[Problem]:
    """Faults between keys, in the tables that are sound by themselves, so that all come at once."""
    for key in ("vessel", "batch"):
        part = {
            name: data[name] for name in (key, *("product",) * (key == "batch")) if name in data
        }
        try:
            design = Design.model_validate({"format": FORMAT, **part})
            check_given_shape(design.vessel)
            if design.batch:
                product_from(design.batch.product, design.product)
        except ValidationError:
            continue
        except DesignError as error:
            yield from error.problems


def _hint(wrong: str, fields: Mapping[str, Any]) -> str:
    hint = suggest(wrong, fields)
    homes = [key for key in all_keys() if key.rsplit(".", 1)[-1] == wrong]
    if homes and not hint.startswith("did"):
        return "did you mean " + " or ".join(f'"{key}"' for key in homes[:3]) + "?"
    return hint


def all_keys(table: type[Table] = Design, prefix: str = "") -> Iterator[str]:
    for name, field in table.model_fields.items():
        yield prefix + name
        if inner := table_of(field):
            yield from all_keys(inner, f"{prefix}{name}.")


def _table_at(place: tuple[int | str, ...]) -> type[Table]:
    """The table that holds the last name in `place`."""
    table: type[Table] = Design
    for name in place[:-1]:
        if name in table.model_fields and isinstance(name, str):
            table = table_of(table.model_fields[name]) or table
    return table


def _check_whole(design: Design) -> None:
    """Faults that no single key shows."""
    if design.batch:
        product_from(design.batch.product, design.product)
        _check_plant(design)
    else:
        allowed, given = (
            LINE_ALONE if design.has_upstream else VESSEL_ALONE,
            design.model_fields_set,
        )
        strays = sorted(given.difference(allowed))
        if not strays and design.has_upstream:
            return
        if strays or "vessel" not in given:
            what = f"[{strays[0]}] needs" if strays else "describe a [vessel] alone, or add"
            raise bad_input("batch", f"is missing; {what} a [batch] with a product and a mass")
        missing = [key for key in ("inner_diameter", "length") if not getattr(design.vessel, key)]
        if missing:
            message = "is missing; with no [batch] to size it from, give it in mm"
            raise DesignError(*(Problem(f"vessel.{key}", message) for key in missing))
    check_given_shape(design.vessel)


def _check_plant(design: Design) -> None:
    for stage in ("freezing", "drying"):
        for number, step in enumerate(getattr(design.recipe, stage)[:-1], 1):
            if step.hold is None:
                raise bad_input(
                    f"recipe.{stage}[{number}].hold",
                    'is missing, and only the last step can be open; give a time, or "0 h"',
                )
    if design.vacuum.curve and design.vacuum.speed:
        raise bad_input("vacuum.speed", "is given as well as vacuum.curve; leave one out")
    if design.shelf_loop.concentration and design.shelf_loop.fluid == "silicone oil":
        raise bad_input("shelf_loop.concentration", "is for glycol, not silicone oil; leave it out")
