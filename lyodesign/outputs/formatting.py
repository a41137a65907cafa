"""SI values as text, in the units that an engineer would read them in."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import floor, log10
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.outputs.unit_scales import FAHRENHEIT_PER_KELVIN, INCH, METRIC, US, Scale

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Cells = tuple[str, ...]  # one row of a table whose columns vary
_Values = TypeVar("_Values", float, "NDArray[np.float64]")

ONE_BAR = 1e5  # Pa. Given as `like`, it shows a pressure in kPa or psi.

_FAHRENHEIT_AT_ZERO_CELSIUS = 32
_ROUND_HALVES_UP = 1e-9  # inches, so that 3/16 is drawn as 0.188 whatever its last bit is


class _ProseUnit(NamedTuple):
    """A metric unit in a sentence. A value in it is `size` × value + `zero`, in `si_unit`."""

    si_unit: str
    size: float
    zero: float = 0.0


_PROSE_UNITS = {
    "mm": _ProseUnit("m", 1e-3),
    "m": _ProseUnit("m", 1.0),
    "kg": _ProseUnit("kg", 1.0),
    "Pa": _ProseUnit("Pa", 1.0),
    "kPa": _ProseUnit("Pa", 1e3),
    "bar": _ProseUnit("Pa", 1e5),
    "MPa": _ProseUnit("Pa", 1e6),
    "kW": _ProseUnit("W", 1e3),
    "K": _ProseUnit("K", 1.0),
    "°C": _ProseUnit("temperature", 1.0, zero=CELSIUS_ZERO),
}
_PROSE_QUANTITY = re.compile(
    r"(?<![\w.,-])"  # not the tail of a word, of a longer number or of a range
    r"(?P<number>-?\d+(?:\.\d+)?) "
    rf"(?P<unit>{'|'.join(_PROSE_UNITS)})"
    r"(?![\w/])"  # not the start of a longer unit
)


@dataclass(frozen=True)
class Units:
    """A `system` of units, "SI" or "US". Call it with a value and its SI unit to get text.

    The unit that is shown depends on the size of the value. With `like`, it is the unit that
    suits that other SI value instead, so that two values can be compared.

    >>> Units()(1.44, "m"), Units()(1.44, "m", like=30), Units("US")(218.15, "temperature")
    ('1440 mm', '1.44 m', '-67 °F')
    """

    system: str = "SI"

    def __call__(self, value: float, unit: str = "", like: float | None = None) -> str:
        if like is None:
            like = value
        figure = number(self.convert(value, unit, like))
        label = self.label(unit, like)
        if label in ("", "°"):
            return figure + label
        return f"{figure} {label}"

    def label(self, unit: str, like: float = 0.0) -> str:
        """The unit that is shown for values in the SI `unit` that are about as large as `like`."""
        return self._scale(unit, like).label

    def convert(self, value: _Values, unit: str, like: float = 0.0) -> _Values:
        """A number or an array in the SI `unit`, converted to the unit that `label` gives."""
        if unit != "temperature":
            return value / self._scale(unit, like).size
        celsius = value - CELSIUS_ZERO
        if self.system == "US":
            return celsius * FAHRENHEIT_PER_KELVIN + _FAHRENHEIT_AT_ZERO_CELSIUS
        return celsius

    def by(self, *lengths: float) -> str:
        """Several lengths [m] in one unit, as "1800 × 1200 mm"."""
        longest = max(lengths)
        figures = [number(self.convert(length, "m", longest)) for length in lengths]
        return f"{' × '.join(figures)} {self.label('m', longest)}"

    def drawn(self, length: float) -> str:
        """A length [m] as a drawing gives it: in millimetres or inches, with no unit.

        >>> Units().drawn(1.44), Units("US").drawn(1.44), Units("US").drawn(0.0047625)
        ('1440', '56.69', '0.188')
        """
        if self.system != "US":
            return f"{round(1e3 * length, 1):.10g}"
        decimals = 3 if length < 10 * INCH else 2
        return f"{round(length / INCH + _ROUND_HALVES_UP, decimals):.10g}"

    def prose(self, text: str) -> str:
        """A sentence in metric units. For US units, each quantity is followed by its US value.

        >>> Units("US").prose("reaches -40.0 °C; both in K below 0 °C")
        'reaches -40.0 °C (-40 °F); both in °F below 0 °C (32 °F)'
        """
        if self.system != "US":
            return text
        text = _PROSE_QUANTITY.sub(self._in_both_units, text)
        return re.sub(r"\bin K\b", "in °F", text)

    def _in_both_units(self, quantity: re.Match[str]) -> str:
        unit = _PROSE_UNITS[quantity["unit"]]
        value = float(quantity["number"]) * unit.size + unit.zero
        figure = number(self.convert(value, unit.si_unit, value), digits=3)
        return f"{quantity.group()} ({figure} {self.label(unit.si_unit, value)})"

    def _scale(self, unit: str, like: float) -> Scale:
        table = US if self.system == "US" else METRIC
        if unit not in table:
            return Scale(label=unit, size=1)
        for scale in table[unit]:
            if abs(like) < scale.below:
                return scale
        return table[unit][-1]


def number(value: float, digits: int = 4) -> str:
    """A value to `digits` significant figures, or to the nearest whole number if that is finer.

    >>> number(2 / 3), number(123456.7), number(2.5), number(3e-7)
    ('0.6667', '123457', '2.5', '3e-07')
    """
    is_rounding_error = abs(value) < 1e-12
    if is_rounding_error:
        return "0"
    is_of_everyday_size = 1e-4 <= abs(value) < 1e8
    if not is_of_everyday_size:
        return f"{value:.{digits - 1}g}"
    digits_before_point = floor(log10(abs(value))) + 1
    decimals = max(digits - digits_before_point, 0)
    text = f"{value:.{decimals}f}"
    if decimals:
        return text.rstrip("0").rstrip(".")
    return text


def significant(value: float, digits: int) -> float:
    """A value rounded to `digits` significant figures."""
    return float(f"{value:.{digits}g}")


def rough_cost(cost: float, currency: str) -> str:
    """A cost to the two significant figures that an estimate deserves.

    >>> rough_cost(123_456.0, "EUR")
    '120,000 EUR'
    """
    return f"{significant(cost, 2):,.0f} {currency}"


def side_by_side(columns: Sequence[Mapping[str, str]]) -> list[Cells]:
    """The rows of a table. Each of its `columns` holds its cells by the labels of their rows.

    >>> side_by_side([{"Wall": "5 mm", "Rings": "4"}, {"Wall": "8 mm", "Rings": "none"}])
    [('Wall', '5 mm', '8 mm'), ('Rings', '4', 'none')]
    """
    rows = []
    for label in columns[0]:
        cells = [column[label] for column in columns]
        rows.append((label, *cells))
    return rows


def capitalised(text: str) -> str:
    """A text with a capital first letter. Unlike `str.capitalize`, it keeps the other capitals."""
    return text[:1].upper() + text[1:]
