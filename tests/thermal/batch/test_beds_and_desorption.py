"""Beds, radiant trays and desorption, against closed forms."""

from dataclasses import replace
from math import exp

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import reduced

from lyodesign.design.product import product_from
from lyodesign.design.schema.process import ProductTable
from lyodesign.thermal.batch.desorption import Desorption, desorption_of, equilibrium_moisture
from lyodesign.thermal.batch.highest_allowed import HighestAllowed
from lyodesign.thermal.batch.sublimation import gas_film
from lyodesign.thermal.batch.tray import Contact, TrayState, steady_state

SUBLIMATION, STEFAN_BOLTZMANN = 2838e3, 5.670374e-8
FROST_POINT_AT_38_PA = 243.15


@pytest.mark.parametrize("depth", [0.01, 0.02])
def test_a_bed_dries_from_both_faces_in_a_time_that_goes_as_its_depth_squared(depth):
    bed = replace(
        reduced.BARE_TRAY,
        depth=depth,
        ice=500 * depth,
        contact=Contact(1e6),
        radiating_area=1e6,
        dry_conductivity=0.04,
        in_pieces=1e-4,
    )
    # The rate is infinite with no layer at all. The first 4 % of the ice takes 0.16 % of the time.
    begun = TrayState.uniform(0.96 * bed.ice, 0, 313.15)
    begun = begun._replace(sublimation=1e-3 * bed.ice, gone_from_below=0.02 * bed.ice)
    history = reduced.dry(
        bed, reduced.ramp_and_hold(313.15, 313.15, 1, 38), shelf=313.15, state=begun
    )
    stefan = 500 * SUBLIMATION * (depth / 2) ** 2 / (2 * 0.04 * 70)
    assert history.duration() == approx(stefan, rel=0.01)
    assert history.peak("warmest_ice") == approx(FROST_POINT_AT_38_PA, abs=0.05)


def test_a_radiant_tray_takes_what_stefan_and_boltzmann_give():
    tray = replace(
        reduced.BARE_TRAY, radiating_below=0.7, frozen_conductivity=1e6, permeability=1e3
    )
    heat = 0.7 * STEFAN_BOLTZMANN * (373**4 - FROST_POINT_AT_38_PA**4)
    assert steady_state(tray, 0.5, 373, 38).vapour == approx(heat / SUBLIMATION, rel=1e-3)


def test_gas_conducts_by_its_pressure_when_thin_and_by_the_gap_when_dense():
    assert gas_film(0.2, 1e-4) / gas_film(0.1, 1e-4) == approx(2, rel=1e-3)
    assert gas_film(1e5, 0.01) == approx(0.016 / 0.01, rel=1e-3)


def test_desorption_decays_exponentially_to_its_equilibrium():
    spot, held = [(263.15, 100.0)], equilibrium_moisture(0.05, 263.15, 100.0)
    law = Desorption(1e-4, 0, 0.05, stated=False)
    assert law.released(0.3, 1, spot, 1e4) == approx((0.3 - held) * (1 - exp(-1)))
    assert replace(law, stated=True).released(0.3, 1, spot, 1e3) == approx(0.3 * (1 - exp(-0.1)))
    assert replace(law, stated=True).released(0.3, 1, spot, 1e6) == approx(0.3 - held)


def test_the_desorption_rate_is_near_the_first_term_of_ficks_series():
    """π² D / (4 a²) for a slab. The linear driving force has 3 D / a², which fits the mean time."""
    product = product_from("apple", ProductTable(diffusivity="1e-10 m2/s", monolayer="0 %"))
    gone = desorption_of(product, 0.005, 1).released(1, 1, [(313.15, 10)], 1.0)
    assert gone == approx(3e-10 / 0.005**2, rel=0.01)


@given(st.floats(1e-3, 10), st.floats(200, 400), st.floats(200, 400), st.sampled_from([1, 3]))
def test_the_search_ends_just_below_the_limit(slope, root, guess, power):
    def excess(shelf):
        return max(slope * (shelf - root) ** power, -1.0)

    found = HighestAllowed()(excess, guess, 150, 450)
    assert -1e-3 < excess(found) <= 0
