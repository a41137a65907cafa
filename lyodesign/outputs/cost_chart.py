"""The optimiser's chart of cost against cycle time."""

from __future__ import annotations

from collections.abc import Iterable

from lyodesign.core.constants import HOUR
from lyodesign.outputs import charts
from lyodesign.outputs.charts import BLUE
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.studies import CostPointData


def cost_chart(machines: Iterable[CostPointData], currency: str) -> bytes:
    """A point for each machine, labelled with its refrigeration and its product's thickness."""
    figure, (axes,) = charts.new_figure(height=4.5)
    show = Units()
    for machine in machines:
        hours = machine["duration_s"] / HOUR
        thousands = machine["cost"] / 1e3
        fill = BLUE if machine["passed"] else "white"
        axes.plot(hours, thousands, "o", color=BLUE, markerfacecolor=fill)
        label = f"{show(machine['capacity_W'], 'W')}, {show(machine['product_thickness_m'], 'm')}"
        axes.annotate(
            label, (hours, thousands), xytext=(6, 4), textcoords="offset points", fontsize=8
        )
    axes.margins(0.2)
    axes.set_title("Each machine, by its refrigeration and product thickness", loc="left", size=10)
    axes.set_xlabel("Cycle time, h (hollow points fail a check)")
    axes.set_ylabel(f"Cost, thousand {currency}", parse_math=False)  # it may be "$"
    return charts.to_svg(figure)
