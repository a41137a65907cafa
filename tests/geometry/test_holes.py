"""The shortcut for a rod in its hole agrees with the Boolean that it spares."""

import cadquery as cq
import pytest

from lyodesign.geometry.colours import STEEL
from lyodesign.geometry.interference.contact import overlapping_parts
from lyodesign.geometry.interference.copies import copies_of
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part, Spine
from lyodesign.geometry.primitives import rod
from lyodesign.geometry.revolve import MM
from lyodesign.model.roles import Role


def shell_with_hole(hole_foot):
    """A shell of 0.3 m inside radius, drilled 50 mm from above down to z = `hole_foot`."""
    outside = rod(0.62, (0, 0, 0), (1, 0, 0))
    bore = rod(0.6, (0, 0, 0), (1, 0, 0))
    hole = rod(0.05, (0.5, 0, hole_foot), (0.5, 0, 0.4))
    solid = outside.cut(bore).cut(hole).Solids()[0]
    return Part("shell", Group.CHAMBER, solid, STEEL, (at(0),), role=Role.SHELL)


def upright_neck(diameter, x, foot):
    start = (x, 0, foot)
    end = (x, 0, 0.45)
    centre_line = cq.Edge.makeLine(cq.Vector(start) * MM, cq.Vector(end) * MM)
    spine = Spine(centre_line, reach=diameter / 2 * MM)
    solid = rod(diameter, start, end)
    return Part("neck", Group.CHAMBER, solid, STEEL, (at(0),), role=Role.NOZZLE_NECK, spine=spine)


@pytest.mark.parametrize(
    ("diameter", "shift", "foot", "hole_foot", "clashes"),
    [
        pytest.param(0.05, 0, 0.25, 0.2, False, id="an exact fit"),
        pytest.param(0.04, 0.004, 0.25, 0.2, False, id="a loose fit"),
        pytest.param(0.0502, 0, 0.25, 0.2, True, id="too thick"),
        pytest.param(0.05, 0.0002, 0.25, 0.2, True, id="off the hole's axis"),
        pytest.param(0.05, 0, -0.35, 0.2, True, id="through the far wall too"),
        pytest.param(0.05, 0, 0.25, 0.305, True, id="a blind hole"),
        pytest.param(0.05, 0, 0.25, 0.2995, True, id="a hole that leaves two slivers"),
    ],
)
def test_a_rod_through_a_shell(diameter, shift, foot, hole_foot, clashes):
    shell = shell_with_hole(hole_foot)
    neck = upright_neck(diameter, 0.5 + shift, foot)
    common_mm3 = shell.solid.intersect(neck.solid).Volume()
    assert (common_mm3 > 0.5) == clashes
    pair = tuple(copies_of([shell, neck]))
    assert bool(overlapping_parts([pair])) == clashes
