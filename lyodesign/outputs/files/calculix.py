"""CalculiX decks of half a lobe of the vessel: the section's mesh, revolved into 20-node bricks.

In N, mm and MPa, with z along the axis. Every plane of symmetry of the mode bounds the sector.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.collapse.plasticity import hardening_curve
from lyodesign.analysis.harmonic.restraints import seal_gap
from lyodesign.analysis.harmonic.section_mesh import SectionMesh
from lyodesign.catalogue.materials import Material
from lyodesign.geometry.section import Section


class Deck:
    """`imperfection` holds each section node's U, V and W [m], for the deck's lobe count."""

    def __init__(
        self,
        section: Section,
        mesh: SectionMesh,
        material: Material,
        lobes: int,
        imperfection: Array | None = None,
        slices: int = 6,
    ) -> None:
        self._section, self._mesh, self._material, self._lobes = section, mesh, material, lobes
        self._imperfection = np.zeros((len(mesh.r), 3)) if imperfection is None else imperfection
        self._slices, self._stations = slices, 2 * slices + 1
        self._number = 1 + np.arange(len(mesh.r) * self._stations).reshape(len(mesh.r), -1)
        self._number[mesh.r == 0] = self._number[mesh.r == 0, :1]
        corners, sides = mesh.quads[:, :4], mesh.quads[:, 4:8]
        layers = ((corners, 2), (corners, 0), (sides, 2), (sides, 0), (corners, 1))
        bricks = [
            np.hstack([self._number[nodes, 2 * i + j] for nodes, j in layers])
            for i in range(slices)
        ]
        self._bricks = np.stack(bricks, axis=1).reshape(-1, 20)

    def buckling(self, pressure: float) -> str:
        """The factors that CalculiX prints multiply `pressure` [Pa]; it misses those below one."""
        notes = (
            f"Linear buckling, in {self._lobes} lobes or a multiple. Run it with: ccx -i <name>",
            "The buckling pressure is the first factor in the .dat file times "
            f"{pressure / 1e6:.6g} MPa.",
            "CalculiX leaves out the pressure's own stiffness, so it reads high by about "
            "1/(n^2 - 1).",
        )
        steps = [
            "*STEP",
            "*BUCKLE",
            "2, 1e-3",
            *self._pressure(pressure),
            "*NODE FILE",
            "U",
            "*END STEP",
        ]
        return _join([*self._model(notes, plastic=False), *steps])

    def collapse(self, pressure: float) -> str:
        """The pressure rises to `pressure` [Pa], or until there is no equilibrium."""
        notes = (
            f"Collapse with an imperfection of {self._lobes} lobes. Run it with: ccx -i <name>",
            "It ends, as it should, with 'increment size smaller than minimum'. The "
            "collapse pressure",
            f"is then the last converged time in the .sta file times {pressure / 1e6:.6g} MPa.",
        )
        steps = [
            "*STEP, NLGEOM, INC=200",
            "*STATIC",
            "0.2, 1, 0.002, 0.2",
            *self._pressure(pressure),
        ]
        return _join([*self._model(notes, plastic=True), *steps, "*NODE FILE", "U", "*END STEP"])

    def _model(self, notes: Iterable[str], *, plastic: bool) -> Iterator[str]:
        mesh, steel = self._mesh, self._material
        yield from (f"** {note}" for note in ("Written by lyodesign. N, mm, MPa.", *notes))
        angle = np.linspace(0, np.pi / self._lobes, self._stations)
        dr, dt, dz = self._imperfection.T[:, :, None]
        r, t = mesh.r[:, None] + dr * np.cos(self._lobes * angle), dt * np.sin(self._lobes * angle)
        z = mesh.z[:, None] + dz * np.cos(self._lobes * angle)
        points = 1e3 * np.stack(
            [r * np.cos(angle) - t * np.sin(angle), r * np.sin(angle) + t * np.cos(angle), z], -1
        )
        used = np.unique(self._bricks)
        yield "*NODE"
        for number, (x, y, z) in zip(
            used.tolist(), points.reshape(-1, 3)[used - 1].tolist(), strict=True
        ):
            yield f"{number}, {x:.7f}, {y:.7f}, {z:.7f}"
        centres, insert = mesh.quads[:, 8], self._section.insert
        in_door = insert[0](mesh.r[centres], mesh.z[centres]) if insert else centres < 0
        for name, within in (("VESSEL", ~in_door), ("DOOR", in_door))[: 1 + bool(insert)]:
            yield f"*ELEMENT, TYPE=C3D20R, ELSET={name}"
            for index in np.flatnonzero(within.repeat(self._slices)).tolist():
                nodes = list(map(str, self._bricks[index].tolist()))
                yield f"{index + 1}, {', '.join(nodes[:15])},\n{', '.join(nodes[15:])}"
        if insert:
            yield "*MATERIAL, NAME=ACRYLIC\n*ELASTIC"
            yield f"{insert[1].modulus / 1e6:.6g}, {insert[1].poisson}"
            yield "*SOLID SECTION, ELSET=DOOR, MATERIAL=ACRYLIC"
        yield f"*MATERIAL, NAME=STEEL\n*ELASTIC\n{steel.modulus / 1e6:.6g}, {steel.poisson}"
        if plastic:
            yield "*PLASTIC"
            yield from (
                f"{s / 1e6:.6g}, {e:.6e}" for e, s in zip(*hardening_curve(steel), strict=True)
            )
        yield "*SOLID SECTION, ELSET=VESSEL, MATERIAL=STEEL"
        yield from self._restraints(used)

    def _restraints(self, used: np.ndarray) -> Iterator[str]:
        mesh = self._mesh
        off_axis = self._number[mesh.r > 0]
        axis = self._number[mesh.r == 0, 0]
        for name, nodes in (("START", off_axis[:, 0]), ("END", off_axis[:, -1]), ("AXIS", axis)):
            yield f"*NSET, NSET={name}"
            yield from (f"{node}," for node in np.intersect1d(nodes, used))
        yield "*TRANSFORM, NSET=END, TYPE=C\n0, 0, 0, 0, 0, 1"
        yield f"*BOUNDARY\nSTART, 2\nEND, 2\nAXIS, 1, 2\n{np.intersect1d(axis, used)[0]}, 3"
        # A door bears on its seal, and is free to slide and turn there.
        for seal in self._section.seals:
            gap = seal_gap(mesh, seal)
            for station in range(self._stations):
                nodes = [n for n in np.flatnonzero(gap) if self._number[n, station] in used]
                sides = {
                    sign: sum(abs(gap[n]) for n in nodes if sign * gap[n] > 0) for sign in (1, -1)
                }
                yield f"*EQUATION\n{len(nodes)}"
                yield from (
                    f"{self._number[n, station]}, 3, {gap[n] / sides[int(np.sign(gap[n]))]:.9f}"
                    for n in nodes
                )

    def _pressure(self, pressure: float) -> Iterator[str]:
        loaded = self._mesh.boundary_in(self._section.loaded)[:, 1]
        yield "*DLOAD"
        for quad, side in np.argwhere(np.isin(self._mesh.quads[:, 4:8], loaded)).tolist():
            for index in range(self._slices):
                yield f"{quad * self._slices + index + 1}, P{side + 3}, {pressure / 1e6:.6g}"


def _join(lines: Iterable[str]) -> str:
    return "\n".join(lines) + "\n"
