"""A section model that saves time by solving a symmetric vessel on one half. See `mirror`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.banded import cholesky
from lyodesign.analysis.harmonic.eigenvalue import LowestMode, lowest_buckling
from lyodesign.analysis.harmonic.mirror import Family, Half, mirror_images
from lyodesign.analysis.harmonic.restraints import FEWEST_LOBES
from lyodesign.analysis.harmonic.section_mesh import MIDDLE
from lyodesign.analysis.harmonic.section_model import Mode, SectionModel
from lyodesign.catalogue.materials import Material

if TYPE_CHECKING:
    from lyodesign.geometry.section import Section
    from lyodesign.geometry.section_regions import Region


@dataclass(frozen=True)
class _FoldedProblem:
    """The buckling problem on a `half`, with its matrices as [family, power of n, slot].

    `whole_softening` is the matrix that `softening` was folded from.
    """

    half: Half
    stiffness: Array
    softening: Array
    whole_softening: Array

    def mode(self, lobes: int, guess: float, like: Mode | None) -> Mode:
        """Solve the likelier family, and solve the other only if it buckles lower."""
        if like:
            family, start = self.half.project(like.shape.ravel())
        else:
            family = Family.SYMMETRIC
            start = None
        found = self._solve(family, lobes, guess, start)

        tail = self.half.tail
        tangents = self.stiffness[..., tail] - found.stable_load * self.softening[..., tail]
        change = tangents[family.other] - tangents[family]
        if not self.half.other_is_stable(found.factor, change, lobes):
            family = family.other
            found = self._solve(family, lobes, found.load, start=None)
        return Mode.scaled(found.load, lobes, self.half.unfold(family, found.vector))

    def stability_test(self, pressure: float) -> Callable[[int], bool]:
        """A function that tells whether both families of a lobe count are stable at `pressure`."""
        tangents = -pressure * self.softening
        tangents += self.stiffness
        symmetric, antisymmetric = tangents
        change = antisymmetric[:, self.half.tail] - symmetric[:, self.half.tail]

        def is_stable(lobes: int) -> bool:
            factor = cholesky(self.half.pack(symmetric, lobes), in_place=True)
            return factor is not None and self.half.other_is_stable(factor, change, lobes)

        return is_stable

    def _solve(self, family: Family, lobes: int, guess: float, start: Array | None) -> LowestMode:
        stiffness = self.half.pack(self.stiffness[family], lobes)
        softening = self.half.pack(self.softening[family], lobes)
        return lowest_buckling(stiffness, softening, guess, start)


class MirroredModel(SectionModel):
    """A model that has a `half` if its mesh, materials, seals and load are all symmetric.

    Its answers are those of `SectionModel`. It solves the whole vessel if there is no half, and
    also for 0 and 1 lobes, which have restraints of their own.
    """

    def __init__(self, section: Section, material: Material, refinement: float = 1.0) -> None:
        super().__init__(section, material, refinement)
        self.half: Half | None = None
        self._latest: _FoldedProblem | None = None
        images = mirror_images(self.mesh)
        if images is None:
            return
        self._images = images

        springs = sparse.tril(self.restraints.more_lobes).tocoo()
        restrained_nodes = np.concatenate([springs.row, springs.col]) // 3
        if not (
            self._is_symmetric(self.loaded_sides[:, MIDDLE])
            and self._is_symmetric(self.mesh.centres[~self.body.in_insert])
            and self._is_symmetric(restrained_nodes)
        ):
            return
        # The whole's entries are those of the elements, followed by those of the springs.
        rows = np.concatenate([self._assembler.rows, springs.row])
        columns = np.concatenate([self._assembler.columns, springs.col])
        self.half = Half(self.mesh, images, rows, columns)
        self._spring_coefficients = np.outer([1.0, 0, 0], springs.data)  # they do not vary with n
        self._half_stiffness = self.half.fold(
            np.hstack([self._stiffness, self._spring_coefficients])
        )

    def softening(self, region: Region | None = None) -> Array:
        """The whole's softening. If it is symmetric, it is also folded, ready to be solved."""
        whole = super().softening(region)
        if self.half and self._acts_symmetrically(region):
            nothing_in_springs = np.zeros_like(self._spring_coefficients)
            folded = self.half.fold(np.hstack([whole, nothing_in_springs]))
            self._latest = _FoldedProblem(self.half, self._half_stiffness, folded, whole)
        return whole

    def mode(self, lobes: int, softening: Array, guess: float, like: Mode | None = None) -> Mode:
        folded = self._folded(softening)
        if folded and lobes >= FEWEST_LOBES:
            return folded.mode(lobes, guess, like)
        return super().mode(lobes, softening, guess, like)

    def _stability_test(self, pressure: float, softening: Array) -> Callable[[int], bool]:
        test_whole = super()._stability_test(pressure, softening)
        folded = self._folded(softening)
        if not folded:
            return test_whole
        test_half = folded.stability_test(pressure)

        def is_stable(lobes: int) -> bool:
            return test_half(lobes) if lobes >= FEWEST_LOBES else test_whole(lobes)

        return is_stable

    def _folded(self, softening: Array) -> _FoldedProblem | None:
        """The problem on the half, if `softening` is the last one that was folded."""
        if self._latest and self._latest.whole_softening is softening:
            return self._latest
        return None

    def _acts_symmetrically(self, region: Region | None) -> bool:
        """Whether the elements and the loaded sides in `region` are symmetric.

        The sides are tested too, since one on the region's very edge can be in it at one end only.
        """
        nodes = np.concatenate([self.mesh.centres, self.loaded_sides[:, MIDDLE]])
        if region:
            nodes = nodes[self.mesh.nodes_in(region, nodes)]
        return self._is_symmetric(nodes)

    def _is_symmetric(self, nodes: Indices) -> bool:
        return set(nodes.tolist()) == set(self._images[nodes].tolist())
