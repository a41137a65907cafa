"""A calculation's working, line by line, for a reviewer to follow."""

from __future__ import annotations

import re
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Line:
    """`symbol` = `formula` = `value` [SI `unit`]. A line with no formula is an input."""

    symbol: str
    value: float
    unit: str
    formula: str
    note: str


@dataclass
class Sheet:
    """Collects the lines of one calculation as it runs. `source` is the clause or the author."""

    title: str
    source: str
    lines: list[Line] = field(default_factory=list)

    def given(self, symbol: str, value: float, unit: str, note: str) -> float:
        return self.let(symbol, "", value, unit, note)

    def let(self, symbol: str, formula: str, value: float, unit: str = "", note: str = "") -> float:
        self.lines.append(Line(symbol, value, unit, formula, note))
        return value

    def inputs_of(self, index: int) -> list[Line]:
        """The earlier lines whose symbols the formula of line `index` uses."""
        known = {line.symbol: line for line in self.lines[:index]}
        used = dict.fromkeys(re.findall(r"[^\W\d]\w*", self.lines[index].formula))
        return [known[symbol] for symbol in used if symbol in known]
