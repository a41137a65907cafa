"""The kinds of quantity in a design file, each with the unit that the program writes it in."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.core.rounding import tidy

_EXACT_DIGITS = 17  # significant digits, which tell any two floats apart


@dataclass(frozen=True)
class Kind:
    """A kind of quantity. A number in its `unit`, times `scale` plus `offset`, is in `si_unit`."""

    name: str
    si_unit: str
    unit: str
    scale: float = 1.0
    offset: float = 0.0
    others: tuple[str, ...] = ()  # other units, which an error message offers
    report_format: str = ""  # how the report shows it, if the SI unit alone does not say

    @property
    def shown_as(self) -> str:
        """The unit to ask the report's formatter for."""
        return self.report_format or self.si_unit

    @property
    def with_article(self) -> str:
        """The name as a message uses it: "a length", "an area"."""
        article = "an" if self.name[0] in "aeiou" else "a"
        return f"{article} {self.name}"

    def to_si(self, shown: float) -> float:
        return tidy(shown * self.scale + self.offset)

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.scale

    def exact(self, value: float) -> str:
        """The shortest text, with its unit, that reads back as exactly the SI `value`."""
        shown = self.from_si(value)
        for digits in range(6, _EXACT_DIGITS):
            number = f"{shown:.{digits}g}"
            if self.to_si(float(number)) == value:
                return f"{number} {self.unit}"
        return f"{shown:.{_EXACT_DIGITS}g} {self.unit}"

    def brief(self, value: float) -> str:
        """The SI `value` for a message: to five digits, with its unit."""
        return f"{round(self.from_si(value), 9):.5g} {self.unit}"


# Sizes and amounts
LENGTH = Kind("length", "m", "mm", scale=1e-3, others=("m", "in", "ft"))
HEIGHT = Kind("height", "m", "m", others=("ft",))
AREA = Kind("area", "m2", "m2", others=("ft2",))
ANGLE = Kind("angle", "deg", "deg", others=("°",))
MASS = Kind("mass", "kg", "kg", others=("g", "t", "lb"))
FORCE = Kind("force", "N", "N", others=("kN", "lbf"))
DENSITY = Kind("density", "kg/m3", "kg/m3", others=("lb/ft3",))
LOADING = Kind("mass per area", "kg/m2", "kg/m2", others=("lb/ft2",))
FRACTION = Kind("fraction", "", "%", scale=0.01, report_format="fraction")
PER_LENGTH = Kind("reciprocal length", "1/m", "1/m", others=("1/cm",))

# Times and flows
TIME = Kind("time", "s", "h", scale=HOUR, others=("min", "s"))
RATE = Kind("rate", "1/s", "1/s", others=("1/h",))
SPEED = Kind("speed", "m/s", "m/s", others=("ft/min",))
VOLUME_FLOW = Kind("volume flow", "m3/s", "m3/h", scale=1 / HOUR, others=("L/s", "cfm"))
MASS_FLOW = Kind("mass flow", "kg/s", "kg/h", scale=1 / HOUR, others=("kg/s", "lb/h"))

# Pressures
VACUUM = Kind("pressure", "Pa", "Pa", others=("mbar", "Torr", "mTorr"))
PRESSURE = Kind("pressure", "Pa", "kPa", scale=1e3, others=("bar", "psi"))
STRESS = Kind("stress", "Pa", "MPa", scale=1e6, others=("GPa", "ksi"), report_format="stress")
PER_PRESSURE = Kind("reciprocal pressure", "1/Pa", "1/Pa", others=("1/Torr",))
PRESSURE_RISE = Kind(
    "rate of pressure rise", "Pa/s", "Pa/h", scale=1 / HOUR, others=("mbar/h", "mTorr/min")
)
OUTGASSING = Kind("gas flow per area", "Pa m/s", "Pa m/s", others=("mbar L/(s cm2)",))

# Temperatures
TEMPERATURE = Kind(
    "temperature", "K", "°C", offset=CELSIUS_ZERO, others=("K", "°F"), report_format="temperature"
)
DIFFERENCE = Kind("temperature difference", "K", "K", others=("°C", "°F"))
RAMP = Kind("rate of temperature change", "K/s", "K/min", scale=1 / 60, others=("°C/min", "K/h"))
EXPANSION = Kind("thermal expansion", "1/K", "1/K")

# Heat and power
POWER = Kind("power", "W", "kW", scale=1e3, others=("W", "Btu/h"))
POWER_PER_MASS = Kind("power per mass", "W/kg", "W/kg", others=("mW/kg",))
VOLTAGE = Kind("voltage", "V", "V")
SPECIFIC_HEAT = Kind("specific heat", "J/(kg K)", "kJ/(kg K)", scale=1e3)
MOLAR_ENERGY = Kind("energy per mole", "J/mol", "kJ/mol", scale=1e3)
CONDUCTIVITY = Kind("thermal conductivity", "W/(m K)", "W/(m K)")
CONDUCTANCE = Kind("heat transfer coefficient", "W/(m2 K)", "W/(m2 K)", others=("cal/(s cm2 K)",))
GAS_CONDUCTANCE = Kind(
    "conductance per pressure", "W/(m2 K Pa)", "W/(m2 K Pa)", others=("cal/(s cm2 K Torr)",)
)
RESISTANCE = Kind("thermal resistance", "m2 K/W", "m2 K/W")

# The passage of water through a product
PERMEABILITY = Kind("vapour permeability", "kg/(m s Pa)", "kg/(m s Pa)")
DIFFUSIVITY = Kind("diffusivity", "m2/s", "m2/s")
VAPOUR_RESISTANCE = Kind(
    "resistance to vapour", "Pa m2 s/kg", "Pa m2 s/kg", others=("cm2 h Torr/g",)
)
VAPOUR_RESISTIVITY = Kind(
    "resistance to vapour per depth", "Pa m s/kg", "Pa m s/kg", others=("cm h Torr/g",)
)
