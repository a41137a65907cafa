"""A mesh of ten-node triangles on the vessel's mid-surfaces, made by gmsh."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from skfem import ElementTriP3

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.gmsh_session import FACES, Gmsh, gmsh_model, numbered_nodes, tags_of
from lyodesign.analysis.shell.mesh_sizes import check_element_count, set_element_sizes
from lyodesign.analysis.shell.slivers import mend_slivers
from lyodesign.core.errors import SolverError
from lyodesign.geometry.midsurface.plate import Plate
from lyodesign.geometry.section import to_brep
from lyodesign.model.conditions import Cargo
from lyodesign.model.vessel import Vessel

NODES_PER_ELEMENT = 10
_ORDER = 3  # the elements are cubic
_ROUND_THE_EDGES = [0, 3, 4, 1, 5, 6, 2, 8, 7]  # the nodes that a walk round an element passes
_GMSH_TRIANGLE = 21  # gmsh's number for the ten-node triangle


@dataclass(frozen=True)
class ShellMesh:
    """The nodes' `points` [m], each element's nodes, and the index of each element's `plate`.

    The nodes of each of the `triangles` are in scikit-fem's order.
    """

    points: Array
    triangles: Indices
    plate: Indices

    def to_elements(self, by_plate: Sequence[float]) -> np.ndarray:
        """A value or a flag for each element, from one for each plate."""
        return np.array(by_plate)[self.plate]

    def highest_mean_at_nodes(self, values: Array) -> Array:
        """One value for each node, from non-negative `values` at [element, element's node].

        The elements of one plate are averaged. Where plates meet, the highest mean is taken.
        """
        highest = np.zeros(len(self.points))
        np.maximum.at(highest, self.triangles.ravel(), self.plate_means(values).ravel())
        return highest

    def plate_means(self, values: Array) -> Array:
        """The `values` at [element, element's node], each as the mean of its plate at that node."""
        pair = self.pair_of_node_and_plate
        means = np.bincount(pair.ravel(), values.ravel()) / np.bincount(pair.ravel())
        return means[pair]

    @cached_property
    def pair_of_node_and_plate(self) -> Indices:
        """A number at [element, element's node] that only one node of one plate has."""
        encoded = self.triangles * (self.plate.max() + 1) + self.plate[:, None]
        _, pair = np.unique(encoded, return_inverse=True)
        return pair.reshape(self.triangles.shape)

    def edge_segments(self) -> NDArray[np.int64]:
        """The two nodes of each straight piece of the elements' edges, for viewers."""
        round_element = self.triangles[:, _ROUND_THE_EDGES]
        segments = np.stack([round_element, np.roll(round_element, -1, axis=1)], axis=-1)
        return segments.reshape(-1, 2).astype(np.int64)

    def flat_triangles(self) -> NDArray[np.int64]:
        """The mesh with each element divided into nine three-node triangles, for viewers."""
        # An element's nodes lie on a grid of thirds of the reference triangle.
        grid = np.rint(_ORDER * ElementTriP3.doflocs).astype(int).tolist()
        node_at = {(i, j): node for node, (i, j) in enumerate(grid)}
        small_triangles = []
        for i, j in node_at:
            lower = [(i, j), (i + 1, j), (i, j + 1)]
            upper = [(i + 1, j), (i + 1, j + 1), (i, j + 1)]
            for corners in (lower, upper):
                if all(corner in node_at for corner in corners):
                    small_triangles.append([node_at[corner] for corner in corners])
        return self.triangles[:, np.array(small_triangles)].reshape(-1, 3).astype(np.int64)


def mesh_plates(
    vessel: Vessel,
    plates: Sequence[Plate],
    refinement: float = 1.0,
    cargo: Sequence[Cargo] = (),
    before_long_step: Callable[[], object] = lambda: None,
) -> ShellMesh:
    """Mesh the `plates` of a vessel. The size of every element is divided by `refinement`.

    The mesh is finer at junctions, and under the feet of the `cargo`. The plates' faces are in
    millimetres, like all CAD shapes, and the mesh is in metres. `before_long_step` may start other
    work in a thread, since gmsh then leaves Python free.
    """
    with gmsh_model(to_brep([plate.face for plate in plates])) as gmsh:
        faces = _face_tags(gmsh, plates)
        set_element_sizes(gmsh, vessel, dict(zip(faces, plates, strict=True)), cargo, refinement)
        before_long_step()
        gmsh.model.mesh.generate(FACES)
        _, elements_by_type, _ = gmsh.model.mesh.getElements(FACES)
        check_element_count(sum(map(len, elements_by_type)), refinement)
        mend_slivers(gmsh, faces)
        gmsh.model.mesh.setOrder(_ORDER)
        tags_by_face = [_triangles_on(gmsh, face) for face in faces]
        points, triangles = numbered_nodes(gmsh, np.vstack(tags_by_face))
    element_counts = [len(tags) for tags in tags_by_face]
    return ShellMesh(points, triangles, plate=np.repeat(np.arange(len(plates)), element_counts))


def _face_tags(gmsh: Gmsh, plates: Sequence[Plate]) -> list[int]:
    """gmsh's tag for each plate. Their areas confirm that it has kept them in order."""
    tags = tags_of(gmsh, FACES)
    areas_read = [gmsh.model.occ.getMass(FACES, tag) for tag in tags]
    areas_written = [plate.face.Area() for plate in plates]
    if len(tags) != len(plates) or not np.allclose(areas_read, areas_written, rtol=1e-3):
        raise SolverError("gmsh did not read the vessel's faces as they were written")
    return tags


def _triangles_on(gmsh: Gmsh, face: int) -> Indices:
    """The tags of the nodes of each element on a `face`, in scikit-fem's order."""
    _, node_tags = gmsh.model.mesh.getElementsByType(_GMSH_TRIANGLE, face)
    if not len(node_tags):
        raise SolverError("gmsh left a face of the vessel unmeshed")
    # The two libraries' nodes are matched by where they lie in the reference triangle.
    *_, gmsh_places, _ = gmsh.model.mesh.getElementProperties(_GMSH_TRIANGLE)
    apart = ElementTriP3.doflocs[:, None] - gmsh_places.reshape(NODES_PER_ELEMENT, 2)
    order = np.linalg.norm(apart, axis=-1).argmin(axis=1)
    return node_tags.reshape(-1, NODES_PER_ELEMENT)[:, order]
