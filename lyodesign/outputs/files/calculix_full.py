"""The whole 3D model as a CalculiX deck, with a step for each load case and one for buckling.

The deck is in N, mm and MPa. CalculiX numbers the nodes, the elements and the directions from 1.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sized

import numpy as np

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.shell.full_model import FullModel, PlateSection
from lyodesign.analysis.shell.statics import Solution
from lyodesign.outputs.files.calculix import elastic_material, mpa
from lyodesign.outputs.files.calculix_restraints import restraint_lines
from lyodesign.outputs.files.number_table import Column, decimals, table, whole_numbers
from lyodesign.outputs.files.quad_mesh import QUADS_PER_TRIANGLE, QuadMesh

_DECIMALS_OF_FORCE = 6
_LEAST_FORCE = 10.0**-_DECIMALS_OF_FORCE  # N; the far tails of a spread load are left out
_LONGEST_NAME = 60  # characters of a plate's name; CalculiX allows a set 80

_HEADING = """\
** Written by lyodesign: its 3D shell model. N, mm, MPa, K. Run it with: ccx -i full
** x runs along the axis from the front tangent line, and z is up.
** Each of lyodesign's cubic triangles is three S8R shells here, on the same surface.
** Walls are nominal, less any corrosion allowance. Pads count as bonded to the shell.
** Each load case is a linear step, which replaces all the loads of the step before.
** Pressure is a *DLOAD. Weight, water, clamps, hinges and slings are in the *CLOAD.
** The last step is buckling under pressure outside, with the weight held as it is.
** The buckling pressure is the first factor in the .dat file times {load} MPa.
** CalculiX leaves out the pressure's own stiffness, so in n lobes it reads high by about
** 1/(n^2 - 1). lyodesign found {found} MPa with that stiffness."""


def full_deck(model: FullModel, buckling_load: float) -> str:
    """The deck. Its buckling factors multiply `buckling_load` [Pa], which must be too low."""
    mesh = QuadMesh(model.mesh, model.outward)
    lines = [
        _HEADING.format(load=mpa(buckling_load), found=mpa(model.buckling_pressure)),
        "*NODE, NSET=ALL_NODES",
        table(_numbers(mesh.points), *(decimals(1e3 * each, 5) for each in mesh.points.T)),
        *elastic_material("METAL", model.material),
        "*EXPANSION",
        f"{model.material.expansion:g}",
        *_plates(model, mesh),
        *restraint_lines(model.restraints, mesh),
        "** Temperatures are measured from the room's.",
        "*INITIAL CONDITIONS, TYPE=TEMPERATURE",
        "ALL_NODES, 0",
    ]
    steps = _Steps(model, mesh)
    for result in model.cases.values():
        lines += steps.of_case(result.solution)
    lines += steps.of_buckling(buckling_load)
    return "\n".join(lines) + "\n"


def _plates(model: FullModel, mesh: QuadMesh) -> Iterator[str]:
    """A set of elements for each name and thickness, and the sets of all and of the loaded ones."""
    numbers = _numbers(mesh.quads)
    plate_of_quad = model.mesh.plate.repeat(QUADS_PER_TRIANGLE)
    names: dict[PlateSection, str] = {}
    for section in dict.fromkeys(model.sections):
        name = _set_name(section, len(names) + 1)
        names[section] = name
        chosen = np.array([other == section for other in model.sections])[plate_of_quad]
        yield f"*ELEMENT, TYPE=S8R, ELSET={name}"
        yield table(numbers[chosen], *map(whole_numbers, mesh.quads[chosen].T + 1))
        offset = -section.offset / section.thickness  # CalculiX's is of the nodes from the metal
        yield f"*SHELL SECTION, ELSET={name}, MATERIAL=METAL, OFFSET={offset:z.6g}"
        yield f"{1e3 * section.thickness:.6g}"
    yield "*ELSET, ELSET=ALL_PLATES"
    yield from (f"{name}," for name in names.values())
    yield "** The wall that holds the vacuum. Its normals point out, as does a positive pressure."
    yield "*ELSET, ELSET=WALL"
    loaded = {section: name for section, name in names.items() if section.loaded}
    yield from (f"{name}," for section, name in loaded.items() if section.pressure_factor == 1)
    for section, name in loaded.items():
        if section.pressure_factor != 1:
            yield "** A duct's flange, which bears the thrust of its whole opening."
            yield from ("*ELSET, ELSET=DUCT_FLANGE", f"{name},")


def _set_name(section: PlateSection, number: int) -> str:
    words = re.findall("[A-Z0-9]+", section.name.upper()[:_LONGEST_NAME])
    return "_".join([f"P{number}", *words])


class _Steps:
    """The steps of a deck. Several have the same forces, which are slow to write out."""

    def __init__(self, model: FullModel, mesh: QuadMesh) -> None:
        self._model = model
        self._mesh = mesh
        self._written: dict[bytes, str] = {}

    def of_case(self, solution: Solution) -> Iterator[str]:
        case = solution.loads.case
        yield f"** Load case: {case.title}"
        if solution.seal_forces.any():
            yield "** Forces on the seals free the flanges. The doors' own stresses mean nothing."
        yield from self._static(solution, case.outside_pressure)

    def of_buckling(self, load: float) -> Iterator[str]:
        yield "** The vacuum case without its pressure, as the state that buckling starts from"
        yield from self._static(self._model.vacuum.solution, outside_pressure=0.0)
        yield "** Buckling"
        yield "*STEP, PERTURBATION"
        yield "*BUCKLE"
        yield "2, 1e-3"  # the number of modes, and their accuracy
        yield from _pressure(self._model, load)
        yield from ("*CLOAD, OP=NEW", "*NODE FILE", "U", "*END STEP")

    def _static(self, solution: Solution, outside_pressure: float) -> Iterator[str]:
        mesh = self._mesh
        loads = solution.loads
        forces = mesh.forces_from_gauss_points(loads.traction * self._model.area[..., None])
        forces += mesh.forces_from_nodes(solution.seal_forces)
        yield "*STEP"
        yield "*STATIC"
        yield from _pressure(self._model, outside_pressure)
        yield "*CLOAD, OP=NEW"
        yield from self._forces(forces)
        yield "*TEMPERATURE"
        if loads.case.wall_warming:
            yield table(_numbers(mesh.points), decimals(mesh.interpolate(loads.warming), 3))
        else:
            yield "ALL_NODES, 0"
        yield from ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")

    def _forces(self, forces: Array) -> Iterator[str]:
        nodes, axes = np.nonzero(abs(forces) > _LEAST_FORCE)
        if not len(nodes):
            return
        key = forces.tobytes()
        if key not in self._written:
            sizes = decimals(forces[nodes, axes], _DECIMALS_OF_FORCE)
            self._written[key] = table(whole_numbers(nodes + 1), whole_numbers(axes + 1), sizes)
        yield self._written[key]


def _pressure(model: FullModel, outside: float) -> Iterator[str]:
    yield "*DLOAD, OP=NEW"
    if outside:
        yield f"WALL, P, {mpa(-outside)}"
        for factor in {section.pressure_factor for section in model.sections} - {1.0}:
            yield f"DUCT_FLANGE, P, {mpa(-factor * outside)}"


def _numbers(rows: Sized) -> Column:
    return whole_numbers(np.arange(1, len(rows) + 1))
