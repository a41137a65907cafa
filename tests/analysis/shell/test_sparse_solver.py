"""The sparse solvers, on a chain of equal springs whose answers are known in closed form."""

from math import cos, pi

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

from lyodesign.analysis.shell.sparse_solver import with_cholmod, with_superlu

SPRINGS = 100  # held at both ends
NODES = SPRINGS - 1
CHAIN = sparse.diags_array(
    [-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(NODES, NODES), format="csr"
)

each_solver = pytest.mark.parametrize("factorise", [with_cholmod, with_superlu])


@each_solver
def test_an_even_load_gives_a_parabola(factorise):
    solve = factorise(CHAIN)
    assert solve(np.ones(NODES))[NODES // 2] == approx(SPRINGS**2 / 8)


@each_solver
def test_a_matrix_shifted_past_its_lowest_eigenvalue_is_refused(factorise):
    lowest = 2 - 2 * cos(pi / SPRINGS)
    assert factorise(CHAIN - 0.99 * lowest * sparse.eye_array(NODES)) is not None
    assert factorise(CHAIN - 1.01 * lowest * sparse.eye_array(NODES)) is None
