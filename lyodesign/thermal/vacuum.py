"""Pumping the air out of the chamber."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import log

import numpy as np

from lyodesign.constants import ATMOSPHERE
from lyodesign.design.pump_curve import CurvePoints

ULTIMATE_PRESSURE = 0.5  # Pa: a two-stage rotary pump with gas ballast


@dataclass(frozen=True)
class Pump:
    """A measured `curve`, or else a flat `nominal` speed [m³/s] that fades at the ultimate."""

    nominal: float
    curve: CurvePoints | None = None

    def speeds(self, pressures: np.ndarray) -> np.ndarray:
        """[m³/s]. A curve is held level above its last point, and gives nothing below its first."""
        if not self.curve:
            return self.nominal * np.maximum(1 - ULTIMATE_PRESSURE / pressures, 0.0)
        known, speeds = np.array(self.curve).T
        return np.interp(np.log(pressures), np.log(known), speeds, left=0.0)


def stepped_time(volume: float, pressures: Sequence[float], speeds: Sequence[float]) -> float:
    """[s]: the sum of V/S ln(p1/p2), with one speed between each pair of falling pressures."""
    steps = zip(pairwise(pressures), speeds, strict=True)
    return sum(volume / speed * log(high / low) for (high, low), speed in steps)


def pump_down_time(pump: Pump, volume: float, pressure: float) -> float | None:
    """From atmosphere to `pressure` [Pa] with no gas load; None if the pump cannot get there."""
    steps = np.geomspace(ATMOSPHERE, pressure, 400)
    speeds = pump.speeds(np.sqrt(steps[1:] * steps[:-1]))
    return stepped_time(volume, list(steps), list(speeds)) if speeds.min() > 0 else None
