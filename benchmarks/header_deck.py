"""A CalculiX model of a suction header: the product's own solid, in quadratic tetrahedra.

It keeps every pipe's size and wall, but has only three rows. The deck is
in N, mm and MPa, and numbers its nodes, elements and faces from one.
"""

from dataclasses import replace
from io import BytesIO
from typing import NamedTuple

import numpy as np

from lyodesign.analysis.gmsh_session import gmsh_model
from lyodesign.geometry.parts.suction_header import suction_header
from lyodesign.model.headers import upright_of

MM = 1e3
X, Y, Z = range(3)
FACE_CORNERS = [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]]  # of CalculiX's four faces
GMSH_TETRAHEDRON = 11  # gmsh's number for the kind with ten nodes
CALCULIX_ORDER = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]  # of gmsh's nodes
PROBE_MM = 0.9  # how far off a face to look for the fluid; less than any wall
LEAST_LEVER_MM = 20  # between the restraints


class Surface(NamedTuple):
    """The faces on the outside of a mesh. Face 4 i + j is face j of tetrahedron i."""

    faces: np.ndarray
    centres: np.ndarray
    normals: np.ndarray  # of unit length, out of the steel


def header_model(unit, material):
    """The deck's lines up to its steps, and a function that gives the lines of a pressure [MPa]."""
    coil = replace(unit.coil, rows=3, circuits=3 * unit.coil.modules)
    shortened = replace(unit, coil=coil)
    header = upright_of(shortened)
    part = suction_header(shortened, material).finished()
    points, tetrahedra = _mesh(part.solid, size=3.5 * MM * header.wall)
    surface = _surface(points, tetrahedra)
    factors = _pressure_factors(surface, part, shortened)

    def loads(pressure):
        lines = ["*DLOAD"]
        for face, factor in zip(surface.faces, factors, strict=True):
            if factor:
                element, side = divmod(face, 4)
                lines.append(f"{element + 1}, P{side + 1}, {factor * pressure:.6g}")
        return lines

    lines = ["*NODE, NSET=ALL"]
    for number, (x, y, z) in enumerate(points, 1):
        lines.append(f"{number}, {x:.6f}, {y:.6f}, {z:.6f}")
    lines.append("*ELEMENT, TYPE=C3D10, ELSET=STEEL")
    for number, nodes in enumerate(tetrahedra, 1):
        lines.append(f"{number}, {', '.join(map(str, nodes + 1))}")
    lines += _restraints(points)
    lines.append("*SOLID SECTION, ELSET=STEEL, MATERIAL=STEEL")
    return lines, loads


def _surface(points, tetrahedra):
    """A face is on the surface if only one tetrahedron has it."""
    all_faces = tetrahedra[:, FACE_CORNERS].reshape(-1, 3)
    _, first, count = np.unique(np.sort(all_faces), axis=0, return_index=True, return_counts=True)
    faces = first[count == 1]
    corners = points[all_faces[faces]]
    centres = corners.mean(axis=1)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    into_steel = points[tetrahedra[faces // 4, :4]].mean(axis=1) - centres
    normals *= -np.sign(np.sum(normals * into_steel, axis=1))[:, None]
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    return Surface(faces, centres, normals)


def _pressure_factors(surface, part, unit):
    """The pressure on each face of the surface, as a multiple of the fluid's.

    A face is wetted if it looks into the outline of a pipe. The rim of each port is pulled as its
    tube would pull it.
    """
    factors = np.zeros(len(surface.faces))
    outlines = part.outline.Solids()
    for index, probe in enumerate(surface.centres + PROBE_MM * surface.normals):
        if any(outline.isInside(tuple(probe)) for outline in outlines):
            factors[index] = 1.0

    def pull_rim(port, axis, outside, wall):
        in_plane = abs(surface.centres[:, axis] - port[axis]) < 1e-3
        faces_along_axis = abs(surface.normals[:, axis]) > 0.999
        within_rim = np.linalg.norm(surface.centres - port, axis=1) < MM / 2 * outside
        bore = outside - 2 * wall
        factors[in_plane & faces_along_axis & within_rim] = -(bore**2) / (outside**2 - bore**2)

    *tube_ports, line_port = part.ports
    coil = unit.coil
    for port in tube_ports:
        pull_rim(port, X if unit.has_two_modules else Y, coil.tube_diameter, coil.tube_wall)
    is_open_ended = unit.upright == unit.suction_pipe
    wall = unit.steel.suction_header if is_open_ended else unit.steel.suction_pipe
    pull_rim(line_port, Z, unit.suction_pipe, wall)
    return factors


def _restraints(points):
    """Three nodes that are far apart stop the header moving as a whole, and take no load."""
    lowest, *_, highest = points[:, Z].argsort()
    side = points[:, Y].argmax()
    if side in (lowest, highest) or np.ptp(points[[lowest, highest, side], Y]) < LEAST_LEVER_MM:
        side = points[:, Y].argmin()
    return ["*BOUNDARY", f"{lowest + 1}, 1, 3", f"{highest + 1}, 1, 2", f"{side + 1}, 1, 1"]


def _mesh(solid, size):
    """The points [mm], and the indices of each tetrahedron's points, for elements up to `size`."""
    stream = BytesIO()
    solid.exportBrep(stream)
    with gmsh_model(stream.getvalue()) as gmsh:
        gmsh.option.setNumber("Mesh.MeshSizeMax", size)
        gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", 16)  # gmsh aborts on coarser ones
        gmsh.option.setNumber("Mesh.MeshSizeMin", size / 3)
        gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(2)
        gmsh.model.mesh.optimize("HighOrder")
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        _, element_tags = gmsh.model.mesh.getElementsByType(GMSH_TETRAHEDRON)
    point_of_tag = np.zeros((int(tags.max()) + 1, 3))
    point_of_tag[tags] = coordinates.reshape(-1, 3)
    element_tags = element_tags.reshape(-1, 10)[:, CALCULIX_ORDER]
    used_tags, tetrahedra = np.unique(element_tags, return_inverse=True)
    return point_of_tag[used_tags], tetrahedra.reshape(-1, 10)
