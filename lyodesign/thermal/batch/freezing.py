"""The freezing of one piece, by the enthalpy method with implicit finite volumes across its depth.

The state is the enthalpy H [J/m³] of each cell. It holds the latent heat too, so no freezing front
need be followed. Conduction is written in Kirchhoff's potential φ = ∫ k dT [W/m], in which the heat
flux is −∇φ however the conductivity k varies.

Volumes, flows and heats are all for one square metre of the piece's cooled surface.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dgtsv

from lyodesign.core.errors import SolverError
from lyodesign.thermal.batch.shape import Piece

Array = NDArray[np.float64]

CELLS = 20
_MOST_ITERATIONS = 12
_SHORTEST_STEP = 1e-3  # s

# The table's temperatures, in kelvin from the freezing point. They crowd just below it, where a
# food gives up its latent heat. Pure water gives up all of it in the last millionth of a kelvin.
_TABLE_OFFSETS = np.concatenate([-np.geomspace(110, 0.02, 45), [-1e-6, 0.0, 20.0, 140.0]])
_WELL_FROZEN = 10  # K below the freezing point


@dataclass(frozen=True)
class EnthalpyTable:
    """A food's temperature and potential against its enthalpy, as straight segments."""

    enthalpy: Array  # J/m³, rising
    temperature: Array  # K
    potential: Array  # W/m
    frozen_conductivity: float  # W/(m K)


def tabulate(
    enthalpy: Callable[[float], float],
    conductivity: Callable[[float], float],
    freezing_point: float,
) -> EnthalpyTable:
    """A table from `enthalpy` [J/m³] and `conductivity` [W/(m K)], as functions of temperature."""
    temperatures = freezing_point + _TABLE_OFFSETS
    middles = (temperatures[1:] + temperatures[:-1]) / 2
    conductivities = np.array([conductivity(middle) for middle in middles])
    potential_rises = conductivities * np.diff(temperatures)
    return EnthalpyTable(
        enthalpy=np.array([enthalpy(temperature) for temperature in temperatures]),
        temperature=temperatures,
        potential=np.concatenate([[0.0], np.cumsum(potential_rises)]),
        frozen_conductivity=conductivity(freezing_point - _WELL_FROZEN),
    )


class FreezingPiece:
    """A piece that starts at one temperature, `start` [K], and is cooled a step at a time.

    The first cell lies at the cooled surface, behind `film` [W/(m² K)]. The last lies at the centre
    of a round piece, or at the far face of a slab, which has a `far_film` of its own.
    """

    def __init__(
        self, piece: Piece, table: EnthalpyTable, start: float, film: float, far_film: float = 0.0
    ) -> None:
        self.total_film = film + far_film  # W/(m² K)
        self._table = table
        self._temperature_slopes = np.diff(table.temperature) / np.diff(table.enthalpy)  # dT/dH
        self._potential_slopes = np.diff(table.potential) / np.diff(table.enthalpy)  # dφ/dH

        width = piece.depth / CELLS
        radii = np.linspace(1, 0, CELLS + 1)  # of the cells' faces, as fractions of the depth
        self._volumes = -np.diff(radii**piece.dimensions) * piece.depth / piece.dimensions
        # The area of each face between two cells, over the distance between their centres.
        self._links = radii[1:-1] ** (piece.dimensions - 1) / width

        # Each film is in series with the half cell from the surface to that cell's centre.
        half_cell = width / (2 * table.frozen_conductivity)
        self._films = np.zeros(CELLS)
        self._films[0] = film / (1 + film * half_cell)
        self._films[-1] = far_film / (1 + far_film * half_cell)

        self._enthalpy = np.full(CELLS, np.interp(start, table.temperature, table.enthalpy))

    @property
    def temperatures(self) -> Array:
        """The temperature [K] of each cell, from the cooled surface inwards."""
        return np.interp(self._enthalpy, self._table.enthalpy, self._table.temperature)

    @property
    def heat_content(self) -> float:
        """The enthalpy [J/m²] of all the cells."""
        return float(self._volumes @ self._enthalpy)

    @property
    def mean_temperature(self) -> float:
        """The temperature [K] to which the piece would even out."""
        mean_enthalpy = self.heat_content / self._volumes.sum()
        return float(np.interp(mean_enthalpy, self._table.enthalpy, self._table.temperature))

    def advance(self, step: float, coolant: float) -> float:
        """Move on by `step` [s], and return the heat [J/m²] given to the `coolant` [K].

        A step that does not converge is taken as two halves.
        """
        heat = self._solve(step, coolant)
        if heat is not None:
            return heat
        if step < _SHORTEST_STEP:
            raise SolverError("the freezing calculation did not converge")
        return self.advance(step / 2, coolant) + self.advance(step / 2, coolant)

    def _solve(self, step: float, coolant: float) -> float | None:
        """Take the step and return its heat [J/m²], or change nothing and return None.

        Each cell's energy balance is ∂H/∂t = ∇²φ, by backward Euler. Newton's method solves the
        balances together, and is exact once no cell moves to another segment of the table.
        """
        table = self._table
        storage = self._volumes / step
        enthalpy = self._enthalpy
        last_segments = b""  # bytes are the quickest way to compare two small arrays
        for _ in range(_MOST_ITERATIONS):
            segments = table.enthalpy[1:-1].searchsorted(enthalpy)
            into_segment = enthalpy - table.enthalpy[segments]
            dT_dH = self._temperature_slopes[segments]
            temperature = table.temperature[segments] + dT_dH * into_segment
            to_coolant = self._films * (temperature - coolant)
            if segments.tobytes() == last_segments:
                self._enthalpy = enthalpy
                return float(to_coolant.sum() * step)
            last_segments = segments.tobytes()

            # The residual [W/m²] of each balance is the heat stored plus the heat that leaves.
            dphi_dH = self._potential_slopes[segments]
            potential = table.potential[segments] + dphi_dH * into_segment
            to_next_cell = self._links * (potential[:-1] - potential[1:])
            residual = storage * (enthalpy - self._enthalpy) + to_coolant
            residual[:-1] += to_next_cell
            residual[1:] -= to_next_cell

            # Its derivatives by the enthalpies make a tridiagonal matrix, which LAPACK solves.
            lower = -self._links * dphi_dH[:-1]
            upper = -self._links * dphi_dH[1:]
            diagonal = storage + self._films * dT_dH
            diagonal[:-1] -= lower
            diagonal[1:] -= upper
            _, _, _, correction, _ = dgtsv(lower, diagonal, upper, residual)
            enthalpy = enthalpy - correction
        return None
