"""Numbering a mesh's nodes so that its matrices have a narrow band.

A graph is a sparse matrix [node, node] that has an entry for each pair of neighbours, and an order
is a list of all its nodes.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, reverse_cuthill_mckee

from lyodesign.analysis.arrays import Indices, Mask

_SMOOTHING_PASSES = 12


@dataclass(frozen=True)
class _Numbering:
    """An order, and its width: the furthest that any node lies from a neighbour in it."""

    order: Indices
    width: float


def neighbour_graph(quads: Indices, springs: Iterable[sparse.csr_array]) -> sparse.csr_array:
    """The graph of the nodes that an element joins, or a spring [unknown, unknown] does."""
    rows = [np.repeat(quads, 9, axis=1).ravel()]
    columns = [np.tile(quads, 9).ravel()]
    for matrix in springs:
        row_unknowns, column_unknowns = matrix.nonzero()
        rows.append(row_unknowns // 3)
        columns.append(column_unknowns // 3)
    all_rows = np.concatenate(rows)
    all_columns = np.concatenate(columns)
    return sparse.csr_array((np.ones(len(all_rows)), (all_rows, all_columns)))


def narrow_order(graph: sparse.csr_array, last: Mask | None = None) -> Indices:
    """An order that runs from one end of a long thin mesh to the other.

    It runs towards the nodes that `last` marks, or else in the direction that is narrower.
    """
    sweeps = _sweeps_from_each_end(graph)
    if last is None:
        numberings = [_smoothed(graph, sweep) for sweep in sweeps]
        return min(numberings, key=lambda numbering: numbering.width).order
    # The sweep that meets the marked nodes first is reversed, so the factor has fewer entries too.
    from_marked = min(sweeps, key=lambda sweep: last[sweep].argmax())
    return _smoothed(graph, from_marked).order[::-1]


def _sweeps_from_each_end(graph: sparse.csr_array) -> list[Indices]:
    """The nodes by their distance from one end of the mesh, and by that from the other.

    SciPy's Cuthill-McKee order is not used as it is, since it may start at a ring's tip and run
    both ways along the shell at once.
    """
    cuthill_mckee = reverse_cuthill_mckee(sparse.csr_matrix(graph), symmetric_mode=True)
    there = breadth_first_order(graph, cuthill_mckee[0], return_predecessors=False)
    if len(there) < len(cuthill_mckee):  # the mesh is in several pieces
        return [cuthill_mckee]
    back = breadth_first_order(graph, there[-1], return_predecessors=False)
    return [there, back]


def _smoothed(graph: sparse.csr_array, order: Indices) -> _Numbering:
    """The narrowest numbering found by moving each node towards the middle of its neighbours."""
    best = _Numbering(order, np.inf)
    position = np.argsort(order).astype(float)
    row_starts = graph.indptr[:-1]
    for _ in range(_SMOOTHING_PASSES):
        number = np.argsort(order)  # [node]
        neighbours_numbers = number[graph.indices]
        lowest_neighbour = np.minimum.reduceat(neighbours_numbers, row_starts)
        highest_neighbour = np.maximum.reduceat(neighbours_numbers, row_starts)
        width = (highest_neighbour - number).max()
        if width < best.width:
            best = _Numbering(order, width)
        position = (position + (lowest_neighbour + highest_neighbour) / 2) / 2
        order = np.argsort(position, kind="stable")
    return best
