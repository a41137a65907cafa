"""Von Mises plasticity with isotropic hardening, for many points at once.

Tensors are in Mandel's order and scaling: 11, 22, 33, then √2 times 23, 13 and 12.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lyodesign.catalogue.materials import Material

Array = NDArray[np.float64]

_ONE = np.array([1.0, 1, 1, 0, 0, 0])
_DEVIATOR = np.eye(6) - np.outer(_ONE, _ONE) / 3
_FIRST_YIELD = 1e-5  # plastic strain at which the smooth curve is taken to leave the elastic line


@dataclass(frozen=True)
class Plastic:
    """What each point remembers."""

    strain: Array
    equivalent: Array


def hardening_curve(material: Material) -> tuple[Array, Array]:
    """Plastic strains from zero, with the true stress [Pa] at each.

    Samples `Material.plastic_strain` up to a strain of 0.3.
    """
    stress = np.linspace(1e-3, 2 * material.tensile_strength / material.yield_strength, 3000)
    stress *= material.yield_strength
    strain = np.maximum.accumulate([material.plastic_strain(s) for s in stress.tolist()])
    wanted = np.geomspace(_FIRST_YIELD, 0.3, 28)
    return wanted - _FIRST_YIELD, np.interp(np.log(wanted), np.log(strain + 1e-300), stress)


class VonMises:
    def __init__(self, material: Material) -> None:
        E, nu = material.modulus, material.poisson
        self._shear, self._bulk = E / (2 * (1 + nu)), E / (3 * (1 - 2 * nu))
        self._strains, self._stresses = hardening_curve(material)
        self._slopes = np.diff(self._stresses) / np.diff(self._strains)

    def respond(self, strain: Array, before: Plastic) -> tuple[Array, Array, Plastic]:
        """Stress [Pa], consistent tangent [Pa] and new state, by radial return; for small strains.

        The trial deviator s is scaled back until √(3/2) ‖s‖ − 3 G Δεp = σy(εp + Δεp).
        """
        G = self._shear
        trial = 2 * G * (strain - before.strain) @ _DEVIATOR
        size = np.maximum(np.linalg.norm(trial, axis=-1), 1e-9)
        mises, direction = 1.5**0.5 * size, trial / size[..., None]
        # On a piecewise linear curve, mises + 3 G (old) = stress + 3 G (new) inverts exactly.
        stiffened = self._stresses + 3 * G * self._strains
        target = mises + 3 * G * before.equivalent
        piece = np.searchsorted(stiffened[1:-1], target)
        slope = self._slopes[piece]
        reached = self._strains[piece] + (target - stiffened[piece]) / (slope + 3 * G)
        flow = np.maximum(reached - before.equivalent, 0.0)

        kept = 1 - 3 * G * flow / mises
        along = np.where(flow > 0, 3 * G / (3 * G + slope) - (1 - kept), 0.0)
        stress = kept[..., None] * trial + self._bulk * (strain @ _ONE)[..., None] * _ONE
        tangent = (2 * G * kept)[..., None, None] * _DEVIATOR + self._bulk * np.outer(_ONE, _ONE)
        tangent -= (2 * G * along[..., None] * direction)[..., :, None] * direction[..., None, :]
        moved = before.strain + 1.5**0.5 * flow[..., None] * direction
        return stress, tangent, Plastic(moved, before.equivalent + flow)
