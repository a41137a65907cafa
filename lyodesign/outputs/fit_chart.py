"""The chart of a trial's log beside the fitted model."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from lyodesign.core.constants import HOUR
from lyodesign.outputs import charts
from lyodesign.outputs.charts import BLUE, GREEN, GREY, PURPLE, RED
from lyodesign.outputs.formatting import Units

Curve = NDArray[np.float64]

_HEIGHT = 6.5  # inches
# Typical values, from which the unit of an axis is chosen.
_TYPICAL_MASS = 10.0  # kg
_TYPICAL_PRESSURE = 10.0  # Pa


@dataclass(frozen=True)
class FitCurves:
    """What the chart shows. An instrument that the trial did not have is None."""

    time: Curve  # s under vacuum
    shelf: Curve  # K
    pressure: Curve  # Pa
    probes: Curve | None  # K
    balance: Curve | None  # kg, with an unknown tare
    pirani: Curve | None  # in any unit
    model_temperature: Curve  # K
    model_water_lost: Curve  # kg
    probes_rise: float  # s
    ice_ends: float  # s

    @property
    def hours(self) -> Curve:
        return self.time / HOUR


def fit_chart(curves: FitCurves, show: Units) -> bytes:
    """An SVG of the temperatures, the water lost if the batch was weighed, and the pressure."""
    panel_count = 2 if curves.balance is None else 3
    figure, panels = charts.new_figure(panel_count, _HEIGHT, legends_beside=True)
    bottom_panel = panels[-1]
    _draw_temperatures(panels[0], curves, show)
    if curves.balance is not None:
        _draw_water_lost(panels[1], curves, curves.balance, show)
    if curves.pirani is None:
        _draw_pressure(bottom_panel, curves, show)
    else:
        _draw_pirani(bottom_panel, curves, curves.pirani)

    events = (("probes rise", curves.probes_rise, ":"), ("ice ends", curves.ice_ends, "--"))
    for name, time, line_style in events:
        if time >= curves.time[-1]:
            continue
        for axes in panels:
            label = name if axes is bottom_panel else ""
            axes.axvline(time / HOUR, color=GREY, linestyle=line_style, label=label)
    bottom_panel.set(xlabel="Time under vacuum, h", xlim=(0, curves.hours[-1]))
    for axes in panels:
        charts.legend_beside(axes)
    return charts.to_svg(figure)


def _draw_temperatures(axes: Axes, curves: FitCurves, show: Units) -> None:
    def shown(temperatures: Curve) -> Curve:
        return show.convert(temperatures, "temperature", 0)

    axes.plot(curves.hours, shown(curves.shelf), color=RED, label="shelves")
    if curves.probes is not None:
        _draw_measured(axes, curves.hours, shown(curves.probes), label="probes")
    axes.plot(curves.hours, shown(curves.model_temperature), color=BLUE, label="model")
    axes.set_ylabel(f"Temperature, {show.label('temperature', 0)}")


def _draw_water_lost(axes: Axes, curves: FitCurves, balance: Curve, show: Units) -> None:
    def shown(masses: Curve) -> Curve:
        return show.convert(masses, "kg", _TYPICAL_MASS)

    reading_at_start = (balance + curves.model_water_lost).mean()  # as best fits the whole log
    _draw_measured(axes, curves.hours, shown(reading_at_start - balance), label="balance")
    axes.plot(curves.hours, shown(curves.model_water_lost), color=BLUE, label="model")
    axes.set_ylabel(f"Water gone, {show.label('kg', _TYPICAL_MASS)}")


def _draw_pressure(axes: Axes, curves: FitCurves, show: Units) -> None:
    pressure = show.convert(curves.pressure, "Pa", _TYPICAL_PRESSURE)
    axes.plot(curves.hours, pressure, color=PURPLE, label="chamber")
    axes.set_ylabel(f"Pressure, {show.label('Pa', _TYPICAL_PRESSURE)}")


def _draw_pirani(axes: Axes, curves: FitCurves, pirani: Curve) -> None:
    """The Pirani's reading over the true pressure, scaled to be 1 in vapour."""
    ratio = pirani / curves.pressure
    in_vapour = sorted(ratio)[-len(ratio) // 10]  # a tenth of the readings reach this
    axes.plot(curves.hours, ratio / in_vapour, color=PURPLE, label="Pirani")
    axes.set(ylabel="Fraction of its reading in vapour", ylim=(0.5, 1.1))


def _draw_measured(axes: Axes, hours: Curve, values: Curve, *, label: str) -> None:
    """A broad, pale line, which the model's line shows through."""
    axes.plot(hours, values, color=GREEN, label=label, linewidth=3, alpha=0.6)
