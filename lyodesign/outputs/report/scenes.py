"""The scenes of the report: the machine, the stresses and the buckling modes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison, VesselFea
from lyodesign.outputs.files.record import FacettedPart, Preview, ViewGroup
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.report.scene import ColourScale, Scene, SceneSurface
from lyodesign.outputs.revolved import Revolved

if TYPE_CHECKING:
    from lyodesign.analysis.shell.case_results import CaseResult
    from lyodesign.analysis.shell.full_model import FullModel
    from lyodesign.analysis.shell.mesh import ShellMesh

_HIDING_THE_REST = (ViewGroup.JACKET, ViewGroup.PLANT)

# How many steps a section is swept round the axis in.
_FEWEST_DIVISIONS = 48
_MOST_DIVISIONS = 360
_DIVISIONS_PER_LOBE = 12

# How far a buckling mode is drawn to move, as fractions of the vessel's radius. Many lobes are
# drawn shallower than few are, so that they do not fold over each other.
_GREATEST_MOVEMENT = 0.1
_MOVEMENT_TIMES_LOBES = 0.5
_FULL_MODEL_MOVEMENT = 0.06

_PLATE_COLOUR = (0.85, 0.88, 0.92)
_EDGE_COLOUR = (0.1, 0.15, 0.25)
_MODE_SCALE = ColourScale("relative movement", "Viridis", highest=1.0)


def machine_scene(preview: Preview) -> Scene:
    """The machine, without its jacket and its plant."""
    shown = [part for part in preview.parts if part["group"] not in _HIDING_THE_REST]
    return Scene(tuple(_surface_of_all_copies(part) for part in shown))


def vessel_scenes(
    fea: StiffeningComparison, full: FullModel | None, show: Units
) -> dict[str, Scene]:
    """The stress and the buckling mode of each model, by the names of their pictures."""
    # The harmonic models share one scale, so that they can be compared.
    highest_stress = max(model.max_von_mises for model in fea.models.values())
    scenes = {}
    for key, model in fea.models.items():
        scenes[f"{key}-stress"] = _stress_scene(model, highest_stress, show)
        scenes[f"{key}-mode"] = _mode_scene(model)
    if full:
        scenes["full-mesh"] = _mesh_scene(full.mesh)
        scenes["full-stress"] = _full_stress_scene(full.mesh, full.vacuum, show)
        scenes["full-governing"] = _full_stress_scene(full.mesh, full.most_utilised, show)
        scenes["full-mode"] = _full_mode_scene(full, fea.designed.vessel.shell.radius)
    return scenes


def _surface_of_all_copies(part: FacettedPart) -> SceneSurface:
    points_mm = np.reshape(part["points"], (-1, 3))
    triangles = np.reshape(part["triangles"], (-1, 3))
    all_points = []
    all_triangles = []
    for index, place in enumerate(part["places"]):
        matrix = np.reshape(place, (3, 4))
        rotation = matrix[:, :3]
        shift_mm = matrix[:, 3]
        all_points.append((points_mm @ rotation.T + shift_mm) / 1e3)
        all_triangles.append(triangles + index * len(points_mm))
    red, green, blue = bytes.fromhex(part["colour"].removeprefix("#"))
    return SceneSurface(
        np.vstack(all_points),
        np.vstack(all_triangles),
        colour=(red / 255, green / 255, blue / 255),
        is_wall=part["wall"],
        is_solid=True,
    )


def _stress_scene(model: VesselFea, highest_stress: float, show: Units) -> Scene:
    solid = Revolved(model.mesh, _FEWEST_DIVISIONS)
    stresses = show.convert(solid.scalars(model.von_mises), "stress")
    surface = SceneSurface(solid.points, solid.skin(), values=stresses, is_wall=True)
    return Scene((surface,), _stress_scale("von Mises stress", highest_stress, show))


def _mode_scene(model: VesselFea) -> Scene:
    lobes = model.mode.lobes
    divisions = min(max(_FEWEST_DIVISIONS, _DIVISIONS_PER_LOBE * lobes), _MOST_DIVISIONS)
    solid = Revolved(model.mesh, divisions)
    movement = solid.vectors(model.mode.shape, lobes)
    fraction = min(_GREATEST_MOVEMENT, _MOVEMENT_TIMES_LOBES / max(lobes, 1))
    moved = solid.points + model.vessel.shell.radius * fraction * movement
    surface = SceneSurface(moved, solid.skin(), values=np.linalg.norm(movement, axis=1))
    return Scene((surface,), _MODE_SCALE)


def _mesh_scene(mesh: ShellMesh) -> Scene:
    plates = SceneSurface(mesh.points, mesh.flat_triangles(), colour=_PLATE_COLOUR)
    edges = SceneSurface(mesh.points, mesh.edge_segments(), colour=_EDGE_COLOUR)
    return Scene((plates, edges))


def _full_stress_scene(mesh: ShellMesh, result: CaseResult, show: Units) -> Scene:
    stresses = show.convert(mesh.highest_mean_at_nodes(result.surface), "stress")
    surface = SceneSurface(mesh.points, mesh.flat_triangles(), values=stresses)
    scale = _stress_scale("membrane and bending stress", result.highest_junction_stress, show)
    return Scene((surface,), scale)


def _full_mode_scene(model: FullModel, radius: float) -> Scene:
    mesh = model.mesh
    moved = mesh.points + _FULL_MODEL_MOVEMENT * radius * model.mode
    surface = SceneSurface(moved, mesh.flat_triangles(), values=np.linalg.norm(model.mode, axis=1))
    return Scene((surface,), _MODE_SCALE)


def _stress_scale(quantity: str, highest_stress: float, show: Units) -> ColourScale:
    title = f"{quantity}, {show.label('stress')}"
    return ColourScale(title, "Turbo", highest=show.convert(highest_stress, "stress"))
