"""The scenes of the report: the machine, the stress and the buckling modes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison, VesselFea
from lyodesign.outputs.files.record import FacettedPart, Preview
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.report.scene import Scene, SceneSurface
from lyodesign.outputs.revolved import Revolved

if TYPE_CHECKING:
    from lyodesign.analysis.shell.full_model import FullModel


def machine_scene(preview: Preview) -> Scene:
    """Without the jacket and the plant, which would hide the rest."""
    return Scene(
        tuple(_placed(part) for part in preview.parts if part["group"] not in ("jacket", "plant"))
    )


def stress_scene(model: VesselFea, highest: float, show: Units) -> Scene:
    solid = Revolved(model.mesh, 48)
    shown = np.asarray(show.convert(solid.scalars(model.von_mises), "stress", highest))
    surface = SceneSurface("vessel", solid.points, solid.skin(), values=shown, wall=True)
    legend = f"von Mises stress, {show.label('stress', highest)}"
    return Scene((surface,), legend, "turbo", (0.0, show.convert(highest, "stress", highest)))


def mode_scene(model: VesselFea) -> Scene:
    mode = model.mode
    solid = Revolved(model.mesh, min(max(48, 12 * mode.lobes), 360))
    movement = solid.vectors(mode.shape, mode.lobes)
    amplitude = model.vessel.radius * min(0.1, 0.5 / max(mode.lobes, 1))
    points = solid.points + amplitude * movement
    surface = SceneSurface("vessel", points, solid.skin(), values=np.linalg.norm(movement, axis=1))
    return Scene((surface,), "relative movement")


def full_scenes(model: FullModel, radius: float, show: Units) -> dict[str, Scene]:
    points, cells, highest = model.mesh.points, model.mesh.flat_triangles(), model.max_von_mises
    stress = SceneSurface(
        "vessel",
        points,
        cells,
        values=show.convert(model.mesh.to_nodes(model.surface), "stress", highest),
    )
    legend = f"membrane and bending stress, {show.label('stress', highest)}"
    mode = SceneSurface(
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


def _placed(part: FacettedPart) -> SceneSurface:
    vertices = np.reshape(part["points"], (-1, 3))
    triangles = np.reshape(part["triangles"], (-1, 3))
    local = np.column_stack([vertices, np.ones(len(vertices))])
    points = np.vstack([local @ np.reshape(place, (3, 4)).T / 1e3 for place in part["places"]])
    cells = np.vstack([triangles + i * len(local) for i in range(len(part["places"]))])
    red, green, blue = (share / 255 for share in bytes.fromhex(part["colour"][1:]))
    return SceneSurface(part["name"], points, cells, (red, green, blue), wall=part["wall"])


def vessel_scenes(
    fea: StiffeningComparison, full: FullModel | None, show: Units
) -> dict[str, Scene]:
    models = fea.models
    highest = max((model.max_von_mises for model in models.values()), default=0.0)
    made = {}
    for name, model in models.items():
        made[f"{name}-stress"] = stress_scene(model, highest, show)
        made[f"{name}-mode"] = mode_scene(model)
    return made | (full_scenes(full, fea.designed.vessel.radius, show) if full else {})
