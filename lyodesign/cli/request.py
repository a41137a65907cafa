"""Carrying out one command: loading its design, writing its files and printing its results."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

import typer

import lyodesign

if TYPE_CHECKING:
    from lyodesign import Result
    from lyodesign.design.schema.design import Design
    from lyodesign.runtime.stages import Progress


class JobFunction(Protocol):
    """A function of the API, such as `lyodesign.cad`, with its own options already filled in."""

    def __call__(self, design: Design, /, *, progress: Progress) -> Result: ...


@dataclass(frozen=True)
class Request:
    """The arguments that most commands share: FILE, `-o`, each `--set`, and `--json`."""

    file: Path
    output: Path | None
    settings: list[str] | None
    as_json: bool

    def overrides(self) -> dict[str, object]:
        """The values of `--set`, by their dotted keys."""
        from lyodesign.design.overrides import parse_setting

        return dict(parse_setting(setting) for setting in self.settings or ())

    def load(self) -> tuple[Design, Path]:
        """The design, and the folder that its files go to."""
        from lyodesign.outputs.files.folder import default_folder

        design = lyodesign.load(self.file, self.overrides())
        return design, self.output or default_folder(design.name)

    def carry_out(self, job: JobFunction, *, summary: bool = True) -> tuple[Result, Path]:
        """Run `job` on the design, write its files, and print its results as JSON or a `summary`.

        It returns the result and the folder.
        """
        from lyodesign.design.line_numbers import with_line_numbers
        from lyodesign.outputs.files.folder import check_writable
        from lyodesign.outputs.terminal import run as terminal

        design, folder = self.load()
        check_writable(folder)
        with (
            terminal.progress(quiet=self.as_json) as progress,
            with_line_numbers(self.file, self._set_keys()),
        ):
            result = job(design, progress=progress)
            result.write(folder, progress=progress)
        if self.as_json:
            print_json(result.to_dict())
        elif summary:
            _print_summary(design, result, folder)
        return result, folder

    def _set_keys(self) -> list[str]:
        """The keys that `--set` gives. An error in one of them is on no line of the file."""
        keys = []
        for setting in self.settings or ():
            key, _, _ = setting.partition("=")
            keys.append(key.strip())
        return keys


def print_json(data: object) -> None:
    typer.echo(json.dumps(data, indent=2))


def _print_summary(design: Design, result: Result, folder: Path) -> None:
    from lyodesign.outputs.formatting import Units
    from lyodesign.outputs.terminal.run import print_summary

    data = result.to_dict()
    units = Units(design.report.units)
    print_summary(data, folder, units)
    if "optimise" in data:
        from lyodesign.outputs.terminal.studies import print_optimum

        print_optimum(data["optimise"], units)
