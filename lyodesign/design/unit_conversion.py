"""Converting a number to SI from a unit as people spell it. Only this module uses pint."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from lyodesign.core.rounding import tidy
from lyodesign.design.units import (
    ANGLE,
    DIFFERENCE,
    FRACTION,
    LENGTH,
    MASS,
    MASS_FLOW,
    POWER,
    PRESSURE,
    TEMPERATURE,
    VACUUM,
    Kind,
)

if TYPE_CHECKING:
    import pint

# The factor to each SI unit from another. These spare most files the half second that pint takes
# to load.
_EVERYDAY_FACTORS = {
    "m": {"m": 1.0, "in": 0.0254},
    "s": {"min": 60.0},
    "Pa": {"mbar": 100.0, "bar": 1e5},
    "W": {"W": 1.0},
}
# Besides a kind's own units, these are known in any letter case.
_COMMON_UNITS = ("Pa", "hPa", "kPa", "mbar", "bar", "psi", "Torr", "mTorr", "cm", "L/min", "m3/min")

# A unit may have only names, one-digit powers and brackets, since pint would evaluate any
# arithmetic that it was given.
_FACTOR = r"[A-Za-z_°µμ%]{1,24}(?:\^-?\d)?"
_SAFE_UNIT = re.compile(rf"(?:1/)?\(?{_FACTOR}\)?(?:[ */]\(?{_FACTOR}\)?){{0,6}}")
_AMBIGUOUS_TON = re.compile(r"(tons?|mt)\b")
# pint would convert between any two pure numbers, and take a percentage for an angle.
_UNITS_OF_PURE_NUMBERS = {
    FRACTION: ("percent",),
    ANGLE: ("deg", "degree", "degrees", "rad", "radian", "radians"),
}

_PLAIN_SIGNS = str.maketrans({"²": "2", "³": "3", "·": " ", "º": "°", "℃": "°C", "℉": "°F"})
_TEMPERATURE_SCALE = re.compile(
    r"(?:°|deg(?:rees?)?)? ?(?P<initial>[cfkr])(?:elsius|ahrenheit|elvin)?"
)
# pint's name for each scale of temperature, by its initial.
_TEMPERATURE_SCALES = {
    TEMPERATURE: {"c": "degC", "f": "degF", "k": "kelvin", "r": "degR"},
    DIFFERENCE: {"c": "delta_degC", "f": "delta_degF", "k": "kelvin", "r": "degR"},
}
# pint's names for words that mean one thing in one kind of quantity, and another elsewhere.
_MICRONS_OF_MERCURY = dict.fromkeys(
    ("micron", "microns", "µm", "μm", "um", "µ", "µmhg", "umhg"), "millitorr"
)
_TONS_OF_REFRIGERATION = dict.fromkeys(("tr", "rt", "ton", "tons"), "refrigeration_ton")
_PINT_NAMES_BY_KIND = {
    LENGTH: {"mil": "thou", "mils": "thou", "thou": "thou"},
    VACUUM: _MICRONS_OF_MERCURY,
    PRESSURE: _MICRONS_OF_MERCURY,
    POWER: _TONS_OF_REFRIGERATION | {"hp": "horsepower"},
}
# pint's names for words that mean the same in every kind of quantity.
_PINT_NAMES = {
    "cfm": "ft^3/min",
    "gpm": "gallon/min",
    "lbs": "lb",
    "hrs": "hour",
    "kgs": "kg",
    "kilo": "kg",
    "kilos": "kg",
    "in.": "inch",
    "''": "inch",
    "°": "deg",
    '"': "inch",
    "'": "foot",
}


def convert_to_si(number: float, unit: str, kind: Kind, *, typed: str) -> float:
    """The SI value of `number` in `unit`. `typed` is the user's text, which a ValueError quotes."""
    unit = _usual_spelling(unit, kind)
    if unit == kind.unit:
        return kind.to_si(number)
    everyday_factors = _EVERYDAY_FACTORS.get(kind.si_unit, {})
    if unit in everyday_factors:
        return tidy(number * everyday_factors[unit])
    return _convert_with_pint(number, unit, kind, typed)


def _usual_spelling(unit: str, kind: Kind) -> str:
    """The known unit that `unit` stands for in another case or without brackets, as "w/m2k" does.

    A unit that stands for none is given back as it is.
    """
    typed_letters = _letters_of(unit)
    for known in (kind.unit, *kind.others, *_COMMON_UNITS):
        if _letters_of(known) == typed_letters:
            return known
    return unit


def _letters_of(unit: str) -> str:
    """`unit` in lower case, without the spaces, brackets and signs that people vary."""
    lower_case = unit.lower().replace("²", "2").replace("³", "3")
    return re.sub(r"[ ()·*^.]", "", lower_case)


def _convert_with_pint(number: float, unit: str, kind: Kind, typed: str) -> float:
    if kind in (MASS, MASS_FLOW) and _AMBIGUOUS_TON.match(unit.lower()):
        raise ValueError(f'"{typed}" is ambiguous, as tons differ; use t for 1000 kg, or lb')
    choices = ", ".join((kind.unit, *kind.others))
    unknown_unit = ValueError(f'"{typed}" has the unknown unit "{unit}"; use {choices}')
    wrong_kind = ValueError(f'"{typed}" is not {kind.with_article}; use {choices}')

    spelling = _pint_spelling(unit, kind)
    if not _SAFE_UNIT.fullmatch(spelling):
        raise unknown_unit
    try:
        quantity = _registry().Quantity(number, _pint_unit(spelling))
    except Exception:  # pint's parser raises many unrelated types
        raise unknown_unit from None
    if kind in _UNITS_OF_PURE_NUMBERS and spelling.lower() not in _UNITS_OF_PURE_NUMBERS[kind]:
        raise wrong_kind
    with suppress(TypeError, ArithmeticError, AssertionError):
        own_unit = _pint_unit(_pint_spelling(kind.unit, kind))
        return kind.to_si(quantity.m_as(own_unit))
    raise wrong_kind


def _pint_spelling(unit: str, kind: Kind) -> str:
    """`unit` as pint spells it."""
    unit = unit.translate(_PLAIN_SIGNS)
    scale = _TEMPERATURE_SCALE.fullmatch(unit.lower())
    if scale and kind in _TEMPERATURE_SCALES:
        return _TEMPERATURE_SCALES[kind][scale["initial"]]
    names_in_this_kind = _PINT_NAMES_BY_KIND.get(kind, {})
    if unit.lower() in names_in_this_kind:
        return names_in_this_kind[unit.lower()]
    unit = _PINT_NAMES.get(unit.lower(), unit)
    unit = unit.replace("**", "^")
    unit = re.sub(r" ?([*/]) ?", r"\1", unit)  # no spaces round * and /
    unit = re.sub(r"\b(m?)Torr\b", r"\1torr", unit)
    # Within a compound unit, such as °C/min, a degree is a difference of temperature.
    unit = re.sub(r"(?:°|\bdeg|\b)([CF])\b", r"delta_deg\1", unit)
    return re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", unit)  # m3 becomes m^3


@lru_cache(256)
def _pint_unit(spelling: str) -> pint.Unit:
    return _registry().parse_units(spelling)


@cache
def _registry() -> pint.UnitRegistry:
    import pint

    return pint.UnitRegistry()
