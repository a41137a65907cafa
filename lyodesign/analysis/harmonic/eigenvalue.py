"""The lowest buckling load: the smallest positive λ of K x = λ G x, for two packed bands.

K is the stiffness, and G is the softening: the stiffness that is lost per unit of load. A trial
load σ is called a shift.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg import blas

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.harmonic.banded import cholesky
from lyodesign.core.errors import SolverError

_BRACKET = 1e-4  # the lowest eigenvalue is proved to lie within this fraction of the answer
_MOST_FACTORINGS = 200
_FIRST_SHIFT = 0.9  # of the guess
_AFTER_NEAR_MISS = 0.99  # of a shift that was too high
_SHIFT_GROWTH = 4  # when Lanczos sees no positive eigenvalue
_NOISE = 1e-3  # added to a unit starting vector, so that it lacks no mode

_MOST_LANCZOS_STEPS = 30
_STEPS_BETWEEN_TESTS = 3
_LANCZOS_TOLERANCE = 3e-3  # the residual, as a fraction of the eigenvalue


@dataclass(frozen=True)
class LowestMode:
    """The lowest buckling `load` λ, and its mode's `vector` x in the band's order.

    `factor` is the Cholesky factor of K − σ G at σ = `stable_load`, which proves λ to be no lower.
    """

    load: float
    vector: Array
    stable_load: float
    factor: Array


def lowest_buckling(
    stiffness: Array, softening: Array, guess: float, start: Array | None = None
) -> LowestMode:
    """Close in on the lowest buckling load from both sides.

    If K − σ G has a Cholesky factor, no mode lies below σ. Lanczos iteration with that factor gives
    an estimate that is never too low. So a poor `guess` of λ or `start` for x costs time, but
    never misses a mode. ARPACK gives no such proof.
    """
    stable_load = 0.0  # the highest shift that had a factor
    unstable_load = np.inf  # the lowest shift that had none
    estimate = np.inf
    shift = _FIRST_SHIFT * guess
    noise = _noise(stiffness.shape[1])
    mode = noise if start is None else start
    for _ in range(_MOST_FACTORINGS):
        factor = _shifted_factor(stiffness, softening, shift)
        if factor is None:
            # If Lanczos only just missed, the lowest mode is usually near.
            near_miss = unstable_load == np.inf and estimate < np.inf
            unstable_load = shift
            shift = (stable_load + unstable_load) / 2
            if near_miss:
                shift = max(shift, _AFTER_NEAR_MISS * unstable_load)
            continue

        stable_load = shift
        if estimate <= stable_load * (1 + 2 * _BRACKET):
            return LowestMode(estimate, mode, stable_load, factor)

        midway = (stable_load + unstable_load) / 2
        mu, mode = _lanczos(factor, softening, mode / np.linalg.norm(mode) + _NOISE * noise)
        if mu <= 0:
            shift = min(_SHIFT_GROWTH * shift, midway)
            continue
        estimate = shift + 1 / mu
        # A factor just under the estimate would confirm it.
        shift = estimate * (1 - _BRACKET) if estimate <= unstable_load else midway
    raise SolverError("the buckling eigenvalue did not converge")


def _shifted_factor(stiffness: Array, softening: Array, shift: float) -> Array | None:
    """The factor of K − σ G. It is made in place, since a copy takes as long as the factoring."""
    shifted = -shift * softening
    shifted += stiffness
    return cholesky(shifted, in_place=True)


@lru_cache(maxsize=2)
def _noise(size: int) -> Array:
    """A unit vector with something of every mode in it. It is the same in every run."""
    noise: Array = np.random.default_rng(0).standard_normal(size=(size,))
    return noise / np.linalg.norm(noise)


def _lanczos(factor: Array, softening: Array, start: Array) -> tuple[float, Array]:
    """The largest Ritz value μ of G x = μ L Lᵀ x, and its x. L is the `factor`, so μ = 1 / (λ − σ).

    The iteration is on the symmetric matrix L⁻¹ G L⁻ᵀ, whose eigenvectors are Lᵀ x.
    """
    width = len(factor) - 1
    # Stored backwards, the factor is an upper one, whose transpose BLAS solves twice as fast.
    backwards = np.asfortranarray(factor[::-1, ::-1])

    def solve_transposed(y: Array) -> Array:
        """L⁻ᵀ y."""
        return blas.dtbsv(width, backwards, y[::-1], trans=1)[::-1]

    def solve_softened(x: Array) -> Array:
        """L⁻¹ G x."""
        return blas.dtbsv(width, factor, blas.dsbmv(width, 1.0, softening, x, lower=1), lower=1)

    # In this orthonormal basis [step, unknown], the matrix is tridiagonal.
    basis = np.empty((_MOST_LANCZOS_STEPS + 1, len(start)))
    diagonal = np.zeros(_MOST_LANCZOS_STEPS)
    subdiagonal = np.zeros(_MOST_LANCZOS_STEPS)
    first = solve_softened(start)
    basis[0] = first / np.linalg.norm(first)
    for k in range(_MOST_LANCZOS_STEPS):
        steps = k + 1
        vector = solve_softened(solve_transposed(basis[k]))
        overlaps = basis[:steps] @ vector
        vector -= overlaps @ basis[:steps]
        diagonal[k] = overlaps[k]
        subdiagonal[k] = np.linalg.norm(vector)
        if steps % _STEPS_BETWEEN_TESTS == 0 or steps == _MOST_LANCZOS_STEPS:
            tridiagonal = np.diag(diagonal[:steps]) + np.diag(subdiagonal[:k], -1)
            values, vectors = np.linalg.eigh(tridiagonal)
            largest = values[-1]
            its_vector = vectors[:, -1]
            residual = subdiagonal[k] * abs(its_vector[-1])
            if residual < _LANCZOS_TOLERANCE * largest:
                break
        basis[steps] = vector / subdiagonal[k]
    return float(largest), solve_transposed(its_vector @ basis[:steps])
