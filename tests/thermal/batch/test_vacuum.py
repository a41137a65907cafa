"""The vapour's path and the pump-down, against closed forms and a solver of ODEs."""

from math import log, sqrt

import pytest
from fluids.compressible import P_critical_flow
from pytest import approx
from scipy.integrate import solve_ivp

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.thermal.batch.vacuum import GasLoad, Pump, pump_down
from lyodesign.thermal.batch.vapour_path import CRITICAL_RATIO, choked_flux, upstream_pressure

GAMMA = 1.33
RT = 461.52 * 253.15  # J/kg, of water vapour at -20 °C
UPSTREAM = 20  # Pa
CONDUCTANCE = choked_flux(1.0)  # kg/(s Pa), of one square metre
VOLUME = 7  # m³


def test_vapour_path_chokes_at_the_critical_ratio():
    assert approx(P_critical_flow(1.0, GAMMA)) == CRITICAL_RATIO
    choked_flow = UPSTREAM * CONDUCTANCE
    assert upstream_pressure(choked_flow, CONDUCTANCE, downstream=2.0) == approx(UPSTREAM)


@pytest.mark.parametrize("ratio", [0.6, 0.8, 0.95])
def test_vapour_path_follows_the_nozzle_law_until_it_chokes(ratio):
    expansion = ratio ** (2 / GAMMA) - ratio ** (1 + 1 / GAMMA)
    flow = UPSTREAM * sqrt(2 * GAMMA / (GAMMA - 1) / RT * expansion)
    found = upstream_pressure(flow, CONDUCTANCE, downstream=UPSTREAM * ratio)
    assert found == approx(UPSTREAM, rel=0.003)


@pytest.mark.parametrize("blower", [False, True])
@pytest.mark.parametrize("gas_flow", [0.01, 1, 30, 300])
def test_the_pump_removes_the_gas_at_its_base_pressure(blower, gas_flow):
    pump = Pump(0.05, blower=blower)
    pressure = pump.base_pressure(gas_flow)
    assert pump.speed(pressure) * pressure == approx(gas_flow, rel=1e-5)


def test_pump_down_with_a_leak_matches_the_closed_form():
    speed = 0.05
    pump = Pump(0, curve=((1e-3, speed), (2e5, speed)))
    gas = GasLoad(leak=0.5)
    base = gas.leak / speed
    assert pump.base_pressure(gas.leak) == approx(base, rel=1e-5)

    time = VOLUME / speed * log((ATMOSPHERE - base) / (15 - base))
    assert pump_down(pump, gas, VOLUME, target=15)[-1] == approx((time, 15), rel=0.002)
    assert pump_down(pump, gas, VOLUME, target=5)[-1].pressure > 0.9 * base


def test_pump_down_with_a_curve_and_outgassing_matches_an_ode_solver():
    pump = Pump(0, curve=((1, 0.01), (100, 0.07), (1e5, 0.025)))
    gas = GasLoad(leak=0.03, outgassing=0.1)
    target = 20

    def rate_of_rise(time, state):
        (pressure,) = state
        return [(gas.at(time) - pump.speed(pressure) * pressure) / VOLUME]

    def above_target(time, state):
        (pressure,) = state
        return pressure - target

    above_target.terminal = True
    exact = solve_ivp(rate_of_rise, (0, 1e4), [ATMOSPHERE], events=above_target, rtol=1e-8)
    assert pump_down(pump, gas, VOLUME, target)[-1].time == approx(exact.t[-1], rel=0.005)
