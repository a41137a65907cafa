"""Save what this lyodesign offers and writes, for tests/release to hold later versions to.

Run it once for each release: python scripts/record_release.py tests/release/<name>
"""

import csv
import inspect
import json
import shutil
import subprocess
import sys
from dataclasses import fields
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from typer.main import get_command

import lyodesign
from lyodesign.cli.commands import app

INPUTS = Path(__file__).resolve().parent.parent / "tests" / "release" / "inputs"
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
KEPT = ("design.toml", "results.json", "sweep.csv", ".lyodesign-files.json")


def interface() -> dict[str, Any]:
    program: Any = get_command(app)
    offered = {name: getattr(lyodesign, name) for name in lyodesign.__all__}
    callables = {name: each for name, each in offered.items() if inspect.isfunction(each)}
    callables["Result.write"] = lyodesign.Result.write
    return {
        "flags": {
            name: [flag for each in command.params for flag in each.opts]
            for name, command in {"": program, **program.commands}.items()
        },
        "arguments": {name: _arguments(each) for name, each in callables.items()},
        "check_fields": [field.name for field in fields(lyodesign.Check)],
        "attributes": {
            name: [member for member in vars(each) if not member.startswith("_")]
            for name, each in offered.items()
            if inspect.isclass(each)
        },
    }


def contents(folder: Path) -> dict[str, list[str]]:
    """Every file in an output folder, with its columns if it is a table."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {
        path.relative_to(folder).as_posix(): _columns(path) if path.suffix == ".csv" else []
        for path in files
    }


def record(target: Path) -> None:
    target.mkdir()
    _save(target / "interface.json", interface())
    schema = _lyodesign("schema").stdout
    _save(target / "keys.json", dict(design_keys(json.loads(schema))))
    for name, arguments in JOBS.items():
        with TemporaryDirectory() as scratch:
            _lyodesign(*arguments, "-o", scratch)
            (target / name).mkdir()
            _save(target / name / "contents.json", contents(Path(scratch)))
            for file in (Path(scratch, kept) for kept in KEPT):
                if file.exists():
                    shutil.copy(file, target / name)


def design_keys(table: dict[str, Any], prefix: str = "") -> list[tuple[str, Any]]:
    """Each dotted key of the JSON Schema, with the schema of its values."""
    found = []
    for name, entry in table["properties"].items():
        if "anyOf" in entry:
            found.append((prefix + name, {"accepts": entry["x-accepts"], **entry["anyOf"][0]}))
        else:
            found += design_keys(entry.get("items", entry), f"{prefix}{name}.")
    return found


def _arguments(function: Any) -> list[list[Any]]:
    """Name, kind and default. A default that is a function has no lasting text."""
    return [
        [each.name, each.kind.name, "required" if each.default is each.empty else _text(each)]
        for each in inspect.signature(function).parameters.values()
    ]


def _text(parameter: inspect.Parameter) -> str:
    return "a function" if callable(parameter.default) else repr(parameter.default)


def _columns(path: Path) -> list[str]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return next(csv.reader(file))


def _lyodesign(*arguments: str) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-m", "lyodesign", *arguments]
    done = subprocess.run(command, cwd=INPUTS, capture_output=True, text=True)
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return done


def _save(path: Path, data: Any) -> None:
    path.write_text(json.dumps(data, indent=1, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
