"""The bounds by which the clash check skips a pair. One that is too tight would hide a clash."""

import cadquery as cq
import numpy as np
import pytest
from support import EXAMPLES, brief, sized

import lyodesign
from lyodesign.geometry.assembly import rough_parts
from lyodesign.geometry.locations import matrix_of
from lyodesign.model.roles import Role

PADDED = {"name": "spare", "flange": "ISO-K 100", "pad_diameter": "200 mm", "pad_thickness": "5 mm"}
FLAT_HEADS = {"heads": {"shape": "flat", "welded_end": "rear"}, "nozzles": [PADDED]}
SLACK_MM = 1e-3  # which the clash check allows itself


@pytest.fixture(
    scope="module",
    params=[EXAMPLES / "reference.toml", brief(mass="30 kg", vessel=FLAT_HEADS)],
    ids=["reference", "flat heads"],
)
def parts(request):
    """The parts that declare a bound, finished."""
    rough = rough_parts(sized(lyodesign.load(request.param)).model)
    return [part.finished() for part in rough.parts if part.radii or part.spine]


def surface_points(solid):
    points, _ = solid.copy().tessellate(0.5, 0.5)
    return np.array([point.toTuple() for point in points])


def test_a_part_lies_between_its_radii(parts):
    bounded = [part for part in parts if part.radii]
    assert {Role.SHELL_COURSE, Role.WEAR_PLATE, Role.LUG_PAD} <= {part.role for part in bounded}
    for part in bounded:
        points = surface_points(part.solid)
        least = part.radii.inner - SLACK_MM
        greatest = part.radii.outer + SLACK_MM
        for place in part.places:
            matrix = matrix_of(place)
            _, y, z = (points @ matrix[:, :3].T + matrix[:, 3]).T
            radii = np.hypot(y, z)
            assert least < radii.min() < radii.max() < greatest, part.name


def test_a_part_lies_within_reach_of_its_spine(parts):
    bounded = [part for part in parts if part.spine]
    roles = {part.role for part in bounded}
    assert {Role.NOZZLE_NECK, Role.NOZZLE_FLANGE, Role.SHELF_SUPPLY_PIPE} <= roles
    for part in bounded:
        vertices = [cq.Vertex.makeVertex(*point) for point in surface_points(part.solid)]
        furthest = max(part.spine.centre_line.distance(vertex) for vertex in vertices)
        assert furthest < part.spine.reach + SLACK_MM, part.name
