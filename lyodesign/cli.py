"""The command line. Its commands and flags are public; this module's Python names are not."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

import lyodesign
from lyodesign.errors import DesignError, SolverError, bad_input

PASSED, FAILED, BAD_INPUT, BROKEN, INTERRUPTED = 0, 1, 2, 3, 130

app = typer.Typer(
    help="Design a batch freeze dryer: thermal sizing, STEP files and vacuum-vessel FEA.",
    epilog="Exit codes: 0 all checks pass, 1 a check fails, 2 bad input, 3 anything else.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)

File = Annotated[Path, typer.Argument(metavar="FILE", help="The design file (TOML).")]
Output = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="DIR", help="Folder to write; else outputs/<name>."),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help='Override a key: --set "vessel.wall=8 mm".'),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the results alone, as JSON.")]
Full = Annotated[bool, typer.Option("--full", help="Add the 3D model, with nozzles and saddles.")]
Collapse = Annotated[bool, typer.Option("--collapse", help="Add the nonlinear collapse analysis.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"lyodesign {lyodesign.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Options that come before the command."""


@app.command()
def init(file: File = Path("dryer.toml")) -> None:
    """Write a commented starting design."""
    from importlib.resources import files

    with _exit_codes():
        starter = files("lyodesign.design").joinpath("starter.toml").read_bytes()
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            with file.open("xb") as stream:
                stream.write(starter)
        except FileExistsError:
            raise bad_input(str(file), "exists already; name another file") from None
    typer.echo(f"Wrote {file}. Edit it, then: lyodesign run {file}")


@app.command()
def run(
    file: File,
    output: Output = None,
    settings: Settings = None,
    json: AsJson = False,
    full: Full = False,
    collapse: Collapse = False,
) -> None:
    """Everything: sizing, STEP files, FEA and the report."""
    _do("run", file, output, settings, json, full=full, collapse=collapse)


@app.command()
def size(
    file: File, output: Output = None, settings: Settings = None, json: AsJson = False
) -> None:
    """Thermal sizing only."""
    _do("size", file, output, settings, json)


@app.command()
def cad(file: File, output: Output = None, settings: Settings = None, json: AsJson = False) -> None:
    """STEP files only."""
    _do("cad", file, output, settings, json)


@app.command()
def fea(
    file: File,
    output: Output = None,
    settings: Settings = None,
    json: AsJson = False,
    full: Full = False,
    collapse: Collapse = False,
) -> None:
    """Stress and buckling of the vessel, stiffened beside unstiffened."""
    _do("fea", file, output, settings, json, full=full, collapse=collapse)


def _do(
    job: str,
    file: Path,
    output: Path | None,
    settings: list[str] | None,
    json: bool,
    **options: Any,
) -> NoReturn:
    with _exit_codes():
        from lyodesign.design.reader import parse_setting
        from lyodesign.outputs import terminal
        from lyodesign.outputs.folder import check_writable, default_folder

        design = lyodesign.load(file, dict(map(parse_setting, settings or ())))
        folder = output or default_folder(design.name)
        check_writable(folder)
        with terminal.progress(quiet=json) as progress:
            result = getattr(lyodesign, job)(design, progress=progress, **options)
            result.write(folder, progress=progress)
        if json:
            sys.stdout.write((folder / "results.json").read_text("utf-8"))
        else:
            terminal.print_summary(result.to_dict(), folder)
    raise typer.Exit(PASSED if result.passed else FAILED)


@contextmanager
def _exit_codes() -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        _stop(BAD_INPUT, *map(str, error.problems))
    except KeyboardInterrupt:
        _stop(INTERRUPTED, "interrupted")
    except Exception as error:
        if os.environ.get("LYODESIGN_DEBUG"):
            raise
        _stop(BROKEN, _explain(error))


def _explain(error: Exception) -> str:
    if "cannot open shared object file" in str(error):
        return f"{error}. Install the system libraries that the README lists under Install."
    if isinstance(error, SolverError | OSError):
        return str(error)
    return f"{type(error).__name__}: {error}. This is a bug; LYODESIGN_DEBUG=1 shows where."


def _stop(code: int, *messages: str) -> NoReturn:
    for message in messages:
        typer.echo(f"error: {message}", err=True)
    raise typer.Exit(code)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a legacy console cannot print every unit sign
            stream.reconfigure(errors="replace")
    app()
