"""Two solids with one fingerprint share every cached result, such as that they do not clash."""

import pickle

import cadquery as cq
from hypothesis import given
from hypothesis import strategies as st

from lyodesign.geometry.fingerprint import fingerprint


def drilled(bore=10.0, offset=0.0):
    hole = cq.Solid.makeCylinder(bore, 50, (30 + offset, 30, -5))
    return cq.Solid.makeBox(80, 60, 20).cut(hole).Solids()[0]


def test_reading_meshing_and_pickling_leave_it_alone():
    used = drilled()
    assert used.isValid()
    used.tessellate(0.1)
    assert fingerprint(used) == fingerprint(drilled())
    assert fingerprint(pickle.loads(pickle.dumps(drilled()))) == fingerprint(drilled())


@given(st.floats(1e-4, 5))
def test_any_change_of_size_or_place_changes_it(change):
    solids = drilled(), drilled(bore=10 + change), drilled(offset=change)
    assert len({*map(fingerprint, solids), fingerprint(drilled().translate((0, 0, change)))}) == 4
