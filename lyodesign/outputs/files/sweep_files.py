"""The files of a sweep: `sweep.csv`, and a plot of each headline result."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import cycle
from math import ceil
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lyodesign.outputs import charts
from lyodesign.outputs.files.csv_files import csv_bytes
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.headlines import (
    HEADLINES,
    STIFFENED_BUCKLING,
    UNSTIFFENED_BUCKLING,
    Headline,
)
from lyodesign.outputs.schema.studies import SweepRow

_UTILISATION = "utilisation"
_PLOTTED = HEADLINES | {
    _UTILISATION: Headline("Highest utilisation", "fraction"),
    "energy.per_water_J_kg": Headline("Energy for the water", "energy per mass"),
}
_MOST_LABELS = 12  # on an axis, or in the legend of the colours
_NUMBER_AND_UNIT = re.compile(r"(?P<number>[-+]?\d*\.?\d+(?:e[-+]?\d+)?)\s*(?P<unit>\D.*|)")

_Colour = tuple[float, float, float, float]


class _Style(NamedTuple):
    """A marker and a kind of line, in Matplotlib's signs."""

    marker: str
    line: str


_STYLES = (_Style("o", "-"), _Style("s", "--"), _Style("^", ":"), _Style("D", "-."))


class _Labels(NamedTuple):
    """The varied values of one point, as text: the first key's, the second's, and the others'."""

    position: str
    colour: str
    style: str


class _PlotPoint(NamedTuple):
    x: float
    y: float
    passed: bool


@dataclass(frozen=True)
class _Scheme:
    """How every plot of a sweep shows the `varied` design keys.

    The first key sets the position on the x axis, the second the colour, and any others the style.
    Each dictionary is by the text of the values.
    """

    varied: list[str]
    positions: dict[str, float]
    colours: dict[str, _Colour]
    styles: dict[str, _Style]


def sweep_files(rows: Sequence[SweepRow], varied: list[str], show: Units) -> dict[str, bytes]:
    """The contents of the files, by their paths in the output folder."""
    columns = _distinct(key for row in rows for key in row)
    cells = [[row.get(key) for key in columns] for row in rows]
    files = {"sweep.csv": csv_bytes(columns, cells)}

    scheme = _choose_scheme(rows, varied)
    plotted_rows = [_with_buckling_as_designed(row) for row in rows]
    for key in _PLOTTED:
        if key in columns:
            files[f"plots/{key}.svg"] = _plot(plotted_rows, key, scheme, show)
    return files


def numbers_of(values: Sequence[str]) -> dict[str, float] | None:
    """The number in each value, or None unless all of them are numbers in one unit.

    >>> numbers_of(["10 mm", "4mm"]), numbers_of(["1 in", "4 mm"]), numbers_of(["304", "316L"])
    ({'10 mm': 10.0, '4mm': 4.0}, None, None)
    """
    numbers = {}
    units = set()
    for value in values:
        match = _NUMBER_AND_UNIT.fullmatch(value)
        if not match:
            return None
        numbers[value] = float(match["number"])
        units.add(match["unit"])
    return numbers if len(units) <= 1 else None


def _with_buckling_as_designed(row: SweepRow) -> SweepRow:
    """A vessel with no rings has no stiffened model, but it belongs in that plot with the rest."""
    if UNSTIFFENED_BUCKLING in row and STIFFENED_BUCKLING not in row:
        return row | {STIFFENED_BUCKLING: row[UNSTIFFENED_BUCKLING]}
    return row


def _labels_of(row: SweepRow, varied: list[str]) -> _Labels:
    first, *others = (str(row[key]) for key in varied)
    second, *rest = others or [""]
    return _Labels(position=first, colour=second, style=", ".join(rest))


def _choose_scheme(rows: Sequence[SweepRow], varied: list[str]) -> _Scheme:
    labels = [_labels_of(row, varied) for row in rows]

    position_labels = _distinct(each.position for each in labels)
    evenly_spaced = {label: float(index) for index, label in enumerate(position_labels)}
    positions = numbers_of(position_labels) or evenly_spaced

    # The palette's yellow end is too pale, and a lone colour looks best as its blue.
    colour_labels = _distinct(each.colour for each in labels)
    darkest = 0.2 if len(colour_labels) == 1 else 0.0
    shades = np.linspace(darkest, 0.85, len(colour_labels))
    palette = [colormaps["viridis"](shade) for shade in shades]
    colours = dict(zip(colour_labels, palette, strict=True))

    styles = dict(zip(_distinct(each.style for each in labels), cycle(_STYLES)))
    return _Scheme(varied, positions, colours, styles)


def _plot(rows: Sequence[SweepRow], key: str, scheme: _Scheme, show: Units) -> bytes:
    """One result, by its dotted `key`, against the varied values."""
    headline = _PLOTTED[key]
    rows = [row for row in rows if key in row]
    largest = max(row[key] for row in rows)
    curves: dict[tuple[str, str], list[_PlotPoint]] = defaultdict(list)
    for row in rows:
        labels = _labels_of(row, scheme.varied)
        value = show.convert(row[key], headline.unit, largest)
        point = _PlotPoint(scheme.positions[labels.position], value, row["passed"])
        curves[labels.colour, labels.style].append(point)

    figure, (axes,) = charts.new_figure(height=4.5)
    for (colour, style), points in curves.items():
        _draw_curve(axes, sorted(points), scheme.colours[colour], scheme.styles[style])
    if key == _UTILISATION:
        axes.axhline(show.convert(1.0, headline.unit), color=charts.RED, linewidth=1)

    ticks = _thinned(sorted(scheme.positions, key=lambda label: scheme.positions[label]))
    axes.set_xticks([scheme.positions[label] for label in ticks], ticks, parse_math=False)
    axes.set_xlabel(f"{scheme.varied[0]} (hollow points fail a check)")
    unit = show.label(headline.unit, largest)
    axes.set_ylabel(f"{headline.title}, {unit}" if unit else headline.title)
    _add_legend(figure, scheme)
    return charts.to_svg(figure)


def _draw_curve(axes: Axes, points: list[_PlotPoint], colour: _Colour, style: _Style) -> None:
    """Join the points, and draw those that fail a check again, hollow."""
    failing = [point for point in points if not point.passed]
    axes.plot(
        [point.x for point in points],
        [point.y for point in points],
        style.marker + style.line,
        markersize=5,
        linewidth=1.2,
        color=colour,
    )
    axes.plot(
        [point.x for point in failing],
        [point.y for point in failing],
        style.marker,
        markersize=5,
        color=colour,
        markerfacecolor="white",
    )


def _add_legend(figure: Figure, scheme: _Scheme) -> None:
    """Explain the colours and the styles, if there are several and each has one meaning."""
    entries = []
    if len(scheme.colours) > 1:
        entries.append(_sample(scheme.varied[1], linestyle="none"))
        for label in _thinned(list(scheme.colours)):
            entries.append(_sample(label, color=scheme.colours[label], linewidth=3))
    if 1 < len(scheme.styles) <= len(_STYLES):
        entries.append(_sample("\n".join(scheme.varied[2:]), linestyle="none"))
        for label, style in scheme.styles.items():
            entries.append(
                _sample(
                    label, marker=style.marker, linestyle=style.line, markersize=5, color="#444"
                )
            )
    if entries:
        legend = figure.legend(handles=entries, loc="outside right center", frameon=False)
        for text in legend.get_texts():
            text.set_parse_math(False)  # a value may hold a "$"


def _sample(label: str, **appearance: object) -> Line2D:
    """A line with no points, which stands beside its `label` in the legend."""
    line = Line2D([], [], label=label)
    line.update(appearance)
    return line


def _distinct(texts: Iterable[str]) -> list[str]:
    """Each text once, in the order in which they first come."""
    return list(dict.fromkeys(texts))


def _thinned(labels: list[str]) -> list[str]:
    """Evenly spaced labels, few enough to be read."""
    step = ceil(len(labels) / _MOST_LABELS)
    return labels[::step]
