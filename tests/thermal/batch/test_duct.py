"""The duct's capability, against published CFD and against the limits that closed forms give."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support.duct_flow import TABLE, duct_of, published_flows

from lyodesign.thermal.batch.duct import capability, duct_losses
from lyodesign.thermal.batch.vapour_path import least_pressure

RT = 461.52 * 253.15
VISCOSITY = 8.4e-6


def test_the_least_pressure_is_within_15_percent_of_the_published_cfd():
    if not TABLE.is_file():
        pytest.skip("the published table is not here")
    rows = [row for row in published_flows() if row.vapour > 0.46]
    assert len(rows) == 54
    assert [row for row in rows if abs(row.error) > 0.15] == []


def test_a_long_narrow_duct_passes_poiseuilles_flow():
    d, L, p = 0.025, 60.0, 200.0
    poiseuille = pi * d**4 * p**2 / (256 * VISCOSITY * RT * L)
    assert capability(duct_of(1e3 * d, 1e3 * L, 1), p) == approx(poiseuille, rel=0.02)


def test_a_wide_short_duct_chokes_as_a_sharp_orifice_does():
    """A choked one passes 0.73 to 0.85 of an ideal nozzle's flow: Perry (1949), from memory."""
    ideal = pi / 4 * 200 * sqrt(1.33 / RT) * (2 / 2.33) ** (2.33 / 0.66)
    assert 0.73 < capability(duct_of(1000, 100, 1), 200) / ideal < 0.85


@settings(max_examples=40)
@given(st.floats(30, 2000), st.floats(50, 3000), st.floats(0.02, 0.5), st.floats(1, 200))
def test_whatever_should_hinder_the_vapour_does(diameter, length, disc_fraction, pressure):
    valve = disc_fraction * diameter
    flow = capability(duct_of(diameter, length, valve), pressure)
    assert 0 < capability(duct_of(diameter, 1.5 * length, valve), pressure) < flow
    assert capability(duct_of(diameter, length, 1.1 * valve), pressure) < flow
    assert capability(duct_of(0.9 * diameter, length, valve), pressure) < flow
    assert capability(duct_of(diameter, length, valve), 0.9 * pressure) < flow


def test_the_batchs_path_chokes_where_the_capability_says():
    duct = duct_of(98, 500, 15)
    losses = duct_losses(duct, 30.0)
    found = least_pressure(capability(duct, 30.0), *losses, downstream=0.0)
    assert found == approx(30.0, rel=1e-6)
