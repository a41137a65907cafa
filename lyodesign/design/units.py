"""Quantities as people write them ("56.7 in", "-55 °C") to SI floats, and back."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache
from math import isfinite
from typing import TYPE_CHECKING
from unicodedata import normalize

from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.core.rounding import tidy

if TYPE_CHECKING:
    import pint


@dataclass(frozen=True)
class Kind:
    """A kind of quantity, with the unit that the program writes it in."""

    name: str
    si_unit: str
    unit: str
    scale: float = 1.0
    others: str = ""
    offset: float = 0.0

    @property
    def shown_as(self) -> str:
        """The report's name for it: the SI unit, unless that would not say how to show it."""
        return self.name if self.name in ("temperature", "fraction", "stress") else self.si_unit

    @property
    def with_article(self) -> str:
        return f"{'an' if self.name[0] in 'aeiou' else 'a'} {self.name}"

    def to_si(self, shown: float) -> float:
        return tidy(shown * self.scale + self.offset)

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.scale

    def exact(self, value: float) -> str:
        """The shortest text that reads back as `value`."""
        shown = self.from_si(value)
        digits = next((d for d in range(6, 17) if self.to_si(float(f"{shown:.{d}g}")) == value), 17)
        return f"{shown:.{digits}g} {self.unit}"

    def brief(self, value: float) -> str:
        return f"{round(self.from_si(value), 9):.5g} {self.unit}"


LENGTH = Kind("length", "m", "mm", 1e-3, "m, in, ft")
HEIGHT = Kind("height", "m", "m", 1.0, "ft")
AREA = Kind("area", "m2", "m2", 1.0, "ft2")
MASS = Kind("mass", "kg", "kg", 1.0, "g, t, lb")
TIME = Kind("time", "s", "h", HOUR, "min, s")
TEMPERATURE = Kind("temperature", "K", "°C", 1.0, "K, °F", CELSIUS_ZERO)
DIFFERENCE = Kind("temperature difference", "K", "K", 1.0, "°C, °F")
VACUUM = Kind("pressure", "Pa", "Pa", 1.0, "mbar, Torr, mTorr")
PRESSURE = Kind("pressure", "Pa", "kPa", 1e3, "bar, psi")
STRESS = Kind("stress", "Pa", "MPa", 1e6, "GPa, ksi")
POWER = Kind("power", "W", "kW", 1e3, "W, Btu/h")
FRACTION = Kind("fraction", "", "%", 0.01)
DENSITY = Kind("density", "kg/m3", "kg/m3", 1.0, "lb/ft3")
LOADING = Kind("mass per area", "kg/m2", "kg/m2", 1.0, "lb/ft2")
VOLUME_FLOW = Kind("volume flow", "m3/s", "m3/h", 1 / HOUR, "L/s, cfm")
SPEED = Kind("speed", "m/s", "m/s", 1.0, "ft/min")
CONDUCTIVITY = Kind("thermal conductivity", "W/(m K)", "W/(m K)")
CONDUCTANCE = Kind("heat transfer coefficient", "W/(m2 K)", "W/(m2 K)", 1.0, "cal/(s cm2 K)")
PERMEABILITY = Kind("vapour permeability", "kg/(m s Pa)", "kg/(m s Pa)")
RAMP = Kind("rate of temperature change", "K/s", "K/min", 1 / 60, "°C/min, K/h")
RATE = Kind("rate", "1/s", "1/s", 1.0, "1/h")
MOLAR_ENERGY = Kind("energy per mole", "J/mol", "kJ/mol", 1e3)
PRESSURE_RISE = Kind("rate of pressure rise", "Pa/s", "Pa/h", 1 / HOUR, "mbar/h, mTorr/min")
OUTGASSING = Kind("gas flow per area", "Pa m/s", "Pa m/s", 1.0, "mbar L/(s cm2)")
ANGLE = Kind("angle", "deg", "deg", 1.0, "°")
EXPANSION = Kind("thermal expansion", "1/K", "1/K")
MASS_FLOW = Kind("mass flow", "kg/s", "kg/h", 1 / HOUR, "kg/s, lb/h")
SPECIFIC_HEAT = Kind("specific heat", "J/(kg K)", "kJ/(kg K)", 1e3)
POWER_PER_MASS = Kind("power per mass", "W/kg", "W/kg", 1.0, "mW/kg")
RESISTANCE = Kind("thermal resistance", "m2 K/W", "m2 K/W")
VOLTAGE = Kind("voltage", "V", "V")
DIFFUSIVITY = Kind("diffusivity", "m2/s", "m2/s")
PER_LENGTH = Kind("reciprocal length", "1/m", "1/m", 1.0, "1/cm")
PER_PRESSURE = Kind("reciprocal pressure", "1/Pa", "1/Pa", 1.0, "1/Torr")
GAS_CONDUCTANCE = Kind(
    "conductance per pressure", "W/(m2 K Pa)", "W/(m2 K Pa)", 1.0, "cal/(s cm2 K Torr)"
)
VAPOUR_RESISTANCE = Kind("resistance to vapour", "Pa m2 s/kg", "Pa m2 s/kg", 1.0, "cm2 h Torr/g")
VAPOUR_RESISTIVITY = Kind(
    "resistance to vapour per depth", "Pa m s/kg", "Pa m s/kg", 1.0, "cm h Torr/g"
)

_QUANTITY = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d{1,3})?)\s*(.*)", re.DOTALL)
# Names, one-digit powers and brackets only: pint would evaluate any arithmetic it was given.
_FACTOR = r"[A-Za-z_°µμ%]{1,24}(?:\^-?\d)?"
_UNIT = re.compile(rf"(?:1/)?\(?{_FACTOR}\)?(?:[ */]\(?{_FACTOR}\)?){{0,6}}")
_TEMPERATURE_SCALES = {"c": "degC", "f": "degF", "k": "kelvin", "r": "degR"}
_DATUM = re.compile(
    r"(.*(?:psi|bar|pa|torr|atm|hg))[ ,]*\(?(?:(g|gau?ge)|a|abs|absolute)\.?\)?\s*", re.IGNORECASE
)
# Beside a kind's own units, these too are known in any letter case.
_USUAL = ("Pa", "hPa", "kPa", "mbar", "bar", "psi", "Torr", "mTorr", "cm", "L/min", "m3/min")
# To pint, every pure number is an angle and a fraction.
_PURE = {
    FRACTION: ("percent",),
    ANGLE: ("deg", "degree", "degrees", "rad", "radian", "radians"),
}
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    map(ord, "−–"), ord("-")
)
# An East Asian keyboard offers units as single signs: ㎏, ㎜, ㎡.
_SQUARED = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0x3380, 0x33E0)}
_LONGEST = 100
# These spare most files the half second that pint takes to load.
_EVERYDAY = {
    ("m", "m"): 1.0,
    ("m", "in"): 0.0254,
    ("s", "min"): 60.0,
    ("Pa", "mbar"): 100.0,
    ("Pa", "bar"): 1e5,
    ("W", "W"): 1.0,
}
_MARKS = str.maketrans({"”": '"', "“": '"', "″": '"', "’": "'", "‘": "'", "′": "'"})
_DIAMETER = re.compile(r"^(?:[Øø⌀∅]|dia\.?) ?| ?(?:[Øø⌀∅]|dia\.?)$", re.IGNORECASE)
_FRACTION = re.compile(r"(?<![\d.,/])(?:(\d+)[ -])?(\d+)/(\d+)(?![\d.,/])")
_FEET_AND_INCHES = re.compile(
    r"""^(\d+) ?(?:ft\.?|feet|foot|')[ -]*(\d{1,2}(?:\.\d+)?) ?(?:in\.?|inch|inches|"|'')$""",
    re.IGNORECASE,
)
# By the name of the kind, since these words mean other things elsewhere.
_ALIASES_OF = {
    "length": dict.fromkeys(("mil", "mils", "thou"), "thou"),
    "pressure": dict.fromkeys(
        ("micron", "microns", "µm", "μm", "um", "µ", "µmhg", "umhg"), "millitorr"
    ),
    "power": dict.fromkeys(("tr", "rt", "ton", "tons"), "refrigeration_ton") | {"hp": "horsepower"},
}
_ALIASES = {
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


def plain(text: str) -> str:
    """With ASCII in place of full-width characters and typographic minus signs."""
    return text.translate(_PLAIN).translate(_SQUARED)


def parse(text: str, kind: Kind) -> float:
    """The SI value of `text`. Raises ValueError with a message that gives the fix.

    >>> parse("56.7 in", LENGTH), parse("-55 °C", TEMPERATURE), parse("0.2 mbar", VACUUM)
    (1.44018, 218.15, 20.0)
    """
    cleaned = plain(" ".join(text.split()))
    if len(cleaned) > _LONGEST:
        raise ValueError(f'"{cleaned[:20]}..." is too long; write it like "10 {kind.unit}"')
    cleaned = _with_decimals(cleaned.translate(_MARKS))
    if kind in (LENGTH, HEIGHT):
        cleaned = _FEET_AND_INCHES.sub(_in_inches, _DIAMETER.sub("", cleaned))
    if re.match(r"[-+]?\d{1,3}[ ']\d{3}", cleaned):
        raise ValueError(f'"{text}" has a gap in its number; leave out thousands separators')
    match = _QUANTITY.fullmatch(cleaned)
    if not match:
        raise ValueError(f'"{text}" is not a number with a unit; write it like "10 {kind.unit}"')
    number, unit = parse_number(match[1]), match[2]
    if not unit:
        raise ValueError(f'"{text}" has no unit; write it like "{match[1]} {kind.unit}"')
    if kind.si_unit == "Pa":
        unit, datum = without_datum(unit)
        if datum == "gauge":
            raise ValueError(f'"{text}" is a gauge pressure; give an absolute one, in {kind.unit}')
    unit = _usual(unit, kind)
    if unit == kind.unit:
        value = kind.to_si(number)
    elif factor := _EVERYDAY.get((kind.si_unit, unit)):
        value = tidy(number * factor)
    else:
        value = _convert(text, number, unit, kind)
    if not isfinite(value):
        raise ValueError(f'"{text}" is not a finite {kind.name}')
    return value


def without_datum(text: str) -> tuple[str, str]:
    """A pressure, and whether it says that it is gauge or absolute.

    >>> without_datum("2 barg"), without_datum("50 Torr (abs.)"), without_datum("20 Pa")
    (('2 bar', 'gauge'), ('50 Torr', 'absolute'), ('20 Pa', ''))
    """
    found = _DATUM.fullmatch(text) if len(text) < 2 * _LONGEST else None
    return (found[1], "gauge" if found[2] else "absolute") if found else (text, "")


def _with_decimals(text: str) -> str:
    """
    >>> _with_decimals("1-3/8 in"), _with_decimals("4 ft 6½ in"), _with_decimals("2 1/s")
    ('1.375 in', '4 ft 6.5 in', '2 1/s')
    """

    def decimal(found: re.Match[str]) -> str:
        whole, above, below = (int(part or 0) for part in found.groups())
        return f"{whole + above / below:.12g}" if 0 < above < below else found[0]

    spelt = re.sub("[¼-¾⅐-⅞]", lambda found: " " + normalize("NFKC", found[0]), text)
    return _FRACTION.sub(decimal, " ".join(spelt.replace("⁄", "/").split()))


def _in_inches(found: re.Match[str]) -> str:
    return f"{12 * int(found[1]) + float(found[2]):.12g} in"


def parse_number(text: str) -> float:
    """A number with a decimal point or a decimal comma; "1,440" could be either, and is refused."""
    text = plain(text)
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise ValueError(
            f'"{text}" is ambiguous, as the comma may mark thousands or decimals; '
            f"write {text.replace(',', '')} or {text.replace(',', '.')}"
        )
    try:
        return float(text.replace(",", "."))
    except ValueError:
        fix = "; leave out thousands separators" * bool(re.fullmatch(r"[-+\d.,' ]{5,}", text))
        raise ValueError(f'"{text[:_LONGEST]}" is not a number{fix}') from None


def _usual(unit: str, kind: Kind) -> str:
    """The usual unit that `unit` stands for in another case or without brackets, as "w/m2k"."""

    def bare(name: str) -> str:
        return re.sub(r"[ ()·*^.]", "", name.lower().replace("²", "2").replace("³", "3"))

    names = (kind.unit, *filter(None, kind.others.split(", ")), *_USUAL)
    return next((name for name in names if bare(name) == bare(unit)), unit)


def _convert(text: str, number: float, unit: str, kind: Kind) -> float:
    if kind in (MASS, MASS_FLOW) and re.match(r"(tons?|mt)\b", unit.lower()):
        raise ValueError(f'"{text}" is ambiguous, as tons differ; use t for 1000 kg, or lb')
    choices = f"{kind.unit}, {kind.others}" if kind.others else kind.unit
    spelled = _spell(unit, kind)
    unknown = ValueError(f'"{text}" has the unknown unit "{unit}"; use {choices}')
    if not _UNIT.fullmatch(spelled):
        raise unknown
    try:
        quantity = _registry().Quantity(number, _parsed(spelled))
    except Exception:  # pint's parser raises many unrelated types
        raise unknown from None
    if kind not in _PURE or spelled.lower() in _PURE[kind]:
        with suppress(TypeError, ArithmeticError, AssertionError):
            return kind.to_si(quantity.m_as(_parsed(_spell(kind.unit, kind))))
    raise ValueError(f'"{text}" is not {kind.with_article}; use {choices}')


def _spell(unit: str, kind: Kind) -> str:
    """`unit` as pint spells it."""
    unit = unit.translate(
        str.maketrans({"²": "2", "³": "3", "·": " ", "º": "°", "℃": "°C", "℉": "°F"})
    )
    scale = re.fullmatch(r"(?:°|deg(?:rees?)?)? ?([cfkr])(?:elsius|ahrenheit|elvin)?", unit.lower())
    if scale and kind in (TEMPERATURE, DIFFERENCE):
        name = _TEMPERATURE_SCALES[scale[1]]
        return f"delta_{name}" if kind is DIFFERENCE and scale[1] in "cf" else name
    if alias := _ALIASES_OF.get(kind.name, {}).get(unit.lower()):
        return alias
    unit = _ALIASES.get(unit.lower(), unit).replace("**", "^")
    unit = re.sub(r" ?([*/]) ?", r"\1", unit)
    unit = re.sub(r"\b(m?)Torr\b", r"\1torr", unit)
    unit = re.sub(r"(?:°|\bdeg|\b)([CF])\b", r"delta_deg\1", unit)
    return re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", unit)


@lru_cache(256)
def _parsed(spelled: str) -> pint.Unit:
    return _registry().parse_units(spelled)


@cache
def _registry() -> pint.UnitRegistry:
    import pint

    return pint.UnitRegistry()
