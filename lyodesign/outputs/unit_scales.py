"""The units in which each kind of SI value is shown, in the metric and in the US system.

The tables' keys are SI units. A key in words, such as "stress", is a use of an SI unit that is
shown in a way of its own. A unit that is in neither table is shown as it is.
"""

from __future__ import annotations

from math import inf, pi
from typing import NamedTuple

from lyodesign.core.constants import HOUR

# The sizes of other units, in SI.
INCH = 0.0254
_FOOT = 0.3048
_GALLON = 231 * INCH**3
_POUND = 0.45359237
_PSI = 6894.757293
_POUND_FORCE = _PSI * INCH**2
_MILLITORR = 101.325 / 760
_BTU = 1055.05585
_KILOWATT_HOUR = 3.6e6
_HORSEPOWER = 550 * _POUND_FORCE * _FOOT
_MINUTE = 60
FAHRENHEIT_PER_KELVIN = 1.8


class Scale(NamedTuple):
    """A unit with its `size` in SI. It is used for the values `below` a bound, also in SI."""

    label: str
    size: float
    below: float = inf


# Each list goes from the scale for the smallest values to that for the largest.
METRIC: dict[str, list[Scale]] = {
    "m": [Scale("mm", 1e-3, below=20), Scale("m", 1)],
    "m2": [Scale("mm²", 1e-6, below=0.1), Scale("m²", 1)],
    "m3": [Scale("L", 1e-3, below=1), Scale("m³", 1)],
    "head": [Scale("m", 1)],
    "m4": [Scale("cm⁴", 1e-8)],
    "Pa": [Scale("Pa", 1, below=2e3), Scale("kPa", 1e3, below=5e6), Scale("MPa", 1e6)],
    "stress": [Scale("MPa", 1e6)],
    "W": [Scale("W", 1, below=1e3), Scale("kW", 1e3)],
    "shaft power": [Scale("W", 1, below=1e3), Scale("kW", 1e3)],
    "J": [Scale("kWh", _KILOWATT_HOUR)],
    "J/kg": [Scale("kJ/kg", 1e3)],
    "energy per mass": [Scale("kWh/kg", _KILOWATT_HOUR)],
    "s": [Scale("s", 1, below=120), Scale("min", _MINUTE, below=1.5 * HOUR), Scale("h", HOUR)],
    "N": [Scale("N", 1, below=1e3), Scale("kN", 1e3)],
    "N m": [Scale("N m", 1, below=1e3), Scale("kN m", 1e3)],
    "N/m": [Scale("N/mm", 1e3)],
    "m3/s": [Scale("m³/h", 1 / HOUR)],
    "kg/s": [Scale("kg/h", 1 / HOUR)],
    "kg/m2": [Scale("kg/m²", 1)],
    "kg/m3": [Scale("kg/m³", 1)],
    "kg/(m2 s)": [Scale("kg/(m² s)", 1)],
    "W/(m2 K)": [Scale("W/(m² K)", 1)],
    "rad": [Scale("°", pi / 180)],
    "fraction": [Scale("%", 0.01)],
    "temperature": [Scale("°C", 1)],
}

US: dict[str, list[Scale]] = METRIC | {
    "m": [Scale("in", INCH, below=20), Scale("ft", _FOOT)],
    "m2": [Scale("in²", INCH**2, below=0.1), Scale("ft²", _FOOT**2)],
    "m3": [Scale("gal", _GALLON, below=1), Scale("ft³", _FOOT**3)],
    "head": [Scale("ft", _FOOT)],
    "m4": [Scale("in⁴", INCH**4)],
    "kg": [Scale("lb", _POUND)],
    "Pa": [
        Scale("mTorr", _MILLITORR, below=500),
        Scale("psi", _PSI, below=5e6),
        Scale("ksi", 1e3 * _PSI),
    ],
    "stress": [Scale("ksi", 1e3 * _PSI)],
    "W": [Scale("Btu/h", _BTU / HOUR)],
    "shaft power": [Scale("hp", _HORSEPOWER)],
    "J/kg": [Scale("Btu/lb", _BTU / _POUND)],
    "energy per mass": [Scale("kWh/lb", _KILOWATT_HOUR / _POUND)],
    "K": [Scale("°F", 5 / 9)],
    "1/K": [Scale("1/°F", FAHRENHEIT_PER_KELVIN)],
    "Pa/s": [Scale("mTorr/min", _MILLITORR / _MINUTE)],
    "kg/(m2 s)": [Scale("lb/(ft² h)", _POUND / _FOOT**2 / HOUR)],
    "J/(kg K)": [Scale("Btu/(lb °F)", _BTU / _POUND * FAHRENHEIT_PER_KELVIN)],
    "N": [Scale("lbf", _POUND_FORCE)],
    "N m": [Scale("lbf ft", _POUND_FORCE * _FOOT)],
    "N/m": [Scale("lbf/in", _PSI * INCH)],
    "m/s": [Scale("ft/s", _FOOT)],
    "m3/s": [Scale("ft³/min", _FOOT**3 / _MINUTE)],
    "kg/s": [Scale("lb/h", _POUND / HOUR)],
    "kg/m2": [Scale("lb/ft²", _POUND / _FOOT**2)],
    "kg/m3": [Scale("lb/ft³", _POUND / _FOOT**3)],
    "W/(m K)": [Scale("Btu/(h ft °F)", _BTU / HOUR / _FOOT * FAHRENHEIT_PER_KELVIN)],
    "W/(m2 K)": [Scale("Btu/(h ft² °F)", _BTU / HOUR / _FOOT**2 * FAHRENHEIT_PER_KELVIN)],
    "temperature": [Scale("°F", 5 / 9)],
}
