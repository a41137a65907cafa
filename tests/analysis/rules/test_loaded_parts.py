"""The formulas for pipes, attachments and relief, against closed forms and published values."""

from dataclasses import replace
from math import pi, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import elastic, shells

from lyodesign.analysis.rules import asme_div1, internal_pressure, piping
from lyodesign.analysis.rules import doors as door_rules
from lyodesign.analysis.rules.local_loads import PatchLoad, local_stress
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.materials import steel
from lyodesign.model.dish import Dish
from lyodesign.model.doors import Flange
from lyodesign.model.heads import Head
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.plant.relief import air


@pytest.mark.parametrize(("ratios", "A"), shells.FACTOR_A.items())
def test_factor_a_is_within_a_hundredth_of_the_codes_table(ratios, A):
    assert asme_div1.factor_a(Do=1.0, t=1 / ratios[0], L=ratios[1]) == approx(A, rel=0.01)


@given(st.floats(1e-5, 0.1), st.floats(1.01, 3), st.sampled_from(["304", "304L", "316L"]))
def test_factor_b_never_falls_as_the_strain_rises(A, times, grade):
    material = steel(grade, 423.15)
    assert asme_div1.factor_b(A * times, material) >= asme_div1.factor_b(A, material) * (1 - 1e-9)


def test_factor_b_of_a_thick_hot_wall_is_cut_by_more_than_its_excess_over_the_chart():
    """The tangent modulus alone is up to 7 % above the chart from A = 0.005."""
    material = steel("304L", 423.15)
    uncut = material.inelastic_buckling_stress(0.02 * material.modulus) / 2
    assert asme_div1.factor_b(0.02, material) < uncut / 1.07


def test_the_pinched_cylinder():
    """R = 300, L = 600, t = 3, E = 3e6: 1.8248e-5 under two unit loads; a standard benchmark."""
    head = Head(Dish(298.5, 597, 60), 3)
    vessel = Vessel.welded(Shell(597, 600, 3, elastic(3e6, 0.3)), head).with_doors(Flange(30, 30))
    pinch = [PatchLoad(300, 1e-3, 0, 1e-3, -1), PatchLoad(300, 1e-3, pi, 1e-3, 1)]
    assert local_stress(vessel, pinch).deflection == approx(1.8248e-5, rel=0.02)


@given(st.floats(0.01, 0.3), st.floats(0.01, 0.1))
def test_a_straight_pipe_follows_lame(outside, share):
    wall = share * outside
    inside = outside - 2 * 0.875 * wall
    lame = (outside**2 + inside**2) / (outside**2 - inside**2)
    assert 0.85 * piping.straight(outside, wall) == approx(lame, rel=0.012)


def test_a_bend_is_a_torus_and_a_gentle_one_a_straight_pipe():
    """Lorenz: (2 R − r) / (2 (R − r)) at the inside, which is 1.5 where R = 2 r."""
    assert piping.bend(0.03, 0.001, 0.03) / piping.straight(0.03, 0.001) == approx(1.5)
    assert piping.bend(0.03, 0.001, 300) == approx(piping.straight(0.03, 0.001), rel=1e-3)


def test_a_tee_with_no_branch_is_a_straight_pipe_and_a_wider_branch_weakens_it():
    run = (0.1, 0.002 / 0.875)
    assert piping.tee(run, (1e-8, 1e-9)) == approx(0.098 / (2 * 0.002), rel=1e-3)
    assert piping.tee(run, (0.03, 0.002)) < piping.tee(run, (0.06, 0.002)) < piping.tee(run, run)


def test_walls_for_internal_pressure_by_hand():
    """1 m of bore at 5 bar, with S = 205/1.5 MPa and E = 0.7; M = 1.54 for a 10 % knuckle."""
    vessel = Vessel.welded(Shell(1.0, 2.0, 0.005, steel("304")), Head(Dish(0.5, 1.0, 0.1), 0.005))
    (shell,) = internal_pressure.shell(vessel, 5e5).checks
    (head,) = internal_pressure.heads(vessel, vessel.head.dish, 5e5).checks
    assert (shell.demand, head.demand) == approx((2.621e-3, 4.028e-3), rel=1e-3)
    thin = vessel.with_shell(replace(vessel.shell, wall=0.002))
    assert not internal_pressure.shell(thin, 5e5).checks[0].passed


def test_a_window_is_a_simply_supported_disc():
    """σ = 1.2 P (r/t)² where ν = 0.2."""
    flange = VACUUM_FLANGES["ISO-K 100"]
    radius = (flange.bore + flange.outside) / 4
    (check,) = door_rules.window(flange, radius / 10, 1e5).checks
    assert check.demand == approx(12e6)
    assert not check.passed


def test_relief_flow_is_that_of_an_ideal_nozzle():
    """Choked air passes 0.0404 p/√T (Fliegner), and a small difference follows Bernoulli."""
    assert air(293).flux(10e5, 1e5, 1) == approx(0.0404 * 10e5 / sqrt(293), rel=0.005)
    assert air(293).flux(1.01e5, 1e5, 1) == approx(sqrt(2 * 1.19 * 1e3), rel=0.01)
