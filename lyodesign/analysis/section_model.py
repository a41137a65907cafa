"""Stress and linear buckling of a meshed section under pressure."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse

from lyodesign.analysis import harmonic
from lyodesign.analysis.banded import Band, is_stable, lowest_buckling
from lyodesign.analysis.harmonic import Array, Surface
from lyodesign.analysis.restraints import Support, restraints
from lyodesign.analysis.section_mesh import mesh_section
from lyodesign.design.materials import Material
from lyodesign.errors import SolverError

if TYPE_CHECKING:
    from lyodesign.geometry.section import Region, Section


@dataclass(frozen=True)
class Mode:
    """A buckling pressure [Pa] with its lobe count, and U, V, W at each node (largest 1)."""

    pressure: float
    lobes: int
    shape: Array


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
        self.body = body = harmonic.make_body(mesh_section(section, refinement), material)
        self.mesh = mesh = body.mesh
        if abs(body.basis.dx.sum() / section.area - 1) > 1e-3:
            raise SolverError("the mesh does not cover the vessel's section")
        self._loaded = mesh.boundary_in(section.loaded)

        stiffness = harmonic.stiffness(body)
        springs = restraints(body, section.seals, supports)
        self._band = Band(harmonic.pattern(body) + sum(abs(matrix) for matrix in springs), 3)
        self._stiffness = self._stack(stiffness)
        self._springs = [sparse.coo_array(self._band.pack(matrix)) for matrix in springs]
        load = Surface(mesh, self._loaded).pressure_load()
        if thrust:
            load += thrust[1] * Surface(mesh, mesh.boundary_in(thrust[0])).pressure_load()
        self.unit_displacement = self._band.solve(self._held(0), load).reshape(-1, 3)
        self.unit_stress = harmonic.nodal_stress(body, self.unit_displacement)
        self._prestress = harmonic.axisymmetric_stress(body, self.unit_displacement)

    def softening(self, region: Region | None = None) -> Array:
        """Stiffness lost per unit pressure, to the stress and pressure in `region` or all over."""
        mesh, stress, sides = self.mesh, self._prestress, self._loaded
        if region:
            centres = mesh.quads[:, 8]
            stress = stress * region(mesh.r[centres], mesh.z[centres])[:, None]
            sides = sides[region(mesh.r[sides[:, 1]], mesh.z[sides[:, 1]])]
        from_stress = harmonic.stress_stiffness(self.body, stress)
        from_pressure = Surface(mesh, sides).pressure_stiffness()
        return self._stack(-a - b for a, b in zip(from_stress, from_pressure, strict=True))

    def mode(self, lobes: int, softening: Array, guess: float) -> Mode:
        pressure, vector = lowest_buckling(self._held(lobes), _at(softening, lobes), guess)
        shape = self._band.unpack(vector).reshape(-1, 3)
        return Mode(pressure, lobes, shape / shape.flat[np.abs(shape).argmax()])

    def lowest_mode(self, lobe_counts: Iterable[int], softening: Array, best: Mode) -> Mode:
        """`best`, unless one of `lobe_counts` buckles lower. The others are proved not to."""
        for lobes in lobe_counts:
            if not is_stable(self._held(lobes), _at(softening, lobes), best.pressure):
                found = self.mode(lobes, softening, best.pressure)
                best = min(best, found, key=lambda mode: mode.pressure)
        return best

    def _stack(self, coefficients: Iterable[Any]) -> Array:
        return np.array([self._band.pack(matrix).T for matrix in coefficients])

    def _held(self, lobes: int) -> Array:
        held, springs = _at(self._stiffness, lobes), self._springs[min(lobes, 2)]
        held[springs.coords] += springs.data
        return held


def _at(stack: Array, n: int) -> Array:
    """The band for `n` lobes, in one pass over its three coefficients."""
    return np.tensordot([1.0, n, n * n], stack, 1).T
