"""Reading a design file: decode, override, validate, and report every fault at once."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from lyodesign.core.errors import MOST_PROBLEMS, DesignError, Problem, bad_input
from lyodesign.design.hints import key_hint
from lyodesign.design.line_numbers import located
from lyodesign.design.product import product_from
from lyodesign.design.schema.chart import read_chart
from lyodesign.design.schema.design import FORMAT, LINE_ALONE, VESSEL_ALONE, Design
from lyodesign.design.schema.fields import AUTO, Table, rule_of, show, table_of, usual_key
from lyodesign.design.schema.pump_curve import read_curve
from lyodesign.design.schema.refrigeration import read_ratings
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.design.toml_file import read_tables
from lyodesign.design.writer import to_data

Source = Design | str | PathLike[str] | Mapping[str, Any]
# Raises DesignError if the vessel's given sizes make no shape. The model knows the shapes.
ShapeCheck = Callable[[VesselTable], None]
FILE_KEYS: dict[str, Callable[[Path], Any]] = {
    "vacuum.curve": read_curve,
    "vessel.steel.chart": read_chart,
    "refrigeration.compressor.table": read_ratings,
}


def read_design(
    source: Source, overrides: Mapping[str, Any] | None, check_shape: ShapeCheck
) -> Design:
    """The validated design. Raises `DesignError`, which lists every fault found."""
    if isinstance(source, Design):
        if not overrides:
            return source
        source = to_data(source)
    if isinstance(source, Mapping):
        return _validated(plain_value(source), overrides, Path(), check_shape)
    path = Path(source)
    data = read_tables(path)
    with located(path, overrides or ()):
        return read_as_file(data, path, overrides, check_shape)


def read_as_file(
    data: dict[str, Any], path: Path, overrides: Mapping[str, Any] | None, check_shape: ShapeCheck
) -> Design:
    """`path` gives the name, if the tables have none, and the folder of the files they name."""
    if "name" not in map(str.lower, data):
        data["name"] = "".join(filter(str.isprintable, path.stem))[:80].strip() or "design"
    return _validated(data, overrides, path.parent, check_shape)


def _validated(
    data: dict[str, Any], overrides: Mapping[str, Any] | None, folder: Path, check_shape: ShapeCheck
) -> Design:
    for key, value in (overrides or {}).items():
        set_key(data, key, plain_value(value))
    _check_format(data)
    problems = _read_tables_in(data, folder)
    try:
        design = Design.model_validate(data)
    except ValidationError as error:
        raise DesignError(
            *problems, *_problems(error), *_shape_problems(data, check_shape)
        ) from None
    problems += _whole_problems(design, check_shape)
    if problems:
        raise DesignError(*problems)
    return design


def plain_value(value: Any) -> Any:
    """A copy as a file would hold it: NumPy's numbers as Python's, pint's quantities as text."""
    if isinstance(value, Mapping):
        return {key: plain_value(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return list(map(plain_value, value))
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        size, unit = plain_value(value.magnitude), f"{value.units:~C}".replace("Δ", "")
        if isinstance(size, list):
            return list(map(plain_value, value))
        return f"{size:.12g} {unit}" if unit else size
    if isinstance(value, PathLike):
        return str(value)
    return value.tolist() if hasattr(value, "tolist") else value


def parse_setting(setting: str) -> tuple[str, Any]:
    """KEY=VALUE from a command line, where the value's quotes are optional."""
    key, equals, text = setting.partition("=")
    if not equals or not key.strip():
        raise bad_input("--set", f'{show(setting)} is not KEY=VALUE; try "vessel.wall=8 mm"')
    try:
        return key.strip(), tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return key.strip(), re.sub("^[“„‘](.*)[”“’]$", r"\1", text.strip())


def spelt(table: Mapping[str, Any], name: str) -> str:
    """`name` as `table` spells it, which may be in another letter case."""
    return next((key for key in table if usual_key(key) == usual_key(name)), name)


def set_key(data: dict[str, Any], key: str, value: Any) -> None:
    """A number in the key picks one of a list of tables, from 1: recipe.drying.2.hold."""
    *tables, last = key.split(".")
    place: Any = data
    for name in tables:
        if isinstance(place, dict):
            place = place.setdefault(spelt(place, name), {})
        elif isinstance(place, list) and name in map(str, range(1, len(place) + 1)):
            place = place[int(name) - 1]
        else:
            place = None
    if not isinstance(place, dict):
        raise bad_input(key, "does not lead to a table of this design; check the key")
    place[spelt(place, last)] = value


def _read_tables_in(data: dict[str, Any], folder: Path) -> list[Problem]:
    """Replace the names of CSV files by their contents, so that the design stands alone."""
    problems = []
    for key, read in FILE_KEYS.items():
        *tables, last = key.split(".")
        table: Any = data
        for name in tables:
            table = table.get(spelt(table, name)) if isinstance(table, dict) else None
        file = table.get(last := spelt(table, last)) if isinstance(table, dict) else None
        if isinstance(file, str) and file.strip().lower() != AUTO:
            try:
                table[last] = read(folder / file)
            except DesignError as error:
                del table[last]
                problems += [Problem(key, str(problem)) for problem in error.problems]
    return problems


def _check_format(data: dict[str, Any]) -> None:
    found = data.get("format")
    if isinstance(found, int) and found > FORMAT:
        raise bad_input(
            "format",
            f"{show(found)} is newer than this program reads ({FORMAT}); upgrade lyodesign",
        )


def _problems(error: ValidationError) -> Iterator[Problem]:
    faults = error.errors(include_url=False)[:MOST_PROBLEMS]
    misspelt = {
        (fault["loc"][:-1], key_hint(str(fault["loc"][-1]), _table_at(fault["loc"]).model_fields))
        for fault in faults
        if fault["type"] == "extra_forbidden"
    }
    for fault in faults:
        place, kind = fault["loc"], fault["type"]
        key = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in place).lstrip(".")
        fields, key = _table_at(place).model_fields, key[:100]
        if kind == "extra_forbidden":
            yield Problem(key, f"unknown key; {key_hint(str(place[-1]), fields)}")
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


def _shape_problems(data: Mapping[str, Any], check_shape: ShapeCheck) -> Iterator[Problem]:
    """Faults between keys, in the tables that are sound by themselves, so that all come at once."""
    for tables in (("vessel",), ("batch", "product"), ("recipe",), ("vacuum",), ("shelf_loop",)):
        part = {key: value for key, value in data.items() if usual_key(key) in tables}
        with suppress(ValidationError):
            yield from _table_problems(
                Design.model_validate({"format": FORMAT, **part}), check_shape
            )


def _table_at(place: tuple[int | str, ...]) -> type[Table]:
    """The table that holds the last name in `place`."""
    table: type[Table] = Design
    for name in place[:-1]:
        if name in table.model_fields and isinstance(name, str):
            table = table_of(table.model_fields[name]) or table
    return table


def _whole_problems(design: Design, check_shape: ShapeCheck) -> Iterator[Problem]:
    """Faults that no single key shows."""
    yield from _table_problems(design, check_shape)
    if design.batch:
        return
    given = design.model_fields_set
    strays = sorted(given.difference(LINE_ALONE if design.has_upstream else VESSEL_ALONE))
    if strays or not (design.has_upstream or "vessel" in given):
        what = f"[{strays[0]}] needs" if strays else "describe a [vessel] alone, or add"
        yield Problem("batch", f"is missing; {what} a [batch] with a product and a mass")
    elif not design.has_upstream:
        for key in ("inner_diameter", "length"):
            if not getattr(design.vessel, key):
                message = "is missing; with no [batch] to size it from, give it in mm"
                yield Problem(f"vessel.{key}", message)


def _table_problems(design: Design, check_shape: ShapeCheck) -> Iterator[Problem]:
    try:
        check_shape(design.vessel)
    except DesignError as error:
        yield from error.problems
    try:
        if design.batch:
            product_from(design.batch.product, design.product)
    except DesignError as error:
        yield from error.problems
    for stage in ("freezing", "drying"):
        for number, step in enumerate(getattr(design.recipe, stage)[:-1], 1):
            if step.hold is None:
                yield Problem(
                    f"recipe.{stage}[{number}].hold",
                    'is missing, and only the last step can be open; give a time, or "0 h"',
                )
    for table, key, others in (
        ("product", "rp", ("permeability", "skin_resistance", "resistance_bend")),
        ("trays", "kv", ("contact",)),
    ):
        values = dict(getattr(design, table))
        for other in others:
            if values[key] and values[other] is not None:
                yield Problem(f"{table}.{other}", f"is given as well as [{table}.{key}]; keep one")
    if design.trays.kv and design.trays.radiant:
        yield Problem("trays.kv", "is of trays on the shelves; leave it or trays.heating out")
    if design.vacuum.curve and design.vacuum.speed:
        yield Problem("vacuum.speed", "is given as well as vacuum.curve; leave one out")
    fluid, cold = design.shelf_loop.fluid or "glycol", design.refrigeration
    if design.shelf_loop.concentration and "glycol" not in fluid:
        yield Problem("shelf_loop.concentration", f"is for glycol, not {fluid}; leave it out")
    if maker := cold.compressor:
        terms = [len(maker.cooling or ()), len(maker.power or ()), 10 * bool(maker.standard)]
        if terms != ([0, 0, 0] if maker.table else [10, 10, 10]):
            fix = "a table alone, or a standard with ten terms each for cooling and power"
            yield Problem("refrigeration.compressor", f"is not whole; give {fix}")
        if cold.capacity:
            fix = "is given as well as [refrigeration.compressor]; keep one"
            yield Problem("refrigeration.capacity", fix)
