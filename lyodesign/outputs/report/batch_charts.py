"""Charts of the batch: its course in time, and the design space of its primary drying."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from lyodesign.core.constants import HOUR
from lyodesign.outputs import charts
from lyodesign.outputs.charts import BLUE, GREEN, GREY, ORANGE, PURPLE, RED
from lyodesign.outputs.formatting import Units
from lyodesign.thermal.batch.design_space import DesignSpace, map_design_space
from lyodesign.thermal.batch.history import History, Phase
from lyodesign.thermal.plant.plant import Plant

_CHAMBER_PRESSURE = 10.0  # Pa: a typical one, which chooses the unit of an axis

_SHADED_PHASES = (Phase.PUMP_DOWN, Phase.SECONDARY_DRYING)  # so that their neighbours stand apart
_SHADE = "#f1f3f6"
_PHASE_LABELS = {
    Phase.SHELF_COOLING: "shelf",
    Phase.FREEZING: "freezing",
    Phase.PUMP_DOWN: "pump-down",
    Phase.PRIMARY_DRYING: "primary",
    Phase.SECONDARY_DRYING: "secondary",
    Phase.DEFROST: "defrost",
}
_LETTER_WIDTH = 0.012  # as a fraction of the time axis

_CONTOUR_HOURS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 48)
_LONGEST_HOURS = 1e3  # it stands in for the infinite time where the product never dries


class _Curve(NamedTuple):
    quantity: str  # a field of `history.Sample`
    label: str
    colour: str


@dataclass(frozen=True)
class _Panel:
    """Curves in one SI `unit`. They are shown in the unit that suits a value `like` this."""

    title: str
    unit: str
    curves: Sequence[_Curve]
    like: float = 0.0
    is_stepped: bool = False  # for a quantity that holds throughout each time step


_TEMPERATURE_CURVES = (
    _Curve("shelf", "shelves", RED),
    _Curve("surface", "dried surface", ORANGE),
    _Curve("product", "product", GREEN),
    _Curve("wall", "wall", GREY),
    _Curve("frost_surface", "frost", BLUE),
)
_PRESSURE_CURVES = (_Curve("pressure", "chamber", PURPLE),)
_WATER_CURVES = (_Curve("water", "in the product", GREEN), _Curve("frost", "on the coil", BLUE))
_POWER_CURVES = (_Curve("heating", "heating", RED), _Curve("cooling", "cooling", BLUE))


def batch_chart(plant: Plant, show: Units) -> bytes:
    """The temperatures, the pressure, the water and the power against time, one above another."""
    history = plant.batch.history
    heater = plant.machine.heater
    panels = (
        _Panel("Temperature", "temperature", _TEMPERATURE_CURVES),
        _Panel("Pressure", "Pa", _PRESSURE_CURVES, like=_CHAMBER_PRESSURE, is_stepped=True),
        _Panel("Water", "kg", _WATER_CURVES),
        _Panel("Power", "W", _POWER_CURVES, like=heater, is_stepped=True),
    )
    figure, all_axes = charts.new_figure(len(panels), height=6.9, legends_beside=True)
    for axes, panel in zip(all_axes, panels, strict=True):
        _draw_panel(axes, panel, history, show)
    temperature_axes, pressure_axes, _, power_axes = all_axes

    collapse = show.convert(plant.load.product.collapse_temperature, "temperature")
    temperature_axes.axhline(collapse, color=GREEN, linestyle=":", label="collapse")
    capacity = show.convert(plant.machine.capacity, "W", heater)
    power_axes.axhline(capacity, color=BLUE, linestyle=":", label="capacity")

    charts.log_scale(pressure_axes)
    lowest_pressure, _ = pressure_axes.get_ylim()
    power_of_ten_below = 10 ** np.floor(np.log10(lowest_pressure))
    pressure_axes.set_ylim(bottom=power_of_ten_below)

    total_hours = history.samples[-1].time / HOUR
    power_axes.set_xlabel("Time, h")
    power_axes.set_xlim(0, total_hours)
    for axes in all_axes:
        charts.legend_beside(axes)
    _mark_phases(all_axes, history, total_hours)
    return charts.to_svg(figure)


def _draw_panel(axes: Axes, panel: _Panel, history: History, show: Units) -> None:
    hours = history.column("time") / HOUR
    style = "steps-pre" if panel.is_stepped else "default"
    for curve in panel.curves:
        values = show.convert(history.column(curve.quantity), panel.unit, panel.like)
        axes.plot(
            hours, values, color=curve.colour, label=curve.label, linewidth=1.5, drawstyle=style
        )
    axes.set_ylabel(f"{panel.title}, {show.label(panel.unit, panel.like)}")
    axes.yaxis.set_label_coords(-0.135, 0.5)  # in line with those of the other panels


def _mark_phases(all_axes: Sequence[Axes], history: History, total_hours: float) -> None:
    """Shade some phases in every panel. Name each one above the top panel, if it has the room."""
    top = all_axes[0]
    start = 0.0
    for phase in Phase:
        end = start + history.duration(phase) / HOUR
        if phase in _SHADED_PHASES:
            for axes in all_axes:
                axes.axvspan(start, end, color=_SHADE, zorder=0)
        label = _PHASE_LABELS[phase]
        if end - start > _LETTER_WIDTH * len(label) * total_hours:
            middle = (start + end) / 2
            top.text(middle, 1.03, label, ha="center", transform=top.get_xaxis_transform())
        start = end


def design_space_chart(plant: Plant, show: Units) -> bytes:
    """The limits and the times of primary drying against shelf temperature and pressure."""
    space = map_design_space(plant.job.design, plant.load, plant.points, plant.machine)
    figure, (axes,) = charts.new_figure(height=4.0, legends_beside=True)
    _draw_design_space(axes, space, show)

    history = plant.batch.history
    pressures = history.column("pressure", Phase.PRIMARY_DRYING)
    shelves = history.column("shelf", Phase.PRIMARY_DRYING)
    axes.plot(
        show.convert(pressures, "Pa", _CHAMBER_PRESSURE),
        show.convert(shelves, "temperature"),
        color=GREEN,
        linewidth=3,
        label="this batch",
    )

    charts.log_scale(axes, "x")
    axes.set_xlabel(f"Pressure, {show.label('Pa', _CHAMBER_PRESSURE)}")
    axes.set_ylabel(f"Shelves, {show.label('temperature')}")
    charts.legend_beside(axes)
    return charts.to_svg(figure)


def _draw_design_space(axes: Axes, space: DesignSpace, show: Units) -> None:
    """Draw the two limits, shaded where they are exceeded, and the lines of equal drying time."""
    pressures = show.convert(np.array(space.pressures), "Pa", _CHAMBER_PRESSURE)
    shelves = show.convert(np.array(space.shelves), "temperature")

    def draw_limit(hottest_shelves: Sequence[float], label: str, colour: str) -> None:
        limit = show.convert(np.array(hottest_shelves), "temperature")
        axes.plot(pressures, limit, color=colour, label=label)
        axes.fill_between(pressures, limit, shelves[-1], color=colour, alpha=0.1, linewidth=0)

    draw_limit(space.product_limit, "product's limit", RED)
    draw_limit(space.machine_limit, "machine's limit", BLUE)

    # The logarithm of the time gives smoother contours than the time does.
    hours = np.minimum(np.array(space.times) / HOUR, _LONGEST_HOURS)
    contours = axes.contour(
        pressures, shelves, np.log(hours), np.log(_CONTOUR_HOURS), colors=GREY, linewidths=0.7
    )
    axes.set_xscale("log")  # before the labels, whose angles depend on it
    axes.clabel(contours, fmt=lambda level: f"{np.exp(level):.0f} h", fontsize=8)
    axes.set_xlim(pressures[0], pressures[-1])
    axes.set_ylim(shelves[0], shelves[-1])
