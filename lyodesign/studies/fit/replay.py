"""The tray model, driven by a trial's own shelf temperature and pressure."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from lyodesign.design.product import product_from
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.studies.fit.trial import Trial
from lyodesign.studies.fit.trial_log import Array
from lyodesign.thermal.batch.heating import tray_for
from lyodesign.thermal.batch.history import LONGEST_STAGE
from lyodesign.thermal.batch.load import Load, spread_load
from lyodesign.thermal.batch.tray import TrayState, TrayStep


@dataclass(frozen=True)
class Replay:
    """The probe [K] and the water gone [kg] at the trial's times. `ice_ends` [s] may be later."""

    product: Array
    lost: Array
    ice_ends: float


def load_of(design: Design, frozen: float) -> Load:
    batch = batch_of(design)
    product = product_from(batch.product, design.product, batch.shape)
    return spread_load(design, product, frozen, batch.loading)


def replay(design: Design, trial: Trial, storage: float = 1.0) -> Replay:
    """Past the log's end, the shelves and the pressure stay as they last were.

    `storage` scales the heat that the frozen product stores.
    """
    start = float((trial.shelf if trial.product is None else trial.product)[0])
    load = load_of(design, min(start, 250.0))
    start = min(start, load.product.freezing_point - 1)
    tray = tray_for(design, load, start)
    tray = replace(tray, ice_specific_heat=storage * tray.ice_specific_heat)
    state, step = TrayState.uniform(tray.ice, tray.bound_water, start), float(trial.time[1])
    shelves, pressures = trial.shelf.tolist(), trial.pressure.tolist()
    states, clock, ends = [state], 0.0, LONGEST_STAGE
    while len(states) < len(shelves) or (state.ice and clock < LONGEST_STAGE):
        now = min(len(states), len(shelves) - 1)
        if state.sublimation:
            ends = clock + state.ice / state.sublimation if state.ice else ends
        step *= 1.02 if len(states) >= len(shelves) else 1.0
        shelf, pressure = shelves[now], pressures[now]
        state = TrayStep(tray, state, step, pressure).outcome(shelf, shelf, pressure)
        states.append(state)
        clock += step
    logged = states[: len(shelves)]
    water = np.array([each.ice + each.bound_water for each in logged])
    ends = LONGEST_STAGE if state.ice else min(ends, clock)
    return Replay(np.array([each.bottom for each in logged]), water[0] - water, ends)
