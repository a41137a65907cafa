"""Reading a sweep's `--vary KEY=...` as a key and the values that it takes."""

from __future__ import annotations

import re

from lyodesign.core.errors import bad_input
from lyodesign.design.overrides import parse_setting
from lyodesign.design.typed_text import show

MOST_POINTS = 10_000  # in one sweep
_ROUNDING_ERROR = 1e-9  # of the count of values, which must not lose a range its last value


def _quantity(name: str) -> str:
    """The pattern of a number, in the group `name`, and any unit, in the group `name_unit`."""
    number = r"[-+]?\d{1,12}(?:\.\d{1,12})?"
    unit = r"[^\d\s:.][^:.]*"
    return rf"\s*(?P<{name}>{number})\s*(?P<{name}_unit>{unit})?"


_STEPPED_RANGE = re.compile(f"{_quantity('start')}:{_quantity('stop')}(?::{_quantity('step')})?")
_DOTTED_RANGE = re.compile(rf"{_quantity('start')}\.\.{_quantity('stop')}")


def parse_vary(setting: str) -> tuple[str, list[object]]:
    """The key and its values, from a list "A,B,C" in which any item may be a range.

    A range is "START:STOP:STEP", or "START..STOP" in steps of one. It includes both its ends.

    >>> parse_vary("vessel.wall=4:5 mm:0.5")
    ('vessel.wall', ['4 mm', '4.5 mm', '5 mm'])
    """
    key, equals, items = setting.partition("=")
    if not equals or not items.strip():
        fix = 'try "vessel.wall=4mm,5mm,6mm"'
        raise bad_input("--vary", f"{show(setting)} is not KEY=A,B,C; {fix}")
    values = []
    for item in items.split(","):
        for text in _expand(key, item.strip()):
            _key, value = parse_setting(f"{key}={text}")
            values.append(value)
    return key.strip(), values


def _expand(key: str, item: str) -> list[str]:
    """The values of `item` if it is a range, and otherwise just the item."""
    match = _STEPPED_RANGE.fullmatch(item) or _DOTTED_RANGE.fullmatch(item)
    if not match:
        return [item]
    parts = match.groupdict()
    start = float(parts["start"])
    stop = float(parts["stop"])
    step = float(parts.get("step") or 1)
    typed_units = [parts["start_unit"], parts["stop_unit"], parts.get("step_unit")]
    units = {unit.strip() for unit in typed_units if unit}
    count = (stop - start) / step + 1 if step else 0
    if len(units) > 1 or not 1 <= count <= MOST_POINTS:
        fault = f"{show(item)} is not a range of 1 to {MOST_POINTS} values in one unit"
        raise bad_input(f"--vary {key}", f"{fault}; try 4mm:8mm:0.5mm")
    unit = units.pop() if units else ""
    numbers = [start + index * step for index in range(int(count + _ROUNDING_ERROR))]
    return [f"{number:.10g} {unit}".strip() for number in numbers]
