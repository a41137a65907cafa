"""Save what this lyodesign offers and writes, so that tests/release can hold later versions to it.

Run it once for each release: python scripts/record_release.py tests/release/<name>
"""

import csv
import inspect
import json
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from tempfile import TemporaryDirectory

from typer.main import get_command

import lyodesign
from lyodesign.cli.commands import app
from lyodesign.design.schema.json_schema import Schema

INPUTS = Path(__file__).resolve().parent.parent / "tests" / "release" / "inputs"
# The command lines that are run on those inputs, by the name of the folder that records each.
JOBS = {
    "reference": ["run", "reference.toml"],
    "vessel": ["run", "vessel.toml", "--full", "--collapse"],
    "cascade": ["size", "cascade.toml"],
    "radiant-bed": ["size", "radiant-bed.toml"],
    "acrylic": ["run", "acrylic.toml"],
    "fit": ["fit", "trial.toml", "trial.csv"],
    "line": ["size", "line.toml"],
    "line-alone": ["size", "line-alone.toml"],
    "optimise": ["optimise", "optimise.toml"],
    "sweep": ["sweep", "sweep.toml", "--vary", "vessel.rings.count=0,5"],
}
# These files are copied whole. Of the others, only the names and the CSV columns are recorded.
KEPT_FILES = ("design.toml", "results.json", "sweep.csv", ".lyodesign-files.json")
FAILED_A_CHECK = 1  # an exit code; any higher one means that the job gave no verdict


def record(target: Path) -> None:
    """Record this release in the new folder `target`."""
    target.mkdir()
    _save_json(target / "interface.json", interface())
    schema = json.loads(_run_lyodesign("schema"))
    _save_json(target / "keys.json", dict(design_keys(schema)))
    for name, arguments in JOBS.items():
        _record_job(arguments, target / name)


def interface() -> dict[str, object]:
    """The command line's flags, and the public functions' arguments and classes' members."""
    public = {name: getattr(lyodesign, name) for name in lyodesign.__all__}
    functions = {name: item for name, item in public.items() if inspect.isfunction(item)}
    functions["Result.write"] = lyodesign.Result.write
    classes = {name: item for name, item in public.items() if inspect.isclass(item)}
    return {
        "flags": _flags_by_command(),
        "arguments": {name: _arguments(function) for name, function in functions.items()},
        "check_fields": [field.name for field in fields(lyodesign.Check)],
        "attributes": {name: _public_members(class_) for name, class_ in classes.items()},
    }


def contents(folder: Path) -> dict[str, list[str]]:
    """Every file in an output folder, with its columns if it is a CSV file."""
    columns_by_file = {}
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            columns = _columns(path) if path.suffix == ".csv" else []
            columns_by_file[path.relative_to(folder).as_posix()] = columns
    return columns_by_file


def design_keys(table: Schema, prefix: str = "") -> list[tuple[str, Schema]]:
    """Each dotted key in the JSON Schema of a table, with the schema of the key's values."""
    keys = []
    for name, entry in table["properties"].items():
        if "anyOf" in entry:  # a key, whose first alternative is its value and second is "auto"
            keys.append((prefix + name, {"accepts": entry["x-accepts"], **entry["anyOf"][0]}))
        else:
            inner_table = entry.get("items", entry)  # a list of tables has "items"
            keys += design_keys(inner_table, f"{prefix}{name}.")
    return keys


def _record_job(arguments: list[str], target: Path) -> None:
    with TemporaryDirectory() as scratch:
        _run_lyodesign(*arguments, "-o", scratch)
        output = Path(scratch)
        target.mkdir()
        _save_json(target / "contents.json", contents(output))
        for name in KEPT_FILES:
            if (output / name).exists():
                shutil.copy(output / name, target)


def _flags_by_command() -> dict[str, list[str]]:
    """The flags of each command. The program's own are under the empty name."""
    program = get_command(app)
    flags: dict[str, list[str]] = {}
    for name, command in {"": program, **program.commands}.items():
        flags[name] = []
        for parameter in command.params:
            flags[name] += parameter.opts
    return flags


def _arguments(function: Callable[..., object]) -> list[list[str]]:
    """The name, kind and default of each of a function's arguments."""
    parameters = inspect.signature(function).parameters.values()
    return [[each.name, each.kind.name, _default_as_text(each)] for each in parameters]


def _default_as_text(parameter: inspect.Parameter) -> str:
    if parameter.default is parameter.empty:
        return "required"
    if callable(parameter.default):
        return "a function"  # its repr holds an address, which changes from run to run
    return repr(parameter.default)


def _public_members(class_: type) -> list[str]:
    return [member for member in vars(class_) if not member.startswith("_")]


def _columns(path: Path) -> list[str]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return next(csv.reader(file))


def _run_lyodesign(*arguments: str) -> str:
    """Run the program in the folder of inputs, and return what it prints."""
    command = [sys.executable, "-m", "lyodesign", *arguments]
    finished = subprocess.run(command, cwd=INPUTS, capture_output=True, text=True)
    if finished.returncode > FAILED_A_CHECK:
        raise SystemExit(finished.stderr)
    return finished.stdout


def _save_json(path: Path, data: object) -> None:
    path.write_text(json.dumps(data, indent=1, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
