"""What a job found and what its writers give, in forms that need no heavy library to read.

A job's record is its `design.toml` and its `results.json`, which are written here.
"""

from __future__ import annotations

import json
from collections.abc import ItemsView, Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TypedDict

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.version import __version__
from lyodesign.design.schema.design import Design
from lyodesign.design.writer import to_toml
from lyodesign.outputs.schema.results import ResultsData, StageGroups


@dataclass(frozen=True)
class Results:
    """What a job found. `design` is the resolved one, and `data` is what `results.json` holds."""

    design: Design
    checks: tuple[Check, ...]
    data: ResultsData


@dataclass(frozen=True)
class Files:
    """The contents of files by name."""

    contents: Mapping[str, bytes]

    def items(self) -> ItemsView[str, bytes]:
        return self.contents.items()


class ViewGroup(StrEnum):
    """The groups of parts that the 3D view shows or hides together. A value labels its switch."""

    CHAMBER = "chamber"
    DOORS = "doors"
    SADDLES = "saddles"
    SHELVES = "shelves"
    TRAYS = "trays"
    TROLLEYS = "trolleys"
    TRACK = "track"
    EVAPORATOR = "evaporator"
    DUCT = "duct"
    JACKET = "jacket"
    PLANT = "plant"


class FacettedPart(TypedDict):
    """One part as triangles, in the form that `templates/viewer.js` reads as JSON."""

    name: str  # shown when the pointer is over the part
    number: str  # as in the bill, and in a check's `parts`
    component: Component  # as in a check's `component`
    group: ViewGroup
    wall: bool  # whether it is cut away to show the inside
    colour: str  # as "#rrggbb"
    points: list[float]  # x, y and z [mm] of each point in turn
    triangles: list[int]  # the indices of each triangle's three points in turn
    places: list[list[float]]  # for each copy, a 3 × 4 matrix row by row, with its shift in mm


@dataclass(frozen=True)
class Preview:
    """The machine as the 3D view takes it."""

    parts: tuple[FacettedPart, ...]


@dataclass(frozen=True)
class Study:
    """What a study adds to the results and the files of the design that it chose."""

    data: StageGroups
    files: Mapping[str, bytes]


def files_in(folder: Path) -> Files:
    """All the files under `folder`. This serves the libraries that can write only to disk."""
    contents = {}
    for path in folder.rglob("*"):
        if path.is_file():
            contents[path.relative_to(folder).as_posix()] = path.read_bytes()
    return Files(contents)


def write_record(results: Results) -> Files:
    """The resolved design and the results."""
    design_text = _heading(results.data) + to_toml(results.design)
    results_text = json.dumps(results.data, indent=2, allow_nan=False) + "\n"
    return Files({"design.toml": design_text.encode(), "results.json": results_text.encode()})


def _heading(data: ResultsData) -> str:
    """The comment at the top of the resolved design, which says how to repeat the run."""
    models = data.get("fea", {})
    flags = []
    if "full" in models:
        flags.append("--full")
    if "collapse" in models:
        flags.append("--collapse")
    how = f" with {' '.join(flags)}" if flags else ""
    return f"# Resolved by lyodesign {__version__}: running this file{how} repeats the run.\n"
