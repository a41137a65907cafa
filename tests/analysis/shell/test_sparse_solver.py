"""The solver and the search for buckling, on a chain of equal springs with closed-form answers."""

from math import cos, pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import sparse

from lyodesign.analysis.shell.buckling import lowest_buckling
from lyodesign.analysis.shell.sparse_solver import factorise
from lyodesign.analysis.shell.symmetric import SymmetricMatrix

NODES = 120
SPRINGS = NODES + 1  # held at both ends
CHAIN = SymmetricMatrix.of(
    sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(NODES, NODES))
)
IDENTITY = SymmetricMatrix.of(sparse.eye_array(NODES))
LOWEST_EIGENVALUE = 2 - 2 * cos(pi / SPRINGS)
PLACES = np.arange(1, SPRINGS)
PARABOLA = PLACES * (SPRINGS - PLACES) / 2


def test_even_loads_give_parabolas():
    solve = factorise(CHAIN)
    assert solve(np.ones(NODES)) == approx(PARABOLA)
    assert solve(np.outer(np.ones(NODES), [1, -3])) == approx(np.outer(PARABOLA, [1, -3]))
    load = CHAIN @ PARABOLA
    assert load == approx(np.ones(NODES))


def test_a_matrix_shifted_past_its_lowest_eigenvalue_is_refused():
    assert factorise(CHAIN - 0.99 * LOWEST_EIGENVALUE * IDENTITY) is not None
    assert factorise(CHAIN - 1.01 * LOWEST_EIGENVALUE * IDENTITY) is None


def test_a_factor_takes_another_matrix_only_if_it_has_room():
    factor = factorise(CHAIN)
    assert not factor.take(-CHAIN)
    assert factor.take(2 * CHAIN)
    assert factor(np.ones(NODES)) == approx(PARABOLA / 2)
    with pytest.raises(ValueError, match="no room"):
        factorise(IDENTITY).take(CHAIN)


@given(nodes=st.integers(1, 60), density=st.floats(0, 0.05), seed=st.integers(0, 1000))
@settings(max_examples=25, deadline=None, derandomize=True)
def test_any_pattern_gives_the_dense_answer(nodes, density, seed):
    """The patterns run from nodes that are all apart to ones that are all coupled."""
    random = np.random.default_rng(seed)
    size = 6 * nodes
    root = sparse.random_array((size, size), density=density**2 * 20, rng=random)
    matrix = root @ root.T + sparse.eye_array(size)
    load = random.standard_normal(size)
    solve = factorise(SymmetricMatrix.of(matrix))
    assert solve(load) == approx(np.linalg.solve(matrix.toarray(), load))
    few = random.choice(size, 3, replace=False)
    flexibility = np.linalg.inv(matrix.toarray())[np.ix_(few, few)]
    assert solve.among(few)(load[few]) == approx(flexibility @ load[few])


def test_a_grid_is_shared_between_the_threads_and_repeats_to_the_last_digit():
    line = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(30, 30))
    matrix = sparse.csr_array(sparse.kron(sparse.kronsum(line, line), np.eye(6) + 0.1))
    unknowns = np.random.default_rng(0).standard_normal((matrix.shape[0], 3))
    first, second = (factorise(SymmetricMatrix.of(matrix))(matrix @ unknowns) for _ in range(2))
    assert first == approx(unknowns, abs=1e-9)
    assert np.array_equal(first, second)


def test_the_lowest_of_many_close_modes_is_found():
    pressures = np.linspace(1, 3, 600)
    stiffness = SymmetricMatrix.of(sparse.diags_array(pressures))
    found, _ = lowest_buckling(stiffness, SymmetricMatrix.of(sparse.eye_array(600)), guess=0.5)
    assert found == approx(1, rel=2e-3)


@pytest.mark.parametrize("guess", [0.2, 1, 4, 30])  # the second mode is at 4 times the first
def test_the_lowest_mode_is_found_whatever_the_guess(guess):
    pressure, mode = lowest_buckling(CHAIN, IDENTITY, guess * LOWEST_EIGENVALUE)
    assert pressure == approx(LOWEST_EIGENVALUE, rel=1e-4)
    half_sine = np.sin(pi * PLACES / SPRINGS)
    assert mode / mode[0] == approx(half_sine / half_sine[0], rel=1e-2)
