"""Tables as CSV that a spreadsheet opens safely."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Sequence
from math import isnan
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lyodesign.thermal.history import History

_HISTORY = {
    "time_s": "time",
    "stage": "stage",
    "shelf_K": "shelf",
    "product_K": "product",
    "surface_K": "surface",
    "frost_surface_K": "frost_surface",
    "wall_K": "wall",
    "pressure_Pa": "pressure",
    "water_in_product_kg": "water",
    "frost_kg": "frost",
    "vapour_kg_s": "vapour",
    "cooling_W": "cooling",
    "heating_W": "heating",
}


def write_csv(path: Path, heading: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(map(_cell, row) for row in (heading, *rows))


def write_history(history: History, path: Path) -> None:
    rows = ([getattr(sample, name) for name in _HISTORY.values()] for sample in history.samples)
    write_csv(path, list(_HISTORY), rows)


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return "" if isnan(value) else f"{value:.9g}"
    text = "" if value is None else str(value)
    # A spreadsheet runs text that starts like a formula. A negative quantity is not one.
    quantity = text[1:2].isdigit() and not set(text[1:]) & set("=+-@|!(")
    risky = isinstance(value, str) and text.lstrip()[:1] in tuple("=+-@") and not quantity
    return f"'{text}" if risky else text
