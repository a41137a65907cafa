"""The march in time through primary and secondary drying.

The state is a `TrayState` for each group of trays, and a `Sample` for the machine. Each step:

1. chooses its length, from how fast the ice and the shelves are changing;
2. sets up the balances of product, shelves, coil and wall, as a `MachineStep`;
3. has the `Controller` try shelf temperatures in those balances, and choose one;
4. takes that trial as the new state.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from lyodesign.core.constants import HOUR
from lyodesign.thermal.batch.controller import TRACE_FLOW, Control, Controller
from lyodesign.thermal.batch.history import LONGEST_PHASE, Phase, Sample
from lyodesign.thermal.batch.machine import Machine
from lyodesign.thermal.batch.machine_step import MachineStep, StepTrial
from lyodesign.thermal.batch.recipe import Leg, leg_at
from lyodesign.thermal.batch.tray_group import Tray, TrayState

# When the product has settled after pump-down, and when it has stopped drying. These are assumed.
_LONGEST_SETTLING = 1800.0  # s
_SETTLED_FLOW = 0.05  # as a fraction of the choked vapour flow
_STALLED_WARMING = 1e-4  # K/s
_STALLED_DRYING = 0.01  # the fraction of the water still to go that one more hour would remove

# The lengths of the time steps. In a long batch, the usual and the shortest grow with the clock.
_FIRST_STEP = 10.0  # s
_USUAL_STEP = 300.0  # s
_USUAL_STEPS_PER_CLOCK = 150
_SHORTEST_STEP = 5.0  # s
_SHORTEST_STEPS_PER_CLOCK = 2000
_MOST_SHELF_CHANGE = 1.0  # K in one step
_TRACE_SPEED = 1e-9  # K/s, added to a speed that may be zero before dividing by it
_OVERSHOOT = 1.1  # the last step is a little too long, so that it ends with the product dry

_AIR_UPDATE_RATIO = 1.2  # the air's pressure is found again when the pump has run this much longer


class Drying:
    """The drying of one batch, from the trays' `states` and the machine's state `start`.

    The pump has already run for `pumping_for` [s]. `coarseness` scales the time steps.
    """

    def __init__(
        self,
        machine: Machine,
        control: Control,
        trays: Sequence[Tray],
        states: Sequence[TrayState],
        start: Sample,
        pumping_for: float = 0.0,
        coarseness: float = 1.0,
    ) -> None:
        self._machine = machine
        self._control = control
        self._controller = Controller(control)
        self._trays = trays
        self._coarseness = coarseness
        self._pump_started = start.time - pumping_for

        self.states = list(states)
        self._now = start
        self._last_step = _FIRST_STEP  # s
        self._shelf_speed = 0.0  # K/s over the last step
        self._air_pressure = 0.0  # Pa
        self._air_found_after = -inf  # s of pumping

    def settle(self) -> list[Sample]:
        """End the pump-down: hold the shelves while the product cools itself by sublimation."""
        pressure = self._control.pressure
        settled_flow = _SETTLED_FLOW * self._machine.path_conductance * pressure
        started = self._now.time
        samples = []
        while self._now.time - started < _LONGEST_SETTLING:
            step = self._next_step(self._now.time - started, None, pressure)
            trial = step.nearest_possible(self._now.shelf, pressure)
            sample = self._accept(step, trial, pressure)
            samples.append(sample._replace(phase=Phase.PUMP_DOWN))
            if trial.vapour < settled_flow and trial.pressure <= pressure:
                break
        return samples

    def run(self) -> list[Sample]:
        """Dry until the recipe ends, or the product is dry or will get no drier."""
        legs = self._control.legs
        started = self._now.time
        samples = []
        while self._now.time - started < LONGEST_PHASE:
            clock = self._now.time - started
            if legs is None:
                if self._has_finished():
                    break
                samples.append(self._automatic_step(clock))
            else:
                leg = leg_at(legs, clock)
                if leg is None or (leg.is_open_ended and self._has_finished()):
                    break
                samples.append(self._stated_step(clock, leg))
        return samples

    def _automatic_step(self, clock: float) -> Sample:
        """Take one step of the automatic recipe, `clock` [s] after drying began."""
        pressure = self._control.pressure
        step = self._next_step(clock, None, pressure)
        trial = self._controller.hottest_allowed(step, self._shelf_speed)
        return self._accept(step, trial, pressure)

    def _stated_step(self, clock: float, leg: Leg) -> Sample:
        """Take one step along a `leg` of a stated recipe, `clock` [s] after drying began."""
        pressure = leg.pressure_at(clock)
        step = self._next_step(clock, leg, pressure)
        trial = self._controller.follow(step, leg.shelf_at(clock + step.step), pressure)
        return self._accept(step, trial, pressure)

    def _next_step(self, clock: float, leg: Leg | None, set_pressure: float) -> MachineStep:
        """The balances of the next step, ready to be tried."""
        length = self._step_length(clock, leg)
        self._update_air_pressure()
        return MachineStep(
            self._machine,
            self._trays,
            self.states,
            self._now,
            length,
            set_pressure,
            self._air_pressure,
        )

    def _accept(self, step: MachineStep, trial: StepTrial, set_pressure: float) -> Sample:
        """Make `trial` the present state, and return its record."""
        self.states = trial.states
        self._last_step = step.step
        self._shelf_speed = (trial.shelf - self._now.shelf) / step.step
        self._now = step.sample(trial, set_pressure)
        return self._now

    def _step_length(self, clock: float, leg: Leg | None) -> float:
        """The length [s] of the next step: the longest in which nothing changes too much."""
        coarseness = self._coarseness
        usual = max(_USUAL_STEP, clock / _USUAL_STEPS_PER_CLOCK)
        usual = min(usual, _MOST_SHELF_CHANGE / (abs(self._shelf_speed) + _TRACE_SPEED))
        if leg is not None:
            usual = min(usual, leg.longest_step)
        # A step grows only gradually from the one before.
        grown = (1 + coarseness / 2) * self._last_step + _SHORTEST_STEP
        limits = [coarseness * usual, grown]
        for tray, state in zip(self._trays, self.states, strict=True):
            limits.append(tray.longest_step(state, coarseness))
        if not self._has_ice() and not self._is_dry():
            groups = zip(self._trays, self.states, strict=True)
            slowest = max(self._time_to_dry(tray, state) for tray, state in groups)
            limits.append(_OVERSHOOT * slowest)

        shortest = min(coarseness, 1.0) * max(_SHORTEST_STEP, clock / _SHORTEST_STEPS_PER_CLOCK)
        length = max(min(limits), shortest)
        if leg is not None:
            return min(length, leg.ends - clock)
        return length

    def _update_air_pressure(self) -> None:
        """Find the air's partial pressure again, now and then, as the outgassing falls."""
        pumping_time = self._now.time - self._pump_started
        if pumping_time > _AIR_UPDATE_RATIO * self._air_found_after:
            gas_flow = self._machine.gas.at(pumping_time)
            self._air_pressure = self._machine.pump.base_pressure(gas_flow)
            self._air_found_after = pumping_time

    def _has_ice(self) -> bool:
        return any(state.ice for state in self.states)

    def _has_finished(self) -> bool:
        """Whether the ice is gone, and the product is either dry or will get no drier."""
        return not self._has_ice() and (self._is_dry() or self._has_stalled())

    def _is_dry(self) -> bool:
        """Whether every group of trays is down to the bound water that is allowed."""
        return all(
            state.bound_water <= self._control.water_allowed * tray.ice
            for tray, state in zip(self._trays, self.states, strict=True)
        )

    def _has_stalled(self) -> bool:
        """Whether the shelves are steady, and all product that is not dry is at its equilibrium."""
        last_step_had_front = any(state.front > -inf for state in self.states)
        if last_step_had_front or self._shelf_speed != 0:
            return False
        for tray, state in zip(self._trays, self.states, strict=True):
            time_to_dry = self._time_to_dry(tray, state)
            if time_to_dry <= 0:
                continue
            heat = abs(state.from_shelf + state.from_above)
            is_steady = heat < _STALLED_WARMING * tray.dry_heat_capacity
            is_slow = time_to_dry > HOUR / _STALLED_DRYING
            if not (is_steady and is_slow):
                return False
        return True

    def _time_to_dry(self, tray: Tray, state: TrayState) -> float:
        """The time [s] in which the bound water falls to what is allowed, at the present rate."""
        still_to_go = state.bound_water - self._control.water_allowed * tray.ice
        return still_to_go / (state.vapour + TRACE_FLOW)
