"""The large symmetric matrices of the 3D model, and how they are summed from the elements'."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array, Indices

UNKNOWNS_PER_NODE = 6


@dataclass(frozen=True)
class HalfMatrix:
    """A matrix H that stands for H + Hᵀ, as a square block for each of some pairs of nodes.

    The `blocks` may be smaller than a node's unknowns, and then cover the first of them.
    """

    blocks: sparse.bsr_array

    @property
    def node_count(self) -> int:
        return len(self.blocks.indptr) - 1

    @property
    def pairs(self) -> tuple[Indices, Indices]:
        """The node of each block's rows, and the node of its columns."""
        rows = np.repeat(np.arange(self.node_count), np.diff(self.blocks.indptr))
        return rows, self.blocks.indices.astype(np.int64)

    def times(self, by_node: Array) -> Array:
        """H + Hᵀ times a vector, where both vectors are indexed by [node, unknown]."""
        components, _ = self.blocks.blocksize
        vector = by_node[:, :components].ravel()
        covered = self.blocks @ vector + self._transposed @ vector
        product = np.zeros_like(by_node)
        product[:, :components] = covered.reshape(-1, components)
        return product

    @cached_property
    def _transposed(self) -> sparse.bsr_array:
        return self.blocks.T


@dataclass(frozen=True)
class SymmetricMatrix:
    """A sparse symmetric matrix, as a sum of `terms` that are each a number times a matrix.

    It can be added to another, or to a symmetric matrix of SciPy's, and scaled by a number. None of
    that copies its entries, which take hundreds of megabytes.
    """

    terms: tuple[tuple[float, HalfMatrix], ...]

    __array_ufunc__ = None  # so that NumPy's numbers leave `number * matrix` to this class

    @classmethod
    def of(cls, matrix: SymmetricMatrix | sparse.sparray) -> SymmetricMatrix:
        """The same `matrix`, which must be symmetric, in this form."""
        if isinstance(matrix, SymmetricMatrix):
            return matrix
        half = sparse.tril(matrix, k=-1) + sparse.diags_array(matrix.diagonal() / 2)
        blocks = sparse.bsr_array(half.tocsr(), blocksize=(UNKNOWNS_PER_NODE, UNKNOWNS_PER_NODE))
        return cls(((1.0, HalfMatrix(blocks)),))

    @property
    def shape(self) -> tuple[int, int]:
        _, half = self.terms[0]
        size = UNKNOWNS_PER_NODE * half.node_count
        return size, size

    def __add__(self, other: SymmetricMatrix | sparse.sparray) -> SymmetricMatrix:
        return SymmetricMatrix(self.terms + SymmetricMatrix.of(other).terms)

    def __sub__(self, other: SymmetricMatrix | sparse.sparray) -> SymmetricMatrix:
        return self + -other

    def __rmul__(self, number: float) -> SymmetricMatrix:
        return SymmetricMatrix(tuple((number * scale, half) for scale, half in self.terms))

    def __neg__(self) -> SymmetricMatrix:
        return -1.0 * self

    def __matmul__(self, vector: Array) -> Array:
        by_node = vector.reshape(-1, UNKNOWNS_PER_NODE)
        products = [scale * half.times(by_node) for scale, half in self.terms]
        return np.sum(products, axis=0).reshape(vector.shape)


class Assembly:
    """Where each element's matrix goes in the whole one. It is found once for all matrices."""

    def __init__(self, elements: Indices) -> None:
        """`elements` holds the nodes, as [element, element's node]."""
        node_count = int(elements.max()) + 1
        row, column = np.broadcast_arrays(elements[:, :, None], elements[:, None, :])
        self._is_lower = row >= column
        # Each pair of nodes is encoded as one integer, which sorts by row and then by column.
        encoded = (row * node_count + column)[self._is_lower]
        pairs, pair_index = np.unique(encoded, return_inverse=True)
        self._pair_index = pair_index.reshape(len(elements), -1)
        rows, self._columns = np.divmod(pairs, node_count)
        self._row_starts = np.searchsorted(rows, np.arange(node_count + 1))

    def couplings(self) -> SymmetricMatrix:
        """A matrix of zeros that has a place for each pair of nodes that an element joins."""
        return self._matrix_of(np.zeros((len(self._columns), 1, 1)))

    def total(self, batches: Iterable[tuple[slice, Array]], components: int) -> SymmetricMatrix:
        """The sum of the elements' matrices, which cover the first `components` of each node.

        Each of the `batches` is some elements, with their matrices as [element, node, node,
        component, component].
        """
        block_size = components**2
        blocks = np.zeros((len(self._columns), components, components))
        for batch, matrices in batches:
            places = block_size * self._pair_index[batch, :, None] + np.arange(block_size)
            np.add.at(blocks.ravel(), places.ravel(), matrices[self._is_lower[batch]].ravel())
        on_diagonal = self._row_starts[1:] - 1  # the last block of each row
        blocks[on_diagonal] /= 2
        return self._matrix_of(blocks)

    def _matrix_of(self, blocks: Array) -> SymmetricMatrix:
        half = HalfMatrix(sparse.bsr_array((blocks, self._columns, self._row_starts)))
        return SymmetricMatrix(((1.0, half),))
