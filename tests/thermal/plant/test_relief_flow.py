"""The flow through a relief device, against closed forms."""

from math import sqrt

from pytest import approx

from lyodesign.thermal.plant.relief import air


def test_relief_flow_is_that_of_an_ideal_nozzle():
    """Choked air passes 0.0404 p/√T (Fliegner), and a small difference follows Bernoulli."""
    assert air(293).flux(10e5, 1e5, 1) == approx(0.0404 * 10e5 / sqrt(293), rel=0.005)
    assert air(293).flux(1.01e5, 1e5, 1) == approx(sqrt(2 * 1.19 * 1e3), rel=0.01)
