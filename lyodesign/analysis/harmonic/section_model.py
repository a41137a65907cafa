"""Stress and linear buckling of a meshed section under pressure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.assembly import Assembler
from lyodesign.analysis.harmonic.banded import Band, add_to_slots, cholesky
from lyodesign.analysis.harmonic.body import Body
from lyodesign.analysis.harmonic.eigenvalue import lowest_buckling
from lyodesign.analysis.harmonic.element import stiffness, stress_stiffness
from lyodesign.analysis.harmonic.ordering import neighbour_graph
from lyodesign.analysis.harmonic.restraints import FEWEST_LOBES, Support, restraints
from lyodesign.analysis.harmonic.section_mesh import MIDDLE, mesh_section
from lyodesign.analysis.harmonic.stress import gauss_point_stress, nodal_stress
from lyodesign.analysis.harmonic.surface import Surface
from lyodesign.catalogue.materials import Material
from lyodesign.core.errors import SolverError

if TYPE_CHECKING:
    from lyodesign.geometry.section import Section
    from lyodesign.geometry.section_regions import Region

_AREA_TOLERANCE = 1e-3  # the fraction by which the mesh's area may differ from the section's


@dataclass(frozen=True)
class Mode:
    """A buckling pressure [Pa], its lobe count, and its `shape` [node, U V W], which peaks at 1."""

    pressure: float
    lobes: int
    shape: Array

    @classmethod
    def scaled(cls, pressure: float, lobes: int, vector: Array) -> Mode:
        """The mode whose shape is an eigenvector [unknown] of any size and sign."""
        peak = vector[np.abs(vector).argmax()]
        return cls(pressure, lobes, vector.reshape(-1, 3) / peak)


@dataclass(frozen=True)
class EndThrust:
    """The load of a head that is not modelled: `factor` times the pressure, on an end `face`."""

    face: Region
    factor: float


class SectionModel:
    """A section that is meshed and solved for unit pressure, and can then be asked for its modes.

    No answer depends on the size of the real load. `unit_displacement` [node, U V W] and
    `unit_stress` [RR TT ZZ RZ, node] are per pascal. Matrices are kept as `Assembler` makes them,
    as coefficients [power of n, filled slot].
    """

    def __init__(
        self,
        section: Section,
        material: Material,
        refinement: float = 1.0,
        supports: Sequence[Support] = (),
        thrust: EndThrust | None = None,
    ) -> None:
        self.section = section
        self.mesh = mesh_section(section, refinement)
        self.body = Body(self.mesh, material, section.insert)
        if abs(self.body.points.area / section.area - 1) > _AREA_TOLERANCE:
            raise SolverError("the mesh does not cover the vessel's section")
        self.loaded_sides = self.mesh.boundary_in(section.loaded)
        self.restraints = restraints(self.body, section.seals, supports)

        springs = [self.restraints.for_lobes(lobes) for lobes in range(FEWEST_LOBES + 1)]
        self._band = Band(neighbour_graph(self.mesh.quads, springs), per_node=3)
        self._springs_by_lobes = [self._band.entries(matrix) for matrix in springs]
        self._assembler = Assembler(self._band, self.mesh.quads)
        self._stiffness = self._assembler.assemble(stiffness(self.body))

        axisymmetric_stiffness = self._pack_restrained(self._stiffness, lobes=0)
        displacement = self._band.solve(axisymmetric_stiffness, self._unit_load(thrust))
        self.unit_displacement = displacement.reshape(-1, 3)
        self._prestress = gauss_point_stress(self.body, self.unit_displacement)
        self.unit_stress = nodal_stress(self.body, self._prestress)

    def softening(self, region: Region | None = None) -> Array:
        """The stiffness that is lost per pascal, to the stress and to the following pressure.

        With a `region`, only the stress and the pressure there count, so only that part buckles.
        """
        stress = self._prestress
        if region:
            stress = np.where(self.mesh.elements_in(region)[:, None], stress, 0.0)
        from_stress = stress_stiffness(self.body, stress)
        from_pressure = Surface(self.mesh, self._loaded_sides_in(region)).pressure_stiffness()
        return -(self._assembler.assemble(from_stress) + self._assembler.assemble(from_pressure))

    def mode(self, lobes: int, softening: Array, guess: float, like: Mode | None = None) -> Mode:
        """The lowest mode with this many `lobes`.

        A `guess` of its pressure [Pa], and a mode that it is `like`, only speed the search.
        """
        found = lowest_buckling(
            stiffness=self._pack_restrained(self._stiffness, lobes),
            softening=self._assembler.pack(softening, lobes),
            guess=guess,
            start=self._band.to_band_order(like.shape.ravel()) if like else None,
        )
        return Mode.scaled(found.load, lobes, self._band.to_mesh_order(found.vector))

    def lowest_mode(self, lobe_counts: Iterable[int], softening: Array, best: Mode) -> Mode:
        """The lowest of the mode `best` and the modes of `lobe_counts`.

        A lobe count is solved only if it cannot be proved stable at the lowest pressure so far.
        """
        is_stable = self._stability_test(best.pressure, softening)
        for lobes in lobe_counts:
            if not is_stable(lobes):
                found = self.mode(lobes, softening, best.pressure)
                if found.pressure < best.pressure:
                    best = found
                is_stable = self._stability_test(best.pressure, softening)
        return best

    def _stability_test(self, pressure: float, softening: Array) -> Callable[[int], bool]:
        """A function that tells, by one factoring, whether a lobe count is stable at `pressure`."""
        tangent = -pressure * softening
        tangent += self._stiffness

        def is_stable(lobes: int) -> bool:
            return cholesky(self._pack_restrained(tangent, lobes), in_place=True) is not None

        return is_stable

    def _unit_load(self, thrust: EndThrust | None) -> Array:
        load = Surface(self.mesh, self.loaded_sides).pressure_load()
        if thrust:
            end_face = Surface(self.mesh, self.mesh.boundary_in(thrust.face))
            load += thrust.factor * end_face.pressure_load()
        return load

    def _loaded_sides_in(self, region: Region | None) -> Indices:
        if not region:
            return self.loaded_sides
        return self.loaded_sides[self.mesh.nodes_in(region, self.loaded_sides[:, MIDDLE])]

    def _pack_restrained(self, coefficients: Array, lobes: int) -> Array:
        """A stiffness for one lobe count as a packed band, with that count's springs added."""
        packed = self._assembler.pack(coefficients, lobes)
        slots, rates = self._springs_by_lobes[min(lobes, FEWEST_LOBES)]
        add_to_slots(packed, slots, rates)
        return packed
