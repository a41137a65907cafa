"""One time step of drying for the whole machine: the balances of its shelves, coil and wall.

Each of the three is one lump with one temperature, and obeys C dT/dt = Σ Q. Once the shelf
temperature and the chamber pressure at the end of the step are chosen, everything else follows:

    product → vapour → load on the coil → temperature of the frost → least pressure

That chain is a `StepTrial`. A trial can really happen only if the chamber is not below the least
pressure, and the plant can give or take the shelves' heat. `MachineStep.nearest_possible` finds one
that can.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, inf, log, nan

from scipy.optimize import brentq

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.thermal.batch.history import Phase, Sample
from lyodesign.thermal.batch.machine import MOST_CAPACITY, Machine
from lyodesign.thermal.batch.sublimation import radiation_film
from lyodesign.thermal.batch.tray import TrayStep
from lyodesign.thermal.batch.tray_group import Tray, TrayState
from lyodesign.thermal.batch.vapour_path import upstream_pressure
from lyodesign.thermal.properties import ice

_HOTTEST_FROST = 400.0  # K: this bounds the vapour pressure in a trial that is far too hot
_PRESSURE_TOLERANCE = 1e-4  # as a fraction of the set pressure
_HEAT_TOLERANCE = 1e-6  # W
_BRACKET_MARGIN = 1.01  # a root is sought a little beyond the furthest that it is expected to be


@dataclass(slots=True)
class StepTrial:
    """The end of a time step, if the shelves and the chamber were at `shelf` and `pressure`."""

    shelf: float  # K
    pressure: float  # Pa
    states: list[TrayState]  # one for each group of trays
    vapour: float  # kg/s from all the trays
    loop_heat: float  # W that the fluid gives the shelves; negative if it cools them
    to_wall: float  # W that the wall gains from the shelves, less what it gives the top tray
    coil_load: float  # W from the vapour, and by radiation from the wall
    coil_cooling: float  # W that the refrigerant takes from the coil
    coil: float  # K
    frost_surface: float  # K
    least_pressure: float  # Pa that the chamber needs to drive this vapour to this frost


class MachineStep:
    """One time `step` [s] from the machine's state `before`, and the trays' `states`.

    Radiation between the lumps and the frost's resistance are held at their values at the start.
    `air_pressure` [Pa] is the partial pressure of the air that the vacuum pump leaves.
    """

    def __init__(
        self,
        machine: Machine,
        trays: Sequence[Tray],
        states: Sequence[TrayState],
        before: Sample,
        step: float,
        set_pressure: float,
        air_pressure: float,
    ) -> None:
        self.machine = machine
        self.states = states
        self.before = before
        self.step = step
        self.air_pressure = air_pressure

        if before.pressure <= before.set_pressure:
            expected_pressure = set_pressure
        else:  # the coil did not hold the last set point, or there was none yet
            expected_pressure = max(before.pressure, set_pressure)
        self._tray_steps = [
            (tray, TrayStep(tray, state, step, expected_pressure))
            for tray, state in zip(trays, states, strict=True)
        ]
        self._frost_resistance = machine.frost_resistance(before.frost)  # K/W
        self._shelf_to_wall = radiation_film(  # W/K
            machine.shelf_radiating_area, before.shelf, before.wall
        )
        self._wall_to_coil = machine.radiation_to_coil(before.wall, before.coil)  # W
        self._trials: dict[tuple[float, float], StepTrial] = {}

    def trial(self, shelf: float, pressure: float) -> StepTrial:
        """The end of the step at that `shelf` temperature [K] and chamber `pressure` [Pa]."""
        trial = self._trials.get((shelf, pressure))  # the searches often ask for one twice
        if trial is None:
            trial = self._balance(shelf, pressure)
            self._trials[shelf, pressure] = trial
        return trial

    def _balance(self, shelf: float, pressure: float) -> StepTrial:
        """Work out a trial from the energy balances [W] of the product, shelves and coil."""
        machine = self.machine
        before = self.before
        to_wall = self._shelf_to_wall * (shelf - before.wall)
        loop_heat = machine.shelf_heat_capacity * (shelf - before.shelf) / self.step + to_wall
        coil_load = self._wall_to_coil
        vapour = 0.0
        states = []
        for tray, tray_step in self._tray_steps:
            if tray.under_shelf:
                state = tray_step.outcome(shelf, shelf, pressure)
                loop_heat += state.from_shelf + state.from_above
            else:
                state = tray_step.outcome(shelf, before.wall, pressure)
                loop_heat += state.from_shelf
                to_wall -= state.from_above
            sensible_heat = tray.ice_specific_heat * (state.temperature - before.coil)  # J/kg
            coil_load += state.vapour * (ice.SUBLIMATION_HEAT + sensible_heat)
            vapour += state.vapour
            states.append(state)

        coil_cooling, coil = self._coil_balance(coil_load, vapour)
        frost_surface = coil + coil_load * self._frost_resistance
        over_frost, _ = ice.vapour_pressure_and_slope(min(frost_surface, _HOTTEST_FROST))
        at_coil = over_frost + self.air_pressure
        least_pressure = upstream_pressure(vapour, machine.path_conductance, at_coil)
        return StepTrial(
            shelf,
            pressure,
            states,
            vapour,
            loop_heat,
            to_wall,
            coil_load,
            coil_cooling,
            coil,
            frost_surface,
            least_pressure,
        )

    def _coil_balance(self, load: float, vapour: float) -> tuple[float, float]:
        """The coil's cooling [W] and temperature [K], under `load` [W] and `vapour` [kg/s].

        The plant holds the coil at its set temperature if it can. Any more load warms the coil,
        which raises the plant's capacity. The coil is light, so that is solved for implicitly.
        """
        machine = self.machine
        before = self.before
        rating = machine.capacity
        frost = before.frost + vapour * self.step
        storage = (machine.coil_heat_capacity + frost * ice.SPECIFIC_HEAT) / self.step  # W/K
        needed = load + storage * (before.coil - machine.coil_temperature)
        if needed <= rating:
            cooling = max(needed, 0.0)
        else:
            # The root of Q = rating (1 + slope ΔT), with the coil warmer by (needed − Q) / storage.
            gain = machine.capacity_slope * rating / storage
            when_warm = rating * (1 + machine.capacity_slope * needed / storage) / (1 + gain)
            cooling = min(needed, max(when_warm, rating), MOST_CAPACITY * rating)
        return cooling, before.coil + (load - cooling) / storage

    def nearest_possible(self, shelf: float, set_pressure: float) -> StepTrial:
        """The trial nearest to `shelf` [K] and `set_pressure` [Pa] that the plant can deliver.

        The shelves can have the heater's rating, or the cooling that the coil leaves. If they need
        more, their temperature is solved for so that they need exactly that.
        """
        machine = self.machine
        wanted = self._at_pressure_held(shelf, set_pressure)
        spare_cooling = max(machine.capacity - wanted.coil_cooling, 0.0)
        possible_heat = min(max(wanted.loop_heat, -spare_cooling), machine.heater)
        excess_heat = wanted.loop_heat - possible_heat
        if abs(excess_heat) < _HEAT_TOLERANCE:
            return wanted

        def beyond_plant(temperature: float) -> float:
            trial = self._at_pressure_held(temperature, set_pressure)
            if excess_heat > 0:
                return trial.loop_heat - machine.heater
            return trial.loop_heat - min(trial.coil_cooling - machine.capacity, 0.0)

        # The bracket starts at the change [K] by which the shelves alone would make up the excess.
        change = -_BRACKET_MARGIN * excess_heat * self.step / machine.shelf_heat_capacity
        while beyond_plant(shelf + change) * excess_heat > 0:
            change *= 2
        reached = brentq(beyond_plant, shelf, shelf + change, xtol=1e-7)
        return self._at_pressure_held(reached, set_pressure)

    def _at_pressure_held(self, shelf: float, set_pressure: float) -> StepTrial:
        """The trial at the set pressure, or at the higher one that the coil can hold.

        A higher pressure slows the vapour, which lowers the least pressure, until the two meet.
        """
        trial = self.trial(shelf, set_pressure)
        if trial.least_pressure <= set_pressure * (1 + _PRESSURE_TOLERANCE):
            return trial

        def shortfall(log_pressure: float) -> float:
            return log(self.trial(shelf, exp(log_pressure)).least_pressure) - log_pressure

        log_highest = log(min(_BRACKET_MARGIN * trial.least_pressure, ATMOSPHERE))
        if shortfall(log_highest) < 0:
            log_held = brentq(shortfall, log(set_pressure), log_highest, xtol=1e-6)
        else:
            log_held = log_highest
        return self.trial(shelf, exp(log_held))

    def sample(self, trial: StepTrial, set_pressure: float) -> Sample:
        """The record of the step as `trial` has it. The wall moves by its own energy balance."""
        machine = self.machine
        before = self.before
        states = trial.states
        from_room = machine.room_to_wall * (machine.room - before.wall)
        into_wall = from_room + trial.to_wall - self._wall_to_coil
        shelf_cooling = max(-trial.loop_heat, 0.0)

        front = max([state.front for state in states])
        if front > -inf:
            phase = Phase.PRIMARY_DRYING
            product = front
            warmest_ice = max([state.warmest_ice for state in states])
        else:
            phase = Phase.SECONDARY_DRYING
            product = max([state.temperature for state in states])
            front = nan
            warmest_ice = nan
        return Sample(
            time=before.time + self.step,
            step=self.step,
            phase=phase,
            shelf=trial.shelf,
            wall=before.wall + into_wall * self.step / machine.wall_heat_capacity,
            coil=trial.coil,
            pressure=trial.pressure,
            cooling=trial.coil_cooling + shelf_cooling,
            heating=max(trial.loop_heat, 0.0),
            shelf_cooling=shelf_cooling,
            coil_cooling=trial.coil_cooling,
            from_room=from_room,
            product=product,
            front=front,
            warmest_ice=warmest_ice,
            surface=max([state.surface for state in states]),
            frost_surface=trial.frost_surface,
            set_pressure=set_pressure,
            vapour=trial.vapour,
            water=sum([state.water for state in states]),
            frost=before.frost + trial.vapour * self.step,
            bottom=states[0].bottom,
        )
