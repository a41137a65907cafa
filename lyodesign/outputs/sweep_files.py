"""`sweep.csv`, and a plot of each headline result."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from lyodesign.outputs import charts
from lyodesign.outputs.csv_files import csv_bytes
from lyodesign.outputs.formatting import Units

Row = dict[str, Any]

HEADLINES = {
    "utilisation": ("Highest utilisation", "fraction"),
    "vessel.mass_kg": ("Vessel mass", "kg"),
    "fea.stiffened.buckling_pressure_Pa": ("Buckling pressure", "Pa"),
    "fea.unstiffened.buckling_pressure_Pa": ("Buckling pressure, unstiffened", "Pa"),
    "cycle.duration_s": ("Cycle time", "s"),
    "refrigeration.capacity_W": ("Refrigeration", "W"),
    "energy.per_water_J_kg": ("Energy for the water", "energy per mass"),
    "bom.cost": ("Cost", ""),
}
_MOST_LEGEND = 12


def sweep_files(rows: Sequence[Row], varied: list[str]) -> dict[str, bytes]:
    columns = list(dict.fromkeys(key for row in rows for key in row))
    files = {"sweep.csv": csv_bytes(columns, ([row.get(key) for key in columns] for row in rows))}
    return files | {
        f"plots/{key}.svg": _plot(rows, varied, key) for key in HEADLINES if key in columns
    }


def _plot(rows: Sequence[Row], varied: list[str], key: str) -> bytes:
    """Against the first key varied, with a line for each combination of the others."""
    (title, unit), show = HEADLINES[key], Units()
    figure, (axes,) = charts.new_figure(height=4.5)
    places = {
        value: index
        for index, value in enumerate(dict.fromkeys(str(row[varied[0]]) for row in rows))
    }
    lines: dict[str, list[Row]] = {}
    for row in rows:
        if key in row:
            lines.setdefault(", ".join(str(row[other]) for other in varied[1:]), []).append(row)
    size = max(row[key] for line in lines.values() for row in line)
    for label, line in lines.items():
        spots = [(places[str(row[varied[0]])], show.convert(row[key], unit, size)) for row in line]
        (drawn,) = axes.plot(*zip(*spots, strict=True), "o-", ms=5, lw=1.2, label=label)
        if failing := [spot for spot, row in zip(spots, line, strict=True) if not row["passed"]]:
            axes.plot(*zip(*failing, strict=True), "o", ms=5, mfc="white", color=drawn.get_color())
    every = len(places) // 12 + 1
    axes.set_xticks(
        list(places.values())[::every], [text.replace("$", r"\$") for text in list(places)[::every]]
    )
    axes.set(
        xlabel=f"{varied[0]} (hollow points fail a check)",
        ylabel=f"{title}, {show.label(unit, size)}".strip(", "),
    )
    if 1 < len(lines) <= _MOST_LEGEND:
        legend = axes.legend(
            title="\n".join(varied[1:]), loc="center left", bbox_to_anchor=(1, 0.5), frameon=False
        )
        for text in legend.get_texts():
            text.set_parse_math(False)
    return charts.to_svg(figure)
