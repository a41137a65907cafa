"""Freezing of one piece by the enthalpy method: implicit finite volumes across its depth."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dgtsv

from lyodesign.core.errors import SolverError
from lyodesign.thermal.batch.freezing_time import DIMENSIONS, Piece

Array = NDArray[np.float64]

CELLS = 20


@dataclass(frozen=True)
class EnthalpyTable:
    """Rising enthalpy [J/m³], with the temperature and Kirchhoff's potential ∫ k dT at each."""

    enthalpy: Array
    temperature: Array
    potential: Array
    frozen_conductivity: float


def tabulate(
    enthalpy: Callable[[float], float], conductivity: Callable[[float], float], freezing: float
) -> EnthalpyTable:
    """Points crowd below `freezing`, where the latent heat is; pure water gives it up at once."""
    below = freezing - np.geomspace(110, 0.02, 45)
    temperature = np.concatenate(
        [below, [freezing - 1e-6, freezing], freezing + np.array([20, 140])]
    )
    k = np.array([conductivity(t) for t in (temperature[1:] + temperature[:-1]) / 2])
    potential = np.concatenate([[0.0], np.cumsum(k * np.diff(temperature))])
    heat = np.array([enthalpy(t) for t in temperature])
    return EnthalpyTable(heat, temperature, potential, conductivity(freezing - 10))


class FreezingPiece:
    """Cell 0 is at the cooled surface. A slab's far face has a film of its own."""

    def __init__(
        self, piece: Piece, table: EnthalpyTable, start: float, film: float, far_film: float = 0.0
    ) -> None:
        self._table = table
        dimensions, width = DIMENSIONS[piece.shape], piece.depth / CELLS
        faces = np.linspace(1, 0, CELLS + 1)
        self._volumes = -np.diff(faces**dimensions) * piece.depth / dimensions
        self._links = faces[1:-1] ** (dimensions - 1) / width
        half_cell = width / (2 * table.frozen_conductivity)
        self._films = np.zeros(CELLS)
        self._films[[0, -1]] = [h / (1 + h * half_cell) for h in (film, far_film)]
        steps = np.diff(table.enthalpy)
        self._slopes = np.diff(table.temperature) / steps, np.diff(table.potential) / steps
        self._enthalpy = np.full(CELLS, np.interp(start, table.temperature, table.enthalpy))

    @property
    def temperatures(self) -> Array:
        return np.interp(self._enthalpy, self._table.enthalpy, self._table.temperature)

    @property
    def heat_content(self) -> float:
        """[J] per square metre of cooled surface."""
        return float(self._volumes @ self._enthalpy)

    @property
    def mean_temperature(self) -> float:
        mean = self.heat_content / self._volumes.sum()
        return float(np.interp(mean, self._table.enthalpy, self._table.temperature))

    def advance(self, step: float, coolant: float) -> float:
        """Returns the heat [J/m²] that crossed the films to the `coolant` [K] in `step` [s].

        Energy balance with conduction alone, ∂H/∂t = ∇·(k ∇T), by backward Euler.
        """
        heat = self._try(step, coolant)
        if heat is not None:
            return heat
        if step < 1e-3:
            raise SolverError("the freezing calculation did not converge")
        return self.advance(step / 2, coolant) + self.advance(step / 2, coolant)

    def _try(self, step: float, coolant: float) -> float | None:
        """Newton's method, which is exact once no cell changes its segment of the table."""
        table, enthalpy, storage = self._table, self._enthalpy, self._volumes / step
        previous = b""
        for _ in range(12):
            segment = table.enthalpy[1:-1].searchsorted(enthalpy)
            above = enthalpy - table.enthalpy[segment]
            dT, dphi = (slope[segment] for slope in self._slopes)
            to_coolant = self._films * (table.temperature[segment] + dT * above - coolant)
            if segment.tobytes() == previous:
                self._enthalpy = enthalpy
                return float(to_coolant.sum() * step)
            potential = table.potential[segment] + dphi * above
            inward = self._links * (potential[:-1] - potential[1:])
            residual = storage * (enthalpy - self._enthalpy) + to_coolant
            residual[:-1] += inward
            residual[1:] -= inward
            lower, upper = -self._links * dphi[:-1], -self._links * dphi[1:]
            diagonal = storage + self._films * dT
            diagonal[:-1] -= lower
            diagonal[1:] -= upper
            enthalpy = enthalpy - dgtsv(lower, diagonal, upper, residual)[3]
            previous = segment.tobytes()
        return None
