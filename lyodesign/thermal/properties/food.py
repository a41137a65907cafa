"""The thermal properties of a food, from its composition.

Temperatures are in kelvin, and `freezing` is the one at which ice first forms. The constituents'
properties are Choi and Okos's (1986), valid from -40 to 150 °C. Below that range, each keeps its
value at -40 °C.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from lyodesign.catalogue.foods import Composition
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.thermal.properties.ice import FUSION_HEAT

_COLDEST_FIT_CELSIUS = -40.0
_DATUM_CELSIUS = -40  # where the enthalpy is zero
_SOLIDS_AT = CELSIUS_ZERO + 20  # K at which the specific heat of dry matter is taken
_CONDUCTIVITY_TOLERANCE = 1e-9  # W/(m K)
_MOST_ITERATIONS = 40


@dataclass(frozen=True)
class _Quadratic:
    """A property as a + b t + c t², with t in °C."""

    a: float
    b: float
    c: float = 0.0

    def at(self, temperature: float) -> float:
        t = max(temperature - CELSIUS_ZERO, _COLDEST_FIT_CELSIUS)
        return self.a + t * (self.b + t * self.c)


@dataclass(frozen=True)
class _Constituent:
    """Choi and Okos's fits for one of the substances that foods are made of."""

    density: _Quadratic  # kg/m³
    conductivity: _Quadratic  # W/(m K)
    specific_heat: _Quadratic  # J/(kg K)


_WATER = _Constituent(
    density=_Quadratic(997.18, 3.1439e-3, -3.7574e-3),
    conductivity=_Quadratic(0.57109, 1.7625e-3, -6.7036e-6),
    specific_heat=_Quadratic(4176.2, -9.0864e-2, 5.4731e-3),
)
_ICE = _Constituent(
    density=_Quadratic(916.89, -0.13071),
    conductivity=_Quadratic(2.2196, -6.2489e-3, 1.0154e-4),
    specific_heat=_Quadratic(2062.3, 6.0769),
)
_PROTEIN = _Constituent(
    density=_Quadratic(1329.9, -0.5184),
    conductivity=_Quadratic(0.17881, 1.1958e-3, -2.7178e-6),
    specific_heat=_Quadratic(2008.2, 1.2089, -1.3129e-3),
)
_FAT = _Constituent(
    density=_Quadratic(925.59, -0.41757),
    conductivity=_Quadratic(0.18071, -2.7604e-4, -1.7749e-7),
    specific_heat=_Quadratic(1984.2, 1.4733, -4.8008e-3),
)
_CARBOHYDRATE = _Constituent(
    density=_Quadratic(1599.1, -0.31046),
    conductivity=_Quadratic(0.20141, 1.3874e-3, -4.3312e-6),
    specific_heat=_Quadratic(1548.8, 1.9625, -5.9399e-3),
)
_FIBRE = _Constituent(
    density=_Quadratic(1311.5, -0.36589),
    conductivity=_Quadratic(0.18331, 1.2497e-3, -3.1683e-6),
    specific_heat=_Quadratic(1845.9, 1.8306, -4.6509e-3),
)
_ASH = _Constituent(
    density=_Quadratic(2423.8, -0.28063),
    conductivity=_Quadratic(0.32962, 1.4011e-3, -2.9069e-6),
    specific_heat=_Quadratic(1092.6, 1.8896, -3.6817e-3),
)

_Parts = list[tuple[_Constituent, float]]  # each constituent, with its mass fraction


class ConductivityBounds(NamedTuple):
    """The least and the most [W/(m K)] that a mixture can conduct."""

    series: float
    parallel: float


def ice_fraction(food: Composition, freezing: float, temperature: float) -> float:
    """The mass of ice in a unit mass of food, by Raoult's law, as in Chen (1985).

    It is (xw − xb)(1 − tf/t), with t in °C, for water xw of which xb is bound.
    """
    if temperature >= freezing:
        return 0.0
    return (food.water - food.bound_water) * (1 - _celsius(freezing) / _celsius(temperature))


def density(food: Composition, freezing: float, temperature: float) -> float:
    """The density [kg/m³] with no pores: 1/ρ = Σ xᵢ/ρᵢ; Choi and Okos (1986), -40 to 150 °C."""
    parts = _parts(food, freezing, temperature)
    return 1 / sum(mass / part.density.at(temperature) for part, mass in parts)


def conductivity_bounds(
    food: Composition, freezing: float, temperature: float
) -> ConductivityBounds:
    """The conductivity with the constituents as layers in series, and in parallel.

    These are 1 / Σ (vᵢ/kᵢ) and Σ vᵢ kᵢ over the volume fractions vᵢ; Choi and Okos (1986).
    """
    layers = _volumes_and_conductivities(food, freezing, temperature)
    total = sum(volume for volume, _ in layers)
    return ConductivityBounds(
        series=total / sum(volume / k for volume, k in layers),
        parallel=sum(volume * k for volume, k in layers) / total,
    )


def conductivity(food: Composition, freezing: float, temperature: float) -> float:
    """The conductivity [W/(m K)] of a random mixture, by Landauer's effective medium.

    It is the k with Σ vᵢ (kᵢ − k) / (kᵢ + 2 k) = 0, and so a mean of the kᵢ with the weights
    vᵢ / (kᵢ + 2 k), which is found by iteration. Choi and Okos (1986) give the kᵢ, -40 to 150 °C.
    """
    parts = _volumes_and_conductivities(food, freezing, temperature)
    mixture = 1.0
    for _ in range(_MOST_ITERATIONS):
        previous = mixture
        weighted = [(volume / (k + 2 * previous), k) for volume, k in parts]
        total_weight = sum(weight for weight, _ in weighted)
        mixture = sum(weight * k for weight, k in weighted) / total_weight
        if abs(mixture - previous) < _CONDUCTIVITY_TOLERANCE:
            break
    return mixture


def specific_heat(food: Composition, freezing: float, temperature: float) -> float:
    """The specific heat [J/(kg K)] with no latent heat: Σ xᵢ cᵢ; Choi and Okos (1986).

    The range is -40 to 150 °C. Water that stays liquid below 0 °C keeps the fit for above it.
    """
    parts = _parts(food, freezing, temperature)
    return sum(mass * part.specific_heat.at(temperature) for part, mass in parts)


def solids_specific_heat(food: Composition) -> float:
    """The dry matter's specific heat [J/(kg K)] at 20 °C, or zero if none; Choi and Okos (1986)."""
    heat = sum(mass * part.specific_heat.at(_SOLIDS_AT) for part, mass in _solid_parts(food))
    return heat / food.solids if heat else 0.0


def apparent_specific_heat(food: Composition, freezing: float, temperature: float) -> float:
    """The specific heat [J/(kg K)] of frozen food, with its latent heat; Chen (1985).

    It is 1550 + 1260 xs − (xw − xb) L tf / t², with t in °C and below the freezing point tf.
    """
    latent = (food.water - food.bound_water) * FUSION_HEAT * _celsius(freezing)
    return _frozen_specific_heat(food) - latent / _celsius(temperature) ** 2


def enthalpy(food: Composition, freezing: float, temperature: float) -> float:
    """The enthalpy [J/kg] above that at -40 °C; Chen (1985).

    Below the freezing point, it is the integral of `apparent_specific_heat`. At that point and
    above, nothing is frozen, and the specific heat is 4190 − 2300 xs − 628 xs³ for solids xs.
    """
    rise_while_frozen = _celsius(min(temperature, freezing)) - _DATUM_CELSIUS
    rise_while_unfrozen = max(temperature - freezing, 0.0)
    ice_at_datum = ice_fraction(food, freezing, CELSIUS_ZERO + _DATUM_CELSIUS)
    melted = ice_at_datum - ice_fraction(food, freezing, temperature)
    unfrozen_specific_heat = 4190 - 2300 * food.solids - 628 * food.solids**3
    return (
        rise_while_frozen * _frozen_specific_heat(food)
        + FUSION_HEAT * melted
        + unfrozen_specific_heat * rise_while_unfrozen
    )


def _frozen_specific_heat(food: Composition) -> float:
    """The sensible part [J/(kg K)] of Chen's specific heat of frozen food."""
    return 1550 + 1260 * food.solids


def _solid_parts(food: Composition) -> _Parts:
    return [
        (_PROTEIN, food.protein),
        (_FAT, food.fat),
        (_CARBOHYDRATE, food.carbohydrate),
        (_FIBRE, food.fibre),
        (_ASH, food.ash),
    ]


def _parts(food: Composition, freezing: float, temperature: float) -> _Parts:
    """All the food's constituents, with its water divided into liquid and ice."""
    ice = ice_fraction(food, freezing, temperature)
    return [(_WATER, food.water - ice), *_solid_parts(food), (_ICE, ice)]


def _volumes_and_conductivities(
    food: Composition, freezing: float, temperature: float
) -> list[tuple[float, float]]:
    """Each constituent's volume [m³] in a kilogram of food, and its conductivity [W/(m K)]."""
    return [
        (mass / part.density.at(temperature), part.conductivity.at(temperature))
        for part, mass in _parts(food, freezing, temperature)
    ]


def _celsius(temperature: float) -> float:
    return temperature - CELSIUS_ZERO
