"""A blank that is larger than the stock plate is welded together from pieces that fit it."""

from math import sqrt

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from lyodesign.catalogue.stock import PlateSize
from lyodesign.model.blanks import disc, plate, tube
from lyodesign.model.seams import pieced, seam_welds
from lyodesign.model.welds import length_of

USUAL = PlateSize(width=2.0, length=6.0)

sizes = st.floats(0.05, 14.0)
plates = st.builds(PlateSize, width=st.floats(0.5, 3.0), length=st.floats(3.0, 12.0))


def fits(piece, stock):
    return min(piece) <= stock.width + 1e-6 and max(piece) <= stock.length + 1e-6


@given(sizes, sizes, plates)
def test_a_rectangles_pieces_fit_the_plate_and_their_edges_are_its_seams(width, length, stock):
    blank = pieced(plate(0.002, width, length, count=2), stock)
    assert all(fits(piece, stock) for piece in blank.pieces)
    assert sum(a * b for a, b in blank.pieces) == approx(2 * width * length)
    all_edges = sum(2 * (a + b) for a, b in blank.pieces)
    outer_edges = 2 * 2 * (width + length)
    assert length_of(seam_welds(blank)) == approx((all_edges - outer_edges) / 2, abs=1e-6)
    assert blank.has_seams != fits((width, length), stock)


@given(sizes, plates)
def test_a_discs_strips_fit_the_plate_and_miss_its_centre(diameter, stock):
    blank = pieced(disc(0.01, diameter), stock)
    assert all(fits(piece, stock) for piece in blank.pieces)
    seams = blank.long_seams + blank.cross_seams
    assert all(abs(seam - diameter / 2) > stock.width / 7 for seam in seams)


def test_the_head_blank_of_the_3000_kg_dryer_has_two_seams():
    """Each is a chord at half the radius, which is √3 radii long."""
    (weld,) = seam_welds(pieced(disc(0.012, 3.581), USUAL))
    assert (weld.count, weld.size, weld.length) == (2, 0.012, approx(sqrt(3) * 3.581 / 2))


def test_the_skin_of_the_3000_kg_dryer_is_pieced_the_way_that_takes_less_welding():
    skin = pieced(plate(0.002, 2.08, 4.7), USUAL)
    assert length_of(seam_welds(skin)) == approx(2 * 2.08)


def test_a_tube_is_left_alone():
    assert not pieced(tube(0.05, 0.002, 9.0), USUAL).has_seams
