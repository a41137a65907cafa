"""The groups of `results.json` that describe the unit operations before the dryer."""

from __future__ import annotations

import re
from typing import cast

from lyodesign.core.calculation import CalculationLine
from lyodesign.outputs.schema.upstream import DryerData, LineData, UpstreamGroups
from lyodesign.sizing.benefit import Benefit, Dryer
from lyodesign.thermal.upstream.line import UpstreamLine
from lyodesign.thermal.upstream.unit_operation import Comparison, UnitOperation

# How a key ends, for the units that `Units` knows by a word.
_UNIT_IN_KEY = {"temperature": "K", "fraction": "", "head": "m"}


def upstream_results(line: UpstreamLine, benefit: Benefit | None) -> UpstreamGroups:
    """A group for each unit operation, in the line's order, and one for the whole line."""
    by_kind = {operation.kind.value: _operation(operation) for operation in line.operations}
    groups = cast(UpstreamGroups, by_kind)  # each unit operation chooses its own keys
    groups["line"] = _whole_line(line, benefit)
    return groups


def figures_of(operation: UnitOperation) -> dict[str, CalculationLine]:
    """The lines of its calculation that are results, by the stems of their keys."""
    lines = {line.symbol: line for line in operation.sheet.lines}
    return {stem: lines[symbol] for stem, symbol in operation.figures.items()}


def _operation(operation: UnitOperation) -> dict[str, object]:
    data: dict[str, object] = {}
    for stem, line in figures_of(operation).items():
        is_count = isinstance(line.value, int)
        data[_key(stem, line.unit)] = line.value if is_count else float(line.value)
    data["energy_J"] = operation.energy
    data["heat_removed_J"] = operation.heat_removed
    data["water_removed_kg"] = operation.water_removed
    data["delivered_kg"] = operation.delivered.mass
    data["delivered_K"] = operation.delivered.temperature
    for comparison in operation.comparisons:
        data[comparison.result_key] = _alternatives(comparison)
    return data


def _key(stem: str, unit: str) -> str:
    """A result key that ends in its unit.

    >>> _key("air_flow", "m3/s"), _key("evaporating", "temperature"), _key("solids", "fraction")
    ('air_flow_m3_s', 'evaporating_K', 'solids')
    """
    ending = _UNIT_IN_KEY.get(unit, unit)
    return re.sub(r"\W+", "_", f"{stem} {ending}").strip("_")


def _alternatives(comparison: Comparison) -> list[dict[str, str | float]]:
    alternatives = []
    for name, figures in comparison.rows.items():
        alternative: dict[str, str | float] = {"name": name}
        for heading, figure in zip(comparison.headings, figures, strict=True):
            alternative[heading.result_key] = figure
        alternatives.append(alternative)
    return alternatives


def _whole_line(line: UpstreamLine, benefit: Benefit | None) -> LineData:
    data: LineData = {
        "feed_kg": line.feed.mass,
        "delivered_kg": line.delivered.mass,
        "upstream_energy_J": line.energy,
    }
    if benefit:
        data["with_the_stages"] = _dryer(benefit.with_upstream, line.feed.mass)
        data["without"] = _dryer(benefit.without, line.feed.mass)
    return data


def _dryer(dryer: Dryer, feed_mass: float) -> DryerData:
    return {
        "inner_diameter_m": dryer.inner_diameter,
        "length_m": dryer.length,
        "shelf_area_m2": dryer.shelf_area,
        "capacity_W": dryer.capacity,
        "duration_s": dryer.duration,
        "water_kg": dryer.water,
        "energy_J": dryer.energy,
        "per_feed_J_kg": dryer.energy / feed_mass,
        "passed": dryer.passed,
    }
