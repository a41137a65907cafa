"""Vessel metals, and the acrylic of a clear door, at their design temperature."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from math import exp, log, tanh
from typing import Any

from lyodesign.core.constants import CELSIUS_ZERO

ChartPoints = tuple[tuple[float, float], ...]  # strain A, rising, with stress B [Pa]

ROOM_VALUES_HOLD_TO = CELSIUS_ZERO + 40
HOTTEST_ACRYLIC = CELSIUS_ZERO + 66


@dataclass(frozen=True)
class Material:
    """A steel at one temperature, SI. `chart` is the user's own external-pressure curve."""

    name: str
    modulus: float
    poisson: float
    yield_strength: float
    tensile_strength: float
    density: float = 7900.0
    expansion: float = 16e-6
    austenitic: bool = True
    chart: ChartPoints | None = None
    conductivity: float = 16.2
    specific_heat: float = 477.0

    @property
    def allowable_stress(self) -> float:
        """S = min(Sy/1.5, Su/3.5) [Pa], as recalled from ASME VIII-1 and unverified.

        The higher values that it permits for austenitic steel are not used.
        """
        return min(self.yield_strength / 1.5, self.tensile_strength / 3.5)

    def plastic_strain(self, stress: float) -> float:
        """At true `stress` σ ≥ 0 [Pa]; follows the method of ASME VIII-2, Annex 3-D.

        ((σ/a1)^(1/m1) (1 − tanh H) + (σ/a2)^(1/m2) (1 + tanh H)) / 2, with the constants from Sy
        and Su. Those for a steel that is not austenitic are unverified.
        """
        m1, a1, m2, a2, width = self._curve
        blend = tanh(2 * (stress - self.yield_strength - width) / width)
        micro, macro = (stress / a1) ** (1 / m1), (stress / a2) ** (1 / m2)
        return float(micro * (1 - blend) + macro * (1 + blend)) / 2

    def tangent_modulus(self, stress: float) -> float:
        """Et = 1 / (1/E + dεp/dσ) [Pa] at `stress`, by definition; a forward difference."""
        step = 1e-5 * self.yield_strength
        plastic = (self.plastic_strain(stress + step) - self.plastic_strain(stress)) / step
        return 1 / (1 / self.modulus + plastic)

    def inelastic_buckling_stress(self, elastic_stress: float) -> float:
        """The stress s [Pa] with s / Et(s) = `elastic_stress` / E, and never above yield.

        Follows the method of ASME VIII-2, 4.4.5, of 2019.
        """
        return _inelastic(self, elastic_stress)

    @cached_property
    def _curve(self) -> tuple[float, float, float, float, float]:
        Sy, Su = self.yield_strength, self.tensile_strength
        r, ep = Sy / Su, 2e-5
        m1 = (log(r) + ep - 0.002) / log(log(1 + ep) / log(1.002))
        m2 = (0.75 if self.austenitic else 0.6) * (1 - r)
        K = 1.5 * r**1.5 - 0.5 * r**2.5 - r**3.5
        return m1, 1.002 * Sy / log(1.002) ** m1, m2, Su * exp(m2) / m2**m2, K * (Su - Sy)


@lru_cache(maxsize=4096)
def _inelastic(material: Material, elastic_stress: float) -> float:
    def too_high(stress: float) -> bool:
        return stress * material.modulus / material.tangent_modulus(stress) > elastic_stress

    low, high = 0.0, min(elastic_stress, material.yield_strength)
    if not too_high(high):
        return high
    for _ in range(28):
        middle = (low + high) / 2
        if too_high(middle):
            high = middle
        else:
            low = middle
    return low


@dataclass(frozen=True)
class Grade:
    """Modulus [GPa] and strengths [MPa] at `_CELSIUS`, and the range [°C] that it may serve in."""

    moduli: tuple[float, ...]
    yields: tuple[float, ...]
    tensiles: tuple[float, ...]
    constants: dict[str, Any] = field(default_factory=dict)
    serves: tuple[float, float] | None = None


# Up to 40 °C: the minima for plate of ASTM A240, A516 and B209. Above: figures recalled from ASME
# II-D and not verified, which a result that rests on them says. 316Ti is given those of 316.
_CELSIUS = (40, 100, 150, 200, 250, 300)
_STAINLESS, _WITH_MOLYBDENUM = (193, 187, 184, 181, 177, 174), {"density": 8000.0}
_316 = Grade(
    _STAINLESS, (205, 175, 161, 149, 139, 131), (515, 515, 502, 496, 495, 495), _WITH_MOLYBDENUM
)
CARBON_STEEL, ALUMINIUM = "A516-70", "5083"
GRADES = {
    "304": Grade(_STAINLESS, (205, 170, 154, 144, 135, 129), (515, 485, 456, 442, 437, 437)),
    "304L": Grade(_STAINLESS, (170, 146, 132, 121, 114, 108), (485, 452, 421, 406, 398, 393)),
    "316L": Grade(
        _STAINLESS, (170, 145, 131, 121, 114, 109), (485, 467, 441, 429, 426, 426), _WITH_MOLYBDENUM
    ),
    "316": _316,
    "316Ti": _316,
    CARBON_STEEL: Grade(
        (200, 198, 195, 192, 189, 185),
        (260, 239, 232, 225, 216, 204),
        (485,) * 6,
        {"density": 7850.0, "expansion": 12e-6, "austenitic": False, "conductivity": 55.0},
        serves=(-29, 300),  # colder needs impact tests
    ),
    # Annealed, so welding takes nothing from it. Its curve is rounded, as an austenitic steel's is.
    ALUMINIUM: Grade(
        (70, 67, 65, 62, 57, 50),
        (110, 110, 100, 90, 60, 40),
        (260, 250, 200, 145, 110, 70),
        {
            "poisson": 0.33,
            "density": 2660.0,
            "expansion": 24e-6,
            "conductivity": 120.0,
            "specific_heat": 900.0,
        },
        serves=(-196, 65),  # warmer, it cracks under stress and corrosion
    ),
}


def steel(grade: str, temperature: float = ROOM_VALUES_HOLD_TO) -> Material:
    """`grade` at `temperature` [K], linear between tabulated values; to 300 °C, level below 40 °C.

    The table is unverified above 40 °C.
    """
    celsius, table = max(temperature - CELSIUS_ZERO, _CELSIUS[0]), GRADES[grade]

    def at(values: tuple[float, ...]) -> float:
        for (t0, v0), (t1, v1) in pairwise(zip(_CELSIUS, values, strict=True)):
            if celsius <= t1 + 1e-9:
                return round(v0 + (v1 - v0) * (celsius - t0) / (t1 - t0), 6)
        raise ValueError(f"{celsius:g} °C is above the table for {grade}")

    strengths = 1e6 * at(table.yields), 1e6 * at(table.tensiles)
    return replace(Material(grade, 1e9 * at(table.moduli), 0.29, *strengths), **table.constants)


def acrylic(temperature: float) -> Material:
    """Cast sheet, with the least strength and half the least modulus of ASME PVHO-1 (unverified).

    The halving is for creep over a batch. Its yield strength stands for its design stress: a tenth
    of its strength, as is usual for a brittle window, and a sixteenth above 52 °C.
    """
    allowed = 62e6 / (10 if temperature <= CELSIUS_ZERO + 52 else 16)
    return Material("acrylic", 1.38e9, 0.37, allowed, 62e6, 1190.0, 72e-6, conductivity=0.19)
