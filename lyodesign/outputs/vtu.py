"""Stresses and buckling modes as VTU, in metres and pascals, for ParaView."""

from __future__ import annotations

from pathlib import Path

import meshio
import numpy as np

from lyodesign.analysis.section_model import Mode
from lyodesign.analysis.vessel_fea import Comparison, VesselFea
from lyodesign.outputs.revolved import Array, Revolved

_COMPONENTS = ("radial_stress_Pa", "hoop_stress_Pa", "axial_stress_Pa", "shear_stress_Pa")


def write_vtu(fea: Comparison, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for name, model in fea.models.items():
        _write_stress(model, folder / f"{name}-stress.vtu")
        _write_mode(model, model.mode, folder / f"{name}-buckling.vtu")


def _write_stress(model: VesselFea, path: Path) -> None:
    solid = Revolved(model.mesh, 48)
    fields = dict(zip(_COMPONENTS, map(solid.scalars, model.stress), strict=True))
    fields["von_mises_Pa"] = solid.scalars(model.von_mises)
    fields["displacement_m"] = solid.vectors(model.displacement, 0)
    _write(solid, fields, path)


def _write_mode(model: VesselFea, mode: Mode, path: Path) -> None:
    solid = Revolved(model.mesh, min(max(48, 8 * mode.lobes), 360))
    _write(solid, {"mode_shape": solid.vectors(mode.shape, mode.lobes)}, path)


def _write(solid: Revolved, fields: dict[str, Array], path: Path) -> None:
    meshio.Mesh(
        solid.points.astype(np.float32),
        [("hexahedron", solid.hexahedra().astype(np.int32))],
        point_data={name: values.astype(np.float32) for name, values in fields.items()},
    ).write(path)
