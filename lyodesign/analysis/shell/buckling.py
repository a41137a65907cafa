"""The lowest linear buckling pressure of the 3D model."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.shell.sparse_solver import factorise
from lyodesign.core.errors import SolverError

_FIRST_SHIFT = 0.85  # of the guess
_NEXT_SHIFT = 0.6  # of a shift that was too high
_LEAST_SHIFT = 1e-3  # of the guess; a vessel that is unstable here needs no pressure to buckle

_LANCZOS_VECTORS = 30
_MOST_RESTARTS = 30
_TOLERANCE = 5e-3  # relative, on the distance from the shift to the buckling pressure


def lowest_buckling(
    stiffness: sparse.csr_array, softening: sparse.csr_array, guess: float
) -> tuple[float, Array]:
    """The lowest pressure p [Pa] at which K x = p G x, and its mode x.

    K is the `stiffness`, and G the `softening` for each pascal. The method is shift and invert,
    from a shift σ that a Cholesky factor of K − σ G proves to lie below every mode. The largest
    eigenvalue of G x = μ (K − σ G) x is then 1/(p − σ), so a poor `guess` [Pa] only costs time.
    """
    shift = _FIRST_SHIFT * guess
    while True:
        shifted = stiffness - shift * softening
        solve = factorise(shifted)
        if solve:
            break
        if shift < _LEAST_SHIFT * guess:
            raise SolverError("the vessel buckles under its own weight")
        shift *= _NEXT_SHIFT

    try:
        values, vectors = eigsh(
            softening,
            k=1,
            M=shifted,
            Minv=LinearOperator(stiffness.shape, solve, dtype=float),
            which="LA",  # the largest
            v0=np.random.default_rng(0).standard_normal(stiffness.shape[0]),  # so that runs repeat
            ncv=_LANCZOS_VECTORS,
            tol=_TOLERANCE,
            maxiter=_MOST_RESTARTS,
        )
    except ArpackNoConvergence:
        raise SolverError("the 3D buckling eigenvalue did not converge") from None
    return shift + 1 / float(values[0]), vectors[:, 0]
