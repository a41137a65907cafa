"""The scenes of the report: the machine, the stress and the buckling modes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from lyodesign.analysis.vessel_fea import VesselFea
from lyodesign.geometry.assembly import Part
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.revolved import Revolved
from lyodesign.outputs.scene import Scene, Surface

if TYPE_CHECKING:
    from lyodesign.analysis.full_model import FullModel


def machine_scene(parts: Sequence[Part]) -> Scene:
    return Scene(tuple(map(_tessellate, parts)))


def stress_scene(model: VesselFea, highest: float, show: Units) -> Scene:
    solid = Revolved(model.mesh, 72)
    shown = np.asarray(show.convert(solid.scalars(model.von_mises), "stress", highest))
    surface = Surface("vessel", solid.points, solid.skin(), values=shown, wall=True)
    legend = f"von Mises stress, {show.label('stress', highest)}"
    return Scene((surface,), legend, "turbo", (0.0, show.convert(highest, "stress", highest)))


def mode_scene(model: VesselFea) -> Scene:
    mode = model.mode
    solid = Revolved(model.mesh, min(max(72, 12 * mode.lobes), 360))
    movement = solid.vectors(mode.shape, mode.lobes)
    amplitude = model.vessel.radius * min(0.1, 0.5 / max(mode.lobes, 1))
    points = solid.points + amplitude * movement
    surface = Surface("vessel", points, solid.skin(), values=np.linalg.norm(movement, axis=1))
    return Scene((surface,), "relative movement")


def full_scenes(model: FullModel, radius: float, show: Units) -> dict[str, Scene]:
    points, cells, highest = model.mesh.points, model.mesh.flat_triangles(), model.max_von_mises
    stress = Surface(
        "vessel",
        points,
        cells,
        values=show.convert(model.mesh.to_nodes(model.surface), "stress", highest),
    )
    legend = f"membrane and bending stress, {show.label('stress', highest)}"
    mode = Surface(
        "vessel",
        points + 0.06 * radius * model.mode,
        cells,
        values=np.linalg.norm(model.mode, axis=1),
    )
    return {
        "full-stress": Scene(
            (stress,), legend, "turbo", (0.0, show.convert(highest, "stress", highest))
        ),
        "full-mode": Scene((mode,), "relative movement"),
    }


def _tessellate(part: Part) -> Surface:
    many = len(part.places) > 30
    solid = part.solid.copy()  # the mesh would otherwise stay on the shape and skew its bounds
    vertices, triangles = solid.tessellate(0.01, 0.9 if many else 0.2)
    local = np.array([(*vertex.toTuple(), 1.0) for vertex in vertices])
    points, cells = [], []
    for index, place in enumerate(part.places):
        transform = place.wrapped.Transformation()
        matrix = np.array([[transform.Value(i, j) for j in (1, 2, 3, 4)] for i in (1, 2, 3)])
        points.append(local @ matrix.T / 1e3)
        cells.append(np.array(triangles) + index * len(local))
    wall = part.group in ("chamber", "door")
    return Surface(part.name, np.vstack(points), np.vstack(cells), part.colour, wall=wall)
