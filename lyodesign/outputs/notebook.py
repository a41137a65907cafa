"""A result's tables and figures, in the forms that a script or a notebook takes."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from io import StringIO
from math import nan
from os import PathLike
from pathlib import Path, PurePosixPath

from lyodesign.outputs.schema.checks import CheckData

TableRow = dict[str, str | float]  # a value for each column

# The columns of the CSV files that hold text, even where it looks like a number, as 304 does.
_TEXT_COLUMNS = {
    "part_number",
    "name",
    "supply",
    "material",
    "stock_size",
    "duty",
    "currency",
    "shape",
    "stage",
}


def rows_of(content: bytes) -> list[TableRow]:
    """The rows of a CSV file that lyodesign wrote. A missing number is NaN."""
    rows = []
    for cells in csv.DictReader(StringIO(content.decode(), newline="")):
        rows.append({column: _value_of(cell, column) for column, cell in cells.items()})
    return rows


def _value_of(cell: str, column: str) -> str | float:
    if column in _TEXT_COLUMNS:
        return cell
    if not cell:
        return nan
    if column == "quantity":
        return int(cell)
    return float(cell)


def check_rows(checks: Iterable[CheckData]) -> list[TableRow]:
    """The checks, all with the same columns. Those that are not of temperatures have NaN there."""
    return [
        {
            "name": check["name"],
            "demand": check["demand"],
            "limit": check["limit"],
            "unit": check["unit"],
            "utilisation": check["utilisation"],
            "passed": check["passed"],
            "basis": check["basis"],
            "group": check["group"],
            "kind": check["kind"],
            "margin": check["margin"],
            "reached_K": check.get("reached_K", nan),
            "allowed_K": check.get("allowed_K", nan),
            "id": check["id"],
        }
        for check in checks
    ]


@dataclass(frozen=True)
class ResultFigure:
    """A chart in SVG or a picture in PNG, with its file's `name`. A notebook displays it."""

    name: str
    content: bytes = field(repr=False)

    def save(self, path: str | PathLike[str] | None = None) -> Path:
        """Write it to `path`, by default its name, and return the file. The suffix is optional."""
        target = Path(path or self.name)
        suffix = PurePosixPath(self.name).suffix
        if target.is_dir():
            target /= self.name
        elif not target.suffix:
            target = target.with_suffix(suffix)
        elif target.suffix.lower() != suffix:
            raise ValueError(f"{self.name} cannot be saved as {target.name}; end that in {suffix}")
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(self.content)
        return target

    def _repr_svg_(self) -> str | None:
        return self.content.decode() if self.name.endswith(".svg") else None

    def _repr_png_(self) -> bytes | None:
        return self.content if self.name.endswith(".png") else None


def figures_in(files: Mapping[str, bytes]) -> dict[str, ResultFigure]:
    """The charts and pictures among `files`, by their names without folder or suffix."""
    figures = {}
    for name, content in files.items():
        path = PurePosixPath(name)
        if path.suffix in (".svg", ".png"):
            figures[path.stem] = ResultFigure(path.name, content)
    return figures
