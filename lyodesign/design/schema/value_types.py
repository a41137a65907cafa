"""The types of value that a key may hold: how each is read, written back and described."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from math import isfinite
from typing import Any, TypeGuard
from unicodedata import normalize

from pydantic_core import core_schema

from lyodesign.core.rounding import tidy
from lyodesign.design.quantities import parse, parse_number
from lyodesign.design.typed_text import fold, show, suggest
from lyodesign.design.units import FRACTION, Kind

MOST_POINTS = 2000  # in a curve

_JOINERS = "\u200c\u200d"  # invisible characters that belong to words, as in Persian


class ValueType:
    """How one key is read from the file and written back. It goes in a field's `Annotated`."""

    def read(self, raw: object) -> Any:
        """The value in SI, from what the file holds. A ValueError says what to give instead."""
        raise NotImplementedError

    def write(self, value: Any) -> object:
        """What a file must hold for `read` to give `value`."""
        return value

    def describe(self) -> str:
        """The accepted values, for error messages and the key reference."""
        raise NotImplementedError

    def refusal(self, raw: object, fault: str = "is not allowed") -> ValueError:
        """An error that quotes the value, names its fault, and says what is accepted."""
        return ValueError(f"{show(raw)} {fault}; give {self.describe()}")

    def __get_pydantic_core_schema__(
        self, source: object, handler: object
    ) -> core_schema.CoreSchema:
        """Have pydantic validate the field by calling `read`, and in no other way."""
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass(frozen=True)
class Measure(ValueType):
    """A quantity with its unit. The limits `low` and `high` are in the kind's own unit."""

    kind: Kind
    low: float
    high: float

    @property
    def low_si(self) -> float:
        return self.kind.to_si(self.low)

    @property
    def high_si(self) -> float:
        return self.kind.to_si(self.high)

    def read(self, raw: object) -> float:
        if _is_number(raw) and self.kind is FRACTION and 0 <= raw < 1:
            raw = f"{100 * raw} %"
        if _is_number(raw):
            example = show(raw) if abs(raw) < 1e15 else "10"
            raise ValueError(f'{show(raw)} has no unit; write it like "{example} {self.kind.unit}"')
        if not isinstance(raw, str):
            raise self.refusal(raw, f"is not {self.kind.with_article}")
        value = parse(raw, self.kind)
        if self.low_si <= value <= self.high_si:
            return value
        if self.kind.from_si(value) < 0 and self.low >= 0:
            raise self.refusal(raw, "is negative")
        raise self.refusal(raw, "is out of range")

    def write(self, value: float) -> str:
        return self.kind.exact(value)

    def describe(self) -> str:
        return f"{self.low:g} to {self.high:g} {self.kind.unit}"


@dataclass(frozen=True)
class Number(ValueType):
    """A number with no unit, from `low` to `high`."""

    low: float
    high: float

    def read(self, raw: object) -> float:
        value = _as_number(raw)
        if value is None or not self.low <= value <= self.high:
            raise self.refusal(raw)
        return value

    def describe(self) -> str:
        return f"a number from {self.low:g} to {self.high:g}"


@dataclass(frozen=True)
class Count(ValueType):
    """A whole number from `low` to `high`."""

    low: int
    high: int

    def read(self, raw: object) -> int:
        value = _as_number(raw)
        if value is None or not self.low <= value <= self.high or value != int(value):
            raise self.refusal(raw)
        return int(value)

    def describe(self) -> str:
        return f"a whole number from {self.low} to {self.high}"


@dataclass(frozen=True)
class Choice(ValueType):
    """One of `names`, in any letter case.

    `other_names` are pairs of something else that people write, and the name that it means.
    """

    names: tuple[str, ...]
    other_names: tuple[tuple[str, str], ...] = ()

    def read(self, raw: object) -> str:
        text = _as_text(raw)
        typed = fold(text)
        for name in self.names:
            if fold(name) == typed:
                return name
        for written, name in self.other_names:
            if fold(written) == typed and name in self.names:
                return name
        raise ValueError(f"{show(raw)} is not known; {suggest(text, self.names)}")

    def describe(self) -> str:
        return ", ".join(f'"{name}"' for name in self.names)


@dataclass(frozen=True)
class Flag(ValueType):
    """True or false, with or without quotes."""

    def read(self, raw: object) -> bool:
        if isinstance(raw, bool):
            return raw
        if isinstance(raw, str) and raw.lower() in ("true", "false"):
            return raw.lower() == "true"
        raise self.refusal(raw)

    def describe(self) -> str:
        return "true or false"


@dataclass(frozen=True)
class TextLine(ValueType):
    """One line of printable text, of up to `longest` characters."""

    longest: int = 80

    def read(self, raw: object) -> str:
        one_line = " ".join(_as_text(raw).split())
        text = normalize("NFC", one_line[:1000])  # longer text is refused anyway
        visible = "".join(letter for letter in text if letter not in _JOINERS)
        if not visible or len(text) > self.longest or not visible.isprintable():
            raise self.refusal(raw)
        return text

    def describe(self) -> str:
        return f"text of up to {self.longest} characters"


@dataclass(frozen=True)
class ListOf(ValueType):
    """A list of up to `most` values of the type `each`. A lone value is a list of one."""

    each: ValueType
    most: int = 40

    def read(self, raw: object) -> tuple[Any, ...]:
        values = raw if is_list(raw) else [raw]
        if not 1 <= len(values) <= self.most:
            raise self.refusal(raw)
        return tuple(self.each.read(value) for value in values)

    def write(self, value: tuple[object, ...]) -> list[object]:
        return [self.each.write(item) for item in value]

    def describe(self) -> str:
        return f"a list of up to {self.most}, each {self.each.describe()}"


@dataclass(frozen=True)
class RangeOf(ListOf):
    """The low and the high end of a range, which the file may give in either order."""

    def read(self, raw: object) -> tuple[Any, ...]:
        if not is_list(raw) or len(raw) != 2:
            raise self.refusal(raw, "is not a range")
        return tuple(sorted(super().read(raw)))

    def describe(self) -> str:
        return f"a list of two, each {self.each.describe()}"


@dataclass(frozen=True)
class Curve(ValueType):
    """A list of points, each a pair of an `x` and a `y`. They are read in rising order of x."""

    x: Measure | Number
    y: Measure | Number
    example: str

    def read(self, raw: object) -> tuple[tuple[float, float], ...]:
        if not is_rows(raw, columns=2) or not 2 <= len(raw) <= MOST_POINTS:
            raise self.refusal(raw, f"is not a curve of up to {MOST_POINTS} points")
        points = sorted({(self.x.read(x), self.y.read(y)) for x, y in raw})
        for (x, _), (next_x, _) in pairwise(points):
            if x == next_x:
                repeated = show(self.x.write(x))
                raise ValueError(f"{repeated} stands twice with different values; keep one")
        return tuple(points)

    def write(self, value: tuple[tuple[float, float], ...]) -> list[list[object]]:
        return [[self.x.write(x), self.y.write(y)] for x, y in value]

    def describe(self) -> str:
        return f"two or more pairs like {self.example}, or a CSV file"


def is_list(raw: object) -> TypeGuard[list[Any] | tuple[Any, ...]]:
    return isinstance(raw, list | tuple)


def is_rows(raw: object, *, columns: int) -> TypeGuard[list[Any] | tuple[Any, ...]]:
    """Whether `raw` is a list of rows that each hold this many values."""
    return is_list(raw) and all(is_list(row) and len(row) == columns for row in raw)


def _is_number(raw: object) -> TypeGuard[float]:
    return isinstance(raw, int | float) and not isinstance(raw, bool)


def _as_text(raw: object) -> str:
    """Text as it is, and a number as text, so that 304 names a steel. Anything else is empty."""
    if isinstance(raw, str):
        return raw
    if _is_number(raw):
        return show(raw)
    return ""


def _as_number(raw: object) -> float | None:
    """A finite number, which may be in quotes or be a percentage. Anything else gives None."""
    text = _as_text(raw).strip()
    try:
        value = parse_number(text.removesuffix("%").strip())
    except ValueError:
        return None
    if not isfinite(value):
        return None
    if text.endswith("%"):
        return tidy(value / 100)
    return value
