"""Stress and linear buckling of a meshed section under pressure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from lyodesign.analysis.harmonic import element as harmonic
from lyodesign.analysis.harmonic.banded import Band, Occupied, cholesky, lowest_buckling
from lyodesign.analysis.harmonic.element import Array, Quadratic, Surface
from lyodesign.analysis.harmonic.restraints import Support, restraints
from lyodesign.analysis.harmonic.section_mesh import mesh_section
from lyodesign.catalogue.materials import Material
from lyodesign.core.errors import SolverError

if TYPE_CHECKING:
    from lyodesign.geometry.section import Region, Section


@dataclass(frozen=True)
class Mode:
    """A buckling pressure [Pa] with its lobe count, and U, V, W at each node (largest 1)."""

    pressure: float
    lobes: int
    shape: Array

    @classmethod
    def scaled(cls, pressure: float, lobes: int, vector: Array) -> Mode:
        return cls(pressure, lobes, vector.reshape(-1, 3) / vector[np.abs(vector).argmax()])


class SectionModel:
    """Solved for unit pressure, so no answer depends on the size of the applied load."""

    def __init__(
        self,
        section: Section,
        material: Material,
        refinement: float = 1.0,
        supports: Sequence[Support] = (),
        thrust: tuple[Region, float] | None = None,
    ) -> None:
        """`thrust` stands for an open shell's end: that many times the pressure, on that face."""
        self.section = section
        self.mesh = mesh = mesh_section(section, refinement)
        self.body = body = harmonic.Body(mesh, material, section.insert)
        if abs(body.points.area / section.area - 1) > 1e-3:
            raise SolverError("the mesh does not cover the vessel's section")
        self._loaded = mesh.boundary_in(section.loaded)

        self._restraints = springs = restraints(body, section.seals, supports)
        self._band = Band(harmonic.neighbours(body, springs), 3)
        self._occupied = Occupied(self._band, mesh.quads)
        self._stiffness = self._stack(harmonic.stiffness(body))
        self._springs = [self._band.entries(matrix) for matrix in springs]
        load = Surface(mesh, self._loaded).pressure_load()
        if thrust:
            load += thrust[1] * Surface(mesh, mesh.boundary_in(thrust[0])).pressure_load()
        self.unit_displacement = self._band.solve(self._held(self._stiffness, 0), load).reshape(
            -1, 3
        )
        self._prestress = harmonic.axisymmetric_stress(body, self.unit_displacement)
        self.unit_stress = harmonic.nodal_stress(body, self._prestress)

    def softening(self, region: Region | None = None) -> Array:
        """Stiffness lost per unit pressure, to the stress and pressure in `region` or all over."""
        mesh, stress, sides = self.mesh, self._prestress, self._loaded
        if region:
            centres = mesh.quads[:, 8]
            stress = stress * region(mesh.r[centres], mesh.z[centres])[:, None]
            sides = sides[region(mesh.r[sides[:, 1]], mesh.z[sides[:, 1]])]
        from_stress = harmonic.stress_stiffness(self.body, stress)
        from_pressure = Surface(mesh, sides).pressure_stiffness()
        return -(self._stack(from_stress) + self._stack(from_pressure))

    def mode(self, lobes: int, softening: Array, guess: float, like: Mode | None = None) -> Mode:
        """`guess` [Pa], and a mode that this one is `like`, only speed the search."""
        matrices = self._held(self._stiffness, lobes), self._at(softening, lobes)
        start = self._band.arrange(like.shape.ravel()) if like else None
        found = lowest_buckling(*matrices, guess, start)
        return Mode.scaled(found.load, lobes, self._band.unpack(found.vector))

    def lowest_mode(self, lobe_counts: Iterable[int], softening: Array, best: Mode) -> Mode:
        """`best`, unless one of `lobe_counts` buckles lower. The others are proved not to."""
        stable = self._stable_under(best.pressure, softening)
        for lobes in lobe_counts:
            if not stable(lobes):
                found = self.mode(lobes, softening, best.pressure)
                best = min(best, found, key=lambda mode: mode.pressure)
                stable = self._stable_under(best.pressure, softening)
        return best

    def _stable_under(self, pressure: float, softening: Array) -> Callable[[int], bool]:
        """A test of any lobe count, by one factoring."""
        loaded = -pressure * softening
        loaded += self._stiffness
        return lambda lobes: cholesky(self._held(loaded, lobes), in_place=True) is not None

    def _stack(self, matrix: Quadratic) -> Array:
        return self._occupied.gather(matrix.nodes, matrix.scalars, matrix.blocks)

    def _at(self, stack: Array, n: int) -> Array:
        return self._band.at(self._occupied.slots, stack, n)

    def _held(self, stack: Array, lobes: int) -> Array:
        held, (slots, springs) = self._at(stack, lobes), self._springs[min(lobes, 2)]
        held.T.reshape(-1)[slots] += springs
        return held
