"""Adding the elements' matrices into a band, once for all lobe counts."""

from __future__ import annotations

import numpy as np

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.banded import Band
from lyodesign.analysis.harmonic.element import ElementMatrices

# The row and the column of each of the nine entries of the 3 × 3 block that joins two nodes.
_ROW_IN_BLOCK = np.array([0, 0, 0, 1, 1, 1, 2, 2, 2])
_COLUMN_IN_BLOCK = np.array([0, 1, 2, 0, 1, 2, 0, 1, 2])


class Assembler:
    """The slots of a band that a mesh's elements fill. Most of a band's slots stay zero.

    An assembled matrix is kept as its coefficients [power of n, filled slot]. `rows` and `columns`
    are the two unknowns of each filled slot, in the mesh's numbering.
    """

    def __init__(self, band: Band, elements: Indices) -> None:
        self._band = band
        _, keys = self._lower_pairs(elements)
        self._pair_keys = np.unique(keys)
        row_nodes, column_nodes = np.divmod(self._pair_keys, band.size)
        rows = (3 * row_nodes[:, None] + _ROW_IN_BLOCK).ravel()
        columns = (3 * column_nodes[:, None] + _COLUMN_IN_BLOCK).ravel()
        # The block that joins a node to itself has three entries above the diagonal.
        self._lower_entries, self._slots = band.slots(rows, columns)
        self.rows = rows[self._lower_entries]
        self.columns = columns[self._lower_entries]

    def assemble(self, matrices: ElementMatrices) -> Array:
        """The sum of the elements' matrices, as coefficients [power of n, filled slot]."""
        lower, keys = self._lower_pairs(matrices.nodes)
        pairs = np.searchsorted(self._pair_keys, keys)
        products = matrices.integrals.shape[-1]
        integrals = matrices.integrals.reshape(-1, products)[lower]
        sums = [np.bincount(pairs, column, len(self._pair_keys)) for column in integrals.T]
        blocks = matrices.blocks.reshape(3, products, 9)
        entries = np.transpose(sums) @ blocks  # [power of n, pair of nodes, entry of its block]
        return entries.reshape(3, -1).take(self._lower_entries, axis=1)

    def pack(self, coefficients: Array, lobes: int) -> Array:
        """An assembled matrix for one lobe count, as a packed band."""
        return self._band.pack_for_lobes(self._slots, coefficients, lobes)

    def _lower_pairs(self, elements: Indices) -> tuple[Indices, Indices]:
        """Which of the pairs [element, node, node] are in the lower triangle, and a key for each.

        The key is one number that names both nodes, whichever element the pair is in.
        """
        numbers = self._band.number[3 * elements]
        lower = np.flatnonzero(numbers[:, :, None] >= numbers[:, None, :])
        keys = self._band.size * elements[:, :, None] + elements[:, None, :]
        return lower, keys.take(lower)
