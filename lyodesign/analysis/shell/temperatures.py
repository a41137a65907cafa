"""How far each node of the 3D model follows the wall, when the wall is hot or cold."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.rules.saddle_heat import saddle_film_coefficient
from lyodesign.analysis.rules.shell import bare_film_coefficient
from lyodesign.analysis.shell.mesh import ShellMesh
from lyodesign.geometry.midsurface.plate import Plate, PlateKind
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel

_FINS = (PlateKind.RING, PlateKind.DOOR_FLANGE, PlateKind.SADDLE, PlateKind.LUG)


def warming_at_nodes(
    vessel: Vessel,
    conditions: Conditions,
    mesh: ShellMesh,
    plates: Sequence[Plate],
    wall_warming: float,
) -> Array:
    """How much warmer [K] than the room each node is, when the wall is so by `wall_warming`.

    The whole wetted wall has one temperature. Rings, flanges, saddles and lugs are fins in the
    room's air, so in them k t ∇²T = 2 h T. They are bare, as in the rules, except that a saddle
    loses no heat where it passes through the jacket, and little if it is insulated.
    """
    if not wall_warming:
        return np.zeros(len(mesh.points))
    in_fin = mesh.to_elements([plate.kind in _FINS for plate in plates])
    in_wall = np.zeros(len(mesh.points), bool)
    in_wall[mesh.triangles[~in_fin]] = True
    warming = np.where(in_wall, wall_warming, 0.0)
    if not in_fin.any():
        return warming

    triangles = mesh.flat_triangles().reshape(len(mesh.triangles), -1, 3)[in_fin]
    thickness = mesh.to_elements([plate.thickness for plate in plates])[in_fin, None]
    in_saddle = mesh.to_elements([plate.kind is PlateKind.SADDLE for plate in plates])[in_fin, None]
    _, y, z = np.moveaxis(mesh.points[triangles].mean(axis=2), -1, 0)
    in_jacket = in_saddle & (np.hypot(y, z) < vessel.shell.outer_radius + conditions.jacket)
    bare_film = bare_film_coefficient(is_warming=wall_warming > 0)
    saddle_film = bare_film
    if vessel.saddles:
        saddle_film = saddle_film_coefficient(vessel.saddles, is_warming=wall_warming > 0)
    film = np.where(in_jacket, 0.0, np.where(in_saddle, saddle_film, bare_film))
    conductance = np.broadcast_to(vessel.material.conductivity * thickness, film.shape)
    losses = _heat_losses(mesh.points, triangles.reshape(-1, 3), conductance.ravel(), film.ravel())
    of_fins = losses[~in_wall]
    warming[~in_wall] = spsolve(of_fins[:, ~in_wall], -(of_fins @ warming))
    return warming


def _heat_losses(
    points: Array, triangles: Indices, conductance: Array, film: Array
) -> sparse.csr_array:
    """The matrix [W/K] of the heat that leaves each node, by three-node finite elements.

    `conductance` [W/K] is k t for each of the `triangles`, and `film` [W/(m² K)] is h on both of
    its faces.
    """
    corners = points[triangles]
    opposite_sides = np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)
    area = np.linalg.norm(np.cross(opposite_sides[:, 0], opposite_sides[:, 1]), axis=1) / 2
    products = opposite_sides @ opposite_sides.swapaxes(1, 2)
    by_conduction = (conductance / (4 * area))[:, None, None] * products
    to_air = (2 * film * area / 3)[:, None, None] * np.eye(3)
    rows, columns = np.broadcast_arrays(triangles[:, :, None], triangles[:, None, :])
    entries = ((by_conduction + to_air).ravel(), (rows.ravel(), columns.ravel()))
    return sparse.csr_array(entries, shape=(len(points), len(points)))
