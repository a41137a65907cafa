"""How large the elements of the 3D mesh are, and how many of them a vessel may have.

The bending at a junction dies away over the decay length √(R t) of the plates that meet there. So
the elements are sized by that length at each junction, and grow from there to the largest size that
still follows the lobes of a buckling mode. docs/vessel.md shows how the results converge.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import ceil, floor, inf, pi, sqrt

import numpy as np

from lyodesign.analysis.gmsh_session import EDGES, FACES, Gmsh, tags_of
from lyodesign.core.errors import bad_input
from lyodesign.geometry.idealise import thinnest_curved_wall
from lyodesign.geometry.midsurface.plate import OF_CYLINDER, Plate, PlateKind
from lyodesign.geometry.revolve import MM
from lyodesign.model.conditions import Cargo
from lyodesign.model.doors import Door
from lyodesign.model.vessel import Vessel

REFINEMENT_KEY = "vessel.mesh_refinement"
MOST_ELEMENTS = 60_000  # these take about 8 GB to solve

_LARGEST_SIZE = 1.75  # decay lengths of the thinnest wall
_SIZE_AT_JUNCTION = 1.4  # decay lengths
_SIZE_AT_NECK = 1.0  # decay lengths; at 1.4, a thin neck's bending reads up to 8 % low
_SIZE_AT_HORN = 0.4  # decay lengths, across the end of a saddle's wear plate
_SIZE_AT_RAIL = 0.8  # decay lengths, where the contents' weight comes in
_SIZE_AT_HINGE = 0.3  # decay lengths, in the shell behind a leaf, which takes an open door's moment
_SIZE_AT_TIP = 3.0  # walls, where a rib or a lug ends on the shell and the stress is singular
_SIZE_AT_CORNER = 1.5  # walls, at the corner of a lug's pad or a wear plate, which is singular too
_SIZE_AT_LUG = 2.0  # times its thickness, along its foot
_ELEMENTS_ROUND_OPENING = 8  # the fewest
_ELEMENTS_PER_TURN = 6  # on any other curve, the fewest in a full circle
_GROWTH = 0.8  # the size that elements gain for each unit of distance from a junction

_NECKS = (PlateKind.NOZZLE_NECK, PlateKind.SIGHT_GLASS_NECK)
_SQUARE_PADS = (PlateKind.WEAR_PLATE, PlateKind.LUG_PAD)
_STANDING_ON_SHELL = (PlateKind.SADDLE, PlateKind.LUG)

_TRIANGLE_AREA = 0.433  # of an equilateral triangle with sides of one
_ALLOWANCE_FOR_DETAILS = 1.2  # on the number of elements that the bare wall needs
_SAME_LENGTH_MM = 1e-3
_SAMPLES_PER_ELEMENT = 4  # of the points on an edge from which gmsh measures distances
_SPACING_PRECISION = 1e-3  # of the nodes along an edge; gmsh's own 1e-9 takes most of its time


def element_size(vessel: Vessel, refinement: float) -> float:
    """The size [m] of an element away from any junction."""
    return _LARGEST_SIZE * sqrt(vessel.shell.radius * thinnest_curved_wall(vessel)) / refinement


def check_mesh_size(vessel: Vessel, refinement: float = 1.0) -> None:
    """Refuse a vessel whose mesh would be too large to solve, before it is meshed."""
    element_area = _TRIANGLE_AREA * element_size(vessel, refinement) ** 2
    check_element_count(_ALLOWANCE_FOR_DETAILS * vessel.inner_area / element_area, refinement)


def check_element_count(count: float, refinement: float) -> None:
    """Refuse a mesh of too many elements, and say which refinement would fit."""
    if count <= MOST_ELEMENTS:
        return
    size = f"about {count:,.0f} elements and the limit is {MOST_ELEMENTS:,}"
    that_fits = floor(10 * refinement * sqrt(MOST_ELEMENTS / count)) / 10
    if that_fits >= 1:
        raise bad_input(REFINEMENT_KEY, f"{refinement:g} needs {size}; give {that_fits:g} or less")
    raise bad_input(
        "--full",
        f"this vessel needs {size}; analyse a shorter length of it, or use the harmonic model",
    )


def set_element_sizes(
    gmsh: Gmsh,
    vessel: Vessel,
    plates: Mapping[int, Plate],
    cargo: Sequence[Cargo],
    refinement: float,
) -> None:
    """Give gmsh the sizes for the `vessel`, whose `plates` are the faces with these tags."""
    largest_mm = MM * element_size(vessel, refinement=1.0)
    gmsh.option.setNumber("Mesh.MeshSizeMax", largest_mm)
    gmsh.option.setNumber("Mesh.MeshSizeFactor", 1 / refinement)
    gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", _ELEMENTS_PER_TURN)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    gmsh.option.setNumber("Mesh.MeshSizeFromPoints", 0)
    gmsh.option.setNumber("Mesh.LcIntegrationPrecision", _SPACING_PRECISION)

    # Entities of one size share a field, since gmsh evaluates every field at every point.
    edges_by_size = defaultdict(list)
    plates_at_edge = _plates_at_edges(gmsh, plates)
    for edge, meeting in plates_at_edge.items():
        size_mm = _size_at_edge(gmsh, vessel, edge, meeting)
        if size_mm < largest_mm:
            edges_by_size[round(size_mm, 1)].append(edge)
    fields = [
        _growing_from(gmsh, _distance_to_edges(gmsh, edges, size_mm), size_mm, largest_mm)
        for size_mm, edges in edges_by_size.items()
    ]
    for vertices, size_in_walls in (
        (_tips(gmsh, plates_at_edge), _SIZE_AT_TIP),
        (_corners_of_pads(gmsh, plates_at_edge), _SIZE_AT_CORNER),
    ):
        size_mm = size_in_walls * MM * vessel.shell.wall
        if vertices and size_mm < largest_mm:
            to_vertices = gmsh.model.mesh.field.add("Distance")
            gmsh.model.mesh.field.setNumbers(to_vertices, "PointsList", vertices)
            fields.append(_growing_from(gmsh, to_vertices, size_mm, largest_mm))
    size_at_rail_mm = _SIZE_AT_RAIL * MM * sqrt(vessel.shell.radius * vessel.shell.wall)
    if size_at_rail_mm < largest_mm:
        for to_foot in _distances_to_feet(gmsh, vessel, cargo):
            fields.append(_growing_from(gmsh, to_foot, size_at_rail_mm, largest_mm))
    size_at_hinge_mm = _SIZE_AT_HINGE * MM * sqrt(vessel.shell.radius * vessel.shell.wall)
    if size_at_hinge_mm < largest_mm:
        for to_leaves in _distances_to_hinges(gmsh, vessel):
            fields.append(_growing_from(gmsh, to_leaves, size_at_hinge_mm, largest_mm))
    smallest = gmsh.model.mesh.field.add("Min")
    gmsh.model.mesh.field.setNumbers(smallest, "FieldsList", fields)
    gmsh.model.mesh.field.setAsBackgroundMesh(smallest)

    size_at_seal_mm = largest_mm * _SIZE_AT_JUNCTION / _LARGEST_SIZE / refinement
    for door in vessel.doors:
        _divide_seal_evenly(gmsh, door, size_at_seal_mm)


def _plates_at_edges(gmsh: Gmsh, plates: Mapping[int, Plate]) -> dict[int, dict[int, Plate]]:
    """For each edge, those of the `plates` that it bounds or lies within."""
    at_edge: dict[int, dict[int, Plate]] = defaultdict(dict)
    for face, plate in plates.items():
        _, bounding = gmsh.model.getAdjacencies(FACES, face)
        embedded = gmsh.model.mesh.getEmbedded(FACES, face)
        within = [tag for dimension, tag in embedded if dimension == EDGES]
        for edge in (*bounding, *within):
            at_edge[edge][face] = plate
    return at_edge


def _size_at_edge(gmsh: Gmsh, vessel: Vessel, edge: int, meeting: Mapping[int, Plate]) -> float:
    """The size [mm] along an `edge` of these faces. It is infinite unless that is a junction."""
    kinds = [plate.kind for plate in meeting.values()]
    # A duct's flange is a narrow ring, on which long elements would fold.
    is_open_flange = any(plate.pressure_factor != 1 for plate in meeting.values())
    if len(kinds) < 2 or (PlateKind.COVER in kinds and not is_open_flange):
        return inf
    sizes = [inf]
    is_straight = gmsh.model.getType(EDGES, edge) == "Line"
    if is_straight and set(kinds) == {PlateKind.SHELL, PlateKind.WEAR_PLATE}:
        sizes.append(_SIZE_AT_HORN * MM * sqrt(vessel.shell.radius * vessel.shell.wall))
    for face, plate in meeting.items():
        wall_mm = MM * plate.thickness
        if plate.kind in _NECKS:
            middle = np.mean(gmsh.model.getParametrizationBounds(FACES, face), axis=0)
            radius_mm = 1 / gmsh.model.getCurvature(FACES, face, middle).item()
            sizes.append(_SIZE_AT_NECK * sqrt(radius_mm * wall_mm))
            sizes.append(2 * pi * radius_mm / _ELEMENTS_ROUND_OPENING)
        elif plate.kind is PlateKind.LUG:
            sizes.append(_SIZE_AT_LUG * wall_mm)
        elif plate.kind in (*OF_CYLINDER, PlateKind.HEAD):
            sizes.append(_SIZE_AT_JUNCTION * sqrt(MM * vessel.shell.radius * wall_mm))
    return min(sizes)


def _tips(gmsh: Gmsh, plates_at_edge: Mapping[int, Mapping[int, Plate]]) -> list[int]:
    """The vertices at which the free edge of a rib or a lug comes down on the shell."""
    on_shell = set()
    on_free_edge = set()
    for edge, meeting in plates_at_edge.items():
        _, ends = gmsh.model.getAdjacencies(EDGES, edge)
        kinds = [plate.kind for plate in meeting.values()]
        if any(kind in OF_CYLINDER for kind in kinds):
            on_shell.update(ends)
        elif len(kinds) == 1 and kinds[0] in _STANDING_ON_SHELL:
            on_free_edge.update(ends)
    return sorted(on_shell & on_free_edge)


def _corners_of_pads(gmsh: Gmsh, plates_at_edge: Mapping[int, Mapping[int, Plate]]) -> list[int]:
    """The vertices at which a straight side of a pad on the shell meets a curved one."""
    on_straight_side = set()
    on_curved_side = set()
    for edge, meeting in plates_at_edge.items():
        kinds = {plate.kind for plate in meeting.values()}
        if PlateKind.SHELL in kinds and kinds.intersection(_SQUARE_PADS):
            _, ends = gmsh.model.getAdjacencies(EDGES, edge)
            if gmsh.model.getType(EDGES, edge) == "Line":
                on_straight_side.update(ends)
            else:
                on_curved_side.update(ends)
    return sorted(on_straight_side & on_curved_side)


def _distance_to_edges(gmsh: Gmsh, edges: list[int], size_mm: float) -> int:
    """The tag of a new field, which is the distance to the nearest of the `edges`."""
    longest_mm = max(gmsh.model.occ.getMass(EDGES, edge) for edge in edges)
    field = gmsh.model.mesh.field
    distance = field.add("Distance")
    field.setNumbers(distance, "CurvesList", edges)
    field.setNumber(distance, "Sampling", 3 + ceil(_SAMPLES_PER_ELEMENT * longest_mm / size_mm))
    return distance


def _distances_to_feet(gmsh: Gmsh, vessel: Vessel, cargo: Sequence[Cargo]) -> list[int]:
    """The tags of new fields, which are each the distance to a pair of feet on their rails."""
    if not vessel.saddles:  # it is weightless
        return []
    radius = MM * vessel.shell.radius
    distances = []
    for each in cargo:
        sideways = min(MM * each.offset, radius)
        depth = sqrt(radius**2 - sideways**2)
        across = f"(Abs(y)-{sideways:f})^2+(z+{depth:f})^2"
        for position, length in each.feet:
            along = f"Max(Abs(x-({MM * position:f}))-{MM * length / 2:f},0)^2"
            distance = gmsh.model.mesh.field.add("MathEval")
            gmsh.model.mesh.field.setString(distance, "F", f"Sqrt({across}+{along})")
            distances.append(distance)
    return distances


def _distances_to_hinges(gmsh: Gmsh, vessel: Vessel) -> list[int]:
    """The tags of new fields, which are each the distance to the shell behind a hinge's leaves."""
    if not vessel.saddles:  # it is weightless
        return []
    distances = []
    for door in vessel.doors:
        if not door.hinge:
            continue
        sine = min(door.hinge.height / door.outer_radius, 1.0)
        x = MM * (door.joint - door.away * door.flange.thickness)
        y = MM * vessel.shell.radius * sqrt(1 - sine**2)
        z = MM * vessel.shell.radius * sine
        distance = gmsh.model.mesh.field.add("MathEval")
        formula = f"Sqrt((x-({x:f}))^2+(y-{y:f})^2+(Abs(z)-{z:f})^2)"
        gmsh.model.mesh.field.setString(distance, "F", formula)
        distances.append(distance)
    return distances


def _growing_from(gmsh: Gmsh, distance: int, size_mm: float, largest_mm: float) -> int:
    """The tag of a new field, in which the size grows from `size_mm` with the field `distance`."""
    field = gmsh.model.mesh.field
    size = field.add("Threshold")
    field.setNumber(size, "InField", distance)
    field.setNumber(size, "SizeMin", size_mm)
    field.setNumber(size, "SizeMax", largest_mm)
    # The size holds for a little way, since the distance is only to points along the edge.
    field.setNumber(size, "DistMin", size_mm / 4)
    field.setNumber(size, "DistMax", size_mm / 4 + (largest_mm - size_mm) / _GROWTH)
    return size


def _divide_seal_evenly(gmsh: Gmsh, door: Door, size_mm: float) -> None:
    """Give the two sides of a door's seal matching nodes. Their edges are known by their length."""
    circumference_mm = 2 * MM * pi * door.seal_radius
    node_count = ceil(circumference_mm / size_mm) + 1
    for edge in tags_of(gmsh, EDGES):
        length_mm = gmsh.model.occ.getMass(EDGES, edge)
        if abs(length_mm - circumference_mm) < _SAME_LENGTH_MM:
            gmsh.model.mesh.setTransfiniteCurve(edge, node_count)
