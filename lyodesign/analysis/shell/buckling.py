"""The lowest linear buckling pressure of the 3D model."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.linalg import eigh_tridiagonal

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.shell.sparse_solver import Factor
from lyodesign.analysis.shell.symmetric import SymmetricMatrix
from lyodesign.core.errors import SolverError

_FIRST_SHIFT = 0.9  # of the guess
_NEXT_SHIFT = 0.6  # of a shift that was too high
_LEAST_SHIFT = 1e-3  # of the guess; a vessel that is unstable here needs no pressure to buckle

_MOST_STEPS = 150
_TOLERANCE = 5e-3  # relative, on the distance from the shift to the buckling pressure
# A mode that the start holds little of takes some steps to appear, so an earlier stop is stricter.
_STEPS_TO_SHOW_EVERY_MODE = 14
_EARLY_TOLERANCE = 3e-5


def lowest_buckling(
    stiffness: SymmetricMatrix,
    softening: SymmetricMatrix,
    guess: float,
    spent: Factor | None = None,
) -> tuple[float, Array]:
    """The lowest pressure p [Pa] at which K x = p G x, and its mode x.

    K is the `stiffness`, and G the `softening` for each pascal. The method is shift and invert,
    from a shift σ that a Cholesky factor K − σ G = F Fᵀ proves to lie below every mode. The largest
    eigenvalue of F⁻¹ G F⁻ᵀ is then 1/(p − σ), so a poor `guess` [Pa] only costs time.

    A `spent` factor of the stiffness, which is not needed again, is overwritten to save time.
    """
    factor = spent or Factor(stiffness + softening)
    shift = _FIRST_SHIFT * guess
    while not factor.take(stiffness - shift * softening):
        if shift < _LEAST_SHIFT * guess:
            raise SolverError("the vessel buckles under its own weight")
        shift *= _NEXT_SHIFT

    def shifted_and_inverted(vector: Array) -> Array:
        return factor.forwards(softening @ factor.backwards(vector))

    value, vector = _largest_eigenvalue(shifted_and_inverted, size=stiffness.shape[0])
    return shift + 1 / value, factor.backwards(vector)


def _largest_eigenvalue(times_matrix: Callable[[Array], Array], size: int) -> tuple[float, Array]:
    """The largest eigenvalue of a symmetric matrix, and its vector, by Lanczos' method.

    SciPy's own looks at its error only after a fixed number of steps, and each step here is slow.
    """
    start = np.random.default_rng(0).standard_normal(size)  # seeded, so that runs repeat
    basis = [start / np.linalg.norm(start)]
    diagonal: list[float] = []
    beside_diagonal: list[float] = []
    for step in range(1, _MOST_STEPS + 1):
        product = times_matrix(basis[-1])
        diagonal.append(float(basis[-1] @ product))
        for earlier in reversed(basis):
            product -= (earlier @ product) * earlier
        remainder = float(np.linalg.norm(product))

        values, vectors = eigh_tridiagonal(diagonal, beside_diagonal)
        largest = float(values[-1])
        shares = vectors[:, -1]
        tolerance = _TOLERANCE if step >= _STEPS_TO_SHOW_EVERY_MODE else _EARLY_TOLERANCE
        if remainder * abs(shares[-1]) <= tolerance * largest:
            vector = np.zeros(size)
            for share, each in zip(shares, basis, strict=True):
                vector += share * each
            return largest, vector
        basis.append(product / remainder)
        beside_diagonal.append(remainder)
    raise SolverError("the 3D buckling eigenvalue did not converge")
