"""How large the elements of the 3D mesh are, and how many of them a vessel may have."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, pi, sqrt

import numpy as np

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.gmsh_session import EDGES, Gmsh, tags_of
from lyodesign.core.errors import bad_input
from lyodesign.geometry.idealise import thinnest_curved_wall
from lyodesign.geometry.midsurface.shell import mean_radius
from lyodesign.geometry.revolve import MM
from lyodesign.model.doors import Door
from lyodesign.model.vessel import Vessel

MOST_ELEMENTS = 25_000  # these take about 8 GB to solve

_USUAL_SIZE = 1.4  # times √(R t), the length over which a shell's edge bending dies away
_ELEMENTS_PER_TURN = 9  # on a curve, the fewest in a full circle
_SIZE_AT_NOZZLE = 0.25  # times its bore
_SIZE_AT_HORN = 0.35  # times the usual size
_HORN_INSET = 3  # degrees from the end of a wear plate, which is half way to the saddle's horn
_GROWTH = 0.6  # the size that elements gain for each unit of distance from a fine spot

_TRIANGLE_AREA = 0.433  # of an equilateral triangle with sides of one
_ALLOWANCE_FOR_DETAILS = 1.2  # on the number of elements that the bare wall needs
_SAME_LENGTH_MM = 1e-3


@dataclass(frozen=True)
class _FineSpot:
    """Elements within `radius` of the `centre` have this `size`, before any refinement [m]."""

    centre: Array
    radius: float
    size: float


def element_size(vessel: Vessel, refinement: float) -> float:
    """The size [m] of an element away from any detail: 1.4 √(R t), by a rule of thumb."""
    return _USUAL_SIZE * sqrt(vessel.shell.radius * thinnest_curved_wall(vessel)) / refinement


def check_mesh_size(vessel: Vessel, refinement: float = 1.0) -> None:
    """Refuse a vessel whose mesh would be too large to solve, before it is meshed."""
    element_area = _TRIANGLE_AREA * element_size(vessel, refinement) ** 2
    count = _ALLOWANCE_FOR_DETAILS * vessel.inner_area / element_area
    if count > MOST_ELEMENTS:
        raise bad_input(
            "--full",
            f"this vessel needs about {count:,.0f} elements and the limit is {MOST_ELEMENTS:,}; "
            "analyse a shorter length of it, or use the harmonic model",
        )


def set_element_sizes(gmsh: Gmsh, vessel: Vessel, refinement: float) -> None:
    """Give gmsh the sizes for the `vessel`, whose mid-surfaces it has loaded."""
    size_mm = MM * element_size(vessel, refinement)
    gmsh.option.setNumber("Mesh.MeshSizeMax", size_mm)
    gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", _ELEMENTS_PER_TURN * refinement)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    gmsh.option.setNumber("Mesh.MeshSizeFromPoints", 0)
    size_at_horn = _SIZE_AT_HORN / MM * size_mm * refinement  # m, before any refinement
    spots = _nozzle_spots(vessel) + _horn_spots(vessel, size_at_horn)
    if spots:
        _refine_towards(gmsh, spots, refinement)
    for door in vessel.doors:
        _divide_seal_evenly(gmsh, door, size_mm)


def _nozzle_spots(vessel: Vessel) -> list[_FineSpot]:
    """A spot where each nozzle passes through the shell."""
    spots = []
    for nozzle in vessel.nozzles:
        on_axis = np.array([nozzle.position, 0, 0])
        centre = on_axis + mean_radius(vessel.shell) * np.array(nozzle.direction)
        spots.append(_FineSpot(centre, radius=nozzle.bore / 2, size=_SIZE_AT_NOZZLE * nozzle.bore))
    return spots


def _horn_spots(vessel: Vessel, size: float) -> list[_FineSpot]:
    """A spot at each horn, which is where a saddle ends on the side of the shell."""
    if not vessel.saddles:
        return []
    radius = mean_radius(vessel.shell)
    from_bottom = np.radians(vessel.saddles.wear_angle / 2 - _HORN_INSET)
    sideways = radius * np.sin(from_bottom)
    z = -radius * np.cos(from_bottom)
    return [
        _FineSpot(np.array([x, y, z]), radius=vessel.saddles.width / 2, size=size)
        for x in vessel.saddle_positions
        for y in (-sideways, sideways)
    ]


def _refine_towards(gmsh: Gmsh, spots: list[_FineSpot], refinement: float) -> None:
    """Give each spot a formula for the size [mm]. At any point, the smallest size holds."""
    field = gmsh.model.mesh.field
    formulas = []
    for spot in spots:
        x, y, z = MM * spot.centre
        distance = f"Sqrt((x-({x:f}))^2+(y-({y:f}))^2+(z-({z:f}))^2)"
        beyond_spot = f"Max({distance}-{MM * spot.radius:f},0)"
        size = f"({MM * spot.size:f}+{_GROWTH}*{beyond_spot})/{refinement:f}"
        formula = field.add("MathEval")
        field.setString(formula, "F", size)
        formulas.append(formula)
    smallest = field.add("Min")
    field.setNumbers(smallest, "FieldsList", formulas)
    field.setAsBackgroundMesh(smallest)


def _divide_seal_evenly(gmsh: Gmsh, door: Door, size_mm: float) -> None:
    """Give the two sides of a door's seal matching nodes. Their edges are known by their length."""
    circumference_mm = 2 * MM * pi * door.seal_radius
    node_count = ceil(circumference_mm / size_mm) + 1
    for edge in tags_of(gmsh, EDGES):
        length_mm = gmsh.model.occ.getMass(EDGES, edge)
        if abs(length_mm - circumference_mm) < _SAME_LENGTH_MM:
            gmsh.model.mesh.setTransfiniteCurve(edge, node_count)
