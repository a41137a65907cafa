"""The stages before the dryer, in `results.json` and in the report."""

from __future__ import annotations

from typing import Any

from lyodesign.outputs.document import Block, Row, Section, Table
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.plant_results import key_for
from lyodesign.thermal.upstream.line import Dryer, Line
from lyodesign.thermal.upstream.stage import Stage, Stream
from lyodesign.working import Line as WorkingLine

# Of a dryer in brief: label, attribute and unit.
_BRIEF = (
    ("Bore", "inner_diameter", "m"),
    ("Length", "length", "m"),
    ("Shelf area", "shelf_area", "m2"),
    ("Refrigeration", "capacity", "W"),
    ("Cycle time", "duration", "s"),
    ("Water that the dryer removes", "water", "kg"),
    ("Energy of the whole line", "energy", "J"),
)


def line_results(line: Line) -> dict[str, Any]:
    data: dict[str, Any] = {stage.name: _stage(stage) for stage in line.stages}
    data["line"] = {
        "feed_kg": line.feed.mass,
        "delivered_kg": line.delivered.mass,
        "upstream_energy_J": line.energy,
    }
    for name, dryer in _dryers(line).items():
        figures = {key_for(key, unit): getattr(dryer, key) for _, key, unit in _BRIEF}
        data["line"][key_for(name)] = figures | {
            "per_feed_J_kg": dryer.energy / line.feed.mass,
            "passed": dryer.passed,
        }
    return data


def line_sections(line: Line, show: Units) -> list[Section]:
    dryers = _dryers(line)
    rows: list[Row] = [
        (label, *(show(getattr(d, key), unit) for d in dryers.values()))
        for label, key, unit in _BRIEF
    ]
    rows.append(
        (
            "Energy for each unit of feed",
            *(show(d.energy / line.feed.mass, "energy per mass") for d in dryers.values()),
        )
    )
    rows.append(
        ("The dryer passes its checks", *("yes" if d.passed else "no" for d in dryers.values()))
    )
    sections = [Section("The line", [Table("", ("", *dryers), rows, (1, 2))])]
    return sections + [
        Section(stage.name.replace("_", " ").capitalize(), _blocks(stage, show))
        for stage in line.stages
    ]


def _dryers(line: Line) -> dict[str, Dryer]:
    both = {"with the stages": line.with_stages, "without": line.without}
    return {name: dryer for name, dryer in both.items() if dryer}


def _figures(stage: Stage) -> dict[str, WorkingLine]:
    lines = {line.symbol: line for line in stage.sheet.lines}
    return {name: lines[symbol] for name, symbol in stage.figures.items()}


def _stage(stage: Stage) -> dict[str, Any]:
    data: dict[str, Any] = {
        key_for(name, line.unit): line.value if isinstance(line.value, int) else float(line.value)
        for name, line in _figures(stage).items()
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


def _blocks(stage: Stage, show: Units) -> list[Block]:
    def state(stream: Stream) -> str:
        return f"{show(stream.mass, 'kg')} at {show(stream.temperature, 'temperature')}"

    rows: list[Row] = [("Receives", state(stage.received)), ("Delivers", state(stage.delivered))]
    rows += [
        (name[0].upper() + name[1:].replace("_", " "), show(line.value, line.unit))
        for name, line in _figures(stage).items()
    ]
    blocks: list[Block] = [
        Table("", (), [*rows, ("Energy a batch", show(stage.energy, "J"))], (1,))
    ]
    for table in stage.comparisons:
        cells = [
            (name, *map(show, row, table.columns.values())) for name, row in table.rows.items()
        ]
        blocks.append(Table(table.title, ("", *table.columns), cells, (1, 2, 3, 4)))
    return blocks
