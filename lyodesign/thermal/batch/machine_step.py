"""One time step of drying for the whole machine: the balances of its shelves, coil and wall.

Each of the three is one lump with one temperature, and obeys C dT/dt = Σ Q. Once the shelf
temperature and the chamber pressure at the end of the step are chosen, everything else follows:

    product → vapour → load on the coil → temperature of the frost → least pressure

That chain is a `StepTrial`. A trial can really happen only if the chamber is not below the least
pressure, and the plant can give or take the shelves' heat. `nearest_possible` finds one that can.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import exp, inf, log, nan
from typing import NamedTuple

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.thermal.batch.history import Phase, Sample
from lyodesign.thermal.batch.machine import (
    MOST_CAPACITY,
    Machine,
    radiation_to_coil,
    resistance_to_refrigerant,
)
from lyodesign.thermal.batch.searches import root_between
from lyodesign.thermal.batch.sublimation import radiation_film
from lyodesign.thermal.batch.tray import TrayStep, begin_tray_step, tray_outcome
from lyodesign.thermal.batch.tray_group import Tray, TrayState, hottest_face
from lyodesign.thermal.batch.vapour_path import least_pressure
from lyodesign.thermal.properties import ice

_HOTTEST_FROST = 400.0  # K: this bounds the vapour pressure in a trial that is far too hot
_PRESSURE_TOLERANCE = 1e-4  # as a fraction of the set pressure
_HEAT_TOLERANCE = 1e-6  # W
_BRACKET_MARGIN = 1.01  # a root is sought a little beyond the furthest that it is expected to be
_SHELF_TOLERANCE = 1e-7  # K
_LOG_PRESSURE_TOLERANCE = 1e-6

_PUMP_DOWN = Phase.PUMP_DOWN.number
_PRIMARY_DRYING = Phase.PRIMARY_DRYING.number
_SECONDARY_DRYING = Phase.SECONDARY_DRYING.number


class StepTrial(NamedTuple):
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


class Couplings(NamedTuple):
    """What joins the lumps, which is held through a step at its value at the start."""

    frost_resistance: float  # K/W
    shelf_to_wall: float  # W/K by radiation
    wall_to_coil: float  # W by radiation


class MachineStep(NamedTuple):
    """One time step from the machine's state `before`, ready to be tried."""

    machine: Machine
    trays: Sequence[Tray]
    tray_steps: list[TrayStep]  # one for each group of trays
    before: Sample
    couplings: Couplings
    length: float  # s
    air_pressure: float  # Pa: the partial pressure of the air that the vacuum pump leaves


def couplings_at(machine: Machine, before: Sample) -> Couplings:
    return Couplings(
        frost_resistance=resistance_to_refrigerant(machine, before.frost),
        shelf_to_wall=radiation_film(machine.shelf_radiating_area, before.shelf, before.wall),
        wall_to_coil=radiation_to_coil(machine, before.wall, before.coil),
    )


def begin_tray_steps(
    trays: Sequence[Tray],
    states: list[TrayState],
    before: Sample,
    length: float,
    set_pressure: float,
) -> list[TrayStep]:
    """A step of that `length` [s] for each group of trays, at the pressure that is expected."""
    if before.pressure <= before.set_pressure:
        expected_pressure = set_pressure
    else:  # the coil did not hold the last set point, or there was none yet
        expected_pressure = max(before.pressure, set_pressure)
    tray_steps = []
    for group, state in enumerate(states):
        tray_steps.append(begin_tray_step(trays[group], state, length, expected_pressure))
    return tray_steps


def trial_at(step: MachineStep, shelf: float, pressure: float) -> StepTrial:
    """The end of the step at that `shelf` temperature [K] and chamber `pressure` [Pa].

    It follows from the energy balances [W] of the product, the shelves and the coil.
    """
    machine = step.machine
    before = step.before
    to_wall = step.couplings.shelf_to_wall * (shelf - before.wall)
    loop_heat = machine.shelf_heat_capacity * (shelf - before.shelf) / step.length + to_wall
    coil_load = step.couplings.wall_to_coil
    vapour = 0.0
    states = []
    for group, tray_step in enumerate(step.tray_steps):
        tray = step.trays[group]
        above = shelf if tray.under_shelf else before.wall
        state = tray_outcome(tray, tray_step, shelf, above, pressure)
        if tray.under_shelf:
            loop_heat += state.from_shelf + state.from_above
        else:
            loop_heat += state.from_shelf
            to_wall -= state.from_above
        sensible_heat = tray.ice_specific_heat * (state.temperature - before.coil)  # J/kg
        coil_load += state.vapour * (ice.SUBLIMATION_HEAT + sensible_heat)
        vapour += state.vapour
        states.append(state)

    coil_cooling, coil = _coil_balance(step, coil_load, vapour)
    frost_surface = coil + coil_load * step.couplings.frost_resistance
    over_frost, _ = ice.vapour_pressure_and_slope(min(frost_surface, _HOTTEST_FROST))
    at_coil = over_frost + step.air_pressure
    return StepTrial(
        shelf=shelf,
        pressure=pressure,
        states=states,
        vapour=vapour,
        loop_heat=loop_heat,
        to_wall=to_wall,
        coil_load=coil_load,
        coil_cooling=coil_cooling,
        coil=coil,
        frost_surface=frost_surface,
        least_pressure=least_pressure(
            vapour, machine.path_conductance, machine.shelf_friction, at_coil
        ),
    )


def _coil_balance(step: MachineStep, load: float, vapour: float) -> tuple[float, float]:
    """The coil's cooling [W] and temperature [K], under `load` [W] and `vapour` [kg/s].

    The plant holds the coil at its set temperature if it can. Any more load warms the coil, which
    raises the plant's capacity. The coil is light, so that is solved for implicitly.
    """
    machine = step.machine
    before = step.before
    rating = machine.capacity
    frost = before.frost + vapour * step.length
    storage = (machine.coil_heat_capacity + frost * ice.SPECIFIC_HEAT) / step.length  # W/K
    needed = load + storage * (before.coil - machine.coil_temperature)
    if needed <= rating:
        cooling = max(needed, 0.0)
    else:
        # The root of Q = rating (1 + slope ΔT), with the coil warmer by (needed − Q) / storage.
        gain = machine.capacity_slope * rating / storage
        when_warm = rating * (1 + machine.capacity_slope * needed / storage) / (1 + gain)
        cooling = min(needed, max(when_warm, rating), MOST_CAPACITY * rating)
    return cooling, before.coil + (load - cooling) / storage


def nearest_possible(step: MachineStep, asked: StepTrial) -> StepTrial:
    """The trial nearest to the one `asked` for that the plant can deliver.

    The shelves can have the heater's rating, or the cooling that the coil leaves. If they need
    more, their temperature is solved for so that they need exactly that.
    """
    machine = step.machine
    wanted = _at_pressure_held(step, asked)
    spare_cooling = max(machine.capacity - wanted.coil_cooling, 0.0)
    possible_heat = min(max(wanted.loop_heat, -spare_cooling), machine.heater)
    excess_heat = wanted.loop_heat - possible_heat
    if abs(excess_heat) < _HEAT_TOLERANCE:
        return wanted

    # The bracket starts at the change [K] by which the shelves alone would make up the excess.
    setting = (step, asked.pressure, excess_heat > 0)
    change = -_BRACKET_MARGIN * excess_heat * step.length / machine.shelf_heat_capacity
    at_other_end = _beyond_plant(asked.shelf + change, setting)
    while at_other_end * excess_heat > 0:
        change *= 2
        at_other_end = _beyond_plant(asked.shelf + change, setting)
    one_end = (asked.shelf, excess_heat)
    other_end = (asked.shelf + change, at_other_end)
    reached = root_between(_beyond_plant, setting, one_end, other_end, _SHELF_TOLERANCE)
    return _at_pressure_held(step, trial_at(step, reached, asked.pressure))


def _beyond_plant(shelf: float, setting: tuple[MachineStep, float, bool]) -> float:
    """The heat [W] that shelves at `shelf` [K] need, less the plant's most heating or cooling."""
    step, set_pressure, is_heating = setting
    trial = _at_pressure_held(step, trial_at(step, shelf, set_pressure))
    if is_heating:
        return trial.loop_heat - step.machine.heater
    return trial.loop_heat - min(trial.coil_cooling - step.machine.capacity, 0.0)


def _at_pressure_held(step: MachineStep, asked: StepTrial) -> StepTrial:
    """The trial `asked` for, or else the one at the higher pressure that the coil can hold.

    A higher pressure slows the vapour, which lowers the least pressure, until the two meet.
    """
    if asked.least_pressure <= asked.pressure * (1 + _PRESSURE_TOLERANCE):
        return asked
    setting = (step, asked.shelf)
    log_held = log(min(_BRACKET_MARGIN * asked.least_pressure, ATMOSPHERE))
    at_highest = _pressure_shortfall(log_held, setting)
    if at_highest < 0:
        lowest = (log(asked.pressure), log(asked.least_pressure / asked.pressure))
        highest = (log_held, at_highest)
        log_held = root_between(
            _pressure_shortfall, setting, lowest, highest, _LOG_PRESSURE_TOLERANCE
        )
    return trial_at(step, asked.shelf, exp(log_held))


def _pressure_shortfall(log_pressure: float, setting: tuple[MachineStep, float]) -> float:
    """The logarithm of the least pressure over the chamber's."""
    step, shelf = setting
    return log(trial_at(step, shelf, exp(log_pressure)).least_pressure) - log_pressure


def sample_of(
    step: MachineStep, trial: StepTrial, set_pressure: float, is_settling: bool
) -> Sample:
    """The record of the step as `trial` has it. The wall moves by its own energy balance."""
    machine = step.machine
    before = step.before
    from_room = machine.room_to_wall * (machine.room - before.wall)
    into_wall = from_room + trial.to_wall - step.couplings.wall_to_coil
    shelf_cooling = max(-trial.loop_heat, 0.0)

    # Each temperature is that of the warmest group of trays.
    front = -inf
    warmest_ice = -inf
    core = -inf
    surface = -inf
    water = 0.0
    for state in trial.states:
        front = max(front, state.front)
        warmest_ice = max(warmest_ice, state.warmest_ice)
        core = max(core, state.temperature)
        surface = max(surface, hottest_face(state))
        water += state.ice + state.bound_water
    if front > -inf:
        phase_number = _PRIMARY_DRYING
        product = front
    else:
        phase_number = _SECONDARY_DRYING
        product = core
        front = nan
        warmest_ice = nan
    if is_settling:
        phase_number = _PUMP_DOWN
    return Sample(
        time=before.time + step.length,
        step=step.length,
        phase_number=phase_number,
        shelf=trial.shelf,
        wall=before.wall + into_wall * step.length / machine.wall_heat_capacity,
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
        surface=surface,
        frost_surface=trial.frost_surface,
        set_pressure=set_pressure,
        vapour=trial.vapour,
        water=water,
        frost=before.frost + trial.vapour * step.length,
        bottom=trial.states[0].bottom,
        shaft=0.0,
        recovered=0.0,
    )
