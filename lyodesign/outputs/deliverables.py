"""Which files an outcome gives."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from lyodesign import __version__
from lyodesign.design.schema import Design
from lyodesign.design.writer import to_toml
from lyodesign.outcome import LineOutcome, Outcome
from lyodesign.outputs.csv_files import write_bill, write_history
from lyodesign.outputs.results import results
from lyodesign.worker import Worker


def make_files(
    outcome: Outcome | LineOutcome, progress: Callable[[str], None], helper: Worker | None = None
) -> dict[str, bytes]:
    """By their names in the output folder. With a `helper`, the drawings and the report too."""
    files = record(outcome.design, results(outcome))
    if isinstance(outcome, LineOutcome):
        return files
    with TemporaryDirectory() as name:
        folder = Path(name)
        drawing = helper.submit(_draw_slow_sheets, outcome, folder) if helper else None
        if outcome.plant:
            write_history(outcome.plant.batch.history, folder / "batch.csv")
        if helper:
            from lyodesign.outputs.report import write_report

            progress("Writing the report")
            write_report(outcome, folder)
        if outcome.bill:
            from lyodesign.outputs.step import write_step

            progress("Writing STEP")
            write_step(outcome.design.name, outcome.parts, folder)
            write_bill(outcome.bill, folder / "bom.csv")
        if outcome.fea:
            from lyodesign.outputs.fea_files import write_fea_files

            progress("Writing the FEA's fields")
            write_fea_files(outcome, folder / "fea")
        if drawing:
            from lyodesign.outputs.drawings import package

            progress("Drawing")
            pages = package.draw_sheets(outcome, folder, slow=False)
            package.write_flat_patterns(outcome, folder)
            package.bind(outcome.design.name, pages | drawing.result(), folder / "drawings.pdf")
        return files | {
            p.relative_to(folder).as_posix(): p.read_bytes()
            for p in folder.rglob("*")
            if p.is_file()
        }


def record(design: Design, data: dict[str, Any]) -> dict[str, bytes]:
    heading = f"# Resolved by lyodesign {__version__}: running this file repeats the run.\n"
    return {
        "design.toml": (heading + to_toml(design)).encode(),
        "results.json": (json.dumps(data, indent=2, allow_nan=False) + "\n").encode(),
    }


def _draw_slow_sheets(outcome: Outcome, folder: Path) -> dict[int, bytes]:
    from lyodesign.outputs.drawings.package import draw_sheets

    return draw_sheets(outcome, folder, slow=True)
