"""Hidden lines, against closed forms and against Open CASCADE's exact algorithm [mm]."""

from math import acos, degrees, pi

import cadquery as cq
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from pytest import approx

from lyodesign.geometry.colours import STEEL
from lyodesign.geometry.part import Group, Part
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.edges import points_within
from lyodesign.outputs.drawings.figure import Direction
from lyodesign.outputs.drawings.marks import Arc

PEN = 1.0  # an outline's width at 1:4, which is as large as round parts are usually drawn


def part(solid, *places):
    return Part("part", Group.CHAMBER, solid, STEEL, places or (cq.Location(),), role=Role.SHELL)


def box(x, y, z):
    sizes = [high - low for low, high in (x, y, z)]
    return cq.Solid.makeBox(*sizes, pnt=[low for low, _ in (x, y, z)])


def rod(radius, start, axis):
    return cq.Solid.makeCylinder(radius, cq.Vector(axis).Length, start, axis)


def from_above(*parts):
    return projection.view(parts, Direction.FROM_ABOVE)


def ink(figure):
    strokes = list(figure.lines)
    for arc in figure.arcs:
        angles = np.radians(np.linspace(arc.start_angle, arc.end_angle, 400))
        strokes.append(arc.centre + arc.radius * np.column_stack([np.cos(angles), np.sin(angles)]))
    return shapely.MultiLineString([np.array(stroke) for stroke in strokes])


def exact_ink(parts, direction):
    algorithm = HLRBRep_Algo()
    for each in parts:
        for place in each.places:
            algorithm.Add(each.solid.moved(place).wrapped)
    camera = gp_Ax2(gp_Pnt(), gp_Dir(*direction.towards_eye), gp_Dir(*direction.to_right))
    algorithm.Projector(HLRAlgo_Projector(camera))
    algorithm.Update()
    algorithm.Hide()
    found = HLRBRep_HLRToShape(algorithm)
    strokes = []
    for compound in (found.VCompound(), found.OutLineVCompound()):
        if not compound.IsNull():
            BRepLib.BuildCurves3d_s(compound, 1e-3)
            for edge in cq.Shape(compound).Edges():
                strokes.append(np.array(points_within(edge._geomAdaptor(), 0.01))[:, :2])
    return shapely.MultiLineString(strokes)


def assert_as_exact(parts, direction, within=PEN):
    drawn = ink(projection.view(parts, direction))
    exact = exact_ink(parts, direction)
    assert drawn.difference(exact.buffer(within)).length == 0, "a hidden line is drawn"
    assert exact.difference(drawn.buffer(within)).length == 0, "a visible line is missing"


@pytest.mark.parametrize("gap", [0, 500])
@pytest.mark.parametrize("thickness", [0.5, 20])
def test_a_bar_ends_at_the_edge_of_a_plate_that_hides_half_of_it(thickness, gap):
    bar = part(box((-100, 100), (-5, 5), (-10, 0)))
    plate = part(box((0, 3000), (-1000, 1000), (gap, gap + thickness)))
    drawn = ink(from_above(bar, plate))
    half_of_bar = shapely.LineString([(0, 5), (-100, 5), (-100, -5), (0, -5)])
    expected = shapely.box(0, -1000, 3000, 1000).boundary.union(half_of_bar)
    assert drawn.hausdorff_distance(expected) < 1e-3
    assert drawn.length == approx(10_000 + 210)


def test_a_circle_stays_one_exact_circle():
    figure = from_above(part(rod(1234.5, (10, 20, 0), (0, 0, 50))))
    (circle,) = figure.arcs
    assert not figure.lines
    assert (circle.centre, circle.radius) == ((10, 20), 1234.5)
    assert circle.end_angle - circle.start_angle == approx(360)


def test_a_circle_that_a_plate_covers_in_part_is_one_arc_between_the_crossings():
    disc = part(rod(100, (0, 0, -5), (0, 0, 5)))
    plate = part(box((-200, -40), (-200, 200), (0, 1)))
    crossing = degrees(acos(-40 / 100))
    start = approx(360 - crossing, abs=0.05)
    end = approx(360 + crossing, abs=0.05)
    assert from_above(disc, plate).arcs == (Arc((0, 0), 100, start, end),)


def test_the_joint_between_two_plates_lets_no_line_through():
    left = box((-100, 0), (-50, 50), (0, 1))
    plates = part(left, cq.Location(), cq.Location((100, 0, 0)))
    behind = part(rod(30, (0, 0, -10), (0, 0, 10)))
    figure = from_above(plates, behind)
    assert not figure.arcs
    assert ink(figure).length == approx(600 + 100)  # the joint is drawn once


def test_a_part_is_seen_through_a_hole():
    washer = part(rod(100, (0, 0, 0), (0, 0, 2)).cut(rod(50, (0, 0, -1), (0, 0, 4))))
    bar = part(box((-90, 90), (-30, 30), (-10, 0)))
    figure = from_above(washer, bar)
    assert shapely.MultiLineString(figure.lines).length == approx(2 * 80, abs=PEN)


def test_the_lines_of_a_rod_stop_where_it_runs_into_another():
    trunk = part(rod(40, (0, -100, 0), (0, 200, 0)))
    branch = part(rod(10, (0, 0, 0), (150, 0, 0)))
    inside_trunk = shapely.box(-40 + PEN, -99, 40 - PEN, 99)
    drawn = ink(from_above(trunk, branch))
    assert not drawn.intersects(inside_trunk)
    trunk_but_for_joint = 2 * (200 + 80) - 20
    assert drawn.length == approx(trunk_but_for_joint + 2 * 110 + 20, abs=2 * PEN)


def test_a_return_bend_hides_its_own_ends():
    _, _, bends, _ = small_coil()
    drawn = ink(projection.view([part(bends.solid)], Direction.FROM_REAR))
    outline = shapely.LineString([(-35, 0), (35, 0)]).buffer(12).boundary
    assert drawn.hausdorff_distance(outline) < PEN


def test_a_shell_with_a_neck_is_seen_from_its_end_as_two_circles():
    shell, _, _ = small_vessel()
    figure = projection.view([shell], Direction.FROM_FRONT)
    sweeps = {arc.radius: arc.end_angle - arc.start_angle for arc in figure.arcs}
    assert sweeps == approx({147: 360, 150: 360})


def test_a_tilted_cylinder_has_its_exact_extent():
    tilt = pi / 5
    axis = (300 * np.sin(tilt), 0, 300 * np.cos(tilt))
    extent = from_above(part(rod(50, (0, 0, 0), axis))).extent
    assert extent.height == approx(100, abs=2e-3)
    assert extent.width == approx(300 * np.sin(tilt) + 100 * np.cos(tilt), abs=2e-3)


def small_coil():
    """Tubes through a drilled plate, with bends, on a rail."""
    tube = rod(12, (0, 0, 0), (300, 0, 0)).cut(rod(10.5, (0, 0, 0), (300, 0, 0)))
    centres = [(y, z) for y in (-35, 35) for z in (0, 70)]
    holes = [rod(12.2, (0, y, z), (300, 0, 0)) for y, z in centres]
    plate = box((100, 102), (-70, 70), (-40, 90)).cut(*holes)
    ring = cq.Workplane("YZ").center(35, 0).circle(12).circle(10.5)
    bend = ring.revolve(180, (-35, 1), (-35, 0)).solids().val()
    return [
        part(tube, *[cq.Location((0, y, z)) for y, z in centres]),
        part(plate),
        part(bend, cq.Location((300, 0, 0)), cq.Location((300, 0, 70))),
        part(box((-20, 340), (-80, -50), (-50, -40))),
    ]


def small_vessel():
    """A shell with a ring, a dome, and a leaning neck through it."""
    lean = (0, -200, 250)
    shell = rod(150, (0, 0, 0), (500, 0, 0)).fuse(rod(30, (300, 0, 0), lean)).clean()
    shell = shell.cut(rod(147, (0, 0, 0), (500, 0, 0)), rod(27, (300, 0, 0), lean))
    ring = rod(190, (100, 0, 0), (4, 0, 0)).cut(rod(150, (0, 0, 0), (500, 0, 0)))
    dome = cq.Solid.makeSphere(150, (0, 0, 0), (-1, 0, 0), 0, 90)
    return [part(shell), part(ring), part(dome)]


# The exact algorithm takes many seconds over the vessel from either end. From the rear, it wrongly
# draws some of the ends that the coil's bends hide. Closed forms stand in for those views.
@pytest.mark.parametrize(
    ("assembly", "direction"),
    [
        (small_coil, Direction.FROM_SIDE),
        (small_coil, Direction.FROM_FRONT),
        (small_coil, Direction.FROM_ABOVE),
        (small_vessel, Direction.FROM_SIDE),
        (small_vessel, Direction.FROM_ABOVE),
    ],
)
def test_an_assembly_looks_as_the_exact_algorithm_draws_it(assembly, direction):
    assert_as_exact(assembly(), direction)


_ANGLES = st.integers(0, 11).map(lambda step: 30 * step)
_SHIFTS = st.integers(-8, 8).map(lambda step: 7.3 * step)


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.lists(st.tuples(_SHIFTS, _SHIFTS, _ANGLES, _ANGLES), min_size=4, max_size=4))
def test_a_pile_of_turned_parts_looks_as_the_exact_algorithm_draws_it(poses):
    places = []
    for layer, (x, y, roll, turn) in enumerate(poses):
        places.append(cq.Location((x, y, 200 * layer), (roll, 0, turn)))
    plates = part(box((-60, 60), (-40, 40), (0, 3)), *places[::2])
    rods = part(rod(15, (0, -70, 0), (0, 140, 0)), *places[1::2])
    assert_as_exact([plates, rods], Direction.FROM_ABOVE)
