"""Which files a job writes."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from pathlib import Path

from lyodesign import __version__
from lyodesign.design.writer import to_toml
from lyodesign.outcome import Outcome
from lyodesign.outputs.csv_files import write_bill, write_history
from lyodesign.outputs.folder import replacing
from lyodesign.outputs.results import results


def write_all(
    outcome: Outcome, wanted: frozenset[str], folder: Path, progress: Callable[[str], None]
) -> None:
    design = f"# Resolved by lyodesign {__version__}: running this file repeats the run.\n"
    design += to_toml(outcome.design)
    with replacing(folder, hashlib.sha256(design.encode()).hexdigest()) as fresh:
        (fresh / "design.toml").write_text(design, "utf-8")
        text = json.dumps(results(outcome), indent=2, allow_nan=False)
        (fresh / "results.json").write_text(text + "\n", "utf-8")
        if outcome.plant:
            write_history(outcome.plant.batch.history, fresh / "batch.csv")
        if "step" in wanted:
            from lyodesign.outputs.step import write_step

            progress("Writing STEP")
            write_step(outcome.design.name, outcome.parts, fresh)
        if outcome.bill:
            write_bill(outcome.bill, fresh / "bom.csv")
        if "drawings" in wanted:
            from lyodesign.outputs.drawings.package import write_drawings

            progress("Drawing")
            write_drawings(outcome, fresh)
        if "fields" in wanted:
            from lyodesign.outputs.fea_files import write_fea_files

            progress("Writing the FEA's fields")
            write_fea_files(outcome, fresh / "fea")
        if "report" in wanted:
            from lyodesign.outputs.report import write_report

            progress("Drawing the report")
            write_report(outcome, fresh)
