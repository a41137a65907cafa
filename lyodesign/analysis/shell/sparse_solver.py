"""Cholesky's factor of the 3D model's matrices, and solving with it, on two threads.

Each sum is made in the same order however the threads are timed, so runs repeat to the last digit.
numba is slow to load, so `cholesky` is imported late. docs/architecture.md says why this is not
left to a library.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.shell.panels import lay_out, with_ancestors
from lyodesign.analysis.shell.symmetric import UNKNOWNS_PER_NODE, SymmetricMatrix

Answer = TypeVar("Answer")


class Factor:
    """Room for the factor F of a matrix A = F Fᵀ. Calling it with a load gives the unknowns.

    Wherever a vector is taken, so is an array with one in each column.
    """

    def __init__(self, matrix: SymmetricMatrix) -> None:
        """The room suits any matrix that couples no more pairs of nodes than this `matrix`."""
        first, second = np.hstack([half.pairs for _, half in matrix.terms])
        panels = lay_out(first, second, matrix.shape[0] // UNKNOWNS_PER_NODE)
        self._panels = panels
        # Memory is slow when it is first written to, and here that overlaps with other work.
        self._values = np.full(panels.value_starts[-1], 0.0)
        self._first_half = range(panels.second_half)
        self._second_half = range(panels.second_half, panels.trunk)
        self._trunk = range(panels.trunk, len(panels.node_starts) - 1)
        self._tallest = UNKNOWNS_PER_NODE * np.diff(panels.row_starts).max()
        self._widest = UNKNOWNS_PER_NODE * np.diff(panels.node_starts).max()

    def take(self, matrix: SymmetricMatrix) -> bool:
        """Factorise the `matrix`. That fails, and gives False, unless it is positive definite."""
        if matrix.shape[0] != UNKNOWNS_PER_NODE * len(self._panels.number):
            raise ValueError("the matrix is not of the factor's size")
        middle = int(np.searchsorted(self._panels.value_starts, len(self._values) / 2))
        _side_by_side(
            lambda: self._fill(range(middle), matrix),
            lambda: self._fill(range(middle, self._trunk.stop), matrix),
        )
        halves_succeed = _side_by_side(
            lambda: self._decompose(self._first_half, from_source=0),
            lambda: self._decompose(self._second_half, from_source=0),
        )
        return all(halves_succeed) and self._decompose_trunk()

    def __call__(self, load: Array) -> Array:
        """The unknowns under a `load`."""
        return self.backwards(self.forwards(load))

    def forwards(self, load: Array) -> Array:
        """F⁻¹ times the `load`, which is the first half of a solution."""
        from lyodesign.analysis.shell.cholesky import solve_forwards

        panels = self._panels
        by_node = load.reshape(len(panels.number), -1)
        renumbered = np.empty(by_node.shape)
        renumbered[panels.number] = by_node
        vectors = renumbered.reshape(len(load), -1)

        # Both halves add to the trunk's unknowns, so the second works on a copy of its own.
        second_start = UNKNOWNS_PER_NODE * panels.node_starts[panels.second_half]
        trunk_start = UNKNOWNS_PER_NODE * panels.node_starts[panels.trunk]
        in_second = slice(second_start, trunk_start)
        of_second = np.zeros(vectors.shape)
        of_second[in_second] = vectors[in_second]
        _side_by_side(
            lambda: self._sweep(solve_forwards, self._first_half, vectors),
            lambda: self._sweep(solve_forwards, self._second_half, of_second),
        )
        vectors[in_second] = of_second[in_second]
        vectors[trunk_start:] += of_second[trunk_start:]
        self._sweep(solve_forwards, self._trunk, vectors)
        return vectors.reshape(load.shape)

    def backwards(self, vector: Array) -> Array:
        """F⁻ᵀ times the `vector`, which is the second half of a solution."""
        from lyodesign.analysis.shell.cholesky import solve_backwards

        vectors = np.array(vector.reshape(len(vector), -1), float, order="C")
        self._sweep(solve_backwards, self._trunk, vectors)
        _side_by_side(
            lambda: self._sweep(solve_backwards, self._first_half, vectors),
            lambda: self._sweep(solve_backwards, self._second_half, vectors),
        )
        number = self._panels.number
        return vectors.reshape(len(number), -1).take(number, axis=0).reshape(vector.shape)

    def among(self, unknowns: Indices) -> Callable[[Array], Array]:
        """A function that solves for these `unknowns` alone, under a load on them alone.

        That is quick, since it needs only their own panels and the panels that those update.
        """
        from lyodesign.analysis.shell.cholesky import solve_backwards, solve_forwards

        panels = self._panels
        nodes, components = np.divmod(unknowns, UNKNOWNS_PER_NODE)
        places = UNKNOWNS_PER_NODE * panels.number[nodes] + components
        needed = with_ancestors(panels, panels.panel_of[panels.number[nodes]])

        def solve(load: Array) -> Array:
            vector = np.zeros((UNKNOWNS_PER_NODE * len(panels.number), 1))
            vector[places, 0] = load
            scratch = np.empty((self._tallest, 1))
            solve_forwards(panels, self._values, needed, vector, scratch)
            solve_backwards(panels, self._values, needed, vector, scratch)
            return vector[places, 0]

        return solve

    def _fill(self, chosen: range, matrix: SymmetricMatrix) -> None:
        """Copy the `matrix` into the `chosen` panels."""
        from lyodesign.analysis.shell.cholesky import add_blocks

        starts = self._panels.value_starts
        self._values[starts[chosen.start] : starts[chosen.stop]] = 0.0
        for scale, half in matrix.terms:
            blocks = np.ascontiguousarray(half.blocks.data, float)
            place = (self._panels, self._values, chosen.start, chosen.stop)
            if not add_blocks(*place, *half.pairs, blocks, float(scale)):
                raise ValueError("the matrix couples nodes for which the factor has no room")

    def _decompose(self, chosen: range, from_source: int) -> bool:
        from lyodesign.analysis.shell.cholesky import decompose

        place = (self._panels, self._values, chosen.start, chosen.stop)
        return decompose(*place, from_source, np.empty(self._tallest * self._widest))

    def _decompose_trunk(self) -> bool:
        """The two threads take turns. A panel gets most of its updates while the last is made."""
        from lyodesign.analysis.shell.cholesky import update

        def decompose(panel: int, previous: Future[bool] | None) -> bool:
            scratch = np.empty(self._tallest * self._widest)
            update(self._panels, self._values, panel, 0, panel - 1, scratch)
            if previous and not previous.result():
                return False
            return self._decompose(range(panel, panel + 1), from_source=panel - 1)

        # With a third thread, a panel could start before the last but one is finished.
        with ThreadPoolExecutor(max_workers=2) as threads:
            latest = None
            for panel in self._trunk:
                latest = threads.submit(decompose, panel, latest)
            return latest is None or latest.result()

    def _sweep(self, solve: Callable[..., None], chosen: range, vectors: Array) -> None:
        scratch = np.empty((self._tallest, vectors.shape[1]))
        solve(self._panels, self._values, np.arange(chosen.start, chosen.stop), vectors, scratch)


def _side_by_side(one: Callable[[], Answer], other: Callable[[], Answer]) -> tuple[Answer, Answer]:
    """The answers of two functions that run at once, as compiled code can."""
    with ThreadPoolExecutor(max_workers=1) as thread:
        of_other = thread.submit(other)
        return one(), of_other.result()


def factorise(matrix: SymmetricMatrix) -> Factor | None:
    """The factor of the `matrix`, or None if it is not positive definite."""
    factor = Factor(matrix)
    return factor if factor.take(matrix) else None


def load_machine_code() -> None:
    """Solve a tiny problem, so that numba loads its loops now, or compiles them the first time."""
    factor = factorise(SymmetricMatrix.of(sparse.eye_array(UNKNOWNS_PER_NODE)))
    assert factor
    factor(np.ones(UNKNOWNS_PER_NODE))
