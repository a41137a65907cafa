"""A trial's log beside the fitted model."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from lyodesign.core.constants import HOUR
from lyodesign.outputs import charts
from lyodesign.outputs.charts import BLUE, GREEN, GREY, PURPLE, RED
from lyodesign.outputs.formatting import Units


def fit_chart(
    time: Any,
    shelf: Any,
    pressure: Any,
    measured: Mapping[str, Any],
    model: Mapping[str, Any],
    marks: Mapping[str, float],
    show: Units,
) -> bytes:
    """The model's "mass" is the water gone, and `marks` are times [s]."""
    weighed, hours = measured["mass"] is not None, time / HOUR
    figure, panels = charts.new_figure(2 + weighed, 6.5, legends_beside=True)
    warmth, vacuum = panels[0], panels[-1]

    def draw(axes: Any, values: Any, unit: str, colour: str, label: str, **style: Any) -> None:
        if values is not None:
            axes.plot(hours, show.convert(values, unit, 10.0), color=colour, label=label, **style)

    draw(warmth, shelf, "temperature", RED, "shelves")
    draw(warmth, measured["product"], "temperature", GREEN, "probes", lw=3, alpha=0.6)
    draw(warmth, model["product"], "temperature", BLUE, "model")
    warmth.set_ylabel(f"Temperature, {show.label('temperature', 0)}")
    if weighed:
        tare = (measured["mass"] + model["mass"]).mean()
        draw(panels[1], tare - measured["mass"], "kg", GREEN, "balance", lw=3, alpha=0.6)
        draw(panels[1], model["mass"], "kg", BLUE, "model")
        panels[1].set_ylabel(f"Water gone, {show.label('kg', 10.0)}")
    if measured["pirani"] is None:
        draw(vacuum, pressure, "Pa", PURPLE, "chamber")
        vacuum.set_ylabel(f"Pressure, {show.label('Pa', 10.0)}")
    else:
        ratio = measured["pirani"] / pressure
        vacuum.plot(hours, ratio / sorted(ratio)[-len(ratio) // 10], color=PURPLE, label="Pirani")
        vacuum.set(ylabel="Share of its reading in vapour", ylim=(0.5, 1.1))
    for (label, when), dashes in zip(marks.items(), (":", "--"), strict=True):
        for axes in panels if when < time[-1] else ():
            axes.axvline(when / HOUR, color=GREY, ls=dashes, label=label if axes is vacuum else "")
    vacuum.set(xlabel="Time under vacuum, h", xlim=(0, hours[-1]))
    for axes in panels:
        charts.legend_beside(axes)
    return charts.to_svg(figure)
