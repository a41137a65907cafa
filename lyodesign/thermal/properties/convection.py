"""Natural convection in air at one atmosphere."""

from __future__ import annotations

from dataclasses import dataclass

from ht import Nu_horizontal_cylinder_Churchill_Chu

from lyodesign.core.constants import ATMOSPHERE, GRAVITY
from lyodesign.thermal.properties.coolprop import coolprop


@dataclass(frozen=True)
class Air:
    """The properties of air at a film temperature, midway between a surface's and the air's."""

    temperature: float  # K
    viscosity: float  # m²/s, kinematic
    prandtl: float
    conductivity: float  # W/(m K)

    def grashof(self, size: float, difference: float) -> float:
        """The Grashof number g β ΔT D³ / ν², for a `size` [m] and a `difference` [K].

        Air is taken as an ideal gas, so β = 1/T.
        """
        return GRAVITY * abs(difference) * size**3 / (self.temperature * self.viscosity**2)


def air_at(temperature: float) -> Air:
    """Dry air at `temperature` [K] and one atmosphere, from CoolProp."""
    dynamic_viscosity, density, prandtl, conductivity = coolprop().PropsSI(
        ["V", "D", "Prandtl", "L"], "T", temperature, "P", ATMOSPHERE, "Air"
    )
    return Air(
        temperature=temperature,
        viscosity=float(dynamic_viscosity / density),
        prandtl=float(prandtl),
        conductivity=float(conductivity),
    )


def cylinder_film(air: Air, *, diameter: float, difference: float) -> float:
    """The film [W/(m² K)] on a horizontal cylinder that is `difference` [K] from the air.

    Churchill and Chu (1975), for Ra from 1e-5 to 1e12, give
    Nu = (0.6 + 0.387 Ra^(1/6) / (1 + (0.559/Pr)^(9/16))^(8/27))².
    """
    nusselt = Nu_horizontal_cylinder_Churchill_Chu(air.prandtl, air.grashof(diameter, difference))
    return float(nusselt * air.conductivity / diameter)


def sphere_film(air: Air, *, diameter: float, difference: float) -> float:
    """The film [W/(m² K)] on a sphere that is `difference` [K] from the air.

    Churchill, in the Heat Exchanger Design Handbook (1987), gives
    Nu = 2 + 0.589 Ra^(1/4) / (1 + (0.469/Pr)^(9/16))^(4/9). This is the laminar part, which is 2 %
    below the whole at Ra = 1e7.
    """
    rayleigh = air.grashof(diameter, difference) * air.prandtl
    nusselt = 2 + 0.589 * rayleigh**0.25 / (1 + (0.469 / air.prandtl) ** (9 / 16)) ** (4 / 9)
    return float(nusselt * air.conductivity / diameter)
