"""The stages before the dryer, in `results.json`."""

from __future__ import annotations

from typing import Any

from lyodesign.core.calculation import CalculationLine
from lyodesign.outputs.files.plant_results import key_for
from lyodesign.sizing.benefit import Benefit, Dryer
from lyodesign.thermal.upstream.line import UpstreamLine
from lyodesign.thermal.upstream.stage import Operation

# Of a dryer in brief: label, attribute and unit.
DRYER_FIGURES = (
    ("Bore", "inner_diameter", "m"),
    ("Length", "length", "m"),
    ("Shelf area", "shelf_area", "m2"),
    ("Refrigeration", "capacity", "W"),
    ("Cycle time", "duration", "s"),
    ("Water that the dryer removes", "water", "kg"),
    ("Energy of the whole line", "energy", "J"),
)


def line_results(line: UpstreamLine, benefit: Benefit | None) -> dict[str, Any]:
    data: dict[str, Any] = {stage.name: _stage(stage) for stage in line.stages}
    data["line"] = {
        "feed_kg": line.feed.mass,
        "delivered_kg": line.delivered.mass,
        "upstream_energy_J": line.energy,
    }
    for name, dryer in (dryers_of(benefit) if benefit else {}).items():
        figures = {key_for(key, unit): getattr(dryer, key) for _, key, unit in DRYER_FIGURES}
        data["line"][key_for(name)] = figures | {
            "per_feed_J_kg": dryer.energy / line.feed.mass,
            "passed": dryer.passed,
        }
    return data


def dryers_of(benefit: Benefit) -> dict[str, Dryer]:
    return {"with the stages": benefit.with_stages, "without": benefit.without}


def figures_of(stage: Operation) -> dict[str, CalculationLine]:
    lines = {line.symbol: line for line in stage.sheet.lines}
    return {name: lines[symbol] for name, symbol in stage.figures.items()}


def _stage(stage: Operation) -> dict[str, Any]:
    data: dict[str, Any] = {
        key_for(name, line.unit): line.value if isinstance(line.value, int) else float(line.value)
        for name, line in figures_of(stage).items()
    }
    data |= {
        "energy_J": stage.energy,
        "heat_removed_J": stage.heat_removed,
        "water_removed_kg": stage.water_removed,
    }
    data |= {"delivered_kg": stage.delivered.mass, "delivered_K": stage.delivered.temperature}
    for table in stage.comparisons:
        keys = [key_for(*column) for column in table.columns.items()]
        data["by_" + key_for(table.title.lower())] = [
            {"name": name, **dict(zip(keys, row, strict=True))} for name, row in table.rows.items()
        ]
    return data
