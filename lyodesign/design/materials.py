"""Vessel steels."""

from __future__ import annotations

from dataclasses import dataclass
from math import exp, log, tanh


@dataclass(frozen=True)
class Material:
    """An austenitic steel at one temperature, SI."""

    name: str
    modulus: float
    poisson: float
    yield_strength: float
    tensile_strength: float
    density: float = 7900.0
    conductivity: float = 16.2
    specific_heat: float = 477.0

    def strain(self, stress: float) -> float:
        """True strain at true `stress` [Pa]; follows the curve of ASME VIII-2 Annex 3-D."""
        Sy, Su = self.yield_strength, self.tensile_strength
        r, ep = Sy / Su, 2e-5
        m1 = (log(r) + ep - 0.002) / log(log(1 + ep) / log(1.002))
        a1 = 1.002 * Sy / log(1.002) ** m1
        m2 = 0.75 * (1 - r)
        a2 = Su * exp(m2) / m2**m2
        K = 1.5 * r**1.5 - 0.5 * r**2.5 - r**3.5
        blend = tanh(2 * (stress - Sy - K * (Su - Sy)) / (K * (Su - Sy)))
        micro, macro = (stress / a1) ** (1 / m1), (stress / a2) ** (1 / m2)
        return stress / self.modulus + (micro * (1 - blend) + macro * (1 + blend)) / 2

    def tangent_modulus(self, stress: float) -> float:
        step = 1e-5 * self.yield_strength
        return step / (self.strain(stress + step) - self.strain(stress))

    def inelastic_buckling_stress(self, elastic_stress: float) -> float:
        """The stress s [Pa] with s / Et(s) = `elastic_stress` / E, and never above yield."""
        from scipy.optimize import brentq

        def excess(stress: float) -> float:
            return stress * self.modulus / self.tangent_modulus(stress) - elastic_stress

        ceiling = min(elastic_stress, self.yield_strength)
        return ceiling if excess(ceiling) <= 0 else float(brentq(excess, 0.0, ceiling, xtol=1.0))


# Strengths are the ASTM A240 minima for plate.
STEELS = {
    "304": Material("304", 193e9, 0.29, 205e6, 515e6),
}
