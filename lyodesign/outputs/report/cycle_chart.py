"""The refrigeration cycle on the pressure-enthalpy diagram."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from lyodesign.design.schema.refrigeration import CASCADE, SINGLE
from lyodesign.outputs import charts
from lyodesign.outputs.charts import BLUE, GREY, RED
from lyodesign.outputs.formatting import ONE_BAR, Units
from lyodesign.thermal.plant.cycles import Cycle
from lyodesign.thermal.properties.refrigerant import State

_SAME_PRESSURE = 1.01  # the ratio within which two pressures count as one

# Where a state's number stands, in points from its dot. The left keeps these ones off the lines.
_NUMBERED_ON_THE_LEFT = (3, 5, 6)
_ABOVE_LEFT = (-10, 4)
_BELOW_RIGHT = (7, -4)


class _ChartState(NamedTuple):
    enthalpy: float  # J/kg
    pressure: float  # Pa

    @classmethod
    def of(cls, state: State) -> _ChartState:
        return cls(state.enthalpy, state.pressure)


def cycle_chart(cycle: Cycle, show: Units) -> bytes:
    """Each compression stage's path over the saturation lines, with the states numbered."""
    figure, (axes,) = charts.new_figure(height=4.0, legends_beside=True)
    for fluid in cycle.fluids:
        for line in cycle.saturation_lines(fluid):
            _draw_path(axes, [_ChartState.of(state) for state in line], GREY, show)
    if cycle.kind == SINGLE:
        _draw_path(axes, _closed_low_path(cycle), BLUE, show, label=cycle.fluid.name)
    else:
        low_path = _closed_low_path(cycle) if cycle.kind == CASCADE else _open_low_path(cycle)
        _draw_path(axes, low_path, BLUE, show, label="low stage")
        _draw_path(axes, _high_path(cycle), RED, show, label="high stage")

    for number, state_point in enumerate(cycle.state_points, 1):
        x, y = _on_chart(_ChartState.of(state_point.state), show)
        axes.plot(x, y, "o", markersize=4, color="black")
        offset = _ABOVE_LEFT if number in _NUMBERED_ON_THE_LEFT else _BELOW_RIGHT
        axes.annotate(str(number), (x, y), xytext=offset, textcoords="offset points")

    charts.log_scale(axes)
    axes.set_xlabel(f"Enthalpy, {show.label('J/kg')}")
    axes.set_ylabel(f"Pressure, {show.label('Pa', ONE_BAR)}")
    charts.legend_beside(axes)
    return charts.to_svg(figure)


def _through_the_coil(cycle: Cycle) -> list[_ChartState]:
    """The path from the coil's expansion valve to the first compressor's discharge."""
    expanded = _ChartState(cycle.feed.enthalpy, cycle.suction.pressure)
    return [
        _ChartState.of(cycle.feed),
        expanded,
        _ChartState.of(cycle.suction),
        _ChartState.of(cycle.low_discharge),
    ]


def _closed_low_path(cycle: Cycle) -> list[_ChartState]:
    """The path of a coil that has a circuit of its own, whose discharge condenses to its feed."""
    return [*_through_the_coil(cycle), _ChartState.of(cycle.feed)]


def _open_low_path(cycle: Cycle) -> list[_ChartState]:
    """The low stage of a two-stage cycle, which takes the high stage's liquid and gives it gas."""
    intercooler_pressure = cycle.high_suction.pressure
    if cycle.feed.pressure < _SAME_PRESSURE * intercooler_pressure:
        source = _flashed(cycle)
    else:
        source = _ChartState.of(cycle.condensate)
    return [source, *_through_the_coil(cycle), _ChartState.of(cycle.high_suction)]


def _high_path(cycle: Cycle) -> list[_ChartState]:
    suction = _ChartState.of(cycle.high_suction)
    discharge = _ChartState.of(cycle.high_discharge)
    return [suction, discharge, _ChartState.of(cycle.condensate), _flashed(cycle), suction]


def _flashed(cycle: Cycle) -> _ChartState:
    """The condensate, once it is let down to the high stage's suction pressure."""
    return _ChartState(cycle.condensate.enthalpy, cycle.high_suction.pressure)


def _draw_path(
    axes: Axes, path: Sequence[_ChartState], colour: str, show: Units, label: str = ""
) -> None:
    shown = [_on_chart(point, show) for point in path]
    axes.plot([x for x, _ in shown], [y for _, y in shown], color=colour, label=label)


def _on_chart(point: _ChartState, show: Units) -> tuple[float, float]:
    return show.convert(point.enthalpy, "J/kg"), show.convert(point.pressure, "Pa", ONE_BAR)
