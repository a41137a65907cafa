"""A graded mesh of nine-node quadrilaterals on a meridian section, made by gmsh.

An element's nodes are numbered anticlockwise, and its first side runs along its length:

    3 ---- 6 ---- 2
    7      8      5
    0 ---- 4 ---- 1
"""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, inf, radians, sqrt
from typing import TYPE_CHECKING

import numpy as np

from lyodesign.analysis.arrays import Array, Indices, Mask
from lyodesign.analysis.gmsh_session import EDGES, FACES, Gmsh, gmsh_model, numbered_nodes, tags_of
from lyodesign.core.errors import SolverError

if TYPE_CHECKING:
    from lyodesign.geometry.section import Section
    from lyodesign.geometry.section_regions import Region

CORNERS = slice(0, 4)
MID_SIDES = slice(4, 8)
CENTRE = 8
START, MIDDLE, END = range(3)  # the nodes of one side

_SIDES = [[0, 4, 1], [1, 5, 2], [2, 6, 3], [3, 7, 0]]
_REVERSED = [0, 3, 2, 1, 7, 6, 5, 4, 8]  # the same element, numbered the other way round
_TURNED = [1, 2, 3, 0, 5, 6, 7, 4, 8]  # the same element, numbered from its next corner
_GMSH_QUAD9 = 10
_ON_AXIS = 1e-9  # m

# Element lengths, in units of √(R t): the length over which a shell's edge bending dies away.
# On a curve, R is the curve's own radius.
_LENGTH_ON_CURVES = 0.7
_LENGTH_AT_ENDS = 0.3
_LENGTH_MID_BAY = 2.5

_FEWEST_IN_BAY = 5
_THICKEST = 1 / 70  # of the radius; a thicker wall is meshed as finely as this one
_LARGEST_TURN = radians(8)  # of the meridian, within one element
_STRAIGHT = 1e-6  # rad; an edge that turns by less is a straight line
# A parabolic size distribution averages a little above the geometric mean of its extremes, for
# which this power would be 0.5.
_MEAN_SIZE_POWER = 0.38


@dataclass(frozen=True)
class SectionMesh:
    """Each node's radius `r` and axial position `z` [m], and the `quads` [element, node]."""

    r: Array
    z: Array
    quads: Indices

    @property
    def node_count(self) -> int:
        return len(self.r)

    @property
    def centres(self) -> Indices:
        """The centre node of each element."""
        return self.quads[:, CENTRE]

    def nodes_in(self, region: Region, nodes: Indices) -> Mask:
        """Whether each of `nodes` lies in `region`."""
        return region(self.r[nodes], self.z[nodes])

    def elements_in(self, region: Region) -> Mask:
        """Whether each element's centre lies in `region`."""
        return self.nodes_in(region, self.centres)

    def boundary(self) -> Indices:
        """The free sides [side, START MIDDLE END], each with the material on its left."""
        sides = self.quads[:, _SIDES].reshape(-1, 3)
        middles = sides[:, MIDDLE]
        elements_at_node = np.bincount(middles)
        return sides[elements_at_node[middles] == 1]

    def boundary_in(self, region: Region) -> Indices:
        """The free sides whose middles are in `region`, and off the axis."""
        sides = self.boundary()
        middles = sides[:, MIDDLE]
        return sides[self.nodes_in(region, middles) & (self.r[middles] > 0)]

    def interpolate(self, values: Array, onto: SectionMesh) -> Array:
        """Carry `values` [node, component] onto a mesh of the same section with halved elements.

        Each element is sampled on a grid of 5 × 5, and each new node takes the nearest sample.
        """
        from scipy.spatial import cKDTree

        shapes = _shapes_on_grid()
        own_nodes = self._element_coordinates()
        new_nodes = onto._element_coordinates()
        sample_places = _nudged_inwards(shapes @ own_nodes, own_nodes)
        _, nearest = cKDTree(sample_places).query(_nudged_inwards(new_nodes, new_nodes))

        components = values.shape[1]
        samples = (shapes @ values[self.quads]).reshape(-1, components)
        carried = np.empty((onto.node_count, components))
        carried[onto.quads.ravel()] = samples[nearest]
        return carried

    def _element_coordinates(self) -> Array:
        """The nodes' coordinates as [element, node, r z]."""
        return np.stack([self.r, self.z], axis=-1)[self.quads]


def _shapes_on_grid() -> Array:
    """An element's nine shape functions on an even grid of 5 × 5 points, as [point, node]."""

    def line_shapes(s: Array) -> Array:
        """The quadratics that are one at s = -1, at s = 1 and at s = 0."""
        return np.array([s * (s - 1) / 2, s * (s + 1) / 2, 1 - s**2])

    steps = np.linspace(-1, 1, 5)
    along, across = np.meshgrid(steps, steps)
    # Each node's shape function is the product of one quadratic along and one across.
    along_by_node = line_shapes(along.ravel())[[0, 1, 1, 0, 2, 1, 2, 0, 2]]
    across_by_node = line_shapes(across.ravel())[[0, 0, 1, 1, 0, 2, 1, 2, 2]]
    return (along_by_node * across_by_node).T


def _nudged_inwards(points: Array, element_nodes: Array) -> Array:
    """The `points` [element, point, r z] in one list, each a little nearer its element's centre.

    That tells a point on a door's face from the point of the flange that it touches.
    """
    centres = element_nodes[:, [CENTRE]]
    return (points + 0.02 * (centres - points)).reshape(-1, 2)


def mesh_section(section: Section, refinement: float = 1.0, layers: int = 1) -> SectionMesh:
    """Mesh each four-sided block of the section as a regular grid.

    `refinement` multiplies the elements each way, and `layers` is the fewest across any block.
    """
    with gmsh_model(section.brep) as gmsh:
        _set_divisions(gmsh, 1e3 * section.wall, refinement, layers)
        gmsh.option.setNumber("Mesh.LcIntegrationPrecision", 1e-4)  # the default is 1e-9, and slow
        gmsh.model.mesh.generate(FACES)
        gmsh.model.mesh.setOrder(2)
        kinds, _, nodes_by_kind = gmsh.model.mesh.getElements(FACES)
        if list(kinds) != [_GMSH_QUAD9]:
            raise SolverError("gmsh did not mesh the vessel's section with quadrilaterals alone")
        (node_tags,) = nodes_by_kind
        positions, quads = numbered_nodes(gmsh, node_tags.reshape(-1, 9))
    z, r, _ = positions.T
    r = np.where(r < _ON_AXIS, 0.0, r)
    _number_anticlockwise(quads, r, z)
    _number_lengthwise(quads, r, z)
    return SectionMesh(r, z, quads)


def _number_anticlockwise(quads: Indices, r: Array, z: Array) -> None:
    """Renumber each element whose diagonals have a negative cross product."""
    a, b, c, d = quads[:, CORNERS].T
    clockwise = (r[c] - r[a]) * (z[d] - z[b]) < (z[c] - z[a]) * (r[d] - r[b])
    quads[clockwise] = quads[clockwise][:, _REVERSED]


def _number_lengthwise(quads: Indices, r: Array, z: Array) -> None:
    """Renumber each element whose first side is its short one."""
    in_complex_plane = r + 1j * z  # so that abs() of a difference is a distance
    below, right, above, left = in_complex_plane[quads[:, MID_SIDES].T]
    upright = abs(above - below) > abs(right - left)
    quads[upright] = quads[upright][:, _TURNED]


def _set_divisions(gmsh: Gmsh, wall_mm: float, refinement: float, layers: int) -> None:
    """Tell gmsh how many elements lie along each edge, and how they are graded."""
    model = gmsh.model
    _, _, _, _, radius_mm, _ = model.getBoundingBox(-1, -1)
    length_mm = {edge: model.occ.getMass(EDGES, edge) for edge in tags_of(gmsh, EDGES)}
    blocks = []
    for face in tags_of(gmsh, FACES):
        blocks.append(_edges_of_block(gmsh, face))
        model.mesh.setTransfiniteSurface(face)
        model.mesh.setRecombine(FACES, face)
    width_mm = _narrowest_block_beside(blocks, length_mm)

    for group in _groups_of_opposite_edges(blocks):
        longest = max(group, key=lambda edge: length_mm[edge])
        length = length_mm[longest]
        thickness = max(wall_mm, min(width_mm[edge] for edge in group))
        turn = length * _curvature_at_middle(gmsh, longest)
        count, grading = _divisions(length, thickness, turn, radius_mm)
        # Sides inside a block are straight, and would cut through a thin curved layer's own.
        count = max(ceil(count * refinement), layers) if length > wall_mm / 3 else 1
        for edge in group:
            model.mesh.setTransfiniteCurve(edge, count + 1, "Bump", grading)


def _edges_of_block(gmsh: Gmsh, face: int) -> list[int]:
    """The tags of a block's four edges, in order round it."""
    _, loops = gmsh.model.occ.getCurveLoops(face)
    edges = [abs(signed_tag) for signed_tag in loops[0]]
    if len(edges) != 4:
        raise SolverError(f"a block of the vessel's section has {len(edges)} sides, not 4")
    return edges


def _groups_of_opposite_edges(blocks: list[list[int]]) -> list[set[int]]:
    """The edges in groups that must be divided alike, since a block's opposite sides must match."""
    group_of: dict[int, set[int]] = {}
    for bottom, right, top, left in blocks:
        for one, opposite in ((bottom, top), (right, left)):
            group = {one, opposite}.union(group_of.get(one, ()), group_of.get(opposite, ()))
            for edge in group:
                group_of[edge] = group
    return [group for edge, group in group_of.items() if edge == min(group)]


def _narrowest_block_beside(blocks: list[list[int]], length: dict[int, float]) -> dict[int, float]:
    """For each edge, the width of the narrower of the blocks that it bounds."""
    width: dict[int, float] = {}
    for bottom, right, top, left in blocks:
        for edge, across in ((bottom, right), (top, right), (right, bottom), (left, bottom)):
            width[edge] = min(width.get(edge, inf), length[across])
    return width


def _curvature_at_middle(gmsh: Gmsh, edge: int) -> float:
    middle = np.mean(gmsh.model.getParametrizationBounds(EDGES, edge))
    (curvature,) = gmsh.model.getCurvature(EDGES, edge, [middle])
    return curvature


def _divisions(length: float, thickness: float, turn: float, radius: float) -> tuple[int, float]:
    """The number of elements along an edge, and the size of its end ones over its middle ones.

    The edge bends by `turn` [rad], on a wall of this `thickness` in a vessel of this `radius`.
    """
    thickness = min(thickness, _THICKEST * radius)
    if turn > _STRAIGHT:
        curve_radius = max(length / turn, radius / 2)
        size = _LENGTH_ON_CURVES * sqrt(thickness * curve_radius)
        return max(ceil(length / size), ceil(turn / _LARGEST_TURN)), 1.0

    decay_length = sqrt(radius * thickness)
    end_size = _LENGTH_AT_ENDS * decay_length
    if length < _FEWEST_IN_BAY * end_size:  # ring webs and flanges bend as plates, at any radius
        size = min(end_size, 3 * thickness)
        return min(ceil(length / size), _FEWEST_IN_BAY), 1.0

    middle_size = min(_LENGTH_MID_BAY * decay_length, length / _FEWEST_IN_BAY)
    grading = end_size / middle_size
    mean_size = middle_size * grading**_MEAN_SIZE_POWER
    return ceil(length / mean_size), grading
