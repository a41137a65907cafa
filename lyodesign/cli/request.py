"""Carrying out one command: its design, its output and its exit code."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import typer

import lyodesign
from lyodesign.core.errors import DesignError, explain
from lyodesign.runtime.interrupts import is_interruption

if TYPE_CHECKING:
    from lyodesign import Result
    from lyodesign.design.schema.design import Design

PASSED, FAILED, BAD_INPUT, BROKEN, INTERRUPTED = 0, 1, 2, 3, 130


@dataclass(frozen=True)
class Request:
    file: Path
    output: Path | None
    settings: list[str] | None
    json: bool

    def load(self) -> tuple[Design, Path]:
        from lyodesign.design.reader import parse_setting
        from lyodesign.outputs.files.folder import default_folder

        design = lyodesign.load(self.file, dict(map(parse_setting, self.settings or ())))
        return design, self.output or default_folder(design.name)

    def do(self, job: str, *, summary: bool = True, **options: Any) -> tuple[Result, Path]:
        from lyodesign.design.line_numbers import located
        from lyodesign.outputs.files.folder import check_writable
        from lyodesign.outputs.formatting import Units
        from lyodesign.outputs.terminal import run as terminal

        design, folder = self.load()
        check_writable(folder)
        set_keys = [setting.partition("=")[0].strip() for setting in self.settings or ()]
        with terminal.progress(quiet=self.json) as progress, located(self.file, set_keys):
            result = getattr(lyodesign, job)(design, progress=progress, **options)
            result.write(folder, progress=progress)
        data, show = result.to_dict(), Units(design.report.units)
        if self.json:
            print_json(data)
        elif summary:
            terminal.print_summary(data, folder, show)
            if "optimise" in data:
                from lyodesign.outputs.terminal.studies import print_optimum

                print_optimum(data["optimise"], show)
        return result, folder


def print_json(data: Any) -> None:
    from json import dumps

    typer.echo(dumps(data, indent=2))


@contextmanager
def exit_codes() -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        _stop(BAD_INPUT, *map(str, error.problems))
    except KeyboardInterrupt:
        _stop(INTERRUPTED, "interrupted")
    except Exception as error:
        if is_interruption(error):
            _stop(INTERRUPTED, "interrupted")
        if os.environ.get("LYODESIGN_DEBUG"):
            raise
        _stop(BROKEN, explain(error))


def _stop(code: int, *messages: str) -> NoReturn:
    for message in messages:
        typer.echo(f"error: {message}", err=True)
    raise typer.Exit(code)
