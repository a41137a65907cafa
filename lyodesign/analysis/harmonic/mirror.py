"""Buckling of a vessel whose two halves are mirror images, on one half's unknowns.

Each mode is then symmetric or antisymmetric about the middle. The matrices of these two families
differ only at the seam between the halves. With the seam numbered last, one family's Cholesky
factor is the other's too, but for a small tail: so half a factoring tests both.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from lyodesign.analysis.harmonic.banded import Band, Buckling, cholesky, lowest_buckling
from lyodesign.analysis.harmonic.element import Array
from lyodesign.analysis.harmonic.section_mesh import SectionMesh
from lyodesign.analysis.harmonic.section_model import Mode, SectionModel
from lyodesign.catalogue.materials import Material

if TYPE_CHECKING:
    from lyodesign.geometry.section import Region, Section

_SAME = 1e-11  # m: rounding alone
_REFLECTED = np.array([[[1.0, 1, -1]], [[-1, -1, 1]]])  # U, V and W at an image, in each family


def mirror_images(mesh: SectionMesh) -> np.ndarray | None:
    """Each node's image in the middle plane, or None if the mesh is not its own reflection.

    Elements are paired first, since a door's face and its flange's have nodes in the same places.
    """
    here, there = np.c_[mesh.r, mesh.z], np.c_[mesh.r, mesh.z.min() + mesh.z.max() - mesh.z]
    quads, centres = mesh.quads, mesh.quads[:, 8]
    opposite = quads[cKDTree(here[centres]).query(there[centres])[1]]
    apart = abs(there[quads][:, :, None] - here[opposite][:, None]).sum(-1)
    paired = np.take_along_axis(opposite, apart.argmin(2), 1)
    images = np.empty(len(here), int)
    images[quads] = paired
    return images if apart.min(2).max() < _SAME and (images[quads] == paired).all() else None


class Half:
    """The nodes up to the middle. Family 0 is symmetric, and family 1 antisymmetric."""

    def __init__(
        self, mesh: SectionMesh, images: np.ndarray, rows: np.ndarray, columns: np.ndarray
    ) -> None:
        """`rows` and `columns` are those of the whole's entries, in one triangle."""
        nodes = np.arange(len(images))
        beyond, on_plane = mesh.z > mesh.z[images], images == nodes
        kept = np.unique(np.where(beyond, images, nodes), return_inverse=True)[1]
        self._unknowns = (3 * kept[:, None] + np.arange(3)).ravel()
        signs = np.ones((2, len(nodes), 3))
        signs[:, beyond], signs[:, on_plane] = _REFLECTED, _REFLECTED > 0
        self._signs = signs.reshape(2, -1)

        i, j = self._unknowns[rows], self._unknowns[columns]
        # An entry between a node and its image meets its own transpose on the diagonal.
        weights = self._signs.take(rows, 1) * self._signs.take(columns, 1) * (1 + (i == j))
        # What a family holds still on the plane keeps its diagonal: both have the same unknowns.
        weights[:, rows == columns] = 1
        differ = weights[0] != weights[1]
        seam = np.isin(np.arange(kept.max() + 1), np.r_[i[differ], j[differ]] // 3)
        graph = sparse.csr_array((np.ones(len(i)), (i // 3, j // 3)), shape=(len(seam),) * 2)
        self._band = band = Band(graph + graph.T, 3, seam)

        i, j = band.rank[i], band.rank[j]
        slots = np.minimum(i, j) * band.width + np.maximum(i, j)
        used = np.zeros(slots.max() + 1, bool)
        used[slots] = True
        self._slots, places = np.flatnonzero(used), np.cumsum(used)[slots] - 1
        self._folds = [sparse.csc_array((each, places, np.arange(len(i) + 1))) for each in weights]

        # Where the tail's band lies in a dense matrix, and which of the slots are in it.
        start, depth = band.rank[3 * np.flatnonzero(seam)].min(), band.width + 1
        below, along = np.indices((depth, band.size - start))
        self._dense = (along + below) * (band.size - start) + along
        self.tail = slice(np.searchsorted(self._slots, start * depth), None)
        self._tail_slots = self._slots[self.tail] - start * depth

    def fold(self, stack: Array) -> Array:
        """The whole's entries [power of n, entry] as the half's [family, power of n, slot]."""
        return np.array([[fold @ values for values in stack] for fold in self._folds])

    def at(self, stack: Array, n: int) -> Array:
        return self._band.at(self._slots, stack, n)

    def other_is_stable(self, factor: Array, change: Array, n: int) -> bool:
        """From one family's `factor`, and the `change` to the other's stack in the `tail` slots.

        The factor's tail times its transpose is what remained to be factored there.
        """
        depth, size = self._dense.shape
        lower = np.zeros((size + depth, size))
        lower.put(self._dense, factor[:, -size:])
        remainder = (lower @ lower[:size].T).take(self._dense.T)
        remainder.reshape(-1)[self._tail_slots] += np.array([1.0, n, n * n]) @ change
        return cholesky(remainder.T, in_place=True) is not None

    def project(self, vector: Array) -> tuple[int, Array]:
        """The family that most of the whole's `vector` is in, and its part in that family."""
        parts = [np.bincount(self._unknowns, signs * vector) for signs in self._signs]
        family = int(parts[1] @ parts[1] > parts[0] @ parts[0])
        return family, self._band.arrange(parts[family].astype(float))

    def unfold(self, family: int, vector: Array) -> Array:
        return self._signs[family] * self._band.unpack(vector)[self._unknowns]


class MirroredModel(SectionModel):
    """Solves on a half where the mesh, the materials, the seals and the loads are all symmetric.

    All else is solved whole. So are 0 and 1 lobes, which have restraints of their own.
    """

    def __init__(self, section: Section, material: Material, refinement: float = 1.0) -> None:
        super().__init__(section, material, refinement)
        self.half: Half | None = None
        self._folded: tuple[Array, Array] | None = None  # the latest softening: whole, and halved
        if (images := mirror_images(self.mesh)) is None:
            return
        self._images, self._centres = images, self.mesh.quads[:, 8]
        springs = sparse.tril(self._restraints[2]).tocoo()
        held, steel = np.array(springs.coords), self._centres[self.body.materials[0][1]]
        if all(map(self._symmetric, (self._loaded[:, 1], steel, held.ravel() // 3))):
            rows, columns = np.hstack([(self._occupied.rows, self._occupied.columns), held])
            self.half = Half(self.mesh, images, rows, columns)
            self._spring_stack = np.outer([1.0, 0, 0], springs.data)
            self._half_stiffness = self.half.fold(np.hstack([self._stiffness, self._spring_stack]))

    def softening(self, region: Region | None = None) -> Array:
        whole = super().softening(region)
        if self.half:
            acting = np.r_[self._centres, self._loaded[:, 1]]
            if region:  # a face on its very edge can be within it at only one end
                acting = acting[region(self.mesh.r[acting], self.mesh.z[acting])]
            if self._symmetric(acting):
                self._folded = whole, self.half.fold(np.hstack([whole, 0 * self._spring_stack]))
        return whole

    def mode(self, lobes: int, softening: Array, guess: float, like: Mode | None = None) -> Mode:
        if not (halved := self._halved(softening)) or lobes < 2:
            return super().mode(lobes, softening, guess, like)
        half, *stacks = halved

        def solve(family: int, guess: float, start: Array | None = None) -> Buckling:
            stiffness, lost = (half.at(stack[family], lobes) for stack in stacks)
            return lowest_buckling(stiffness, lost, guess, start)

        family, start = half.project(like.shape.ravel()) if like else (0, None)
        found = solve(family, guess, start)
        tails = stacks[0][..., half.tail] - found.below * stacks[1][..., half.tail]
        if not half.other_is_stable(found.factor, tails[1 - family] - tails[family], lobes):
            family, found = 1 - family, solve(1 - family, found.load)
        return Mode.scaled(found.load, lobes, half.unfold(family, found.vector))

    def _stable_under(self, pressure: float, softening: Array) -> Callable[[int], bool]:
        whole = super()._stable_under(pressure, softening)
        if not (halved := self._halved(softening)):
            return whole
        half, stiffness, lost = halved
        loaded = -pressure * lost
        loaded += stiffness
        change = loaded[1, :, half.tail] - loaded[0, :, half.tail]

        def stable(lobes: int) -> bool:
            if lobes < 2:
                return whole(lobes)
            factor = cholesky(half.at(loaded[0], lobes), in_place=True)
            return factor is not None and half.other_is_stable(factor, change, lobes)

        return stable

    def _halved(self, softening: Array) -> tuple[Half, Array, Array] | None:
        if self.half and self._folded and self._folded[0] is softening:
            return self.half, self._half_stiffness, self._folded[1]
        return None

    def _symmetric(self, nodes: np.ndarray) -> bool:
        return set(nodes.tolist()) == set(self._images[nodes].tolist())
