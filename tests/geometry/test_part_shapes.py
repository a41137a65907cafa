"""Single parts, built from their dimensions, against sizes that are worked out without CAD."""

from itertools import combinations

import cadquery as cq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support.step_files import dished_volume

from lyodesign.geometry.parts.coil_tubes import bend_places, return_bend, straight_tube, tube_places
from lyodesign.geometry.parts.heads import dished_head
from lyodesign.model.coil import Coil
from lyodesign.model.dish import Dish


@settings(max_examples=25)
@given(st.floats(0.51, 2.0), st.floats(0.02, 0.45), st.floats(0.002, 0.05))
def test_any_head_has_the_volume_that_fluids_gives(crown, knuckle, wall):
    solid = dished_head(Dish(0.5, crown, knuckle), wall, skirt=0.0)
    inside = dished_volume(1, crown, knuckle)
    outside = dished_volume(1 + 2 * wall, crown + wall, knuckle + wall)
    assert solid.isValid()
    assert solid.Volume() / 1e9 == approx(outside - inside, rel=1e-6)


def mouths(solid, places):
    """The middle of each flat end of each copy, rounded so that those that meet are equal."""
    ends = [face for face in solid.Faces() if face.geomType() == "PLANE"]
    centres = [end.moved(place).Center() for place in places for end in ends]
    return [(round(centre.x, 4), round(centre.y, 4), round(centre.z, 4)) for centre in centres]


@pytest.mark.parametrize(
    ("rows", "columns", "circuits"), [(3, 3, 1), (2, 4, 2), (2, 4, 4), (4, 1, 1)]
)
def test_each_bend_joins_two_tube_ends_of_its_own(rows, columns, circuits):
    coil = Coil(
        rows,
        columns,
        tube_length=0.5,
        tube_diameter=0.02,
        tube_wall=0.001,
        pitch=0.06,
        circuits=circuits,
    )
    tube_ends = mouths(straight_tube(coil, coil.tube_length), tube_places(coil))
    bend_ends = mouths(return_bend(coil), bend_places(coil))
    assert len(set(bend_ends)) == len(bend_ends) == len(tube_ends) - 2 * circuits
    assert set(bend_ends) <= set(tube_ends)

    bends = [return_bend(coil).moved(place) for place in bend_places(coil)]
    among_tubes = [bend for bend in bends if 0 < bend.Center().x < 500]
    assert not among_tubes
    assert all(first.distance(second) > 0 for first, second in combinations(bends, 2))


@pytest.mark.parametrize("dish", [Dish(0.5, 1.0, 0.1), Dish(0.5, 1.0, 0.49), Dish(0.5, 0.5, 0.5)])
def test_a_head_that_is_revolved_with_a_hole_and_cut_short_equals_one_that_is_cut(dish):
    hole = cq.Solid.makeCylinder(60, 1000, (0, 0, 0), (1, 0, 0))
    behind = cq.Solid.makeBox(150, 2000, 2000, (-100, -1000, -1000))
    cut = dished_head(dish, wall=0.02, skirt=0.0).cut(hole).cut(behind)
    revolved = dished_head(dish, wall=0.02, skirt=-0.05, hole=0.06)
    assert revolved.isValid()
    assert revolved.Volume() == approx(cut.Volume(), rel=1e-6)
