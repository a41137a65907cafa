"""The vapour's path: the slit between two shelves, and the areas that the coil's supports leave."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx
from support import ANY_REACH, DATA, brief, failures, sized

import lyodesign
from lyodesign.thermal.batch import vapour_path

MU_R_T = 8.4e-6 * 461.52 * 253.15  # water vapour at -20 °C


def test_a_long_slit_has_the_friction_of_plane_poiseuille_flow():
    # A flow q y for each metre of edge needs d(p²)/dy = -24 μ R T q y / h³, out to y = W/2.
    flux = 1 / (100 * 2)
    closed_form = 3 * MU_R_T * flux * 2**2 / 0.03**3
    assert vapour_path.slit_friction(length=100, width=2, gap=0.03) == approx(closed_form)


def test_a_square_slit_has_the_peak_of_poissons_equation():
    # The solution of ∇²u = -1 on a unit square, with u = 0 round it, is 0.073671 in the middle.
    closed_form = 24 * MU_R_T * 0.073671 / 0.03**3
    found = vapour_path.slit_friction(length=1.5, width=1.5, gap=0.03)
    assert found == approx(closed_form, rel=1e-5)


@pytest.mark.parametrize("friction", [0.0, 1e3, 1e6])
def test_the_choking_flow_needs_the_whole_pressure(friction):
    flow = vapour_path.choking_flow(20.0, 1e-3, friction)
    assert vapour_path.least_pressure(flow, 1e-3, friction, downstream=0.0) == approx(20.0)


@pytest.fixture(scope="module")
def blocked():
    return sized(lyodesign.load(DATA / "machine" / "blocked-vapour.toml", {"limits": ANY_REACH}))


@pytest.mark.slow
def test_a_large_dryer_gets_openings_in_its_supports_and_passes(blocked):
    assert failures(blocked) == set()
    assert blocked.plant.internals.coil.support_opening > 0


@pytest.mark.slow
def test_solid_supports_choke_a_flow_that_is_at_85_percent_without_them(blocked):
    plant = blocked.plant
    bore = blocked.vessel.shell.inner_diameter
    coil = replace(plant.internals.coil, support_opening=0.0)
    path = vapour_path.passages(plant.internals.with_coil(coil), bore)
    narrowest = min(path, key=lambda passage: passage.equivalent_area)
    bundle = (coil.rows - 1) * (coil.columns - 1) * coil.pitch**2
    assert narrowest.area < pi * bore**2 / 4 - bundle
    with_solid_supports = vapour_path.series_conductance(path, 0.5)
    without_supports = [passage for passage in path if passage.fraction == 1]
    assert 0.85 * vapour_path.series_conductance(without_supports, 0.5) > with_solid_supports
    assert plant.machine.path_conductance > with_solid_supports


def test_an_opening_that_would_cut_the_support_apart_is_refused():
    design = lyodesign.load(brief(mass="5 kg", condenser={"support_opening": "60 mm"}))
    with pytest.raises(lyodesign.DesignError, match="support_opening"):
        sized(design)
