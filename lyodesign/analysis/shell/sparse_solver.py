"""The solver for large sparse symmetric matrices: CHOLMOD from cvxopt's wheel, or else SuperLU."""

from __future__ import annotations

from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from lyodesign.analysis.arrays import Array

Solve = Callable[[Array], Array]  # gives the unknowns under a load


def factorise(matrix: sparse.csr_array) -> Solve | None:
    """A function that solves with `matrix`, or None if it is not positive definite."""
    if find_spec("cvxopt"):
        return with_cholmod(matrix)
    return with_superlu(matrix)


def with_cholmod(matrix: sparse.csr_array) -> Solve | None:
    """Factorise by Cholesky's method, which fails unless the matrix is positive definite."""
    from cvxopt import cholmod, spmatrix
    from cvxopt import matrix as dense

    lower = sparse.tril(matrix, format="csc").tocoo()
    rows = dense(lower.row.astype(np.int64))
    columns = dense(lower.col.astype(np.int64))
    converted = spmatrix(dense(lower.data), rows, columns, matrix.shape)
    factor = cholmod.symbolic(converted)
    try:
        cholmod.numeric(converted, factor)
    except ArithmeticError:
        return None

    def solve(load: Array) -> Array:
        answer = dense(np.ascontiguousarray(load, float))
        cholmod.solve(factor, answer)  # in place
        return np.array(answer).reshape(load.shape)

    return solve


def with_superlu(matrix: sparse.csr_array) -> Solve | None:
    """Factorise into L U. With no pivoting, U's diagonal has the signs of the eigenvalues."""
    factor = splu(
        sparse.csc_matrix(matrix),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )
    return factor.solve if factor.U.diagonal().min() > 0 else None
