"""The shelves' laser seams and the keeper's screws, against figures that are worked by hand."""

from pytest import approx
from support import elastic

from lyodesign.analysis.rules.shelves import SHELF_SEAMS, shelf_bending
from lyodesign.analysis.rules.slides import keeper_screws
from lyodesign.catalogue.stock import METRIC
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.model.shelves import ShelfStack

STEEL = elastic(193e9, 0.3)


def seam_check(*, pressure, width=0.106, channels=2, product=0.0):
    stack = ShelfStack(1, 1.0, width, 0.06, 0.012, 0.002, top_plate=False, channels=channels)
    unit = ShelfUnit(stack, product_depth=0.01, pipe=0.0213)
    sheet = shelf_bending(unit, STEEL, product=product, fluid_pressure=pressure)
    (check,) = filter(SHELF_SEAMS.matches, sheet.checks)
    return check


def test_a_seam_carries_the_pressure_on_one_pitch():
    """1 MPa on a pitch of 50 mm pulls a seam of 1 mm with 50 MPa. So narrow a shelf adds little."""
    assert seam_check(pressure=1e6).demand == approx(50e6, rel=0.01)
    assert seam_check(pressure=1e6).passed
    assert not seam_check(pressure=2e6).passed


def test_a_shelfs_load_shears_its_seams():
    """100 kg more on each metre gives 490 N/m at an edge, over a pitch of 50 mm and 10 mm of depth.

    That shears the seam with 2.45 MPa, and prises it over half of a 6 mm rib with 4.09 MPa.
    """
    light = seam_check(pressure=0, width=1.006, channels=20)
    heavy = seam_check(pressure=0, width=1.006, channels=20, product=100)
    assert heavy.demand - light.demand == approx(1e6 * (4.09**2 + 3 * 2.45**2) ** 0.5, rel=0.01)


def test_the_keeper_has_screws_for_the_stacks_friction():
    """10 t drag with 34.3 kN, and an M8 screw of 36.6 mm² takes 2.64 kN at 72 MPa."""
    assert keeper_screws(9900, METRIC) == 13
    assert keeper_screws(10_100, METRIC) == 14
    assert keeper_screws(10, METRIC) == 2
