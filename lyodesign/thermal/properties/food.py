"""Thermal properties of a food from its composition. Temperatures in K; `freezing` is where ice
first forms. Choi and Okos (1986), valid from -40 to 150 °C; colder than that, the parts keep
their values at -40 °C.
"""

from __future__ import annotations

from lyodesign.catalogue.foods import Composition
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.thermal.properties.ice import FUSION_HEAT

_Fit = tuple[float, float, float]  # a + b t + c t², t in °C

_DENSITY: dict[str, _Fit] = {
    "water": (997.18, 3.1439e-3, -3.7574e-3),
    "ice": (916.89, -0.13071, 0),
    "protein": (1329.9, -0.5184, 0),
    "fat": (925.59, -0.41757, 0),
    "carbohydrate": (1599.1, -0.31046, 0),
    "fibre": (1311.5, -0.36589, 0),
    "ash": (2423.8, -0.28063, 0),
}
_CONDUCTIVITY: dict[str, _Fit] = {
    "water": (0.57109, 1.7625e-3, -6.7036e-6),
    "ice": (2.2196, -6.2489e-3, 1.0154e-4),
    "protein": (0.17881, 1.1958e-3, -2.7178e-6),
    "fat": (0.18071, -2.7604e-4, -1.7749e-7),
    "carbohydrate": (0.20141, 1.3874e-3, -4.3312e-6),
    "fibre": (0.18331, 1.2497e-3, -3.1683e-6),
    "ash": (0.32962, 1.4011e-3, -2.9069e-6),
}
_SPECIFIC_HEAT: dict[str, _Fit] = {
    "water": (4176.2, -9.0864e-2, 5.4731e-3),
    "ice": (2062.3, 6.0769, 0),
    "protein": (2008.2, 1.2089, -1.3129e-3),
    "fat": (1984.2, 1.4733, -4.8008e-3),
    "carbohydrate": (1548.8, 1.9625, -5.9399e-3),
    "fibre": (1845.9, 1.8306, -4.6509e-3),
    "ash": (1092.6, 1.8896, -3.6817e-3),
}


def ice_fraction(food: Composition, freezing: float, temperature: float) -> float:
    """Ice per mass of food: (xw − xb)(1 − tf/t), t in °C; Raoult's law, as in Chen (1985).

    xw is the water and xb the part of it that is bound.
    """
    if temperature >= freezing:
        return 0.0
    return (food.water - food.bound_water) * (1 - _celsius(freezing) / _celsius(temperature))


def density(food: Composition, freezing: float, temperature: float) -> float:
    """[kg/m³] with no pores: 1/ρ = Σ x/ρᵢ; Choi and Okos (1986), -40 to 150 °C."""
    return 1 / sum(_volumes(food, freezing, temperature).values())


def conductivity_bounds(
    food: Composition, freezing: float, temperature: float
) -> tuple[float, float]:
    """[W/(m K)] with the parts in series and in parallel: the least and the most it can be.

    1 / Σ (v/kᵢ) and Σ v kᵢ over the volume fractions v; kᵢ from Choi and Okos (1986).
    """
    volumes = _volumes(food, freezing, temperature)
    total = sum(volumes.values())
    k = {part: _fit(_CONDUCTIVITY[part], temperature) for part in volumes}
    series = total / sum(volume / k[part] for part, volume in volumes.items())
    return series, sum(volume * k[part] for part, volume in volumes.items()) / total


def conductivity(food: Composition, freezing: float, temperature: float) -> float:
    """[W/(m K)] of a random mixture (Landauer's effective medium), between those bounds.

    The k with Σ v (kᵢ − k) / (kᵢ + 2 k) = 0; kᵢ from Choi and Okos (1986), -40 to 150 °C.
    """
    volumes = _volumes(food, freezing, temperature)
    parts = [(volume, _fit(_CONDUCTIVITY[part], temperature)) for part, volume in volumes.items()]
    mixed = 1.0
    for _ in range(40):
        weights = [(volume / (k + 2 * mixed), k) for volume, k in parts]
        before, mixed = mixed, sum(w * k for w, k in weights) / sum(w for w, _ in weights)
        if abs(mixed - before) < 1e-9:
            break
    return mixed


def specific_heat(food: Composition, freezing: float, temperature: float) -> float:
    """Sensible heat alone [J/(kg K)]: Σ x cᵢ; Choi and Okos (1986), -40 to 150 °C.

    Water that stays liquid below 0 °C keeps the fit for above it.
    """
    parts = _masses(food, freezing, temperature)
    return sum(mass * _fit(_SPECIFIC_HEAT[part], temperature) for part, mass in parts.items())


def solids_specific_heat(food: Composition) -> float:
    """[J/(kg K)] of the dry matter at 20 °C, or zero if there is none; Choi and Okos (1986)."""
    parts = {part: mass for part, mass in vars(food).items() if part != "water" and mass}
    heat = sum(mass * _fit(_SPECIFIC_HEAT[part], CELSIUS_ZERO + 20) for part, mass in parts.items())
    return heat / food.solids if parts else 0.0


def apparent_specific_heat(food: Composition, freezing: float, temperature: float) -> float:
    """Of frozen food [J/(kg K)], latent heat included; Chen (1985).

    1550 + 1260 xs − (xw − xb) L tf / t², with t in °C, below the freezing point tf.
    """
    latent = (food.water - food.bound_water) * FUSION_HEAT * _celsius(freezing)
    return 1550 + 1260 * food.solids - latent / _celsius(temperature) ** 2


def enthalpy(food: Composition, freezing: float, temperature: float) -> float:
    """[J/kg] above that at -40 °C; Chen (1985). At the freezing point itself, nothing is frozen.

    Frozen, the integral of `apparent_specific_heat`; unfrozen, c = 4190 − 2300 xs − 628 xs³.
    """
    frozen = _celsius(min(temperature, freezing))
    datum = ice_fraction(food, freezing, CELSIUS_ZERO - 40)
    heat = (frozen + 40) * (1550 + 1260 * food.solids)
    heat += FUSION_HEAT * (datum - ice_fraction(food, freezing, temperature))
    unfrozen = 4190 - 2300 * food.solids - 628 * food.solids**3
    return heat + unfrozen * max(temperature - freezing, 0.0)


def _masses(food: Composition, freezing: float, temperature: float) -> dict[str, float]:
    ice = ice_fraction(food, freezing, temperature)
    return vars(food) | {"water": food.water - ice, "ice": ice}


def _volumes(food: Composition, freezing: float, temperature: float) -> dict[str, float]:
    parts = _masses(food, freezing, temperature)
    return {part: mass / _fit(_DENSITY[part], temperature) for part, mass in parts.items()}


def _fit(coefficients: _Fit, temperature: float) -> float:
    (a, b, c), t = coefficients, max(_celsius(temperature), -40.0)
    return a + t * (b + t * c)


def _celsius(temperature: float) -> float:
    return temperature - CELSIUS_ZERO
