"""Stresses and buckling modes as VTU, in metres and pascals, for ParaView."""

from __future__ import annotations

from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

import meshio
import numpy as np

from lyodesign.analysis.harmonic.section_model import Mode
from lyodesign.analysis.harmonic.vessel_fea import VesselFea
from lyodesign.outputs.revolved import Array, Cells, Revolved
from lyodesign.runtime.cache import recall

if TYPE_CHECKING:
    from lyodesign.analysis.shell.full_model import FullModel

_COMPONENTS = ("radial_stress_Pa", "hoop_stress_Pa", "axial_stress_Pa", "shear_stress_Pa")


def write_section_model(name: str, model: VesselFea, folder: Path) -> None:
    _write_stress(model, folder / f"{name}-stress.vtu")
    _write_mode(model, model.mode, folder / f"{name}-buckling.vtu")


def write_full_model(model: FullModel, path: Path) -> None:
    fields = {
        "membrane_von_mises_Pa": model.mesh.to_nodes(model.membrane),
        "von_mises_Pa": model.mesh.to_nodes(model.surface),
        "displacement_m": model.displacement,
        "mode_shape": model.mode,
    }
    _save(model.mesh.points, "triangle", model.mesh.flat_triangles(), fields, path)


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
    _save(solid.points, "hexahedron", solid.hexahedra(), fields, path)


def _save(points: Array, kind: str, cells: Cells, fields: dict[str, Array], path: Path) -> None:
    def compress() -> bytes:
        meshio.Mesh(
            points.astype(np.float32),
            [(kind, cells.astype(np.int32))],
            point_data={name: values.astype(np.float32) for name, values in fields.items()},
        ).write(path)
        return path.read_bytes()

    content = [sha256(each.tobytes()).digest() for each in (points, cells, *fields.values())]
    path.write_bytes(recall("vtu", (kind, list(fields), content), compress))
