"""What a job found and what a writer gives, in forms that need no heavy library to read back."""

from __future__ import annotations

import json
from collections.abc import ItemsView, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lyodesign.core.checks import Check
from lyodesign.core.version import __version__
from lyodesign.design.schema.design import Design
from lyodesign.design.writer import to_toml


@dataclass(frozen=True)
class Results:
    """`design` is the resolved one, and `data` is what `results.json` holds."""

    design: Design
    checks: tuple[Check, ...]
    data: dict[str, Any]


@dataclass(frozen=True)
class Files:
    """Contents by their names. They are `degraded` if this computer could not draw them all."""

    contents: Mapping[str, bytes]
    degraded: bool = False

    def items(self) -> ItemsView[str, bytes]:
        return self.contents.items()


@dataclass(frozen=True)
class Preview:
    """Each part's triangles [mm] once, with the places of its copies, as the 3D view takes them."""

    parts: tuple[dict[str, Any], ...]


@dataclass(frozen=True)
class Study:
    """What a study adds to the results and the files of the design that it chose."""

    data: dict[str, Any]
    files: Mapping[str, bytes]


def files_in(folder: Path) -> Files:
    """For libraries that write only to disk."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    return Files({path.relative_to(folder).as_posix(): path.read_bytes() for path in paths})


def write_record(results: Results) -> Files:
    flags = [f"--{name}" for name in ("full", "collapse") if name in results.data.get("fea", ())]
    how = f" with {' '.join(flags)}" if flags else ""
    heading = f"# Resolved by lyodesign {__version__}: running this file{how} repeats the run.\n"
    data = json.dumps(results.data, indent=2, allow_nan=False) + "\n"
    return Files(
        {"design.toml": (heading + to_toml(results.design)).encode(), "results.json": data.encode()}
    )
