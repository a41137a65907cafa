"""`--vary KEY=...` as a key and its values."""

from __future__ import annotations

import re
from typing import Any

from lyodesign.core.errors import bad_input
from lyodesign.design.overrides import parse_setting
from lyodesign.design.typed_text import show

MOST_POINTS = 10_000

_PART = r"\s*([-+]?\d{1,12}(?:\.\d{1,12})?)\s*([^\d\s:.][^:.]*)?"
_STEPPED = re.compile(f"{_PART}:{_PART}(?::{_PART})?")
_DOTTED = re.compile(rf"{_PART}\.\.{_PART}")


def parse_vary(setting: str) -> tuple[str, list[Any]]:
    """A list "A,B,C", a range "START:STOP:STEP", or "START..STOP" in steps of one. Ends count.

    >>> parse_vary("vessel.wall=4:5 mm:0.5")
    ('vessel.wall', ['4 mm', '4.5 mm', '5 mm'])
    """
    key, equals, text = setting.partition("=")
    if not equals or not text.strip():
        raise bad_input(
            "--vary", f'{show(setting)} is not KEY=A,B,C; try "vessel.wall=4mm,5mm,6mm"'
        )
    values = [value for item in text.split(",") for value in _expand(key, item.strip())]
    return key.strip(), [parse_setting(f"{key}={value}")[1] for value in values]


def _expand(key: str, item: str) -> list[str]:
    if not (match := _STEPPED.fullmatch(item) or _DOTTED.fullmatch(item)):
        return [item]
    start, stop, step = (float(number or 1) for number in (*match.groups()[0::2], None)[:3])
    units = {unit.strip() for unit in match.groups()[1::2] if unit}
    count = (stop - start) / step + 1 if step else 0
    if len(units) > 1 or not 1 <= count <= MOST_POINTS:
        raise bad_input(
            f"--vary {key}",
            f"{show(item)} is not a range of 1 to {MOST_POINTS} values in one unit; try "
            "4mm:8mm:0.5mm",
        )
    return [f"{start + i * step:.10g} {''.join(units)}".strip() for i in range(int(count + 1e-9))]
