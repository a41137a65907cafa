"""Whole machines of other sizes than the reference's."""

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import brief, failures
from support.step_files import assert_sound

import lyodesign
from lyodesign import pipeline
from lyodesign.geometry.locations import at, matrix_of


def measures_of(mass):
    """The sizes of a brief's shell, shelves and coil, as its STEP file gives them."""
    result = lyodesign.cad(brief(mass=mass))
    solids = assert_sound(result, result.write(mass))
    courses = [copies[0].BoundingBox() for name, copies in solids.items() if "course" in name]
    shelf = solids["shelf"][0].BoundingBox()
    return {
        "shell": sum(course.ylen**2 * course.xlen for course in courses),
        "shelves": len(solids["shelf"]) * shelf.xlen * shelf.ylen,
        "coil": len(solids["coil_tube"]) * solids["coil_tube"][0].Volume(),
    }


@pytest.mark.slow
def test_briefs_are_sound_and_ten_times_the_mass_gives_more_of_everything():
    small = measures_of("5 kg")
    large = measures_of("50 kg")
    for what in small:
        assert large[what] > 3 * small[what], what


@pytest.mark.slow
@settings(max_examples=3)
@given(st.integers(8, 1200), st.sampled_from(["apple", "chicken", "salmon"]))
def test_any_size_between_passes_every_check(mass, product):
    assert not failures(lyodesign.cad(brief(product, f"{mass} kg") | {"format": 2}))


def test_parts_keep_their_places_in_the_cache_and_in_a_worker(small_dryer):
    parts = [part.moved(at(0.3)) for part in small_dryer[pipeline.SOLIDS].parts]
    unpickled = pickle.loads(pickle.dumps(parts))
    for before, after in zip(parts, unpickled, strict=True):
        assert matrix_of(after.places[-1]) == pytest.approx(matrix_of(before.places[-1]))
