"""Stresses and buckling modes as VTU files for ParaView.

Lengths are in metres and stresses in pascals. A mode shape has no unit.
"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import meshio
import numpy as np

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.element import RR, RZ, TT, ZZ
from lyodesign.analysis.harmonic.vessel_fea import VesselFea
from lyodesign.model.load_cases import Case
from lyodesign.outputs.revolved import Revolved

if TYPE_CHECKING:
    from lyodesign.analysis.shell.full_model import FullModel

# Divisions round the axis.
_FEWEST_DIVISIONS = 48
_MOST_DIVISIONS = 360
_DIVISIONS_PER_LOBE = 8

_SAME_ALL_ROUND = 0  # lobes


def write_stress(model: VesselFea, path: Path) -> None:
    """Write the harmonic model's stresses and displacement under the design pressure."""
    solid = Revolved(model.mesh, _FEWEST_DIVISIONS)
    fields = {
        "radial_stress_Pa": solid.scalars(model.stress[RR]),
        "hoop_stress_Pa": solid.scalars(model.stress[TT]),
        "axial_stress_Pa": solid.scalars(model.stress[ZZ]),
        "shear_stress_Pa": solid.scalars(model.stress[RZ]),
        "von_mises_Pa": solid.scalars(model.von_mises),
        "displacement_m": solid.vectors(model.displacement, lobes=_SAME_ALL_ROUND),
    }
    _write(solid.points, "hexahedron", solid.hexahedra(), fields, path)


def write_buckling_mode(model: VesselFea, path: Path) -> None:
    """Write the shape of the harmonic model's lowest buckling mode."""
    mode = model.mode
    divisions = max(_FEWEST_DIVISIONS, _DIVISIONS_PER_LOBE * mode.lobes)
    solid = Revolved(model.mesh, min(divisions, _MOST_DIVISIONS))
    fields = {"mode_shape": solid.vectors(mode.shape, mode.lobes)}
    _write(solid.points, "hexahedron", solid.hexahedra(), fields, path)


def write_full_model(model: FullModel, path: Path) -> None:
    """Write the 3D shell model's lowest buckling mode, and each case's stresses and displacement.

    The vacuum's fields have plain names, and each other case's start with its id. `von_mises_Pa` is
    on the worse of the two faces.
    """
    at_nodes = model.mesh.highest_mean_at_nodes
    fields = {"mode_shape": model.mode}
    for case, result in model.cases.items():
        prefix = "" if case is Case.VACUUM else f"{case}_"
        fields[f"{prefix}membrane_von_mises_Pa"] = at_nodes(result.membrane)
        fields[f"{prefix}von_mises_Pa"] = at_nodes(result.surface)
        fields[f"{prefix}displacement_m"] = result.displacement
    triangles = model.mesh.flat_triangles()
    _write(model.mesh.points, "triangle", triangles, fields, path)


def _write(
    points: Array, cell_type: str, cells: Indices, fields: dict[str, Array], path: Path
) -> None:
    """Write one file in single precision. It is not compressed, since that is slow."""
    mesh = meshio.Mesh(
        points.astype(np.float32),
        [(cell_type, cells.astype(np.int32))],
        point_data={name: values.astype(np.float32) for name, values in fields.items()},
    )
    mesh.write(path, compression=None)
