"""A CalculiX model of a suction header: the product's own solid, in quadratic tetrahedra.

It keeps every pipe size and wall, with three rows and two branches at most. In N, mm and MPa.
"""

from dataclasses import replace
from io import BytesIO

import numpy as np

from lyodesign.analysis.gmsh_session import gmsh_model
from lyodesign.geometry.parts.header import header_part
from lyodesign.model.headers import header_of

FACES = [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]]


def header_model(internals, material):
    """The deck up to its steps, and a function that gives the loads of a pressure [MPa]."""
    whole = header_of(internals, inlet=False)
    circuits = 3 * min(whole.branches, 2)
    short = replace(internals, coil=replace(internals.coil, rows=3, columns=4, circuits=circuits))
    header = header_of(short, inlet=False)
    assert (header.branch, header.trunk) == (whole.branch, whole.trunk)
    part = header_part(short, material, inlet=False).finished()
    points, tets = _mesh(part.solid, 3.5e3 * header.wall)

    sides = tets[:, FACES].reshape(-1, 3)
    _, first, count = np.unique(np.sort(sides), axis=0, return_index=True, return_counts=True)
    free = first[count == 1]
    corners = points[sides[free]]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    centres = corners.mean(axis=1)
    inwards = points[tets[free // 4, :4]].mean(axis=1) - centres
    normals *= -np.sign(np.sum(normals * inwards, axis=1))[:, None]
    normals /= np.linalg.norm(normals, axis=1)[:, None]

    # The wetted faces look into the pipes' outlines. Each mouth is pulled as by its tube.
    share = np.zeros(len(free))
    rods = part.outline.Solids()
    for index, (centre, normal) in enumerate(zip(centres, normals, strict=True)):
        share[index] = any(rod.isInside(tuple(centre + 0.9 * normal)) for rod in rods)
    mouths = [(port, 0, short.coil.tube_diameter, short.coil.tube_wall) for port in part.ports[:-1]]
    for port, axis, outside, wall in [*mouths, (part.ports[-1], 2, header.line, header.line_wall)]:
        on = (abs(centres[:, axis] - port[axis]) < 1e-3) & (abs(normals[:, axis]) > 0.999)
        on &= np.linalg.norm(centres - port, axis=1) < 500 * outside
        bore = outside - 2 * wall
        share[on] = -(bore**2) / (outside**2 - bore**2)

    def loads(pressure):
        faces = zip(free[share != 0], share[share != 0], strict=True)
        return ["*DLOAD", *(f"{f // 4 + 1}, P{f % 4 + 1}, {k * pressure:.6g}" for f, k in faces)]

    lines = ["*NODE, NSET=ALL"]
    lines += [f"{n}, {x:.6f}, {y:.6f}, {z:.6f}" for n, (x, y, z) in enumerate(points, 1)]
    lines += ["*ELEMENT, TYPE=C3D10, ELSET=STEEL"]
    lines += [f"{n}, {', '.join(map(str, tet + 1))}" for n, tet in enumerate(tets, 1)]
    # Three far corners stop it moving as a whole, and take no load.
    low, high, side = (
        int(k) + 1 for k in (*points[:, 2].argsort()[[0, -1]], points[:, 1].argmax())
    )
    if side in (low, high) or np.ptp(points[[low - 1, high - 1, side - 1], 1]) < 20:
        side = int(points[:, 1].argmin()) + 1
    lines += ["*BOUNDARY", f"{low}, 1, 3", f"{high}, 1, 2", f"{side}, 1, 1"]
    return [*lines, "*SOLID SECTION, ELSET=STEEL, MATERIAL=STEEL"], loads


def _mesh(solid, size):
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
        tags, xyz, _ = gmsh.model.mesh.getNodes()
        nodes = gmsh.model.mesh.getElementsByType(11)[1].reshape(-1, 10)
    position = np.zeros((int(tags.max()) + 1, 3))
    position[tags] = xyz.reshape(-1, 3)
    used, tets = np.unique(nodes[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]], return_inverse=True)
    return position[used], tets.reshape(-1, 10)
