"""Two solids with one fingerprint have the same cached results, such as that they do not clash."""

import pickle

import cadquery as cq
from hypothesis import given
from hypothesis import strategies as st

from lyodesign.geometry.fingerprint import fingerprint


def drilled_block(radius=10.0, offset=0.0):
    hole = cq.Solid.makeCylinder(radius, 50, (30 + offset, 30, -5))
    return cq.Solid.makeBox(80, 60, 20).cut(hole).Solids()[0]


def test_reading_meshing_and_pickling_leave_it_alone():
    fresh = fingerprint(drilled_block())
    used = drilled_block()
    assert used.isValid()
    used.tessellate(0.1)
    assert fingerprint(used) == fresh
    assert fingerprint(pickle.loads(pickle.dumps(drilled_block()))) == fresh


@given(st.floats(1e-4, 5))
def test_any_change_of_size_or_place_changes_it(change):
    solids = [
        drilled_block(),
        drilled_block(radius=10 + change),
        drilled_block(offset=change),
        drilled_block().translate((0, 0, change)),
    ]
    assert len({fingerprint(solid) for solid in solids}) == len(solids)
