"""The water that did not freeze, as it leaves dried product."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, expm1

from lyodesign.catalogue.foods import Product
from lyodesign.core.constants import CELSIUS_ZERO, GAS_CONSTANT

_DIFFUSIVITY_AT = CELSIUS_ZERO + 40
# Assumed: what the cell walls take however thin the piece [s], and the half thickness [m] beyond
# which cracks and pores carry the vapour.
_WITHIN_THE_WALLS, _DEEPEST = 600.0, 0.0125
_C, _K = 8.0, 0.9  # of the isotherm; typical of dried foods, and assumed


def equilibrium_moisture(monolayer: float, temperature: float, pressure: float) -> float:
    """[kg per kg of solids] under vapour at `pressure` [Pa], by the GAB isotherm.

    X = Xm C K a / ((1 − K a)(1 − K a + C K a)), for water activities a up to 0.9. The activity is
    against liquid water, supercooled if need be, by Magnus' formula (−45 to 60 °C).

    >>> round(equilibrium_moisture(0.05, 253.15, 50), 3)
    0.064
    """
    celsius = temperature - CELSIUS_ZERO
    Ka = _K * min(pressure / (611.2 * exp(17.62 * celsius / (243.12 + celsius))), 0.9)
    return monolayer * _C * Ka / ((1 - Ka) * (1 - Ka + _C * Ka))


@dataclass(frozen=True)
class Desorption:
    """dX/dt = −A exp(−E/(R T)) (X − Xe), towards the equilibrium Xe.

    `stated` constants are fitted with no Xe, to secondary drying alone, as in
    doi:10.1016/j.ijpharm.2024.124693. They act once the ice is gone, and Xe only stops them.
    """

    factor: float = 0.0
    energy: float = 0.0
    monolayer: float = 0.0
    stated: bool = True

    def released(
        self, water: float, solids: float, spots: Sequence[tuple[float, float]], step: float
    ) -> float:
        """[kg] in `step` [s], from dried product with that temperature and pressure at `spots`."""
        rate = held = 0.0
        for temperature, pressure in spots:
            rate += self.factor * exp(-self.energy / (GAS_CONSTANT * temperature))
            held += solids * equilibrium_moisture(self.monolayer, temperature, pressure)
        free, share = max(water - held / len(spots), 0.0), -expm1(-rate / len(spots) * step)
        return min(water * share, free) if self.stated else free * share


def desorption_of(product: Product, half_thickness: float, dimensions: int) -> Desorption:
    """Diffusion as a linear driving force (Glueckauf): n (n + 2) D / a², in n dimensions."""
    if product.desorption_rate is not None and product.desorption_energy is not None:
        return Desorption(product.desorption_rate, product.desorption_energy, product.monolayer)
    across = min(half_thickness, _DEEPEST) ** 2 / (dimensions * (dimensions + 2))
    time, energy = _WITHIN_THE_WALLS + across / product.diffusivity, product.diffusion_energy
    factor = exp(energy / (GAS_CONSTANT * _DIFFUSIVITY_AT)) / time
    return Desorption(factor, energy, product.monolayer, stated=False)
