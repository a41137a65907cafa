"""What all the line charts share. They are SVG, which both the page and the PDF can show."""

from __future__ import annotations

from io import BytesIO
from typing import Literal

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from lyodesign.outputs.formatting import number

BLUE = "#2166ac"
ORANGE = "#d9822b"
GREEN = "#2e8b57"
RED = "#b2182b"
PURPLE = "#7b4fa3"
GREY = "#666"
_GRID_COLOUR = "#e4e4e4"

_WIDTH = 8.4  # inches, as are all of Matplotlib's sizes
_BOTTOM_MARGIN = 0.55
_TOP_MARGIN = 0.3
# A logarithmic axis whose ends have a greater ratio than this has ticks only at the powers of ten.
_WIDE_RANGE = 500


def new_figure(
    panels: int = 1, height: float = 3.4, *, legends_beside: bool = False
) -> tuple[Figure, list[Axes]]:
    """A figure of this `height` [in], and its panels from the top down, which share their x axis.

    `legends_beside` leaves fixed room for `legend_beside`. That is quicker than an automatic
    layout, which needs a trial drawing.
    """
    figure = Figure(figsize=(_WIDTH, height), layout=None if legends_beside else "constrained")
    if legends_beside:
        bottom = _BOTTOM_MARGIN / height
        top = 1 - _TOP_MARGIN / height
        figure.subplots_adjust(left=0.115, right=0.79, bottom=bottom, top=top, hspace=0.1)
    figure.subplots(panels, sharex=True)
    for axes in figure.axes:
        axes.grid(color=_GRID_COLOUR, linewidth=0.7)
        axes.spines[["top", "right"]].set_visible(False)
    return figure, figure.axes


def log_scale(axes: Axes, which: Literal["x", "y"] = "y") -> None:
    """Make one axis logarithmic, with plain numbers at its ticks. Call it after plotting."""
    if which == "x":
        axes.set_xscale("log")
    else:
        axes.set_yscale("log")
    axis = axes.xaxis if which == "x" else axes.yaxis
    low, high = axis.get_view_interval()
    ticks_in_a_decade = (1, 2, 5) if high < _WIDE_RANGE * low else (1,)
    axis.set_major_locator(LogLocator(subs=ticks_in_a_decade))
    axis.set_major_formatter(FuncFormatter(lambda value, _position: number(value)))
    axis.set_minor_locator(NullLocator())


def legend_beside(axes: Axes) -> None:
    """Put a panel's legend to its right."""
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)


def to_svg(figure: Figure) -> bytes:
    """The figure as SVG. It has no date and no random ids, so that a run repeats byte for byte."""
    stream = BytesIO()
    with rc_context({"svg.hashsalt": "lyodesign"}):
        figure.savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    return stream.getvalue()
