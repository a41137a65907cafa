"""The layout of a Cholesky factor: the order of the nodes, and the dense panels that it falls into.

Nodes that are eliminated one after another, and whose columns in the factor have the same rows,
share a panel. Such panels are also called supernodes. All this depends only on which nodes are
coupled, so it is found on a matrix with one unknown for each node, which is 36 times smaller.

The nodes form a tree, in which each must be eliminated before its parent. Its branches are sorted
into two halves that need nothing of each other, for two threads. The trunk comes after both.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import depth_first_order, laplacian
from scipy.sparse.linalg import splu

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.shell.symmetric import UNKNOWNS_PER_NODE

_WIDEST_PANEL = 16  # nodes; wide enough for fast products, and its own triangle is still cheap
_HEAVIEST_BRANCH = 1 / 8  # of all the work; small branches can be shared out evenly
_FIRST_HALF, _SECOND_HALF, _TRUNK = range(3)
_GROUNDING = 1e-6  # keeps the stand-in matrix regular, and no entry of its factor underflows


class Panels(NamedTuple):
    """The panels, in the order of elimination. Nodes go by their `number` in that order.

    Each array of starts has one more entry, which is the end of the last panel.
    """

    number: Indices  # of each of the mesh's nodes
    panel_of: Indices  # the panel that holds each node's columns
    node_starts: Indices  # the first node of each panel's columns
    rows: Indices  # the nodes of each panel's rows, rising, which begin with those of its columns
    row_starts: Indices  # where each panel begins in `rows`
    value_starts: Indices  # where it begins in the factor's values, which run along its rows
    # An update is of one panel by an earlier one, some of whose rows are the later one's columns.
    updates: Indices  # that earlier panel, and where those rows start and end in `rows`
    update_starts: Indices  # where each panel's own begin in `updates`
    second_half: int  # its first panel
    trunk: int  # its first panel


def lay_out(first: Indices, second: Indices, node_count: int) -> Panels:
    """The panels for a matrix that couples each of the `first` nodes with that in `second`."""
    number, pattern, section = _eliminate(first, second, node_count)
    heights = np.diff(pattern.indptr)
    parent = _parents(pattern)
    continues = (parent[:-1] == np.arange(1, node_count)) & (heights[:-1] == heights[1:] + 1)
    continues &= section[:-1] == section[1:]
    run_starts = np.flatnonzero(np.append(True, ~continues))
    run_lengths = np.diff(run_starts, append=node_count)
    place_in_run = np.arange(node_count) - np.repeat(run_starts, run_lengths)
    begins_panel = place_in_run % _WIDEST_PANEL == 0

    node_starts = np.append(np.flatnonzero(begins_panel), node_count)
    first_columns = pattern[:, node_starts[:-1]]
    sizes = UNKNOWNS_PER_NODE**2 * np.diff(node_starts) * np.diff(first_columns.indptr)
    panel_of = np.cumsum(begins_panel) - 1
    rows = first_columns.indices.astype(np.int64)
    row_starts = first_columns.indptr.astype(np.int64)
    updates, update_starts = _updates(panel_of[rows], row_starts)
    second_half, trunk = np.searchsorted(section[node_starts[:-1]], [_SECOND_HALF, _TRUNK]).tolist()
    return Panels(
        number=number,
        panel_of=panel_of,
        node_starts=node_starts,
        rows=rows,
        row_starts=row_starts,
        value_starts=np.append(0, np.cumsum(sizes)),
        updates=updates,
        update_starts=update_starts,
        second_half=second_half,
        trunk=trunk,
    )


def with_ancestors(panels: Panels, chosen: Indices) -> Indices:
    """The `chosen` panels and all that they update, directly or through others, in order."""
    starts = panels.row_starts
    found = np.unique(chosen)
    newest = found
    while len(newest):
        rows = [panels.rows[starts[panel] : starts[panel + 1]] for panel in newest]
        newest = np.setdiff1d(panels.panel_of[np.concatenate(rows)], found)
        found = np.union1d(found, newest)
    return found


def _updates(targets: Indices, row_starts: Indices) -> tuple[Indices, Indices]:
    """The `Panels.updates` and their starts. `targets` is the panel of each of `Panels.rows`."""
    panel_count = len(row_starts) - 1
    sources = np.repeat(np.arange(panel_count), np.diff(row_starts))
    begins_run = (np.diff(targets, prepend=-1) != 0) | (np.diff(sources, prepend=-1) != 0)
    starts = np.flatnonzero(begins_run)
    ends = np.append(starts[1:], len(targets))
    runs = np.column_stack([sources[starts], starts, ends])
    is_below_square = targets[starts] != sources[starts]
    updated = targets[starts[is_below_square]]
    order = np.argsort(updated, kind="stable")
    update_starts = np.searchsorted(updated[order], np.arange(panel_count + 1))
    return runs[is_below_square][order], update_starts


def _eliminate(
    first: Indices, second: Indices, node_count: int
) -> tuple[Indices, sparse.csc_array, Indices]:
    """Each node's number by minimum degree, and in that order the factor's pattern and `_sections`.

    SuperLU finds the pattern, for a network of unit springs, in whose factor nothing can cancel.
    """
    shape = (node_count, node_count)
    one_way = sparse.csc_array((np.ones(len(first)), (first, second)), shape)
    network = laplacian(one_way + one_way.T) + _GROUNDING * sparse.eye_array(node_count)
    factor = splu(
        sparse.csc_array(network),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )
    pattern = sparse.csc_array(factor.L)
    pattern.sort_indices()

    # A node may be eliminated at any time before its parent. Finishing one branch of that tree
    # before the next keeps the work in the processor's cache.
    parent = _parents(pattern)
    section = _sections(parent, work=np.diff(pattern.indptr).astype(float) ** 2)
    order = _branch_by_branch(parent)
    order = order[np.argsort(section[order], kind="stable")]
    renumbered = np.argsort(order)
    pattern = pattern[:, order]
    pattern.indices = renumbered[pattern.indices].astype(pattern.indptr.dtype)
    return renumbered[factor.perm_c], pattern, section[order]


def _sections(parent: Indices, work: Array) -> Indices:
    """Whether each node lies in the first half, the second or the trunk. Each takes some `work`."""
    parents = parent.tolist()
    root = len(parents)
    with_descendants = [*work.tolist(), 0.0]
    for node in range(root):
        with_descendants[parents[node]] += with_descendants[node]
    of_branch = np.array(with_descendants)
    in_trunk = of_branch > _HEAVIEST_BRANCH * of_branch[root]

    sections = [_TRUNK] * (root + 1)
    of_halves = [0.0, 0.0]
    branches = np.flatnonzero(~in_trunk[:root] & in_trunk[parent])
    for branch in sorted(branches.tolist(), key=with_descendants.__getitem__, reverse=True):
        lighter = of_halves.index(min(of_halves))
        sections[branch] = lighter
        of_halves[lighter] += with_descendants[branch]
    for node in reversed(np.flatnonzero(~in_trunk[parent]).tolist()):
        sections[node] = sections[parents[node]]
    return np.array(sections[:root])


def _parents(pattern: sparse.csc_array) -> Indices:
    """For each node, the first later one in its column. It is the count of nodes if none is."""
    parent = np.full(pattern.shape[0], pattern.shape[0])
    has_parent = np.diff(pattern.indptr) > 1
    parent[has_parent] = pattern.indices[pattern.indptr[:-1][has_parent] + 1]
    return parent


def _branch_by_branch(parent: Indices) -> Indices:
    """The nodes of a tree, with each directly after all its descendants."""
    root = len(parent)
    # Counting down from the root makes the search take the last child first, so that child stays
    # beside its parent.
    links = (root - parent, root - np.arange(root))
    tree = sparse.csr_array((np.ones(root), links), (root + 1, root + 1))
    from_root = root - depth_first_order(tree, 0, return_predecessors=False)
    return from_root[:0:-1].astype(np.int64)
