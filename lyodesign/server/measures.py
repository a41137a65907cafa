"""The row of measures at the top of the page, which shows what the last change did."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from lyodesign.core.constants import HOUR
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.formatting import Units, significant
from lyodesign.outputs.stiffening import harmonic_models
from lyodesign.outputs.summary import is_of_strength, tightest

_LEAST_CHANGE = 1e-4  # as a fraction of the value; a smaller one reads as "no change"
_WHOLE_NUMBERS_FROM = 100  # a value this large is shown without decimals
_DECIMALS_BY_UNIT = {"%": 0, "h": 1}
_DECIMALS_OF_MONEY = 2


@dataclass(frozen=True)
class PageFigure:
    """A value in "kg", "Pa", "h", "%" or a currency."""

    value: float
    unit: str


@dataclass(frozen=True)
class MeasureView:
    """A measure as text. `change` is "" if the previous design had nothing to compare it with."""

    label: str
    value: str
    change: str = ""
    has_changed: bool = False


def measures_of(results: Results) -> dict[str, PageFigure]:
    """Those measures that `results` have, by their labels."""
    data = results.data
    measures = {}
    if "vessel" in data:
        measures["Chamber mass"] = PageFigure(data["vessel"]["mass_kg"], "kg")
        weakest = tightest(check for check in data["checks"] if is_of_strength(check))
        has_collapse = "fea" in data and "collapse" in data["fea"]
        label = "Margin, with collapse" if has_collapse else "Strength margin"
        measures[label] = PageFigure(100 * (1 - weakest["utilisation"]), "%")
    if "fea" in data:
        as_designed, *_without_rings = harmonic_models(data["fea"]).values()
        measures["Linear buckling"] = PageFigure(as_designed["buckling_pressure_Pa"], "Pa")
    if "cycle" in data and data["cycle"]["dries"]:
        measures["Batch time"] = PageFigure(data["cycle"]["duration_s"] / HOUR, "h")
    if "economics" in data:
        economics = data["economics"]
        measures["Cost a kg"] = PageFigure(economics["cost_per_kg"], economics["currency"])
    if "bom" in data:
        to_the_nearest_hundred = round(data["bom"]["cost"], -2)
        measures["Machine cost"] = PageFigure(to_the_nearest_hundred, data["bom"]["currency"])
    return measures


def measure_views(
    *, before: Mapping[str, PageFigure], now: Mapping[str, PageFigure], units: Units
) -> list[MeasureView]:
    """Each of the measures `now`, with its change from the design `before`."""
    return [_view(label, before.get(label), measure, units) for label, measure in now.items()]


def _view(label: str, before: PageFigure | None, now: PageFigure, units: Units) -> MeasureView:
    value = _formatted(now.value, like=now, units=units)
    if before is None or before.unit != now.unit:
        return MeasureView(label, value)
    change = now.value - before.value
    size = _formatted(significant(abs(change), digits=3), like=now, units=units)
    reads_as_zero = size == _formatted(0, like=now, units=units)
    if reads_as_zero or abs(change) < _LEAST_CHANGE * abs(now.value):
        return MeasureView(label, value, "no change")
    sign = "+" if change > 0 else "−"
    return MeasureView(label, value, sign + size, has_changed=True)


def _formatted(value: float, *, like: PageFigure, units: Units) -> str:
    """`value` in the unit, and with the decimals, that suit the measure `like`."""
    size = abs(like.value)
    if like.unit in ("kg", "Pa"):
        return units(value, like.unit, size)
    decimals = _DECIMALS_BY_UNIT.get(like.unit, _DECIMALS_OF_MONEY)
    if size >= _WHOLE_NUMBERS_FROM:
        decimals = 0
    return f"{value:,.{decimals}f} {like.unit}"
