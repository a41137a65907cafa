"""One row of the main table in docs/validation.md."""

from dataclasses import dataclass

import numpy as np

_SHOWN_UNITS = {"degC": "°C", "kgf/cm^2": "kgf/cm²"}


@dataclass(frozen=True)
class Row:
    """A comparison, in which `ours` is one value, or the two ends of a range."""

    case: str
    source: str
    expected: float
    ours: float | tuple[float, float]
    unit: str = ""
    measured: bool = False

    @property
    def difference(self):
        """Ours less the expected value. From a range, it takes the point that is nearest."""
        nearest = np.clip(self.expected, np.min(self.ours), np.max(self.ours))
        return float(nearest) - self.expected

    def line(self):
        case = f"**{self.case}**" if self.measured else self.case
        return table_line(
            case, self.source, self._shown(self.expected), self._shown(self.ours), self._error()
        )

    @property
    def _shown_unit(self):
        return _SHOWN_UNITS.get(self.unit, self.unit)

    def _error(self):
        if isinstance(self.ours, tuple) and not self.difference:
            return "within"
        if self._shown_unit == "°C":
            return f"{self.difference:+z.2f} K"
        if self.unit == "kg/kg":
            return f"{self.difference:+.3f}"
        return f"{100 * self.difference / self.expected:+z.2f} %"

    def _shown(self, values):
        to_four_figures = [float(f"{value:.4g}") for value in np.atleast_1d(values)]
        text = " to ".join(f"{value:g}" for value in to_four_figures)
        return f"{text} {self._shown_unit}".strip()


def table_line(*cells):
    return f"| {' | '.join(cells)} |"
