"""A calculation's working, line by line, for a reviewer to follow."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from lyodesign.core.checks import FULLY_USED, Check
from lyodesign.core.criteria import Criterion


@dataclass(frozen=True)
class CalculationLine:
    """`symbol` = `formula` = `value` [SI `unit`]. A line with no formula is an input."""

    symbol: str
    value: float
    unit: str
    formula: str
    note: str


@dataclass
class CalculationSheet:
    """Collects the lines of one calculation as it runs. `source` is the clause or the author."""

    title: str
    source: str
    lines: list[CalculationLine] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    def given(self, symbol: str, value: float, unit: str, note: str) -> float:
        return self.let(symbol, "", value, unit, note)

    def let(self, symbol: str, formula: str, value: float, unit: str = "", note: str = "") -> float:
        self.lines.append(CalculationLine(symbol, value, unit, formula, note))
        return value

    def check(
        self, criterion: Criterion | str, demand: float, limit: float, unit: str, detail: str
    ) -> None:
        """Add a check, whose basis is the sheet's source followed by `detail`."""
        basis = f"{self.source}: {detail}"
        if isinstance(criterion, str):  # TEMPORARY: every caller will give a Criterion
            self.checks.append(Check(criterion, demand, limit, unit, basis))
            return
        self.checks.append(criterion.check(demand, limit, unit, basis))

    def check_if_exceeded(
        self, criterion: Criterion | str, demand: float, limit: float, unit: str, detail: str
    ) -> None:
        """Add a check only if `demand` exceeds `limit`, as for the end of a method's range."""
        if demand > limit * FULLY_USED:
            self.check(criterion, demand, limit, unit, detail)

    def inputs_of(self, index: int) -> list[CalculationLine]:
        """The earlier lines whose symbols the formula of line `index` uses."""
        known = {line.symbol: line for line in self.lines[:index]}
        used = dict.fromkeys(re.findall(r"[^\W\d]\w*", self.lines[index].formula))
        return [known[symbol] for symbol in used if symbol in known]


def checks_of(sheets: Iterable[CalculationSheet]) -> list[Check]:
    return [check for sheet in sheets for check in sheet.checks]
