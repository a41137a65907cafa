"""What a log shows of drying: the stretch under vacuum, the live probes, and when the ice ends."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import median_filter

from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.core.errors import bad_input
from lyodesign.design.units import TEMPERATURE
from lyodesign.studies.fit.trial_log import Array, TrialLog
from lyodesign.thermal.properties import ice

_UNDER_VACUUM = 400.0  # Pa
_POINTS = 400
_LONGEST_GAP = 1800.0  # s, that a column is read across
_PIRANI_FALL = 1.2  # times the dry gas's reading; pure vapour reads about 1.6
_BY_PROBE = 0.1  # standard error of the end as a probe shows it, since it leaves the ice early


@dataclass(frozen=True)
class IceEnd:
    """[s], with its standard error as a share."""

    time: float
    error: float
    seen_by: str


@dataclass(frozen=True)
class Trial:
    """On even times [s] from the start of the vacuum, which is `started` into the log.

    `product` is the median of the live probes, and counts `until` they leave the ice.
    """

    started: float
    time: Array
    shelf: Array
    pressure: Array
    product: Array | None
    mass: Array | None
    pirani: Array | None
    until: float
    ice_end: IceEnd | None
    notes: tuple[str, ...]


def trial_in(log: TrialLog, *, probe_in_ice: bool) -> Trial:
    rows = _under_vacuum(log)
    clock = log.time[rows] - log.time[rows][0]
    time, notes, even = np.linspace(0, clock[-1], _POINTS), [], {}
    for role, probes in log.columns.items():
        live = []
        for heading, values in zip(log.headings[role], probes[:, rows], strict=True):
            read = np.isfinite(values)
            longest = np.diff([0.0, *clock[read], clock[-1]]).max()
            if read.mean() < 0.5 or (role in ("product", "mass") and not np.ptp(values[read])):
                notes.append(f'"{heading}" is dead, or in another unit, and is left out.')
            elif longest > max(_LONGEST_GAP, 2 * np.diff(clock).max()):
                notes.append(f'"{heading}" has a gap of {longest / HOUR:.1f} h, and is left out.')
            else:
                live.append(_evened(time, clock[read], values[read]))
        if live:
            even[role] = np.median(live, axis=0)
        if (
            len(live) > 1
            and (apart := np.ptp(live, axis=0)[_POINTS // 20 : _POINTS // 2].max()) > 4
        ):
            notes.append(f"The probes get {apart:.0f} K apart. Name only those in the product.")
    if not even.keys() >= {"shelf", "pressure"} or not even.keys() & {"product", "mass"}:
        raise bad_input(str(log.path), f"{' '.join(notes)} Name live columns, with --column")

    shelf, pressure, product = even["shelf"], even["pressure"], even.get("product")
    end, until = None, float(time[-1])
    if product is not None and probe_in_ice:
        if rise := _probe_rise(shelf, product):
            end, until = (
                IceEnd(float(time[rise[1]]), _BY_PROBE, "the product's probes"),
                float(time[rise[0]]),
            )
        _check_frozen(log, product[time <= until], pressure[time <= until])
    if "pirani" in even and (fall := _pirani_fall(time, even["pirani"] / pressure)):
        if end and (differ := abs(end.time / fall.time - 1)) > 2 * fall.error:
            notes.append(
                f"The probes leave the ice at {end.time / HOUR:.1f} h, and the Pirani, which sees "
                f"the slowest tray, falls at {fall.time / HOUR:.1f} h. The ranges allow for both."
            )
            fall = replace(fall, error=differ / 2)
        end = fall
    until = min(until, end.time) if end and probe_in_ice else until
    read = even.get("mass"), even.get("pirani")
    started = float(log.time[rows][0] - log.time[0])
    return Trial(started, time, shelf, pressure, product, *read, until, end, tuple(notes))


def _under_vacuum(log: TrialLog) -> slice:
    """The longest stretch. Rows with no reading do not break it, unless they last an hour."""
    low = np.flatnonzero(log.columns["pressure"][0] < _UNDER_VACUUM)
    gaps, rows = np.diff(log.time[low]), np.diff(low)
    usual = np.median(np.diff(log.time))
    breaks = np.flatnonzero((rows > 1) & (gaps > max(HOUR, 5 * usual))) + 1
    stretch = max(
        np.split(low, breaks), key=lambda part: np.ptp(log.time[part]) if len(part) else 0
    )
    if len(stretch) < 10 or not 600 < np.ptp(log.time[stretch]) < 240 * HOUR:
        raise bad_input(
            str(log.path),
            f'has no run of 10 min to 240 h with "{log.headings["pressure"][0]}" below '
            f"{_UNDER_VACUUM:g} Pa; check its unit and that of the time",
        )
    times = log.time[stretch]
    if (gap := np.diff(times).max()) > max(2 * HOUR, 0.15 * np.ptp(times)):
        raise bad_input(
            str(log.path),
            f"has no row for {gap / HOUR:.1f} h while it dries; check its times, which need a "
            "24-hour clock or AM and PM",
        )
    return slice(stretch[0], stretch[-1] + 1)


def _evened(time: Array, clock: Array, values: Array) -> Array:
    """A running median drops spikes, and leaves ramps and steps as they are."""
    rows = int(np.clip(len(values) // _POINTS, 1, 30)) * 2 + 1
    return np.interp(time, clock, median_filter(values, rows, mode="nearest"))


def _probe_rise(shelf: Array, product: Array) -> tuple[int, int] | None:
    """Where the probes start to leave the ice, and where they are half way to the shelves."""
    gap = shelf - product
    for half in range(10, len(gap)):
        before = int(0.7 * half)
        risen = product[half] - product[before]
        if gap[before] > 4 and risen > 0.4 * gap[before] and gap[half] < 0.55 * gap[before]:
            chord = np.linspace(product[before], product[half], half - before)
            return before + int(np.argmax(chord - product[before:half])) - half // 50 - 1, half
    return None


def _pirani_fall(time: Array, ratio: Array) -> IceEnd | None:
    """Half way down from the vapour's reading to the dry gas's, if the log goes that far."""
    smooth = median_filter(ratio, 9, mode="nearest")
    high, peak = np.percentile(smooth, 90), int(np.argmax(smooth >= np.percentile(smooth, 90)))
    low = max(smooth[peak:].min(), high / 1.7)
    if high < _PIRANI_FALL * low:
        return None
    fallen = (high - smooth[peak:]) / (high - low)
    middle = int(np.argmax(fallen > 0.5))
    first, last = np.flatnonzero(fallen[: middle + 1] < 0.15)[-1], np.argmax(fallen > 0.85)
    first, middle, last = time[peak + np.array([first, middle, last])].tolist()
    return IceEnd(middle, max((last - first) / (4 * middle), 0.02), "the Pirani gauge")


def _check_frozen(log: TrialLog, product: Array, pressure: Array) -> None:
    """Subliming ice lies between the chamber's frost point and melting."""
    early = slice(len(product) // 4, len(product) // 2 + 1)
    warmth, least = np.median(product[early]), ice.frost_point(float(np.median(pressure[early])))
    if not least - 2 < warmth < CELSIUS_ZERO + 1:
        shown, lowest = (f"{TEMPERATURE.from_si(float(each)):.0f} °C" for each in (warmth, least))
        raise bad_input(
            str(log.path),
            f"has the product at {shown}, but ice sublimes between {lowest} and 0 °C at that "
            f"pressure; check {', '.join(log.headings['product'] + log.headings['pressure'])}",
        )
