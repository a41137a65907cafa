"""A mesh of ten-node triangles on the vessel's mid-surfaces, by gmsh."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, pi, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray
from skfem import ElementTriP3

from lyodesign.analysis.gmsh_session import gmsh_model
from lyodesign.core.errors import SolverError, bad_input
from lyodesign.geometry.idealise import thinnest_curved_wall
from lyodesign.geometry.midsurface import Plate
from lyodesign.geometry.section import to_brep
from lyodesign.model.vessel import Vessel

_TRIANGLE10 = 21
_SIZE = 1.4  # in units of sqrt(R t)
MOST_ELEMENTS = 25_000  # about 8 GB


@dataclass(frozen=True)
class ShellMesh:
    """Nodes [m], triangles in scikit-fem's node order, and the plate that each lies on."""

    points: NDArray[np.float64]
    triangles: NDArray[np.int64]
    plate: NDArray[np.int64]

    def to_nodes(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """From each element's nodes: the mean on each plate, and where plates meet, the highest."""
        plates = int(self.plate.max()) + 1
        pairs, which = np.unique(self.triangles * plates + self.plate[:, None], return_inverse=True)
        means = np.bincount(which.ravel(), values.ravel()) / np.bincount(which.ravel())
        highest = np.zeros(len(self.points))
        np.maximum.at(highest, pairs // plates, means)
        return highest

    def flat_triangles(self) -> NDArray[np.int64]:
        """Each element as nine three-node triangles, for viewers."""
        at = {
            tuple(np.rint(3 * place).astype(int)): i for i, place in enumerate(ElementTriP3.doflocs)
        }
        steps = (((0, 0), (1, 0), (0, 1)), ((1, 0), (1, 1), (0, 1)))
        small = [[at.get((i + di, j + dj)) for di, dj in step] for i, j in at for step in steps]
        return self.triangles[:, np.array([t for t in small if None not in t])].reshape(-1, 3)


def element_size(vessel: Vessel, refinement: float) -> float:
    """1.4 √(R t) / `refinement` [m]: a rule of thumb on the length over which edge bending dies."""
    return _SIZE * sqrt(vessel.radius * thinnest_curved_wall(vessel)) / refinement


def check_mesh_size(vessel: Vessel, refinement: float = 1.0) -> None:
    count = 1.2 * vessel.inner_area / (0.433 * element_size(vessel, refinement) ** 2)
    if count > MOST_ELEMENTS:
        raise bad_input(
            "--full",
            f"this vessel needs about {count:,.0f} elements and the limit is {MOST_ELEMENTS:,}; "
            "analyse a shorter length of it, or use the harmonic model",
        )


def mesh_plates(vessel: Vessel, plates: Sequence[Plate], refinement: float = 1.0) -> ShellMesh:
    size_mm = 1e3 * element_size(vessel, refinement)
    with gmsh_model(to_brep([plate.face for plate in plates])) as gmsh:
        faces = [tag for _, tag in gmsh.model.getEntities(2)]
        areas = [gmsh.model.occ.getMass(2, tag) for tag in faces]
        if len(faces) != len(plates) or not np.allclose(
            areas, [p.face.Area() for p in plates], rtol=1e-3
        ):
            raise SolverError("gmsh did not read the vessel's faces as they were written")
        _set_sizes(gmsh, vessel, size_mm, refinement)
        gmsh.model.mesh.generate(2)
        gmsh.model.mesh.setOrder(3)
        tags, xyz, _ = gmsh.model.mesh.getNodes()
        by_face = [
            gmsh.model.mesh.getElementsByType(_TRIANGLE10, tag)[1].reshape(-1, 10) for tag in faces
        ]
        local = gmsh.model.mesh.getElementProperties(_TRIANGLE10)[4].reshape(10, 2)
    if not all(map(len, by_face)):
        raise SolverError("gmsh left a face of the vessel unmeshed")
    order = np.linalg.norm(ElementTriP3.doflocs[:, None] - local, axis=-1).argmin(axis=1)
    position = np.zeros((int(tags.max()) + 1, 3))
    position[tags] = xyz.reshape(-1, 3) / 1e3
    used, triangles = np.unique(np.vstack(by_face)[:, order], return_inverse=True)
    plate = np.repeat(np.arange(len(faces)), list(map(len, by_face)))
    return ShellMesh(position[used], triangles.reshape(-1, 10).astype(np.int64), plate)


def _set_sizes(gmsh: Any, vessel: Vessel, size_mm: float, refinement: float) -> None:
    for name, value in (
        ("Max", size_mm),
        ("FromCurvature", 9 * refinement),
        ("ExtendFromBoundary", 0),
    ):
        gmsh.option.setNumber(f"Mesh.MeshSize{name}", value)
    gmsh.option.setNumber("Mesh.MeshSizeFromPoints", 0)
    mean = vessel.radius + vessel.wall / 2
    # Finer towards each nozzle and each saddle's horns: where, from what distance, and how fine.
    spots = [
        (np.array([n.position, 0, 0]) + mean * np.array(n.direction), n.bore / 2, 0.25 * n.bore)
        for n in vessel.nozzles
    ]
    if saddles := vessel.saddles:
        horn = np.radians(saddles.wear_angle / 2 - 3)
        for x in vessel.saddle_positions:
            for side in (-1, 1):
                place = np.array([x, side * mean * np.sin(horn), -mean * np.cos(horn)])
                spots.append((place, saddles.width / 2, 0.35e-3 * size_mm * refinement))
    field, fields = gmsh.model.mesh.field, []
    for place, radius, finest in spots:
        x, y, z = 1e3 * place
        distance = f"Sqrt((x-({x:f}))^2+(y-({y:f}))^2+(z-({z:f}))^2)"
        fields.append(field.add("MathEval"))
        size = f"({1e3 * finest:f}+0.6*Max({distance}-{1e3 * radius:f},0))/{refinement:f}"
        field.setString(fields[-1], "F", size)
    if fields:
        smallest = field.add("Min")
        field.setNumbers(smallest, "FieldsList", fields)
        field.setAsBackgroundMesh(smallest)

    # The two sides of a door's seal need matching nodes.
    if vessel.flange:
        around = 2e3 * pi * vessel.seal_radius
        for _, edge in gmsh.model.getEntities(1):
            if abs(gmsh.model.occ.getMass(1, edge) - around) < 1e-3:
                gmsh.model.mesh.setTransfiniteCurve(edge, ceil(around / size_mm) + 1)
