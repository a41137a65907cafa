"""Charts of the vessel's buckling and of its collapse."""

from __future__ import annotations

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from lyodesign.outputs import charts
from lyodesign.outputs.charts import BLUE, GREEN, ORANGE, PURPLE, RED
from lyodesign.outputs.formatting import ONE_BAR, Units
from lyodesign.outputs.schema.fea import CollapseData, FeaData
from lyodesign.outputs.stiffening import harmonic_models

_MODEL_COLOURS = {"stiffened": BLUE, "unstiffened": ORANGE}
_CASE_COLOURS = (BLUE, ORANGE, GREEN, PURPLE)
_TYPICAL_DEFLECTION = 0.01  # m, which chooses the unit of that axis


def lobes_chart(fea: FeaData, design_pressure: float, show: Units) -> bytes:
    """Each harmonic model's buckling pressure against the number of lobes."""
    figure, (axes,) = charts.new_figure(height=3.0, legends_beside=True)
    for key, model in harmonic_models(fea).items():
        colour = _MODEL_COLOURS[key]
        lobes = [point["lobes"] for point in model["curve"]]
        pressures = [show.convert(point["pressure_Pa"], "Pa", ONE_BAR) for point in model["curve"]]
        axes.plot(lobes, pressures, "o-", markersize=4, color=colour, label=key)
        lowest = show.convert(model["buckling_pressure_Pa"], "Pa", ONE_BAR)
        axes.plot(model["lobes"], lowest, "o", markersize=11, markerfacecolor="none", color=colour)
    _draw_design_pressure(axes, design_pressure, show)

    charts.log_scale(axes)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set_xlabel("Lobes")
    axes.set_ylabel(f"Buckling pressure, {show.label('Pa', ONE_BAR)}")
    charts.legend_beside(axes)
    return charts.to_svg(figure)


def collapse_chart(collapse: CollapseData, design_pressure: float, show: Units) -> bytes:
    """The pressure against the deflection, for each shape of imperfection."""
    figure, (axes,) = charts.new_figure()
    for case, colour in zip(collapse["cases"], cycle(_CASE_COLOURS)):
        pressures = np.array(case["path"]["pressure_Pa"])
        deflections = np.array(case["path"]["deflection_m"])
        x = show.convert(deflections, "m", _TYPICAL_DEFLECTION)
        y = show.convert(pressures, "Pa", ONE_BAR)
        label = f"{case['where']}, {case['lobes']} lobes"
        axes.plot(x, y, "o-", markersize=3, color=colour, label=label)
        limit = np.flatnonzero(pressures == case["pressure_Pa"])
        axes.plot(x[limit], y[limit], "o", markersize=11, markerfacecolor="none", color=colour)
    _draw_design_pressure(axes, design_pressure, show)

    axes.set_xlabel(f"Growth of the lobes, {show.label('m', _TYPICAL_DEFLECTION)}")
    axes.set_ylabel(f"Pressure, {show.label('Pa', ONE_BAR)}")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    return charts.to_svg(figure)


def _draw_design_pressure(axes: Axes, pressure: float, show: Units) -> None:
    level = show.convert(pressure, "Pa", ONE_BAR)
    axes.axhline(level, color=RED, linestyle="--", label="design pressure")
