"""The commands and their flags. A command's docstring is its help.

Each command imports what it needs only when it runs, so that `--help` stays quick.
"""

from __future__ import annotations

import os
import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import lyodesign
from lyodesign.cli.exit_codes import exit_on_error, exit_with_verdict
from lyodesign.cli.request import Request, print_json
from lyodesign.core.errors import bad_input
from lyodesign.runtime.interrupts import stop_promptly
from lyodesign.runtime.process_settings import ONE_THREAD, QUICK_START, tune_own_process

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

    with exit_on_error():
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
    watch: Annotated[
        bool, typer.Option("--watch", help="Run again whenever FILE is saved.")
    ] = False,
) -> None:
    """Everything: sizing, STEP files, FEA, drawings and the report."""
    request = Request(file, output, settings, json)
    if watch:
        from lyodesign.cli.watch import watch_file

        watch_file(request, full=full, collapse=collapse)
    from lyodesign.workers import shared_workers

    # The workers start first, so that they load their libraries while the design is read.
    with exit_on_error(), shared_workers():
        result, _ = request.carry_out(partial(lyodesign.run, full=full, collapse=collapse))
    exit_with_verdict(result.passed)


@app.command()
def size(
    file: File,
    output: Output = None,
    settings: Settings = None,
    json: AsJson = False,
    uncertainty: Annotated[
        bool, typer.Option("--uncertainty", help="Try the assumed values.")
    ] = False,
) -> None:
    """Thermal sizing only."""
    request = Request(file, output, settings, json)
    with exit_on_error():
        result, _ = request.carry_out(partial(lyodesign.size, uncertainty=uncertainty))
    exit_with_verdict(result.passed)


@app.command()
def cad(file: File, output: Output = None, settings: Settings = None, json: AsJson = False) -> None:
    """STEP files and the bill of materials only."""
    request = Request(file, output, settings, json)
    with exit_on_error():
        result, _ = request.carry_out(lyodesign.cad)
    exit_with_verdict(result.passed)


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
    request = Request(file, output, settings, json)
    with exit_on_error():
        result, _ = request.carry_out(partial(lyodesign.fea, full=full, collapse=collapse))
    exit_with_verdict(result.passed)


@app.command()
def optimise(
    file: File, output: Output = None, settings: Settings = None, json: AsJson = False
) -> None:
    """The lightest or cheapest wall and rings, from stock, that pass."""
    request = Request(file, output, settings, json)
    with exit_on_error():
        result, _ = request.carry_out(lyodesign.optimise)
    exit_with_verdict(result.passed)


@app.command()
def sweep(
    file: File,
    vary: Annotated[
        list[str], typer.Option("--vary", metavar="KEY=A,B,C", help="A list, or START:STOP:STEP.")
    ],
    output: Output = None,
    settings: Settings = None,
    json: AsJson = False,
    stages: Annotated[str | None, typer.Option(metavar="size,cad,fea", help="What to run.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on Dask.")] = None,
) -> None:
    """Run every combination of some values, and write sweep.csv."""
    with exit_on_error():
        from lyodesign.outputs.formatting import Units
        from lyodesign.outputs.terminal import studies as terminal_studies
        from lyodesign.studies.ranges import parse_vary

        design, folder = Request(file, output, settings, json).load()
        varied = dict(parse_vary(text) for text in vary)
        wanted = None
        if stages:
            wanted = [stage.strip().lower() for stage in stages.split(",")]
        with terminal_studies.progress_bar(quiet=json) as bar:
            rows = lyodesign.sweep(
                design, varied, folder, stages=wanted, scheduler=scheduler, progress=bar
            )
        passed = all(row["passed"] for row in rows)
        if json:
            print_json({"format": 1, "passed": passed, "rows": rows})
        else:
            terminal_studies.print_sweep(rows, list(varied), folder, Units(design.report.units))
    exit_with_verdict(passed)


@app.command()
def fit(
    file: File,
    log: Annotated[Path, typer.Argument(metavar="LOG", help="The trial's log, CSV or xlsx.")],
    output: Output = None,
    settings: Settings = None,
    json: AsJson = False,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="ROLE=NAME [UNIT]", help='Name one: --column "shelf=Inlet [°C]".'),
    ] = None,
) -> None:
    """Learn the product's values from the log of a trial, which FILE describes."""
    with exit_on_error():
        from lyodesign.outputs.terminal.fit import print_fit
        from lyodesign.outputs.terminal.run import progress

        columns = {}
        for text in column or ():
            role, _, names = text.partition("=")
            columns[role.strip().lower()] = names
        overrides = Request(file, output, settings, json).overrides()
        with progress(quiet=json):
            fitted = lyodesign.fit(file, log, columns=columns, overrides=overrides)
        folder = fitted.write(output)
        if json:
            print_json(fitted.to_dict())
        else:
            print_fit(fitted.to_dict(), folder)
    exit_with_verdict(fitted.passed)


@app.command()
def diff(
    before: Annotated[
        Path, typer.Argument(metavar="A", help="An output folder, or its results.json.")
    ],
    after: Annotated[Path, typer.Argument(metavar="B", help="Another.")],
    json: AsJson = False,
) -> None:
    """Compare two runs."""
    with exit_on_error():
        from lyodesign.outputs.formatting import Units
        from lyodesign.outputs.terminal.studies import print_changes
        from lyodesign.studies.comparison import compare, read_run

        changes = compare(read_run(before), read_run(after))
        if json:
            print_json(changes)
        else:
            print_changes(changes, Units())


@app.command()
def serve(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="The design file; else a new one.")
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="Else any that is free.")] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Edit the design in a browser, with the machine and its verdict live beside it."""
    with exit_on_error():
        from lyodesign.cli.serve import serve_design

        serve_design(file, port, open_browser=not no_browser)


@app.command()
def schema() -> None:
    """Print the design file's JSON Schema, for editors."""
    from lyodesign.design.schema.json_schema import json_schema

    print_json(json_schema())


def main() -> None:
    """Run the command line, in a process that is lyodesign's alone."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a legacy console cannot print every unit sign
            stream.reconfigure(errors="replace")
    os.environ.update(QUICK_START)
    if "fea" not in sys.argv[1:2]:  # which alone solves large systems in this process
        os.environ.update(ONE_THREAD)
    stop_promptly()
    tune_own_process()
    app()
