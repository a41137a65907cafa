"""What a log shows of drying: the stretch under vacuum, the live probes, and when the ice ends."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import median_filter

from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.core.errors import bad_input
from lyodesign.design.units import TEMPERATURE
from lyodesign.studies.fit.channels import OF_THE_PRODUCT, Channel
from lyodesign.studies.fit.ice_end import IceEnd, pirani_fall, probe_rise
from lyodesign.studies.fit.trial_log import FEWEST_ROWS, Array, TrialLog
from lyodesign.thermal.properties import ice

_UNDER_VACUUM = 400.0  # Pa
_SHORTEST_RUN = 600.0  # s
_LONGEST_RUN = 240 * HOUR

_POINTS = 400  # the evenly spaced times that a trial is resampled to
_WIDEST_SMOOTHING = 30  # rows on each side, in the running median
_LEAST_READ_FRACTION = 0.5  # of the rows; a column with fewer readings is dead
_LONGEST_GAP = 1800.0  # s without a reading, across which a column is still interpolated

_MOST_PROBE_SPREAD = 4  # K between the probes, above which one may be outside the product
_SURELY_IN_ICE = slice(_POINTS // 20, _POINTS // 2)  # the points over which the spread is judged
_FROST_POINT_TOLERANCE = 2  # K by which a probe may read below the chamber's frost point
_MELTING_TOLERANCE = 1  # K by which a probe may read above 0 °C


@dataclass(frozen=True)
class Trial:
    """The drying in a trial, at evenly spaced times. A channel that was not logged is None."""

    vacuum_start: float  # s into the log
    time: Array  # s from the start of the vacuum, as are the times below
    shelf: Array  # K
    pressure: Array  # Pa
    product: Array | None  # K, the median of the live probes
    mass: Array | None  # kg, with an unknown tare
    pirani: Array | None  # in any unit
    probes_until: float  # s; the probes count only while they are in the ice
    ice_end: IceEnd | None
    notes: tuple[str, ...]

    @property
    def while_probes_count(self) -> np.ndarray:
        """A mask of the times up to `probes_until`."""
        return self.time <= self.probes_until


def trial_in(log: TrialLog, *, probe_in_ice: bool) -> Trial:
    """The drying that `log` records.

    `probe_in_ice` says that the probes are frozen into the product, and do not lie in a loose bed.
    """
    rows = _rows_under_vacuum(log)
    vacuum_start = log.time[rows][0]
    logged_time = log.time[rows] - vacuum_start
    time = np.linspace(0, logged_time[-1], _POINTS)
    curves, notes = _resampled_channels(log, rows, logged_time=logged_time, time=time)
    trial = Trial(
        vacuum_start=float(vacuum_start - log.time[0]),
        time=time,
        shelf=curves[Channel.SHELF],
        pressure=curves[Channel.PRESSURE],
        product=curves.get(Channel.PRODUCT),
        mass=curves.get(Channel.MASS),
        pirani=curves.get(Channel.PIRANI),
        probes_until=float(time[-1]),
        ice_end=None,
        notes=tuple(notes),
    )
    if not probe_in_ice:
        return _with_pirani_fall(trial)
    trial = _with_probe_rise(trial)
    _check_frozen(log, trial)
    trial = _with_pirani_fall(trial)
    if trial.ice_end:
        trial = replace(trial, probes_until=min(trial.probes_until, trial.ice_end.time))
    return trial


def _rows_under_vacuum(log: TrialLog) -> slice:
    """The longest stretch under vacuum. Rows with a high or no pressure break it after an hour."""
    (pressure,) = log.readings[Channel.PRESSURE]
    low_rows = np.flatnonzero(pressure < _UNDER_VACUUM)
    usual_interval = np.median(np.diff(log.time))
    skips_rows = np.diff(low_rows) > 1
    is_long = np.diff(log.time[low_rows]) > max(HOUR, 5 * usual_interval)
    stretches = np.split(low_rows, np.flatnonzero(skips_rows & is_long) + 1)

    def duration(stretch: np.ndarray) -> float:
        return float(np.ptp(log.time[stretch])) if len(stretch) else 0.0

    longest = max(stretches, key=duration)
    if len(longest) < FEWEST_ROWS or not _SHORTEST_RUN < duration(longest) < _LONGEST_RUN:
        (heading,) = log.headings[Channel.PRESSURE]
        raise bad_input(
            str(log.path),
            f'has no run of 10 min to 240 h with "{heading}" below {_UNDER_VACUUM:g} Pa; '
            "check its unit and that of the time",
        )
    _check_no_rows_missing(log, log.time[longest])
    return slice(longest[0], longest[-1] + 1)


def _check_no_rows_missing(log: TrialLog, times: Array) -> None:
    """Refuse a gap of over 2 h and 15 % of the run, as a 12-hour clock with no AM or PM makes."""
    gap = np.diff(times).max()
    if gap > max(2 * HOUR, 0.15 * np.ptp(times)):
        raise bad_input(
            str(log.path),
            f"has no row for {gap / HOUR:.1f} h while it dries; check its times, which need a "
            "24-hour clock or AM and PM",
        )


def _resampled_channels(
    log: TrialLog, rows: slice, *, logged_time: Array, time: Array
) -> tuple[dict[Channel, Array], list[str]]:
    """Each channel at `time`, as the median of its live columns; and notes on doubtful columns."""
    curves = {}
    notes = []
    for channel, readings in log.readings.items():
        live = []
        for heading, values in zip(log.headings[channel], readings[:, rows], strict=True):
            fault = _fault_of_column(channel, logged_time, values)
            if fault:
                notes.append(f'"{heading}" {fault}, and is left out.')
            else:
                live.append(_resampled(values, logged_time=logged_time, time=time))
        if not live:
            continue
        curves[channel] = np.median(live, axis=0)
        spread = np.ptp(live, axis=0)[_SURELY_IN_ICE].max()
        if spread > _MOST_PROBE_SPREAD:
            notes.append(f"The probes get {spread:.0f} K apart. Name only those in the product.")

    has_conditions = Channel.SHELF in curves and Channel.PRESSURE in curves
    has_product = any(channel in curves for channel in OF_THE_PRODUCT)
    if not (has_conditions and has_product):
        raise bad_input(str(log.path), f"{' '.join(notes)} Name live columns, with --column")
    return curves, notes


def _fault_of_column(channel: Channel, logged_time: Array, values: Array) -> str | None:
    """Why a column cannot be used, or None if it can."""
    is_read = np.isfinite(values)
    dead = "is dead, or in another unit"
    if is_read.mean() < _LEAST_READ_FRACTION:
        return dead
    if channel in OF_THE_PRODUCT and np.ptp(values[is_read]) == 0:
        return dead  # shelves and pressure may be held constant, but drying product always changes
    longest_gap = np.diff([0.0, *logged_time[is_read], logged_time[-1]]).max()
    if longest_gap > max(_LONGEST_GAP, 2 * np.diff(logged_time).max()):
        return f"has a gap of {longest_gap / HOUR:.1f} h"
    return None


def _resampled(values: Array, *, logged_time: Array, time: Array) -> Array:
    """A column at `time`, after a running median, which drops spikes but keeps ramps and steps."""
    is_read = np.isfinite(values)
    readings = values[is_read]
    rows_each_side = int(np.clip(len(readings) // _POINTS, 1, _WIDEST_SMOOTHING))
    smoothed = median_filter(readings, 2 * rows_each_side + 1, mode="nearest")
    return np.interp(time, logged_time[is_read], smoothed)


def _with_probe_rise(trial: Trial) -> Trial:
    """`trial`, with the ice's end that its probes show, if they show one."""
    if trial.product is None:
        return trial
    rise = probe_rise(time=trial.time, shelf=trial.shelf, product=trial.product)
    if not rise:
        return trial
    return replace(trial, ice_end=rise.ice_end, probes_until=rise.begins)


def _with_pirani_fall(trial: Trial) -> Trial:
    """`trial`, with the ice's end that its Pirani shows in place of any that the probes showed."""
    if trial.pirani is None:
        return trial
    by_pirani = pirani_fall(time=trial.time, pirani=trial.pirani, pressure=trial.pressure)
    if not by_pirani:
        return trial
    by_probes = trial.ice_end
    if by_probes:
        disagreement = abs(by_probes.time / by_pirani.time - 1)
        if disagreement > 2 * by_pirani.error:
            note = (
                f"The probes leave the ice at {by_probes.time / HOUR:.1f} h, and the Pirani, which "
                f"sees the slowest tray, falls at {by_pirani.time / HOUR:.1f} h. "
                "The ranges allow for both."
            )
            widened = replace(by_pirani, error=disagreement / 2)
            return replace(trial, ice_end=widened, notes=(*trial.notes, note))
    return replace(trial, ice_end=by_pirani)


def _check_frozen(log: TrialLog, trial: Trial) -> None:
    """Refuse probes that cannot be in subliming ice, which lies between frost point and melting."""
    if trial.product is None:
        return
    product = trial.product[trial.while_probes_count]
    pressure = trial.pressure[trial.while_probes_count]
    second_quarter = slice(len(product) // 4, len(product) // 2 + 1)
    temperature = float(np.median(product[second_quarter]))
    frost_point = ice.frost_point(float(np.median(pressure[second_quarter])))
    if frost_point - _FROST_POINT_TOLERANCE < temperature < CELSIUS_ZERO + _MELTING_TOLERANCE:
        return
    headings = log.headings[Channel.PRODUCT] + log.headings[Channel.PRESSURE]
    raise bad_input(
        str(log.path),
        f"has the product at {TEMPERATURE.from_si(temperature):.0f} °C, but ice sublimes between "
        f"{TEMPERATURE.from_si(frost_point):.0f} °C and 0 °C at that pressure; "
        f"check {', '.join(headings)}",
    )
