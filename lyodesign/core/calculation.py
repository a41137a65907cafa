"""A calculation's working, line by line, for a reviewer to follow."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from lyodesign.core.checks import FULLY_USED, Check
from lyodesign.core.criteria import Criterion

_SYMBOL = re.compile(r"[^\W\d]\w*")  # a letter of any alphabet, and then letters or digits


class CalculationLine(NamedTuple):
    """`symbol` = `formula` = `value` [SI `unit`]. A line with no formula is an input."""

    symbol: str
    value: float
    unit: str
    formula: str
    note: str


@dataclass
class CalculationSheet:
    """Collects the lines of one calculation as it runs. `source` is the clause or the author.

    A sheet of a vessel lists the load cases that it solves in `cases`, as members of `Case`.
    """

    title: str
    source: str
    lines: list[CalculationLine] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    cases: tuple[str, ...] = ()

    def solving(self, *cases: str) -> CalculationSheet:
        """Record that this sheet solves these load `cases`, and return the sheet."""
        self.cases += tuple(case for case in cases if case not in self.cases)
        return self

    def given(self, symbol: str, value: float, unit: str, note: str) -> float:
        """Record an input, and return its `value`."""
        self.lines.append(CalculationLine(symbol, value, unit, "", note))
        return value

    def let(self, symbol: str, formula: str, value: float, unit: str = "", note: str = "") -> float:
        """Record the `value` that the caller has computed by `formula`, and return it."""
        self.lines.append(CalculationLine(symbol, value, unit, formula, note))
        return value

    def check(
        self, criterion: Criterion, demand: float, limit: float, unit: str, detail: str
    ) -> None:
        """Add a check, whose basis is the sheet's source followed by `detail`."""
        basis = f"{self.source}: {detail}"
        self.checks.append(criterion.check(demand, limit, unit, basis))

    def check_if_exceeded(
        self, criterion: Criterion, demand: float, limit: float, unit: str, detail: str
    ) -> None:
        """Add a check only if `demand` exceeds `limit`, as for the end of a method's range."""
        if demand > limit * FULLY_USED:
            self.check(criterion, demand, limit, unit, detail)

    def inputs_of(self, index: int) -> list[CalculationLine]:
        """The earlier lines whose symbols the formula of line `index` uses."""
        known = {line.symbol: line for line in self.lines[:index]}
        used = dict.fromkeys(_SYMBOL.findall(self.lines[index].formula))
        return [known[symbol] for symbol in used if symbol in known]


def checks_of(sheets: Iterable[CalculationSheet]) -> list[Check]:
    """The checks of all these sheets, in their order."""
    return [check for sheet in sheets for check in sheet.checks]


def all_solving(sheets: Iterable[CalculationSheet], *cases: str) -> list[CalculationSheet]:
    """The `sheets`, each of which is recorded as solving these load `cases`."""
    return [sheet.solving(*cases) for sheet in sheets]
