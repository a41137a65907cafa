"""Seeing in a trial's readings when the last ice sublimed.

The thresholds here are rules of thumb. All readings are at evenly spaced times.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from scipy.ndimage import median_filter

from lyodesign.studies.fit.trial_log import Array

# The probes have left the ice if, since an earlier time, they have closed much of their gap to the
# shelves, and have done so by warming.
_FIRST_POINT = 10  # before which no rise is looked for
_EARLIER = 0.7  # that earlier time, as a fraction of the present one
_LEAST_GAP = 4  # K, between the shelves and the probes at the earlier time
_LEAST_RISE = 0.4  # of that gap
_MOST_GAP_LEFT = 0.55  # of that gap
_PROBE_ERROR = 0.1  # of the time; a probe leaves the ice early, so its end is not precise

# A Pirani gauge reads about 1.6 times as much in water vapour as in dry gas.
_LEAST_PIRANI_FALL = 1.2  # the ratio of its readings before and after, for a fall to count
_MOST_PIRANI_FALL = 1.7  # a greater ratio is not due to the vapour alone
_SMOOTHED_POINTS = 9  # in the running median of its readings
_VAPOUR_PERCENTILE = 90  # of its readings, which is taken as its level in vapour
_FALL_BEGUN = 0.15  # of the whole fall
_FALL_DONE = 0.85  # of the whole fall
_LEAST_PIRANI_ERROR = 0.02  # of the time


class Instrument(StrEnum):
    """What can show the ice's end, as a sentence names it."""

    PROBES = "the product's probes"
    PIRANI = "the Pirani gauge"


@dataclass(frozen=True)
class IceEnd:
    """When the log shows the last ice to go."""

    time: float  # s
    error: float  # the standard error, as a fraction of the time
    seen_by: Instrument


@dataclass(frozen=True)
class ProbeRise:
    """The probes' rise out of the ice towards the shelves' temperature."""

    begins: float  # s
    half_done: float  # s

    @property
    def ice_end(self) -> IceEnd:
        return IceEnd(self.half_done, _PROBE_ERROR, Instrument.PROBES)


def probe_rise(*, time: Array, shelf: Array, product: Array) -> ProbeRise | None:
    """The first rise of the probes [K] towards the shelves [K], or None if the log has none."""
    gap = shelf - product
    for now in range(_FIRST_POINT, len(gap)):
        earlier = int(_EARLIER * now)
        had_gap = gap[earlier] > _LEAST_GAP
        has_warmed = product[now] - product[earlier] > _LEAST_RISE * gap[earlier]
        has_closed = gap[now] < _MOST_GAP_LEFT * gap[earlier]
        if had_gap and has_warmed and has_closed:
            begins = _start_of_rise(product, earlier=earlier, half_done=now)
            return ProbeRise(begins=float(time[begins]), half_done=float(time[now]))
    return None


def _start_of_rise(product: Array, *, earlier: int, half_done: int) -> int:
    """The index just before the curve's knee, where it lies furthest below its chord."""
    chord = np.linspace(product[earlier], product[half_done], half_done - earlier)
    knee = earlier + int(np.argmax(chord - product[earlier:half_done]))
    margin = half_done // 50 + 1  # points, or about 2 % of the time
    return knee - margin


def pirani_fall(*, time: Array, pirani: Array, pressure: Array) -> IceEnd | None:
    """When the Pirani is half way down from its reading in vapour to its reading in dry gas.

    It is None if the log does not go that far.
    """
    ratio = median_filter(pirani / pressure, _SMOOTHED_POINTS, mode="nearest")
    in_vapour = np.percentile(ratio, _VAPOUR_PERCENTILE)
    peak = _first(ratio >= in_vapour)
    ratio = ratio[peak:]
    time = time[peak:]
    in_dry_gas = max(ratio.min(), in_vapour / _MOST_PIRANI_FALL)
    if in_vapour < _LEAST_PIRANI_FALL * in_dry_gas:
        return None
    fallen = (in_vapour - ratio) / (in_vapour - in_dry_gas)
    half_way = _first(fallen > 0.5)
    begun = np.flatnonzero(fallen[: half_way + 1] < _FALL_BEGUN)[-1]
    done = _first(fallen > _FALL_DONE)
    end = float(time[half_way])
    # The fall is taken to span two standard errors on each side of its middle.
    error = float(time[done] - time[begun]) / (4 * end)
    return IceEnd(end, max(error, _LEAST_PIRANI_ERROR), Instrument.PIRANI)


def _first(holds: np.ndarray) -> int:
    """The index of the first true value, or 0 if there is none."""
    return int(np.argmax(holds))
