"""What a `Result` or a `Fit` shows of itself: text when it is printed, and HTML in a notebook."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Cells, Units
from lyodesign.outputs.key_figures import KeyFigure, key_figures
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.fit import FitResultsData
from lyodesign.outputs.schema.results import ResultsData

_GREEN = "#1a7f37"
_AMBER = "#9a6700"
_RED = "#cf222e"
_CELL_STYLE = "text-align: left; padding-right: 1em"


@dataclass(frozen=True)
class Overview:
    """A verdict with its figures and its checks. `caveats` are lists of texts, by their titles.

    Every text is plain, and is escaped for the HTML.
    """

    class_name: str
    name: str
    passed: bool
    verdict: str
    figures: Sequence[KeyFigure]
    checks: Sequence[CheckData]
    caveats: Mapping[str, Sequence[str]]
    show: Units
    restricted: bool = False

    def text(self) -> str:
        lines = [f"{self.class_name} {self.name!r}: {self._word}. {self.verdict}"]
        for title, texts in self.caveats.items():
            if texts:
                lines.append(f" {title}:")
                lines += [f" - {text}" for text in texts]
        return "<" + "\n".join(lines) + ">"

    def html(self) -> str:
        badge_style = f"background: {self._colour}; color: white; padding: 0 6px"
        parts = [
            f"<h4>{escape(self.name)}</h4>",
            f'<p><b style="{badge_style}">{self._word}</b> {escape(self.verdict)}</p>',
        ]
        failures = [check for check in self.checks if not check["passed"]]
        if failures:
            parts.append(self._checks_table(failures))
        parts.append(_table(self.figures))
        for title, texts in self.caveats.items():
            if texts:
                items = "".join(f"<li>{escape(text)}</li>" for text in texts)
                parts.append(f"<p><b>{title}</b></p><ul>{items}</ul>")
        every_check = self._checks_table(self.checks)
        parts.append(f"<details><summary>Every check</summary>{every_check}</details>")
        return f"<div>{''.join(parts)}</div>"

    @property
    def _word(self) -> str:
        return "PASS" if self.passed else "FAIL"

    @property
    def _colour(self) -> str:
        if not self.passed:
            return _RED
        return _AMBER if self.restricted else _GREEN

    def _checks_table(self, checks: Iterable[CheckData]) -> str:
        rows = [
            (*summary.check_row(check, self.show), summary.outcome(check))
            for check in summary.in_order(checks)
        ]
        return _table(rows, heading=summary.CHECKS_HEADING)


def result_overview(data: ResultsData, show: Units) -> Overview:
    return Overview(
        class_name="Result",
        name=data["name"],
        passed=data["passed"],
        verdict=summary.verdict(data, show),
        figures=key_figures(data, show),
        checks=data["checks"],
        caveats={"Not checked": data["not_checked"], "Notes": data["notes"]},
        show=show,
        restricted=bool(data["restriction"]),
    )


def fit_overview(data: FitResultsData) -> Overview:
    """The overview of a fit. It is in SI, as the fitted values are in the design file."""
    show = Units()
    fit = data["fit"]
    figures = []
    for fitted in fit["values"]:
        its_range = f"{fitted['low']:.3g} to {fitted['high']:.3g}"
        text = f"{fitted['value']:.3g} {fitted['unit']} ({its_range})"
        figures.append(KeyFigure(fitted["key"], text))
    ice_ends = show(fit["ice_ends_s"], "s")
    likely = summary.time_range(fit["ice_ends_range_s"], show)
    figures.append(KeyFigure("The ice ends", f"{ice_ends} into the vacuum ({likely})"))

    follows = "follows" if data["passed"] else "does not follow"
    governing = summary.reading(summary.tightest(data["checks"]), show)
    return Overview(
        class_name="Fit",
        name=data["name"],
        passed=data["passed"],
        verdict=f"The model {follows} the log. Governing: {governing}.",
        figures=figures,
        checks=data["checks"],
        caveats={"Notes": data["notes"]},
        show=show,
    )


def _table(rows: Iterable[Cells], heading: Cells = ()) -> str:
    lines = []
    if heading:
        lines.append(_table_line("th", heading))
    lines += [_table_line("td", row) for row in rows]
    return f'<table style="margin-bottom: 1em">{"".join(lines)}</table>'


def _table_line(tag: str, cells: Cells) -> str:
    tagged = [f'<{tag} style="{_CELL_STYLE}">{escape(cell)}</{tag}>' for cell in cells]
    return f"<tr>{''.join(tagged)}</tr>"
