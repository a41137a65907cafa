"""Pumping the air out of the chamber."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import exp, log

import numpy as np
from scipy.optimize import brentq

from lyodesign.core.constants import ATMOSPHERE, HOUR
from lyodesign.design.schema.pump_curve import CurvePoints

ULTIMATE_PRESSURE = 0.3  # Pa: a two-stage rotary pump with gas ballast; typical, no source
_CUT_IN = 3000.0  # Pa, below which a blower starts; it is at full speed by a third of that
GIVE_UP = 12 * HOUR
_STEP_RATIO = 0.95  # of each pressure to the one before
_LEAST_NET_SHARE = 0.02  # of the pump's speed


@dataclass(frozen=True)
class Pump:
    """A measured `curve`, or else a flat `nominal` speed [m³/s] that fades at the ultimate.

    A `blower` gives that speed only at low pressure, and the backing pump a quarter of it above.
    """

    nominal: float
    curve: CurvePoints | None = None
    blower: bool = False

    @property
    def has_blower(self) -> bool:
        """A rotary pump is at its fastest at atmosphere, so a curve that rises shows a blower."""
        return self.nominal > 1.5 * self.curve[-1][1] if self.curve else self.blower

    @property
    def backing(self) -> float:
        """[m³/s] of the pump that works against the atmosphere."""
        if not self.has_blower:
            return self.nominal
        return max(self.curve[-1][1], self.nominal / 10) if self.curve else self.nominal / 4

    def speed(self, pressure: float) -> float:
        """[m³/s] at `pressure` [Pa]; with no curve, S (1 − p_ultimate / p) is assumed.

        A curve is held level above its last point, and gives nothing below its first.
        """
        if not self.curve:
            running = min(max(log(_CUT_IN / pressure) / log(3), 0.0), 1.0)
            speed = self.backing + running * (self.nominal - self.backing)
            return speed * max(1 - ULTIMATE_PRESSURE / pressure, 0.0)
        return float(np.interp(log(pressure), *self._log_curve, left=0.0))

    def base_pressure(self, gas_flow: float) -> float:
        """[Pa] at which the pump just removes `gas_flow` [Pa m³/s]: the balance S(p) p = Q."""
        if not self.curve:
            at_full_speed = ULTIMATE_PRESSURE + gas_flow / self.nominal
            if at_full_speed < _CUT_IN / 3:
                return at_full_speed

        def surplus(log_pressure: float) -> float:
            return self.speed(exp(log_pressure)) * exp(log_pressure) - gas_flow - 1e-15

        top = log(ATMOSPHERE)
        return exp(brentq(surplus, -20, top, xtol=1e-6)) if surplus(top) > 0 else ATMOSPHERE

    @cached_property
    def _log_curve(self) -> tuple[np.ndarray, np.ndarray]:
        pressures, speeds = np.array(self.curve).T
        return np.log(pressures), speeds


@dataclass(frozen=True)
class GasLoad:
    """[Pa m³/s]: a steady leak, and outgassing that has this value after an hour."""

    leak: float = 0.0
    outgassing: float = 0.0

    def at(self, time: float) -> float:
        """[Pa m³/s] after `time` [s]. Outgassing is assumed to fall as 1/t after a minute."""
        return self.leak + self.outgassing * HOUR / max(time, 60.0)


def stepped_time(volume: float, pressures: Sequence[float], speeds: Sequence[float]) -> float:
    """[s]: the sum of V/S ln(p1/p2), with one speed between each pair of falling pressures.

    Mass balance of an isothermal ideal gas, with no leak.
    """
    steps = zip(pairwise(pressures), speeds, strict=True)
    return sum(volume / speed * log(high / low) for (high, low), speed in steps)


def pump_down(
    pump: Pump, gas: GasLoad, volume: float, target: float, start: float = ATMOSPHERE
) -> list[tuple[float, float]]:
    """Times [s] and pressures [Pa] from atmosphere to `target`, or to where the pump gives up.

    Isothermal mass balance, V dp/dt = Q(t) − S(p) p, with no loss in the line.
    """
    time, pressure = 0.0, start
    history = [(time, pressure)]
    while pressure > target and time < GIVE_UP:
        lower = max(_STEP_RATIO * pressure, target)
        middle = (pressure * lower) ** 0.5
        speed = pump.speed(middle)
        # The gas load takes its share of the speed; while it takes nearly all, wait for it to fall.
        net = speed - gas.at(time) / middle
        if net > _LEAST_NET_SHARE * speed:
            time, pressure = time + stepped_time(volume, (pressure, lower), (net,)), lower
        else:
            time += max(0.05 * time, 10.0)
        history.append((time, pressure))
    return history
