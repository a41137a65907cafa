"""Folding the matrices of a vessel whose two halves are mirror images onto one half's unknowns.

Each mode of such a vessel belongs to one of two families: it is symmetric or antisymmetric about
the middle plane. Either way one half's displacement gives the other's, x = S x_half, so a matrix K
folds to Sᵀ K S.

The two families' matrices differ only at the seam between the halves. With the seam numbered last,
one family's Cholesky factor is the other's too, but for a small tail. So a factoring of half the
size tests the stability of both.
"""

from __future__ import annotations

from enum import IntEnum

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from lyodesign.analysis.arrays import Array, Indices, Mask
from lyodesign.analysis.harmonic.banded import Band, add_to_slots, cholesky
from lyodesign.analysis.harmonic.element import powers_of
from lyodesign.analysis.harmonic.section_mesh import SectionMesh

_SAME_PLACE = 1e-11  # m, which allows for rounding alone

# The entries of S, as [family, 1, U V W]. Beyond the middle plane, they are the signs with which a
# node follows its image. On the plane, whatever would change sign must be zero.
_BEYOND_PLANE = np.array([[[1.0, 1, -1]], [[-1, -1, 1]]])
_ON_PLANE = np.array([[[1.0, 1, 0]], [[0, 0, 1]]])


class Family(IntEnum):
    """A mode's symmetry about the middle plane. It indexes the first axis of arrays here."""

    SYMMETRIC = 0
    ANTISYMMETRIC = 1

    @property
    def other(self) -> Family:
        return Family.ANTISYMMETRIC if self is Family.SYMMETRIC else Family.SYMMETRIC


def mirror_images(mesh: SectionMesh) -> Indices | None:
    """Each node's image in the middle plane, or None if the mesh is not its own reflection.

    Elements are paired first, since a door's face and its flange's have nodes in the same places.
    """
    places = np.column_stack([mesh.r, mesh.z])
    reflected = np.column_stack([mesh.r, mesh.z.min() + mesh.z.max() - mesh.z])
    _, opposite_elements = cKDTree(places[mesh.centres]).query(reflected[mesh.centres])
    candidates = mesh.quads[opposite_elements]  # [element, node of the opposite element]

    offsets = reflected[mesh.quads][:, :, None] - places[candidates][:, None]
    distances = abs(offsets).sum(axis=-1)  # [element, node, candidate]
    if distances.min(axis=2).max() >= _SAME_PLACE:
        return None
    images_by_element = np.take_along_axis(candidates, distances.argmin(axis=2), axis=1)
    images = np.empty(mesh.node_count, int)
    images[mesh.quads] = images_by_element
    elements_agree = (images[mesh.quads] == images_by_element).all()
    return images if elements_agree else None


class Half:
    """The unknowns of the nodes up to the middle plane, with a band of their own.

    A matrix of the whole vessel is given as coefficients [power of n, entry], for the entries of
    one triangle at `rows` and `columns`. It folds to coefficients [family, power of n, slot].
    `tail` picks the slots from the seam on, which are the only ones where the families differ.
    """

    def __init__(self, mesh: SectionMesh, images: Indices, rows: Indices, columns: Indices) -> None:
        # S has one entry for each unknown of the whole: `_signs` [family, unknown] are their
        # values, and `_half_unknown` [unknown] their columns.
        nodes = np.arange(mesh.node_count)
        beyond_plane = mesh.z > mesh.z[images]
        half_nodes, half_node = np.unique(
            np.where(beyond_plane, images, nodes), return_inverse=True
        )
        self._half_unknown = (3 * half_node[:, None] + np.arange(3)).ravel()
        signs = np.ones((len(Family), mesh.node_count, 3))
        signs[:, beyond_plane] = _BEYOND_PLANE
        signs[:, images == nodes] = _ON_PLANE
        self._signs = signs.reshape(len(Family), -1)

        half_rows = self._half_unknown[rows]
        half_columns = self._half_unknown[columns]
        weights = self._weights(rows, columns)
        differs = weights[Family.SYMMETRIC] != weights[Family.ANTISYMMETRIC]
        on_seam = np.zeros(len(half_nodes), bool)
        on_seam[half_rows[differs] // 3] = True
        on_seam[half_columns[differs] // 3] = True

        self._band = _band_towards(on_seam, half_rows // 3, half_columns // 3)
        self._slots, slot_of_entry = _filled_slots(self._band, half_rows, half_columns)
        # Each family's fold is a matrix [slot, entry] that has one weight in each column.
        column_starts = np.arange(len(rows) + 1)
        self._folds = [sparse.csc_array((each, slot_of_entry, column_starts)) for each in weights]

        tail_start = self._band.number[3 * np.flatnonzero(on_seam)].min()
        depth = self._band.width + 1
        first_tail_slot = tail_start * depth
        self.tail = slice(np.searchsorted(self._slots, first_tail_slot), None)
        self._slots_within_tail = self._slots[self.tail] - first_tail_slot
        self._tail_in_dense = _places_in_dense(depth, self._band.size - tail_start)

    def _weights(self, rows: Indices, columns: Indices) -> Array:
        """What each entry of the whole is multiplied by as it is folded, as [family, entry]."""
        signs = self._signs.take(rows, axis=1) * self._signs.take(columns, axis=1)
        # An entry between a node and its image meets its own transpose on the diagonal.
        lands_on_diagonal = self._half_unknown[rows] == self._half_unknown[columns]
        weights = signs * np.where(lands_on_diagonal, 2, 1)
        # What a family holds still on the plane keeps its diagonal, so both have the same unknowns.
        weights[:, rows == columns] = 1
        return weights

    def fold(self, coefficients: Array) -> Array:
        """Fold a matrix of the whole [power of n, entry] to [family, power of n, slot]."""
        folded = []
        for fold in self._folds:
            folded.append([fold @ entries for entries in coefficients])
        return np.array(folded)

    def pack(self, coefficients: Array, lobes: int) -> Array:
        """One family's `coefficients` [power of n, slot] for one lobe count, as a packed band."""
        return self._band.pack_for_lobes(self._slots, coefficients, lobes)

    def other_is_stable(self, factor: Array, change: Array, lobes: int) -> bool:
        """Whether the other family's matrix is positive definite, given one family's `factor`.

        `change` [power of n, slot of the tail] turns the one matrix into the other. The factor's
        tail times its own transpose is what remained to be factored on reaching the seam, so only
        that is changed and factored again.
        """
        depth, size = self._tail_in_dense.shape
        dense_factor = np.zeros((size + depth, size))
        dense_factor.put(self._tail_in_dense, factor[:, -size:])
        dense_remainder = dense_factor @ dense_factor[:size].T
        remainder = dense_remainder.take(self._tail_in_dense.T).T  # packed again
        add_to_slots(remainder, self._slots_within_tail, powers_of(lobes) @ change)
        return cholesky(remainder, in_place=True) is not None

    def project(self, vector: Array) -> tuple[Family, Array]:
        """The family that most of the whole's `vector` is in, and its part there, in band order."""
        symmetric, antisymmetric = (
            np.bincount(self._half_unknown, signs * vector).astype(float) for signs in self._signs
        )
        if antisymmetric @ antisymmetric > symmetric @ symmetric:
            return Family.ANTISYMMETRIC, self._band.to_band_order(antisymmetric)
        return Family.SYMMETRIC, self._band.to_band_order(symmetric)

    def unfold(self, family: Family, vector: Array) -> Array:
        """The whole's vector S x, from the half's `vector` x in band order."""
        return self._signs[family] * self._band.to_mesh_order(vector)[self._half_unknown]


def _band_towards(on_seam: Mask, row_nodes: Indices, column_nodes: Indices) -> Band:
    """A band for the entries that join these pairs of the half's nodes, with the seam last."""
    shape = (len(on_seam), len(on_seam))
    triangle = sparse.csr_array((np.ones(len(row_nodes)), (row_nodes, column_nodes)), shape=shape)
    return Band(triangle + triangle.T, per_node=3, last=on_seam)


def _filled_slots(band: Band, rows: Indices, columns: Indices) -> tuple[Indices, Indices]:
    """The slots that these entries fill, in order, and which of those each entry goes to.

    An entry that falls above the diagonal takes the slot of its transpose.
    """
    rows = band.number[rows]
    columns = band.number[columns]
    slots = np.minimum(rows, columns) * band.width + np.maximum(rows, columns)
    # np.unique would give the same, but it sorts.
    is_filled = np.zeros(slots.max() + 1, bool)
    is_filled[slots] = True
    return np.flatnonzero(is_filled), np.cumsum(is_filled)[slots] - 1


def _places_in_dense(depth: int, size: int) -> Indices:
    """The flat index, in a dense matrix of `size` columns, of each place in a packed band."""
    below_diagonal, column = np.indices((depth, size))
    row = column + below_diagonal
    return row * size + column
