"""Stresses and buckling modes as VTU files for ParaView.

Lengths are in metres and stresses in pascals. A mode shape has no unit.
"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (
    VTK_HEXAHEDRON,
    VTK_TRIANGLE,
    vtkCellArray,
    vtkUnstructuredGrid,
)
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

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
_COMPRESSION = 1  # of 9; more takes far longer, and saves little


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
    _write(solid.points, VTK_HEXAHEDRON, solid.hexahedra(), fields, path)


def write_buckling_mode(model: VesselFea, path: Path) -> None:
    """Write the shape of the harmonic model's lowest buckling mode."""
    mode = model.mode
    divisions = max(_FEWEST_DIVISIONS, _DIVISIONS_PER_LOBE * mode.lobes)
    solid = Revolved(model.mesh, min(divisions, _MOST_DIVISIONS))
    fields = {"mode_shape": solid.vectors(mode.shape, mode.lobes)}
    _write(solid.points, VTK_HEXAHEDRON, solid.hexahedra(), fields, path)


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
    # These fields would shrink by only a quarter, and slowly.
    _write(model.mesh.points, VTK_TRIANGLE, triangles, fields, path, compressed=False)


def _write(
    points: Array,
    cell_type: int,
    cells: Indices,
    fields: dict[str, Array],
    path: Path,
    *,
    compressed: bool = True,
) -> None:
    """Write one file in single precision. CadQuery has loaded VTK's writer already."""
    grid = vtkUnstructuredGrid()
    grid.SetPoints(vtkPoints(data=numpy_to_vtk(points.astype(np.float32), deep=True)))
    corners = vtkCellArray()
    _, corners_per_cell = cells.shape
    corners.SetData(corners_per_cell, numpy_to_vtkIdTypeArray(cells.astype(np.int64).ravel(), True))
    corners.ConvertTo32BitStorage()
    grid.SetCells(cell_type, corners)
    for name, values in fields.items():
        field = numpy_to_vtk(values.astype(np.float32), deep=True)
        field.SetName(name)
        grid.GetPointData().AddArray(field)

    writer = vtkXMLUnstructuredGridWriter(input_data=grid, write_to_output_string=True)
    writer.SetDataModeToBinary()
    if compressed:
        writer.SetCompressionLevel(_COMPRESSION)
    else:
        writer.SetCompressorTypeToNone()
    writer.Write()
    path.write_bytes(writer.GetOutputString().encode())
