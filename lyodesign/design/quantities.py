"""Reading a quantity as people write it, such as "4 ft 6½ in" or "-55 °C", as an SI number."""

from __future__ import annotations

import re
from enum import StrEnum
from math import isfinite
from unicodedata import normalize

from lyodesign.design.typed_text import with_ascii_signs
from lyodesign.design.unit_conversion import convert_to_si
from lyodesign.design.units import HEIGHT, LENGTH, PRESSURE, STRESS, VACUUM, Kind

_LONGEST = 100  # characters in a quantity

_NUMBER_AND_UNIT = re.compile(
    r"(?P<number>[-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d{1,3})?)\s*(?P<unit>.*)", re.DOTALL
)
_SPACED_THOUSANDS = re.compile(r"[-+]?\d{1,3}[ ']\d{3}")  # 1 440
_AMBIGUOUS_COMMA = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")  # 1,440
_DIGITS_AND_SEPARATORS = re.compile(r"[-+\d.,' ]{5,}")  # 1.440,5

_STRAIGHT_QUOTES = str.maketrans({"”": '"', "“": '"', "″": '"', "’": "'", "‘": "'", "′": "'"})
_DIAMETER_SIGN = re.compile(r"^(?:[Øø⌀∅]|dia\.?) ?| ?(?:[Øø⌀∅]|dia\.?)$", re.IGNORECASE)
_FRACTION_SIGN = re.compile("[¼-¾⅐-⅞]")
_COMMON_FRACTION = re.compile(  # 3/8, 1 3/8 or 1-3/8
    r"(?<![\d.,/])(?:(?P<whole>\d+)[ -])?(?P<numerator>\d+)/(?P<denominator>\d+)(?![\d.,/])"
)
_FEET_AND_INCHES = re.compile(  # 4 ft 6 in, or 4'-6"
    r"^(?P<feet>\d+) ?(?:ft\.?|feet|foot|')[ -]*"
    r"""(?P<inches>\d{1,2}(?:\.\d+)?) ?(?:in\.?|inch|inches|"|'')$""",
    re.IGNORECASE,
)
_PRESSURE_WITH_DATUM = re.compile(  # 2 barg, or 50 Torr (abs.)
    r"(?P<pressure>.*(?:psi|bar|pa|torr|atm|hg))[ ,]*"
    r"\(?(?:(?P<gauge>g|gau?ge)|a|abs|absolute)\.?\)?\s*",
    re.IGNORECASE,
)


class Datum(StrEnum):
    """What a pressure says that it is measured from."""

    GAUGE = "gauge"
    ABSOLUTE = "absolute"


def parse(text: str, kind: Kind) -> float:
    """The SI value of `text`. If it cannot be read, the ValueError says how to fix it.

    >>> parse("56.7 in", LENGTH), parse("0.2 mbar", VACUUM)
    (1.44018, 20.0)
    """
    cleaned = _cleaned(text, kind)
    if _SPACED_THOUSANDS.match(cleaned):
        raise ValueError(f'"{text}" has a gap in its number; leave out thousands separators')
    match = _NUMBER_AND_UNIT.fullmatch(cleaned)
    if not match:
        raise ValueError(f'"{text}" is not a number with a unit; write it like "10 {kind.unit}"')
    number = parse_number(match["number"])
    unit = match["unit"]
    if not unit:
        raise ValueError(f'"{text}" has no unit; write it like "{match["number"]} {kind.unit}"')
    if kind in (VACUUM, PRESSURE, STRESS):
        unit, datum = split_datum(unit)
        if datum is Datum.GAUGE:
            raise ValueError(f'"{text}" is a gauge pressure; give an absolute one, in {kind.unit}')
    value = convert_to_si(number, unit, kind, typed=text)
    if not isfinite(value):
        raise ValueError(f'"{text}" is not a finite {kind.name}')
    return value


def parse_number(text: str) -> float:
    """A number with a decimal point or a decimal comma. "1,440" could be either, and is refused."""
    text = with_ascii_signs(text)
    if _AMBIGUOUS_COMMA.fullmatch(text):
        raise ValueError(
            f'"{text}" is ambiguous, as the comma may mark thousands or decimals; '
            f"write {text.replace(',', '')} or {text.replace(',', '.')}"
        )
    try:
        return float(text.replace(",", "."))
    except ValueError:
        message = f'"{text[:_LONGEST]}" is not a number'
        if _DIGITS_AND_SEPARATORS.fullmatch(text):
            message += "; leave out thousands separators"
        raise ValueError(message) from None


def split_datum(text: str) -> tuple[str, Datum | None]:
    """A pressure without any mark of gauge or absolute, and the datum that the mark names.

    >>> split_datum("2 barg"), split_datum("20 Pa")
    (('2 bar', <Datum.GAUGE: 'gauge'>), ('20 Pa', None))
    >>> split_datum("50 Torr (abs.)")
    ('50 Torr', <Datum.ABSOLUTE: 'absolute'>)
    """
    if len(text) >= 2 * _LONGEST:  # the pattern is slow on long text, which `parse` refuses anyway
        return text, None
    match = _PRESSURE_WITH_DATUM.fullmatch(text)
    if not match:
        return text, None
    datum = Datum.GAUGE if match["gauge"] else Datum.ABSOLUTE
    return match["pressure"], datum


def _cleaned(text: str, kind: Kind) -> str:
    """`text` as one decimal number and one unit, with single spaces and ASCII signs."""
    cleaned = with_ascii_signs(" ".join(text.split()))
    if len(cleaned) > _LONGEST:
        raise ValueError(f'"{cleaned[:20]}..." is too long; write it like "10 {kind.unit}"')
    cleaned = _fractions_as_decimals(cleaned.translate(_STRAIGHT_QUOTES))
    if kind in (LENGTH, HEIGHT):
        cleaned = _DIAMETER_SIGN.sub("", cleaned)
        cleaned = _FEET_AND_INCHES.sub(_as_inches, cleaned)
    return cleaned


def _fractions_as_decimals(text: str) -> str:
    """`text` with each proper fraction written as a decimal.

    >>> [_fractions_as_decimals(text) for text in ("1-3/8 in", "4 ft 6½ in", "2 1/s")]
    ['1.375 in', '4 ft 6.5 in', '2 1/s']
    """
    spelt_out = _FRACTION_SIGN.sub(_spell_fraction_sign, text)
    spelt_out = spelt_out.replace("⁄", "/")  # Unicode's fraction slash
    return _COMMON_FRACTION.sub(_as_decimal, " ".join(spelt_out.split()))


def _spell_fraction_sign(sign: re.Match[str]) -> str:
    """A sign such as ½ as its three characters, set apart from any whole number before it."""
    return " " + normalize("NFKC", sign.group())


def _as_decimal(fraction: re.Match[str]) -> str:
    whole = int(fraction["whole"] or 0)
    numerator = int(fraction["numerator"])
    denominator = int(fraction["denominator"])
    if 0 < numerator < denominator:
        return f"{whole + numerator / denominator:.12g}"
    return fraction.group()


def _as_inches(length: re.Match[str]) -> str:
    inches = 12 * int(length["feet"]) + float(length["inches"])
    return f"{inches:.12g} in"
